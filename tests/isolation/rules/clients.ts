import { randomUUID } from "node:crypto";
import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

type Seeded = { id: string; memberId: string };

const one = { allow: "admin", request: (_: Site, { id }: Seeded) => ({ params: { id } }) } as const;

export default defineRules<Seeded>({
  async seed(site) {
    const client = await site.addClient({ name: site.secret("admin"), brand: { name: site.secret("admin") } });
    return { id: client.id, memberId: (await client.addMember()).id };
  },
  routes: {
    "GET /api/admin/workspaces": { allow: "admin" },
    "GET /api/admin/workspaces/[id]": one,
    "POST /api/admin/workspaces/[id]/preview": one,
    "GET /api/admin/member-policy": { allow: "admin" },
    "PATCH /api/admin/member-policy": { allow: "admin", request: () => ({ body: { maxTokenDays: 3650 } }) },
  },
  pages: {
    "/settings/access": { allow: "admin" },
    "/settings/clients": { allow: "admin" },
    ...Object.fromEntries(
      ["", "/site", "/prompt", "/assistants", "/keys", "/spending"].map((tab) => [`/settings/clients/[id]${tab}`, one]),
    ),
  },
  tables: { client_sessions: { read: "nobody" } },
  functions: {
    list_clients: { actor: "admin" },
    get_client: { actor: "admin", args: (_, { id }) => ({ p_id: id }) },
    create_client: { actor: "admin", args: (_, { id }) => ({ p_client: { name: unique("Client "), copyFrom: id } }) },
    update_client: { actor: "admin", args: (_, { id }) => ({ p_id: id, p_changes: { slug: unique("c") } }) },
    update_client_brand: {
      actor: "admin",
      args: (_, { id }) => ({ p_workspace_id: id, p_changes: { assistantName: "New" } }),
    },
    set_member_policy: { actor: "admin", args: () => ({ p_changes: { maxTokenDays: 3650 } }) },
    bind_session: {
      actor: "server",
      args: (_, { id, memberId }) => ({ p_member_id: memberId, p_session_id: randomUUID(), p_workspace_id: id }),
    },
  },
});
