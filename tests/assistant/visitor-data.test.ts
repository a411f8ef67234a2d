import { describe, expect, test } from "vitest";
import { inBulk } from "../support/bulk-data";
import type { Client } from "../support/client";
import { world } from "../support/shared-world";
import { download, findTraces } from "../support/traces";
import { createVisitor, createWidget, signIdentity } from "../support/widgets";
import { PASSWORD, unique } from "../support/world";

const DATA = "/api/admin/visitors";

async function createScene() {
  const agency = await world.createAgency({ plan: "unlimited" });
  await world.addKey(agency.owner);
  async function addShop() {
    const client = await agency.addClient();
    return { ...client, widget: await createWidget(agency.owner, { workspaceId: client.id }) };
  }
  return { ...agency, shop: await addShop(), addShop };
}

/** A visitor with one answered chat and, with an address, a lead. */
async function visit(
  shop: { stranger: Client; widget: { id: string } },
  text: string,
  email?: string,
  identity?: string,
) {
  const visitor = await createVisitor(shop.stranger, shop.widget, identity);
  const { id: chatId } = await visitor.chat(text);
  if (email) await visitor.must("POST", "/api/visitor/lead", { email, phone: "555 0100", consent: true });
  const [{ id }] = await world.sql`select member_id as id from conversations where id = ${chatId}`;
  return Object.assign(visitor, { id: id as string, chatId });
}

/** Visitors who each said something, written straight into the database. */
const addCrowd = (widgetId: string, count: number, idleDays: number) =>
  inBulk(
    world,
    (sql) => sql`
    with owners as (
      insert into private.data_owners (id, tenant_id)
      select gen_random_uuid(), tenant_id from widgets, generate_series(1, ${count}::int) where id = ${widgetId} returning id),
    crowd as (
      insert into visitors (id, tenant_id, workspace_id, widget_id, active_at)
      select o.id, tenant_id, workspace_id, w.id, now() - make_interval(days => ${idleDays})
      from owners o, widgets w where w.id = ${widgetId} returning *),
    chats as (
      insert into conversations (id, tenant_id, member_id, workspace_id, title) select id, tenant_id, id, workspace_id, 'Hi' from crowd)
    insert into visitor_chats (conversation_id, tenant_id, workspace_id, visitor_id, widget_id)
    select id, tenant_id, workspace_id, id, widget_id from crowd`,
  );

const makeIdle = (id: string, days: number) =>
  world.sql`update visitors set active_at = now() - make_interval(days => ${days}) where id = ${id}`;
const listIds = async (table: string, tenantId: string): Promise<string[]> =>
  (await world.sql`select id from ${world.sql(table)} where tenant_id = ${tenantId} order by id`).map(({ id }) => id);

