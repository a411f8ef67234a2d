import { expect, test } from "vitest";
import { createAssistant } from "../support/assistants";
import type { Json } from "../support/client";
import type { Vendor } from "../support/fake-provider";
import { createBase, type TestBase } from "../support/knowledge";
import { waitFor } from "../support/livery";
import { world } from "../support/shared-world";
import type { Person } from "../support/world";

const SETTING = "/api/admin/knowledge/meaning";
const SHED = { title: "Shed", text: "Lock your bicycle behind the kitchen." };
const PETS = { title: "Pets", text: "A puppy may stay in ground-floor rooms." };
/** It has no word in common with either. */
const QUESTION = "velo parking";

const titlesOf = async (base: TestBase, query = QUESTION) => (await base.search(query)).map(({ title }) => title);
const embeddings = (key: string): Json[] =>
  world.fake.requests(key).flatMap(({ kind, body }) => (kind === "embeddings" ? [body] : []));
const ledger = (tenantId: string) => world.sql`
  select member_id, workspace_id, key_scope, model, outcome from usage_events
  where tenant_id = ${tenantId} and purpose = 'knowledge' order by created_at`;
const modelsOf = async ({ id }: TestBase) =>
  (await world.sql`select model from private.vector_sets where base_id = ${id} order by id`).map(({ model }) => model);

/** The shared deployment runs no job by the clock, so this stands in for the schedule. */
async function reach(person: Person, base: TestBase, state: string): Promise<Json> {
  await world.runJob("tend-knowledge");
  return waitFor(`meaning to be ${state}`, async () => {
    const { meaning } = await person.must("GET", base.path);
    return meaning.state === state && meaning;
  });
}

async function arrange(vendor: Vendor = "openai") {
  const agency = await world.createAgency();
  const key = await world.addKey(agency.owner, vendor);
  return { ...agency, key, base: await createBase(agency.owner) };
}

test("a passage is found by meaning alone; the client pays for indexing, and whoever asks for the question", async () => {
  const { id, owner, key, addClient } = await arrange();
  await owner.must("PATCH", "/api/admin/models", { allowed: [{ model: "openai/gpt-5.5", displayName: "Smart" }] });
  await owner.must("PATCH", "/api/admin/member-policy", { isAssistantOnly: true });
  const client = await addClient();
  const manager = await client.addMember("manager");
  const base = await createBase(manager);
  const [shed] = await base.add(SHED, PETS);
  expect((await manager.must("GET", base.path)).meaning).toEqual({ state: "ready", embedded: 2, problem: null });
  expect(await base.search(QUESTION)).toMatchObject([{ sourceId: shed, ...SHED }]);
  expect(embeddings(key.key).map(({ input }) => input)).toEqual([
    [`Shed\n\n${SHED.text}`, `Pets\n\n${PETS.text}`],
    [QUESTION],
  ]);
  const call = { workspace_id: client.id, key_scope: "tenant", model: "openai/text-embedding-3-small", outcome: "ok" };
  expect(await ledger(id)).toEqual([
    { ...call, member_id: null },
    { ...call, member_id: manager.id },
  ]);
  const { purpose } = await owner.must("GET", "/api/admin/reports/usage");
  expect(purpose).toMatchObject([{ id: "knowledge", name: "Search by meaning", calls: 2 }]);
  const readStatement = async () =>
    (await manager.must("GET", `/api/admin/reports/statements/${client.id}?view=client`)).lines;
  expect(await readStatement()).toMatchObject([{ name: "Usage" }]);
  await owner.must("PATCH", "/api/admin/member-policy", { isAssistantOnly: false });
  expect(await readStatement()).toMatchObject([{ name: "Search by meaning", calls: 2 }]);
  await owner.must("PATCH", "/api/admin/models", { allowed: [] });
  expect(await readStatement()).toMatchObject([{ name: "Search by meaning", calls: 2 }]);

  await manager.must("DELETE", `${base.path}/sources/${shed}`);
  expect(await titlesOf(base)).toEqual([]);
  expect((await manager.must("GET", base.path)).meaning.embedded).toBe(1);
});

