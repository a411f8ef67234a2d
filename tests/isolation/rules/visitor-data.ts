import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";
import { admitVisitor } from "../seed-visitor";

/** The address of a new visitor who has left a lead. */
async function addPerson({ world, stranger, visitor, secret }: Site) {
  const email = `${unique("person")}@example.com`;
  const guest = await admitVisitor(world, stranger, visitor.widgetId, email);
  await guest.must("POST", "/api/visitor/lead", { email, name: secret("manager"), consent: true });
  return email;
}

const about = ({ workspaceId }: Site, person: string) => ({ body: { workspaceId, person } });
const aboutInSql = ({ workspaceId }: Site, email: string) => ({ p_workspace_id: workspaceId, p_person: { email } });

export default defineRules<string>({
  seed: addPerson,
  routes: {
    "GET /api/admin/visitors/retention": {
      allow: "manager",
      request: ({ workspaceId }) => ({ query: `workspaceId=${workspaceId}` }),
    },
    "PUT /api/admin/visitors/retention": {
      allow: "manager",
      request: ({ workspaceId }) => ({ body: { workspaceId, days: 400 } }),
    },
    "POST /api/admin/visitors/search": { allow: "manager", request: about },
    "POST /api/admin/visitors/export": { allow: "manager", request: about },
    "POST /api/admin/visitors/erase": { allow: "manager", request: async (site) => about(site, await addPerson(site)) },
  },
  pages: {
    "/settings/inbox": { allow: "manager" },
    "/settings/leads": { allow: "manager" },
    "/settings/visitors": { allow: "manager" },
  },
  functions: {
    has_inbox: { actor: "manager" },
    get_visitor_retention: { actor: "manager", args: ({ workspaceId }) => ({ p_workspace_id: workspaceId }) },
    set_visitor_retention: {
      actor: "manager",
      args: ({ workspaceId }) => ({ p_workspace_id: workspaceId, p_days: 500 }),
    },
    delete_idle_visitors: { actor: "deployment" },
    find_visitor_data: { actor: "manager", args: aboutInSql },
    begin_visitor_export: { actor: "manager", args: aboutInSql },
    read_visitor_messages: {
      actor: "manager",
      args: ({ workspaceId, visitor }) => ({ p_workspace_id: workspaceId, p_conversation_id: visitor.conversationId }),
    },
    erase_visitor_data: { actor: "manager", args: async (site) => aboutInSql(site, await addPerson(site)) },
  },
});
