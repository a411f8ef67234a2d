import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { Feedback } from "./schema";

export async function explainThumbsDown(
  { tenant, member }: MemberContext,
  conversationId: string,
  { messageId, reason, share }: Feedback,
): Promise<void> {
  await callFunction("explain_thumbs_down", {
    p_tenant_id: tenant.id,
    p_member_id: member.id,
    p_id: conversationId,
    p_reply_id: messageId,
    p_reason: reason,
    p_shares: share,
  });
}
