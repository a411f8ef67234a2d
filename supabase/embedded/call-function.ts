import postgres, { type Sql } from "postgres";
import type { FunctionAnswer as Answer, CallFunction } from "@/lib/core/infra/supabase";

type Signature = { types: Record<string, string>; isVoid: boolean; isList: boolean };

/** PostgREST's statuses, by error code or by its class. Any other error is a 400. */
const STATUSES: [RegExp, number][] = [
  [/^2350[35]/, 409],
  [/^42501/, 403],
  [/^42(883|P01)/, 404],
  [/^(08|53)/, 503],
  [/^(09|25|2D|38|39|3B|40|5[4578]|F0|HV|P0(?!001)|XX)/, 500],
];

const refuse = (status: number, code: string, message: string, details?: string, hint?: string): Answer => ({
  status,
  text: JSON.stringify({ code, message, details: details || null, hint: hint || null }),
});

export const NO_ANSWER = refuse(503, "PGRST000", "The database is not answering.");

function describeError(error: unknown): Answer {
  if (!(error instanceof postgres.PostgresError)) return NO_ANSWER;
  const { code, message, detail, hint } = error;
  const status = Number(/^PT(\d{3})$/.exec(code)?.[1] ?? STATUSES.find(([codes]) => codes.test(code))?.[1] ?? 400);
  return refuse(status, code, message, detail, hint);
}

function listKeys(json: string): string[] | undefined {
  try {
    return Object.keys(JSON.parse(json));
  } catch {
    return undefined;
  }
}

async function readSignature(sql: Sql, name: string): Promise<Signature | undefined> {
  const [found] = await sql<Signature[]>`
    select prorettype = 'void'::regtype as "isVoid", proretset as "isList", (
      select coalesce(jsonb_object_agg(arg, format_type(type, null)), '{}')
      from unnest(proargnames, proargtypes::oid[]) as args(arg, type) where type is not null) as types
    from pg_proc where pronamespace = 'public'::regnamespace and proname = ${name}`;
  return found;
}

/** Every name in it has been found in the catalogue. */
function writeCall(name: string, keys: string[], { types, isList }: Signature): string {
  const call = `public."${name}"(${keys.map((key) => `"${key}" => given."${key}"`).join(", ")})`;
  const columns = keys.map((key) => `"${key}" ${types[key]}`).join(", ") || "none text";
  const result = isList ? `(select coalesce(json_agg(item), '[]') from ${call} item)` : `to_json(${call})`;
  return `select ${result}::text
    from set_config('request.headers', $2, true), json_to_record($1::text::json) as given(${columns})`;
}

/**
 * The server's own `rpc` calls, each as one prepared statement, in the way that PostgREST makes them. Lite spends a dozen
 * round trips on one. `sql` must be connected as service_role, so that the functions' grants hold.
 */
export function createFunctionCaller(sql: Sql): CallFunction {
  const signatures = new Map<string, Signature>();

  async function call(name: string, args: string, headers: string): Promise<Answer> {
    const keys = listKeys(args);
    if (!keys) return refuse(400, "PGRST102", "Empty or invalid json");
    const fits = (signature?: Signature): boolean => keys.every((key) => Object.hasOwn(signature?.types ?? {}, key));
    const known = signatures.get(name);
    // A migration may have added an argument since it was read.
    const signature = known && fits(known) ? known : await readSignature(sql, name);
    if (!signature || !fits(signature)) return refuse(404, "PGRST202", `Could not find the function public.${name}`);
    signatures.set(name, signature);
    const [row] = await sql.unsafe(writeCall(name, keys, signature), [args, headers], { prepare: true }).values();
    return signature.isVoid ? { status: 204, text: "" } : { status: 200, text: row?.[0] ?? "null" };
  }

  return (name, args, headers) =>
    call(name, args, JSON.stringify(headers)).catch((error: unknown) => {
      const answer = describeError(error);
      if (answer.status === 404) signatures.delete(name);
      return answer;
    });
}
