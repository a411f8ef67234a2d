-- Running a golden set against a prompt.

-- What one statement can copy and judge in good time.
create function private.is_too_much_to_run(p_sets bigint, p_cases bigint, p_bytes bigint) returns boolean
language sql immutable set search_path = '' as $$
  select coalesce(p_sets > 2000 or p_cases > 25000 or p_bytes > 20 * 1024 * 1024, false);
$$;

-- p_cases, which maps scopes' ids to cases, stands in for the saved sets of those scopes.
create function private.add_child_runs(r public.eval_runs, p_cases jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if (select private.is_too_much_to_run(count(*), sum(case_count), sum(byte_count))
    from private.list_affected_sets(r.tenant_id, r.scope_id)) then
    perform private.refuse('eval_failed', 'This prompt affects more test cases than one run can hold, which is 25,000 cases, '
      || '2,000 sets or 20 MB. Remove some, or publish with a reason for overriding them.');
  end if;
  insert into public.eval_runs (tenant_id, parent_id, workspace_id, assistant_id, cases, tenant_version, workspace_version, assistant)
  select r.tenant_id, r.id, workspace_id, assistant_id, cases, s.tenant_version, s.workspace_version, s.assistant
  from (
    select scope_id, a.workspace_id, a.assistant_id, coalesce(p_cases -> scope_id::text, saved.cases) as cases
    from private.list_affected_scopes(r.tenant_id, r.scope_id) a left join public.eval_sets saved using (scope_id)
    where coalesce(jsonb_array_length(p_cases -> scope_id::text), saved.case_count) > 0) affected,
    private.read_setting(r.tenant_id, scope_id, r.scope_id) s;
end $$;

-- Without p_cases it runs the saved set. p_affected_cases is as private.add_child_runs takes it.
create function public.begin_eval_run(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_cases jsonb default null,
  p_assistant_id uuid default null, p_affected_cases jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_run public.eval_runs;
begin
  perform private.require_active(p_tenant_id);
  insert into public.eval_runs (tenant_id, workspace_id, assistant_id, member_id, body, cases, tenant_version, workspace_version, assistant)
  select p_tenant_id, p_workspace_id, p_assistant_id, v_actor.id, p_body,
    coalesce(p_cases, (select cases from public.eval_sets where scope_id = v_scope_id), '[]'),
    tenant_version, workspace_version, assistant
  from private.read_setting(p_tenant_id, v_scope_id, v_scope_id)
  returning * into v_run;
  perform private.add_child_runs(v_run, p_affected_cases);
  if v_run.case_count = 0 and not exists (select from public.eval_runs where tenant_id = p_tenant_id and parent_id = v_run.id) then
    perform private.refuse('invalid_request', 'There are no test cases. Add one first.', 'cases');
  elsif 3 < (select count(*) from public.eval_runs r
    where tenant_id = p_tenant_id and parent_id is null and status = 'running' and private.eval_status(r) = 'running') then
    perform private.refuse('conflict', 'Three runs are under way. Wait for one to end, or stop it.');
  end if;
  delete from public.eval_runs r where private.eval_status(r) <> 'running' and id in (
    select id from public.eval_runs where tenant_id = p_tenant_id and parent_id is null and scope_id = v_scope_id
    order by created_at desc offset 20);
  return private.describe_run(v_run);
end $$;
grant execute on function public.begin_eval_run to service_role;

-- Without p_id, the actor's own latest run for that prompt, or null.
create function public.get_eval_run(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_run public.eval_runs;
begin
  select * into v_run from public.eval_runs
  where tenant_id = p_tenant_id and id = coalesce(p_id, (
    select id from public.eval_runs where tenant_id = p_tenant_id and member_id = p_actor_id and scope_id = v_scope_id
    order by created_at desc limit 1));
  if not found and p_id is not null then
    perform private.refuse('not_found', 'There is no such run.');
  end if;
  return jsonb_build_object('run', case when v_run.id is not null then private.describe_run(v_run) end);
end $$;
grant execute on function public.get_eval_run to service_role;

-- Stopping a child stops the whole run.
create function public.stop_eval_run(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  update public.eval_runs set status = case status when 'running' then 'stopped' else status end
  where id = (select coalesce(parent_id, id) from public.eval_runs where tenant_id = p_tenant_id and id = p_id);
  if not found then
    perform private.refuse('not_found', 'There is no such run.');
  end if;
end $$;
grant execute on function public.stop_eval_run to service_role;

create function private.has_cases_left(r public.eval_runs) returns boolean
language sql stable set search_path = '' as $$
  select count(*) < 2 * r.case_count from public.eval_results where run_id = r.id;
$$;

-- For the job: the run itself while it has cases left, and then each of its children. With none left, it finishes the run
-- and gives null.
create function public.advance_eval_run(p_tenant_id uuid, p_id uuid) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_run public.eval_runs;
  v_child_id uuid;
begin
  select * into v_run from public.eval_runs r where tenant_id = p_tenant_id and id = p_id and private.eval_status(r) = 'running';
  if not found then return null; end if;
  if private.has_cases_left(v_run) then return p_id; end if;
  select id into v_child_id from public.eval_runs where tenant_id = p_tenant_id and parent_id = p_id and status = 'running' limit 1;
  if not found then
    update public.eval_runs set status = 'finished' where id = p_id and status = 'running';
  end if;
  return v_child_id;
end $$;
grant execute on function public.advance_eval_run to service_role;

create function private.read_version(p_scope_id uuid, p_number integer) returns text
language sql stable set search_path = '' as $$
  select coalesce((select body from public.prompt_versions where scope_id = p_scope_id and number = p_number), '');
$$;

-- For the job: what is left to do of one run's own cases, or null if the run is over. `layer` is what the draft replaces.
create function public.load_eval_work(p_tenant_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('work', (
    select jsonb_build_object('memberId', root.member_id, 'draft', root.body, 'cases', r.cases,
      'layer', case root.scope_id when root.assistant_id then 'assistant' when root.workspace_id then 'workspace' else 'tenant' end,
      -- For the worker of an earlier release.
      'isForWorkspace', r.workspace_id is not null,
      'workspaceId', coalesce(place.id, (select id from public.workspaces where tenant_id = r.tenant_id and is_default)),
      'assistantId', r.assistant_id,
      'live', jsonb_build_object(
        'tenant', private.read_version(r.tenant_id, r.tenant_version),
        'workspace', private.read_version(place.id, r.workspace_version),
        'assistant', private.read_version(r.assistant_id, (r.assistant ->> 'version')::integer)),
      'done', (select coalesce(jsonb_agg(case_index || ':' || side), '[]') from public.eval_results where run_id = r.id))
    from public.eval_runs r join public.eval_runs root on root.id = coalesce(r.parent_id, r.id),
      lateral (select coalesce(r.workspace_id, (r.assistant ->> 'workspaceId')::uuid) as id) place
    where r.tenant_id = p_tenant_id and r.id = p_id and private.eval_status(r) = 'running'));
$$;
grant execute on function public.load_eval_work to service_role;

-- Safe to repeat. The last result finishes the run. Gives whether it is still running.
create function public.record_eval_result(
  p_tenant_id uuid, p_id uuid, p_case_index integer, p_sides jsonb, p_outcome text, p_detail jsonb
) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_root_id uuid := (select coalesce(parent_id, id) from public.eval_runs where tenant_id = p_tenant_id and id = p_id);
  v_run public.eval_runs;
begin
  update public.eval_runs r set updated_at = now() where id = v_root_id and private.eval_status(r) = 'running';
  if not found then return false; end if;
  -- A child goes when its workspace or assistant is deleted.
  select * into v_run from public.eval_runs where id = p_id for no key update;
  if not found then return false; end if;
  insert into public.eval_results (tenant_id, run_id, case_index, side, outcome, detail)
  select p_tenant_id, p_id, p_case_index, side, p_outcome, p_detail from jsonb_array_elements_text(p_sides) side
  on conflict do nothing;
  if private.has_cases_left(v_run) then return true; end if;
  update public.eval_runs set status = 'finished' where id = p_id and parent_id is not null;
  return public.advance_eval_run(p_tenant_id, v_root_id) is not null and p_id = v_root_id;
end $$;
grant execute on function public.record_eval_result to service_role;

create function public.fail_eval_run(p_tenant_id uuid, p_id uuid) returns void
language sql security definer set search_path = '' as $$
  update public.eval_runs set status = 'failed' where tenant_id = p_tenant_id and id = p_id and status = 'running';
$$;
grant execute on function public.fail_eval_run to service_role;
