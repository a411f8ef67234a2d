import { randomUUID } from "node:crypto";
import { defineRules } from "../define-rules";

const TOKENS = { inputTokens: 5, cachedTokens: 0, cacheWriteTokens: 0, outputTokens: 5, reasoningTokens: 0 };
const CALL = { ...TOKENS, keyScope: "tenant", model: "openai/gpt-4o", outcome: "ok", latencyMs: 1, isEstimate: false };

export default defineRules({
  seed: ({ member }) => member.chat("Spend some tokens."),
  routes: { "GET /api/usage": { allow: "member" } },
  tables: { usage_events: { read: "admin" }, usage_months: { read: "admin" }, usage_days: { read: "admin" } },
  functions: {
    get_my_usage: { actor: "member" },
    record_usage: {
      actor: "server",
      args: ({ sharedKey }) => ({ p_purpose: "titles", p_calls: [{ ...CALL, id: randomUUID(), keyId: sharedKey.id }] }),
    },
  },
});
