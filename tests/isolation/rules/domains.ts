import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

let unscheduled: Promise<void> | undefined;
const newName = () => `chat.${unique("d")}.test`;
const claim = async ({ admin }: Site) => (await admin.must("POST", "/api/admin/domains", { hostname: newName() })).id;

export default defineRules({
  async seed(site) {
    // The job would change rows between the suite's snapshots.
    unscheduled ??= site.world.unschedule("check-domains");
    await unscheduled;
    // It is verified but points nowhere, so the tenant's links stay on the built-in address.
    const domain = await site.admin.must("POST", "/api/admin/domains", { hostname: newName() });
    site.world.dns.publish(domain.records.slice(0, 1));
    return site.admin.must("POST", `/api/admin/domains/${domain.id}/check`);
  },
  routes: {
    "GET /api/tls/ask": { allow: "anyone", request: (_, { hostname }) => ({ query: `domain=${hostname}` }) },
    "GET /api/admin/domains": { allow: "admin" },
    "POST /api/admin/domains": { allow: "admin", request: () => ({ body: { hostname: newName() } }) },
    "POST /api/admin/domains/[id]/check": { allow: "admin", request: (_, { id }) => ({ params: { id } }) },
    "POST /api/admin/domains/[id]/primary": {
      allow: "admin",
      status: 409,
      request: (_, { id }) => ({ params: { id } }),
    },
    "DELETE /api/admin/domains/[id]": {
      allow: "admin",
      request: async (site) => ({ params: { id: await claim(site) } }),
    },
  },
  pages: { "/settings/domains": { allow: "admin" } },
  tables: { domains: { read: "admin" } },
  functions: {
    add_domain: { actor: "admin", args: () => ({ p_hostname: newName(), p_proof: unique("proof") }) },
    choose_primary_domain: {
      actor: "admin",
      args: async (site) => ({ p_id: (await site.world.addDomain(site.admin)).id }),
    },
    remove_domain: { actor: "admin", args: async (site) => ({ p_id: await claim(site) }) },
    record_domain_proof: { actor: "server", args: async (site) => ({ p_id: await claim(site), p_published: [] }) },
    record_domain_findings: { actor: "server", args: async (site) => ({ p_id: await claim(site), p_findings: null }) },
    remove_tenant_domains: { actor: "server" },
    expire_domain_claims: { actor: "deployment" },
    list_due_domains: { actor: "deployment" },
    list_released_domains: { actor: "deployment" },
    forget_released_domain: { actor: "deployment", args: () => ({ p_hostname: newName() }) },
  },
});
