// The link at the foot of a visitor's mail. Its reader may never have seen the website, so its pages are plain.
import { renderPlainPage } from "@/lib/core/http/respond-with-plain-page";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import type { TenantContext } from "@/lib/core/tenants/schema";

const BUTTON = '<form method="post"><button style="font:inherit;padding:.6rem 1.2rem">Stop these mails</button></form>';

/** Opening the link changes nothing, since a mail scanner may do that. */
export function offerOptOut(): Response {
  return renderPlainPage({
    title: "Stop replies by mail?",
    text: "Replies in this website's chat will no longer be mailed to your address.",
    form: BUTTON,
  });
}

export async function optOut({ tenant }: TenantContext, id: string): Promise<Response> {
  try {
    await callFunction("opt_out_of_mail", { p_tenant_id: tenant.id, p_id: id });
    return renderPlainPage({ title: "Done", text: "You will get no more replies by mail from this website's chat." });
  } catch (error) {
    if (!AppError.is(error, "not_found")) throw error;
    return renderPlainPage({ title: "Not found", text: error.message }, { status: 404 });
  }
}
