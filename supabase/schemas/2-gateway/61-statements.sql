-- What an agency charges its clients, and the operator's margins.

-- A markup holds from its month until the next one, so that changing it leaves earlier statements alone.
create table public.markups (
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for the tenant's own, which a workspace without one takes.
  workspace_id uuid,
  subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  from_month date not null,
  -- Null sends a workspace back to the tenant's.
  percent numeric(6, 2) check (percent between 0 and 1000),
  primary key (tenant_id, subject_id, from_month),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
alter table public.markups enable row level security;
grant select on public.markups to authenticated;
create policy "Only admins read markups" on public.markups for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'markups');

create function private.find_markup(p_tenant_id uuid, p_subject_id uuid, p_month date) returns numeric
language sql stable set search_path = '' as $$
  select percent from public.markups where tenant_id = p_tenant_id and subject_id = p_subject_id and from_month <= p_month
  order by from_month desc limit 1;
$$;

create function public.set_markup(
  p_tenant_id uuid, p_actor_id uuid, p_month date, p_percent numeric default null, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_name text := 'all workspaces';
begin
  if p_workspace_id is not null then
    v_name := (private.find_tenant_workspace(p_tenant_id, p_workspace_id)).name;
  end if;
  insert into public.markups (tenant_id, workspace_id, from_month, percent)
  values (p_tenant_id, p_workspace_id, p_month, p_percent)
  on conflict (tenant_id, subject_id, from_month) do update set percent = excluded.percent;
  perform private.audit(p_tenant_id, v_actor.email, 'markup.set',
    format('%s: %s from %s', v_name, coalesce(p_percent || '%', 'the default'), to_char(p_month, 'YYYY-MM')));
end $$;
grant execute on function public.set_markup to service_role;

-- Each model's cost and charge are rounded to the cent once, and every other figure is a sum or difference of those.
create function public.get_statement(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_month date, p_for_client boolean
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  v_own numeric := private.find_markup(p_tenant_id, p_workspace_id, p_month);
  v_percent numeric := coalesce(v_own, private.find_markup(p_tenant_id, p_tenant_id, p_month), 0);
  v_allowed jsonb := coalesce((select allowed_models from public.model_settings where tenant_id = p_tenant_id), '[]');
  v_hidden text[] := case when p_for_client then array['costUsd', 'markupUsd', 'markupPercent', 'ownPercent'] else '{}' end;
begin
  return (
    with models as (
      select substr(subject, 38) as model, sum(calls - failed_calls) as calls, sum(tokens) as tokens,
        sum(unpriced_calls) as unpriced, sum(estimated_calls) as estimated,
        private.known_cost(sum(cost_usd), sum(unpriced_calls)) as cost
      from public.usage_days
      where tenant_id = p_tenant_id and dimension = 'workspace_model' and starts_with(subject, p_workspace_id || '/')
        and day >= p_month and day < (p_month + interval '1 month')::date
      group by subject having sum(calls - failed_calls) + sum(tokens) > 0),
    named as (
      -- A model that is off the list may once have had a display name, so a client is not told what it is.
      select *, round(cost, 2) as cents, round(cost * (1 + v_percent * 0.01), 2) as charge,
        case when not p_for_client or v_allowed = '[]' then model else coalesce((
          select coalesce(nullif(a ->> 'displayName', ''), model) from jsonb_array_elements(v_allowed) a
          where a ->> 'model' = model limit 1), 'Other models') end as name
      from models),
    lines as (
      select name, jsonb_build_object('name', coalesce(name, 'Total'), 'calls', coalesce(sum(calls), 0),
        'tokens', coalesce(sum(tokens), 0), 'unpricedCalls', coalesce(sum(unpriced), 0),
        'estimatedCalls', coalesce(sum(estimated), 0), 'costUsd', sum(cents)::text,
        'markupUsd', sum(charge - cents)::text, 'chargeUsd', sum(charge)::text) - v_hidden as line
      from named group by rollup (name))
    select jsonb_build_object('workspaceName', v_workspace.name, 'markupPercent', v_percent, 'ownPercent', v_own,
      'lines', (select coalesce(jsonb_agg(line order by name), '[]') from lines where name is not null),
      'total', (select line from lines where name is null)) - v_hidden);
end $$;
grant execute on function public.get_statement to service_role;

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
