import { randomUUID } from "node:crypto";
import { addAuthenticator } from "@/tests/support/authenticator";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

/** Someone else has the factor, so that the suite's own people can still sign in with a password alone. */
async function addHolder(site: Site) {
  const holder = await site.addMember();
  const { secret, recoveryCodes } = await addAuthenticator(site.world, holder);
  for (const text of [secret, ...recoveryCodes]) site.secret("nobody", text);
  const [{ id }] = await site.world.sql`select id from second_factors where member_id = ${holder.id}`;
  return { holderId: holder.id, email: holder.email, factorId: id as string };
}

// A wrong one would use up guesses that other rules need.
const noPassword = { allow: "member", status: 400, request: () => ({ body: {} }) } as const;
const code = () => ({ body: { code: "000000" } });
const nobody = () => ({ body: { requiredOf: "nobody" } });

export default defineRules({
  seed: addHolder,
  routes: {
    "GET /api/me/totp": { allow: "member" },
    "POST /api/me/totp": noPassword,
    "DELETE /api/me/totp": noPassword,
    "POST /api/me/totp/recovery-codes": noPassword,
    "POST /api/me/totp/confirm": { allow: "member", status: 409, request: code },
    "POST /api/auth/code": { allow: "member", request: code },
    "GET /api/admin/second-factor": { allow: "admin" },
    "PUT /api/admin/second-factor": { allow: "admin", request: nobody },
    "PUT /api/operator/second-factor": { allow: "operator", request: nobody },
    "DELETE /api/admin/members/[id]/totp": {
      allow: "admin",
      status: 409,
      request: ({ colleague }) => ({ params: { id: colleague.id } }),
    },
  },
  pages: { "/settings/security": { allow: "member" }, "/settings/sign-in": { allow: "admin" } },
  tables: { second_factors: { read: "nobody" } },
  functions: {
    get_arriving_member: { actor: "member" },
    find_second_factor: { actor: "server", args: (_, { holderId }) => ({ p_member_id: holderId }) },
    spend_code: { actor: "server", args: (_, { factorId }) => ({ p_factor_id: factorId, p_step: 2 ** 40 }) },
    spend_recovery_code: { actor: "server", args: (_, { factorId }) => ({ p_factor_id: factorId, p_hash: "none" }) },
    get_own_second_factor: { actor: "member" },
    begin_second_factor: {
      actor: "member",
      args: () => ({ p_sealed: { id: randomUUID(), purpose: "second-factor", address: "", envelope: "none" } }),
    },
    confirm_second_factor: {
      actor: "member",
      refusal: "conflict",
      args: () => ({ p_factor_id: randomUUID(), p_step: 1, p_recovery_hashes: [] }),
    },
    replace_recovery_codes: { actor: "member", refusal: "conflict", args: () => ({ p_recovery_hashes: [] }) },
    remove_own_second_factor: { actor: "member", refusal: "conflict" },
    get_second_factor_rule: { actor: "admin" },
    set_second_factor_rule: { actor: "admin", args: () => ({ p_required_of: "nobody" }) },
    set_agencies_second_factor_rule: { actor: "operator", args: () => ({ p_required_of: "nobody" }) },
    reset_second_factor: {
      actor: "admin",
      refusal: "conflict",
      args: ({ colleague }) => ({ p_member_id: colleague.id }),
    },
    unlock_member: { actor: "server", args: async (site) => ({ p_email: (await addHolder(site)).email }) },
  },
});
