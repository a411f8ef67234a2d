-- Claims about a summary, the relations between them, the jobs that extract them, and each workspace's glossary.
-- Whoever may open a summary may read and change its claims. All of it is read through the functions here, which
-- answer 404 while the feature is off, so the tables have no policy.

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

create table public.claims (
  id uuid primary key,
  tenant_id uuid not null,
  summary_id uuid not null,
  parent_id uuid,
  position bigint generated always as identity,
  -- The API's own fields: text, gloss, confidence and the rest. Each of textSpans also keeps the words that it covers.
  fields jsonb not null check (length(fields ->> 'text') between 1 and 2000),
  created_by uuid,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (tenant_id, id),
  unique (summary_id, id),
  foreign key (tenant_id, summary_id) references public.summaries (tenant_id, id) on delete cascade,
  foreign key (summary_id, parent_id) references public.claims (summary_id, id) on delete cascade,
  foreign key (tenant_id, created_by) references public.members (tenant_id, id) on delete set null (created_by)
);
create index on public.claims (parent_id);
create index on public.claims (created_by);

create table public.claim_relations (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  source_id uuid not null,
  target_id uuid not null check (target_id <> source_id),
  relation_type text not null,
  confidence double precision check (confidence between 0 and 1),
  notes text,
  created_at timestamptz not null default now(),
  unique (source_id, target_id, relation_type),
  foreign key (tenant_id, source_id) references public.claims (tenant_id, id) on delete cascade,
  foreign key (tenant_id, target_id) references public.claims (tenant_id, id) on delete cascade
);
create index on public.claim_relations (target_id);
create index on public.claim_relations (tenant_id, relation_type);

