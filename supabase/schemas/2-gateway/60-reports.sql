-- Usage screens and the export of calls. All but that export read the running totals.

-- Null, never zero, when unpriced calls are all that could have cost anything.
create function private.known_cost(p_cost numeric, p_unpriced_calls numeric) returns numeric
language sql immutable set search_path = '' as $$
  select case when p_unpriced_calls > 0 and p_cost = 0 then null else trim_scale(p_cost) end;
$$;

-- A personal key's name is its owner's business, and a platform key's the operator's.
create function private.name_spender(p_tenant_id uuid, p_dimension text, p_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  if p_dimension = 'workspace' then
    return coalesce((select name from public.workspaces where tenant_id = p_tenant_id and id = p_id),
      case when p_id is null then 'No workspace' else 'Deleted workspace' end);
  elsif p_dimension = 'member' then
    return coalesce((select email from public.members where tenant_id = p_tenant_id and id = p_id), 'Former members and the system');
  end if;
  return coalesce((
    select case when k.tenant_id <> p_tenant_id then 'Included usage'
      when k.scope = 'member' then 'Personal key of ' || private.name_spender(p_tenant_id, 'member', k.member_id)
      else k.key_name end
    from public.provider_keys k where k.id = p_id and (k.tenant_id = p_tenant_id or k.scope = 'platform')),
    case when p_id is null then 'No saved key' else 'Deleted key' end);
end $$;

-- The totals by member count a visitor's calls as nobody's. The widgets' totals move them to a row of their own.
create function public.get_usage_report(p_tenant_id uuid, p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'markupPercent', coalesce(private.find_markup(p_tenant_id, p_tenant_id, p_month), 0),
    'rows', (
      select coalesce(jsonb_agg(r order by r.tokens desc, r.name), '[]') from (
        select by, id,
          case when (by, id) = ('member', 'visitors') then 'Website visitors'
            when by in ('workspace', 'member', 'key') then private.name_spender(p_tenant_id, by, nullif(id, '')::uuid)
            else id end as name,
          sum(sign * calls) as calls, sum(sign * failed_calls) as "failedCalls", sum(sign * unpriced_calls) as "unpricedCalls",
          sum(sign * estimated_calls) as "estimatedCalls", sum(sign * input_tokens) as "inputTokens",
          sum(sign * cached_tokens) as "cachedTokens", sum(sign * output_tokens) as "outputTokens",
          sum(sign * reasoning_tokens) as "reasoningTokens", sum(sign * tokens) as tokens,
          private.known_cost(sum(sign * cost_usd), sum(sign * unpriced_calls))::text as "costUsd",
          trim_scale(sum(sign * cache_saving_usd))::text as "cacheSavingUsd"
        from (
          select by, by, null, 1 from unnest(array['total', 'model', 'workspace', 'member', 'key', 'purpose']) by
          union all
          values ('day', 'total', null, 1), ('member', 'widget', 'visitors', 1), ('member', 'widget', '', -1)
        ) b(by, source, filed_under, sign)
        join public.usage_days d on d.tenant_id = p_tenant_id and d.dimension = source
          and d.day >= p_month and d.day < (p_month + interval '1 month')::date,
        lateral (select case by when 'day' then to_char(d.day, 'YYYY-MM-DD') else coalesce(filed_under, d.subject) end as id) i
        group by by, id having by <> 'member' or sum(sign * calls) > 0) r));
end $$;
grant execute on function public.get_usage_report to service_role;

-- A page of a month's calls, oldest first.
create function public.list_calls(
  p_tenant_id uuid, p_actor_id uuid, p_month date, p_after_time timestamptz default null, p_after_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set timezone = 'UTC' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    select coalesce(jsonb_agg(jsonb_build_array(created_at, id, private.name_spender(p_tenant_id, 'workspace', workspace_id),
      case when widget_id is null then private.name_spender(p_tenant_id, 'member', member_id) else 'Website visitors' end,
      private.name_spender(p_tenant_id, 'key', key_id), key_scope,
      model, purpose, input_tokens, cached_tokens, cache_write_tokens, output_tokens, reasoning_tokens, audio_seconds,
      is_estimate::text, coalesce(trim_scale(cost_usd)::text, 'unknown'), latency_ms, outcome) order by created_at, id), '[]')
    from (
      select * from public.usage_events
      where tenant_id = p_tenant_id and created_at >= coalesce(p_after_time, p_month) and created_at < p_month + interval '1 month'
        and (p_after_id is null or (created_at, id) > (p_after_time, p_after_id))
      order by created_at, id limit 1000) page);
end $$;
grant execute on function public.list_calls to service_role;
