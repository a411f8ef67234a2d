// This file has a deployment of its own, because this process takes on its settings, which hold a key of the operator's.
import { calcPrice } from "@pydantic/genai-prices";
import * as fc from "fast-check";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { Meter } from "@/lib/gateway/budgets/meter";
import { type CallRequest, callModel, startCall } from "@/lib/gateway/generation/call-model";
import { findListPrice } from "@/lib/gateway/prices/find-list-price";
import { describeCall } from "@/lib/gateway/usage/describe-call";
import type { Behaviour, ChatVendor } from "../support/fake-provider";
import { startWorld, unique, type World } from "../support/world";

const MODEL = "openai/gpt-4.1-mini";
const OPERATORS = "anthropic/claude-haiku-4-5";
const LOCAL = "custom-local/llama3.2";
/** 20 tokens to the fake provider, and 47 to a reservation. */
const QUESTION = "a ".repeat(20).trim();
/** With the one-word prompt of `arrange`, a chat of this is 20 tokens too, and 54 to a reservation. */
const MESSAGE = QUESTION.slice(2);

let world: World;
let operatorKey: string;
beforeAll(async () => {
  world = await startWorld((fake) => {
    operatorKey = fake.issueKey("anthropic", { behaviour: { tokens: 80 } });
    return { ANTHROPIC_API_KEY: operatorKey };
  });
  // This process stands in for a worker, which has the settings and no session.
  for (const [name, value] of Object.entries({ ...world.settings, ...world.livery.project })) vi.stubEnv(name, value);
});
afterAll(() => world.close());

async function arrange(behaviour: Behaviour = { tokens: 80 }, vendor: ChatVendor = "openai") {
  const agency = await world.createAgency();
  const { owner, id } = agency;
  await owner.must("PUT", "/api/admin/prompt", { prompt: "a" });
  const { key, id: keyId } = await world.addKey(owner, vendor, { behaviour });
  const ledger = () => world.sql`select * from usage_events where tenant_id = ${id} order by created_at`;
  return {
    ...agency,
    key,
    keyId,
    ledger,
    spent: async () => (await ledger()).reduce((sum, row) => sum + row.input_tokens + row.output_tokens, 0),
    holds: () => world.sql`select * from usage_reservations where tenant_id = ${id}`,
    budget: (amount: number, more = {}) => owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount, ...more }),
    ask: (model = MODEL) => owner.chat(MESSAGE, { model }),
    async plan(limits: object) {
      const plan = unique("plan");
      await world.sql`insert into plans ${world.sql({ id: plan, name: plan, ...limits })}`;
      await world.sql`update tenants set plan_id = ${plan} where id = ${id}`;
    },
    request: (more: Partial<CallRequest> = {}): CallRequest => ({
      tenantId: id,
      memberId: owner.id,
      model: MODEL,
      purpose: "titles",
      withSystemPrompt: false,
      call: { prompt: [{ role: "user", content: [{ type: "text", text: QUESTION }] }], maxOutputTokens: 80 },
      ...more,
    }),
  };
}

function hold() {
  const { promise: until, resolve: release } = Promise.withResolvers<void>();
  onTestFinished(() => release());
  return { holdAfter: { tokens: 4, until }, release };
}

