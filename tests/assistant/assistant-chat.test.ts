import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { HELLO, refusalOf } from "../support/api-scene";
import { createAssistant } from "../support/assistants";
import type { Client, Json } from "../support/client";
import { createBase } from "../support/knowledge";
import { openAiAt } from "../support/openai-client";
import { send, setUpChat } from "../support/send-turn";
import { world } from "../support/shared-world";
import { preview, signInAt } from "../support/world";

const offeredTo = async (who: Client, query = "") =>
  (await who.must("GET", `/api/assistants${query}`)).assistants.map(({ name }: Json) => name);

test("a conversation remembers its assistant, and can still be read when that is deleted", async () => {
  const { agency, calls } = await setUpChat(world);
  const member = await agency.addMember();
  const { id: assistantId, path, ask } = await createAssistant(agency.owner, { instructions: "Speak of rooms." });
  const other = await createAssistant(agency.owner);
  const { id } = await ask(member);
  const messageId = randomUUID();
  await send(member, "Next", { id, messageId });
  await send(member, "Next", { id, messageId, more: { trigger: "regenerate-message" } });
  await send(member, "Edited", { id, more: { parentId: null } });
  const plain = await member.chat("Plain");
  expect(calls().map(({ system }) => system.includes("Speak of rooms."))).toEqual([true, true, true, true, false]);

  for (const chat of [id, plain.id])
    expect((await other.ask(member, "Hi", { id: chat })).body).toMatchObject({
      code: "conflict",
      error: expect.stringContaining("Start a new chat"),
    });
  const read = () => member.get(`/api/conversations/${id}`);
  expect((await read()).body).toMatchObject({ assistantId, assistant: { name: "Concierge" } });
  for (const { text } of [await read(), await member.get("/api/assistants")]) expect(text).not.toContain("of rooms");

  await agency.owner.must("DELETE", path);
  expect((await member.chat("Still there?", { id })).body.error).toContain("no longer available");
  const { body } = await read();
  expect([body.assistantId, body.assistant, body.messages.length]).toEqual([assistantId, undefined, 2]);
  expect((await ask(member)).status).toBe(404);
  expect((await member.must("GET", "/api/conversations")).conversations).toHaveLength(2);
});

test("a client's assistant answers only in that client's workspace", async () => {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  await world.addKey(owner);
  const [hotel, clinic] = [await agency.addClient(), await agency.addClient()];
  const porter = await createAssistant(owner, { name: "Porter", workspaceId: hotel.id });
  const nurse = await createAssistant(owner, { name: "Nurse", workspaceId: clinic.id });
  const guide = await createAssistant(owner, { name: "Guide" });
  const atHotel = await hotel.addMember();
  const atAgency = await signInAt(atHotel, agency.hostname);
  expect((await nurse.ask(atAgency)).body.error).toBe("There is no such assistant.");
  expect(await offeredTo(atAgency)).toEqual(["Porter", "Guide"]);

  await owner.must("PUT", `/api/admin/workspaces/${clinic.id}/members/${atHotel.id}`);
  for (const who of [atHotel, await preview(owner, hotel.id)]) {
    expect(await offeredTo(who)).toEqual(["Porter", "Guide"]);
    expect((await who.get(`/api/assistants?workspaceId=${clinic.id}`)).status).toBe(403);
    expect([(await nurse.ask(who)).status, (await porter.ask(who)).status]).toEqual([404, 200]);
  }
  expect(await offeredTo(atAgency, `?workspaceId=${clinic.id}`)).toEqual(["Nurse", "Guide"]);
  expect(await offeredTo(atAgency)).toEqual(["Porter", "Guide", "Nurse"]);
  expect(await offeredTo(owner)).toEqual(["Guide", "Nurse", "Porter"]);
  expect((await nurse.ask(atAgency, "Hi", { workspaceId: hotel.id })).body.error).toContain("another workspace");
  const { id } = await nurse.ask(atAgency);
  expect(await world.sql`select workspace_id from conversations where id = ${id}`).toEqual([
    { workspace_id: clinic.id },
  ]);

  await owner.must("DELETE", `/api/admin/workspaces/${clinic.id}/members/${atHotel.id}`);
  expect((await atAgency.chat("Again", { id })).status).toBe(403);
  expect((await atAgency.get(`/api/conversations/${id}`)).text).not.toContain("Nurse");

  const [own, shared] = [await porter.ask(atAgency), await guide.ask(atAgency)];
  await owner.must("DELETE", `/api/admin/workspaces/${hotel.id}?withContents=true&moveTo=${clinic.id}`);
  expect((await atAgency.chat("Again", { id: own.id })).body.error).toContain("no longer available");
  expect((await atAgency.chat("Again", { id: shared.id })).status).toBe(200);
});

