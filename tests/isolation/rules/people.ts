import { randomUUID } from "node:crypto";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { PASSWORD, unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

async function invite(site: Site) {
  const email = site.secret("manager", `${unique("pending")}@example.test`);
  await site.admin.must("POST", "/api/admin/invitations", { email, mail: false, workspaceId: site.workspaceId });
  return (await site.world.sql`select id from invitations where email = ${email}`)[0].id as string;
}

/** Written directly: a link that is asked for appears later, from a job. */
async function addLink({ world, id, slug }: Site, member?: { id: string; email: string }) {
  const link = createLinkToken();
  await world.sql`insert into account_links (token_hash, tenant_id, email, member_id)
    values (${link.hash}, ${id}, ${member?.email ?? `${unique("new")}@${slug}.test`}, ${member?.id ?? null})`;
  return link;
}

const addResetLink = async (site: Site) => addLink(site, await site.addMember());
const addWorkspace = async (site: Site) =>
  (await site.admin.must("POST", "/api/admin/workspaces", { name: site.secret("admin") })).id as string;
const domainsOf = ({ slug }: Site) => [`${slug}.test`];

type Seeded = { id: string; memberId: string };

export default defineRules<Seeded>({
  async seed(site) {
    await site.admin.must("PUT", "/api/admin/signup-domains", { domains: domainsOf(site) });
    await Promise.all([addLink(site), invite(site)]);
    const bystander = await site.addMember("member", {
      email: site.secret("manager", `${unique("bystander")}@example.test`),
    });
    return { id: await addWorkspace(site), memberId: bystander.id };
  },
  routes: {
    "GET /api/admin/invitations": { allow: "manager" },
    "DELETE /api/admin/invitations/[id]": {
      allow: "manager",
      request: async (site) => ({ params: { id: await invite(site) } }),
    },
    "POST /api/admin/invitations/[id]/resend": {
      allow: "manager",
      request: async (site) => ({ params: { id: await invite(site) }, body: {} }),
    },
    "GET /api/admin/members": { allow: "manager" },
    "GET /api/admin/members/search": {
      allow: "manager",
      request: ({ workspaceId }) => ({ query: `workspaceId=${workspaceId}` }),
    },
    "PATCH /api/admin/members/[id]": {
      allow: "admin",
      request: (_, { memberId }) => ({ params: { id: memberId }, body: { role: "member" } }),
    },
    "DELETE /api/admin/members/[id]": {
      allow: "manager",
      request: async (site) => ({ params: { id: (await site.addMember()).id } }),
    },
    "GET /api/admin/signup-domains": { allow: "admin" },
    "PUT /api/admin/signup-domains": { allow: "admin", request: (site) => ({ body: { domains: domainsOf(site) } }) },
    "POST /api/admin/workspaces": { allow: "admin", request: () => ({ body: { name: unique("Client ") } }) },
    "PATCH /api/admin/workspaces/[id]": {
      allow: "admin",
      request: (site, { id }) => ({ params: { id }, body: { name: site.secret("admin") } }),
    },
    "DELETE /api/admin/workspaces/[id]": {
      allow: "admin",
      request: async (site) => ({ params: { id: await addWorkspace(site) } }),
    },
    "PUT /api/admin/workspaces/[id]/members/[memberId]": { allow: "admin", request: (_, params) => ({ params }) },
    "DELETE /api/admin/workspaces/[id]/members/[memberId]": { allow: "admin", request: (_, params) => ({ params }) },
    "PATCH /api/me": { allow: "member", request: () => ({ body: { name: "Test Account" } }) },
    "PUT /api/me/workspace": { allow: "member", request: ({ workspaceId }) => ({ body: { workspaceId } }) },
    // A right password would end the session that the other rules use.
    "PUT /api/me/password": {
      allow: "member",
      status: 400,
      request: () => ({ body: { currentPassword: "wrong", password: PASSWORD } }),
    },
    // These two get addresses that lead to no link, whose job would write during a later rule.
    "POST /api/auth/forgot-password": { allow: "anyone", request: () => ({ body: { email: "nobody@example.test" } }) },
    "POST /api/auth/register": {
      allow: "anyone",
      status: 400,
      request: () => ({ body: { email: "nobody@example.test" } }),
    },
    "POST /api/auth/reset-password": {
      allow: "anyone",
      bound: true,
      request: async (site) => ({ body: { token: (await addResetLink(site)).token, password: PASSWORD } }),
    },
    "POST /api/auth/register/complete": {
      allow: "anyone",
      bound: true,
      request: async (site) => ({ body: { token: (await addLink(site)).token, name: "New", password: PASSWORD } }),
    },
  },
  pages: {
    "/settings/people": { allow: "manager" },
    "/settings/workspaces": { allow: "admin", status: 307 },
    "/settings/account": { allow: "member" },
    "/forgot-password": { allow: "anyone" },
    "/register": { allow: "anyone" },
    "/register/[token]": { allow: "anyone", request: async (site) => ({ params: await addLink(site) }) },
    "/reset-password/[token]": { allow: "anyone", request: async (site) => ({ params: await addResetLink(site) }) },
  },
  tables: { account_links: { read: "nobody" }, signup_settings: { read: "admin" } },
  functions: {
    revoke_invitation: { actor: "manager", args: async (site) => ({ p_id: await invite(site) }) },
    set_member_role: { actor: "admin", args: (_, { memberId }) => ({ p_member_id: memberId, p_role: "member" }) },
    remove_member: { actor: "manager", args: async (site) => ({ p_member_id: (await site.addMember()).id }) },
    list_people: { actor: "manager" },
    find_account_link: {
      actor: "server",
      args: async (site) => ({ p_token_hash: (await addResetLink(site)).hash, p_is_reset: true }),
    },
    rename_member: { actor: "member", args: () => ({ p_name: "Test Account" }) },
    create_workspace: { actor: "admin", args: () => ({ p_name: unique("Client ") }) },
    rename_workspace: { actor: "admin", args: (site, { id }) => ({ p_id: id, p_name: site.secret("admin") }) },
    delete_workspace: { actor: "admin", args: async (site) => ({ p_id: await addWorkspace(site) }) },
    continue_workspace_deletion: { actor: "admin", args: async (site) => ({ p_id: await addWorkspace(site) }) },
    clear_former_members: { actor: "deployment" },
    set_workspace_member: {
      actor: "admin",
      args: (_, { id, memberId }) => ({ p_workspace_id: id, p_member_id: memberId, p_is_in: true }),
    },
    switch_workspace: { actor: "member", args: ({ workspaceId }) => ({ p_workspace_id: workspaceId }) },
    list_shown_workspaces: { actor: "member" },
    set_signup_domains: { actor: "admin", args: (site) => ({ p_domains: domainsOf(site) }) },
    create_account_link: {
      actor: "server",
      args: ({ member }) => ({ p_email: member.email, p_member_id: member.id, p_token_hash: unique("hash") }),
    },
    spend_reset_link: { actor: "server", args: async (site) => ({ p_token_hash: (await addResetLink(site)).hash }) },
    record_new_password: {
      actor: "server",
      args: async (site) => ({ p_member_id: (await site.addMember()).id, p_was_reset: true }),
    },
    complete_registration: {
      actor: "server",
      async args(site) {
        const id = randomUUID();
        await site.world.sql`insert into auth.users (id, email) values (${id}, ${`${id}@members.invalid`})`;
        return { p_token_hash: (await addLink(site)).hash, p_member_id: id, p_name: "New" };
      },
    },
  },
});
