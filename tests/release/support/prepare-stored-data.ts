import type { Sql } from "postgres";
import type { Json } from "@/tests/support/client";
import { type Question, readRows } from "./read-stored-data";

/** Migrations keep these two as a part of the schema, and may change them. */
const NOT_DATA = ["private.exports", "private.export_omissions"];

const listColumns = (sql: Sql) => sql`
  select table_schema || '.' || table_name as table, column_name as name, data_type as type
  from information_schema.columns join information_schema.tables using (table_schema, table_name)
  where table_type = 'BASE TABLE' and is_generated = 'NEVER'
    and (table_schema in ('public', 'private') or table_name = 'users' and column_name in ('id', 'email', 'encrypted_password'))
  order by 1, ordinal_position`;

/**
 * Makes the data read the same on any later day. Every time moves back four years (which keeps 29 February), out of
 * "this month" and every other window, and what would expire moves far ahead instead. Nothing else is touched.
 */
export async function ageData(sql: Sql) {
  const times = (await listColumns(sql)).filter(({ type }) => /^(timestamp|date)/.test(type));
  await sql.begin(async (transaction) => {
    // Triggers would refuse the change or count it. This role silences all but those that are always on.
    await transaction`set local session_replication_role = replica`;
    const always =
      await transaction`select tgrelid::regclass::text as table, tgname from pg_trigger where tgenabled = 'A'`;
    for (const { table, tgname } of always) await transaction.unsafe(`alter table ${table} disable trigger ${tgname}`);
    for (const { table, name } of times) {
      const expires = /^(expires_at|period_ends_at)$/.test(name) && table !== "public.usage_reservations";
      await transaction.unsafe(`update ${table} set ${name} = ${name} + interval '${expires ? 400 : -4} years'`);
    }
    for (const { table, tgname } of always)
      await transaction.unsafe(`alter table ${table} enable always trigger ${tgname}`);
  });
}

export async function readTables(sql: Sql) {
  const tables = [];
  for (const [table, found] of Map.groupBy(await listColumns(sql), (column) => column.table)) {
    if (NOT_DATA.includes(table)) continue;
    const columns = found.map(({ name }) => name);
    const rows = await readRows(sql, table, columns);
    if (rows.length === 0) throw new Error(`The tour left no row in ${table}.`);
    tables.push({ table, columns, rows });
  }
  return tables;
}

/** Every way to read what the tour stored. */
export async function listQuestions(sql: Sql, { tenantId, workspaceId, summaryId }: Json): Promise<Question[]> {
  const idsOf = async (table: string) =>
    (await sql`select id from ${sql(table)} where tenant_id = ${tenantId} order by id`).map(({ id }) => id);
  const each = async (table: string, ...paths: string[]) =>
    (await idsOf(table)).flatMap((id) => paths.map((path) => path.replace("{id}", id)));
  const [{ month }] = await sql`select to_char(max(month), 'YYYY-MM') as month from usage_months`;
  const here = `workspaceId=${workspaceId}`;
  const admin = (...paths: string[]) => paths.map((path) => `/api/admin/${path}`);

  const paths = {
    member: [
      ...["me", "workspaces", "api-keys", "provider-keys", "tokens", "usage", "alerts"].map((path) => `/api/${path}`),
      ...["brand/logo", "brand/icon", "summaries", "glossary"].map((path) => `/api/${path}`),
      "/api/conversations",
      "/api/conversations/search?q=wording",
      "/api/conversations/search?q=thought",
      ...(await each(
        "conversations",
        ...["", "/export?format=json", "/export?format=md"].map((end) => `/api/conversations/{id}${end}`),
      )),
      ...(await each("attachments", "/api/attachments/{id}")),
      ...(await each("summaries", "/api/summaries/{id}")),
      `/api/summaries/${summaryId}/claims`,
      ...(await each("claims", "/api/claims/{id}", "/api/claims/{id}/relations")),
      ...(await each("claim_jobs", "/api/jobs/{id}")),
    ],
    owner: [
      "/api/alerts",
      ...admin("api-keys", "key-links", "members", "invitations", "signup-domains", "branding", "domains", "legal"),
      ...admin("budgets", "prices", "models", "fallbacks", "billing", "audit", "audit/export"),
      ...admin("prompt", `prompt?${here}`, "prompt/versions", `prompt/versions?${here}`, `prompt/cases?${here}`),
      ...admin(...(await each("eval_runs", "prompt/runs/{id}"))),
      ...admin(`reports/usage?month=${month}`, `reports/export?by=call&month=${month}`),
      ...admin(`reports/statements/${workspaceId}?month=${month}`),
    ],
    founder: admin("api-keys", "members"),
    operator: [
      ...admin("api-keys"),
      ...["agencies", "plans", `margins?month=${month}`].map((path) => `/api/operator/${path}`),
    ],
  };
  return Object.entries(paths).flatMap(([who, list]) => list.map((path) => ({ who, path })));
}
