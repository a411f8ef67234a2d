-- An assistant is a third scope of prompt versions, golden sets and runs, and a run has a child for each set it affects.

alter table public.prompt_versions
  add column assistant_id uuid check (assistant_id is null or workspace_id is null),
  add column scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  drop constraint prompt_versions_tenant_id_workspace_id_number_key,
  add unique (scope_id, number),
  add foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade;
drop index public.prompts_have_one_live_version;
create unique index prompts_have_one_live_version on public.prompt_versions (scope_id) where is_live;
create index on public.prompt_versions (tenant_id, workspace_id);
create index on public.prompt_versions (tenant_id, assistant_id);

alter table public.eval_sets
  add column assistant_id uuid check (assistant_id is null or workspace_id is null),
  add column scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  add column case_count integer not null generated always as (jsonb_array_length(cases)) stored,
  add column byte_count integer not null generated always as (octet_length(cases::text)) stored,
  add column digest text not null generated always as (md5(cases::text)) stored,
  drop constraint eval_sets_tenant_id_workspace_id_key,
  add unique (scope_id),
  add foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade;
create index on public.eval_sets (tenant_id, workspace_id);
create index on public.eval_sets (tenant_id, assistant_id);

alter table public.eval_runs
  add column parent_id uuid,
  add column assistant_id uuid check (assistant_id is null or workspace_id is null),
  add column scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  add column case_count integer not null generated always as (jsonb_array_length(cases)) stored,
  add column digest text not null generated always as (md5(cases::text)) stored,
  add column assistant jsonb,
  alter column body drop not null,
  drop constraint eval_runs_cases_check;
alter table public.eval_runs
  add check (jsonb_array_length(cases) <= 50),
  add check ((parent_id is null) = (body is not null)),
  add foreign key (tenant_id, parent_id) references public.eval_runs (tenant_id, id) on delete cascade,
  add foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade;
create index on public.eval_runs (tenant_id, assistant_id);
create index on public.eval_runs (tenant_id, parent_id);

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.load_prompt(members, uuid);
drop function private.describe_live_prompt(uuid, uuid);
drop function public.publish_prompt(uuid, uuid, text, uuid, text, text, boolean, integer, text);
drop function private.find_blockers(uuid, uuid, text);
drop function public.get_eval_run(uuid, uuid, uuid, uuid);
drop function public.begin_eval_run(uuid, uuid, text, uuid, jsonb);
drop function private.judge_run(eval_runs);
drop function public.save_eval_set(uuid, uuid, jsonb, uuid, integer, text);
drop function public.get_eval_set(uuid, uuid, uuid);
drop function private.load_eval_set(uuid, uuid);
drop function public.roll_back_prompt(uuid, uuid, integer, uuid);
drop function public.list_prompt_versions(uuid, uuid, integer, uuid, integer);
drop function private.lock_prompts(uuid, uuid, uuid);
drop function private.live_prompt_number(uuid, uuid);

-- All that the server needs to ask a language model for a member.
create or replace function private.route_call(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_assistant_id uuid
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_grounding jsonb;
  v_own_model text;
begin
  if p_assistant_id is not null then
    select private.describe_grounding(a), a.model into v_grounding, v_own_model
    from private.require_assistant_in(p_member, p_workspace_id, p_assistant_id) a;
  end if;
  return jsonb_build_object(
    'role', p_member.role, 'workspaceId', p_workspace_id,
    'isRootTenant', (select is_root from public.tenants where id = p_member.tenant_id),
    'prompt', private.load_prompt(p_member, p_workspace_id, p_assistant_id),
    'assistant', v_grounding,
    'candidates', private.route_models(p_member, p_workspace_id, p_task,
      case when v_own_model is null then p_model end, p_environment, v_own_model));
end $$;

-- A version may become live or stop being so, and goes with its scope. Nothing else happens to it.
create or replace function private.keep_prompt_version() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'UPDATE' then
    -- A generated column has no new value yet.
    if to_jsonb(new) - 'is_live' - 'scope_id' = to_jsonb(old) - 'is_live' - 'scope_id' then return new; end if;
  elsif tg_op = 'DELETE' then
    if not exists (select from public.tenants where id = old.tenant_id and erasure_started_at is null)
      or (old.workspace_id is not null and not exists (select from public.workspaces where id = old.workspace_id))
      or (old.assistant_id is not null and not exists (select from public.assistants where id = old.assistant_id)) then
      return old;
    end if;
  end if;
  raise exception 'A prompt version cannot be changed or deleted.';
end $$;

create function private.describe_live_prompt(p_scope_id uuid) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object('id', id, 'number', number, 'body', body)
    from public.prompt_versions where scope_id = p_scope_id and is_live);