test("an assistant's model goes before the member's, falls back, and is not named where models are hidden", async () => {
  const { agency, calls } = await setUpChat(world);
  const { owner } = agency;
  const member = await agency.addMember();
  const pinned = await createAssistant(owner, { model: "openai/gpt-4o" });
  const open = await createAssistant(owner);
  const keyless = await createAssistant(owner, { model: "anthropic/claude-haiku-4-5" });
  const lastModel = () => calls().at(-1)?.body.model;
  const choice = { model: "openai/gpt-4.1" };
  await open.ask(member, "Hi", choice);
  expect(lastModel()).toBe("gpt-4.1");
  expect((await pinned.ask(member, "Hi", choice)).metadata.model).toBe("openai/gpt-4o");
  expect((await keyless.ask(member)).body.code).toBe("no_provider_key");

  await owner.must("PUT", "/api/admin/fallbacks", { models: ["openai/gpt-4.1-mini"] });
  for (const [path, hiding] of [
    ["/api/admin/models", { allowed: [{ ...choice, displayName: "Smart" }] }],
    ["/api/admin/member-policy", { isAssistantOnly: true }],
  ] as const) {
    await owner.must("PATCH", path, hiding);
    const turn = await pinned.ask(member, "Hi", { model: "openai/gpt-4o" });
    expect(lastModel()).toBe("gpt-4o");
    const rescued = await keyless.ask(member);
    expect([rescued.reply, lastModel()]).toEqual(["Echo: Hello", "gpt-4.1-mini"]);
    const exported = await member.get(`/api/conversations/${turn.id}/export?format=json`);
    for (const { text } of [turn, rescued, exported, await member.get("/api/assistants")])
      expect(text).not.toMatch(/openai|gpt|anthropic|claude/i);
  }
});

test("on /v1 an assistant is a model, and answers under that name", async () => {
  const { agency, calls } = await setUpChat(world);
  const member = await agency.addMember();
  const { id } = await createAssistant(agency.owner, { instructions: "Speak of rooms.", model: "openai/gpt-4o" });
  const elsewhere = await agency.owner.must("POST", "/api/admin/workspaces", { name: "Elsewhere" });
  const foreign = await createAssistant(agency.owner, { workspaceId: elsewhere.id });
  const openai = openAiAt(member, (await member.must("POST", "/api/tokens", { name: "Program" })).token);
  const model = `assistant/${id}`;

  const { data } = await openai.models.list();
  expect(data.filter((entry) => entry.id.startsWith("assistant/"))).toMatchObject([{ id: model, name: "Concierge" }]);
  expect((await openai.models.retrieve(model)).id).toBe(model);
  const answer = { model, choices: [{ message: { content: "Echo: Hello" } }] };
  expect(await openai.chat.completions.create({ model, messages: HELLO })).toMatchObject(answer);
  expect(await openai.chat.completions.stream({ model, messages: HELLO }).finalChatCompletion()).toMatchObject(answer);
  expect(await openai.responses.create({ model, input: "Hello" })).toMatchObject({ model, output_text: "Echo: Hello" });
  const sent = { system: "Your name is Concierge.\n\nSpeak of rooms.", body: { model: "gpt-4o" } };
  expect(calls()).toMatchObject([sent, sent, sent]);

  for (const unknown of [`assistant/${foreign.id}`, "assistant/nobody"]) {
    const refusal = await refusalOf(openai.chat.completions.create({ model: unknown, messages: HELLO }));
    expect(refusal).toMatchObject({ param: "model", message: expect.stringContaining("no such model") });
  }
  await expect(openai.embeddings.create({ model, input: "Hello" })).rejects.toThrow("no such model");

  // Even an admin's token is kept to one workspace. Their session reaches any, and is counted there.
  const { owner } = agency;
  const request = { model: `assistant/${foreign.id}`, messages: HELLO };
  const askWith = (credential: string) => openAiAt(owner, credential).chat.completions.create(request);
  const makeToken = async (workspaceId?: string) =>
    (await owner.must("POST", "/api/tokens", { name: "Program", workspaceId })).token;
  await expect(askWith(await makeToken())).rejects.toThrow("a token that was made for that client's workspace");
  await expect(askWith(member.token)).rejects.toThrow("no such model");
  await askWith(await makeToken(elsewhere.id));
  await askWith(owner.token);
  expect(await world.sql`select from usage_events where workspace_id = ${elsewhere.id}`).toHaveLength(2);
  expect((await openAiAt(owner, owner.token).models.retrieve(request.model)).id).toBe(request.model);
});

test("an agency whose only key is an endpoint of its own gets answers with sources", async () => {
  const { owner, addClient } = await world.createAgency();
  const { key } = await world.addKey(owner, "compatible", { body: { validate: true } });
  const client = await addClient();
  const member = await client.addMember();
  const base = await createBase(owner, { workspaceId: client.id });
  await base.add({ title: "Hours", text: "We open at nine." });
  const { defaultModel: model } = await owner.must("GET", "/api/models");
  const given = { model, workspaceId: client.id, knowledgeBaseIds: [base.id], toolServerIds: [] };
  const { id, ask } = await createAssistant(owner, given);
  world.fake.always(key, { text: "At nine [1]." });

  const { chunks } = await ask(member, "When do you open?");
  expect(chunks).toContainEqual(expect.objectContaining({ type: "source-document", title: "Hours" }));
  const completion = await member.must("POST", "/v1/chat/completions", { model: `assistant/${id}`, messages: HELLO });
  expect(completion.choices[0].message.annotations).toHaveLength(1);
  expect(world.fake.requests(key).filter(({ kind }) => kind === "embeddings")).toEqual([]);
});
