"use client";

import { ExternalLinkIcon, XIcon } from "lucide-react";
import { Popover } from "radix-ui";
import type { ReactElement } from "react";
import { shortenAddress } from "@/components/assistant/knowledge/describe";
import { PassageText } from "@/components/assistant/knowledge/passage-text";
import { buttonClass, IconButton } from "@/components/ui/button";
import { numberOf, placeOf, type SourcePart } from "@/lib/assistant/citations/schema";

/** Passages that stand in the same place of one source. */
export type SourceGroup = [SourcePart, ...SourcePart[]];

/** Such as "Page 3", and a web page's address without its scheme. */
function whereIs(source: SourcePart): string {
  const address = source.type === "source-url" && shortenAddress(source.url);
  return [placeOf(source), address].filter(Boolean).join(" · ");
}

function findLink(source: SourcePart): { href: string; label: string } | undefined {
  const { page, fileUrl } = source.providerMetadata.citation;
  const atPage = page ? `#page=${page}` : "";
  if (source.type === "source-url")
    return /^https?:\/\//i.test(source.url) ? { href: source.url + atPage, label: "Open the page" } : undefined;
  if (!fileUrl) return undefined;
  if (source.mediaType !== "application/pdf") return { href: fileUrl + atPage, label: "Download the file" };
  return { href: fileUrl + atPage, label: page ? `Open at page ${page}` : "Open the file" };
}

function Passages({ sources }: { sources: SourceGroup }): ReactElement | null {
  if (!sources[0].providerMetadata.citation.text) return null;
  return (
    <section
      aria-label="Passage"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a long passage.
      tabIndex={0}
      className="min-h-0 divide-y overflow-y-auto border-t px-4 -outline-offset-2"
    >
      {sources.map((source) => (
        <div key={numberOf(source)} className="py-3">
          <PassageText text={source.providerMetadata.citation.text ?? ""} />
        </div>
      ))}
    </section>
  );
}

/** Makes a button open passages, with their source's title, their place in it and a link to it. */
export function SourcePopover({ sources, children }: { sources: SourceGroup; children: ReactElement }): ReactElement {
  const [source] = sources;
  const link = findLink(source);
  return (
    <Popover.Root>
      <Popover.Trigger asChild>{children}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label={source.title}
          sideOffset={6}
          collisionPadding={8}
          className="floating flex max-h-[min(28rem,var(--radix-popover-content-available-height))] w-[min(26rem,calc(100vw-1rem))] flex-col"
        >
          <div className="flex items-start gap-2 py-3 pr-2 pl-4">
            <div className="min-w-0 flex-1">
              <p dir="auto" className="line-clamp-3 text-sm font-semibold wrap-anywhere">
                {source.title}
              </p>
              <p className="truncate text-[13px] text-ink-soft">{whereIs(source)}</p>
            </div>
            <Popover.Close asChild>
              <IconButton label="Close" className="-my-1.5">
                <XIcon />
              </IconButton>
            </Popover.Close>
          </div>
          <Passages sources={sources} />
          {link && (
            <div className="border-t px-4 py-2.5">
              <a href={link.href} target="_blank" rel="noopener noreferrer" className={buttonClass({ size: "small" })}>
                <ExternalLinkIcon />
                {link.label}
              </a>
            </div>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
