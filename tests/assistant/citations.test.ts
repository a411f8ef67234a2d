import { createOpenAI } from "@ai-sdk/openai";
import { generateText, uiMessageChunkSchema } from "ai";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { numberOf, sourcesOf } from "@/lib/assistant/citations/schema";
import { arrangeApi, CALLS, MODELS, TOOLS } from "../support/api-scene";
import { createAssistant } from "../support/assistants";
import { Client, type Json, turnBody } from "../support/client";
import { createBase } from "../support/knowledge";
import { waitFor } from "../support/livery";
import { fetchOnLoopback } from "../support/openai-client";
import { world } from "../support/shared-world";
import { buildPdf } from "./documents/build-pdf";

const REFUNDS = "Refunds reach the zebra account in 14 days.";
const BRANCHES = ["Leeds", "York", "Hull", "Bath", "Derby", "Truro", "Wells", "Ely", "Ripon", "Perth", "Oban", "Rye"];
const describeBranch = (town: string) => ({
  title: `${town} branch`,
  text: `The ${town} branch opens at nine, and on Sundays at noon. ${"It is a fine old shop. ".repeat(60)}`,
});

let scene: Awaited<ReturnType<typeof arrangeApi>>;
let small: Awaited<ReturnType<typeof createBase>>;
let large: typeof small;
let pdfId: string;
let guide: Awaited<ReturnType<typeof createAssistant>>;
let finder: typeof guide;

beforeAll(async () => {
  scene = await arrangeApi(world, "anthropic");
  [small, large] = await Promise.all([createBase(scene.owner), createBase(scene.owner)]);
  const pdf = await buildPdf(
    ...["Welcome.", REFUNDS].map((text) => (page: Json) => page.drawText(text, { x: 50, y: 700 })),
  );
  [pdfId] = await Promise.all([
    small.upload("Handbook (new).pdf", pdf),
    small.add({ title: "Parking", text: "Park in the yard." }),
    large.add(...BRANCHES.map(describeBranch)),
  ]);
  guide = await createAssistant(scene.owner, { knowledgeBaseIds: [small.id] });
  const instructions = "Be brief and kind. ".repeat(300);
  finder = await createAssistant(scene.owner, { knowledgeBaseIds: [large.id], instructions, sourcesOnly: true });
});

const lastCall = () => scene.calls().findLast(({ system }) => system.includes("<passages>")) as Json;
const lastAsked = (): string => lastCall().messages.at(-1).text;
const titlesGiven = (asked = lastAsked()) => [...asked.matchAll(/^\[\d+\] (.*)/gm)].map(([, title]) => title);
const storedParts = async (id: string) =>
  (await scene.member.must("GET", `/api/conversations/${id}`)).messages.at(-1).parts;
const filePath = (assistantId: string, sourceId = pdfId) => `/api/assistants/${assistantId}/sources/${sourceId}/file`;

