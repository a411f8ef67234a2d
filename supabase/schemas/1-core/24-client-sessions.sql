-- Sessions on a client's site. The client may control that site's DNS, and so see whatever is sent to it. A session that
-- is made there is therefore worth nothing on any other site, and has no admin rights.

-- It has no foreign key to its workspace or its session: if the row went first, the session would be left unbound.
create table public.client_sessions (
  session_id uuid primary key,
  tenant_id uuid not null,
  member_id uuid not null,
  workspace_id uuid not null,
  -- Set for an admin's preview, and only for that.
  expires_at timestamptz,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.client_sessions (tenant_id, member_id);
alter table public.client_sessions enable row level security;
insert into private.export_omissions values ('client_sessions', 'Which site each open session was made on.');

-- Whether the session has not ended, and belongs to this site. A null site is the agency's own. A tenant's
-- sessions all end when its erasure begins.
create function private.is_live_session(p_member_id uuid, p_session_id uuid, p_site_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  v_binding public.client_sessions;
begin
  if not exists (select from auth.sessions where id = p_session_id and user_id = p_member_id and (not_after is null or not_after > now()))
    or (select t.erasure_started_at is not null
      from public.members m join public.tenants t on t.id = m.tenant_id where m.id = p_member_id) then
    return false;
  end if;
  select * into v_binding from public.client_sessions where session_id = p_session_id;
  if not found then
    return p_site_id is null;
  end if;
  return exists (
    select from public.members m
    where m.id = p_member_id and v_binding.workspace_id = p_site_id and private.has_place(m, p_site_id)
      and case when m.role = 'member' then v_binding.expires_at is null else v_binding.expires_at > now() end);
end $$;

-- Whether this is an admin on a client's site, which only a preview can be.
create function private.is_previewing(p_member_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.site_id() is not null and exists (select from public.members where id = p_member_id and role <> 'member');
end $$;

create function private.refuse_preview(p_member_id uuid) returns void
language sql stable set search_path = '' as $$
  select private.refuse('forbidden', 'This is a preview. Do this on your own site.', p_phrase => 'errors.preview')
  where private.is_previewing(p_member_id);
$$;

-- Whether the member may type a password, or follow a mailed link, on this site. A null site is the agency's own.
create function private.may_sign_in(p_member public.members, p_site_id uuid) returns boolean
language sql stable set search_path = '' as $$
  select p_site_id is null or (p_member.role = 'member' and private.has_place(p_member, p_site_id));
$$;

-- Null if the address has no account with the tenant.
create function public.find_account(p_tenant_id uuid, p_email text, p_workspace_id uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', m.id, 'maySignIn', private.may_sign_in(m, p_workspace_id),
    'hasSecondFactor', private.find_factor_id(m.id) is not null, 'mustUseSso', private.must_use_sso(m))
  from public.members m where tenant_id = p_tenant_id and email = p_email;
$$;
grant execute on function public.find_account to service_role;

-- So that a wrong password need not reach Auth, whose rate limit all tenants may be sharing. Null if there is no such member.
create function public.find_password_hash(p_tenant_id uuid, p_member_id uuid) returns text
language sql stable security definer set search_path = '' as $$
  select u.encrypted_password from public.members m join auth.users u on u.id = m.id
  where m.tenant_id = p_tenant_id and m.id = p_member_id and private.may_sign_in(m, private.site_id());
$$;
grant execute on function public.find_password_hash to service_role;

-- Auth lets a session that came from a recovery link set a password without the old one, whatever the project's settings.
-- A preview comes from such a link, so the record of how it was opened is deleted.
create function private.forget_recovery(p_session_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  delete from auth.mfa_amr_claims where session_id = p_session_id;
end $$;

-- Called before anyone is given the new session's tokens. A preview is an admin's, and lasts an hour.
create function public.bind_session(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_workspace_id uuid, p_is_preview boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members;
begin
  select * into v_member from public.members where tenant_id = p_tenant_id and id = p_member_id;
  if not found or not private.has_place(v_member, p_workspace_id) or p_is_preview <> (v_member.role <> 'member') then
    perform private.refuse('forbidden', 'This account cannot sign in here.', p_phrase => 'errors.cannotSignInHere');
  end if;
  delete from auth.sessions where id in (
    select session_id from public.client_sessions where tenant_id = p_tenant_id and member_id = p_member_id and expires_at < now());
  delete from public.client_sessions c
  where tenant_id = p_tenant_id and member_id = p_member_id and not exists (select from auth.sessions where id = c.session_id);
  insert into public.client_sessions (session_id, tenant_id, member_id, workspace_id, expires_at)
  values (p_session_id, p_tenant_id, p_member_id, p_workspace_id, case when p_is_preview then now() + interval '1 hour' end);
  if p_is_preview then
    perform private.forget_recovery(p_session_id);
  end if;
end $$;
grant execute on function public.bind_session to service_role;

-- Exporting or deleting an account reaches into all of its workspaces, which a client's site must not.
create function private.require_whole_account(p_member public.members) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.refuse_preview(p_member.id);
  if exists (select from public.workspace_members where member_id = p_member.id and not private.is_on_site(workspace_id))
    or exists (select from public.conversations where member_id = p_member.id and not private.is_on_site(workspace_id)) then
    perform private.refuse('forbidden',
      'Your account is also used outside this site, so this cannot be done here. Ask support where to do it.',
      p_phrase => 'errors.accountUsedElsewhere');
  end if;
end $$;
