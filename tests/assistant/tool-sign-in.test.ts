// Signing in to an MCP server, against `oidc-provider`. tool-tokens.test.ts has what happens to a sign-in afterwards.
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { readConnectError } from "@/lib/assistant/tool-servers/schema";
import { createAssistant } from "../support/assistants";
import { addAuthenticator } from "../support/authenticator";
import { Client, type Json } from "../support/client";
import { answerAt, comeBack, serveWithOAuth, signInTo } from "../support/oauth-servers";
import { world } from "../support/shared-world";
import { addToolServer, equipAssistant } from "../support/tools";
import { type Agency, type Person, preview, signInAt, unique } from "../support/world";

const CALLBACK = "/api/tool-sign-in/callback";
const CONNECTIONS = "/api/me/connections";

let agency: Agency;
let member: Person;
beforeAll(async () => {
  agency = await world.createAgency({ plan: "unlimited" });
  await world.addKey(agency.owner).then(({ key }) =>
    world.fake.always(key, {
      decide: ({ toolResults, tools }) =>
        toolResults.length ? { text: toolResults.join() } : { toolCalls: [{ name: tools[0] ?? "", input: {} }] },
    }),
  );
  member = await agency.addMember();
});

/** Each has an admin of its own, since one person may begin only so many sign-ins in a minute. */
async function addShared(options?: Parameters<typeof serveWithOAuth>[1]) {
  const [service, admin] = await Promise.all([serveWithOAuth(world.mcp, options), agency.addMember("admin")]);
  const server = await addToolServer(admin, { name: unique("Shop "), url: service.url });
  const signIn = `${server.path}/sign-in`;
  const begin = async (setup = {}) => new URL((await admin.must("POST", signIn, setup)).url);
  return { service, admin, server, signIn, begin };
}

/** The owner has signed in and listed its tools, and an assistant has `whoami`. */
async function addPersonal(workspaceId?: string) {
  const service = await serveWithOAuth(world.mcp);
  const given = { name: unique("Mail "), url: service.url, signIn: "personal", workspaceId };
  const { server, assistant } = await equipAssistant(agency.owner, given);
  await signInTo(agency.owner, `${server.path}/sign-in`, "owners-account");
  await server.setPolicies({ whoami: "auto", refund: "off" });
  const connect = `${CONNECTIONS}/${server.id}`;
  const begin = async (who: Client) => (await who.must("POST", connect, { returnTo: "/" })).url as string;
  const isConnected = async (who: Client) =>
    (await who.must("GET", CONNECTIONS)).connections.find(({ id }: Json) => id === server.id)?.isSignedIn;
  return { service, server, assistant, connect, begin, isConnected };
}

const auditOf = async ({ name }: { name: string }) =>
  (
    await world.sql`select action from audit_events where tenant_id = ${agency.id} and subject = ${name} order by id`
  ).map(({ action }) => action.replace("tool_server.", ""));

