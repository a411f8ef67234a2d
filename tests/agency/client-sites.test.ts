import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { Client } from "../support/client";
import { world } from "../support/shared-world";
import { join, PASSWORD, type Person, preview, signInAt, unique } from "../support/world";

const BRANDING = "/api/admin/branding";
const statusOf = async (reply: Promise<{ status: number }>) => (await reply).status;
const tokenOf = (link: string) => link.split("/").at(-1);
const square = (background: string) =>
  sharp({ create: { width: 64, height: 64, channels: 3, background } })
    .png()
    .toBuffer();

function dataApi({ token }: Person) {
  const { SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: apikey } = world.livery.project;
  return new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", { apikey, authorization: `Bearer ${token}` });
}

async function arrange() {
  const agency = await world.createAgency({ plan: "unlimited" });
  return { agency, owner: agency.owner, client: await agency.addClient() };
}

describe("a client's address", () => {
  test("comes from the same pool as the agencies', also when two ask at once", async () => {
    const { agency, owner, client } = await arrange();
    const other = await world.createAgency();
    const claim = (who: Person, slug: string) => who.patch(`/api/admin/workspaces/${who.workspaceId}`, { slug });
    for (const slug of [agency.slug, client.slug])
      expect((await claim(other.owner, slug)).body).toMatchObject({ code: "conflict", details: [{ field: "slug" }] });
    expect(await statusOf(claim(owner, "www"))).toBe(400);
    const newAgency = (slug: string) =>
      world.operator.post("/api/operator/agencies", { slug, name: "Late", ownerEmail: "owner@late.test" });
    expect(await statusOf(newAgency(client.slug))).toBe(409);

    const slug = unique("both");
    const replies = await Promise.all([claim(owner, slug), claim(other.owner, slug), newAgency(slug)]);
    expect(replies.filter(({ status }) => status < 300)).toHaveLength(1);
  });

  test("moves with its slug, and closes without one", async () => {
    const { owner, client } = await arrange();
    const member = await client.addMember();
    const slug = unique("new");
    await owner.must("PATCH", `/api/admin/workspaces/${client.id}`, { slug: ` ${slug.toUpperCase()} ` });
    expect((await member.get("/api/me")).body.code).toBe("unknown_host");
    expect(await statusOf(member.at(`${slug}.localhost`).get("/api/me"))).toBe(200);
    await owner.must("PATCH", `/api/admin/workspaces/${client.id}`, { slug: null });
    expect(await statusOf(member.at(`${slug}.localhost`).get("/api/me"))).toBe(404);
    expect(await statusOf(member.at(owner.hostname).get("/api/me"))).toBe(401);
  });

  test("of the operator's own client has nothing of the operator's", async () => {
    const slug = unique("own");
    const { id } = await world.operator.must("POST", "/api/admin/workspaces", { name: slug, slug });
    const viewer = await preview(world.operator, id);
    expect(await statusOf(viewer.get("/api/operator/agencies"))).toBe(404);
    expect(await statusOf(viewer.get("/sign-up"))).toBe(404);
    await world.operator.must("DELETE", `/api/admin/workspaces/${id}`);
  });

  test("can be a custom domain, on which its links are then built", async () => {
    const { agency, owner, client } = await arrange();
    const hostname = `chat.${unique("d")}.test`;
    const { id, records } = await owner.must("POST", "/api/admin/domains", { hostname, workspaceId: client.id });
    world.dns.publish(records);
    expect(await owner.must("POST", `/api/admin/domains/${id}/check`)).toMatchObject({
      isPrimary: true,
      workspaceId: client.id,
    });

    expect((await client.addMember()).hostname).toBe(hostname);
    expect((await agency.addMember()).hostname).toBe(agency.hostname);
    expect((await new Client(world.port, hostname).must("GET", "/api/manifest")).name).toBe(client.name);
    expect((await preview(owner, client.id)).hostname).toBe(client.hostname);
    expect(await statusOf(owner.patch(`/api/admin/workspaces/${client.id}`, { slug: null }))).toBe(409);

    await owner.must("DELETE", `/api/admin/workspaces/${client.id}`);
    expect(await statusOf(new Client(world.port, hostname).get("/api/manifest"))).toBe(404);
    expect((await owner.must("GET", "/api/admin/domains")).domains).toEqual([]);
  });

  test("is there for each of 500 clients, with a domain, and one site has at most 10", async () => {
    const { agency, owner, client } = await arrange();
    await world.sql`insert into workspaces (tenant_id, name) select ${agency.id}, 'Client ' || n from generate_series(1, 498) n`;
    const zone = `${unique("d")}.test`;
    const add = (workspaceId: string, label: string) =>
      owner.post("/api/admin/domains", { hostname: `${label}.${zone}`, workspaceId });
    const clients: { id: string }[] = await owner.must("GET", "/api/admin/workspaces");
    await world.sql`
      select add_domain(${agency.id}, ${owner.id}, id || ${`.${zone}`}, id::text, id)
      from unnest(${clients.slice(0, -30).map(({ id }) => id)}::uuid[]) id`;
    for (const { id } of clients.slice(-30)) expect(await statusOf(add(id, id))).toBe(201);
    expect((await owner.must("GET", "/api/admin/domains")).domains).toHaveLength(500);
    expect((await owner.must("GET", "/api/admin/workspaces")).filter(({ url }: { url: string }) => url)).toHaveLength(
      500,
    );

    for (let n = 1; n < 10; n++) expect(await statusOf(add(client.id, `more${n}`))).toBe(201);
    expect((await add(client.id, "more10")).body.error).toContain("up to 10 domains");
    await world.sql`delete from domains where tenant_id = ${agency.id}`;
  });
});

