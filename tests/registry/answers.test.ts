// The isolation suite checks one real answer of each route against the OpenAPI document. These are the answers that it
// cannot reach, because they would disturb its tenants, and the other forms that a route's answer can take.
import { expect, test } from "vitest";
import { Client, type Json } from "../support/client";
import { waitFor } from "../support/livery";
import { expectDocumented } from "../support/openapi";
import { world } from "../support/shared-world";
import { PASSWORD, unique } from "../support/world";

async function arrange() {
  const agency = await world.createAgency();
  const document = await agency.stranger.must("GET", "/api/openapi.json");
  async function call(who: Client, route: string, body?: unknown, { id = "", query = "" } = {}) {
    const [method = "", path = ""] = route.split(" ");
    const reply = await who.send(method, path.replace(/\{\w+\}/, id) + query, body);
    expect(reply.status, `${route}: ${reply.text}`).toBeLessThan(300);
    expectDocumented(document, route, reply);
    return reply;
  }
  return { ...agency, call };
}

test("signing up, a new password, and leaving", async () => {
  const { owner, stranger, slug, addMember, call } = await arrange();
  const root = new Client(world.port, world.operator.hostname);
  const email = `${unique("founder")}@example.test`;
  const { url } = await world.operator.must("POST", "/api/operator/sign-up/invitations", { email });
  const terms: Json[] = await owner.must("GET", "/api/admin/legal");
  const accepted = Object.fromEntries(terms.map(({ kind, version }) => [kind, version]));
  const founder = { email, token: new URL(url).searchParams.get("token"), ownerName: "New", password: PASSWORD };
  await call(root, "POST /api/sign-up", { ...founder, name: "New", slug: unique("new"), accepted });
  await call(root, "POST /api/sign-up/find", { email });

  await owner.must("PUT", "/api/admin/signup-domains", { domains: [`${slug}.test`] });
  await call(stranger, "POST /api/auth/register", { email: `new@${slug}.test` });

  const password = "another long password";
  const { body } = await call(await addMember(), "PUT /api/me/password", { currentPassword: PASSWORD, password });
  await call(stranger.withToken(body.accessToken), "POST /api/me/erase", { password });
  await call(owner, "POST /api/admin/erase", { password: PASSWORD, slug });
});

test("a live domain, and a list of invitations with one that fails", async () => {
  const { owner, slug, call } = await arrange();
  const { id } = await world.addDomain(owner);
  expect((await call(owner, "POST /api/admin/domains/{id}/primary", {}, { id })).body.findings).not.toBeNull();

  const emails = `new@${slug}.test, ${owner.email}`;
  const { body } = await call(owner, "POST /api/admin/invitations", { emails, mail: false });
  expect(body.results.map((result: Json) => "url" in result)).toEqual([true, false]);
});

test("a run of the golden set, from its start to its results", async () => {
  const { owner, call } = await arrange();
  await world.addKey(owner);
  const cases = [{ name: "Echo", input: "Hello", checks: [{ type: "contains", value: "Hello" }, { type: "json" }] }];
  const { id } = (await call(owner, "POST /api/admin/prompt/runs", { prompt: "Be brief.", cases })).body;
  await waitFor("the run to finish", async () => {
    const { body } = await call(owner, "GET /api/admin/prompt/runs/{id}", undefined, { id });
    return body.status === "finished";
  });
});

test("a route that answers in more than one form", async () => {
  const { owner, call } = await arrange();
  await world.addKey(owner);
  const { id } = await owner.chat("Hello");
  const messages = [{ role: "user", content: "Hello" }];
  const forms = [
    await call(owner, "POST /v1/chat/completions", { messages }),
    await call(owner, "POST /v1/chat/completions", { messages, stream: true }),
    await call(owner, "GET /api/conversations/{id}/export", undefined, { id, query: "?format=json" }),
    await call(owner, "GET /api/conversations/{id}/export", undefined, { id, query: "?format=md" }),
    await call(owner, "GET /api/brand/{kind}", undefined, { id: "logo" }),
    await call(owner, "GET /api/brand/{kind}", undefined, { id: "card" }),
  ];
  expect(forms.map(({ headers }) => String(headers["content-type"]).split(";")[0])).toEqual([
    "application/json",
    "text/event-stream",
    "application/json",
    "text/markdown",
    "image/svg+xml",
    "image/png",
  ]);
});
