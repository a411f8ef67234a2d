import { randomBytes, randomUUID } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Sql } from "postgres";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startStack } from "@/supabase/embedded/start-stack";
import { connect, latestVersion, listMigrations, readSchemaVersion } from "@/supabase/migrate";
import { createAssistant, drawPhoto } from "@/tests/support/assistants";
import { connectProvider } from "@/tests/support/identity-provider";
import { createBase } from "@/tests/support/knowledge";
import { type Env, makeDataDir, runCli, startLivery } from "@/tests/support/livery";
import { addLockedAction } from "@/tests/support/locked-action";
import { addSignedInServer } from "@/tests/support/oauth-servers";
import { PROMPT, REFUNDS, runSet } from "@/tests/support/prompts";
import { send } from "@/tests/support/send-turn";
import { webPage } from "@/tests/support/website";
import { createVisitor, createWidget } from "@/tests/support/widgets";
import { type Agency, PASSWORD, startWorld, type World } from "@/tests/support/world";

const TEXT = 'Tabs\t, "quotes", \\N, a line\nbreak, \u2028 and 🦊';
const folder = makeDataDir();
const file = join(folder, "whole.backup");
const livery = (args: string[], env: Env) => runCli(args, env).exited;
let world: World;
let agency: Agency;
let key: string;
let action: Awaited<ReturnType<typeof addLockedAction>>;
let shop: Awaited<ReturnType<typeof addSignedInServer>>;
let idp: Awaited<ReturnType<typeof connectProvider>>;
let chatId: string;
let basePath: string;
let assistantId: string;
let visitor: Awaited<ReturnType<typeof addVisitor>>;
let ENCRYPTION_KEY: string;
let rows: Awaited<ReturnType<typeof readRows>>;

/** Vault gives a secret a new id, so the secrets themselves are compared. */
async function readRows(sql: Sql) {
  const tables = await sql`
    select schemaname || '.' || tablename as name from pg_tables where schemaname in ('public', 'private')`;
  const queries = [
    ...tables.map(({ name }) => `select (to_jsonb(t) - 'secret_id')::text as row from ${name} t`),
    "select (id, email, encrypted_password)::text as row from auth.users",
    `select (k.id, s.name, decrypted_secret)::text as row
      from (select id, secret_id from provider_keys union all select id, secret_id from sealed_secrets) k
      join vault.decrypted_secrets s on s.id = secret_id`,
    "select conrelid::regclass || conname || pg_get_constraintdef(oid) as row from pg_constraint where contype = 'f' and conrelid::regclass::text !~ '^pgboss'",
    "select (tgname, tgenabled)::text as row from pg_trigger where not tgisinternal",
  ];
  const found: Record<string, string[]> = {};
  for (const query of queries) found[query] = (await sql.unsafe(query)).map(({ row }) => row).sort();
  return found;
}

/** With rows in the tables of assistants and knowledge. Its worker is gone before the backup. */
async function addAssistant(): Promise<void> {
  const { owner } = agency;
  const { id: workspaceId } = await agency.addClient();
  await world.addKey(owner, "mistral", { body: { workspaceId }, behaviour: { text: "In the shed [1]." } });
  const worker = await world.startInstance({ LIVERY_WORKER: "true" });
  try {
    const base = await createBase(owner, { workspaceId });
    const url = world.website.serve({ "/": webPage("Home", "<p>We open at nine.</p>") });
    await base.add({ title: "Shed", text: "Lock your bicycle here." }, { url, crawl: true });
    const given = { workspaceId, knowledgeBaseIds: [base.id], instructions: "Be brief." };
    const { id, path } = await createAssistant(owner, given);
    await owner.must("PUT", `${path}/picture`, await drawPhoto());
    await owner.must("PUT", `${PROMPT}/cases`, { assistantId: id, cases: [REFUNDS] });
    await runSet(owner, { assistantId: id, prompt: "Be brief." });
    [basePath, assistantId] = [base.path, id];
  } finally {
    await worker.close();
  }
}

/** With a lead, and a message that waits in the inbox. */
async function addVisitor() {
  const client = await createVisitor(agency.stranger, await createWidget(agency.owner));
  const path = `/api/conversations/${randomUUID()}`;
  await client.must("POST", `${path}/handoff`, { email: "buyer@example.com", message: { id: "1", text: "Call me" } });
  return { client, path };
}

