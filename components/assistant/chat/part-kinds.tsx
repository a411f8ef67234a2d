"use client";

// All that the browser knows of each kind of part in a reply: how the stream builds it, and how it is drawn. The server's
// side is lib/assistant/chat/part-kinds.ts.
import type { UIMessageChunk } from "ai";
import type { ReactNode } from "react";
import { LazyMarkdown } from "@/components/core/markdown/lazy-markdown";
import { DisclosureHeading } from "@/components/ui/disclosure";
import type { ReplyPart } from "@/lib/assistant/chat/schema";

/** `isGrowing` is set for the last part of a reply that is still being written. */
type PartProps<Part> = { part: Part; isGrowing: boolean };

type PartKind<Part> = {
  /** The reply's parts after a chunk of the stream, or undefined if that chunk is not about this kind. */
  read(parts: ReplyPart[], chunk: UIMessageChunk): ReplyPart[] | undefined;
  draw(props: PartProps<Part>): ReactNode;
};

function readText(type: "text" | "reasoning"): PartKind<unknown>["read"] {
  return (parts, chunk) => {
    if (chunk.type === `${type}-start`) return [...parts, { type, text: "" }];
    // The server adds text to the last part alone.
    const last = parts.at(-1);
    if (chunk.type !== `${type}-delta` || !("delta" in chunk) || last?.type !== type) return undefined;
    return parts.with(-1, { type, text: last.text + chunk.delta });
  };
}

const KINDS: { [Type in ReplyPart["type"]]: PartKind<Extract<ReplyPart, { type: Type }>> } = {
  text: {
    read: readText("text"),
    draw: ({ part, isGrowing }) =>
      /\S/.test(part.text) && (
        <div className="leading-7 wrap-break-word">
          <LazyMarkdown text={part.text} streaming={isGrowing} />
        </div>
      ),
  },
  reasoning: {
    read: readText("reasoning"),
    draw: ({ part, isGrowing }) =>
      /\S/.test(part.text) && (
        <details className="text-sm text-ink-soft">
          <DisclosureHeading className="w-fit">{isGrowing ? "Thinking…" : "Reasoning"}</DisclosureHeading>
          <p className="mt-2 border-l-2 pl-3 leading-relaxed wrap-anywhere whitespace-pre-wrap">{part.text}</p>
        </details>
      ),
  },
  "step-start": {
    read: (parts, chunk) => (chunk.type === "start-step" ? [...parts, { type: "step-start" }] : undefined),
    draw: () => null,
  },
};

export function readChunk(parts: ReplyPart[], chunk: UIMessageChunk): ReplyPart[] {
  return Object.values(KINDS).reduce((now, kind) => kind.read(now, chunk) ?? now, parts);
}

/** A tab that was opened before an upgrade may meet a kind that it does not know, and leaves that out. */
export function PartView(props: PartProps<ReplyPart>): ReactNode {
  return (KINDS[props.part.type] as PartKind<ReplyPart> | undefined)?.draw(props);
}
