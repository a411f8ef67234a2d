-- Publishing a prompt, which its golden sets guard.

-- What stands in the way of this text, such as '2 regressions, 1 error', or null. Refuses a text that has not been run.
create function private.find_blockers(p_tenant_id uuid, p_scope_id uuid, p_body text) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_set jsonb := private.load_eval_set(p_tenant_id, p_scope_id);
  v_run public.eval_runs;
begin
  if v_set -> 'cases' = '[]' and v_set -> 'affectedCases' = '0' then return null; end if;
  if (select private.is_too_much_to_run(count(*), sum(case_count), sum(byte_count))
    from private.list_affected_sets(p_tenant_id, p_scope_id)) then
    return 'more cases than one run can hold';
  end if;
  for v_run in select * from public.eval_runs
    where tenant_id = p_tenant_id and parent_id is null and scope_id = p_scope_id and status = 'finished' and body = p_body
    order by created_at desc
  loop
    continue when not private.is_current_run(v_run);
    return (
      select string_agg(format('%s %s%s', n, verdict, case when n > 1 then 's' end), ', ' order by verdict desc)
      from (select verdict, count(*) as n from private.judge_run(v_run) where verdict in ('regression', 'error') group by 1) counted);
  end loop;
  perform private.refuse('eval_required', 'Run the test cases on this text before publishing it.'
    || case when v_set -> 'cases' = '[]' then ' It has none of its own, but it affects workspaces or assistants that do.' else '' end);
end $$;

create function public.publish_prompt(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_note text default '',
  p_commit text default null, p_is_dirty boolean default false, p_base_number integer default null,
  p_override_reason text default null, p_assistant_id uuid default null
) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_live integer := private.live_prompt_number(v_scope_id);
  v_blockers text;
  v_number integer;
  v_name text;
begin
  if p_base_number <> v_live then
    perform private.refuse('conflict', format('Version %s went live in the meantime. Look at it before you replace it.', v_live));
  end if;
  v_blockers := private.find_blockers(p_tenant_id, v_scope_id, p_body);
  if v_blockers is not null and coalesce(trim(p_override_reason), '') = '' then
    perform private.refuse('eval_failed', format('The test cases block this text: %s. Fix it, or override with a reason.', v_blockers));
  end if;

  update public.prompt_versions set is_live = false where scope_id = v_scope_id and is_live;
  insert into public.prompt_versions (tenant_id, workspace_id, assistant_id, number, body, author, note, commit_sha, is_dirty, is_live)
  select p_tenant_id, p_workspace_id, p_assistant_id, coalesce(max(number), 0) + 1,
    p_body, v_actor.email, p_note, p_commit, p_is_dirty, true
  from public.prompt_versions where scope_id = v_scope_id
  returning number into v_number;

  v_name := 'version ' || v_number || private.name_prompt_scope(v_scope_id);
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.published', v_name);
  if v_blockers is not null then
    perform private.audit(p_tenant_id, v_actor.email, 'prompt.overridden', format('%s (%s): %s', v_name, v_blockers, p_override_reason));
  end if;
  return v_number;
end $$;
grant execute on function public.publish_prompt to service_role;
