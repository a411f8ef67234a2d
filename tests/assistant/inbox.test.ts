import { describe, expect, onTestFinished, test } from "vitest";
import type { Json } from "@/tests/support/client";
import { newAddress, openChat, setUpInbox } from "@/tests/support/inbox";
import { world } from "@/tests/support/shared-world";
import { approvalsIn, calling } from "@/tests/support/tool-chat";
import { equipAssistant } from "@/tests/support/tools";
import { addWebhook } from "@/tests/support/webhooks";
import { createVisitor, createWidget } from "@/tests/support/widgets";

const idsOf = ({ conversations }: Json): string[] => conversations.map(({ id }: Json) => id);

describe("a hand-off", () => {
  test("silences the model until staff hand the chat back, and the model then reads what they wrote", async () => {
    const { admit, manager, owner, client, widget, key } = await setUpInbox(world);
    const hook = await addWebhook(world, owner, { events: ["handoff.requested"] });
    const clientsHook = await addWebhook(world, owner, { events: ["handoff.requested"], workspaceId: client.id });
    const asked = () => world.fake.requests(key).filter(({ kind }) => kind === "chat");
    const chat = openChat(await admit(), manager);
    await chat.say("Do you deliver?");
    const contact = { name: "A visitor", email: newAddress() };
    expect(await chat.handOff(contact)).toEqual({ handler: "waiting", version: 1 });
    expect(await chat.handOff()).toEqual({ handler: "waiting", version: 1 });
    expect((await chat.say("To an **island**, I mean.")).reply).toBe("");
    expect(await manager.must("GET", "/api/inbox")).toMatchObject({
      waiting: 1,
      conversations: [{ id: chat.id, handler: "waiting", visitor: contact, excerpt: "To an island, I mean." }],
    });

    await chat.reply("On Fridays.");
    const taken = await chat.inInbox();
    expect(taken).toMatchObject({ handler: "staff", waitingSince: null });
    expect(JSON.stringify(taken)).not.toMatch(/"(model|usage|promptVersions)"/);
    await chat.say("Thanks");
    expect((await chat.inInbox()).waitingSince).not.toBeNull();
    expect((await chat.visitor.delete(`${chat.path}/handoff`)).status).toBe(409);
    expect(asked()).toHaveLength(1);

    expect(await manager.must("PATCH", chat.inboxPath, { handler: "assistant" })).toMatchObject({ waitingSince: null });
    expect((await chat.say("Which day?")).reply).toContain("Which day?");
    expect(JSON.stringify(asked()[1].body)).toContain("On Fridays.");
    expect(idsOf(await manager.must("GET", "/api/inbox?view=open"))).toEqual([]);

    expect(await hook.deliveries()).toHaveLength(1);
    const urlAt = ({ origin }: Json) => `${origin}/settings/inbox?chat=${chat.id}`;
    await expect
      .poll(hook.events)
      .toMatchObject([{ data: { ...contact, conversationId: chat.id, widgetId: widget.id, inboxUrl: urlAt(owner) } }]);
    await expect.poll(clientsHook.events).toMatchObject([{ data: { inboxUrl: urlAt(client.stranger) } }]);
  });

  test("keeps a left message once, whatever is in it, and still waits if the visitor goes back", async () => {
    const { admit, manager, owner, widget } = await setUpInbox(world, { offersPerson: false });
    const chat = openChat(await admit(), manager);
    const path = `${chat.path}/handoff`;
    expect((await chat.visitor.post(path)).status).toBe(404);
    const body = {
      name: "A\0 \ud83d",
      pageUrl: "https://example.com/help?token=1#\0",
      message: { id: "one", text: "Call\0 me \ud83d" },
    };
    await Promise.all([chat.handOff(body), chat.handOff(body)]);
    expect(await chat.texts()).toEqual(["Call me \ufffd"]);
    expect((await chat.visitor.post(path, { message: { id: "one", text: "Other" } })).status).toBe(409);
    expect((await chat.visitor.post(path, { email: "nobody" })).body.details).toMatchObject([{ field: "email" }]);

    expect(await chat.visitor.must("DELETE", path)).toEqual({ handler: "assistant", version: 2 });
    expect(await manager.must("GET", "/api/inbox?view=open")).toMatchObject({
      waiting: 1,
      conversations: [{ handler: "assistant", pageUrl: "https://example.com/help" }],
    });
    await owner.must("PATCH", widget.path, { isPaused: true });
    expect((await chat.visitor.post(path)).body.code).toBe("widget_paused");
  });
});

