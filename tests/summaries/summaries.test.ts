import { randomUUID } from "node:crypto";
import { request } from "node:http";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { Client, type Json, turnBody } from "@/tests/support/client";
import type { Vendor } from "@/tests/support/fake-provider";
import { waitFor } from "@/tests/support/livery";
import { makeWav, measureImages } from "@/tests/support/media";
import { world } from "@/tests/support/shared-world";
import { type Person, unique } from "@/tests/support/world";

const PATH = "/api/summaries";
const REPLY = { text: "Title: The launch\n\nIt flew in 2021.", usage: { input: 120, output: 9 } };

async function setUp(vendor: Vendor = "openai", plan?: string) {
  const agency = await world.createAgency({ plan });
  const { owner } = agency;
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const { key, provider } = await world.addKey(owner, vendor, { behaviour: REPLY });
  return {
    ...agency,
    key,
    provider,
    write: (who: Client, body: object = {}) => who.must("POST", PATH, { text: "A note.", ...body }),
    addWorkspace: async (): Promise<string> =>
      (await owner.must("POST", "/api/admin/workspaces", { name: "Client" })).id,
    ledger: async () => [
      ...(await world.sql`
      select purpose, model, outcome, input_tokens::int as input, audio_seconds::int as seconds, cost_usd::float as cost
      from usage_events where tenant_id = ${agency.id} order by created_at, outcome = 'ok'`),
    ],
  };
}
const callsTo = (key: string) => world.fake.requests(key).filter(({ kind }) => kind !== "models");
const pageOf = (person: Person, path: string) =>
  new Client(world.port, person.hostname, { cookie: person.cookie }).get(path);
const refusal = ({ status, body }: { status: number; body: Json }) => [status, body.details?.[0].field ?? body.code];

async function video(count: number, durationSeconds: number, width = 2560, height = 1440) {
  const still = await sharp({ create: { width, height, channels: 3, background: "#357" } })
    .jpeg()
    .toBuffer();
  const frames = Array.from({ length: count }, (_, index) => ({
    seconds: (index * durationSeconds) / (count - 1),
    image: still.toString("base64"),
  }));
  return { source: "video", durationSeconds, frames };
}
const sizesSentTo = async (key: string) => (await measureImages(callsTo(key).at(-1))).map(({ size }) => size);

describe("the switch", () => {
  test("while it is off there is no trace of summaries, and nothing has been deleted", async () => {
    const fresh = await world.createAgency();
    expect((await fresh.owner.post(PATH, { text: "A note." })).status).toBe(404);

    const { owner, stranger, write, addMember } = await setUp();
    const member = await addMember();
    const { id } = await write(owner);
    await owner.must("PATCH", "/api/admin/models", { tasks: { summaries: "openai/gpt-5", claims: "openai/gpt-5" } });
    const traces = async () => {
      const spec = await owner.must("GET", "/api/openapi.json");
      const html = async (person: Person, path: string) =>
        (await pageOf(person, path)).text.replace(/<script.*?<\/script>/gs, "");
      const texts = {
        openapi: JSON.stringify(spec)
          .replace('"summaries":{"type":"boolean"}', "")
          .replace('"required":["summaries"]', ""),
        tasks: (await owner.get("/api/admin/models")).text,
        sidebar: await html(member, "/"),
        models: await html(owner, "/settings/models"),
      };
      return Object.entries(texts).flatMap(([where, text]) => (/summaries|claims|glossary/i.test(text) ? where : []));
    };
    expect(await traces()).toEqual(["openapi", "tasks", "sidebar", "models"]);

    expect((await member.send("PATCH", "/api/admin/features", { summaries: false })).status).toBe(403);
    await owner.must("PATCH", "/api/admin/features", { summaries: false });
    expect(await traces()).toEqual([]);
    const unknown = await owner.get("/api/nothing-here");
    for (const path of [
      PATH,
      `${PATH}/${id}`,
      `${PATH}/sampling`,
      `${PATH}/${id}/claims`,
      `/api/claims/${id}`,
      `/api/jobs/${id}`,
      "/api/glossary",
    ]) {
      for (const who of [owner, stranger])
        expect(await who.get(path), path).toMatchObject({ status: 404, body: unknown.body });
    }
    for (const path of ["/summaries", "/summaries/new", `/summaries/${id}`, "/glossary"]) {
      const { status, text } = await pageOf(owner, path);
      expect([path, status, /<title>[^<]*(summar|glossary)/i.test(text)]).toEqual([path, 404, false]);
    }

    await owner.must("PATCH", "/api/admin/features", { summaries: true });
    expect((await owner.must("GET", `${PATH}/${id}`)).text).toBe("A note.");
    expect((await owner.must("GET", "/api/admin/models")).tasks.summaries).toBe("openai/gpt-5");
  });

  test("a plan without the feature stops new work, and leaves what exists readable", async () => {
    const plan = await world.operator.must("POST", "/api/operator/plans", { name: unique("Lean "), isListed: false });
    const { owner, key, write } = await setUp("openai", plan.id);
    const { id } = await write(owner);
    await world.sql`update plans set features = '{}' where id = ${plan.id}`;
    const gated = [402, "feature_not_in_plan"];
    expect(refusal(await owner.post(PATH, { source: "text", text: "Long." }))).toEqual(gated);
    expect(refusal(await owner.post(`${PATH}/transcribe`, makeWav(1)))).toEqual(gated);
    expect(refusal(await owner.post(`${PATH}/${id}/claims/extract`, {}))).toEqual(gated);
    expect(callsTo(key)).toEqual([]);
    expect((await owner.get(`${PATH}/${id}`)).status).toBe(200);
    await owner.must("PATCH", "/api/admin/features", { summaries: false });
    expect(refusal(await owner.send("PATCH", "/api/admin/features", { summaries: true }))).toEqual(gated);
  });
});

