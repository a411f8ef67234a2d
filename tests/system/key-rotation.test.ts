import { randomBytes, randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openEnvelope, sealEnvelope } from "@/lib/gateway/keys/envelope";
import { createLocalMasterKey } from "@/lib/gateway/keys/master-key";
import { startFakeKms } from "../support/fake-kms";
import { connectProvider } from "../support/identity-provider";
import { type Env, makeDataDir, runCli, waitFor } from "../support/livery";
import { addLockedAction } from "../support/locked-action";
import { addSignedInServer } from "../support/oauth-servers";
import { type Agency, startWorld, type World } from "../support/world";

const [OLD, NEW] = [randomBytes(32).toString("hex"), randomBytes(32).toString("hex")];
const [oldMaster, newMaster] = [createLocalMasterKey(OLD), createLocalMasterKey(NEW)];
const BOTH = { ENCRYPTION_KEY: `${NEW},${OLD}` };

let world: World;
let agency: Agency;
let live: { id: string; key: string };
let action: Awaited<ReturnType<typeof addLockedAction>>;
beforeAll(async () => {
  world = await startWorld({ API_KEY_ENCRYPTION_KEY: OLD });
  agency = await world.createAgency();
  live = await world.addKey(agency.owner);
  action = await addLockedAction(world, agency.owner);
});
afterAll(() => world.close());

const keys = (action: string, env: Env) => runCli(["keys", action], { LIVERY_DATA_DIR: world.livery.dataDir, ...env });
const stored = () => world.sql`
  select k.id, s.decrypted_secret as envelope from provider_keys k join vault.decrypted_secrets s on s.id = k.secret_id order by k.id`;
const bindingOf = (id: string) => ({ id, tenantId: agency.id, provider: "openai", config: {} });

test("a missing master key is named, and nothing is overwritten", async () => {
  const before = await stored();
  const { code, output } = await keys("rotate", { ENCRYPTION_KEY: NEW }).exited;
  expect(code).toBe(1);
  expect(output).toContain(`The master key ${oldMaster.id} is missing from ENCRYPTION_KEY`);
  expect(output).toContain(`Key ${live.id} of tenant ${agency.id}`);
  expect(output).toContain(`Secret ${action.sealedId} of tenant ${agency.id}`);
  expect([await stored(), await action.readEnvelope()]).toEqual([before, action.envelope]);
});

test("1,000 keys rotate under live chat, with the command killed midway", { timeout: 300_000 }, async () => {
  const plain = new Map([[live.id, live.key]]);
  while (plain.size < 1000) plain.set(randomUUID(), `sk-${randomUUID()}`);
  const rows = await Promise.all(
    [...plain]
      .slice(1)
      .map(async ([id, key]) => ({ id, envelope: await sealEnvelope(key, bindingOf(id), [oldMaster]) })),
  );
  await world.sql`
    insert into provider_keys (id, tenant_id, scope, provider, key_name, key_hint, secret_id, is_active)
    select id, ${agency.id}, 'tenant', 'openai', 'Spare', '', vault.create_secret(envelope), false
    from jsonb_to_recordset(${world.sql.json(rows)}) as r(id uuid, envelope text)`;
  await world.restart(BOTH);

  let isRotating = true;
  const replies: string[] = [];
  const traffic = (async () => {
    while (isRotating) replies.push((await agency.owner.chat("Hi")).reply);
  })();
  try {
    const first = keys("rotate", BOTH);
    await waitFor("progress", () => first.output().includes("300 of 1000 keys"));
    first.child.kill("SIGKILL");
    await first.exited;
    const { code, output } = await keys("rotate", BOTH).exited;
    expect(code).toBe(0);
    expect(output).toMatch(/[3-9]\d\d {2}already current/);
    expect(output).toMatch(/\d+ {2}rotated/);
  } finally {
    isRotating = false;
    await traffic;
  }
  expect([...new Set(replies)]).toEqual(["Echo: Hi"]);
  expect(replies.length).toBeGreaterThan(1);

  const opened = (await stored()).map(
    async ({ id, envelope }) => [id, await openEnvelope(envelope, bindingOf(id), [newMaster])] as const,
  );
  expect(new Map(await Promise.all(opened))).toEqual(plain);
  expect(await keys("verify", { ENCRYPTION_KEY: NEW }).exited).toMatchObject({
    code: 0,
    output: expect.stringContaining(`1000 of 1000 keys\n1 of 1 secrets\n   1001  ${newMaster.id}`),
  });
});

test("a master key that only a tool's secret needs is missed everywhere, until that is rotated", async ({
  onTestFinished,
}) => {
  const folder = makeDataDir();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  await world.sql`delete from provider_keys where not is_active`;
  const swap = async (old: string) =>
    (
      await world.sql`select replace_secret_envelope(${agency.id}, ${action.sealedId}, ${old}, ${action.envelope}) as ok`
    )[0]?.ok;
  expect([await swap("stale"), await swap(await action.readEnvelope())]).toEqual([false, true]);

  const onlyNew = { ENCRYPTION_KEY: NEW, API_KEY_ENCRYPTION_KEY: "" };
  await world.restart(onlyNew);
  expect(world.livery.output()).toContain(`keys or secrets need the master key ${oldMaster.id}`);
  expect((await action.run()).text).toContain("could not be opened");
  const run = async (args: string[], env: Env = world.livery.env) =>
    (await runCli(args, { ...env, ...onlyNew }).exited).output;
  const file = join(folder, "whole.backup");
  const [doctor] = await Promise.all([run(["doctor"]), run(["backup", file])]);
  expect(doctor).toMatch(/FAULT +Master key +Other secrets that do not open: 1\./);
  expect(await run(["restore", file], { LIVERY_DATA_DIR: join(folder, "new") })).toContain(
    `need the master key ${oldMaster.id}. Nothing was changed.`,
  );

  expect((await keys("rotate", BOTH).exited).output).toContain("1  rotated");
  expect((await action.run()).text).toBe("Open");
});

test("keys move from a local master key to KMS", async ({ onTestFinished }) => {
  const kms = await startFakeKms();
  onTestFinished(() => kms.close());
  const shop = await addSignedInServer(world, agency.owner, "shared");
  const idp = await connectProvider(world, agency.owner);
  expect((await keys("rotate", { ...kms.env, ...BOTH }).exited).code).toBe(0);
  await world.restart({ ...kms.env, API_KEY_ENCRYPTION_KEY: "" });
  expect(await shop.run()).toBe("the-shop");
  expect((await idp.test()).testedAt).not.toBeNull();
  expect((await agency.owner.chat("Hi")).reply).toBe("Echo: Hi");
  const context = { tenant: agency.id, provider: "openai", key: live.id };
  expect((await action.run()).text).toBe("Open");
  for (const each of [context, { tenant: agency.id, provider: "secret:tool-headers", key: action.sealedId }])
    expect(kms.calls.filter((call) => call.context.key === each.key)).toEqual(
      ["GenerateDataKey", "Decrypt", "Decrypt"].map((name) => ({ action: name, context: each })),
    );

  // An outage of KMS is no fault of the key's.
  kms.failWith("AccessDeniedException");
  expect((await agency.owner.chat("Hi")).error).toContain("service that opens stored keys");
  expect((await action.run()).text).toContain("service that opens secrets");
  expect(await shop.run()).toContain("service that opens secrets");
  expect((await agency.owner.put("/api/provider-keys/openai", { apiKey: live.key })).status).toBe(503);
  expect(await agency.owner.must("GET", "/api/admin/api-keys")).toMatchObject([{ status: "valid" }]);
});
