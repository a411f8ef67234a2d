import { randomUUID } from "node:crypto";
import type { Json } from "@/tests/support/client";
import { createBase } from "@/tests/support/knowledge";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const text = { title: "Hours", text: "We open at nine." };
const file = { query: "name=hours.txt", body: Buffer.from(text.text) };

async function addEmptyBase({ manager }: Site) {
  return (await createBase(manager)).id;
}

/** One that was never indexed, so that deleting it leaves the seeded ones alone. */
async function addSpareSource({ id, world: { sql } }: Site, baseId: string) {
  const [source] = await sql`
    insert into knowledge_sources (tenant_id, base_id, kind, title) values (${id}, ${baseId}, 'text', 'Spare') returning id`;
  return source?.id;
}

/** A turn on the seeded base that no worker has, or will take over. */
async function holdLease({ id, world: { sql } }: Site, seeded: Json) {
  const lease = randomUUID();
  await sql`
    insert into private.knowledge_tasks (kind, subject_id, tenant_id, base_id, due_at, lease_id, leased_until)
    values ('index', ${randomUUID()}, ${id}, ${seeded.id}, 'infinity', ${lease}, now() + interval '1 day')`;
  return { p_lease_id: lease };
}

const inBase = (_: Site, { id }: Json) => ({ params: { id } });
const atSource = (_: Site, { id, source }: Json) => ({ params: { id, source } });

export default defineRules({
  async seed({ manager, secret }) {
    const base = await createBase(manager, { name: secret("manager") });
    const [title, words] = [secret("manager"), secret("manager")];
    const { id: fileId } = await manager.must("POST", `${base.path}/files?${file.query}`, file.body);
    const [source] = await base.add({ title, text: `Hours: ${words}` });
    return { id: base.id, source, fileId };
  },
  routes: {
    "GET /api/admin/knowledge": { allow: "manager" },
    "POST /api/admin/knowledge": {
      allow: "manager",
      request: ({ workspaceId }) => ({ body: { name: "Menus", workspaceId } }),
    },
    "GET /api/admin/knowledge/quota": { allow: "admin" },
    "GET /api/admin/knowledge/[id]": { allow: "manager", request: inBase },
    "PATCH /api/admin/knowledge/[id]": {
      allow: "manager",
      request: async (site) => ({ params: { id: await addEmptyBase(site) }, body: { name: "Renamed" } }),
    },
    "DELETE /api/admin/knowledge/[id]": {
      allow: "manager",
      request: async (site) => ({ params: { id: await addEmptyBase(site) } }),
    },
    "POST /api/admin/knowledge/[id]/search": {
      allow: "manager",
      request: (_, { id }) => ({ params: { id }, body: { query: "hours" } }),
    },
    "POST /api/admin/knowledge/[id]/files": { allow: "manager", request: (_, { id }) => ({ params: { id }, ...file }) },
    "GET /api/admin/knowledge/[id]/sources": { allow: "manager", request: inBase },
    "POST /api/admin/knowledge/[id]/sources": {
      allow: "manager",
      request: (_, { id }) => ({ params: { id }, body: { sources: [text] } }),
    },
    "GET /api/admin/knowledge/[id]/sources/[source]": { allow: "manager", request: atSource },
    "PATCH /api/admin/knowledge/[id]/sources/[source]": {
      allow: "manager",
      request: (_, { id, fileId }) => ({ params: { id, source: fileId }, body: { title: "times.txt" } }),
    },
    "DELETE /api/admin/knowledge/[id]/sources/[source]": {
      allow: "manager",
      request: async (site, { id }) => ({ params: { id, source: await addSpareSource(site, id) } }),
    },
    "PUT /api/admin/knowledge/[id]/sources/[source]/file": {
      allow: "manager",
      request: (_, { id, fileId }) => ({ params: { id, source: fileId }, ...file }),
    },
    "POST /api/admin/knowledge/[id]/sources/[source]/refresh": { allow: "manager", request: atSource },
  },
  tables: {
    knowledge_bases: { read: "nobody" },
    knowledge_sources: { read: "nobody" },
    knowledge_contents: { read: "nobody" },
    knowledge_passages: { read: "nobody" },
    knowledge_segments: { read: "nobody" },
  },
  functions: {
    create_knowledge_base: {
      actor: "manager",
      args: ({ workspaceId }) => ({ p_name: "Menus", p_workspace_id: workspaceId }),
    },
    list_knowledge_bases: { actor: "manager", args: () => ({ p_limit: 50 }) },
    get_knowledge_base: { actor: "manager", args: (_, { id }) => ({ p_id: id }) },
    check_knowledge_base: { actor: "manager", args: (_, { id }) => ({ p_id: id }) },
    rename_knowledge_base: {
      actor: "manager",
      args: async (site) => ({ p_id: await addEmptyBase(site), p_name: "New" }),
    },
    continue_knowledge_base_deletion: { actor: "manager", args: async (site) => ({ p_id: await addEmptyBase(site) }) },
    get_knowledge_quota: { actor: "admin" },
    add_knowledge_sources: {
      actor: "manager",
      args: (_, { id }) => ({ p_base_id: id, p_sources: [{ kind: "text", ...text }] }),
    },
    list_knowledge_sources: { actor: "manager", args: (_, { id }) => ({ p_base_id: id, p_limit: 50 }) },
    get_knowledge_source: { actor: "manager", args: (_, { id, source }) => ({ p_base_id: id, p_id: source }) },
    change_knowledge_source: {
      actor: "manager",
      args: (_, { id, source }) => ({ p_base_id: id, p_id: source, p_changes: {} }),
    },
    refresh_knowledge_source: { actor: "manager", args: (_, { id, source }) => ({ p_base_id: id, p_id: source }) },
    continue_knowledge_source_deletion: {
      actor: "manager",
      args: async (site, { id }) => ({ p_base_id: id, p_id: await addSpareSource(site, id) }),
    },
    read_small_bases: { actor: "server", args: (_, { id }) => ({ p_base_ids: [id], p_characters: 100_000 }) },
    list_due_knowledge_work: { actor: "deployment" },
    claim_knowledge_task: { actor: "deployment", args: () => ({ p_kind: "index", p_per_tenant: 0 }) },
    renew_knowledge_lease: { actor: "server", args: holdLease },
    release_knowledge_task: { actor: "server", args: holdLease },
    take_indexing_work: { actor: "server", args: holdLease },
    store_readings: { actor: "server", args: async (...at) => ({ ...(await holdLease(...at)), p_readings: [] }) },
    write_segment: {
      actor: "server",
      args: async (...at) => ({ ...(await holdLease(...at)), p_segment: { passageIds: [] }, p_replaces: [] }),
    },
    fail_indexing: { actor: "server", args: async (...at) => ({ ...(await holdLease(...at)), p_error: "Failed." }) },
  },
});
