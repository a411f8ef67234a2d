import { describe, expect, test } from "vitest";
import { createAssistant } from "@/tests/support/assistants";
import { type Client, type Json, readUiStream, turnBody } from "@/tests/support/client";
import { waitFor } from "@/tests/support/livery";
import { world } from "@/tests/support/shared-world";
import { approvalsIn, calling } from "@/tests/support/tool-chat";
import { equipAssistant } from "@/tests/support/tools";
import { createVisitor, createWidget } from "@/tests/support/widgets";
import { addCalls } from "../support/ledger";

const CANNOT_ANSWER = "The assistant cannot answer just now. You can leave a message for the team.";

async function arrange(fields: Json = {}, assistantFields: Json = {}) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const { key, id: keyId } = await world.addKey(owner);
  const client = await agency.addClient();
  const assistant = await createAssistant(owner, {
    workspaceId: client.id,
    model: "openai/gpt-4o",
    ...assistantFields,
  });
  const widget = await owner.must("POST", "/api/admin/widgets", { assistantId: assistant.id, origins: [], ...fields });
  const admit = async (stranger: Client = client.stranger) =>
    stranger.withToken((await stranger.must("POST", `/api/widgets/${widget.id}/visitors`, {})).accessToken);
  return {
    ...agency,
    client,
    assistant,
    widget,
    key,
    keyId,
    admit,
    visitor: await admit(),
    change: (changes: Json) => owner.must("PATCH", `/api/admin/widgets/${widget.id}`, changes),
    asked: () => world.fake.requests(key).filter(({ kind }) => kind === "chat"),
    alerts: async (): Promise<Json[]> => (await owner.must("GET", "/api/alerts")).alerts,
  };
}

const read = async (visitor: Client, id: string) =>
  (await visitor.must("GET", `/api/conversations/${id}`)).messages.map(({ role, parts, metadata }: Json) => [
    role,
    parts[0]?.text ?? metadata.status,
  ]);