describe("the ledger", () => {
  test.for([
    ["openai", MODEL, "0.00108"],
    // Sends its input count twice.
    ["anthropic", OPERATORS, "0.00314"],
    // Sends a running total with every chunk, and counts thoughts apart.
    ["gemini", "gemini/gemini-2.5-flash", "0.001442"],
  ] as const)("prices each cached and reasoning token of %s once, streamed or not", async ([vendor, model, cost]) => {
    const usage = { input: 1000, cached: 400, output: 500, reasoning: 200 };
    const site = await arrange({ usage, reasoning: "Let me think" }, vendor);
    await site.ask(model);
    await callModel(site.request({ model }));
    const row = {
      input_tokens: 1000,
      cached_tokens: 400,
      output_tokens: 500,
      cost_usd: cost,
      is_estimate: false,
      key_id: site.keyId,
    };
    expect(await site.ledger()).toMatchObject([
      { ...row, purpose: "chat" },
      { ...row, purpose: "titles" },
    ]);
    expect(await site.owner.must("GET", "/api/usage")).toMatchObject({
      requests: 2,
      inputTokens: 2000,
      outputTokens: 1000,
      costUsd: 2 * Number(cost),
      unpricedCalls: 0,
    });
  });

  test("estimates a stopped stream that gave no usage, and marks it", async () => {
    const site = await arrange({ tokens: 80, holdAfter: hold().holdAfter });
    await site.budget(1000);
    const turn = await site.owner.startChat(MESSAGE, { model: MODEL });
    await expect.poll(() => turn.soFar().reply).toBe("word1 word2 word3 word4");
    await site.owner.must("POST", `/api/chat/${turn.id}/stop`);
    expect(await site.ledger()).toMatchObject([
      { outcome: "stopped", is_estimate: true, input_tokens: 10, output_tokens: 6, cost_usd: "0.0000136" },
    ]);
    expect(await site.holds()).toHaveLength(0);
  });

  test("records what a key check spends", async () => {
    const site = await arrange({});
    await site.owner.must("POST", `/api/admin/api-keys/${site.keyId}/validate`);
    expect(await site.ledger()).toMatchObject([
      { purpose: "key_check", input_tokens: 2, output_tokens: 3, cost_usd: "0.0000056" },
    ]);
  });

  test("shows an unknown price as unknown, until an admin sets one", async () => {
    const site = await arrange(undefined, "compatible");
    const prices = async () => (await site.owner.must("GET", "/api/admin/prices")).prices;
    await site.ask(LOCAL);
    expect(await site.owner.must("GET", "/api/usage")).toMatchObject({ requests: 1, costUsd: null, unpricedCalls: 1 });
    expect(await prices()).toContainEqual({ model: LOCAL, price: null, source: null, unpricedCalls: 1 });

    await site.budget(5, { unit: "usd" });
    expect(await site.ask(LOCAL)).toMatchObject({
      status: 402,
      body: { code: "model_unpriced", error: expect.stringContaining("Settings → Prices") },
    });
    await site.owner.must("PUT", "/api/admin/prices", { model: LOCAL, input: 0.1, output: 0.2 });
    await site.ask(LOCAL);
    expect((await site.ledger()).map((row) => row.cost_usd)).toEqual([null, "0.000018"]);
    await site.owner.must("DELETE", `/api/admin/prices?model=${LOCAL}`);
    expect((await site.ask(LOCAL)).status).toBe(402);
  });

  test("takes the operator's price for everyone, and an agency's only on its own keys", async () => {
    const site = await arrange();
    await site.plan({});
    const [own, operators] = [`openai/${unique("m")}`, `anthropic/${unique("m")}`];
    for (const model of [own, operators])
      await world.operator.must("PUT", "/api/admin/prices", { model, input: 10, output: 10 });
    await site.ask(own);
    for (const model of [own, operators]) {
      await site.owner.must("PUT", "/api/admin/prices", { model, input: 0, output: 0 });
      await site.ask(model);
    }
    expect((await site.ledger()).map((row) => row.cost_usd)).toEqual(["0.001", "0", "0.001"]);
  });

  test("costs agree with the price library, for any split of the tokens", async () => {
    const part = fc.nat(150_000);
    const models = fc.constantFrom("openai/gpt-5-mini", "anthropic/claude-sonnet-4-5", "mistral/mistral-small-latest");
    await fc.assert(
      fc.asyncProperty(
        models,
        fc.tuple(part, part, part, part, part),
        async (model, [fresh, cached, written, said, thought]) => {
          const [input, output] = [fresh + cached + written, said + thought];
          const price = world.sql.json(findListPrice(model, { inputTokens: input }));
          const [row] =
            await world.sql`select private.cost_of(${price}, ${input}, ${cached}, ${written}, ${output}, ${thought}, 0) as cost`;
          const [providerId, name = ""] = model.split("/");
          const usage = {
            input_tokens: input,
            cache_read_tokens: cached,
            cache_write_tokens: written,
            output_tokens: output,
          };
          expect(Number(row?.cost)).toBeCloseTo(calcPrice(usage, name, { providerId })?.total_price ?? NaN, 10);
        },
      ),
      { seed: 5, numRuns: 150 },
    );
  });

  test("no split of what was granted costs more than the budget", async () => {
    const rate = fc.nat(90_000).map((thousandths) => thousandths / 1000);
    const prices = fc.record(
      { input: rate, cachedInput: rate, cacheWrite: rate, output: rate, reasoning: rate },
      { requiredKeys: ["input", "output"] },
    );
    const { id, owner, budget } = await arrange();
    await budget(0.05, { unit: "usd" });
    let granted = 0;
    await fc.assert(
      fc.asyncProperty(
        prices,
        fc.nat(1500),
        fc.tuple(fc.nat(2), fc.nat(1)),
        async (rates, input, [inputAs, outputAs]) => {
          const price = world.sql.json({ ...rates });
          const [{ ruling } = {}] = await world.sql`
          select reserve_usage(${id}, ${owner.id}, ${id}, 'chat', ${MODEL}, 'tenant', ${input}, 4000, ${owner.workspaceId}, 0, ${price}) as ruling`;
          if (ruling.verdict !== "granted") return;
          granted += 1;
          const output = ruling.outputTokens;
          const [row] = await world.sql`
          select cost_usd <= 0.05 and cost_usd >= private.cost_of(${price}, ${input}, ${inputAs === 1 ? input : 0},
            ${inputAs === 2 ? input : 0}, ${output}, ${outputAs * output}, 0) as holds
          from usage_reservations where id = ${id}`;
          expect(row?.holds).toBe(true);
        },
      ),
      { seed: 5, numRuns: 150 },
    );
    expect(granted).toBeGreaterThan(50);
  });

  test("settling twice counts once, and sound is priced by its length", async () => {
    const site = await arrange();
    await site.budget(0.01, { unit: "usd" });
    const meter = new Meter({
      tenantId: site.id,
      memberId: site.owner.id,
      workspaceId: site.owner.workspaceId,
      purpose: "transcription",
    });
    const need = { model: "openai/whisper-1", keyScope: "tenant", inputTokens: 0, outputTokens: 0, audioSeconds: 60 };
    await meter.reserve(need);
    const call = describeCall({
      ...need,
      attempt: 0,
      key: { scope: "tenant" },
      outcome: "ok",
      latencyMs: 1,
      usage: undefined,
    });
    await Promise.all([meter.settle([call]), meter.settle([call])]);
    expect(await site.owner.must("GET", "/api/usage")).toMatchObject({ requests: 1, costUsd: 0.006 });
    await expect(meter.reserve(need)).rejects.toMatchObject({ code: "budget_exceeded" });
  });
});

