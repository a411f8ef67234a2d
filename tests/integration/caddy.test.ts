import { spawn } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Agent, type Dispatcher, request } from "undici";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { findFreePort } from "@/supabase/embedded/listen-on-loopback";
import { readUiStream, turnBody } from "@/tests/support/client";
import { findCaddy } from "@/tests/support/find-caddy";
import { capture, makeDataDir, waitFor } from "@/tests/support/livery";
import { PASSWORD, startWorld, type World } from "@/tests/support/world";

const home = makeDataDir();
let world: World;
let caddy: ReturnType<typeof capture>;
let ports: { http: number; https: number };
let ca: string;

beforeAll(async () => {
  const program = findCaddy();
  if (!program) throw new Error("This test needs Caddy on the PATH.");
  ports = { http: await findFreePort(), https: await findFreePort() };
  world = await startWorld({ LIVERY_TRUST_PROXY: "true", LIVERY_ROOT_URL: `https://operator.test:${ports.https}` });
  const options = [
    "admin off",
    "local_certs",
    "skip_install_trust",
    "default_bind 127.0.0.1",
    `http_port ${ports.http}`,
    `https_port ${ports.https}`,
  ];
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_DATA_HOME: home,
    XDG_CONFIG_HOME: home,
    LIVERY_UPSTREAM: `127.0.0.1:${world.port}`,
    CADDY_GLOBAL_OPTIONS: options.join("\n"),
  };
  caddy = capture(
    spawn(program, ["run", "--config", join(PROJECT_ROOT, "deploy/Caddyfile")], { env: { ...env, NODE_ENV: "test" } }),
  );
  await waitFor("Caddy to start", () => {
    if (caddy.child.exitCode !== null) throw new Error(`Caddy did not start:\n${caddy.output()}`);
    return caddy.output().includes("serving initial configuration");
  });
  ca = readFileSync(join(home, "caddy/pki/authorities/local/root.crt"), "utf8");
});
afterAll(async () => {
  caddy?.child.kill("SIGKILL");
  await Promise.all([caddy?.exited, world?.close()]);
  rmSync(home, { recursive: true, force: true });
});

/** Trusts Caddy's authority alone, and checks that the certificate is for this name. */
function visit(hostname: string, path: string, body?: object, headers: Record<string, string> = {}) {
  const dispatcher: Dispatcher = new Agent({ connect: { ca, servername: hostname }, pipelining: 0 });
  return request(`https://127.0.0.1:${ports.https}${path}`, {
    dispatcher,
    method: body ? "POST" : "GET",
    headers: { host: `${hostname}:${ports.https}`, "content-type": "application/json", ...headers },
    body: body && JSON.stringify(body),
  });
}

test("serves a verified domain, a subdomain and the root domain over HTTPS", async () => {
  const [agency, other] = [await world.createAgency(), await world.createAgency()];
  const { hostname, url } = await world.addDomain(agency.owner);
  for (const name of [hostname, agency.hostname]) {
    const page = await visit(name, "/sign-in", undefined, { "x-forwarded-host": other.hostname });
    expect(await page.body.text()).toContain(agency.name);
  }
  expect(await (await visit("operator.test", "/api/health")).body.json()).toEqual({ status: "ok" });
  const signedIn = await visit(
    hostname,
    "/api/auth/sign-in",
    { email: agency.owner.email, password: PASSWORD },
    { origin: url },
  );
  expect(signedIn.statusCode).toBe(200);
  expect(String(signedIn.headers["set-cookie"])).toMatch(/; Secure/i);
  expect((await visit(hostname, `/api/tls/ask?domain=${hostname}`)).statusCode).toBe(404);
  const plain = await agency.visitor.at(hostname, ports.http).get("/sign-in");
  expect(plain).toMatchObject({ status: 308, headers: { location: expect.stringMatching(`^https://${hostname}`) } });
});

test("passes on a reply's first words while the provider holds back the rest", async () => {
  const { owner } = await world.createAgency();
  const { hostname } = await world.addDomain(owner);
  const gate = Promise.withResolvers<void>();
  world.fake.script((await world.addKey(owner)).key, {
    text: "one two three four",
    holdAfter: { tokens: 2, until: gate.promise },
  });
  const { body } = await visit(hostname, "/api/chat", turnBody("count", { model: "openai/gpt-4o" }), {
    ...owner.headers,
    "accept-encoding": "gzip",
  });
  let raw = "";
  body.on("data", (bytes) => {
    raw += bytes;
  });
  await expect.poll(() => readUiStream(raw).reply.trim()).toBe("one two");
  gate.resolve();
  await expect.poll(() => readUiStream(raw).reply).toBe("one two three four");
});

test("has no certificate for a stranger or a mere claim, and gets one once the claim is proved", async () => {
  const { owner } = await world.createAgency();
  const claim = await owner.must("POST", "/api/admin/domains", { hostname: "chat.unproved.test" });
  for (const name of [claim.hostname, "stranger.test", "nobody.operator.test"])
    await expect(visit(name, "/api/health"), name).rejects.toMatchObject({
      code: "ERR_SSL_TLSV1_ALERT_INTERNAL_ERROR",
    });
  world.dns.publish(claim.records);
  await owner.must("POST", `/api/admin/domains/${claim.id}/check`);
  expect((await visit(claim.hostname, "/api/health")).statusCode).toBe(200);
});