describe("keeping summaries", () => {
  test("a written one is stored as it is, with no model, and lists page and search", async () => {
    const { owner, key, write } = await setUp();
    const first = await owner.post(PATH, { text: "Sales rose 4.5% in May. <b>Costs</b> fell." });
    expect(first).toMatchObject({
      status: 201,
      body: { title: "Sales rose 4.5% in May", source: "written", model: null },
    });
    for (const title of ["B", "C"]) await write(owner, { title });
    const titles = (page: Json) => page.summaries.map(({ title }: Json) => title);
    const page = await owner.must("GET", `${PATH}?limit=2`);
    const rest = await owner.must("GET", `${PATH}?limit=2&cursor=${page.nextCursor}`);
    expect([titles(page), titles(rest), rest.nextCursor]).toEqual([["C", "B"], [first.body.title], null]);
    expect(titles(await owner.must("GET", `${PATH}?search=%25`))).toEqual([first.body.title]);
    expect(callsTo(key)).toEqual([]);
  });

  test("they are searched as chats are, also after an edit", async () => {
    const { owner } = await setUp();
    const { id } = await owner.must("POST", PATH, { title: "Łódź", text: "The client’s shop on Hauptstraße." });
    const find = async (search: string) =>
      (await owner.must("GET", `${PATH}?${new URLSearchParams({ search })}`)).summaries;
    for (const search of ["hauptstrasse lodz", `"client's shop"`]) expect(await find(search)).toMatchObject([{ id }]);
    expect(await find('"shop client"')).toEqual([]);
    await owner.must("PATCH", `${PATH}/${id}`, { text: "Moved to Tromsø." });
    expect([await find("tromso"), await find("shop")]).toMatchObject([[{ id }], []]);
  });

  test("a workspace reads them, the author or an admin changes them, and they outlive their author", async () => {
    const { owner, write, addMember, addWorkspace } = await setUp();
    const [author, colleague, outsider] = await Promise.all([
      addMember(),
      addMember(),
      addMember("member", { workspaceId: await addWorkspace() }),
    ]);
    const one = `${PATH}/${(await write(author)).id}`;
    expect(await colleague.must("GET", one)).toMatchObject({ canEdit: false, author: null });
    for (const [who, status] of [
      [colleague, 403],
      [outsider, 404],
    ] as const) {
      expect((await who.send("PATCH", one, { title: "Mine" })).status).toBe(status);
      expect((await who.send("DELETE", one)).status).toBe(status);
    }
    expect((await outsider.get(one)).status).toBe(404);
    expect((await outsider.must("GET", PATH)).summaries).toEqual([]);
    expect((await outsider.get(`${PATH}?workspaceId=${author.workspaceId}`)).status).toBe(403);

    await author.must("PATCH", one, { text: "Better.", version: 1 });
    expect((await owner.send("PATCH", one, { text: "From an old copy.", version: 1 })).status).toBe(409);
    await owner.must("DELETE", `/api/admin/members/${author.id}`);
    expect(await owner.must("GET", one)).toMatchObject({ text: "Better.", author: null, canEdit: true });
    await owner.must("DELETE", one);
    expect((await colleague.get(one)).status).toBe(404);
  });

  test("a workspace that holds some is deleted only when that is asked for", async () => {
    const { owner, write, addWorkspace } = await setUp();
    const workspaceId = await addWorkspace();
    const { id } = await write(owner, { workspaceId });
    const refused = await owner.send("DELETE", `/api/admin/workspaces/${workspaceId}`);
    expect([refused.status, refused.body.error]).toEqual([409, expect.stringContaining("1 summary,")]);
    await owner.must("GET", `${PATH}/${id}`);
    await owner.must("DELETE", `/api/admin/workspaces/${workspaceId}?withContents=true`);
    expect((await owner.get(`${PATH}/${id}`)).status).toBe(404);
  });
});