describe("a budget", () => {
  test.for([
    ["tokens", 1000, "tokens"],
    ["usd", 0.00136, "cost_usd"],
  ] as const)("in %s that fits 10 holds against 100 requests through two instances", async ([unit, amount, column]) => {
    const site = await arrange({ tokens: 80, firstTokenDelayMs: 30 });
    await site.budget(amount, { unit });
    const second = await world.startInstance();
    onTestFinished(() => second.close());
    const clients = [site.owner, site.owner.at(site.hostname, second.port)];
    const turns = await Promise.all(
      Array.from({ length: 50 }).flatMap(() => clients.map((client) => client.chat(MESSAGE, { model: MODEL }))),
    );
    // On a slow machine some give up waiting while there is still room.
    do turns.push(await site.ask());
    while (turns.at(-1)?.status === 200);

    const served = world.fake.requests(site.key).flatMap(({ usage }) => usage ?? []);
    expect(served).toHaveLength(10);
    expect(turns.filter(({ status }) => status !== 402)).toHaveLength(10);
    expect((await site.ledger()).map((row) => ({ input: row.input_tokens, output: row.output_tokens }))).toEqual(
      served,
    );
    const [month] = await world.sql`select * from usage_months where tenant_id = ${site.id} and scope = 'tenant'`;
    expect(Number(month?.[column])).toBeLessThanOrEqual(amount);
    expect(Number(month?.[column])).toBeGreaterThan(amount * 0.95);
    expect(await site.holds()).toHaveLength(0);
    expect(await world.sql`select from conversations where tenant_id = ${site.id}`).toHaveLength(10);
  });

  test("lets as many calls run at once as it has room for, and no more", async () => {
    const { holdAfter, release } = hold();
    const site = await arrange({ tokens: 80, holdAfter });
    await site.budget(10 * (47 + 80));
    const calls = await Promise.allSettled(Array.from({ length: 14 }, () => startCall(site.request())));
    const started = calls.flatMap((call) => (call.status === "fulfilled" ? call.value.result : []));
    expect(started).toHaveLength(10);
    expect(calls.find(({ status }) => status === "rejected")).toMatchObject({
      reason: { status: 402, retryAfter: 10 },
    });
    release();
    await Promise.all(started);
    expect(await site.spent()).toBe(1000);
  });

  test("holds against turns that reserve by forecast, and grants each what it would have had without", async () => {
    const { holdAfter, release } = hold();
    const site = await arrange();
    await site.budget(100_000);
    await site.ask();
    // Room for three whole replies of 16,000 tokens, and for part of a fourth.
    await site.budget(100 + 3 * 16_000 + 5000);
    world.fake.always(site.key, { tokens: 80, holdAfter });
    const turns = await Promise.all(Array.from({ length: 6 }, () => site.owner.startChat(MESSAGE, { model: MODEL })));
    expect(turns.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 402, 402]);

    const held = (await site.holds()).map(({ tokens }) => Number(tokens));
    expect(held.reduce((sum, tokens) => sum + tokens)).toBe(3 * 16_000 + 5000);
    const caps = world.fake.requests(site.key).map(({ body }) => Number(body.max_tokens));
    expect(caps.slice(1).filter((cap) => cap === 16_000)).toHaveLength(3);
    release();
    await Promise.all(turns.map(({ ended }) => ended));
    expect(await site.holds()).toHaveLength(0);
  });

  test("reserves again when the prompt has outgrown its forecast, and keeps nothing for a turn that it refuses", async () => {
    const { holdAfter, release } = hold();
    const site = await arrange();
    await site.budget(20_000);
    const { id } = await site.ask();
    await site.owner.must("PUT", "/api/admin/prompt", { prompt: "p".repeat(1000) });
    world.fake.script(site.key, { tokens: 80, holdAfter });
    const turn = await site.owner.startChat(MESSAGE, { model: MODEL });
    expect((await site.holds()).map(({ tokens }) => Number(tokens))).toEqual([8 + 1000 + 45 + 16_000]);
    release();
    await turn.ended;

    await site.owner.must("PUT", "/api/admin/prompt", { prompt: "p".repeat(19_990) });
    expect((await site.owner.chat(MESSAGE, { id, model: MODEL })).body.code).toBe("budget_exceeded");
    expect(await site.holds()).toHaveLength(0);
  });

  test("cuts a reply short and says so, then refuses and stores nothing", async () => {
    const site = await arrange();
    const { id } = await site.budget(100);
    const turn = await site.ask();
    const cut = "The reply was cut short to stay within this site's monthly budget. Raise it in Settings → Budgets.";
    expect(turn).toMatchObject({ error: cut, reply: expect.stringMatching(/word46$/) });
    const stored = await site.owner.must("GET", `/api/conversations/${turn.id}`);
    expect(stored.messages[1].metadata).toMatchObject({ status: "interrupted", error: cut });

    for (const messageId of [undefined, turn.messageId]) {
      expect((await site.owner.chat(MESSAGE, { id: turn.id, messageId, model: MODEL })).body.code).toBe(
        "budget_exceeded",
      );
      expect(await site.owner.must("GET", `/api/conversations/${turn.id}`)).toEqual(stored);
    }
    await site.owner.must("DELETE", `/api/admin/budgets/${id}`);
    expect((await site.ask()).metadata.status).toBe("complete");
    expect(world.fake.requests(site.key).at(-1)?.body).not.toHaveProperty("max_tokens");
  });

  test("says so when a model thinks until the cap", async () => {
    const site = await arrange({ reasoning: "hm ".repeat(500) });
    await site.budget(200);
    expect((await site.ask("openai/gpt-5-mini")).error).toContain("cut short");
    expect(await site.ledger()).toMatchObject([{ output_tokens: 146, reasoning_tokens: 146 }]);
  });

  test("caps a model whose SDK would add thinking on top, and one whose name says nothing", async () => {
    const site = await arrange(undefined, "anthropic");
    const azure = await world.addKey(site.owner, "azure");
    await site.budget(1000);
    const call = { ...site.request().call, reasoning: "high" as const };
    await callModel(site.request({ model: OPERATORS, call }));
    await callModel(site.request({ model: "azure/chat-prod" }));
    expect(world.fake.requests(site.key)[0]?.body.max_tokens).toBe(80);
    expect(world.fake.requests(azure.key)[0]?.body.max_completion_tokens).toBe(80);
    expect(world.fake.requests(azure.key)[0]?.body).not.toHaveProperty("max_tokens");
  });

  test("binds only its member or workspace, and tells a member nobody else's figures", async () => {
    const site = await arrange();
    const workspace = await site.owner.must("POST", "/api/admin/workspaces", { name: "Client" });
    const [member, client] = await Promise.all([
      site.addMember(),
      site.addMember("member", { workspaceId: workspace.id }),
    ]);
    await site.budget(0, { memberId: member.id });
    await site.budget(0, { workspaceId: workspace.id, unit: "usd" });
    expect((await member.chat("Hi")).body.error).toBe(
      "Your monthly budget is spent. Ask an administrator to raise it.",
    );
    expect((await client.chat("Hi")).body.error).toBe(
      'The monthly budget of the workspace "Client" is spent. Ask an administrator to raise it.',
    );
    expect((await site.ask()).status).toBe(200);
    expect(await member.must("GET", "/api/usage")).toMatchObject({
      requests: 0,
      costUsd: 0,
      budgets: [{ unit: "tokens", amount: 0, spent: 0 }],
    });
    expect((await client.must("GET", "/api/usage")).budgets).toEqual([]);
  });

  test("starts again with the month", async () => {
    const site = await arrange();
    await site.ask();
    await site.budget(100);
    expect((await site.ask()).status).toBe(402);
    await world.sql`update usage_months set month = month - interval '1 month' where tenant_id = ${site.id}`;
    expect((await site.ask()).status).toBe(200);
  });

  test("gives a fallback only what the failed attempt left, and none without a price", async () => {
    const site = await arrange({ text: " ", usage: { input: 20, output: 150 } });
    await world.addKey(site.owner, "gemini", { behaviour: { tokens: 500 } });
    const local = await world.addKey(site.owner, "compatible");
    await site.owner.must("PUT", "/api/admin/fallbacks", { models: [LOCAL, "gemini/gemini-2.5-flash"] });
    await site.budget(300);
    await site.budget(5, { unit: "usd" });
    expect((await site.ask()).reply).toMatch(/word76$/);
    expect(await site.ledger()).toMatchObject([{ outcome: "empty" }, { outcome: "ok", output_tokens: 76 }]);
    expect(world.fake.requests(local.key)).toEqual([]);
  });

  test("and a price name the field that is wrong", async () => {
    const { owner } = await world.createAgency();
    const cases = [
      ["budgets", { unit: "usd", amount: -1 }, "amount"],
      ["budgets", { unit: "usd", amount: "1,000" }, "amount"],
      ["budgets", { unit: "tokens", amount: 1.5 }, "amount"],
      ["budgets", { unit: "eur", amount: 1 }, "unit"],
      ["budgets", { unit: "usd", amount: 1, memberId: owner.id, workspaceId: owner.workspaceId }, "memberId"],
      ["budgets", { unit: "usd", amount: 1, memberId: world.operator.id }, "memberId"],
      ["prices", { model: MODEL, input: 1 }, "output"],
      ["prices", { model: MODEL, input: -1, output: 1 }, "input"],
      ["prices", { model: "gpt-4o", input: 1, output: 1 }, "model"],
    ] as const;
    for (const [path, body, field] of cases) {
      expect((await owner.put(`/api/admin/${path}`, body)).body.details, JSON.stringify(body)).toMatchObject([
        { field },
      ]);
    }
  });
});

