import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const MODEL = "openai/gpt-4.1-mini";
const makeToken = (site: Site) => site.member.must("POST", "/api/tokens", { name: unique("token") });
const makeAdminsToken = (site: Site) => site.admin.must("POST", "/api/tokens", { name: unique("token") });
const unknown = { allow: "anyone", status: 404, request: () => ({ params: { unknown: "nothing" } }) } as const;

export default defineRules({
  async seed(site) {
    const { token } = await site.admin.must("POST", "/api/tokens", { name: site.secret("admin") });
    site.secret("nobody", token);
    return makeToken(site);
  },
  routes: {
    "GET /api/openapi.json": { allow: "anyone" },
    "GET /api/docs/[[...subject]]": { allow: "anyone", request: () => ({ params: { subject: "tokens" } }) },
    "GET /api/tokens": { allow: "member" },
    "GET /api/tokens/search": { allow: "member" },
    "POST /api/tokens": { allow: "member", request: ({ workspaceId }) => ({ body: { name: "New", workspaceId } }) },
    "DELETE /api/tokens/[id]": { allow: "admin", request: async (site) => ({ params: await makeAdminsToken(site) }) },
    "POST /v1/chat/completions": {
      allow: "member",
      request: () => ({ body: { model: MODEL, messages: [{ role: "user", content: "Hello" }] } }),
    },
    "POST /v1/responses": { allow: "member", request: () => ({ body: { model: MODEL, input: "Hello" } }) },
    "POST /v1/embeddings": {
      allow: "member",
      request: () => ({ body: { model: "openai/text-embedding-3-small", input: "Hello" } }),
    },
    // With an API token in place of a session, which another tenant's host must refuse.
    "GET /v1/models/[...model]": {
      allow: "anyone",
      bound: true,
      request: (_, { token }) => ({ params: { model: MODEL }, headers: { authorization: `Bearer ${token}` } }),
    },
    "GET /v1/models": { allow: "member" },
    ...Object.fromEntries(
      ["GET", "POST", "PUT", "PATCH", "DELETE"].map((verb) => [`${verb} /v1/[[...unknown]]`, unknown]),
    ),
  },
  pages: { "/settings/api": { allow: "member" } },
  tables: { api_tokens: { read: "nobody" } },
  functions: {
    create_api_token: {
      actor: "member",
      args: ({ workspaceId }) => ({
        p_name: "Direct",
        p_token_hash: unique("hash"),
        p_hint: "abcd",
        p_workspace_id: workspaceId,
      }),
    },
    list_api_tokens: { actor: "member" },
    revoke_api_token: { actor: "admin", args: async (site) => ({ p_id: (await makeAdminsToken(site)).id }) },
    check_api_caller: { actor: "member" },
  },
});
