// This file has a deployment of its own, because its whole database is searched, and the seeds open sign-up.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Rules } from "../isolation/define-rules";
import { seedSite } from "../isolation/seed-site";
import { waitFor } from "../support/livery";
import { download, findTraces } from "../support/traces";
import { PASSWORD, type Person, startWorld, type World } from "../support/world";

// The isolation rules leave a row in every table, so these tests grow with the schema.
const features = Object.values(import.meta.glob<Rules>("../isolation/rules/*.ts", { eager: true, import: "default" }));
const seedEverything = async () => (await seedSite(world, features)).site;

let world: World;
beforeAll(async () => {
  world = await startWorld();
});
afterAll(() => world?.close());

const addChats = (person: Person, count: number, idleDays: number) => world.sql`
  insert into conversations (id, tenant_id, member_id, workspace_id, title, updated_at)
  select gen_random_uuid(), tenant_id, id, workspace_id, 'Chat', now() - make_interval(days => ${idleDays})
  from members, generate_series(1, ${count}) where id = ${person.id}`;
const countChats = async (tenantId: string) =>
  (await world.sql`select from conversations where tenant_id = ${tenantId}`).length;

describe("export", () => {
  test("every table of a tenant is in private.exports or private.export_omissions", async () => {
    const forgotten = await world.sql`
      select c.relname from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attname = 'tenant_id'
      where c.relnamespace = 'public'::regnamespace and c.relkind in ('r', 'p')
        and c.relname not in (select table_name from private.exports union select table_name from private.export_omissions)`;
    expect([...forgotten]).toEqual([]);
  });

  test("no exported column is a credential", async () => {
    const exposed = await world.sql`
      select table_name, attname from private.exports join pg_attribute on attrelid = ('public.' || table_name)::regclass
      where attname ~ '(hash|secret|envelope|sealed|password)' and attname <> all (hidden_columns)`;
    expect([...exposed]).toEqual([]);
  });

  test("each export holds its reader's data, and nothing that they may not read", async () => {
    const [site, other] = await Promise.all([seedEverything(), seedEverything()]);
    const leaks = (text: string, audiences: string[]) =>
      [...site.secrets].filter(([secret, audience]) => text.includes(secret) && !audiences.includes(audience));

    const whole = await download(site.owner, "/api/admin/export");
    expect(leaks(whole.text, ["admin", "manager", "member", "visitor"])).toEqual([]);
    expect(whole.text).not.toContain(other.id);
    expect(whole.rows("tenants")).toMatchObject([{ name: site.name }]);
    expect(whole.rows("prompt_versions").map(({ body }) => body)).toContain(site.prompt);
    expect(whole.rows("provider_keys").map(({ id }) => id)).toContain(site.sharedKey.id);
    expect(whole.rows("domains")).not.toEqual([]);
    expect(whole.rows("audit_events").at(-1).action).toBe("tenant.exported");
    const [image] = await world.sql`select kind, png from brand_images where subject_id = ${site.id}`;
    expect(image.png.equals(whole.files[`brand_images/${image.kind}.png`])).toBe(true);

    const [picture] = await world.sql`select assistant_id, png from assistant_pictures where tenant_id = ${site.id}`;
    expect(picture.png.equals(whole.files[`assistant_pictures/${picture.assistant_id}.png`])).toBe(true);
    expect(whole.rows("assistants").map(({ id }) => id)).toContain(picture.assistant_id);
    expect(whole.rows("prompt_versions").map(({ assistant_id }) => assistant_id)).toContain(picture.assistant_id);
    expect(whole.rows("assistant_bases")).not.toEqual([]);
    const contents = await world.sql`select source_id, content from knowledge_contents where tenant_id = ${site.id}`;
    expect(contents.length).toBeGreaterThan(2);
    for (const { source_id, content } of contents) {
      const name = Object.keys(whole.files).find((path) => path.startsWith(`knowledge_contents/${source_id}`));
      expect(content.equals(whole.files[String(name)])).toBe(true);
    }

    const own = await download(site.member, "/api/me/export");
    expect(leaks(own.text, ["self", "person", "member"])).toEqual([]);
    expect(own.rows("members")).toMatchObject([{ email: site.member.email }]);
    expect(own.rows("messages")).not.toEqual([]);
    expect(leaks((await download(site.colleague, "/api/me/export")).text, ["member"])).toEqual([]);
  });

  test("a member gets every message of every branch, however many and however long", async () => {
    const { id, owner } = await world.createAgency();
    await world.addKey(owner);
    const odd = "NUL \0, half a pair \ud83d, 日本語";
    const chat = await owner.chat(odd);
    await world.sql`insert into messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts, created_at)
      select ${chat.id}, 'branch-' || n, ${id}, ${owner.id}, ${chat.messageId}, 'assistant',
        json_build_array(json_build_object('type', 'text', 'text', repeat('x', case when n % 200 = 0 then 1000000 else 5 end))), now()
      from generate_series(1, 1600) n`;
    const messages = (await download(owner, "/api/me/export")).rows("messages");
    expect([messages.length, new Set(messages.map((message) => message.id)).size]).toEqual([1602, 1602]);
    expect(messages[0].parts).toEqual([{ type: "text", text: odd }]);
  });
});

