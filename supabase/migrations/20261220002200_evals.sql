-- Golden sets, their runs, and the publishing that they guard.

create table public.eval_sets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for the set of the tenant's own prompt.
  workspace_id uuid,
  -- [{ name, input, checks }]
  cases jsonb not null check (jsonb_array_length(cases) <= 50),
  revision integer not null,
  -- The commit that holds exactly these cases, if they came from one.
  commit_sha text check (commit_sha ~ '^[0-9a-f]{7,64}$'),
  unique nulls not distinct (tenant_id, workspace_id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);

-- A run keeps its own copy of the draft and the cases, so that edits meanwhile cannot change what it proves.
create table public.eval_runs (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  -- The admin whose usage it is.
  member_id uuid,
  body text not null check (length(body) <= 32000),
  cases jsonb not null check (jsonb_array_length(cases) between 1 and 50),
  -- What was live when it began; 0 is no prompt.
  tenant_version integer not null,
  workspace_version integer not null,
  status text not null default 'running' check (status in ('running', 'finished', 'stopped', 'failed')),
  created_at timestamptz not null default clock_timestamp(),
  updated_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete set null (member_id)
);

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

alter table public.eval_sets enable row level security;
alter table public.eval_runs enable row level security;
alter table public.eval_results enable row level security;
grant select on public.eval_sets, public.eval_runs, public.eval_results to authenticated;
create policy "Only admins read golden sets" on public.eval_sets for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
create policy "Only admins read runs" on public.eval_runs for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
create policy "Only admins read results" on public.eval_results for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));

insert into private.exports (audience, table_name)
values ('tenant', 'eval_sets'), ('tenant', 'eval_runs'), ('tenant', 'eval_results');

create function private.load_eval_set(p_tenant_id uuid, p_workspace_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(
    (select jsonb_build_object('cases', cases, 'revision', revision, 'commit', commit_sha) from public.eval_sets
      where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id),
    '{"cases": [], "revision": 0, "commit": null}');
$$;

create function public.get_eval_set(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_prompt_admin(p_tenant_id, p_actor_id, p_workspace_id);
  return private.load_eval_set(p_tenant_id, p_workspace_id);
end $$;
grant execute on function public.get_eval_set to service_role;

create function public.save_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_cases jsonb, p_workspace_id uuid default null,
  p_base_revision integer default null, p_commit text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id, p_workspace_id);
  v_set jsonb := private.load_eval_set(p_tenant_id, p_workspace_id);
begin
  if v_set -> 'cases' = p_cases then
    return v_set;
  elsif p_base_revision <> (v_set ->> 'revision')::integer then
    perform private.refuse('conflict', 'Someone else has changed the golden set. Look at it, then save again.');
  end if;
  insert into public.eval_sets as s (tenant_id, workspace_id, cases, revision, commit_sha)
  values (p_tenant_id, p_workspace_id, p_cases, 1, p_commit)
  on conflict (tenant_id, workspace_id) do update set cases = p_cases, revision = s.revision + 1, commit_sha = p_commit;
  -- Dropping a case is a way past the gate, so it leaves a trace too.
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.cases_changed', format('%s %s%s (%s before)',
    jsonb_array_length(p_cases), case jsonb_array_length(p_cases) when 1 then 'case' else 'cases' end,
    private.name_prompt_scope(p_workspace_id), jsonb_array_length(v_set -> 'cases')));
  return private.load_eval_set(p_tenant_id, p_workspace_id);
end $$;
grant execute on function public.save_eval_set to service_role;

-- A run that has made no progress for this long has lost its job.
create function private.eval_status(r public.eval_runs) returns text
language sql stable set search_path = '' as $$
  select case when r.status = 'running' and r.updated_at < now() - interval '30 minutes' then 'failed' else r.status end;
$$;

create function private.is_current_run(r public.eval_runs) returns boolean
language sql stable set search_path = '' as $$
  select r.tenant_version = private.live_prompt_number(r.tenant_id, null)
    and (r.workspace_id is null or r.workspace_version = private.live_prompt_number(r.tenant_id, r.workspace_id))
    and r.cases = private.load_eval_set(r.tenant_id, r.workspace_id) -> 'cases';
$$;