describe("once for everyone", () => {
  test("an admin signs in under the agency's name, gets the tools, and signs out", async () => {
    const { service, admin, server, signIn, begin } = await addShared();
    expect(server).toMatchObject({ signIn: "shared", isSignedIn: false, tools: [] });

    const url = await begin();
    expect(Object.fromEntries(url.searchParams)).toMatchObject({
      code_challenge_method: "S256",
      redirect_uri: admin.origin + CALLBACK,
      resource: service.url,
      scope: "read offline_access",
    });
    expect(service.auth.registrations).toMatchObject([{ client_name: agency.name, client_uri: admin.origin }]);
    const page = await comeBack(admin, await answerAt(url.href, "the-shop"));
    expect(page.href).toBe(`${admin.origin}/settings/tools/${server.id}?connected=${server.id}`);
    expect(await server.read()).toMatchObject({ isSignedIn: true, tools: [{ name: "refund" }, { name: "whoami" }] });
    expect(await agency.owner.must("POST", `${server.path}/try`, { tool: "whoami", input: {} })).toEqual({
      status: "done",
      text: "the-shop",
    });

    await admin.must("DELETE", signIn);
    expect(await server.try("whoami")).toMatchObject({ status: "needs-sign-in" });
    expect(await service.auth.provider.RefreshToken.find(service.auth.secrets[1] ?? "")).toBeUndefined();
    expect(await auditOf(server)).toEqual(["added", "signed_in", "signed_out"]);
  });

  test.each(["client_secret_basic", "client_secret_post"] as const)(
    "a client registered by hand signs in with %s",
    async (method) => {
      const client = {
        client_id: "our-app",
        client_secret: unique("secret"),
        redirect_uris: [agency.owner.origin + CALLBACK],
      };
      const { service, admin, server, signIn } = await addShared({
        clients: [{ ...client, token_endpoint_auth_method: method }],
        configuration: { clientAuthMethods: [method] },
      });
      expect((await admin.post(signIn, {})).body.error).toMatch(/must register one there/);
      expect(await admin.must("GET", signIn)).toMatchObject({ redirectUri: client.redirect_uris[0], clientId: null });

      const wrong = await signInTo(admin, signIn, "the-shop", { clientId: "our-app", clientSecret: "mistyped" });
      expect(wrong.search).toBe("?connectError=bad_client");
      await signInTo(admin, signIn, "the-shop", {
        clientId: "our-app",
        clientSecret: client.client_secret,
        scope: " read  write",
      });
      // Neither the secret nor the scope need be given again.
      await signInTo(admin, signIn, "the-new-shop");
      expect(await server.try("refund")).toEqual({ status: "done", text: "the-new-shop" });
      expect(await admin.must("GET", signIn)).toMatchObject({ clientId: "our-app", scope: "read write" });

      await admin.must("DELETE", signIn);
      expect(await service.auth.provider.RefreshToken.find(service.auth.secrets.at(-1) ?? "")).toBeUndefined();
    },
  );

  test("a client's id and secret go to no other issuer", async () => {
    const { service, admin, server, signIn, begin } = await addShared();
    await begin({ clientId: "our-app", clientSecret: "for-the-first" });
    const other = await serveWithOAuth(world.mcp);
    service.auth.resource.authorization_servers = [other.auth.issuer];
    const sent: string[] = [];
    other.auth.intercept = ({ url, headers }) => void sent.push(url, headers.get("authorization") ?? "");

    // This is what the form in Settings sends.
    expect((await admin.post(signIn, { clientId: "our-app" })).body.error).toMatch(/now signs in at another service/);
    expect((await signInTo(admin, signIn, "the-shop")).search).toBe(`?connected=${server.id}`);
    expect(other.auth.registrations).toMatchObject([{ token_endpoint_auth_method: "none" }]);
    expect(sent.join()).not.toMatch(/our-app|Basic/);
  });

  test("a changed address ends the sign-in, and one that is under way", async () => {
    const { admin, server, signIn, begin } = await addShared();
    await signInTo(admin, signIn, "the-shop");
    const answer = await answerAt((await begin()).href, "the-shop");
    const other = await serveWithOAuth(world.mcp);

    expect(await server.change({ url: other.url })).toMatchObject({ isSignedIn: false });
    expect((await comeBack(admin, answer)).pathname).toBe("/connect/expired");
    expect(other.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  });
});

describe("what is refused", () => {
  test("metadata that is for another server, names another issuer, or leads where it should not", async () => {
    const { service, admin, signIn } = await addShared();
    const { auth } = service;
    const real = await (await fetch(`${auth.issuer}/.well-known/openid-configuration`)).json();
    const cases: [Json, RegExp][] = [
      [{ issuer: `${auth.issuer}/other` }, /describes itself as another/],
      [{ authorization_endpoint: "javascript:alert(1)" }, /could not be read/],
      [{ authorization_endpoint: "intent://open" }, /not a web address/],
      [{ authorization_endpoint: "http://shop.example/authorize" }, /Use https/],
      [{ code_challenge_methods_supported: ["plain"] }, /PKCE/],
      [{ padding: "x".repeat(300_000) }, /larger than 256 kB/],
    ];
    for (const [change, message] of cases) {
      auth.intercept = ({ url }) => (url.includes(".well-known") ? Response.json({ ...real, ...change }) : undefined);
      expect((await admin.post(signIn, {})).body.error).toMatch(message);
    }
    auth.resource.resource = "https://bank.example/mcp";
    expect((await admin.post(signIn, {})).body.error).toMatch(/meant for another server/);
  });

  test("an answer that is a refusal, is late, or is not the issuer's", async () => {
    const { service, admin, server, begin } = await addShared();
    async function errorOf(change: (answer: URL) => unknown, choice?: "deny") {
      const answer = await answerAt((await begin()).href, "the-shop", choice);
      await change(answer);
      return (await comeBack(admin, answer)).searchParams.get("connectError");
    }
    expect(await errorOf(() => {}, "deny")).toBe("denied");
    expect(await errorOf(({ searchParams }) => searchParams.set("iss", "https://other.example"))).toBe("wrong_issuer");
    expect(await errorOf(({ searchParams }) => searchParams.delete("iss"))).toBe("wrong_issuer");
    expect(await errorOf(({ searchParams }) => searchParams.set("code", "made-up"))).toBe("refused");
    expect(
      await errorOf(() => world.sql`update tool_sign_in_flows set expires_at = now() where server_id = ${server.id}`),
    ).toBe("expired");
    expect(service.auth.grants).toEqual([]);
    expect(service.auth.registrations).toHaveLength(1);
    expect(readConnectError("constructor")).toBe("refused");
  });

  test("an answer in another's browser, in another session, or for the second time", async () => {
    const { service, begin, isConnected } = await addPersonal();
    for (const other of [agency.owner, await signInAt(member, agency.hostname), agency.stranger]) {
      const answer = await answerAt(await begin(member), "someone-elses");
      expect((await comeBack(other, answer)).pathname).toBe("/connect/expired");
      expect((await comeBack(member, answer)).pathname).toBe("/connect/expired");
    }
    expect(await isConnected(member)).toBe(false);
    expect(service.auth.grants).toHaveLength(1);
  });

  test("an answer in a session that has come to owe a code", async () => {
    const { begin } = await addPersonal();
    const person = await agency.addMember();
    const answer = await answerAt(await begin(person), "their-account");
    await addAuthenticator(world, Object.assign(await signInAt(person, agency.hostname), { id: person.id }));
    expect((await comeBack(person, answer)).pathname).toBe("/connect/expired");
  });

  test("a returnTo that is no path on this site", async () => {
    const { connect, server } = await addPersonal();
    for (const returnTo of [
      "https://other.example",
      "//other.example",
      "/\\other.example",
      "/\t/other.example",
      "@other.example",
      "",
    ])
      expect((await member.post(connect, { returnTo })).status, returnTo).toBe(400);
    const page = await signInTo(member, connect, "mine", { returnTo: "/.//other.example?connectError=denied&a=1#end" });
    expect(page.href).toBe(`${member.origin}//other.example?a=1&connected=${server.id}#end`);
  });
});

describe("each member for themselves", () => {
  test("a call uses the caller's own account, and never the admin's", async () => {
    const { server, assistant, connect, isConnected } = await addPersonal();
    const colleague = await agency.addMember();
    await signInTo(colleague, connect, "colleagues-account");
    expect((await assistant.ask(member)).reply).toMatch(/Sign in to Mail/);

    await signInTo(member, connect, "members-account");
    expect((await assistant.ask(member)).reply).toMatch(/members-account/);
    expect((await assistant.ask(colleague)).reply).toMatch(/colleagues-account/);

    await member.must("DELETE", connect);
    expect([await isConnected(member), await isConnected(colleague)]).toEqual([false, true]);
    expect((await auditOf(server)).filter((action) => /connected/.test(action))).toEqual([
      "connected",
      "connected",
      "connected",
      "disconnected",
    ]);
  });

  test("a member connects only to what their assistants have, and can always disconnect", async () => {
    const client = await agency.addClient();
    const theirs = await addPersonal(client.id);
    const shared = await addShared();
    await createAssistant(agency.owner, { toolServerIds: [shared.server.id] });
    for (const id of [theirs.server.id, shared.server.id]) {
      expect((await member.post(`${CONNECTIONS}/${id}`, { returnTo: "/" })).status).toBe(404);
      expect((await member.delete(`${CONNECTIONS}/${id}`)).status).toBe(404);
    }
    expect(await theirs.isConnected(member)).toBeUndefined();

    const { assistant, connect, isConnected } = await addPersonal();
    await signInTo(member, connect, "mine");
    await agency.owner.must("DELETE", assistant.path);
    expect((await member.post(connect, { returnTo: "/" })).status).toBe(404);
    expect(await isConnected(member)).toBe(true);
    await member.must("DELETE", connect);
    expect(await isConnected(member)).toBeUndefined();
  });

  test("on a client's site, the code goes to the agency's host alone, and a preview has no sign-in", async () => {
    const client = await agency.addClient();
    const [theirs, { service, assistant, server, connect, begin, isConnected }] = [
      await client.addMember(),
      await addPersonal(),
    ];
    const answer = await answerAt(await begin(theirs), "their-account");
    expect(answer.origin).toBe(agency.owner.origin);
    expect((await theirs.get(CALLBACK + answer.search)).headers.location).toBe(`${theirs.origin}/connect/expired`);
    expect((await comeBack(theirs, answer)).href).toBe(`${theirs.origin}/?connected=${server.id}`);
    expect((await assistant.ask(theirs)).reply).toMatch(/their-account/);

    // A chat there has the tools listed again, with the sign-in of the admin who last listed them.
    service.tools.push({ name: "added_later" });
    await world.sql`update tool_servers set checked_at = '2020-01-01' where id = ${server.id}`;
    await assistant.ask(theirs);
    await expect.poll(async () => (await server.read()).tools).toHaveLength(3);

    const previewing = await preview(agency.owner, client.id);
    expect(await isConnected(previewing)).toBe(false);
    expect((await assistant.ask(previewing)).reply).toMatch(/Sign in to Mail/);
    expect((await previewing.post(connect, { returnTo: "/" })).status).toBe(403);
    await previewing.must("DELETE", connect);
    expect(await isConnected(agency.owner)).toBe(true);
  });

  test("a client's own domain gets nothing until the person has seen whose account it is for", async () => {
    const client = await agency.addClient();
    const hostname = `chat.${unique("d")}.test`;
    const domain = await agency.owner.must("POST", "/api/admin/domains", { hostname, workspaceId: client.id });
    const joined = await client.addMember();
    world.dns.publish(domain.records);
    await agency.owner.must("POST", `/api/admin/domains/${domain.id}/check`);
    const theirs = await signInAt(joined, hostname);
    const { begin, isConnected } = await addPersonal();

    const answer = await answerAt(await begin(theirs), "their-account");
    const stop = await comeBack(theirs, answer);
    expect(stop.origin).toBe(agency.owner.origin);
    const { text } = await agency.stranger.get(stop.pathname);
    expect(text).toContain(theirs.email);
    expect(text).not.toContain(answer.searchParams.get("code"));
    // The client knows the state, which is no ticket.
    await theirs.get(`/api/tool-sign-in/finish/${answer.searchParams.get("state")}`);
    expect(await isConnected(theirs)).toBe(false);

    await comeBack(theirs, new URL(/href="([^"]+\/finish\/[^"]+)"/.exec(text)?.[1] ?? ""));
    expect(await isConnected(theirs)).toBe(true);

    const late = await answerAt(await begin(theirs), "their-account", "deny");
    await agency.owner.must("DELETE", `/api/admin/domains/${domain.id}`);
    expect((await comeBack(theirs, late)).href).toBe(`${agency.owner.origin}/connect/expired`);
  });
});

test("the client metadata document is the agency's, and names the address that it is at", async () => {
  const path = "/api/tool-sign-in/client";
  expect(await agency.stranger.must("GET", path)).toMatchObject({
    client_id: agency.owner.origin + path,
    client_name: agency.name,
    redirect_uris: [agency.owner.origin + CALLBACK],
    grant_types: ["authorization_code", "refresh_token"],
  });
  expect((await new Client(world.port, (await agency.addClient()).hostname).get(path)).status).toBe(404);
});

test("only a public https site gives the document's address as its client id", async () => {
  const { service, admin, signIn, begin } = await addShared();
  const real = await (await fetch(`${service.auth.issuer}/.well-known/openid-configuration`)).json();
  const metadata = { ...real, client_id_metadata_document_supported: true };
  service.auth.intercept = ({ url }) => (url.includes(".well-known") ? Response.json(metadata) : undefined);
  // Nothing is ever sent to this name. It is only the Host header of requests to loopback.
  const instance = await world.startInstance({ LIVERY_ROOT_URL: "https://chat.example.com" });
  onTestFinished(() => instance.close());
  const hostname = `${agency.slug}.chat.example.com`;

  const { searchParams } = new URL((await instance.connect(admin.at(hostname)).must("POST", signIn, {})).url);
  expect(searchParams.get("client_id")).toBe(`https://${hostname}/api/tool-sign-in/client`);
  expect(service.auth.registrations).toEqual([]);
  expect((await begin()).searchParams.get("client_id")).toBe(service.auth.registrations[0]?.client_id);
});
