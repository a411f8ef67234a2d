import type { ReactElement } from "react";
import { LazyMarkdown } from "@/components/core/markdown/lazy-markdown";

/** A passage is Markdown. Its headings stay as small as its text. */
export function PassageText({ text }: { text: string }): ReactElement {
  return (
    <div className="text-sm leading-6 wrap-break-word [&_:is(h1,h2,h3,h4,h5,h6)]:mt-3 [&_:is(h1,h2,h3,h4,h5,h6)]:mb-1 [&_:is(h1,h2,h3,h4,h5,h6)]:text-sm">
      <LazyMarkdown text={text} streaming={false} />
    </div>
  );
}
