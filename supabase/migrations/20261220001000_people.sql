-- Roles, removal, workspaces, and the links that reset a password or prove an address.

-- Changes to a tenant's people take turns, so each sees what the one before it left, the actor's own role included.
create function private.take_turn_as(p_tenant_id uuid, p_actor_id uuid, p_role text) returns public.members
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
    perform private.refuse('conflict', 'There must always be an owner. Make someone else an owner first.');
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
    perform private.refuse('forbidden', 'Only an owner can change or remove an owner.');
  end if;
  return v_member;
end $$;

-- Points a member's next chat at a workspace that they are in, if it no longer does.
create function private.settle_member(p_member_id uuid) returns void
language sql set search_path = '' as $$
  update public.members m set workspace_id = (
    select w.id from public.workspace_members p join public.workspaces w on w.id = p.workspace_id
    where p.member_id = m.id order by w.created_at limit 1)
  where m.id = p_member_id
    and not exists (select from public.workspace_members where member_id = m.id and workspace_id = m.workspace_id);
$$;

create function public.set_member_role(p_tenant_id uuid, p_actor_id uuid, p_member_id uuid, p_role text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members :=
    private.take_turn_as(p_tenant_id, p_actor_id, case p_role when 'owner' then 'owner' else 'admin' end);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
begin
  if v_member.role = p_role then
    return;
  end if;
  update public.members set role = p_role where id = p_member_id;
  -- A link that they kept would hand the lost role back.
  delete from public.invitations
  where invited_by = p_member_id and (p_role = 'member' or (p_role = 'admin' and role = 'owner'));
  if p_role = 'member' then
    delete from public.key_links where created_by = p_member_id;
    perform private.settle_member(p_member_id);
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.role_changed',
    format('%s from %s to %s', v_member.email, v_member.role, p_role));
end $$;
grant execute on function public.set_member_role to service_role;