describe("a plan", () => {
  test("allowance holds in parallel, leaves own keys alone, and passes to a fallback on one", async () => {
    const site = await arrange();
    await site.plan({ platform_token_allowance: 300 });
    await Promise.all(Array.from({ length: 8 }, () => site.ask(OPERATORS)));
    expect(await site.spent()).toBeLessThanOrEqual(300);
    expect(await site.spent()).toBeGreaterThanOrEqual(100);
    while ((await site.ask(OPERATORS)).status === 200);
    expect((await site.ask(OPERATORS)).body).toMatchObject({
      code: "allowance_exhausted",
      error: expect.stringContaining("Settings → Providers"),
    });
    expect((await site.ask()).metadata.status).toBe("complete");
    await site.owner.must("PUT", "/api/admin/fallbacks", { models: [MODEL] });
    expect((await site.ask(OPERATORS)).metadata).toMatchObject({ status: "complete", model: MODEL });
  });

  test("with overage goes on past its allowance, up to its cap on all keys", async () => {
    const site = await arrange();
    await site.plan({ platform_token_allowance: 50, allows_overage: true, total_token_cap: 340 });
    for (const model of [OPERATORS, OPERATORS, MODEL]) expect((await site.ask(model)).metadata.status).toBe("complete");
    for (const model of [OPERATORS, MODEL]) expect((await site.ask(model)).body.code).toBe("cap_reached");
    expect((await site.owner.must("GET", "/api/admin/budgets")).planLimits).toMatchObject([
      { kind: "allowance", spent: 200, allowsOverage: true },
      { kind: "cap", spent: 300 },
    ]);
  });
});