describe("making one", () => {
  test("from a text, a conversation and a collection, each in the ledger", async () => {
    const { owner, key, write, ledger } = await setUp();
    const made = await owner.must("POST", PATH, { source: "text", text: "A long report.", focus: "Only dates" });
    expect(made).toMatchObject({ title: "The launch", text: "It flew in 2021.", source: "text", isCutShort: false });
    expect(callsTo(key)[0]).toMatchObject({
      system: expect.stringContaining("Only dates"),
      messages: [{ text: "A long report." }],
    });

    const turn = turnBody("When did it fly?");
    await owner.must("POST", "/api/chat", turn);
    await owner.must("POST", PATH, { source: "conversation", conversationId: turn.id });
    expect(callsTo(key).at(-1)?.messages[0]?.text).toBe(`Person: When did it fly?\n\nAssistant: ${REPLY.text}`);

    await owner.must("POST", PATH, { source: "collection", summaryIds: [made.id, (await write(owner)).id] });
    expect(callsTo(key).at(-1)?.messages[0]?.text).toMatch(/It flew in 2021\..*A note\./s);
    expect((await ledger()).map(({ purpose, input }) => `${purpose} ${input}`)).toEqual([
      "summaries 120",
      "chat 120",
      "summaries 120",
      "summaries 120",
    ]);
  });

  test("not from someone else's chat, nor from another workspace's material", async () => {
    const { owner, key, write, addMember, addWorkspace } = await setUp();
    const [member, workspaceId] = await Promise.all([addMember(), addWorkspace()]);
    const [theirs, own] = [turnBody("Private."), turnBody("Mine.")];
    await member.must("POST", "/api/chat", theirs);
    await owner.must("POST", "/api/chat", own);
    const summaryIds = [(await write(owner)).id, (await write(owner, { workspaceId })).id];
    expect((await owner.post(PATH, { source: "conversation", conversationId: theirs.id })).status).toBe(404);
    expect(refusal(await owner.post(PATH, { source: "conversation", conversationId: own.id, workspaceId }))).toEqual([
      400,
      "conversationId",
    ]);
    expect(refusal(await owner.post(PATH, { source: "collection", summaryIds }))).toEqual([400, "summaryIds"]);
    expect((await member.post(PATH, { source: "collection", summaryIds })).status).toBe(404);
    expect(callsTo(key)).toHaveLength(2);
  });

  test("bad input names its field, and reaches no provider", async () => {
    const { owner, key } = await setUp();
    const clip = await video(2, 5, 64, 36);
    const frame = (image: string, seconds = 0) => ({ ...clip, frames: [{ seconds, image }] });
    const good = clip.frames[0]?.image ?? "";
    const cases: [object, string][] = [
      [{ text: " " }, "text"],
      [{ text: "x".repeat(100_001) }, "text"],
      [{ source: "pdf" }, "source"],
      [{ source: "text", text: "x".repeat(400_001) }, "text"],
      [{ source: "collection", summaryIds: [randomUUID()] }, "summaryIds"],
      [await video(61, 5, 64, 36), "frames"],
      [frame(btoa('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')), "frames.0.image"],
      [frame(good.slice(0, 60)), "frames.0.image"],
      [frame(good, 6), "frames.0.seconds"],
      [{ ...clip, model: "openai/gpt-3.5-turbo" }, "model"],
    ];
    for (const [body, field] of cases) expect(refusal(await owner.post(PATH, body))).toEqual([400, field]);
    expect(callsTo(key)).toEqual([]);
  });

  test("a failed or broken reply stores nothing, and shows none of the provider's words", async () => {
    const { owner, key, ledger } = await setUp();
    world.fake.script(key, { fail: "too_long" }, { ...REPLY, breakAfter: 5 }, { fail: "echo_key" });
    for (const status of [400, 503, 503]) {
      const reply = await owner.post(PATH, { source: "text", text: "A report." });
      expect(reply.status).toBe(status);
      expect(reply.text).not.toContain(key);
    }
    expect((await owner.must("GET", PATH)).summaries).toEqual([]);
    expect(await ledger()).toHaveLength(3);
  });

  test("it is stored even if its reader has gone", async () => {
    const { owner, key, hostname } = await setUp();
    const held = Promise.withResolvers<void>();
    world.fake.script(key, { ...REPLY, holdAfter: { tokens: 1, until: held.promise } });
    const headers = { ...owner.headers, host: `${hostname}:${world.port}` };
    const sent = request({ host: "127.0.0.1", port: world.port, path: PATH, method: "POST", headers }).on(
      "error",
      () => {},
    );
    sent.end(JSON.stringify({ source: "text", text: "A report." }));
    await waitFor("the model to be called", async () => callsTo(key).length);
    sent.destroy();
    held.resolve();
    await expect.poll(async () => (await owner.must("GET", PATH)).summaries.length).toBe(1);
  });

  test("a member may make ten a minute", async () => {
    const { owner } = await setUp();
    const replies = await Promise.all(
      Array.from({ length: 16 }, () => owner.post(PATH, { source: "text", text: "A report." })),
    );
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([201, 429]));
    expect(replies.filter(({ status }) => status === 201).length).toBeGreaterThanOrEqual(10);
  });
});