describe("a person's data", () => {
  test("is found, exported and erased for one client, whichever browser they used", async () => {
    const { owner, shop, addShop } = await createScene();
    const [rival, manager] = [await addShop(), await shop.addMember("manager")];
    const email = `${unique("person")}@example.com`;
    const odd = "NUL \0, half a pair \ud83d, 日本語";
    const [first, second] = [await visit(shop, odd, email), await visit(shop, "Again", email)];
    const [elsewhere, bystander] = [await visit(rival, "At the rival", email), await visit(shop, "A bystander")];
    await first.must("POST", `/api/conversations/${first.chatId}/handoff`, { email });
    await manager.must("POST", `/api/inbox/${first.chatId}/messages`, { text: "From the desk" });

    const person = ` ${email.toUpperCase()} `;
    expect((await owner.must("POST", `${DATA}/search`, { person })).findings).toHaveLength(2);
    expect((await manager.must("POST", `${DATA}/search`, { person })).findings).toMatchObject([
      { workspaceId: shop.id, visitors: 2, chats: 2, leads: 2, isVerified: false },
    ]);

    const zip = await download(manager, `${DATA}/export`, { person, workspaceId: shop.id });
    expect(zip.rows("visitors")).toMatchObject([{ lead: { email, phone: "555 0100" } }, { id: second.id }]);
    expect(zip.rows(`chats/${first.chatId}`)).toMatchObject([
      { from: "visitor", text: odd },
      { from: "assistant" },
      { from: "staff", text: "From the desk" },
    ]);
    expect(zip.text).not.toMatch(/At the rival|A bystander|openai/);

    expect((await manager.post(`${DATA}/erase`, { person, workspaceId: rival.id })).status).toBe(403);
    expect(await manager.must("POST", `${DATA}/erase`, { person, workspaceId: shop.id })).toEqual({ visitors: 2 });
    expect((await first.get("/api/conversations")).status).toBe(401);
    for (const kept of [elsewhere, bystander]) await kept.must("GET", `/api/conversations/${kept.chatId}`);
    expect((await manager.post(`${DATA}/erase`, { person, workspaceId: shop.id })).status).toBe(404);

    await owner.must("POST", `${DATA}/erase`, { person, workspaceId: rival.id });
    await expect.poll(() => findTraces(world, [email, first.id, second.id, elsewhere.id])).toEqual([]);
    const { events } = await owner.must("GET", "/api/admin/audit?area=visitor");
    expect(events.slice(1)).toMatchObject([
      { actor: manager.email, action: "visitor.erased", subject: `2 visitors for ${shop.name}` },
      { action: "visitor.exported" },
    ]);
  });

  test("is found by the client's id for a customer, and by nothing less than the whole of it", async () => {
    const { owner, shop } = await createScene();
    const { secret } = await owner.must("POST", `${shop.widget.path}/secrets`);
    const customer = await visit(shop, "Hello", undefined, await signIdentity(secret, { sub: "C-1042" }));
    const find = async (person: string) => (await owner.must("POST", `${DATA}/search`, { person })).findings;
    expect(await find("C-1042")).toMatchObject([{ isVerified: true, latestChats: [{ id: customer.chatId }] }]);
    for (const person of ["C-104", "%", "a\0b\ud83d"]) expect(await find(person)).toEqual([]);
    expect((await owner.post(`${DATA}/erase`, { person: "C-1042" })).body.details).toMatchObject([
      { field: "workspaceId" },
    ]);
  });

  test("that is too much for one statement leaves the inbox at once, and never moves to another workspace", async () => {
    const { id, owner, shop } = await createScene();
    await addCrowd(shop.widget.id, 600, 0);
    await world.sql`update visitors set email = 'crowd@example.com' where tenant_id = ${id}`;
    await world.sql`select erase_visitor_data(${id}, ${owner.id}, ${shop.id}, '{"email": "crowd@example.com"}')`;
    expect((await owner.must("GET", "/api/inbox?view=all")).conversations).toEqual([]);
    await owner.must("DELETE", `/api/admin/workspaces/${shop.id}?withContents=true`);
    expect(await listIds("conversations", id)).toEqual([]);
  });
});

