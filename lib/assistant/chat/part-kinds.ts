// A reply is a list of typed parts, which are the AI SDK's own. Beside their shapes in responses.ts, this file is all that
// the server knows of each kind: streaming, resuming, storage, history and export go through it. The browser's side is
// components/assistant/chat/part-kinds.tsx.
//
// The type checker asks for a new kind's entry in both files. A part is never removed or moved, and search indexes the
// `text` of any but reasoning. If the part alone counts as an answer, say so in `isContent`, in the gateway's read-answer.ts.

import type { LanguageModelV4StreamPart } from "@ai-sdk/provider";
import type { UIMessageChunk } from "ai";
import { rankOf } from "@/lib/assistant/tools/call-states";
import { callToChunks, callToMarkdown, callToPrompt, type PromptMessage } from "@/lib/assistant/tools/convert-call";
import { sayCall } from "@/lib/assistant/tools/say-call";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import type { Speaker } from "@/lib/core/infra/say-phrase";
import type { Language } from "@/lib/core/language/schema";
import type { ReplyPart } from "./responses";

type PartOf<Type> = Extract<ReplyPart, { type: Type }>;

/** A part with a `text` grows at its end, for as long as only sources follow it. Any other part is added whole, and a call then moves on. */
export type TextualPart = Extract<ReplyPart, { text: string }>;
export const isTextual = (part: ReplyPart): part is TextualPart => "text" in part;

type PartKind<Part> = {
  /** The part, or the piece of it, that an event in a model's stream holds. */
  fromModel?(event: LanguageModelV4StreamPart): Part | undefined;
  /** For a part that changes: a number that grows with every change. It tells which of two copies is the newer. */
  progress?(part: Part): number;
  /** What to stream to a listener who has the part up to `sent`, or has none of it. */
  toChunks(part: Part, id: string, sent: number | undefined, language: Language): UIMessageChunk[];
  /** What to stream once a part other than a source follows, or the reply ends. */
  closingChunk?(id: string): UIMessageChunk;
  /** What a model reads of it in later turns. `resultOf` gives as much of a call's result as there is room for. */
  toPrompt?(part: Part, resultOf: (call: ToolPart) => string): PromptMessage[];
  /** What a Markdown export shows of it. */
  toMarkdown?(part: Part, say: Speaker): string;
};

function textual<Type extends TextualPart["type"]>(type: Type): PartKind<{ type: Type; text: string }> {
  return {
    fromModel: (event) =>
      event.type === `${type}-delta` && "delta" in event ? { type, text: event.delta } : undefined,
    progress: ({ text }) => text.length,
    toChunks: ({ text }, id, sent) => [
      ...(sent === undefined ? [{ type: `${type}-start`, id } as UIMessageChunk] : []),
      { type: `${type}-delta`, id, delta: text.slice(sent) } as UIMessageChunk,
    ],
    closingChunk: (id) => ({ type: `${type}-end`, id }) as UIMessageChunk,
  };
}

const KINDS: { [Type in ReplyPart["type"]]: PartKind<PartOf<Type>> } = {
  text: {
    ...textual("text"),
    // Providers refuse a blank message.
    toPrompt: ({ text }) =>
      /\S/.test(text) ? [{ role: "assistant", content: [{ type: "text", text: text.toWellFormed() }] }] : [],
    toMarkdown: ({ text }) => text,
  },
  reasoning: textual("reasoning"),
  "source-document": { toChunks: (part) => [part] },
  "source-url": { toChunks: (part) => [part] },
  "dynamic-tool": {
    progress: rankOf,
    toChunks: (call, _id, sent, language) => callToChunks(sayCall(call, language), sent),
    toPrompt: (call, resultOf) => callToPrompt(call, resultOf(call)),
    toMarkdown: callToMarkdown,
  },
  "step-start": { toChunks: () => [{ type: "finish-step" }, { type: "start-step" }] },
};

export const kindOfPart = (part: ReplyPart): PartKind<ReplyPart> => KINDS[part.type] as PartKind<ReplyPart>;

export const progressOf = (part: ReplyPart): number => kindOfPart(part).progress?.(part) ?? 0;

export function readPart(event: LanguageModelV4StreamPart): ReplyPart | undefined {
  for (const kind of Object.values(KINDS)) {
    const part = kind.fromModel?.(event);
    if (part) return part;
  }
  return undefined;
}
