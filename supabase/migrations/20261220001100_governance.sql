-- The audit log's guarantees, suspension, export, erasure and retention.

-- A trigger, because grants do not bind the table's owner, and row security does not bind the service role.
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
  return (select coalesce(jsonb_agg(distinct split_part(action, '.', 1)), '[]')
    from public.audit_events where tenant_id = p_tenant_id);
end $$;
grant execute on function public.list_audit_areas to service_role;

-- Suspension.

-- For spending that does not pass through private.route_models, such as a key check.
create function public.require_active_tenant(p_tenant_id uuid) returns void
language sql stable security definer set search_path = '' as $$ select private.require_active(p_tenant_id); $$;
grant execute on function public.require_active_tenant to service_role;

-- With no reason, restores. Gives the owners to tell, who are none if nothing changed.
create function public.set_agency_suspension(p_actor_id uuid, p_agency_id uuid, p_reason text default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
  v_agency public.tenants;
begin
  select * into v_agency from public.tenants
  where id = p_agency_id and not is_root and erasure_started_at is null for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such agency.');
  elsif v_agency.suspension_reason is not distinct from p_reason then
    return '[]';
  end if;
  update public.tenants set suspension_reason = p_reason where id = p_agency_id;
  perform private.audit(p_agency_id, 'operator',
    case when p_reason is null then 'tenant.restored' else 'tenant.suspended' end, coalesce(p_reason, ''));
  perform private.audit(v_actor.tenant_id, v_actor.email,
    case when p_reason is null then 'agency.restored' else 'agency.suspended' end,
    concat_ws(': ', v_agency.slug, p_reason));
  return (select coalesce(jsonb_agg(email), '[]') from public.members where tenant_id = p_agency_id and role = 'owner');
end $$;
grant execute on function public.set_agency_suspension to service_role;

-- Export.

-- What the two exports hold. A table with a tenant_id must stand here or in private.export_omissions.
create table private.exports (
  -- 'member' is one person's own data. 'tenant' is for an owner, and holds nothing that an admin may not read.
  audience text not null check (audience in ('member', 'tenant')),
  table_name text not null,
  -- Which of the tenant's rows, in SQL. $2 is the id of the member who asks.
  condition text not null default 'true' check (audience = 'tenant' or condition like '%$2%'),
  hidden_columns text[] not null default '{}',
  -- Unique together and never null. Null means the primary key.
  order_columns text[],
  -- For a table of files: the bytea column, and SQL for a name that is unique in the table.
  file_column text,
  file_name text check ((file_name is null) = (file_column is null)),
  primary key (audience, table_name)
);
create table private.export_omissions (table_name text primary key, reason text not null);
alter table private.exports enable row level security;
alter table private.export_omissions enable row level security;

insert into private.exports (audience, table_name, condition, hidden_columns, order_columns) values
  ('member', 'members', 'id = $2', '{}', null),
  ('member', 'workspace_members', 'member_id = $2', '{}', null),
  ('member', 'provider_keys', 'member_id = $2', '{secret_id}', null),
  ('member', 'conversations', 'member_id = $2', '{}', '{created_at,id}'),
  ('member', 'messages', 'conversation_id in (select id from public.conversations where member_id = $2)',
    '{}', '{conversation_id,created_at,id}'),
  -- A display name may be hiding the model from the member.
  ('member', 'usage_events', 'member_id = $2', '{model,key_id}', '{created_at,id}'),
  ('tenant', 'tenants', 'true', '{}', null),
  ('tenant', 'workspaces', 'true', '{}', null),
  ('tenant', 'members', 'true', '{}', null),
  ('tenant', 'workspace_members', 'true', '{}', null),
  ('tenant', 'signup_settings', 'true', '{}', null),
  ('tenant', 'domains', 'true', '{}', null),
  ('tenant', 'invitations', 'true', '{token_hash}', null),
  ('tenant', 'prompt_versions', 'true', '{}', '{created_at,id}'),
  ('tenant', 'model_settings', 'true', '{}', null),
  ('tenant', 'provider_keys', 'scope <> ''member''', '{secret_id}', null),
  ('tenant', 'usage_events', 'true', '{}', '{created_at,id}'),
  ('tenant', 'usage_months', 'true', '{}', null),
  ('tenant', 'usage_days', 'true', '{}', null),
  ('tenant', 'budgets', 'true', '{}', null),
  ('tenant', 'price_overrides', 'true', '{}', null),
  ('tenant', 'audit_events', 'true', '{}', null);
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'brand_images', 'png', 'kind || ''.png''');
insert into private.export_omissions values
  ('key_links', 'Single-use links, which are worth nothing elsewhere.'),
  ('usage_reservations', 'Held only while a call runs.'),
  ('account_links', 'Single-use links that last an hour.');

