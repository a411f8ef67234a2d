import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { type Json, readUiStream, turnBody } from "../support/client";
import { waitFor } from "../support/livery";
import { createFolder, exits } from "../support/prompt-folder";
import { awaitRun, BAD, createRecitingAgency, GOOD, PROMPT, REFUNDS, runSet } from "../support/prompts";
import { world } from "../support/shared-world";

const CASES = `${PROMPT}/cases`;
const verdictsOf = (run: Json) => run.cases.map(({ verdict }: Json) => verdict);
const audited = async (tenantId: string, action: string) =>
  (
    await world.sql`select subject from audit_events where tenant_id = ${tenantId} and action = ${action} order by id`
  ).map(({ subject }) => subject);
const NEVER = new Promise<void>(() => {});

async function setUpGuarded() {
  const site = await createRecitingAgency(world);
  await site.owner.must("PUT", PROMPT, { prompt: GOOD });
  await site.owner.must("PUT", CASES, { cases: [REFUNDS] });
  return site;
}

describe("versions", () => {
  test("a workspace's prompt follows the tenant's, with variables filled, and a reply records both numbers", async () => {
    const site = await createRecitingAgency(world);
    const { owner, key } = site;
    world.fake.always(key, { text: "Hello." });
    const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "Harbour" });
    const member = await site.addMember("member", { workspaceId });
    await member.must("PATCH", "/api/me", { name: "{{brand}} $&" });
    await owner.must("PUT", PROMPT, { prompt: "Unused." });
    await owner.must("PUT", PROMPT, { prompt: "{{assistant}} of {{ brand }}." });
    await owner.must("PUT", PROMPT, { workspaceId, prompt: "Help {{member}} in {{workspace}}." });
    const turn = await member.chat("Hi.");
    await owner.chat("Hi.");
    await member.chat("Hi.");
    const base = `${site.name} of ${site.name}.`;
    const stacked = `${base}\n\nHelp {{brand}} $& in Harbour.`;
    expect(
      world.fake
        .requests(key)
        .map(({ system }) => system)
        .filter((system) => system.includes(base)),
    ).toEqual([stacked, base, stacked]);
    const stored = await member.get(`/api/conversations/${turn.id}`);
    for (const metadata of [turn.metadata, stored.body.messages[1].metadata]) {
      expect(metadata.promptVersions).toEqual({ tenant: 2, workspace: 1 });
    }
    expect(turn.text + stored.text).not.toContain("Harbour");
  });

  test("the date is the caller's in chat and on /v1, and a zone that is none costs no message", async () => {
    const { owner, key } = await createRecitingAgency(world);
    await owner.must("PUT", PROMPT, { prompt: "{{date}}" });
    const dateAt = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString().slice(0, 10);
    const completion = { model: "openai/gpt-4.1-mini", messages: [{ role: "user", content: "Hi." }] };
    // At any hour, one of the first two has another date than UTC.
    for (const [zone, hours] of Object.entries({ "Pacific/Kiritimati": 14, "Etc/GMT+12": -12, "No/Where": 0 })) {
      for (const [path, body] of Object.entries({ "/api/chat": turnBody("Hi."), "/v1/chat/completions": completion })) {
        const before = dateAt(hours);
        expect((await owner.post(path, body, { "time-zone": zone })).status).toBe(200);
        expect([before, dateAt(hours)]).toContain(world.fake.requests(key).at(-1)?.system);
      }
    }
  });

  test("an unknown variable is named, and a stale base is refused", async () => {
    const { owner } = await world.createAgency();
    expect((await owner.put(PROMPT, { prompt: "Hi {{client}}." })).body.error).toContain("{{client}}");
    expect(await owner.must("PUT", PROMPT, { prompt: "One.", baseVersion: 0 })).toEqual({ prompt: "One.", version: 1 });
    expect((await owner.put(PROMPT, { prompt: "Two.", baseVersion: 0 })).body.code).toBe("conflict");
    expect(await owner.must("GET", PROMPT)).toEqual({ prompt: "One.", version: 1 });
  });

  test("cannot be changed or deleted, but go with their workspace", async () => {
    const { id, owner } = await world.createAgency();
    const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "Brief" });
    await owner.must("PUT", PROMPT, { prompt: "Kept." });
    await owner.must("PUT", PROMPT, { workspaceId, prompt: "Gone." });
    await expect(world.sql`update prompt_versions set note = 'x' where tenant_id = ${id}`).rejects.toThrow(
      "cannot be changed",
    );
    await expect(world.sql`delete from prompt_versions where tenant_id = ${id}`).rejects.toThrow("cannot be changed");
    await owner.must("DELETE", `/api/admin/workspaces/${workspaceId}`);
    expect(await world.sql`select body from prompt_versions where tenant_id = ${id}`).toEqual([{ body: "Kept." }]);
  });

  test("published at once, they get a number each, and are listed in pages", async () => {
    const { owner } = await world.createAgency();
    await Promise.all(Array.from({ length: 22 }, (_, n) => owner.must("PUT", PROMPT, { prompt: `Text ${n}` })));
    const first = await owner.must("GET", `${PROMPT}/versions`);
    expect([first.live.version, first.live.author, first.versions.length]).toEqual([22, owner.email, 20]);
    expect((await owner.must("GET", `${PROMPT}/versions?before=3`)).versions).toMatchObject([
      { version: 2 },
      { version: 1 },
    ]);
  });

  test("the playground streams a draft, stores no chat, and ends the call when its reader leaves", async () => {
    const { id, owner, key } = await setUpGuarded();
    const trial = {
      workspaceId: owner.workspaceId,
      prompt: "For {{member}}.",
      messages: [{ role: "user", text: "Hi." }],
    };
    expect(readUiStream((await owner.post(`${PROMPT}/playground`, trial)).text).reply).toBe(
      `${GOOD}\n\nFor Test Account.`,
    );
    expect(await world.sql`select purpose from usage_events where tenant_id = ${id}`).toEqual([
      { purpose: "playground" },
    ]);
    expect(await world.sql`select id from conversations where tenant_id = ${id}`).toEqual([]);

    world.fake.script(key, { tokens: 9, holdAfter: { tokens: 2, until: NEVER } });
    const stream = await owner.watch("POST", `${PROMPT}/playground`, trial);
    await waitFor("the first words", () => stream.soFar().reply);
    stream.hangUp();
    await waitFor("the provider to see it", () => world.fake.requests(key).at(-1)?.aborted);
  });
});

