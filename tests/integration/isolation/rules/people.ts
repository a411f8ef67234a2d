import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

async function invite(site: Site) {
  const email = site.secret("admin", `${unique("pending")}@example.test`);
  await site.admin.must("POST", "/api/admin/invitations", { email, mail: false });
  return (await site.world.sql`select id from invitations where email = ${email}`)[0].id as string;
}

export default defineRules({
  routes: {
    "GET /api/admin/invitations": { allow: "admin" },
    "DELETE /api/admin/invitations/[id]": {
      allow: "admin",
      request: async (site) => ({ params: { id: await invite(site) } }),
    },
    "POST /api/admin/invitations/[id]/resend": {
      allow: "admin",
      request: async (site) => ({ params: { id: await invite(site) }, body: {} }),
    },
  },
  functions: {
    revoke_invitation: { actor: "admin", args: async (site) => ({ p_id: await invite(site) }) },
  },
});
