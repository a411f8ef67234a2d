import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Client, Json } from "../../support/client";
import type { Livery } from "../../support/livery";
import { type RedisServer, startRedis } from "../../support/redis";
import { approvalsIn, calling, callsIn, holdTool, setUpToolChat } from "../../support/tool-chat";
import { startWorld, type World } from "../../support/world";

type Name = "plain" | "rest" | "alone";

const TENANT_RATE = 40;
/** Long enough that a busy machine is not taken for an outage. */
const TIMEOUT = { LIVERY_REDIS_TIMEOUT_MS: "3000" };

let redis: RedisServer;
let world: World;
let instances: Record<Name, Livery>;
beforeAll(async () => {
  redis = await startRedis();
  world = await startWorld({ ...redis.tcp, ...TIMEOUT, LIVERY_TENANT_CHAT_RATE_PER_MINUTE: String(TENANT_RATE) });
  const [rest, alone] = await Promise.all([
    world.startInstance({ REDIS_URL: "", ...redis.rest, LIVERY_WORKER: "false" }),
    world.startInstance({ REDIS_URL: "", LIVERY_WORKER: "false" }),
  ]);
  instances = { plain: world.livery, rest, alone };
});
afterAll(async () => {
  await redis.close();
  await Promise.all([instances.rest.close(), instances.alone.close()]);
  await world.close();
});

const on = (name: Name, who: Client) => who.at(who.hostname, instances[name].port);
const health = async (name: Name) => (await on(name, world.operator).must("GET", "/api/health")).redis;
const logged = (name: Name, text: string) => instances[name].output().split(text).length - 1;
const times = <T>(length: number, make: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length }, (_, index) => make(index)));

async function setUp() {
  const agency = await world.createAgency();
  return { agency, member: agency.owner, ...(await world.addKey(agency.owner)) };
}

/** A reply that has said "one two" and waits to be released. */
async function startHeldReply(name: Name) {
  const { agency, member, key } = await setUp();
  const gate = Promise.withResolvers<void>();
  const holdAfter = { tokens: 2, until: gate.promise };
  world.fake.script(key, { text: "one two three 🎉", holdAfter });
  const turn = await on(name, member).startChat("Count.");
  await expect.poll(() => turn.soFar().reply.trim()).toBe("one two");
  const storedReply = async () => (await member.must("GET", `/api/conversations/${turn.id}`)).messages[1];
  return { agency, member, key, turn, release: gate.resolve, storedReply, path: `/api/chat/${turn.id}` };
}

describe.each([
  ["plain", "rest"],
  ["rest", "plain"],
] as const)("a reply on the %s instance, seen from the %s one", (home, away) => {
  test("is resumed from its start and followed to its end", async () => {
    const { agency, member, turn, release, path } = await startHeldReply(home);
    turn.hangUp();
    const resumed = await on(away, member).watch("GET", `${path}/stream`);
    await expect.poll(() => resumed.soFar().reply.trim()).toBe("one two");
    await expect.poll(() => redis.call("KEYS", `${agency.id}:reply:*:pieces`)).toHaveLength(1);
    release();
    expect(await resumed.ended).toMatchObject({ reply: "one two three 🎉", metadata: { status: "complete" } });
    expect((await on(away, member).get(`${path}/stream`)).status).toBe(204);
  });

  test("is stopped, and stored by the time that Stop answers", async () => {
    const { agency, member, key, turn, storedReply, path } = await startHeldReply(home);
    expect((await on(away, member).post(`${path}/stop`)).body).toEqual({ stopped: true });
    const { parts, metadata } = await storedReply();
    expect([parts[0].text.trim(), metadata.status]).toEqual(["one two", "stopped"]);
    expect((await turn.ended).metadata.status).toBe("stopped");
    await expect.poll(() => world.fake.requests(key)[0]?.aborted).toBe(true);
    expect(await redis.call("KEYS", `${agency.id}:reply:*:stop`)).toHaveLength(1);
  });

  test("is joined by a repeated send, with one provider call", async () => {
    const { member, key, turn, release } = await startHeldReply(home);
    const again = await on(away, member).startChat("Count.", { id: turn.id, messageId: turn.messageId });
    release();
    const [first, second] = await Promise.all([turn.ended, again.ended]);
    expect(second.reply).toBe("one two three 🎉");
    expect(second.chunks[0].messageId).toBe(first.chunks[0].messageId);
    expect(world.fake.requests(key)).toHaveLength(1);
  });

  test("hears of a Stop through Redis alone", async () => {
    const { agency, turn } = await startHeldReply(home);
    await redis.call("SET", `${agency.id}:reply:${turn.soFar().chunks[0].messageId}:stop`, 1, "EX", 30);
    expect((await turn.ended).metadata.status).toBe("stopped");
  });

  test("is out of a colleague's reach", async () => {
    const { agency, turn, release, path } = await startHeldReply(home);
    const colleague = on(away, await agency.addMember("admin"));
    expect((await colleague.get(`${path}/stream`)).status).toBe(404);
    expect((await colleague.post(`${path}/stop`)).status).toBe(404);
    release();
    expect((await turn.ended).metadata.status).toBe("complete");
  });
});

