import { setTimeout as sleep } from "node:timers/promises";
import type { PostgrestError } from "@supabase/supabase-js";
import type { Database } from "./database.types";
import { AppError, isErrorCode } from "./errors";
import { type Phrase, phrase } from "./phrase";
import { sendToFunction } from "./supabase";

type Functions = Database["public"]["Functions"];
export type Row<Table extends keyof Database["public"]["Tables"]> = Database["public"]["Tables"][Table]["Row"];
type Fault = Partial<Pick<PostgrestError, "code" | "details" | "hint">> & { message: string };
type Outcome<Data> = { data: Data; error: null; status: number } | { data: null; error: Fault; status: number };

/** The detail of a refusal that has a phrase is JSON. Any other names the field at fault, if there is one. */
function readDetail(detail: string): { field: string; phrase?: Phrase } {
  return detail.startsWith("{") ? JSON.parse(detail) : { field: detail };
}

/** A refusal raised by `private.refuse` comes out as the same code and sentence. */
function explainFault({ code = "", message, details, hint = "" }: Fault, status: number): Error {
  if (isErrorCode(hint)) {
    const { field, phrase } = readDetail(details ?? "");
    return new AppError(hint, message, { phrase, details: field ? [{ field, message, phrase }] : undefined });
  }
  // `details` can quote the row, so it is left out of what gets logged.
  const cause = new Error(`${code || status}: ${message}`);
  // The Data API knows a new function only a moment after its migration, and until then answers PGRST202.
  if (status === 0 || status >= 500 || /^(08|40|53|57|PGRST202)/.test(code)) {
    return new AppError("unavailable", phrase("errors.database"), { retryAfter: 2, cause });
  }
  return cause;
}

/** Awaits a query, and throws if it failed. */
export async function unwrap<Data>(query: PromiseLike<Outcome<Data>>): Promise<Data> {
  const outcome = await query;
  if (outcome.error === null) return outcome.data;
  throw explainFault(outcome.error, outcome.status);
}

/** Calls one of our SQL functions as the server. Each checks its own actor. */
export async function callFunction<Name extends keyof Functions>(
  name: Name,
  args: Functions[Name]["Args"],
): Promise<Functions[Name]["Returns"]> {
  const { status, text } = await sendToFunction(name, args);
  if (status === 0) throw explainFault({ message: text }, status);
  let answer: Functions[Name]["Returns"];
  try {
    answer = JSON.parse(text || "null");
  } catch {
    // A proxy's own page. The parser's message would quote it.
    throw explainFault({ message: "The answer was not JSON." }, status);
  }
  if (status >= 300) throw explainFault({ message: "", ...(answer as Partial<Fault>) }, status);
  return answer;
}

/** Lite and PostgREST spell a time differently, so none goes out as it came. */
export const toIso = (time: string | null): string | null => time && new Date(time).toISOString();

export const PAGE_ROWS = 1000;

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
