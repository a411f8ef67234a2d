// Agencies that have grown large, under the time limit of Supabase's Data API.
import type { TransactionSql } from "postgres";
import { afterAll, beforeAll, expect, test } from "vitest";
import { addChats, addLedger, addSignIns, addSpenders, addSummaries, inBulk } from "@/tests/support/bulk-data";
import { waitFor } from "@/tests/support/livery";
import { PASSWORD, startWorld, type World } from "@/tests/support/world";

let world: World;
beforeAll(async () => {
  world = await startWorld();
  for (const job of ["finish-erasures", "send-alerts"]) await world.unschedule(job);
});
afterAll(() => world?.close());

const count = async (table: string, column: string, id: string): Promise<number> =>
  (await world.sql`select count(*)::int from ${world.sql(table)} where ${world.sql(column)} = ${id}`)[0].count;
const countSignIns = async (id: string): Promise<number> =>
  (await world.sql`select count(*)::int from auth.audit_log_entries where payload ->> 'actor_id' = ${id}`)[0].count;

test.concurrent("a statement of the Data API ends after 8 seconds, for the server and for a member", async () => {
  const { SUPABASE_URL, SUPABASE_SECRET_KEY, SUPABASE_PUBLISHABLE_KEY } = world.livery.project;
  await world.sql.unsafe(`
    create function public.dawdle() returns boolean language sql as 'select true from pg_sleep(60)';
    grant execute on function public.dawdle to service_role, authenticated;
    create policy slow on audit_events as restrictive for select to authenticated using (public.dawdle());`);
  const asMember = { apikey: SUPABASE_PUBLISHABLE_KEY, authorization: `Bearer ${world.operator.token}` };
  const answers = await Promise.all([
    fetch(`${SUPABASE_URL}/rest/v1/rpc/dawdle`, {
      method: "POST",
      headers: { apikey: SUPABASE_SECRET_KEY },
      body: "{}",
    }),
    fetch(`${SUPABASE_URL}/rest/v1/audit_events`, { headers: asMember }),
  ]);
  for (const answer of answers) expect(await answer.text()).toContain("statement timeout");
});

test.concurrent("an agency with 250,000 claims is erased", async () => {
  const { id, slug, owner } = await world.createAgency();
  await inBulk(world, (sql) => addSummaries(sql, owner.id, { summaries: 500, claimsEach: 500 }));
  expect(await count("claims", "tenant_id", id)).toBe(250_000);
  await owner.must("POST", "/api/admin/erase", { password: PASSWORD, slug });
  await waitFor("the erasure", async () => (await count("tenants", "id", id)) === 0, 300_000);
  expect(await count("claims", "tenant_id", id)).toBe(0);
}, 360_000);

test("a member with 200,000 ledger rows goes at once, and their rows are cleared without the tenant's lock", async () => {
  const { id, owner, addMember } = await world.createAgency();
  const member = await addMember();
  await inBulk(world, async (sql) => {
    await addLedger(sql, member.id, 200_000);
    await addChats(sql, member.id, { chats: 50, messagesEach: 20 });
    await addSignIns(sql, [member.id, owner.id], 60_000);
  });
  const signIns = await countSignIns(owner.id);

  await world.sql`select remove_member(${id}, ${owner.id}, ${member.id})`;
  expect((await member.get("/api/me")).status).toBe(401);
  expect(await count("usage_events", "member_id", member.id)).toBeGreaterThan(0);
  expect(await countSignIns(member.id)).toBeGreaterThan(0);

  await world.sql.begin(async (sql: TransactionSql) => {
    await sql`select from tenants where id = ${id} for no key update`;
    await world.runJob("finish-erasures");
  });
  for (const table of ["usage_events", "messages", "conversations"])
    expect(await count(table, "member_id", member.id), table).toBe(0);
  expect(await count("usage_events", "tenant_id", id)).toBe(200_000);
  expect([await countSignIns(member.id), await countSignIns(owner.id)]).toEqual([0, signIns]);
}, 360_000);

