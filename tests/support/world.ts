import { randomBytes } from "node:crypto";
import type { Sql } from "postgres";
import { Client, cookiesOf, type Reply } from "./client";
import { startFakeDns } from "./fake-dns";
import { type KeyOptions, startFakeProvider, type Vendor } from "./fake-provider";
import { type Env, type LiveryOptions, startLivery, waitFor } from "./livery";
import { startMailbox } from "./mailbox";
import { startMcpHost } from "./mcp-servers";
import { startWebsite } from "./website";

export const PASSWORD = "correct horse battery";

export type Person = Client & { id: string; email: string; workspaceId: string; token: string; cookie: string };
export type World = Awaited<ReturnType<typeof startWorld>>;
export type Agency = Awaited<ReturnType<World["createAgency"]>>;

export const unique = (prefix: string) => `${prefix}${randomBytes(4).toString("hex")}`;

/** Whoever a reply has signed in. They then call with a bearer token; pages need their `cookie`. */
async function toPerson(stranger: Client, reply: Reply): Promise<Person> {
  if (reply.status >= 300) throw new Error(`Signing in gave ${reply.status}: ${reply.text}`);
  const client = stranger.withToken(reply.body.accessToken);
  const { id, workspaceId, email } = await client.must("GET", "/api/me");
  return Object.assign(client, { id, workspaceId, email, token: reply.body.accessToken, cookie: cookiesOf(reply) });
}

/** Spends an invitation link. */
export async function join(port: number, link: string, email?: string): Promise<Person> {
  const { hostname, pathname } = new URL(link);
  const stranger = new Client(port, hostname);
  const acceptance = { token: pathname.split("/").at(-1), name: "Test Account", password: PASSWORD, email };
  return toPerson(stranger, await stranger.post("/api/auth/join", acceptance));
}

/** The same person, with a session that is made on another host. */
export async function signInAt({ port, email }: Person, hostname: string): Promise<Person> {
  const stranger = new Client(port, hostname);
  return toPerson(stranger, await stranger.post("/api/auth/sign-in", { email, password: PASSWORD }));
}

/** An admin, viewing a client's site as its members see it. */
export async function preview(admin: Client, workspaceId: string): Promise<Person> {
  const { hostname, hash } = new URL((await admin.must("POST", `/api/admin/workspaces/${workspaceId}/preview`)).url);
  const stranger = new Client(admin.port, hostname);
  const cookie = cookiesOf(await stranger.post("/api/auth/arrive", { token: hash.slice(1) }));
  return toPerson(stranger, await stranger.post("/api/auth/refresh", undefined, { cookie }));
}

/** New passwords get bcrypt's lowest cost. At the real one, making accounts is most of what a test does. */
const cheapenPasswords = (sql: Sql) =>
  sql.unsafe(`
    alter function extensions.gen_salt(text, int) rename to gen_salt_at_cost;
    create function extensions.gen_salt(text, int) returns text return extensions.gen_salt_at_cost($1, 4)`);

/**
 * A deployment with its operator, whose every provider is the fake one. `env` may depend on the fake. Most tests need
 * no deployment of their own, and import the one in shared-world.ts.
 */
