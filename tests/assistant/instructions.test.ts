import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Client, type Json, readUiStream, turnBody } from "../support/client";
import { createBase } from "../support/knowledge";
import { createFolder, exits } from "../support/prompt-folder";
import { BAD, createRecitingAgency, GOOD, PROMPT, REFUNDS, runSet } from "../support/prompts";
import { world } from "../support/shared-world";

const CASES = `${PROMPT}/cases`;
const ASSISTANTS = "/api/admin/assistants";
const reportOf = (run: Json) => run.cases.map(({ owner, verdict }: Json) => [owner?.name, verdict]);

/** An agency whose client Harbour has the assistant Guide. */
async function setUp() {
  const site = await createRecitingAgency(world);
  const { owner } = site;
  const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "Harbour" });
  const guide = { name: "Guide", workspaceId, instructions: "I am {{assistant}}." };
  const { id: assistantId } = await owner.must("POST", ASSISTANTS, guide);
  const publish = async (body: Json) => (await owner.put(PROMPT, body)).body.code;
  return { ...site, workspaceId, assistantId, publish };
}

test("instructions are a third layer, with versions that go with their assistant", async () => {
  const { id, owner, workspaceId, assistantId, publish } = await setUp();
  await publish({ prompt: "Agency." });
  await publish({ workspaceId, prompt: "Client." });
  await publish({ assistantId, prompt: "Second." });
  await owner.must("POST", `${PROMPT}/rollback`, { assistantId, version: 1 });
  const turn = readUiStream((await owner.post("/api/chat", { ...turnBody("Hi."), assistantId })).text);
  expect(turn.reply).toBe("Your name is Guide.\n\nAgency.\n\nClient.\n\nI am Guide.");
  expect(turn.metadata.promptVersions).toEqual({ tenant: 1, workspace: 1, assistant: 1 });
  expect(await publish({ workspaceId, assistantId, prompt: "Both." })).toBe("invalid_request");
  expect(await publish({ assistantId: workspaceId, prompt: "Neither." })).toBe("not_found");

  const bodies = () => world.sql`select body from prompt_versions where tenant_id = ${id} order by body`;
  await expect(world.sql`delete from prompt_versions where assistant_id = ${assistantId}`).rejects.toThrow("cannot be");
  await owner.must("DELETE", `${ASSISTANTS}/${assistantId}`);
  expect(await bodies()).toEqual([{ body: "Agency." }, { body: "Client." }]);
  await owner.must("POST", ASSISTANTS, { name: "Pilot", workspaceId, instructions: "Gone." });
  await owner.must("DELETE", `/api/admin/workspaces/${workspaceId}?withContents=true`);
  expect(await bodies()).toEqual([{ body: "Agency." }]);
});

test("a prompt is held to the cases of all that it reaches, each in its own setting", async () => {
  const { owner, workspaceId, assistantId, publish } = await setUp();
  await publish({ prompt: GOOD });
  await publish({ workspaceId, prompt: "In {{workspace}}." });
  const { id: sharedId } = await owner.must("POST", ASSISTANTS, { name: "Shared" });
  const { id: otherId } = await owner.must("POST", "/api/admin/workspaces", { name: "Other" });
  const inHarbour = { ...REFUNDS, checks: [{ type: "contains", value: "In Harbour" }] };
  await owner.must("PUT", CASES, { workspaceId, cases: [inHarbour] });
  await owner.must("PUT", CASES, { assistantId, cases: [REFUNDS] });
  await owner.must("PUT", CASES, { assistantId: sharedId, cases: [inHarbour] });
  expect((await owner.must("GET", `${CASES}?workspaceId=${otherId}`)).affectedCases).toBe(1);
  expect(await publish({ prompt: BAD })).toBe("eval_required");

  const [run, ofClient] = await Promise.all([
    runSet(owner, { prompt: BAD }),
    runSet(owner, { workspaceId, prompt: "" }),
  ]);
  expect(reportOf(run)).toEqual([
    ["Harbour", "pass"],
    ["Guide (Harbour)", "regression"],
    ["Shared", "still_failing"],
  ]);
  expect(run.cases[1].draft.reply).toBe(`Your name is Guide.\n\n${BAD}\n\nIn Harbour.\n\nI am Guide.`);
  expect(reportOf(ofClient)).toEqual([
    [undefined, "regression"],
    ["Guide (Harbour)", "pass"],
    ["Shared", "regression"],
  ]);
  expect(await publish({ prompt: BAD })).toBe("eval_failed");

  await owner.must("PUT", CASES, { workspaceId: otherId, cases: [REFUNDS] });
  expect(await publish({ prompt: BAD })).toBe("eval_required");
  await owner.must("PUT", CASES, { workspaceId: otherId, cases: [] });
  await owner.must("PATCH", `${ASSISTANTS}/${sharedId}`, { sourcesOnly: true });
  expect(await publish({ prompt: BAD })).toBe("eval_required");
  await owner.must("PATCH", `${ASSISTANTS}/${sharedId}`, {
    sourcesOnly: false,
    description: "No reply depends on it.",
  });
  await owner.must("DELETE", `${ASSISTANTS}/${assistantId}`);
  expect(await publish({ prompt: BAD })).toBeUndefined();
});