test("a long reply with reasoning, joined in mid-flow, arrives whole and in order", async () => {
  const { member, key } = await setUp();
  const gate = Promise.withResolvers<void>();
  const holdAfter = { tokens: 290, until: gate.promise };
  world.fake.script(key, { reasoning: "Let me think", tokens: 300, tokenDelayMs: 5, holdAfter });
  const turn = await member.startChat("Go.");
  const resumed = await on("rest", member).watch("GET", `/api/chat/${turn.id}/stream`);
  gate.resolve();
  const [first, second] = await Promise.all([turn.ended, resumed.ended]);
  expect(first.reply.trim().split(" ")).toHaveLength(300);
  expect([second.reasoning, second.reply]).toEqual([first.reasoning, first.reply]);
});

test("a reply that nobody follows from elsewhere puts none of its text in Redis", async () => {
  const { member } = await setUp();
  expect((await on("rest", member).chat("confidential")).reply).toContain("confidential");
  expect(JSON.stringify(redis.restCommands)).not.toContain("confidential");
});

test("without Redis, a reply is followed and stopped through its checkpoints", async () => {
  expect(await health("alone")).toBe("off");
  const { member, key, storedReply, path } = await startHeldReply("alone");
  const resumed = await member.watch("GET", `${path}/stream`);
  expect((await member.post(`${path}/stop`)).body).toEqual({ stopped: true });
  expect((await storedReply()).metadata.status).toBe("stopped");
  await expect.poll(() => world.fake.requests(key)[0]?.aborted).toBe(true);
  expect((await resumed.ended).reply.trim()).toBe("one two");
});

test("a call is approved on two instances at once, runs once, and is followed from a third", async () => {
  const { tool, release } = holdTool("book");
  const { member, compose, script, ran } = await setUpToolChat(world, [tool], ["book"]);
  script(calling(["book"]), { text: "Booked." });
  const message = compose();
  const [approvalId] = approvalsIn((await message.send({}, on("alone", member))).chunks);
  const answers = Promise.all([message.answer(approvalId), message.answer(approvalId, true, on("rest", member))]);
  await expect.poll(ran).toEqual(["book"]);
  const resumed = await on("alone", member).watch("GET", `${message.chatPath}/stream`);
  release();
  for (const { reply, chunks } of [...(await answers), await resumed.ended]) {
    expect(reply).toBe("Booked.");
    expect(chunks.filter(({ type }) => type === "tool-output-available")).toMatchObject([{ output: "At last." }]);
  }
  expect(ran()).toEqual(["book"]);
});

describe("the tenant's chat limit", () => {
  test("is one bucket for all its members on all instances", async () => {
    const { agency, member } = await setUp();
    const colleague = await agency.addMember();
    const bucket = `${agency.id}:chat`;
    await member.chat("First.");
    await expect.poll(() => redis.call("EXISTS", bucket)).toBe(1);
    // Far in debt, so that it does not refill while the test runs.
    await redis.call("HSET", bucket, "tokens", -100);
    for (const who of [member, on("rest", colleague)]) {
      const { status, headers, body } = await who.chat("More.");
      expect([status, body.code, headers["retry-after"]]).toEqual([429, "rate_limited", String(body.retryAfter)]);
    }
    expect((await (await setUp()).member.chat("Elsewhere.")).status).toBe(200);
  });

  test("is spent by its members, and never by another tenant's token", async () => {
    const [{ agency, member }, other] = [await setUp(), await setUp()];
    const tokens = async () => Number(await redis.call("HGET", `${agency.id}:chat`, "tokens"));
    await other.member.chat("At home.");
    const tries = await times(TENANT_RATE + 5, () => other.member.at(agency.hostname).chat("Drain."));
    expect(new Set(tries.map(({ status }) => status))).toEqual(new Set([401]));
    expect(await tokens()).toBe(TENANT_RATE);
    expect((await member.chat("Still here.")).status).toBe(200);
    await expect.poll(tokens).toBe(TENANT_RATE - 1);
  });
});

