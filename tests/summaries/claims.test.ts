import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { extract, extracted, LONG, sentence, untilEnded } from "../support/claims";
import type { Json } from "../support/client";
import { waitFor } from "../support/livery";
import { callDocumented } from "../support/openapi";
import { world } from "../support/shared-world";
import type { World } from "../support/world";

const TEXT =
  "🚀 The rocket launched on December 25, 2021. NASA said the “telescope”  works. It cost ten billion dollars.";
const LAUNCH = {
  text: "The rocket launched on December 25, 2021",
  quotes: ["The rocket launched on December 25, 2021"],
  confidence: 0.95,
};
const WORKS = {
  text: "The telescope of NASA works",
  quotes: ['NASA said the "telescope" works'],
  confidence: 0.8,
  claimer: "NASA",
  claimerVerb: "states",
};
const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/);

async function setUp(text = TEXT, vendor: Parameters<World["addKey"]>[1] = "openai") {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key, id: keyId } = await world.addKey(owner, vendor);
  const { id } = await owner.must("POST", "/api/summaries", { text });
  const path = `/api/summaries/${id}/claims`;
  const add = (claim: object) => owner.must("POST", path, { text: "A claim", ...claim });
  const list = (query = ""): Promise<Json[]> => owner.must("GET", `${path}?${query}`);
  return { agency, owner, key, keyId, id, path, add, list };
}
const textsOf = (claims: Json[]) => claims.map(({ text }) => text);
const wordsOf = (claim: Json, text = TEXT) =>
  claim.textSpans.map((span: Json) => text.slice(span.charStart, span.charEnd));
const invalid = (field: string, message: unknown = expect.any(String)) => ({
  status: 400,
  body: { error: "Validation error", code: "invalid_request", details: [{ field, message }] },
});
const missing = (error: string) => ({ status: 404, body: { error, code: "not_found" } });

test("someone who sees only the assistant is not told which model found a claim, and cannot guess it", async () => {
  const { agency, owner, path, add, list } = await setUp();
  const { id } = await add({ modelUsed: "openai/gpt-4o" });
  await owner.must("PATCH", "/api/admin/member-policy", { isAssistantOnly: true });
  const member = await agency.addMember();
  expect(await member.must("GET", path)).toMatchObject([{ modelUsed: null }]);
  expect(await member.must("PUT", `/api/claims/${id}`, { text: "Changed" })).toMatchObject({ modelUsed: null });
  expect(await member.must("GET", `${path}?model=gpt-4o`)).toEqual([]);
  expect(await list("model=gpt-4o")).toMatchObject([{ text: "Changed", modelUsed: "openai/gpt-4o" }]);
});