test("a large run lists what blocks and counts the rest, and one that is too large is refused", async () => {
  const { id, owner, publish } = await setUp();
  const cases = Array.from({ length: 50 }, (_, n) => ({ ...REFUNDS, name: `Case ${n}` }));
  const addSets = (count: number) => world.sql`
    with added as (
      insert into assistants (tenant_id, name) select ${id}, 'No. ' || n from generate_series(1, ${count}::int) n returning id)
    insert into eval_sets (tenant_id, assistant_id, cases, revision) select ${id}, id, ${world.sql.json(cases)}, 1 from added`;
  await addSets(3);
  // No job is queued for it. Only the very last case regresses.
  const [{ run }] = await world.sql`select begin_eval_run(${id}, ${owner.id}, ${BAD}) as run`;
  const last = run.affected.at(-1).id;
  await world.sql`
    select record_eval_result(${id}, r.id, n, jsonb_build_array(side),
      case when (r.id, n, side) = (${last}::uuid, 49, 'draft') then 'fail' else 'pass' end, '{"reply": "", "model": null, "problems": []}')
    from eval_runs r, generate_series(0, 49) n, unnest(array['live', 'draft']) side where parent_id = ${run.id}`;
  const report = await owner.must("GET", `${PROMPT}/runs/${run.id}`);
  expect(report).toMatchObject({ status: "finished", counts: { pass: 149, regression: 1 }, omittedCases: 50 });
  expect(report.cases.at(-1)).toMatchObject({ name: "Case 49", verdict: "regression", owner: { name: "No. 3" } });
  expect((await owner.must("GET", `${PROMPT}/runs/${last}`)).cases).toHaveLength(50);

  await addSets(498);
  expect((await owner.post(`${PROMPT}/runs`, { prompt: BAD })).body.error).toContain("25,000 cases");
  expect(await publish({ prompt: BAD })).toBe("eval_failed");
  const { cli, write } = createFolder(owner);
  write("prompt.md", BAD);
  expect(await cli("push", "--override", "Too many")).toMatchObject(exits(0, "published version 1"));
}, 180_000);

test("cases and the preview use the assistant's model and knowledge", async () => {
  const { owner, key, workspaceId, assistantId, publish } = await setUp();
  const base = await createBase(owner, { workspaceId });
  await base.add({ title: "Refund policy", text: GOOD });
  const preview = (settings: Json) =>
    owner.post(`${PROMPT}/playground`, {
      assistantId,
      prompt: "Draft.",
      messages: [{ role: "user", text: "Refunds?" }],
      ...settings,
    });
  world.fake.always(key, { text: "A month [1]." });
  const settings = { name: "Pilot", model: "openai/gpt-4o", knowledgeBaseIds: [base.id] };
  const sourcesIn = async (more: Json) =>
    readUiStream((await preview({ ...settings, ...more })).text).chunks.filter(
      ({ type }) => type === "source-document",
    );
  expect(await sourcesIn({})).toMatchObject([
    { title: "Refund policy", providerMetadata: { citation: { text: GOOD } } },
  ]);
  expect(world.fake.requests(key).at(-1)).toMatchObject({
    model: "gpt-4o",
    system: expect.stringContaining("Your name is Pilot.\n\nDraft."),
  });
  expect((await sourcesIn({ hideSources: true }))[0].providerMetadata).toEqual({ citation: { number: 1 } });
  expect(await owner.must("GET", `${ASSISTANTS}/${assistantId}`)).toMatchObject({
    name: "Guide",
    model: null,
    knowledgeBaseIds: [],
  });
  const rivals = await createBase(owner, { workspaceId: owner.workspaceId });
  expect((await preview({ knowledgeBaseIds: [rivals.id] })).body.error).toContain("belongs to one client");
  expect((await preview({ assistantId: null, knowledgeBaseIds: [rivals.id] })).body.error).toContain(
    "needs an assistantId",
  );

  await owner.must("PATCH", `${ASSISTANTS}/${assistantId}`, settings);
  const cases = ["refund policy", "Hours"].map((value) => ({
    name: value,
    input: "Refunds?",
    checks: [{ type: "source", value }],
  }));
  await owner.must("PUT", CASES, { assistantId, cases });
  expect((await runSet(owner, { assistantId, prompt: "Draft." })).cases).toMatchObject([
    { verdict: "pass", draft: { model: "openai/gpt-4o" } },
    {
      verdict: "error",
      draft: { problems: ["The source “Hours” was not found. The model was given “Refund policy”."] },
    },
  ]);
  expect(await publish({ assistantId, prompt: "Draft." })).toBe("eval_failed");
  await base.add({ title: "Hours", text: "We open at nine." });
  expect(await publish({ assistantId, prompt: "Draft." })).toBe("eval_required");
});

