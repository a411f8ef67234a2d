import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { extract, extracted, untilEnded } from "../support/claims";
import type { Json } from "../support/client";
import { waitFor } from "../support/livery";
import { world } from "../support/shared-world";

const REPLACE = { replaceEarlier: true };
const finding = (text: string) => extracted({ text, confidence: 1 });

async function setUp() {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key } = await world.addKey(owner);
  const { id } = await owner.must("POST", "/api/summaries", { text: "The rocket launched." });
  const path = `/api/summaries/${id}/claims`;
  const add = (claim: object) => owner.must("POST", path, claim);
  const calls = () => world.fake.requests(key).filter(({ kind }) => kind === "chat").length;
  return {
    ...{ agency, owner, key, id, path, add, calls },
    addExtracted: (text: string) => add({ text, extractionStrategy: "sentence-based" }),
    roots: async () => (await owner.must("GET", path)).map(({ text }: Json) => text),
    /** The model's next reply waits until the function that this gives is called. */
    holdReply(text: string) {
      const { promise: until, resolve } = Promise.withResolvers<void>();
      world.fake.script(key, { ...finding(text), holdAfter: { tokens: 1, until } });
      return resolve;
    },
  };
}

test("replacing spares what was written by hand, and what was edited while the job ran", async () => {
  const { owner, path, add, addExtracted, roots, holdReply } = await setUp();
  const [earlier, edited] = [await addExtracted("Earlier"), await addExtracted("Edited meanwhile")];
  await owner.must("PUT", `/api/claims/${earlier.id}`, { notes: "Edited before" });
  await add({ text: "By hand", extractionStrategy: "manual", parentClaimId: earlier.id });
  const release = holdReply("New");
  const { jobId } = await owner.must("POST", `${path}/extract`, REPLACE);
  await owner.must("PUT", `/api/claims/${edited.id}`, { notes: "Checked" });
  expect(await roots()).toEqual(["Earlier", "Edited meanwhile"]);
  release();
  await untilEnded(owner, jobId);
  expect(await roots()).toEqual(["Edited meanwhile", "By hand", "New"]);
});

test("a job that fails, finds nothing or was not asked to replace deletes nothing", async () => {
  const { owner, key, id, addExtracted, roots } = await setUp();
  await addExtracted("Earlier");
  world.fake.script(key, { text: "I cannot." }, extracted(), finding("Added"));
  expect((await extract(owner, id, REPLACE)).state).toBe("failed");
  expect((await extract(owner, id, REPLACE)).result.count).toBe(0);
  await extract(owner, id);
  expect(await roots()).toEqual(["Earlier", "Added"]);
});

test("of extractions asked for at once one runs, and a silent one loses its summary and stores nothing", async () => {
  const { agency, owner, path, calls, roots, holdReply } = await setUp();
  const releaseLate = holdReply("Late");
  const answers = await Promise.all(Array.from({ length: 4 }, () => owner.post(`${path}/extract`, {})));
  const [late, ...refused] = answers.toSorted((a, b) => a.status - b.status);
  const conflict = { status: 409, body: { code: "conflict", error: expect.stringContaining("already being") } };
  expect(refused).toMatchObject([conflict, conflict, conflict]);
  await waitFor("the first call", () => calls() === 1);

  const lateId = late?.body.jobId;
  await world.sql`update claim_jobs set updated_at = now() - interval '6 minutes' where id = ${lateId}`;
  const release = holdReply("In time");
  const { jobId } = await owner.must("POST", `${path}/extract`, {});
  const claims = world.sql.json([{ id: randomUUID(), fields: { text: "Late" } }]);
  await world.sql`select finish_claim_job(${agency.id}, ${owner.id}, ${lateId}, ${claims})`;
  releaseLate();
  release();
  await untilEnded(owner, jobId);
  expect([await roots(), calls(), (await untilEnded(owner, lateId)).state]).toEqual([["In time"], 2, "failed"]);
});
