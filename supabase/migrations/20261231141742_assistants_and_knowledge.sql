alter table public.plans add column knowledge_megabytes integer check (knowledge_megabytes >= 0);
update public.plans set knowledge_megabytes = case id when 'free' then 250 when 'pro' then 2000 end;

create table public.knowledge_bases (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  name text not null check (length(name) between 1 and 100),
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.knowledge_bases (tenant_id, workspace_id);
alter table public.knowledge_bases enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'knowledge_bases');
create table public.knowledge_sources (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  base_id uuid not null,
  site_id uuid,
  kind text not null check (kind in ('text', 'pair', 'file', 'page', 'site')),
  title text not null check (length(title) between 1 and 1000),
  url text check ((url is not null) = (kind in ('page', 'site'))),
  stage text check (stage in ('fetching', 'reading', 'indexing')),
  error_text text,
  status text not null generated always as (
    case when stage is not null then 'pending' when error_text is not null then 'failed' else 'ready' end) stored,
  notes text[] not null default '{}',
  revision integer not null default 0,
  live_revision integer,
  attempts integer not null default 0,
  passage_count integer not null default 0,
  bytes integer not null default 0,
  refresh_days integer check (refresh_days between 1 and 365),
  created_at timestamptz not null default clock_timestamp(),
  updated_at timestamptz not null default now(),
  unique (tenant_id, id),
  unique (base_id, id),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade,
  foreign key (base_id, site_id) references public.knowledge_sources (base_id, id) on delete cascade
);
create index on public.knowledge_sources (tenant_id, base_id);
create index on public.knowledge_sources (base_id, site_id, created_at, id);
create index on public.knowledge_sources (base_id, stage, created_at) where stage is not null;
alter table public.knowledge_sources enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'knowledge_sources');

