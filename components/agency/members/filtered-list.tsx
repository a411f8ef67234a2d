"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/field";
import { Card } from "@/components/ui/section";
import { foldForSearch } from "@/lib/core/text/schema";

const PAGE_SIZE = 25;
const SEARCH_FROM = 8;

type ListProps<Item> = {
  items: Item[];
  /** As in `PagedList`. */
  noun: string;
  textOf(item: Item): string;
  children(item: Item): ReactNode;
};

/** A list that gains a search box and a "show more" button as it grows. */
export function FilteredList<Item>({ items, noun, textOf, children }: ListProps<Item>): ReactElement {
  const t = useTranslations();
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(PAGE_SIZE);
  const wanted = foldForSearch(search.trim());
  const matches = items.filter((item) => foldForSearch(textOf(item)).includes(wanted));
  return (
    <div className="grid grid-cols-1 gap-3">
      {(items.length >= SEARCH_FROM || search) && (
        <Input
          type="search"
          aria-label={t("common.list.search", { noun })}
          placeholder={t("people.searchAmong", { count: String(items.length), noun })}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <Card>
        {matches.length === 0 && (
          <p className="p-6 text-center text-sm text-ink-soft">{t("common.list.noMatch", { noun })}</p>
        )}
        <ul className="divide-y">{matches.slice(0, shown).map((item) => children(item))}</ul>
      </Card>
      {matches.length > shown && (
        <Button className="justify-self-center" onClick={() => setShown(shown * 3)}>
          {t("common.showMore")}
        </Button>
      )}
    </div>
  );
}
