import { asObject, asObjects, type Body, turnsOf } from "./json";
import type { Message, RecordedRequest } from "./types";

/** A word is a token here. Whitespace stays attached, so the pieces join back into exactly the same text. */
export const words = (text: string): string[] => text.match(/\s*\S+|\s+$/g) ?? [];

export const countInput = ({ system, messages }: RecordedRequest) =>
  messages.reduce((sum, message) => sum + words(message.text).length, words(system).length);

/** Every protocol's content is a string or a list of blocks whose text, if any, is under `text`. */
function textBlocks(content: unknown): string[] {
  if (typeof content === "string") return [content];
  return asObjects(content).flatMap((block) => (typeof block.text === "string" && !block.thought ? [block.text] : []));
}

export function readPrompt(body: Body): { system: string; messages: Message[] } {
  const system = textBlocks(body.system ?? body.instructions ?? asObject(body.systemInstruction).parts);
  const messages: Message[] = typeof body.input === "string" ? [{ role: "user", text: body.input }] : [];
  for (const turn of turnsOf(body)) {
    const text = textBlocks(turn.content ?? turn.parts).join("");
    if (turn.role === "system" || turn.role === "developer") system.push(text);
    else if (turn.role === "user") messages.push({ role: "user", text });
    else if (turn.role === "assistant" || turn.role === "model") messages.push({ role: "assistant", text });
  }
  return { system: system.join("\n\n"), messages };
}

export function hasBlankTextBlock(body: Body): boolean {
  return [body.system, ...asObjects(body.messages).map((turn) => turn.content)]
    .flatMap(textBlocks)
    .some((text) => text.trim() === "");
}
