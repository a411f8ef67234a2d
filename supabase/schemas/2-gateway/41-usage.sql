-- Writing a call into the ledger, and keeping the running totals in step with it.

create function private.this_month() returns date
language plpgsql stable set search_path = '' as $$
begin
  return date_trunc('month', now() at time zone 'utc')::date;
end $$;

-- Whether a member's own key paid, or one that the client added. Such a call is on no statement.
create function private.is_paid_by_client(p_key_scope text, p_key_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if p_key_scope <> 'workspace' then
    return p_key_scope = 'member';
  end if;
  return exists (select from public.provider_keys where id = p_key_id and is_from_link);
end $$;

-- Adds events to the totals or, with a sign of -1, takes them out. Rows are locked in one order, so that two settlements
-- cannot deadlock. Left to itself, PostgreSQL would plan it anew for each call, which takes longer than running it.
create function private.add_to_totals(p_events public.usage_events[], p_sign integer) returns void
language plpgsql set search_path = '' set plan_cache_mode = force_generic_plan as $$
begin
  insert into public.usage_months as t (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
  select tenant_id, date_trunc('month', created_at at time zone 'utc')::date, scope, subject_id, private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0)
  from unnest(p_events),
    lateral (values ('tenant', tenant_id), ('workspace', workspace_id), ('member', member_id)) s(scope, subject_id)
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
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0),
    p_sign * count(*) filter (where is_estimate), p_sign * sum(cache_saving_usd)
  from unnest(p_events), lateral (values
    ('total', ''), ('model', model), ('workspace', workspace_id::text), ('member', member_id::text), ('key', key_id::text),
    ('purpose', purpose),
    ('workspace_model', concat(case when not private.is_paid_by_client(key_scope, key_id) then workspace_id end, '/',
      case purpose when 'knowledge' then 'Search by meaning' else model end)),
    ('workspace_assistant', workspace_id || '/' || assistant_id), ('widget', widget_id::text)
  ) d(dimension, subject)
  where subject is not null or dimension not in ('workspace_assistant', 'widget')
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
end $$;

-- A trigger, so that the totals agree with the events however those got in.
create function private.roll_up_usage() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.add_to_totals(array(select added::public.usage_events from added), 1);
  return null;
end $$;
create trigger roll_up_usage after insert on public.usage_events
  referencing new table as added for each statement execute function private.roll_up_usage();

-- A server that was given up for dead may only have been cut off. When it settles after all, the estimates that were
-- entered for its calls make way for the real figures.
create function private.withdraw_estimates(p_tenant_id uuid, p_calls jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
  v_estimate public.usage_events;
begin
  for v_id in select id from jsonb_to_recordset(p_calls) as c(id uuid) loop
    delete from public.usage_events where id = v_id and tenant_id = p_tenant_id and outcome = 'lost' returning * into v_estimate;
    continue when not found;
    -- The totals of a member who has been removed count as nobody's.
    v_estimate.member_id := (select id from public.members where id = v_estimate.member_id);
    perform private.add_to_totals(array[v_estimate], -1);
  end loop;
end $$;

-- Records calls and what each showed about its key, and frees their reservation. Safe to repeat.
create function private.record_calls(
  p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid, p_purpose text, p_calls jsonb, p_reservation_id uuid
) returns void
language plpgsql set search_path = '' as $$
declare
  v_added uuid[];
  v_call record;
  v_member_id uuid;
  v_widget_id uuid;
begin
  if p_reservation_id is not null then
    delete from public.usage_reservations where id = p_reservation_id and tenant_id = p_tenant_id returning widget_id into v_widget_id;
  end if;
  if p_calls = '[]' then
    return;
  end if;

  -- A member who was removed during the call stays forgotten. The lock puts a removal wholly before or after this.
  select id into v_member_id from public.members where id = p_member_id for key share;
  -- A visitor's call is their widget's, and the ledger does not name them.
  if not found and v_widget_id is null then
    select widget_id into v_widget_id from public.visitors where tenant_id = p_tenant_id and id = p_member_id;
  end if;
  perform private.withdraw_estimates(p_tenant_id, p_calls);

  with added as (
    insert into public.usage_events (
      id, tenant_id, workspace_id, member_id, assistant_id, widget_id, key_id, key_scope, model, purpose, input_tokens,
      cached_tokens, cache_write_tokens, output_tokens, reasoning_tokens, audio_seconds, is_estimate, cost_usd, cache_saving_usd,
      latency_ms, outcome)
    select id, p_tenant_id, p_workspace_id, v_member_id, "assistantId", v_widget_id, "keyId", "keyScope", model, p_purpose,
      "inputTokens", "cachedTokens", "cacheWriteTokens", "outputTokens", "reasoningTokens", coalesce("audioSeconds", 0), "isEstimate",
      cost, coalesce(private.cost_of(price, "inputTokens", 0, 0, "outputTokens", "reasoningTokens",
        coalesce("audioSeconds", 0)) - cost, 0),
      "latencyMs", outcome
    from jsonb_to_recordset(p_calls) as c(
      id uuid, "keyId" uuid, "keyScope" text, model text, outcome text, "latencyMs" integer, "inputTokens" integer,
      "cachedTokens" integer, "cacheWriteTokens" integer, "outputTokens" integer, "reasoningTokens" integer,
      "audioSeconds" integer, "isEstimate" boolean, "listPrice" jsonb, "assistantId" uuid),
      private.find_price(p_tenant_id, private.payer_of("keyScope"), model, "listPrice") as price,
      private.cost_of(price, "inputTokens", "cachedTokens", "cacheWriteTokens", "outputTokens", "reasoningTokens",
        coalesce("audioSeconds", 0)) as cost
    on conflict (id) do nothing returning id)
  select array_agg(id) into v_added from added;

  -- Keys are locked after the totals, and in the order of their ids.
  for v_call in
    select * from jsonb_to_recordset(p_calls) as c(id uuid, "keyId" uuid, "keyStatus" text, outcome text, attempt integer)
    where id = any (v_added) and p_purpose <> 'key_check' and outcome <> 'lost' order by "keyId", attempt
  loop
    update public.provider_keys
    set usage_count = usage_count + 1, last_used_at = now(), status = coalesce(v_call."keyStatus", status)
    where id = v_call."keyId" and (tenant_id = p_tenant_id or scope = 'platform');
  end loop;
end $$;

-- For calls outside a chat turn.
create function public.record_usage(
  p_tenant_id uuid, p_purpose text, p_calls jsonb, p_workspace_id uuid default null, p_member_id uuid default null,
  p_reservation_id uuid default null
) returns void
language sql security definer set search_path = '' as $$
  select private.record_calls(p_tenant_id, p_workspace_id, p_member_id, p_purpose, p_calls, p_reservation_id);
$$;
grant execute on function public.record_usage to service_role;
