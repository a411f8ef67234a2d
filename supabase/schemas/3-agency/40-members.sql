-- Members' roles, names and removal.

-- Changes to a tenant's people are made one at a time, so each sees what the one before it left, the actor's own role included.
create function private.lock_tenant_as(p_tenant_id uuid, p_actor_id uuid, p_role text) returns public.members
language plpgsql set search_path = '' as $$
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  return private.require_member(p_tenant_id, p_actor_id, p_role);
end $$;

-- A trigger, so that it holds however a member goes. The lock makes the second of two departures see the first. A
-- tenant that is itself being deleted is not found, and needs no owner.
create function private.keep_an_owner() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform from public.tenants where id = old.tenant_id for no key update;
  if found and not exists (select from public.members where tenant_id = old.tenant_id and role = 'owner') then
    perform private.refuse('conflict', 'There must always be an owner. Make someone else an owner first.',
      p_phrase => 'people.errors.lastOwner');
  end if;
  return null;
end $$;
create trigger keep_an_owner after delete or update of role on public.members
  for each row when (old.role = 'owner') execute function private.keep_an_owner();

-- In the same transaction, so that no password or session outlives its member, even when a whole tenant goes.
create function private.delete_member_login() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from auth.users where id = old.id;
  return null;
end $$;
create trigger delete_member_login after delete on public.members
  for each row execute function private.delete_member_login();

create function private.require_managed_member(p_actor public.members, p_member_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  select * into v_member from public.members where tenant_id = p_actor.tenant_id and id = p_member_id;
  if not found then
    perform private.refuse('not_found', 'There is no such member.');
  elsif v_member.role = 'owner' and p_actor.role <> 'owner' then
    perform private.refuse('forbidden', 'Only an owner can change or remove an owner.',
      p_phrase => 'people.errors.onlyOwner');
  end if;
  return v_member;
end $$;

-- Points a member's next chat at a workspace that they are in, if it no longer does. If they are in none, it points at the
-- default one, where they are refused.
create function private.settle_member(p_member_id uuid) returns void
language sql set search_path = '' as $$
  update public.members m set workspace_id = coalesce((
    select w.id from public.workspace_members p join public.workspaces w on w.id = p.workspace_id
    where p.member_id = m.id order by w.created_at limit 1),
    (select id from public.workspaces where tenant_id = m.tenant_id and is_default))
  where m.id = p_member_id
    and not exists (select from public.workspace_members where member_id = m.id and workspace_id = m.workspace_id);
$$;

-- A manager looks after p_workspace_id, which may be left out for someone who is in only one.
create function public.set_member_role(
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
      perform private.refuse('invalid_request', 'Say which of their workspaces they should manage.', 'workspaceId',
      p_phrase => 'people.errors.whichWorkspace');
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

-- Deleting the row takes the Auth user, sessions, own keys with their Vault secrets, and open invitations. A
-- manager may remove their workspace's plain members. One who is also elsewhere only leaves that workspace.
create function public.remove_member(p_tenant_id uuid, p_actor_id uuid, p_member_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
  v_member public.members;
begin
  perform private.require_manager(p_tenant_id, p_actor_id, v_managed_id);
  if v_managed_id is not null and not exists (
    select from public.workspace_members p join public.members m on m.id = p.member_id
    where m.id = p_member_id and m.role = 'member' and p.workspace_id = v_managed_id and not p.is_manager) then
    perform private.refuse('not_found', 'There is no such member.');
  end if;
  v_member := private.require_managed_member(v_actor, p_member_id);
  if exists (select from public.workspace_members where member_id = p_member_id and workspace_id <> v_managed_id)
    or exists (select from public.conversations where member_id = p_member_id and workspace_id <> v_managed_id) then
    perform private.take_out(v_actor, v_member, v_managed_id);
    return;
  end if;
  perform private.bar_from_sso(v_member);
  delete from public.members where id = p_member_id;
  perform private.audit(p_tenant_id, v_actor.email, 'member.removed', v_member.email);
end $$;
grant execute on function public.remove_member to service_role;

create function public.rename_member(p_tenant_id uuid, p_actor_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  update public.members set name = p_name where id = p_actor_id and name <> p_name;
  if found then
    perform private.audit(p_tenant_id, v_actor.email, 'member.renamed', v_actor.email);
  end if;
end $$;
grant execute on function public.rename_member to service_role;
