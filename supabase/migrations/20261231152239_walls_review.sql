alter table private.vector_sets add column failed_at timestamptz;

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.lock_prompts(uuid, uuid);
drop function private.route_models(members, uuid, text, text, jsonb, text);

-- Whatever changes a key locks the tenant first, because private.notice_key_change goes on to lock its knowledge bases.
create or replace function public.delete_provider_key(p_tenant_id uuid, p_actor_id uuid, p_key_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_key public.provider_keys := private.require_key(v_actor, p_key_id);
begin
  delete from public.provider_keys where id = v_key.id;
  perform private.audit_key(v_key, v_actor.email, 'key.deleted');
end $$;
grant execute on function public.delete_provider_key to service_role;

create or replace function public.update_provider_key(
  p_tenant_id uuid, p_actor_id uuid, p_key_id uuid, p_is_active boolean default null, p_key_name text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_key public.provider_keys := private.require_key(v_actor, p_key_id);
begin
  update public.provider_keys set is_active = coalesce(p_is_active, is_active), key_name = coalesce(p_key_name, key_name)
  where id = v_key.id returning * into v_key;
  perform private.audit_key(v_key, v_actor.email,
    case p_is_active when true then 'key.enabled' when false then 'key.disabled' else 'key.renamed' end);
  return to_jsonb(v_key) - 'secret_id';
end $$;
grant execute on function public.update_provider_key to service_role;

-- The same, as if the member had no key of their own.
create function private.load_shared_routing(p_member public.members, p_workspace_id uuid, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return private.load_routing(p_member, p_workspace_id, p_environment)
    || jsonb_build_object('payers', private.find_payers(private.nobody(p_member.tenant_id), p_workspace_id, p_environment));
end $$;

-- The models to try, in order, each with its sealed key; or a refusal. p_default is a model of the admin's choosing that
-- takes the default's place, whether or not members are offered it. With p_is_confidential the member's own keys are
-- passed over, since a provider shows a key's owner what was sent on it.
create function private.route_models(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_default text,
  p_is_confidential boolean
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- Whichever model is the default, as the server's ASSISTANT_MODEL.
  c_assistant constant text := 'model/assistant';
  v_routing jsonb := case when p_is_confidential then private.load_shared_routing(p_member, p_workspace_id, p_environment)
    else private.load_routing(p_member, p_workspace_id, p_environment) end;
  v_allowed jsonb := v_routing -> 'allowed';
  v_is_assistant_only boolean := v_routing -> 'isAssistantOnly';
  v_default text := coalesce(p_default, private.choose_default_model(v_routing, p_task));
  v_listed text := (select value ->> 'model' from jsonb_array_elements(v_allowed) where value ->> 'id' = p_model);
  v_unlisted text := case when v_listed is null then nullif(p_model, c_assistant) end;
  v_model text := coalesce(v_listed, v_unlisted, v_default);
  v_candidates jsonb;
begin
  perform private.require_active(p_member.tenant_id);
  -- A member must name a model by its id: if its real name worked too, guessing would show what a display name hides.
  if (v_unlisted is not null and (not private.is_listed(v_allowed, v_model) or (p_member.role = 'member' and v_allowed <> '[]')))
    or (v_is_assistant_only and p_model = v_model) then
    perform private.refuse('model_not_allowed', 'This model is not offered here. '
      || case when v_is_assistant_only then 'Reload the page.' else 'Choose another.' end, 'model');
  end if;

  -- Fallbacks stand in for a model of the admin's choosing that has lost its key, but not for one a member thought up.
  if private.why_unpaid(v_routing, v_model) is null or v_allowed <> '[]' or v_model is not distinct from v_default then
    select jsonb_agg(private.describe_candidate(v_routing, model, case
      when v_is_assistant_only then coalesce(p_model, c_assistant)
      when v_allowed = '[]' then model
      else (select value ->> 'id' from jsonb_array_elements(v_allowed) where value ->> 'model' = model) end) order by n)
    into v_candidates
    from (
      select model, min(n) as n
      from jsonb_array_elements_text(jsonb_build_array(v_model) || (v_routing -> 'fallbacks')) with ordinality as c(model, n)
      where model is not null and private.why_unpaid(v_routing, model) is null
      group by model) chain;
  end if;
  if v_candidates is null then
    if p_is_confidential and private.find_payers(p_member, p_workspace_id, p_environment) <> v_routing -> 'payers' then
      perform private.refuse('no_provider_key',
        'This assistant cannot use your personal key. Choose another model, or ask an administrator to add a key.', 'model');
    end if;
    perform private.refuse_unpaid(p_member, v_routing, v_model);
  end if;
  return v_candidates;
end $$;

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
      case when v_own_model is null then p_model end, p_environment, v_own_model,
      p_member.role = 'member' and v_grounding -> 'hideSources' = 'true'));
end $$;

-- Adds events to the totals or, with a sign of -1, takes them out. Rows are locked in one order, so that two settlements
-- cannot deadlock.
create or replace function private.add_to_totals(p_events public.usage_events[], p_sign integer) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.usage_months as t (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
  select tenant_id, date_trunc('month', created_at at time zone 'utc')::date, scope, subject_id, private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0)
  from unnest(p_events),
    lateral (values ('tenant', tenant_id), ('workspace', workspace_id), ('member', member_id)) s(scope, subject_id)
  where subject_id is not null
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, month, scope, subject_id, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd;

  insert into public.usage_days as t (tenant_id, dimension, day, subject, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd)
  select tenant_id, dimension, (created_at at time zone 'utc')::date, coalesce(subject, ''), private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0),
    p_sign * count(*) filter (where is_estimate), p_sign * sum(cache_saving_usd)
  from unnest(p_events), lateral (values
    ('total', ''), ('model', model), ('workspace', workspace_id::text), ('member', member_id::text), ('key', key_id::text),
    ('purpose', purpose),
    ('workspace_model', concat(case when not private.is_paid_by_client(key_scope, key_id) then workspace_id end, '/',
      case purpose when 'knowledge' then 'Search by meaning' else model end))
  ) d(dimension, subject)
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
end $$;

-- How a client's copy names a model. One that is off the list may once have had a display name, so it is not named.
-- A line without a slash, such as 'Search by meaning', names no model.
create or replace function private.name_model_for_client(p_tenant_id uuid, p_model text) returns text
language sql stable set search_path = '' as $$
  select case when t.is_assistant_only then 'Usage'
    when coalesce(s.allowed_models, '[]') = '[]' or p_model not like '%/%' then p_model else coalesce((
    select coalesce(nullif(a ->> 'displayName', ''), p_model) from jsonb_array_elements(s.allowed_models) a
    where a ->> 'model' = p_model limit 1), 'Other models') end
  from public.tenants t left join public.model_settings s on s.tenant_id = t.id where t.id = p_tenant_id;
$$;

-- Every version has been live, so no golden set stands in the way. Version 0 is no prompt.
create or replace function public.roll_back_prompt(
  p_tenant_id uuid, p_actor_id uuid, p_number integer, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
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

create or replace function public.save_eval_set(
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

-- p_cases, which maps scopes' ids to cases, stands in for the saved sets of those scopes.
create or replace function private.add_child_runs(r public.eval_runs, p_cases jsonb) returns void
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
create or replace function public.begin_eval_run(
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

-- All that decides the replies to a scope's cases, but for the draft. p_changed_id is the scope that the draft is for.
-- An assistant of the whole agency is asked in the workspace whose prompt is changing, or else in the default one.
create or replace function private.read_setting(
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

create or replace function public.publish_prompt(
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

-- Routes a call as begin_call would if p_fields were saved. They are saved and then taken back, so that the wall between
-- clients and the choice of a model have one definition each.
create or replace function public.begin_assistant_trial(
  p_tenant_id uuid, p_actor_id uuid, p_assistant_id uuid, p_fields jsonb, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_route jsonb;
begin
  perform private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  perform private.set_assistant_fields(private.find_tenant_assistant(p_tenant_id, p_assistant_id), p_fields);
  v_route := public.begin_call(p_tenant_id, p_actor_id, p_environment, 'chat', p_assistant_id => p_assistant_id);
  raise sqlstate 'UNDO0';
exception when sqlstate 'UNDO0' then
  return v_route;
end $$;
grant execute on function public.begin_assistant_trial to service_role;

-- A client's assistant takes a place at that client, and the agency's a place in any workspace. Someone whose current
-- workspace is not one of theirs has been taken out of them all.
create function private.may_use_assistant(p_member public.members, a public.assistants) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.may_use_workspace(p_member, coalesce(a.workspace_id, p_member.workspace_id));
end $$;

-- A row of nulls if there is no such assistant, or the member may not use it on this site.
create or replace function private.find_usable_assistant(p_member public.members, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
begin
  return (select a from public.assistants a where tenant_id = p_member.tenant_id and id = p_id and private.may_use_assistant(p_member, a));
end $$;

-- Those that answer in p_workspace_id or, without it, all that the member may use on this site. First come those of the
-- workspace (by default, the member's current one), then the agency's and then other clients', each by name.
create or replace function public.list_offered_assistants(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_listed constant integer := 1000;
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
begin
  if p_workspace_id is not null then
    perform private.require_workspace(v_member, p_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(private.describe_card(a) order by place), '[]') from (
      select a, row_number() over (order by
        case when workspace_id = coalesce(p_workspace_id, v_member.workspace_id) then 1 when workspace_id is null then 2 else 3 end,
        lower(name), id) as place
      from public.assistants a
      where tenant_id = p_tenant_id and case when p_workspace_id is null then private.may_use_assistant(v_member, a)
        else workspace_id is null or workspace_id = p_workspace_id end
      order by place limit c_max_listed) offered);
end $$;
grant execute on function public.list_offered_assistants to service_role;

-- The model of the client's own key, else of the agency's. A base keeps to the model that it has paid for, if it can. Until
-- it has one it tries each in turn, since a key that chats may be unable to embed.
create or replace function private.find_automatic_embedder(p_tenant_id uuid, p_workspace_id uuid, p_base_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  return (
    select known.model from public.provider_keys k
    join unnest(array['openai/text-embedding-3-small', 'gemini/gemini-embedding-001', 'mistral/mistral-embed',
      'cohere/embed-v4.0', 'bedrock/amazon.titan-embed-text-v2:0', 'openrouter/openai/text-embedding-3-small']) known(model)
      on split_part(known.model, '/', 1) = k.provider
    left join private.vector_sets s on s.base_id = p_base_id and s.model = known.model
    where k.tenant_id = p_tenant_id and k.is_active and (k.scope = 'tenant' or k.workspace_id = p_workspace_id)
    order by k.scope = 'tenant', s.dimensions is null, case when s.dimensions is null then s.failed_at end nulls first,
      k.status in ('invalid', 'no_credit', 'restricted', 'unreadable'), k.created_at
    limit 1);
end $$;

-- The model with its sealed key, or null if nobody would pay. A personal key never pays, and the operator's pays only for
-- the model that an admin chose. The agency's allow-list is about what members may pick, so it has no say.
create or replace function private.route_embedder(
  p_spender public.members, p_workspace_id uuid, p_model text, p_choice text, p_environment jsonb
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_routing jsonb := private.load_shared_routing(p_spender, p_workspace_id, p_environment);
begin
  if p_model <> p_choice then
    v_routing := v_routing || '{"platformRefusal": "no_provider_key"}';
  end if;
  return case when private.why_unpaid(v_routing, p_model) is null then private.describe_candidate(v_routing, p_model, null) end;
end $$;

create or replace function public.set_embedding_model(p_tenant_id uuid, p_actor_id uuid, p_model text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  insert into public.model_settings (tenant_id, embedding_model) values (p_tenant_id, p_model)
  on conflict (tenant_id) do update set embedding_model = p_model;
  perform private.review_embedders(p_tenant_id);
  if p_model = 'off' then
    update private.vector_sets set model = null where tenant_id = p_tenant_id;
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'knowledge.embedder_changed', p_model);
end $$;
grant execute on function public.set_embedding_model to service_role;

create or replace function public.pause_embedding(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_problem text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = p_problem, failed_at = now() where id = p_set_id and base_id = v_base_id;
end $$;
grant execute on function public.pause_embedding to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
