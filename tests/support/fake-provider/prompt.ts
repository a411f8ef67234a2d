import { asObject, asObjects } from "./json";
import type { Message } from "./types";

type Body = Record<string, unknown>;

/** Every protocol's content is a string or a list of blocks whose text, if any, is under `text`. */
function textBlocks(content: unknown): string[] {
  if (typeof content === "string") return [content];
  return asObjects(content).flatMap((block) => (typeof block.text === "string" ? [block.text] : []));
}

export function readPrompt(body: Body): { system: string; messages: Message[] } {
  const system = textBlocks(body.system ?? body.instructions ?? asObject(body.systemInstruction).parts);
  const messages: Message[] = typeof body.input === "string" ? [{ role: "user", text: body.input }] : [];
  for (const turn of asObjects(body.messages ?? body.input ?? body.contents)) {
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
