"use client";

import { type ReactElement, useEffect, useState } from "react";
import type { Copied } from "@/components/ui/write-clipboard";
import type { MarkdownProps } from "./markdown";

let renderer: typeof import("./markdown") | undefined;

/** Fetches what it takes to draw this text, so that it need not be drawn plain first and then jump. */
export async function preloadMarkdown(text = ""): Promise<void> {
  try {
    renderer ??= await import("./markdown");
    await renderer.prepare(text);
  } catch {
    // The text is shown plain.
  }
}

/** For the clipboard. While the renderer is missing, the text is copied as it is shown: plain. */
export const toRichText = (markdown: string): Copied => renderer?.writeCopy(markdown) ?? { text: markdown };

/** Markdown whose renderer stays out of the page's first load. */
export function LazyMarkdown(props: MarkdownProps): ReactElement {
  const [, setReady] = useState(false);
  // Noted while drawing: the renderer may arrive between now and the effect, and this text must still be redrawn.
  const isPlain = !renderer;
  useEffect(() => {
    if (isPlain) void preloadMarkdown().then(() => setReady(true));
  }, [isPlain]);
  if (renderer) return <renderer.default {...props} />;
  // Spaced as the renderer spaces paragraphs, or its arrival would move the text under a reader who has scrolled up.
  return (
    <div className="space-y-[1em] whitespace-pre-wrap">
      {props.text
        .trim()
        .split(/\n{2,}/)
        .map((paragraph, place) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: text grows only at its end.
          <p key={place} dir="auto">
            {paragraph}
          </p>
        ))}
    </div>
  );
}
