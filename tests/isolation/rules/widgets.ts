import { randomUUID } from "node:crypto";
import { drawPhoto } from "@/tests/support/assistants";
import type { Json } from "@/tests/support/client";
import { equipAssistant } from "@/tests/support/tools";
import { createWidget, WIDGETS } from "@/tests/support/widgets";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const addSpare = async ({ admin, workspaceId }: Site, { assistantId }: Json) =>
  (await createWidget(admin, { workspaceId, assistantId })).id;

async function addSpareSecret(site: Site, seeded: Json) {
  const id = await addSpare(site, seeded);
  return { id, secret: (await site.admin.must("POST", `${WIDGETS}/${id}/secrets`)).id as string };
}

const atSeeded = (_: Site, { id }: Json) => ({ params: { id } });
const atSpare = async (site: Site, seeded: Json) => ({ params: { id: await addSpare(site, seeded) } });
const ofSeeded = (_: Site, { id }: Json) => ({ p_id: id });
const ofSeededWidget = (_: Site, { id }: Json) => ({ p_widget_id: id });

export default defineRules({
  async seed({ admin, workspaceId, secret, world }) {
    const { url } = await world.mcp.serve({ tools: [{ name: "look_up" }] });
    const { assistant } = await equipAssistant(admin, { url, workspaceId, name: "Bookings" }, undefined, {
      instructions: secret("admin"),
    });
    await admin.must("PUT", `${assistant.path}/picture`, await drawPhoto());
    const { id, path } = await createWidget(admin, { assistantId: assistant.id, name: secret("admin") });
    const { tools } = await admin.must("GET", `${path}/tools`);
    await admin.must("PATCH", path, { toolIds: [tools[0].id] });
    secret("nobody", (await admin.must("POST", `${path}/secrets`)).secret);
    return { id, assistantId: assistant.id };
  },
  routes: {
    "GET /api/admin/widgets": { allow: "admin" },
    "POST /api/admin/widgets": {
      allow: "admin",
      request: (_, { assistantId }) => ({ body: { assistantId, origins: [] } }),
    },
    "GET /api/admin/widgets/[id]": { allow: "admin", request: atSeeded },
    "PATCH /api/admin/widgets/[id]": {
      allow: "admin",
      request: (_, { id }) => ({ params: { id }, body: { side: "left" } }),
    },
    "DELETE /api/admin/widgets/[id]": { allow: "admin", request: atSpare },
    "GET /api/admin/widgets/[id]/tools": { allow: "admin", request: atSeeded },
    "GET /api/admin/widgets/[id]/secrets": { allow: "admin", request: atSeeded },
    "POST /api/admin/widgets/[id]/secrets": { allow: "admin", request: atSpare },
    "DELETE /api/admin/widgets/[id]/secrets/[secret]": {
      allow: "admin",
      request: async (site, seeded) => ({ params: await addSpareSecret(site, seeded) }),
    },
    "GET /embed/[id]": { allow: "anyone", request: atSeeded },
    "GET /api/widgets/[id]/launcher": { allow: "anyone", request: atSeeded },
    "GET /api/widgets/[id]/pictures/[kind]": {
      allow: "anyone",
      request: (_, { id }) => ({ params: { id, kind: "assistant" } }),
    },
    "POST /api/widgets/[id]/visitors": { allow: "anyone", request: atSeeded },
    "GET /api/visitor": { allow: "visitor" },
  },
  tables: {
    widgets: { read: "nobody" },
    widget_tools: { read: "nobody" },
    widget_secrets: { read: "nobody" },
    visitors: { read: "nobody" },
    visitor_sessions: { read: "nobody" },
  },
  functions: {
    create_widget: { actor: "admin", args: (_, { assistantId }) => ({ p_assistant_id: assistantId, p_fields: {} }) },
    list_widgets: { actor: "admin", args: () => ({ p_limit: 50 }) },
    get_widget: { actor: "admin", args: ofSeeded },
    update_widget: { actor: "admin", args: (_, { id }) => ({ p_id: id, p_fields: { greeting: "Changed" } }) },
    delete_widget: { actor: "admin", args: async (site, seeded) => ({ p_id: await addSpare(site, seeded) }) },
    list_widget_tools: { actor: "admin", args: ofSeeded },
    list_widget_secrets: { actor: "admin", args: ofSeededWidget },
    add_widget_secret: {
      actor: "admin",
      args: async (site, seeded) => ({
        p_widget_id: await addSpare(site, seeded),
        p_sealed: { id: randomUUID(), purpose: "widget-identity", address: "nowhere", envelope: "unopenable" },
        p_last_four: "abcd",
      }),
    },
    delete_widget_secret: {
      actor: "admin",
      args: async (site, seeded) => {
        const { id, secret } = await addSpareSecret(site, seeded);
        return { p_widget_id: id, p_id: secret };
      },
    },
    get_public_widget: { actor: "server", args: ofSeeded },
    get_widget_picture: { actor: "server", args: ofSeeded },
    get_identity_secrets: { actor: "server", args: ofSeededWidget },
    admit_visitor: { actor: "server", args: (_, { id }) => ({ p_widget_id: id, p_token_hash: randomUUID() }) },
    get_visitor_profile: { actor: "visitor" },
  },
});
