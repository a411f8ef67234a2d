import pLimit from "p-limit";
import postgres, { type Sql } from "postgres";
import { ANSWER_MS, type CallFunction } from "@/lib/core/infra/supabase";
import { createFunctionCaller, NO_ANSWER } from "./call-function";

const CONNECTIONS = 20;
/** What Supabase allows a statement of the Data API, so that nothing works here that would fail there. */
export const TIME_LIMIT = { statement_timeout: 8000 };
export const POOL_OPTIONS = { onnotice: (): void => {}, max_lifetime: null, idle_timeout: 0 };

type Pool = { sql: Sql; call: CallFunction };

/**
 * Calls SQL functions as service_role. The pool is replaced when one of its connections drops, since the driver would
 * reuse that connection with unsent statements still in its buffer.
 */
export function openFunctionCaller(databaseUrl: string): { call: CallFunction; close(): Promise<void> } {
  let current: Pool | undefined;

  function openPool(): Pool {
    const sql = postgres(databaseUrl, {
      ...POOL_OPTIONS,
      max: CONNECTIONS,
      connection: { role: "service_role", ...TIME_LIMIT },
      onclose() {
        if (current?.sql !== sql) return;
        current = undefined;
        void sql.end({ timeout: 0 });
      },
    });
    return { sql, call: createFunctionCaller(sql) };
  }

  // One statement at a time on each connection, or a call that waits for a lock would hold up those queued behind it.
  const whenFree = pLimit(CONNECTIONS);

  // PostgreSQL's own limit does not count the wait for a connection, and a frozen server enforces none.
  const call: CallFunction = (name, args, headers) =>
    new Promise((resolve) => {
      let isGivenUp = false;
      const timer = setTimeout(() => {
        isGivenUp = true;
        resolve(NO_ANSWER);
      }, ANSWER_MS);
      void whenFree(async () => {
        if (isGivenUp) return;
        current ??= openPool();
        resolve(await current.call(name, args, headers));
        clearTimeout(timer);
      });
    });

  return { call, close: async () => current?.sql.end({ timeout: 2 }) };
}
