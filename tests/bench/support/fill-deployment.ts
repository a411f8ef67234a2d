import type { Sql } from "postgres";

const MESSAGES_A_CONVERSATION = 10;
const CONVERSATIONS_A_TENANT = 10;
export const MESSAGES_A_TENANT = MESSAGES_A_CONVERSATION * CONVERSATIONS_A_TENANT;

/** Agencies that only take up room: each has two signed-in members, a key, a budget, chats and their ledger rows. */
export async function addIdleTenants(sql: Sql, count: number) {
  await sql`insert into tenants (slug, name) select 'idle-' || n, 'Idle ' || n from generate_series(1, ${count}::int) n`;
  await sql`
    with people as (
      select gen_random_uuid() as id, w.tenant_id, w.id as workspace_id, role
      from tenants t join workspaces w on w.tenant_id = t.id, unnest('{owner,member}'::text[]) role where t.slug like 'idle-%'),
    users as (insert into auth.users (id, email) select id, id || '@members.invalid' from people),
    sessions as (insert into auth.sessions (id, user_id) select gen_random_uuid(), id from people),
    added as (
      insert into members (id, tenant_id, email, name, role, workspace_id)
      select id, tenant_id, role || '@idle.test', role, role, workspace_id from people)
    insert into workspace_members select tenant_id, workspace_id, id from people`;
  await sql`
    insert into provider_keys (id, tenant_id, scope, provider, key_name, key_hint, secret_id)
    select gen_random_uuid(), id, 'tenant', 'openai', 'OpenAI', 'idle', vault.create_secret(repeat('x', 300))
    from tenants where slug like 'idle-%'`;
  await sql`insert into budgets (tenant_id, unit, amount) select id, 'usd', 100 from tenants where slug like 'idle-%'`;
  const members = await sql`select id from members where email like '%@idle.test'`;
  await addConversations(
    sql,
    members.map(({ id }) => id),
    CONVERSATIONS_A_TENANT / 2,
  );
}

/** In random order, so that a member's rows lie scattered, as they do when many people write at once. */
export async function addConversations(sql: Sql, memberIds: string[], each: number) {
  const parts = JSON.stringify([{ type: "text", text: "A sentence of the usual length for a chat. ".repeat(7) }]);
  await sql`
    with made as (
      insert into conversations (id, tenant_id, member_id, workspace_id, title, leaf_id, updated_at)
      select gen_random_uuid(), tenant_id, id, workspace_id, 'Chat ' || n, ${`m${MESSAGES_A_CONVERSATION}`},
        now() - random() * interval '30 days'
      from members, generate_series(1, ${each}::int) n where id = any (${memberIds}::uuid[]) order by random()
      returning *),
    said as (
      insert into messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts)
      select id, 'm' || n, tenant_id, member_id, nullif('m' || n - 1, 'm0'),
        case n % 2 when 1 then 'user' else 'assistant' end, ${parts}
      from made, generate_series(1, ${MESSAGES_A_CONVERSATION}::int) n order by random())
    insert into usage_events (id, tenant_id, workspace_id, member_id, key_scope, model, purpose, input_tokens, cached_tokens,
      cache_write_tokens, output_tokens, reasoning_tokens, is_estimate, cost_usd, latency_ms, outcome)
    select gen_random_uuid(), tenant_id, workspace_id, member_id, 'tenant', 'openai/gpt-4.1-mini', 'chat', 400, 0, 0, 80, 0,
      false, 0.0003, 800, 'ok'
    from made, generate_series(1, ${MESSAGES_A_CONVERSATION / 2}::int)`;
}
