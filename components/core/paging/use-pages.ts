"use client";

import { useEffect, useEffectEvent, useState } from "react";
import { toQuery } from "@/components/core/api/to-query";
import { type Resource, useResource } from "@/components/core/api/use-resource";
import { usePausedText } from "@/components/ui/use-paused-text";
import type { Page } from "@/lib/core/paging/schema";

export type PageSource<Item> = {
  /** A route that takes `q` and `cursor`. */
  path: string;
  filter?: Record<string, string | undefined>;
  /** The first page, if it came with the screen. */
  first?: Page<Item>;
};

export type Pages<Item> = Omit<Resource<unknown>, "data"> & {
  /** While another loads, the last one stays on show. */
  page: Page<Item> | undefined;
  isLoading: boolean;
  /** There is nothing in the list at all, as opposed to nothing that matches a search. */
  isEmpty: boolean;
  /** What is in the search box. */
  text: string;
  setText(text: string): void;
  /** What `page` is the answer to, once it has loaded. */
  search: string;
  goBack: (() => void) | undefined;
  goOn: (() => void) | undefined;
};

/** One page at a time of a list that the server searches. */
export function usePages<Item>({ path, filter, first }: PageSource<Item>): Pages<Item> {
  const [text, setText] = useState("");
  const search = usePausedText(text);
  // Another search or filter begins at its first page.
  const asked = JSON.stringify([search, filter]);
  const [trail, setTrail] = useState({ asked, cursors: [] as string[] });
  if (trail.asked !== asked) setTrail({ asked, cursors: [] });
  const { cursors } = trail;

  const given = search || cursors.length > 0 ? undefined : first;
  const query = toQuery({ ...filter, q: search, cursor: cursors.at(-1) });
  const { data, error, reload } = useResource<Page<Item>>(given ? undefined : `${path}?${query}`);
  // Whatever changes a row refreshes the screen, which brings a new first page. The page on show is then stale too.
  const reloadAfter = useEffectEvent((_first: unknown) => reload());
  useEffect(() => reloadAfter(first), [first]);

  const loaded = given ?? data;
  const [page, setPage] = useState(loaded);
  if (loaded && loaded !== page) setPage(loaded);
  const next = page?.nextCursor;
  const turnTo = (to: string[]) => () => loaded && setTrail({ asked, cursors: to });
  return {
    page,
    isLoading: !loaded && !error,
    isEmpty: loaded?.items.length === 0 && !text && !search && cursors.length === 0,
    error,
    reload,
    text,
    setText,
    search,
    goBack: cursors.length > 0 ? turnTo(cursors.slice(0, -1)) : undefined,
    goOn: next ? turnTo([...cursors, next]) : undefined,
  };
}
