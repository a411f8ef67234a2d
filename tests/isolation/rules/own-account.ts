import { decodeJwt } from "jose";
import { PASSWORD, signInAt, unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const newSession = async ({ member }: Site) =>
  decodeJwt((await signInAt(member, member.hostname)).token).session_id as string;

export default defineRules({
  // The owner's, since the rules below cancel the member's.
  async seed(site) {
    const email = `${unique("moved")}@example.test`;
    await site.owner.must("POST", "/api/me/email", { email, password: PASSWORD });
    await site.world.mailbox.take(email);
    site.secret("admin", email);
  },
  routes: {
    "POST /api/me/email": {
      allow: "member",
      status: 400,
      request: () => ({ body: { email: "new@example.test" } }),
    },
    "DELETE /api/me/email": { allow: "member" },
    "POST /api/me/email/confirm": {
      allow: "member",
      status: 410,
      request: () => ({ body: { token: "x".repeat(43) } }),
    },
    "GET /api/me/sessions": { allow: "member" },
    "DELETE /api/me/sessions": { allow: "member", endsOtherSessions: true },
    "DELETE /api/me/sessions/[id]": {
      allow: "self",
      request: async (site) => ({ params: { id: await newSession(site) } }),
    },
  },
  pages: { "/confirm-email/[token]": { allow: "anyone", request: () => ({ params: { token: "spent" } }) } },
  tables: { session_records: { read: "nobody" }, address_changes: { read: "nobody" } },
  functions: {
    record_session: { actor: "server" },
    list_sessions: { actor: "member" },
    end_sessions: { actor: "self", args: async (site) => ({ p_ended_id: await newSession(site) }) },
    request_address_change: { actor: "member", args: () => ({ p_email: "new@example.test", p_token_hash: "none" }) },
    find_address_change: { actor: "member" },
    cancel_address_change: { actor: "member" },
    confirm_address_change: { actor: "member", refusal: "link_expired", args: () => ({ p_token_hash: "other" }) },
    set_member_language: { actor: "member" },
    find_member_languages: { actor: "server", args: ({ member }) => ({ p_email: member.email }) },
  },
});