describe("in chat", () => {
  test("a small base goes whole, and the reply has a part for each given passage that it cites", async () => {
    const text = "In 14 days [1]. Park outside [3][1], or not [9].";
    scene.script({ text });
    const turn = await guide.ask(scene.member, "When do refunds come?");
    expect(titlesGiven()[0]).toBe("Handbook (new).pdf, Page 2");
    expect(titlesGiven()).toHaveLength(3);
    expect(lastCall().system).not.toContain("zebra");
    for (const chunk of turn.chunks) expect((await uiMessageChunkSchema().validate?.(chunk))?.success).toBe(true);

    const sources = sourcesOf(turn.chunks);
    expect(sources.map(numberOf)).toEqual([1, 3]);
    expect(sources[0]).toEqual({
      type: "source-document",
      sourceId: pdfId,
      mediaType: "application/pdf",
      title: "Handbook (new).pdf",
      providerMetadata: { citation: { number: 1, page: 2, text: REFUNDS, fileUrl: filePath(guide.id) } },
    });
    expect(await storedParts(turn.id)).toEqual([{ type: "text", text }, ...sources]);
    const exported = await scene.member.get(`/api/conversations/${turn.id}/export`);
    expect(exported.text).toContain(`## Concierge\n\n${text}\n\nSources:\n\n- [1] Handbook (new).pdf, Page 2\n- [3] `);
  });

  test("a follow-up finds its subject, meets no old markers or passages, and reads the start from the cache", async () => {
    scene.script({ text: "At nine [1], says `a[1]` [12]." });
    const { id } = await finder.ask(scene.member, "When does Ripon open?");
    await finder.ask(scene.member, "And on Sundays?", { id });
    expect(titlesGiven()[0]).toBe("Ripon branch");
    expect(titlesGiven()).toHaveLength(8);
    expect(lastCall().messages.slice(0, 2)).toEqual([
      { role: "user", text: "When does Ripon open?" },
      { role: "assistant", text: "At nine, says `a[1]`." },
    ]);
    await finder.ask(scene.member, "And Oban?", { id });
    expect(titlesGiven()[0]).toBe("Oban branch");
    const [, second, third] = (await scene.ledger()).filter(({ purpose }) => purpose === "chat").slice(-3);
    expect(Number(second?.cached_tokens)).toBeGreaterThan(1200);
    expect(Number(third?.cached_tokens)).toBeGreaterThan(Number(second?.cached_tokens));
  });

  test("where nothing is found, a model that must keep to its sources is told so, and can cite nothing", async () => {
    scene.script({ text: "Das weiß ich nicht [1]." });
    const turn = await finder.ask(scene.member, "Wer gewann?");
    expect(lastAsked()).toBe("<passages>\nNo passage was found.\n</passages>\n\nWer gewann?");
    expect(lastCall().system).toMatch(/say that you do not know.*language of the user/s);
    expect(sourcesOf(turn.chunks)).toEqual([]);
  });

  test("a reply that is stopped or breaks off keeps its sources", async () => {
    const { promise: until, resolve } = Promise.withResolvers<void>();
    scene.script({ text: "Soon [1] and [2] and [3]", holdAfter: { tokens: 4, until } });
    const body = { ...turnBody("Refunds?"), assistantId: guide.id };
    const stream = await scene.member.watch("POST", "/api/chat", body);
    await waitFor("the second marker", async () => stream.soFar().reply.includes("[2]"));
    expect(sourcesOf(stream.soFar().chunks).map(numberOf)).toContain(1);
    await scene.member.must("POST", `/api/chat/${body.id}/stop`);
    expect(sourcesOf((await stream.ended).chunks).map(numberOf)).toEqual([1, 2]);
    expect(sourcesOf(await storedParts(body.id)).map(numberOf)).toEqual([1, 2]);
    resolve();

    scene.script({ text: "Soon [2] and [3]", breakAfter: 2 });
    const broken = await guide.ask(scene.member, "Refunds?");
    expect(broken.metadata.status).toBe("interrupted");
    expect(sourcesOf(await storedParts(broken.id)).map(numberOf)).toEqual([2]);
  });

  test("a model that finds the prompt too long gets fewer passages, and cannot cite the rest", async () => {
    const tooLong = [{ fail: "too_long" }, { text: "At nine [1][8]." }] as const;
    scene.script(...tooLong);
    const turn = await finder.ask(scene.member, "Which branch opens on Sundays?");
    expect(titlesGiven().length).toBeLessThan(5);
    expect(sourcesOf(turn.chunks).map(numberOf)).toEqual([1]);

    scene.script(...tooLong);
    const messages = [{ role: "user", content: "Which branch opens on Sundays?" }];
    const { choices } = await scene.ask({ model: `assistant/${finder.id}`, messages });
    expect(titlesGiven().length).toBeLessThan(5);
    expect(choices[0].message.annotations).toHaveLength(1);
  });

  test("passages count against a budget before the model is called", async () => {
    const member = await scene.addMember();
    await scene.owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 12_000, memberId: member.id });
    expect((await finder.ask(member, "Which branch opens on Sundays?")).body?.code).toBe("budget_exceeded");
    expect((await finder.ask(member, "Wer gewann?")).metadata.status).toBe("complete");
  });

  test("if search fails, the message is answered and its member is told, and a program gets an error", async () => {
    const base = await createBase(scene.owner);
    await base.add({ title: "Hours", text: "We open at nine." });
    await world.sql`update knowledge_passages set place = '{"page": "damaged"}' where base_id = ${base.id}`;
    const broken = await createAssistant(scene.owner, { knowledgeBaseIds: [base.id] });
    const { metadata } = await broken.ask(scene.member, "When do you open?");
    expect(metadata).toMatchObject({ status: "complete", notice: expect.stringContaining("could not be searched") });
    expect(lastAsked()).toContain("could not be searched");
    await expect(scene.ask({ model: `assistant/${broken.id}` })).rejects.toMatchObject({ status: 500 });
  });
});

