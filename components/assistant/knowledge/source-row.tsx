"use client";

import { ChevronRightIcon, FileTextIcon, GlobeIcon, LinkIcon, MessagesSquareIcon, TextIcon } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { cn } from "@/components/ui/cn";
import { count } from "@/components/ui/count";
import type { Source } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";
import { describeRefresh, describeSize, shortenAddress } from "./describe";
import { SourceMenu } from "./source-menu";
import { SourceBadges } from "./status-badges";

export const KIND_ICONS = {
  text: TextIcon,
  pair: MessagesSquareIcon,
  file: FileTextIcon,
  page: LinkIcon,
  site: GlobeIcon,
};

function listFacts({ kind, title, url, pages, passages, bytes, refreshDays }: Source): string[] {
  const address = url && shortenAddress(url);
  return [
    address !== title && address,
    kind === "pair" && "Q&A",
    kind === "text" && "Text",
    kind === "file" && describeSize(bytes),
    pages && `${count(pages.ready, "page")} read`,
    !pages && passages > 0 && kind !== "pair" && count(passages, "passage"),
    refreshDays !== null && `refreshed ${describeRefresh(refreshDays).toLowerCase()}`,
  ].filter((fact) => typeof fact === "string");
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
      <div className="flex items-start gap-3 py-3 pr-3 pl-4">
        <Picture className="mt-0.5 size-4 shrink-0 text-ink-soft" />
        <div className="min-w-0 flex-1 text-[13px] wrap-anywhere">
          <div className="flex flex-wrap items-start gap-x-1.5 gap-y-1">
            <div className="min-w-0 flex-1 basis-36">
              <button
                type="button"
                aria-expanded={isSite ? isOpen : undefined}
                className="flex items-center gap-1 rounded text-left text-sm font-medium hover:text-accent-text"
                onClick={() => (isSite ? setOpen(!isOpen) : openSource(source))}
              >
                <span dir="auto" className="line-clamp-2">
                  {title}
                </span>
                {isSite && <ChevronRightIcon className={cn("size-4 shrink-0 transition", isOpen && "rotate-90")} />}
              </button>
              <p className="text-ink-soft">{listFacts(source).join(" · ")}</p>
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
      {isOpen && <div className="px-3 pb-3 sm:pl-11">{children}</div>}
    </li>
  );
}
