"use client";

import { ChevronRightIcon, FileTextIcon, GlobeIcon, LinkIcon, MessagesSquareIcon, TextIcon } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { cn } from "@/components/ui/cn";
import type { Source } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";
import { describeSize, shortenAddress } from "./describe";
import { SourceMenu } from "./source-menu";
import { SourceBadges } from "./status-badges";

export const KIND_ICONS = {
  text: TextIcon,
  pair: MessagesSquareIcon,
  file: FileTextIcon,
  page: LinkIcon,
  site: GlobeIcon,
};

function Facts({
  source: { kind, title, url, pages, passages, bytes, refreshDays },
}: {
  source: Source;
}): ReactElement {
  const t = useTranslations("knowledge.facts");
  const locale = useLocale();
  const address = url && shortenAddress(url);
  const facts = [
    (kind === "pair" || kind === "text") && t(kind),
    kind === "file" && describeSize(bytes, locale),
    pages && t("pagesRead", { count: pages.ready }),
    !pages && passages > 0 && kind !== "pair" && t("passages", { count: passages }),
    refreshDays !== null && t("refreshed", { days: refreshDays }),
  ].filter((fact) => typeof fact === "string");
  return (
    <p className="text-ink-soft">
      {address && address !== title && (
        <>
          <bdi dir="ltr">{address}</bdi>
          {facts.length > 0 && " · "}
        </>
      )}
      {facts.join(" · ")}
    </p>
  );
}

/** `children` are a site's pages, which show when it is opened. */
export function SourceRow({ source, children }: { source: Source; children?: ReactNode }): ReactElement {
  const { kind, title, error, notes } = source;
  const { openSource } = useBase();
  const [isOpen, setOpen] = useState(false);
  const isSite = kind === "site";
  const Picture = KIND_ICONS[kind];
  return (
    <li>
      <div className="flex items-start gap-3 py-3 ps-4 pe-3">
        <Picture className="mt-0.5 size-4 shrink-0 text-ink-soft" />
        <div className="min-w-0 flex-1 text-[13px] wrap-anywhere">
          <div className="flex flex-wrap items-start gap-x-1.5 gap-y-1">
            <div className="min-w-0 flex-1 basis-36">
              <button
                type="button"
                aria-expanded={isSite ? isOpen : undefined}
                className="flex items-center gap-1 rounded text-start text-sm font-medium hover:text-accent-text"
                onClick={() => (isSite ? setOpen(!isOpen) : openSource(source))}
              >
                <span dir="auto" className="line-clamp-2">
                  {title}
                </span>
                {isSite && (
                  <ChevronRightIcon
                    className={cn("size-4 shrink-0 transition", isOpen ? "rotate-90" : "rtl:rotate-180")}
                  />
                )}
              </button>
              <Facts source={source} />
            </div>
            <SourceBadges source={source} />
          </div>
          {error && <p className="mt-1 text-danger">{error}</p>}
          {notes.length > 0 && <p className={cn("mt-1 text-ink-soft", !isSite && "line-clamp-2")}>{notes.join(" ")}</p>}
        </div>
        <div className="-mt-1.5">
          <SourceMenu source={source} />
        </div>
      </div>
      {isOpen && <div className="px-3 pb-3 sm:ps-11">{children}</div>}
    </li>
  );
}
