-- Claims about a summary, and the helpers that keep them a tree. Whoever may open a summary may read and change its
-- claims. Claims, relations and jobs are read through functions, which answer 404 while the feature is off, so their
-- tables have no policy.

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
  foreign key (created_by, tenant_id) references private.data_owners (id, tenant_id) on delete set null (created_by)
);
create index on public.claims (summary_id, parent_id);
create index on public.claims (created_by, tenant_id);
create index on public.claims (tenant_id, summary_id);
alter table public.claims enable row level security;
insert into private.exports (audience, table_name, condition) values
  ('tenant', 'claims', 'true'),
  ('member', 'claims', 'created_by = $2 and summary_id in (select s.id from public.summaries s
    join public.workspace_members w on w.workspace_id = s.workspace_id where w.member_id = $2)');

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

-- Changes to one summary's tree are made one at a time, so that two moves cannot form a cycle between them.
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
    select c.id, c.summary_id, 1 as level from public.claims c where c.id = p_id
    union all
    select c.id, c.summary_id, t.level + 1 from tree t join public.claims c on c.summary_id = t.summary_id and c.parent_id = t.id)
  select tree.id, tree.level from tree;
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
    perform private.refuse('invalid_request', 'must not nest claims more than 6 levels deep', 'parentClaimId',
      p_phrase => 'claims.errors.tooDeep');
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
    perform private.refuse('conflict', 'A summary can have at most 2,000 claims. Delete some first.',
      p_phrase => 'claims.errors.full');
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