test("a personal key is never used, and shared keys are noticed as they come and go", async () => {
  const { owner, base, addClient } = await arrange("anthropic");
  const personal = await world.addKey(owner, "openai", { path: "/api/api-keys" });
  await base.add(SHED, PETS);
  expect([await titlesOf(base), (await owner.must("GET", base.path)).meaning.state]).toEqual([[], "off"]);

  const gemini = await world.addKey(owner, "gemini");
  await reach(owner, base, "ready");
  expect(await titlesOf(base)).toEqual(["Shed"]);
  const taskTypes = embeddings(gemini.key).map((body) => (body.requests?.[0] ?? body).taskType);
  expect(taskTypes).toEqual(["RETRIEVAL_DOCUMENT", "RETRIEVAL_QUERY"]);

  const client = await addClient();
  await world.addKey(owner, "cohere", { body: { workspaceId: client.id } });
  const theirs = await createBase(owner, { workspaceId: client.id });
  await theirs.add(PETS);
  expect([await modelsOf(base), await modelsOf(theirs)]).toEqual([
    ["gemini/gemini-embedding-001"],
    ["cohere/embed-v4.0"],
  ]);

  await owner.must("DELETE", `/api/admin/api-keys/${gemini.id}`);
  await reach(owner, base, "off");
  expect([await titlesOf(base), await titlesOf(base, "kitchen")]).toEqual([[], ["Shed"]]);
  const successor = await world.addKey(owner, "gemini");
  await reach(owner, base, "ready");
  expect(await titlesOf(base)).toEqual(["Shed"]);
  expect([embeddings(successor.key).length, embeddings(personal.key).length]).toEqual([1, 0]);
});

test("a key that cannot embed stays in good standing, keywords answer, and another key is tried", async () => {
  const { id, owner, key, base } = await arrange();
  world.fake.always(key.key, { raw: { status: 404, body: "Not found" } });
  await base.add(SHED, PETS);
  expect((await reach(owner, base, "paused")).problem).toContain("not there");
  expect(await titlesOf(base, "kitchen")).toEqual(["Shed"]);
  expect(await world.sql`select status from provider_keys where tenant_id = ${id}`).toEqual([{ status: "unchecked" }]);

  await world.addKey(owner, "gemini");
  await reach(owner, base, "ready");
  expect(await titlesOf(base)).toEqual(["Shed"]);
});

test("Stop during a search keeps the message, asks no model, and leaves nothing reserved", async () => {
  const { id: tenantId, owner, key, base } = await arrange();
  await base.add(SHED);
  await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 100 });
  const { ask } = await createAssistant(owner, { knowledgeBaseIds: [base.id] });
  // The second turn reserves ahead of its search.
  const { id } = await ask(owner, "First");
  const before = world.fake.requests(key.key).length;
  world.fake.script(key.key, { stall: true });
  const turn = ask(owner, "Second", { id });
  await waitFor("the search", async () => world.fake.requests(key.key).length > before);
  await owner.must("POST", `/api/chat/${id}/stop`);
  await turn;

  expect((await owner.must("GET", `/api/conversations/${id}`)).messages.slice(2)).toMatchObject([
    { parts: [{ text: "Second" }] },
    { parts: [], metadata: { status: "stopped" } },
  ]);
  expect(world.fake.requests(key.key).slice(before)).toMatchObject([{ kind: "embeddings" }]);
  expect((await ledger(tenantId)).at(-1)?.outcome).toBe("stopped");
  expect(await world.sql`select from usage_reservations where tenant_id = ${tenantId}`).toHaveLength(0);
});

test("a client's key can be deleted while the client is", async () => {
  const { id, owner, addClient } = await arrange();
  const { id: workspaceId } = await addClient();
  const key = await world.addKey(owner, "mistral", { body: { workspaceId } });
  const base = await createBase(owner, { workspaceId });
  const { deleting } = await world.sql.begin(async (sql) => {
    // The locks that the deletion of a client holds half way.
    await sql`select private.lock_tenant_as(${id}, ${owner.id}, 'admin'), private.lock_base(${base.id})`;
    const deleting = owner.delete(`/api/admin/api-keys/${key.id}`);
    const waiting = () =>
      world.sql`select from pg_stat_activity where wait_event_type = 'Lock' and query like '%delete_provider_key%'`;
    await expect.poll(waiting).toHaveLength(1);
    await sql`select delete_workspace(${id}, ${owner.id}, ${workspaceId}, true)`;
    return { deleting };
  });
  expect((await deleting).status).toBe(404);
});

test("replacing a source pays only for the passages that changed", async () => {
  const { owner, key, base } = await arrange();
  const write = (ending: string) => `${"A bicycle stands in the yard. ".repeat(150)}\n\n${ending}`;
  const [id] = await base.add({ title: "Yard", text: write("No pets.") });
  const before = embeddings(key.key).length;
  await owner.must("PATCH", `${base.path}/sources/${id}`, { text: write("A puppy is welcome.") });
  await base.settle();
  const { passages, meaning } = await owner.must("GET", base.path);
  expect(passages).toBeGreaterThan(2);
  expect(meaning.embedded).toBe(passages);
  expect(embeddings(key.key).slice(before)).toMatchObject([{ input: [expect.stringContaining("puppy")] }]);
  expect(await base.search("hound")).toMatchObject([{ text: expect.stringContaining("puppy") }]);
});

