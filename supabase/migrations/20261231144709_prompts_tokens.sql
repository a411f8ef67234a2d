-- A token opens either /v1 or the prompt routes. Those that exist go on opening /v1.

alter table public.api_tokens add column purpose text not null default 'models' check (purpose in ('models', 'prompts'));

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function public.check_api_caller(uuid, text, uuid, uuid);
drop function public.create_api_token(uuid, uuid, text, text, text, uuid, integer);

-- Its lookups keep their plans even when list_api_tokens, which plans each call afresh, calls it for every row.
create or replace function private.describe_api_token(t public.api_tokens) returns jsonb
language plpgsql stable set search_path = '' set plan_cache_mode = auto as $$
declare
  v_expiry timestamptz := private.token_expiry(t);
begin
  return jsonb_build_object(
    'id', t.id, 'name', t.name, 'purpose', t.purpose, 'hint', t.hint, 'memberId', t.member_id, 'workspaceId', t.workspace_id,
    'memberEmail', (select email from public.members where id = t.member_id),
    'workspaceName', (select name from public.workspaces where id = t.workspace_id),
    'expiresAt', v_expiry, 'isExpired', coalesce(v_expiry <= now(), false),
    'lastUsedAt', t.last_used_at, 'createdAt', t.created_at);
end $$;

create function public.create_api_token(
  p_tenant_id uuid, p_actor_id uuid, p_name text, p_token_hash text, p_hint text,
  p_workspace_id uuid default null, p_days integer default null, p_purpose text default 'models'
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_actor.workspace_id);
  v_max_days integer := (select max_token_days from public.tenants where id = p_tenant_id);
  v_token public.api_tokens;
begin
  if p_purpose = 'prompts' then
    perform private.require_member(p_tenant_id, p_actor_id, 'admin');
    if p_workspace_id is not null then
      perform private.refuse('invalid_request', 'A token for prompts cannot be kept to one workspace.', 'workspaceId');
    end if;
    v_workspace_id := (select id from public.workspaces where tenant_id = p_tenant_id and is_default);
  end if;
  perform private.require_api(v_actor);
  perform private.require_workspace(v_actor, v_workspace_id);
  perform private.refuse_preview(p_actor_id);
  if p_days > v_max_days then
    perform private.refuse('invalid_request', format('A token can last up to %s days here.', v_max_days), 'expiresInDays');
  end if;
  -- Parallel requests take turns, or each would count the same tokens.
  perform from public.members where id = p_actor_id for no key update;
  if (select count(*) from public.api_tokens where tenant_id = p_tenant_id and member_id = p_actor_id) >= 50 then
    perform private.refuse('conflict', 'You have 50 API tokens, which is the limit. Revoke one first.');
  end if;
  insert into public.api_tokens (tenant_id, member_id, workspace_id, name, purpose, token_hash, hint, expires_at)
  values (p_tenant_id, p_actor_id, v_workspace_id, p_name, p_purpose, p_token_hash, p_hint,
    now() + make_interval(days => coalesce(p_days, v_max_days)))
  returning * into v_token;
  perform private.audit(p_tenant_id, v_actor.email, 'token.created',
    format('%s (ending %s)%s', p_name, p_hint, case p_purpose when 'prompts' then ', which can publish prompts' end));
  return private.describe_api_token(v_token);
end $$;
grant execute on function public.create_api_token to service_role;

