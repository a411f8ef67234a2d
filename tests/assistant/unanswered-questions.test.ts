import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { createAssistant } from "@/tests/support/assistants";
import type { Client, Json } from "@/tests/support/client";
import { handOff, listQuestions, QUESTIONS, rate, setUpBakery } from "@/tests/support/insights";
import { createBase } from "@/tests/support/knowledge";
import { world } from "@/tests/support/shared-world";
import { calling } from "@/tests/support/tool-chat";
import { addToolServer } from "@/tests/support/tools";
import { createVisitor, createWidget } from "@/tests/support/widgets";

const PARKING = { question: "Where can I park?", answer: "In the yard behind the shop." };

const topicOf = async (text: string) => (await world.sql`select private.find_topic(${text}) as topic`)[0]?.topic;
const casesOf = async (admin: Client, { id }: { id: string }): Promise<Json[]> =>
  (await admin.must("GET", `/api/admin/prompt/cases?assistantId=${id}`)).cases;

describe("a topic", () => {
  test.each([
    ["What are your opening hours?", "hi, what’s the opening hour please 🙏", "OPENING HOURS"],
    ["Do you deliver on Sundays?", "sunday: can you deliver"],
    ["Où est l'hôtel ?", "Bonjour, ou est l’hotel"],
    ["你们几点开门？", "你们几点开门"],
  ])("is shared by the wordings of %s", async (...wordings) => {
    const topics = await Promise.all(wordings.map(topicOf));
    expect([...new Set(topics)]).toEqual([expect.any(String)]);
  });

  test("tells apart questions that differ in one small word", async () => {
    const questions = [
      "When is check in?",
      "When is check out?",
      "Where is check in?",
      "Is room 12 free?",
      "Is room 21 free?",
    ];
    expect(new Set(await Promise.all(questions.map(topicOf))).size).toBe(questions.length);
  });

  test("is not given to small talk", async () => {
    const talk = [
      "Hi there!",
      "Good morning, how are you?",
      "ok thanks very much",
      "👍",
      "Vielen Dank",
      "Спасибо!",
      "谢谢",
    ];
    for (const text of [...talk, "I'd like to speak to a real person", ""])
      expect(await topicOf(text), text).toBeNull();
  });
});

test("a visitor's question is noted for no citation, a thumbs-down or a hand-off, and goes with the visitor", async () => {
  const { agency, owner, key, visitor, admit, askInVain } = await setUpBakery(world);
  await askInVain(visitor, "Hello!");
  await askInVain(visitor, "Where can I park?");
  const other = await admit();
  const { id } = await askInVain(other, "hi, where do I\0 park");
  await askInVain(other, "Can I talk to a person?", { id });
  await handOff(other, { id });
  await handOff(other, { id: randomUUID() }, { message: { id: "left", text: "Do you cater weddings?" } });
  world.fake.script(key, { text: "It costs 4 euros [1]." });
  const cited = await visitor.chat("How much is rye?");
  expect(await listQuestions(owner)).toMatchObject([
    { question: "hi, where do I park", count: 2, causes: { uncited: 2, thumbsDown: 0, handoff: 1 } },
    { question: "Do you cater weddings?", count: 1, causes: { uncited: 0, thumbsDown: 0, handoff: 1 } },
  ]);

  await rate(visitor, cited, "down");
  const [disliked] = await listQuestions(owner, "q=RYE");
  expect(disliked.causes).toEqual({ uncited: 0, thumbsDown: 1, handoff: 0 });
  expect((await owner.must("GET", `${QUESTIONS}/${disliked.id}`)).exchanges).toMatchObject([
    { question: "How much is rye?", reply: "It costs 4 euros [1].", conversationId: cited.id },
  ]);
  const { nextCursor } = await owner.must("GET", `${QUESTIONS}?limit=2`);
  expect(await listQuestions(owner, `cursor=${nextCursor}`)).toMatchObject([{ question: "Do you cater weddings?" }]);
  await rate(visitor, cited, "up");
  const [parking, ...rest] = await listQuestions(owner);
  expect(rest).toHaveLength(1);

  await owner.must("PATCH", `${QUESTIONS}/${parking.id}`, { status: "dismissed" });
  expect(await listQuestions(owner)).toEqual(rest);
  expect(await listQuestions(owner, "status=dismissed")).toMatchObject([{ count: 2 }]);
  expect((await owner.get("/api/admin/audit")).text).not.toContain("park");
  await owner.must("PATCH", `${QUESTIONS}/${parking.id}`, { status: "open" });

  await world.sql`select private.clear_data_owner(member_id) from conversations where tenant_id = ${agency.id} and id = ${id}`;
  expect(await listQuestions(owner)).toMatchObject([{ question: "Where can I park?", count: 1 }]);
});

