// A call that queued mail would change rows while a later test compares them. So the chats here wait already, and the one
// that staff answer has no address.
import { createLinkToken } from "@/lib/core/infra/link-token";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";
import { admitVisitor } from "../seed-visitor";

let unscheduled: Promise<void> | undefined;

const EMAIL = "lead@example.com";

/** A waiting chat of a new visitor, with a lead and a mailed link if there is an address. */
async function addChat(site: Site, email: string | null = null) {
  const { sql } = site.world;
  const visitor = await admitVisitor(site.world, site.stranger, site.visitor.widgetId, "a waiting visitor");
  const [id, link] = [crypto.randomUUID(), createLinkToken()];
  const message = { id: "left", parts: JSON.stringify([{ type: "text", text: site.secret("manager") }]) };
  await sql`
    select private.append_message(private.open_visitor_chat(v, w, ${sql.json({ id, title: "Waiting" })}), ${sql.json(message)})
    from visitors v join widgets w on w.id = v.widget_id where v.id = ${visitor.id}`;
  await markWaiting(site, id);
  if (!email) return { id, link, leadId: "" };
  await sql`update visitors set email = ${email} where id = ${visitor.id}`;
  await sql`insert into resume_links (token_hash, tenant_id, conversation_id, email) values (${link.hash}, ${site.id}, ${id}, ${email})`;
  const [lead] = await sql`
    insert into leads (tenant_id, workspace_id, visitor_id, widget_id, source, name, email)
    values (${site.id}, ${site.workspaceId}, ${visitor.id}, ${visitor.widgetId}, 'form', ${site.secret("manager")}, ${email})
    returning id`;
  return { id, link, leadId: lead.id as string };
}

const markWaiting = ({ world }: Site, id: string) =>
  world.sql`update visitor_chats set handed_off_at = now(), waiting_since = now(), is_announced = true where conversation_id = ${id}`;

/** `site.visitor` keeps its seeded chat for the assistant, so it hands off another. */
async function addOwnChat(site: Site) {
  const { id } = await site.visitor.chat("Hello");
  await markWaiting(site, id);
  return id;
}

