import { randomUUID } from "node:crypto";
import type { Json } from "@/tests/support/client";
import { createBase } from "@/tests/support/knowledge";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

/** A turn on the seeded base that no worker has, or will take over. */
async function holdLease({ id, world: { sql } }: Site, { baseId }: Json) {
  const lease = randomUUID();
  await sql`
    insert into private.knowledge_tasks (kind, subject_id, tenant_id, base_id, due_at, lease_id, leased_until)
    values ('embed', ${randomUUID()}, ${id}, ${baseId}, 'infinity', ${lease}, now() + interval '1 day')`;
  return { p_lease_id: lease };
}

const inSet = async (site: Site, seeded: Json) => ({ ...(await holdLease(site, seeded)), p_set_id: seeded.setId });

export default defineRules({
  async seed({ manager, secret, world: { sql } }) {
    const base = await createBase(manager);
    await base.add({ title: "Bikes", text: `Bicycles: ${secret("manager")}` });
    const [vector] = await sql`
      select set_id, passage_id, signs::text from private.vectors join private.vector_sets s on s.id = set_id
      where base_id = ${base.id}`;
    return {
      baseId: base.id,
      setId: Number(vector?.set_id),
      passageId: Number(vector?.passage_id),
      signs: vector?.signs,
    };
  },
  routes: {
    "GET /api/admin/knowledge/meaning": { allow: "admin" },
    "PUT /api/admin/knowledge/meaning": { allow: "admin", request: () => ({ body: { model: "automatic" } }) },
  },
  functions: {
    get_embedding_settings: { actor: "admin" },
    set_embedding_model: { actor: "admin", args: () => ({ p_model: "automatic" }) },
    route_embedding_check: {
      actor: "admin",
      args: () => ({ p_model: "openai/text-embedding-3-small", p_environment: {} }),
    },
    take_embedding_work: {
      actor: "server",
      args: async (...at) => ({ ...(await holdLease(...at)), p_limit: 1, p_environment: {} }),
    },
    store_vectors: {
      actor: "server",
      args: async (site, seeded) => ({
        ...(await inSet(site, seeded)),
        p_vectors: [{ id: seeded.passageId, digest: "", signs: seeded.signs, base64: "" }],
      }),
    },
    pause_embedding: { actor: "server", args: async (...at) => ({ ...(await inSet(...at)), p_problem: "Paused." }) },
    begin_knowledge_search: {
      actor: "server",
      args: (_, { baseId }) => ({ p_base_ids: [baseId], p_terms: { bicycles: 1 }, p_limit: 10, p_depth: 10 }),
    },
    route_question: {
      takesVisitors: true,
      actor: "member",
      args: ({ workspaceId }, { baseId }) => ({ p_base_ids: [baseId], p_environment: {}, p_workspace_id: workspaceId }),
    },
    scan_vectors: {
      actor: "server",
      args: (_, { setId, signs }) => ({ p_set_ids: [setId], p_signs: signs, p_limit: 10, p_passage_ids: [] }),
    },
    get_passages: { actor: "server", args: (_, { passageId }) => ({ p_ids: [passageId] }) },
  },
});