beforeAll(async () => {
  world = await startWorld({ LIVERY_WORKER: "false" });
  agency = await world.createAgency();
  await agency.addMember();
  await world.addDomain(agency.owner);
  await world.sql`insert into brand_images (tenant_id, kind, png, width, height) values (${agency.id}, 'logo', ${randomBytes(4000)}, 1, 1)`;
  ({ key } = await world.addKey(agency.owner));
  world.fake.script(key, { text: "Kept" });
  const turn = await agency.owner.startChat(TEXT);
  await turn.ended;
  chatId = turn.id;
  await addAssistant();
  action = await addLockedAction(world, agency.owner);
  shop = await addSignedInServer(world, agency.owner);
  idp = await connectProvider(world, agency.owner);
  await createAssistant(agency.owner, { name: "Porter", toolServerIds: [action.id] });
  visitor = await addVisitor();
  ENCRYPTION_KEY = world.livery.project.ENCRYPTION_KEY;
  const { code, output } = await livery(["backup", file], world.livery.env);
  expect(code, output).toBe(0);
  expect(output).toContain("no master key");
  rows = await readRows(world.sql);
});
afterAll(async () => {
  await world?.close();
  rmSync(folder, { recursive: true, force: true });
});

test("a backup is private, holds no usable key, and overwrites nothing", async () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const text = gunzipSync(readFileSync(file)).toString();
  expect(text).toContain(chatId);
  for (const secret of [key, action.secret, ...shop.secrets, idp.settings.clientSecret, ENCRYPTION_KEY, PASSWORD])
    expect(text).not.toContain(secret);
  expect((await livery(["backup", file], world.livery.env)).output).toContain("never overwrites");
});

test("restored into an empty stack, it has the same rows, signs in, shows its chats and opens its keys", async () => {
  const dataDir = join(folder, "restored");
  const { code, output } = await livery(["restore", file], { LIVERY_DATA_DIR: dataDir, ENCRYPTION_KEY });
  expect(code, output).toBe(0);
  const restored = await startLivery({ dataDir, env: { ...world.settings, ENCRYPTION_KEY } });
  try {
    expect(await readRows(restored.sql)).toEqual(rows);
    // crawl_addresses has rows only during a crawl.
    const empty = Object.keys(rows).filter((query) => rows[query]?.length === 0);
    expect(empty.filter((query) => /assistant|knowledge|eval|vector|postings|crawl(?!_addresses)/.test(query))).toEqual(
      [],
    );
    const stranger = agency.stranger.at(agency.hostname, restored.port);
    const signedIn = await stranger.must("POST", "/api/auth/sign-in", {
      email: agency.owner.email,
      password: PASSWORD,
    });
    const owner = stranger.withToken(signedIn.accessToken);
    const { messages } = await owner.must("GET", `/api/conversations/${chatId}`);
    expect(messages).toMatchObject([{ parts: [{ text: TEXT }] }, { parts: [{ text: "Kept" }] }]);
    await owner.chat("Again");
    expect(world.fake.requests(key)).toHaveLength(2);
    expect((await owner.must("POST", `${basePath}/search`, { query: "velo" })).passages).toMatchObject([
      { title: "Shed" },
    ]);
    const { chunks } = await send(owner, "Where does my bicycle go?", { more: { assistantId } });
    expect(chunks).toContainEqual(expect.objectContaining({ type: "source-document", title: "Shed" }));
    expect((await action.run(owner)).text).toBe("Open");
    expect(await shop.run(owner)).toBe("the-shop");
    // Saving the same settings keeps the secret only if it opened, and so could be compared.
    await owner.must("PUT", "/api/admin/sso", idp.settings);
    expect(await restored.sql`select from audit_events where action = 'sso.changed'`).toHaveLength(0);
    expect(await visitor.client.at(agency.hostname, restored.port).must("GET", visitor.path)).toMatchObject({
      messages: [{ parts: [{ text: "Call me" }] }],
      handling: { handler: "waiting" },
    });
    // Its audit entry needs the next value of a restored sequence.
    await owner.must("POST", "/api/admin/invitations", { email: "new@example.test", mail: false });
  } finally {
    await restored.close();
  }
});

test("restore refuses a database that has accounts", async () => {
  const { code, output } = await livery(["restore", file], world.livery.env);
  expect([code, output]).toEqual([1, expect.stringContaining("has accounts")]);
  expect(await readRows(world.sql)).toEqual(rows);
});

