-- Signing in to a tool server, and out again. An admin does it in Settings (p_as_admin), and a member for themselves.

-- Whether an assistant that the member may use on this site has the server.
create function private.may_connect(p_member public.members, s public.tool_servers) returns boolean
language sql stable set search_path = '' as $$
  select exists (
    select from public.assistant_tool_servers l join public.assistants a on a.tenant_id = l.tenant_id and a.id = l.assistant_id
    where l.tenant_id = s.tenant_id and l.server_id = s.id and private.may_use_assistant(p_member, a));
$$;

-- Someone who can no longer use a server still sees their sign-in to it, so that they can end it.
create function private.sees_connection(p_member public.members, s public.tool_servers) returns boolean
language sql stable set search_path = '' as $$
  select s.sign_in = 'personal' and (s.workspace_id is null or private.is_on_site(s.workspace_id))
    and (private.may_connect(p_member, s) or (private.find_sign_in(s, p_member.id)).id is not null);
$$;

create function private.require_sign_in_actor(p_tenant_id uuid, p_actor_id uuid, p_as_admin boolean) returns public.members
language sql stable set search_path = '' as $$
  select private.require_member(p_tenant_id, p_actor_id, case when p_as_admin then 'admin' else 'member' end);
$$;

create function private.require_server_to_sign_in_to(p_actor public.members, p_server_id uuid, p_as_admin boolean)
returns public.tool_servers
language plpgsql stable set search_path = '' as $$
declare
  v_server public.tool_servers;
begin
  select * into v_server from public.tool_servers s
  where tenant_id = p_actor.tenant_id and id = p_server_id and (p_as_admin or (sign_in = 'personal' and private.may_connect(p_actor, s)));
  if not found then
    perform private.refuse('not_found', 'There is no such tool server.');
  end if;
  if v_server.sign_in = 'none' then
    perform private.refuse('conflict', 'This tool server is not set to use a sign-in. Choose who signs in to it first.',
      p_phrase => 'replies.errors.toolTakesNoSignIn');
  end if;
  perform private.refuse_preview(p_actor.id);
  return v_server;
end $$;

-- Whether new sign-ins may use it. A server that has forgotten a client shows its error to the person and tells us
-- nothing, so one that we registered is trusted only while it is new, or someone is signed in through it.
create function private.is_client_current(c public.tool_clients) returns boolean
language sql stable set search_path = '' as $$
  select c.kind = 'given' or (c.kind = 'automatic' and coalesce(c.expires_at > now() + interval '1 day', true)
    and (c.created_at > now() - interval '10 minutes'
      or exists (select from public.tool_sign_ins where tenant_id = c.tenant_id and client_id = c.id)));
$$;

create function public.list_connections(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'name', name, 'isSignedIn', private.is_signed_in(s, p_actor_id),
      'needsMoreAccess', (private.find_sign_in(s, p_actor_id)).wanted_scope is not null) order by lower(name), id), '[]')
    from public.tool_servers s where tenant_id = p_tenant_id and sign_in = 'personal' and private.sees_connection(v_member, s));
end $$;
grant execute on function public.list_connections to service_role;

