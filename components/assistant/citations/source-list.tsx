"use client";

import { FileTextIcon, GlobeIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { numberOf, type SourcePart } from "@/lib/assistant/citations/schema";
import { SourcePopover } from "./lazy-source-popover";
import type { SourceGroup } from "./source-popover";
import { usePlace } from "./use-place";

function groupByPlace(sources: SourcePart[]): SourceGroup[] {
  const groups = new Map<string, SourceGroup>();
  for (const source of sources) {
    const { page, slide, sheet } = source.providerMetadata.citation;
    const key = JSON.stringify([source.sourceId, page, slide, sheet]);
    const known = groups.get(key);
    groups.set(key, known ? [...known, source] : [source]);
  }
  return [...groups.values()];
}

function SourceChip({ group }: { group: SourceGroup }): ReactElement {
  const [source] = group;
  const place = usePlace(source);
  const Icon = source.type === "source-url" ? GlobeIcon : FileTextIcon;
  return (
    <SourcePopover sources={group}>
      <button
        type="button"
        className="flex h-8 max-w-full items-center gap-1.5 rounded-lg border bg-surface px-2.5 text-[13px] transition hover:bg-muted aria-expanded:bg-muted"
      >
        <span className="max-w-24 shrink-0 truncate font-medium text-accent-text tabular-nums">
          {group.map(numberOf).join(", ")}
        </span>
        <Icon className="size-3.5 shrink-0 text-ink-soft" />
        <span dir="auto" className="truncate">
          {source.title}
        </span>
        <span className="max-w-32 shrink-0 truncate text-ink-soft empty:hidden">{place}</span>
      </button>
    </SourcePopover>
  );
}

/** What a reply cites, to stand under it. */
export function SourceList({ sources }: { sources: SourcePart[] }): ReactElement | null {
  const t = useTranslations("chat.sources");
  if (sources.length === 0) return null;
  return (
    <ul aria-label={t("label")} className="mt-1 flex flex-wrap gap-1.5">
      {groupByPlace(sources).map((group) => (
        <li key={numberOf(group[0])} className="max-w-full sm:max-w-80">
          <SourceChip group={group} />
        </li>
      ))}
    </ul>
  );
}
