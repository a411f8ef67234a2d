-- What the operator earns from each tenant.

-- Revenue is what each tenant's present plan asks for that month's usage, whether or not it was paid.
create function public.list_margins(p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_operator(p_actor_id);
  return (
    with figures as (
      select t.id, t.name, case when t.is_root then 'Your own site' else p.name end as plan, u.*,
        case when t.is_root then 0 else round(p.monthly_price_usd + case when private.has_overage(t.id, p)
          then greatest(u.operator_tokens - p.platform_token_allowance, 0) * p.overage_price_usd * 0.000001 else 0 end, 2) end as revenue
      from public.tenants t join public.plans p on p.id = t.plan_id, lateral (
        select coalesce(sum(tokens), 0) as tokens, coalesce(sum(tokens) filter (where payer = 'operator'), 0) as operator_tokens,
          coalesce(sum(unpriced_calls) filter (where payer = 'operator'), 0) as unpriced,
          coalesce(sum(cost_usd) filter (where payer = 'operator'), 0) as cost
        from public.usage_months where tenant_id = t.id and month = p_month and scope = 'tenant') u
      where t.erasure_started_at is null and t.created_at at time zone 'utc' < p_month + interval '1 month'),
    lines as (
      select id, sum(cost) as cost, jsonb_build_object('id', id, 'name', coalesce(name, 'Total'), 'plan', plan,
        'tokens', coalesce(sum(tokens), 0), 'operatorTokens', coalesce(sum(operator_tokens), 0),
        'unpricedCalls', coalesce(sum(unpriced), 0), 'revenueUsd', coalesce(sum(revenue), 0)::text,
        'costUsd', case when private.known_cost(sum(cost), sum(unpriced)) is not null then sum(round(cost, 2))::text end,
        'marginUsd', case when private.known_cost(sum(cost), sum(unpriced)) is not null then sum(revenue - round(cost, 2))::text end) as line
      from figures group by grouping sets ((id, name, plan), ()))
    select jsonb_build_object(
      'tenants', (select coalesce(jsonb_agg(line order by cost desc, line ->> 'name'), '[]') from lines where id is not null),
      'total', (select line from lines where id is null)));
end $$;
grant execute on function public.list_margins to service_role;
