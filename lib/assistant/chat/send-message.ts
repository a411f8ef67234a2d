import { setTimeout as sleep } from "node:timers/promises";
import { uploadInlineFile } from "@/lib/assistant/attachments/manage-attachments";
import type { IdentityContext } from "@/lib/core/auth/context";
import { loadMember } from "@/lib/core/auth/load-member";
import { admitTurn } from "./admit-turn";
import { beginTurn } from "./begin-turn";
import { limitChatRate } from "./limit-chat-rate";
import type { LiveReply } from "./live-reply";
import { findRunningTurns, joinReply, registerTurn } from "./running-turns";
import type { MessagePart, TurnInput } from "./schema";
import { TurnPrompt } from "./turn-prompt";
import { writeReply } from "./write-reply";

async function storeInlineFiles({ tenant, identity }: IdentityContext, input: TurnInput): Promise<TurnInput> {
  const isInline = (part: MessagePart): boolean => part.type === "file" && part.url.startsWith("data:");
  if (!input.message.parts.some(isInline)) return input;
  const member = await loadMember(tenant, identity);
  const parts = input.message.parts.map((part) =>
    part.type === "file" && isInline(part) ? uploadInlineFile(member, part) : part,
  );
  return { ...input, message: { ...input.message, parts: await Promise.all(parts) } };
}

/** Stores a member's message and starts its reply, which goes on whether or not the caller keeps listening. */
export async function sendMessage(context: IdentityContext, sent: TurnInput): Promise<LiveReply> {
  const input = await storeInlineFiles(context, sent);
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
  const prompt = new TurnPrompt(context, begun);
  const admission = await admitTurn(context, turn, begun, prompt).catch((error: unknown) => {
    abandon();
    throw error;
  });
  void writeReply(context, turn, begun, admission, prompt);
  // The provider is called first: opening our own response then overlaps with waiting for it.
  await sleep(1);
  return turn.reply;
}
