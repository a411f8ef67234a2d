-- Golden sets, and the tables of their runs and results.

-- Here, because prompt_versions is made before assistants.
alter table public.prompt_versions
  add foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade;

create table public.eval_sets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- The scope, as in prompt_versions.
  workspace_id uuid,
  assistant_id uuid check (assistant_id is null or workspace_id is null),
  scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  -- [{ name, input, checks }]
  cases jsonb not null check (jsonb_array_length(cases) <= 50),
  -- These three let a run plan for every set of a tenant without reading the cases.
  case_count integer not null generated always as (jsonb_array_length(cases)) stored,
  byte_count integer not null generated always as (octet_length(cases::text)) stored,
  digest text not null generated always as (md5(cases::text)) stored,
  revision integer not null,
  -- The commit that holds exactly these cases, if they came from one.
  commit_sha text check (commit_sha ~ '^[0-9a-f]{7,64}$'),
  unique (scope_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.eval_sets (tenant_id, workspace_id);
create index on public.eval_sets (tenant_id, assistant_id);
alter table public.eval_sets enable row level security;
grant select on public.eval_sets to authenticated;
create policy "Only admins read golden sets" on public.eval_sets for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'eval_sets');

-- A run keeps its own copy of the draft and the cases, so that edits meanwhile cannot change what it proves. It has
-- a child run for each other set that its draft can affect. A child has that set's scope and cases, and no draft or member.
create table public.eval_runs (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  parent_id uuid,
  workspace_id uuid,
  assistant_id uuid check (assistant_id is null or workspace_id is null),
  scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  -- The admin whose usage it is.
  member_id uuid,
  body text check (length(body) <= 32000),
  cases jsonb not null check (jsonb_array_length(cases) <= 50),
  case_count integer not null generated always as (jsonb_array_length(cases)) stored,
  digest text not null generated always as (md5(cases::text)) stored,
  -- What was live when it began; 0 is no prompt.
  tenant_version integer not null,
  workspace_version integer not null,
  -- For an assistant's cases: what the assistant was then, as private.read_setting gives it.
  assistant jsonb,
  status text not null default 'running' check (status in ('running', 'finished', 'stopped', 'failed')),
  created_at timestamptz not null default clock_timestamp(),
  updated_at timestamptz not null default now(),
  unique (tenant_id, id),
  check ((parent_id is null) = (body is not null)),
  foreign key (tenant_id, parent_id) references public.eval_runs (tenant_id, id) on delete cascade,
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete set null (member_id)
);
create index on public.eval_runs (tenant_id, member_id);
create index on public.eval_runs (tenant_id, workspace_id);
create index on public.eval_runs (tenant_id, assistant_id);
create index on public.eval_runs (tenant_id, parent_id);
alter table public.eval_runs enable row level security;
grant select on public.eval_runs to authenticated;
create policy "Only admins read runs" on public.eval_runs for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'eval_runs');

create table public.eval_results (
  tenant_id uuid not null,
  run_id uuid not null,
  case_index integer not null,
  side text not null check (side in ('live', 'draft')),
  outcome text not null check (outcome in ('pass', 'fail', 'error')),
  -- { reply, model, problems }
  detail jsonb not null,
  primary key (run_id, case_index, side),
  foreign key (tenant_id, run_id) references public.eval_runs (tenant_id, id) on delete cascade
);
create index on public.eval_results (tenant_id, run_id);
alter table public.eval_results enable row level security;
grant select on public.eval_results to authenticated;
create policy "Only admins read results" on public.eval_results for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'eval_results');

-- The scopes whose replies are also made with this scope's prompt. The tenant's prompt reaches every workspace and
-- assistant, and a workspace's reaches the assistants that answer there.
create function private.list_affected_scopes(p_tenant_id uuid, p_scope_id uuid)
returns table (scope_id uuid, workspace_id uuid, assistant_id uuid)
language sql stable set search_path = '' as $$
  select id, id, null::uuid from public.workspaces where tenant_id = p_tenant_id and p_scope_id = p_tenant_id
  union all
  select id, null, id from public.assistants a
  where tenant_id = p_tenant_id and (p_scope_id = p_tenant_id or a.workspace_id = p_scope_id
    or (a.workspace_id is null and exists (select from public.workspaces where id = p_scope_id)));
$$;

create function private.list_affected_sets(p_tenant_id uuid, p_scope_id uuid)
returns table (scope_id uuid, case_count integer, byte_count integer, digest text)
language sql stable set search_path = '' as $$
  select scope_id, case_count, byte_count, digest
  from private.list_affected_scopes(p_tenant_id, p_scope_id) join public.eval_sets using (scope_id) where case_count > 0;
$$;

create function private.load_eval_set(p_tenant_id uuid, p_scope_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(
    (select jsonb_build_object('cases', cases, 'revision', revision, 'commit', commit_sha) from public.eval_sets
      where scope_id = p_scope_id),
    '{"cases": [], "revision": 0, "commit": null}')
    || jsonb_build_object('affectedCases',
      (select coalesce(sum(case_count), 0) from private.list_affected_sets(p_tenant_id, p_scope_id)));
$$;

create function public.get_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.load_eval_set(p_tenant_id, private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id));
$$;
grant execute on function public.get_eval_set to service_role;

-- The caller has locked the tenant.
create function private.store_eval_set(p_actor public.members, p_workspace_id uuid, p_assistant_id uuid, p_cases jsonb, p_commit text)
returns void
language plpgsql set search_path = '' as $$
declare
  v_scope_id uuid := coalesce(p_assistant_id, p_workspace_id, p_actor.tenant_id);
  v_former_count integer := coalesce((select case_count from public.eval_sets where scope_id = v_scope_id), 0);
begin
  insert into public.eval_sets as s (tenant_id, workspace_id, assistant_id, cases, revision, commit_sha)
  values (p_actor.tenant_id, p_workspace_id, p_assistant_id, p_cases, 1, p_commit)
  on conflict (scope_id) do update set cases = p_cases, revision = s.revision + 1, commit_sha = p_commit;
  -- Dropping a case is a way past the gate, so it leaves a trace too.
  perform private.audit(p_actor.tenant_id, p_actor.email, 'prompt.cases_changed', format('%s %s%s (%s before)',
    jsonb_array_length(p_cases), case jsonb_array_length(p_cases) when 1 then 'case' else 'cases' end,
    private.name_prompt_scope(v_scope_id), v_former_count));
end $$;

create function public.save_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_cases jsonb, p_workspace_id uuid default null,
  p_base_revision integer default null, p_commit text default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_set jsonb := private.load_eval_set(p_tenant_id, v_scope_id);
begin
  if v_set -> 'cases' = p_cases then
    return v_set;
  elsif p_base_revision <> (v_set ->> 'revision')::integer then
    perform private.refuse('conflict', 'Someone else has changed the test cases. Look at them, then save again.');
  end if;
  perform private.store_eval_set(v_actor, p_workspace_id, p_assistant_id, p_cases, p_commit);
  return private.load_eval_set(p_tenant_id, v_scope_id);
end $$;
grant execute on function public.save_eval_set to service_role;
