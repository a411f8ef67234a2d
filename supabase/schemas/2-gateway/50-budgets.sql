-- The monthly budgets that an agency sets for itself.

create table public.budgets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- With neither, the budget is the whole tenant's.
  workspace_id uuid,
  member_id uuid check (member_id is null or workspace_id is null),
  -- These two name its rows in usage_months.
  scope text not null generated always as (
    case when member_id is not null then 'member' when workspace_id is not null then 'workspace' else 'tenant' end) stored,
  subject_id uuid not null generated always as (coalesce(member_id, workspace_id, tenant_id)) stored,
  unit text not null check (unit in ('tokens', 'usd')),
  amount numeric not null check (amount >= 0),
  created_at timestamptz not null default now(),
  unique (tenant_id, subject_id, unit),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.budgets (tenant_id, workspace_id);
create index on public.budgets (tenant_id, member_id);
alter table public.budgets enable row level security;
grant select on public.budgets to authenticated;
create policy "Only admins read budgets" on public.budgets for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'budgets');

-- A subject has one budget in each unit, so setting it again changes the amount.
create function public.set_budget(
  p_tenant_id uuid, p_actor_id uuid, p_unit text, p_amount numeric,
  p_workspace_id uuid default null, p_for_member_id uuid default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_budget public.budgets;
begin
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  elsif p_for_member_id is not null
    and not exists (select from public.members where tenant_id = p_tenant_id and id = p_for_member_id) then
    perform private.refuse('not_found', 'There is no such member.', 'memberId');
  end if;
  insert into public.budgets (tenant_id, workspace_id, member_id, unit, amount)
  values (p_tenant_id, p_workspace_id, p_for_member_id, p_unit, p_amount)
  on conflict (tenant_id, subject_id, unit) do update set amount = excluded.amount returning * into v_budget;
  perform private.audit(p_tenant_id, v_actor.email, 'budget.set', private.describe_budget(v_budget));
  return v_budget.id;
end $$;
grant execute on function public.set_budget to service_role;

create function public.delete_budget(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_subject text;
begin
  delete from public.budgets b where tenant_id = p_tenant_id and id = p_id returning private.describe_budget(b) into v_subject;
  if not found then
    delete from public.default_budgets d where tenant_id = p_tenant_id and id = p_id
    returning private.describe_default_budget(d) into v_subject;
  end if;
  if v_subject is null then
    perform private.refuse('not_found', 'There is no such budget.');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'budget.removed', v_subject);
end $$;
grant execute on function public.delete_budget to service_role;

create function private.name_budget(b public.budgets) returns text
language sql stable set search_path = '' as $$
  select case b.scope
    when 'member' then (select email from public.members where id = b.member_id)
    when 'workspace' then (select name from public.workspaces where id = b.workspace_id)
    else (select name from public.tenants where id = b.tenant_id) end;
$$;

create function private.describe_budget(b public.budgets) returns text
language sql stable set search_path = '' as $$
  select format('%s: %s %s a month', private.name_budget(b), b.amount, replace(b.unit, 'usd', 'USD'));
$$;

-- The site's budgets come first, then the workspaces' and the members', each by name. p_after is the [scope, name, unit, id]
-- of the last one on the page before. Each call is planned for its own arguments, so that an unused filter costs nothing.
create function private.find_budgets(
  p_tenant_id uuid, p_limit integer, p_after jsonb, p_search text, p_workspace_id uuid, p_subject_id uuid
) returns table (rank integer, name text, budget public.budgets)
language plpgsql stable set search_path = '' set plan_cache_mode = force_custom_plan as $$
#variable_conflict use_column
declare
  v_scopes constant text[] := '{tenant,workspace,member}';
  v_rank integer := coalesce(array_position(v_scopes, p_after ->> 0), 0);
  v_name text := p_after ->> 1;
  v_unit text := p_after ->> 2;
  v_id uuid := p_after ->> 3;
begin
  return query
  select * from (
    select n.rank, n.name, b from public.budgets b
    join public.tenants t on t.id = b.tenant_id left join public.workspaces w on w.id = b.workspace_id,
    lateral (select array_position(v_scopes, b.scope) as rank, coalesce(w.name, t.name) as name) n
    where b.tenant_id = p_tenant_id and b.member_id is null and (n.rank, n.name, b.unit, b.id) > (v_rank, v_name, v_unit, v_id)
      and strpos(private.fold(n.name), (select private.fold(p_search))) > 0
      and (p_workspace_id is null or b.workspace_id = p_workspace_id) and (p_subject_id is null or b.subject_id = p_subject_id)
    union all
    -- Only the members' are many. They are read in the order of the index on addresses, which ends with the page.
    (select 3, m.email, b from public.members m join public.budgets b on b.tenant_id = m.tenant_id and b.member_id = m.id
    where m.tenant_id = p_tenant_id and (v_rank < 3 or (m.email >= v_name and (m.email, b.unit) > (v_name, v_unit)))
      and (p_search = '' or strpos(private.fold(m.name || ' ' || m.email), (select private.fold(p_search))) > 0)
      and (p_workspace_id is null or m.id in (
        select member_id from public.workspace_members where tenant_id = p_tenant_id and workspace_id = p_workspace_id))
      and (p_subject_id is null or m.id = p_subject_id)
    order by m.email, b.unit limit p_limit)) page
  order by rank, name, (b).unit, (b).id limit p_limit;
end $$;

-- Budgets and the plan's limits, with their progress. The arguments choose a page of `budgets`, by default all of them.
-- With p_workspace_id, those are the workspace's own and its members'.
create function public.list_budgets(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default null, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null, p_subject_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return jsonb_build_object(
    'resetsOn', (private.this_month() + interval '1 month')::date,
    'budgets', (
      select coalesce(jsonb_agg(jsonb_build_object(
        'id', b.id, 'scope', b.scope, 'workspaceId', b.workspace_id, 'memberId', b.member_id, 'name', f.name,
        'unit', b.unit, 'amount', b.amount, 'spent', s.spent, 'reserved', s.held,
        'unpricedCalls', (select coalesce(sum(unpriced_calls), 0) from public.usage_months
          where tenant_id = p_tenant_id and month = private.this_month() and scope = b.scope and subject_id = b.subject_id))
        order by f.rank, f.name, b.unit, b.id), '[]')
      from private.find_budgets(p_tenant_id, p_limit, p_after, p_search, p_workspace_id, p_subject_id) f,
        lateral (select (f.budget).*) b, lateral private.measure_spend(p_tenant_id, b.scope, b.subject_id, b.unit) s),
    'defaults', (
      select coalesce(jsonb_agg(jsonb_build_object('id', d.id, 'workspaceId', d.workspace_id, 'workspaceName', w.name,
        'unit', d.unit, 'amount', d.amount) order by w.name nulls first, d.unit), '[]')
      from public.default_budgets d left join public.workspaces w on w.id = d.workspace_id where d.tenant_id = p_tenant_id),
    'planLimits', (
      select coalesce(jsonb_agg(jsonb_build_object('kind', kind, 'amount', l.amount, 'spent', s.spent, 'reserved', s.held,
        'allowsOverage', kind = 'allowance' and private.has_overage(t.id, p)) order by kind), '[]')
      from public.tenants t join public.plans p on p.id = t.plan_id,
        lateral (values ('allowance', nullif(p.platform_token_allowance, 0), 'operator'), ('cap', p.total_token_cap, null))
          l(kind, amount, payer),
        lateral private.measure_spend(t.id, 'tenant', t.id, 'tokens', l.payer) s
      where t.id = p_tenant_id and l.amount is not null));
end $$;
grant execute on function public.list_budgets to service_role;
