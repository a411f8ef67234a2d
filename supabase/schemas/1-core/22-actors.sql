-- Who the actor of a server call is. A function that acts for someone starts with one of these checks.

create function private.require_member(p_tenant_id uuid, p_member_id uuid, p_role text default 'member')
returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  elsif (p_role = 'admin' and v_member.role = 'member') or (p_role = 'owner' and v_member.role <> 'owner') then
    perform private.refuse('forbidden', format('Only an %s can do this.', p_role));
  end if;
  return v_member;
end $$;

-- Refuses a session that has ended. It says nothing of tenants, so it is enough only to stop what the member has begun.
create function public.check_session(p_member_id uuid, p_session_id uuid) returns void
language plpgsql stable security definer set search_path = '' as $$
begin
  if not exists (select from auth.sessions where id = p_session_id and user_id = p_member_id) then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
end $$;
grant execute on function public.check_session to service_role;

create function private.require_session(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
begin
  perform public.check_session(p_member_id, p_session_id);
  return private.require_member(p_tenant_id, p_member_id);
end $$;

create function private.require_operator(p_actor_id uuid) returns public.members
language sql stable set search_path = '' as $$
  select private.require_member((select id from public.tenants where is_root), p_actor_id, 'admin');
$$;

create function private.require_workspace(p_member public.members, p_workspace_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  -- Two statements, since PostgreSQL would plan a single one afresh for each call.
  if exists (select from public.workspace_members where member_id = p_member.id and workspace_id = p_workspace_id) then
    return;
  end if;
  if p_member.role = 'member'
    or not exists (select from public.workspaces where tenant_id = p_member.tenant_id and id = p_workspace_id) then
    perform private.refuse('forbidden', 'You are not in this workspace.');
  end if;
end $$;

-- Whatever spends money asks here, since a server's host cache can be seconds behind.
create function private.require_active(p_tenant_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.tenants
    where id = p_tenant_id and suspension_reason is null and erasure_started_at is null) then
    perform private.refuse('tenant_suspended', 'This site is suspended.');
  end if;
end $$;

-- For spending that does not pass through private.route_models, such as a key check.
create function public.require_active_tenant(p_tenant_id uuid) returns void
language sql stable security definer set search_path = '' as $$ select private.require_active(p_tenant_id); $$;
grant execute on function public.require_active_tenant to service_role;

create function public.get_signed_in_member(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', id, 'email', email, 'name', name, 'role', role, 'workspaceId', workspace_id)
  from private.require_session(p_tenant_id, p_member_id, p_session_id);
$$;
grant execute on function public.get_signed_in_member to service_role;
