import { setTimeout as sleep } from "node:timers/promises";
import type { PostgrestError } from "@supabase/supabase-js";
import type { Database } from "./database.types";
import { AppError, isErrorCode } from "./errors";
import { serviceClient } from "./supabase";

type Functions = Database["public"]["Functions"];
export type Row<Table extends keyof Database["public"]["Tables"]> = Database["public"]["Tables"][Table]["Row"];
type Outcome<Data> =
  { data: Data; error: null; status: number } | { data: null; error: PostgrestError; status: number };

/** Awaits a query. A refusal raised by `private.refuse` comes out as the same code and sentence. */
export async function unwrap<Data>(query: PromiseLike<Outcome<Data>>): Promise<Data> {
  const outcome = await query;
  if (outcome.error === null) return outcome.data;
  const { error, status } = outcome;
  if (isErrorCode(error.hint)) {
    const details = error.details ? [{ field: error.details, message: error.message }] : undefined;
    throw new AppError(error.hint, error.message, { details });
  }
  // `details` can quote the row, so it is left out of what gets logged.
  const cause = new Error(`${error.code || status}: ${error.message}`);
  if (status === 0 || status >= 500 || /^(08|40|53|57)/.test(error.code)) {
    throw new AppError("unavailable", "The database did not answer. Try again in a moment.", { retryAfter: 2, cause });
  }
  throw cause;
}

/** Calls one of our SQL functions as the server. Each checks its own actor. */
export function callFunction<Name extends keyof Functions>(
  name: Name,
  args: Functions[Name]["Args"],
): Promise<Functions[Name]["Returns"]> {
  const query: unknown = serviceClient().rpc(name, args as never);
  return unwrap(query as PromiseLike<Outcome<Functions[Name]["Returns"]>>);
}

/** Lite and PostgREST spell a time differently, so none goes out as it came. */
export const toIso = (time: string | null): string | null => time && new Date(time).toISOString();

const PAGE_ROWS = 1000;

/** Reads an ordered query to its end: the Data API cuts a reply at 1,000 rows without saying so. */
export async function unwrapAll<Item>(query: {
  range(from: number, to: number): PromiseLike<Outcome<Item[]>>;
}): Promise<Item[]> {
  const items: Item[] = [];
  for (;;) {
    const page = await unwrap(query.range(items.length, items.length + PAGE_ROWS - 1));
    items.push(...page);
    if (page.length < PAGE_ROWS) return items;
  }
}

const INSIST_MS = 120_000;

/** Repeats an idempotent call while the database is away, for what cannot be asked of the user again. */
export async function insist<Result>(call: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + INSIST_MS;
  for (let wait = 100; ; wait = Math.min(wait * 2, 2000)) {
    try {
      return await call();
    } catch (error) {
      if (!AppError.is(error, "unavailable") || Date.now() > deadline) throw error;
      await sleep(wait);
    }
  }
}
