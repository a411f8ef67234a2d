import { randomUUID } from "node:crypto";
import type { Json } from "@/tests/support/client";
import { addWebhook, WEBHOOKS } from "@/tests/support/webhooks";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

let unscheduled: Promise<void> | undefined;

// Paused, so that the events of other features' rules start no sending in the background.
const fieldsFor = (url: string) => ({ name: "Spare", url, events: ["lead.created"], isPaused: true });
const addSpare = async ({ admin, workspaceId }: Site, { url }: Json) =>
  (await admin.must("POST", WEBHOOKS, { ...fieldsFor(url), workspaceId })).id;
const seal = () => ({ id: randomUUID(), purpose: "webhook", address: "", envelope: "sealed" });
const atSeeded = (_: Site, { id }: Json) => ({ params: { id } });
const atSpare = async (site: Site, seeded: Json) => ({ params: { id: await addSpare(site, seeded) } });

export default defineRules({
  async seed({ world, admin, workspaceId, secret }) {
    unscheduled ??= world.unschedule("sweep-webhooks");
    await unscheduled;
    const hook = await addWebhook(world, admin, { name: secret("admin"), workspaceId, isPaused: true });
    const delivery = await admin.must("POST", `${hook.path}/test`);
    const data = world.sql.json({ name: secret("admin") });
    await world.sql`update webhook_deliveries set data = ${data} where id = ${delivery.id}`;
    // From now on, since the answer that made it was the one place that may show it.
    secret("nobody", hook.secret);
    return { id: hook.id, url: hook.url, delivery: delivery.id };
  },
  routes: {
    "GET /api/admin/webhooks": { allow: "admin" },
    "POST /api/admin/webhooks": {
      allow: "admin",
      request: ({ workspaceId }, { url }) => ({ body: { ...fieldsFor(url), workspaceId } }),
    },
    "GET /api/admin/webhooks/[id]": { allow: "admin", request: atSeeded },
    "PATCH /api/admin/webhooks/[id]": {
      allow: "admin",
      request: async (site, seeded) => ({ ...(await atSpare(site, seeded)), body: { name: "Depot" } }),
    },
    "DELETE /api/admin/webhooks/[id]": { allow: "admin", request: atSpare },
    "POST /api/admin/webhooks/[id]/secret": { allow: "admin", request: atSpare },
    "POST /api/admin/webhooks/[id]/test": { allow: "admin", request: atSeeded },
    "GET /api/admin/webhooks/[id]/deliveries": { allow: "admin", request: atSeeded },
    "POST /api/admin/webhooks/[id]/deliveries/[entry]/resend": {
      allow: "admin",
      request: (_, { id, delivery }) => ({ params: { id, entry: delivery } }),
    },
  },
  pages: {
    "/settings/webhooks": { allow: "admin" },
    "/settings/webhooks/[id]": { allow: "admin", request: atSeeded },
  },
  tables: {
    webhooks: { read: "nobody" },
    webhook_secrets: { read: "nobody" },
    webhook_deliveries: { read: "nobody" },
  },
  functions: {
    create_webhook: {
      actor: "admin",
      args: ({ workspaceId }, { url }) => ({ p_fields: fieldsFor(url), p_sealed: seal(), p_workspace_id: workspaceId }),
    },
    list_webhooks: { actor: "admin", args: () => ({ p_limit: 50 }) },
    get_webhook: { actor: "admin", args: (_, { id }) => ({ p_id: id }) },
    update_webhook: { actor: "admin", args: (_, { id }) => ({ p_id: id, p_fields: { events: ["budget.spent"] } }) },
    rotate_webhook_secret: {
      actor: "admin",
      args: async (site, seeded) => ({ p_id: await addSpare(site, seeded), p_sealed: seal() }),
    },
    delete_webhook: { actor: "admin", args: async (site, seeded) => ({ p_id: await addSpare(site, seeded) }) },
    list_webhook_deliveries: { actor: "admin", args: (_, { id }) => ({ p_id: id, p_limit: 50 }) },
    begin_webhook_test: { actor: "admin", args: (_, { id }) => ({ p_id: id, p_type: "webhook.test", p_data: {} }) },
    begin_webhook_resend: { actor: "admin", args: (_, { id, delivery }) => ({ p_id: id, p_delivery_id: delivery }) },
    claim_webhook_deliveries: { actor: "server" },
    record_webhook_attempt: {
      actor: "server",
      args: (_, { delivery }) => ({ p_id: delivery, p_outcome: { responseStatus: 200 }, p_is_scheduled: false }),
    },
    sweep_webhooks: { actor: "deployment" },
  },
});