-- The one door for API tokens. Every request to /v1 passes here, with a token's hash or else with a session.
create function public.check_api_caller(
  p_tenant_id uuid, p_token_hash text default null, p_member_id uuid default null, p_session_id uuid default null,
  p_purpose text default 'models'
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_token public.api_tokens;
  v_member public.members;
begin
  if p_token_hash is null then
    v_member := private.require_session(p_tenant_id, p_member_id, p_session_id);
  else
    select * into v_token from public.api_tokens
    where tenant_id = p_tenant_id and token_hash = p_token_hash and private.is_on_site(workspace_id);
    if not found then
      perform private.refuse('unauthenticated', 'This API token is wrong, revoked, or belongs to another site.');
    elsif private.token_expiry(v_token) <= now() then
      perform private.refuse('unauthenticated', 'This API token has expired. Make a new one in Settings → API.');
    elsif v_token.purpose <> p_purpose then
      perform private.refuse('forbidden',
        format('This API token is for %s. Make one for %s in Settings → API.', v_token.purpose, p_purpose));
    end if;
    v_member := private.require_member(p_tenant_id, v_token.member_id, case p_purpose when 'prompts' then 'admin' else 'member' end);
    perform private.require_workspace(v_member, v_token.workspace_id);
  end if;
  perform private.require_active(p_tenant_id);
  perform private.require_api(v_member);

  -- Once a minute, so that parallel calls do not queue for the row.
  update public.api_tokens set last_used_at = now()
  where id = v_token.id and (last_used_at is null or last_used_at < now() - interval '1 minute');
  return jsonb_build_object('memberId', v_member.id, 'credentialId', coalesce(v_token.id, p_session_id),
    'workspaceId', coalesce(v_token.workspace_id, v_member.workspace_id));
end $$;
grant execute on function public.check_api_caller to service_role;

create function public.list_prompt_scopes(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'workspaces', array(
      select jsonb_build_object('id', id, 'name', name) from public.workspaces where tenant_id = p_tenant_id order by lower(name), id),
    'assistants', array(
      select jsonb_build_object('id', id, 'name', name, 'workspaceId', workspace_id)
      from public.assistants where tenant_id = p_tenant_id order by lower(name), id));
end $$;
grant execute on function public.list_prompt_scopes to service_role;

-- A manager looks after p_workspace_id, which may be left out for someone who is in only one.
create or replace function public.set_member_role(
  p_tenant_id uuid, p_actor_id uuid, p_member_id uuid, p_role text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members :=
    private.lock_tenant_as(p_tenant_id, p_actor_id, case p_role when 'owner' then 'owner' else 'admin' end);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
  v_old_role text := private.name_role(v_member);
  v_places uuid[] := array(select workspace_id from public.workspace_members where member_id = p_member_id);
  v_managed_id uuid;
begin
  if p_role = 'manager' then
    v_managed_id := coalesce(p_workspace_id, case when cardinality(v_places) = 1 then v_places[1] end);
    if (v_managed_id = any (v_places)) is not true then
      perform private.refuse('invalid_request', 'Say which of their workspaces they should manage.', 'workspaceId');
    end if;
  end if;
  if v_old_role = p_role and v_managed_id is not distinct from private.find_managed_workspace(p_member_id) then
    return;
  end if;
  update public.members set role = replace(p_role, 'manager', 'member') where id = p_member_id;
  update public.workspace_members set is_manager = false where member_id = p_member_id and is_manager;
  update public.workspace_members set is_manager = true where member_id = p_member_id and workspace_id = v_managed_id;
  perform private.count_seats(p_tenant_id, id) from unnest(v_places) id;
  -- A link that they kept would hand the lost role back.
  delete from public.invitations
  where invited_by = p_member_id and (p_role in ('member', 'manager') or (p_role = 'admin' and role = 'owner'));
  if p_role in ('member', 'manager') then
    delete from public.key_links where created_by = p_member_id;
    delete from public.api_tokens where tenant_id = p_tenant_id and member_id = p_member_id and purpose = 'prompts';
    perform private.settle_member(p_member_id);
  else
    -- A client may have seen the tokens of these sessions, and Supabase Auth would still take them.
    delete from auth.sessions where id in (select session_id from public.client_sessions where member_id = p_member_id);
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.role_changed',
    format('%s from %s to %s%s', v_member.email, v_old_role, p_role, private.name_scope(v_managed_id)));
end $$;
grant execute on function public.set_member_role to service_role;

-- What one statement can copy and judge in good time.
create or replace function private.is_too_much_to_run(p_sets bigint, p_cases bigint, p_bytes bigint) returns boolean
language sql immutable set search_path = '' as $$
  select coalesce(p_sets > 2000 or p_cases > 25000 or p_bytes > 20 * 1024 * 1024, false);
$$;

-- p_cases, which maps scopes' ids to cases, stands in for the saved sets of those scopes.
create or replace function private.add_child_runs(r public.eval_runs, p_cases jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if (select private.is_too_much_to_run(count(*), sum(case_count), sum(byte_count))
    from private.list_affected_sets(r.tenant_id, r.scope_id)) then
    perform private.refuse('conflict', 'This prompt affects more test cases than one run can hold, which is 25,000 cases, '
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

-- Routes a call as begin_call would if p_fields were saved. They are saved and then taken back, so that the wall between
-- clients and the choice of a model have one definition each.
create function public.begin_assistant_trial(
  p_tenant_id uuid, p_actor_id uuid, p_assistant_id uuid, p_fields jsonb, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_route jsonb;
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  perform private.set_assistant_fields(private.find_tenant_assistant(p_tenant_id, p_assistant_id), p_fields);
  v_route := public.begin_call(p_tenant_id, p_actor_id, p_environment, 'chat', p_assistant_id => p_assistant_id);
  raise sqlstate 'UNDO0';
exception when sqlstate 'UNDO0' then
  return v_route;
end $$;
grant execute on function public.begin_assistant_trial to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
