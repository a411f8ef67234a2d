import { asOwnerOf } from "@/lib/assistant/chat/manage-conversations";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { Feedback } from "./schema";

export async function explainThumbsDown(
  context: MemberContext,
  conversationId: string,
  { messageId, reason, share }: Feedback,
): Promise<void> {
  await callFunction("explain_thumbs_down", {
    ...asOwnerOf(context, conversationId),
    p_reply_id: messageId,
    p_reason: reason,
    p_shares: share,
  });
}
