-- What a run of test cases has shown, and whether that still holds.

-- A run that has made no progress for this long has lost its job. An unfinished child shares its parent's fate.
create function private.eval_status(r public.eval_runs) returns text
language plpgsql stable set search_path = '' as $$
begin
  if r.status = 'running' and r.parent_id is not null then
    select * into r from public.eval_runs where id = r.parent_id;
  end if;
  return case when r.status = 'running' and r.updated_at < now() - interval '30 minutes' then 'failed' else r.status end;
end $$;

-- All that decides the replies to a scope's cases, but for the draft. p_changed_id is the scope that the draft is for.
-- An assistant of the whole agency is asked in the workspace whose prompt is changing, or else in the default one.
create function private.read_setting(
  p_tenant_id uuid, p_scope_id uuid, p_changed_id uuid, out tenant_version integer, out workspace_version integer, out assistant jsonb
)
language plpgsql stable set search_path = '' as $$
declare
  v_workspace_id uuid := nullif(p_scope_id, p_tenant_id);
  a public.assistants;
begin
  select * into a from public.assistants where id = p_scope_id;
  if found then
    v_workspace_id := coalesce(a.workspace_id, (select id from public.workspaces where id = p_changed_id),
      (select id from public.workspaces where tenant_id = p_tenant_id and is_default));
    assistant := private.describe_grounding(a) || jsonb_build_object(
      'workspaceId', v_workspace_id, 'version', private.live_prompt_number(a.id), 'name', a.name, 'model', a.model);
  end if;
  -- The tools that a model is offered. Whether one asks first does not count, since a case asks nobody.
  if assistant -> 'toolServerIds' <> '[]' then
    assistant := assistant || jsonb_build_object('tools', (
      select md5(string_agg(t.version, ',' order by t.server_id, t.name))
      from public.assistant_tool_servers l join public.tools t using (tenant_id, server_id)
      where l.tenant_id = a.tenant_id and l.assistant_id = a.id and t.policy <> 'off' and t.accepted_version = t.version));
  end if;
  -- Its sources count only for the assistant's own draft. Some client's website changes every day, so a run of the
  -- agency's prompt would otherwise never be current.
  if a.id = p_changed_id then
    assistant := assistant || jsonb_build_object('sources', (
      select md5(string_agg(s.id || ':' || s.live_revision, ',' order by s.id))
      from public.assistant_bases b join public.knowledge_sources s on s.base_id = b.base_id
      where b.tenant_id = a.tenant_id and b.assistant_id = a.id));
  end if;
  tenant_version := private.live_prompt_number(p_tenant_id);
  workspace_version := private.live_prompt_number(v_workspace_id);
end $$;

