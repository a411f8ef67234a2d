-- What a session must still do before it may read anything. This is asked at every use and not only at sign-in, because
-- Supabase Auth gives a session to anyone who brings it a password, and because a rule may be newer than the session.

create function private.require_live_session(p_member_id uuid, p_session_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not private.is_live_session(p_member_id, p_session_id, private.site_id()) then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
end $$;

-- 'code' if the member has a second factor that this session has not passed, 'sso' if it should have come through their
-- identity provider, 'second_factor' if they must set one up, or null.
create function private.find_owed_step(p_member_id uuid, p_session_id uuid) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_factor_id uuid := private.find_factor_id(p_member_id);
begin
  if v_factor_id is not null then
    if not exists (select from public.session_records where session_id = p_session_id and factor_id = v_factor_id) then
      return 'code';
    end if;
  end if;
  if private.lacks_sso(p_member_id, p_session_id) then
    return 'sso';
  end if;
  return case when v_factor_id is null and private.needs_second_factor(p_member_id) then 'second_factor' end;
end $$;

create function private.refuse_owed_step(p_step text) returns void
language plpgsql stable set search_path = '' as $$
begin
  if p_step = 'code' then
    perform private.refuse('code_required', 'Enter the code from your authenticator app, or a recovery code.',
      p_phrase => 'auth.errors.codeRequired');
  elsif p_step = 'sso' then
    perform private.refuse('sso_required', 'Sign in with your work account to continue.', p_phrase => 'auth.errors.ssoRequired');
  elsif p_step = 'second_factor' then
    perform private.refuse('second_factor_required', 'Set up two-step verification to continue.',
      p_phrase => 'auth.errors.secondFactorRequired');
  end if;
end $$;

-- As private.require_session, for a function by which a session does p_step.
create function private.require_arrival(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_step text) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  perform private.require_live_session(p_member_id, p_session_id);
  v_member := private.require_member(p_tenant_id, p_member_id);
  perform private.refuse_owed_step(nullif(private.find_owed_step(p_member_id, p_session_id), p_step));
  return v_member;
end $$;

-- As get_signed_in_member, but it names the step that is owed instead of refusing.
create function public.get_arriving_member(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_live_session(p_member_id, p_session_id);
  return jsonb_build_object('member', private.describe_member(private.require_member(p_tenant_id, p_member_id)),
    'owes', private.find_owed_step(p_member_id, p_session_id));
end $$;
grant execute on function public.get_arriving_member to service_role;
