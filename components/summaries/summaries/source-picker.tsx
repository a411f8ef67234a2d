"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useId, useState } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { Checkbox } from "@/components/ui/checkbox";
import { Skeleton } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { Card } from "@/components/ui/section";
import { usePausedText } from "@/components/ui/use-paused-text";

export type Picked = { id: string; title: string };

type PickerProps = {
  label: string;
  kind: "chats" | "summaries";
  /** With 1, choosing replaces the choice. */
  max: number;
  pathFor(search: string): string;
  picked: Picked[];
  onChange(picked: Picked[]): void;
};
type Listing = Picked[] | { conversations: Picked[] } | { summaries: Picked[] };

const itemsOf = (listing: Listing): Picked[] =>
  Array.isArray(listing) ? listing : "summaries" in listing ? listing.summaries : listing.conversations;

export function SourcePicker({ label, kind, max, pathFor, picked, onChange }: PickerProps): ReactElement {
  const t = useTranslations("summaries.picker");
  const group = useId();
  const [typed, setTyped] = useState("");
  const search = usePausedText(typed);
  const { data, error, reload } = useResource<Listing>(pathFor(search));
  const found = data ? itemsOf(data) : [];
  // What has been chosen stays in sight, whatever the search.
  const items = [...picked.filter(({ id }) => !found.some((item) => item.id === id)), ...found];
  return (
    <fieldset className="grid min-w-0 grid-cols-1 gap-2">
      <legend className="mb-1.5 text-sm font-medium">{label}</legend>
      <Input
        type="search"
        aria-label={t(`${kind}.search`)}
        placeholder={t(`${kind}.search`)}
        maxLength={200}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      <Card className="grid max-h-64 grid-cols-1 gap-3 overflow-y-auto p-3.5 wrap-anywhere empty:hidden">
        {items.map((item) => {
          const others = picked.filter(({ id }) => id !== item.id);
          const isPicked = others.length < picked.length;
          return (
            <Checkbox
              key={item.id}
              type={max === 1 ? "radio" : "checkbox"}
              name={group}
              checked={isPicked}
              disabled={max > 1 && others.length >= max}
              onChange={() => onChange(max === 1 ? [item] : isPicked ? others : [...others, item])}
            >
              <bdi>{item.title}</bdi>
            </Checkbox>
          );
        })}
        {!data && !error && <Skeleton className="h-5" />}
        {data && items.length === 0 && (
          <p className="text-sm text-ink-soft">{search ? t("noMatch") : t(`${kind}.empty`)}</p>
        )}
      </Card>
    </fieldset>
  );
}
