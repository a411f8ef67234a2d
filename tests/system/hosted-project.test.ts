import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Sql } from "postgres";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { openDatabase } from "@/cli/database/open-database";
import { listMigrations } from "@/supabase/migrate";
import { Client } from "@/tests/support/client";
import { type HostedProject, makeCertificates, startHostedProject } from "@/tests/support/hosted-project";
import { type Env, runCli, startLivery, waitFor } from "@/tests/support/livery";
import { type Handle, startProxy } from "@/tests/support/proxy";
import { reservePort } from "@/tests/support/reserve-port";
import { PASSWORD, preview, startWorld } from "@/tests/support/world";

let project: HostedProject;
let superuser: Sql;
let env: Env;
beforeAll(async () => {
  project = await startHostedProject();
  ({ superuser, env } = project);
});
afterAll(() => project.close());

const livery = (args: string[], more: Env = {}) => runCli(args, { ...env, ...more }).exited;

test("two instances start at once on an empty database, migrate it once as no superuser, and wait for the Data API", async () => {
  // PostgREST reads a new schema a moment after it is told to. Until then it answers from its old cache, or not at all.
  const staleAnswers = [404, 404, 404, 503, 503].map((status) =>
    Response.json({ code: status === 404 ? "PGRST202" : "PGRST002", message: "schema cache" }, { status }),
  );
  await using dataApi = await startProxy(
    env.SUPABASE_URL as string,
    (request, forward) => (request.url.includes("/rest/") && staleAnswers.shift()) || forward(request),
  );
  const start = () => startLivery({ env: { ...env, SUPABASE_URL: dataApi.url } });
  // Holding the lock until both wait for it makes sure that they meet.
  const { starts } = await superuser.begin(async (sql) => {
    await sql`select pg_advisory_xact_lock(hashtext('livery.migrate'))`;
    const starts = Promise.allSettled([start(), start()]);
    const waiting = () => sql`select from pg_locks where locktype = 'advisory' and not granted`;
    await waitFor("both to wait for the lock", async () => (await waiting()).length === 2);
    return { starts };
  });
  const outcomes = await starts;
  for (const outcome of outcomes) if (outcome.status === "fulfilled") onTestFinished(outcome.value.close);
  for (const outcome of outcomes) {
    if (outcome.status === "rejected") throw outcome.reason;
    expect((await new Client(outcome.value.port, "localhost").get("/api/health")).status).toBe(200);
  }
  expect(staleAnswers).toEqual([]);
  expect(await superuser`select from supabase_migrations.schema_migrations`).toHaveLength(listMigrations().length);
  expect(await superuser`select from tenants where is_root`).toHaveLength(1);
  const owners = await superuser`select distinct proowner::regrole::text as name from pg_proc
    where pronamespace::regnamespace::text in ('public', 'private', 'pgboss')`;
  expect(owners).toEqual([{ name: "hosted" }]);
});

test("the main job runs there, from joining to erasing the tenant", async () => {
  const world = await startWorld(env);
  onTestFinished(world.close);
  const agency = await world.createAgency();
  const { owner, slug } = agency;
  const [member, other] = [await agency.addMember(), await agency.addMember()];
  const secrets = () => superuser`select from vault.secrets`;
  await world.addKey(owner);
  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1_000_000 });
  for (const person of [member, other]) {
    await world.addKey(person, "openai", { path: "/api/api-keys" });
    const { id, reply } = await person.chat("Hello");
    expect(reply).toBe("Echo: Hello");
    expect((await person.get(`/api/conversations/${id}`)).text).toContain("Echo: Hello");
    expect((await owner.get(`/api/conversations/${id}`)).status).toBe(404);
  }
  expect(await secrets()).toHaveLength(3);
  const [rotated] = await world.sql`select replace_key_envelope(tenant_id, id, envelope, envelope) as worked
    from provider_keys, get_decrypted_provider_key(tenant_id, id) as envelope`;
  expect(rotated).toEqual({ worked: true });
  expect((await preview(owner, (await agency.addClient()).id)).id).toBe(owner.id);

  await waitFor(
    "the worker",
    async () => (await superuser`select from pgboss.version where cron_on is not null`).count,
  );
  const [doctor, backup] = await Promise.all([livery(["doctor"]), livery(["backup", join(project.dataDir, "backup")])]);
  for (const name of [
    "Database",
    "TLS",
    "Data API",
    "Job queue",
    "Operator",
    "Sign-ups",
    "Sign-in",
    "Sessions",
    "Passwords",
  ])
    expect(doctor.output).toMatch(new RegExp(`^ok +${name}`, "m"));
  expect(backup.code, backup.output).toBe(0);

  await owner.must("DELETE", `/api/admin/members/${member.id}`);
  await superuser.begin(async (sql) => {
    await sql`set local role auth_admin`;
    await sql`delete from auth.users where id = ${other.id}`;
  });
  for (const person of [member, other]) expect((await person.get("/api/me")).status).toBe(401);
  expect(await secrets()).toHaveLength(1);

  await owner.must("POST", "/api/admin/erase", { password: PASSWORD, slug });
  await expect.poll(() => superuser`select from tenants where id = ${agency.id}`).toHaveLength(0);
  expect(await secrets()).toHaveLength(0);
  expect(await superuser`select id from auth.users`).toEqual([{ id: world.operator.id }]);
});