test("hidden sources reach a member by no way, not even in the model's thinking", async () => {
  const discreet = await createAssistant(scene.owner, { knowledgeBaseIds: [small.id], hideSources: true });
  const member = await scene.addMember();
  const reply = { reasoning: `It says: ${REFUNDS}`, text: "In two weeks [1]." };
  scene.script(reply, reply, reply);
  const turn = await discreet.ask(member, "Refunds?");
  expect(sourcesOf(turn.chunks)[0]?.providerMetadata).toEqual({ citation: { number: 1, page: 2 } });

  const model = `assistant/${discreet.id}`;
  const { SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: apikey } = world.livery.project;
  const dataApi = new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", { ...member.headers, apikey });
  const archive = await member.open("POST", "/api/me/export");
  const seen = [
    turn.text,
    (await member.get(`/api/conversations/${turn.id}/export?format=json`)).text,
    (await dataApi.get("/rest/v1/messages")).text,
    Buffer.concat(Object.values(unzipSync(await archive.body.bytes()))).toString(),
    JSON.stringify(await scene.ask({ model, messages: [{ role: "user", content: "Refunds?" }] })),
    JSON.stringify(await scene.client.responses.create({ model, input: "Refunds?" })),
  ];
  for (const answer of seen) {
    expect(answer).toContain("Handbook");
    expect(answer).not.toContain("zebra");
  }
  expect(await member.must("GET", "/api/conversations/search?q=zebra")).toEqual([]);
  expect((await member.get(filePath(discreet.id))).status).toBe(404);
});

test("hidden sources are not sent on a member's own key", async () => {
  const discreet = await createAssistant(scene.owner, { knowledgeBaseIds: [small.id], hideSources: true });
  const member = await scene.addMember();
  const path = "/api/api-keys";
  const own = [await world.addKey(member, "anthropic", { path }), await world.addKey(member, "gemini", { path })];
  const sentOnOwn = () => JSON.stringify(own.map(({ key }) => world.fake.requests(key)));

  await discreet.ask(member, "Refunds?");
  expect(lastAsked()).toContain(REFUNDS);
  const { body } = await discreet.ask(member, "Refunds?", { model: MODELS.gemini });
  expect(body.error).toContain("cannot use your personal key");
  await member.must("POST", "/v1/responses", { model: `assistant/${discreet.id}`, input: "Refunds?" });
  expect(sentOnOwn()).not.toContain("zebra");
  await guide.ask(member, "Refunds?");
  expect(sentOnOwn()).toContain("zebra");
});

test("someone whose last workspace has gone gets none of the agency's files", async () => {
  const { id: workspaceId } = await scene.owner.must("POST", "/api/admin/workspaces", { name: "Former" });
  const member = await scene.addMember("member", { workspaceId });
  await scene.owner.must("DELETE", `/api/admin/workspaces/${workspaceId}`);
  expect((await member.get(filePath(guide.id))).status).toBe(404);
  expect(await member.must("GET", "/api/assistants")).toEqual({ assistants: [] });
  expect((await scene.stranger.get("/", { cookie: member.cookie })).status).toBe(200);
});

test("a file is served only through an assistant that has it, and only a real PDF is shown inline", async () => {
  expect((await scene.member.get(filePath(guide.id))).headers).toMatchObject({
    "content-type": "application/pdf",
    "content-disposition": "inline; filename*=UTF-8''Handbook%20%28new%29.pdf",
    "x-content-type-options": "nosniff",
  });
  expect((await scene.member.get(filePath(finder.id))).status).toBe(404);

  const id = await small.upload("página.pdf", Buffer.from("<html><script>alert(1)</script><p>Hello</p></html>"));
  expect((await scene.member.get(filePath(guide.id, id))).headers).toMatchObject({
    "content-type": "application/octet-stream",
    "content-disposition": "attachment; filename*=UTF-8''p%C3%A1gina.pdf",
  });
  await scene.owner.must("DELETE", `${small.path}/sources/${id}`);
  expect((await scene.member.get(filePath(guide.id, id))).status).toBe(404);
});