-- Whether a run that began now would have the same cases, in the same settings. The draft takes the place of its own
-- prompt's live version, so p_draft_only leaves that version out: publishing changes nothing about the draft's replies.
create function private.is_current_run(r public.eval_runs, p_draft_only boolean default false) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  v_ignored text[] := '{}';
begin
  if r.parent_id is not null then
    select * into r from public.eval_runs where id = r.parent_id;
  end if;
  if p_draft_only then
    v_ignored := case when r.assistant_id is not null then '{assistant,version}'
      when r.workspace_id is not null then '{workspace_version}' else '{tenant_version}' end;
  end if;
  return not exists (
    select from (
      select scope_id, digest, tenant_version, workspace_version, assistant from public.eval_runs
      where tenant_id = r.tenant_id and (id = r.id or parent_id = r.id)) ran
    full join (
      select r.scope_id, coalesce((select digest from public.eval_sets where scope_id = r.scope_id), md5('[]')) as digest
      union all
      select scope_id, digest from private.list_affected_sets(r.tenant_id, r.scope_id)) saved using (scope_id),
    private.read_setting(r.tenant_id, scope_id, r.scope_id) s
    where ran.digest is distinct from saved.digest
      or (to_jsonb(ran) - '{scope_id,digest}'::text[]) #- v_ignored <> to_jsonb(s) #- v_ignored);
end $$;

-- The one place that says what a regression is. A draft that fails where live gave no answer may be one: an error.
-- It judges a run's cases and its children's.
create function private.judge_run(r public.eval_runs) returns table (run_id uuid, case_index integer, verdict text)
language sql stable set search_path = '' as $$
  select run.id, i,
    case when live is null or draft is null then 'pending'
      when draft = 'pass' then case live when 'fail' then 'fixed' else 'pass' end
      when 'error' in (live, draft) then 'error'
      when live = 'pass' then 'regression' else 'still_failing' end
  from public.eval_runs run, generate_series(0, run.case_count - 1) i,
    lateral (
      select min(outcome) filter (where side = 'live') as live, min(outcome) filter (where side = 'draft') as draft
      from public.eval_results where run_id = run.id and case_index = i) outcomes
  where run.tenant_id = r.tenant_id and (run.id = r.id or run.parent_id = r.id);
$$;

create function private.describe_result(p_run_id uuid, p_case_index integer, p_side text) returns jsonb
language sql stable set search_path = '' as $$
  select detail || jsonb_build_object('outcome', outcome) from public.eval_results
  where run_id = p_run_id and case_index = p_case_index and side = p_side;
$$;

-- It lists the run's own cases and up to 100 of its children's, with those that block first. A child can be read by its id.
-- A running one is polled, so its replies are left out until it ends.
create function private.describe_run(r public.eval_runs) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_status text := private.eval_status(r);
  v_root public.eval_runs;
begin
  select * into v_root from public.eval_runs where id = coalesce(r.parent_id, r.id);
  return (
    with verdicts as (select * from private.judge_run(r)),
    children as (
      select c.id, row_number() over (order by lower(w.name), lower(a.name) nulls first, c.id) as position,
        jsonb_build_object('workspaceId', c.workspace_id, 'assistantId', c.assistant_id,
          'name', coalesce(a.name || coalesce(' (' || w.name || ')', ''), w.name)) as owner
      from public.eval_runs c left join public.assistants a on a.id = c.assistant_id
        left join public.workspaces w on w.id = coalesce(c.workspace_id, a.workspace_id)
      where c.tenant_id = r.tenant_id and c.parent_id = r.id),
    listed as (
      select v.*, position, owner from verdicts v left join children on id = run_id
      order by run_id <> r.id, verdict not in ('regression', 'error'), position, case_index limit r.case_count + 100),
    counts as (
      select run_id, jsonb_object_agg(verdict, n) as counts
      from (select run_id, verdict, count(*) as n from verdicts group by grouping sets ((run_id, verdict), (verdict))) counted
      group by run_id)
    select jsonb_build_object('id', r.id, 'status', v_status, 'prompt', v_root.body,
      'liveVersion', case when v_root.assistant_id is not null then (v_root.assistant ->> 'version')::integer
        when v_root.workspace_id is not null then v_root.workspace_version else v_root.tenant_version end,
      'isCurrent', private.is_current_run(v_root), 'repliesHold', private.is_current_run(v_root, p_draft_only => true),
      'createdAt', r.created_at,
      'counts', coalesce((select counts from counts where run_id is null), '{}'),
      'affected', (
        select coalesce(jsonb_agg(jsonb_build_object('id', id, 'owner', owner, 'counts', counts) order by position), '[]')
        from children join counts on run_id = id),
      'omittedCases', (select count(*) from verdicts) - (select count(*) from listed),
      'cases', (
        select coalesce(jsonb_agg(jsonb_build_object('verdict', verdict, 'owner', owner,
          'name', (select cases -> case_index -> 'name' from public.eval_runs where id = run_id),
          'live', case when v_status <> 'running' then private.describe_result(run_id, case_index, 'live') end,
          'draft', case when v_status <> 'running' then private.describe_result(run_id, case_index, 'draft') end)
          order by position nulls first, case_index), '[]')
        from listed)));
end $$;
