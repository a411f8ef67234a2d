import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { JOBS } from "@/lib/registry/jobs/list-jobs";
import { listenOnLoopback } from "@/supabase/embedded/listen-on-loopback";
import { Client, type Json } from "@/tests/support/client";
import { type Env, runCli, waitFor } from "@/tests/support/livery";
import { reservePort } from "@/tests/support/reserve-port";
import { startWorld, type World } from "@/tests/support/world";

const CRON_SECRET = "a-secret-for-the-scheduler";
const exported: string[] = [];
const collector = createServer(async (request, response) => {
  exported.push(await text(request));
  response.writeHead(request.url === "/v1/traces" ? 200 : 404).end("{}");
});
let world: World;

beforeAll(async () => {
  const OTEL_EXPORTER_OTLP_ENDPOINT = `http://127.0.0.1:${await listenOnLoopback(collector)}`;
  // With VERCEL set, work that outlives a response goes through `after()`.
  const host = { VERCEL: "1", LIVERY_WORKER: "false", CRON_SECRET };
  world = await startWorld({ ...host, LIVERY_LOG_LEVEL: "debug", OTEL_EXPORTER_OTLP_ENDPOINT });
});
afterAll(async () => {
  await world?.close();
  collector.close();
});

const findLines = (requestId: unknown) =>
  waitFor("the request's log lines", () => {
    const lines = world.livery
      .output()
      .split("\n")
      .slice(0, -1)
      .filter((line) => line.includes(String(requestId)));
    return lines.some((line) => line.includes("request answered")) ? lines.map((line) => JSON.parse(line)) : undefined;
  });
const listSpans = () => exported.flatMap((body) => JSON.parse(body).resourceSpans[0].scopeSpans[0].spans);
const findSpan = (id: unknown) =>
  waitFor("a span", () => listSpans().find((span) => JSON.stringify(span).includes(String(id))));
const attributesOf = (span: Json) =>
  Object.fromEntries(span.attributes.map(({ key, value }: Json) => [key, Object.values(value)[0]]));

describe("logs and spans", () => {
  test("name each request and its tenant, also when tenants call at once", async () => {
    const agencies = [await world.createAgency(), await world.createAgency()];
    const traceId = "ab".repeat(16);
    const traceparent = `00-${traceId}-${"cd".repeat(8)}-01`;
    await Promise.all(
      [...agencies, ...agencies].map(async ({ id: tenantId, owner }) => {
        const { headers } = await owner.get(`/api/conversations/${crypto.randomUUID()}`, { traceparent });
        const requestId = headers["x-request-id"];
        expect(await findLines(requestId)).toMatchObject([
          { requestId, tenantId, route: "/api/conversations/[id]", status: 404 },
        ]);
        const span = await findSpan(requestId);
        expect(span).toMatchObject({ name: "GET /api/conversations/[id]", traceId });
        expect(span.attributes).toContainEqual({ key: "livery.tenant_id", value: { stringValue: tenantId } });
      }),
    );
  });

  test("describe each attempt at a model, under its request and in the conventions for generative AI", async () => {
    const { id: tenantId, owner } = await world.createAgency({ plan: "unlimited" });
    const { key } = await world.addKey(owner, "openai", { behaviour: { fail: "echo_key" } });
    const usage = { input: 50, cached: 20, output: 9, reasoning: 4 };
    const backup = await world.addKey(owner, "gemini", { behaviour: { text: "It is a secret", usage } });
    await owner.must("PUT", "/api/admin/fallbacks", { models: ["gemini/gemini-2.5-flash"] });
    const { headers } = await owner.chat("When is the merger?", { model: "openai/gpt-4.1-mini" });
    await owner.must("POST", "/v1/embeddings", { model: "gemini/gemini-embedding-001", input: "The merger" });
    await owner.must("POST", `/api/admin/api-keys/${backup.id}/validate`);
    const calls = await world.sql`
      select id, outcome from usage_events where tenant_id = ${tenantId} order by created_at, outcome = 'ok'`;
    const [failed, answered, embedded, checked] = await Promise.all(calls.map(({ id }) => findSpan(id)));

    const { traceId, spanId } = await findSpan(headers["x-request-id"]);
    // OTLP's numbers for a client's span and for an error.
    const child = { traceId, parentSpanId: spanId, kind: 3 };
    expect(failed).toMatchObject({ ...child, name: "chat gpt-4.1-mini", status: { code: 2 } });
    expect(attributesOf(failed)).toMatchObject({ "gen_ai.provider.name": "openai", "error.type": calls[0]?.outcome });
    expect(answered).toMatchObject({ ...child, name: "chat gemini-2.5-flash", status: { code: 0 } });
    expect(attributesOf(answered)).toEqual({
      "gen_ai.operation.name": "chat",
      "gen_ai.provider.name": "gcp.gemini",
      "gen_ai.request.model": "gemini-2.5-flash",
      "gen_ai.request.stream": true,
      "gen_ai.response.finish_reasons": { values: [{ stringValue: "stop" }] },
      "gen_ai.response.time_to_first_chunk": expect.any(Number),
      "gen_ai.usage.input_tokens": 50,
      "gen_ai.usage.cache_read.input_tokens": 20,
      "gen_ai.usage.output_tokens": 9,
      "gen_ai.usage.reasoning.output_tokens": 4,
      "livery.tenant_id": tenantId,
      "livery.purpose": "chat",
      "livery.call_id": calls[1]?.id,
      "livery.attempt": 1,
      "livery.outcome": "ok",
    });
    expect(embedded.name).toBe("embeddings gemini-embedding-001");
    expect(attributesOf(checked)).toMatchObject({ "gen_ai.operation.name": "chat", "livery.purpose": "key_check" });
    for (const secret of [key, backup.key, "merger", "a secret"]) expect(exported.join()).not.toContain(secret);
  });

  test("hold no prompt, key or link token", async () => {
    const { owner, stranger } = await world.createAgency();
    const { key } = await world.addKey(owner);
    await owner.chat("The merger is on Tuesday");
    const { url } = await owner.must("POST", "/api/admin/invitations", { email: "new@example.test", mail: false });
    const token = url.split("/").at(-1);
    expect((await stranger.get(`/join/${token}`)).headers["x-request-id"]).toHaveLength(36);
    const last = (await owner.get(`/api/conversations/${token}?token=${token}`)).headers["x-request-id"];
    await Promise.all([findLines(last), findSpan(last)]);
    expect(world.fake.requests(key)).not.toHaveLength(0);
    for (const secret of [key, token, "merger", owner.token])
      expect(world.livery.output() + exported.join()).not.toContain(secret);
  });
});

