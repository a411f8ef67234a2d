import type { Account, JsonReply } from "./types";
import type { Vendor } from "./vendors";

const BODIES: Partial<Record<Vendor, (credit: number) => JsonReply["body"]>> = {
  deepseek: (credit) => ({
    is_available: credit > 0,
    balance_infos: [{ currency: "USD", total_balance: credit.toFixed(2) }],
  }),
  openrouter: (credit) => ({
    data: { label: "Test key", limit: 25, limit_remaining: credit, usage: 25 - credit, is_free_tier: false },
  }),
  huggingface: () => ({ type: "user", name: "test-account", auth: { type: "access_token" } }),
  cohere: () => ({ valid: true, organization_id: "org-test", owner_id: "owner-test" }),
  roboflow: () => ({ welcome: "Roboflow API", workspace: "test-workspace" }),
  edenai: (credit) => ({ credits: credit }),
};

/** A key whose chats all fail for lack of credit also shows an empty balance. */
export function keyCheckReply(account: Account): JsonReply {
  const credit = account.behaviour?.fail === "no_credit" ? 0 : 20;
  return { status: 200, body: BODIES[account.vendor]?.(credit) ?? {} };
}