describe("a client's brand", () => {
  test("falls back to the agency's field by field, and is shown on its own host alone", async () => {
    const { agency, owner, client } = await arrange();
    const workspaceId = client.id;
    await owner.must("PATCH", BRANDING, {
      primaryColor: "#112233",
      welcomeText: "From the agency",
      supportEmail: "a@agency.test",
    });
    expect(await owner.must("PATCH", BRANDING, { workspaceId, primaryColor: "0af", supportEmail: "" })).toMatchObject({
      name: client.name,
      primaryColor: "#00aaff",
      welcomeText: "From the agency",
      supportEmail: "",
    });
    expect(await client.stranger.must("GET", "/manifest.webmanifest")).toMatchObject({
      name: client.name,
      theme_color: "#00aaff",
    });
    expect(await agency.stranger.must("GET", "/manifest.webmanifest")).toMatchObject({
      name: agency.name,
      theme_color: "#112233",
    });
    expect((await client.stranger.get("/sign-in")).text).not.toContain(agency.slug);

    await owner.must("PATCH", BRANDING, { workspaceId, primaryColor: null });
    expect((await client.stranger.must("GET", "/api/manifest")).theme_color).toBe("#112233");
    expect((await owner.patch(BRANDING, { name: null })).body.details).toMatchObject([{ field: "name" }]);
  });

  test("shows the agency's images until it has one, and then none of them", async () => {
    const { agency, owner, client } = await arrange();
    for (const kind of ["logo", "logo-dark"]) await owner.must("PUT", `${BRANDING}/${kind}`, await square("red"));
    const served = async (who: Client, kind: string) => (await who.get(`/api/brand/${kind}`)).text;
    const agencys = await served(agency.stranger, "logo");
    expect(await served(client.stranger, "logo")).toBe(agencys);

    await owner.must("PATCH", BRANDING, { workspaceId: client.id, showsAgencyImages: false });
    expect(await served(client.stranger, "logo")).toContain("<svg");
    await owner.must("PATCH", BRANDING, { workspaceId: client.id, showsAgencyImages: true });
    await owner.must("PUT", `${BRANDING}/logo?workspaceId=${client.id}`, await square("blue"));
    for (const kind of ["logo", "logo-dark", "icon"]) expect(await served(client.stranger, kind)).not.toBe(agencys);
    expect((await owner.get(`${BRANDING}/logo?workspaceId=${client.id}`)).text).toBe(
      await served(client.stranger, "logo"),
    );
    expect(await served(agency.stranger, "logo")).toBe(agencys);
  });

  test("is logged by what changed, in the screen's words", async () => {
    const { owner, client } = await arrange();
    const { images: _, ...unchanged } = await owner.must("GET", BRANDING);
    await owner.must("PATCH", BRANDING, unchanged);
    await owner.must("PATCH", BRANDING, { ...unchanged, primaryColor: "#123456" });
    await owner.must("PATCH", BRANDING, { workspaceId: client.id, assistantName: "Pearl", termsUrl: "example.com" });
    const { events } = await owner.must("GET", "/api/admin/audit?area=brand");
    expect(events.map(({ subject }: { subject: string }) => subject)).toEqual([
      `assistant's name, terms for ${client.name}`,
      "colour",
      `product name for ${client.name}`,
    ]);
  });

  test("is on all of its mail, which names nobody of the agency", async () => {
    const { agency, owner, client } = await arrange();
    const email = `${unique("new")}@example.test`;
    await owner.must("POST", "/api/admin/invitations", { email, workspaceId: client.id });
    const invitation = await world.mailbox.take(email);
    await join(world.port, invitation.link);
    await client.stranger.must("POST", "/api/auth/forgot-password", { email });
    const reset = await world.mailbox.take(email, /Reset/);
    await client.stranger.must("POST", "/api/auth/reset-password", { token: tokenOf(reset.link), password: PASSWORD });
    for (const mail of [invitation, reset, await world.mailbox.take(email, /has changed/)]) {
      expect(mail.from?.value[0]?.name).toBe(client.name);
      expect(new URL(mail.link).hostname).toBe(client.hostname);
      expect(JSON.stringify([mail.headerLines, mail.text, mail.html])).not.toContain(agency.slug);
    }
  });
});

