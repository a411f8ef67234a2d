-- Each workspace's glossary. It is read through the functions here, which answer 404 while the feature is off, so the
-- table has no policy.

create table public.glossary_entries (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  kind text not null check (kind in ('type', 'object', 'relation')),
  -- What a relation calls its type. It stays when the entry is renamed.
  key text check ((key is not null) = (kind = 'relation')),
  name text not null check (length(name) between 1 and 80),
  definition text not null check (length(definition) <= 300),
  type_id uuid check (type_id is null or kind = 'object'),
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  unique (workspace_id, key),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, type_id) references public.glossary_entries (tenant_id, id) on delete set null (type_id)
);
create unique index on public.glossary_entries (workspace_id, kind, lower(name));
create index on public.glossary_entries (tenant_id, type_id);
create index on public.glossary_entries (tenant_id, workspace_id);
alter table public.glossary_entries enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'glossary_entries');

create function private.require_glossary(p_actor public.members, p_workspace_id uuid, p_missing text) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_summaries_on(p_actor.tenant_id);
  perform private.require_workspace(p_actor, p_workspace_id);
exception when sqlstate 'PT400' then
  perform private.refuse('not_found', p_missing);
end $$;

create function private.describe_glossary_entry(e public.glossary_entries) returns jsonb
language sql immutable set search_path = '' as $$
  select jsonb_build_object(
    'id', e.id, 'kind', e.kind, 'key', e.key, 'name', e.name, 'definition', e.definition, 'typeId', e.type_id);
$$;

-- Of a summary's workspace, or else of the one that the member is working in.
create function public.get_glossary(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_workspace_id uuid := v_actor.workspace_id;
begin
  if p_summary_id is not null then
    v_workspace_id := (private.require_summary(v_actor, p_summary_id)).workspace_id;
  end if;
  perform private.require_glossary(v_actor, v_workspace_id, 'There is no such workspace.');
  return jsonb_build_object(
    'workspaceId', v_workspace_id,
    'workspaceName', (select name from public.workspaces where id = v_workspace_id),
    'entries', (select coalesce(jsonb_agg(private.describe_glossary_entry(e) order by lower(name)), '[]')
      from public.glossary_entries e where workspace_id = v_workspace_id));
end $$;
grant execute on function public.get_glossary to service_role;

-- Changes the entry p_id or, without one, adds an entry.
create function public.save_glossary_entry(p_tenant_id uuid, p_actor_id uuid, p_entry jsonb, p_id uuid default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  e public.glossary_entries;
begin
  if p_id is null then
    e.workspace_id := coalesce((p_entry ->> 'workspaceId')::uuid, v_actor.workspace_id);
    e.kind := p_entry ->> 'kind';
    perform private.require_glossary(v_actor, e.workspace_id, 'There is no such workspace.');
    perform from public.workspaces where id = e.workspace_id for no key update;
    if (select count(*) from public.glossary_entries where workspace_id = e.workspace_id) >= 200 then
      perform private.refuse('conflict', 'This glossary has 200 entries already, which is the limit.',
        p_phrase => 'claims.errors.glossaryFull');
    end if;
  else
    select * into e from public.glossary_entries where tenant_id = p_tenant_id and id = p_id for no key update;
    perform private.require_glossary(v_actor, e.workspace_id, 'There is no such glossary entry.');
  end if;
  e.type_id := p_entry ->> 'typeId';
  if e.type_id is not null and e.kind <> 'object' then
    perform private.refuse('invalid_request', 'Only a named object has a type.', 'typeId');
  elsif e.type_id is not null and not exists (
    select from public.glossary_entries where id = e.type_id and workspace_id = e.workspace_id and kind = 'type') then
    perform private.refuse('not_found', 'This glossary has no such type.', 'typeId', p_phrase => 'claims.errors.unknownType');
  elsif e.kind = 'relation' and lower(p_entry ->> 'name') in ('supports', 'conflicts with', 'conflicts-with') then
    raise unique_violation;
  end if;
  if p_id is null then
    -- Names that differ only in punctuation or in a non-Latin script would share a key.
    e.key := case when e.kind = 'relation' then p_entry ->> 'key' end;
    if e.key in ('', 'supports', 'conflicts-with')
      or exists (select from public.glossary_entries where workspace_id = e.workspace_id and key = e.key) then
      e.key := ltrim(e.key || '-' || left(gen_random_uuid()::text, 8), '-');
    end if;
    insert into public.glossary_entries (tenant_id, workspace_id, kind, key, name, definition, type_id)
    values (p_tenant_id, e.workspace_id, e.kind, e.key, p_entry ->> 'name', p_entry ->> 'definition', e.type_id)
    returning * into e;
  else
    update public.glossary_entries set name = p_entry ->> 'name', definition = p_entry ->> 'definition', type_id = e.type_id
    where id = p_id returning * into e;
  end if;
  return private.describe_glossary_entry(e);
exception when unique_violation then
  perform private.refuse('conflict', 'The glossary already has this name.', 'name', p_phrase => 'claims.errors.nameTaken');
end $$;
grant execute on function public.save_glossary_entry to service_role;

create function public.delete_glossary_entry(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  e public.glossary_entries;
begin
  select * into e from public.glossary_entries where tenant_id = p_tenant_id and id = p_id for update;
  perform private.require_glossary(v_actor, e.workspace_id, 'There is no such glossary entry.');
  if exists (select from public.claim_relations r
    join public.claims c on c.id = r.source_id join public.summaries s on s.id = c.summary_id
    where r.tenant_id = p_tenant_id and r.relation_type = e.key and s.workspace_id = e.workspace_id) then
    perform private.refuse('conflict', 'Claims are related by this type. Remove those relations first.',
      p_phrase => 'claims.errors.typeInUse');
  end if;
  delete from public.glossary_entries where id = p_id;
end $$;
grant execute on function public.delete_glossary_entry to service_role;
