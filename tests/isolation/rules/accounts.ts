import { randomUUID } from "node:crypto";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { cookiesOf } from "@/tests/support/client";
import { PASSWORD, unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

async function invite(site: Site) {
  const email = `${unique("invited")}@example.test`;
  const { url } = await site.admin.must("POST", "/api/admin/invitations", { email, mail: false });
  return { email, token: url.split("/").at(-1) as string };
}

const credentials = ({ member }: Site) => ({ email: member.email, password: PASSWORD });
const withNewSession = async (site: Site) => ({
  headers: { cookie: cookiesOf(await site.stranger.post("/api/auth/sign-in", credentials(site))) },
});
const unknown = { allow: "anyone", status: 404, request: () => ({ params: { unknown: "nothing" } }) } as const;

export default defineRules({
  seed: invite,
  routes: {
    "GET /api/health": { allow: "anyone" },
    ...Object.fromEntries(
      ["GET", "POST", "PUT", "PATCH", "DELETE"].map((verb) => [`${verb} /api/[...unknown]`, unknown]),
    ),
    "POST /api/auth/sign-in": { allow: "anyone", bound: true, request: (site) => ({ body: credentials(site) }) },
    "POST /api/auth/refresh": { allow: "anyone", bound: true, request: withNewSession },
    "POST /api/auth/sign-out": { allow: "anyone", request: withNewSession },
    "POST /api/auth/join": {
      allow: "anyone",
      bound: true,
      request: async (site) => ({ body: { token: (await invite(site)).token, name: "Invited", password: PASSWORD } }),
    },
    "GET /api/me": { allow: "member" },
    "GET /api/workspaces": { allow: "member" },
    "POST /api/admin/invitations": {
      allow: "manager",
      request: ({ workspaceId }) => ({ body: { email: "new@example.test", workspaceId } }),
    },
  },
  pages: {
    "/[...unknown]": unknown,
    "/sign-in": { allow: "anyone" },
    "/join/[token]": { allow: "anyone", request: (_, { token }) => ({ params: { token } }) },
    "/settings": { allow: "member", status: 307 },
  },
  tables: {
    tenants: { read: (_, reader) => !reader.siteId, tenantColumn: "id" },
    workspaces: { read: (row, reader) => reader.isAdmin || reader.workspaceIds.includes(row.id) },
    members: {
      read: (row, reader) => reader.isAdmin || row.id === reader.id || (row.role !== "member" && !reader.siteId),
    },
    workspace_members: {
      read: (row, reader) =>
        reader.isAdmin || (row.member_id === reader.id && reader.workspaceIds.includes(row.workspace_id)),
    },
    invitations: { read: "nobody" },
    audit_events: { read: "admin" },
  },
  functions: {
    get_schema_version: { actor: "deployment" },
    describe_request: { actor: "deployment" },
    list_trial_rows: { actor: "deployment" },
    find_tenant: { actor: "deployment", args: ({ slug }) => ({ p_slug: slug }) },
    create_setup_invitation: { actor: "deployment", args: () => ({ p_token_hash: unique("hash") }) },
    get_signed_in_member: { actor: "member" },
    invite_member: {
      actor: "manager",
      args: ({ workspaceId }) => ({
        p_email: "direct@example.test",
        p_role: "member",
        p_token_hash: unique("hash"),
        p_workspace_id: workspaceId,
      }),
    },
    find_account: { actor: "server", args: ({ member }) => ({ p_email: member.email }) },
    find_password_hash: { actor: "server", args: ({ member }) => ({ p_member_id: member.id }) },
    find_invitation: { actor: "server", args: (_, { token }) => ({ p_token_hash: hashLinkToken(token) }) },
    accept_invitation: {
      actor: "server",
      async args(site) {
        const [{ email, token }, id] = [await invite(site), randomUUID()];
        await site.world.sql`insert into auth.users (id, email) values (${id}, ${`${id}@members.invalid`})`;
        return { p_token_hash: hashLinkToken(token), p_member_id: id, p_name: "Invited", p_email: email };
      },
    },
  },
  helpers: ["my_member", "my_id", "my_site_id", "my_tenant_id", "tenant_i_manage"],
});
