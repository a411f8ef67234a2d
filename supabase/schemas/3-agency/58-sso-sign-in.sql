-- A visit to a provider, and what its answer may open.

-- The browser's cookie is part of what key_hash is made from, so a row alone finishes nothing.
create table public.sso_flows (
  key_hash text primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  -- The connection's sealed_id when it began.
  version uuid not null,
  purpose text not null check (purpose in ('sign_in', 'test', 'link', 'confirm')),
  -- Whose session asked to link or to confirm.
  member_id uuid,
  session_id uuid,
  return_to text not null default '/',
  expires_at timestamptz not null default now() + interval '15 minutes'
);
create index on public.sso_flows (tenant_id);
create index on public.sso_flows (expires_at);
alter table public.sso_flows enable row level security;
insert into private.export_omissions values ('sso_flows', 'Sign-ins that are under way, for 15 minutes.');

-- What the sign-in page offers: 'button' if there is only the site's own provider, 'address' if one must be chosen, or null.
create function public.get_sso_offer(p_tenant_id uuid) returns text
language sql stable security definer set search_path = '' as $$
  select case bool_and(workspace_id is not distinct from private.site_id()) when true then 'button' when false then 'address' end
  from public.sso_connections c where tenant_id = p_tenant_id and private.is_sso_on_site(c);
$$;
grant execute on function public.get_sso_offer to service_role;

-- Gives the provider, or null if this site does not serve it.
create function private.begin_sso_flow(
  c public.sso_connections, p_key_hash text, p_purpose text, p_member_id uuid default null, p_session_id uuid default null,
  p_return_to text default '/'
) returns jsonb
language plpgsql set search_path = '' as $$
begin
  if not private.is_sso_on_site(c) then
    return null;
  end if;
  delete from public.sso_flows where key_hash in (select key_hash from public.sso_flows where expires_at < now() limit 100 for update skip locked);
  insert into public.sso_flows (key_hash, tenant_id, version, purpose, member_id, session_id, return_to)
  values (p_key_hash, c.tenant_id, c.sealed_id, p_purpose, p_member_id, p_session_id, p_return_to);
  return private.describe_sso_provider(c);
end $$;

-- With a test link's provider, else with that of the address, else with the site's own.
create function public.begin_sso(
  p_tenant_id uuid, p_key_hash text, p_email text default null, p_test_hash text default null, p_return_to text default '/'
) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  if p_test_hash is not null then
    return private.begin_sso_flow(private.find_sso_by_test(p_tenant_id, p_test_hash), p_key_hash, 'test');
  elsif p_email is not null then
    return private.begin_sso_flow(private.find_sso_by_address(p_tenant_id, p_email), p_key_hash, 'sign_in', p_return_to => p_return_to);
  end if;
  return private.begin_sso_flow(
    (select c from public.sso_connections c where tenant_id = p_tenant_id and subject_id = coalesce(private.site_id(), p_tenant_id)),
    p_key_hash, 'sign_in', p_return_to => p_return_to);
end $$;
grant execute on function public.begin_sso to service_role;

-- A flow is given once. Null if there is none, or if its connection has changed since.
create function public.take_sso_flow(p_tenant_id uuid, p_key_hash text) returns jsonb
language sql security definer set search_path = '' as $$
  with taken as (delete from public.sso_flows where tenant_id = p_tenant_id and key_hash = p_key_hash returning *)
  select jsonb_build_object('purpose', f.purpose, 'memberId', f.member_id, 'sessionId', f.session_id, 'returnTo', f.return_to,
    'provider', private.describe_sso_provider(c))
  from taken f join public.sso_connections c on c.sealed_id = f.version
  where f.expires_at > now() and private.is_sso_on_site(c);
$$;
grant execute on function public.take_sso_flow to service_role;

-- The connection, if it is still the one that answered. The lock is the one that changes of roles, places and providers take.
create function private.lock_sso(p_tenant_id uuid, p_version uuid) returns public.sso_connections
language plpgsql set search_path = '' as $$
declare
  v_connection public.sso_connections;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  select * into v_connection from public.sso_connections where tenant_id = p_tenant_id and sealed_id = p_version;
  if not private.is_sso_on_site(v_connection) then
    perform private.refuse('not_found', 'The connection has changed or is gone.');
  end if;
  return v_connection;
end $$;

create function private.find_sso_member(c public.sso_connections, p_subject text) returns uuid
language sql stable set search_path = '' as $$
  select m.id from public.sso_identities i join public.members m on m.id = i.member_id
  where i.tenant_id = c.tenant_id and i.connection_id = c.id and i.subject = p_subject and private.sso_reaches(c, m);
$$;