test("extract, poll, list, update and relate", async () => {
  const { agency, owner, key, id, path, list } = await setUp();
  const subclaims = [{ text: "A rocket launched", quotes: ["rocket launched"], confidence: 0.98 }];
  world.fake.script(key, extracted({ ...LAUNCH, subclaims }, WORKS, { text: "Unsure", confidence: 0.6 }));
  const started = await owner.post(`${path}/extract`, {
    strategy: "hierarchical",
    maxClaims: 20,
    minConfidence: 0.7,
    includeAnnotations: true,
  });
  const { jobId } = started.body;
  expect([started.status, started.body]).toEqual([
    202,
    { jobId, status: "queued", message: "Claim extraction job started" },
  ]);
  const job = await untilEnded(owner, jobId);
  const [first, second] = await list();
  const claimIds = [first?.id, first?.subclaims[0].id, second?.id];
  expect(job).toEqual({
    jobId,
    state: "completed",
    progress: 100,
    result: { claimIds, count: 3, extractionTime: expect.any(Number) },
    createdAt: time,
    startedAt: time,
    completedAt: time,
  });
  expect(first).toMatchObject({
    summaryId: id,
    summaryType: "video",
    text: LAUNCH.text,
    gloss: [{ type: "text", content: LAUNCH.text }],
    parentClaimId: null,
    textSpans: [{ sentenceIndex: 0, charStart: 3, charEnd: 43 }],
    confidence: 0.95,
    modelUsed: expect.stringMatching(/^openai\//),
    extractionStrategy: "hierarchical",
    createdBy: owner.id,
    createdAt: time,
    updatedAt: time,
    subclaims: [{ parentClaimId: first.id, confidence: 0.98 }],
  });
  expect(second).toMatchObject({
    claimerType: "entity",
    claimerGloss: [{ content: "NASA" }],
    claimRelation: [{ content: "states" }],
  });
  expect(wordsOf(second)).toEqual(["NASA said the “telescope”  works"]);
  expect(await owner.must("GET", `/api/claims/${first.id}`)).toEqual(first);

  const change = { text: "Updated claim text", confidence: 0.85, claimerType: "entity", notes: "New evidence" };
  const updated = await owner.must("PUT", `/api/claims/${first.id}`, change);
  expect(updated).toEqual({ ...first, ...change, gloss: [{ type: "text", content: change.text }], updatedAt: time });
  expect(updated.updatedAt > first.updatedAt).toBe(true);

  const relation = { targetClaimId: second.id, relationTypeId: "supports", confidence: 0.85, notes: "Evidence" };
  const related = await owner.post(`/api/claims/${first.id}/relations`, relation);
  expect([related.status, related.body]).toEqual([
    201,
    { ...relation, id: expect.any(String), sourceClaimId: first.id, createdAt: time, updatedAt: time },
  ]);
  expect(await owner.must("GET", `/api/claims/${first.id}/relations`)).toEqual({
    outgoing: [related.body],
    incoming: [],
  });
  expect(await owner.must("GET", `/api/claims/${second.id}/relations`)).toEqual({
    outgoing: [],
    incoming: [related.body],
  });
  expect(await owner.post(`/api/claims/${first.id}/relations`, relation)).toMatchObject({
    status: 409,
    body: { error: "Claim relation already exists between these claims" },
  });
  expect(await owner.must("DELETE", `/api/claims/relations/${related.body.id}`)).toEqual({
    message: "Claim relation deleted successfully",
  });
  expect(await owner.delete(`/api/claims/relations/${related.body.id}`)).toMatchObject(
    missing("Claim relation not found"),
  );

  expect(world.fake.requests(key)).toMatchObject([{ messages: [{ text: TEXT }], json: { required: ["claims"] } }]);
  expect([...(await world.sql`select purpose from usage_events where tenant_id = ${agency.id}`)]).toEqual([
    { purpose: "claims" },
  ]);
  const [queued] = await world.sql`select data from pgboss.job where data ->> 'jobId' = ${jobId}`;
  expect(queued?.data).toEqual({ jobId, tenantId: agency.id, memberId: owner.id });
  await world.sql`delete from pgboss.job where data ->> 'jobId' = ${jobId}`;
  expect(await owner.must("GET", `${path}/extract`)).toEqual({ job });
});

test("every answer fits its schema in the OpenAPI document", async () => {
  const { owner, key, id } = await setUp();
  const document = await owner.must("GET", "/api/openapi.json");
  const call = (route: string, param: string, body?: unknown) => callDocumented(document, owner, route, body, param);
  const entry = await call("POST /api/glossary", "", { kind: "object", name: "NASA" });
  await call("PUT /api/glossary/{id}", entry.id, { name: "NASA", definition: "An agency" });
  await call("GET /api/glossary", "");
  await call("GET /api/summaries/{id}/claims/extract", id);
  world.fake.script(key, extracted({ ...LAUNCH, subclaims: [WORKS] }));
  const { jobId } = await call("POST /api/summaries/{id}/claims/extract", id, { strategy: "hierarchical" });
  await untilEnded(owner, jobId);
  await call("GET /api/jobs/{id}", jobId);
  await call("GET /api/summaries/{id}/claims/extract", id);
  const [root] = await call("GET /api/summaries/{id}/claims", id);
  expect(root.subclaims).toHaveLength(1);
  const other = await call("POST /api/summaries/{id}/claims", id, { text: "Another" });
  await call("POST /api/summaries/{id}/claims/bulk", id, { claims: [{ text: "A third" }] });
  await call("PUT /api/claims/{id}", root.id, { notes: "Checked" });
  await call("GET /api/claims/{id}", root.id);
  const relation = await call("POST /api/claims/{id}/relations", root.id, {
    targetClaimId: other.id,
    relationTypeId: "supports",
  });
  await call("GET /api/claims/{id}/relations", root.id);
  await call("DELETE /api/claims/relations/{id}", relation.id);
  await call("DELETE /api/claims/{id}", root.id);
  await call("DELETE /api/summaries/{id}/claims", id);
});

describe("claims", () => {
  test("every field comes back as it was given", async () => {
    const { owner, path } = await setUp();
    const gloss = [
      { type: "text", content: "A " },
      { type: "typeRef", content: "rocket", refType: "entity", refPersonaId: null },
      { type: "claimRef", content: " flew", refClaimId: randomUUID() },
    ];
    const claim = {
      summaryType: "collection",
      text: "<b>'; -- 𠮷",
      gloss,
      parentClaimId: null,
      textSpans: [{ sentenceIndex: 0, charStart: 0, charEnd: 42 }],
      claimerType: "author",
      claimerGloss: gloss,
      claimRelation: gloss,
      claimEventId: "launch",
      claimTimeId: "2021",
      claimLocationId: "kourou",
      confidence: 0,
    };
    expect(await owner.post(path, claim)).toMatchObject({ status: 201, body: claim });
    expect((await owner.must("POST", path, { text: "a\0b\ud800" })).text).toBe("ab\ufffd");
  });

  test("deleting counts what goes, and takes relations along", async () => {
    const { owner, path, add, list } = await setUp();
    const [root, other] = [await add({}), await add({})];
    const child = await add({ parentClaimId: root.id });
    await add({ parentClaimId: root.id });
    const grandchild = await add({ parentClaimId: child.id });
    await add({ parentClaimId: other.id });
    await owner.must("POST", `/api/claims/${other.id}/relations`, {
      targetClaimId: grandchild.id,
      relationTypeId: "conflicts-with",
    });
    expect(await owner.must("DELETE", `/api/claims/${root.id}`)).toEqual({
      message: "Claim and 3 subclaims deleted successfully",
    });
    expect(await owner.get(`/api/claims/${grandchild.id}`)).toMatchObject(missing("Claim not found"));
    expect(await owner.must("GET", `/api/claims/${other.id}/relations`)).toEqual({ outgoing: [], incoming: [] });
    expect(await owner.must("DELETE", path)).toEqual({ message: "Deleted 2 claims successfully" });
    expect(await list()).toEqual([]);
  });

  test("a bulk call stores all or nothing, up to the summary's limit", async () => {
    const { owner, path, list } = await setUp();
    const bulk = (...claims: object[]) => owner.post(`${path}/bulk`, { claims });
    expect(await bulk({ text: "1" }, { text: "2", confidence: 2 })).toMatchObject(invalid("claims.1.confidence"));
    expect(await bulk({ text: "1" }, { text: "2", parentClaimId: randomUUID() })).toMatchObject(
      missing("Parent claim not found"),
    );
    expect(await list()).toEqual([]);
    const many = Array.from({ length: 200 }, (_, n) => ({ text: `Claim ${n}` }));
    const made = await bulk(...many);
    expect([made.status, made.body]).toEqual([201, { created: 200, claimIds: (await list()).map(({ id }) => id) }]);
    for (let n = 1; n < 10; n += 1) await bulk(...many);
    expect(await bulk({ text: "One more" })).toMatchObject({
      status: 409,
      body: { error: expect.stringContaining("2,000") },
    });
    expect(await list()).toHaveLength(2000);
  });

  test("filters give only what matches", async () => {
    const { add, list } = await setUp();
    const root = await add({
      text: "Rocket",
      confidence: 0.7,
      modelUsed: "local/qwen",
      extractionStrategy: "sentence-based",
    });
    await add({ text: "Cost 5%", confidence: 0.69, parentClaimId: root.id });
    await add({ text: "Glossed", gloss: [{ type: "objectRef", content: "ROCKET" }] });
    expect(await list("minConfidence=0.7")).toMatchObject([{ text: "Rocket", subclaims: [] }]);
    expect(textsOf(await list("search=rocket"))).toEqual(["Rocket", "Glossed"]);
    expect(await list("search=%25")).toMatchObject([{ text: "Cost 5%", parentClaimId: root.id }]);
    for (const query of [
      "strategy=sentence-based",
      "model=qwen",
      "model=local/qwen",
      "search=rocket&minConfidence=0.1",
    ])
      expect(textsOf(await list(query))).toEqual(["Rocket"]);
    expect((await list("includeSubclaims=false")).map((claim) => "subclaims" in claim)).toEqual([false, false]);
  });

  test("a span follows its words through edits of the summary", async () => {
    const { id, add, list } = await setUp("One is red. Two is blue.");
    await add({ textSpans: [{ charStart: 0, charEnd: 11 }] });
    await add({ textSpans: [{ charStart: 12, charEnd: 99 }] });
    const edited = "🚀 Zero. One is tan. Two is blue.";
    await world.sql`update summaries set text = ${edited} where id = ${id}`;
    expect((await list()).map((claim) => wordsOf(claim, edited))).toEqual([[], ["Two is blue."]]);
  });
});

describe("errors", () => {
  test("400 names the field", async () => {
    const { owner, path, add } = await setUp();
    const { id } = await add({});
    const relate = (body: object) => owner.post(`/api/claims/${id}/relations`, { relationTypeId: "supports", ...body });
    expect(await owner.post(path, { text: "A", confidence: 1.5 })).toMatchObject(
      invalid("confidence", "must be between 0 and 1"),
    );
    expect(await owner.put(`/api/claims/${id}`, { text: " " })).toMatchObject(invalid("text"));
    expect(await owner.post(path, "{")).toMatchObject(invalid("body"));
    expect(await owner.post(path, { text: "A", textSpans: [{ charStart: 900, charEnd: 901 }] })).toMatchObject(
      invalid("textSpans.0.charStart"),
    );
    expect(await owner.post(path, { text: "A", textSpans: [{ charStart: 5, charEnd: 2 }] })).toMatchObject(
      invalid("textSpans.0.charEnd"),
    );
    expect(await owner.get(`${path}?minConfidence=high`)).toMatchObject(
      invalid("minConfidence", "must be between 0 and 1"),
    );
    expect(await owner.post(`${path}/extract`, { strategy: "guess" })).toMatchObject(invalid("strategy"));
    expect(await relate({ targetClaimId: id })).toMatchObject(invalid("targetClaimId"));
    expect(await relate({ targetClaimId: (await add({})).id, relationTypeId: "likes" })).toMatchObject(
      invalid("relationTypeId"),
    );
  });

  test("no cycle and no seventh level, even from two moves at once", async () => {
    const { owner, path, add } = await setUp();
    const line: string[] = [];
    for (let level = 0; level < 6; level += 1) line.push((await add({ parentClaimId: line.at(-1) })).id);
    const move = (id: unknown, parentClaimId: unknown) => owner.put(`/api/claims/${id}`, { parentClaimId });
    const tooDeep = invalid("parentClaimId", expect.stringContaining("6 levels"));
    expect(await owner.post(path, { text: "A", parentClaimId: line[5] })).toMatchObject(tooDeep);
    for (const parent of [line[0], line[3]])
      expect(await move(line[0], parent)).toMatchObject(invalid("parentClaimId", expect.stringContaining("itself")));
    const [a, b] = [(await add({})).id, (await add({})).id];
    expect(await move(line[0], a)).toMatchObject(tooDeep);
    expect((await move(line[1], null)).body.parentClaimId).toBeNull();
    expect((await Promise.all([move(a, b), move(b, a)])).map(({ status }) => status).sort()).toEqual([200, 400]);
  });

  test("401 without a session, and 404 for what is unknown or in another workspace or tenant", async () => {
    const { agency, owner, key, id, path, add } = await setUp();
    expect(await agency.stranger.get(path)).toMatchObject({ status: 401, body: { error: "Authentication required" } });
    world.fake.script(key, extracted(LAUNCH));
    const { jobId } = await extract(owner, id);
    const claim = await add({});
    const colleague = await agency.addMember();
    expect((await colleague.put(`/api/claims/${claim.id}`, { confidence: 1 })).status).toBe(200);
    const workspace = await owner.must("POST", "/api/admin/workspaces", { name: "Rival" });
    for (const stranger of [await agency.addMember("member", { workspaceId: workspace.id }), (await setUp()).owner]) {
      const theirs = `/api/summaries/${(await stranger.must("POST", "/api/summaries", { text: "Theirs" })).id}/claims`;
      const own = await stranger.must("POST", theirs, { text: "Theirs" });
      for (const claimId of [claim.id, randomUUID(), "nothing"])
        for (const method of ["GET", "DELETE"])
          expect(await stranger.send(method, `/api/claims/${claimId}`)).toMatchObject(missing("Claim not found"));
      expect(await stranger.get(path)).toMatchObject(missing("Summary not found"));
      expect(await stranger.get(`/api/jobs/${jobId}`)).toMatchObject(missing("Job not found"));
      expect(
        (await stranger.post("/api/glossary", { kind: "type", name: "A", workspaceId: owner.workspaceId })).status,
      ).toBe(404);
      // The owner may open both of their workspaces, and still cannot join them.
      expect(await owner.post(path, { text: "A", parentClaimId: own.id })).toMatchObject(
        missing("Parent claim not found"),
      );
      expect(
        await owner.post(`/api/claims/${claim.id}/relations`, { targetClaimId: own.id, relationTypeId: "supports" }),
      ).toMatchObject(missing("Target claim not found"));
    }
    await owner.must("PATCH", "/api/admin/features", { summaries: false });
    for (const route of [path, `/api/claims/${claim.id}`, `/api/jobs/${jobId}`, "/api/glossary"])
      expect(await owner.get(route)).toMatchObject(missing("There is no such route."));
  });

  test.each([
    [10, "POST", `/api/summaries/${randomUUID()}/claims/extract`],
    [100, "GET", `/api/claims/${randomUUID()}`],
    [50, "GET", `/api/claims/${randomUUID()}/relations`],
  ])("429 after %i calls, for that member alone", async (limit, method, route) => {
    const { agency, owner } = await setUp();
    const body = method === "POST" ? {} : undefined;
    const began = Date.now();
    let allowed = 0;
    const refused = await waitFor("a refusal", async () => {
      const replies = await Promise.all(Array.from({ length: 10 }, () => owner.send(method, route, body)));
      allowed += replies.filter(({ status }) => status === 404).length;
      return replies.find(({ status }) => status === 429);
    });
    expect(allowed).toBeGreaterThanOrEqual(limit);
    expect(allowed).toBeLessThanOrEqual(limit * (1 + (Date.now() - began) / 60_000));
    expect(refused.body).toMatchObject({
      error: "Rate limit exceeded",
      retryAfter: Number(refused.headers["retry-after"]),
    });
    expect((await (await agency.addMember()).send(method, route, body)).status).toBe(404);
  });

  test("500 says nothing of its cause", async () => {
    const { owner, add } = await setUp();
    const { id } = await add({});
    await world.sql`update claims set fields = fields || '{"textSpans": 7}' where id = ${id}`;
    const { status, body } = await owner.get(`/api/claims/${id}`);
    expect([status, body]).toEqual([
      500,
      { error: "Internal server error", message: "Something went wrong on our side. Try again.", code: "internal" },
    ]);
  });
});

describe("extraction", () => {
  test.each(["anthropic", "gemini"] as const)(
    "on %s: the most confident are kept once, and an invented quote has no span",
    async (vendor) => {
      const { owner, key, id, list } = await setUp(TEXT, vendor);
      const { text } = extracted(
        WORKS,
        { text: "It was cheap", quotes: ["It cost one dollar"], confidence: 0.9 },
        LAUNCH,
        LAUNCH,
      );
      world.fake.script(key, { text: `\`\`\`json\n${text}\n\`\`\`` });
      await extract(owner, id, { strategy: "semantic-units", maxClaims: 2 });
      expect((await list()).map((claim) => [claim.text, wordsOf(claim)])).toEqual([
        ["It was cheap", []],
        [LAUNCH.text, LAUNCH.quotes],
      ]);
    },
  );

  test("a model that refuses a schema is asked again with the prompt alone", async () => {
    const { owner, key, id } = await setUp();
    world.fake.script(key, { fail: "bad_request" }, extracted(LAUNCH));
    expect((await extract(owner, id)).result.count).toBe(1);
    const last = world.fake.requests(key).at(-1);
    expect([last?.body.response_format, last?.system]).toEqual([
      undefined,
      expect.stringContaining('"required":["claims"]'),
    ]);
  });

  test.each([
    ["prose", { text: "I cannot." }, "Malformed model output", "not JSON"],
    [
      "a bad field",
      extracted(sentence(398), { ...sentence(399), confidence: 95 }),
      "Malformed model output",
      "claims.1.confidence",
    ],
    ["a provider's refusal", { fail: "echo_key" as const }, "The model call failed", "OpenAI"],
  ])("%s in the last piece fails the job and stores nothing", async (_, behaviour, error, reason) => {
    const { agency, owner, key, id, list } = await setUp(LONG);
    world.fake.always(key, behaviour);
    world.fake.script(key, extracted(sentence(0)));
    const job = await extract(owner, id);
    expect(job).toMatchObject({
      state: "failed",
      error,
      failedReason: expect.stringContaining(reason),
      createdAt: time,
      failedAt: time,
    });
    expect(JSON.stringify(job)).not.toContain(key.slice(-12));
    expect(await list()).toEqual([]);
    expect((await (await agency.addMember()).must("GET", `/api/jobs/${job.jobId}`)).failedReason).not.toContain(reason);
  });

  test("without a key the job says so, and one that nobody reports on is given up", async () => {
    const { owner, keyId, id } = await setUp();
    await owner.must("DELETE", `/api/admin/api-keys/${keyId}`);
    const job = await extract(owner, id);
    expect(job).toMatchObject({ state: "failed", failedReason: expect.stringContaining("key") });
    await world.sql`update claim_jobs set state = 'active', updated_at = now() - interval '61 minutes' where id = ${job.jobId}`;
    expect(await owner.must("GET", `/api/jobs/${job.jobId}`)).toMatchObject({
      state: "failed",
      error: "Extraction did not finish",
    });
  });

  test("the options decide what of the glossary is shown and linked", async () => {
    const { owner, key, id } = await setUp();
    const enter = (entry: object) => owner.must("POST", "/api/glossary", entry);
    const type = await enter({ kind: "type", name: "Telescope", definition: "Sees far" });
    const object = await enter({ kind: "object", name: "NASA", typeId: type.id });
    await enter({ kind: "relation", name: "Predates" });
    world.fake.always(key, extracted(WORKS));
    async function run(options: object) {
      const { result } = await extract(owner, id, options);
      const { gloss } = await owner.must("GET", `/api/claims/${result.claimIds[0]}`);
      const { system = "" } = world.fake.requests(key).at(-1) ?? {};
      return [
        ["Telescope", "NASA", "Sees far", "Predates"].filter((word) => system.includes(word)),
        gloss.flatMap((item: Json) => item.refId ?? []),
      ];
    }
    expect(await run({})).toEqual([
      ["Telescope", "NASA"],
      [type.id, object.id],
    ]);
    expect(await run({ includeOntology: false, ontologyDepth: "full" })).toEqual([["NASA"], [object.id]]);
    expect(await run({ includeAnnotations: false, ontologyDepth: "names-and-glosses" })).toEqual([
      ["Telescope", "Sees far"],
      [type.id],
    ]);
    expect((await run({ ontologyDepth: "full" }))[0]).toHaveLength(4);
  });
});

test("a glossary's relation type can be used and renamed, and deleted once it is unused", async () => {
  const { owner, add } = await setUp();
  const enter = (name: string) => owner.post("/api/glossary", { kind: "relation", name });
  const { body: entry } = await enter("Gives context");
  expect([
    (await enter("gives CONTEXT")).status,
    (await enter("Supports")).status,
    (await enter("補足")).status,
  ]).toEqual([409, 409, 201]);
  const relation = await owner.must("POST", `/api/claims/${(await add({})).id}/relations`, {
    targetClaimId: (await add({})).id,
    relationTypeId: "gives-context",
  });
  expect(await owner.must("PUT", `/api/glossary/${entry.id}`, { name: "Explains" })).toMatchObject({
    name: "Explains",
    key: "gives-context",
  });
  expect((await owner.delete(`/api/glossary/${entry.id}`)).status).toBe(409);
  await owner.must("DELETE", `/api/claims/relations/${relation.id}`);
  await owner.must("DELETE", `/api/glossary/${entry.id}`);
  expect((await owner.must("GET", "/api/glossary")).entries.map(({ name }: Json) => name)).toEqual([
    "supports",
    "conflicts with",
    "補足",
  ]);
});