describe("on /v1", () => {
  const text = "😀 Soon [1], not [9].";
  const messages = [{ role: "user", content: "Refunds?" }];
  const passage = () => ({ source_id: pdfId, number: 1, page: 2, text: REFUNDS });

  test("a completion has the same annotations whole and streamed, and can be played back", async () => {
    const model = `assistant/${guide.id}`;
    scene.script({ text }, { text });
    const url_citation = { start_index: 7, end_index: 10, title: "Handbook (new).pdf", url: `urn:uuid:${pdfId}` };
    const expected = { content: text, annotations: [{ type: "url_citation", url_citation, passage: passage() }] };
    const { message } = (await scene.ask({ model, messages })).choices[0];
    expect(message).toMatchObject(expected);
    expect(await scene.stream({ model, messages }).finalMessage()).toMatchObject(expected);

    await scene.ask({ model, messages: [...messages, message, ...messages] });
    expect(lastCall().messages[1].text).toBe("😀 Soon, not.");
  });

  test("a response cites files, for the official client and the AI SDK", async () => {
    const model = `assistant/${guide.id}`;
    scene.script({ text }, { text }, { text });
    const annotation = { type: "file_citation", index: 7, filename: "Handbook (new).pdf", file_id: pdfId };
    const events: Json[] = [];
    const stream = scene.client.responses.stream({ model, input: "Refunds?" });
    const { output } = await stream
      .on("response.output_text.annotation.added", (event) => events.push(event))
      .finalResponse();
    expect(output).toMatchObject([{ content: [{ text, annotations: [{ ...annotation, passage: passage() }] }] }]);
    expect(events).toMatchObject([{ annotation_index: 0, annotation }]);

    const sdk = createOpenAI({ baseURL: `${scene.owner.origin}/v1`, apiKey: scene.made.token, fetch: fetchOnLoopback });
    for (const api of [sdk.chat(model), sdk.responses(model)])
      expect((await generateText({ model: api, prompt: "Refunds?" })).sources).toMatchObject([
        { title: annotation.filename },
      ]);
    await scene.client.responses.create({ model, input: [...messages, ...output, ...messages] as Json });
  });

  test("the caller's tools and JSON still work", async () => {
    const model = `assistant/${guide.id}`;
    scene.script({ toolCalls: CALLS.slice(0, 1) }, { text }, { text: '{"days":[1]}' });
    const { message } = (await scene.ask({ model, messages, tools: TOOLS })).choices[0];
    const asked = lastAsked();
    const result = { role: "tool", tool_call_id: message.tool_calls[0].id, content: "Sunny" };
    const answer = await scene.ask({ model, messages: [...messages, message, result], tools: TOOLS });
    expect(answer.choices[0].message.annotations).toHaveLength(1);
    expect(lastCall().messages[0].text).toBe(asked);

    const json = (await scene.ask({ model, messages, response_format: { type: "json_object" } })).choices[0].message;
    expect(json).toEqual({ role: "assistant", content: '{"days":[1]}', refusal: null });
    expect(lastAsked()).toContain(REFUNDS);
    expect(lastCall().system).not.toContain("square brackets");
  });
});

// Last, since it gives the agency a second provider.
test("in a window that is known to be small, passages give way to a long message", async () => {
  const { key } = await world.addKey(scene.owner, "openai", { models: ["gpt-4"] });
  const narrow = await createAssistant(scene.owner, { knowledgeBaseIds: [large.id], model: "openai/gpt-4" });
  await narrow.ask(scene.member, `${"Hm. ".repeat(4000)}Which branch opens on Sundays?`);
  const [call, ...retries] = world.fake.requests(key).filter(({ system }) => system?.includes("<passages>"));
  expect(titlesGiven(call?.messages[0]?.text).length).toBeOneOf([2, 3]);
  expect(retries).toEqual([]);
});
