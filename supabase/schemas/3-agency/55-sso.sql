-- Single sign-on: the providers, whom each may sign in, and who must use one.

create table public.sso_connections (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- The client whose provider it is. Null for the agency's own.
  workspace_id uuid,
  subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  issuer text not null,
  client_id text not null,
  -- A new issuer, client or secret is sealed anew, so this also names the version that a sign-in began with. It has no
  -- foreign key, so that the provider stays required if its secret is lost.
  sealed_id uuid not null unique,
  is_required boolean not null default false,
  tested_at timestamptz,
  last_test jsonb,
  -- The link that starts a test, and the one that shows the last tester their result.
  test_hash text,
  result_hash text,
  test_expires_at timestamptz,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  unique (tenant_id, subject_id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.sso_connections (tenant_id, workspace_id);
alter table public.sso_connections enable row level security;
insert into private.exports (audience, table_name, hidden_columns)
values ('tenant', 'sso_connections', '{sealed_id,test_hash,result_hash}');
create trigger delete_unused_secret after delete or update of sealed_id on public.sso_connections
  for each row execute function private.delete_unused_secret();

create table public.sso_domains (
  tenant_id uuid not null,
  domain text not null,
  connection_id uuid not null,
  primary key (tenant_id, domain),
  foreign key (tenant_id, connection_id) references public.sso_connections (tenant_id, id) on delete cascade
);
create index on public.sso_domains (tenant_id, connection_id);
alter table public.sso_domains enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'sso_domains');

-- Who a member is at a provider. These rows go when the connection's issuer or client changes.
create table public.sso_identities (
  member_id uuid primary key,
  tenant_id uuid not null,
  connection_id uuid not null,
  subject text not null,
  created_at timestamptz not null default now(),
  unique (tenant_id, connection_id, subject),
  unique (tenant_id, member_id),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, connection_id) references public.sso_connections (tenant_id, id) on delete cascade
);
alter table public.sso_identities enable row level security;
insert into private.exports (audience, table_name, condition) values ('member', 'sso_identities', 'member_id = $2');

-- The sessions that the member's provider has vouched for.
create table public.sso_sessions (
  session_id uuid primary key,
  tenant_id uuid not null,
  member_id uuid not null,
  -- Until then, it may do what others must give their password for.
  confirmed_until timestamptz,
  foreign key (tenant_id, member_id) references public.sso_identities (tenant_id, member_id) on delete cascade
);
create index on public.sso_sessions (tenant_id, member_id);
alter table public.sso_sessions enable row level security;
insert into private.export_omissions values ('sso_sessions', 'Which open sessions came by single sign-on.');

-- The agency's provider reaches anyone. A client's reaches only an account that holds nothing but that client's.
create function private.sso_reaches(c public.sso_connections, m public.members) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if c.workspace_id is null then
    return c.id is not null;
  end if;
  return m.role = 'member'
    and array(select workspace_id from public.workspace_members where member_id = m.id) = array[c.workspace_id]
    and not exists (select from public.conversations where member_id = m.id and workspace_id <> c.workspace_id);
end $$;

-- A client's site may be watched by that client, so it serves no provider but the client's own.
create function private.is_sso_on_site(c public.sso_connections) returns boolean
language sql stable set search_path = '' as $$ select c.id is not null and private.is_on_site(c.workspace_id); $$;

create function private.find_sso_by_address(p_tenant_id uuid, p_email text) returns public.sso_connections
language sql stable set search_path = '' as $$
  select c.* from public.sso_domains d join public.sso_connections c on c.id = d.connection_id
  where d.tenant_id = p_tenant_id and d.domain = split_part(p_email, '@', 2);
$$;

-- The provider of the member's domain, else the one that they linked under an earlier address. All null if there is none.
create function private.find_member_sso(m public.members) returns public.sso_connections
language plpgsql stable set search_path = '' as $$
declare
  v_connection public.sso_connections := private.find_sso_by_address(m.tenant_id, m.email);
begin
  if not private.sso_reaches(v_connection, m) then
    select c.* into v_connection from public.sso_identities i join public.sso_connections c on c.id = i.connection_id
    where i.member_id = m.id;
  end if;
  return v_connection;
end $$;

create function private.is_linked_to(c public.sso_connections, p_member_id uuid) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.sso_identities where member_id = p_member_id and connection_id = c.id);
$$;

-- It is never required of an owner, so that a provider which is down or wrongly set up locks no agency out.
create function private.is_bound_to_sso(p_member_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (select from public.members m where id = p_member_id
    and (not has_password or (role <> 'owner' and (private.find_member_sso(m)).is_required)));
end $$;

-- Runs on every request. Someone who has no password is held to their provider too, since a session can give itself one at
-- Supabase Auth.
create function private.lacks_sso(p_member_id uuid, p_session_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
  v_connection public.sso_connections;
begin
  select * into v_member from public.members m
  where id = p_member_id and role <> 'owner' and exists (select from public.sso_connections where tenant_id = m.tenant_id);
  if not found then
    return false;
  end if;
  -- The usual case is settled first, without a look at the member's workspaces and chats.
  if exists (
    select from public.sso_sessions s
    join public.sso_identities i on i.member_id = s.member_id
    join public.sso_domains d on d.tenant_id = i.tenant_id and d.connection_id = i.connection_id
    where s.session_id = p_session_id and d.domain = split_part(v_member.email, '@', 2)) then
    return false;
  end if;
  v_connection := private.find_member_sso(v_member);
  if v_connection.id is null or (v_member.has_password and not v_connection.is_required) then
    return false;
  end if;
  return not exists (select from public.client_sessions where session_id = p_session_id and expires_at is not null)
    and not exists (select from public.sso_sessions where session_id = p_session_id and private.is_linked_to(v_connection, member_id));
end $$;

-- Someone who has not linked yet gets a session for their password, but one that can do nothing except link.
create function private.must_use_sso(m public.members) returns boolean
language sql stable set search_path = '' as $$
  select private.lacks_sso(m.id, null) and private.is_linked_to(private.find_member_sso(m), m.id);
$$;