test("keywords answer when the model fails or stalls, and passages without a vector keep their rank", async () => {
  const { key, base } = await arrange();
  await base.add(SHED, { title: "Hire", text: "Each bike costs ten pounds." });
  for (const fault of [{ fail: "overloaded" }, { stall: true }] as const) {
    const before = embeddings(key.key).length;
    world.fake.script(key.key, fault);
    expect(await titlesOf(base, "velo kitchen")).toEqual(["Shed"]);
    expect(embeddings(key.key)).toHaveLength(before + 1);
  }

  await base.add({ title: "Repairs", text: "Bicycle repairs: the bicycle workshop does repairs on Fridays." });
  // As it was before its turn came.
  await world.sql`delete from private.vectors where passage_id = (select max(id) from knowledge_passages where base_id = ${base.id})`;
  expect(await titlesOf(base, "bicycle repairs")).toEqual(["Repairs", "Shed", "Hire"]);
});

test("a spent budget pauses indexing and says so, sources are ready all the same, and it resumes", async () => {
  const { owner, key, addClient } = await arrange();
  const client = await addClient();
  const base = await createBase(owner, { workspaceId: client.id });
  await base.add(PETS);
  const budget = { unit: "tokens", workspaceId: client.id };
  await owner.must("PUT", "/api/admin/budgets", { ...budget, amount: 1 });
  await base.add(SHED);
  expect(await owner.must("GET", base.path)).toMatchObject({
    ready: 2,
    meaning: {
      state: "paused",
      embedded: 1,
      problem: expect.stringMatching(/monthly budget has too little left/),
    },
  });
  expect([await titlesOf(base, "hound kitchen"), embeddings(key.key).length]).toEqual([["Shed"], 1]);

  await owner.must("PUT", "/api/admin/budgets", { ...budget, amount: 10_000 });
  await reach(owner, base, "ready");
  expect(await titlesOf(base)).toEqual(["Shed"]);
});

test("a chosen model is checked, is filled in beside the old one, and then takes over", async () => {
  const { owner, key, base } = await arrange();
  await base.add(SHED, PETS);
  const local = await world.addKey(owner, "compatible");
  const model = `${local.provider}/bge-small-en`;
  for (const [wrong, status] of [
    ["openai/gpt-5.5", 400],
    ["mistral/mistral-embed", 402],
    ["nothing", 400],
  ] as const)
    expect((await owner.put(SETTING, { model: wrong })).status).toBe(status);
  expect(await owner.must("GET", SETTING)).toMatchObject({
    model: "automatic",
    automatic: "openai/text-embedding-3-small",
    available: expect.arrayContaining([expect.objectContaining({ id: "openai/text-embedding-3-small" })]),
  });

  world.fake.script(local.key, {});
  world.fake.always(local.key, { fail: "invalid_key" });
  await owner.must("PUT", SETTING, { model });
  expect((await reach(owner, base, "paused")).problem).toMatch(/^The key for the embedding model is not working/);
  expect(await titlesOf(base)).toEqual(["Shed"]);
  expect(embeddings(key.key).at(-1).input).toEqual([QUESTION]);

  // Its title makes this one more than the model takes, which must not hold up the others.
  await base.add({ title: "Rules ".repeat(160).trim(), text: "Ask a physician first. ".repeat(50) });
  world.fake.always(local.key, {});
  await reach(owner, base, "ready");
  await waitFor("the old vectors to go", async () => (await modelsOf(base)).join() === model);
  expect(await titlesOf(base)).toEqual(["Shed"]);
  expect(embeddings(local.key).at(-1).input).toEqual([QUESTION]);

  await owner.must("PUT", SETTING, { model: "off" });
  expect(await titlesOf(base)).toEqual([]);
  await waitFor("every vector to go", async () => (await modelsOf(base)).length === 0);
});

test("an assistant searches bases of two models at once, and a follow-up keeps its subject", async () => {
  const { owner, key, base, addClient } = await arrange();
  const client = await addClient();
  await world.addKey(owner, "mistral", { body: { workspaceId: client.id } });
  const theirs = await createBase(owner, { workspaceId: client.id });
  // Small bases would go whole.
  await base.add(SHED, PETS, { title: "History", text: "It was built long ago. ".repeat(800) });
  await theirs.add({ title: "Hire", text: "Each bike costs ten pounds." });
  const assistant = await createAssistant(owner, {
    workspaceId: client.id,
    model: "openai/gpt-5.5",
    knowledgeBaseIds: [base.id, theirs.id],
  });
  const member = await client.addMember();
  const id = crypto.randomUUID();
  for (const text of ["velo", "Sundays?"]) await assistant.ask(member, text, { id });
  const chats = world.fake.requests(key.key).filter(({ system }) => system.includes("<passages>"));
  const given = chats.map(({ messages }) =>
    messages
      .at(-1)
      ?.text.match(/(?<=^\[\d+\] ).*/gm)
      ?.sort(),
  );
  expect(given).toEqual([
    ["Hire", "Shed"],
    ["Hire", "Shed"],
  ]);
});
