import { afterAll, beforeAll, describe, test } from "vitest";
import type { Client } from "../support/client";
import { type Behaviour, type ChatVendor, DEFAULT_MODELS, startFakeProvider } from "../support/fake-provider";
import type { Livery } from "../support/livery";
import { world } from "../support/shared-world";

/** An instance with a key of the operator's in its settings. */
let instance: Livery;
let operatorKey: string;
beforeAll(async () => {
  operatorKey = world.fake.issueKey("together");
  instance = await world.startInstance({ TOGETHER_API_KEY: operatorKey });
});
afterAll(() => instance?.close());

const BACKUP = "custom-backup/llama3.2";

async function arrange(
  behaviour: Behaviour,
  { vendor = "openai" as ChatVendor, fallback = false, plan = "free" } = {},
) {
  const agency = await world.createAgency({ plan });
  const { owner } = agency;
  const { key, provider } = await world.addKey(owner, vendor, { behaviour });
  const backup = await world.addKey(owner, "compatible", {
    behaviour: { text: "Backup" },
    body: { keyName: "Backup" },
  });
  if (fallback) await owner.must("PUT", "/api/admin/fallbacks", { models: [BACKUP] });
  return {
    ...agency,
    key,
    chat: (who: Client = owner) => who.chat("Hi", { model: `${provider}/${DEFAULT_MODELS[vendor][0]}` }),
    calls: () => [key, backup.key].map((one) => world.fake.requests(one).length),
    gaps: () =>
      world.fake.requests(key).flatMap((call, n, all) => (n ? call.receivedAt - (all[n - 1]?.receivedAt ?? 0) : [])),
    outcomes: async () =>
      (await world.sql`select outcome from usage_events where tenant_id = ${agency.id}`)
        .map((row) => row.outcome)
        .sort(),
  };
}

describe.concurrent("retry", () => {
  test("a 5xx gets three attempts, 2 s and then 4 s apart", async ({ expect }) => {
    const { chat, calls, gaps } = await arrange({ fail: "server_error" });
    expect((await chat()).error).toContain("OpenAI is overloaded");
    expect(calls()).toEqual([3, 0]);
    expect(gaps()[0]).toBeGreaterThan(1950);
    expect(gaps()[1]).toBeGreaterThan(3950);
  });

  test.for(["openai", "gemini"] as const)("%s's wait is honoured", async (vendor, { expect }) => {
    const { chat, key, gaps } = await arrange({}, { vendor });
    world.fake.script(key, { fail: "rate_limited", retryAfter: 3 });
    expect((await chat()).reply).toBe("Echo: Hi");
    expect(gaps()[0]).toBeGreaterThan(2950);
  });

  test("a lasting failure, or a wait over 10 s, gets one attempt", async ({ expect }) => {
    const { chat, key, calls } = await arrange({});
    for (const [n, fail] of (
      ["bad_request", "invalid_key", "model_not_found", "no_credit", "rate_limited"] as const
    ).entries()) {
      world.fake.script(key, { fail, retryAfter: fail === "rate_limited" ? 11 : undefined });
      expect((await chat()).error).toBeTruthy();
      expect(calls()).toEqual([n + 1, 0]);
    }
  });
});