end $$;

-- All that a member's system prompt is made of. `versions` is what a reply records, and may be shown to the member.
create function private.load_prompt(p_member public.members, p_workspace_id uuid, p_assistant_id uuid default null) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_tenant jsonb := private.describe_live_prompt(p_member.tenant_id);
  v_workspace jsonb := private.describe_live_prompt(p_workspace_id);
  v_versions jsonb := jsonb_build_object(
    'tenant', coalesce(v_tenant -> 'number', '0'), 'workspace', coalesce(v_workspace -> 'number', '0'));
  v_assistant jsonb;
  v_name text;
begin
  if p_assistant_id is not null then
    select name, private.describe_live_prompt(id) into v_name, v_assistant
    from public.assistants where tenant_id = p_member.tenant_id and id = p_assistant_id;
    v_versions := v_versions || jsonb_build_object('assistant', coalesce(v_assistant -> 'number', '0'));
  end if;
  return (
    select jsonb_build_object('tenant', v_tenant, 'workspace', v_workspace, 'assistant', v_assistant, 'versions', v_versions,
      'isAssistantOnly', t.is_assistant_only, 'hasOwnName', v_name is not null or w.brand ?| '{name,assistantName}',
      'names', jsonb_build_object('brand', brand_name,
        'assistant', coalesce(v_name, nullif(coalesce(w.brand ->> 'assistantName', t.assistant_name), ''), brand_name),
        'member', p_member.name, 'workspace', w.name))
    from public.tenants t join public.workspaces w on w.tenant_id = t.id,
      lateral (select coalesce(w.brand ->> 'name', t.name) as brand_name) b
    where t.id = p_member.tenant_id and w.id = p_workspace_id);
end $$;

-- 0 when nothing is live.
create function private.live_prompt_number(p_scope_id uuid) returns integer
language sql stable set search_path = '' as $$
  select coalesce(max(number), 0) from public.prompt_versions where scope_id = p_scope_id and is_live;
$$;

