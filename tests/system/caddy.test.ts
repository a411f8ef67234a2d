import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Caddy, startCaddy } from "@/tests/support/caddy";
import { readUiStream, turnBody } from "@/tests/support/client";
import { startFakeVercel } from "@/tests/support/fake-vercel";
import { type Env, runCli } from "@/tests/support/livery";
import { reservePort } from "@/tests/support/reserve-port";
import { createWidget } from "@/tests/support/widgets";
import { PASSWORD, startWorld, type World } from "@/tests/support/world";

let world: World;
let caddy: Caddy;
let ports: { http: number; https: number };

beforeAll(async () => {
  ports = { http: await reservePort(), https: await reservePort() };
  world = await startWorld({ LIVERY_TRUST_PROXY: "true", LIVERY_ROOT_URL: `https://operator.test:${ports.https}` });
  caddy = await startCaddy(ports, [world.port]);
});
afterAll(() => Promise.all([caddy?.close(), world?.close()]));

const visit: Caddy["visit"] = (...args) => caddy.visit(...args);

test("serves a verified domain, a subdomain and the root domain over HTTPS", async () => {
  const [agency, other] = [await world.createAgency(), await world.createAgency()];
  const { hostname, url } = await world.addDomain(agency.owner);
  for (const name of [hostname, agency.hostname]) {
    const page = await visit(name, "/sign-in", undefined, { "x-forwarded-host": other.hostname });
    expect(await page.body.text()).toContain(agency.name);
  }
  expect(await (await visit("operator.test", "/api/health")).body.json()).toMatchObject({ status: "ok" });
  expect(await visit("www.operator.test", "/sign-up?plan=pro")).toMatchObject({
    statusCode: 308,
    headers: { location: `https://operator.test:${ports.https}/sign-up?plan=pro` },
  });
  const signedIn = await visit(
    hostname,
    "/api/auth/sign-in",
    { email: agency.owner.email, password: PASSWORD },
    { origin: url },
  );
  expect(signedIn.statusCode).toBe(200);
  expect(String(signedIn.headers["set-cookie"])).toMatch(/; Secure/i);
  expect((await visit(hostname, `/api/tls/ask?domain=${hostname}`)).statusCode).toBe(404);
  const plain = await agency.stranger.at(hostname, ports.http).get("/sign-in");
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

test("leaves a widget's frame open to its allowed sites", async () => {
  const { owner, hostname } = await world.createAgency();
  const { id } = await createWidget(owner, { origins: ["https://shop.example.com"] });
  const { headers } = await visit(hostname, `/embed/${id}`);
  expect(headers["content-security-policy"]).toMatch(/frame-ancestors https:\/\/shop\.example\.com$/);
  expect(headers["x-frame-options"]).toBeUndefined();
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

test("doctor visits the site as the public does, and asks Vercel if that holds the certificates", async () => {
  const vercel = await startFakeVercel();
  onTestFinished(async () => void (await vercel.close()));
  world.dns.publish(["operator.test", "www.operator.test"].map((name) => ({ type: "A", name, value: "127.0.0.1" })));
  const doctor = async (env: Env) => (await runCli(["doctor"], { ...world.livery.env, ...env }).exited).output;
  const [trusting, wary] = await Promise.all([doctor({ NODE_EXTRA_CA_CERTS: caddy.caFile }), doctor(vercel.env)]);

  expect(trusting).toMatch(/^ok +Site +https:.* valid certificate.*\nok +Site www /m);
  expect(trusting).not.toContain("Vercel");
  expect(wary).toMatch(/^FAULT +Site +operator\.test has no valid certificate/m);
  expect(wary).toMatch(/^FAULT +Vercel hosts +Add operator\.test to the project/m);
  expect(wary).not.toContain(vercel.env.VERCEL_TOKEN);
});