describe.concurrent("fallback", () => {
  test.for(Object.keys(DEFAULT_MODELS) as ChatVendor[])(
    "covers %s's error after HTTP 200 until the first token",
    async (vendor, { expect }) => {
      const { chat, calls, key, owner } = await arrange({ breakWith: "error" }, { vendor });
      for (const breakWith of ["error", "end", "close"] as const) {
        world.fake.script(key, { text: "Half a reply", breakAfter: 2, breakWith });
        expect(await chat()).toMatchObject({ reply: "Half a", metadata: { status: "interrupted" } });
      }
      const fresh = await world.addKey(owner, vendor, { behaviour: { breakWith: "error" } });
      await owner.must("PUT", "/api/admin/fallbacks", { models: [BACKUP] });
      expect(await chat()).toMatchObject({ reply: "Backup", error: undefined, metadata: { model: BACKUP } });
      expect([world.fake.requests(fresh.key).length, calls()[1]]).toEqual([1, 1]);
    },
  );

  test("does not take over once a token is out, and the usage is marked as an estimate", async ({ expect }) => {
    const { chat, calls, id } = await arrange(
      { text: "Half a reply", breakAfter: 2, breakWith: "error" },
      { fallback: true },
    );
    expect((await chat()).reply).toBe("Half a");
    expect(calls()).toEqual([1, 0]);
    expect(await world.sql`select is_estimate from usage_events where tenant_id = ${id}`).toEqual([
      { is_estimate: true },
    ]);
  });

  test("covers a blank reply", async ({ expect }) => {
    const { chat, outcomes } = await arrange({ text: " \n" }, { fallback: true });
    expect((await chat()).reply).toBe("Backup");
    expect(await outcomes()).toEqual(["empty", "ok"]);
  });

  test("skips a key that has just failed", async ({ expect }) => {
    const { chat, calls } = await arrange({ fail: "overloaded" }, { fallback: true });
    expect([(await chat()).reply, (await chat()).reply]).toEqual(["Backup", "Backup"]);
    expect(calls()).toEqual([1, 2]);
  });

  test("moves no spend to the operator beyond the plan", async ({ expect }) => {
    const models = [`together/${DEFAULT_MODELS.together[0]}`];
    const [free, pro] = [await arrange({ fail: "no_credit" }), await arrange({ fail: "no_credit" }, { plan: "pro" })];
    for (const { owner } of [free, pro]) await owner.must("PUT", "/api/admin/fallbacks", { models });
    expect((await free.chat(instance.connect(free.owner))).error).toContain("out of credit");
    world.fake.script(operatorKey, { usage: { input: 1_000_000, output: 1 } });
    expect((await pro.chat(instance.connect(pro.owner))).reply).toBe("Echo: Hi");
    expect((await pro.chat(instance.connect(pro.owner))).error).toContain("out of credit");
    expect(world.fake.requests(operatorKey)).toHaveLength(1);
  });

  test("tells admins the cause, and members nothing of it", async ({ expect }) => {
    const { chat, addMember } = await arrange({ fail: "invalid_key" });
    expect((await chat()).error).toContain("OpenAI rejected the key");
    expect((await chat(await addMember())).error).toBe(
      "The assistant could not answer just now. Try again in a moment.",
    );
  });
});

describe("a tenant's endpoint", () => {
  test("gets nothing unless it is public or named, and nothing by redirect", async ({ expect, onTestFinished }) => {
    const other = await startFakeProvider();
    onTestFinished(() => other.close());
    const baseUrl = other.baseUrl("compatible");
    const redirect = { raw: { status: 307, headers: { location: `${baseUrl}/chat/completions` } } };
    const { owner, chat, outcomes } = await arrange(redirect, { vendor: "compatible" });
    const body = { provider: "openai-compatible", baseUrl, validate: true, force: true };
    expect((await owner.post("/api/admin/api-keys", body)).body.details).toMatchObject([{ field: "baseUrl" }]);
    await chat();
    expect(await outcomes()).toEqual(["redirected"]);
    expect(other.requests()).toEqual([]);
  });

  test("cannot send a reply or a list without bound", async ({ expect }) => {
    const { owner, chat, outcomes } = await arrange(
      { text: `${"x".repeat(400_000)} `.repeat(4) },
      { vendor: "compatible" },
    );
    expect((await chat()).reply.length).toBeLessThan(1_000_000);
    expect(await outcomes()).toEqual(["bad_response"]);
    const list = JSON.stringify({ data: [{ id: "llama3.2", padding: "x".repeat(9_000_000) }] });
    const { id } = await world.addKey(owner, "compatible", { listBehaviour: { raw: { status: 200, body: list } } });
    expect((await owner.must("POST", `/api/admin/api-keys/${id}/validate`)).error).toContain("too large");
  });

  test("cannot be changed under a stored key", async ({ expect }) => {
    const { owner } = await world.createAgency();
    const { id, key } = await world.addKey(owner);
    const baseUrl = world.fake.baseUrl("compatible");
    expect((await owner.patch(`/api/admin/api-keys/${id}`, { baseUrl })).status).toBe(400);
    expect((await owner.post("/api/admin/api-keys", { provider: "openai", key, baseUrl })).status).toBe(400);
  });
});
