"use client";

import { cloneElement, isValidElement, type ReactElement } from "react";
import { type Components, Streamdown } from "streamdown/core";
import { markMaths } from "./mark-maths";
import { preloadMaths, usePlugins } from "./use-plugins";

const components: Components = {
  // Loading a picture would tell its server what the model chose to put in its address.
  img: ({ src, alt }) => (
    <a href={typeof src === "string" ? src : undefined} target="_blank" rel="noopener noreferrer" className="link">
      Image{alt ? `: ${alt}` : ""}
    </a>
  ),
  // The renderer knows a block by `data-block`, and hands the rest to the box that scrolls, which a keyboard must reach.
  pre: ({ children, dir }) => (
    <div dir={dir}>
      {isValidElement<Record<string, unknown>>(children)
        ? cloneElement(children, { "data-block": "true", tabIndex: 0 })
        : children}
    </div>
  ),
  table: ({ children }) => (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table.
    <div tabIndex={0} className="my-4 overflow-x-auto rounded-xl border">
      <table className="w-full border-collapse">{children}</table>
    </div>
  ),
};
const controls = { table: false, code: { copy: true, download: false } };
const linkSafety = { enabled: false };

/** Raw HTML stays text: this build of the renderer has no HTML parser. */
export default function Markdown({ text, streaming }: { text: string; streaming: boolean }): ReactElement {
  const marked = markMaths(text);
  const plugins = usePlugins(marked);
  return (
    <Streamdown
      dir="auto"
      isAnimating={streaming}
      parseIncompleteMarkdown={streaming}
      lineNumbers={false}
      {...{ components, controls, linkSafety, plugins }}
    >
      {marked}
    </Streamdown>
  );
}

export const prepare = (text: string): Promise<void> => preloadMaths(markMaths(text));
