-- Who must have a second factor, and the way back for someone who has lost theirs.

-- The tenant's own rule and the operator's both hold. Managers are not admins.
create function private.needs_second_factor(p_member_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from public.members m join public.tenants t on t.id = m.tenant_id join public.tenants root on root.is_root
    where m.id = p_member_id
      and array[t.second_factor_for, case when not t.is_root then root.agencies_second_factor_for end]
        && array['everyone', case when m.role <> 'member' then 'admins' end]);
end $$;

create function public.get_second_factor_rule(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('requiredOf', t.second_factor_for,
    'operatorRequiresOf', (select agencies_second_factor_for from public.tenants where is_root),
    'people', (select count(*) from public.members where tenant_id = t.id),
    'peopleWithIt', (select count(*) from public.second_factors where tenant_id = t.id and is_confirmed))
  from private.require_member(p_tenant_id, p_actor_id, 'admin') m join public.tenants t on t.id = m.tenant_id;
$$;
grant execute on function public.get_second_factor_rule to service_role;

create function public.set_second_factor_rule(p_tenant_id uuid, p_actor_id uuid, p_required_of text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  if p_required_of <> 'nobody' and private.find_factor_id(p_actor_id) is null then
    perform private.refuse('conflict', 'Turn on two-step verification for yourself first, in Settings → Security.');
  end if;
  update public.tenants set second_factor_for = p_required_of where id = p_tenant_id and second_factor_for <> p_required_of;
  if found then
    perform private.audit(p_tenant_id, v_actor.email, 'member.second_factor_required', p_required_of);
  end if;
end $$;
grant execute on function public.set_second_factor_rule to service_role;

create function public.set_agencies_second_factor_rule(p_actor_id uuid, p_required_of text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
begin
  update public.tenants set agencies_second_factor_for = p_required_of where is_root and agencies_second_factor_for <> p_required_of;
  if found then
    perform private.audit(v_actor.tenant_id, v_actor.email, 'operator.second_factor_required', p_required_of);
  end if;
end $$;
grant execute on function public.set_agencies_second_factor_rule to service_role;

-- Their sessions end too, since one may be on the lost device. False if they had no factor.
create function private.clear_second_factor(p_member public.members, p_actor text) returns boolean
language plpgsql set search_path = '' as $$
begin
  perform from public.members where id = p_member.id for no key update;
  if private.find_factor_id(p_member.id) is null then
    return false;
  end if;
  delete from public.second_factors where member_id = p_member.id;
  delete from auth.sessions where user_id = p_member.id;
  perform private.audit(p_member.tenant_id, p_actor, 'member.second_factor_reset', p_member.email);
  return true;
end $$;

-- Gives where to tell them: their address, and their workspace unless they are an admin.
create function public.reset_second_factor(p_tenant_id uuid, p_actor_id uuid, p_member_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
begin
  if p_member_id = p_actor_id then
    perform private.refuse('forbidden', 'Change your own in Settings → Security.', p_phrase => 'auth.errors.notYourOwn');
  elsif not private.clear_second_factor(v_member, v_actor.email) then
    perform private.refuse('conflict', 'Two-step verification is off.', p_phrase => 'auth.errors.isOff');
  end if;
  return jsonb_build_object('email', v_member.email, 'workspaceId', case when v_member.role = 'member' then v_member.workspace_id end);
end $$;
grant execute on function public.reset_second_factor to service_role;

-- For whoever holds the server, and so needs no actor. False if the address has no second factor.
create function public.unlock_member(p_tenant_id uuid, p_email text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  return (select private.clear_second_factor(m, 'the command line') from public.members m
    where tenant_id = p_tenant_id and email = p_email) is true;
end $$;
grant execute on function public.unlock_member to service_role;