test("live usage adds up the calls of every instance, for their tenant alone", async () => {
  const [{ member, key }, other] = [await setUp(), await setUp()];
  for (const name of ["plain", "rest"] as const) {
    world.fake.script(key, { usage: { input: 20, output: 7 } });
    await on(name, member).chat("Hello.");
  }
  const call = { memberId: member.id, purpose: "chat", outcome: "ok", inputTokens: 20, outputTokens: 7 };
  await expect
    .poll(() => member.must("GET", "/api/admin/usage/live"))
    .toMatchObject({
      source: "redis",
      counters: { calls: 2, inputTokens: 40, outputTokens: 14 },
      latest: [call, call],
    });
  expect(await other.member.must("GET", "/api/admin/usage/live")).toMatchObject({ counters: { calls: 0 }, latest: [] });
  expect((await on("alone", member).must("GET", "/api/admin/usage/live")).source).toBe("instance");
});

test("a model that has failed on one instance is tried last on the others, until it has answered again", async () => {
  const { agency, member, key } = await setUp();
  const backup = await world.addKey(member, "anthropic", { behaviour: { text: "Backup" } });
  await member.must("PUT", "/api/admin/fallbacks", { models: ["anthropic/claude-haiku-4-5"] });
  const ask = async (name: Name) => (await on(name, member).chat("Hi", { model: "openai/gpt-4.1-mini" })).reply;
  const cooling = () => redis.call("KEYS", `${agency.id}:cooling:*`) as Promise<string[]>;

  world.fake.script(key, { fail: "overloaded" });
  expect(await ask("plain")).toBe("Backup");
  await expect.poll(cooling).toHaveLength(1);
  const [flag = ""] = await cooling();
  expect(await redis.call("TTL", flag)).toSatisfy((seconds: number) => seconds > 0 && seconds <= 30);
  expect(await ask("rest")).toBe("Backup");
  expect(world.fake.requests(key)).toHaveLength(1);
  expect(await ask("alone")).toBe("Echo: Hi");

  world.fake.script(backup.key, { fail: "overloaded" });
  expect(await ask("rest")).toBe("Echo: Hi");
  await expect.poll(cooling).not.toContain(flag);
  expect(await ask("plain")).toBe("Echo: Hi");
});

test("a new prompt holds on another instance from the next message on, and stays with its tenant", async () => {
  const [{ member, key }, other] = [await setUp(), await setUp()];
  await member.must("PUT", "/api/admin/prompt", { prompt: "First." });
  await on("rest", member).chat("Hello.");
  await on("rest", member).chat("Hello.");
  await on("rest", other.member).chat("Hello.");
  await member.must("PUT", "/api/admin/prompt", { prompt: "Second." });
  await on("rest", member).chat("Hello.");
  expect(world.fake.requests(key).map(({ system }) => system)).toEqual(["First.", "First.", "Second."]);
  expect(world.fake.requests(other.key)[0]?.system).toMatch(/^Your name is Agency \w+\.$/);
});

