-- Invitations. Every account starts from a single-use link, of which we keep only a hash.

create table public.invitations (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  token_hash text not null unique,
  -- Null only in the link that creates the first operator, who types their own address.
  email text check (email = lower(email)),
  role text not null check (role in ('owner', 'admin', 'manager', 'member')),
  -- Null means the default workspace.
  workspace_id uuid,
  -- Whoever made the link may have kept it, so it goes when they do. Null if no member made it.
  invited_by uuid references public.members on delete cascade,
  created_at timestamptz not null default now(),
  expires_at timestamptz not null default now() + interval '7 days',
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create unique index invitations_have_one_per_address on public.invitations (tenant_id, email);
create index on public.invitations (invited_by);
create index on public.invitations (tenant_id, workspace_id);
alter table public.invitations enable row level security;
grant select on public.invitations to service_role;
insert into private.exports (audience, table_name, hidden_columns) values ('tenant', 'invitations', '{token_hash}');

-- Gives false, and makes no link, once there is an operator.
create function public.create_setup_invitation(p_token_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  insert into public.invitations (tenant_id, token_hash, role, expires_at)
  select t.id, p_token_hash, 'owner', now() + interval '1 day' from public.tenants t
  where t.is_root and not exists (select from public.members where tenant_id = t.id);
  return found;
end $$;
grant execute on function public.create_setup_invitation to service_role;

-- A second invitation to one address replaces the first.
create function private.invite(p_tenant_id uuid, p_email text, p_role text, p_workspace_id uuid, p_token_hash text)
returns void
language plpgsql set search_path = '' as $$
begin
  if exists (select from public.members where tenant_id = p_tenant_id and email = p_email) then
    perform private.refuse('conflict', format('%s already has an account here.', p_email), 'email',
      p_phrase => 'people.errors.hasAccount', p_values => jsonb_build_object('email', p_email));
  end if;
  insert into public.invitations (tenant_id, token_hash, email, role, workspace_id)
  values (p_tenant_id, p_token_hash, p_email, p_role, p_workspace_id)
  on conflict (tenant_id, email) do update set
    token_hash = excluded.token_hash, role = excluded.role, workspace_id = excluded.workspace_id,
    created_at = excluded.created_at, expires_at = excluded.expires_at;
end $$;

-- A manager may invite members to their own workspace. They cannot touch another's invitation, and are not told whether
-- it is that or an account which stands in the way. The refusal does show that the agency knows the address.
create function private.require_inviter(p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_workspace_id uuid)
returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, p_workspace_id);
begin
  perform private.require_member(p_tenant_id, p_actor_id,
    case p_role when 'owner' then 'owner' when 'member' then 'member' else 'admin' end);
  if v_actor.role = 'member' and (
    exists (select from public.members m where tenant_id = p_tenant_id and email = p_email and not private.may_sign_in(m, p_workspace_id))
    or exists (select from public.invitations
      where tenant_id = p_tenant_id and email = p_email and (role, workspace_id) is distinct from ('member', p_workspace_id))) then
    perform private.refuse('conflict', format('%s cannot be invited from here. Ask support to add them.', p_email), 'email',
      p_phrase => 'people.errors.notFromHere', p_values => jsonb_build_object('email', p_email));
  elsif v_actor.role = 'member' then
    perform private.refuse_twin(p_tenant_id, p_email);
  end if;
  return v_actor;
end $$;

create function public.invite_member(
  p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_token_hash text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_inviter(p_tenant_id, p_actor_id, p_email, p_role, p_workspace_id);
begin
  if v_actor.role <> 'owner' and exists (select from public.invitations
    where tenant_id = p_tenant_id and email = p_email and role = 'owner' and expires_at > now()) then
    perform private.refuse('forbidden', format('%s is invited as an owner. Only an owner can change that.', p_email),
      p_phrase => 'people.errors.invitedAsOwner', p_values => jsonb_build_object('email', p_email));
  end if;
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;
  if (select count(*) from public.invitations where tenant_id = p_tenant_id and email <> p_email) >= 2000 then
    perform private.refuse('conflict', '2,000 invitations are waiting already. Revoke some first.',
      p_phrase => 'people.errors.tooManyWaiting');
  end if;
  perform private.invite(p_tenant_id, p_email, p_role, p_workspace_id, p_token_hash);
  perform private.require_seats_for_invitations(p_tenant_id, v_actor.role);
  update public.invitations set invited_by = p_actor_id where token_hash = p_token_hash;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invited', format('%s as %s', p_email, p_role));
end $$;
grant execute on function public.invite_member to service_role;

create function public.revoke_invitation(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, v_managed_id);
  v_invitation public.invitations;
begin
  delete from public.invitations
  where tenant_id = p_tenant_id and id = p_id and email is not null
    and (v_managed_id is null or (role = 'member' and workspace_id = v_managed_id))
  returning * into v_invitation;
  if not found then
    perform private.refuse('not_found', 'There is no such invitation.');
  elsif v_invitation.role = 'owner' then
    perform private.require_member(p_tenant_id, p_actor_id, 'owner');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invitation_revoked', v_invitation.email);
end $$;
grant execute on function public.revoke_invitation to service_role;

-- An admin's password must not be typed on a client's site, nor that of another client's member.
create function private.is_open_invitation(i public.invitations) returns boolean
language sql stable set search_path = '' as $$
  select i.expires_at > now() and private.is_on_site(case when i.role in ('member', 'manager') then i.workspace_id end);
$$;

create function public.find_invitation(p_tenant_id uuid, p_token_hash text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('email', email, 'role', role) from public.invitations i
  where tenant_id = p_tenant_id and token_hash = p_token_hash and private.is_open_invitation(i);
$$;
grant execute on function public.find_invitation to service_role;

create function public.accept_invitation(
  p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text, p_email text
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_invitation public.invitations;
  v_workspace_id uuid;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  delete from public.invitations i
  where tenant_id = p_tenant_id and token_hash = p_token_hash and private.is_open_invitation(i) and coalesce(email, p_email) = p_email
  returning * into v_invitation;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  -- Each start prints a setup link of its own; the first one used ends them all.
  delete from public.invitations where tenant_id = p_tenant_id and email is null;

  v_workspace_id := coalesce(v_invitation.workspace_id,
    (select id from public.workspaces where tenant_id = p_tenant_id and is_default));
  -- An agency's first owner has its set-up ahead of them.
  insert into public.onboardings (tenant_id, step)
  select id, 'brand' from public.tenants
  where id = p_tenant_id and not is_root and not exists (select from public.members where tenant_id = p_tenant_id);
  insert into public.members (id, tenant_id, email, name, role, workspace_id)
  values (p_member_id, p_tenant_id, p_email, p_name, replace(v_invitation.role, 'manager', 'member'), v_workspace_id);
  insert into public.workspace_members (tenant_id, workspace_id, member_id, is_manager)
  values (p_tenant_id, v_workspace_id, p_member_id, v_invitation.role = 'manager');
  perform private.audit(p_tenant_id, p_email, 'member.joined', format('%s as %s', p_email, v_invitation.role));
end $$;
grant execute on function public.accept_invitation to service_role;