describe("a client's site", () => {
  test("takes no password of an admin or of another client's member, and answers as for a wrong one", async () => {
    const { agency, owner, client } = await arrange();
    const [own, stranger] = [await client.addMember(), await agency.addMember()];
    await owner.must("PUT", `/api/admin/workspaces/${client.id}/members/${owner.id}`);
    const wrong = await client.stranger.post("/api/auth/sign-in", { email: own.email, password: "wrong" });
    for (const { email } of [owner, stranger]) {
      const reply = await client.stranger.post("/api/auth/sign-in", { email, password: PASSWORD });
      expect([reply.status, reply.body, reply.headers["set-cookie"]]).toEqual([401, wrong.body, undefined]);
    }
  });

  test("mails no link to an admin, and spends none that was made for another site", async () => {
    const { agency, owner, client } = await arrange();
    const member = await client.addMember();
    const ask = (at: Client, { email }: Person) => at.must("POST", "/api/auth/forgot-password", { email });
    const reset = (at: Client, link: string) =>
      statusOf(at.post("/api/auth/reset-password", { token: tokenOf(link), password: PASSWORD }));
    await ask(client.stranger, owner);
    await ask(client.stranger, member);
    const members = await world.mailbox.take(member.email);
    await ask(agency.stranger, owner);
    const owners = await world.mailbox.take(owner.email);
    expect(world.mailbox.all(owner.email).map(({ link }) => new URL(link).hostname)).toEqual([agency.hostname]);
    expect([await reset(client.stranger, owners.link), await reset(agency.stranger, members.link)]).toEqual([410, 410]);

    const invited = await owner.must("POST", "/api/admin/invitations", {
      email: "admin@example.test",
      role: "admin",
      workspaceId: client.id,
      mail: false,
    });
    expect(new URL(invited.url).hostname).toBe(agency.hostname);
    await expect(join(world.port, invited.url.replace(agency.hostname, client.hostname))).rejects.toThrow("410");

    await owner.must("PATCH", `/api/admin/members/${member.id}`, { role: "admin" });
    expect(await reset(client.stranger, members.link)).toBe(410);
    expect(await world.sql`select from auth.sessions where user_id = ${member.id}`).toHaveLength(0);
  });

  test("keeps someone who is in two workspaces to its own, also in a reply that is being written", async () => {
    const { agency, owner, client } = await arrange();
    const { key } = await world.addKey(owner);
    const everywhere = await agency.addMember();
    await owner.must("PUT", `/api/admin/workspaces/${client.id}/members/${everywhere.id}`);
    const onSite = await signInAt(everywhere, client.hostname);
    const { id } = await onSite.chat("For the client");
    const { promise, resolve } = Promise.withResolvers<void>();
    world.fake.script(key, { tokens: 20, holdAfter: { tokens: 2, until: promise } });
    const elsewhere = await everywhere.startChat("For another");

    expect(await world.sql`select workspace_id from conversations where id = ${id}`).toEqual([
      { workspace_id: client.id },
    ]);
    expect(await onSite.must("GET", "/api/workspaces")).toMatchObject([{ id: client.id }]);
    expect(await onSite.must("GET", "/api/conversations/search?q=for")).toMatchObject([{ id }]);
    expect((await dataApi(onSite).get("/rest/v1/conversations?select=id")).body).toEqual([{ id }]);
    expect(await statusOf(onSite.get(`/api/chat/${elsewhere.id}/stream`))).toBe(404);
    expect(await statusOf(onSite.post(`/api/chat/${elsewhere.id}/stop`))).toBe(404);
    expect(await statusOf(onSite.at(agency.hostname).post(`/api/chat/${elsewhere.id}/stop`))).toBe(401);
    expect((await onSite.post("/api/me/export")).body.error).toContain("outside this site");
    expect(await statusOf(onSite.post("/api/me/erase", { password: PASSWORD }))).toBe(403);
    resolve();
    expect((await elsewhere.ended).metadata.status).toBe("complete");
    expect(await statusOf(everywhere.get(`/api/conversations/${id}`))).toBe(200);
  });

  test("ends its sessions when their member is taken out, or the client is deleted", async () => {
    const { agency, owner, client } = await arrange();
    const [leaving, staying] = [await client.addMember(), await client.addMember()];
    await owner.must("PUT", `/api/admin/workspaces/${owner.workspaceId}/members/${leaving.id}`);
    await owner.must("DELETE", `/api/admin/workspaces/${client.id}/members/${leaving.id}`);
    expect(await statusOf(leaving.get("/api/me"))).toBe(401);
    expect(await statusOf(staying.post("/api/me/export"))).toBe(200);

    await owner.must("DELETE", `/api/admin/workspaces/${client.id}?moveTo=${owner.workspaceId}`);
    for (const person of [leaving, staying]) {
      expect(await statusOf(person.at(agency.hostname).get("/api/me"))).toBe(401);
      expect((await dataApi(person).get("/rest/v1/workspaces")).body).toEqual([]);
    }
  });

  test("takes an API token of its own workspace only", async () => {
    const { owner, client } = await arrange();
    await world.addKey(owner);
    const listWith = async (workspaceId: string) => {
      const { token } = await owner.must("POST", "/api/tokens", { name: "Program", workspaceId });
      return statusOf(client.stranger.withToken(token).get("/v1/models"));
    };
    expect([await listWith(client.id), await listWith(owner.workspaceId)]).toEqual([200, 401]);
  });
});

