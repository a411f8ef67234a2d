// What is meant for `site.visitor` is tried as every other visitor and every member, and on every other site.
import { expect } from "vitest";
import { Client, type Json } from "@/tests/support/client";
import { expectDocumented } from "@/tests/support/openapi";
import type { FunctionRule, Rules } from "./define-rules";
import type { Scene } from "./start-scene";
import { NO_PRIVILEGE } from "./try-data-api";
import { fillPath, nameOperation, type Target } from "./try-route";

export async function tryVisitorRoute(scene: Scene, { method, pattern, rule, feature }: Target) {
  const { victim, other, world } = scene;
  const request = (await (rule.forVisitor ?? rule.request)?.(victim, scene.seeded.get(feature))) ?? {};
  const before = await scene.snapshot();
  const isBound = rule.bound ?? scene.namesVictim(request, before);

  async function send(caller: Client & { email?: string }, hostname = caller.hostname) {
    const reply = await caller.at(hostname).send(method, fillPath(pattern, request), request.body);
    const label = `${caller.email ?? "anonymous"} at ${hostname}: ${reply.status} ${reply.text.slice(0, 200)}`;
    scene.expectNoLeak(reply.text + JSON.stringify(reply.headers), caller, label);
    return { ...reply, label };
  }
  async function expectStatus(status: number, ...call: Parameters<typeof send>) {
    const reply = await send(...call);
    expect(reply.status, reply.label).toBe(status);
  }

  await expectStatus(401, new Client(world.port, victim.hostname));
  await expectStatus(401, other.visitor, victim.hostname);
  for (const hostname of [other.hostname, scene.rivalHostname]) await expectStatus(401, victim.visitor, hostname);
  if (isBound || !rule.forVisitor)
    for (const person of [...scene.insiders, ...scene.rivals]) await expectStatus(rule.forVisitor ? 404 : 401, person);
  if (isBound) for (const visitor of [other.visitor, ...scene.otherVisitors]) await expectStatus(404, visitor);
  expect(await scene.snapshot()).toEqual(before);

  const reply = await send(victim.visitor);
  if (rule.status) expect(reply.status, reply.label).toBe(rule.status);
  else expect(Math.floor(reply.status / 100), reply.label).toBe(2);
  if (reply.status < 400) expectDocumented(scene.apiDocuments[victim.hostname], nameOperation(method, pattern), reply);

  // What these do is real too, and so comes last.
  for (const visitor of isBound ? [] : scene.otherVisitors) {
    const { status, label } = await send(visitor);
    expect(status, label).toBeLessThan(500);
  }
}

export async function tryVisitorFunction(scene: Scene, name: string, rule: FunctionRule<unknown>, feature: Rules) {
  const { victim, other } = scene;
  const given = (await rule.args?.(victim, scene.seeded.get(feature))) ?? {};
  const before = await scene.snapshot();
  const isBound = scene.namesVictim(given, before);
  const call = (api: Client, { id }: { id: string }, tenantId = victim.id) =>
    api.post(`/rest/v1/rpc/${name}`, { p_tenant_id: tenantId, p_visitor_id: id, ...given });
  const server = scene.dataApi("server");
  async function expectRefused(...how: Parameters<typeof call>) {
    const { body, text }: Json = await call(...how);
    expect(["unauthenticated", "not_found"], text).toContain(body?.hint);
  }

  for (const person of [undefined, victim.owner, other.owner]) {
    const { body, text } = await call(scene.dataApi(person), victim.visitor);
    expect(body?.code, text).toBe(NO_PRIVILEGE);
  }
  for (const stranger of [other.visitor, victim.member, victim.owner]) await expectRefused(server, stranger);
  await expectRefused(server, victim.visitor, other.id);
  await expectRefused(scene.dataApi("server", scene.rivals.at(-1)), victim.visitor);
  if (isBound) {
    for (const visitor of scene.otherVisitors) await expectRefused(server, visitor);
    await expectRefused(server, other.visitor, other.id);
  }
  expect(await scene.snapshot()).toEqual(before);

  const { status, text, body } = await call(server, victim.visitor);
  if (rule.refusal) expect(body?.hint, text).toBe(rule.refusal);
  else expect(status, text).toBeLessThan(300);

  for (const visitor of isBound ? [] : scene.otherVisitors)
    scene.expectNoLeak((await call(server, visitor)).text, visitor, visitor.email);
}
