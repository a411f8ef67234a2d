import { uploadInlineFile } from "@/lib/assistant/attachments/manage-attachments";
import type { IdentityContext } from "@/lib/core/auth/context";
import { loadMember } from "@/lib/core/auth/load-member";
import { noteForecast } from "./forecast-turn";
import { limitChatRate } from "./limit-chat-rate";
import type { LiveReply } from "./live-reply";
import { nameAfterReply } from "./name-conversation";
import { openTurn, withdrawTurn } from "./open-turn";
import { joinReply, registerTurn } from "./running-turns";
import type { MessagePart } from "./schema";
import { awaitStops } from "./stop-turns";
import type { TurnInput } from "./turn-schema";
import { writeReply } from "./write-reply";
import { Writing } from "./writing";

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
  await awaitStops(context, input.id);

  // Registered first, so that a Stop or a second send that arrives during the database call finds it.
  const turn = registerTurn(context, input.id);
  const opened = await openTurn(context, input, turn.reply.id).catch((error: unknown) => {
    turn.end({ status: "failed" });
    pass.deny();
    throw error;
  });
  pass.confirm();
  if (opened.kind === "repeat") {
    turn.end({ status: "failed" });
    // A message sent twice gets the reply that it already has.
    return joinReply(context, input.id, opened.reply);
  }

  try {
    const writing = await Writing.begin(context, turn, opened);
    await writeReply(writing);
    noteForecast(context, { id: input.id, assistantId: opened.assistant?.id }, opened.candidates[0], writing.question);
  } catch (refusal) {
    await withdrawTurn(turn, opened, refusal);
    turn.end({ status: "failed" });
    throw refusal;
  }
  if (input.generateTitle) nameAfterReply(context, input.id, turn.done);
  return turn.reply;
}
