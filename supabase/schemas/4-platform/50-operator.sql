-- What the operator does with agencies: make, list and suspend them, and set their plan.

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
  returning id into v_id;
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

-- With no reason, restores. Gives the owners to tell, who are none if nothing changed.
create function public.set_agency_suspension(p_actor_id uuid, p_agency_id uuid, p_reason text default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
  v_agency public.tenants;
begin
  select * into v_agency from public.tenants
  where id = p_agency_id and not is_root and erasure_started_at is null for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such agency.');
  elsif v_agency.suspension_reason is not distinct from p_reason then
    return '[]';
  end if;
  update public.tenants set suspension_reason = p_reason where id = p_agency_id;
  perform private.audit(p_agency_id, 'operator',
    case when p_reason is null then 'tenant.restored' else 'tenant.suspended' end, coalesce(p_reason, ''));
  perform private.audit(v_actor.tenant_id, v_actor.email,
    case when p_reason is null then 'agency.restored' else 'agency.suspended' end,
    concat_ws(': ', v_agency.slug, p_reason));
  return (select coalesce(jsonb_agg(email), '[]') from public.members where tenant_id = p_agency_id and role = 'owner');
end $$;
grant execute on function public.set_agency_suspension to service_role;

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
      where not a.is_root and (p_search = '' or strpos(private.fold(a.name || ' ' || a.slug), (select private.fold(p_search))) > 0)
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
