// A job whose process goes away. Each test has a deployment of its own, so that their waits overlap.
import { randomUUID } from "node:crypto";
import { describe, test } from "vitest";
import { extracted, LONG, sentence, untilEnded } from "../support/claims";
import type { Json } from "../support/client";
import { runCli, waitFor } from "../support/livery";
import { awaitRun, BAD, createRecitingAgency, GOOD, PROMPT, REFUNDS, recite } from "../support/prompts";
import { startWorld } from "../support/world";

const NEVER = new Promise<void>(() => {});
const verdictsOf = (run: Json) => run.cases.map(({ verdict }: Json) => verdict);
const wordsOf = (claim: Json) => claim.textSpans.map((span: Json) => LONG.slice(span.charStart, span.charEnd));

describe.concurrent("the golden set", () => {
  test("a run shows progress, and resumes after a restart without repeating what is done", async ({
    expect,
    onTestFinished,
  }) => {
    const world = await startWorld();
    onTestFinished(world.close);
    const { owner, key } = await createRecitingAgency(world);
    await owner.must("PUT", PROMPT, { prompt: GOOD });
    const cases = [1, 2, 3].map((n) => ({ ...REFUNDS, name: `Case ${n}`, input: `Question ${n}` }));
    world.fake.script(
      key,
      { answer: recite },
      { answer: recite },
      { answer: recite, holdAfter: { tokens: 1, until: NEVER } },
    );
    const { id } = await owner.must("POST", `${PROMPT}/runs`, { prompt: BAD, cases });
    await waitFor(
      "all but one reply",
      async () => (await world.sql`select from eval_results where run_id = ${id}`).count === 5,
    );
    expect(verdictsOf(await owner.must("GET", `${PROMPT}/runs/${id}`)).sort()).toEqual([
      "pending",
      "regression",
      "regression",
    ]);
    await world.restart();
    expect(verdictsOf(await awaitRun(owner, id))).toEqual(Array(3).fill("regression"));
    expect(world.fake.requests(key).filter(({ kind }) => kind === "chat")).toHaveLength(7);
  }, 180_000);
});

describe.concurrent("extraction", () => {
  test("a worker killed in mid-job is replaced, and the claims are stored once", async ({ expect, onTestFinished }) => {
    const world = await startWorld({ LIVERY_WORKER: "false" });
    const startWorker = () => runCli(["worker"], world.livery.env);
    let worker = startWorker();
    onTestFinished(async () => {
      worker.child.kill();
      await worker.exited;
      await world.close();
    });
    const agency = await world.createAgency({ plan: "unlimited" });
    const { owner } = agency;
    await owner.must("PATCH", "/api/admin/features", { summaries: true });
    const { key } = await world.addKey(owner);
    const path = `/api/summaries/${(await owner.must("POST", "/api/summaries", { text: LONG })).id}/claims`;
    const list = (): Promise<Json[]> => owner.must("GET", path);
    const { promise: until, resolve: open } = Promise.withResolvers<void>();
    const holdAfter = { tokens: 1, until };
    const [first, second] = [extracted(sentence(0)), extracted(sentence(399))];
    world.fake.script(key, first, { ...second, holdAfter }, first, second);
    const { jobId } = await owner.must("POST", `${path}/extract`, {});
    await waitFor("the second piece", () => world.fake.requests(key).length === 2);
    worker.child.kill("SIGKILL");
    await worker.exited;
    open();
    const stranded = await owner.must("GET", `/api/jobs/${jobId}`);
    expect([stranded.state, stranded.progress > 50, await list()]).toEqual(["active", true, []]);

    worker = startWorker();
    expect((await untilEnded(owner, jobId)).result.count).toBe(2);
    expect(world.fake.requests(key).map(({ messages }) => Number(messages[0]?.text.length) <= 8000)).toEqual([
      true,
      true,
      true,
      true,
    ]);

    // As if a worker had died after storing them, and as if the first had only been slow.
    await world.sql`update pgboss.job set state = 'created' where data ->> 'jobId' = ${jobId}`;
    await world.sql`select finish_claim_job(${agency.id}, ${owner.id}, ${jobId}, ${world.sql.json([{ id: randomUUID(), fields: { text: "Late" } }])})`;
    await waitFor(
      "the repeat to end",
      async () =>
        (await world.sql`select from pgboss.job where data ->> 'jobId' = ${jobId} and state = 'completed'`).count,
    );
    expect((await list()).flatMap((claim) => wordsOf(claim))).toEqual([...sentence(0).quotes, ...sentence(399).quotes]);
    expect(world.fake.requests(key)).toHaveLength(4);
  }, 180_000);
});