describe("the golden set", () => {
  test("blocks a regression until overridden, and rollback restores the old behaviour", async () => {
    const { id, owner } = await setUpGuarded();
    expect((await owner.put(PROMPT, { prompt: BAD, overrideReason: "Unseen" })).body.code).toBe("eval_required");
    const run = await runSet(owner, { prompt: BAD });
    expect(run.cases).toMatchObject([{ verdict: "regression", live: { reply: GOOD }, draft: { reply: BAD } }]);
    expect((await owner.put(PROMPT, { prompt: BAD })).body).toMatchObject({
      code: "eval_failed",
      error: expect.stringContaining("1 regression"),
    });
    await owner.must("PUT", PROMPT, { prompt: BAD, overrideReason: "New policy" });
    expect(await audited(id, "prompt.overridden")).toEqual(["version 2 (1 regression): New policy"]);
    expect((await owner.chat("How long?")).reply).toBe(BAD);
    await owner.must("POST", `${PROMPT}/rollback`, { version: 1 });
    expect(await owner.chat("How long?")).toMatchObject({ reply: GOOD, metadata: { promptVersions: { tenant: 1 } } });
    expect(await world.sql`select id from usage_events where tenant_id = ${id} and purpose = 'evals'`).toHaveLength(2);
    expect(await world.sql`select data from pgboss.job where data ->> 'runId' = ${run.id}`).toEqual([
      { data: { tenantId: id, runId: run.id } },
    ]);
  });

  test("a run vouches only for its text, its live versions and its cases", async () => {
    const { owner } = await createRecitingAgency(world);
    const scope = { workspaceId: owner.workspaceId };
    const publish = async (prompt: string) => (await owner.put(PROMPT, { ...scope, prompt })).body.code;
    await owner.must("PUT", CASES, { ...scope, cases: [REFUNDS] });
    expect(verdictsOf(await runSet(owner, { ...scope, prompt: GOOD }))).toEqual(["fixed"]);
    expect(await publish(`${GOOD} Really.`)).toBe("eval_required");
    await runSet(owner, { prompt: "Beneath it." });
    await owner.must("PUT", PROMPT, { prompt: "Beneath it." });
    expect(await publish(GOOD)).toBe("eval_required");
    await owner.must("POST", `${PROMPT}/rollback`, { version: 0 });
    await owner.must("PUT", CASES, { ...scope, cases: [{ ...REFUNDS, input: "When?" }] });
    expect(await publish(GOOD)).toBe("eval_required");
    await owner.must("PUT", CASES, { ...scope, cases: [REFUNDS] });
    expect(await publish(GOOD)).toBeUndefined();
  });

  test("a draft's replies still hold once it is published, until something else that they rest on changes", async () => {
    const { owner } = await createRecitingAgency(world);
    const { workspaceId } = owner;
    const assistant = await owner.must("POST", "/api/admin/assistants", { name: "Desk", workspaceId });
    const scopes = [{}, { workspaceId }, { assistantId: assistant.id }];
    await owner.must("PUT", CASES, { ...scopes[2], cases: [REFUNDS] });
    const read = (id: string) => owner.must("GET", `${PROMPT}/runs/${id}`);
    let earlier: string | undefined;
    for (const scope of scopes) {
      const { id } = await runSet(owner, { ...scope, prompt: GOOD });
      await owner.must("PUT", PROMPT, { ...scope, prompt: GOOD });
      expect(await read(id)).toMatchObject({ isCurrent: false, repliesHold: true });
      if (earlier) expect((await read(earlier)).repliesHold).toBe(false);
      earlier = id;
    }
    await owner.must("PUT", CASES, { ...scopes[2], cases: [{ ...REFUNDS, input: "When?" }] });
    expect((await read(earlier as string)).repliesHold).toBe(false);
  });

  test("applies each kind of check, and a pattern that would backtrack for ever ends", async () => {
    const { owner } = await setUpGuarded();
    const expected: [object, string][] = [
      [{ type: "not_contains", value: "instant" }, "regression"],
      [{ type: "pattern", value: "\\d+ days" }, "regression"],
      [{ type: "pattern", value: "(a+)+$" }, "still_failing"],
      [{ type: "json" }, "fixed"],
      [{ type: "rubric", value: "Refunds" }, "pass"],
      [{ type: "rubric", value: "days" }, "regression"],
      [{ type: "rubric", value: "ramble" }, "error"],
    ];
    const cases = expected.map(([check], n) => ({ name: `Case ${n}`, input: "Go.", checks: [check] }));
    const run = await runSet(owner, { prompt: JSON.stringify([BAD, "a".repeat(5000)]), cases });
    expect(verdictsOf(run)).toEqual(expected.map(([, verdict]) => verdict));
  });

  test("refuses bad cases with their cause, and keeps the saved ones", async () => {
    const { owner } = await setUpGuarded();
    const withPattern = (value: string) => [{ ...REFUNDS, checks: [{ type: "pattern", value }] }];
    const refused: [object[], string][] = [
      [withPattern("a(?=b)"), "lookahead"],
      [withPattern("(?<!a)b"), "lookbehind"],
      [withPattern("(a)\\1"), "backreferences"],
      [withPattern("(a"), "missing closing )"],
      [withPattern(".{900}.{900}"), "too large"],
      [[REFUNDS, REFUNDS], "another case"],
      [[{ ...REFUNDS, checks: [{ type: "equals", value: "x" }] }], "must be one of contains"],
      [Array.from({ length: 51 }, (_, n) => ({ ...REFUNDS, name: `Case ${n}` })), "at most 50"],
    ];
    for (const [cases, cause] of refused) expect((await owner.put(CASES, { cases })).body.error).toContain(cause);
    expect((await owner.put(CASES, { cases: [], baseRevision: 0 })).body.code).toBe("conflict");
    expect((await owner.must("GET", CASES)).cases).toEqual([REFUNDS]);
  });

  test("a provider's failure is an error that blocks, even for a check that silence would pass", async () => {
    const { owner, key } = await setUpGuarded();
    await owner.must("PUT", CASES, { cases: [{ ...REFUNDS, checks: [{ type: "not_contains", value: "instant" }] }] });
    world.fake.always(key, { fail: "bad_request" });
    expect(verdictsOf(await runSet(owner, { prompt: BAD }))).toEqual(["error"]);
    expect((await owner.put(PROMPT, { prompt: BAD })).body.error).toContain("1 error");
  });

  test("three runs may be under way, and a stopped one vouches for nothing", async () => {
    const { owner, key } = await setUpGuarded();
    const held = Promise.withResolvers<void>();
    world.fake.always(key, { text: GOOD, holdAfter: { tokens: 1, until: held.promise } });
    const runs = await Promise.all([1, 2, 3].map(() => owner.must("POST", `${PROMPT}/runs`, { prompt: BAD })));
    expect((await owner.post(`${PROMPT}/runs`, { prompt: BAD })).status).toBe(409);
    for (const { id } of runs) await owner.must("POST", `${PROMPT}/runs/${id}/stop`);
    held.resolve();
    expect((await awaitRun(owner, runs[0].id)).status).toBe("stopped");
    expect((await owner.put(PROMPT, { prompt: BAD })).body.code).toBe("eval_required");
  });
});

