import { ms, ratio, table } from "../support/format";
import type { Rig } from "../support/start-rig";
import { median } from "../support/statistics";

export const title = "The usage screen as the ledger grows";

const ROWS = Number(process.env.BENCH_LEDGER_ROWS ?? 1_000_000);
const ROUNDS = 50;
const MONTH = "2026-03";

/** One month of a tenant with 50 members, 10 workspaces, 8 models and 5 keys, rolled up by the ledger's own trigger. */
async function fillLedger({ world }: Rig, rows: number) {
  const { id, owner } = await world.createAgency();
  await world.sql.begin(async (sql) => {
    await sql`set local work_mem = '256MB'`;
    await sql`
      insert into usage_events (id, tenant_id, workspace_id, member_id, key_id, key_scope, model, purpose, input_tokens,
        cached_tokens, cache_write_tokens, output_tokens, reasoning_tokens, is_estimate, cost_usd, latency_ms, outcome, created_at)
      select (left(${id}, 24) || lpad(to_hex(n), 12, '0'))::uuid, ${id}::text::uuid,
        case n % 10 when 0 then ${owner.workspaceId}::uuid else md5('w' || n % 10)::uuid end, md5('m' || n % 50)::uuid,
        md5('k' || n % 5)::uuid, 'tenant', 'openai/model-' || n / 10 % 8, 'chat', 900, 0, 0, 300, 0, false, 0.00525, 800, 'ok',
        ${`${MONTH}-01T00:00:00Z`}::timestamptz + interval '31 days' * (n::float / ${rows}::int)
      from generate_series(0, ${rows}::int - 1) n`;
  });
  const args = [id, owner.id] as const;
  return {
    "Usage, in Postgres": () => world.sql`select get_usage_report(${args[0]}, ${args[1]}, ${`${MONTH}-01`})`,
    "Usage, through the API": () => owner.must("GET", `/api/admin/reports/usage?month=${MONTH}`),
    "A statement, through the API": () =>
      owner.must("GET", `/api/admin/reports/statements/${owner.workspaceId}?month=${MONTH}`),
  };
}

async function timeQueries(rig: Rig, rows: number) {
  const queries = await fillLedger(rig, rows);
  await rig.world.sql`analyze usage_days`;
  const times = new Map<string, number>();
  for (const [name, query] of Object.entries(queries)) {
    const samples: number[] = [];
    while (samples.length < 2 * ROUNDS) {
      const start = performance.now();
      await query();
      samples.push(performance.now() - start);
    }
    // The first half warms the caches and the compiler.
    times.set(name, median(samples.slice(ROUNDS)));
  }
  return times;
}

export async function measure(rig: Rig) {
  // The small ledger is timed before the large one exists, so that it gains from the smaller table.
  const sizes = [Math.round(ROWS / 10), ROWS] as const;
  const small = await timeQueries(rig, sizes[0]);
  const large = await timeQueries(rig, sizes[1]);
  return table(
    [`Median of ${ROUNDS}`, ...sizes.map((rows) => `${rows.toLocaleString("en")} rows`), "Ratio"],
    [...large].map(([name, time]) => [name, ms(small.get(name) ?? Number.NaN), ms(time), ratio(time, small.get(name))]),
  );
}