test("a token for prompts opens only their routes, and goes with its admin's role", async () => {
  const site = await world.createAgency();
  const admin = await site.addMember("admin");
  const makeToken = async (purpose?: string) => {
    const { token } = await admin.must("POST", "/api/tokens", { name: "CI", purpose });
    return new Client(world.port, admin.hostname, { authorization: `Bearer ${token}` });
  };
  const [forModels, forPrompts] = [await makeToken(), await makeToken("prompts")];
  const statusesOf = (client: Client) =>
    Promise.all([PROMPT, "/v1/models", ASSISTANTS, "/api/tokens"].map(async (path) => (await client.get(path)).status));
  expect(await statusesOf(forModels)).toEqual([403, 200, 401, 401]);
  expect(await statusesOf(forPrompts)).toEqual([200, 403, 401, 401]);
  expect((await forPrompts.at(world.operator.hostname).get(PROMPT, forPrompts.headers)).status).toBe(401);

  await site.owner.must("PATCH", `/api/admin/members/${admin.id}`, { role: "member" });
  expect((await admin.post("/api/tokens", { name: "CI", purpose: "prompts" })).status).toBe(403);
  await site.owner.must("PATCH", `/api/admin/members/${admin.id}`, { role: "admin" });
  expect([(await forPrompts.get(PROMPT)).status, (await forModels.get("/v1/models")).status]).toEqual([401, 200]);
});

test("livery prompts, with a token, changes the agency's prompt together with an assistant's cases", async () => {
  const { owner, assistantId, publish } = await setUp();
  await publish({ prompt: GOOD });
  await owner.must("PUT", CASES, { assistantId, cases: [REFUNDS] });
  const { token } = await owner.must("POST", "/api/tokens", { name: "CI", purpose: "prompts" });
  const { cli, read, write, dir } = createFolder(owner, `${token}\n`);
  const guide = "workspaces/harbour/assistants/guide";
  expect(await cli("pull")).toMatchObject(exits(0, "Guide (Harbour): pulled version 1"));
  await owner.must("PATCH", `${ASSISTANTS}/${assistantId}`, { name: "Pilot" });

  write("prompt.md", BAD);
  expect(await cli("eval")).toMatchObject(exits(1, "Regression    Pilot (Harbour): Refunds"));
  write(`${guide}/cases.yaml`, read(`${guide}/cases.yaml`).replace("30 DAYS", "instant"));
  write(`${guide}/prompt.md`, "Be kind.");
  expect(await cli("push")).toMatchObject(exits(0, "Pilot (Harbour): published version 2"));
  expect(await owner.must("GET", PROMPT)).toEqual({ prompt: BAD, version: 2 });
  expect((await owner.must("GET", `${PROMPT}/versions?assistantId=${assistantId}`)).live).toMatchObject({
    prompt: "Be kind.",
    author: owner.email,
  });

  mkdirSync(join(dir, "workspaces/harbour/assistants/gide"));
  expect(await cli("push")).toMatchObject(
    exits(1, `matches no assistant of ${new URL(owner.origin).host}. Its folders are: ${guide}.`),
  );
}, 180_000);