-- The one place that says what a regression is. A draft that fails where live gave no answer may be one: an error.
create function private.judge_run(r public.eval_runs)
returns table (case_index integer, verdict text, live jsonb, draft jsonb)
language sql stable set search_path = '' as $$
  select i,
    case when l.outcome is null or d.outcome is null then 'pending'
      when d.outcome = 'pass' then case l.outcome when 'fail' then 'fixed' else 'pass' end
      when 'error' in (l.outcome, d.outcome) then 'error'
      when l.outcome = 'pass' then 'regression' else 'still_failing' end,
    l.detail || jsonb_build_object('outcome', l.outcome), d.detail || jsonb_build_object('outcome', d.outcome)
  from generate_series(0, jsonb_array_length(r.cases) - 1) i
  left join public.eval_results l on l.run_id = r.id and l.case_index = i and l.side = 'live'
  left join public.eval_results d on d.run_id = r.id and d.case_index = i and d.side = 'draft';
$$;

-- A running one is polled, so its replies are left out until it ends.
create function private.describe_run(r public.eval_runs) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', r.id, 'status', private.eval_status(r), 'prompt', r.body,
    'liveVersion', case when r.workspace_id is null then r.tenant_version else r.workspace_version end,
    'isCurrent', private.is_current_run(r), 'createdAt', r.created_at,
    'cases', (
      select jsonb_agg(jsonb_build_object('name', r.cases -> case_index -> 'name', 'verdict', verdict,
        'live', case when private.eval_status(r) <> 'running' then live end,
        'draft', case when private.eval_status(r) <> 'running' then draft end) order by case_index)
      from private.judge_run(r)));
$$;

-- Without p_cases it runs the saved set.
create function public.begin_eval_run(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_cases jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id, p_workspace_id);
  v_cases jsonb := coalesce(p_cases, private.load_eval_set(p_tenant_id, p_workspace_id) -> 'cases');
  v_run public.eval_runs;
begin
  perform private.require_active(p_tenant_id);
  if v_cases = '[]' then
    perform private.refuse('invalid_request', 'The golden set has no cases. Add one first.', 'cases');
  elsif (select count(*) from public.eval_runs r where tenant_id = p_tenant_id and private.eval_status(r) = 'running') >= 3 then
    perform private.refuse('conflict', 'Three runs are under way. Wait for one to end, or stop it.');
  end if;
  insert into public.eval_runs (tenant_id, workspace_id, member_id, body, cases, tenant_version, workspace_version)
  values (p_tenant_id, p_workspace_id, v_actor.id, p_body, v_cases, private.live_prompt_number(p_tenant_id, null),
    case when p_workspace_id is null then 0 else private.live_prompt_number(p_tenant_id, p_workspace_id) end)
  returning * into v_run;
  delete from public.eval_runs r where private.eval_status(r) <> 'running' and id in (
    select id from public.eval_runs where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id
    order by created_at desc offset 20);
  return private.describe_run(v_run);
end $$;
grant execute on function public.begin_eval_run to service_role;

-- Without p_id, the actor's own latest run for that prompt, or null.
create function public.get_eval_run(p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_workspace_id uuid default null)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_run public.eval_runs;
begin
  perform private.require_prompt_admin(p_tenant_id, p_actor_id, p_workspace_id);
  select * into v_run from public.eval_runs
  where tenant_id = p_tenant_id
    and (id = p_id or (p_id is null and member_id = p_actor_id and workspace_id is not distinct from p_workspace_id))
  order by created_at desc limit 1;
  if not found and p_id is not null then
    perform private.refuse('not_found', 'There is no such run.');
  end if;
  return jsonb_build_object('run', case when v_run.id is not null then private.describe_run(v_run) end);
end $$;
grant execute on function public.get_eval_run to service_role;

