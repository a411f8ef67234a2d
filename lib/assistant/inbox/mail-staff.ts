import { z } from "zod";
import type { Letter } from "@/lib/agency/mail/render-mail";
import { deliverLetter } from "@/lib/agency/mail/send-mail";
import { callFunction, insist } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";
import { buildInboxUrl } from "./build-inbox-url";

const noticeSchema = z.object({
  tenantId: z.string(),
  memberId: z.string(),
  workspaceId: z.string(),
  workspaceName: z.string(),
  conversationId: z.string(),
  chatCount: z.number(),
  isAdmin: z.boolean(),
  to: z.string().nullable(),
});
type Notice = z.output<typeof noticeSchema>;

/** It quotes nothing, so that a stranger cannot put words or links into a mail that staff trust. */
function writeLetter(site: Tenant, { workspaceName, conversationId, chatCount }: Notice): Omit<Letter, "to"> {
  const label = phrase(chatCount === 1 ? "inbox.mail.waiting.openChat" : "inbox.mail.waiting.openInbox");
  return {
    subject: phrase("inbox.mail.waiting.subject", { count: chatCount }),
    paragraphs: [
      phrase("inbox.mail.waiting.chats", { count: chatCount, workspace: workspaceName }),
      phrase("inbox.mail.waiting.byMail"),
    ],
    action: { label, url: buildInboxUrl(site, conversationId) },
  };
}

async function mailNotice(notice: Notice): Promise<void> {
  const { tenantId, memberId, workspaceId, chatCount, isAdmin, to } = notice;
  // An admin is never sent to a client's host.
  const site = await getTenant(tenantId, isAdmin ? null : workspaceId);
  if (site && to) await deliverLetter(site, { to, ...writeLetter(site, notice) });
  const sent = { p_tenant_id: tenantId, p_recipient_id: memberId, p_workspace_id: workspaceId };
  await insist(() => callFunction("finish_staff_mail", { ...sent, p_chat_count: chatCount }));
}

/** Tells one member of the chats that wait for them. False if no such mail was due. */
export async function mailNextMember(): Promise<boolean> {
  const notice = noticeSchema.nullable().parse(await callFunction("claim_staff_mail", {}));
  if (!notice) return false;
  await mailNotice(notice).catch((err: unknown) =>
    log().warn({ err, tenantId: notice.tenantId }, "a waiting chat was not mailed, and stays due"),
  );
  return true;
}