describe("deleting an account", () => {
  test("takes the password, and leaves no row of the member in any table", async () => {
    const { member, colleague, owner } = await seedEverything();
    const secrets = await world.sql`select secret_id from provider_keys where member_id = ${member.id}`;
    expect(secrets.length).toBeGreaterThan(0);
    expect((await member.post("/api/me/erase", { password: "wrong" })).body.details).toMatchObject([
      { field: "password" },
    ]);
    await member.must("POST", "/api/me/erase", { password: PASSWORD });

    expect(await findTraces(world, [member.id, ...secrets.map((row) => row.secret_id)])).toEqual([]);
    expect([(await member.get("/api/me")).status, (await colleague.get("/api/me")).status]).toEqual([401, 200]);
    expect((await owner.must("GET", "/api/admin/audit")).events[0]).toMatchObject({
      actor: member.email,
      action: "member.left",
    });
  });

  test("removal by an admin leaves no row either", async () => {
    const agency = await world.createAgency();
    const member = await agency.addMember();
    await world.addKey(agency.owner);
    await member.chat("hello");
    await agency.owner.must("DELETE", `/api/admin/members/${member.id}`);
    expect(await findTraces(world, [member.id])).toEqual([]);
    expect(await world.sql`select from usage_events where tenant_id = ${agency.id}`).toHaveLength(1);
  });

  test("two owners who leave at once leave one behind", async () => {
    const agency = await world.createAgency();
    const owners = [agency.owner, await agency.addMember("owner")];
    const replies = await Promise.all(owners.map((owner) => owner.post("/api/me/erase", { password: PASSWORD })));
    expect(replies.map(({ status }) => status).sort()).toEqual([204, 409]);
  });

  test("guessing the password is limited", async () => {
    const member = await (await world.createAgency()).addMember();
    const replies = await Promise.all(
      Array.from({ length: 11 }, () => member.post("/api/me/erase", { password: "wrong" })),
    );
    expect(replies.filter(({ status }) => status === 429)).toHaveLength(1);
  });
});