describe("a call outside chat", () => {
  test("uses its task's model, and the system prompt if asked to", async () => {
    const site = await arrange({ text: "A title" });
    await site.owner.must("PUT", "/api/admin/prompt", { prompt: "Be brief." });
    await site.owner.must("PATCH", "/api/admin/models", { tasks: { titles: "openai/gpt-4o-mini" } });
    const result = await callModel(site.request({ model: undefined, task: "titles", withSystemPrompt: true }));
    expect(result).toMatchObject({
      status: "complete",
      text: "A title",
      model: "openai/gpt-4o-mini",
      finishReason: { unified: "stop" },
      usage: { inputTokens: 22, outputTokens: 2 },
    });
    await callModel(site.request());
    expect(world.fake.requests(site.key).map(({ system }) => system)).toEqual(["Be brief.", ""]);
  });

  test("gives a failure in words, and stops when told to", async () => {
    const site = await arrange({ tokens: 80, holdAfter: hold().holdAfter });
    world.fake.script(site.key, { fail: "no_credit" });
    expect((await callModel(site.request())).failure).toMatchObject({
      kind: "no_credit",
      message: expect.stringContaining("out of credit"),
    });
    const stop = new AbortController();
    const result = await callModel(
      site.request({ signal: stop.signal, onEvent: ({ type }) => type === "text-delta" && stop.abort() }),
    );
    expect(result).toMatchObject({ status: "stopped", usage: { isEstimate: true } });
    expect(await site.owner.must("GET", "/api/usage")).toMatchObject({ requests: 1, failedCalls: 1 });
  });
});

