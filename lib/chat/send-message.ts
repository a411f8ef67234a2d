import type { IdentityContext } from "@/lib/auth/context";
import { admitTurn } from "./admit-turn";
import { beginTurn } from "./begin-turn";
import { limitChatRate } from "./limit-chat-rate";
import type { LiveReply } from "./live-reply";
import { findRunningTurns, joinReply, registerTurn } from "./running-turns";
import type { TurnInput } from "./schema";
import { writeReply } from "./write-reply";

/** Stores a member's message and starts its reply, which goes on whether or not the caller keeps listening. */
export async function sendMessage(context: IdentityContext, input: TurnInput): Promise<LiveReply> {
  const pass = await limitChatRate(context);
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
    pass.deny();
    throw error;
  });
  pass.confirm();
  if (begun.kind === "repeat") {
    abandon();
    // A message sent twice gets the reply that it already has.
    return joinReply(context, input.id, begun.reply);
  }
  const admission = await admitTurn(context, turn, begun).catch((error: unknown) => {
    abandon();
    throw error;
  });
  void writeReply(context, turn, begun, admission);
  return turn.reply;
}
