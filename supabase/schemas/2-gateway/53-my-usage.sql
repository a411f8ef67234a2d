-- What a member is told of their own month.

-- How full each limit on the member is. The whole site's are shared with other clients, so they show only once they may
-- be what stops the member.
create function private.list_my_limits(p_member public.members) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('kind', kind, 'percent', percent) order by percent desc, kind), '[]') from (
    select case kind when 'cap' then 'tenant' else kind end as kind,
      max(case when spent >= amount then 100 else floor(100 * spent / amount) end) as percent
    from private.list_limits(p_member.tenant_id,
      case when private.may_use_workspace(p_member, p_member.workspace_id) then p_member.workspace_id end, p_member.id, 'own')
    group by 1) limits
  where kind <> 'tenant' or percent >= 80;
$$;

create function public.get_my_usage(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_session(p_tenant_id, p_member_id, p_session_id);
  v_sees_cost boolean := private.may_see_cost(v_member);
begin
  return (
    select jsonb_build_object(
      'month', to_char(private.this_month(), 'YYYY-MM'),
      'requests', coalesce(sum(calls - failed_calls), 0), 'failedCalls', coalesce(sum(failed_calls), 0),
      'inputTokens', coalesce(sum(input_tokens), 0), 'cachedTokens', coalesce(sum(cached_tokens), 0),
      'outputTokens', coalesce(sum(output_tokens), 0), 'reasoningTokens', coalesce(sum(reasoning_tokens), 0),
      'costUsd', case when not v_sees_cost or (sum(unpriced_calls) > 0 and sum(cost_usd) = 0) then null
        else coalesce(sum(cost_usd), 0) end,
      'unpricedCalls', coalesce(sum(unpriced_calls), 0),
      'budgets', (select coalesce(jsonb_agg(jsonb_build_object('unit', unit, 'amount', amount, 'spent', spent) order by unit), '[]')
        from private.list_limits(p_tenant_id, v_member.workspace_id, p_member_id, 'own') where kind = 'member' and v_sees_cost),
      'limits', private.list_my_limits(v_member))
    from public.usage_months
    where tenant_id = p_tenant_id and month = private.this_month() and scope = 'member' and subject_id = p_member_id);
end $$;
grant execute on function public.get_my_usage to service_role;