create table public.knowledge_contents (
  tenant_id uuid not null,
  source_id uuid not null,
  revision integer not null,
  file_name text,
  content bytea not null,
  primary key (source_id, revision),
  foreign key (tenant_id, source_id) references public.knowledge_sources (tenant_id, id) on delete cascade
);
create index on public.knowledge_contents (tenant_id, source_id);
alter table public.knowledge_contents enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'knowledge_contents', 'content', $$source_id || '-' || revision || '-' || coalesce(file_name, 'text.md')$$);
create table public.knowledge_segments (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  passage_count integer not null,
  word_count integer not null,
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on public.knowledge_segments (tenant_id, base_id);
create index on public.knowledge_segments (base_id);
alter table public.knowledge_segments enable row level security;
insert into private.export_omissions values ('knowledge_segments', 'A search index, made from the sources.');

create table private.postings (
  segment_id bigint not null references public.knowledge_segments on delete cascade,
  term text collate "C" not null,
  hits integer[] not null,
  primary key (segment_id, term)
);
alter table private.postings alter column hits set storage plain;
alter table private.postings enable row level security;
create table public.knowledge_passages (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  source_id uuid not null,
  revision integer not null,
  position integer not null,
  text text not null,
  place jsonb,
  segment_id bigint references public.knowledge_segments on delete set null,
  slot integer,
  unique (source_id, revision, position),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade,
  foreign key (base_id, source_id) references public.knowledge_sources (base_id, id) on delete cascade
);
create index on public.knowledge_passages (tenant_id, base_id, id);
create index on public.knowledge_passages (base_id, source_id);
create index on public.knowledge_passages (segment_id, slot);
create index on public.knowledge_passages (base_id, id) where segment_id is null;
alter table public.knowledge_passages enable row level security;
insert into private.export_omissions values ('knowledge_passages', 'Pieces of the sources, which are in knowledge_contents.');

create table private.knowledge_tasks (
  kind text not null check (kind in ('index', 'crawl', 'embed')),
  subject_id uuid not null,
  tenant_id uuid not null,
  base_id uuid not null,
  due_at timestamptz not null,
  served_at timestamptz not null default '-infinity',
  lease_id uuid unique,
  leased_until timestamptz,
  queued_at timestamptz,
  failures integer not null default 0,
  primary key (kind, subject_id),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on private.knowledge_tasks (tenant_id, base_id);
create index on private.knowledge_tasks (kind, coalesce(leased_until, due_at));
alter table private.knowledge_tasks enable row level security;











create table public.assistants (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  name text not null check (length(name) between 1 and 60),
  description text not null default '' check (length(description) <= 300),
  welcome_text text not null default '',
  starter_prompts text[] not null default '{}',
  model text,
  is_sources_only boolean not null default false,
  hides_sources boolean not null default false,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.assistants (tenant_id, workspace_id);
alter table public.assistants enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'assistants');

create table public.assistant_bases (
  tenant_id uuid not null,
  assistant_id uuid not null,
  base_id uuid not null,
  primary key (tenant_id, assistant_id, base_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade,
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on public.assistant_bases (tenant_id, base_id);
alter table public.assistant_bases enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'assistant_bases');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- The tables in which one tenant can have very many rows, in the order in which they are erased, and how many rows to
-- delete at a time. A step is smaller where a row is large, or takes others with it.
create or replace function private.list_large_tables() returns table (table_name text, step integer)
language sql immutable set search_path = '' as $$
  values ('provider_keys', 500), ('api_tokens', 500), ('claim_relations', 500), ('claims', 500), ('claim_jobs', 500),
    ('summaries', 100), ('glossary_entries', 500), ('eval_runs', 10), ('prompt_versions', 500), ('brand_images', 20),
    ('usage_events', 2000), ('usage_days', 2000), ('usage_months', 2000), ('audit_events', 2000), ('alerts', 500),
    ('alert_causes', 2000), ('budgets', 500), ('departures', 2000), ('seat_counts', 2000), ('account_links', 2000),
    ('knowledge_passages', 1000), ('knowledge_segments', 2), ('knowledge_contents', 20), ('knowledge_sources', 50);
$$;

-- Asks for a turn, at p_at or sooner.
create function private.wake_task(p_kind text, p_base_id uuid, p_subject_id uuid default null, p_at timestamptz default now())
returns void
language sql set search_path = '' as $$
  insert into private.knowledge_tasks as t (kind, subject_id, tenant_id, base_id, due_at)
  select p_kind, coalesce(p_subject_id, id), tenant_id, id, p_at from public.knowledge_bases where id = p_base_id
  on conflict (kind, subject_id) do update set due_at = least(t.due_at, p_at),
    queued_at = case when t.due_at <= p_at then t.queued_at end;
$$;

-- The kinds of job to queue, one for each task that is due and has none on its way.
create function public.list_due_knowledge_work() returns jsonb
language sql security definer set search_path = '' as $$
  with marked as (
    update private.knowledge_tasks set queued_at = now() where (kind, subject_id) in (
      select kind, subject_id from private.knowledge_tasks
      where kind in ('index', 'crawl', 'embed') and coalesce(leased_until, due_at) <= now()
        and (queued_at is null or queued_at < now() - interval '50 seconds')
      limit 10 for update skip locked)
    returning kind)
  select coalesce(jsonb_agg(kind), '[]') from marked;
$$;
grant execute on function public.list_due_knowledge_work to service_role;

create function private.lease_end() returns timestamptz
language sql volatile set search_path = '' as $$ select clock_timestamp() + interval '20 seconds'; $$;

-- Gives { task } for the next turn, or { waitMs } until one may be due, which is null if there is no task. The tenant
-- that was served longest ago goes first, and none has more than p_per_tenant turns at once.
create function public.claim_knowledge_task(p_kind text, p_per_tenant integer) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_task private.knowledge_tasks;
begin
  perform pg_advisory_xact_lock(hashtextextended('knowledge:' || p_kind, 0));
  with due as (
    select * from private.knowledge_tasks where kind = p_kind and coalesce(leased_until, due_at) <= clock_timestamp()),
  shares as (
    select t.tenant_id, count(*) filter (where t.leased_until > clock_timestamp()) as turns, max(t.served_at) as served_at
    from private.knowledge_tasks t join public.tenants on tenants.id = t.tenant_id
    where t.kind = p_kind and t.tenant_id in (select tenant_id from due)
      and suspension_reason is null and erasure_started_at is null
    group by 1)
  update private.knowledge_tasks set lease_id = gen_random_uuid(), leased_until = private.lease_end(), due_at = 'infinity',
    served_at = clock_timestamp(), failures = failures + (lease_id is not null)::integer
  where kind = p_kind and coalesce(leased_until, due_at) <= clock_timestamp() and subject_id = (
    select subject_id from due join shares using (tenant_id) where turns < p_per_tenant
    order by turns, shares.served_at, due.served_at, due_at limit 1)
  returning * into v_task;
  if found then
    return jsonb_build_object('task', jsonb_build_object('tenantId', v_task.tenant_id, 'baseId', v_task.base_id,
      'subjectId', v_task.subject_id, 'leaseId', v_task.lease_id, 'failures', v_task.failures));
  end if;
  return jsonb_build_object('waitMs', (
    select extract(epoch from min(coalesce(leased_until, due_at)) - clock_timestamp()) * 1000
    from private.knowledge_tasks where kind = p_kind and coalesce(leased_until, due_at) > clock_timestamp()));
end $$;
grant execute on function public.claim_knowledge_task to service_role;

-- Gives false if the lease has passed to another worker, or its subject is gone.
create function public.renew_knowledge_lease(p_tenant_id uuid, p_lease_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update private.knowledge_tasks set leased_until = private.lease_end() where tenant_id = p_tenant_id and lease_id = p_lease_id;
  return found;
end $$;
grant execute on function public.renew_knowledge_lease to service_role;

-- Ends a turn. Without p_wait_ms the task is done, unless it was woken in the meantime.
create function public.release_knowledge_task(
  p_tenant_id uuid, p_lease_id uuid, p_wait_ms bigint default null, p_has_failed boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.knowledge_tasks
  where tenant_id = p_tenant_id and lease_id = p_lease_id and p_wait_ms is null and due_at = 'infinity';
  update private.knowledge_tasks set lease_id = null, leased_until = null,
    queued_at = case when p_wait_ms = 0 then now() end,
    due_at = least(due_at, now() + p_wait_ms * interval '1 millisecond'),
    failures = case when p_has_failed then failures + 1 else 0 end
  where tenant_id = p_tenant_id and lease_id = p_lease_id;
end $$;
grant execute on function public.release_knowledge_task to service_role;

-- Every change to a base's sources or index takes this lock first, so that no two of them can deadlock.
create function private.lock_base(p_base_id uuid) returns void
language sql set search_path = '' as $$ select from public.knowledge_bases where id = p_base_id for no key update; $$;

-- Whatever a turn writes begins here, so that a worker which has lost its lease writes nothing. It locks the base.
create function private.require_task(p_tenant_id uuid, p_lease_id uuid) returns private.knowledge_tasks
language plpgsql set search_path = '' as $$
declare
  v_task private.knowledge_tasks;
begin
  perform private.lock_base(base_id) from private.knowledge_tasks where tenant_id = p_tenant_id and lease_id = p_lease_id;
  select * into v_task from private.knowledge_tasks where tenant_id = p_tenant_id and lease_id = p_lease_id;
  if not found then
    perform private.refuse('not_found', 'This work has passed to another worker.');
  end if;
  return v_task;
end $$;

create function private.may_manage_base(p_actor public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return p_actor.role <> 'member' or (private.find_managed_workspace(p_actor.id) = p_workspace_id) is true;
end $$;

-- To a manager, a base of another client or of the agency does not exist.
create function private.require_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.knowledge_bases
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_base public.knowledge_bases;
begin
  select * into v_base from public.knowledge_bases where tenant_id = p_tenant_id and id = p_id;
  if not found or not private.may_manage_base(v_actor, v_base.workspace_id) then
    perform private.refuse('not_found', 'There is no such knowledge base.');
  end if;
  return v_base;
end $$;

-- For a change. It looks again under the lock, since the base may have gone while it waited.
create function private.lock_base_as(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.knowledge_bases
language plpgsql set search_path = '' as $$
begin
  perform private.lock_base((private.require_base(p_tenant_id, p_actor_id, p_id)).id);
  return private.require_base(p_tenant_id, p_actor_id, p_id);
end $$;

create function private.audit_base(b public.knowledge_bases, p_actor_id uuid, p_action text, p_before_name text default '')
returns void
language sql set search_path = '' as $$
  select private.audit(b.tenant_id, email, p_action, p_before_name || b.name || private.name_scope(b.workspace_id))
  from public.members where id = p_actor_id;
$$;

create function private.describe_base(b public.knowledge_bases) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', b.id, 'name', b.name, 'workspaceId', b.workspace_id,
    'workspaceName', (select name from public.workspaces where id = b.workspace_id),
    'ready', count(*) filter (where status = 'ready' and kind <> 'site'),
    'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed'),
    'passages', coalesce(sum(passage_count), 0), 'bytes', coalesce(sum(bytes), 0), 'createdAt', b.created_at)
  from public.knowledge_sources where base_id = b.id;
$$;

-- A manager's base is their own client's, whether or not they name it.
create function public.create_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_name text, p_workspace_id uuid default null)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  c_max_bases constant integer := 1000;
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
  v_base public.knowledge_bases;
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, v_workspace_id);
  end if;
  if c_max_bases <= (select count(*) from public.knowledge_bases
    where tenant_id = p_tenant_id and workspace_id is not distinct from v_workspace_id) then
    perform private.refuse('conflict', 'There are 1,000 knowledge bases here already. Delete one first.');
  end if;
  insert into public.knowledge_bases (tenant_id, workspace_id, name) values (p_tenant_id, v_workspace_id, p_name)
  returning * into v_base;
  perform private.audit_base(v_base, p_actor_id, 'knowledge.created');
  return v_base.id;
end $$;
grant execute on function public.create_knowledge_base to service_role;

-- By name. p_after is [ name, id ], and p_usable_in is a workspace's id or 'agency'.
create function public.list_knowledge_bases(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_usable_in text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
  v_patterns text[] := private.search_patterns(p_search);
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, v_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(private.describe_base(b) order by lower(name), id), '[]') from (
      select * from public.knowledge_bases
      where tenant_id = p_tenant_id and (v_workspace_id is null or workspace_id = v_workspace_id)
        and (p_usable_in is null or workspace_id is null or workspace_id::text = p_usable_in)
        and (p_search is null or private.fold(name) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) b);
end $$;
grant execute on function public.list_knowledge_bases to service_role;

create function public.get_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_base(private.require_base(p_tenant_id, p_actor_id, p_id));
$$;
grant execute on function public.get_knowledge_base to service_role;

-- Checks the actor as get_knowledge_base does, and counts nothing.
create function public.check_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return jsonb_build_object('workspaceId', (private.require_base(p_tenant_id, p_actor_id, p_id)).workspace_id);
end $$;
grant execute on function public.check_knowledge_base to service_role;

create function public.rename_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_id);
  v_former_name text := v_base.name;
begin
  update public.knowledge_bases set name = p_name where id = p_id and name <> p_name returning * into v_base;
  if found then
    perform private.audit_base(v_base, p_actor_id, 'knowledge.renamed', v_former_name || ' to ');
  end if;
end $$;
grant execute on function public.rename_knowledge_base to service_role;

-- Deletes a batch of a base. Gives true if more is left, and false once the base has gone.
create function private.clear_base(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  perform private.lock_base(p_id);
  delete from private.knowledge_tasks t using public.knowledge_bases b where b.id = p_id and (t.tenant_id, t.base_id) = (b.tenant_id, b.id);
  if private.clear_rows('knowledge_passages', 'base_id', p_id, 1000)
    or private.clear_rows('knowledge_segments', 'base_id', p_id, 2)
    or private.clear_rows('knowledge_sources', 'base_id', p_id, 50) then
    return true;
  end if;
  delete from public.knowledge_bases where id = p_id;
  return false;
end $$;

create function public.continue_knowledge_base_deletion(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_base public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_id);
begin
  if private.clear_base(p_id) then return true; end if;
  perform private.audit_base(v_base, p_actor_id, 'knowledge.deleted');
  return false;
end $$;
grant execute on function public.continue_knowledge_base_deletion to service_role;

-- In bytes: { used, limit }. A null limit is none, as on the operator's own site.
create function private.describe_quota(p_tenant_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'used', (select coalesce(sum(bytes), 0) from public.knowledge_sources where tenant_id = p_tenant_id),
    'limit', (select p.knowledge_megabytes * 1048576::bigint
      from public.tenants t join public.plans p on p.id = t.plan_id where t.id = p_tenant_id and not t.is_root));
$$;

create function public.get_knowledge_quota(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_quota(p_tenant_id);
end $$;
grant execute on function public.get_knowledge_quota to service_role;

-- Called after a source has grown. A manager may read the sentence, so it names no plan.
create function private.require_quota(p_tenant_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_quota jsonb;
begin
  -- So that two bases cannot both take the last of the room.
  perform pg_advisory_xact_lock(hashtextextended('knowledge quota:' || p_tenant_id, 0));
  v_quota := private.describe_quota(p_tenant_id);
  if (v_quota ->> 'used')::bigint > (v_quota ->> 'limit')::bigint then
    perform private.refuse('knowledge_full',
      'The knowledge bases of this site have no room for this. Delete some sources, or ask for more room.');
  end if;
end $$;

-- Starts a source's next revision, which is then read and indexed. The live one stays until then. The caller checks the
-- quota and wakes the base's index task, once for all that it puts.
create function private.put_content(p_source_id uuid, p_content bytea, p_file_name text default null) returns void
language plpgsql set search_path = '' as $$
declare
  -- The rows of the smallest source take this much.
  c_least_bytes constant integer := 1024;
  s public.knowledge_sources;
begin
  update public.knowledge_sources set revision = revision + 1, stage = 'reading', error_text = null, notes = '{}',
    attempts = 0, bytes = greatest(length(p_content), c_least_bytes), updated_at = now()
  where id = p_source_id returning * into s;
  if s.revision > 1 then
    delete from public.knowledge_passages where source_id = s.id and revision is distinct from s.live_revision;
    delete from public.knowledge_contents where source_id = s.id and revision is distinct from s.live_revision;
  end if;
  insert into public.knowledge_contents (tenant_id, source_id, revision, file_name, content)
  values (s.tenant_id, s.id, s.revision, p_file_name, p_content);
end $$;

-- Has the newest content read again, as after a failure or under a new title.
create function private.reread_content(p_source_id uuid) returns void
language sql set search_path = '' as $$
  select private.put_content(source_id, content, file_name)
  from (select * from public.knowledge_contents where source_id = p_source_id order by revision desc limit 1) newest;
$$;

-- Deletes a batch of a source and of its pages. Gives true if more is left, and false once the source has gone.
create function private.clear_source(s public.knowledge_sources) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_page_id uuid;
begin
  -- The index still holds the words of what goes, until its next turn.
  perform private.wake_task('index', s.base_id);
  delete from private.knowledge_tasks where kind = 'crawl' and subject_id = s.id;
  for v_page_id in select id from public.knowledge_sources where base_id = s.base_id and site_id = s.id loop
    delete from public.knowledge_sources where id = v_page_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  delete from public.knowledge_sources where id = s.id;
  return false;
end $$;

create function private.require_source(b public.knowledge_bases, p_id uuid) returns public.knowledge_sources
language plpgsql stable set search_path = '' as $$
declare
  v_source public.knowledge_sources;
begin
  select * into v_source from public.knowledge_sources where base_id = b.id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such source.');
  end if;
  return v_source;
end $$;

create function private.describe_source(s public.knowledge_sources) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', s.id, 'kind', s.kind, 'title', s.title, 'url', s.url, 'siteId', s.site_id,
    'status', s.status, 'stage', s.stage, 'error', s.error_text, 'notes', s.notes,
    'passages', s.passage_count + coalesce(sum(passage_count), 0), 'bytes', s.bytes + coalesce(sum(bytes), 0),
    'pages', case when s.kind = 'site' then jsonb_build_object('ready', count(*) filter (where status = 'ready'),
      'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed')) end,
    'refreshDays', s.refresh_days, 'createdAt', s.created_at, 'updatedAt', s.updated_at)
  from public.knowledge_sources where base_id = s.base_id and site_id = s.id;
$$;

-- Has a page or a site fetched now.
create function private.fetch_source(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  update public.knowledge_sources set stage = 'fetching', error_text = null where id = s.id and stage is null;
  select private.wake_task('crawl', s.base_id, s.id);
$$;

-- p_given is { kind, title, url, refreshDays }. An address that the base has already is fetched again, and not doubled.
create function private.add_address(b public.knowledge_bases, p_given jsonb) returns uuid
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
begin
  select * into s from public.knowledge_sources
  where base_id = b.id and site_id is null and url = p_given ->> 'url' and kind = p_given ->> 'kind';
  if not found then
    insert into public.knowledge_sources (tenant_id, base_id, kind, title, url, refresh_days, bytes)
    values (b.tenant_id, b.id, p_given ->> 'kind', p_given ->> 'title', p_given ->> 'url', (p_given ->> 'refreshDays')::integer, 1024)
    returning * into s;
  end if;
  perform private.fetch_source(s);
  return s.id;
end $$;

-- Each of p_sources is { kind, title } with `text`, with a file's `base64`, or with `url` and `refreshDays`. Gives their
-- ids in that order. If one is refused, none is added.
create function public.add_knowledge_sources(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_sources jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  v_given jsonb;
  v_id uuid;
  v_ids uuid[] := '{}';
begin
  for v_given in select jsonb_array_elements(p_sources) loop
    if v_given ? 'url' then
      v_id := private.add_address(b, v_given);
    else
      insert into public.knowledge_sources (tenant_id, base_id, kind, title)
      values (b.tenant_id, b.id, v_given ->> 'kind', v_given ->> 'title') returning id into v_id;
      perform private.put_content(v_id, coalesce(decode(v_given ->> 'base64', 'base64'), convert_to(v_given ->> 'text', 'utf8')),
        case when v_given ? 'base64' then v_given ->> 'title' end);
    end if;
    v_ids := v_ids || v_id;
  end loop;
  perform private.require_quota(p_tenant_id);
  perform private.wake_task('index', b.id);
  perform private.audit_base(b, p_actor_id, 'knowledge.sources_added',
    case cardinality(v_ids) when 1 then left(v_given ->> 'title', 100) else cardinality(v_ids) || ' sources' end || ' to ');
  return to_jsonb(v_ids);
end $$;
grant execute on function public.add_knowledge_sources to service_role;

-- Newest first. p_after is [ createdAt, id ]. A site's pages are listed under p_site_id, or for a search or a status.
create function public.list_knowledge_sources(
  p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_site_id uuid default null, p_status text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_base(p_tenant_id, p_actor_id, p_base_id);
  return (
    select coalesce(jsonb_agg(private.describe_source(s) order by created_at desc, id desc), '[]') from (
      select * from public.knowledge_sources
      where base_id = p_base_id
        and case when p_site_id is not null then site_id = p_site_id
          else site_id is null or v_patterns <> '{}' or p_status is not null end
        and (p_status is null or status = p_status)
        and (v_patterns = '{}' or private.fold(concat_ws(' ', title, url)) like all (v_patterns))
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
      order by created_at desc, id desc limit p_limit) s);
end $$;
grant execute on function public.list_knowledge_sources to service_role;

create function public.get_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_shown_passages constant integer := 20;
  s public.knowledge_sources := private.require_source(private.require_base(p_tenant_id, p_actor_id, p_base_id), p_id);
begin
  return private.describe_source(s) || jsonb_build_object('text', case when s.kind in ('text', 'pair')
    then (select convert_from(content, 'utf8') from public.knowledge_contents where source_id = s.id and revision = s.revision)
    else (select string_agg(text, E'\n\n' order by position) from public.knowledge_passages
      where source_id = s.id and revision = s.live_revision and position < c_shown_passages) end);
end $$;
grant execute on function public.get_knowledge_source to service_role;

-- p_changes is { title?, text?, base64?, refreshDays? }, of which each kind of source takes some.
create function public.change_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid, p_changes jsonb)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  s public.knowledge_sources := private.require_source(b, p_id);
  v_title text := coalesce(p_changes ->> 'title', s.title);
begin
  if p_changes ? 'text' and s.kind not in ('text', 'pair') then
    perform private.refuse('invalid_request', 'Only a text or an answer can be edited.', 'text');
  elsif p_changes ? 'base64' and s.kind <> 'file' then
    perform private.refuse('invalid_request', 'Only a file can be replaced by a file.');
  elsif p_changes ? 'title' and s.url is not null then
    perform private.refuse('invalid_request', 'A page has the title that its site gives it.', 'title');
  elsif p_changes ? 'refreshDays' and (s.url is null or s.site_id is not null) then
    perform private.refuse('invalid_request', 'Only a page or a site that was added by its address is refreshed.', 'refreshDays');
  end if;

  update public.knowledge_sources set title = v_title,
    refresh_days = case when p_changes ? 'refreshDays' then (p_changes ->> 'refreshDays')::integer else refresh_days end
  where id = s.id;
  if p_changes ? 'text' then
    perform private.put_content(s.id, convert_to(p_changes ->> 'text', 'utf8'));
  elsif p_changes ? 'base64' then
    perform private.put_content(s.id, decode(p_changes ->> 'base64', 'base64'), v_title);
  elsif v_title <> s.title then
    perform private.reread_content(s.id);
  end if;
  if s.bytes < (select bytes from public.knowledge_sources where id = s.id) then
    perform private.require_quota(p_tenant_id);
  end if;
  perform private.wake_task(case when s.url is null then 'index' else 'crawl' end, b.id, case when s.url is not null then s.id end);
  perform private.audit_base(b, p_actor_id, 'knowledge.source_changed', left(v_title, 100) || ' in ');
end $$;
grant execute on function public.change_knowledge_source to service_role;

-- Fetches a page or a site now, and reads any other source again.
create function public.refresh_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  s public.knowledge_sources := private.require_source(private.lock_base_as(p_tenant_id, p_actor_id, p_base_id), p_id);
begin
  if s.url is not null then
    perform private.fetch_source(s);
  elsif s.stage is null then
    perform private.reread_content(s.id);
    perform private.wake_task('index', s.base_id);
  end if;
end $$;
grant execute on function public.refresh_knowledge_source to service_role;

create function public.continue_knowledge_source_deletion(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid)
returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  s public.knowledge_sources := private.require_source(b, p_id);
begin
  if private.clear_source(s) then return true; end if;
  perform private.audit_base(b, p_actor_id, 'knowledge.source_deleted', left(s.title, 100) || ' from ');
  return false;
end $$;
grant execute on function public.continue_knowledge_source_deletion to service_role;

create function private.segment_size() returns integer
language sql immutable set search_path = '' as $$ select 1000; $$;

create function private.describe_for_index(p_ids bigint[]) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('id', p.id, 'title', s.title, 'text', p.text) order by p.id), '[]')
  from public.knowledge_passages p, lateral (select title from public.knowledge_sources where id = p.source_id offset 0) s
  where p.id = any (p_ids);
$$;

-- The next sources to read: as many texts as make about one segment or, when there are none, one file.
create function private.take_unread_sources(p_base_id uuid) returns jsonb
language plpgsql set search_path = '' as $$
declare
  c_text_bytes constant integer := 900000;
  v_ids uuid[];
  v_sources jsonb;
begin
  with unread as (
    select s.id, s.bytes, s.attempts, s.created_at, c.file_name is not null as is_file
    from (select * from public.knowledge_sources where base_id = p_base_id and stage = 'reading' order by created_at limit 900) s,
      lateral (select file_name from public.knowledge_contents where source_id = s.id and revision = s.revision offset 0) c),
  queued as (
    select *, row_number() over queue as place, sum(bytes) over queue as bytes_so_far
    from unread window queue as (order by is_file, created_at, id))
  -- One that has been tried twice may be what fails, so it is read alone.
  select array_agg(id) into v_ids from queued where place = 1 or (not is_file and attempts < 2 and bytes_so_far <= c_text_bytes);

  with taken as (update public.knowledge_sources set attempts = attempts + 1 where id = any (v_ids) returning *)
  select jsonb_agg(jsonb_build_object('id', s.id, 'revision', s.revision, 'kind', s.kind, 'attempts', s.attempts,
    'fileName', c.file_name, 'base64', encode(c.content, 'base64')) order by s.created_at) into v_sources
  from taken s, lateral (select * from public.knowledge_contents where source_id = s.id and revision = s.revision offset 0) c;
  return v_sources;
end $$;

-- Segments to write again as one: those that have lost passages, and small ones once there are many.
create function private.choose_untidy_segments(p_tenant_id uuid, p_base_id uuid) returns bigint[]
language sql stable set search_path = '' as $$
  with counted as (
    select id, passage_count, (select count(*) from public.knowledge_passages where segment_id = s.id) as kept
    from public.knowledge_segments s where tenant_id = p_tenant_id and base_id = p_base_id),
  small as (select id from counted where kept < private.segment_size() / 4),
  untidy as (
    select id, sum(kept) over queue as kept_so_far, sum(passage_count) over queue as work_so_far from counted
    where kept < passage_count or (id in (select id from small) and (select count(*) from small) >= 8)
    window queue as (order by kept, id))
  select array_agg(id) from untidy where kept_so_far <= private.segment_size() and work_so_far <= 5 * private.segment_size();
$$;

-- What a base needs next: { passages, replaces } to write as a segment, { sources } to read, or null.
create function public.take_indexing_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  v_ids bigint[] := array(
    select id from public.knowledge_passages where base_id = v_base_id and segment_id is null
    order by id limit private.segment_size());
  v_segment_ids bigint[] := '{}';
begin
  if v_ids = '{}' then
    if exists (select from public.knowledge_sources where base_id = v_base_id and stage = 'reading') then
      return jsonb_build_object('sources', private.take_unread_sources(v_base_id));
    end if;
    v_segment_ids := private.choose_untidy_segments(p_tenant_id, v_base_id);
    if v_segment_ids is null then return null; end if;
    v_ids := array(select id from public.knowledge_passages where segment_id = any (v_segment_ids));
  end if;
  return jsonb_build_object('passages', private.describe_for_index(v_ids), 'replaces', v_segment_ids);
end $$;
grant execute on function public.take_indexing_work to service_role;

-- Each of p_readings is { id, revision } with `error`, or with `notes` and `passages`: [{ text, place? }]. One whose source
-- has been replaced or deleted in the meantime is passed over.
create function public.store_readings(p_tenant_id uuid, p_lease_id uuid, p_readings jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  r record;
  s public.knowledge_sources;
  v_text_bytes integer;
begin
  for r in select * from jsonb_to_recordset(p_readings) as given(id uuid, revision integer, error text, notes text[], passages jsonb) loop
    select * into s from public.knowledge_sources where id = r.id;
    continue when (s.base_id, s.revision, s.stage) is distinct from (v_base_id, r.revision, 'reading');
    update public.knowledge_sources set stage = case when r.error is null then 'indexing' end, error_text = r.error,
      notes = notes || r.notes, updated_at = now()
    where id = s.id;
    insert into public.knowledge_passages (tenant_id, base_id, source_id, revision, position, text, place)
    select s.tenant_id, s.base_id, s.id, s.revision, n - 1, passage ->> 'text', passage -> 'place'
    from jsonb_array_elements(r.passages) with ordinality as cut(passage, n);
    -- A compressed file can hold more text than it has bytes.
    select sum(octet_length(text)) into v_text_bytes from public.knowledge_passages where source_id = s.id and revision = s.revision;
    if v_text_bytes > s.bytes and s.kind not in ('text', 'pair') then
      update public.knowledge_sources set bytes = v_text_bytes where id = s.id;
      perform private.require_quota(p_tenant_id);
    end if;
  end loop;
end $$;
grant execute on function public.store_readings to service_role;

-- Makes live the newest revision of each source that has no passage left to index, and drops the one before it.
create function private.finish_sources(p_base_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
  v_count integer;
  v_is_indexed boolean;
begin
  for s in select * from public.knowledge_sources where base_id = p_base_id and stage = 'indexing' loop
    select count(*), count(*) = count(segment_id) into v_count, v_is_indexed
    from public.knowledge_passages where source_id = s.id and revision = s.revision;
    continue when not v_is_indexed;
    update public.knowledge_sources set stage = null, live_revision = revision, passage_count = v_count, updated_at = now()
    where id = s.id;
    if s.live_revision is not null then
      delete from public.knowledge_passages where source_id = s.id and revision = s.live_revision;
      delete from public.knowledge_contents where source_id = s.id and revision = s.live_revision;
    end if;
  end loop;
end $$;

-- p_segment is { passageIds, wordCount, postings: { <term>: '{<hit>,...}' } }. A passage's slot is its place in passageIds.
create function public.write_segment(p_tenant_id uuid, p_lease_id uuid, p_segment json, p_replaces jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  v_ids bigint[] := array(select json_array_elements_text(p_segment -> 'passageIds')::bigint);
  v_id bigint;
begin
  if v_ids <> '{}' then
    insert into public.knowledge_segments (tenant_id, base_id, passage_count, word_count)
    values (p_tenant_id, v_base_id, cardinality(v_ids), (p_segment ->> 'wordCount')::integer) returning id into v_id;
    insert into private.postings (segment_id, term, hits)
    select v_id, key, value::integer[] from json_each_text(p_segment -> 'postings') order by key collate "C";
    update public.knowledge_passages set segment_id = v_id, slot = array_position(v_ids, id) - 1
    where id = any (v_ids) and base_id = v_base_id;
  end if;
  delete from public.knowledge_segments
  where base_id = v_base_id and id = any (array(select jsonb_array_elements_text(p_replaces)::bigint));
  perform private.finish_sources(v_base_id);
end $$;
grant execute on function public.write_segment to service_role;

-- For a base whose turns keep failing, so that its sources say so and do not wait for ever.
create function public.fail_indexing(p_tenant_id uuid, p_lease_id uuid, p_error text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  s public.knowledge_sources;
begin
  for s in update public.knowledge_sources set stage = null, error_text = p_error, updated_at = now()
    where base_id = v_base_id and stage = 'indexing' returning *
  loop
    delete from public.knowledge_passages where source_id = s.id and revision = s.revision;
  end loop;
end $$;
grant execute on function public.fail_indexing to service_role;

-- Null if the passage is not one of its source's live revision.
create function private.describe_passage(p public.knowledge_passages, p_score double precision) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_strip_nulls(jsonb_build_object('id', p.id, 'sourceId', id, 'kind', kind, 'title', title, 'url', url,
      'text', p.text, 'score', p_score)) || coalesce(p.place, '{}')
    from public.knowledge_sources where id = p.source_id and live_revision = p.revision);
end $$;

-- BM25, with k1 = 1.2 and b = 0.75, over all the bases as if they were one. p_terms is { <term>: <weight> }.
create function public.search_keywords(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer) returns jsonb
language plpgsql stable security definer set search_path = ''
-- The planner cannot know how many hits a row holds, so it is told to look rows up and to sum in memory.
set enable_seqscan = off set enable_bitmapscan = off set work_mem = '32MB' set jit = off as $$
declare
  v_segment_ids bigint[];
  v_count double precision;
  v_per_word double precision;
begin
  select array_agg(id), sum(passage_count), 0.9 * sum(passage_count) / greatest(sum(word_count), 1)
  into v_segment_ids, v_count, v_per_word from public.knowledge_segments
  where tenant_id = p_tenant_id and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid));

  return (
    with found as (
      select * from private.postings
      where segment_id = any (v_segment_ids) and term = any (array(select jsonb_object_keys(p_terms)))),
    counted as (select term, sum(cardinality(hits))::double precision as n from found group by term),
    -- A term that most passages have says little and costs much.
    weighed as (
      select term, (p_terms -> term)::double precision * ln(1 + (v_count - n + 0.5) / (n + 0.5)) as weight from counted
      where n <= greatest(v_count / 2, 500, (select min(n) from counted))),
    scored as (
      select segment_id, hit >> 20 as slot,
        sum(weight * (hit & 255) / ((hit & 255) + 0.3::double precision + v_per_word * (hit >> 8 & 4095))) as score
      from (select segment_id, weight, unnest(hits) as hit from found join weighed using (term)) hits
      group by 1, 2 order by score desc, 1, 2)
    select coalesce(jsonb_agg(passage), '[]') from (
      select passage from scored, lateral (
        select private.describe_passage(p, score) as passage from public.knowledge_passages p
        where segment_id = scored.segment_id and slot = scored.slot offset 0) described
      where passage is not null limit p_limit) best);
end $$;
grant execute on function public.search_keywords to service_role;

-- Every passage of the bases, in their sources' order, if they hold no more than p_characters. Otherwise null.
create function public.read_small_bases(p_tenant_id uuid, p_base_ids jsonb, p_characters integer) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_passages constant integer := 60;
  v_passages public.knowledge_passages[] := array(
    select p from public.knowledge_passages p
    where tenant_id = p_tenant_id and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid))
    limit c_max_passages + 1);
begin
  return (
    select case when cardinality(v_passages) <= c_max_passages
      and coalesce(sum(length(passage ->> 'title') + length(passage ->> 'text')), 0) <= p_characters
      then coalesce(jsonb_agg(passage order by p.id), '[]') end
    from unnest(v_passages) p, private.describe_passage(p, 0) passage where passage is not null);
end $$;
grant execute on function public.read_small_bases to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
