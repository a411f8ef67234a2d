"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useRef } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { Card } from "@/components/ui/section";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import { MAX_SEARCH_LENGTH } from "@/lib/core/paging/schema";
import type { Pages } from "./use-pages";

const SEARCH_FROM = 8;

type ListProps<Item> = {
  pages: Pages<Item>;
  /** What is listed, in the plural and in the page's language. In Arabic it has the article. */
  noun: string;
  /** Rows that are not the server's, to stand above its first page. */
  leading?: ReactNode[];
  children(item: Item): ReactNode;
};

/** A list that gains a search box, and buttons to turn the page, as it grows. */
export function PagedList<Item>({ pages, noun, leading = [], children }: ListProps<Item>): ReactElement {
  const t = useTranslations("common");
  const { page, isLoading, error, reload, text, setText, search, goBack, goOn } = pages;
  const rows = [...(goBack ? [] : leading), ...(page?.items.map((item) => children(item)) ?? [])];
  const isSearchable = text || search || isLoading || goBack || goOn || rows.length >= SEARCH_FROM;
  const searchBox = useRef<HTMLInputElement>(null);
  function turn(go: (() => void) | undefined): void {
    go?.();
    // A page is read from its top.
    searchBox.current?.scrollIntoView({ block: "nearest" });
  }
  return (
    <div {...useKeptFocus()} className="grid grid-cols-1 gap-3 outline-none">
      {page && isSearchable && (
        <Input
          ref={searchBox}
          className="scroll-mt-20"
          type="search"
          aria-label={t("list.search", { noun })}
          placeholder={t("list.search", { noun })}
          maxLength={MAX_SEARCH_LENGTH}
          value={text}
          onChange={({ target }) => setText(target.value)}
          // In a dialog, Enter would send the form around the list.
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        />
      )}
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {!page && !error && <Skeleton className="h-32 rounded-xl" />}
      {page && !error && (
        <Card aria-busy={isLoading}>
          {rows.length === 0 && (
            <p role="status" className="p-6 text-center text-sm text-ink-soft">
              {t(goBack ? "list.noMore" : search ? "list.noMatch" : "list.empty", { noun })}
            </p>
          )}
          <ul className="divide-y">{rows}</ul>
        </Card>
      )}
      {(goBack || goOn) && (
        <nav aria-label={t("list.pages", { noun })} className="flex justify-between gap-2">
          <Button size="small" disabled={!goBack} onClick={() => turn(goBack)}>
            {t("previous")}
          </Button>
          <Button size="small" disabled={!goOn} onClick={() => turn(goOn)}>
            {t("next")}
          </Button>
        </nav>
      )}
    </div>
  );
}
