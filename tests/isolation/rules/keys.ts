import { randomUUID } from "node:crypto";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

async function addKey(site: Site, scope: "personal" | "shared") {
  const [who, path, audience] =
    scope === "personal"
      ? ([site.member, "/api/api-keys", "person"] as const)
      : ([site.admin, "/api/admin/api-keys", "admin"] as const);
  const { id, key } = await site.world.addKey(who, "groq", { path, body: { keyName: site.secret(audience) } });
  site.secret("nobody", key);
  return id;
}

async function createLink({ admin, workspaceId }: Site) {
  const { id, url } = await admin.must("POST", "/api/admin/key-links", { workspaceId });
  return { id: id as string, token: url.split("/").at(-1) as string };
}

const issueKey = (site: Site) => site.secret("nobody", site.world.fake.issueKey("groq"));
const newKey = (site: Site) => ({ provider: "groq", key: issueKey(site) });
const provider = { provider: "groq" };

function rulesForOneKey(path: string, scope: "personal" | "shared") {
  const who = scope === "personal" ? ({ allow: "self", personal: true } as const) : ({ allow: "admin" } as const);
  const request = async (site: Site) => ({ params: { id: await addKey(site, scope) } });
  return {
    [`PATCH ${path}/[id]`]: {
      ...who,
      request: async (site: Site) => ({ ...(await request(site)), body: { isActive: false } }),
    },
    [`DELETE ${path}/[id]`]: { ...who, request },
    [`POST ${path}/[id]/validate`]: { ...who, request },
  } as const;
}

export default defineRules({
  async seed(site) {
    const keyId = await addKey(site, "personal");
    const [{ envelope }] = await site.world.sql`select get_decrypted_provider_key(${site.id}, ${keyId}) as envelope`;
    return { keyId, envelope: site.secret("nobody", envelope), link: await createLink(site) };
  },
  routes: {
    "GET /api/api-keys": { allow: "member" },
    "POST /api/api-keys": { allow: "member", request: (site) => ({ body: newKey(site) }) },
    ...rulesForOneKey("/api/api-keys", "personal"),
    "GET /api/admin/api-keys": { allow: "admin" },
    "POST /api/admin/api-keys": {
      allow: "admin",
      request: (site) => ({ body: { ...newKey(site), workspaceId: site.workspaceId } }),
    },
    ...rulesForOneKey("/api/admin/api-keys", "shared"),
    "GET /api/provider-keys": { allow: "member" },
    "PUT /api/provider-keys/[provider]": {
      allow: "member",
      request: (site) => ({ params: provider, body: { apiKey: issueKey(site) } }),
    },
    "POST /api/provider-keys/[provider]/validate": { allow: "member", request: () => ({ params: provider }) },
    "DELETE /api/provider-keys/[provider]": {
      allow: "member",
      request: (site) => addKey(site, "personal").then(() => ({ params: provider })),
    },
    "PUT /api/admin/key-policy": { allow: "admin", request: () => ({ body: { allowPersonalKeys: true } }) },
    "GET /api/admin/key-links": { allow: "admin" },
    "POST /api/admin/key-links": { allow: "admin", request: ({ workspaceId }) => ({ body: { workspaceId } }) },
    "DELETE /api/admin/key-links/[id]": {
      allow: "admin",
      request: async (site) => ({ params: await createLink(site) }),
    },
    "POST /api/key-links/redeem": {
      allow: "anyone",
      bound: true,
      request: async (site) => ({ body: { ...newKey(site), token: (await createLink(site)).token } }),
    },
  },
  pages: {
    "/settings/providers": { allow: "member", request: ({ workspaceId }) => ({ query: `workspace=${workspaceId}` }) },
    "/add-key/[token]": { allow: "anyone", request: (_, { link }) => ({ params: link }) },
  },
  tables: {
    provider_keys: { read: (row, reader) => (row.scope === "member" ? row.member_id === reader.id : reader.isAdmin) },
    key_links: { read: "admin" },
  },
  functions: {
    insert_provider_key: {
      actor: "admin",
      args: ({ workspaceId }) => ({
        p_key_id: randomUUID(),
        p_scope: "workspace",
        p_workspace_id: workspaceId,
        p_provider: "roboflow",
        p_key_name: "Direct",
        p_key_hint: "abcd",
        p_envelope: "sealed",
      }),
    },
    get_decrypted_provider_key: { actor: "server", args: (_, { keyId }) => ({ p_key_id: keyId }) },
    delete_provider_key: {
      actor: "self",
      personal: true,
      args: async (site) => ({ p_key_id: await addKey(site, "personal") }),
    },
    update_provider_key: {
      actor: "self",
      personal: true,
      args: (_, { keyId }) => ({ p_key_id: keyId, p_is_active: true }),
    },
    record_key_check: {
      actor: "self",
      personal: true,
      args: (_, { keyId }) => ({ p_key_id: keyId, p_status: "valid" }),
    },
    set_personal_keys_allowed: { actor: "admin", args: () => ({ p_allowed: true }) },
    create_key_link: {
      actor: "admin",
      args: ({ workspaceId }) => ({ p_workspace_id: workspaceId, p_token_hash: unique("hash") }),
    },
    delete_key_link: { actor: "admin", args: async (site) => ({ p_link_id: (await createLink(site)).id }) },
    find_key_link: { actor: "server", args: (_, { link }) => ({ p_token_hash: hashLinkToken(link.token) }) },
    list_key_envelopes: { actor: "deployment", args: () => ({ p_limit: 100 }) },
    replace_key_envelope: {
      actor: "server",
      args: (_, { keyId, envelope }) => ({ p_key_id: keyId, p_old: envelope, p_new: envelope }),
    },
  },
});
