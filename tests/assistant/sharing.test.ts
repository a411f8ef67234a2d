import { expect, onTestFinished, test } from "vitest";
import { createAssistant } from "../support/assistants";
import { storeChat, text } from "../support/chats";
import type { Client, Json } from "../support/client";
import { createBase } from "../support/knowledge";
import { send, setUpChat } from "../support/send-turn";
import { world } from "../support/shared-world";
import { approvalsIn, calling, callsIn, setUpToolChat } from "../support/tool-chat";
import { preview, signInAt } from "../support/world";

async function share(author: Client, chatId: string) {
  const own = `/api/conversations/${chatId}/share`;
  const made = (await author.must("PUT", own)).share;
  const path = `/api/shared-chats/${made.id}`;
  return {
    ...made,
    own,
    path,
    isBehindNow: async () => (await author.must("GET", own)).share.isBehind,
    read: async (who: Client): Promise<Json[]> => (await who.must("GET", path)).messages,
    statusFor: async (who: Client) => (await who.get(path)).status,
  };
}

const textsOf = (messages: Json[]) => messages.map(({ parts }) => parts.at(-1).text);
const attach = async (who: Client, content: string) => (await who.must("POST", "/api/attachments", content)).part;

test("a link shows the branch and its files as they were, until it is updated or stopped", async () => {
  const { agency, member: author } = await setUpChat(world);
  const reader = await agency.addMember();
  const [first, later] = [await attach(author, "First file"), await attach(author, "Later file")];
  // A message's text may name any file.
  const opening = `NUL \0 "url":"${later.url}"`;
  const { id } = await send(author, opening, { files: [first] });
  const link = await share(author, id);
  const shown = await link.read(reader);
  expect([shown.length, textsOf(shown)[0], await link.isBehindNow()]).toEqual([2, opening, false]);
  expect((await reader.get(shown[0].parts[0].url)).text).toBe("First file");
  expect((await reader.get(first.url)).status).toBe(404);

  await send(author, "More", { id, files: [later] });
  await send(author, "Edited", { id, more: { parentId: null } });
  await author.must("PATCH", `/api/conversations/${id}`, { title: "Renamed" });
  expect(await link.read(reader)).toEqual(shown);
  expect((await reader.get(link.path)).text).not.toContain("Renamed");
  expect((await reader.get(`${link.path}/files/${later.url.split("/").at(-1)}`)).status).toBe(404);
  expect(await link.isBehindNow()).toBe(true);

  expect((await share(author, id)).url).toBe(link.url);
  expect(textsOf(await link.read(reader))).toEqual(["Edited", "Echo: Edited"]);
  expect((await reader.get(shown[0].parts[0].url)).status).toBe(404);
  expect((await reader.get(`${link.path}?after=${shown[1].id}`)).status).toBe(409);
  expect((await author.must("GET", "/api/conversations")).conversations).toMatchObject([{ id, isShared: true }]);
  expect((await author.must("GET", "/api/shared-chats?q=renam")).items).toMatchObject([{ conversationId: id }]);
  expect((await reader.must("GET", "/api/shared-chats")).items).toEqual([]);

  await author.must("DELETE", link.own);
  const again = await share(author, id);
  expect([await link.statusFor(reader), await again.statusFor(reader)]).toEqual([404, 200]);
  await author.must("DELETE", `/api/conversations/${id}`);
  expect(await again.statusFor(reader)).toBe(404);
});

