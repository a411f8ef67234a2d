"use client";

// All that the browser knows of each kind of part in a reply: how the stream builds it, and how it is drawn. The server's
// side is lib/assistant/chat/part-kinds.ts.
import type { UIMessageChunk } from "ai";
import type { ReactNode } from "react";
import { CitedText } from "@/components/assistant/citations/cited-text";
import { LazyCallRun } from "@/components/assistant/tools/lazy-call-run";
import { readToolChunk } from "@/components/assistant/tools/read-tool-chunk";
import { findOpenPart, type ReplyPart } from "@/lib/assistant/chat/schema";
import { isSource, type SourcePart } from "@/lib/assistant/citations/schema";
import { isToolPart, type ToolPart } from "@/lib/assistant/tools/schema";
import { Reasoning } from "./reasoning";

/** `isGrowing` is set for the open part of a reply that is still being written, or `isLive`. The rest is the reply's. */
type PartProps<Part> = { part: Part; isGrowing: boolean; isLive: boolean; parts: ReplyPart[]; sources: SourcePart[] };

type PartKind<Part> = {
  /** The reply's parts after a chunk of the stream, or undefined if that chunk is not about this kind. */
  read(parts: ReplyPart[], chunk: UIMessageChunk): ReplyPart[] | undefined;
  draw(props: PartProps<Part>): ReactNode;
};

function readText(type: "text" | "reasoning"): PartKind<unknown>["read"] {
  return (parts, chunk) => {
    if (chunk.type === `${type}-start`) return [...parts, { type, text: "" }];
    // The server adds text to the open part alone.
    const index = findOpenPart(parts);
    const last = parts[index];
    if (chunk.type !== `${type}-delta` || !("delta" in chunk) || last?.type !== type) return undefined;
    return parts.with(index, { type, text: last.text + chunk.delta });
  };
}

/** A source is drawn where it is cited, and in the list under the reply. */
function source(type: SourcePart["type"]): PartKind<SourcePart> {
  return {
    read: (parts, chunk) => (chunk.type === type ? [...parts, chunk as SourcePart] : undefined),
    draw: () => null,
  };
}

const isBlank = (part: ReplyPart): boolean =>
  "text" in part ? !/\S/.test(part.text) : part.type === "step-start" || isSource(part);

/** Calls with nothing to see between them are drawn together, in the place of the first. */
function drawCalls({ part, parts, isLive }: PartProps<ToolPart>): ReactNode {
  const seen = parts.filter((other) => !isBlank(other));
  const at = seen.indexOf(part);
  if (seen[at - 1]?.type === part.type) return null;
  const end = seen.findIndex((other, index) => index > at && !isToolPart(other));
  return <LazyCallRun calls={seen.slice(at, end < 0 ? undefined : end).filter(isToolPart)} isLive={isLive} />;
}

const KINDS: { [Type in ReplyPart["type"]]: PartKind<Extract<ReplyPart, { type: Type }>> } = {
  text: {
    read: readText("text"),
    draw: ({ part, isGrowing, sources }) =>
      /\S/.test(part.text) && (
        <div className="leading-7 wrap-break-word">
          <CitedText text={part.text} sources={sources} streaming={isGrowing} />
        </div>
      ),
  },
  reasoning: {
    read: readText("reasoning"),
    draw: ({ part, isGrowing }) => /\S/.test(part.text) && <Reasoning text={part.text} isGrowing={isGrowing} />,
  },
  "source-document": source("source-document"),
  "source-url": source("source-url"),
  "dynamic-tool": { read: readToolChunk, draw: drawCalls },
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
