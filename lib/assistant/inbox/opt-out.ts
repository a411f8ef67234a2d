// The link at the foot of a visitor's mail. Its reader may never have seen the website, so its pages are plain.
import { renderPlainPage } from "@/lib/core/http/respond-with-plain-page";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { findLanguage } from "@/lib/core/language/choose-language";
import { callerLanguage, speakerOf } from "@/lib/core/language/speak";
import type { TenantContext } from "@/lib/core/tenants/schema";

/** Opening the link changes nothing, since a mail scanner may do that. The form posts to the same address. */
export function offerOptOut(mailLanguage: string | undefined): Response {
  const language = findLanguage(mailLanguage) ?? callerLanguage();
  const label = speakerOf(language)(phrase("visitors.optOut.button"));
  return renderPlainPage({
    title: phrase("visitors.optOut.title"),
    text: phrase("visitors.optOut.text"),
    form: `<form method="post"><button style="font:inherit;padding:.6rem 1.2rem">${label}</button></form>`,
    language,
  });
}

export async function optOut(
  { tenant }: TenantContext,
  id: string,
  mailLanguage: string | undefined,
): Promise<Response> {
  const language = findLanguage(mailLanguage);
  try {
    await callFunction("opt_out_of_mail", { p_tenant_id: tenant.id, p_id: id });
    return renderPlainPage({
      title: phrase("visitors.optOut.doneTitle"),
      text: phrase("visitors.optOut.doneText"),
      language,
    });
  } catch (error) {
    if (!AppError.is(error, "not_found")) throw error;
    const page = {
      title: phrase("visitors.optOut.expiredTitle"),
      text: phrase("visitors.optOut.expiredText"),
      language,
    };
    return renderPlainPage(page, { status: 404 });
  }
}