test("a link works on the client's host and the agency's, and the client's never shows the agency", async () => {
  const { agency, member: owner } = await setUpChat(world);
  const client = await agency.addClient();
  const [member, outsider] = [await client.addMember(), await agency.addMember()];
  const ofAdmin = await share(owner, (await send(owner, "Hello", { more: { workspaceId: client.id } })).id);
  expect([ofAdmin.url, ofAdmin.agencyUrl].map((url) => new URL(url).hostname)).toEqual([
    client.hostname,
    agency.hostname,
  ]);
  expect(await member.must("GET", ofAdmin.path)).toMatchObject({ authorName: null, title: "Hello" });
  const page = await member.get(`/shared/${ofAdmin.id}`, { cookie: member.cookie });
  expect(page.text).toContain('<meta name="robots" content="noindex"');
  expect(page.text).not.toContain(agency.slug);

  const ofMember = await share(member, (await member.chat("Hello")).id);
  expect([new URL(ofMember.url).hostname, ofMember.agencyUrl]).toEqual([client.hostname, undefined]);
  const readers = [owner, await preview(owner, client.id), await signInAt(member, agency.hostname), outsider];
  expect(await Promise.all(readers.map(ofMember.statusFor))).toEqual([200, 200, 200, 404]);
  expect((await outsider.get(`/shared/${ofMember.id}`, { cookie: outsider.cookie })).status).toBe(404);
});

test("a link ends for good when its author leaves the workspace, or the workspace is deleted", async () => {
  const { agency, member: owner } = await setUpChat(world);
  const [client, author, admin] = [await agency.addClient(), await agency.addMember(), await agency.addMember("admin")];
  const shareAtClient = async (who: Client) =>
    share(who, (await send(who, "Hi", { more: { workspaceId: client.id } })).id);
  const place = `/api/admin/workspaces/${client.id}/members/${author.id}`;
  await owner.must("PUT", place);
  const [left, demoted] = [await shareAtClient(author), await shareAtClient(admin)];
  const kept = await share(author, (await author.chat("Hi")).id);

  await owner.must("DELETE", place);
  expect((await author.put(left.own)).status).toBe(403);
  await owner.must("PUT", place);
  for (const role of ["member", "admin"]) await owner.must("PATCH", `/api/admin/members/${admin.id}`, { role });
  const moved = await shareAtClient(author);
  const statuses = () => Promise.all([left, demoted, moved, kept].map((link) => link.statusFor(owner)));
  expect(await statuses()).toEqual([404, 404, 200, 200]);
  await owner.must("DELETE", `/api/admin/workspaces/${client.id}?moveTo=${owner.workspaceId}`);
  expect(await statuses()).toEqual([404, 404, 404, 200]);
  await owner.must("DELETE", `/api/admin/members/${author.id}`);
  expect(await kept.statusFor(owner)).toBe(404);
});

test("a reader gets no unfinished reply, reasoning, tool's input or result, rating or model", async () => {
  const chat = await setUpToolChat(world, [{ name: "book", run: () => "Private diary." }], ["book"]);
  const { member: author } = chat;
  const reader = await chat.agency.addMember();
  const { promise: until, resolve: release } = Promise.withResolvers<void>();
  onTestFinished(() => release());
  chat.script(
    { ...calling(["book", { at: "the apiary" }]), reasoning: "They keep bees." },
    { text: "Booked for noon.", holdAfter: { tokens: 1, until } },
  );
  const message = chat.compose();
  const [approvalId] = approvalsIn((await message.send()).chunks);
  const link = await share(author, message.id);
  expect((await message.answer(approvalId, true, reader)).status).toBe(404);

  const rest = await author.watch("POST", `${message.chatPath}/approvals`, { approvalId, approved: true });
  await expect.poll(() => rest.soFar().reply).toContain("Booked");
  expect(await link.isBehindNow()).toBe(false);
  release();
  await rest.ended;
  expect([textsOf(await link.read(reader)), await link.isBehindNow()]).toEqual([["Go on."], true]);

  await author.must("PUT", `${message.path}/rating`, { messageId: (await message.stored()).id, rating: "down" });
  await share(author, message.id);
  const [, reply] = await link.read(reader);
  expect(callsIn(reply)).toMatchObject([{ state: "output-available", toolMetadata: { isWithheld: true } }]);
  const hidden = /bees|apiary|diary|"rating"|claude|Tokens/g;
  expect(new Set(JSON.stringify(await message.stored()).match(hidden)).size).toBe(6);
  expect(JSON.stringify(reply).match(hidden)).toBeNull();
});

