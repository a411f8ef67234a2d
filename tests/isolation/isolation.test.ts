import { readFileSync } from "node:fs";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { renderDatabaseTypes } from "@/supabase/render-database-types";
import type { Rules } from "./define-rules";
import { listPages, listRoutes } from "./list-surface";
import { type Scene, startScene } from "./start-scene";
import { tryFunction, tryTable } from "./try-data-api";
import { tryRoute } from "./try-route";
import { tryDataApiUnpassed, tryRoutesUnpassed } from "./try-unpassed";
import { tryVisitorFunction, tryVisitorRoute } from "./try-visitor";

const files = import.meta.glob<Rules>("./rules/*.ts", { eager: true, import: "default" });
const features = Object.values(files);
const declared = (part: "routes" | "pages" | "tables" | "functions") =>
  features.flatMap((feature) => Object.keys(feature[part] ?? {})).sort();
const namesOf = (rows: Record<string, unknown>[]) => rows.map((row) => row.name).sort();

let scene: Scene;
beforeAll(async () => {
  scene = await startScene(features);
});
beforeEach(() => scene.stopBackgroundWork());
afterAll(() => scene?.world.close());

describe("everything has exactly one rule (see define-rules.ts)", () => {
  test("routes", () => expect(declared("routes")).toEqual(listRoutes().sort()));
  test("pages", () => expect(declared("pages")).toEqual(listPages().sort()));
  test("tables and views", () => expect(declared("tables")).toEqual(namesOf(scene.relations)));
  test("functions", () =>
    expect(declared("functions")).toEqual(namesOf(scene.functions.filter(({ schema }) => schema === "public"))));
});

describe("the catalogue", () => {
  test("every table has row security, and every view runs as its caller", () => {
    const open = scene.relations.filter(({ kind, secured, options }) =>
      kind === "v" ? !/security_invoker=(true|on)/.test(options.join()) : !secured,
    );
    expect(namesOf(open)).toEqual([]);
  });

  test("policies only let members select", async () => {
    const policies = await scene.world
      .sql`select distinct cmd, roles::text from pg_policies where schemaname = 'public'`;
    expect([...policies]).toEqual([{ cmd: "SELECT", roles: "{authenticated}" }]);
  });

  test("every function has an empty search path, and only declared ones are granted", () => {
    const all = scene.functions;
    expect(namesOf(all.filter(({ config }) => !config.includes('search_path=""')))).toEqual([]);
    expect(namesOf(all.filter(({ anon }) => anon))).toEqual([]);
    const granted = features.flatMap(({ functions = {}, helpers = [] }) => [
      ...helpers,
      ...Object.keys(functions).filter((name) => functions[name].granted),
    ]);
    expect(namesOf(all.filter(({ authenticated }) => authenticated))).toEqual(granted.sort());
    expect(namesOf(all.filter((f) => f.schema === "public" && f.authenticated && f.definer))).toEqual([]);
  });

  test("no table outside the public schema is open to a client", async () => {
    const open = await scene.world.sql`
      select c.oid::regclass::text as name from pg_class c, unnest(array['anon', 'authenticated']) role
      where relkind in ('r', 'p', 'v', 'm', 'f') and not relrowsecurity
        and relnamespace::regnamespace::text not in ('public', 'pg_catalog', 'information_schema')
        and has_schema_privilege(role, relnamespace, 'usage')
        and has_table_privilege(role, c.oid, 'select, insert, update, delete')`;
    expect(namesOf(open)).toEqual([]);
  });

  test("the database types match the migrations (run `npm run db:types`)", async () => {
    const committed = readFileSync(new URL("../../lib/core/infra/database.types.ts", import.meta.url), "utf8");
    expect(committed).toBe(await renderDatabaseTypes(scene.world.livery.project.SUPABASE_DB_URL));
  });
});