test("a project's default grants leave visitors and members no way to write, and the server every function", async () => {
  const tables = await superuser`select relname, relrowsecurity as "isSecured",
      has_table_privilege('anon', oid, 'select, insert, update, delete, truncate')
        or has_table_privilege('authenticated', oid, 'insert, update, delete, truncate') as "isOpen"
    from pg_class where relnamespace = 'public'::regnamespace and relkind = 'r'`;
  expect(tables.length).toBeGreaterThan(10);
  expect(tables.filter(({ isSecured, isOpen }) => isOpen || !isSecured)).toEqual([]);
  const misgranted = await superuser`select proname from pg_proc where pronamespace = 'public'::regnamespace and (
    has_function_privilege('anon', oid, 'execute')
    or case when has_function_privilege('authenticated', oid, 'execute') then provolatile = 'v'
      else not has_function_privilege('service_role', oid, 'execute') end)`;
  expect(misgranted).toEqual([]);
});

describe("TLS", () => {
  const at = (query: string, host = "localhost") => `${env.SUPABASE_DB_URL?.replace("localhost", host)}?${query}`;
  /** The project lets its role in only over TLS, so a connection that opens is encrypted. */
  async function connectWith(SUPABASE_DB_URL: string, SUPABASE_DB_CA?: string) {
    await using database = await openDatabase({ SUPABASE_DB_URL, SUPABASE_DB_CA });
    const { ssl } = database.address;
    return ssl !== false && ssl.rejectUnauthorized ? "verified" : "unverified";
  }

  test("is used whenever the server offers it, and with a CA the server is verified, however the address spells it", async () => {
    const ca = env.SUPABASE_DB_CA as string;
    const text = readFileSync(ca, "utf8");
    for (const query of [
      "",
      "sslmode=prefer",
      "sslmode=require",
      "sslmode=no-verify",
      "sslmode=require&uselibpqcompat=true",
    ]) {
      expect(await connectWith(at(query)), query).toBe("unverified");
      expect(await connectWith(at(query), ca), query).toBe("verified");
    }
    for (const query of ["sslmode=verify-full", "sslmode=verify-ca", "ssl=true"]) {
      await expect(connectWith(at(query)), query).rejects.toThrow("Set SUPABASE_DB_CA");
      expect(await connectWith(at(query), text), query).toBe("verified");
      expect(await connectWith(at(`${query}&sslrootcert=${ca}`)), query).toBe("verified");
    }
    expect(await connectWith(at(""), text.replaceAll("\n", "\\n"))).toBe("verified");
    expect(await connectWith(at("sslmode=verify-ca", "127.0.0.1"), ca)).toBe("verified");
  });

  test("names each mistake", async () => {
    const ca = env.SUPABASE_DB_CA;
    const { ca: anotherCa } = makeCertificates(project.dataDir, "another");
    await expect(connectWith(at("sslmode=require"), anotherCa)).rejects.toThrow("certificate is not trusted");
    await expect(connectWith(at("", "127.0.0.1"), ca)).rejects.toThrow("certificate is not for 127.0.0.1");
    await expect(connectWith(at(""), "/no/such/file")).rejects.toThrow("SUPABASE_DB_CA must be a certificate");
    await expect(connectWith(at("sslmode=disable"), ca)).rejects.toThrow("turns TLS off");
    await expect(connectWith(at("sslmode=strict"))).rejects.toThrow("sslmode");
    await expect(connectWith(at("sslmode=disable"))).rejects.toThrow("no encryption");

    const address = { PORT: String(await reservePort()), LIVERY_BIND: "127.0.0.1" };
    const { code, output } = await livery(["start"], { ...address, SUPABASE_DB_CA: anotherCa });
    expect([code, output.trim()]).toEqual([
      1,
      expect.stringMatching(/\n\nThe database's certificate is not trusted.*$/),
    ]);
  });

  test("without the CA, both drivers connect with sslmode=require, and doctor warns", async () => {
    const { output } = await livery(["doctor"], { SUPABASE_DB_URL: at("sslmode=require"), SUPABASE_DB_CA: "" });
    expect(output).toMatch(/^warn +TLS .*unverified.*SUPABASE_DB_CA/m);
    expect(output).toMatch(/^(ok|note) +Job queue/m);
  });
});

describe("doctor", () => {
  const withoutHeader: Handle = (request, forward) => {
    request.headers.delete("x-site-workspace");
    return forward(request);
  };
  const cutLists: Handle = async (request, forward) => {
    const answer = await forward(request);
    return request.url.includes("list_trial_rows") ? Response.json((await answer.json()).slice(0, 500)) : answer;
  };
  const serveVault: Handle = async (request, forward) =>
    request.headers.get("accept-profile") === "vault"
      ? Response.json({ code: "PGRST205" }, { status: 404 })
      : forward(request);

  test.each([
    ["x-site-workspace header", withoutHeader],
    ["cuts lists at 500 rows", cutLists],
    ["serves the schema vault", serveVault],
  ])("finds a Data API that is set up wrongly: %s", async (finding, handle) => {
    await using dataApi = await startProxy(env.SUPABASE_URL as string, handle);
    const { code, output } = await livery(["doctor"], { SUPABASE_URL: dataApi.url });
    expect([code, output]).toEqual([1, expect.stringMatching(new RegExp(`^FAULT +Data API .*${finding}`, "m"))]);
  });

  test("warns of jobs that no worker takes", async () => {
    await superuser`update pgboss.version set cron_on = now() - interval '1 hour'`;
    await superuser`insert into pgboss.job (name, start_after) values ('send-mail', now() - interval '1 hour')`;
    expect((await livery(["doctor"])).output).toMatch(/^warn +Job queue .*: 1\. No worker is running/m);
  });
});
