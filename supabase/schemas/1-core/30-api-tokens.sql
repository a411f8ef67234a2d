-- API tokens. Each acts as one member in one workspace, and goes when either does.

create table public.api_tokens (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  member_id uuid not null,
  workspace_id uuid not null,
  name text not null check (length(name) between 1 and 60),
  -- 'models' opens /v1, and 'prompts' the prompt routes. The latter is an admin's, and is kept in the default workspace.
  purpose text not null default 'models' check (purpose in ('models', 'prompts')),
  token_hash text not null unique,
  hint text not null check (length(hint) = 4),
  expires_at timestamptz,
  last_used_at timestamptz,
  created_at timestamptz not null default now(),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.api_tokens (tenant_id, member_id);
create index on public.api_tokens (tenant_id, workspace_id);
create index on public.api_tokens (tenant_id, created_at, id);
-- No policy: a row holds the hash, so members read through list_api_tokens.
alter table public.api_tokens enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns) values
  ('member', 'api_tokens', 'member_id = $2', '{token_hash}'),
  ('tenant', 'api_tokens', 'true', '{token_hash}');

-- The tenant's longest lifetime also cuts short the tokens that were made before it was set. Null is never.
create function private.token_expiry(t public.api_tokens) returns timestamptz
language plpgsql stable set search_path = '' as $$
begin
  return least(t.expires_at, t.created_at + (select make_interval(days => max_token_days) from public.tenants where id = t.tenant_id));
end $$;

create function private.require_api(p_member public.members) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_feature(p_member.tenant_id, 'api', p_member.role);
  if p_member.role = 'member' and not (select allow_member_tokens from public.tenants where id = p_member.tenant_id) then
    perform private.refuse('forbidden', 'An administrator has turned the API off for members.',
      p_phrase => 'api.errors.turnedOff');
  end if;
end $$;

-- Its lookups keep their plans even when list_api_tokens, which plans each call afresh, calls it for every row.
create function private.describe_api_token(t public.api_tokens) returns jsonb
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
    perform private.refuse('invalid_request', format('A token can last up to %s days here.', v_max_days), 'expiresInDays',
      p_phrase => 'api.errors.lastsTooLong', p_values => jsonb_build_object('days', v_max_days));
  end if;
  -- Parallel requests take turns, or each would count the same tokens.
  perform from public.members where id = p_actor_id for no key update;
  if (select count(*) from public.api_tokens where tenant_id = p_tenant_id and member_id = p_actor_id) >= 50 then
    perform private.refuse('conflict', 'You have 50 API tokens, which is the limit. Revoke one first.',
      p_phrase => 'api.errors.tooMany');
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

-- A member's own tokens; for an admin, all of the tenant's. p_whose is 'mine' or 'others'. The newest come first, and
-- p_after is the [createdAt, id] of the last one on the page before. Without p_limit, all come at once.
create function public.list_api_tokens(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default null, p_after jsonb default null, p_search text default '',
  p_whose text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_site_id uuid := private.site_id();
begin
  return (
    select coalesce(jsonb_agg(private.describe_api_token(t) order by t.created_at desc, t.id desc), '[]') from (
      select * from public.api_tokens
      where tenant_id = p_tenant_id and (member_id = p_actor_id or v_actor.role <> 'member')
        and (v_site_id is null or workspace_id = v_site_id)
        and case p_whose when 'mine' then member_id = p_actor_id when 'others' then member_id <> p_actor_id else true end
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
        and (p_search = '' or strpos(private.fold(name || ' ' || hint), (select private.fold(p_search))) > 0
          or member_id in (
          select id from public.members where tenant_id = p_tenant_id and strpos(email, lower(p_search)) > 0))
      order by created_at desc, id desc limit p_limit) t);
end $$;
grant execute on function public.list_api_tokens to service_role;

create function public.revoke_api_token(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_token public.api_tokens;
begin
  delete from public.api_tokens
  where tenant_id = p_tenant_id and id = p_id and (member_id = p_actor_id or v_actor.role <> 'member')
    and private.is_on_site(workspace_id)
  returning * into v_token;
  if not found then
    perform private.refuse('not_found', 'There is no such token.');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'token.revoked', format('%s (ending %s)', v_token.name, v_token.hint));
end $$;
grant execute on function public.revoke_api_token to service_role;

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