-- Why someone whom the provider names for the first time may not join, or null. An invitation lets a removed person back in.
create function private.find_sso_obstacle(c public.sso_connections, p_subject text, p_email text) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_invitation public.invitations;
begin
  if (private.find_sso_by_address(c.tenant_id, p_email)).id is distinct from c.id then
    return 'wrong_domain';
  elsif exists (select from public.members where tenant_id = c.tenant_id and email = p_email)
    or exists (select from public.sso_identities where tenant_id = c.tenant_id and connection_id = c.id and subject = p_subject) then
    return 'has_account';
  end if;
  perform private.require_active(c.tenant_id);
  select * into v_invitation from public.invitations where tenant_id = c.tenant_id and email = p_email and expires_at > now();
  if found then
    return case when v_invitation.role in ('admin', 'owner')
      or c.workspace_id <> coalesce(v_invitation.workspace_id, (select id from public.workspaces where tenant_id = c.tenant_id and is_default))
      then 'invited' end;
  end if;
  return (select 'removed' from public.sso_removals
    where tenant_id = c.tenant_id and mark = any (private.list_removal_marks(c, p_email, p_subject)) limit 1);
end $$;

-- Gives { memberId } for someone who is known, { problem } for someone who may not join, and neither for a newcomer.
create function public.find_sso_account(p_tenant_id uuid, p_version uuid, p_subject text, p_email text) returns jsonb
language sql security definer set search_path = '' as $$
  select jsonb_build_object('memberId', member_id, 'problem', case when member_id is null then private.find_sso_obstacle(c, p_subject, p_email) end)
  from private.lock_sso(p_tenant_id, p_version) c, private.find_sso_member(c, p_subject) member_id;
$$;
grant execute on function public.find_sso_account to service_role;

-- Takes the place of an earlier link of the member's, whose other sessions end.
create function private.link_sso(c public.sso_connections, p_member_id uuid, p_subject text, p_session_id uuid default null) returns void
language sql set search_path = '' as $$
  delete from auth.sessions where id in (
    select session_id from public.sso_sessions where tenant_id = c.tenant_id and member_id = p_member_id and session_id is distinct from p_session_id);
  insert into public.sso_identities (member_id, tenant_id, connection_id, subject) values (p_member_id, c.tenant_id, c.id, p_subject)
  on conflict (member_id) do update set connection_id = excluded.connection_id, subject = excluded.subject, created_at = now();
  insert into public.sso_exposures (member_id, tenant_id, workspace_id, password_mark)
  select p_member_id, c.tenant_id, c.workspace_id, private.mark_password(p_member_id) where c.workspace_id is not null
  on conflict do nothing;
$$;

-- A newcomer joins the workspace of their invitation, else the client's, else the one that their domain signs up to.
create function public.join_by_sso(p_tenant_id uuid, p_version uuid, p_member_id uuid, p_subject text, p_email text, p_name text)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_connection public.sso_connections := private.lock_sso(p_tenant_id, p_version);
  v_token_hash text := (select token_hash from public.invitations where tenant_id = p_tenant_id and email = p_email and expires_at > now());
begin
  -- Something has changed since find_sso_account, which will name it when they try again.
  if private.find_sso_obstacle(v_connection, p_subject, p_email) is not null then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  if v_token_hash is null then
    v_token_hash := gen_random_uuid();
    perform private.invite(p_tenant_id, p_email, 'member', coalesce(v_connection.workspace_id,
      (select workspace_id from private.list_signup_domains(p_tenant_id) where domain = split_part(p_email, '@', 2))), v_token_hash);
    perform private.refuse_twin(p_tenant_id, p_email);
  end if;
  perform private.audit_sso(p_email, 'sso.joined', v_connection);
  perform public.accept_invitation(p_tenant_id, v_token_hash, p_member_id, p_name, p_email);
  update public.members set has_password = false where id = p_member_id;
  delete from public.sso_removals where tenant_id = p_tenant_id and mark = any (private.list_removal_marks(v_connection, p_email, p_subject));
  perform private.link_sso(v_connection, p_member_id, p_subject);
end $$;
grant execute on function public.join_by_sso to service_role;

-- The provider is asked again after 7 days at the latest, so that someone who has left is shut out.
create function private.vouch_for_session(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns void
language sql set search_path = '' as $$
  delete from auth.sessions where user_id = p_member_id and not_after < now();
  delete from public.sso_sessions s
  where tenant_id = p_tenant_id and member_id = p_member_id and not exists (select from auth.sessions where id = s.session_id);
  insert into public.sso_sessions (session_id, tenant_id, member_id) values (p_session_id, p_tenant_id, p_member_id) on conflict do nothing;
  update auth.sessions set not_after = now() + interval '7 days' where id = p_session_id and user_id = p_member_id;
$$;

-- Called before anyone is given the new session's tokens.
create function public.record_sso_session(p_tenant_id uuid, p_version uuid, p_subject text, p_member_id uuid, p_session_id uuid)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_connection public.sso_connections := private.lock_sso(p_tenant_id, p_version);
begin
  if private.find_sso_member(v_connection, p_subject) is distinct from p_member_id then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  perform private.forget_recovery(p_session_id);
  perform private.vouch_for_session(p_tenant_id, p_member_id, p_session_id);
end $$;
grant execute on function public.record_sso_session to service_role;
