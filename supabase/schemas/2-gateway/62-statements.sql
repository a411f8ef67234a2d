-- Each client's monthly statement, and what the agency earns from all of them.

-- What a statement needs of a workspace that has been deleted.
create table public.former_workspaces (
  id uuid primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  name text not null
);
create index on public.former_workspaces (tenant_id);
alter table public.former_workspaces enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'former_workspaces');

-- Keeps the statements of a workspace that is about to be deleted. This month is the last that it is charged for.
create function private.close_account(w public.workspaces) returns void
language sql set search_path = '' as $$
  insert into public.former_workspaces (id, tenant_id, name) values (w.id, w.tenant_id, w.name);
  insert into public.fees (tenant_id, workspace_id, from_month, currency, monthly_fee, seat_fee)
  values (w.tenant_id, w.id, private.this_month() + interval '1 month', 'USD', 0, 0);
$$;

-- A month's usage by model, for one workspace or for all. Each model's cost and charge are rounded once, and every other
-- figure is a sum or difference of those. `charge` is in the statement's currency.
create function private.list_charges(p_tenant_id uuid, p_month date, p_workspace_id uuid default null)
returns table (
  workspace_id uuid, model text, calls numeric, tokens numeric, unpriced numeric, estimated numeric,
  cost_usd numeric, charge_usd numeric, charge numeric
) language sql stable set search_path = '' as $$
  select id, model, calls, tokens, unpriced, estimated, round(cost, 2), round(cost * (1 + t.percent * 0.01), 2),
    round(cost * (1 + t.percent * 0.01) * t.rate, t.decimals)
  from (
    select left(subject, 36)::uuid as id, substr(subject, 38) as model, sum(calls - failed_calls) as calls, sum(tokens) as tokens,
      sum(unpriced_calls) as unpriced, sum(estimated_calls) as estimated,
      private.known_cost(sum(cost_usd), sum(unpriced_calls)) as cost
    from public.usage_days
    where tenant_id = p_tenant_id and dimension = 'workspace_model' and day >= p_month and day < (p_month + interval '1 month')::date
      and starts_with(subject, coalesce(p_workspace_id::text, '')) and not starts_with(subject, '/')
    group by subject having sum(calls - failed_calls) + sum(tokens) > 0) models,
  private.find_terms(p_tenant_id, id, p_month) t;
$$;

-- How a client's copy names a model. One that is off the list may once have had a display name, so it is not named.
-- A line without a slash, such as 'Search by meaning', names no model.
create function private.name_model_for_client(p_tenant_id uuid, p_model text) returns text
language sql stable set search_path = '' as $$
  select case when t.is_assistant_only then 'Usage'
    when coalesce(s.allowed_models, '[]') = '[]' or p_model not like '%/%' then p_model else coalesce((
    select coalesce(nullif(a ->> 'displayName', ''), p_model) from jsonb_array_elements(s.allowed_models) a
    where a ->> 'model' = p_model limit 1), 'Other models') end
  from public.tenants t left join public.model_settings s on s.tenant_id = t.id where t.id = p_tenant_id;
$$;

-- A manager gets the client's copy, whichever they ask for. `total` is of the usage, and `due` has the fees too.
create function public.get_statement(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_month date, p_for_client boolean
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, p_workspace_id);
  v_for_client boolean := p_for_client or v_actor.role = 'member';
  v_former_name text := (select name from public.former_workspaces where tenant_id = p_tenant_id and id = p_workspace_id);
  v_name text := coalesce(v_former_name, (private.find_tenant_workspace(p_tenant_id, p_workspace_id)).name);
  v_hidden text[] := case when v_for_client then array['costUsd', 'markupUsd', 'markupPercent', 'ownPercent'] else '{}' end;
begin
  return (
    with named as (
      select *, case when v_for_client then private.name_model_for_client(p_tenant_id, model) else model end as name
      from private.list_charges(p_tenant_id, p_month, p_workspace_id)),
    lines as (
      select name, sum(charge) as charge, jsonb_build_object('name', coalesce(name, 'Total'), 'calls', coalesce(sum(calls), 0),
        'tokens', coalesce(sum(tokens), 0), 'unpricedCalls', coalesce(sum(unpriced), 0),
        'estimatedCalls', coalesce(sum(estimated), 0), 'costUsd', sum(cost_usd)::text,
        'markupUsd', sum(charge_usd - cost_usd)::text, 'chargeUsd', sum(charge_usd)::text, 'charge', sum(charge)::text) - v_hidden as line
      from named group by rollup (name))
    select jsonb_build_object('workspaceName', v_name, 'isDeleted', v_former_name is not null,
      'markupPercent', t.percent, 'ownPercent', t.own_percent, 'currency', t.currency, 'rate', t.rate,
      'activity', private.describe_activity(p_tenant_id, p_workspace_id, p_month),
      'lines', (select coalesce(jsonb_agg(line order by name), '[]') from lines where name is not null), 'total', total.line,
      'fees', jsonb_build_object('monthly', round(t.monthly_fee, t.decimals)::text, 'perSeat', round(t.seat_fee, t.decimals)::text,
        'seats', t.seats, 'forSeats', round(t.seat_fee * t.seats, t.decimals)::text),
      'due', round(coalesce(total.charge, 0) + t.monthly_fee + t.seat_fee * t.seats, t.decimals)::text) - v_hidden
    from private.find_terms(p_tenant_id, p_workspace_id, p_month) t, lines total where total.name is null);
end $$;
grant execute on function public.get_statement to service_role;

-- Every client's cost, charge and margin, in US dollars so that they add up. `due` is what its statement asks for.
create function public.list_earnings(p_tenant_id uuid, p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    with used as (
      select workspace_id as id, sum(unpriced) as unpriced, sum(cost_usd) as cost_usd, sum(charge_usd) as charge_usd, sum(charge) as charge
      from private.list_charges(p_tenant_id, p_month) group by 1),
    clients as (
      select id, name, false as is_deleted, created_at at time zone 'utc' < p_month + interval '1 month' as is_listed
      from public.workspaces where tenant_id = p_tenant_id
      union all select id, name, true, false from public.former_workspaces where tenant_id = p_tenant_id),
    figures as (
      select id, name, is_deleted, t.currency, round(coalesce(u.charge, 0) + fees, t.decimals) as due,
        coalesce(u.unpriced, 0) as unpriced, coalesce(u.cost_usd, 0.00) as cost,
        coalesce(u.charge_usd, 0) + round(fees / t.rate, 2) as charge
      from clients left join used u using (id), private.find_terms(p_tenant_id, id, p_month) t,
        lateral (select t.monthly_fee + t.seat_fee * t.seats as fees) f
      where is_listed or fees > 0 or u.unpriced is not null),
    lines as (
      select id, sum(charge) as charge, jsonb_build_object('id', id, 'name', coalesce(name, 'Total'), 'isDeleted', is_deleted is true,
        'currency', currency, 'due', due::text, 'unpricedCalls', coalesce(sum(unpriced), 0), 'costUsd', coalesce(sum(cost), 0)::text,
        'chargeUsd', coalesce(sum(charge), 0)::text, 'marginUsd', coalesce(sum(charge - cost), 0)::text) as line
      from figures group by grouping sets ((id, name, is_deleted, currency, due), ()))
    select jsonb_build_object(
      'markupPercent', coalesce(private.find_markup(p_tenant_id, p_tenant_id, p_month), 0),
      'clients', (select coalesce(jsonb_agg(line order by charge desc, line ->> 'name'), '[]') from lines where id is not null),
      'total', (select line from lines where id is null)));
end $$;
grant execute on function public.list_earnings to service_role;
