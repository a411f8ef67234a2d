import { expect } from "vitest";
import type { Json } from "@/tests/support/client";
import type { Person } from "@/tests/support/world";
import type { FunctionRule, Reader, Rules, TableRule } from "./define-rules";
import type { Rival } from "./seed-rivals";
import type { Visitor } from "./seed-visitor";
import { type Scene, sessionOf, tenantColumnOf } from "./start-scene";

export const NO_PRIVILEGE = "42501";

function mayRead({ read }: TableRule, row: Json, reader: Reader) {
  if (typeof read === "function") return read(row, reader);
  const member = reader.isAdmin || !row.workspace_id || reader.workspaceIds.includes(row.workspace_id);
  return { nobody: false, member, self: row.member_id === reader.id && !reader.siteId, admin: reader.isAdmin }[read];
}

async function describeReader({ world }: Scene, person: Rival): Promise<Reader & { tenantId: string }> {
  const [{ tenant_id, role, places }] = await world.sql`
    select tenant_id, role, array(select workspace_id from workspace_members where member_id = m.id) as places
    from members m where id = ${person.id}`;
  const { siteId } = person;
  const rights = { isAdmin: role !== "member" && !siteId, workspaceIds: siteId ? [siteId] : places };
  return { ...person, ...rights, tenantId: tenant_id } as Reader & { tenantId: string };
}

export async function tryTable(scene: Scene, name: string, rule: TableRule) {
  const { victim, world } = scene;
  const column = tenantColumnOf(rule);
  const { kind, writable, ids } = scene.relations.find((table) => table.name === name) as Json;
  const all = (await world.sql`select to_jsonb(t) as row from ${world.sql(name)} t`).map(({ row }) => row);
  const [sample] = all.filter((row) => !column || row[column] === victim.id);
  expect(sample, `The seed must leave the tenant a row in ${name}.`).toBeDefined();
  const identify = (rows: Json[]) => rows.map((row) => ids.map((id: string) => row[id]).join()).sort();
  const copy = Object.fromEntries(writable.map((field: string) => [field, sample[field]]));
  const key = column ?? writable[0];
  const target = `/rest/v1/${name}?${key}=eq.${sample[key]}`;
  const before = await scene.snapshot();

  for (const person of [undefined, ...scene.outsiders, ...scene.insiders, ...scene.rivals]) {
    const api = scene.dataApi(person);
    const label = person?.email ?? "anonymous";
    const reader = person && (await describeReader(scene, person));
    const due = reader
      ? all.filter((row) => (!column || row[column] === reader.tenantId) && mayRead(rule, row, reader))
      : [];
    const read = await api.get(`/rest/v1/${name}`);
    expect(identify(read.body.code === NO_PRIVILEGE ? [] : read.body), label).toEqual(identify(due));
    scene.expectNoLeak(read.text, person, label);

    const inserted = await api.post(`/rest/v1/${name}`, copy);
    if (kind === "v") expect(inserted.status, label).toBeGreaterThanOrEqual(400);
    else expect(inserted.body?.code, `${label}: ${inserted.text}`).toBe(NO_PRIVILEGE);
    await api.post(`/rest/v1/${name}`, copy, { prefer: "resolution=merge-duplicates" });
    for (const reply of [await api.patch(target, { [key]: sample[key] }), await api.delete(target)]) {
      if (kind !== "v") expect([200, 204, 401, 403], `${label}: ${reply.text}`).toContain(reply.status);
    }
  }
  expect(await scene.snapshot()).toEqual(before);
}

export async function tryFunction(scene: Scene, name: string, rule: FunctionRule<unknown>, feature: Rules) {
  const { victim, other } = scene;
  const { actor } = rule;
  if (actor === "visitor") throw new Error("That is for tryVisitorFunction.");
  const { args: names } = scene.functions.find((f) => f.schema === "public" && f.name === name) as Json;
  const given = (await rule.args?.(victim, scene.seeded.get(feature))) ?? {};
  const checksActor = actor !== "server" && actor !== "deployment";
  const rightful = checksActor ? scene.allowed(actor) : victim.member;
  if (names.includes("p_actor_id")) expect(checksActor, "It takes an actor, so it must check them.").toBe(true);
  if (names.includes("p_tenant_id")) expect(actor, "It takes a tenant, so it must keep to it.").not.toBe("deployment");

  function call(caller: Person | "server" | undefined, person: Person, tenantId = victim.id) {
    const actorName = names.includes("p_actor_id") ? "p_actor_id" : "p_member_id";
    const known = Object.entries({ p_tenant_id: tenantId, [actorName]: person.id, p_session_id: sessionOf(person) });
    const args = { ...Object.fromEntries(known.filter(([key]) => names.includes(key))), ...given };
    return scene.dataApi(caller, person).post(`/rest/v1/rpc/${name}`, args);
  }
  async function expectRefused(person: Person, tenantId?: string) {
    const { body, text } = await call("server", person, tenantId);
    expect(["unauthenticated", "forbidden", "not_found"], `${person.email}: ${text}`).toContain(body?.hint);
  }
  /** With the rightful member's session, so that it is the actor who is refused. */
  const asVisitor = ({ id, email }: Visitor) => ({ ...rightful, id, email }) as Person;
  const before = await scene.snapshot();
  const isBound = scene.namesVictim(given, before);
  const barred = checksActor ? scene.barredRivals(actor, { ...rule, isBound }) : scene.rivals;

  for (const person of [undefined, ...scene.outsiders, ...scene.insiders, ...scene.rivals]) {
    const { body, text } = await call(person, rightful);
    scene.expectNoLeak(text, person, person?.email ?? "anonymous");
    if (!rule.granted || !person) expect(body?.code, text).toBe(NO_PRIVILEGE);
  }
  if (checksActor && !rule.granted) {
    for (const person of [...scene.outsiders, ...scene.beneath(actor), ...barred])
      if (person !== rightful) await expectRefused(person);
    if (isBound || !rule.takesVisitors) await expectRefused(asVisitor(scene.otherVisitors[0]));
    if (!rule.takesVisitors) await expectRefused(asVisitor(victim.visitor));
    if (actor !== "operator") await expectRefused(rightful, other.id);
    if (isBound) await expectRefused(other.owner, other.id);
  } else if (actor === "server") {
    scene.expectNoLeak((await call("server", other.member, other.id)).text, undefined, "for another tenant");
  }
  expect(await scene.snapshot()).toEqual(before);

  const { status, text, body } = await call(rule.granted ? rightful : "server", rightful);
  if (rule.refusal) expect(body?.hint, text).toBe(rule.refusal);
  else expect(status, text).toBeLessThan(300);
  if (rule.granted) expect(text).not.toMatch(/^(null|\[\])?$/);

  for (const rival of scene.rivals.filter((one) => !barred.includes(one))) {
    // The server is given sealed keys and prompts, which it keeps to itself.
    const answer = (await call("server", rival)).text.replaceAll(victim.prompt, "");
    scene.expectNoLeak(answer, rival, rival.email);
  }
}