-- The queue's own rows know no tenant and are soon deleted, so what a member polls is kept here.
create table public.claim_jobs (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  summary_id uuid not null,
  member_id uuid not null,
  options jsonb not null,
  state text not null default 'queued' check (state in ('queued', 'active', 'completed', 'failed')),
  progress integer not null default 0 check (progress between 0 and 100),
  claim_ids jsonb,
  error text,
  failed_reason text,
  created_at timestamptz not null default now(),
  started_at timestamptz,
  updated_at timestamptz not null default now(),
  foreign key (tenant_id, summary_id) references public.summaries (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.claim_jobs (summary_id, created_at desc);
create index on public.claim_jobs (member_id);

alter table public.glossary_entries enable row level security;
alter table public.claims enable row level security;
alter table public.claim_relations enable row level security;
alter table public.claim_jobs enable row level security;

insert into private.exports (audience, table_name, condition) values
  ('tenant', 'glossary_entries', 'true'),
  ('tenant', 'claims', 'true'),
  ('tenant', 'claim_relations', 'true'),
  ('member', 'claims', 'created_by = $2 and summary_id in (select s.id from public.summaries s
    join public.workspace_members w on w.workspace_id = s.workspace_id where w.member_id = $2)');
insert into private.export_omissions values ('claim_jobs', 'The progress of extractions. What they found is in claims.');

-- Glossary.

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
      perform private.refuse('conflict', 'This glossary has 200 entries already, which is the limit.');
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
    perform private.refuse('not_found', 'This glossary has no such type.', 'typeId');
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
  perform private.refuse('conflict', 'The glossary already has this name.', 'name');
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
    perform private.refuse('conflict', 'Claims are related by this type. Remove those relations first.');
  end if;
  delete from public.glossary_entries where id = p_id;
end $$;
grant execute on function public.delete_glossary_entry to service_role;

-- Claims.

-- The summary of a claim, a relation or a job. One that is someone else's is refused in the same words as a missing one.
create function private.require_summary_as(p_actor public.members, p_summary_id uuid, p_missing text)
returns public.summaries
language plpgsql stable set search_path = '' as $$
begin
  return private.require_summary(p_actor, p_summary_id);
exception when sqlstate 'PT400' then
  perform private.refuse('not_found', p_missing);
end $$;

create function private.require_summary_of_claim(p_actor public.members, p_claim_id uuid) returns public.summaries
language sql stable set search_path = '' as $$
  select private.require_summary_as(p_actor, (select summary_id from public.claims where id = p_claim_id), 'Claim not found');
$$;

-- Changes to one summary's tree take turns, so that two moves cannot form a cycle between them.
create function private.lock_claims(p_summary_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform from public.summaries where id = p_summary_id for no key update;
  if not found then
    perform private.refuse('not_found', 'Summary not found');
  end if;
end $$;

-- A claim, at level 1, and all that lies under it.
create function private.list_subtree(p_id uuid) returns table (id uuid, level integer)
language sql stable set search_path = '' as $$
  with recursive tree as (
    select c.id, 1 as level from public.claims c where c.id = p_id
    union all select c.id, t.level + 1 from tree t join public.claims c on c.parent_id = t.id)
  select * from tree;
$$;

-- Refuses a parent under which a tree of p_height levels cannot go.
create function private.check_parent(p_summary public.summaries, p_parent_id uuid, p_height integer) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_summary_id uuid := (select s.id from public.claims c join public.summaries s on s.id = c.summary_id
    where c.id = p_parent_id and s.workspace_id = p_summary.workspace_id);
begin
  if v_summary_id is null then
    perform private.refuse('not_found', 'Parent claim not found');
  elsif v_summary_id <> p_summary.id then
    perform private.refuse('invalid_request', 'must be a claim of the same summary', 'parentClaimId');
  elsif p_height + (
    with recursive line as (
      select parent_id from public.claims where id = p_parent_id
      union all select c.parent_id from line l join public.claims c on c.id = l.parent_id)
    select count(*) from line) > 6 then
    perform private.refuse('invalid_request', 'must not nest claims more than 6 levels deep', 'parentClaimId');
  end if;
end $$;

create function private.describe_claim(c public.claims) returns jsonb
language sql stable set search_path = '' as $$
  select c.fields || jsonb_build_object('id', c.id, 'summaryId', c.summary_id, 'parentClaimId', c.parent_id,
    'createdBy', c.created_by, 'createdAt', c.created_at, 'updatedAt', c.updated_at);
$$;

-- p_claims is a list of { id, parentId, fields }, parents first.
create function private.insert_claims(p_actor public.members, p_summary public.summaries, p_claims jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_claim jsonb;
  v_type jsonb := jsonb_build_object('summaryType', case p_summary.source when 'collection' then 'collection' else 'video' end);
begin
  perform private.lock_claims(p_summary.id);
  if (select count(*) from public.claims where summary_id = p_summary.id) + jsonb_array_length(p_claims) > 2000 then
    perform private.refuse('conflict', 'A summary can have at most 2,000 claims. Delete some first.');
  end if;
  for v_claim in select jsonb_array_elements(p_claims) loop
    if v_claim ->> 'parentId' is not null then
      perform private.check_parent(p_summary, (v_claim ->> 'parentId')::uuid, 1);
    end if;
    insert into public.claims (id, tenant_id, summary_id, parent_id, fields, created_by)
    values ((v_claim ->> 'id')::uuid, p_actor.tenant_id, p_summary.id, (v_claim ->> 'parentId')::uuid,
      v_type || (v_claim -> 'fields'), p_actor.id);
  end loop;
end $$;

-- With the summary's text, against which spans are checked. p_with_claims is false when only that is needed.
create function public.list_claims(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid, p_with_claims boolean default true)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_summary public.summaries :=
    private.require_summary_as(private.require_member(p_tenant_id, p_actor_id), p_summary_id, 'Summary not found');
begin
  return jsonb_build_object('text', v_summary.text, 'claims', (
    select coalesce(jsonb_agg(private.describe_claim(c) order by position), '[]')
    from public.claims c where p_with_claims and summary_id = p_summary_id));
end $$;
grant execute on function public.list_claims to service_role;

create function public.get_claim(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_id);
begin
  return jsonb_build_object('text', v_summary.text, 'claims', (
    select coalesce(jsonb_agg(private.describe_claim(c) order by position), '[]')
    from private.list_subtree(p_id) t join public.claims c on c.id = t.id));
end $$;
grant execute on function public.get_claim to service_role;

create function public.create_claims(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid, p_claims jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  perform private.insert_claims(v_actor, private.require_summary_as(v_actor, p_summary_id, 'Summary not found'), p_claims);
end $$;
grant execute on function public.create_claims to service_role;

-- p_change is { fields, parentId? }. What it does not name stays.
create function public.update_claim(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_change jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_id);
  v_parent_id uuid := p_change ->> 'parentId';
begin
  perform private.lock_claims(v_summary.id);
  if v_parent_id in (select id from private.list_subtree(p_id)) then
    perform private.refuse('invalid_request', 'must not be the claim itself or one of its subclaims', 'parentClaimId');
  elsif v_parent_id is not null then
    perform private.check_parent(v_summary, v_parent_id, (select max(level) from private.list_subtree(p_id)));
  end if;
  update public.claims set fields = fields || (p_change -> 'fields'), updated_at = now(),
    parent_id = case when p_change ? 'parentId' then v_parent_id else parent_id end
  where id = p_id;
end $$;
grant execute on function public.update_claim to service_role;

-- Gives the number of subclaims that went with it.
create function public.delete_claim(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_id);
  v_count integer;
begin
  perform private.lock_claims(v_summary.id);
  select count(*) into v_count from private.list_subtree(p_id);
  if v_count = 0 then
    perform private.refuse('not_found', 'Claim not found');
  end if;
  delete from public.claims where id = p_id;
  return v_count - 1;
end $$;
grant execute on function public.delete_claim to service_role;

create function public.delete_summary_claims(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_count integer;
begin
  perform private.require_summary_as(private.require_member(p_tenant_id, p_actor_id), p_summary_id, 'Summary not found');
  perform private.lock_claims(p_summary_id);
  delete from public.claims where summary_id = p_summary_id;
  get diagnostics v_count = row_count;
  return v_count;
end $$;
grant execute on function public.delete_summary_claims to service_role;

-- Relations. One is never changed, so it was last updated when it was made.

create function private.describe_relation(r public.claim_relations) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', r.id, 'sourceClaimId', r.source_id, 'targetClaimId', r.target_id,
    'relationTypeId', r.relation_type, 'confidence', r.confidence, 'notes', r.notes,
    'createdAt', r.created_at, 'updatedAt', r.created_at);
$$;

create function public.list_claim_relations(p_tenant_id uuid, p_actor_id uuid, p_claim_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_claim_id);
  return (select coalesce(jsonb_agg(private.describe_relation(r) order by created_at), '[]')
    from public.claim_relations r where source_id = p_claim_id or target_id = p_claim_id);
end $$;
grant execute on function public.list_claim_relations to service_role;

create function public.create_claim_relation(p_tenant_id uuid, p_actor_id uuid, p_claim_id uuid, p_relation jsonb)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries :=
    private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_claim_id);
  v_target_id uuid := p_relation ->> 'targetClaimId';
  v_type text := p_relation ->> 'relationTypeId';
  v_relation public.claim_relations;
begin
  if v_target_id = p_claim_id then
    perform private.refuse('invalid_request', 'must not be the claim itself', 'targetClaimId');
  elsif not exists (select from public.claims c join public.summaries s on s.id = c.summary_id
    where c.id = v_target_id and s.workspace_id = v_summary.workspace_id) then
    perform private.refuse('not_found', 'Target claim not found');
  elsif (select count(*) from public.claim_relations where source_id = p_claim_id) >= 200 then
    perform private.refuse('conflict', 'This claim has 200 outgoing relations already, which is the limit.');
  end if;
  -- The lock keeps the type from being deleted meanwhile.
  perform from public.glossary_entries where workspace_id = v_summary.workspace_id and key = v_type for key share;
  if not found and v_type not in ('supports', 'conflicts-with') then
    perform private.refuse('invalid_request', 'must be a relation type in the glossary', 'relationTypeId');
  end if;
  insert into public.claim_relations (tenant_id, source_id, target_id, relation_type, confidence, notes)
  values (p_tenant_id, p_claim_id, v_target_id, v_type, (p_relation ->> 'confidence')::float8, p_relation ->> 'notes')
  returning * into v_relation;
  return private.describe_relation(v_relation);
exception
  when unique_violation then perform private.refuse('conflict', 'Claim relation already exists between these claims');
  when foreign_key_violation then perform private.refuse('not_found', 'Claim not found');
end $$;
grant execute on function public.create_claim_relation to service_role;

create function public.delete_claim_relation(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_summary_as(private.require_member(p_tenant_id, p_actor_id),
    (select c.summary_id from public.claim_relations r join public.claims c on c.id = r.source_id where r.id = p_id),
    'Claim relation not found');
  delete from public.claim_relations where id = p_id;
end $$;
grant execute on function public.delete_claim_relation to service_role;

-- Extraction jobs.

create function public.create_claim_job(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid, p_options jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_id uuid;
begin
  perform private.require_summary_as(v_actor, p_summary_id, 'Summary not found');
  perform private.require_feature(p_tenant_id, 'summaries', v_actor.role);
  insert into public.claim_jobs (tenant_id, summary_id, member_id, options)
  values (p_tenant_id, p_summary_id, p_actor_id, p_options) returning id into v_id;
  return v_id;
end $$;
grant execute on function public.create_claim_job to service_role;

-- The job p_id, or else the latest of a summary, if it has one.
create function public.get_claim_job(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_summary_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  j public.claim_jobs;
begin
  select * into j from public.claim_jobs where id = p_id or summary_id = p_summary_id order by created_at desc limit 1;
  perform private.require_summary_as(v_actor, coalesce(j.summary_id, p_summary_id),
    case when p_id is null then 'Summary not found' else 'Job not found' end);
  -- A job whose every attempt was killed has nobody left to report it.
  update public.claim_jobs set state = 'failed', error = 'Extraction did not finish', updated_at = now(),
    failed_reason = 'No worker has reported on this job for an hour. Start it again.'
  where id = j.id and state in ('queued', 'active') and updated_at < now() - interval '1 hour';
  select * into j from public.claim_jobs where id = j.id;
  -- A reason is worded for whoever started the job, and may name their keys or budget.
  if j.member_id <> v_actor.id and j.state = 'failed' then
    j.failed_reason := 'Only the member who started this job can see why it failed.';
  end if;
  return jsonb_build_object('job', case when j.id is not null then to_jsonb(j) end);
end $$;
grant execute on function public.get_claim_job to service_role;

-- Gives null for a job that has ended or gone, which a repeated delivery must leave alone.
create function public.begin_claim_job(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_as(private.require_member(p_tenant_id, p_actor_id),
    (select summary_id from public.claim_jobs where id = p_id), 'The summary is no longer open to you.');
  v_options jsonb;
begin
  update public.claim_jobs
  set state = 'active', progress = greatest(progress, 5), started_at = coalesce(started_at, now()), updated_at = now()
  where id = p_id and state in ('queued', 'active') returning options into v_options;
  return case when found then jsonb_build_object('summaryId', v_summary.id, 'text', v_summary.text, 'options', v_options) end;
end $$;
grant execute on function public.begin_claim_job to service_role;

-- Gives false once there is no point in going on.
create function public.advance_claim_job(p_tenant_id uuid, p_id uuid, p_progress integer) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update public.claim_jobs set progress = greatest(progress, p_progress), updated_at = now()
  where tenant_id = p_tenant_id and id = p_id and state = 'active';
  return found;
end $$;
grant execute on function public.advance_claim_job to service_role;

-- The claims and the job's end are one transaction, so of two runs of a job only the first stores anything.
create function public.finish_claim_job(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_claims jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_summary public.summaries := private.require_summary_as(v_actor,
    (select summary_id from public.claim_jobs where id = p_id), 'The summary is no longer open to you.');
begin
  perform private.lock_claims(v_summary.id);
  update public.claim_jobs
  set state = 'completed', progress = 100, claim_ids = jsonb_path_query_array(p_claims, '$[*].id'), updated_at = now()
  where id = p_id and state = 'active';
  if found then
    perform private.insert_claims(v_actor, v_summary, p_claims);
  end if;
end $$;
grant execute on function public.finish_claim_job to service_role;

create function public.fail_claim_job(p_tenant_id uuid, p_id uuid, p_error text, p_reason text) returns void
language sql security definer set search_path = '' as $$
  update public.claim_jobs set state = 'failed', error = p_error, failed_reason = p_reason, updated_at = now()
  where tenant_id = p_tenant_id and id = p_id and state in ('queued', 'active');
$$;
grant execute on function public.fail_claim_job to service_role;