describe("a visitor's chat", () => {
  test("is answered by the widget's assistant and model, briefly, whatever the request asks for", async () => {
    const { visitor, owner, key, asked } = await arrange({}, { instructions: "Speak of boats." });
    const other = await createAssistant(owner, { instructions: "Speak of cars." });
    world.fake.script(key, { reasoning: "The instructions say…", text: "Ahoy." });
    const body = {
      ...turnBody("Hello", { model: "openai/gpt-5" }),
      assistantId: other.id,
      workspaceId: owner.workspaceId,
    };
    const { text } = await visitor.post("/api/chat", body);
    expect(readUiStream(text)).toMatchObject({ reply: "Ahoy.", reasoning: "" });
    expect(asked()).toMatchObject([{ model: "gpt-4o", system: expect.stringContaining("Speak of boats.") }]);
    expect(JSON.stringify(asked()[0].body)).toMatch(/"max_(output_|completion_)?tokens":1000\b/);

    const stored = await visitor.get(`/api/conversations/${body.id}`);
    expect(stored.body).toMatchObject({ handling: { handler: "assistant" }, messages: [{}, {}] });
    expect(text + stored.text).not.toMatch(/gpt|openai|usage|tokens|promptVersions|instructions/i);
  });

  test("has the client's name for {{brand}}, also where the client has no brand of its own", async () => {
    const { owner, stranger, asked } = await arrange();
    const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "Harbour Boats" });
    const assistant = await createAssistant(owner, { workspaceId, instructions: "You work for {{brand}}." });
    await (await createVisitor(stranger, await createWidget(owner, { assistantId: assistant.id }))).chat("Hello");
    expect(asked()[0].system).toContain("You work for Harbour Boats.");
  });

  test("keeps its order and its history, and answers a message that is sent twice once", async () => {
    const { visitor, asked } = await arrange();
    const { id, messageId } = await visitor.chat("One");
    await visitor.post("/api/chat", { ...turnBody("Two", { id }), parentId: null });
    const again = await visitor.post("/api/chat", {
      ...turnBody("One", { id, messageId }),
      trigger: "regenerate-message",
    });
    expect(readUiStream(again.text).reply).toBe("Echo: One");
    expect(asked().map(({ messages }) => messages.length)).toEqual([1, 3]);
    expect((await read(visitor, id)).map(([, text]: string[]) => text)).toEqual([
      "One",
      "Echo: One",
      "Two",
      "Echo: Two",
    ]);
  });

  test("takes any short text, and no long one and no file", async () => {
    const { visitor } = await arrange();
    const odd = "a\0b\ud800 👩‍👩‍👧";
    expect((await read(visitor, (await visitor.chat(odd)).id))[0]).toEqual(["user", odd]);
    expect((await visitor.chat("x".repeat(2001))).body.error).toMatch(/at most 2,000 characters/);
    expect((await visitor.chat("x".repeat(300_000))).status).toBe(413);
    const body = turnBody("Look");
    body.message.parts.push({ type: "file", url: "data:text/plain,hi" } as Json);
    expect((await visitor.post("/api/chat", body)).body.error).toMatch(/no files/);
  });

  test("is on the client's statement, and takes no seat", async () => {
    const { id, visitor, owner, client, widget, assistant, key } = await arrange();
    world.fake.script(key, { usage: { input: 700, output: 300 } });
    await visitor.chat("Hello");
    expect([
      ...(await world.sql`select member_id, workspace_id, widget_id, assistant_id from usage_events where tenant_id = ${id}`),
    ]).toEqual([{ member_id: null, workspace_id: client.id, widget_id: widget.id, assistant_id: assistant.id }]);
    expect((await owner.must("GET", `/api/admin/reports/statements/${client.id}`)).lines).toMatchObject([{ calls: 1 }]);
    expect((await owner.must("GET", `/api/admin/widgets/${widget.id}`)).spentToday).toBe(1000);
    expect((await owner.must("GET", "/api/admin/members/search")).items).toHaveLength(1);
  });

  test("is filed under visitors in the usage by member, apart from those who have left", async () => {
    const { id, visitor, owner, key } = await arrange();
    const byMember = async () => (await owner.must("GET", "/api/admin/reports/usage")).member;
    world.fake.script(key, { usage: { input: 700, output: 300 } });
    await visitor.chat("Hello");
    const visitors = { name: "Website visitors", calls: 1, tokens: 1000 };
    expect(await byMember()).toMatchObject([visitors]);
    expect((await owner.get("/api/admin/reports/export?by=call")).text).toContain(",Website visitors,");

    await addCalls(world, { id, owner }, { memberId: null, count: 2 });
    expect(await byMember()).toMatchObject([
      visitors,
      { name: "Former members and the system", calls: 2, tokens: 200 },
    ]);
  });

  test("stops with the pause switch, and waits for a form that must come first", async () => {
    const { visitor, change, asked } = await arrange();
    const { id } = await visitor.chat("One");
    await change({ isPaused: true });
    expect((await visitor.chat("Two", { id })).body.code).toBe("widget_paused");
    expect(await read(visitor, id)).toHaveLength(2);
    await change({ isPaused: false, leadForm: "before" });
    expect((await visitor.chat("Two", { id })).body.code).toBe("lead_required");
    await visitor.must("POST", "/api/visitor/lead", { email: "visitor@example.com", consent: true });
    expect((await visitor.chat("Two", { id })).reply).toBe("Echo: Two");
    expect(asked()).toHaveLength(2);
  });

  test("has only the tools that were opened to visitors, and asks again just before one runs", async () => {
    const { visitor, owner, client, key, change, asked } = await arrange();
    const mcp = await world.mcp.serve({ tools: [{ name: "book" }, { name: "refund" }] });
    const { assistant, server } = await equipAssistant(owner, { url: mcp.url, workspaceId: client.id }, "auto", {
      model: "openai/gpt-4o",
    });
    await server.setPolicies({ book: "ask" });
    const [{ id: toolId }] = await world.sql`select id from tools where server_id = ${server.id} and name = 'book'`;
    await change({ assistantId: assistant.id, toolIds: [toolId] });
    async function askAndAllow(before = async () => {}) {
      world.fake.script(key, calling(["book"], ["refund"]));
      const { id, chunks } = await visitor.chat("Book it, and refund me.");
      await before();
      const { status, text } = await visitor.post(`/api/chat/${id}/approvals`, {
        approvalId: approvalsIn(chunks)[0],
        approved: true,
      });
      expect(status).toBe(200);
      expect(JSON.stringify(chunks) + text).not.toContain(server.name);
      return text;
    }

    await askAndAllow();
    expect(JSON.stringify(asked()[0].body.tools)).not.toContain("refund");
    await askAndAllow(() => change({ toolIds: [] }));
    await change({ toolIds: [toolId] });
    const signOut = async () =>
      void (await world.sql`update tool_servers set sign_in = 'shared' where id = ${server.id}`);
    expect(await askAndAllow(signOut)).toContain('"The tool was not run."');
    expect(mcp.calls.map(({ name }) => name)).toEqual(["book"]);
    expect((await owner.get("/api/admin/audit")).text).toContain("website visitor");
  });

  test("cites passages, and never links to their files", async () => {
    const { visitor, owner, client, assistant, key } = await arrange();
    const base = await owner.must("POST", "/api/admin/knowledge", { name: "Guide", workspaceId: client.id });
    await owner.must("POST", `/api/admin/knowledge/${base.id}/files?name=hours.txt`, Buffer.from("We open at nine."));
    await waitFor("the file", async () => (await owner.must("GET", `/api/admin/knowledge/${base.id}`)).ready);
    await owner.must("PATCH", assistant.path, { knowledgeBaseIds: [base.id] });
    world.fake.script(key, { text: "At nine [1]." });
    const { chunks } = await visitor.chat("When do you open?");
    expect(chunks.find(({ type }) => type === "source-document").providerMetadata.citation).toEqual({
      number: 1,
      text: "We open at nine.",
    });
  });
});