create function private.require_exporter(p_tenant_id uuid, p_actor_id uuid, p_audience text) returns public.members
language sql stable set search_path = '' as $$
  select private.require_member(p_tenant_id, p_actor_id, case p_audience when 'member' then 'member' else 'owner' end);
$$;

-- Gives the tables to read.
create function public.begin_export(p_tenant_id uuid, p_actor_id uuid, p_audience text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_exporter(p_tenant_id, p_actor_id, p_audience);
begin
  if p_audience = 'tenant' then
    perform private.audit(p_tenant_id, v_actor.email, 'tenant.exported', '');
  end if;
  return (
    select jsonb_agg(jsonb_build_object('table', table_name, 'hasFiles', file_column is not null) order by table_name)
    from private.exports where audience = p_audience);
end $$;
grant execute on function public.begin_export to service_role;

-- The rows, or the files, that follow the cursor p_after: [{ cursor, item }], up to about 4 MB. Empty at the end.
create function public.read_export_page(
  p_tenant_id uuid, p_actor_id uuid, p_audience text, p_table text, p_files boolean default false,
  p_after jsonb default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_export private.exports;
  v_table regclass;
  v_order text;
  v_cursor text;
  v_columns text;
  v_page jsonb;
begin
  perform private.require_exporter(p_tenant_id, p_actor_id, p_audience);
  select * into v_export from private.exports
  where audience = p_audience and table_name = p_table and (file_column is not null or not p_files);
  if not found then
    perform private.refuse('not_found', 'This is not part of the export.');
  end if;
  v_table := format('public.%I', p_table);

  select string_agg(quote_ident(name), ', ' order by n), string_agg(format('%L, %I', name, name), ', ')
  into v_order, v_cursor
  from unnest(coalesce(v_export.order_columns, array(
    select attname::text from pg_catalog.pg_constraint c, unnest(c.conkey) with ordinality as k(number, n)
    join pg_catalog.pg_attribute a on a.attrelid = v_table and a.attnum = k.number
    where c.conrelid = v_table and c.contype = 'p' order by k.n))) with ordinality as o(name, n);

  if p_files then
    v_columns := format('%s as name, encode(%I, ''base64'') as base64', v_export.file_name, v_export.file_column);
  else
    select string_agg(quote_ident(attname), ', ') into v_columns from pg_catalog.pg_attribute
    where attrelid = v_table and attnum > 0 and not attisdropped
      and attname <> all (v_export.hidden_columns) and attname is distinct from v_export.file_column;
  end if;

  execute format($query$
    select coalesce(jsonb_agg(jsonb_build_object('cursor', cursor, 'item', item) order by n), '[]') from (
      select *, sum(octet_length(item::text)) over (order by n rows between unbounded preceding and 1 preceding) as bytes
      from (
        select row_number() over (order by %3$s) as n, jsonb_build_object(%4$s) as cursor,
          (select to_jsonb(chosen) from (select %5$s) chosen) as item
        from (select * from %1$s where %2$I = $1 and (%6$s) and %7$s order by %3$s limit %8$s) page) numbered) sized
    where coalesce(bytes, 0) < 4000000 $query$,
    v_table, case p_table when 'tenants' then 'id' else 'tenant_id' end, v_order, v_cursor, v_columns, v_export.condition,
    case when p_after is null then 'true'
      else format('(%1$s) > (select %1$s from jsonb_populate_record(null::%2$s, $3))', v_order, v_table) end,
    case when p_files then 4 else 500 end)
  into v_page using p_tenant_id, p_actor_id, p_after;
  return v_page;
end $$;
grant execute on function public.read_export_page to service_role;

-- Erasure. Auth users are deleted in SQL rather than through the Auth API, so that they go in the same transaction.

-- However a member goes, these have no foreign key to follow: Auth's log of their sign-ins, and what they spent.
create function private.forget_members() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_ids uuid[] := array(select id from gone);
begin
  if v_ids = '{}' then return null; end if;
  delete from auth.audit_log_entries
  where payload ->> 'actor_id' = any (v_ids::text[]) or payload -> 'traits' ->> 'user_id' = any (v_ids::text[]);
  update public.usage_events set member_id = null
  where tenant_id in (select t.id from gone join public.tenants t on t.id = gone.tenant_id) and member_id = any (v_ids);
  perform private.forget_spender(gone.tenant_id, gone.id) from gone join public.tenants t on t.id = gone.tenant_id;
  return null;
end $$;
create trigger forget_members after delete on public.members referencing old table as gone
  for each statement execute function private.forget_members();

create function public.delete_own_account(p_tenant_id uuid, p_member_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members;
begin
  -- Two owners who leave at once must not each count on the other.
  perform from public.tenants where id = p_tenant_id for no key update;
  v_member := private.require_member(p_tenant_id, p_member_id);
  if v_member.role = 'owner'
    and not exists (select from public.members where tenant_id = p_tenant_id and role = 'owner' and id <> p_member_id) then
    perform private.refuse('conflict', 'You are the only owner. Make someone else an owner first.');
  end if;
  delete from auth.users where id = p_member_id;
  perform private.audit(p_tenant_id, v_member.email, 'member.left', '');
end $$;
grant execute on function public.delete_own_account to service_role;

-- The point of no return: the tenant is no longer served, and its keys, sessions and invitations are gone. The rest can
-- be too much for one statement, and is left to continue_tenant_erasure.
create function public.begin_tenant_erasure(p_tenant_id uuid, p_actor_id uuid, p_slug text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_tenant public.tenants;
begin
  select * into v_tenant from public.tenants where id = p_tenant_id for no key update;
  perform private.require_member(p_tenant_id, p_actor_id, 'owner');
  if v_tenant.is_root then
    perform private.refuse('forbidden', 'The operator''s own site cannot be erased.');
  elsif v_tenant.slug is distinct from p_slug then
    perform private.refuse('invalid_request', format('Type %s to confirm.', v_tenant.slug), 'slug');
  elsif v_tenant.erasure_started_at is not null then
    return;
  end if;
  update public.tenants set erasure_started_at = now() where id = p_tenant_id;
  delete from public.provider_keys where tenant_id = p_tenant_id;
  delete from public.invitations where tenant_id = p_tenant_id;
  delete from auth.sessions where user_id in (select id from public.members where tenant_id = p_tenant_id);
  perform private.audit((select id from public.tenants where is_root), 'agency owner', 'agency.erased', v_tenant.slug);
end $$;
grant execute on function public.begin_tenant_erasure to service_role;

create function public.list_tenant_erasures() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(id order by erasure_started_at), '[]') from public.tenants where erasure_started_at is not null;
$$;
grant execute on function public.list_tenant_erasures to service_role;

-- Deletes one batch, and says whether there may be more. Does nothing to a tenant whose erasure has not begun.
create function public.continue_tenant_erasure(p_tenant_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_ids uuid[];
begin
  perform from public.tenants where id = p_tenant_id and erasure_started_at is not null for no key update;
  if not found then return false; end if;

  delete from public.conversations where id in (select id from public.conversations where tenant_id = p_tenant_id limit 200);
  if found then return true; end if;
  delete from public.usage_events where id in (select id from public.usage_events where tenant_id = p_tenant_id limit 5000);
  if found then return true; end if;
  delete from public.audit_events where id in (select id from public.audit_events where tenant_id = p_tenant_id limit 5000);
  if found then return true; end if;
  v_ids := array(select id from public.members where tenant_id = p_tenant_id and role <> 'owner' limit 100);
  if v_ids <> '{}' then
    delete from auth.users where id = any (v_ids);
    return true;
  end if;

  -- Owners go last, since a tenant may not be left without one. Every other table follows by cascade.
  v_ids := array(select id from public.members where tenant_id = p_tenant_id);
  delete from public.tenants where id = p_tenant_id;
  delete from auth.users where id = any (v_ids);
  return false;
end $$;
grant execute on function public.continue_tenant_erasure to service_role;

-- Retention.

-- A chat with no new message for this many days is deleted. Null keeps chats for good.
alter table public.tenants add column retention_days integer check (retention_days between 1 and 3650);
create index on public.conversations (tenant_id, updated_at);

create function public.count_idle_chats(p_tenant_id uuid, p_actor_id uuid, p_days integer) returns integer
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (select count(*) from public.conversations
    where tenant_id = p_tenant_id and updated_at < now() - make_interval(days => p_days));
end $$;
grant execute on function public.count_idle_chats to service_role;

create function public.set_retention(p_tenant_id uuid, p_actor_id uuid, p_days integer default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  update public.tenants set retention_days = p_days where id = p_tenant_id and retention_days is distinct from p_days;
  if found then
    perform private.audit(p_tenant_id, v_actor.email,
      case when p_days is null then 'retention.removed' else 'retention.set' end,
      case when p_days is null then '' when p_days = 1 then '1 day' else p_days || ' days' end);
  end if;
end $$;
grant execute on function public.set_retention to service_role;

-- One batch; gives how many went. It passes over a chat that a turn has locked, and over suspended tenants, whose people
-- can neither keep a chat alive nor change the setting.
create function public.delete_idle_chats(p_limit integer) returns integer
language sql security definer set search_path = '' as $$
  with idle as materialized (
    select c.id from public.tenants t
    join public.conversations c on c.tenant_id = t.id and c.updated_at < now() - make_interval(days => t.retention_days)
    where t.retention_days is not null and t.suspension_reason is null
    limit p_limit for update of c skip locked),
  gone as (delete from public.conversations where id in (select id from idle) returning 1)
  select count(*)::integer from gone;
$$;
grant execute on function public.delete_idle_chats to service_role;
