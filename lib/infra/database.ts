import type { PostgrestError } from "@supabase/supabase-js";
import type { Database } from "./database.types";
import { AppError, isErrorCode } from "./errors";
import { serviceClient } from "./supabase";

type Functions = Database["public"]["Functions"];
export type Row<Table extends keyof Database["public"]["Tables"]> = Database["public"]["Tables"][Table]["Row"];
type Outcome<Data> = { data: Data; error: null; status: number } | { data: null; error: PostgrestError; status: number };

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