describe("on any host", () => {
  const call = (path: string, secret?: string) =>
    new Client(world.port, "deployment.test").get(path, secret ? { authorization: `Bearer ${secret}` } : {});

  test("liveness answers", async () => {
    expect(await call("/api/health/live")).toMatchObject({ status: 200, body: { status: "ok" } });
  });

  test("the cron route runs a scheduled job, for the secret alone", async () => {
    const { id, owner } = await world.createAgency();
    const claim = await owner.must("POST", "/api/admin/domains", { hostname: "chat.scheduled.test" });
    world.dns.publish(claim.records);
    const readDomain = async () =>
      (await world.sql`select to_jsonb(d) as row from domains d where tenant_id = ${id}`)[0].row;
    const before = await readDomain();
    for (const secret of [undefined, "wrong", `${CRON_SECRET}x`])
      expect((await call("/api/cron/check-domains", secret)).status).toBe(401);
    expect((await call("/api/cron/send-mail", CRON_SECRET)).status).toBe(404);
    expect(await readDomain()).toEqual(before);
    expect((await call("/api/cron/check-domains", CRON_SECRET)).status).toBe(204);
    expect(await readDomain()).not.toEqual(before);
  });

  test("vercel.json has every scheduled job", () => {
    const { crons } = JSON.parse(readFileSync("vercel.json", "utf8"));
    const scheduled = JOBS.flatMap(({ name, cron }) => (cron ? { path: `/api/cron/${name}`, schedule: cron } : []));
    expect(new Set(crons)).toEqual(new Set(scheduled));
  });
});

describe("doctor", () => {
  const doctor = (env: Env = {}) => runCli(["doctor"], { ...world.livery.env, ...env }).exited;

  test("passes a sound deployment", async () => {
    await world.addKey((await world.createAgency()).owner);
    const { code, output } = await doctor();
    expect(code, output).toBe(0);
    for (const name of ["Settings", "Schema", "Vault", "Row security", "Master key", "Mail"])
      expect(output).toMatch(new RegExp(`^ok +${name}`, "m"));
  });

  test("names every fault with its fix", async () => {
    const closed = `127.0.0.1:${await reservePort()}`;
    world.dns.publish([{ type: "A", name: "ai.doctor.test", value: "127.0.0.1" }]);
    await world.sql.unsafe(`
      alter table messages disable row level security;
      grant usage on schema vault to anon;
      insert into supabase_migrations.schema_migrations (version) values ('99990101000000');`);
    const { code, output } = await doctor({
      ...world.livery.project,
      ENCRYPTION_KEY: "0".repeat(64),
      REDIS_URL: `redis://${closed}`,
      SMTP_URL: `smtp://user:mail-password@${closed}`,
      LIVERY_ROOT_URL: `https://ai.doctor.test:${await reservePort()}`,
    });
    expect(code).toBe(1);
    for (const line of [
      /FAULT +Schema .*Upgrade Livery/,
      /FAULT +Vault .*revoke all on schema vault/,
      /FAULT +Row security .*alter table public.messages enable/,
      /FAULT +Master key .*missing from ENCRYPTION_KEY/,
      /FAULT +Redis .*REDIS_URL/,
      /FAULT +Mail .*SMTP_URL/,
      /FAULT +DNS .*for \*\.ai\.doctor\.test\.$/m,
      /warn +Site .*cannot be reached from here \(ECONNREFUSED\)/,
      /warn +Vercel .*LIVERY_TLS=vercel/,
    ])
      expect(output).toMatch(line);
    expect(output).not.toContain("mail-password");
  });
});
