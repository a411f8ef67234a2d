import { z } from "zod";
import { fieldError } from "@/lib/core/infra/errors";
import { parseJson } from "@/lib/core/text/parse-json";
import { idSchema, timeSchema, toStorableText } from "@/lib/core/text/schema";
import { MAX_PAGE_SIZE, type Page, type PageQuery } from "./schema";

/**
 * The values by which a list is sorted. A cursor holds those of a page's last item, so the next page begins in the right
 * place even if that item has gone since.
 */
export type Order<Item> = { keySchema: z.ZodType<string[]>; keyOf(item: Item): string[] };

export const keyTextSchema = z.string().transform(toStorableText);

export const BY_NAME: Order<{ name: string; id: string }> = {
  keySchema: z.tuple([keyTextSchema, idSchema]),
  keyOf: ({ name, id }) => [name, id],
};

// PostgreSQL knows no year 0, and no zone that is 16 hours from UTC.
const keyTimeSchema = timeSchema.regex(/^[12].*(Z|[+-](0\d|1[0-5]):\d\d)$/);

/** For a list by one of its items' times, which must be as exact as the database has it. */
export function byTime<Field extends string>(field: Field): Order<Record<Field | "id", string>> {
  return { keySchema: z.tuple([keyTimeSchema, idSchema]), keyOf: (item) => [item[field], item.id] };
}

function readCursor(cursor: string, keySchema: z.ZodType<string[]>): string[] {
  const { data } = keySchema.safeParse(parseJson(Buffer.from(cursor, "base64url").toString()));
  if (!data) throw fieldError("cursor", "This is not the nextCursor of a page of this list.");
  return data;
}

/** The arguments of a SQL function that pages. It is asked for one item more, which shows whether a page follows. */
export function toPageArgs<Item>(
  { q, cursor, limit }: PageQuery,
  { keySchema }: Order<Item>,
): { p_limit: number; p_after: string[] | undefined; p_search: string | undefined } {
  return { p_limit: limit + 1, p_after: cursor ? readCursor(cursor, keySchema) : undefined, p_search: q };
}

export function toPage<Item>(found: Item[], { limit }: PageQuery, { keyOf }: Order<NoInfer<Item>>): Page<Item> {
  const last = found.length > limit ? found[limit - 1] : undefined;
  return {
    items: found.slice(0, limit),
    nextCursor: last ? Buffer.from(JSON.stringify(keyOf(last))).toString("base64url") : null,
  };
}

/** A whole list, in statements that each stay short. */
export async function readAllPages<Item>(readPage: (query: PageQuery) => Promise<Page<Item>>): Promise<Item[]> {
  const all: Item[] = [];
  let cursor: string | undefined;
  do {
    const { items, nextCursor } = await readPage({ cursor, limit: MAX_PAGE_SIZE });
    all.push(...items);
    cursor = nextCursor ?? undefined;
  } while (cursor);
  return all;
}