describe("livery prompts", () => {
  test("blocks a regression, records the commit, and does not undo a rollback unseen", async () => {
    const { owner } = await setUpGuarded();
    const { cli, read, write, commit, git } = createFolder(owner);
    const live = async () => (await owner.must("GET", `${PROMPT}/versions`)).live;
    expect(await cli("pull")).toMatchObject(exits(0, "pulled version 1"));
    expect(read("cases.yaml")).toBe("- name: Refunds\n  input: How long?\n  checks:\n    - contains: 30 DAYS\n");
    commit("Start");

    write("prompt.md", BAD);
    const [evaluated, pushed, pulled] = await Promise.all([cli("eval"), cli("push"), cli("pull")]);
    expect(evaluated).toMatchObject(exits(1, "Does not contain “30 DAYS”"));
    expect(pushed).toMatchObject(exits(1, "blocked by the golden set"));
    expect(pulled).toMatchObject(exits(1, "pulling would lose"));
    expect((await live()).version).toBe(1);

    write("prompt.md", `\uFEFF${GOOD}\r\nBe kind.\r\n`);
    write("cases.yaml", `\uFEFF${read("cases.yaml")}    - not_contains: 1.50\n`.replaceAll("\n", "\r\n"));
    const sha = commit("Ask for kindness");
    expect(await cli("push")).toMatchObject(exits(0, "published version 2"));
    expect(await live()).toMatchObject({
      prompt: `${GOOD}\nBe kind.`,
      commit: sha,
      dirty: false,
      note: "Ask for kindness",
    });
    expect((await owner.must("GET", CASES)).cases[0].checks[1]).toEqual({ type: "not_contains", value: "1.50" });

    // As in CI, where the lock file is not committed back.
    git("checkout", "-q", "livery.lock.json");
    write("prompt.md", BAD);
    expect(await cli("push", "--override", "Agreed")).toMatchObject(exits(0, "published version 3"));
    expect(await live()).toMatchObject({ commit: sha, dirty: true });

    await owner.must("POST", `${PROMPT}/rollback`, { version: 2 });
    expect(await cli("push", "--override", "Agreed")).toMatchObject(exits(1, "has not seen"));
    expect((await live()).version).toBe(2);
  }, 240_000);

  test("pushes a workspace's folder, and names what is wrong with a login or a file", async () => {
    const { owner } = await world.createAgency();
    const { id } = await owner.must("POST", "/api/admin/workspaces", { name: "Blue Harbour" });
    const { cli, write, dir } = createFolder(owner);
    mkdirSync(join(dir, "workspaces/blue-harbour"), { recursive: true });
    write("workspaces/blue-harbour/prompt.md", GOOD);
    write("prompt.md", Buffer.from("\uFEFFWide", "utf16le"));
    const [login, file] = await Promise.all([cli("push", "--password", "not the password"), cli("push")]);
    expect(login).toMatchObject(exits(1, "password"));
    expect(file).toMatchObject(exits(1, "prompt.md: It is not UTF-8"));
    rmSync(join(dir, "prompt.md"));
    expect(await cli("push")).toMatchObject(exits(0, "Blue Harbour: published version 1"));
    expect(await owner.must("GET", `${PROMPT}?workspaceId=${id}`)).toEqual({ prompt: GOOD, version: 1 });
  }, 180_000);
});
