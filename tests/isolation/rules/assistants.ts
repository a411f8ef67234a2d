import { createAssistant, drawPhoto } from "@/tests/support/assistants";
import type { Json } from "@/tests/support/client";
import { createBase } from "@/tests/support/knowledge";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const addSpare = async ({ admin, workspaceId }: Site) => (await createAssistant(admin, { workspaceId })).id;
const atSeeded = (_: Site, { id }: Json) => ({ params: { id } });
const ofSeeded = (_: Site, { id }: Json) => ({ p_id: id });

export default defineRules({
  async seed({ admin, member, workspaceId, secret }) {
    const { id, path, ask } = await createAssistant(admin, {
      workspaceId,
      name: secret("member"),
      welcomeText: secret("member"),
      instructions: secret("admin"),
      knowledgeBaseIds: [(await createBase(admin, { workspaceId })).id],
    });
    await admin.must("PUT", `${path}/picture`, await drawPhoto());
    await ask(member);
    return { id };
  },
  routes: {
    "GET /api/assistants": { allow: "member", request: ({ workspaceId }) => ({ query: `workspaceId=${workspaceId}` }) },
    "GET /api/assistants/[id]/picture": { allow: "member", request: atSeeded },
    "GET /api/admin/assistants": { allow: "admin" },
    "POST /api/admin/assistants": {
      allow: "admin",
      request: ({ workspaceId }) => ({ body: { name: "Porter", workspaceId } }),
    },
    "GET /api/admin/assistants/[id]": { allow: "admin", request: atSeeded },
    "PATCH /api/admin/assistants/[id]": {
      allow: "admin",
      request: (_, { id }) => ({ params: { id }, body: { description: "Knows the house" } }),
    },
    "DELETE /api/admin/assistants/[id]": {
      allow: "admin",
      request: async (site) => ({ params: { id: await addSpare(site) } }),
    },
    "POST /api/admin/assistants/[id]/copy": {
      allow: "admin",
      request: ({ workspaceId }, { id }) => ({ params: { id }, body: { workspaceId } }),
    },
    "PUT /api/admin/assistants/[id]/picture": {
      allow: "admin",
      request: async (_, { id }) => ({ params: { id }, body: await drawPhoto("navy") }),
    },
    "DELETE /api/admin/assistants/[id]/picture": {
      allow: "admin",
      request: async (site) => ({ params: { id: await addSpare(site) } }),
    },
  },
  pages: {
    "/settings/assistants": { allow: "admin" },
    "/settings/assistants/[id]": { allow: "admin", request: atSeeded },
  },
  tables: {
    assistants: { read: "nobody" },
    assistant_bases: { read: "nobody" },
    assistant_pictures: { read: "nobody" },
  },
  functions: {
    list_offered_assistants: { actor: "member", args: ({ workspaceId }) => ({ p_workspace_id: workspaceId }) },
    get_offered_assistant: { actor: "member", args: ofSeeded },
    get_assistant_picture: { actor: "member", args: ofSeeded },
    create_assistant: {
      actor: "admin",
      args: ({ workspaceId }) => ({ p_fields: { name: "Porter" }, p_workspace_id: workspaceId }),
    },
    list_assistants: { actor: "admin", args: () => ({ p_limit: 50 }) },
    get_assistant: { actor: "admin", args: ofSeeded },
    update_assistant: { actor: "admin", args: (_, { id }) => ({ p_id: id, p_fields: { description: "Changed" } }) },
    set_assistant_picture: { actor: "admin", args: async (site) => ({ p_id: await addSpare(site) }) },
    copy_assistant: { actor: "admin", args: ({ workspaceId }, { id }) => ({ p_id: id, p_workspace_id: workspaceId }) },
    delete_assistant: { actor: "admin", args: async (site) => ({ p_id: await addSpare(site) }) },
  },
});
