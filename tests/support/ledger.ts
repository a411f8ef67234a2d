import type { Agency, World } from "./world";

type Calls = {
  count?: number;
  model?: string;
  tokens?: number;
  cost?: string | null;
  cached?: { tokens: number; saving: string };
  scope?: string;
  keyId?: string;
  memberId?: string | null;
  workspaceId?: string;
  isEstimate?: boolean;
  at?: Date;
};

/** Writes calls straight into the ledger, whose trigger rolls them up: for history that a test cannot wait for. */
export async function addCalls(
  { sql }: Pick<World, "sql">,
  { id, owner }: Pick<Agency, "id" | "owner">,
  calls: Calls = {},
) {
  const {
    count = 1,
    model = "openai/gpt-4o",
    tokens = 100,
    cost = "0.01",
    scope = "tenant",
    memberId = owner.id,
  } = calls;
  await sql`
    insert into usage_events (id, tenant_id, workspace_id, member_id, key_id, key_scope, model, purpose, input_tokens,
      cached_tokens, cache_write_tokens, output_tokens, reasoning_tokens, is_estimate, cost_usd, cache_saving_usd, latency_ms, outcome, created_at)
    select gen_random_uuid(), ${id}, ${calls.workspaceId ?? owner.workspaceId}, ${memberId}, ${calls.keyId ?? null}, ${scope},
      ${model}, 'chat', ${tokens}, ${calls.cached?.tokens ?? 0}, 0, 0, 0, ${calls.isEstimate ?? false}, ${cost},
      ${calls.cached?.saving ?? 0}, 1, 'ok', ${calls.at ?? new Date()}
    from generate_series(1, ${count}::int)`;
}
