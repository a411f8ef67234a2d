import { randomUUID } from "node:crypto";
import { createLinkToken } from "@/lib/core/infra/link-token";
import type { Json } from "@/tests/support/client";
import { Browser, connectProvider } from "@/tests/support/identity-provider";
import { PASSWORD, unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const atSeeded = (_: Site, { id }: Json) => ({ params: { id } });
const ofSeeded = (_: Site, { id }: Json) => ({ p_id: id });
const ofJoiner = (_: Site, { version, joiner }: Json) => ({ p_version: version, p_subject: joiner.email });

/** Another connection, of a workspace that has nothing else. */
async function addSpare({ admin }: Site, { settings }: Json) {
  const { id: workspaceId } = await admin.must("POST", "/api/admin/workspaces", { name: unique("Spare ") });
  return admin.must("PUT", "/api/admin/sso", { ...settings, domains: [`${unique("spare")}.test`], workspaceId });
}

async function linkMember({ id: tenantId, member, world }: Site, { id, version }: Json) {
  await world.sql`insert into sso_identities (member_id, tenant_id, connection_id, subject)
    values (${member.id}, ${tenantId}, ${id}, ${member.email}) on conflict do nothing`;
  return { p_version: version, p_subject: member.email };
}

async function openTest({ world }: Site, { id }: Json) {
  const { token, hash } = createLinkToken();
  await world.sql`update sso_connections set test_hash = ${hash}, test_expires_at = now() + interval '1 day' where id = ${id}`;
  return { token, hash };
}

export default defineRules({
  async seed(site) {
    const { sql } = site.world;
    const idp = await connectProvider(site.world, site.admin, { domain: `${site.slug}.test` });
    site.secret("nobody", idp.settings.clientSecret);
    const browser = new Browser(site.stranger);
    await browser.signIn(idp.address());
    const joiner = await browser.must("GET", "/api/me");
    await browser.begin({ email: joiner.email });
    await sql`insert into sso_exposures values (${joiner.id}, ${site.id}, ${site.workspaceId}, '')`;
    await sql`insert into sso_removals values (${site.id}, 'mark')`;
    const [row] = await sql`select sealed_id from sso_connections where id = ${idp.id}`;
    return { id: idp.id, version: row?.sealed_id, settings: idp.settings, joiner };
  },
  routes: {
    "GET /api/admin/sso": { allow: "admin" },
    "PUT /api/admin/sso": {
      allow: "admin",
      async request(site, seeded) {
        const { domains, workspaceId } = await addSpare(site, seeded);
        return { body: { ...seeded.settings, domains, workspaceId, clientId: "another" } };
      },
    },
    "GET /api/admin/sso/redirect-uris": {
      allow: "admin",
      request: ({ workspaceId }) => ({ query: `workspaceId=${workspaceId}` }),
    },
    "GET /api/admin/sso/[id]": { allow: "admin", request: atSeeded },
    "PATCH /api/admin/sso/[id]": {
      allow: "admin",
      request: (_, { id }) => ({ params: { id }, body: { isRequired: false } }),
    },
    "DELETE /api/admin/sso/[id]": {
      allow: "admin",
      request: async (site, seeded) => ({ params: { id: (await addSpare(site, seeded)).id } }),
    },
    "POST /api/admin/sso/[id]/test": { allow: "admin", request: atSeeded },
    "POST /api/auth/sso": {
      allow: "anyone",
      bound: true,
      request: async (site, seeded) => ({ body: { test: (await openTest(site, seeded)).token } }),
    },
    // It answers everyone with a page to go to. tests/agency/sso.test.ts tries it in other browsers and on other hosts.
    "GET /api/auth/sso/callback/[id]": {
      allow: "anyone",
      status: 303,
      bound: false,
      request: ({ id }) => ({ params: { id }, query: "code=x&state=x" }),
    },
    "GET /api/me/sso": { allow: "member" },
    "POST /api/me/sso": { allow: "member", request: () => ({ body: { purpose: "link", returnTo: "/" } }) },
    "DELETE /api/me/sso": {
      allow: "member",
      request: (site, seeded) => linkMember(site, seeded).then(() => ({ body: { password: PASSWORD } })),
    },
  },
  pages: {
    "/sso/failed": { allow: "anyone" },
    "/sso/test/[token]": {
      allow: "anyone",
      request: async (site, seeded) => ({ params: { token: (await openTest(site, seeded)).token } }),
    },
  },
  tables: {
    sso_connections: { read: "nobody" },
    sso_domains: { read: "nobody" },
    sso_exposures: { read: "nobody" },
    sso_flows: { read: "nobody" },
    sso_identities: { read: "nobody" },
    sso_removals: { read: "nobody" },
    sso_sessions: { read: "nobody" },
  },
  functions: {
    list_sso_connections: { actor: "admin" },
    list_sso_workspaces: { actor: "admin" },
    get_sso_connection: { actor: "admin", args: ofSeeded },
    get_sso_sites: { actor: "admin", args: ({ workspaceId }) => ({ p_workspace_id: workspaceId }) },
    find_sso_provider: { actor: "admin", args: ({ workspaceId }) => ({ p_workspace_id: workspaceId }) },
    save_sso_connection: {
      actor: "admin",
      args: async (site, seeded) => ({
        p_workspace_id: (await addSpare(site, seeded)).workspaceId,
        p_is_required: false,
      }),
    },
    delete_sso_connection: {
      actor: "admin",
      args: async (site, seeded) => ({ p_id: (await addSpare(site, seeded)).id }),
    },
    create_sso_test: { actor: "admin", args: (_, { id }) => ({ p_id: id, p_token_hash: unique("hash") }) },
    find_sso_test: {
      actor: "server",
      args: async (site, seeded) => ({ p_token_hash: (await openTest(site, seeded)).hash }),
    },
    record_sso_test: {
      actor: "server",
      args: (_, { version }) => ({
        p_version: version,
        p_result: { problem: "denied", received: {} },
        p_result_hash: unique("hash"),
      }),
    },
    get_sso_offer: { actor: "server" },
    begin_sso: { actor: "server", args: ({ member }) => ({ p_key_hash: unique("hash"), p_email: member.email }) },
    take_sso_flow: {
      actor: "server",
      async args({ id, world }, { version }) {
        const hash = unique("hash");
        await world.sql`insert into sso_flows (key_hash, tenant_id, version, purpose) values (${hash}, ${id}, ${version}, 'sign_in')`;
        return { p_key_hash: hash };
      },
    },
    find_sso_account: {
      actor: "server",
      args: (site, seeded) => ({ ...ofJoiner(site, seeded), p_email: seeded.joiner.email }),
    },
    join_by_sso: {
      actor: "server",
      async args({ slug, world }, { version }) {
        const id = randomUUID();
        await world.sql`insert into auth.users (id, email) values (${id}, ${`${id}@members.invalid`})`;
        return { p_version: version, p_member_id: id, p_subject: id, p_email: `${id}@${slug}.test`, p_name: "Joined" };
      },
    },
    record_sso_session: {
      actor: "server",
      args: (site, seeded) => ({
        ...ofJoiner(site, seeded),
        p_member_id: seeded.joiner.id,
        p_session_id: randomUUID(),
      }),
    },
    list_sso_notices: { actor: "deployment" },
    settle_sso_notice: { actor: "server" },
    get_own_sso: { actor: "member" },
    get_confirmation: { actor: "member" },
    begin_own_sso: {
      actor: "member",
      args: () => ({ p_key_hash: unique("hash"), p_purpose: "link", p_return_to: "/" }),
    },
    link_own_sso: {
      actor: "self",
      args: async (site, seeded) => ({ ...(await linkMember(site, seeded)), p_email: site.member.email }),
    },
    confirm_by_sso: { actor: "self", args: linkMember },
    unlink_own_sso: { actor: "member", args: (site, seeded) => linkMember(site, seeded).then(() => ({})) },
  },
});
