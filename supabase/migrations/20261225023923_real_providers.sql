alter table public.messages add column is_cut_short boolean not null default false, add column start_id text;
alter table public.usage_events add column cache_saving_usd numeric not null default 0;
alter table public.usage_days add column cache_saving_usd numeric not null default 0;

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- The admin's choice, else the first allowed model that has a key, else the default model of the nearest key. An
-- allow-list may also hold embedding models, which are known by their names, as in the server's isEmbedderName.
create or replace function private.choose_default_model(p_routing jsonb, p_task text) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return coalesce(p_routing -> 'tasks' ->> p_task, p_routing -> 'tasks' ->> 'chat', (
    select model from (
      select 1 as source, n, value ->> 'model' as model
      from jsonb_array_elements(p_routing -> 'allowed') with ordinality as a(value, n)
      union all
      select 2, row_number() over (order by value -> 'rank', value ->> 'createdAt'), key || '/' || (value ->> 'defaultModel')
      from jsonb_each(p_routing -> 'payers')
      union all
      select 3, n, value ->> 'model' from jsonb_array_elements(p_routing -> 'platformAllowed') with ordinality as a(value, n)
    ) choices
    where model is not null and private.is_listed(p_routing -> 'allowed', model) and model !~* 'embed|\m(bge|gte|e5)-|minilm'
    order by private.why_unpaid(p_routing, model) is not null, source, n limit 1));
end $$;

