"use client";

import { useTranslations } from "next-intl";
import { cloneElement, isValidElement, type ReactElement, useMemo } from "react";
import cjkFriendly from "remark-cjk-friendly/parseOnly";
import { type Components, defaultRemarkPlugins, Streamdown, type StreamdownProps } from "streamdown/core";
import { cn } from "@/components/ui/cn";
import { markDirections } from "./mark-directions";
import { markMaths } from "./mark-maths";
import { preloadMaths, usePlugins } from "./use-plugins";

/** More syntax, and what draws it. It must keep its identity between renders. */
export type MarkdownExtension = {
  remarkPlugin: NonNullable<StreamdownProps["remarkPlugins"]>[number];
  components: Components;
};
export type MarkdownProps = { text: string; streaming: boolean; extension?: MarkdownExtension };

function ImageLink({ href, name }: { href: string | undefined; name: string | undefined }): ReactElement {
  const t = useTranslations("common.markdown");
  return (
    <a href={href} target="_blank" rel="noopener noreferrer" className="link">
      {name ? t("namedImage", { name }) : t("image")}
    </a>
  );
}

const components: Components = {
  // Loading a picture would tell its server what the model chose to put in its address.
  img: ({ src, alt }) => <ImageLink href={typeof src === "string" ? src : undefined} name={alt} />,
  // The renderer knows a block by `data-block`, and hands the rest to the box that scrolls, which a keyboard must reach.
  pre: ({ children, dir }) => (
    <div dir={dir}>
      {isValidElement<Record<string, unknown>>(children)
        ? cloneElement(children, { "data-block": "true", tabIndex: 0 })
        : children}
    </div>
  ),
  table: ({ children, dir }) => (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table.
    <div dir={dir} tabIndex={0} className="my-4 overflow-x-auto rounded-xl border">
      {/* A cell has its own direction, but a column lines up only if all its cells keep to one side. */}
      <table
        className={cn(
          "w-full border-collapse",
          dir === "rtl" ? "[&_:is(th,td)]:text-right" : "[&_:is(th,td)]:text-left",
        )}
      >
        {children}
      </table>
    </div>
  ),
};
// Plain Markdown leaves the stars of **「これ」**です as they are, because Japanese puts no space around them.
const remarkPlugins = [...Object.values(defaultRemarkPlugins), cjkFriendly, markDirections];
const controls = { table: false, code: { copy: true, download: false } };
const linkSafety = { enabled: false };

/** Raw HTML stays text: this build of the renderer has no HTML parser. */
export default function Markdown({ text, streaming, extension }: MarkdownProps): ReactElement {
  const t = useTranslations("common");
  const marked = markMaths(text);
  const plugins = usePlugins(marked);
  const extended = useMemo(
    () =>
      extension && {
        remarkPlugins: [...remarkPlugins, extension.remarkPlugin],
        components: { ...components, ...extension.components },
      },
    [extension],
  );
  return (
    <Streamdown
      // The renderer would keep the blocks that it has drawn without the extension.
      key={extension ? "extended" : "plain"}
      dir="auto"
      isAnimating={streaming}
      parseIncompleteMarkdown={streaming}
      lineNumbers={false}
      translations={{ copyCode: t("markdown.copyCode"), copied: t("copied") }}
      {...{ components, controls, linkSafety, plugins, remarkPlugins, ...extended }}
    >
      {marked}
    </Streamdown>
  );
}

export const prepare = (text: string): Promise<void> => preloadMaths(markMaths(text));