describe("erasing a tenant", () => {
  async function listIds(tenantId: string) {
    const rows = await world.sql`select id from members where tenant_id = ${tenantId}
      union select secret_id from provider_keys where tenant_id = ${tenantId}
      union select id from knowledge_sources where tenant_id = ${tenantId}`;
    return [tenantId, ...rows.map(({ id }) => id)];
  }
  const untilGone = (id: string) =>
    waitFor("the erasure", async () => (await world.sql`select from tenants where id = ${id}`).length === 0);

  test("takes the password and slug, works while suspended, and leaves no row, secret or user", async () => {
    const [site, other] = [await seedEverything(), await world.createAgency()];
    const { owner, slug } = site;
    await world.addKey(other.owner);
    const [domain] = await world.sql`select hostname from domains where tenant_id = ${site.id} and status = 'verified'`;
    const ids = [...(await listIds(site.id)), domain.hostname];
    expect(await findTraces(world, ids)).toEqual(
      expect.arrayContaining(["auth.users", "vault.secrets", "public.messages", "public.assistant_pictures"]),
    );
    // These two tables name no tenant.
    const [{ sets, segments }] = await world.sql`select
      array(select id from private.vector_sets where tenant_id = ${site.id})::text as sets,
      array(select id from knowledge_segments where tenant_id = ${site.id})::text as segments`;
    const findIndexes = async () => [
      ...(await world.sql`select
        exists (select from private.vectors where set_id = any (${sets}::text::bigint[])) as vectors,
        exists (select from private.postings where segment_id = any (${segments}::text::bigint[])) as postings`),
    ];
    expect(await findIndexes()).toEqual([{ vectors: true, postings: true }]);
    await world.operator.must("PUT", `/api/operator/agencies/${site.id}/suspension`, { reason: "Abuse" });
    expect((await owner.post("/api/admin/erase", { password: "wrong", slug })).status).toBe(400);
    expect((await owner.post("/api/admin/erase", { password: PASSWORD, slug: other.slug })).status).toBe(400);

    await owner.must("POST", "/api/admin/erase", { password: PASSWORD, slug: ` ${slug.toUpperCase()} ` });
    expect((await owner.get("/api/me")).body.code).toBe("unknown_host");
    await untilGone(site.id);
    expect(await findTraces(world, ids)).toEqual([]);
    expect(await findIndexes()).toEqual([{ vectors: false, postings: false }]);
    expect((await other.owner.chat("still here")).reply).toBe("Echo: still here");
    expect((await world.createAgency({ slug })).id).not.toBe(site.id);
  });

  test("an erasure that stopped half way is finished by the schedule", async () => {
    const { id, slug, owner } = await world.createAgency();
    await world.addKey(owner);
    await addChats(owner, 450, 0);
    const ids = await listIds(id);
    await world.sql`select begin_tenant_erasure(${id}, ${owner.id}, ${slug})`;
    await world.sql`select continue_tenant_erasure(${id})`;
    expect(await findTraces(world, ids)).not.toContain("vault.secrets");
    expect((await owner.get("/api/me")).status).toBeGreaterThanOrEqual(401);
    expect((await world.operator.delete(`/api/operator/agencies/${id}/suspension`)).status).toBe(404);
    await world.runJob("finish-erasures");
    expect(await findTraces(world, ids)).toEqual([]);
  });

  test("the operator's own tenant cannot be erased", async () => {
    expect((await world.operator.post("/api/admin/erase", { password: PASSWORD, slug: "root" })).status).toBe(403);
  });
});

describe("retention", () => {
  test("says how many chats would go, then deletes those alone, in batches", async () => {
    const [agency, untouched, suspended] = await Promise.all([
      world.createAgency(),
      world.createAgency(),
      world.createAgency(),
    ]);
    const member = await agency.addMember();
    await Promise.all([
      addChats(member, 450, 31),
      addChats(member, 2, 29),
      addChats(untouched.owner, 3, 900),
      addChats(suspended.owner, 4, 900),
    ]);
    await world.sql`update tenants set retention_days = 1, suspension_reason = 'Abuse' where id = ${suspended.id}`;
    expect(await agency.owner.must("GET", "/api/admin/retention/preview?days=30")).toEqual({ idleChats: 450 });
    for (const days of [0, -1, 1.5, 3651, "30", undefined])
      expect((await agency.owner.put("/api/admin/retention", { days })).status, String(days)).toBe(400);

    await agency.owner.must("PUT", "/api/admin/retention", { days: 30 });
    expect((await agency.stranger.get("/settings/data", { cookie: member.cookie })).text).toContain(
      "no new message for 30 days",
    );
    await world.runJob("delete-idle-chats");
    expect(await Promise.all([agency, untouched, suspended].map(({ id }) => countChats(id)))).toEqual([2, 3, 4]);

    await agency.owner.must("PUT", "/api/admin/retention", { days: null });
    await addChats(member, 1, 900);
    await world.sql`select delete_idle_chats(100)`;
    expect(await countChats(agency.id)).toBe(3);
  });
});