export async function startWorld(
  env: Env | ((fake: Awaited<ReturnType<typeof startFakeProvider>>) => Env) = {},
  { run }: Pick<LiveryOptions, "run"> = {},
) {
  const fake = await startFakeProvider();
  const mailbox = await startMailbox();
  const dns = await startFakeDns();
  // A host is crawled slowly, so tests that run side by side take one each.
  const [website, websites] = [await startWebsite(), await Promise.all(Array.from({ length: 8 }, startWebsite))];
  const mcp = await startMcpHost();
  const privateHosts = [`127.0.0.1:${fake.port}`, ...mcp.hosts, ...[website, ...websites].map(({ host }) => host)];
  const settings = {
    ...dns.env,
    ...fake.env,
    ...mailbox.env,
    LIVERY_PRIVATE_ENDPOINTS: privateHosts.join(),
    LIVERY_CHAT_RATE_PER_MINUTE: "100000",
    CRON_SECRET: unique("scheduler-"),
    ...(typeof env === "function" ? env(fake) : env),
  };
  let livery = await startLivery({ env: settings, run });
  const { port, dataDir } = livery;
  const operator = await join(port, livery.setupLink as string, "operator@example.test");
  if (!("SUPABASE_URL" in settings)) await cheapenPasswords(livery.sql);

  /** What a vendor's form asks for besides the key. */
  const configFor = (vendor: Vendor) =>
    ({
      azure: { endpoint: "test-resource", deployments: ["chat-prod"] },
      bedrock: { region: "us-east-1" },
      compatible: { provider: "openai-compatible", keyName: "Local", baseUrl: fake.baseUrl("compatible") },
    })[vendor as string] ?? {};

  /** Issues a key at the fake provider and saves it, unchecked, by default to the tenant's pool. */
  async function addKey(
    who: Client,
    vendor: Vendor = "openai",
    options: KeyOptions & { path?: string; body?: object } = {},
  ) {
    const key = fake.issueKey(vendor, options);
    const body = { provider: vendor, key, validate: false, ...configFor(vendor), ...options.body };
    const saved = await who.must("POST", options.path ?? "/api/admin/api-keys", body);
    return { key, id: saved.id as string, provider: saved.provider as string };
  }

  async function createAgency(details: { slug?: string; name?: string; plan?: string; primaryColor?: string } = {}) {
    const { slug = unique("t"), name = `Agency ${slug}` } = details;
    const { id, ownerUrl } = await operator.must("POST", "/api/operator/agencies", {
      ...details,
      slug,
      name,
      ownerEmail: `owner@${slug}.test`,
    });
    const owner = await join(port, ownerUrl);
    async function addMember(role = "member", details: { email?: string; workspaceId?: string } = {}) {
      const invitation = { email: `${unique(role)}@${slug}.test`, role, mail: false, ...details };
      return join(port, (await owner.must("POST", "/api/admin/invitations", invitation)).url);
    }
    return {
      id: id as string,
      slug,
      name,
      owner,
      hostname: owner.hostname,
      stranger: new Client(port, owner.hostname),
      addMember,
      /** A workspace with a site and a name of its own. Its members join on that site. */
      async addClient(more: object = {}) {
        const client = { slug: unique("c"), name: unique("Client ") };
        const created = await owner.must("POST", "/api/admin/workspaces", {
          ...client,
          brand: { name: client.name },
          ...more,
        });
        const [workspaceId, hostname] = [created.id as string, `${client.slug}.localhost`];
        return {
          ...client,
          id: workspaceId,
          hostname,
          stranger: new Client(port, hostname),
          addMember: (role = "member", email = `${unique(role)}@${client.slug}.test`) =>
            addMember(role, { workspaceId, email }),
        };
      },
    };
  }

  return {
    fake,
    mailbox,
    dns,
    website,
    websites,
    mcp,
    port,
    operator,
    settings,
    get livery() {
      return livery;
    },
    get sql() {
      return livery.sql;
    },
    configFor,
    addKey,
    createAgency,
    /** Runs a scheduled job once, as a scheduler would, and throws unless it worked. */
    async runJob(job: string) {
      await new Client(port, "localhost").withToken(settings.CRON_SECRET).must("GET", `/api/cron/${job}`);
    },
    /** For tests that a job started by the clock would disturb. `runJob` still runs it. */
    async unschedule(job: string) {
      await waitFor(
        `${job} to be scheduled`,
        async () => (await livery.sql`delete from pgboss.schedule where name = ${job}`).count,
      );
      await livery.sql`delete from pgboss.job where name = ${job} or data ->> 'name' = ${job}`;
    },
    /** Claims a domain, publishes the records that the product asks for, and has it checked. */
    async addDomain(admin: Client, hostname = `chat.${unique("d")}.test`) {
      const { id, records } = await admin.must("POST", "/api/admin/domains", { hostname });
      dns.publish(records);
      return admin.must("POST", `/api/admin/domains/${id}/check`);
    },
    /** On the same port and data, so that clients and their tokens go on working. */
    async restart(more: LiveryOptions["env"] = {}, signal?: NodeJS.Signals) {
      await livery.stop(signal);
      livery = await startLivery({ env: { ...settings, ...more }, port, dataDir });
    },
    /** A second app instance on the same database. The caller closes it. */
    startInstance: (more: Env = {}) => startLivery({ env: { ...settings, ...livery.project, ...more }, run }),
    async close() {
      await livery.close();
      for (const site of [website, ...websites]) site.close();
      await Promise.all([fake.close(), mailbox.close(), dns.close(), mcp.close()]);
    },
  };
}

/** A deployment for many tests. No job runs by the clock, and a second instance does not bring the schedule back. */
export async function startSharedWorld(): Promise<World> {
  const world = await startWorld();
  for (const { name } of await world.sql`select name from pgboss.schedule`) await world.unschedule(name);
  const { startInstance } = world;
  return Object.assign(world, {
    startInstance: (more: Env = {}) => startInstance({ LIVERY_WORKER: "false", ...more }),
    restart: () =>
      Promise.reject(new Error("A shared deployment is never restarted. Use startInstance or startWorld.")),
  });
}
