"use client";

import { ExternalLinkIcon, XIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { Popover } from "radix-ui";
import type { ReactElement } from "react";
import { shortenAddress } from "@/components/assistant/knowledge/describe";
import { PassageText } from "@/components/assistant/knowledge/passage-text";
import { buttonClass, IconButton } from "@/components/ui/button";
import type { PopupProps } from "@/components/ui/load-on-first-use";
import { useLanguageAttributes } from "@/components/ui/use-language-attributes";
import { numberOf, type SourcePart } from "@/lib/assistant/citations/schema";
import { usePlace } from "./use-place";

/** Passages that stand in the same place of one source. */
export type SourceGroup = [SourcePart, ...SourcePart[]];

type SourceLink = { href: string; label: "openPage" | "download" | "openAtPage" | "openFile" };

function findLink(source: SourcePart): SourceLink | undefined {
  const { page, fileUrl } = source.providerMetadata.citation;
  const atPage = page ? `#page=${page}` : "";
  if (source.type === "source-url")
    return /^https?:\/\//i.test(source.url) ? { href: source.url + atPage, label: "openPage" } : undefined;
  if (!fileUrl) return undefined;
  if (source.mediaType !== "application/pdf") return { href: fileUrl + atPage, label: "download" };
  return { href: fileUrl + atPage, label: page ? "openAtPage" : "openFile" };
}

function Passages({ sources }: { sources: SourceGroup }): ReactElement | null {
  const t = useTranslations("chat.sources");
  if (!sources[0].providerMetadata.citation.text) return null;
  return (
    <section
      aria-label={t("passage")}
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
export function SourcePopover({ sources, defaultOpen, children }: PopupProps & { sources: SourceGroup }): ReactElement {
  const t = useTranslations("chat.sources");
  const common = useTranslations("common");
  const [source] = sources;
  const language = useLanguageAttributes();
  const address = source.type === "source-url" && shortenAddress(source.url);
  const where = [usePlace(source), address].filter(Boolean).join(" · ");
  const link = findLink(source);
  return (
    <Popover.Root defaultOpen={defaultOpen}>
      <Popover.Trigger asChild>{children}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          {...language}
          aria-label={source.title}
          sideOffset={6}
          collisionPadding={8}
          className="floating flex max-h-[min(28rem,var(--radix-popover-content-available-height))] w-[min(26rem,calc(100vw-1rem))] flex-col"
        >
          <div className="flex items-start gap-2 py-3 ps-4 pe-2">
            <div className="min-w-0 flex-1">
              <p dir="auto" className="line-clamp-3 w-fit text-sm font-semibold wrap-anywhere">
                {source.title}
              </p>
              <p className="truncate text-[13px] text-ink-soft">{where}</p>
            </div>
            <Popover.Close asChild>
              <IconButton label={common("close")} className="-my-1.5">
                <XIcon />
              </IconButton>
            </Popover.Close>
          </div>
          <Passages sources={sources} />
          {link && (
            <div className="border-t px-4 py-2.5">
              <a href={link.href} target="_blank" rel="noopener noreferrer" className={buttonClass({ size: "small" })}>
                <ExternalLinkIcon className="rtl:-scale-x-100" />
                {t(link.label, { page: String(source.providerMetadata.citation.page) })}
              </a>
            </div>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