test("the rest of a removal follows at once, without waiting for the schedule", async () => {
  const { owner, addMember } = await world.createAgency();
  const member = await addMember();
  await inBulk(world, (sql) => addSignIns(sql, [member.id], 100));
  await owner.must("DELETE", `/api/admin/members/${member.id}`);
  await expect.poll(() => countSignIns(member.id)).toBe(0);
});

test("deleting a large workspace takes several batches, can be taken up again, and loses no chat", async () => {
  const { id, owner, addClient } = await world.createAgency();
  const [leaving, staying] = [await addClient(), await addClient()];
  const member = await leaving.addMember();
  await inBulk(world, async (sql) => {
    await addChats(sql, member.id, { chats: 20_000, messagesEach: 0 });
    await addSummaries(sql, member.id, { summaries: 20, claimsEach: 500 });
  });
  const [{ hasMore }] = await world.sql`
    select continue_workspace_deletion(${id}, ${owner.id}, ${leaving.id}, true, ${staying.id}) as "hasMore"`;
  expect(hasMore).toBe(true);

  await owner.must("DELETE", `/api/admin/workspaces/${leaving.id}?withContents=true&moveTo=${staying.id}`);
  expect(await count("workspaces", "id", leaving.id)).toBe(0);
  expect(await count("conversations", "workspace_id", staying.id)).toBe(20_000);
  expect(await count("claims", "tenant_id", id)).toBe(0);
});

test("clearing up after a member waits for no row that someone else holds, and comes back for it", async () => {
  const { id, owner, addMember } = await world.createAgency();
  const member = await addMember();
  await inBulk(world, (sql) => addSummaries(sql, member.id, { summaries: 1, claimsEach: 10 }));
  await world.sql.begin(async (sql) => {
    await sql`select from claims where tenant_id = ${id} limit 1 for update`;
    await owner.must("DELETE", `/api/admin/members/${member.id}`);
    expect(await count("claims", "created_by", member.id)).toBe(1);
  });
  await expect.poll(() => count("claims", "created_by", member.id)).toBe(0);
});

test("the search for alerts takes several batches, and misses nobody", async () => {
  const { id, owner } = await world.createAgency({ plan: "pro" });
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 100, eachMember: true });
  await inBulk(world, (sql) => addSpenders(sql, owner.id, 1200));
  await world.sql`alter table alerts alter mail_due_at set default null`;
  await world.sql`select raise_some_alerts()`;
  expect(await count("alerts", "tenant_id", id)).toBeLessThanOrEqual(500);
  await world.runJob("send-alerts");
  expect(await count("alerts", "tenant_id", id)).toBe(1200);
});

test("every table of a tenant is erased in batches, or is known to stay small", async () => {
  const withTheirOwner = [
    "attachment_views",
    "attachments",
    "conversation_attachments",
    "conversations",
    "leads",
    "messages",
    "model_parts",
    "visitor_chats",
    "visitors",
  ];
  // Each has a limit, goes with a row of another table, or gains a row in an hour at most.
  const small = `address_changes assistant_bases assistant_pictures assistant_tool_servers assistants
    billing_accounts client_sessions default_budgets domains eval_sets exchange_rates fees
    former_workspaces invitations key_links knowledge_bases legal_acceptances markups members model_settings onboardings overage_months
    overage_reports price_overrides second_factors session_handoffs session_records signup_settings
    sso_connections sso_domains sso_exposures sso_identities sso_sessions tool_clients tool_sign_in_flows tool_sign_ins
    usage_reservations workspace_members workspaces`;
  const others = await world.sql`
    select c.relname as name from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attname = 'tenant_id'
    where c.relnamespace = 'public'::regnamespace and c.relkind = 'r'
      and c.relname not in (select table_name from private.list_large_tables()) order by 1`;
  expect(others.map(({ name }) => name).filter((name) => !withTheirOwner.includes(name))).toEqual(small.split(/\s+/));

  const unindexed = await world.sql`
    select table_name from private.list_large_tables() where not exists (
      select from pg_index i join pg_attribute a on a.attrelid = i.indrelid and a.attnum = i.indkey[0]
      where i.indrelid = ('public.' || table_name)::regclass and a.attname = 'tenant_id' and i.indpred is null)`;
  expect([...unindexed]).toEqual([]);
});
