-- What a member does with their provider from a session of their own: link, confirm that it is them, and unlink.

-- The session may owe single sign-on, or the setting up of a second factor, but no code.
create function private.require_past_code(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns public.members
language sql stable set search_path = '' as $$
  select private.require_arrival(p_tenant_id, p_member_id, p_session_id, nullif(private.find_owed_step(p_member_id, p_session_id), 'code'));
$$;

-- A client's site is not told of a provider that it does not serve, beyond that the member is bound to one.
create function public.get_own_sso(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('hasPassword', m.has_password, 'isBound', private.is_bound_to_sso(m.id), 'isOffered', is_offered,
    'isLinked', is_offered and private.is_linked_to(c, m.id), 'isRequired', is_offered and c.is_required and m.role <> 'owner')
  from private.require_past_code(p_tenant_id, p_member_id, p_session_id) m, private.find_member_sso(m) c,
    lateral (select private.is_sso_on_site(c) and not private.is_previewing(m.id) as is_offered) site;
$$;
grant execute on function public.get_own_sso to service_role;

-- Whether the member confirms at their provider instead of by password, and for how long this session still is confirmed.
create function public.get_confirmation(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('isByProvider', private.is_bound_to_sso(m.id) and not private.is_previewing(m.id),
    'secondsLeft', greatest(0, (select floor(extract(epoch from confirmed_until - now())) from public.sso_sessions where session_id = p_session_id)))
  from private.require_past_code(p_tenant_id, p_member_id, p_session_id) m;
$$;
grant execute on function public.get_confirmation to service_role;

-- Null if the member has no provider on this site.
create function public.begin_own_sso(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_key_hash text, p_purpose text, p_return_to text
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_past_code(p_tenant_id, p_member_id, p_session_id);
begin
  perform private.refuse_preview(p_member_id);
  return private.begin_sso_flow(private.find_member_sso(v_member), p_key_hash, p_purpose, p_member_id, p_session_id, p_return_to);
end $$;
grant execute on function public.begin_own_sso to service_role;

-- The one way in which an account that exists comes to be linked.
create function public.link_own_sso(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_version uuid, p_subject text, p_email text
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.lock_tenant_as(p_tenant_id, p_member_id, 'member');
  v_connection public.sso_connections := private.lock_sso(p_tenant_id, p_version);
  v_linked_id uuid := (select member_id from public.sso_identities
    where tenant_id = p_tenant_id and connection_id = v_connection.id and subject = p_subject);
begin
  perform private.require_past_code(p_tenant_id, p_member_id, p_session_id);
  perform private.refuse_preview(p_member_id);
  if (private.find_member_sso(v_member)).id is distinct from v_connection.id
    or coalesce(v_linked_id <> p_member_id, p_email <> v_member.email) then
    perform private.refuse('forbidden', 'That work account is not this member''s.');
  elsif v_linked_id is null then
    perform private.link_sso(v_connection, p_member_id, p_subject, p_session_id);
    perform private.audit_sso(v_member.email, 'sso.linked', v_connection);
  end if;
  perform private.vouch_for_session(p_tenant_id, p_member_id, p_session_id);
end $$;
grant execute on function public.link_own_sso to service_role;

create function public.confirm_by_sso(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_version uuid, p_subject text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_past_code(p_tenant_id, p_member_id, p_session_id);
begin
  if private.find_sso_member(private.lock_sso(p_tenant_id, p_version), p_subject) is distinct from v_member.id then
    perform private.refuse('forbidden', 'That work account is not this member''s.');
  end if;
  perform private.vouch_for_session(p_tenant_id, p_member_id, p_session_id);
  update public.sso_sessions set confirmed_until = now() + interval '10 minutes' where session_id = p_session_id;
end $$;
grant execute on function public.confirm_by_sso to service_role;

-- The member's other sessions from the provider end. This one has just given the password, and stays.
create function public.unlink_own_sso(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members;
  v_connection public.sso_connections;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  v_member := private.require_session(p_tenant_id, p_member_id, p_session_id);
  perform private.refuse_preview(p_member_id);
  v_connection := private.find_member_sso(v_member);
  if not private.is_sso_on_site(v_connection) or not private.is_linked_to(v_connection, p_member_id) then
    perform private.refuse('not_found', 'No work account is connected.');
  elsif private.is_bound_to_sso(p_member_id) then
    perform private.refuse('conflict', 'You need your work account to sign in here, so it cannot be disconnected.',
      p_phrase => 'sso.errors.mustStayLinked');
  end if;
  delete from public.sso_sessions where session_id = p_session_id;
  delete from public.sso_identities where member_id = p_member_id;
  perform private.audit_sso(v_member.email, 'sso.unlinked', v_connection);
end $$;
grant execute on function public.unlink_own_sso to service_role;
