-- The budget that each member has unless they are given another, and what keeps a member from shedding theirs.

create table public.default_budgets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for the tenant's own, which applies in a workspace that has none in this unit.
  workspace_id uuid,
  subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  unit text not null check (unit in ('tokens', 'usd')),
  amount numeric not null check (amount >= 0),
  unique (tenant_id, subject_id, unit),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.default_budgets (tenant_id, workspace_id);
alter table public.default_budgets enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'default_budgets');

-- The defaults that bind a member in a workspace. None binds an admin, or someone with their own budget in that unit.
create function private.list_default_budgets(p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid)
returns table (unit text, amount numeric)
language plpgsql stable set search_path = '' as $$
begin
  return query
  select distinct on (d.unit) d.unit, d.amount from public.default_budgets d
  where d.tenant_id = p_tenant_id and d.subject_id in (p_tenant_id, p_workspace_id)
    and exists (select from public.members where id = p_member_id and role = 'member')
    and not exists (select from public.budgets b where b.tenant_id = p_tenant_id and b.subject_id = p_member_id and b.unit = d.unit)
  order by d.unit, d.workspace_id nulls last;
end $$;

create function private.describe_default_budget(d public.default_budgets) returns text
language sql stable set search_path = '' as $$
  select format('each member%s: %s %s a month',
    (select ' of ' || name from public.workspaces where id = d.workspace_id), d.amount, replace(d.unit, 'usd', 'USD'));
$$;

create function public.set_default_budget(
  p_tenant_id uuid, p_actor_id uuid, p_unit text, p_amount numeric, p_workspace_id uuid default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  v_budget public.default_budgets;
begin
  insert into public.default_budgets (tenant_id, workspace_id, unit, amount) values (p_tenant_id, p_workspace_id, p_unit, p_amount)
  on conflict (tenant_id, subject_id, unit) do update set amount = excluded.amount returning * into v_budget;
  perform private.audit(p_tenant_id, v_actor.email, 'budget.set', private.describe_default_budget(v_budget));
  return v_budget.id;
end $$;
grant execute on function public.set_default_budget to service_role;

-- What someone under a budget had spent when their account went. It holds no address, only a salted hash by which the
-- same mailbox is known again, and it goes when the month ends.
create table public.departures (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  month date not null,
  mailbox_hash bytea not null,
  tokens bigint not null,
  cost_usd numeric not null,
  -- Their own budgets, as { tokens?, usd? }.
  budgets jsonb not null
);
create index on public.departures (tenant_id);
alter table public.departures enable row level security;
insert into private.export_omissions values ('departures', 'Nameless figures of deleted accounts, kept until the month ends.');

-- Most mail servers deliver name+anything@ to name@.
create function private.mailbox_of(p_email text) returns text
language sql immutable set search_path = '' as $$ select regexp_replace(p_email, '\+[^@]*@', '@'); $$;

create function private.hash_mailbox(p_email text, p_salt uuid) returns bytea
language sql immutable set search_path = '' as $$
  select sha256(convert_to(p_salt || private.mailbox_of(p_email), 'utf8'));
$$;

create function private.is_under_budget(p_member public.members) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.budgets where tenant_id = p_member.tenant_id and subject_id = p_member.id)
    or (p_member.role = 'member' and exists (select from public.default_budgets where tenant_id = p_member.tenant_id));
$$;

-- A second account for one mailbox would bring a second budget.
create function private.refuse_twin(p_tenant_id uuid, p_email text) returns void
language sql stable set search_path = '' as $$
  select private.refuse('conflict', 'This mailbox already has an account here, under another spelling. Use that one.', 'email',
    p_phrase => 'people.errors.twinAddress')
  from public.members m
  -- Comparing how the addresses begin is cheap, and leaves few to spell out.
  where tenant_id = p_tenant_id and starts_with(email, substring(p_email from '^[^+@]*'))
    and email <> p_email and private.mailbox_of(email) = private.mailbox_of(p_email)
    and private.is_under_budget(m);
$$;

-- What calls in progress hold counts as spent, since they will be recorded under nobody's name.
create function private.note_departure() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := gen_random_uuid();
begin
  insert into public.departures (id, tenant_id, month, mailbox_hash, tokens, cost_usd, budgets)
  select v_id, t.id, private.this_month(), private.hash_mailbox(old.email, v_id), tokens.spent + tokens.held, usd.spent + usd.held,
    (select coalesce(jsonb_object_agg(unit, amount), '{}') from public.budgets where tenant_id = t.id and subject_id = old.id)
  from public.tenants t,
    private.measure_spend(t.id, 'member', old.id, 'tokens') tokens, private.measure_spend(t.id, 'member', old.id, 'usd') usd
  where t.id = old.tenant_id and t.erasure_started_at is null and private.is_under_budget(old);
  return old;
end $$;
create trigger note_departure before delete on public.members for each row execute function private.note_departure();

create function private.resume_spending() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  with theirs as (
    delete from public.departures
    where tenant_id = new.tenant_id and month = private.this_month() and mailbox_hash = private.hash_mailbox(new.email, id)
    returning *),
  totals as (
    insert into public.usage_months (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
      input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
    select tenant_id, month, 'member', new.id, 'own', 0, 0, 0, sum(tokens), 0, 0, 0, sum(cost_usd) from theirs group by 1, 2)
  insert into public.budgets (tenant_id, member_id, unit, amount)
  select new.tenant_id, new.id, key, min(value::numeric) from theirs, jsonb_each_text(budgets) group by key;
  return null;
end $$;
create trigger resume_spending after insert on public.members for each row execute function private.resume_spending();
