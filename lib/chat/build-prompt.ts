import type { LanguageModelV4Prompt } from "@ai-sdk/provider";
import type { StoredMessage } from "./convert-stored-message";
import { textOf } from "./schema";

/** Providers refuse blank messages, and some refuse two in a row from one side or a start by the assistant. */
export function buildPrompt(
  systemPrompt: string,
  history: Pick<StoredMessage, "role" | "parts">[],
): LanguageModelV4Prompt {
  const turns: { role: StoredMessage["role"]; text: string }[] = [];
  for (const { role, parts } of history) {
    const text = textOf(parts).toWellFormed();
    const last = turns.at(-1);
    if (!/\S/.test(text) || (!last && role === "assistant")) continue;
    if (last?.role === role) last.text += `\n\n${text}`;
    else turns.push({ role, text });
  }
  const messages: LanguageModelV4Prompt = turns.map(({ role, text }) => ({ role, content: [{ type: "text", text }] }));
  return systemPrompt ? [{ role: "system", content: systemPrompt }, ...messages] : messages;
}
