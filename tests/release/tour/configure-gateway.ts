import type { Vendor } from "@/tests/support/fake-provider";
import { waitFor } from "@/tests/support/livery";
import { keyOf, makeKey, PAYERS } from "../support/start-stage";
import { tokenOf } from "./manage-agency";
import type { Tour } from "./start-tour";

export async function addKeys({ call, refuse, operator, stranger, made, fake, slug, signIn }: Tour) {
  const { admin, member, workspaceId } = made;
  const form = (scope: keyof typeof PAYERS) => ({
    provider: PAYERS[scope].vendor,
    key: keyOf(scope),
    keyName: scope,
    validate: true,
  });
  const spare = (vendor: Vendor, name: string) => fake.issueKey(vendor, { value: makeKey(vendor, `${slug}-${name}`) });

  await call(admin, "PUT /api/admin/key-policy", { allowPersonalKeys: true });
  made.keyId = (await call(admin, "POST /api/admin/api-keys", form("tenant"))).id;
  await call(member, "POST /api/api-keys", form("member"));
  // A deployment that has been toured before has this key.
  await operator.post("/api/admin/api-keys", form("platform"));
  await refuse(admin, "POST /api/admin/api-keys", {
    provider: "groq",
    key: makeKey("groq", "stranger"),
    validate: true,
  });

  const link = () => call(admin, "POST /api/admin/key-links", { workspaceId });
  await call(stranger, "POST /api/key-links/redeem", { ...form("workspace"), token: tokenOf((await link()).url) });
  await call(admin, `DELETE /api/admin/key-links/${(await link()).id}`);
  await link();
  await call(admin, "GET /api/admin/key-links");

  for (const [who, path, name] of [
    [admin, "/api/admin/api-keys", "shared"],
    [member, "/api/api-keys", "own"],
  ] as const) {
    const { id } = await call(who, `POST ${path}`, { provider: "groq", key: spare("groq", name), validate: false });
    await call(who, `POST ${path}/${id}/validate`);
    await call(who, `PATCH ${path}/${id}`, { isActive: false, keyName: "Paused" });
    await call(who, `GET ${path}`);
    await call(who, `DELETE ${path}/${id}`);
  }
  await call(member, "PUT /api/provider-keys/groq", { apiKey: spare("groq", "by-provider") });
  await call(member, "POST /api/provider-keys/groq/validate");
  await call(member, "GET /api/provider-keys");
  await call(member, "DELETE /api/provider-keys/groq");

  // These keys come with settings. They are paused, since the address of the last is gone when the recording ends.
  const founder = await signIn(`${slug}-second.localhost`, `founder@${slug}.test`);
  for (const [vendor, config] of [
    ["azure", { endpoint: "test-resource", deployments: ["chat-prod"] }],
    ["bedrock", { region: "us-east-1" }],
    ["compatible", { provider: "openai-compatible", keyName: "Local", baseUrl: fake.baseUrl("compatible") }],
  ] as const) {
    const key = { provider: vendor, key: spare(vendor, vendor), validate: false, ...config };
    const { id } = await call(founder, "POST /api/admin/api-keys", key);
    await founder.must("PATCH", `/api/admin/api-keys/${id}`, { isActive: false });
  }
}

export async function writePrompts({ call, refuse, made }: Tour) {
  const { admin, workspaceId } = made;
  const path = "/api/admin/prompt";
  await call(admin, `PUT ${path}`, {
    prompt: "You work for {{brand}}.",
    note: "First",
    commit: "abc1234",
    dirty: true,
  });
  await call(admin, `PUT ${path}`, { prompt: "A mistake.", baseVersion: 1 });
  await refuse(admin, `PUT ${path}`, { prompt: "Behind.", baseVersion: 1 });
  await call(admin, `POST ${path}/rollback`, { version: 1 });
  await call(admin, `PUT ${path}`, { workspaceId, prompt: "Speak of bread." });
  await call(admin, `GET ${path}`);
  await call(admin, `GET ${path}/versions`);
  await call(admin, `POST ${path}/playground`, { prompt: "Be brief.", messages: [{ role: "user", text: "Hello." }] });

  const cases = [
    { name: "Greets", input: "Hello.", checks: [{ type: "contains", value: "Hello" }] },
    { name: "Fails", input: "Count.", checks: [{ type: "pattern", value: "\\d+" }, { type: "json" }] },
  ];
  await call(admin, `PUT ${path}/cases`, { workspaceId, cases, baseRevision: 0 });
  await call(admin, `GET ${path}/cases?workspaceId=${workspaceId}`);
  const { id } = await admin.must("POST", `${path}/runs`, { workspaceId, prompt: "Speak of cake." });
  const untilEnded = (run: string) =>
    waitFor("the run", async () => (await admin.must("GET", `${path}/runs/${run}`)).status !== "running");
  await untilEnded(id);
  await call(admin, `GET ${path}/runs/${id}`);
  await untilEnded((await call(admin, `POST ${path}/runs`, { workspaceId, prompt: "Speak of tea.", cases })).id);
  await call(admin, `POST ${path}/runs/${id}/stop`);
}

export async function chooseModels({ call, made }: Tour) {
  const { admin, member, workspaceId } = made;
  const allowed = Object.values(PAYERS).map(({ model }) => ({ model, displayName: null as string | null }));
  allowed.push({ model: "openai/gpt-5.5", displayName: "Quick" });
  await call(admin, "GET /api/admin/models/available");
  await call(admin, "PATCH /api/admin/models", { allowed, tasks: { chat: PAYERS.tenant.model } });
  await call(admin, "GET /api/admin/models");
  await call(admin, "PUT /api/admin/fallbacks", { models: ["openai/gpt-5.5"] });
  await call(admin, "GET /api/admin/fallbacks");
  await call(admin, `GET /api/admin/payers?workspaceId=${workspaceId}`);
  await call(member, "GET /api/models");

  await call(admin, "PUT /api/admin/prices", { model: PAYERS.tenant.model, input: 1.25, cachedInput: 0.5, output: 7 });
  await call(admin, "PUT /api/admin/prices", { model: "openai/other", input: 1, output: 2 });
  await call(admin, "DELETE /api/admin/prices?model=openai/other");
  await call(admin, "GET /api/admin/prices");
}
