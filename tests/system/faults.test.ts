import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import postgres from "postgres";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import { type Json, turnBody } from "@/tests/support/client";
import type { RecordedRequest } from "@/tests/support/fake-provider";
import { waitFor } from "@/tests/support/livery";
import { startWorld, unique, type World } from "@/tests/support/world";

let world: World;
beforeAll(async () => {
  world = await startWorld();
});
afterAll(() => world.close());

const NEVER = new Promise<void>(() => {});
const inCluster = (name: string) => join(world.livery.dataDir, "postgres/cluster", name);
const postgresPid = () => Number.parseInt(readFileSync(inCluster("postmaster.pid"), "utf8"), 10);
const untilHealthy = () => waitFor("health", async () => (await world.operator.get("/api/health")).status === 200);
const textOf = (message: Json) => message.parts.map((part: Json) => part.text).join("");

/** With a budget, so that every call makes a reservation. */
async function setUp() {
  const { owner, id } = await world.createAgency();
  const { key } = await world.addKey(owner);
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 10_000_000 });
  const messages = async (chatId: string) => (await owner.must("GET", `/api/conversations/${chatId}`)).messages;
  return {
    id,
    owner,
    key,
    messages,
    holds: () => world.sql`select from usage_reservations where tenant_id = ${id} and expires_at > now()`,
    async reply(chatId: string) {
      const [, message] = await messages(chatId);
      return { text: textOf(message), status: message.metadata.status };
    },
    /** A reply that has said "one two" and waits to be released. */
    async startHeld() {
      const gate = Promise.withResolvers<void>();
      world.fake.script(key, { text: "one two three", holdAfter: { tokens: 2, until: gate.promise } });
      const turn = await owner.startChat("Count.");
      await expect.poll(() => turn.soFar().reply.trim()).toBe("one two");
      return { ...turn, release: gate.resolve };
    },
  };
}

/** Six people chat and one saves keys until stopped, noting what the server acknowledged and what each one saw. */
async function startLoad({ owner, key }: Awaited<ReturnType<typeof setUp>>) {
  const keepers = await world.createAgency();
  const turns: { id: string; text: string; seen?: { reply: string; status: string } }[] = [];
  const keyIds: string[] = [];
  let isRunning = true;
  onTestFinished(() => {
    isRunning = false;
  });
  async function chat() {
    const text = unique("message");
    const { id, status, ended } = await owner.startChat(text);
    if (status !== 200) throw new Error("Not acknowledged.");
    const turn: (typeof turns)[number] = { id, text };
    turns.push(turn);
    const { reply, metadata } = await ended;
    turn.seen = { reply, status: metadata.status };
  }
  async function saveKey() {
    keyIds.push((await world.addKey(keepers.owner, "openai", { body: { keyName: unique("key") } })).id);
    await sleep(300);
  }
  const loops = [saveKey, ...Array(6).fill(chat)].map(async (step) => {
    while (isRunning) await step().catch(() => sleep(100));
  });
  function untilMore() {
    const [turnGoal, keyGoal] = [turns.length + 20, keyIds.length + 2];
    return waitFor("more turns and keys", () => turns.length >= turnGoal && keyIds.length >= keyGoal);
  }
  await untilMore();
  return {
    turns,
    keyIds,
    keepers,
    untilMore,
    /** Holds three of the six after their first word, so that a kill is sure to find replies under way. */
    async holdSome() {
      const gate = Promise.withResolvers<void>();
      const held: string[] = [];
      function answer({ messages }: RecordedRequest) {
        held.push(messages.at(-1)?.text ?? "");
        return `Echo: ${held.at(-1)}`;
      }
      world.fake.script(key, ...Array(3).fill({ answer, holdAfter: { tokens: 1, until: gate.promise } }));
      await waitFor("three held replies", () => turns.filter(({ text }) => held.includes(text)).length === 3);
      return gate.resolve;
    },
    async stop() {
      isRunning = false;
      await Promise.all(loops);
    },
  };
}

