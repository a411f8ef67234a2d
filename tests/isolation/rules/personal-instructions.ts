import { defineRules } from "../define-rules";

export default defineRules({
  async seed(site) {
    await site.member.must("PUT", "/api/me/instructions", { instructions: site.secret("self") });
  },
  routes: {
    "GET /api/me/instructions": { allow: "member" },
    "PUT /api/me/instructions": { allow: "member", request: () => ({ body: { instructions: "Be brief." } }) },
  },
  pages: { "/settings/instructions": { allow: "member" } },
  tables: { personal_instructions: { read: "nobody" } },
  functions: {
    get_personal_instructions: { actor: "member" },
    set_personal_instructions: { actor: "member", args: () => ({ p_body: "Be brief." }) },
  },
});
