import type { IdentityContext } from "@/lib/auth/context";
import { AppError } from "@/lib/infra/errors";
import { takeTokens } from "@/lib/infra/rate-limit";
import { settings } from "@/lib/infra/settings";
import { tenantKey } from "@/lib/infra/tenant-key";
import { beginTurn } from "./begin-turn";
import { convertStoredMessage, type StoredMessage } from "./convert-stored-message";
import { LiveReply } from "./live-reply";
import { findRunningTurns, registerTurn } from "./running-turns";
import type { TurnInput } from "./schema";
import { writeReply } from "./write-reply";

/** A message sent twice gets the reply that it already has. */
function repeatReply(context: IdentityContext, conversationId: string, stored: StoredMessage): LiveReply {
  if (stored.status === "streaming") {
    const running = findRunningTurns(context, conversationId).find(({ reply }) => reply.id === stored.id);
    if (running) return running.reply;
    throw new AppError("conflict", "This message is already being answered. Reload in a moment to see the reply.", {
      retryAfter: 5,
    });
  }
  const reply = new LiveReply(stored.id);
  for (const { type, text } of stored.parts) reply.append(type, text);
  reply.finish(convertStoredMessage(stored).metadata ?? {});
  return reply;
}

/** Stores a member's message and starts its reply, which goes on whether or not the caller keeps listening. */
export async function sendMessage(context: IdentityContext, input: TurnInput): Promise<LiveReply> {
  const key = tenantKey(context.tenant.id, "chat", context.identity.memberId);
  await takeTokens(
    [{ key, capacity: settings().LIVERY_CHAT_RATE_PER_MINUTE, seconds: 60 }],
    "You are sending messages too fast.",
  );
  // A reply that was just stopped must be stored before it can be part of this turn's history.
  await Promise.all(
    findRunningTurns(context, input.id).map(({ stop, done }) => (stop.signal.aborted ? done : undefined)),
  );

  // Registered first, so that a Stop or a second send that arrives during the database call finds it.
  const turn = registerTurn(context, input.id);
  const abandon = (): void => {
    turn.release();
    turn.reply.finish({ status: "failed" });
  };
  const begun = await beginTurn(context, input, turn.reply.id).catch((error: unknown) => {
    abandon();
    throw error;
  });
  if (begun.kind === "repeat") {
    abandon();
    return repeatReply(context, input.id, begun.reply);
  }
  void writeReply(context, turn, begun);
  return turn.reply;
}