describe("a preview", () => {
  test("opens once, on its client's site alone", async () => {
    const { agency, owner, client } = await arrange();
    const other = await agency.addClient();
    const token = new URL((await owner.must("POST", `/api/admin/workspaces/${client.id}/preview`)).url).hash.slice(1);
    const statuses = [];
    for (const { stranger } of [agency, other, client, client])
      statuses.push(await statusOf(stranger.post("/api/auth/arrive", { token })));
    expect(statuses).toEqual([410, 410, 204, 410]);
    expect((await owner.post(`/api/admin/workspaces/${owner.workspaceId}/preview`)).body.error).toContain(
      "no site yet",
    );
  });

  test("is a member's view, cannot touch the admin's account, and lasts an hour", async () => {
    const { owner, client } = await arrange();
    await world.addKey(owner);
    const viewer = await preview(owner, client.id);
    expect(await viewer.must("GET", "/api/me")).toMatchObject({
      role: "member",
      workspaceId: client.id,
      isPreview: true,
    });
    expect((await viewer.chat("Hello")).reply).toBe("Echo: Hello");
    expect((await dataApi(viewer).get("/rest/v1/audit_events")).body).toEqual([]);
    const refused = await Promise.all([
      viewer.put("/api/me/password", { currentPassword: PASSWORD, password: `${PASSWORD}!` }),
      viewer.post("/api/me/erase", { password: PASSWORD }),
      viewer.post("/api/me/export"),
      viewer.post("/api/tokens", { name: "Lasting" }),
    ]);
    expect(refused.map(({ body }) => body.error)).toEqual(
      Array(4).fill("This is a preview. Do this on your own site."),
    );

    await world.sql`update client_sessions set expires_at = expires_at - interval '1 hour' where member_id = ${owner.id}`;
    expect(await statusOf(viewer.get("/api/me"))).toBe(401);
    expect((await dataApi(viewer).get("/rest/v1/conversations")).body).toEqual([]);
    expect(await statusOf(owner.get("/api/admin/members"))).toBe(200);
  });
});
