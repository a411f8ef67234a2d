import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { type IdentityContext, isVisitor } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { store } from "@/lib/core/infra/redis/open-store";
import { readReply } from "./follow-reply";
import { channelOf, RELAY_MS } from "./relay-reply";
import { findRunningReply, findRunningTurns, type RunningTurn } from "./running-turns";

/** Longer than the silence after which the reply of a dead instance reads as interrupted. */
const WAIT_SECONDS = 30;

/**
 * For replies that the database has just marked to stop. Another instance hears of it from Redis at once, or else from its
 * next checkpoint.
 */
export async function stopReplies(tenantId: string, replyIds: string[]): Promise<void> {
  for (const replyId of replyIds) {
    const own = findRunningReply(tenantId, replyId);
    if (own) own.stop.abort();
    else await store().raiseFlag(channelOf(tenantId, replyId).stop, WAIT_SECONDS);
  }
}

/** False if there were none. */
async function stopElsewhere(context: IdentityContext, conversationId: string): Promise<boolean> {
  const asked = await callFunction("request_stop", { ...asSession(context), p_conversation_id: conversationId });
  const replyIds = z.array(z.string()).parse(asked);
  await stopReplies(context.tenant.id, replyIds);
  const deadline = performance.now() + WAIT_SECONDS * 1000;
  await Promise.all(
    replyIds.map(async (replyId) => {
      do {
        if (performance.now() > deadline)
          throw new AppError("unavailable", phrase("replies.errors.notStopped"), { retryAfter: 2 });
        await sleep(RELAY_MS);
      } while ((await readReply(context, conversationId, replyId))?.status === "streaming");
    }),
  );
  return replyIds.length > 0;
}

/**
 * A token stays valid for a while after its session has ended. While the database is away the token has to do, since a
 * reply that cannot be stopped goes on costing money.
 */
async function checkSession({ identity }: IdentityContext): Promise<void> {
  try {
    await callFunction("check_session", { p_member_id: identity.memberId, p_session_id: identity.sessionId });
  } catch (error) {
    if (!AppError.is(error, "unavailable")) throw error;
  }
}

async function stopHere(context: IdentityContext, turns: RunningTurn[]): Promise<void> {
  // A visitor's token has just been looked up.
  if (!isVisitor(context)) await checkSession(context);
  for (const { stop } of turns) stop.abort();
  await Promise.all(turns.map(({ done }) => done));
}

/**
 * Ends a conversation's replies, on whichever instance, and returns once their text so far is stored. The turns are picked
 * before the database is asked anything, so that a message sent just after the Stop is not stopped too.
 */
export async function stopTurns(context: IdentityContext, conversationId: string): Promise<{ stopped: boolean }> {
  const turns = findRunningTurns(context, conversationId);
  if (turns.length === 0) return { stopped: await stopElsewhere(context, conversationId) };
  const stopping = stopHere(context, turns);
  for (const turn of turns) turn.stopping = Promise.allSettled([turn.stopping, stopping]);
  await stopping;
  return { stopped: true };
}

/** A reply that is being stopped must be stored before it can be part of the next turn's history. */
export async function awaitStops(context: IdentityContext, conversationId: string): Promise<void> {
  for (const { stopping, stop, done } of findRunningTurns(context, conversationId)) {
    await stopping;
    if (stop.signal.aborted) await done;
  }
}