-- Checks an admin and the scope that they name, and gives the scope's id.
create function private.require_scope(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_assistant_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  if p_assistant_id is not null and p_workspace_id is not null then
    perform private.refuse('invalid_request', 'Name a workspace or an assistant, but not both.', 'assistantId');
  elsif p_assistant_id is not null
    and not exists (select from public.assistants where tenant_id = p_tenant_id and id = p_assistant_id) then
    perform private.refuse('not_found', 'There is no such assistant.');
  end if;
  return coalesce(p_assistant_id, p_workspace_id, p_tenant_id);
end $$;

-- For the audit log, such as ' of the assistant Guide for Blue Harbour'.
create function private.name_prompt_scope(p_scope_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  return coalesce(
    (select ' of the assistant ' || name || private.name_scope(workspace_id) from public.assistants where id = p_scope_id),
    private.name_scope(p_scope_id));
end $$;

-- Changes to one tenant's prompts and golden sets are made one at a time, so that what a check saw still holds at the commit.
create function private.lock_prompts(p_tenant_id uuid, p_actor_id uuid) returns public.members
language plpgsql set search_path = '' as $$
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  return private.require_member(p_tenant_id, p_actor_id, 'admin');
end $$;

-- Newest first, a page at a time.
create function public.list_prompt_versions(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_workspace_id uuid default null, p_before integer default null,
  p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
begin
  return (
    with described as not materialized (
      select number, is_live, jsonb_build_object('version', number, 'prompt', body, 'author', author, 'note', note,
        'commit', commit_sha, 'dirty', is_dirty, 'createdAt', created_at) as entry
      from public.prompt_versions where scope_id = v_scope_id)
    select jsonb_build_object(
      'live', (select entry from described where is_live),
      'versions', (
        select coalesce(jsonb_agg(entry order by number desc), '[]')
        from (select * from described where p_before is null or number < p_before order by number desc limit p_limit) page)));
end $$;
grant execute on function public.list_prompt_versions to service_role;

-- Every version has been live, so no golden set stands in the way. Version 0 is no prompt.
create function public.roll_back_prompt(
  p_tenant_id uuid, p_actor_id uuid, p_number integer, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id);
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_version public.prompt_versions;
begin
  select * into v_version from public.prompt_versions where scope_id = v_scope_id and number = p_number;
  if not found and p_number <> 0 then
    perform private.refuse('not_found', format('There is no version %s.', p_number));
  end if;
  if private.live_prompt_number(v_scope_id) <> p_number then
    update public.prompt_versions set is_live = false where scope_id = v_scope_id and is_live;
    update public.prompt_versions set is_live = true where id = v_version.id;
    perform private.audit(p_tenant_id, v_actor.email, 'prompt.rolled_back',
      case p_number when 0 then 'no prompt' else 'version ' || p_number end || private.name_prompt_scope(v_scope_id));
  end if;
  return v_version.body;
end $$;
grant execute on function public.roll_back_prompt to service_role;

-- The tables in which one tenant can have very many rows, in the order in which they are erased, and how many rows to
-- delete at a time. A step is smaller where a row is large, or takes others with it.
create or replace function private.list_large_tables() returns table (table_name text, step integer)
language sql immutable set search_path = '' as $$
  values ('provider_keys', 500), ('api_tokens', 500), ('claim_relations', 500), ('claims', 500), ('claim_jobs', 500),
    ('summaries', 100), ('glossary_entries', 500), ('eval_results', 500), ('eval_runs', 10), ('prompt_versions', 500),
    ('brand_images', 20),
    ('usage_events', 2000), ('usage_days', 2000), ('usage_months', 2000), ('audit_events', 2000), ('alerts', 500),
    ('alert_causes', 2000), ('budgets', 500), ('departures', 2000), ('seat_counts', 2000), ('account_links', 2000),
    ('knowledge_passages', 1000), ('knowledge_segments', 2), ('knowledge_contents', 20), ('knowledge_sources', 50);
$$;

-- The copy has no knowledge bases, and its history starts with the instructions that are live.
create or replace function public.copy_assistant(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_workspace_id uuid default null, p_name text default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_original public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
  v_fields jsonb := (private.describe_assistant(v_original) - 'knowledgeBaseIds')
    || jsonb_build_object('name', coalesce(p_name, v_original.name));
  v_copy public.assistants := private.add_assistant(v_actor, p_workspace_id, v_fields);
begin
  perform private.audit_assistant(v_original, v_actor, 'assistant.copied', ' as ' || v_copy.name || private.name_scope(p_workspace_id));
  insert into public.assistant_pictures (tenant_id, assistant_id, png)
  select tenant_id, v_copy.id, png from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = p_id;
  -- Before the test cases, which would ask to be run first.
  perform private.publish_instructions(v_copy, v_actor, v_fields);
  insert into public.eval_sets (tenant_id, assistant_id, cases, revision)
  select tenant_id, v_copy.id, cases, 1 from public.eval_sets where tenant_id = p_tenant_id and assistant_id = p_id;
  return v_copy.id;
end $$;
grant execute on function public.copy_assistant to service_role;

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

create function public.save_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_cases jsonb, p_workspace_id uuid default null,
  p_base_revision integer default null, p_commit text default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id);
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_set jsonb := private.load_eval_set(p_tenant_id, v_scope_id);
begin
  if v_set -> 'cases' = p_cases then
    return v_set;
  elsif p_base_revision <> (v_set ->> 'revision')::integer then
    perform private.refuse('conflict', 'Someone else has changed the test cases. Look at them, then save again.');
  end if;
  insert into public.eval_sets as s (tenant_id, workspace_id, assistant_id, cases, revision, commit_sha)
  values (p_tenant_id, p_workspace_id, p_assistant_id, p_cases, 1, p_commit)
  on conflict (scope_id) do update set cases = p_cases, revision = s.revision + 1, commit_sha = p_commit;
  -- Dropping a case is a way past the gate, so it leaves a trace too.
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.cases_changed', format('%s %s%s (%s before)',
    jsonb_array_length(p_cases), case jsonb_array_length(p_cases) when 1 then 'case' else 'cases' end,
    private.name_prompt_scope(v_scope_id), jsonb_array_length(v_set -> 'cases')));
  return private.load_eval_set(p_tenant_id, v_scope_id);
end $$;
grant execute on function public.save_eval_set to service_role;

-- A run that has made no progress for this long has lost its job. An unfinished child shares its parent's fate.
create or replace function private.eval_status(r public.eval_runs) returns text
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
    assistant := jsonb_build_object('workspaceId', v_workspace_id, 'version', private.live_prompt_number(a.id),
      'name', a.name, 'model', a.model, 'sourcesOnly', a.is_sources_only, 'hideSources', a.hides_sources,
      'knowledgeBaseIds', array(select base_id from public.assistant_bases where tenant_id = a.tenant_id and assistant_id = a.id order by 1));
  end if;
  -- Only for the assistant's own draft. Some client's website changes every day, and the agency could never publish.
  if a.id = p_changed_id then
    assistant := assistant || jsonb_build_object('sources', (
      select md5(string_agg(s.id || ':' || s.live_revision, ',' order by s.id))
      from public.assistant_bases b join public.knowledge_sources s on s.base_id = b.base_id
      where b.tenant_id = a.tenant_id and b.assistant_id = a.id));
  end if;
  tenant_version := private.live_prompt_number(p_tenant_id);
  workspace_version := private.live_prompt_number(v_workspace_id);
end $$;

-- Whether a run that began now would have the same cases, in the same settings.
create or replace function private.is_current_run(r public.eval_runs) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if r.parent_id is not null then
    select * into r from public.eval_runs where id = r.parent_id;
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
    where (ran.digest, ran.tenant_version, ran.workspace_version, ran.assistant)
      is distinct from (saved.digest, s.tenant_version, s.workspace_version, s.assistant));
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
create or replace function private.describe_run(r public.eval_runs) returns jsonb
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
      'isCurrent', private.is_current_run(v_root), 'createdAt', r.created_at,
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

-- What one statement can copy and judge in good time.
create function private.is_too_much_to_run(p_sets bigint, p_cases bigint, p_bytes bigint) returns boolean
language sql immutable set search_path = '' as $$
  select coalesce(p_sets > 2000 or p_cases > 25000 or p_bytes > 50 * 1024 * 1024, false);
$$;

-- p_cases, which maps scopes' ids to cases, stands in for the saved sets of those scopes.
create function private.add_child_runs(r public.eval_runs, p_cases jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if (select private.is_too_much_to_run(count(*), sum(case_count), sum(byte_count))
    from private.list_affected_sets(r.tenant_id, r.scope_id)) then
    perform private.refuse('conflict', 'This prompt affects more test cases than one run can hold, which is 25,000 cases, '
      || '2,000 sets or 50 MB. Remove some, or publish with a reason for overriding them.');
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
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id);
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
create or replace function public.stop_eval_run(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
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
create or replace function public.load_eval_work(p_tenant_id uuid, p_id uuid) returns jsonb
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
create or replace function public.record_eval_result(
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
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id);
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

-- END functions. Below this line goes what needs them, such as triggers and policies.
