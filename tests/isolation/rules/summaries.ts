import { randomUUID } from "node:crypto";
import { makeWav } from "@/tests/support/media";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const addSummary = async (site: Site): Promise<string> =>
  (await site.admin.must("POST", "/api/summaries", { title: site.secret("member"), text: site.secret("member") })).id;
const here = (site: Site) => ({ p_workspace_id: site.workspaceId });
const named = (site: Site) => ({ query: `workspaceId=${site.workspaceId}` });

export default defineRules({
  async seed(site) {
    await site.admin.must("PATCH", "/api/admin/features", { summaries: true });
    return { id: await addSummary(site) };
  },
  routes: {
    "PATCH /api/admin/features": { allow: "admin", request: () => ({ body: { summaries: true } }) },
    "GET /api/summaries": { allow: "member", request: named },
    "POST /api/summaries": {
      allow: "member",
      request: ({ workspaceId }) => ({ body: { workspaceId, text: "Some text" } }),
    },
    "GET /api/summaries/sampling": { allow: "member", request: named },
    "POST /api/summaries/transcribe": { allow: "member", request: (site) => ({ ...named(site), body: makeWav(0.01) }) },
    "GET /api/summaries/[id]": { allow: "member", request: (_, { id }) => ({ params: { id } }) },
    // The author here is an admin, so every plain member is someone else.
    "PATCH /api/summaries/[id]": {
      allow: "admin",
      request: async (site) => ({ params: { id: await addSummary(site) }, body: { title: "New" } }),
    },
    "DELETE /api/summaries/[id]": {
      allow: "admin",
      request: async (site) => ({ params: { id: await addSummary(site) } }),
    },
  },
  pages: {
    "/settings/features": { allow: "admin" },
    "/summaries": { allow: "member" },
    "/summaries/new": { allow: "member" },
    "/summaries/[id]": { allow: "member", request: (_, { id }) => ({ params: { id } }) },
  },
  tables: { summaries: { read: "member" } },
  functions: {
    switch_summaries: { actor: "admin", args: () => ({ p_is_on: true }) },
    check_new_summary: { actor: "member", args: here },
    insert_summary: {
      actor: "member",
      args: (site) => ({ ...here(site), p_id: randomUUID(), p_summary: { title: "A", text: "B", source: "written" } }),
    },
    list_summaries: { actor: "member", args: (site) => ({ ...here(site), p_limit: 5 }) },
    get_summary: { actor: "member", args: (_, { id }) => ({ p_id: id }) },
    update_summary: { actor: "admin", args: async (site) => ({ p_id: await addSummary(site), p_title: "New" }) },
    delete_summary: { actor: "admin", args: async (site) => ({ p_id: await addSummary(site) }) },
    refold_search_texts: { actor: "deployment" },
    route_transcription: {
      actor: "member",
      args: (site) => ({ ...here(site), p_environment: {}, p_models: ["openai/gpt-transcribe"] }),
    },
  },
  helpers: ["tenant_with_summaries"],
});
