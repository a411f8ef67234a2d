import { defineRules } from "../define-rules";

export default defineRules({
  routes: {
    "GET /api/admin/prompt": { allow: "admin" },
    // Other tenants publish this request on their own hosts, so it holds no secret.
    "PUT /api/admin/prompt": { allow: "admin", request: () => ({ body: { prompt: "Be brief." } }) },
  },
  pages: { "/settings/prompt": { allow: "admin" } },
  tables: { prompt_versions: { read: "admin" } },
  functions: { publish_prompt: { actor: "admin", args: ({ prompt }) => ({ p_body: prompt }) } },
});
