-- The language in which a member reads.

-- Null goes back to the site's language, or the browser's.
create function public.set_member_language(p_tenant_id uuid, p_actor_id uuid, p_language text default null) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id);
  update public.members set language = p_language where id = p_actor_id;
end $$;
grant execute on function public.set_member_language to service_role;

-- For a mail. Null if the address has no account with the tenant.
create function public.find_member_languages(p_tenant_id uuid, p_email text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('chosen', language, 'last', last_language)
  from public.members where tenant_id = p_tenant_id and email = p_email;
$$;
grant execute on function public.find_member_languages to service_role;