describe("retention", () => {
  test("erases each workspace's visitors after its own period, and silent ones and expired sessions sooner", async () => {
    const { id, owner, shop, addShop } = await createScene();
    const [other, manager] = [await addShop(), await shop.addMember("manager")];
    const [idle, recent, underDefault] = [
      await visit(shop, "A", "a@example.com"),
      await visit(shop, "B"),
      await visit(other, "C"),
    ];
    await createVisitor(other.stranger, other.widget);
    await world.sql`update visitors set active_at = now() - interval '8 days' where tenant_id = ${id}`;
    await Promise.all([makeIdle(idle.id, 31), makeIdle(recent.id, 29), makeIdle(underDefault.id, 364)]);
    await world.sql`update visitor_sessions set expires_at = now() where visitor_id = ${underDefault.id}`;
    await addCrowd(other.widget.id, 300, 366);

    const path = `${DATA}/retention?workspaceId=${shop.id}`;
    expect(await manager.must("GET", path)).toEqual({ days: 365, idleVisitors: 0 });
    expect(await manager.must("GET", `${path}&days=7`)).toEqual({ days: 365, idleVisitors: 2 });
    expect((await manager.put(`${DATA}/retention`, { workspaceId: shop.id, days: 0 })).status).toBe(400);
    await manager.must("PUT", `${DATA}/retention`, { workspaceId: shop.id, days: 30 });
    await world.runJob("delete-idle-visitors");

    expect(await listIds("visitors", id)).toEqual([recent.id, underDefault.id].sort());
    expect(await listIds("conversations", id)).toEqual([recent.chatId, underDefault.chatId].sort());
    expect([await listIds("leads", id), (await listIds("visitor_sessions", id)).length]).toEqual([[], 1]);
    expect((await owner.must("GET", "/api/admin/audit?area=visitor")).events).toMatchObject([
      { subject: `30 days for ${shop.name}` },
    ]);
  });

  test("of members' chats leaves visitors' chats alone", async () => {
    const { id, owner, shop } = await createScene();
    const [visitor] = [await visit(shop, "Hello"), await owner.chat("Hello")];
    await world.sql`update conversations set updated_at = now() - interval '40 days' where tenant_id = ${id}`;
    expect(await owner.must("GET", "/api/admin/retention/preview?days=30")).toEqual({ idleChats: 1 });
    await owner.must("PUT", "/api/admin/retention", { days: 30 });
    await world.runJob("delete-idle-chats");
    expect(await listIds("conversations", id)).toEqual([visitor.chatId]);
  });
});

test("an owner's export holds visitors' chats, and no member's", async () => {
  const { owner, shop } = await createScene();
  const [visitor] = [await visit(shop, "From a visitor"), await owner.chat("From a member")];
  const zip = await download(owner, "/api/admin/export");
  expect(zip.rows("conversations")).toMatchObject([{ id: visitor.chatId }]);
  expect(zip.rows("messages")).toMatchObject([{ parts: [{ text: "From a visitor" }] }, { role: "assistant" }]);
  expect(zip.text).not.toContain("From a member");
});

test("deleting a workspace warns of its visitors and erases them, while its members' chats move", async () => {
  const { id, owner, shop, addClient } = await createScene();
  const [heir, member] = [await addClient(), await shop.addMember()];
  const [visitor, own] = [await visit(shop, "Hello", "a@example.com"), await member.chat("Hello")];
  await addCrowd(shop.widget.id, 299, 0);
  const path = `/api/admin/workspaces/${shop.id}?moveTo=${heir.id}`;
  expect((await owner.delete(path)).body.error).toContain("1 widget and 300 visitors");
  await owner.must("DELETE", `${path}&withContents=true`);
  expect(await listIds("conversations", id)).toEqual([own.id]);
  expect(await findTraces(world, [visitor.id])).toEqual([]);
});

test("a reply outlives the member who wrote it, without their name", async () => {
  const { owner, shop } = await createScene();
  const [visitor, manager] = [await visit(shop, "Hello"), await shop.addMember("manager")];
  await manager.must("POST", `/api/inbox/${visitor.chatId}/messages`, { text: "From the desk" });
  await owner.must("DELETE", `/api/admin/members/${manager.id}`);
  await expect.poll(() => findTraces(world, [manager.id])).toEqual([]);
  const { messages } = await visitor.must("GET", `/api/conversations/${visitor.chatId}`);
  expect(messages.at(-1)).toMatchObject({ parts: [{ text: "From the desk" }], metadata: { author: "" } });
});

test("erasing a tenant leaves nothing of its visitors", async () => {
  const { slug, owner, shop } = await createScene();
  const email = `${unique("person")}@example.com`;
  const visitor = await visit(shop, "Hello", email);
  await owner.must("POST", `/api/inbox/${visitor.chatId}/messages`, { text: "From the desk" });
  await owner.must("POST", "/api/admin/erase", { password: PASSWORD, slug });
  await world.runJob("finish-erasures");
  expect(await findTraces(world, [email, visitor.id, visitor.chatId, shop.widget.id])).toEqual([]);
});
