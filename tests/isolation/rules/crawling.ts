import { randomUUID } from "node:crypto";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

/** A turn on a page that was never asked for, which no worker has or will take over. */
async function holdLease({ id, workspaceId, world: { sql, website } }: Site) {
  const [baseId, pageId, lease] = [randomUUID(), randomUUID(), randomUUID()];
  await sql`insert into knowledge_bases (id, tenant_id, workspace_id, name) values (${baseId}, ${id}, ${workspaceId}, 'Pages')`;
  await sql`
    insert into knowledge_sources (id, tenant_id, base_id, kind, title, url)
    values (${pageId}, ${id}, ${baseId}, 'page', 'Home', ${website.url})`;
  await sql`
    insert into private.knowledge_tasks (kind, subject_id, tenant_id, base_id, due_at, lease_id, leased_until)
    values ('crawl', ${pageId}, ${id}, ${baseId}, 'infinity', ${lease}, now() + interval '1 day')`;
  return { p_lease_id: lease };
}

const visit = { p_key: "/", p_report: { outcome: "read" }, p_pause_ms: 0 };

export default defineRules({
  functions: {
    take_crawl_work: { actor: "server", args: holdLease },
    record_visit: { actor: "server", args: async (site) => ({ ...(await holdLease(site)), ...visit }) },
    stop_crawl: { actor: "server", args: async (site) => ({ ...(await holdLease(site)), p_error: "Stopped." }) },
  },
});