test("no citation is expected of a tool's answer, or of an assistant without knowledge", async () => {
  const { agency, owner, key, client, assistant } = await setUpBakery(world);
  const mcp = await world.mcp.serve({ tools: [{ name: "track" }] });
  const server = await addToolServer(owner, { url: mcp.url, workspaceId: client.id }, "auto");
  await owner.must("PATCH", assistant.path, { toolServerIds: [server.id] });
  const widget = await createWidget(owner, { assistantId: assistant.id });
  const { tools } = await owner.must("GET", `${widget.path}/tools`);
  await owner.must("PATCH", widget.path, { toolIds: [tools[0].id] });
  const visitor = await createVisitor(agency.stranger, widget);
  world.fake.script(key, calling(["track"]), { text: "Soon." });
  await visitor.chat("Where is my order?");
  world.fake.script(key, calling(["search_knowledge", { query: "cake" }]), { text: "I do not know." });
  await visitor.chat("Do you sell cake?");
  await (await createVisitor(agency.stranger, await createWidget(owner))).chat("Write a poem about bread");

  expect(mcp.calls).toHaveLength(1);
  expect(await listQuestions(owner)).toMatchObject([{ question: "Do you sell cake?" }]);
});

test("a member's exchange is seen only if they share it, without their name, until they take it back", async () => {
  const { owner, client, assistant } = await setUpBakery(world);
  const member = await client.addMember();
  const { id } = await assistant.ask(member, "An earlier private matter");
  const turn = await member.chat("How do I book leave?", { id });
  const explain = (given: Json) =>
    member.must("PUT", `/api/conversations/${id}/feedback`, { messageId: turn.chunks[0].messageId, ...given });
  async function readAll(): Promise<string> {
    const found = await listQuestions(owner);
    const details = await Promise.all(found.map((question) => owner.must("GET", `${QUESTIONS}/${question.id}`)));
    return JSON.stringify([found, details]);
  }

  await rate(member, turn, "down");
  expect(await listQuestions(owner)).toEqual([]);
  await explain({ reason: "Out of date\0 \ud800" });
  expect(await listQuestions(owner)).toMatchObject([{ question: null, reason: "Out of date \ufffd" }]);
  expect(await readAll()).not.toContain("leave");

  await explain({ share: true });
  const seen = await readAll();
  expect(await listQuestions(owner)).toMatchObject([{ question: "How do I book leave?", count: 1 }]);
  for (const hidden of ["private matter", member.id, member.email, id]) expect(seen).not.toContain(hidden);

  await rate(member, turn, null);
  expect(await listQuestions(owner)).toEqual([]);
  await explain({ share: true });
  await member.must("DELETE", `/api/conversations/${id}`);
  expect(await listQuestions(owner)).toEqual([]);
});

