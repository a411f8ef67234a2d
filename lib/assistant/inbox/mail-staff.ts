import { z } from "zod";
import type { Letter } from "@/lib/agency/mail/render-mail";
import { deliverLetter } from "@/lib/agency/mail/send-mail";
import { callFunction, insist } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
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
  const isOne = chatCount === 1;
  return {
    subject: isOne ? "A visitor is waiting for a reply" : `${chatCount} visitors are waiting for a reply`,
    paragraphs: [
      `${isOne ? "A chat" : `${chatCount} chats`} in the inbox of ${workspaceName} ${isOne ? "needs" : "need"} a person.`,
      "A visitor who has left gets your reply by mail, if they gave an address.",
    ],
    action: { label: isOne ? "Open the chat" : "Open the inbox", url: buildInboxUrl(site, conversationId) },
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