test.for(["the app", "PostgreSQL"])("kill -9 of %s under load loses nothing that was acknowledged", async (victim) => {
  const site = await setUp();
  const held = await site.startHeld();
  const load = await startLoad(site);
  const releaseLoad = await load.holdSome();
  // The load goes on through the kill and the recovery.
  if (victim === "the app") {
    process.kill(world.livery.serverPid, "SIGKILL");
    await world.restart();
    expect((await site.holds()).length).toBeGreaterThan(0);
  } else {
    process.kill(postgresPid(), "SIGKILL");
    held.release();
    releaseLoad();
    expect((await held.ended).metadata.status).toBe("complete");
    await untilHealthy();
    expect(world.livery.output()).toContain("PostgreSQL stopped, and is being started again");
  }
  await load.untilMore();
  await load.stop();

  let checker = load.keepers.owner;
  for (const [index, id] of load.keyIds.entries()) {
    // One person may check 60 keys a minute.
    if (index % 50 === 49) checker = await load.keepers.addMember("admin");
    await checker.must("POST", `/api/admin/api-keys/${id}/validate`);
    expect(await world.sql`select status from provider_keys where id = ${id}`).toEqual([{ status: "valid" }]);
  }

  // In place of waiting for a minute, in which nobody renews what the fault left behind.
  await world.sql`update usage_reservations set expires_at = expires_at - interval '1 minute' where tenant_id = ${site.id}`;
  await world.sql`update messages set updated_at = updated_at - interval '1 minute' where tenant_id = ${site.id}`;
  expect(await site.holds()).toHaveLength(0);
  for (const { id, text, seen } of load.turns) {
    const [question, answer] = await site.messages(id);
    const [stored, whole] = [{ reply: textOf(answer), status: answer.metadata.status }, `Echo: ${text}`];
    expect(textOf(question)).toBe(text);
    if (seen?.status === "complete") expect(seen).toEqual(stored);
    // The app may have stored a reply and died before it said so.
    if (stored.status === "complete") expect(stored.reply).toBe(whole);
    else expect(stored).toEqual({ reply: whole.slice(0, stored.reply.length), status: "interrupted" });
  }
  const cutOff = load.turns.filter(({ seen }) => seen?.status !== "complete");
  if (victim === "the app") expect(cutOff.length).toBeGreaterThanOrEqual(3);
  else expect(cutOff).toEqual([]);
  expect((await site.reply(held.id)).status).toBe(victim === "the app" ? "interrupted" : "complete");
  expect((await site.owner.chat("Again", { id: held.id })).metadata.status).toBe("complete");
});

test("a reply that ends while PostgreSQL is away for 10 s is stored and counted once, and so is one that is stopped", async () => {
  const [site, other] = [await setUp(), await setUp()];
  const [turn, stopped] = [await site.startHeld(), await other.startHeld()];
  // After SIGTERM PostgreSQL admits nobody, and exits once its last session has ended.
  const last = postgres(world.livery.project.SUPABASE_DB_URL as string, { max: 1, onnotice: () => {} });
  await last`select 1`;
  process.kill(postgresPid(), "SIGTERM");
  await waitFor("PostgreSQL to refuse", () => readFileSync(inCluster("postmaster.pid"), "utf8").includes("stopping"));
  await last`select pg_terminate_backend(pid) from pg_stat_activity
    where backend_type = 'client backend' and pid <> pg_backend_pid()`;
  turn.release();
  const stop = other.owner.post(`/api/chat/${stopped.id}/stop`);
  const [refused] = await Promise.all([site.owner.chat("Anyone?"), sleep(10_000)]);
  expect(world.fake.requests(other.key).at(-1)?.aborted).toBe(true);
  expect(turn.soFar()).toMatchObject({ reply: "one two three", metadata: { status: "streaming" } });
  await last.end();

  expect([refused.status, refused.body.code]).toEqual([503, "unavailable"]);
  expect((await turn.ended).metadata.status).toBe("complete");
  await untilHealthy();
  expect(await site.reply(turn.id)).toEqual({ text: "one two three", status: "complete" });
  expect(await world.sql`select from usage_events where tenant_id = ${site.id}`).toHaveLength(1);
  expect(await site.holds()).toHaveLength(0);
  expect((await stop).body).toEqual({ stopped: true });
  expect(await other.reply(stopped.id)).toEqual({ text: expect.stringMatching(/^one two ?$/), status: "stopped" });
});

