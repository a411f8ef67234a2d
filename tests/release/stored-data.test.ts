import { rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { runBatches } from "@/lib/core/infra/run-batches";
import { type Client, cookiesOf, type Json } from "@/tests/support/client";
import { makeDataDir, runCli } from "@/tests/support/livery";
import { findLosses } from "./support/find-losses";
import { listReleases, type Release } from "./support/list-releases";
import { unpackFolder } from "./support/pack-folder";
import { askQuestions, readRows } from "./support/read-stored-data";
import { keyOf, PASSWORD, PAYERS, type Stage, startStage } from "./support/start-stage";

// With no worker, no job tidies old rows away while they are being compared.
const QUIET = { LIVERY_WORKER: "false" };

const openFolder = ({ path }: Release) => startStage({ dataDir: unpackFolder(path("data-folder.tar.br")), env: QUIET });

async function restoreBackup({ path, about }: Release) {
  const dataDir = makeDataDir();
  const env = { ...QUIET, LIVERY_DATA_DIR: dataDir, ENCRYPTION_KEY: about.masterKey };
  const { code, output } = await runCli(["restore", path("backup.gz")], env).exited;
  expect(code, output).toBe(0);
  return startStage({ dataDir, env });
}

const cases = listReleases().flatMap((release) => [
  { title: `a data folder of ${release.name}`, release, open: openFolder },
  { title: `a backup of ${release.name}`, release, open: restoreBackup },
]);

// The tests that only read come first, because the others change what they compare.
describe.each(cases)("$title", ({ release, open }) => {
  const { about, read } = release;
  const isBackup = open === restoreBackup;
  let stage: Stage;
  let member: Client;
  beforeAll(async () => {
    stage = await open(release);
  });
  afterAll(async () => {
    await stage.stop();
    rmSync(stage.livery.dataDir, { recursive: true });
  });

  test("keeps every row and column", async () => {
    for (const { table, columns, rows } of read("rows.json.gz")) {
      // A restore seals each key in the new Vault, under a new id.
      const isCompared = (column: string) => !(isBackup && column === "secret_id");
      const name = (row: Json[]) =>
        JSON.stringify(
          Object.fromEntries(
            columns.flatMap((column: string, index: number) => (isCompared(column) ? [[column, row[index]]] : [])),
          ),
        );
      const today = new Set((await readRows(stage.sql, table, columns)).map(name));
      expect
        .soft(
          rows.map(name).filter((row: string) => !today.has(row)),
          `rows of ${table} that are lost or changed`,
        )
        .toEqual([]);
    }
  });

  test("lets everyone sign in, and answers them as the release did", async () => {
    const released = read("answers.json.gz");
    const { clients, answers } = await askQuestions(stage, about.accounts, released);
    member = clients.member as Client;
    const losses = answers.flatMap((answer, index) =>
      findLosses(released[index], answer, { at: `${answer.who}: ${answer.path} ` }),
    );
    // An excerpt is for the eye, and may be cut elsewhere as long as it holds what was looked for.
    const isRecut = (loss: string) => /\/search\?q=(\w+) \S+\/excerpt was .*, and is ".*\1/.test(loss);
    expect(losses.filter((loss) => !isRecut(loss))).toEqual([]);
  });

  // Later releases keep these counts themselves.
  test.runIf(release.name === "v1")("counts its chats and its rating in the insights, on their day", async () => {
    expect(await stage.sql`select day::text, measure, total from insight_days order by measure`).toEqual([
      { day: "2022-12-23", measure: "member_chats", total: 14 },
      { day: "2022-12-23", measure: "up", total: 1 },
    ]);
  });

  test("finds its chats and summaries by today's folding, before and after they are folded again", async () => {
    const [chat] = await member.must("GET", "/api/conversations/search?q=wording");
    const [summary] = (await member.must("GET", "/api/summaries")).summaries;
    const find = async () => [
      await member.must("GET", `/api/conversations/search?q=${encodeURIComponent("“secønd wording”")}`),
      (await member.must("GET", `/api/summaries?search=${encodeURIComponent(`“${summary.title}”`)}`)).summaries,
    ];
    const countStale = async () => [
      (await stage.sql`select from messages where is_search_stale`).length,
      (await stage.sql`select from summaries where search_text is null`).length,
    ];
    const before = await find();
    expect(before).toMatchObject([[{ id: chat.id }], expect.arrayContaining([summary])]);
    expect(await countStale()).not.toContain(0);
    await runBatches(async () => (await stage.sql`select refold_search_texts() as has_more`)[0]?.has_more);
    expect(await countStale()).toEqual([0, 0]);
    expect(await find()).toEqual(before);
  });

  test.each(["tenant", "workspace", "member", "platform"] as const)("pays with its key of the %s", async (scope) => {
    const { reply } = await member.chat("Who pays?", { model: PAYERS[scope].model });
    expect(reply).toBe("Echo: Who pays?");
    expect(stage.fake.requests(keyOf(scope)).at(-1)?.messages).toEqual([{ role: "user", text: "Who pays?" }]);
  });

  test("knows which key a client added through a link", async () => {
    expect(await stage.sql`select scope from provider_keys where is_from_link`).toEqual([{ scope: "workspace" }]);
  });

  test("opens every key, the paused ones too", async () => {
    const { code, output } = await stage.command(["keys", "verify"]);
    expect(code, output).toBe(0);
    const { rows } = read("rows.json.gz").find(({ table }: Json) => table === "public.provider_keys");
    expect(output).toContain(`${rows.length} of ${rows.length} keys`);
  });

  test("goes on with a branched chat, whose prompts, files and chosen branch reach the model", async () => {
    const path = `/api/conversations/${about.branchedChatId}`;
    const before = (await member.must("GET", path)).messages;
    expect((await member.chat("And now?", { id: about.branchedChatId })).reply).toBe("Echo: And now?");

    const { system, messages, images } = stage.fake.requests(keyOf("tenant")).at(-1) ?? expect.fail("No call.");
    expect(system).toMatch(/You work for Example & Agency\..*Speak of bread\./s);
    expect(messages.map(({ role }) => role)).toEqual(["user", "assistant", "user", "assistant", "user"]);
    expect(messages[0]?.text).toContain("The oven is at 230 °C.");
    expect(messages[2]?.text).toMatch(/The second wording\./);
    expect(messages[2]?.text).toContain("Rye needs longer.");
    expect(images).toHaveLength(1);
    const after = (await member.must("GET", path)).messages;
    expect(after.slice(0, -2)).toEqual(before);
  });

  test("goes on with every other chat, however its last reply ended", async () => {
    const { conversations } = read("answers.json.gz").find(({ path }: Json) => path === "/api/conversations").body;
    expect(conversations.length).toBeGreaterThan(10);
    for (const { id, title } of conversations)
      expect((await member.chat("Go on.", { id })).reply, title).toMatch(/^Echo: .*Go on\.$/s);
  });

  test("takes the old API token", async () => {
    const request = { model: PAYERS.tenant.model, messages: [{ role: "user", content: "Still here?" }] };
    const { choices } = await member.withToken(about.apiToken).must("POST", "/v1/chat/completions", request);
    expect(choices[0].message.content).toBe("Echo: Still here?");
  });

  test("honours the links that were sent", async () => {
    const stranger = stage.at(member.hostname);
    const joined = await stranger.post("/api/auth/join", {
      token: about.invitationToken,
      name: "Late",
      password: PASSWORD,
    });
    expect(joined.status, joined.text).toBe(201);
    const reset = await stranger.post("/api/auth/reset-password", {
      token: about.resetToken,
      password: "a newer password",
    });
    expect(reset.status, reset.text).toBeLessThan(300);
  });

  // A backup holds no sessions.
  test.runIf(!isBackup)("keeps a browser signed in", async () => {
    const stranger = stage.at(member.hostname);
    const refreshed = await stranger.post("/api/auth/refresh", undefined, { cookie: about.memberCookie });
    const me = await stranger.get("/api/me", { cookie: cookiesOf(refreshed) });
    expect(me.body.email).toBe(about.accounts.member.email);
  });
});
