import { readFileSync, rmSync } from "node:fs";
import postgres from "postgres";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Stack, startStack } from "@/supabase/embedded/start-stack";
import { listMigrations } from "@/supabase/migrate";
import { Client } from "@/tests/support/client";
import { type Env, makeDataDir, startLivery, waitFor } from "@/tests/support/livery";
import { PASSWORD, startWorld } from "@/tests/support/world";

const dataDir = makeDataDir();
let stack: Stack;
let superuser: postgres.Sql;
let env: Env;
beforeAll(async () => {
  stack = await startStack(dataDir);
  const url = new URL(stack.environment.SUPABASE_DB_URL as string);
  superuser = postgres(url.href, { max: 2, onnotice: () => {} });
  await superuser.unsafe(readFileSync(new URL("../support/hosted-role.sql", import.meta.url), "utf8"));
  Object.assign(url, { username: "hosted", password: "hosted" });
  env = { ...stack.environment, SUPABASE_DB_URL: url.href, ENCRYPTION_KEY: stack.encryptionKey };
});
afterAll(async () => {
  await superuser.end();
  await stack.stop();
  rmSync(dataDir, { recursive: true, force: true });
});

test("two instances start at once on an empty database, and migrate it once, as no superuser", async () => {
  // Holding the lock until both wait for it makes sure that they meet.
  const { starts } = await superuser.begin(async (sql) => {
    await sql`select pg_advisory_xact_lock(hashtext('livery.migrate'))`;
    const starts = Promise.allSettled([startLivery({ env }), startLivery({ env })]);
    const waiting = () => sql`select from pg_locks where locktype = 'advisory' and not granted`;
    await waitFor("both to wait for the lock", async () => (await waiting()).length === 2);
    return { starts };
  });
  const outcomes = await starts;
  for (const outcome of outcomes) if (outcome.status === "fulfilled") onTestFinished(outcome.value.close);
  for (const outcome of outcomes) {
    if (outcome.status === "rejected") throw outcome.reason;
    expect((await new Client(outcome.value.port, "localhost").get("/api/health")).status).toBe(200);
  }
  expect(await superuser`select from supabase_migrations.schema_migrations`).toHaveLength(listMigrations().length);
  expect(await superuser`select from tenants where is_root`).toHaveLength(1);
  const owners = await superuser`select distinct proowner::regrole::text as name from pg_proc
    where pronamespace::regnamespace::text in ('public', 'private', 'pgboss')`;
  expect(owners).toEqual([{ name: "hosted" }]);
});

test("the main job runs there, from joining to erasing the tenant", async () => {
  const world = await startWorld(env);
  onTestFinished(world.close);
  const agency = await world.createAgency();
  const { owner, slug } = agency;
  const [member, other] = [await agency.addMember(), await agency.addMember()];
  const secrets = () => superuser`select from vault.secrets`;
  await world.addKey(owner);
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1_000_000 });
  for (const person of [member, other]) {
    await world.addKey(person, "openai", { path: "/api/api-keys" });
    const { id, reply } = await person.chat("Hello");
    expect(reply).toBe("Echo: Hello");
    expect((await person.get(`/api/conversations/${id}`)).text).toContain("Echo: Hello");
    expect((await owner.get(`/api/conversations/${id}`)).status).toBe(404);
  }
  expect(await secrets()).toHaveLength(3);
  const [rotated] = await world.sql`select replace_key_envelope(tenant_id, id, envelope, envelope) as worked
    from provider_keys, get_decrypted_provider_key(tenant_id, id) as envelope`;
  expect(rotated).toEqual({ worked: true });

  await owner.must("DELETE", `/api/admin/members/${member.id}`);
  await superuser.begin(async (sql) => {
    await sql`set local role auth_admin`;
    await sql`delete from auth.users where id = ${other.id}`;
  });
  for (const person of [member, other]) expect((await person.get("/api/me")).status).toBe(401);
  expect(await secrets()).toHaveLength(1);

  await owner.must("POST", "/api/admin/erase", { password: PASSWORD, slug });
  await expect.poll(() => superuser`select from tenants where id = ${agency.id}`).toHaveLength(0);
  expect(await secrets()).toHaveLength(0);
  expect(await superuser`select id from auth.users`).toEqual([{ id: world.operator.id }]);
});

test("a project's default grants leave visitors and members no way to write, and the server every function", async () => {
  const tables = await superuser`select relname, relrowsecurity as "isSecured",
      has_table_privilege('anon', oid, 'select, insert, update, delete, truncate')
        or has_table_privilege('authenticated', oid, 'insert, update, delete, truncate') as "isOpen"
    from pg_class where relnamespace = 'public'::regnamespace and relkind = 'r'`;
  expect(tables.length).toBeGreaterThan(10);
  expect(tables.filter(({ isSecured, isOpen }) => isOpen || !isSecured)).toEqual([]);
  const misgranted = await superuser`select proname from pg_proc where pronamespace = 'public'::regnamespace and (
    has_function_privilege('anon', oid, 'execute')
    or case when has_function_privilege('authenticated', oid, 'execute') then provolatile = 'v'
      else not has_function_privilege('service_role', oid, 'execute') end)`;
  expect(misgranted).toEqual([]);
});