describe("when Redis goes away", () => {
  const SHARED = ["plain", "rest"] as const;
  const spread = (who: Client, index: number) => on(index % 2 ? "plain" : "rest", who);

  test("under load, chat goes on, the ledger and budgets hold, and each instance says so once and recovers", async () => {
    const { agency, member, key } = await setUp();
    await member.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 100_000_000 });
    const spent = await setUp();
    await spent.member.chat("Spend.");
    await spent.member.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1 });
    const warnedBefore = SHARED.map((name) => logged(name, "Redis is not answering"));
    const gate = Promise.withResolvers<void>();
    for (let index = 0; index < 10; index++) world.fake.script(key, { holdAfter: { tokens: 1, until: gate.promise } });
    const underWay = times(10, (index) => spread(member, index).chat("Before."));
    await expect.poll(() => world.fake.requests(key)).toHaveLength(10);
    const arriving = times(20, (index) => spread(member, index).chat("During."));
    await redis.kill();
    const overBudget = times(10, (index) => spread(spent.member, index).chat("More."));
    gate.resolve();
    const turns = [...(await underWay), ...(await arriving)];
    expect(turns.map(({ metadata }) => metadata.status)).toEqual(Array(30).fill("complete"));

    const served = world.fake.requests(key).reduce((sum, { usage }: Json) => sum + usage.input + usage.output, 0);
    const [ledger] = await world.sql`
      select count(*)::int as calls, sum(input_tokens + output_tokens)::int as tokens
      from usage_events where tenant_id = ${agency.id} and purpose = 'chat'`;
    expect(ledger).toEqual({ calls: 30, tokens: served });
    expect((await member.must("GET", "/api/admin/budgets")).budgets).toMatchObject([{ spent: served, reserved: 0 }]);
    expect((await overBudget).map(({ status }) => status)).toEqual(Array(10).fill(402));
    expect(world.fake.requests(spent.key)).toHaveLength(1);

    for (const name of SHARED) await expect.poll(() => health(name)).toBe("down");
    const guesses = { email: member.email, password: "not the password" };
    const refusals = await times(12, () => agency.stranger.post("/api/auth/sign-in", guesses));
    expect(refusals.map(({ status }) => status)).toContain(429);
    expect(SHARED.map((name) => logged(name, "Redis is not answering"))).toEqual(warnedBefore.map((n) => n + 1));

    await redis.revive();
    for (const name of SHARED) {
      await expect.poll(() => health(name)).toBe("ok");
      await expect.poll(() => instances[name].output()).toContain("Redis is answering again");
      expect(instances[name].output()).not.toContain("command was");
    }
  });

  test("by falling silent, chat goes on", async () => {
    const { member } = await setUp();
    redis.freeze();
    try {
      const turns = await times(4, (index) => spread(member, index).chat("Hello."));
      expect(turns.map(({ reply }) => reply)).toEqual(Array(4).fill("Echo: Hello."));
      expect(await Promise.all(SHARED.map(health))).toEqual(["down", "down"]);
    } finally {
      redis.thaw();
    }
    for (const name of SHARED) await expect.poll(() => health(name)).toBe("ok");
  });
});

test("the stream of a dead instance ends for its listeners, as interrupted", async () => {
  const { member, turn, path } = await startHeldReply("rest");
  const resumed = await member.watch("GET", `${path}/stream`);
  await expect.poll(() => resumed.soFar().reply.trim()).toBe("one two");
  process.kill(instances.rest.serverPid, "SIGKILL");
  await turn.ended;
  // In place of waiting out the silence.
  await world.sql`update messages set updated_at = now() - interval '1 minute' where conversation_id = ${turn.id}`;
  expect(await resumed.ended).toMatchObject({
    error: expect.stringContaining("interrupted"),
    metadata: { status: "interrupted" },
  });
});

test("kill -9 leaves each tool run once, whether it had finished, was running, or had just been approved", async () => {
  const tools = [{ name: "quick" }, holdTool("slow").tool, holdTool("book").tool];
  const { member, compose, script, key, ran } = await setUpToolChat(world, tools, ["book"]);
  const doomed = on("alone", member);
  const [finished, running, approved] = [compose("quick"), compose("slow"), compose("book")];
  script(calling(["quick"]), { stall: true }, calling(["slow"]), calling(["book"]));
  await finished.start(doomed);
  await expect.poll(() => world.fake.requests(key)).toHaveLength(2);
  await running.start(doomed);
  await expect.poll(ran).toHaveLength(2);
  const [approvalId] = approvalsIn((await approved.send()).chunks);
  const cut = approved.answer(approvalId, true, doomed).catch(() => {});
  await expect.poll(ran).toHaveLength(3);

  process.kill(instances.alone.serverPid, "SIGKILL");
  await cut;
  await world.sql`update messages set updated_at = now() - interval '1 minute' where member_id = ${member.id}`;
  const unknown = {
    state: "output-error",
    errorText: expect.stringContaining("not known"),
    toolMetadata: { isUnknown: true },
  };
  expect(callsIn(await finished.stored())).toMatchObject([{ state: "output-available" }]);
  expect(callsIn(await running.stored())).toMatchObject([unknown]);
  expect(callsIn(await approved.stored())).toMatchObject([unknown]);

  expect((await approved.answer(approvalId)).metadata.status).toBe("interrupted");
  // Even a model that asks for the same again.
  for (const [message, name] of [
    [finished, "quick"],
    [running, "slow"],
    [approved, "book"],
  ] as const) {
    script(calling([name]), { text: "That is all." });
    expect((await message.send()).reply).toBe("That is all.");
  }
  expect(ran()).toEqual(["quick", "slow", "book"]);
});
