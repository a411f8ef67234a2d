// This file has a deployment of its own, because its whole log and data folder are searched.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Client } from "../support/client";
import { startWorld, unique, type World } from "../support/world";

let world: World;
beforeAll(async () => {
  world = await startWorld({ LIVERY_LOG_LEVEL: "debug" });
});
afterAll(() => world.close());

/** Any 31 characters of a secret hold one of these pieces, as text, hex or base64 at any alignment. */
function tracesOf(secret: string) {
  const pieces = (secret.match(/.{16}/g) ?? []).map((piece) => Buffer.from(piece));
  const encoded = pieces.flatMap((piece) => [
    piece.toString(),
    piece.toString("hex"),
    ...[0, 1, 2].map((at) => piece.subarray(at, at + 12).toString("base64")),
  ]);
  return new RegExp(encoded.map((trace) => trace.replace(/[+.]/g, "\\$&")).join("|"));
}

function readDataFolder() {
  const entries = readdirSync(world.livery.dataDir, { recursive: true, withFileTypes: true });
  return entries.flatMap((entry): [string, string][] => {
    const path = join(entry.parentPath, entry.name);
    try {
      return entry.isFile() ? [[path, readFileSync(path, "latin1")]] : [];
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
      throw error;
    }
  });
}

test("a key is in no response, page, log or file", async () => {
  const responses: string[] = [];
  Client.onReply = ({ headers, text }) => responses.push(JSON.stringify(headers) + text);
  const { owner, stranger } = await world.createAgency();
  const control = unique("control") + unique("named-in-the-clear");
  const keys: string[] = [];

  for (const vendor of ["openai", "gemini", "compatible"] as const) {
    const { key, id, provider } = await world.addKey(owner, vendor, { body: { validate: true } });
    keys.push(key);
    await owner.must("PATCH", `/api/admin/api-keys/${id}`, { keyName: control });
    const chat = () => owner.chat("Hi", { model: `${provider}/any` });
    expect((await chat()).reply).toBe("Echo: Hi");
    const events = { "content-type": "text/event-stream" };
    for (const behaviour of [
      { fail: "echo_key" },
      { fail: "invalid_key" },
      { fail: "echo_key", breakAfter: 1, breakWith: "error" },
      { raw: { status: 400, headers: { "x-echo": key }, body: `<html>${key}` } },
      { raw: { status: 200, headers: events, body: `data: {"${key}\n\n` } },
    ] as const) {
      world.fake.always(key, behaviour);
      const turn = await chat();
      expect(turn.error).toBeTruthy();
      await owner.get(`/api/conversations/${turn.id}`);
      expect((await owner.must("POST", `/api/admin/api-keys/${id}/validate`)).valid).toBe(false);
    }
    for (const body of [
      `{"key":"${key}"`,
      key,
      { provider: key, key },
      { provider: "openai", key: [key] },
      { provider: "openai", key: `${key} ${key}` },
      { provider: "openai", key, [key]: key },
      { provider: "groq", key },
      { provider: "openai", key, force: true, keyName: key.slice(2, 40) },
      { provider: "openai-compatible", key, baseUrl: `${world.fake.origin}/${key}` },
      { provider: "azure", key, force: true, endpoint: "res", deployments: [key.slice(0, 60)] },
    ]) {
      expect((await owner.post("/api/admin/api-keys", body)).status).toBe(400);
    }
    expect((await stranger.put("/api/provider-keys/openai", { apiKey: key })).status).toBe(401);
  }
  for (const path of [
    "/",
    "/settings/providers",
    "/settings/models",
    "/api/admin/api-keys",
    "/api/admin/payers",
    "/api/models",
  ]) {
    expect((await owner.get(path, { cookie: owner.cookie })).status).toBe(200);
  }
  Client.onReply = undefined;

  await world.sql`checkpoint`;
  const vault = await world.sql`select decrypted_secret from vault.decrypted_secrets`;
  const places = [
    ["responses", responses.join()],
    ["log", world.livery.output()],
    ["vault", JSON.stringify(vault)],
    ...readDataFolder(),
  ];
  const find = (traces: RegExp) => places.flatMap(([name, text = ""]) => (traces.test(text) ? [name] : []));
  expect(find(new RegExp(keys.map((key) => tracesOf(key).source).join("|")))).toEqual([]);

  // The same search finds what is stored in the clear, and each encoding of a key.
  expect(find(tracesOf(control))).toEqual(
    expect.arrayContaining(["responses", expect.stringContaining("pg_wal"), expect.stringContaining("base")]),
  );
  expect(world.livery.output()).toContain("model call failed");
  const [key = ""] = keys;
  for (const encoding of ["base64", "hex"] as const)
    expect(Buffer.from(`x${key}`).toString(encoding)).toMatch(tracesOf(key));
});

const envelopeOf = async (id: string) =>
  (await world.sql`select decrypted_secret from vault.decrypted_secrets where name = ${`provider_key:${id}`}`)[0]
    ?.decrypted_secret as string;
const overwrite = (id: string, envelope: string) =>
  world.sql`select vault.update_secret(secret_id, ${envelope}) from provider_keys where id = ${id}`;

type Scene = { id: string; older: string; foreign: string; tenantId: string };
const DAMAGE: Record<string, (scene: Scene) => Promise<unknown>> = {
  async "a changed envelope"({ id }) {
    const envelope = JSON.parse(await envelopeOf(id));
    await overwrite(id, JSON.stringify({ ...envelope, sealed: `AAAA${envelope.sealed.slice(4)}` }));
  },
  "a damaged Vault row": ({ id }) =>
    world.sql`update vault.secrets set secret = 'AAAA' where name = ${`provider_key:${id}`}`,
  "another row's envelope": async ({ id, older }) => overwrite(id, await envelopeOf(older)),
  "another tenant's envelope": async ({ id, foreign }) => overwrite(id, await envelopeOf(foreign)),
  "a row moved from another tenant": ({ foreign, tenantId }) =>
    world.sql`update provider_keys set tenant_id = ${tenantId}, created_at = now() where id = ${foreign}`,
  "a changed endpoint": ({ id }) =>
    world.sql`update provider_keys set config = ${world.sql.json({ baseUrl: world.fake.baseUrl("openai") })} where id = ${id}`,
};

test.each(Object.entries(DAMAGE))("%s is refused, and nothing is sent", async (_name, damage) => {
  const { owner, id: tenantId } = await world.createAgency();
  const older = await world.addKey(owner, "compatible");
  const { id } = await world.addKey(owner, "compatible");
  const foreign = await world.addKey((await world.createAgency()).owner, "compatible");
  await damage({ id, older: older.id, foreign: foreign.id, tenantId });
  const before = world.fake.requests().length;
  expect((await owner.chat("Hi", { model: "custom-local/llama3.2" })).error).toContain("could not be opened");
  const [newest] = await owner.must("GET", "/api/admin/api-keys");
  expect(newest.status).toBe("unreadable");
  expect((await owner.must("POST", `/api/admin/api-keys/${newest.id}/validate`)).status).toBe("unreadable");
  expect(world.fake.requests()).toHaveLength(before);
});