describe("frames", () => {
  test.each([
    ["anthropic", 600, 20, "1024x576"],
    ["openai", 600, 10, "2048x1152"],
    ["openai", 12, 4, "2048x1152"],
    ["gemini", 600, 16, "1536x864"],
  ] as const)("%s gets, of %i seconds, %i frames of %s", async (vendor, seconds, count, size) => {
    const { owner, key } = await setUp(vendor);
    await owner.must("POST", PATH, await video(25, seconds));
    expect(await sizesSentTo(key)).toEqual(Array(count).fill(`jpeg ${size}`));
    expect(callsTo(key)[0]?.messages[0]?.text).toMatch(/At 0:00:.*At (10:00|0:12):\n$/s);
  });

  test("a self-hosted model is used by changing the task's, and no frame is enlarged", async () => {
    const { owner } = await setUp();
    const local = await world.addKey(owner, "compatible");
    await owner.must("PATCH", "/api/admin/models", { tasks: { summaries: `${local.provider}/llava` } });
    expect((await owner.must("GET", `${PATH}/sampling`)).sampling).toMatchObject({ maxFrames: 8, maxSide: 768 });
    await owner.must("POST", PATH, await video(12, 60, 360, 640));
    expect(await sizesSentTo(local.key)).toEqual(Array(8).fill("jpeg 360x640"));
  });

  test("a fallback gets its own sampling, and a member learns no hidden vendor's name", async () => {
    const { owner, key, addMember, ledger } = await setUp("gemini");
    const spare = await world.addKey(owner, "openai", { behaviour: REPLY });
    await owner.must("PATCH", "/api/admin/models", {
      allowed: [{ model: "gemini/gemini-2.5-flash", displayName: "House" }],
    });
    await owner.must("PUT", "/api/admin/fallbacks", { models: ["openai/gpt-3.5-turbo", "openai/gpt-5-mini"] });
    const member = await addMember();
    expect(await member.must("GET", `${PATH}/sampling`)).toEqual({
      model: "model/house",
      sampling: { maxFrames: 16, maxSide: 1536, strategy: "scenes", secondsPerFrame: null },
      canTranscribe: true,
    });

    world.fake.script(key, { fail: "overloaded" });
    const made = await member.post(PATH, await video(16, 600, 1536, 864));
    expect([made.status, made.body.model]).toEqual([201, null]);
    expect(await sizesSentTo(spare.key)).toEqual(Array(10).fill("jpeg 1536x864"));
    expect((await ledger()).map(({ model, outcome }) => `${model} ${outcome}`)).toEqual([
      "gemini/gemini-2.5-flash overloaded",
      "openai/gpt-5-mini ok",
    ]);
  });
});