test("a call whose member is removed before it ends is counted, without their id", async () => {
  const { holdAfter, release } = hold();
  const site = await arrange();
  const member = await site.addMember();
  world.fake.script(site.key, { tokens: 80, holdAfter });
  const turn = await member.startChat(MESSAGE, { model: MODEL });
  await site.owner.must("DELETE", `/api/admin/members/${member.id}`);
  release();
  await turn.ended;
  const spenders =
    await world.sql`select member_id from usage_events where tenant_id = ${site.id} and purpose = 'chat'`;
  expect([...spenders]).toEqual([{ member_id: null }]);
  expect(await world.sql`select from usage_days where subject = ${member.id}`).toHaveLength(0);
});

test("every roll-up adds up to the ledger, also after members have gone", async () => {
  const site = await arrange();
  for (const member of [await site.addMember(), await site.addMember()]) {
    await member.chat(MESSAGE);
    await site.owner.must("DELETE", `/api/admin/members/${member.id}`);
  }
  const sums =
    "sum(input_tokens)::text as input, sum(output_tokens)::text as output, trim_scale(sum(cost_usd)) as cost";
  const [ledger] = await world.sql.unsafe(`select count(*)::text as calls, ${sums} from usage_events`);
  const totals = await world.sql.unsafe(`
    select sum(calls)::text as calls, ${sums} from usage_days group by dimension
    union all select sum(calls)::text, ${sums} from usage_months where scope = 'tenant'`);
  expect([...totals]).toEqual(Array(8).fill(ledger));
});
