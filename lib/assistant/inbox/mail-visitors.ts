import { z } from "zod";
import type { Letter } from "@/lib/agency/mail/render-mail";
import { deliverLetter } from "@/lib/agency/mail/send-mail";
import { callFunction, insist } from "@/lib/core/infra/database";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { findLanguage } from "@/lib/core/language/choose-language";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import { brandSchema } from "@/lib/core/tenants/schema";
import { storedTextSchema } from "./convert-messages";

const mailSchema = z.object({
  tenantId: z.string(),
  workspaceId: z.string(),
  widgetId: z.string(),
  conversationId: z.string(),
  brand: brandSchema,
  to: z.string(),
  language: z.string().nullable(),
  recipientId: z.string(),
  hasLink: z.boolean(),
  replies: z.array(z.object({ version: z.number(), parts: storedTextSchema })),
});
type Mail = z.output<typeof mailSchema>;

const claimSchema = z.object({ mail: mailSchema.optional() }).nullable();

/** The address may be a stranger's, so nothing that the visitor typed is in it: no message, title or name. */
function writeLetter(origin: string, mail: Mail, token: string): Letter {
  const { brand, to, widgetId, recipientId, hasLink, replies } = mail;
  const language = findLanguage(mail.language, brand.language) ?? "en";
  // Its links open in the mail's language. English is named only where the site has fixed a language.
  const query = language === "en" && !brand.language ? "" : `?language=${language}`;
  const url = `${origin}/embed/${widgetId}${query}#resume=${token}`;
  return {
    to,
    subject: phrase("visitors.mail.subject", { brand: brand.name }),
    paragraphs: replies.flatMap(({ parts }) => parts.split(/\n{2,}/)),
    action: hasLink ? { label: phrase("visitors.mail.action"), url } : undefined,
    note: phrase(hasLink ? "visitors.mail.noteWithLink" : "visitors.mail.noteWithoutLink", { brand: brand.name }),
    optOutUrl: `${origin}/api/opt-outs/${recipientId}${query}`,
    askedIn: language,
  };
}

async function deliver(mail: Mail, token: string): Promise<void> {
  const site = await getTenant(mail.tenantId, mail.workspaceId);
  if (site && !site.isSuspended)
    await deliverLetter({ ...site, brand: mail.brand }, writeLetter(buildOrigin(site), mail, token));
}

/** Mails one visitor the replies that they have not seen. False if no such mail was due. */
export async function mailNextVisitor(): Promise<boolean> {
  const { token, hash } = createLinkToken();
  const claim = claimSchema.parse(await callFunction("claim_visitor_mail", { p_token_hash: hash }));
  if (!claim?.mail) return claim !== null;

  const { tenantId, conversationId, recipientId, replies } = claim.mail;
  try {
    await deliver(claim.mail, token);
  } catch (err) {
    log().warn({ err, tenantId }, "a reply was not mailed, and stays due");
    await callFunction("release_visitor_mail", { p_tenant_id: tenantId, p_recipient_id: recipientId });
    return true;
  }
  const sent = { p_conversation_id: conversationId, p_versions: replies.map(({ version }) => version) };
  await insist(() => callFunction("finish_visitor_mail", { p_tenant_id: tenantId, ...sent }));
  return true;
}
