"use client";

import { type ReactElement, type ReactNode, useId } from "react";
import { basePath } from "@/components/assistant/knowledge/describe";
import { useResource } from "@/components/core/api/use-resource";
import { Input } from "@/components/ui/field";
import { usePausedText } from "@/components/ui/use-paused-text";
import type { Source } from "@/lib/assistant/knowledge/schema";
import { MAX_SEARCH_LENGTH, type Page } from "@/lib/core/paging/schema";

function Suggestions({ baseId, search }: { baseId: string; search: string }): ReactNode {
  const query = new URLSearchParams({ status: "ready", q: search.slice(0, MAX_SEARCH_LENGTH) });
  const { data } = useResource<Page<Source>>(`${basePath(baseId)}/sources?${query}`);
  // A site has no passages of its own. Its pages are listed.
  return data?.items.map(
    ({ id, kind, title, url }) =>
      kind !== "site" && <option key={id} value={url ?? title} label={url ? title : undefined} />,
  );
}

type SourceProps = { label: string; baseIds: string[]; value: string; onChange(value: string): void };

/** Names a source by its title, or a page by its address. Those of the given bases are offered as one types. */
export function SourceInput({ label, baseIds, value, onChange }: SourceProps): ReactElement {
  const listId = useId();
  const search = usePausedText(value);
  return (
    <>
      <Input
        aria-label={label}
        required
        list={listId}
        autoComplete="off"
        placeholder="Pick a source, or type its title"
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
      <datalist id={listId}>
        {baseIds.map((baseId) => (
          <Suggestions key={baseId} baseId={baseId} search={search} />
        ))}
      </datalist>
      <p className="px-1 text-[13px] text-ink-soft">
        {baseIds.length > 0
          ? "Passes when the search for this message finds a passage of this source. Otherwise it blocks publishing."
          : "This assistant has no knowledge yet, so the check will fail."}
      </p>
    </>
  );
}