describe("what strangers can spend", () => {
  test("100 visitors at once stay within a budget for 10, and the agency hears of it once", async () => {
    const EACH = 1500;
    const { id, key, admit, client, asked, alerts, owner } = await arrange({
      dailyBudget: { unit: "tokens", amount: 10 * EACH },
    });
    world.fake.always(key, { usage: { input: 500, output: 1000 }, firstTokenDelayMs: 100 });
    // Behind a proxy each has an address of their own, so that only the budget stands in their way.
    const instance = await world.startInstance({ LIVERY_TRUST_PROXY: "true" });
    try {
      const visitors = await Promise.all(Array.from({ length: 100 }, () => admit()));
      const replies = await Promise.all(
        visitors.map((visitor, n) =>
          visitor
            .at(client.hostname, instance.port)
            .post("/api/chat", turnBody("x".repeat(200)), { "x-forwarded-for": `198.51.100.${n}` }),
        ),
      );
      const refused = replies.filter(({ status }) => status !== 200);
      expect(new Set(refused.map(({ status, body }) => `${status} ${body.error}`))).toEqual(
        new Set([`402 ${CANNOT_ANSWER}`]),
      );
      expect(asked()).toHaveLength(100 - refused.length);
    } finally {
      await instance.close();
    }
    const [{ spent }] =
      await world.sql`select sum(input_tokens + output_tokens)::int as spent from usage_events where tenant_id = ${id}`;
    expect(spent).toBeLessThanOrEqual(10 * EACH);
    expect(spent).toBeGreaterThanOrEqual(9 * EACH);
    expect(await alerts()).toMatchObject([{ kind: "widget-budget" }]);
    expect((await owner.chat("Members go on.")).status).toBe(200);
  });

  test("a budget in money holds too, begins again each day, and leaves the message for a person", async () => {
    const { id: tenantId, visitor, key, owner, asked } = await arrange({ dailyBudget: { unit: "usd", amount: 0.02 } });
    world.fake.always(key, { usage: { input: 7900, output: 10 } });
    const { id } = await visitor.chat("One");
    const refused = await visitor.chat("Two", { id });
    expect([refused.status, refused.body.error]).toEqual([402, CANNOT_ANSWER]);
    expect((await read(visitor, id)).slice(2)).toEqual([
      ["user", "Two"],
      ["assistant", "failed"],
    ]);

    await world.sql`update usage_days set day = day - 1 where tenant_id = ${tenantId}`;
    expect((await visitor.chat("Two", { id, messageId: refused.messageId })).reply).toBe("Echo: Two");
    const left = await visitor.chat("Please call me.");
    await visitor.must("POST", `/api/conversations/${left.id}/handoff`, { email: "visitor@example.com" });
    expect((await owner.must("GET", "/api/inbox")).conversations).toMatchObject([
      { id: left.id, title: "Please call me." },
    ]);
    expect(asked()).toHaveLength(2);
  });

  test("a retry that the budget refuses still shows what a tool has done, and the next does not do it again", async () => {
    const { visitor, owner, client, key, change } = await arrange();
    const mcp = await world.mcp.serve({ tools: [{ name: "book" }] });
    const { assistant, server } = await equipAssistant(owner, { url: mcp.url, workspaceId: client.id }, "auto", {
      model: "openai/gpt-4o",
    });
    const [tool] = await world.sql`select id from tools where server_id = ${server.id}`;
    await change({ assistantId: assistant.id, toolIds: [tool.id] });
    world.fake.script(key, calling(["book"]), { text: "Booked for", breakAfter: 1 });
    const { id, messageId } = await visitor.chat("Book it.");

    await change({ dailyBudget: { unit: "tokens", amount: 0 } });
    expect((await visitor.chat("Book it.", { id, messageId })).status).toBe(402);
    const { messages } = await visitor.must("GET", `/api/conversations/${id}`);
    expect(messages[1].parts).toMatchObject([{ toolName: "book", state: "output-available" }]);
    await change({ dailyBudget: { unit: "tokens", amount: 100_000 } });
    expect((await visitor.chat("Book it.", { id, messageId })).metadata.status).toBe("complete");
    expect(mcp.calls).toHaveLength(1);
  });

  test("the client's monthly budget holds for visitors, who are not told of it", async () => {
    const { visitor, owner, client, alerts } = await arrange();
    await owner.must("PUT", "/api/admin/budgets", { workspaceId: client.id, unit: "tokens", amount: 0 });
    expect((await visitor.chat("Hello")).body.error).toBe(CANNOT_ANSWER);
    expect(await alerts()).toMatchObject([{ kind: "widget-down", text: expect.stringContaining("monthly budget") }]);
  });

  test("a provider that fails, a missing key and a deleted assistant each alert once, and name nothing", async () => {
    const { visitor, owner, key, keyId, assistant, alerts } = await arrange();
    world.fake.always(key, { fail: "bad_request" });
    for (const text of ["One", "Two"]) expect((await visitor.chat(text)).error).toBe(CANNOT_ANSWER);
    await owner.must("DELETE", `/api/admin/api-keys/${keyId}`);
    expect(await visitor.chat("Three")).toMatchObject({ status: 402, body: { error: CANNOT_ANSWER } });
    await owner.must("DELETE", assistant.path);
    const last = await visitor.chat("Four");
    expect(last).toMatchObject({ status: 503, body: { error: CANNOT_ANSWER } });
    expect(await read(visitor, last.id)).toEqual([
      ["user", "Four"],
      ["assistant", "failed"],
    ]);
    const texts = (await alerts()).map(({ text }) => text.split(".")[0]);
    expect(texts.sort()).toEqual([
      "Its assistant has been deleted",
      "No model answered",
      "There is no provider key for its model",
    ]);
  });

  test("an endpoint with no default model is the agency's fault, and not the message's", async () => {
    const { owner, stranger } = await world.createAgency();
    await world.addKey(owner, "compatible");
    const visitor = await createVisitor(stranger, await createWidget(owner));
    expect(await visitor.chat("Hello")).toMatchObject({ status: 402, body: { error: CANNOT_ANSWER } });
    expect((await owner.must("GET", "/api/alerts")).alerts).toMatchObject([
      { text: expect.stringContaining("no default model") },
    ]);
  });

  test("a visitor and an address each have a rate", async () => {
    const { admit } = await arrange();
    const sendAll = async (visitor: Client, count: number) => {
      const replies = await Promise.all(Array.from({ length: count }, () => visitor.chat("x".repeat(2001))));
      return replies.filter(({ status }) => status !== 429).length;
    };
    expect(await sendAll(await admit(), 14)).toBe(10);
    const more = await Promise.all(Array.from({ length: 4 }, async () => sendAll(await admit(), 10)));
    // The address has 20 left, and gains one every two seconds.
    expect(more.reduce((sum, count) => sum + count)).toBeGreaterThanOrEqual(20);
    expect(more.reduce((sum, count) => sum + count)).toBeLessThan(30);
  });
});