test("a reply that was given up for lost, and then goes on, stays private until the link is updated", async () => {
  const { agency, member: author } = await setUpChat(world);
  const { id } = await author.chat("Hello");
  const [{ id: replyId }] = await world.sql`
    update messages set status = 'streaming', updated_at = now() - interval '1 minute'
    where conversation_id = ${id} and role = 'assistant' returning id`;
  const link = await share(author, id);
  expect(textsOf(await link.read(author))).toEqual(["Hello", "Echo: Hello"]);

  const reply = world.sql.json({ id: replyId, status: "complete", parts: JSON.stringify([text("The rest.")]) });
  await world.sql`select close_turn(${agency.id}, ${author.id}, ${id}, ${reply}, '{"calls": []}')`;
  expect([(await link.read(author))[1].parts, await link.isBehindNow()]).toEqual([[], true]);
  await share(author, id);
  expect([textsOf(await link.read(author)), await link.isBehindNow()]).toEqual([["Hello", "The rest."], false]);
});

test("a citation opens only while the reader could get its source from the assistant", async () => {
  const { agency, member: owner, key } = await setUpChat(world, "anthropic");
  const [reader, base] = [await agency.addMember(), await createBase(owner)];
  const sourceId = await base.upload("hours.txt", Buffer.from("We open at nine."));
  const assistant = await createAssistant(owner, { knowledgeBaseIds: [base.id] });
  world.fake.script(key, { text: "At nine [1]." });
  const link = await share(owner, (await assistant.ask(owner)).id);
  const citation = async () => (await link.read(reader))[1].parts.at(-1).providerMetadata.citation;
  expect(await citation()).toMatchObject({ text: "We open at nine." });
  expect((await reader.get((await citation()).fileUrl)).text).toBe("We open at nine.");

  await owner.must("PATCH", assistant.path, { hideSources: true });
  expect(await citation()).toEqual({ number: 1 });
  await owner.must("PATCH", assistant.path, { hideSources: false });
  await owner.must("DELETE", `${base.path}/sources/${sourceId}`);
  expect(await citation()).toEqual({ number: 1 });
});

test("a long chat comes whole and in order, in pages that are bounded in length and size", async () => {
  const { owner } = await world.createAgency();
  const link = await share(
    owner,
    await storeChat(world, owner, 120, (n) => [text(n === 60 ? "x".repeat(300_000) : "Hi")]),
  );
  const pages: string[][] = [];
  for (let after = "", remaining = 1; remaining > 0; after = `?after=${pages.flat().at(-1)}`) {
    const page = await owner.must("GET", link.path + after);
    pages.push(page.messages.map(({ id }: Json) => id));
    remaining = page.remaining;
  }
  expect(pages.map(({ length }) => length)).toEqual([50, 10, 50, 10]);
  expect(pages.flat()).toEqual(Array.from({ length: 120 }, (_, index) => `m${index + 1}`));
});

test("a member's shares are paged, and have a limit", async () => {
  const { owner } = await world.createAgency();
  const id = await storeChat(world, owner, 1, () => [text("Hi")]);
  await world.sql`
    with chats as (
      insert into conversations (id, tenant_id, member_id, workspace_id, title, leaf_id)
      select gen_random_uuid(), tenant_id, id, workspace_id, 'Chat', 'm' from members, generate_series(1, 1000) where id = ${owner.id}
      returning *),
    sent as (insert into messages (conversation_id, id, tenant_id, member_id, role) select id, 'm', tenant_id, member_id, 'user' from chats)
    insert into shared_chats (tenant_id, member_id, workspace_id, conversation_id, leaf_id, title)
    select tenant_id, member_id, workspace_id, id, 'm', title from chats`;
  expect((await owner.put(`/api/conversations/${id}/share`)).text).toContain("1,000 chats, which is the limit");
  const first = await owner.must("GET", "/api/shared-chats?limit=600");
  const second = await owner.must("GET", `/api/shared-chats?limit=600&cursor=${first.nextCursor}`);
  expect(new Set([...first.items, ...second.items].map((item) => item.id)).size).toBe(1000);
  await share(owner, first.items[0].conversationId);
});