-- What an admin has set up for a server's sign-in.
create function public.get_tool_sign_in_setup(p_tenant_id uuid, p_actor_id uuid, p_server_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_setup jsonb;
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  select jsonb_build_object('clientId', c.issued_id, 'redirectUri', c.redirect_uri, 'scope', s.sign_in_scope,
    'needsMoreAccess', (private.find_sign_in(s, p_actor_id)).wanted_scope is not null) into v_setup
  from public.tool_servers s left join public.tool_clients c on c.tenant_id = s.tenant_id and c.server_id = s.id and c.kind = 'given'
  where s.tenant_id = p_tenant_id and s.id = p_server_id;
  if not found then
    perform private.refuse('not_found', 'There is no such tool server.');
  end if;
  return v_setup;
end $$;
grant execute on function public.get_tool_sign_in_setup to service_role;

-- All that is needed to begin. The clients come in order of preference.
create function public.prepare_tool_sign_in(p_tenant_id uuid, p_actor_id uuid, p_server_id uuid, p_as_admin boolean default false)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_server public.tool_servers := private.require_server_to_sign_in_to(
    private.require_sign_in_actor(p_tenant_id, p_actor_id, p_as_admin), p_server_id, p_as_admin);
begin
  return jsonb_build_object('url', v_server.url, 'headers', private.describe_secret(v_server.sealed_id),
    'scope', v_server.sign_in_scope, 'wantedScope', (private.find_sign_in(v_server, p_actor_id)).wanted_scope,
    'clients', array(
      select private.describe_tool_client(id) from public.tool_clients c
      where tenant_id = p_tenant_id and server_id = p_server_id and private.is_client_current(c)
      order by kind = 'given' desc, created_at desc limit 20));
end $$;
grant execute on function public.prepare_tool_sign_in to service_role;

-- p_client is as private.describe_tool_client gives it, with expiresAt. A server has one given client at most, and none
-- once an admin has chosen an automatic one.
create function private.keep_tool_client(p_actor public.members, s public.tool_servers, p_client jsonb, p_as_admin boolean) returns uuid
language plpgsql set search_path = '' as $$
declare
  v_old public.tool_clients;
  v_id uuid;
  v_is_same_secret boolean;
begin
  select * into v_old from public.tool_clients
  where tenant_id = s.tenant_id and server_id = s.id and issuer = p_client ->> 'issuer' and issued_id = p_client ->> 'clientId';
  -- A member only ever uses a given client. They cannot bring back one that an admin has just changed.
  if not p_as_admin and (p_client ->> 'kind' <> 'automatic' or v_old.kind = 'given') then
    if v_old.kind is distinct from 'given' then
      perform private.refuse('conflict', 'This sign-in has just been changed. Try again.',
      p_phrase => 'replies.errors.toolSignInChanged');
    end if;
    return v_old.id;
  end if;
  v_is_same_secret := v_old.sealed_id is not distinct from (p_client #>> '{secret,id}')::uuid;
  insert into public.tool_clients (tenant_id, server_id, issuer, issued_id, sealed_id, expires_at, kind, redirect_uri, auth_method, scope)
  values (s.tenant_id, s.id, p_client ->> 'issuer', p_client ->> 'clientId',
    case when v_is_same_secret then v_old.sealed_id else private.store_secret(s.tenant_id, p_client -> 'secret') end,
    case when v_old.id is not null and v_is_same_secret then v_old.expires_at else (p_client ->> 'expiresAt')::timestamptz end,
    p_client ->> 'kind', p_client ->> 'redirectUri', p_client ->> 'authMethod', p_client ->> 'scope')
  on conflict (tenant_id, server_id, issuer, issued_id) do update
  set (sealed_id, expires_at, kind, redirect_uri, auth_method, scope)
    = (excluded.sealed_id, excluded.expires_at, excluded.kind, excluded.redirect_uri, excluded.auth_method, excluded.scope)
  returning id into v_id;
  if p_as_admin then
    update public.tool_clients set kind = 'replaced' where tenant_id = s.tenant_id and server_id = s.id and kind = 'given' and id <> v_id;
    if found or (p_client ->> 'kind' = 'given' and (v_old.kind is distinct from 'given' or not v_is_same_secret)) then
      perform private.audit_tool_server(s, p_actor, 'tool_server.client_changed');
    end if;
  end if;
  return v_id;
end $$;

-- p_flow is { stateHash, hostname, returnTo, sealed }. p_scope is the admin's own choice, for everyone's sign-ins.
create function public.begin_tool_sign_in(
  p_tenant_id uuid, p_actor_id uuid, p_session_id uuid, p_server_id uuid, p_client jsonb, p_flow jsonb,
  p_as_admin boolean default false, p_scope text default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_sign_in_actor(p_tenant_id, p_actor_id, p_as_admin);
  v_server public.tool_servers;
begin
  -- The member and then the server, as when a member is removed.
  perform from public.members where id = p_actor_id for key share;
  perform from public.tool_servers where tenant_id = p_tenant_id and id = p_server_id for no key update;
  v_server := private.require_server_to_sign_in_to(v_actor, p_server_id, p_as_admin);
  if p_as_admin and v_server.sign_in_scope is distinct from p_scope then
    update public.tool_servers set sign_in_scope = p_scope where id = p_server_id;
    perform private.audit_tool_server(v_server, v_actor, 'tool_server.scope_changed');
  end if;
  delete from public.tool_sign_in_flows
  where tenant_id = p_tenant_id and server_id = p_server_id and expires_at < now() - interval '1 hour';
  insert into public.tool_sign_in_flows
    (tenant_id, server_id, client_id, member_id, session_id, hostname, site_id, return_to, as_admin, sealed_id, state_hash)
  values (p_tenant_id, p_server_id, private.keep_tool_client(v_actor, v_server, p_client, p_as_admin), p_actor_id, p_session_id,
    p_flow ->> 'hostname', private.site_id(), p_flow ->> 'returnTo', p_as_admin,
    private.store_secret(p_tenant_id, p_flow -> 'sealed'), p_flow ->> 'stateHash');
  delete from public.tool_clients c
  where tenant_id = p_tenant_id and server_id = p_server_id and not private.is_client_current(c)
    and not exists (select from public.tool_sign_ins where tenant_id = p_tenant_id and client_id = c.id)
    and not exists (select from public.tool_sign_in_flows where tenant_id = p_tenant_id and client_id = c.id);
end $$;
grant execute on function public.begin_tool_sign_in to service_role;

-- Keeps the authorisation server's answer, and spends the state. It does nothing on a client's site.
create function public.answer_tool_sign_in(p_tenant_id uuid, p_state_hash text, p_ticket_hash text, p_answer jsonb) returns void
language sql security definer set search_path = '' as $$
  update public.tool_sign_in_flows set state_hash = null, ticket_hash = p_ticket_hash, answer = p_answer
  where tenant_id = p_tenant_id and state_hash = p_state_hash and private.site_id() is null;
$$;
grant execute on function public.answer_tool_sign_in to service_role;

-- Whose sign-in a ticket would finish, and where. Null if there is no such ticket, or on a client's site.
create function public.describe_tool_ticket(p_tenant_id uuid, p_ticket_hash text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('hostname', f.hostname, 'siteId', f.site_id, 'returnTo', f.return_to, 'email', m.email,
    'serverName', s.name, 'hasCode', f.answer ? 'code')
  from public.tool_sign_in_flows f join public.members m on m.id = f.member_id join public.tool_servers s on s.id = f.server_id
  where f.tenant_id = p_tenant_id and f.ticket_hash = p_ticket_hash and private.site_id() is null;
$$;
grant execute on function public.describe_tool_ticket to service_role;

-- Spends the ticket, whoever brings it. Gives its flow only to the session that began it.
create function public.take_tool_ticket(p_tenant_id uuid, p_actor_id uuid, p_session_id uuid, p_ticket_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_flow public.tool_sign_in_flows;
begin
  perform private.require_member(p_tenant_id, p_actor_id);
  select * into v_flow from public.tool_sign_in_flows where tenant_id = p_tenant_id and ticket_hash = p_ticket_hash for update;
  update public.tool_sign_in_flows set ticket_hash = null, answer = null where id = v_flow.id;
  if (v_flow.member_id, v_flow.session_id) is distinct from (p_actor_id, p_session_id) then
    return null;
  end if;
  return (
    select jsonb_build_object('id', v_flow.id, 'returnTo', v_flow.return_to, 'asAdmin', v_flow.as_admin, 'answer', v_flow.answer,
      'isExpired', v_flow.expires_at < now(), 'sealed', private.describe_secret(v_flow.sealed_id),
      'client', private.describe_tool_client(v_flow.client_id),
      'server', jsonb_build_object('id', id, 'tenantId', tenant_id, 'url', url, 'signIn', sign_in))
    from public.tool_servers where id = v_flow.server_id);
end $$;
grant execute on function public.take_tool_ticket to service_role;

-- The new sign-in takes the place of an older one. A change of the server in the meantime has deleted the flow.
create function public.complete_tool_sign_in(
  p_tenant_id uuid, p_actor_id uuid, p_flow_id uuid, p_tokens jsonb, p_scope text default null, p_ends_at timestamptz default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_flow public.tool_sign_in_flows;
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_server public.tool_servers;
begin
  -- The member and the server are locked before the flow, as they are by whatever deletes it.
  perform from public.members where id = p_actor_id for key share;
  perform from public.tool_servers where tenant_id = p_tenant_id
    and id = (select server_id from public.tool_sign_in_flows where id = p_flow_id) for no key update;
  delete from public.tool_sign_in_flows where tenant_id = p_tenant_id and member_id = p_actor_id and id = p_flow_id returning * into v_flow;
  if not found then
    perform private.refuse('not_found', 'There is no such sign-in.');
  end if;
  v_server := private.require_server_to_sign_in_to(
    private.require_sign_in_actor(p_tenant_id, p_actor_id, v_flow.as_admin), v_flow.server_id, v_flow.as_admin);
  delete from public.tool_sign_ins where id = (private.find_sign_in(v_server, p_actor_id)).id;
  insert into public.tool_sign_ins (tenant_id, server_id, member_id, client_id, sealed_id, scope, ends_at)
  values (p_tenant_id, v_server.id, case when v_server.sign_in = 'personal' then p_actor_id end, v_flow.client_id,
    private.store_secret(p_tenant_id, p_tokens), p_scope, p_ends_at);
  perform private.audit_tool_server(v_server, v_actor,
    case v_server.sign_in when 'personal' then 'tool_server.connected' else 'tool_server.signed_in' end);
end $$;
grant execute on function public.complete_tool_sign_in to service_role;

-- Gives the sign-in as it was, with its server, so that its tokens can be revoked. Null if there was none.
create function public.end_tool_sign_in(p_tenant_id uuid, p_actor_id uuid, p_server_id uuid, p_as_admin boolean default false)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_sign_in_actor(p_tenant_id, p_actor_id, p_as_admin);
  v_server public.tool_servers;
  v_sign_in public.tool_sign_ins;
  v_ended jsonb;
begin
  select * into v_server from public.tool_servers s
  where tenant_id = p_tenant_id and id = p_server_id and (p_as_admin or private.sees_connection(v_actor, s));
  if not found then
    perform private.refuse('not_found', 'There is no such tool server.');
  end if;
  select * into v_sign_in from public.tool_sign_ins where id = (private.find_sign_in(v_server, p_actor_id)).id for update;
  if not found then
    return null;
  end if;
  v_ended := private.describe_sign_in(v_sign_in) || jsonb_build_object('url', v_server.url);
  delete from public.tool_sign_ins where id = v_sign_in.id;
  perform private.audit_tool_server(v_server, v_actor,
    case v_server.sign_in when 'personal' then 'tool_server.disconnected' else 'tool_server.signed_out' end);
  return v_ended;
end $$;
grant execute on function public.end_tool_sign_in to service_role;