describe("an answer", () => {
  test("becomes a pair that is found and a test case that passes, and a second one replaces both", async () => {
    const { owner, key, client, base, assistant, visitor } = await setUpBakery(world);
    const manager = await client.addMember("manager");
    const turn = await visitor.chat("where do i park");
    await handOff(visitor, turn);
    await manager.must("POST", `/api/inbox/${turn.id}/messages`, { text: "In the street." });
    const path = `${QUESTIONS}/${(await listQuestions(manager))[0].id}`;
    expect(await manager.must("GET", path)).toMatchObject({ staffAnswer: "In the street.", bases: [{ id: base.id }] });

    await manager.must("POST", `${path}/answer`, { ...PARKING, answer: "In the street." });
    expect(await manager.must("POST", `${path}/answer`, PARKING)).toEqual({
      knowledgeBaseId: base.id,
      hasTestCase: true,
    });
    await base.settle();
    expect(await base.search("park")).toMatchObject([
      { title: PARKING.question, text: expect.stringContaining("yard") },
    ]);
    expect(await listQuestions(manager)).toEqual([]);
    expect(await listQuestions(manager, "status=answered")).toHaveLength(1);
    expect(await casesOf(owner, assistant)).toMatchObject([
      { input: PARKING.question, checks: [{ type: "source" }, { value: expect.stringContaining(PARKING.answer) }] },
    ]);

    const verdict = { text: '{"pass": true}' };
    world.fake.script(key, verdict, verdict, verdict, verdict);
    const run = await owner.must("POST", "/api/admin/prompt/runs", { assistantId: assistant.id, prompt: "Be brief." });
    await expect
      .poll(async () => (await owner.must("GET", `/api/admin/prompt/runs/${run.id}`)).counts, { timeout: 15_000 })
      .toEqual({ pass: 1 });
  });

  test("of any length makes a valid case, and is kept when there is no room for one", async () => {
    const { owner, assistant, base, visitor, askInVain } = await setUpBakery(world);
    await askInVain(visitor, PARKING.question);
    const path = `${QUESTIONS}/${(await listQuestions(owner))[0].id}/answer`;
    for (const end of ["a", "b"])
      await owner.must("POST", path, { question: `a${"🥐".repeat(499)}${end}`, answer: `a${"🥐".repeat(4000)}` });
    const [made, other] = await casesOf(owner, assistant);
    expect(made.name).not.toBe(other.name);

    const cases = Array.from({ length: 50 }, (_, index) => ({ ...made, name: `Case ${index}` }));
    await owner.must("PUT", "/api/admin/prompt/cases", { assistantId: assistant.id, cases });
    expect(await owner.must("POST", path, PARKING)).toMatchObject({ hasTestCase: false });
    await base.settle();
    expect((await base.search("park"))[0]?.title).toBe(PARKING.question);
  });

  test("reaches other clients only if an admin says so", async () => {
    const { agency, owner, client, assistant, base, visitor, askInVain } = await setUpBakery(world);
    const manager = await client.addMember("manager");
    const shared = await createBase(owner, { name: "Shared" });
    const everyones = await createAssistant(owner, { knowledgeBaseIds: [shared.id] });
    const widget = await createWidget(owner, { assistantId: everyones.id, workspaceId: client.id });
    await askInVain(await createVisitor(agency.stranger, widget), PARKING.question);
    const path = `${QUESTIONS}/${(await listQuestions(owner))[0].id}`;

    expect((await manager.must("GET", path)).bases).toEqual([]);
    expect((await manager.post(`${path}/answer`, { ...PARKING, forAllClients: true })).status).toBe(409);
    expect((await owner.post(`${path}/answer`, { ...PARKING, knowledgeBaseId: base.id })).status).toBe(404);
    expect((await owner.post(`${path}/answer`, PARKING)).text).toContain("forAllClients");
    expect(await casesOf(owner, everyones)).toEqual([]);
    expect(await owner.must("POST", `${path}/answer`, { ...PARKING, forAllClients: true })).toMatchObject({
      knowledgeBaseId: shared.id,
    });

    // A client's assistant that has only the agency's knowledge is given a base of its own.
    await owner.must("PATCH", assistant.path, { knowledgeBaseIds: [shared.id] });
    await askInVain(visitor, "Do you cater weddings?");
    const answered = `${QUESTIONS}/${(await listQuestions(owner))[0].id}/answer`;
    const { knowledgeBaseId } = await owner.must("POST", answered, { question: "Weddings?", answer: "Yes." });
    expect(await owner.must("GET", `/api/admin/knowledge/${knowledgeBaseId}`)).toMatchObject({
      workspaceId: client.id,
    });
    expect((await owner.must("GET", assistant.path)).knowledgeBaseIds.sort()).toEqual(
      [knowledgeBaseId, shared.id].sort(),
    );
  });
});
