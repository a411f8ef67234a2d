import { randomUUID } from "node:crypto";
import { extract, extracted } from "@/tests/support/claims";
import { waitFor } from "@/tests/support/livery";
import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const make = async (site: Site, path: string, body: object): Promise<string> =>
  (await site.member.must("POST", path, body)).id;
const addSummary = (site: Site) => make(site, "/api/summaries", { text: site.secret("member") });
const addClaim = (site: Site, summaryId: string) =>
  make(site, `/api/summaries/${summaryId}/claims`, { text: site.secret("member") });
const addEntry = (site: Site) => make(site, "/api/glossary", { kind: "type", name: site.secret("member") });
const relationTo = async (site: Site, summaryId: string) => ({
  targetClaimId: await addClaim(site, summaryId),
  relationTypeId: "supports",
});
const addRelation = async (site: Site, { summaryId, claimId }: Omit<Seeded, "entryId" | "jobId">) =>
  make(site, `/api/claims/${claimId}/relations`, await relationTo(site, summaryId));

type Seeded = { summaryId: string; claimId: string; entryId: string; jobId: string };
const at = (id: keyof Seeded, body?: object) =>
  ({ allow: "member", request: (_: Site, seeded: Seeded) => ({ params: { id: seeded[id] }, body }) }) as const;
const given = (name: string, id: keyof Seeded, more: object = {}) =>
  ({ actor: "member", args: (_: Site, seeded: Seeded) => ({ [name]: seeded[id], ...more }) }) as const;

export default defineRules<Seeded>({
  async seed(site) {
    await site.admin.must("PATCH", "/api/admin/features", { summaries: true });
    const summaryId = await addSummary(site);
    site.world.fake.script(site.sharedKey.key, extracted({ text: site.secret("member"), confidence: 1 }));
    const { jobId, result } = await extract(site.member, summaryId);
    const [claimId] = result.claimIds;
    await addRelation(site, { summaryId, claimId });
    return { summaryId, claimId, jobId, entryId: await addEntry(site) };
  },
  routes: {
    "POST /api/summaries/[id]/claims/extract": {
      allow: "member",
      request: async (site) => ({ params: { id: await addSummary(site) }, body: {} }),
    },
    "GET /api/jobs/[id]": {
      allow: "member",
      async request({ world }, { jobId }) {
        // The rule above starts a job, which would change rows under the rules that follow.
        await waitFor(
          "jobs to end",
          async () => (await world.sql`select from claim_jobs where state in ('queued', 'active')`).count === 0,
        );
        return { params: { id: jobId } };
      },
    },
    "GET /api/summaries/[id]/claims/extract": at("summaryId"),
    "GET /api/summaries/[id]/claims": at("summaryId"),
    "POST /api/summaries/[id]/claims": at("summaryId", { text: "A claim" }),
    "POST /api/summaries/[id]/claims/bulk": at("summaryId", { claims: [{ text: "A claim" }] }),
    "DELETE /api/summaries/[id]/claims": {
      allow: "member",
      async request(site) {
        const id = await addSummary(site);
        await addClaim(site, id);
        return { params: { id } };
      },
    },
    "GET /api/claims/[id]": at("claimId"),
    "PUT /api/claims/[id]": at("claimId", { confidence: 0.5 }),
    "DELETE /api/claims/[id]": {
      allow: "member",
      request: async (site, { summaryId }) => ({ params: { id: await addClaim(site, summaryId) } }),
    },
    "GET /api/claims/[id]/relations": at("claimId"),
    "POST /api/claims/[id]/relations": {
      allow: "member",
      request: async (site, { summaryId, claimId }) => ({
        params: { id: claimId },
        body: await relationTo(site, summaryId),
      }),
    },
    "DELETE /api/claims/relations/[id]": {
      allow: "member",
      request: async (site, seeded) => ({ params: { id: await addRelation(site, seeded) } }),
    },
    "GET /api/glossary": { allow: "member", request: (_, { summaryId }) => ({ query: `summaryId=${summaryId}` }) },
    "POST /api/glossary": {
      allow: "member",
      request: ({ workspaceId }) => ({ body: { workspaceId, kind: "type", name: "Product" } }),
    },
    "PUT /api/glossary/[id]": {
      allow: "member",
      request: async (site) => ({ params: { id: await addEntry(site) }, body: { name: "Study" } }),
    },
    "DELETE /api/glossary/[id]": {
      allow: "member",
      request: async (site) => ({ params: { id: await addEntry(site) } }),
    },
  },
  pages: { "/glossary": { allow: "member", request: (_, { summaryId }) => ({ query: `summaryId=${summaryId}` }) } },
  tables: {
    claims: { read: "nobody" },
    claim_relations: { read: "nobody" },
    claim_jobs: { read: "nobody" },
    glossary_entries: { read: "nobody" },
  },
  functions: {
    get_glossary: given("p_summary_id", "summaryId"),
    save_glossary_entry: given("p_id", "entryId", { p_entry: { name: unique("type"), definition: "" } }),
    delete_glossary_entry: { actor: "member", args: async (site) => ({ p_id: await addEntry(site) }) },
    list_claims: given("p_summary_id", "summaryId"),
    get_claim: given("p_id", "claimId"),
    create_claims: given("p_summary_id", "summaryId", {
      p_claims: [{ id: randomUUID(), fields: { text: "A claim", gloss: [] } }],
    }),
    update_claim: given("p_id", "claimId", { p_change: { fields: { confidence: 0.4 } } }),
    delete_claim: { actor: "member", args: async (site, { summaryId }) => ({ p_id: await addClaim(site, summaryId) }) },
    delete_summary_claims: { actor: "member", args: async (site) => ({ p_summary_id: await addSummary(site) }) },
    list_claim_relations: given("p_claim_id", "claimId"),
    create_claim_relation: {
      actor: "member",
      args: async (site, { summaryId, claimId }) => ({
        p_claim_id: claimId,
        p_relation: await relationTo(site, summaryId),
      }),
    },
    delete_claim_relation: {
      actor: "member",
      args: async (site, seeded) => ({ p_id: await addRelation(site, seeded) }),
    },
    create_claim_job: {
      actor: "member",
      args: async (site) => ({ p_summary_id: await addSummary(site), p_options: {} }),
    },
    get_claim_job: given("p_id", "jobId"),
    begin_claim_job: given("p_id", "jobId"),
    finish_claim_job: given("p_id", "jobId", { p_claims: [] }),
    advance_claim_job: { actor: "server", args: (_, { jobId }) => ({ p_id: jobId, p_progress: 50 }) },
    fail_claim_job: {
      actor: "server",
      args: (_, { jobId }) => ({ p_id: jobId, p_error: "Failed", p_reason: "A reason" }),
    },
  },
});
