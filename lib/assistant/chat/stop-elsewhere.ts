import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { IdentityContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { store } from "@/lib/core/infra/redis/open-store";
import { readReply } from "./follow-reply";
import { channelOf, RELAY_MS } from "./relay-reply";

/** Longer than the silence after which the reply of a dead instance reads as interrupted. */
const WAIT_SECONDS = 30;

/**
 * Stops a conversation's replies on other instances, and returns once they are stored. Their instance hears of it from
 * Redis at once, or else from its next checkpoint. False if there were none.
 */
export async function stopElsewhere(context: IdentityContext, conversationId: string): Promise<boolean> {
  const asked = await callFunction("request_stop", { ...asSession(context), p_conversation_id: conversationId });
  const replyIds = z.array(z.string()).parse(asked);
  const deadline = performance.now() + WAIT_SECONDS * 1000;
  await Promise.all(
    replyIds.map(async (replyId) => {
      await store().raiseFlag(channelOf(context.tenant.id, replyId).stop, WAIT_SECONDS);
      do {
        if (performance.now() > deadline)
          throw new AppError("unavailable", "The reply has not stopped yet. Try again in a moment.", { retryAfter: 2 });
        await sleep(RELAY_MS);
      } while ((await readReply(context, conversationId, replyId))?.status === "streaming");
    }),
  );
  return replyIds.length > 0;
}
