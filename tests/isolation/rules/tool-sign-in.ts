import { randomUUID } from "node:crypto";
import { createLinkToken } from "@/lib/core/infra/link-token";
import type { Json } from "@/tests/support/client";
import { answerAt, serveWithOAuth, signInTo } from "@/tests/support/oauth-servers";
import { equipAssistant } from "@/tests/support/tools";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const atSeeded = (_: Site, { id }: Json) => ({ params: { id } });
const ofSeeded = (_: Site, { id }: Json) => ({ p_server_id: id });
const someSecret = () => ({ id: randomUUID(), purpose: "test", address: "", envelope: "sealed" });

/** Another server where each member signs in, and to which the member has. */
async function connectSpare({ admin, member, workspaceId, world }: Site, { url }: Json, name = "Mail") {
  const { server } = await equipAssistant(admin, { name, url, signIn: "personal", workspaceId });
  await signInTo(member, `/api/me/connections/${server.id}`, "someone");
  const [row] = await world.sql`select * from tool_sign_ins where server_id = ${server.id}`;
  return { id: server.id, signInId: row?.id, sealedId: row?.sealed_id };
}

const ofSpareTokens = async (site: Site, seeded: Json) => ({
  p_sealed_id: (await connectSpare(site, seeded)).sealedId,
});

/** The member's sign-in to a spare server, as the service sends them back. */
async function answerSpare(site: Site, seeded: Json) {
  const { id } = await connectSpare(site, seeded);
  const { url } = await site.member.must("POST", `/api/me/connections/${id}`, { returnTo: "/" });
  return { id, answer: await answerAt(url, "someone") };
}

/** Gives the seeded flow a state and a ticket that the test knows. */
async function markFlow({ world }: Site, { flowId }: Json) {
  const { token, hash } = createLinkToken();
  await world.sql`update tool_sign_in_flows set state_hash = ${hash}, ticket_hash = ${hash}, answer = '{}' where id = ${flowId}`;
  return { token, hash };
}

export default defineRules({
  async seed(site) {
    const { url, auth } = await serveWithOAuth(site.world.mcp);
    const { id } = await connectSpare(site, { url }, site.secret("member"));
    const waiting = await answerSpare(site, { url });
    for (const token of auth.secrets) site.secret("nobody", token);
    const [flow] = await site.world.sql`select id from tool_sign_in_flows where server_id = ${waiting.id}`;
    return { id, url, flowId: flow?.id };
  },
  routes: {
    "GET /api/admin/tool-servers/[id]/sign-in": { allow: "admin", request: atSeeded },
    "POST /api/admin/tool-servers/[id]/sign-in": {
      allow: "admin",
      request: (_, { id }) => ({ params: { id }, body: {} }),
    },
    "DELETE /api/admin/tool-servers/[id]/sign-in": { allow: "admin", request: atSeeded },
    "GET /api/me/connections": { allow: "member" },
    "POST /api/me/connections/[id]": {
      allow: "member",
      request: (_, { id }) => ({ params: { id }, body: { returnTo: "/" } }),
    },
    "DELETE /api/me/connections/[id]": {
      allow: "member",
      request: async (site, seeded) => ({ params: { id: (await connectSpare(site, seeded)).id } }),
    },
    // These two answer everyone with a page to go to. tool-sign-in.test.ts tries them in another's session.
    "GET /api/tool-sign-in/callback": {
      allow: "anyone",
      status: 303,
      request: async (site, seeded) => ({ query: `code=x&state=${(await markFlow(site, seeded)).token}` }),
    },
    "GET /api/tool-sign-in/finish/[ticket]": {
      allow: "anyone",
      status: 303,
      request: async (site, seeded) => ({ params: { ticket: (await markFlow(site, seeded)).token } }),
    },
    "GET /api/tool-sign-in/client": { allow: "anyone" },
  },
  pages: {
    "/connect/[ticket]": {
      allow: "anyone",
      request: async (site, seeded) => ({ params: { ticket: (await markFlow(site, seeded)).token } }),
    },
  },
  tables: {
    tool_clients: { read: "nobody" },
    tool_sign_in_flows: { read: "nobody" },
    tool_sign_ins: { read: "nobody" },
  },
  functions: {
    list_connections: { actor: "member" },
    get_tool_sign_in_setup: { actor: "admin", args: ofSeeded },
    prepare_tool_sign_in: { actor: "admin", args: (_, { id }) => ({ p_server_id: id, p_as_admin: true }) },
    begin_tool_sign_in: {
      actor: "member",
      args: (_, { id }) => ({
        p_server_id: id,
        p_client: { kind: "automatic", issuer: "issuer", clientId: "client", redirectUri: "back" },
        p_flow: { stateHash: createLinkToken().hash, hostname: "host", returnTo: "/", sealed: someSecret() },
      }),
    },
    answer_tool_sign_in: {
      actor: "server",
      args: async (site, seeded) => ({
        p_state_hash: (await markFlow(site, seeded)).hash,
        p_ticket_hash: createLinkToken().hash,
        p_answer: {},
      }),
    },
    describe_tool_ticket: {
      actor: "server",
      args: async (site, seeded) => ({ p_ticket_hash: (await markFlow(site, seeded)).hash }),
    },
    take_tool_ticket: {
      actor: "member",
      args: async (site, seeded) => ({ p_ticket_hash: (await markFlow(site, seeded)).hash }),
    },
    complete_tool_sign_in: {
      actor: "self",
      async args(site, seeded) {
        const { id } = await answerSpare(site, seeded);
        const [flow] = await site.world.sql`select id from tool_sign_in_flows where server_id = ${id}`;
        return { p_flow_id: flow?.id, p_tokens: someSecret() };
      },
    },
    end_tool_sign_in: { actor: "admin", args: (_, { id }) => ({ p_server_id: id, p_as_admin: true }) },
    find_tool_sign_in: { actor: "server", args: ({ member }, { id }) => ({ p_server_id: id, p_member_id: member.id }) },
    lease_tool_refresh: { actor: "server", args: ofSpareTokens },
    settle_tool_refresh: { actor: "server", args: ofSpareTokens },
    lose_tool_sign_in: { actor: "server", args: ofSpareTokens },
    want_tool_scope: {
      actor: "server",
      args: async (site, seeded) => ({ p_id: (await connectSpare(site, seeded)).signInId, p_scope: "write" }),
    },
  },
});
