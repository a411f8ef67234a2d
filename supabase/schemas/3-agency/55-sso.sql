-- Single sign-on.

create function private.lacks_sso(p_member_id uuid, p_session_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return false;
end $$;

create function private.is_bound_to_sso(p_member_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return false;
end $$;
