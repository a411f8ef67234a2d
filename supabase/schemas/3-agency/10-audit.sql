-- The audit log. Entries are added, and never changed.

create table public.audit_events (
  id bigint generated always as identity primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  -- A copy of the address, so that the entry outlives the account.
  actor text not null,
  action text not null,
  subject text not null,
  created_at timestamptz not null default now()
);
create index on public.audit_events (tenant_id, id desc);
create index on public.audit_events (tenant_id, split_part(action, '.', 1), id desc);
alter table public.audit_events enable row level security;
grant select on public.audit_events to authenticated;
create policy "Admins read the audit log" on public.audit_events for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'audit_events');

-- Call this in the transaction of the change itself. An action is `area.verb`, and needs a sentence in
-- lib/agency/audit/describe-event.ts. The subject outlasts every erasure but the tenant's, so it holds nothing from a chat.
create function private.audit(p_tenant_id uuid, p_actor text, p_action text, p_subject text) returns void
language sql set search_path = '' as $$
  insert into public.audit_events (tenant_id, actor, action, subject) values (p_tenant_id, p_actor, p_action, p_subject);
$$;

-- For the end of an entry's subject. Empty where it is about the whole tenant.
create function private.name_scope(p_workspace_id uuid) returns text
language sql stable set search_path = '' as $$
  select coalesce((select ' for ' || name from public.workspaces where id = p_workspace_id), '');
$$;

-- A trigger, because grants do not bind the table's owner, and row security does not bind the service role. Whoever owns
-- the database could still drop it.
create function private.keep_audit_log() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'DELETE'
    and not exists (select from public.tenants where id = old.tenant_id and erasure_started_at is null) then
    return old;
  end if;
  perform private.refuse('forbidden', 'The audit log can only be added to.');
end $$;
create trigger keep_entries before update or delete on public.audit_events
  for each row execute function private.keep_audit_log();
create trigger keep_table before truncate on public.audit_events execute function private.keep_audit_log();
alter table public.audit_events enable always trigger keep_entries, enable always trigger keep_table;

-- Newest first. An area is what stands before the dot of an action.
create function public.list_audit_events(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_before bigint default null, p_area text default null,
  p_who text default null, p_from timestamptz default null, p_until timestamptz default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', id, 'actor', actor, 'action', action, 'subject', subject, 'createdAt', created_at) order by id desc), '[]')
    from (
      select * from public.audit_events
      where tenant_id = p_tenant_id and (p_before is null or id < p_before)
        and (p_area is null or split_part(action, '.', 1) = p_area)
        and (p_who is null or strpos(lower(actor), lower(p_who)) > 0)
        and (p_from is null or created_at >= p_from) and (p_until is null or created_at < p_until)
      order by id desc limit p_limit) page);
end $$;
grant execute on function public.list_audit_events to service_role;

create function public.list_audit_areas(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  -- It steps through the index from one area to the next, and so reads one entry of each.
  return (
    with recursive areas(area) as (
      select '' union all
      select (select min(split_part(action, '.', 1)) from public.audit_events
        where tenant_id = p_tenant_id and split_part(action, '.', 1) > area)
      from areas where area is not null)
    select coalesce(jsonb_agg(area order by area), '[]') from areas where area <> '');
end $$;
grant execute on function public.list_audit_areas to service_role;