-- Deleting the row takes the Auth user, sessions, chats, own keys with their Vault secrets, and open invitations.
create function public.remove_member(p_tenant_id uuid, p_actor_id uuid, p_member_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.take_turn_as(p_tenant_id, p_actor_id, 'admin');
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
begin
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

-- Workspaces.

create function private.find_tenant_workspace(p_tenant_id uuid, p_id uuid) returns public.workspaces
language plpgsql stable set search_path = '' as $$
declare
  v_workspace public.workspaces;
begin
  select * into v_workspace from public.workspaces where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such workspace.');
  end if;
  return v_workspace;
end $$;

create function private.require_free_workspace_name(p_tenant_id uuid, p_name text, p_own_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if exists (select from public.workspaces
    where tenant_id = p_tenant_id and lower(name) = lower(p_name) and id is distinct from p_own_id) then
    perform private.refuse('conflict', 'Another workspace has this name.', 'name');
  end if;
end $$;

create function public.create_workspace(p_tenant_id uuid, p_actor_id uuid, p_name text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.take_turn_as(p_tenant_id, p_actor_id, 'admin');
  v_id uuid;
begin
  perform private.require_free_workspace_name(p_tenant_id, p_name, null);
  if (select count(*) from public.workspaces where tenant_id = p_tenant_id) >= 500 then
    perform private.refuse('conflict', 'There are 500 workspaces already, which is the limit.');
  end if;
  insert into public.workspaces (tenant_id, name) values (p_tenant_id, p_name) returning id into v_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.created', p_name);
  return v_id;
end $$;
grant execute on function public.create_workspace to service_role;

create function public.rename_workspace(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.take_turn_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
begin
  perform private.require_free_workspace_name(p_tenant_id, p_name, p_id);
  update public.workspaces set name = p_name where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.renamed', format('%s to %s', v_workspace.name, p_name));
end $$;
grant execute on function public.rename_workspace to service_role;

-- Its chats move to the default workspace, and so does anyone who has no other. Its keys and invitations go with it.
create function public.delete_workspace(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_with_contents boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.take_turn_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
  v_default_id uuid := (select id from public.workspaces where tenant_id = p_tenant_id and is_default);
begin
  if v_workspace.is_default then
    perform private.refuse('conflict', 'The default workspace cannot be deleted.');
  end if;
  -- Waits for chats that are just starting here, so that they move too.
  perform from public.workspaces where id = p_id for update;
  if not p_with_contents then
    perform private.refuse_losing_summaries(p_tenant_id, p_id);
  end if;
  update public.conversations set workspace_id = v_default_id where tenant_id = p_tenant_id and workspace_id = p_id;
  delete from public.workspace_members where tenant_id = p_tenant_id and workspace_id = p_id;
  insert into public.workspace_members (tenant_id, workspace_id, member_id)
  select p_tenant_id, v_default_id, m.id from public.members m
  where m.tenant_id = p_tenant_id and not exists (select from public.workspace_members where member_id = m.id);
  perform private.settle_member(id) from public.members where tenant_id = p_tenant_id and workspace_id = p_id;
  delete from public.workspaces where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.deleted', v_workspace.name);
end $$;
grant execute on function public.delete_workspace to service_role;

create function public.set_workspace_member(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_member_id uuid, p_is_in boolean
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.take_turn_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
  v_subject text := format('%s in %s', v_member.email, v_workspace.name);
begin
  if p_is_in then
    insert into public.workspace_members (tenant_id, workspace_id, member_id)
    values (p_tenant_id, p_workspace_id, p_member_id) on conflict do nothing;
    if found then
      perform private.audit(p_tenant_id, v_actor.email, 'workspace.member_added', v_subject);
    end if;
    return;
  end if;
  delete from public.workspace_members where workspace_id = p_workspace_id and member_id = p_member_id;
  if not found then
    return;
  elsif not exists (select from public.workspace_members where member_id = p_member_id) then
    perform private.refuse('conflict', format('This is the only workspace of %s. Add them to another first.', v_member.email));
  end if;
  perform private.settle_member(p_member_id);
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.member_removed', v_subject);
end $$;
grant execute on function public.set_workspace_member to service_role;

create function public.switch_workspace(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_workspace(private.take_turn_as(p_tenant_id, p_actor_id, 'member'), p_workspace_id);
  update public.members set workspace_id = p_workspace_id where id = p_actor_id;
end $$;
grant execute on function public.switch_workspace to service_role;

-- Whose chats a member's list shows: the current workspace's, and those of any that they can no longer switch to.
create function public.list_shown_workspaces(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_array(m.workspace_id) || (
    select coalesce(jsonb_agg(distinct c.workspace_id), '[]') from public.conversations c
    where m.role = 'member' and c.member_id = m.id
      and c.workspace_id not in (select workspace_id from public.workspace_members where member_id = m.id))
  from private.require_member(p_tenant_id, p_actor_id) m;
$$;
grant execute on function public.list_shown_workspaces to service_role;

-- Links that a stranger may ask for. They are kept apart from invitations, and a new one ends no other, so that asking
-- in someone else's name takes nothing from them.

create table public.account_links (
  token_hash text primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  email text not null check (email = lower(email)),
  -- Whose password it resets. Null in a link that proves the address of someone signing up.
  member_id uuid,
  expires_at timestamptz not null default now() + interval '1 hour',
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.account_links (tenant_id, email);
create index on public.account_links (expires_at);
alter table public.account_links enable row level security;
grant select on public.account_links to service_role;

create function public.create_account_link(
  p_tenant_id uuid, p_email text, p_token_hash text, p_member_id uuid default null
) returns void
language sql security definer set search_path = '' as $$
  delete from public.account_links where expires_at < now();
  insert into public.account_links (token_hash, tenant_id, email, member_id)
  values (p_token_hash, p_tenant_id, p_email, p_member_id);
$$;
grant execute on function public.create_account_link to service_role;

create function public.spend_reset_link(p_tenant_id uuid, p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_link public.account_links;
begin
  delete from public.account_links
  where tenant_id = p_tenant_id and token_hash = p_token_hash and member_id is not null and expires_at > now()
  returning * into v_link;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  return jsonb_build_object('id', v_link.member_id, 'email', v_link.email);
end $$;
grant execute on function public.spend_reset_link to service_role;

-- Ends every way in that the old password or an old mail gave.
create function public.record_new_password(p_tenant_id uuid, p_member_id uuid, p_was_reset boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
begin
  delete from auth.sessions where user_id = p_member_id;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_member.email;
  perform private.audit(p_tenant_id, v_member.email,
    case when p_was_reset then 'member.password_reset' else 'member.password_changed' end, v_member.email);
end $$;
grant execute on function public.record_new_password to service_role;

create function public.set_signup_domains(p_tenant_id uuid, p_actor_id uuid, p_domains jsonb, p_previous jsonb default null)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_domains text[] := array(select jsonb_array_elements_text(p_domains));
  v_stored text[] := coalesce((select domains from public.signup_settings where tenant_id = p_tenant_id for update), '{}');
begin
  if p_previous <> to_jsonb(v_stored) then
    perform private.refuse('conflict', format('Someone has changed the domains to: %s. Check yours, then save again.',
      coalesce(nullif(array_to_string(v_stored, ', '), ''), 'none')));
  end if;
  insert into public.signup_settings (tenant_id, domains) values (p_tenant_id, v_domains)
  on conflict (tenant_id) do update set domains = excluded.domains;
  perform private.audit(p_tenant_id, v_actor.email, 'member.signup_changed',
    coalesce(nullif(array_to_string(v_domains, ', '), ''), 'none'));
end $$;
grant execute on function public.set_signup_domains to service_role;

-- Someone who was also invited gets the role and workspace of their invitation: they have proved its address.
create function public.complete_registration(p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_domains text[];
  v_email text;
  v_invitation_hash text;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  select domains into v_domains from public.signup_settings where tenant_id = p_tenant_id;
  select email into v_email from public.account_links
  where tenant_id = p_tenant_id and token_hash = p_token_hash and member_id is null and expires_at > now()
    and split_part(email, '@', 2) = any (v_domains);
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_email;
  select token_hash into v_invitation_hash from public.invitations
  where tenant_id = p_tenant_id and email = v_email and expires_at > now();
  if not found then
    perform private.invite(p_tenant_id, v_email, 'member', null, p_token_hash);
  end if;
  perform private.audit(p_tenant_id, v_email, 'member.signed_up', v_email);
  perform public.accept_invitation(p_tenant_id, coalesce(v_invitation_hash, p_token_hash), p_member_id, p_name, v_email);
end $$;
grant execute on function public.complete_registration to service_role;