-- A trigger, so that the totals agree with the events however those got in. Rows are locked in one order, so that two
-- settlements cannot deadlock.
create or replace function private.roll_up_usage() returns trigger
language plpgsql set search_path = '' as $$
begin
  insert into public.usage_months as t (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
  select tenant_id, date_trunc('month', created_at at time zone 'utc')::date, scope, subject_id, private.payer_of(key_scope),
    count(*), count(*) filter (where outcome not in ('ok', 'stopped')), count(*) filter (where cost_usd is null),
    sum(input_tokens), sum(cached_tokens), sum(output_tokens), sum(reasoning_tokens), coalesce(sum(cost_usd), 0)
  from added, lateral (values ('tenant', tenant_id), ('workspace', workspace_id), ('member', member_id)) s(scope, subject_id)
  where subject_id is not null
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, month, scope, subject_id, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd;

  insert into public.usage_days as t (tenant_id, dimension, day, subject, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd)
  select tenant_id, dimension, (created_at at time zone 'utc')::date, coalesce(subject, ''), private.payer_of(key_scope),
    count(*), count(*) filter (where outcome not in ('ok', 'stopped')), count(*) filter (where cost_usd is null),
    sum(input_tokens), sum(cached_tokens), sum(output_tokens), sum(reasoning_tokens), coalesce(sum(cost_usd), 0),
    count(*) filter (where is_estimate), sum(cache_saving_usd)
  from added, lateral (values
    ('total', ''), ('model', model), ('workspace', workspace_id::text), ('member', member_id::text), ('key', key_id::text),
    ('purpose', purpose), ('workspace_model', concat(workspace_id, '/', model))) d(dimension, subject)
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
  return null;
end $$;

-- Takes a member who has gone out of the totals by name. Their days join those of nobody, and still add up.
create or replace function private.forget_spender(p_tenant_id uuid, p_member_id uuid) returns void
language sql set search_path = '' as $$
  delete from public.usage_months where tenant_id = p_tenant_id and scope = 'member' and subject_id = p_member_id;
  delete from public.usage_reservations where tenant_id = p_tenant_id and member_id = p_member_id and expires_at < now();
  with theirs as (
    delete from public.usage_days where tenant_id = p_tenant_id and dimension = 'member' and subject = p_member_id::text
    returning *)
  insert into public.usage_days as t (tenant_id, dimension, day, subject, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd)
  select tenant_id, dimension, day, '', payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd
  from theirs order by day, payer
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
$$;

-- Records calls and what each showed about its key, and frees their reservation. Safe to repeat.
create or replace function private.record_calls(
  p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid, p_purpose text, p_calls jsonb, p_reservation_id uuid
) returns void
language plpgsql set search_path = '' as $$
declare
  v_added uuid[];
  v_call record;
  v_member_id uuid;
begin
  if p_reservation_id is not null then
    delete from public.usage_reservations where id = p_reservation_id and tenant_id = p_tenant_id;
  end if;
  if p_calls = '[]' then
    return;
  end if;

  -- A member who was removed during the call stays forgotten.
  select id into v_member_id from public.members where id = p_member_id;

  with added as (
    insert into public.usage_events (
      id, tenant_id, workspace_id, member_id, key_id, key_scope, model, purpose, input_tokens, cached_tokens,
      cache_write_tokens, output_tokens, reasoning_tokens, audio_seconds, is_estimate, cost_usd, cache_saving_usd,
      latency_ms, outcome)
    select id, p_tenant_id, p_workspace_id, v_member_id, "keyId", "keyScope", model, p_purpose, "inputTokens",
      "cachedTokens", "cacheWriteTokens", "outputTokens", "reasoningTokens", coalesce("audioSeconds", 0), "isEstimate",
      cost, coalesce(private.cost_of(price, "inputTokens", 0, 0, "outputTokens", "reasoningTokens",
        coalesce("audioSeconds", 0)) - cost, 0),
      "latencyMs", outcome
    from jsonb_to_recordset(p_calls) as c(
      id uuid, "keyId" uuid, "keyScope" text, model text, outcome text, "latencyMs" integer, "inputTokens" integer,
      "cachedTokens" integer, "cacheWriteTokens" integer, "outputTokens" integer, "reasoningTokens" integer,
      "audioSeconds" integer, "isEstimate" boolean, "listPrice" jsonb),
      private.find_price(p_tenant_id, private.payer_of("keyScope"), model, "listPrice") as price,
      private.cost_of(price, "inputTokens", "cachedTokens", "cacheWriteTokens", "outputTokens", "reasoningTokens",
        coalesce("audioSeconds", 0)) as cost
    on conflict (id) do nothing returning id)
  select array_agg(id) into v_added from added;

  -- Keys are locked after the totals, and in the order of their ids.
  for v_call in
    select * from jsonb_to_recordset(p_calls) as c(id uuid, "keyId" uuid, "keyStatus" text, attempt integer)
    where id = any (v_added) and p_purpose <> 'key_check' order by "keyId", attempt
  loop
    update public.provider_keys
    set usage_count = usage_count + 1, last_used_at = now(), status = coalesce(v_call."keyStatus", status)
    where id = v_call."keyId" and (tenant_id = p_tenant_id or scope = 'platform');
  end loop;
end $$;

create or replace function public.get_usage_report(p_tenant_id uuid, p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'markupPercent', coalesce(private.find_markup(p_tenant_id, p_tenant_id, p_month), 0),
    'rows', (
      select coalesce(jsonb_agg(r order by r.tokens desc, r.name), '[]') from (
        select by, id,
          case when by in ('workspace', 'member', 'key') then private.name_spender(p_tenant_id, by, nullif(id, '')::uuid)
            else id end as name,
          sum(calls) as calls, sum(failed_calls) as "failedCalls", sum(unpriced_calls) as "unpricedCalls",
          sum(estimated_calls) as "estimatedCalls", sum(input_tokens) as "inputTokens", sum(cached_tokens) as "cachedTokens",
          sum(output_tokens) as "outputTokens", sum(reasoning_tokens) as "reasoningTokens", sum(tokens) as tokens,
          private.known_cost(sum(cost_usd), sum(unpriced_calls))::text as "costUsd",
          trim_scale(sum(cache_saving_usd))::text as "cacheSavingUsd"
        from (values ('total', 'total'), ('day', 'total'), ('model', 'model'), ('workspace', 'workspace'),
          ('member', 'member'), ('key', 'key')) b(by, source)
        join public.usage_days d on d.tenant_id = p_tenant_id and d.dimension = source
          and d.day >= p_month and d.day < (p_month + interval '1 month')::date,
        lateral (select case by when 'day' then to_char(d.day, 'YYYY-MM-DD') else d.subject end as id) i
        group by by, id) r));
end $$;
grant execute on function public.get_usage_report to service_role;

create or replace function private.describe_message(m public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'parentId', m.parent_id, 'role', m.role, 'parts', m.parts,
    'status', private.status_of(m), 'model', m.model, 'errorText', m.error_text,
    'inputTokens', m.input_tokens, 'outputTokens', m.output_tokens, 'promptVersions', m.prompt_versions,
    'notice', m.notice, 'isCutShort', m.is_cut_short, 'startId', m.start_id,
    'rating', m.rating, 'createdAt', m.created_at);
end $$;
grant execute on function private.describe_message to authenticated;

-- Stores a reply and settles its last step. It is safe to repeat, and asks for no live membership: what was spent is
-- recorded even if the member has just left.
--   p_reply is { id, parts, modelParts?, status, model?, error?, notice?, isCutShort?, startId?,
--     usage?: { inputTokens, outputTokens } }.
--   p_usage is { workspaceId, calls, reservationId? }.
create or replace function public.close_turn(p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply jsonb, p_usage jsonb)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  -- Deleting a conversation locks it before its messages, and the insert below needs it too.
  if p_reply ? 'modelParts' then
    perform from public.conversations where id = p_conversation_id and member_id = p_member_id for key share;
  end if;
  update public.messages set
    parts = p_reply ->> 'parts', status = p_reply ->> 'status', model = p_reply ->> 'model',
    error_text = p_reply ->> 'error', notice = p_reply ->> 'notice',
    is_cut_short = p_reply @> '{"isCutShort": true}', start_id = p_reply ->> 'startId',
    input_tokens = (p_reply -> 'usage' ->> 'inputTokens')::integer,
    output_tokens = (p_reply -> 'usage' ->> 'outputTokens')::integer, updated_at = now()
  where conversation_id = p_conversation_id and id = p_reply ->> 'id' and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming';
  if found and p_reply ? 'modelParts' then
    insert into public.model_parts (tenant_id, member_id, conversation_id, message_id, parts)
    values (p_tenant_id, p_member_id, p_conversation_id, p_reply ->> 'id', p_reply ->> 'modelParts');
  end if;
  perform private.record_calls(p_tenant_id, (p_usage ->> 'workspaceId')::uuid, p_member_id, 'chat', p_usage -> 'calls',
    (p_usage ->> 'reservationId')::uuid);
end $$;
grant execute on function public.close_turn to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
