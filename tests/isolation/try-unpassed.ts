import { expect } from "vitest";
import type { Request, Rules } from "./define-rules";
import type { Scene } from "./start-scene";
import { NO_PRIVILEGE } from "./try-data-api";
import { fillPath } from "./try-route";

/** While `work` runs, everyone inside has a second factor that their session has not passed. */
async function whileUnpassed<Result>({ world, insiders, rivals }: Scene, work: () => Promise<Result>) {
  const ids = [...insiders, ...rivals, world.operator].map(({ id }) => id);
  await world.sql`
    insert into second_factors (tenant_id, member_id, sealed_id, is_confirmed)
    select tenant_id, id, gen_random_uuid(), true from members where id in ${world.sql(ids)}`;
  return work().finally(() => world.sql`delete from second_factors where member_id in ${world.sql(ids)}`);
}

/** Each route and page, as the person whom it would otherwise serve. */
export async function tryRoutesUnpassed(scene: Scene, features: Rules[]) {
  const { victim } = scene;
  for (const feature of features) {
    const pages = Object.entries(feature.pages ?? {}).map(([path, rule]) => [`PAGE ${path}`, rule] as const);
    for (const [name, { allow, request }] of [...Object.entries(feature.routes ?? {}), ...pages]) {
      if (allow === "anyone" || allow === "visitor" || name === "POST /api/auth/code") continue;
      const [method, pattern] = name.split(" ");
      const person = scene.allowed(allow);
      async function send({ body, ...request }: Request) {
        const path = request.params
          ? fillPath(pattern, request)
          : pattern.replace(/\[+[.\w]+\]+/g, person.id) + (request.query ? `?${request.query}` : "");
        return whileUnpassed(scene, () =>
          person.send(method.replace("PAGE", "GET"), path, body, { cookie: person.cookie }),
        );
      }
      let reply = await send({});
      // A few routes read their input before their session is checked.
      if (reply.status === 400 && request) reply = await send(await request(victim, scene.seeded.get(feature)));
      scene.expectNoLeak(reply.text, undefined, name);
      const toSignIn = [307, expect.stringMatching(/^\/sign-in(\?next=[^&]+)?$/)];
      if (method === "PAGE") expect([reply.status, reply.headers.location], name).toEqual(toSignIn);
      else expect([reply.status, reply.text], name).toEqual([401, expect.stringContaining("code_required")]);
    }
  }
}

export function tryDataApiUnpassed(scene: Scene, features: Rules[]) {
  const granted = features.flatMap((feature) =>
    Object.entries(feature.functions ?? {}).flatMap(([name, rule]) => (rule.granted ? { name, rule, feature } : [])),
  );
  return whileUnpassed(scene, async () => {
    for (const person of [scene.victim.owner, scene.victim.member, scene.rivals[0]]) {
      const api = scene.dataApi(person);
      for (const { name } of scene.relations) {
        const { body } = await api.get(`/rest/v1/${name}`);
        expect(body.code === NO_PRIVILEGE ? [] : body, name).toEqual([]);
      }
      for (const { name, rule, feature } of granted) {
        const { text } = await api.post(
          `/rest/v1/rpc/${name}`,
          (await rule.args?.(scene.victim, scene.seeded.get(feature))) ?? {},
        );
        expect(text, name).toMatch(/^(null|\[\])?$/);
      }
    }
  });
}
