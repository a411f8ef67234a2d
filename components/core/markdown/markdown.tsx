"use client";

import { memo, type ReactElement, type ReactNode, useId, useMemo } from "react";
import type { Copied } from "@/components/ui/write-clipboard";
import { type DrawText, drawTokens } from "./draw-tokens";
import { loadTypesetter } from "./maths";
import { holdsMaths } from "./maths-syntax";
import { readMarkdown, splitBlocks } from "./read-markdown";
import { writeHtml } from "./write-html";
import { writeText } from "./write-text";

/** `drawText` must keep its identity between renders. */
export type MarkdownProps = { text: string; streaming: boolean; drawText?: DrawText };

/** `links` is in JSON, so that it compares equal until the text defines another. */
type BlockProps = { source: string; links: string; id: string; drawText: DrawText | undefined };

const Block = memo(function Block({ source, links, ...setting }: BlockProps): ReactNode {
  return drawTokens(readMarkdown(source, JSON.parse(links)), setting);
});

export default function Markdown({ text, streaming, drawText }: MarkdownProps): ReactElement {
  const id = useId();
  const { blocks, links } = useMemo(() => splitBlocks(text, streaming), [text, streaming]);
  const shared = { id, drawText, links: JSON.stringify(links) };
  return (
    <div className="markdown">
      {blocks.map((source, place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: text grows only at its end.
        <Block key={place} source={source} {...shared} />
      ))}
    </div>
  );
}

/** Typeset maths has another size than its source, so stored text waits for it. Colours can come later. */
export async function prepare(text: string): Promise<void> {
  if (holdsMaths(text)) await loadTypesetter();
}

export function writeCopy(markdown: string): Copied {
  const tokens = readMarkdown(markdown);
  return { text: writeText(tokens), html: writeHtml(tokens) };
}