create function public.stop_eval_run(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  update public.eval_runs set status = case status when 'running' then 'stopped' else status end
  where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such run.');
  end if;
end $$;
grant execute on function public.stop_eval_run to service_role;

-- For the job: what is left to do, or null if the run is over.
create function public.load_eval_work(p_tenant_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('work', (
    select jsonb_build_object('memberId', r.member_id, 'draft', r.body, 'cases', r.cases,
      'isForWorkspace', r.workspace_id is not null,
      'workspaceId', coalesce(r.workspace_id, (select id from public.workspaces where tenant_id = r.tenant_id and is_default)),
      'live', jsonb_build_object(
        'tenant', coalesce((select body from public.prompt_versions
          where tenant_id = r.tenant_id and workspace_id is null and number = r.tenant_version), ''),
        'workspace', coalesce((select body from public.prompt_versions
          where tenant_id = r.tenant_id and workspace_id = r.workspace_id and number = r.workspace_version), '')),
      'done', (select coalesce(jsonb_agg(case_index || ':' || side), '[]') from public.eval_results where run_id = r.id))
    from public.eval_runs r where tenant_id = p_tenant_id and id = p_id and private.eval_status(r) = 'running'));
$$;
grant execute on function public.load_eval_work to service_role;

-- Safe to repeat. The last result finishes the run. Gives whether it is still running.
create function public.record_eval_result(
  p_tenant_id uuid, p_id uuid, p_case_index integer, p_sides jsonb, p_outcome text, p_detail jsonb
) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_run public.eval_runs;
begin
  update public.eval_runs r set updated_at = now()
  where tenant_id = p_tenant_id and id = p_id and private.eval_status(r) = 'running' returning * into v_run;
  if not found then return false; end if;
  insert into public.eval_results (tenant_id, run_id, case_index, side, outcome, detail)
  select p_tenant_id, p_id, p_case_index, side, p_outcome, p_detail from jsonb_array_elements_text(p_sides) side
  on conflict do nothing;
  if exists (select from private.judge_run(v_run) where verdict = 'pending') then return true; end if;
  update public.eval_runs set status = 'finished' where id = p_id;
  return false;
end $$;
grant execute on function public.record_eval_result to service_role;

create function public.fail_eval_run(p_tenant_id uuid, p_id uuid) returns void
language sql security definer set search_path = '' as $$
  update public.eval_runs set status = 'failed' where tenant_id = p_tenant_id and id = p_id and status = 'running';
$$;
grant execute on function public.fail_eval_run to service_role;

-- What stands in the way of this text, such as '2 regressions, 1 error', or null. Refuses a text that has not been run.
create function private.find_blockers(p_tenant_id uuid, p_workspace_id uuid, p_body text) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_run public.eval_runs;
begin
  if private.load_eval_set(p_tenant_id, p_workspace_id) -> 'cases' = '[]' then return null; end if;
  select * into v_run from public.eval_runs r
  where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id
    and status = 'finished' and body = p_body and private.is_current_run(r)
  order by created_at desc limit 1;
  if not found then
    perform private.refuse('eval_required', 'Run the golden set on this text before publishing it.');
  end if;
  return (
    select string_agg(format('%s %s%s', n, verdict, case when n > 1 then 's' end), ', ' order by verdict desc)
    from (select verdict, count(*) as n from private.judge_run(v_run) where verdict in ('regression', 'error') group by 1) counted);
end $$;

create function public.publish_prompt(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_note text default '',
  p_commit text default null, p_is_dirty boolean default false, p_base_number integer default null,
  p_override_reason text default null
) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id, p_workspace_id);
  v_live integer := private.live_prompt_number(p_tenant_id, p_workspace_id);
  v_blockers text;
  v_number integer;
  v_name text;
begin
  if p_base_number <> v_live then
    perform private.refuse('conflict', format('Version %s went live in the meantime. Look at it before you replace it.', v_live));
  end if;
  v_blockers := private.find_blockers(p_tenant_id, p_workspace_id, p_body);
  if v_blockers is not null and coalesce(trim(p_override_reason), '') = '' then
    perform private.refuse('eval_failed', format('The golden set blocks this text: %s. Fix it, or override with a reason.', v_blockers));
  end if;

  update public.prompt_versions set is_live = false
  where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id and is_live;
  insert into public.prompt_versions (tenant_id, workspace_id, number, body, author, note, commit_sha, is_dirty, is_live)
  select p_tenant_id, p_workspace_id, coalesce(max(number), 0) + 1, p_body, v_actor.email, p_note, p_commit, p_is_dirty, true
  from public.prompt_versions where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id
  returning number into v_number;

  v_name := 'version ' || v_number || private.name_prompt_scope(p_workspace_id);
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.published', v_name);
  if v_blockers is not null then
    perform private.audit(p_tenant_id, v_actor.email, 'prompt.overridden', format('%s (%s): %s', v_name, v_blockers, p_override_reason));
  end if;
  return v_number;
end $$;
grant execute on function public.publish_prompt to service_role;
