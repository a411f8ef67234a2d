-- How accounts and agencies come to be. Every account starts from a single-use link, of which we keep only a hash.

create table public.invitations (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  token_hash text not null unique,
  -- Null only in the link that creates the first operator, who types their own address.
  email text check (email = lower(email)),
  role text not null check (role in ('owner', 'admin', 'member')),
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
alter table public.invitations enable row level security;
grant select on public.invitations to service_role;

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
    perform private.refuse('conflict', format('%s already has an account here.', p_email), 'email');
  end if;
  insert into public.invitations (tenant_id, token_hash, email, role, workspace_id)
  values (p_tenant_id, p_token_hash, p_email, p_role, p_workspace_id)
  on conflict (tenant_id, email) do update set
    token_hash = excluded.token_hash, role = excluded.role, workspace_id = excluded.workspace_id,
    created_at = excluded.created_at, expires_at = excluded.expires_at;
end $$;

create function public.invite_member(
  p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_token_hash text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members :=
    private.require_member(p_tenant_id, p_actor_id, case p_role when 'owner' then 'owner' else 'admin' end);
begin
  if v_actor.role <> 'owner' and exists (select from public.invitations
    where tenant_id = p_tenant_id and email = p_email and role = 'owner' and expires_at > now()) then
    perform private.refuse('forbidden', format('%s is invited as an owner. Only an owner can change that.', p_email));
  end if;
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;
  if (select count(*) from public.invitations where tenant_id = p_tenant_id and email <> p_email) >= 2000 then
    perform private.refuse('conflict', '2,000 invitations are waiting already. Revoke some first.');
  end if;
  perform private.invite(p_tenant_id, p_email, p_role, p_workspace_id, p_token_hash);
  perform private.require_seats_for_invitations(p_tenant_id);
  update public.invitations set invited_by = p_actor_id where token_hash = p_token_hash;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invited', format('%s as %s', p_email, p_role));
end $$;
grant execute on function public.invite_member to service_role;

create function public.revoke_invitation(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_invitation public.invitations;
begin
  delete from public.invitations where tenant_id = p_tenant_id and id = p_id and email is not null
  returning * into v_invitation;
  if not found then
    perform private.refuse('not_found', 'There is no such invitation.');
  elsif v_invitation.role = 'owner' then
    perform private.require_member(p_tenant_id, p_actor_id, 'owner');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invitation_revoked', v_invitation.email);
end $$;
grant execute on function public.revoke_invitation to service_role;

create function public.accept_invitation(
  p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text, p_email text
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_invitation public.invitations;
  v_workspace_id uuid;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  delete from public.invitations
  where tenant_id = p_tenant_id and token_hash = p_token_hash and expires_at > now() and coalesce(email, p_email) = p_email
  returning * into v_invitation;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  -- Each start prints a setup link of its own; the first one used ends them all.
  delete from public.invitations where tenant_id = p_tenant_id and email is null;

  v_workspace_id := coalesce(v_invitation.workspace_id,
    (select id from public.workspaces where tenant_id = p_tenant_id and is_default));
  insert into public.members (id, tenant_id, email, name, role, workspace_id)
  values (p_member_id, p_tenant_id, p_email, p_name, v_invitation.role, v_workspace_id);
  insert into public.workspace_members (tenant_id, workspace_id, member_id)
  values (p_tenant_id, v_workspace_id, p_member_id);
  perform private.audit(p_tenant_id, p_email, 'member.joined', format('%s as %s', p_email, v_invitation.role));
end $$;
grant execute on function public.accept_invitation to service_role;

create function public.create_agency(
  p_actor_id uuid, p_name text, p_slug text, p_primary_color text, p_plan_id text, p_owner_email text, p_token_hash text
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
  v_id uuid;
begin
  if not exists (select from public.plans where id = p_plan_id) then
    perform private.refuse('invalid_request', 'There is no such plan.', 'plan');
  end if;
  insert into public.tenants (slug, name, primary_color, plan_id) values (p_slug, p_name, p_primary_color, p_plan_id)
  on conflict (slug) do nothing returning id into v_id;
  if v_id is null then
    perform private.refuse('conflict', format('The address "%s" is taken. Choose another.', p_slug), 'slug');
  end if;
  perform private.invite(v_id, p_owner_email, 'owner', null, p_token_hash);
  perform private.audit(v_actor.tenant_id, v_actor.email, 'agency.created', p_slug);
  return v_id;
end $$;
grant execute on function public.create_agency to service_role;

-- Only while the agency has no owner: after that, such a link would let the operator into someone else's tenant.
create function public.renew_owner_invitation(p_actor_id uuid, p_agency_id uuid, p_token_hash text, p_email text default null)
returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_slug text;
begin
  perform private.require_operator(p_actor_id);
  update public.invitations i
  set token_hash = p_token_hash, email = coalesce(p_email, i.email), expires_at = now() + interval '7 days'
  from public.tenants t
  where t.id = p_agency_id and not t.is_root and i.tenant_id = t.id and i.role = 'owner'
    and not exists (select from public.members where tenant_id = t.id)
  returning t.slug into v_slug;
  if not found then
    perform private.refuse('not_found', 'No agency with this id is waiting for its owner.');
  end if;
  return v_slug;
end $$;
grant execute on function public.renew_owner_invitation to service_role;

create function public.set_agency_plan(p_actor_id uuid, p_agency_id uuid, p_plan_id text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
begin
  if not exists (select from public.plans where id = p_plan_id) then
    perform private.refuse('invalid_request', 'There is no such plan.', 'plan');
  elsif exists (select from public.billing_accounts where tenant_id = p_agency_id and plan_id <> p_plan_id) then
    perform private.refuse('conflict', 'This agency pays through Stripe. Change or cancel its subscription there.');
  end if;
  update public.tenants set plan_id = p_plan_id where id = p_agency_id and not is_root;
  if not found then
    perform private.refuse('not_found', 'There is no such agency.');
  end if;
  perform private.audit(p_agency_id, 'operator', 'plan.changed', p_plan_id);
  perform private.audit(v_actor.tenant_id, v_actor.email, 'agency.plan_changed',
    format('%s to %s', (select slug from public.tenants where id = p_agency_id), p_plan_id));
end $$;
grant execute on function public.set_agency_plan to service_role;

create function private.status_of_agency(t public.tenants) returns text
language sql stable set search_path = '' as $$
  select case
    when t.erasure_started_at is not null then 'erasing'
    when t.suspension_reason is not null then 'suspended'
    when exists (select from public.members where tenant_id = t.id) then 'active'
    else 'waiting' end;
$$;

-- Counts of a tenant's shared keys, which is all that the operator learns of them.
create function private.count_key_health(p_tenant_id uuid, p_scopes text[] default '{tenant,workspace}') returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object(
      'working', count(*) filter (where is_active and status = 'valid'),
      'failing', count(*) filter (where is_active and status not in ('valid', 'unchecked')),
      'unchecked', count(*) filter (where is_active and status = 'unchecked'),
      'off', count(*) filter (where not is_active))
    from public.provider_keys where tenant_id = p_tenant_id and scope = any (p_scopes));
end $$;

-- p_status is a status, or 'failing' for agencies with a failing key.
create function public.list_agencies(
  p_actor_id uuid, p_search text, p_limit integer, p_offset integer, p_status text default 'all'
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_operator(p_actor_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', t.id, 'slug', t.slug, 'name', t.name, 'primaryColor', t.primary_color, 'plan', t.plan_id,
      'createdAt', t.created_at, 'status', private.status_of_agency(t), 'suspensionReason', t.suspension_reason,
      'keys', private.count_key_health(t.id),
      'memberCount', (select count(*) from public.members where tenant_id = t.id),
      'ownerEmail', coalesce(
        (select email from public.members where tenant_id = t.id and role = 'owner' order by created_at limit 1),
        (select email from public.invitations where tenant_id = t.id and role = 'owner' limit 1))
    ) order by t.created_at desc, t.id), '[]')
    from public.tenants t where t.id in (
      select a.id from public.tenants a
      where not a.is_root and strpos(lower(a.name || ' ' || a.slug), lower(p_search)) > 0
        and case p_status
          when 'all' then true
          when 'failing' then (private.count_key_health(a.id) ->> 'failing')::integer > 0
          else private.status_of_agency(a) = p_status end
      order by a.created_at desc, a.id limit p_limit offset p_offset));
end $$;
grant execute on function public.list_agencies to service_role;

create function public.get_platform_pool_health(p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.count_key_health((private.require_operator(p_actor_id)).tenant_id, '{platform}');
$$;
grant execute on function public.get_platform_pool_health to service_role;