test.for([
  ["falls silent", "one two", 2],
  ["pours out text", `one two ${`${"x".repeat(100_000)} `.repeat(12)}`, 99],
] as const)("a provider that %s and never ends is hung up on, and its text is kept", async ([, text, tokens]) => {
  const site = await setUp();
  const instance = tokens === 2 ? await world.startInstance({ LIVERY_PROVIDER_TIMEOUT_SECONDS: "3" }) : undefined;
  onTestFinished(() => instance?.close());
  world.fake.script(site.key, { text, holdAfter: { tokens, until: NEVER } });
  const { id, reply } = await site.owner.at(site.owner.hostname, instance?.port).chat("Go on.");
  expect(reply.slice(0, 7)).toBe("one two");
  expect(reply.length).toBeLessThanOrEqual(1_000_000);
  expect(await site.reply(id)).toEqual({ text: reply, status: "interrupted" });
  await expect.poll(() => world.fake.requests(site.key).at(-1)?.aborted).toBe(true);
  expect(await site.holds()).toHaveLength(0);
});

test("a client that never reads holds up neither its reply nor anyone else", async () => {
  const site = await setUp();
  const text = `${"語".repeat(90_000)} `.repeat(10);
  world.fake.script(site.key, { text });
  const body = turnBody("At length.");
  const unread = await site.owner.open("POST", "/api/chat", body);
  onTestFinished(() => void unread.body.on("error", () => {}).destroy());
  await expect.poll(site.holds).toHaveLength(0);
  expect(await site.reply(body.id)).toEqual({ text, status: "complete" });
  expect((await site.owner.chat("Next")).reply).toBe("Echo: Next");
});

test("a flood of unknown hosts is refused while a tenant chats", async () => {
  const { owner } = await setUp();
  const flood = pLimit(32).map(Array(600).keys(), async (index) => {
    const hostname = index % 2 ? `nobody${index}.localhost` : `chat.nobody${index}.test`;
    return (await owner.at(hostname).get("/api/me")).body.code;
  });
  for (const text of ["One", "Two", "Three"]) expect((await owner.chat(text)).reply).toBe(`Echo: ${text}`);
  expect(new Set(await flood)).toEqual(new Set(["unknown_host"]));
});

test("unknown hosts fill a bounded cache of their own, and push no tenant out", async () => {
  for (const [name, value] of Object.entries(world.livery.project)) vi.stubEnv(name, value);
  const { hostname } = await world.createAgency();
  await findTenant(hostname);
  for (let index = 0; index < 25_000; index++) await findTenant(`no.body${index}.localhost`);
  const caches = oncePerProcess<Json>("tenant-caches", () => ({}))();
  expect([caches.known.size, caches.unknown.size, caches.loading.size]).toEqual([1, 5000, 0]);
});

test("SIGTERM lets a reply finish, and stores one that takes too long as interrupted", async () => {
  const site = await setUp();
  const [short, long] = [await site.startHeld(), await site.startHeld()];
  const stopped = world.livery.stop();
  await waitFor("the port to close", () => world.operator.get("/api/health").then(() => false, Boolean));
  short.release();
  expect(await short.ended).toMatchObject({ reply: "one two three", metadata: { status: "complete" } });
  expect((await long.ended).error).toContain("interrupted by a restart");
  expect((await stopped).code).toBe(0);

  await world.restart();
  expect(await site.reply(short.id)).toEqual({ text: "one two three", status: "complete" });
  expect(await site.reply(long.id)).toEqual({ text: "one two", status: "interrupted" });
  expect(await site.holds()).toHaveLength(0);
});

// Last, since it leaves the deployment broken.
test("when PostgreSQL keeps dying, the launcher says so and exits", async () => {
  appendFileSync(inCluster("postgresql.conf"), "not a setting\n");
  process.kill(postgresPid(), "SIGKILL");
  await waitFor("the launcher to give up", () => world.livery.output().includes("PostgreSQL keeps stopping"));
  const { code, output } = await world.livery.stop();
  expect(code).toBe(1);
  expect(output).toContain("See postgres.log");
});
