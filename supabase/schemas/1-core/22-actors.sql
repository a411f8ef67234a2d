-- Who the actor of a server call is. A function that acts for someone starts with one of these checks.

-- The workspace on whose site the request arrived. Null on the agency's own hosts, and in jobs. The server names it in a
-- header of every call, so that no function can be called for a client's site and forget it.
create function private.site_id() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  return nullif(current_setting('request.headers', true), '')::json ->> 'x-site-workspace';
end $$;

-- Whether the site that the request arrived on serves this workspace.
create function private.is_on_site(p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.site_id() is null or private.site_id() is not distinct from p_workspace_id;
end $$;

-- On a client's site the actor comes back as a plain member of that workspace, whatever they are elsewhere.
create function private.require_member(p_tenant_id uuid, p_member_id uuid, p_role text default 'member')
returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_site_id uuid := private.site_id();
  v_member public.members;
begin
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
  if v_site_id is not null then
    if not private.has_place(v_member, v_site_id) then
      perform private.refuse('unauthenticated', 'Sign in to continue.');
    end if;
    v_member.role := 'member';
    v_member.workspace_id := v_site_id;
  end if;
  if (p_role = 'admin' and v_member.role = 'member') or (p_role = 'owner' and v_member.role <> 'owner') then
    perform private.refuse('forbidden', format('Only an %s can do this.', p_role));
  end if;
  return v_member;
end $$;

-- Refuses a session that has ended, is of another site, or still owes a step of signing in. It says nothing of tenants,
-- so it is enough only to stop what the member has begun.
create function public.check_session(p_member_id uuid, p_session_id uuid) returns void
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_live_session(p_member_id, p_session_id);
  perform private.refuse_owed_step(private.find_owed_step(p_member_id, p_session_id));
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

-- Admins have a place in every workspace.
create function private.has_place(p_member public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  -- Two statements, since PostgreSQL would plan a single one afresh for each call.
  if exists (select from public.workspace_members where member_id = p_member.id and workspace_id = p_workspace_id) then
    return true;
  end if;
  return p_member.role <> 'member'
    and exists (select from public.workspaces where tenant_id = p_member.tenant_id and id = p_workspace_id);
end $$;

-- In the chat, a widget's visitor stands in as a plain member of one workspace, with no address: see private.require_chatter.
create function private.is_visitor(p_member public.members) returns boolean
language plpgsql immutable set search_path = '' as $$
begin
  return p_member.id is not null and p_member.email is null;
end $$;

-- For an actor that require_member or require_chatter gave, who therefore has a place on the site.
create function private.may_use_workspace(p_member public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if private.site_id() is not null then
    return private.is_on_site(p_workspace_id);
  elsif private.is_visitor(p_member) then
    return p_member.workspace_id is not distinct from p_workspace_id;
  end if;
  return private.has_place(p_member, p_workspace_id);
end $$;

create function private.require_workspace(p_member public.members, p_workspace_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not private.may_use_workspace(p_member, p_workspace_id) then
    perform private.refuse('forbidden', 'You are not in this workspace.', p_phrase => 'errors.notInWorkspace');
  end if;
end $$;

-- An admin who acts on the tenant or, with p_workspace_id, on one of its workspaces.
create function private.require_admin_of(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.');
  end if;
  return v_actor;
end $$;

-- The workspace that the member manages, if this site serves it.
create function private.find_managed_workspace(p_member_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  return (select workspace_id from public.workspace_members
    where member_id = p_member_id and is_manager and private.is_on_site(workspace_id));
end $$;

-- An admin, or the manager of this workspace.
create function private.require_manager(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
begin
  if v_member.role = 'member' and (private.find_managed_workspace(p_member_id) = p_workspace_id) is not true then
    perform private.refuse('forbidden', 'Only an admin, or the manager of this workspace, can do this.');
  end if;
  return v_member;
end $$;

-- The role by which the app knows a member.
create function private.name_role(p_member public.members) returns text
language plpgsql stable set search_path = '' as $$
begin
  return case when private.find_managed_workspace(p_member.id) is null then p_member.role else 'manager' end;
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

create function private.describe_member(m public.members) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'email', m.email, 'name', m.name, 'role', private.name_role(m),
    'workspaceId', m.workspace_id, 'managedWorkspaceId', private.find_managed_workspace(m.id),
    'language', m.language, 'isPreview', private.is_previewing(m.id));
end $$;

create function public.get_signed_in_member(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_member(private.require_session(p_tenant_id, p_member_id, p_session_id));
$$;
grant execute on function public.get_signed_in_member to service_role;
