-- Running a golden set against a prompt.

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
    perform private.refuse('invalid_request', 'There are no test cases. Add one first.', 'cases');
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
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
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
