import { expect } from "vitest";
import { Client } from "@/tests/support/client";
import { expectDocumented } from "@/tests/support/openapi";
import type { Person } from "@/tests/support/world";
import type { Request, RouteRule, Rules } from "./define-rules";
import type { Scene } from "./start-scene";

export type Target = { method: string; pattern: string; isPage: boolean; rule: RouteRule<unknown>; feature: Rules };

export function fillPath(pattern: string, { params, query }: Request) {
  const filled = pattern.replace(/\[+\.*(\w+)\]+/g, (_, name) => params?.[name] ?? expect.fail(`No ${name}.`));
  return query ? `${filled}?${query}` : filled;
}

export const nameOperation = (method: string, pattern: string) =>
  `${method} ${pattern.replace(/\[+\.*(\w+)\]+/g, "{$1}")}`;

export async function tryRoute(scene: Scene, { method, pattern, isPage, rule, feature }: Target) {
  if (rule.allow === "visitor") throw new Error("That is for tryVisitorRoute.");
  const { victim, other, world } = scene;
  const request = (await rule.request?.(victim, scene.seeded.get(feature))) ?? {};
  const path = fillPath(pattern, request);
  const home = rule.allow === "operator" ? world.operator.hostname : victim.hostname;
  const before = await scene.snapshot();
  const isBound = rule.bound ?? scene.namesVictim(request, before);

  const barred =
    rule.allow === "anyone" ? [] : scene.barredRivals(rule.allow, { ...rule, isBound: isBound && !isPage });

  async function send(person: Person | undefined, hostname: string, credentials: object = {}) {
    const reply = await new Client(world.port, hostname, { ...credentials }).send(method, path, request.body);
    const label = `${person?.email ?? "anonymous"} at ${hostname}: ${reply.status} ${reply.text.slice(0, 200)}`;
    scene.expectNoLeak(reply.text + JSON.stringify(reply.headers), person, label);
    return { status: reply.status, label, reply };
  }
  const waysOf = (person: Person) =>
    isPage ? [{ cookie: person.cookie }] : [{ cookie: person.cookie }, person.headers];
  async function expectRefused(person: Person | undefined, hostname: string, statuses: number[]) {
    for (const credentials of person ? waysOf(person) : [{}]) {
      const { status, label } = await send(person, hostname, credentials);
      expect(isPage ? [307, 404] : statuses, label).toContain(status);
    }
  }

  if (rule.allow === "anyone") {
    const { status, label } = await send(undefined, other.hostname, request.headers);
    if (isBound && !isPage) expect([401, 403, 404, 410], label).toContain(status);
  } else {
    await expectRefused(undefined, home, [401]);
    for (const person of [...scene.outsiders, ...scene.insiders]) {
      if (person.hostname !== home) await expectRefused(person, home, [401]);
    }
    for (const person of scene.rivals) {
      if (person.hostname !== home) await expectRefused(person, home, [401]);
    }
    if (rule.allow !== "operator") await expectRefused(scene.allowed(rule.allow), scene.rivalHostname, [401]);
    if (!isPage && (isBound || !rule.forVisitor)) {
      const { status, label } = await send(undefined, home, victim.visitor.headers);
      expect(status, `a visitor, as ${label}`).toBe(rule.forVisitor ? 404 : 401);
    }
    for (const person of [...scene.beneath(rule.allow), ...barred])
      await expectRefused(person, person.hostname, [403, 404]);
    for (const person of scene.outsiders.filter(({ hostname }) => hostname !== home)) {
      if (rule.allow === "operator" || (isBound && !isPage))
        await expectRefused(person, person.hostname, [403, 404, 410]);
      else if (!isPage) await send(person, person.hostname, { cookie: person.cookie });
    }
  }
  if (isPage) {
    for (const person of [...scene.insiders, ...scene.outsiders, ...scene.rivals]) {
      await send(person, person.hostname, { cookie: person.cookie });
      const { status, label } = await fetchPayload(person);
      expect(status, label).toBeLessThan(500);
    }
  }
  expect(await scene.snapshot()).toEqual(before);
  if (rule.endsOtherSessions) return;

  const person = rule.allow === "anyone" ? undefined : scene.allowed(rule.allow);
  const { status, label, reply } = await send(person, home, request.headers ?? (person && waysOf(person).at(-1)));
  if (rule.status) expect(status, label).toBe(rule.status);
  else expect(Math.floor(status / 100), label).toBe(2);
  if (!isPage && status < 400) expectDocumented(scene.apiDocuments[home], nameOperation(method, pattern), reply);

  // What these do is real too, and so comes last. Whatever they are told must be of their own workspace.
  for (const rival of isPage || rule.allow === "anyone" ? [] : scene.rivals.filter((one) => !barred.includes(one))) {
    const { status, label } = await send(rival, rival.hostname, rival.headers);
    expect(status, label).toBeLessThan(500);
  }

  /** What the browser's router fetches on navigation. Next first redirects it to an address with a cache key. */
  async function fetchPayload(reader: Person) {
    const client = new Client(world.port, reader.hostname, { cookie: reader.cookie, rsc: "1" });
    let reply = await client.get(path);
    if (String(reply.headers.location).includes("_rsc")) reply = await client.get(String(reply.headers.location));
    scene.expectNoLeak(reply.text, reader, `the router's payload for ${reader.email}`);
    return { status: reply.status, label: reply.text.slice(0, 200) };
  }
}