describe("audio", () => {
  const transcribe = (who: Client, bytes = makeWav(2)) => who.post(`${PATH}/transcribe`, bytes);

  test.each([
    ["openai", "gpt-transcribe"],
    ["groq", "whisper-large-v3-turbo"],
    ["mistral", "voxtral-mini-latest"],
  ] as const)("%s transcribes with %s, and the ledger has the time that it billed", async (vendor, model) => {
    const { owner, key, ledger } = await setUp(vendor);
    world.fake.script(key, { text: "We flew in 2021.", audioSeconds: 90 });
    const { body } = await transcribe(owner);
    expect(callsTo(key)[0]?.body).toMatchObject({ model, file: { name: "audio.wav", size: 16_044 } });
    expect(await owner.must("POST", PATH, { source: "audio", ...body })).toMatchObject({
      transcript: "We flew in 2021.",
    });
    const [heard, summarised] = await ledger();
    expect(heard).toMatchObject({ purpose: "transcription", model: `${vendor}/${model}`, seconds: 90, input: 900 });
    expect(heard?.cost).toBeGreaterThan(0);
    expect(summarised?.purpose).toBe("summaries");
  });

  test("with no key that can, the answer says which providers would do", async () => {
    const { status, body } = await transcribe((await setUp("anthropic")).owner);
    expect([status, body.error]).toEqual([402, expect.stringContaining("OpenAI, Groq or Mistral")]);
  });

  test("a failure passes to the next key, and a provider's words never come out", async () => {
    const { owner, key, ledger, addMember } = await setUp();
    const member = await addMember();
    world.fake.always(key, { fail: "echo_key" });
    const failed = await transcribe(member);
    expect(failed.status).toBe(400);
    expect(failed.text).not.toMatch(new RegExp(`${key}|openai`, "i"));
    await world.addKey(owner, "groq");
    expect((await transcribe(member)).body).toEqual({ transcript: "Words that were heard." });
    expect((await ledger()).map(({ outcome, seconds }) => [outcome === "ok", seconds])).toEqual([
      [false, 0],
      [false, 0],
      [true, 60],
    ]);
  });

  test("a budget refuses a recording that it cannot pay for, before it is sent", async () => {
    const { owner, key } = await setUp();
    await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 0.01 });
    expect(refusal(await transcribe(owner, makeWav(600)))).toEqual([402, "budget_exceeded"]);
    expect(callsTo(key)).toEqual([]);
    expect((await transcribe(owner)).status).toBe(200);
  });

  test("what is not audio, and audio without speech, are refused with the reason", async () => {
    const { owner, key } = await setUp();
    for (const bytes of [Buffer.from("Only text."), Buffer.alloc(0)])
      expect((await transcribe(owner, bytes)).body.error).toMatch(/not an MP3/);
    world.fake.script(key, { text: " " });
    expect((await transcribe(owner)).body.error).toMatch(/No speech/);
  });
});
