import { Readable } from "node:stream";
import { request } from "undici";
import { beforeEach, describe, expect, test } from "vitest";
import { Client } from "@/tests/support/client";
import { world } from "@/tests/support/shared-world";
import { type Agency, PASSWORD } from "@/tests/support/world";

let agency: Agency;
beforeEach(async () => {
  agency = await world.createAgency({ name: "North & <Star>", primaryColor: "#0b7285" });
});

const BRANDING = "/api/admin/branding";

describe("hosts", () => {
  test("the first HTML carries the tenant's name, logo, colour, title and favicon", async () => {
    const logo = '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle r="40"/></svg>';
    await agency.owner.must("PUT", `${BRANDING}/logo`, logo);
    const { text, headers } = await agency.stranger.get("/sign-in");
    const [head, body] = text.replace(/<script.*?<\/script>/gs, "").split("</head>");
    expect(head).toContain("<title>Sign in · North &amp; &lt;Star&gt;</title>");
    expect(head).toContain('<meta name="theme-color" content="#0b7285"');
    expect(head).toMatch(/<html[^>]* style="--/);
    expect(body).toContain("North &amp; &lt;Star&gt;");
    expect(text).not.toMatch(/livery|<Star>/i);
    const sources = [/<link rel="icon" href="([^"]+)"/.exec(head), /<img[^>]* src="([^"]+)"/.exec(body)];
    for (const path of [...sources.map((match) => String(match?.[1])), "/favicon.ico"]) {
      expect((await agency.stranger.get(path)).headers["content-type"], path).toMatch(/^image\//);
    }
    expect(headers["content-security-policy"]).toContain("frame-ancestors 'none'");
    expect(JSON.stringify(headers)).not.toContain("/sites/");
  });

  test("case and a final dot do not matter, and a stranger is sent to sign in on the same host", async () => {
    const { status, headers } = await agency.stranger.at(`${agency.hostname.toUpperCase()}.`).get("/");
    expect([status, headers.location]).toEqual([307, "/sign-in"]);
  });

  test.each(["nobody.localhost", "a.b.localhost", "example.test", "127.0.0.1", "under_score.localhost"])(
    "%s gets a neutral 404, and a health check",
    async (hostname) => {
      const stranger = agency.owner.at(hostname);
      const page = await stranger.get("/");
      expect([page.status, /livery|north/i.test(page.text)]).toEqual([404, false]);
      expect(await stranger.get("/api/me")).toMatchObject({ status: 404, body: { code: "unknown_host" } });
      expect((await stranger.get("/api/health")).status).toBe(200);
    },
  );

  test("no path or header reaches another tenant's pages", async () => {
    const root = new Client(world.port, "localhost");
    const skip = { "x-middleware-subrequest": "middleware:middleware:middleware:middleware:middleware" };
    for (const path of [`/sites/${agency.id}/sign-in`, `/sites/${agency.slug}`, `/%73ites/${agency.id}/sign-in`]) {
      for (const reply of [await root.get(path), await root.get(path, skip)]) {
        expect([reply.status, reply.text.includes("North")], path).toEqual([404, false]);
      }
    }
    expect((await agency.stranger.get(`/sites/${agency.id}/sign-in`)).status).toBe(404);
  });

  test.each([
    "/%E0%A4",
    "/join/%00",
    "/c/%ff",
    "/api/conversations/%ff",
    "/api/conversations/%00",
    "/v1/nothing",
    "/_next/nothing",
  ])("%s is not a server error", async (path) =>
    expect((await agency.owner.get(path, { cookie: agency.owner.cookie })).status).toBeLessThan(500),
  );

  test("forwarded headers count only behind a trusted proxy, where an https address makes the cookie Secure", async () => {
    const forwarded = { "x-forwarded-host": `evil.test, ${agency.hostname}`, "x-forwarded-proto": "https" };
    const direct = agency.owner.at("localhost");
    expect((await direct.get("/api/me", forwarded)).status).toBe(401);
    expect((await direct.get("/sign-in", forwarded)).text).not.toContain("North");

    const instance = await world.startInstance({ LIVERY_TRUST_PROXY: "true", LIVERY_ROOT_URL: "https://localhost" });
    try {
      const proxied = new Client(instance.port, "127.0.0.1", forwarded);
      expect((await proxied.get("/sign-in")).text).toContain("North");
      const credentials = { email: agency.owner.email, password: PASSWORD };
      const reply = await proxied.post("/api/auth/sign-in", credentials, { origin: `https://${agency.hostname}` });
      expect(String(reply.headers["set-cookie"])).toMatch(/^__Host-session=.*; Secure/);
    } finally {
      await instance.close();
    }
  });
});

describe("bodies", () => {
  test.each([
    ["malformed JSON", '{"name": "sk-private', "body"],
    ["nothing", "", "body"],
    ["bytes that are not UTF-8", Buffer.from([0x22, 0xff, 0x22]), "body"],
    ["a list", [], "body"],
    ["a wrong type", { name: 5 }, "name"],
    ["a bad colour", { primaryColor: "sk-private" }, "primaryColor"],
    ["a bad item", { starterPrompts: ["fine", ""] }, "starterPrompts.1"],
    ["an unknown field", { tenantId: "sk-private" }, "tenantId"],
  ])("%s is a 400 that names the field and quotes no value", async (_, body, field) => {
    const reply = await agency.owner.patch(BRANDING, body);
    expect(reply).toMatchObject({ status: 400, body: { code: "invalid_request", details: [{ field }] } });
    expect(reply.body.error).toContain(field);
    expect(reply.text).not.toContain("sk-private");
  });

  test("a bad id, a bad query and deep nesting are each named", async () => {
    expect((await agency.owner.get("/api/conversations/1")).body.error).toBe("id must be a UUID.");
    expect((await agency.owner.get("/api/conversations?limit=0")).body.error).toBe("limit must be at least 1.");
    expect((await agency.owner.patch(BRANDING, "[".repeat(50_000) + "]".repeat(50_000))).body.error).toContain(
      "nested",
    );
  });

  test.each([
    ["declared", { "content-length": String(50 * 1024 * 1024) }, 1024],
    ["chunked", {}, 300 * 1024],
  ])("an oversized body that is %s is a 413 before it has all been sent", async (_, headers, sent) => {
    const body = new Readable({ read() {} });
    body.push(" ".repeat(sent));
    const reply = await request(`http://127.0.0.1:${world.port}${BRANDING}`, {
      method: "PATCH",
      headers: { host: agency.hostname, ...agency.owner.headers, ...headers },
      body,
    });
    expect([reply.statusCode, await reply.body.json()]).toMatchObject([413, { code: "body_too_large" }]);
    body.destroy();
  });

  test("a client that sends all of an oversized body reads the 413, and can go on", async () => {
    expect((await agency.owner.patch(BRANDING, " ".repeat(12 * 1024 * 1024))).status).toBe(413);
    expect((await agency.owner.get("/api/me")).status).toBe(200);
  });
});

test("a write with a cookie is refused from any other origin, sibling tenants included", async () => {
  const write = (headers: object, welcomeText: string) =>
    agency.stranger.send("PATCH", BRANDING, { welcomeText }, { cookie: agency.owner.cookie, ...headers });
  expect((await write({ origin: agency.stranger.origin }, "Ours")).status).toBe(200);
  const origins = ["https://evil.test", "null", `http://other.localhost:${world.port}`, `http://${agency.hostname}:1`];
  for (const headers of [...origins.map((origin) => ({ origin })), { "sec-fetch-site": "same-site" }]) {
    expect(await write(headers, "Theirs")).toMatchObject({ status: 403, body: { code: "cross_origin" } });
  }
  expect((await agency.owner.must("GET", BRANDING)).welcomeText).toBe("Ours");
  const credentials = { email: agency.owner.email, password: PASSWORD };
  expect((await agency.stranger.post("/api/auth/sign-in", credentials, { origin: origins[0] })).status).toBe(403);
});
