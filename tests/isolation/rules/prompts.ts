import { waitFor } from "@/tests/support/livery";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const PATH = "/api/admin/prompt";
// Other tenants send these requests on their own hosts, so they hold no secret.
const prompt = "Be brief.";
const cases = [{ name: "Greets", input: "Hello.", checks: [{ type: "contains", value: "Hello" }] }];

export default defineRules({
  async seed(site) {
    const { admin, secret } = site;
    // A workspace of its own, so that the set guards nobody else's publishing.
    const { id: workspaceId } = await admin.must("POST", "/api/admin/workspaces", { name: "Tested" });
    await admin.must("PUT", PATH, { workspaceId, prompt: secret("admin") });
    await admin.must("PUT", `${PATH}/cases`, { workspaceId, cases: [{ ...cases[0], input: secret("admin") }] });
    const { id } = await admin.must("POST", `${PATH}/runs`, { workspaceId, prompt: secret("admin") });
    await waitFor("the run", async () => (await admin.must("GET", `${PATH}/runs/${id}`)).status === "finished");
    const { id: assistantId } = await admin.must("POST", "/api/admin/assistants", {
      name: "Tested",
      workspaceId,
      instructions: secret("admin"),
    });
    const { token } = await admin.must("POST", "/api/tokens", { name: "Git", purpose: "prompts" });
    secret("nobody", token);
    const { id: untestedId } = await admin.must("POST", "/api/admin/workspaces", { name: "Untested" });
    return { workspaceId, untestedId, assistantId, id, token };
  },
  routes: {
    "GET /api/admin/prompt": {
      allow: "admin",
      request: (_, { workspaceId }) => ({ query: `workspaceId=${workspaceId}` }),
    },
    "PUT /api/admin/prompt": {
      allow: "admin",
      request: (_, { untestedId }) => ({ body: { workspaceId: untestedId, prompt } }),
    },
    // The rightful caller sends an API token in place of a session.
    "GET /api/admin/prompt/scopes": {
      allow: "admin",
      request: (_, { token }) => ({ headers: { authorization: `Bearer ${token}` } }),
    },
    "GET /api/admin/prompt/versions": {
      allow: "admin",
      request: (_, { assistantId }) => ({ query: `assistantId=${assistantId}` }),
    },
    "POST /api/admin/prompt/rollback": {
      allow: "admin",
      request: (_, { workspaceId }) => ({ body: { workspaceId, version: 0 } }),
    },
    "POST /api/admin/prompt/playground": {
      allow: "admin",
      request: (_, { workspaceId }) => ({
        body: { workspaceId, prompt, messages: [{ role: "user", text: "Hello." }] },
      }),
    },
    "GET /api/admin/prompt/cases": {
      allow: "admin",
      request: (_, { workspaceId }) => ({ query: `workspaceId=${workspaceId}` }),
    },
    "PUT /api/admin/prompt/cases": {
      allow: "admin",
      request: (_, { workspaceId }) => ({ body: { workspaceId, cases } }),
    },
    // A real run would go on writing during later tests, so the rightful caller gets as far as having no cases.
    "POST /api/admin/prompt/runs": {
      allow: "admin",
      status: 400,
      request: (_, { workspaceId }) => ({ body: { workspaceId, prompt, cases: [] } }),
    },
    "GET /api/admin/prompt/runs/[id]": { allow: "admin", request: (_, { id }) => ({ params: { id } }) },
    "POST /api/admin/prompt/runs/[id]/stop": { allow: "admin", request: (_, { id }) => ({ params: { id } }) },
  },
  pages: {
    "/settings/prompt": { allow: "admin", request: (_, { workspaceId }) => ({ query: `workspace=${workspaceId}` }) },
  },
  tables: {
    prompt_versions: { read: "admin" },
    eval_sets: { read: "admin" },
    eval_runs: { read: "admin" },
    eval_results: { read: "admin" },
  },
  functions: {
    publish_prompt: { actor: "admin", args: (_, { untestedId }) => ({ p_workspace_id: untestedId, p_body: prompt }) },
    list_prompt_versions: {
      actor: "admin",
      args: (_, { workspaceId }) => ({ p_workspace_id: workspaceId, p_limit: 5 }),
    },
    list_prompt_scopes: { actor: "admin" },
    begin_assistant_trial: {
      actor: "admin",
      args: (_, { assistantId }) => ({ p_assistant_id: assistantId, p_fields: { name: "Tried" }, p_environment: {} }),
    },
    roll_back_prompt: { actor: "admin", args: (_, { workspaceId }) => ({ p_workspace_id: workspaceId, p_number: 1 }) },
    get_eval_set: { actor: "admin", args: (_, { assistantId }) => ({ p_assistant_id: assistantId }) },
    save_eval_set: { actor: "admin", args: (_, { workspaceId }) => ({ p_workspace_id: workspaceId, p_cases: cases }) },
    begin_eval_run: { actor: "admin", args: (_, { workspaceId }) => ({ p_workspace_id: workspaceId, p_body: prompt }) },
    get_eval_run: { actor: "admin", args: (_, { id }) => ({ p_id: id }) },
    stop_eval_run: { actor: "admin", args: (_, { id }) => ({ p_id: id }) },
    advance_eval_run: { actor: "server", args: async (site) => ({ p_id: await addUnqueuedRun(site) }) },
    load_eval_work: { actor: "server", args: async (site) => ({ p_id: await addUnqueuedRun(site) }) },
    record_eval_result: {
      actor: "server",
      args: async (site) => ({
        p_id: await addUnqueuedRun(site),
        p_case_index: 0,
        p_sides: ["live"],
        p_outcome: "pass",
        p_detail: { reply: "", model: null, problems: [] },
      }),
    },
    fail_eval_run: { actor: "server", args: async (site) => ({ p_id: await addUnqueuedRun(site) }) },
  },
});

/** A run that is under way, but that no worker will touch. */
async function addUnqueuedRun({ id, world: { sql }, secret }: Site) {
  await sql`update eval_runs set status = 'stopped' where tenant_id = ${id} and status = 'running'`;
  const [run] = await sql`
    insert into eval_runs (tenant_id, body, cases, tenant_version, workspace_version)
    values (${id}, ${secret("admin")}, ${sql.json(cases)}, 0, 0) returning id`;
  return run?.id;
}