export default defineRules({
  async seed(site) {
    const { world, id: tenantId, workspaceId } = site;
    unscheduled ??= world.unschedule("tend-inbox");
    await unscheduled;
    const [{ id }, mailed, ownId] = await Promise.all([addChat(site), addChat(site, EMAIL), addOwnChat(site)]);
    await world.sql`
      insert into inbox_notices (tenant_id, member_id, workspace_id, conversation_id, chat_count, mail_due_at)
      values (${tenantId}, ${site.manager.id}, ${workspaceId}, ${id}, 0, null)`;
    await world.sql`
      insert into unseen_replies (tenant_id, conversation_id, version, message_id, email, mail_due_at)
      values (${tenantId}, ${mailed.id}, 1, 'left', ${EMAIL}, 'infinity')`;
    const [recipient] = await world.sql`
      insert into mail_recipients (tenant_id, workspace_id, address_hash, mailed_on)
      values (${tenantId}, ${workspaceId}, 'seeded', current_date) returning id`;
    return { id, ownId, mailedId: mailed.id, recipientId: recipient.id as string };
  },
  routes: {
    "POST /api/conversations/[id]/handoff": {
      allow: "visitor",
      request: (_, { ownId }) => ({ params: { id: ownId }, body: {} }),
    },
    "DELETE /api/conversations/[id]/handoff": {
      allow: "visitor",
      request: (_, { ownId }) => ({ params: { id: ownId } }),
    },
    "GET /api/conversations/[id]/handling": {
      allow: "visitor",
      request: (_, { ownId }) => ({ params: { id: ownId } }),
    },
    "POST /api/visitor/lead": { allow: "visitor", request: () => ({ body: { email: EMAIL, consent: true } }) },
    "POST /api/widgets/[id]/resume": {
      allow: "anyone",
      request: async (site) => ({
        params: { id: site.visitor.widgetId },
        body: { token: (await addChat(site, EMAIL)).link.token },
      }),
    },
    "GET /api/opt-outs/[id]": {
      allow: "anyone",
      bound: false,
      request: (_, { recipientId }) => ({ params: { id: recipientId } }),
    },
    "POST /api/opt-outs/[id]": { allow: "anyone", request: (_, { recipientId }) => ({ params: { id: recipientId } }) },
    "GET /api/inbox": { allow: "manager", request: () => ({ query: "view=all" }) },
    "GET /api/inbox/[id]": { allow: "manager", request: (_, { id }) => ({ params: { id } }) },
    "PATCH /api/inbox/[id]": {
      allow: "manager",
      request: (_, { id }) => ({ params: { id }, body: { handler: "staff" } }),
    },
    "DELETE /api/inbox/[id]": {
      allow: "manager",
      request: async (site) => ({ params: { id: (await addChat(site)).id } }),
    },
    "POST /api/inbox/[id]/messages": {
      allow: "manager",
      request: (_, { id }) => ({ params: { id }, body: { text: "Hello" } }),
    },
    "GET /api/leads": { allow: "manager" },
    "GET /api/leads/export": { allow: "manager" },
    "DELETE /api/leads/[id]": {
      allow: "manager",
      request: async (site) => ({ params: { id: (await addChat(site, EMAIL)).leadId } }),
    },
  },
  tables: {
    visitor_chats: { read: "nobody" },
    leads: { read: "nobody" },
    inbox_notices: { read: "nobody" },
    unseen_replies: { read: "nobody" },
    mail_recipients: { read: "nobody" },
    resume_links: { read: "nobody" },
  },
  functions: {
    hand_off_chat: {
      actor: "visitor",
      args: (_, { ownId }) => ({ p_conversation: { id: ownId, title: "" }, p_contact: {}, p_inbox_urls: {} }),
    },
    return_to_assistant: { actor: "visitor", args: (_, { ownId }) => ({ p_id: ownId }) },
    get_handling: { actor: "visitor", args: (_, { ownId }) => ({ p_id: ownId }) },
    submit_lead: { actor: "visitor", args: () => ({ p_lead: { email: EMAIL } }) },
    watch_visitor_chats: { actor: "deployment", args: () => ({ p_watches: [] }) },
    list_inbox: { actor: "manager", args: () => ({ p_view: "all", p_limit: 100 }) },
    get_inbox_chat: { actor: "manager", args: (_, { id }) => ({ p_id: id }) },
    set_chat_handler: { actor: "manager", args: (_, { id }) => ({ p_id: id, p_handler: "assistant" }) },
    add_staff_reply: { actor: "manager", args: (_, { id }) => ({ p_id: id, p_message: { id: "reply", parts: "[]" } }) },
    delete_inbox_chat: { actor: "manager", args: async (site) => ({ p_id: (await addChat(site)).id }) },
    list_leads: { actor: "manager", args: () => ({ p_limit: 100 }) },
    delete_lead: { actor: "manager", args: async (site) => ({ p_id: (await addChat(site, EMAIL)).leadId }) },
    announce_overdue_chat: { actor: "deployment" },
    claim_staff_mail: { actor: "deployment" },
    finish_staff_mail: {
      actor: "server",
      args: ({ manager, workspaceId }) => ({
        p_recipient_id: manager.id,
        p_workspace_id: workspaceId,
        p_chat_count: 0,
      }),
    },
    claim_visitor_mail: { actor: "deployment", args: () => ({ p_token_hash: "unused" }) },
    finish_visitor_mail: {
      actor: "server",
      args: (_, { mailedId }) => ({ p_conversation_id: mailedId, p_versions: [2] }),
    },
    release_visitor_mail: { actor: "server", args: (_, { recipientId }) => ({ p_recipient_id: recipientId }) },
    forget_visitor_mail: { actor: "deployment" },
    resume_visitor_chat: {
      actor: "server",
      args: async (site) => ({
        p_widget_id: site.visitor.widgetId,
        p_link_hash: (await addChat(site, EMAIL)).link.hash,
        p_token_hash: createLinkToken().hash,
      }),
    },
    opt_out_of_mail: { actor: "server", args: (_, { recipientId }) => ({ p_id: recipientId }) },
  },
});