test.each([
  ["a cut file", (bytes: Buffer) => bytes.subarray(0, -3), /cut short/],
  ["a changed byte", (bytes: Buffer) => bytes.map((byte, at) => (at === 2000 ? byte ^ 1 : byte)), /damaged/],
  ["a file without its ending", (bytes: Buffer) => edit(bytes, /\{"totalRows.*\n/, ""), /cut short/],
  ["a later format", (bytes: Buffer) => edit(bytes, '"version":1', '"version":2'), /Upgrade Livery/],
  ["a missing master key", (bytes: Buffer) => bytes, /need the master key local:[0-9a-f]{12}/],
])("restore names %s before it writes anything", async (_, change, message) => {
  const [bad, dataDir] = [join(folder, "bad.backup"), join(folder, "untouched")];
  writeFileSync(bad, change(readFileSync(file)));
  const { code, output } = await livery(["restore", bad], { LIVERY_DATA_DIR: dataDir });
  expect([code, output]).toEqual([1, expect.stringMatching(message)]);
  expect(existsSync(dataDir)).toBe(false);
});

function edit(bytes: Buffer, from: RegExp | string, to: string) {
  return gzipSync(gunzipSync(bytes).toString().replace(from, to));
}

test("a role that is no superuser restores into a bare project, all or nothing", async () => {
  const stack = await startStack(join(folder, "project"), listMigrations()[1].version);
  const sql = connect(stack.environment.SUPABASE_DB_URL as string);
  try {
    await sql.unsafe(`
      drop schema public, private, supabase_migrations cascade; create schema public;
      create role project_owner login password 'owner' bypassrls;
      grant create on database ${sql.options.database} to project_owner;
      grant all on schema public to project_owner;
      grant usage on schema auth, vault, extensions to project_owner;
      grant select, insert, delete, references on auth.users to project_owner;
      grant select on auth.sessions to project_owner;
      grant select, delete on vault.secrets, vault.decrypted_secrets to project_owner;
      grant execute on function vault.create_secret, vault.update_secret to project_owner;
      alter table auth.users add column instance_id uuid;`);
    const url = Object.assign(new URL(stack.environment.SUPABASE_DB_URL as string), {
      username: "project_owner",
      password: "owner",
    });
    const env = { ...stack.environment, SUPABASE_DB_URL: url.href, ENCRYPTION_KEY };

    const broken = join(folder, "broken.backup");
    writeFileSync(broken, edit(readFileSync(file), `\n["${chatId}"`, `\n["${crypto.randomUUID()}"`));
    expect((await livery(["restore", broken], env)).output).toMatch(/nothing was restored.*foreign key/);
    expect(await readSchemaVersion(sql)).toBe("");
    expect(await sql`select from auth.users union all select from vault.secrets`).toHaveLength(0);

    const { code, output } = await livery(["restore", file], env);
    expect(code, output).toBe(0);
    expect(await readRows(sql)).toEqual(rows);
    expect(await sql`select from auth.users where instance_id is null or recovery_token is null`).toHaveLength(0);
  } finally {
    await sql.end();
    await stack.stop();
  }
});

test("a backup of an earlier schema is loaded at its version and migrated on", async () => {
  const [old, fresh, oldFile] = ["old", "fresh", "old.backup"].map((name) => join(folder, name));
  const last = listMigrations().at(-1);
  const stack = await startStack(old, listMigrations().at(-2)?.version);
  const sql = connect(stack.environment.SUPABASE_DB_URL as string);
  await sql`update tenants set name = 'Earlier'`;
  await sql.end();
  await stack.stop();

  expect((await livery(["backup", oldFile], { LIVERY_DATA_DIR: old })).code).toBe(0);
  expect((await livery(["migrate"], { LIVERY_DATA_DIR: old })).output).toContain(
    `Applied ${last?.version}_${last?.name}`,
  );
  const { code, output } = await livery(["restore", oldFile], { LIVERY_DATA_DIR: fresh });
  expect(code, output).toBe(0);
  const restored = await startStack(fresh, "");
  const after = connect(restored.environment.SUPABASE_DB_URL as string);
  try {
    expect(await readSchemaVersion(after)).toBe(latestVersion());
    expect(await after`select name from tenants`).toEqual([{ name: "Earlier" }]);
  } finally {
    await after.end();
    await restored.stop();
  }
});