describe("across features", () => {
  test("the Data API serves no other schema", async () => {
    const targets = [
      ["vault", "GET", "decrypted_secrets"],
      ["vault", "GET", "secrets"],
      ["vault", "POST", "rpc/create_secret", { new_secret: "planted" }],
      ["auth", "GET", "users"],
      ["auth", "GET", "sessions"],
      ["auth", "GET", "refresh_tokens"],
      ["private", "POST", "rpc/my_member", {}],
      ["supabase_migrations", "GET", "schema_migrations"],
    ] as const;
    for (const person of [undefined, scene.victim.member, scene.victim.owner, scene.world.operator]) {
      for (const [schema, method, name, body] of targets) {
        const api = scene.dataApi(person);
        const headers = { "accept-profile": schema, "content-profile": schema };
        for (const reply of [
          await api.send(method, `/rest/v1/${name}`, body, headers),
          await api.send(method, `/rest/v1/${name.replace(/\w+$/, `${schema}.$&`)}`, body),
        ]) {
          expect(reply.status, `${schema}.${name}: ${reply.text}`).toBeGreaterThanOrEqual(400);
        }
      }
    }
  });

  test.each([
    ["models", "/v1/"],
    ["prompts", "/api/admin/prompt"],
  ])("an owner's API token for %s opens no route but those under %s", async (purpose, opened) => {
    const { owner, stranger } = scene.victim;
    const { token } = await owner.must("POST", "/api/tokens", { name: "Narrow", purpose });
    for (const [name, { allow }] of features.flatMap(({ routes = {} }) => Object.entries(routes))) {
      const [method, pattern] = name.split(" ");
      if (allow === "anyone" || pattern.startsWith(opened)) continue;
      const path = pattern.replace(/\[+[.\w]+\]+/g, owner.id);
      const { status } = await stranger.send(method, path, undefined, { authorization: `Bearer ${token}` });
      expect([403, (await stranger.send(method, path)).status], name).toContain(status);
    }
  });

  test("a visitor's token is nothing to the Data API", async () => {
    const { status, body } = await scene.dataApi(undefined).get("/rest/v1/messages", scene.victim.visitor.headers);
    // PostgREST refuses it, and Lite takes its holder for nobody.
    expect(status === 401 ? [] : body).toEqual([]);
  });

  test("Auth lets no client sign up or manage users", async () => {
    const before = await scene.snapshot();
    const account = { email: "new@example.test", password: "a long enough password" };
    for (const person of [undefined, scene.other.owner]) {
      const api = scene.dataApi(person);
      const user = `/auth/v1/admin/users/${scene.victim.owner.id}`;
      expect((await api.post("/auth/v1/signup", account)).status).toBeGreaterThanOrEqual(400);
      expect([(await api.put(user, account)).status, (await api.delete(user)).status]).toEqual([403, 403]);
    }
    expect(await scene.snapshot()).toEqual(before);
  });

  test("reads made at once by different callers each run as their own caller", async () => {
    const { victim, other } = scene;
    const callers = Array.from({ length: 30 }, () => [victim.member, other.member, undefined]).flat();
    const seen = await Promise.all(callers.map((person) => scene.dataApi(person).get("/rest/v1/tenants?select=id")));
    expect(seen.map(({ body }) => (Array.isArray(body) ? body : []))).toEqual(
      callers.map((person) => (person ? [{ id: scene.tenantOf(person) }] : [])),
    );
  });

  test("concurrent chats on two tenants each reach the provider with their own key and prompt only", async () => {
    const { victim, other, world } = scene;
    const turns = Array.from({ length: 10 }, (_, n) =>
      [victim, other].map((site) => ({ site, text: `${site.slug} says ${n}.` })),
    ).flat();
    const replies = await Promise.all(
      turns.map(({ site, text }) => site.colleague.chat(text, { model: "openai/gpt-4o" })),
    );
    for (const [index, { site, text }] of turns.entries()) {
      expect(replies[index].reply).toBe(`Echo: ${text}`);
      expect(replies[index].text).not.toContain(site.prompt);
      const sent = world.fake.requests().filter(({ messages }) => messages.at(-1)?.text === text);
      expect(sent).toMatchObject([
        { key: site.sharedKey.key, system: expect.stringContaining(site.prompt), messages: [{ text }] },
      ]);
      const stranger = site === victim ? other : victim;
      expect([...stranger.secrets.keys()].filter((secret) => JSON.stringify(sent).includes(secret))).toEqual([]);
    }
  });
});

describe("a session that has not passed its second factor reads nothing", () => {
  test("through any route or page", () => tryRoutesUnpassed(scene, features));
  test("through the Data API", () => tryDataApiUnpassed(scene, features));
});

for (const [file, feature] of Object.entries(files)) {
  describe(file.slice(2), () => {
    for (const [name, rule] of Object.entries(feature.tables ?? {}))
      test(`table ${name}`, () => tryTable(scene, name, rule));
    for (const [pattern, rule] of Object.entries(feature.pages ?? {})) {
      test(`page ${pattern}`, () => tryRoute(scene, { method: "GET", pattern, isPage: true, rule, feature }));
    }
    for (const [name, rule] of Object.entries(feature.routes ?? {})) {
      const [method, pattern] = name.split(" ");
      const target = { method, pattern, isPage: false, rule, feature };
      if (rule.allow !== "visitor") test(name, () => tryRoute(scene, target));
      if (rule.allow === "visitor" || rule.forVisitor)
        test(`${name}, for a visitor`, () => tryVisitorRoute(scene, target));
    }
    for (const [name, rule] of Object.entries(feature.functions ?? {})) {
      test(`function ${name}`, () =>
        (rule.actor === "visitor" ? tryVisitorFunction : tryFunction)(scene, name, rule, feature));
    }
  });
}

test("everyone who was refused was signed in throughout", async () => {
  for (const visitor of [scene.victim.visitor, scene.other.visitor, ...scene.otherVisitors])
    expect((await visitor.get("/api/conversations")).status, visitor.email).toBe(200);
  for (const person of [...scene.outsiders, ...scene.insiders, ...scene.rivals]) {
    expect((await person.get("/api/me")).status).toBe(200);
    expect((await scene.victim.stranger.at(person.hostname).get("/api/me", { cookie: person.cookie })).status).toBe(
      200,
    );
  }
});