describe("staff", () => {
  test("stop a reply in progress by replying, and their reply is stored once", async () => {
    const { admit, manager, key } = await setUpInbox(world);
    const { promise: until, resolve } = Promise.withResolvers<void>();
    onTestFinished(() => resolve());
    world.fake.script(key, { text: "One two three", holdAfter: { tokens: 1, until } });
    const visitor = await admit();
    const stream = await visitor.startChat("Count");
    await expect.poll(() => stream.soFar().reply).toContain("One");

    const chat = openChat(visitor, manager, stream.id);
    const send = () => manager.must("POST", `${chat.inboxPath}/messages`, { id: "reply", text: "Let me." });
    await Promise.all([send(), send()]);
    expect((await stream.ended).metadata.status).toBe("stopped");
    expect((await chat.texts()).map((text) => text.trim())).toEqual(["Count", "One", "Let me."]);
    expect(idsOf(await manager.must("GET", "/api/inbox"))).toEqual([chat.id]);
  });

  test("void a waiting approval by taking over, even if they hand the chat back", async () => {
    const { admit, manager, owner, client, widget, key } = await setUpInbox(world);
    const mcp = await world.mcp.serve({ tools: [{ name: "book" }] });
    const { assistant, server } = await equipAssistant(owner, { url: mcp.url, workspaceId: client.id }, "ask");
    const [{ id: toolId }] = await world.sql`select id from tools where server_id = ${server.id}`;
    await owner.must("PATCH", widget.path, { assistantId: assistant.id, toolIds: [toolId] });
    world.fake.script(key, calling(["book"]));
    const chat = openChat(await admit(), manager);
    const [approvalId] = approvalsIn((await chat.say("Book it")).chunks);
    expect(approvalId).toBeDefined();

    for (const handler of ["staff", "assistant"]) await manager.must("PATCH", chat.inboxPath, { handler });
    await chat.visitor.post(`/api/chat/${chat.id}/approvals`, { approvalId, approved: true });
    expect(mcp.calls).toEqual([]);
  });

  test("page, search and delete the chats of their own workspace, and never a member's", async () => {
    const { leaveMessage, admit, manager, owner, stranger } = await setUpInbox(world);
    const first = await leaveMessage({ text: "A parcel for Łódź" });
    const second = await leaveMessage({ email: "buyer@example.com" });
    const plain = await (await admit()).chat("Hello");
    const elsewhere = await (await createVisitor(stranger, await createWidget(owner))).chat("Hello");
    const members = await manager.chat("Private");
    const list = async (query: string, who = manager) => idsOf(await who.must("GET", `/api/inbox?${query}`));

    expect(await list("view=all")).toEqual([plain.id, second.id, first.id]);
    expect(await list("view=all", owner)).toEqual([elsewhere.id, plain.id, second.id, first.id]);
    expect(await list("q=lodz")).toEqual([first.id]);
    expect(await list("q=BUYER@")).toEqual([second.id]);
    const { nextCursor } = await manager.must("GET", "/api/inbox?limit=1");
    expect(await list(`cursor=${nextCursor}`)).toEqual([first.id]);
    expect((await manager.get("/api/inbox?cursor=x")).status).toBe(400);
    expect((await manager.get(`/api/inbox?workspaceId=${owner.workspaceId}`)).status).toBe(403);
    expect((await manager.get(`/api/inbox/${elsewhere.id}`)).status).toBe(404);
    expect((await owner.post(`/api/inbox/${members.id}/messages`, { text: "Hi" })).status).toBe(404);

    await manager.must("DELETE", first.inboxPath);
    expect((await first.visitor.get(first.path)).status).toBe(404);
    expect((await owner.get("/api/admin/audit")).text).toContain("inbox.chat_deleted");
  });
});

test("a browser that waits at another instance hears of a reply, and of its chat's deletion", async () => {
  const [{ leaveMessage, manager }, instance] = await Promise.all([
    setUpInbox(world),
    world.startInstance({ SMTP_URL: undefined }),
  ]);
  onTestFinished(() => instance.close());
  const [chat, other] = await Promise.all([leaveMessage(), leaveMessage({ email: newAddress() })]);
  const listen = ({ visitor, path }: typeof chat, query: string) =>
    visitor.at(visitor.hostname, instance.port).get(`${path}/handling?${query}`);
  expect((await chat.inInbox()).reach).toBe("none");
  expect((await other.inInbox()).reach).toBe("mail");
  // That instance has no mail server, so it promises no mail.
  expect((await instance.connect(manager).must("GET", other.inboxPath)).reach).toBe("none");
  expect((await listen(chat, "after=0")).body).toEqual({ handler: "waiting", version: 1 });
  expect((await listen(chat, "after=99999999999")).status).toBe(400);

  const [heard, heardByOther] = [listen(chat, "after=1"), listen(other, "after=1")];
  for (const each of [chat, other]) await expect.poll(async () => (await each.inInbox()).reach).toBe("live");
  await chat.reply("Here I am.");
  expect((await heard).body.handler).toBe("staff");
  await manager.must("DELETE", other.inboxPath);
  expect((await heardByOther).status).toBe(404);
});
