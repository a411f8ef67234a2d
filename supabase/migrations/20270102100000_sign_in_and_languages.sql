-- Single sign-on, the second factor, sessions, changes of address, and languages.

alter table public.claim_jobs add column failed_wording jsonb;

alter table public.messages add column phrases jsonb;

alter table public.knowledge_sources add column error_phrase jsonb, add column note_phrases jsonb not null default '[]';
update private.exports set hidden_columns = '{error_phrase,note_phrases}' where table_name = 'knowledge_sources';
alter table private.crawls add column note_phrases jsonb not null default '{}', add column start_phrase jsonb;
alter table private.vector_sets add column problem_phrase jsonb;


alter table public.tenants add column language text not null default '' check (language ~ '^([a-z]{2})?$');
alter table public.members
  add column language text check (language ~ '^[a-z]{2}$'),
  add column last_language text check (last_language ~ '^[a-z]{2}$'),
  add column has_password boolean not null default true;
alter table public.tenants
  add column second_factor_for text not null default 'nobody' check (second_factor_for in ('nobody', 'admins', 'everyone')),
  add column agencies_second_factor_for text not null default 'nobody' check (agencies_second_factor_for in ('nobody', 'admins', 'everyone'));
update private.exports set hidden_columns = '{has_password}' where table_name = 'members';

alter table public.visitor_chats add column language text check (language ~ '^[a-z]{2}$');

create table public.second_factors (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  member_id uuid not null,
  sealed_id uuid not null,
  is_confirmed boolean not null default false,
  last_step bigint not null default 0,
  recovery_hashes text[] not null default '{}',
  created_at timestamptz not null default now(),
  unique (member_id, is_confirmed),
  unique (tenant_id, id),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.second_factors (tenant_id, member_id);
alter table public.second_factors enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'second_factors', 'member_id = $2', '{sealed_id,last_step,recovery_hashes}');

create table public.session_records (
  session_id uuid primary key,
  tenant_id uuid not null,
  member_id uuid not null,
  factor_id uuid,
  user_agent text,
  address text,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.session_records (tenant_id, member_id);
alter table public.session_records enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'session_records', 'member_id = $2', '{factor_id}');

create table public.address_changes (
  member_id uuid primary key,
  tenant_id uuid not null,
  email text not null check (email = lower(email)),
  token_hash text not null,
  site_id uuid,
  expires_at timestamptz not null default now() + interval '1 hour',
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.address_changes (tenant_id, member_id);
alter table public.address_changes enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'address_changes', 'member_id = $2', '{token_hash}');

create table public.sso_connections (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  issuer text not null,
  client_id text not null,
  sealed_id uuid not null unique,
  is_required boolean not null default false,
  tested_at timestamptz,
  last_test jsonb,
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

create table public.sso_sessions (
  session_id uuid primary key,
  tenant_id uuid not null,
  member_id uuid not null,
  confirmed_until timestamptz,
  foreign key (tenant_id, member_id) references public.sso_identities (tenant_id, member_id) on delete cascade
);
create index on public.sso_sessions (tenant_id, member_id);
alter table public.sso_sessions enable row level security;
insert into private.export_omissions values ('sso_sessions', 'Which open sessions came by single sign-on.');

create table private.sso_notices (
  member_id uuid primary key,
  tenant_id uuid not null,
  was_cleared boolean not null default false,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on private.sso_notices (tenant_id, member_id);
alter table private.sso_notices enable row level security;

create table public.sso_exposures (
  member_id uuid primary key,
  tenant_id uuid not null,
  workspace_id uuid not null,
  password_mark text not null,
  created_at timestamptz not null default now(),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.sso_exposures (tenant_id, member_id);
alter table public.sso_exposures enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'sso_exposures', 'member_id = $2', '{password_mark}');

create table public.sso_removals (
  tenant_id uuid not null references public.tenants on delete cascade,
  mark text not null,
  primary key (tenant_id, mark)
);
alter table public.sso_removals enable row level security;
insert into private.export_omissions values ('sso_removals', 'Hashes by which removed people are kept from joining again.');

create table public.sso_flows (
  key_hash text primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  version uuid not null,
  purpose text not null check (purpose in ('sign_in', 'test', 'link', 'confirm')),
  member_id uuid,
  session_id uuid,
  return_to text not null default '/',
  expires_at timestamptz not null default now() + interval '15 minutes'
);
create index on public.sso_flows (tenant_id);
create index on public.sso_flows (expires_at);
alter table public.sso_flows enable row level security;
insert into private.export_omissions values ('sso_flows', 'Sign-ins that are under way, for 15 minutes.');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function public.pause_embedding(uuid, uuid, bigint, text);
drop function private.empty_page(knowledge_sources, text);
drop function private.fail_page(knowledge_sources, private.crawl_addresses, text, text);
drop function private.note_crawl_limit(uuid, text, text);
drop function public.stop_crawl(uuid, uuid, text);
drop function private.end_crawl(knowledge_sources, text);
drop function public.fail_indexing(uuid, uuid, text);
drop function private.is_open_session(uuid, uuid, uuid);
drop function public.withdraw_turn(uuid, uuid, uuid, text, text, text);
drop function public.fail_claim_job(uuid, uuid, text, text);
drop function private.refuse(text, text, text);

-- The app turns the hint into its error code, the detail into the field at fault, and shows the message as it stands.
-- PT400 asks the Data API for a 400. Under the default code Lite answers 500, without the hint.
--
-- A refusal that a member or a visitor can meet also names its phrase in the catalogue, and that phrase's values. Only a
-- caller that asks for them gets them, as JSON in the detail.
create function private.refuse(
  p_code text, p_message text, p_field text default '', p_phrase text default null, p_values jsonb default '{}'
) returns void
language plpgsql set search_path = '' as $$
declare
  v_detail text := p_field;
begin
  if p_phrase is not null and nullif(current_setting('request.headers', true), '')::jsonb ? 'x-reads-phrases' then
    v_detail := jsonb_build_object('field', p_field, 'phrase', jsonb_build_object('key', p_phrase, 'values', p_values));
  end if;
  raise exception using errcode = 'PT400', message = p_message, hint = p_code, detail = v_detail;
end $$;

-- On a client's site, an admin is a member like any other.
create or replace function private.my_member() returns public.members
language plpgsql stable security definer set search_path = '' as $$
declare
  v_session_id uuid := auth.jwt() ->> 'session_id';
  v_site_id uuid := private.my_site_id();
  v_member public.members;
begin
  select * into v_member from public.members
  where id = auth.uid() and private.is_live_session(id, v_session_id, v_site_id) and private.find_owed_step(id, v_session_id) is null;
  if found and v_site_id is not null then
    v_member.role := 'member';
  end if;
  return v_member;
end $$;
grant execute on function private.my_member to authenticated;

-- Refuses a session that has ended, is of another site, or still owes a step of signing in. It says nothing of tenants,
-- so it is enough only to stop what the member has begun.
create or replace function public.check_session(p_member_id uuid, p_session_id uuid) returns void
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_live_session(p_member_id, p_session_id);
  perform private.refuse_owed_step(private.find_owed_step(p_member_id, p_session_id));
end $$;
grant execute on function public.check_session to service_role;

create or replace function private.require_workspace(p_member public.members, p_workspace_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not private.may_use_workspace(p_member, p_workspace_id) then
    perform private.refuse('forbidden', 'You are not in this workspace.', p_phrase => 'errors.notInWorkspace');
  end if;
end $$;

create function private.describe_member(m public.members) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'email', m.email, 'name', m.name, 'role', private.name_role(m),
    'workspaceId', m.workspace_id, 'managedWorkspaceId', private.find_managed_workspace(m.id),
    'language', m.language, 'isPreview', private.is_previewing(m.id));
end $$;

create or replace function public.get_signed_in_member(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_member(private.require_session(p_tenant_id, p_member_id, p_session_id));
$$;
grant execute on function public.get_signed_in_member to service_role;

-- With a workspace, each field that it has takes the place of the tenant's.
create or replace function private.describe_brand(t public.tenants, w public.workspaces) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'name', t.name, 'primaryColor', t.primary_color, 'assistantName', t.assistant_name,
    'welcomeText', t.welcome_text, 'starterPrompts', t.starter_prompts, 'supportEmail', t.support_email,
    'supportUrl', t.support_url, 'termsUrl', t.terms_url, 'privacyUrl', t.privacy_url, 'language', t.language,
    'images', (
      select coalesce(jsonb_object_agg(kind, jsonb_build_object('version', version, 'width', width, 'height', height)), '{}')
      from public.brand_images
      where tenant_id = t.id and subject_id = case when private.has_own_images(w) then w.id else t.id end)
  ) || coalesce(w.brand, '{}');
$$;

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

create or replace function private.refuse_preview(p_member_id uuid) returns void
language sql stable set search_path = '' as $$
  select private.refuse('forbidden', 'This is a preview. Do this on your own site.', p_phrase => 'errors.preview')
  where private.is_previewing(p_member_id);
$$;

create function private.find_factor_id(p_member_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  return (select id from public.second_factors where member_id = p_member_id and is_confirmed);
end $$;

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

-- Null if the address has no account with the tenant.
create or replace function public.find_account(p_tenant_id uuid, p_email text, p_workspace_id uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', m.id, 'maySignIn', private.may_sign_in(m, p_workspace_id),
    'hasSecondFactor', private.find_factor_id(m.id) is not null, 'mustUseSso', private.must_use_sso(m))
  from public.members m where tenant_id = p_tenant_id and email = p_email;
$$;
grant execute on function public.find_account to service_role;

-- Called before anyone is given the new session's tokens. A preview is an admin's, and lasts an hour.
create or replace function public.bind_session(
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
create or replace function private.require_whole_account(p_member public.members) returns void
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

create or replace function private.require_api(p_member public.members) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_feature(p_member.tenant_id, 'api', p_member.role);
  if p_member.role = 'member' and not (select allow_member_tokens from public.tenants where id = p_member.tenant_id) then
    perform private.refuse('forbidden', 'An administrator has turned the API off for members.',
      p_phrase => 'api.errors.turnedOff');
  end if;
end $$;

create or replace function public.create_api_token(
  p_tenant_id uuid, p_actor_id uuid, p_name text, p_token_hash text, p_hint text,
  p_workspace_id uuid default null, p_days integer default null, p_purpose text default 'models'
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_actor.workspace_id);
  v_max_days integer := (select max_token_days from public.tenants where id = p_tenant_id);
  v_token public.api_tokens;
begin
  if p_purpose = 'prompts' then
    perform private.require_member(p_tenant_id, p_actor_id, 'admin');
    if p_workspace_id is not null then
      perform private.refuse('invalid_request', 'A token for prompts cannot be kept to one workspace.', 'workspaceId');
    end if;
    v_workspace_id := (select id from public.workspaces where tenant_id = p_tenant_id and is_default);
  end if;
  perform private.require_api(v_actor);
  perform private.require_workspace(v_actor, v_workspace_id);
  perform private.refuse_preview(p_actor_id);
  if p_days > v_max_days then
    perform private.refuse('invalid_request', format('A token can last up to %s days here.', v_max_days), 'expiresInDays',
      p_phrase => 'api.errors.lastsTooLong', p_values => jsonb_build_object('days', v_max_days));
  end if;
  -- Parallel requests take turns, or each would count the same tokens.
  perform from public.members where id = p_actor_id for no key update;
  if (select count(*) from public.api_tokens where tenant_id = p_tenant_id and member_id = p_actor_id) >= 50 then
    perform private.refuse('conflict', 'You have 50 API tokens, which is the limit. Revoke one first.',
      p_phrase => 'api.errors.tooMany');
  end if;
  insert into public.api_tokens (tenant_id, member_id, workspace_id, name, purpose, token_hash, hint, expires_at)
  values (p_tenant_id, p_actor_id, v_workspace_id, p_name, p_purpose, p_token_hash, p_hint,
    now() + make_interval(days => coalesce(p_days, v_max_days)))
  returning * into v_token;
  perform private.audit(p_tenant_id, v_actor.email, 'token.created',
    format('%s (ending %s)%s', p_name, p_hint, case p_purpose when 'prompts' then ', which can publish prompts' end));
  return private.describe_api_token(v_token);
end $$;
grant execute on function public.create_api_token to service_role;

-- Authorised by an actor or, for a workspace key, by a key link, which it spends. With p_replace, the actor's own
-- key of the same provider and name goes in the same transaction.
create or replace function public.insert_provider_key(
  p_tenant_id uuid, p_key_id uuid, p_scope text, p_provider text, p_key_name text, p_key_hint text, p_envelope text,
  p_config jsonb default '{}', p_default_model text default null, p_status text default 'unchecked',
  p_actor_id uuid default null, p_workspace_id uuid default null, p_link_hash text default null,
  p_replace boolean default false
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members;
  v_tenant public.tenants;
  v_key public.provider_keys;
  v_member_id uuid := case when p_scope = 'member' then p_actor_id end;
begin
  select * into v_tenant from public.tenants where id = p_tenant_id for no key update;
  if p_link_hash is null then
    v_actor := private.require_member(p_tenant_id, p_actor_id, case p_scope when 'member' then 'member' else 'admin' end);
  else
    delete from public.key_links
    where tenant_id = p_tenant_id and token_hash = p_link_hash and expires_at > now() and p_scope = 'workspace'
      and private.is_on_site(workspace_id)
    returning workspace_id into p_workspace_id;
    if not found then
      perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
    end if;
  end if;

  if p_scope = 'member' and not v_tenant.allow_personal_keys then
    perform private.refuse('forbidden', 'An administrator has turned personal keys off.', p_phrase => 'keys.errors.turnedOff');
  elsif p_scope = 'platform' and not v_tenant.is_root then
    perform private.refuse('forbidden', 'Only the operator can add to the platform pool.');
  elsif p_scope = 'workspace'
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;

  delete from public.provider_keys
  where p_replace and tenant_id = p_tenant_id and member_id = v_member_id and provider = p_provider and key_name = p_key_name;
  if (select count(*) from public.provider_keys
      where tenant_id = p_tenant_id and scope = p_scope and member_id is not distinct from v_member_id
        and workspace_id is not distinct from p_workspace_id) >= 200 then
    perform private.refuse('conflict', 'There are 200 keys here already, which is the limit. Delete one first.',
      p_phrase => 'keys.errors.tooMany');
  end if;

  insert into public.provider_keys (
    id, tenant_id, scope, member_id, workspace_id, provider, key_name, key_hint, secret_id, config, default_model,
    status, last_validated_at, is_from_link)
  values (
    p_key_id, p_tenant_id, p_scope, v_member_id, p_workspace_id, p_provider, p_key_name, p_key_hint,
    vault.create_secret(p_envelope, 'provider_key:' || p_key_id), p_config, p_default_model,
    p_status, case when p_status = 'valid' then now() end, p_link_hash is not null)
  returning * into v_key;
  perform private.audit_key(v_key, coalesce(v_actor.email, 'key link'), 'key.added');
  return to_jsonb(v_key) - 'secret_id';
end $$;
grant execute on function public.insert_provider_key to service_role;

-- A refusal that ends with the site's support contact, if it has one.
create function private.refuse_with_support(p_tenant_id uuid, p_code text, p_message text, p_phrase text, p_values jsonb)
returns void
language plpgsql stable set search_path = '' as $$
declare
  v_support text := private.find_support(p_tenant_id);
begin
  if v_support is null then
    perform private.refuse(p_code, p_message, p_phrase => p_phrase, p_values => p_values);
  end if;
  perform private.refuse(p_code, format('%s For help, contact %s.', p_message, v_support), p_phrase => 'replies.errors.withSupport',
    p_values => jsonb_build_object('refusal', jsonb_build_object('key', p_phrase, 'values', p_values), 'support', v_support));
end $$;

-- Why no model can answer, in words for this member.
create or replace function private.refuse_unpaid(p_member public.members, p_routing jsonb, p_model text) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_code text := coalesce(private.why_unpaid(p_routing, p_model), 'no_provider_key');
  v_cause text := case v_code when 'allowance_exhausted' then 'This month''s included usage is spent.'
    else 'There is no provider key for this model.' end;
  v_values jsonb := jsonb_build_object('code', v_code, 'role', p_member.role);
begin
  if p_routing -> 'isAssistantOnly' = 'true' then
    perform private.refuse_with_support(p_member.tenant_id, v_code,
      'The assistant is not available until an administrator has seen to it.', 'replies.errors.needsAdmin', '{}');
  -- An endpoint that was saved unchecked has a key, but no model known to work.
  elsif p_model is null and exists (
    select from jsonb_object_keys(p_routing -> 'payers') as provider where provider like 'custom-%') then
    perform private.refuse('invalid_request', 'There is no default model yet. Choose a model.', 'model',
      p_phrase => 'replies.errors.noDefaultModel');
  elsif p_member.role = 'member' then
    perform private.refuse_with_support(p_member.tenant_id, v_code,
      v_cause || ' Ask an administrator to add a key in Settings → Providers.', 'replies.errors.unpaid', v_values);
  end if;
  perform private.refuse(v_code, v_cause || ' Add a key in Settings → Providers.',
    p_phrase => 'replies.errors.unpaid', p_values => v_values);
end $$;

-- The models to try, in order, each with its sealed key; or a refusal. p_default is a model of the admin's choosing that
-- takes the default's place, whether or not members are offered it. With p_is_confidential the member's own keys are
-- passed over, since a provider shows a key's owner what was sent on it.
create or replace function private.route_models(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_default text,
  p_is_confidential boolean
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- Whichever model is the default, as the server's ASSISTANT_MODEL.
  c_assistant constant text := 'model/assistant';
  v_routing jsonb := case when p_is_confidential then private.load_shared_routing(p_member, p_workspace_id, p_environment)
    else private.load_routing(p_member, p_workspace_id, p_environment) end;
  v_allowed jsonb := v_routing -> 'allowed';
  v_is_assistant_only boolean := v_routing -> 'isAssistantOnly';
  v_default text := coalesce(p_default, private.choose_default_model(v_routing, p_task));
  v_listed text := (select value ->> 'model' from jsonb_array_elements(v_allowed) where value ->> 'id' = p_model);
  v_unlisted text := case when v_listed is null then nullif(p_model, c_assistant) end;
  v_model text := coalesce(v_listed, v_unlisted, v_default);
  v_candidates jsonb;
begin
  perform private.require_active(p_member.tenant_id);
  -- A member must name a model by its id: if its real name worked too, guessing would show what a display name hides.
  if (v_unlisted is not null and (not private.is_listed(v_allowed, v_model) or (p_member.role = 'member' and v_allowed <> '[]')))
    or (v_is_assistant_only and p_model = v_model) then
    perform private.refuse('model_not_allowed', 'This model is not offered here. '
      || case when v_is_assistant_only then 'Reload the page.' else 'Choose another.' end, 'model',
      'replies.errors.modelNotOffered', jsonb_build_object('hasPicker', (not v_is_assistant_only)::text));
  end if;

  -- Fallbacks stand in for a model of the admin's choosing that has lost its key, but not for one a member thought up.
  if private.why_unpaid(v_routing, v_model) is null or v_allowed <> '[]' or v_model is not distinct from v_default then
    select jsonb_agg(private.describe_candidate(v_routing, model, case
      when v_is_assistant_only then coalesce(p_model, c_assistant)
      when v_allowed = '[]' then model
      else (select value ->> 'id' from jsonb_array_elements(v_allowed) where value ->> 'model' = model) end) order by n)
    into v_candidates
    from (
      select model, min(n) as n
      from jsonb_array_elements_text(jsonb_build_array(v_model) || (v_routing -> 'fallbacks')) with ordinality as c(model, n)
      where model is not null and private.why_unpaid(v_routing, model) is null
      group by model) chain;
  end if;
  if v_candidates is null then
    if p_is_confidential and private.find_payers(p_member, p_workspace_id, p_environment) <> v_routing -> 'payers' then
      perform private.refuse('no_provider_key',
        'This assistant cannot use your personal key. Choose another model, or ask an administrator to add a key.', 'model',
      p_phrase => 'replies.errors.notWithOwnKey');
    end if;
    perform private.refuse_unpaid(p_member, v_routing, v_model);
  end if;
  return v_candidates;
end $$;

-- A second account for one mailbox would bring a second budget.
create or replace function private.refuse_twin(p_tenant_id uuid, p_email text) returns void
language sql stable set search_path = '' as $$
  select private.refuse('conflict', 'This mailbox already has an account here, under another spelling. Use that one.', 'email',
    p_phrase => 'people.errors.twinAddress')
  from public.members m
  -- Comparing how the addresses begin is cheap, and leaves few to spell out.
  where tenant_id = p_tenant_id and starts_with(email, substring(p_email from '^[^+@]*'))
    and email <> p_email and private.mailbox_of(email) = private.mailbox_of(p_email)
    and private.is_under_budget(m);
$$;

-- Logs the fields in which two brands differ, by the names that the screen gives them.
create or replace function private.audit_brand(p_actor public.members, p_workspace_id uuid, p_before jsonb, p_after jsonb) returns void
language sql set search_path = '' as $$
  select private.audit(p_actor.tenant_id, p_actor.email, 'brand.changed',
    string_agg(label, ', ' order by n) || private.name_scope(p_workspace_id))
  from unnest(
    array['name', 'primaryColor', 'assistantName', 'welcomeText', 'starterPrompts', 'supportEmail', 'supportUrl', 'termsUrl',
      'privacyUrl', 'language', 'images'],
    array['product name', 'colour', 'assistant''s name', 'welcome text', 'starter prompts', 'support email', 'support page', 'terms',
      'privacy policy', 'language', 'images']) with ordinality as fields(field, label, n)
  where p_before -> field <> p_after -> field having count(*) > 0;
$$;

create or replace function public.update_branding(p_tenant_id uuid, p_actor_id uuid, p_changes jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_before jsonb := public.get_tenant(p_tenant_id) -> 'brand';
  v_tenant public.tenants;
begin
  update public.tenants set
    name = coalesce(p_changes ->> 'name', name),
    primary_color = coalesce(p_changes ->> 'primaryColor', primary_color),
    assistant_name = coalesce(p_changes ->> 'assistantName', assistant_name),
    welcome_text = coalesce(p_changes ->> 'welcomeText', welcome_text),
    support_email = coalesce(p_changes ->> 'supportEmail', support_email),
    support_url = coalesce(p_changes ->> 'supportUrl', support_url),
    terms_url = coalesce(p_changes ->> 'termsUrl', terms_url),
    privacy_url = coalesce(p_changes ->> 'privacyUrl', privacy_url),
    language = coalesce(p_changes ->> 'language', language),
    starter_prompts = case when p_changes ? 'starterPrompts'
      then array(select jsonb_array_elements_text(p_changes -> 'starterPrompts')) else starter_prompts end
  where id = p_tenant_id returning * into v_tenant;
  perform private.audit_brand(v_actor, null, v_before, private.describe_brand(v_tenant, null));
  return private.describe_tenant(v_tenant);
end $$;
grant execute on function public.update_branding to service_role;

-- A trigger, so that it holds however a member goes. The lock makes the second of two departures see the first. A
-- tenant that is itself being deleted is not found, and needs no owner.
create or replace function private.keep_an_owner() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform from public.tenants where id = old.tenant_id for no key update;
  if found and not exists (select from public.members where tenant_id = old.tenant_id and role = 'owner') then
    perform private.refuse('conflict', 'There must always be an owner. Make someone else an owner first.',
      p_phrase => 'people.errors.lastOwner');
  end if;
  return null;
end $$;

create or replace function private.require_managed_member(p_actor public.members, p_member_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  select * into v_member from public.members where tenant_id = p_actor.tenant_id and id = p_member_id;
  if not found then
    perform private.refuse('not_found', 'There is no such member.');
  elsif v_member.role = 'owner' and p_actor.role <> 'owner' then
    perform private.refuse('forbidden', 'Only an owner can change or remove an owner.',
      p_phrase => 'people.errors.onlyOwner');
  end if;
  return v_member;
end $$;

-- A manager looks after p_workspace_id, which may be left out for someone who is in only one.
create or replace function public.set_member_role(
  p_tenant_id uuid, p_actor_id uuid, p_member_id uuid, p_role text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members :=
    private.lock_tenant_as(p_tenant_id, p_actor_id, case p_role when 'owner' then 'owner' else 'admin' end);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
  v_old_role text := private.name_role(v_member);
  v_places uuid[] := array(select workspace_id from public.workspace_members where member_id = p_member_id);
  v_managed_id uuid;
begin
  if p_role = 'manager' then
    v_managed_id := coalesce(p_workspace_id, case when cardinality(v_places) = 1 then v_places[1] end);
    if (v_managed_id = any (v_places)) is not true then
      perform private.refuse('invalid_request', 'Say which of their workspaces they should manage.', 'workspaceId',
      p_phrase => 'people.errors.whichWorkspace');
    end if;
  end if;
  if v_old_role = p_role and v_managed_id is not distinct from private.find_managed_workspace(p_member_id) then
    return;
  end if;
  update public.members set role = replace(p_role, 'manager', 'member') where id = p_member_id;
  update public.workspace_members set is_manager = false where member_id = p_member_id and is_manager;
  update public.workspace_members set is_manager = true where member_id = p_member_id and workspace_id = v_managed_id;
  perform private.count_seats(p_tenant_id, id) from unnest(v_places) id;
  -- A link that they kept would hand the lost role back.
  delete from public.invitations
  where invited_by = p_member_id and (p_role in ('member', 'manager') or (p_role = 'admin' and role = 'owner'));
  if p_role in ('member', 'manager') then
    delete from public.key_links where created_by = p_member_id;
    delete from public.api_tokens where tenant_id = p_tenant_id and member_id = p_member_id and purpose = 'prompts';
    perform private.settle_member(p_member_id);
  else
    -- A client may have seen the tokens of these sessions, and Supabase Auth would still take them.
    delete from auth.sessions where id in (select session_id from public.client_sessions where member_id = p_member_id);
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.role_changed',
    format('%s from %s to %s%s', v_member.email, v_old_role, p_role, private.name_scope(v_managed_id)));
end $$;
grant execute on function public.set_member_role to service_role;

-- Deleting the row takes the Auth user, sessions, own keys with their Vault secrets, and open invitations. A
-- manager may remove their workspace's plain members. One who is also elsewhere only leaves that workspace.
create or replace function public.remove_member(p_tenant_id uuid, p_actor_id uuid, p_member_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
  v_member public.members;
begin
  perform private.require_manager(p_tenant_id, p_actor_id, v_managed_id);
  if v_managed_id is not null and not exists (
    select from public.workspace_members p join public.members m on m.id = p.member_id
    where m.id = p_member_id and m.role = 'member' and p.workspace_id = v_managed_id and not p.is_manager) then
    perform private.refuse('not_found', 'There is no such member.');
  end if;
  v_member := private.require_managed_member(v_actor, p_member_id);
  if exists (select from public.workspace_members where member_id = p_member_id and workspace_id <> v_managed_id)
    or exists (select from public.conversations where member_id = p_member_id and workspace_id <> v_managed_id) then
    perform private.take_out(v_actor, v_member, v_managed_id);
    return;
  end if;
  perform private.bar_from_sso(v_member);
  delete from public.members where id = p_member_id;
  perform private.audit(p_tenant_id, v_actor.email, 'member.removed', v_member.email);
end $$;
grant execute on function public.remove_member to service_role;

-- A second invitation to one address replaces the first.
create or replace function private.invite(p_tenant_id uuid, p_email text, p_role text, p_workspace_id uuid, p_token_hash text)
returns void
language plpgsql set search_path = '' as $$
begin
  if exists (select from public.members where tenant_id = p_tenant_id and email = p_email) then
    perform private.refuse('conflict', format('%s already has an account here.', p_email), 'email',
      p_phrase => 'people.errors.hasAccount', p_values => jsonb_build_object('email', p_email));
  end if;
  insert into public.invitations (tenant_id, token_hash, email, role, workspace_id)
  values (p_tenant_id, p_token_hash, p_email, p_role, p_workspace_id)
  on conflict (tenant_id, email) do update set
    token_hash = excluded.token_hash, role = excluded.role, workspace_id = excluded.workspace_id,
    created_at = excluded.created_at, expires_at = excluded.expires_at;
end $$;

-- A manager may invite members to their own workspace. They cannot touch another's invitation, and are not told whether
-- it is that or an account which stands in the way.
create or replace function private.require_inviter(p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_workspace_id uuid)
returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, p_workspace_id);
begin
  perform private.require_member(p_tenant_id, p_actor_id,
    case p_role when 'owner' then 'owner' when 'member' then 'member' else 'admin' end);
  if v_actor.role = 'member' and (
    exists (select from public.members m where tenant_id = p_tenant_id and email = p_email and not private.may_sign_in(m, p_workspace_id))
    or exists (select from public.invitations
      where tenant_id = p_tenant_id and email = p_email and (role, workspace_id) is distinct from ('member', p_workspace_id))) then
    perform private.refuse('conflict', format('%s cannot be invited from here. Ask support to add them.', p_email), 'email',
      p_phrase => 'people.errors.notFromHere', p_values => jsonb_build_object('email', p_email));
  elsif v_actor.role = 'member' then
    perform private.refuse_twin(p_tenant_id, p_email);
  end if;
  return v_actor;
end $$;

create or replace function public.invite_member(
  p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_token_hash text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_inviter(p_tenant_id, p_actor_id, p_email, p_role, p_workspace_id);
begin
  if v_actor.role <> 'owner' and exists (select from public.invitations
    where tenant_id = p_tenant_id and email = p_email and role = 'owner' and expires_at > now()) then
    perform private.refuse('forbidden', format('%s is invited as an owner. Only an owner can change that.', p_email),
      p_phrase => 'people.errors.invitedAsOwner', p_values => jsonb_build_object('email', p_email));
  end if;
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;
  if (select count(*) from public.invitations where tenant_id = p_tenant_id and email <> p_email) >= 2000 then
    perform private.refuse('conflict', '2,000 invitations are waiting already. Revoke some first.',
      p_phrase => 'people.errors.tooManyWaiting');
  end if;
  perform private.invite(p_tenant_id, p_email, p_role, p_workspace_id, p_token_hash);
  perform private.require_seats_for_invitations(p_tenant_id, v_actor.role);
  update public.invitations set invited_by = p_actor_id where token_hash = p_token_hash;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invited', format('%s as %s', p_email, p_role));
end $$;
grant execute on function public.invite_member to service_role;

-- Its member may have become an admin, left the workspace or changed their address since the link was sent.
create or replace function private.is_open_link(l public.account_links) returns boolean
language sql stable set search_path = '' as $$
  select l.expires_at > now() and l.workspace_id is not distinct from private.site_id()
    and not exists (select from public.members m
      where id = l.member_id and (m.email <> l.email or not private.may_sign_in(m, l.workspace_id)));
$$;

-- Ends every way in that the old password or an old mail gave. Like sessions, API tokens end on every site at once.
create or replace function public.record_new_password(
  p_tenant_id uuid, p_member_id uuid, p_was_reset boolean, p_revoke_tokens boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_token public.api_tokens;
begin
  update public.members set has_password = true where id = p_member_id and not has_password;
  perform private.trust_password(p_member_id) where p_was_reset;
  delete from auth.sessions where user_id = p_member_id;
  delete from public.address_changes where member_id = p_member_id;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_member.email;
  perform private.audit(p_tenant_id, v_member.email,
    case when p_was_reset then 'member.password_reset' else 'member.password_changed' end, v_member.email);
  for v_token in
    delete from public.api_tokens where p_revoke_tokens and tenant_id = p_tenant_id and member_id = p_member_id returning *
  loop
    perform private.audit(p_tenant_id, v_member.email, 'token.revoked', format('%s (ending %s)', v_token.name, v_token.hint));
  end loop;
end $$;
grant execute on function public.record_new_password to service_role;

-- Replaces one workspace's list, by default that of the default workspace.
create or replace function public.set_signup_domains(
  p_tenant_id uuid, p_actor_id uuid, p_domains jsonb, p_previous jsonb default null, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id,
    coalesce(p_workspace_id, (select id from public.workspaces where tenant_id = p_tenant_id and is_default)));
  v_row_id uuid := case when not v_workspace.is_default then v_workspace.id end;
  v_domains text[] := array(select jsonb_array_elements_text(p_domains));
  v_stored text[] := array(select domain from private.list_signup_domains(p_tenant_id) where workspace_id = v_workspace.id);
  v_listed text := nullif(array_to_string(v_stored, ', '), '');
begin
  if p_previous <> to_jsonb(v_stored) then
    perform private.refuse('conflict', format('Someone has changed the domains to: %s. Check yours, then save again.',
      coalesce(v_listed, 'none')), p_phrase => 'people.errors.domainsChanged',
      p_values => jsonb_build_object('domains', coalesce(to_jsonb(v_listed), jsonb_build_object('key', 'people.errors.noDomains'))));
  end if;
  perform private.refuse('invalid_request', format('People at %s already join %s. Take the domain off there first.', d.domain, w.name), 'domains',
    p_phrase => 'people.errors.domainTaken', p_values => jsonb_build_object('domain', d.domain, 'workspace', w.name))
  from private.list_signup_domains(p_tenant_id) d join public.workspaces w on w.id = d.workspace_id
  where d.domain = any (v_domains) and w.id <> v_workspace.id;
  insert into public.signup_settings (tenant_id, workspace_id, domains) values (p_tenant_id, v_row_id, v_domains)
  on conflict (tenant_id, subject_id) do update set domains = excluded.domains;
  perform private.audit(p_tenant_id, v_actor.email, 'member.signup_changed',
    coalesce(nullif(array_to_string(v_domains, ', '), ''), 'none') || private.name_scope(v_row_id));
end $$;
grant execute on function public.set_signup_domains to service_role;

-- Someone who was also invited gets the role and workspace of their invitation: they have proved its address.
create or replace function public.complete_registration(p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_email text;
  v_workspace_id uuid;
  v_invitation public.invitations;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  v_email := public.find_account_link(p_tenant_id, p_token_hash, false);
  select workspace_id into v_workspace_id from private.list_signup_domains(p_tenant_id)
  where domain = split_part(v_email, '@', 2) and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_email;
  select * into v_invitation from public.invitations where tenant_id = p_tenant_id and email = v_email and expires_at > now();
  if not found then
    perform private.invite(p_tenant_id, v_email, 'member', v_workspace_id, p_token_hash);
    perform private.refuse_twin(p_tenant_id, v_email);
  elsif not private.is_open_invitation(v_invitation) then
    perform private.refuse('conflict', 'You have been sent an invitation. Use the link in that instead.',
      p_phrase => 'entry.errors.alreadyInvited');
  end if;
  perform private.audit(p_tenant_id, v_email, 'member.signed_up', v_email);
  perform public.accept_invitation(p_tenant_id, coalesce(v_invitation.token_hash, p_token_hash), p_member_id, p_name, v_email);
end $$;
grant execute on function public.complete_registration to service_role;

-- Everyone, for an admin. A manager is told only of the members of their workspace, and of no other place that these have.
-- They come by name, and p_after is the [name, id] of the last one on the page before. Without p_limit, all come at once.
-- Each call is planned for its own arguments, so that a filter which is not given costs nothing.
create or replace function public.list_people(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default null, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_managed_id);
begin
  perform private.require_manager(p_tenant_id, p_actor_id, v_workspace_id);
  if v_managed_id is null then
    perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', m.id, 'name', m.name, 'email', m.email,
      'role', case when p.managed_id is null then m.role else 'manager' end,
      'workspaceIds', coalesce(p.ids, '{}'), 'managedWorkspaceId', p.managed_id,
      'hasSecondFactor', private.find_factor_id(m.id) is not null,
      'hasUsedClientSso', exists (select from public.sso_exposures where member_id = m.id)) order by m.name, m.id), '[]')
    from (
      select * from public.members
      where tenant_id = p_tenant_id and (v_managed_id is null or role = 'member')
        and (p_after is null or (name, id) > (p_after ->> 0, (p_after ->> 1)::uuid))
        and (v_workspace_id is null or id in (
          select member_id from public.workspace_members where tenant_id = p_tenant_id and workspace_id = v_workspace_id))
        and (p_search = '' or strpos(private.fold(name || ' ' || email || ' ' || case when id in (
          select member_id from public.workspace_members
          where tenant_id = p_tenant_id and is_manager and workspace_id = coalesce(v_managed_id, workspace_id))
          then 'manager' else role end), (select private.fold(p_search))) > 0)
      order by name, id limit p_limit) m,
    lateral (
      select array_agg(workspace_id order by workspace_id) as ids, (array_agg(workspace_id) filter (where is_manager))[1] as managed_id
      from public.workspace_members where member_id = m.id and workspace_id = coalesce(v_managed_id, workspace_id)) p);
end $$;
grant execute on function public.list_people to service_role;

create or replace function public.delete_own_account(p_tenant_id uuid, p_member_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members;
begin
  -- Two owners who leave at once must not each count on the other.
  perform from public.tenants where id = p_tenant_id for no key update;
  v_member := private.require_member(p_tenant_id, p_member_id);
  perform private.require_whole_account(v_member);
  if v_member.role = 'owner'
    and not exists (select from public.members where tenant_id = p_tenant_id and role = 'owner' and id <> p_member_id) then
    perform private.refuse('conflict', 'You are the only owner. Make someone else an owner first.',
      p_phrase => 'leaving.errors.onlyOwner');
  end if;
  delete from auth.users where id = p_member_id;
  perform private.audit(p_tenant_id, v_member.email, 'member.left', '');
end $$;
grant execute on function public.delete_own_account to service_role;

-- For checking a code. Null if there is no such factor.
create function public.find_second_factor(p_tenant_id uuid, p_member_id uuid, p_is_confirmed boolean default true) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', id, 'sealed', private.describe_secret(sealed_id)) from public.second_factors
  where tenant_id = p_tenant_id and member_id = p_member_id and is_confirmed = p_is_confirmed;
$$;
grant execute on function public.find_second_factor to service_role;

-- False if a code of this step or a later one has been taken.
create function public.spend_code(p_tenant_id uuid, p_factor_id uuid, p_step bigint) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update public.second_factors set last_step = p_step
  where tenant_id = p_tenant_id and id = p_factor_id and is_confirmed and last_step < p_step;
  return found;
end $$;
grant execute on function public.spend_code to service_role;

-- Gives how many are left, or null if this was none of them.
create function public.spend_recovery_code(p_tenant_id uuid, p_factor_id uuid, p_hash text) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_factor public.second_factors;
begin
  update public.second_factors set recovery_hashes = array_remove(recovery_hashes, p_hash)
  where tenant_id = p_tenant_id and id = p_factor_id and p_hash = any (recovery_hashes) returning * into v_factor;
  perform private.audit(p_tenant_id, email, 'member.recovery_code_used', email) from public.members where id = v_factor.member_id;
  return cardinality(v_factor.recovery_hashes);
end $$;
grant execute on function public.spend_recovery_code to service_role;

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

create function public.get_own_second_factor(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('isOn', f.id is not null, 'isRequired', private.needs_second_factor(m.id),
    'recoveryCodesLeft', coalesce(cardinality(f.recovery_hashes), 0))
  from private.require_member(p_tenant_id, p_actor_id) m
  left join public.second_factors f on f.member_id = m.id and f.is_confirmed;
$$;
grant execute on function public.get_own_second_factor to service_role;

-- Changes to one member's factor are made one at a time. A client can take over a session on its own site, so a factor
-- that also guards another workspace is not changed there.
create function private.lock_own_factor(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns public.members
language plpgsql set search_path = '' as $$
declare
  v_member public.members;
begin
  perform from public.members where tenant_id = p_tenant_id and id = p_member_id for no key update;
  v_member := private.require_arrival(p_tenant_id, p_member_id, p_session_id, 'second_factor');
  perform private.refuse_preview(p_member_id);
  if private.find_factor_id(p_member_id) is not null then
    perform private.require_whole_account(v_member);
  end if;
  return v_member;
end $$;

create function public.begin_second_factor(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_sealed jsonb) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
  delete from public.second_factors where member_id = p_member_id and not is_confirmed;
  insert into public.second_factors (tenant_id, member_id, sealed_id)
  values (p_tenant_id, p_member_id, private.store_secret(p_tenant_id, p_sealed));
end $$;
grant execute on function public.begin_second_factor to service_role;

-- It takes the place of any earlier factor. Of the member's sessions, only this one has passed it.
create function public.confirm_second_factor(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_factor_id uuid, p_step bigint, p_recovery_hashes text[]
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
begin
  if not exists (select from public.second_factors where id = p_factor_id and member_id = p_member_id and not is_confirmed) then
    perform private.refuse('conflict', 'No setup is under way. Start it again.', p_phrase => 'auth.errors.noSetup');
  end if;
  delete from public.second_factors where member_id = p_member_id and is_confirmed;
  update public.second_factors set is_confirmed = true, last_step = p_step, recovery_hashes = p_recovery_hashes where id = p_factor_id;
  perform public.record_session(p_tenant_id, p_member_id, p_session_id, p_has_passed_code => true);
  perform private.audit(p_tenant_id, v_member.email, 'member.second_factor_added', v_member.email);
end $$;
grant execute on function public.confirm_second_factor to service_role;

create function public.replace_recovery_codes(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_recovery_hashes text[])
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
begin
  update public.second_factors set recovery_hashes = p_recovery_hashes where member_id = p_member_id and is_confirmed;
  if not found then
    perform private.refuse('conflict', 'Two-step verification is off.', p_phrase => 'auth.errors.isOff');
  end if;
  perform private.audit(p_tenant_id, v_member.email, 'member.recovery_codes_replaced', v_member.email);
end $$;
grant execute on function public.replace_recovery_codes to service_role;

create function public.remove_own_second_factor(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
begin
  if private.needs_second_factor(p_member_id) then
    perform private.refuse('forbidden', 'Two-step verification is required here, so it cannot be turned off.',
      p_phrase => 'auth.errors.mustStayOn');
  elsif private.find_factor_id(p_member_id) is null then
    perform private.refuse('conflict', 'Two-step verification is off.', p_phrase => 'auth.errors.isOff');
  end if;
  delete from public.second_factors where member_id = p_member_id;
  -- These would otherwise be let in without the code that they owe.
  delete from auth.sessions where user_id = p_member_id and id <> p_session_id;
  perform private.audit(p_tenant_id, v_member.email, 'member.second_factor_removed', v_member.email);
end $$;
grant execute on function public.remove_own_second_factor to service_role;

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

-- What is left out stays as it was recorded. Gives the step that the session still owes, if any.
create function public.record_session(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_has_passed_code boolean default false, p_user_agent text default null,
  p_address text default null, p_language text default null
) returns text
language plpgsql security definer set search_path = '' as $$
begin
  perform from public.members m join auth.sessions s on s.user_id = m.id
  where m.tenant_id = p_tenant_id and m.id = p_member_id and s.id = p_session_id;
  if not found then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
  update public.members set last_language = p_language where id = p_member_id and p_language <> coalesce(last_language, '');
  delete from public.session_records r
  where tenant_id = p_tenant_id and member_id = p_member_id and not exists (select from auth.sessions where id = r.session_id);
  insert into public.session_records as r (session_id, tenant_id, member_id, factor_id, user_agent, address)
  values (p_session_id, p_tenant_id, p_member_id, case when p_has_passed_code then private.find_factor_id(p_member_id) end,
    p_user_agent, p_address)
  on conflict (session_id) do update set factor_id = coalesce(excluded.factor_id, r.factor_id),
    user_agent = coalesce(excluded.user_agent, r.user_agent), address = coalesce(excluded.address, r.address);
  return private.find_owed_step(p_member_id, p_session_id);
end $$;
grant execute on function public.record_session to service_role;

-- A client's site knows only of the sessions that were made on it.
create function private.list_own_session_ids(p_member_id uuid) returns setof uuid
language sql stable set search_path = '' as $$
  select s.id from auth.sessions s left join public.client_sessions c on c.session_id = s.id
  where s.user_id = p_member_id and private.is_on_site(c.workspace_id) and coalesce(least(c.expires_at, s.not_after) > now(), true);
$$;

-- The caller's own comes first, and then the newest. p_after is the [rank, id] of the last one on the page before.
create function public.list_sessions(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_limit integer default 25, p_after jsonb default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_session(p_tenant_id, p_member_id, p_session_id);
  perform private.refuse_preview(p_member_id);
  return (
    select coalesce(jsonb_agg(item order by rank desc, id desc), '[]') from (
      select s.id, n.rank, jsonb_build_object('id', s.id, 'rank', n.rank, 'isCurrent', s.id = p_session_id, 'createdAt', s.created_at,
        'activeAt', greatest(s.created_at, s.refreshed_at at time zone 'utc'), 'userAgent', r.user_agent, 'address', r.address,
        'site', w.name) as item
      from auth.sessions s
      left join public.session_records r on r.session_id = s.id
      left join public.client_sessions c on c.session_id = s.id and private.site_id() is null
      left join public.workspaces w on w.id = c.workspace_id,
      lateral (select case when s.id = p_session_id then 1e15 else floor(extract(epoch from s.created_at) * 1000) end as rank) n
      where s.id in (select private.list_own_session_ids(p_member_id))
        and (p_after is null or (n.rank, s.id) < ((p_after ->> 0)::numeric, (p_after ->> 1)::uuid))
      order by n.rank desc, s.id desc limit p_limit) page);
end $$;
grant execute on function public.list_sessions to service_role;

-- Without p_ended_id, ends all but the caller's own.
create function public.end_sessions(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_ended_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_count integer;
begin
  perform private.require_session(p_tenant_id, p_member_id, p_session_id);
  perform private.refuse_preview(p_member_id);
  with ended as (
    delete from auth.sessions
    where id in (select private.list_own_session_ids(p_member_id)) and coalesce(id = p_ended_id, id <> p_session_id) returning id),
  forgotten as (delete from public.session_records where session_id in (select id from ended))
  select count(*) into v_count from ended;
  if v_count = 0 and p_ended_id is not null then
    perform private.refuse('not_found', 'There is no such session.');
  end if;
end $$;
grant execute on function public.end_sessions to service_role;

-- A new address would take someone out of their provider's domains, and so out of the rule that they must use it.
create function private.require_free_address(p_member public.members) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_whole_account(p_member);
  if private.is_bound_to_sso(p_member.id) then
    perform private.refuse('forbidden', 'Your address comes from your work account, so it cannot be changed here.',
      p_phrase => 'auth.errors.addressFromSso');
  end if;
end $$;

-- Takes the place of a change that was waiting. Gives whether the address is free, which only its mailbox may be told: it
-- could be a rival client's member's.
create function public.request_address_change(p_tenant_id uuid, p_actor_id uuid, p_email text, p_token_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_free_address(private.require_member(p_tenant_id, p_actor_id));
  insert into public.address_changes (member_id, tenant_id, email, token_hash, site_id)
  values (p_actor_id, p_tenant_id, p_email, p_token_hash, private.site_id())
  on conflict (member_id) do update
  set email = excluded.email, token_hash = excluded.token_hash, site_id = excluded.site_id, expires_at = excluded.expires_at;
  return not exists (select from public.members where tenant_id = p_tenant_id and email = p_email);
end $$;
grant execute on function public.request_address_change to service_role;

-- The address that waits, or null. With p_token_hash, only if that is its link.
create function public.find_address_change(p_tenant_id uuid, p_actor_id uuid, p_token_hash text default null) returns text
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id);
  return (select email from public.address_changes
    where member_id = p_actor_id and expires_at > now() and site_id is not distinct from private.site_id()
      and token_hash = coalesce(p_token_hash, token_hash));
end $$;
grant execute on function public.find_address_change to service_role;

create function public.cancel_address_change(p_tenant_id uuid, p_actor_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id);
  delete from public.address_changes where member_id = p_actor_id and private.is_on_site(site_id);
end $$;
grant execute on function public.cancel_address_change to service_role;

-- A member who moves frees their old address for a new account, with a new budget. So each mailbox may be moved to only
-- once: not while it has an account under another spelling, nor in the month in which it lost one that had spent.
create function private.require_unused_mailbox(p_tenant_id uuid, p_email text) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.refuse_twin(p_tenant_id, p_email);
  if exists (select from public.departures
    where tenant_id = p_tenant_id and month = private.this_month() and mailbox_hash = private.hash_mailbox(p_email, id)
      and (tokens > 0 or cost_usd > 0)) then
    perform private.refuse('conflict', 'An account with this address was deleted this month. You can move to it next month.',
      p_phrase => 'auth.errors.addressJustFreed');
  end if;
end $$;

-- It takes the member's own session as well as the link, so that a mistyped address gives the account to no stranger.
-- Gives the new address.
create function public.confirm_address_change(p_tenant_id uuid, p_actor_id uuid, p_token_hash text) returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_email text := public.find_address_change(p_tenant_id, p_actor_id, coalesce(p_token_hash, ''));
begin
  if v_email is null then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  perform private.require_free_address(v_actor);
  if exists (select from public.members where tenant_id = p_tenant_id and email = v_email) then
    perform private.refuse('conflict', 'This address has an account here already.', p_phrase => 'auth.errors.addressTaken');
  end if;
  update public.members set email = v_email where id = p_actor_id;
  -- After the change, so that their old address is no twin of the new one.
  if private.is_under_budget(v_actor) then
    perform private.require_unused_mailbox(p_tenant_id, v_email);
  end if;
  delete from public.address_changes where member_id = p_actor_id;
  -- The old mailbox opens the account no longer, and the new one has no use for a second account.
  delete from public.account_links where tenant_id = p_tenant_id and email in (v_actor.email, v_email);
  delete from public.invitations where tenant_id = p_tenant_id and email = v_email;
  perform private.audit(p_tenant_id, v_email, 'member.address_changed', format('%s to %s', v_actor.email, v_email));
  return v_email;
end $$;
grant execute on function public.confirm_address_change to service_role;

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

-- It is never required of an owner, so that a provider which is down or wrongly set up locks no agency out.
create function private.is_bound_to_sso(p_member_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (select from public.members m where id = p_member_id
    and (not has_password or (role <> 'owner' and (private.find_member_sso(m)).is_required)));
end $$;

create function private.mark_of(p_text text) returns text
language sql immutable set search_path = '' as $$ select encode(sha256(convert_to(p_text, 'utf8')), 'hex'); $$;

create function private.mark_password(p_member_id uuid) returns text
language sql stable set search_path = '' as $$
  select private.mark_of(coalesce(encrypted_password, '')) from auth.users where id = p_member_id;
$$;

create function private.trust_password(p_member_id uuid) returns void
language sql set search_path = '' as $$
  update public.sso_exposures set password_mark = private.mark_password(p_member_id) where member_id = p_member_id;
$$;

create function private.list_removal_marks(c public.sso_connections, p_email text, p_subject text) returns text[]
language sql immutable set search_path = '' as $$
  select array_remove(array[private.mark_of(c.tenant_id || ' ' || p_email), private.mark_of(c.id || ' ' || p_subject)], null);
$$;

create function private.bar_from_sso(m public.members) returns void
language sql set search_path = '' as $$
  insert into public.sso_removals (tenant_id, mark)
  select m.tenant_id, unnest(private.list_removal_marks(c, m.email, i.subject))
  from public.sso_connections c left join public.sso_identities i on i.connection_id = c.id and i.member_id = m.id
  where c.tenant_id = m.tenant_id and (i.subject is not null or c.id = (select id from private.find_sso_by_address(m.tenant_id, m.email)))
  on conflict do nothing;
$$;

-- Ends all of the member's sessions, and has them told. For someone who has no password, one that Auth holds was never theirs.
create function private.end_sso_access(m public.members) returns void
language sql set search_path = '' as $$
  update auth.users set encrypted_password = '' where id = m.id and not m.has_password;
  delete from auth.sessions where user_id = m.id;
  insert into private.sso_notices (member_id, tenant_id) values (m.id, m.tenant_id) on conflict do nothing;
$$;

-- A trigger, so that it holds however a link goes. A member or a tenant that is itself being deleted is not found.
create function private.end_sso_link() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from auth.sessions where id in (
    select session_id from public.sso_sessions where tenant_id = old.tenant_id and member_id = old.member_id);
  perform private.end_sso_access(m) from public.members m join public.tenants t on t.id = m.tenant_id
  where m.id = old.member_id and not m.has_password and t.erasure_started_at is null;
  return old;
end $$;

-- The account is about to reach beyond one client, so whatever a session from that client's provider could have made goes.
create function private.shut_out_client_sso(p_member_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_exposure public.sso_exposures;
  v_member public.members;
begin
  -- The member before the exposure, as a new password takes them.
  perform from public.members where id = p_member_id for no key update;
  delete from public.sso_exposures where member_id = p_member_id returning * into v_exposure;
  if not found then
    return;
  end if;
  update public.members set has_password = has_password and private.mark_password(id) = v_exposure.password_mark
  where id = p_member_id returning * into v_member;
  delete from public.sso_identities where member_id = p_member_id;
  perform private.end_sso_access(v_member);
  update private.sso_notices set was_cleared = true where member_id = p_member_id;
  delete from public.address_changes where member_id = p_member_id;
  delete from public.second_factors where member_id = p_member_id and created_at >= v_exposure.created_at;
  delete from public.api_tokens where tenant_id = v_member.tenant_id and member_id = p_member_id and created_at >= v_exposure.created_at;
  -- A key names an endpoint, which would be sent the member's chats.
  delete from public.provider_keys where tenant_id = v_member.tenant_id and member_id = p_member_id and created_at >= v_exposure.created_at;
  -- A tool would act in whichever account was last signed in to.
  delete from public.tool_sign_ins where tenant_id = v_member.tenant_id and member_id = p_member_id;
  perform private.audit(v_member.tenant_id, v_member.email, 'sso.outgrown', v_member.email);
end $$;

create function private.follow_promotion() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.shut_out_client_sso(new.id);
  return null;
end $$;

create function private.follow_new_place() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.shut_out_client_sso(member_id) from public.sso_exposures
  where member_id = new.member_id and workspace_id <> new.workspace_id;
  return null;
end $$;

-- A batch, for every tenant. Each names the client whose site the member can sign in on, if any.
create function public.list_sso_notices() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('tenantId', m.tenant_id, 'memberId', m.id, 'email', m.email, 'wasCleared', n.was_cleared,
    'workspaceId', case when private.may_sign_in(m, m.workspace_id) then m.workspace_id end)), '[]')
  from (select * from private.sso_notices limit 100) n join public.members m on m.id = n.member_id;
$$;
grant execute on function public.list_sso_notices to service_role;

create function public.settle_sso_notice(p_tenant_id uuid, p_member_id uuid) returns void
language sql security definer set search_path = '' as $$
  delete from private.sso_notices where tenant_id = p_tenant_id and member_id = p_member_id;
$$;
grant execute on function public.settle_sso_notice to service_role;

create function private.require_sso_connection(p_tenant_id uuid, p_id uuid) returns public.sso_connections
language plpgsql stable set search_path = '' as $$
declare
  v_connection public.sso_connections;
begin
  select * into v_connection from public.sso_connections where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such connection.');
  end if;
  return v_connection;
end $$;

create function private.list_sso_domains(c public.sso_connections) returns text[]
language sql stable set search_path = '' as $$
  select array(select domain from public.sso_domains where tenant_id = c.tenant_id and connection_id = c.id order by domain);
$$;

-- The sites on which a provider can be used, the client's own first: a slug, and the verified domains.
create function private.list_sso_sites(p_tenant_id uuid, p_workspace_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_agg(jsonb_build_object('slug', slug, 'hostnames', array(
    select hostname from public.domains
    where tenant_id = p_tenant_id and workspace_id is not distinct from site.id and status = 'verified' order by hostname))
    order by id nulls last)
  from (select id, slug from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id and slug is not null
    union all select null, slug from public.tenants where id = p_tenant_id) site;
$$;

create function public.get_sso_sites(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.list_sso_sites(tenant_id, p_workspace_id) from private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
$$;
grant execute on function public.get_sso_sites to service_role;

create function private.describe_sso_connection(c public.sso_connections) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', c.id, 'workspaceId', c.workspace_id,
    'workspaceName', (select name from public.workspaces where id = c.workspace_id),
    'issuer', c.issuer, 'clientId', c.client_id, 'domains', domains, 'isRequired', c.is_required,
    'testedAt', c.tested_at, 'lastTest', c.last_test, 'createdAt', c.created_at,
    'sites', private.list_sso_sites(c.tenant_id, c.workspace_id),
    'people', jsonb_build_object('linked', linked, 'withoutPassword', without_password, 'outOfReach', (
      select count(*) from public.members m
      where tenant_id = c.tenant_id and c.workspace_id is not null
        and case when split_part(email, '@', 2) = any (domains) then not private.sso_reaches(c, m) end)))
  from private.list_sso_domains(c) domains, (
    select count(*) as linked, count(*) filter (where not m.has_password) as without_password
    from public.sso_identities i join public.members m on m.id = i.member_id
    where i.tenant_id = c.tenant_id and i.connection_id = c.id) people;
$$;

-- The oldest come first, and p_after is the [createdAt, id] of the last one on the page before.
create function public.list_sso_connections(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default 25, p_after jsonb default null, p_search text default ''
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    select coalesce(jsonb_agg(private.describe_sso_connection(page) order by page.created_at, page.id), '[]') from (
      select c.* from public.sso_connections c left join public.workspaces w on w.id = c.workspace_id
      where c.tenant_id = p_tenant_id
        and (p_after is null or (c.created_at, c.id) > ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
        and (p_search = ''
          or strpos(private.fold(concat_ws(' ', w.name, array_to_string(private.list_sso_domains(c), ' '))), private.fold(p_search)) > 0)
      order by c.created_at, c.id limit p_limit) page);
end $$;
grant execute on function public.list_sso_connections to service_role;

create function public.list_sso_workspaces(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select to_jsonb(array(select workspace_id from public.sso_connections where tenant_id = m.tenant_id))
  from private.require_member(p_tenant_id, p_actor_id, 'admin') m;
$$;
grant execute on function public.list_sso_workspaces to service_role;

create function public.get_sso_connection(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_sso_connection(private.require_sso_connection(tenant_id, p_id))
  from private.require_member(p_tenant_id, p_actor_id, 'admin');
$$;
grant execute on function public.get_sso_connection to service_role;

-- What the server needs in order to talk to the provider.
create function private.describe_sso_provider(c public.sso_connections) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('version', c.sealed_id, 'workspaceId', c.workspace_id, 'issuer', c.issuer, 'clientId', c.client_id,
    'domains', private.list_sso_domains(c), 'sealed', private.describe_secret(c.sealed_id))
  where c.id is not null;
$$;

-- The provider of a client or of the agency, or null. It shows whether a save changes the secret.
create function public.find_sso_provider(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (select private.describe_sso_provider(c) from public.sso_connections c
    where tenant_id = p_tenant_id and subject_id = coalesce(p_workspace_id, p_tenant_id));
end $$;
grant execute on function public.find_sso_provider to service_role;

create function private.audit_sso(p_actor text, p_action text, c public.sso_connections) returns void
language sql set search_path = '' as $$
  select private.audit(c.tenant_id, p_actor, p_action,
    format('%s (%s)%s', c.issuer, array_to_string(private.list_sso_domains(c), ', '), private.name_scope(c.workspace_id)));
$$;

-- The people of a domain that is taken off lose their link.
create function private.set_sso_domains(c public.sso_connections, p_domains text[]) returns void
language sql set search_path = '' as $$
  select private.refuse('conflict', format('%s already signs in with the provider of %s. Take the domain off there first.',
    d.domain, coalesce(w.name, 'your own team')), 'domains')
  from public.sso_domains d join public.sso_connections other on other.id = d.connection_id
  left join public.workspaces w on w.id = other.workspace_id
  where d.tenant_id = c.tenant_id and d.domain = any (p_domains) and other.id <> c.id;
  with dropped as (
    delete from public.sso_domains where tenant_id = c.tenant_id and connection_id = c.id and domain <> all (p_domains) returning domain)
  delete from public.sso_identities i using public.members m
  where i.tenant_id = c.tenant_id and i.connection_id = c.id and m.id = i.member_id
    and split_part(m.email, '@', 2) in (select domain from dropped);
  insert into public.sso_domains (tenant_id, domain, connection_id) select c.tenant_id, unnest(p_domains), c.id on conflict do nothing;
$$;

-- p_client is { issuer, clientId, sealed }. Any change needs a new test. The provider stays required if only its secret is
-- new, since secrets expire and replacing one must not let passwords back in.
create function private.set_sso_client(p_tenant_id uuid, p_workspace_id uuid, p_client jsonb) returns public.sso_connections
language sql set search_path = '' as $$
  -- Another issuer or client may give the same subject to someone else.
  delete from public.sso_identities i using public.sso_connections c
  where c.tenant_id = p_tenant_id and c.subject_id = coalesce(p_workspace_id, p_tenant_id)
    and (c.issuer, c.client_id) <> (p_client ->> 'issuer', p_client ->> 'clientId')
    and i.tenant_id = p_tenant_id and i.connection_id = c.id;
  insert into public.sso_connections as c (tenant_id, workspace_id, issuer, client_id, sealed_id)
  values (p_tenant_id, p_workspace_id, p_client ->> 'issuer', p_client ->> 'clientId', private.store_secret(p_tenant_id, p_client -> 'sealed'))
  on conflict (tenant_id, subject_id) do update set issuer = excluded.issuer, client_id = excluded.client_id,
    sealed_id = excluded.sealed_id, tested_at = null, last_test = null,
    is_required = c.is_required and (c.issuer, c.client_id) = (excluded.issuer, excluded.client_id)
  returning *;
$$;

-- Makes or changes the connection of a client, or of the agency. What is left out stays as it is.
create function public.save_sso_connection(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null, p_client jsonb default null, p_domains text[] default null,
  p_is_required boolean default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_old public.sso_connections;
  v_old_domains text[];
  v_new public.sso_connections;
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  select * into v_old from public.sso_connections where tenant_id = p_tenant_id and subject_id = coalesce(p_workspace_id, p_tenant_id);
  if not found and (p_client is null or p_domains is null) then
    perform private.refuse('not_found', 'There is no such connection.');
  end if;
  v_old_domains := private.list_sso_domains(v_old);
  v_new := v_old;
  if p_client is not null then
    v_new := private.set_sso_client(p_tenant_id, p_workspace_id, p_client);
  end if;
  perform private.set_sso_domains(v_new, p_domains) where p_domains is not null;
  if p_client is not null or private.list_sso_domains(v_new) <> v_old_domains then
    perform private.audit_sso(v_actor.email, case when v_old.id is null then 'sso.added' else 'sso.changed' end, v_new);
  end if;

  if p_is_required and not v_new.is_required and v_new.tested_at is null then
    perform private.refuse('conflict', 'Test this connection first. It can be required once a test has passed.', 'isRequired');
  end if;
  update public.sso_connections set is_required = coalesce(p_is_required, is_required) where id = v_new.id returning * into v_new;
  if v_new.is_required <> v_old.is_required then
    perform private.audit_sso(v_actor.email, case when v_new.is_required then 'sso.required' else 'sso.made_optional' end, v_new);
  end if;
  return private.describe_sso_connection(v_new);
end $$;
grant execute on function public.save_sso_connection to service_role;

create function public.delete_sso_connection(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_sso(v_actor.email, 'sso.deleted', private.require_sso_connection(p_tenant_id, p_id));
  delete from public.sso_connections where id = p_id;
end $$;
grant execute on function public.delete_sso_connection to service_role;

-- Takes the place of any earlier link. Gives the site that it leads to.
create function public.create_sso_test(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_connection public.sso_connections := private.require_sso_connection(p_tenant_id, p_id);
begin
  update public.sso_connections set test_hash = p_token_hash, result_hash = null, test_expires_at = now() + interval '7 days'
  where id = p_id;
  perform private.audit_sso(v_actor.email, 'sso.test_link_made', v_connection);
  return public.get_tenant(p_tenant_id, v_connection.workspace_id);
end $$;
grant execute on function public.create_sso_test to service_role;

create function private.find_sso_by_test(p_tenant_id uuid, p_token_hash text) returns public.sso_connections
language sql stable set search_path = '' as $$
  select * from public.sso_connections c
  where tenant_id = p_tenant_id and p_token_hash in (test_hash, result_hash) and test_expires_at > now() and private.is_sso_on_site(c);
$$;

-- Null if the link is no longer open. A result holds the tester's claims, so only their own link shows it.
create function public.find_sso_test(p_tenant_id uuid, p_token_hash text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('result', case when result_hash = p_token_hash then last_test end)
  from private.find_sso_by_test(p_tenant_id, p_token_hash) where id is not null;
$$;
grant execute on function public.find_sso_test to service_role;

-- p_result is { email, problem, detail, received }. A failure takes back no earlier pass: a tester may just have picked the
-- wrong account.
create function public.record_sso_test(p_tenant_id uuid, p_version uuid, p_result jsonb, p_result_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_connection public.sso_connections := private.lock_sso(p_tenant_id, p_version);
  v_has_passed boolean := p_result ->> 'problem' is null;
begin
  update public.sso_connections set last_test = p_result || jsonb_build_object('at', now()), result_hash = p_result_hash,
    tested_at = case when v_has_passed then now() else tested_at end
  where id = v_connection.id;
  perform private.audit_sso(p_result ->> 'email', 'sso.tested', v_connection) where v_has_passed and v_connection.tested_at is null;
end $$;
grant execute on function public.record_sso_test to service_role;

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

create or replace function private.require_feature(p_tenant_id uuid, p_feature text, p_role text default 'admin') returns void
language plpgsql stable set search_path = '' as $$
declare
  v_gate text := public.find_feature_gate(p_tenant_id, p_feature, p_role);
begin
  if v_gate is not null then
    perform private.refuse('feature_not_in_plan', v_gate,
      p_phrase => case p_role when 'member' then 'errors.notOffered' else 'errors.notInPlan' end,
      p_values => jsonb_build_object('feature', p_feature));
  end if;
end $$;

-- The tables in which one tenant can have very many rows, in the order in which they are erased, and how many rows to
-- delete at a time. A step is smaller where a row is large, or takes others with it.
create or replace function private.list_large_tables() returns table (table_name text, step integer)
language sql immutable set search_path = '' as $$
  values ('visitor_sessions', 2000), ('widget_tools', 2000), ('widget_secrets', 500), ('widgets', 500),
    ('provider_keys', 500), ('sealed_secrets', 500), ('tools', 500), ('tool_servers', 100),
    ('webhook_deliveries', 2000), ('webhook_secrets', 500), ('webhooks', 500),
    ('api_tokens', 500), ('claim_relations', 500), ('claims', 500), ('claim_jobs', 500),
    ('summaries', 100), ('glossary_entries', 500), ('eval_results', 500), ('eval_runs', 10), ('prompt_versions', 500),
    ('unanswered_questions', 500), ('insight_days', 2000),
    ('brand_images', 20), ('sso_flows', 2000), ('sso_removals', 2000),
    ('mail_recipients', 2000), ('inbox_notices', 500), ('unseen_replies', 2000), ('resume_links', 2000),
    ('usage_events', 2000), ('usage_days', 2000), ('usage_months', 2000), ('audit_events', 2000), ('alerts', 500),
    ('alert_causes', 2000), ('budgets', 500), ('departures', 2000), ('seat_counts', 2000), ('account_links', 2000),
    ('knowledge_passages', 1000), ('knowledge_segments', 2), ('knowledge_contents', 20), ('knowledge_sources', 50);
$$;

create or replace function private.describe_message(m public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'parentId', m.parent_id, 'role', m.role, 'parts', m.parts,
    'status', private.status_of(m), 'model', m.model, 'errorText', m.error_text,
    'inputTokens', m.input_tokens, 'outputTokens', m.output_tokens, 'promptVersions', m.prompt_versions,
    'notice', m.notice, 'phrases', m.phrases, 'isCutShort', m.is_cut_short, 'startId', m.start_id,
    'isWaiting', m.approval_ids <> '{}' and private.is_waiting(m), 'rating', m.rating, 'authorName', m.author_name,
    'createdAt', m.created_at);
end $$;
grant execute on function private.describe_message to authenticated;

-- Locks one of the member's conversations, making it first if it is new. p_given is { id, title, workspaceId?,
-- assistantId? }. The title and the workspace matter only to a new one.
create or replace function private.open_conversation(p_member public.members, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  v_workspace_id uuid := p_given ->> 'workspaceId';
  v_assistant_id uuid := p_given ->> 'assistantId';
  v_conversation public.conversations;
begin
  if v_workspace_id is not null then
    perform private.require_workspace(p_member, v_workspace_id);
  end if;
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, p_member.tenant_id, p_member.id, coalesce(v_workspace_id, private.choose_workspace(p_member, v_assistant_id)),
    v_assistant_id, p_given ->> 'title')
  on conflict do nothing;
  select * into v_conversation from public.conversations where id = v_id and member_id = p_member.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  perform private.require_workspace(p_member, v_conversation.workspace_id);
  if v_assistant_id is not null and v_assistant_id is distinct from v_conversation.assistant_id then
    perform private.refuse('conflict', 'This chat was not begun with this assistant. Start a new chat with it.', 'assistantId',
      p_phrase => 'replies.errors.otherAssistant');
  end if;
  -- A new conversation has no messages, and private.route_call checks its assistant.
  if v_conversation.assistant_id is not null and v_conversation.leaf_id is not null then
    if (private.find_usable_assistant(p_member, v_conversation.assistant_id)).id is null then
      perform private.refuse('conflict', 'This chat''s assistant is no longer available. You can read the chat, or start a new one.',
      p_phrase => 'replies.errors.assistantGone');
    end if;
  end if;
  return v_conversation;
end $$;

-- Takes back a turn that a limit then refused, so that it leaves as little behind as a refusal by open_turn does. A
-- turn that another has been built on in the meantime stays, marked as failed.
create function public.withdraw_turn(
  p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply_id text, p_error_text text,
  p_former_leaf_id text default null, p_phrases jsonb default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_message_id text;
begin
  perform from public.conversations
  where id = p_conversation_id and tenant_id = p_tenant_id and member_id = p_member_id for no key update;
  -- What open_turn reserved, if anything.
  delete from public.usage_reservations where tenant_id = p_tenant_id and member_id = p_member_id and id::text = p_reply_id;
  update public.messages set status = 'failed', error_text = p_error_text, phrases = p_phrases
  where conversation_id = p_conversation_id and id = p_reply_id and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming'
  returning parent_id into v_message_id;
  if not found or exists (select from public.messages where conversation_id = p_conversation_id and parent_id = p_reply_id) then
    return;
  end if;

  delete from public.messages where conversation_id = p_conversation_id and id = p_reply_id;
  delete from public.messages where conversation_id = p_conversation_id and id = v_message_id
    and not exists (select from public.messages where conversation_id = p_conversation_id and parent_id = v_message_id);
  -- The conversation shows again what it showed before the turn or, if that is gone too, its newest branch.
  update public.conversations set leaf_id = coalesce(private.find_leaf(p_conversation_id, p_former_leaf_id), (
    select id from public.messages where conversation_id = p_conversation_id order by created_at desc limit 1))
  where id = p_conversation_id and leaf_id = p_reply_id;
  -- The files go back to the draft, as if just uploaded, and not with an emptied conversation.
  update public.attachments a set created_at = now() from public.conversation_attachments link
  where link.conversation_id = p_conversation_id and link.attachment_id = a.id
    and not exists (select from public.messages where conversation_id = p_conversation_id);
  delete from public.conversations
  where id = p_conversation_id and not exists (select from public.messages where conversation_id = p_conversation_id);
end $$;
grant execute on function public.withdraw_turn to service_role;

-- Stores a reply and settles its last step. It is safe to repeat, and asks for no live membership: what was spent is
-- recorded even if the member has just left.
--   p_reply is { id, parts, modelParts?, status, model?, error?, notice?, isCutShort?, startId?, revision?, approvalIds?,
--     phrases?, usage?: { inputTokens, outputTokens } }.
--   p_usage is { workspaceId, calls, reservationId? }.
create or replace function public.close_turn(p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply jsonb, p_usage jsonb)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  -- Removing a member locks them before their chats, and record_calls needs them too.
  perform from public.members where id = p_member_id for key share;
  -- Deleting a conversation locks it before its messages, and the insert below needs it too.
  if p_reply ? 'modelParts' then
    perform from public.conversations where id = p_conversation_id and member_id = p_member_id for key share;
  end if;
  update public.messages set
    parts = p_reply ->> 'parts', status = p_reply ->> 'status', model = p_reply ->> 'model',
    error_text = p_reply ->> 'error', notice = p_reply ->> 'notice', phrases = p_reply -> 'phrases',
    is_cut_short = p_reply @> '{"isCutShort": true}', start_id = p_reply ->> 'startId',
    input_tokens = (p_reply -> 'usage' ->> 'inputTokens')::integer,
    output_tokens = (p_reply -> 'usage' ->> 'outputTokens')::integer,
    revision = coalesce((p_reply ->> 'revision')::integer, revision),
    approval_ids = array(select jsonb_array_elements_text(p_reply -> 'approvalIds')::uuid), updated_at = now()
  where conversation_id = p_conversation_id and id = p_reply ->> 'id' and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming' and revision <= coalesce((p_reply ->> 'revision')::integer, revision);
  if found and p_reply ? 'modelParts' then
    insert into public.model_parts (tenant_id, member_id, conversation_id, message_id, parts)
    values (p_tenant_id, p_member_id, p_conversation_id, p_reply ->> 'id', p_reply ->> 'modelParts')
    on conflict (conversation_id, message_id) do update set parts = excluded.parts;
  end if;
  perform private.record_calls(p_tenant_id, (p_usage ->> 'workspaceId')::uuid, p_member_id, 'chat', p_usage -> 'calls',
    (p_usage ->> 'reservationId')::uuid);
end $$;
grant execute on function public.close_turn to service_role;

-- p_branch names any message: the conversation then shows the newest branch that runs through it.
create or replace function public.update_conversation(
  p_tenant_id uuid, p_member_id uuid, p_id uuid,
  p_title text default null, p_is_pinned boolean default null, p_branch text default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_leaf_id text;
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  if p_branch is not null then
    v_leaf_id := private.find_leaf(p_id, p_branch);
    if v_leaf_id is null then
      perform private.refuse('not_found', 'There is no such message.', 'branch');
    end if;
  end if;
  if p_is_pinned and (select count(*) from public.conversations where member_id = p_member_id and is_pinned and id <> p_id) >= 50 then
    perform private.refuse('conflict', 'You have pinned 50 chats, which is the limit. Unpin one first.',
      p_phrase => 'replies.errors.tooManyPinned');
  end if;
  update public.conversations set
    title = coalesce(p_title, title), has_draft_title = has_draft_title and p_title is null,
    is_pinned = coalesce(p_is_pinned, is_pinned), leaf_id = coalesce(v_leaf_id, leaf_id)
  where id = p_id;
end $$;
grant execute on function public.update_conversation to service_role;

-- Routes the rest of a reply, to the model that began it if it can.
create or replace function private.route_resumed(p_owner public.members, c public.conversations, p_model text, p_environment jsonb)
returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  if private.is_visitor(p_owner) then
    if exists (select from public.visitor_chats where conversation_id = c.id and handler <> 'assistant') then
      perform private.refuse('conflict', 'This chat is with a person now.',
      p_phrase => 'replies.errors.withPerson');
    end if;
    return private.route_visitor(private.require_visitor(c.tenant_id, p_owner.id), p_environment);
  end if;
  begin
    return private.route_call(p_owner, c.workspace_id, 'chat', p_model, p_environment, c.assistant_id);
  exception when sqlstate 'PT400' then
    -- That model is no longer offered.
    return private.route_call(p_owner, c.workspace_id, 'chat', null, p_environment, c.assistant_id);
  end;
end $$;

-- Whose token this is. It holds on the agency's hosts and on its own client's, for as long as its widget exists.
create or replace function public.find_visitor(p_tenant_id uuid, p_token_hash text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_found jsonb;
begin
  select jsonb_build_object('id', v.id, 'widgetId', v.widget_id, 'workspaceId', v.workspace_id, 'sessionId', s.id) into v_found
  from public.visitor_sessions s join public.visitors v on v.id = s.visitor_id join public.widgets w on w.id = v.widget_id
  where s.tenant_id = p_tenant_id and s.token_hash = p_token_hash and s.expires_at > now() and private.is_on_site(v.workspace_id)
    and (v.external_id is not null or not w.requires_identity);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.', p_phrase => 'visitors.errors.ended');
  end if;
  return v_found;
end $$;
grant execute on function public.find_visitor to service_role;

-- Every function that acts for a visitor starts here.
create or replace function private.require_visitor(p_tenant_id uuid, p_visitor_id uuid) returns public.visitors
language plpgsql stable set search_path = '' as $$
declare
  v_visitor public.visitors;
begin
  select * into v_visitor from public.visitors where tenant_id = p_tenant_id and id = p_visitor_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.', p_phrase => 'visitors.errors.ended');
  end if;
  return v_visitor;
end $$;

-- Locks one of a locked visitor's conversations, making it first if it is new. p_given is { id, title, pageUrl?, language? }.
create or replace function private.open_visitor_chat(v public.visitors, w public.widgets, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  c public.conversations;
begin
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, v.tenant_id, v.id, v.workspace_id, w.assistant_id, p_given ->> 'title') on conflict do nothing;
  select * into c from public.conversations where id = v_id and member_id = v.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  insert into public.visitor_chats (conversation_id, tenant_id, workspace_id, visitor_id, widget_id, page_url, language)
  values (c.id, c.tenant_id, c.workspace_id, v.id, w.id, p_given ->> 'pageUrl', p_given ->> 'language')
  on conflict (conversation_id) do update set updated_at = now(), language = coalesce(excluded.language, visitor_chats.language);
  return c;
end $$;

create or replace function private.require_lead(v public.visitors, w public.widgets) returns void
language plpgsql stable set search_path = '' as $$
begin
  if w.lead_form = 'before' and v.external_id is null
    and not exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id) then
    perform private.refuse('lead_required', 'Please give your details first.', p_phrase => 'visitors.errors.detailsFirst');
  end if;
end $$;

create or replace function public.insert_attachment(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_name text, p_media_type text, p_content_base64 text
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if (select coalesce(sum(length(content)), 0) from public.attachments where member_id = p_member_id)
    + (select coalesce(sum(length(content)), 0) from public.attachment_views where member_id = p_member_id) > 1073741824 then
    perform private.refuse('conflict', 'Your attachments fill 1 GB, which is the limit. Delete some chats first.',
      p_phrase => 'files.errors.upload.full');
  end if;
  insert into public.attachments (id, tenant_id, member_id, name, media_type, content)
  values (p_id, p_tenant_id, p_member_id, p_name, p_media_type, decode(p_content_base64, 'base64'))
  on conflict (id) do nothing;
end $$;
grant execute on function public.insert_attachment to service_role;

create or replace function private.attach(c public.conversations, p_ids jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if not private.has_attachments(c.member_id, p_ids) then
    raise foreign_key_violation;
  end if;
  insert into public.conversation_attachments (tenant_id, member_id, conversation_id, attachment_id)
  select c.tenant_id, c.member_id, c.id, jsonb_array_elements_text(p_ids)::uuid on conflict do nothing;
exception when foreign_key_violation then
  perform private.refuse('invalid_request', 'An attachment is no longer there. Remove it, and attach the file again.', 'message.parts',
    p_phrase => 'files.errors.upload.gone');
end $$;

-- Someone with a place at two clients still cannot bring one's assistant into the other's workspace.
create or replace function private.require_assistant_in(p_member public.members, p_workspace_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants := private.require_usable_assistant(p_member, p_id);
begin
  if v_assistant.workspace_id <> p_workspace_id then
    perform private.refuse('not_found', 'This assistant belongs to another workspace.', 'assistantId',
      p_phrase => 'replies.errors.assistantElsewhere');
  end if;
  return v_assistant;
end $$;

-- A manager's base is their own client's, whether or not they name it.
create or replace function public.create_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_name text, p_workspace_id uuid default null)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  c_max_bases constant integer := 1000;
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
  v_base public.knowledge_bases;
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, v_workspace_id);
  end if;
  if c_max_bases <= (select count(*) from public.knowledge_bases
    where tenant_id = p_tenant_id and workspace_id is not distinct from v_workspace_id) then
    perform private.refuse('conflict', 'There are 1,000 knowledge bases here already. Delete one first.',
      p_phrase => 'knowledge.errors.changes.tooManyBases');
  end if;
  insert into public.knowledge_bases (tenant_id, workspace_id, name) values (p_tenant_id, v_workspace_id, p_name)
  returning * into v_base;
  perform private.audit_base(v_base, p_actor_id, 'knowledge.created');
  return v_base.id;
end $$;
grant execute on function public.create_knowledge_base to service_role;

-- Called after a source has grown.
create or replace function private.require_quota(p_tenant_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  if private.find_room(p_tenant_id) < 0 then
    perform private.refuse('knowledge_full', private.explain_no_room(), p_phrase => 'knowledge.errors.changes.noRoom');
  end if;
end $$;

-- Starts a source's next revision, which is then read and indexed. The live one stays until then. The caller checks the
-- quota and wakes the base's index task, once for all that it puts.
create or replace function private.put_content(p_source_id uuid, p_content bytea, p_file_name text default null) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
begin
  update public.knowledge_sources set revision = revision + 1, stage = 'reading', attempts = 0,
    error_text = null, error_phrase = null, notes = '{}', note_phrases = '[]',
    bytes = greatest(length(p_content), 1024, private.measure_revision(id, live_revision)), updated_at = now()
  where id = p_source_id returning * into s;
  if s.revision > 1 then
    delete from public.knowledge_passages where source_id = s.id and revision is distinct from s.live_revision;
    delete from public.knowledge_contents where source_id = s.id and revision is distinct from s.live_revision;
  end if;
  insert into public.knowledge_contents (tenant_id, source_id, revision, file_name, content)
  values (s.tenant_id, s.id, s.revision, p_file_name, p_content);
end $$;

create or replace function private.describe_source(s public.knowledge_sources) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', s.id, 'kind', s.kind, 'title', s.title, 'url', s.url, 'siteId', s.site_id,
    'status', s.status, 'stage', s.stage, 'error', s.error_text, 'notes', s.notes,
    'errorPhrase', s.error_phrase, 'notePhrases', s.note_phrases,
    'passages', s.passage_count + coalesce(sum(passage_count), 0), 'bytes', s.bytes + coalesce(sum(bytes), 0),
    'pages', case when s.kind = 'site' then jsonb_build_object('ready', count(*) filter (where status = 'ready'),
      'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed')) end,
    'refreshDays', s.refresh_days, 'createdAt', s.created_at, 'updatedAt', s.updated_at)
  from public.knowledge_sources where base_id = s.base_id and site_id = s.id;
$$;

-- Has a page or a site fetched now.
create or replace function private.fetch_source(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  update public.knowledge_sources set stage = 'fetching', error_text = null, error_phrase = null where id = s.id and stage is null;
  insert into private.crawls (source_id, is_wanted) values (s.id, true) on conflict (source_id) do update set is_wanted = true;
  select private.wake_task('crawl', s.base_id, s.id);
$$;

-- Each of p_readings is { id, revision } with `error`, or with `notes` and `passages`: [{ text, place? }]. `errorPhrase` and
-- `notePhrases` go with the sentences. One whose source has been replaced or deleted in the meantime is passed over.
create or replace function public.store_readings(p_tenant_id uuid, p_lease_id uuid, p_readings jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  r record;
  s public.knowledge_sources;
  v_bytes integer;
begin
  for r in select * from jsonb_to_recordset(p_readings)
    as given(id uuid, revision integer, error text, "errorPhrase" jsonb, notes text[], "notePhrases" jsonb, passages jsonb)
  loop
    select * into s from public.knowledge_sources where id = r.id;
    continue when (s.base_id, s.revision, s.stage) is distinct from (v_base_id, r.revision, 'reading');
    insert into public.knowledge_passages (tenant_id, base_id, source_id, revision, position, text, place)
    select s.tenant_id, s.base_id, s.id, s.revision, n - 1, passage ->> 'text', passage -> 'place'
    from jsonb_array_elements(r.passages) with ordinality as cut(passage, n);
    -- Only now is it known how much text a file holds.
    v_bytes := greatest(s.bytes, private.measure_revision(s.id, s.revision));
    if v_bytes > s.bytes and v_bytes - s.bytes > private.find_room(p_tenant_id) then
      delete from public.knowledge_passages where source_id = s.id and revision = s.revision;
      r.error := private.explain_no_room();
      r."errorPhrase" := jsonb_build_object('key', 'knowledge.errors.changes.noRoom');
      v_bytes := s.bytes;
    end if;
    update public.knowledge_sources set stage = case when r.error is null then 'indexing' end, error_text = r.error,
      error_phrase = r."errorPhrase", notes = notes || r.notes, note_phrases = coalesce(r."notePhrases", '[]'),
      bytes = v_bytes, updated_at = now()
    where id = s.id;
  end loop;
end $$;
grant execute on function public.store_readings to service_role;

-- For a base whose turns keep failing, so that its sources say so and do not wait for ever.
create function public.fail_indexing(p_tenant_id uuid, p_lease_id uuid, p_error text, p_phrase jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  s public.knowledge_sources;
begin
  for s in update public.knowledge_sources set stage = null, error_text = p_error, error_phrase = p_phrase, updated_at = now()
    where base_id = v_base_id and stage = 'indexing' returning *
  loop
    delete from public.knowledge_passages where source_id = s.id and revision = s.revision;
  end loop;
end $$;
grant execute on function public.fail_indexing to service_role;

create or replace function private.begin_crawl(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  delete from private.crawls where source_id = s.id;
  insert into private.crawls (source_id, started_at) values (s.id, now());
  insert into private.crawl_addresses (source_id, key, url, role) values (s.id, 'start', s.url, 'start');
  update private.crawled_pages set finding = null where owner_id = s.id;
  update public.knowledge_sources set stage = 'fetching', error_text = null, error_phrase = null where id = s.id and stage is null;
$$;

create function private.end_crawl(s public.knowledge_sources, p_error text, p_phrase jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  c private.crawls;
begin
  update private.crawls set started_at = null, finished_at = now(), survey = '{}' where source_id = s.id returning * into c;
  delete from private.crawl_addresses where source_id = s.id;
  update public.knowledge_sources set error_text = coalesce(p_error, error_text), updated_at = now(),
    error_phrase = case when p_error is null then error_phrase else p_phrase end,
    stage = case when c.is_wanted then stage else nullif(stage, 'fetching') end,
    notes = case kind when 'site' then array(select value from jsonb_each_text(c.notes) order by key) else notes end,
    note_phrases = case kind when 'site'
      then to_jsonb(array(select c.note_phrases -> key from jsonb_each(c.notes) order by key)) else note_phrases end
  where id = s.id;
end $$;

-- For a site with no address left to visit. Each call does one step, and gives how long to wait before the next.
create or replace function private.wind_up_site(s public.knowledge_sources) returns interval
language plpgsql set search_path = '' as $$
declare
  v_unindexed_since timestamptz := (
    select min(updated_at) from public.knowledge_sources where base_id = s.base_id and site_id = s.id and stage in ('reading', 'indexing'));
  c private.crawls;
  v_read integer := (select count(*) from private.crawled_pages where owner_id = s.id and finding = 'read');
  v_missing integer;
  v_error text;
  v_phrase jsonb;
  v_gone_ids uuid[];
begin
  -- A site is ready only when its pages are, and a page that has moved is found at its old address until then.
  if v_unindexed_since is not null then
    return least(interval '200 milliseconds' + (now() - v_unindexed_since) / 10, interval '20 seconds');
  end if;
  perform private.spare_redirected_pages(s.id);
  select * into c from private.crawls where source_id = s.id;
  -- The links that were seen prove nothing about the other pages, so the site is asked for each.
  if not c.is_whole then
    insert into private.crawl_addresses (source_id, key, url, role)
    select s.id, key, url, 'page' from private.crawled_pages where owner_id = s.id and finding is null and source_id is not null
    on conflict do nothing;
    if found then return '0'; end if;
  end if;
  select count(*) into v_missing from private.crawled_pages
  where owner_id = s.id and source_id is not null and coalesce(finding, 'gone') = 'gone';
  -- A site that has lost all its pages, or shows one notice in place of them, is more likely broken than empty.
  if v_read = 0 then
    v_error := coalesce(c.start_error, 'No page of this site could be read. Its pages and its notes say why.');
    v_phrase := case when c.start_error is null then jsonb_build_object('key', 'knowledge.errors.crawl.nothingRead') else c.start_phrase end;
  elsif v_read = 1 and v_missing >= 5 then
    v_error := 'The site now shows only one page, as it would during repairs, so its other pages were kept.';
    v_phrase := jsonb_build_object('key', 'knowledge.errors.crawl.onlyOnePage');
  end if;
  v_gone_ids := array(
    select page.id from private.crawled_pages join public.knowledge_sources page on page.id = source_id
    where owner_id = s.id and (finding = 'barred' or (v_error is null and coalesce(finding, 'gone') = 'gone')
      -- A page that never had any text, and failed as its site did, would only report that a second time.
      or (digest is null and page.error_text = v_error))
    limit 20);
  if v_gone_ids = '{}' then
    perform private.end_crawl(s, v_error, v_phrase);
  else
    delete from private.crawled_pages where source_id = any (v_gone_ids);
    delete from public.knowledge_sources where id = any (v_gone_ids);
    perform private.wake_task('index', s.base_id);
  end if;
  return '0';
end $$;

-- What a site or a page needs next: { visit }, { waitMs } or null.
create or replace function public.take_crawl_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
  s public.knowledge_sources;
  c private.crawls;
  a private.crawl_addresses;
  p private.crawled_pages;
  v_time timestamptz;
begin
  select * into s from public.knowledge_sources where base_id = t.base_id and id = t.subject_id;
  select * into c from private.crawls where source_id = s.id;
  if c.started_at is null then
    v_time := private.next_crawl_at(s, c);
    if v_time is null or v_time > now() then return private.wait_until(v_time); end if;
    perform private.begin_crawl(s);
    select * into c from private.crawls where source_id = s.id;
  end if;

  select * into a from private.crawl_addresses where source_id = s.id and state = 'waiting'
  order by role = 'page', has_yielded, position limit 1;
  if not found then
    return private.wait_until(now() + private.wind_up_site(s));
  elsif c.started_at < now() - interval '12 hours' or c.bytes > 1024 ^ 3 then
    if c.bytes > 1024 ^ 3 then
      perform private.note_crawl_limit(s.id, 'end', 'The crawl stopped after 1 GB, which is the limit.', 'knowledge.errors.crawl.tooMuchData');
    else
      perform private.note_crawl_limit(s.id, 'end', 'The crawl stopped after 12 hours, which is the limit.', 'knowledge.errors.crawl.tooLong');
    end if;
    perform private.end_crawl(s, case when s.kind = 'page' then 'This page was not fetched within 12 hours. Try it again.' end,
      jsonb_build_object('key', 'knowledge.errors.page.notFetched'));
    return private.wait_until(now());
  end if;

  v_time := private.claim_host(t, private.host_of(s.url));
  if v_time is not null then return private.wait_until(v_time); end if;
  p := private.find_crawled_page(s, a.key);
  return jsonb_build_object('visit', jsonb_build_object('isSite', s.kind = 'site', 'isPageOfSite', s.site_id is not null,
    'startUrl', s.url, 'survey', c.survey, 'key', a.key, 'url', a.url, 'role', a.role, 'redirects', a.redirects,
    'retries', a.retries, 'isDeleted', p.key is not null and p.source_id is null,
    'memo', p.memo, 'isStored', private.is_page_stored(p)));
end $$;
grant execute on function public.take_crawl_work to service_role;

-- Ends a crawl that cannot go on. No page is dropped.
create function public.stop_crawl(p_tenant_id uuid, p_lease_id uuid, p_error text, p_phrase jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
begin
  perform private.end_crawl(s, p_error, p_phrase) from public.knowledge_sources s where base_id = t.base_id and id = t.subject_id;
end $$;
grant execute on function public.stop_crawl to service_role;

create function private.note_crawl_limit(p_source_id uuid, p_name text, p_note text, p_phrase_key text) returns void
language sql set search_path = '' as $$
  update private.crawls set is_whole = false, notes = notes || jsonb_build_object(p_name, p_note),
    note_phrases = note_phrases || jsonb_build_object(p_name, jsonb_build_object('key', p_phrase_key))
  where source_id = p_source_id;
$$;

-- Queues those of p_links, [{ key, url, role }], that are new and within the limits. `a` is where they were found.
create or replace function private.queue_links(a private.crawl_addresses, p_links jsonb, p_are_listed boolean) returns void
language plpgsql set search_path = '' as $$
declare
  v_depth integer := case when p_are_listed then 0 else a.depth + 1 end;
  v_limits text[];
begin
  with met as (select key, role from private.crawl_addresses where source_id = a.source_id),
  paths as (select split_part(key, '?', 1) as path, count(*) as n from met group by 1),
  fresh as (
    select l.*, coalesce(paths.n, 0) + row_number() over (partition by split_part(l.key, '?', 1) order by l.n) as variant,
      (select count(*) from met where role = 'sitemap') + row_number() over (partition by l.role order by l.n) as sitemap
    from rows from (jsonb_to_recordset(p_links) as (key text, url text, role text)) with ordinality l(key, url, role, n)
    left join paths on paths.path = split_part(l.key, '?', 1)
    where l.key not in (select key from met)),
  judged as (
    select *, case when v_depth > 10 then 'depth' when role = 'sitemap' and sitemap > 50 then 'sitemaps'
      when variant > 100 and not p_are_listed then 'variants' end as passed from fresh),
  counted as (
    select key, url, role, n, coalesce(passed, case
      when (select count(*) from met) + row_number() over (partition by passed order by n) > 5000 then 'addresses' end) as passed
    from judged),
  queued as (
    insert into private.crawl_addresses (source_id, key, url, role, depth)
    select a.source_id, key, url, role, v_depth from counted where passed is null order by n on conflict do nothing)
  select array_agg(distinct passed) into v_limits from counted;

  perform private.note_crawl_limit(a.source_id, name, note, phrase_key) from (values
    ('depth', 'Pages more than 10 links from the start or a sitemap were left out, which is the limit.',
      'knowledge.errors.crawl.depth'),
    ('sitemaps', 'Only 50 sitemaps were read, which is the limit.',
      'knowledge.errors.crawl.sitemaps'),
    ('variants', 'Only 100 addresses that differ in nothing but their query were tried, which is the limit.',
      'knowledge.errors.crawl.variants'),
    ('addresses', 'Only 5,000 addresses were tried, which is the limit.',
      'knowledge.errors.crawl.addresses')) limits(name, note, phrase_key)
  where name = any (v_limits);
end $$;

-- The row of the page at this address, which is made if it is new. Null if the site has no room for another.
create or replace function private.admit_page(s public.knowledge_sources, a private.crawl_addresses, p_title text)
returns private.crawled_pages
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.find_crawled_page(s, a.key);
  v_id uuid := s.id;
begin
  if p.key is not null then return p; end if;
  if s.kind = 'site' then
    if (select count(*) from public.knowledge_sources where base_id = s.base_id and site_id = s.id) >= 1000 then
      perform private.note_crawl_limit(s.id, 'pages', 'Only 1,000 pages were kept, which is the limit. Add parts of the site by their own addresses.',
        'knowledge.errors.crawl.pages');
      update private.crawl_addresses set state = 'done' where source_id = s.id and state = 'waiting'
        and key not in (select key from private.crawled_pages where owner_id = s.id);
      return null;
    end if;
    insert into public.knowledge_sources (tenant_id, base_id, site_id, kind, title, url)
    values (s.tenant_id, s.base_id, s.id, 'page', p_title, a.url) returning id into v_id;
  end if;
  insert into private.crawled_pages (owner_id, key, url, source_id) values (s.id, a.key, a.url, v_id) returning * into p;
  return p;
end $$;

-- p_page is { title, digest, version, memo, base64, fileName? }, or null if the site said "not modified".
create or replace function private.keep_page(s public.knowledge_sources, a private.crawl_addresses, p_page jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.find_crawled_page(s, a.key);
  v_canonical_key text := nullif(coalesce(p_page -> 'memo', p.memo) ->> 'canonicalKey', a.key);
  v_bytes integer;
begin
  if s.kind = 'site' then
    if exists (select from private.crawled_pages where owner_id = s.id and finding = 'read' and key <> a.key
      and (key = v_canonical_key or digest = coalesce(p_page ->> 'digest', p.digest))) then
      update private.crawled_pages set finding = 'gone' where owner_id = s.id and key = a.key;
      return;
    -- It is kept after all if its canonical address turns out to give nothing.
    elsif not a.has_yielded and exists (
      select from private.crawl_addresses where source_id = s.id and key = v_canonical_key and state = 'waiting') then
      update private.crawl_addresses set state = 'waiting', has_yielded = true, role = 'page' where source_id = s.id and key = a.key;
      return;
    end if;
  end if;
  if p_page is not null then p := private.admit_page(s, a, p_page ->> 'title'); end if;
  update private.crawled_pages set finding = 'read', url = a.url, digest = coalesce(p_page ->> 'digest', digest),
    version = coalesce(p_page ->> 'version', version), memo = coalesce(p_page -> 'memo', memo)
  where owner_id = p.owner_id and key = p.key;
  update private.crawls set survey = survey || '{"hasMargins": true}'
  where source_id = s.id and p.source_id is not null and coalesce(p_page -> 'memo', p.memo) ->> 'margins' = 'kept';
  update public.knowledge_sources set error_text = null, error_phrase = null, title = coalesce(p_page ->> 'title', title),
    url = case when site_id is null then url else a.url end
  where id = p.source_id returning bytes into v_bytes;
  if not found or p_page is null or (p.version = p_page ->> 'version' and private.is_page_stored(p)) then return; end if;

  perform private.put_content(p.source_id, decode(p_page ->> 'base64', 'base64'), p_page ->> 'fileName');
  if v_bytes < (select bytes from public.knowledge_sources where id = p.source_id) then
    perform private.require_quota(s.tenant_id);
  end if;
  perform private.wake_task('index', s.base_id);
end $$;

-- A page that cannot be read now keeps what it said before.
create function private.fail_page(s public.knowledge_sources, a private.crawl_addresses, p_title text, p_error text, p_phrase jsonb)
returns void
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.admit_page(s, a, p_title);
begin
  update private.crawled_pages set finding = 'failed' where owner_id = p.owner_id and key = p.key;
  update public.knowledge_sources set error_text = p_error, error_phrase = p_phrase, updated_at = now() where id = p.source_id;
  update private.crawls set is_whole = false where source_id = s.id and p.digest is not null;
end $$;

-- A single page that is gone stays in the list to say so, but is no longer found.
create function private.empty_page(s public.knowledge_sources, p_error text, p_phrase jsonb) returns void
language sql set search_path = '' as $$
  delete from public.knowledge_passages where source_id = s.id;
  delete from public.knowledge_contents where source_id = s.id;
  update public.knowledge_sources set stage = 'fetching', error_text = p_error, error_phrase = p_phrase, notes = '{}',
    note_phrases = '[]', live_revision = null, passage_count = 0, bytes = least(bytes, 1024)
  where id = s.id;
  select private.wake_task('index', s.base_id);
$$;

-- p_report is the `Report` of lib/assistant/knowledge/crawl/visit.ts, with `reason` and `notes` in English and their phrases
-- in `reasonPhrase` and `notePhrases`.
create or replace function public.record_visit(p_tenant_id uuid, p_lease_id uuid, p_key text, p_report jsonb, p_pause_ms integer)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  c_max_outages constant integer := 10;
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
  v_outcome text := p_report ->> 'outcome';
  v_reason text := p_report ->> 'reason';
  v_phrase jsonb := p_report -> 'reasonPhrase';
  v_is_outage boolean := p_report @> '{"isOutage": true}';
  s public.knowledge_sources;
  c private.crawls;
  a private.crawl_addresses;
begin
  select * into s from public.knowledge_sources where base_id = t.base_id and id = t.subject_id;
  update private.crawl_addresses set retries = case v_outcome when 'retry' then retries + 1 else 0 end,
    state = case when v_outcome in ('retry', 'surveyed') then 'waiting' when v_outcome = 'moved' then 'moved' else 'done' end,
    moved_to = case when v_outcome = 'moved' then p_report ->> 'key' end
  where source_id = s.id and key = p_key and state = 'waiting' returning * into a;
  if not found then return; end if;
  update private.crawled_hosts set lease_id = null, free_at = now() + p_pause_ms * interval '1 millisecond'
  where host = private.host_of(s.url);
  update private.crawls set survey = survey || coalesce(p_report -> 'survey', '{}'),
    notes = coalesce(p_report -> 'notes', '{}') || notes,
    note_phrases = coalesce(p_report -> 'notePhrases', '{}') || note_phrases,
    bytes = bytes + coalesce((p_report ->> 'bytes')::integer, 0),
    outages = case when v_is_outage then outages + 1 when v_outcome = 'retry' then outages else 0 end,
    start_error = case when a.role = 'start' then v_reason else start_error end,
    start_phrase = case when a.role = 'start' then v_phrase else start_phrase end,
    is_whole = is_whole and not v_is_outage and not p_report @> '{"isPartial": true}' and (a.role <> 'start' or v_reason is null)
  where source_id = s.id returning * into c;

  -- The start is queued without its key, which only the worker can make. It comes with the rules of robots.txt.
  if v_outcome = 'surveyed' then
    update private.crawl_addresses set key = p_report ->> 'key' where source_id = s.id and key = 'start';
  end if;
  if p_report ? 'links' then perform private.queue_links(a, p_report -> 'links', v_outcome = 'listed'); end if;

  if v_outcome = 'moved' then
    -- An address that has moved before is tried again, so that a loop runs into the limit on redirects and is reported.
    insert into private.crawl_addresses as old (source_id, key, url, role, depth, position, redirects)
    values (s.id, p_report ->> 'key', p_report ->> 'url', a.role, a.depth, a.position, a.redirects + 1)
    on conflict (source_id, key) do update set url = excluded.url, redirects = excluded.redirects, state = 'waiting'
    where old.state = 'moved' or (old.state = 'waiting' and old.url <> excluded.url);
  elsif v_outcome = 'read' then
    perform private.keep_page(s, a, p_report -> 'page');
  elsif v_outcome = 'failed' and a.role <> 'sitemap' then
    perform private.fail_page(s, a, p_report ->> 'title', v_reason, v_phrase);
  elsif v_outcome in ('gone', 'barred') and s.kind = 'page' then
    perform private.empty_page(s, v_reason, v_phrase);
  elsif v_outcome in ('gone', 'barred') then
    update private.crawled_pages set finding = v_outcome where owner_id = s.id and key = a.key;
  end if;

  if c.outages >= c_max_outages then
    perform private.end_crawl(s, 'The crawl stopped because the site kept failing. ' || v_reason, jsonb_build_object(
      'key', 'knowledge.errors.crawl.siteKeptFailing', 'values', jsonb_build_object('reason', coalesce(v_phrase, to_jsonb(v_reason)))));
  elsif s.kind = 'page' and a.state = 'done' then
    perform private.end_crawl(s, null, null);
  end if;
end $$;
grant execute on function public.record_visit to service_role;

-- It names no model, since a manager may read it.
create or replace function private.describe_meaning(b public.knowledge_bases, p_passages bigint) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_embedded bigint;
begin
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  select count(*) into v_embedded from private.vectors where set_id = v_set.id;
  return jsonb_build_object('embedded', v_embedded, 'problem', v_set.problem, 'problemPhrase', v_set.problem_phrase, 'state', case
    when v_model is null then 'off' when v_set.problem is not null then 'paused'
    when v_embedded < p_passages then 'indexing' else 'ready' end);
end $$;

-- What a base needs next: { setId, workspaceId, dimensions, candidate, passages } to embed, 'again' or 'done'. The candidate
-- is null if nobody would pay. Once the chosen model's set is whole, it takes over from any other.
create or replace function public.take_embedding_work(p_tenant_id uuid, p_lease_id uuid, p_limit integer, p_environment jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  b public.knowledge_bases := (select base from public.knowledge_bases base where id = v_base_id);
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_candidate jsonb;
  v_passages jsonb;
begin
  if private.clear_retired_vectors(b.id) then return '"again"'; end if;
  -- The vectors stay, since a key that has gone is often about to be replaced.
  if v_model is null then return '"done"'; end if;

  insert into private.vector_sets (tenant_id, base_id, model) values (b.tenant_id, b.id, v_model) on conflict do nothing;
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  v_candidate := private.route_embedder(private.nobody(b.tenant_id), b.workspace_id, v_model,
    private.get_embedding_choice(b.tenant_id), p_environment);
  v_passages := coalesce(private.list_unembedded(v_set, v_set.reached_id, p_limit), private.list_unembedded(v_set, 0, p_limit));
  if v_passages is not null or v_candidate is null then
    return jsonb_build_object('setId', v_set.id, 'workspaceId', b.workspace_id, 'dimensions', v_set.dimensions,
      'candidate', v_candidate, 'passages', coalesce(v_passages, '[]'));
  end if;

  update private.vector_sets set problem = null, problem_phrase = null where id = v_set.id and problem is not null;
  update private.vector_sets set model = null where base_id = b.id and id <> v_set.id;
  return case when found then '"again"' else '"done"' end;
end $$;
grant execute on function public.take_embedding_work to service_role;

-- Each of p_vectors is { id, digest, signs, base64 }. One whose passage has gone in the meantime is passed over.
create or replace function public.store_vectors(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_vectors jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = null, problem_phrase = null, dimensions = length(p_vectors -> 0 ->> 'signs'),
    reached_id = (p_vectors -> -1 ->> 'id')::bigint
  where id = p_set_id and base_id = v_base_id;
  if not found then return; end if;
  insert into private.vectors (set_id, passage_id, digest, signs, components)
  select p_set_id, given.id, digest, signs::varbit, decode(base64, 'base64')
  from jsonb_to_recordset(p_vectors) as given(id bigint, digest text, signs text, base64 text)
  where (select base_id from public.knowledge_passages where id = given.id) = v_base_id
  on conflict do nothing;
end $$;
grant execute on function public.store_vectors to service_role;

create function public.pause_embedding(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_problem text, p_phrase jsonb default null)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = p_problem, problem_phrase = p_phrase, failed_at = now()
  where id = p_set_id and base_id = v_base_id;
end $$;
grant execute on function public.pause_embedding to service_role;

-- The checks that do not depend on who asks. The caller has checked that they may use this assistant in this workspace.
create or replace function private.begin_run(
  a public.assistants, p_workspace_id uuid, p_who public.members, p_tool_id uuid, p_version text, p_is_approved boolean
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_tool public.tools;
  v_server public.tool_servers;
begin
  select * into v_tool from public.tools where tenant_id = a.tenant_id and id = p_tool_id and version is not null;
  select s.* into v_server from public.assistant_tool_servers l join public.tool_servers s on s.id = l.server_id
  where l.tenant_id = a.tenant_id and l.assistant_id = a.id and l.server_id = v_tool.server_id
    and (s.workspace_id is null or s.workspace_id = p_workspace_id);
  if not found then
    perform private.refuse('not_found', 'The assistant no longer has this tool.',
      p_phrase => 'replies.errors.toolGone');
  elsif v_tool.policy = 'off' then
    perform private.refuse('forbidden', 'An admin has turned this tool off.',
      p_phrase => 'replies.errors.toolOff');
  elsif v_tool.accepted_version is distinct from v_tool.version or private.name_tool_version(v_tool, v_server) is distinct from p_version then
    perform private.refuse('conflict', 'This tool has changed since it was called for.',
      p_phrase => 'replies.errors.toolChanged');
  elsif v_tool.policy = 'ask' and p_is_approved is not true then
    perform private.refuse('forbidden', 'This tool now needs approval first.',
      p_phrase => 'replies.errors.toolNeedsApproval');
  end if;
  return private.release_run(v_server, p_who, case when p_is_approved then 'tool.ran_with_approval' else 'tool.ran' end,
    v_tool.name, p_workspace_id);
end $$;

create or replace function public.begin_tool_run(
  p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_assistant_id uuid, p_tool_id uuid, p_version text, p_is_approved boolean
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_chatter(p_tenant_id, p_member_id);
  v_widget public.widgets;
begin
  perform private.require_workspace(v_member, p_workspace_id);
  if private.is_visitor(v_member) then
    v_widget := private.require_open_widget(private.require_visitor(p_tenant_id, p_member_id));
    if v_widget.assistant_id is distinct from p_assistant_id or not private.is_open_to_visitors(p_tenant_id, v_widget.id, p_tool_id) then
      perform private.refuse('not_found', 'The assistant no longer has this tool.',
      p_phrase => 'replies.errors.toolGone');
    end if;
  end if;
  return private.begin_run(private.require_assistant_in(v_member, p_workspace_id, p_assistant_id), p_workspace_id, v_member,
    p_tool_id, p_version, p_is_approved);
end $$;
grant execute on function public.begin_tool_run to service_role;

create or replace function private.require_server_to_sign_in_to(p_actor public.members, p_server_id uuid, p_as_admin boolean)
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

-- p_client is as private.describe_tool_client gives it, with expiresAt. A server has one given client at most, and none
-- once an admin has chosen an automatic one.
create or replace function private.keep_tool_client(p_actor public.members, s public.tool_servers, p_client jsonb, p_as_admin boolean) returns uuid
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

-- p_held_token_hash is of the token that the browser had until now, if any.
create or replace function public.admit_visitor(
  p_tenant_id uuid, p_widget_id uuid, p_token_hash text, p_customer jsonb default null, p_held_token_hash text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_widget public.widgets;
  v_visitor public.visitors;
begin
  -- The workspace comes first, as in private.lock_visitor. If it is being deleted, the widget is then found to be gone.
  perform from public.workspaces where id = (private.find_tenant_widget(p_tenant_id, p_widget_id)).workspace_id for key share;
  v_widget := private.find_tenant_widget(p_tenant_id, p_widget_id);
  if v_widget.is_paused then
    perform private.refuse('widget_paused', 'This chat is not available just now.');
  elsif p_customer is not null then
    v_visitor := private.admit_customer(v_widget, p_customer, p_held_token_hash);
  elsif v_widget.requires_identity then
    perform private.refuse('forbidden', 'Sign in to the website to use this chat.', 'identity', p_phrase => 'visitors.errors.signInFirst');
  else
    v_visitor := private.add_visitor(v_widget);
  end if;
  return jsonb_build_object(
    'expiresAt', private.open_visitor_session(v_visitor, p_token_hash, (p_customer ->> 'vouchedBy')::uuid),
    'conversationId', (select id from public.conversations where member_id = v_visitor.id order by updated_at desc limit 1));
end $$;
grant execute on function public.admit_visitor to service_role;

-- The assistant answers again. The chat still waits in the inbox, since the visitor may have left a question there.
create or replace function public.return_to_assistant(p_tenant_id uuid, p_visitor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
  h public.visitor_chats;
begin
  perform from public.conversations where id = p_id and member_id = v.id for no key update;
  h := private.require_own_chat(v, p_id);
  if h.handler = 'staff' then
    perform private.refuse('conflict', 'A person has joined this chat. Start a new one to ask the assistant.',
      p_phrase => 'visitors.errors.personHasJoined');
  elsif h.handler = 'waiting' then
    update public.visitor_chats set handler = 'assistant', version = version + 1 where conversation_id = p_id returning * into h;
  end if;
  return private.describe_handling(h);
end $$;
grant execute on function public.return_to_assistant to service_role;

create or replace function public.submit_lead(p_tenant_id uuid, p_visitor_id uuid, p_lead jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.lock_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := private.require_open_widget(v);
begin
  if w.lead_form = 'off' then
    perform private.refuse('forbidden', 'This chat has no contact form.', p_phrase => 'visitors.errors.noContactForm');
  end if;
  perform private.save_lead(private.note_contact(v, p_lead), w, 'form', p_lead);
end $$;
grant execute on function public.submit_lead to service_role;

-- Takes the unseen replies of one chat for two minutes, as one mail whose link has this hash. If its worker dies or the mail
-- server refuses, they fall due again, for three days. Gives null if none is due, and {} if it has put some off or dropped them.
create or replace function public.claim_visitor_mail(p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_due public.unseen_replies;
  v public.visitors;
  v_verdict text;
  v_recipient_id uuid;
  v_replies jsonb;
begin
  -- Claims take turns, so that no two take the same chat or the last of a limit.
  perform pg_advisory_xact_lock(hashtextextended('visitor-mail', 0));
  select * into v_due from public.unseen_replies where mail_due_at <= now() order by mail_due_at limit 1;
  if not found then
    return null;
  end if;
  -- Deleting a chat locks it before its replies.
  perform from public.visitor_chats where conversation_id = v_due.conversation_id for key share;
  select visitors.* into v from public.visitor_chats join public.visitors on id = visitor_id where conversation_id = v_due.conversation_id;
  v_verdict := private.judge_mail(v);
  delete from public.unseen_replies where tenant_id = v_due.tenant_id and conversation_id = v_due.conversation_id
    and (v_verdict = 'never' or email <> v.email or created_at < now() - interval '3 days');

  with taken as (
    update public.unseen_replies set
      mail_due_at = case v_verdict when 'now' then now() + interval '2 minutes' else date_trunc('day', now(), 'UTC') + interval '24 hours' end
    -- A later reply leaves alone those that another worker is mailing just now.
    where tenant_id = v_due.tenant_id and conversation_id = v_due.conversation_id and (mail_due_at <= now() or version > v_due.version)
    returning version, message_id)
  select jsonb_agg(jsonb_build_object('version', version, 'parts', parts) order by version) into v_replies
  from taken join public.messages on conversation_id = v_due.conversation_id and id = message_id;
  if v_replies is null or v_verdict <> 'now' then
    return '{}';
  end if;

  insert into public.mail_recipients as r (tenant_id, workspace_id, address_hash, mailed_on)
  values (v.tenant_id, v.workspace_id, private.hash_address(v), private.today())
  on conflict (tenant_id, workspace_id, address_hash) do update set mailed_on = excluded.mailed_on,
    mail_count = case when r.mailed_on = excluded.mailed_on then r.mail_count + 1 else 1 end
  returning id into v_recipient_id;
  insert into public.resume_links (token_hash, tenant_id, conversation_id, email)
  select p_token_hash, v.tenant_id, v_due.conversation_id, v.email where private.may_resume(v);
  return jsonb_build_object('mail', jsonb_build_object('tenantId', v.tenant_id, 'workspaceId', v.workspace_id,
    'widgetId', v.widget_id, 'conversationId', v_due.conversation_id, 'to', v.email, 'recipientId', v_recipient_id,
    'hasLink', private.may_resume(v), 'replies', v_replies, 'brand', private.describe_mail_brand(v),
    'language', (select language from public.visitor_chats where conversation_id = v_due.conversation_id)));
end $$;
grant execute on function public.claim_visitor_mail to service_role;

-- Spends a mailed link for a new session. Whoever typed the address may not be its owner, so the first link that is followed
-- ends every other session.
create or replace function public.resume_visitor_chat(p_tenant_id uuid, p_widget_id uuid, p_link_hash text, p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors;
  v_link public.resume_links;
begin
  select visitors.* into v from public.resume_links l
  join public.visitor_chats h on h.conversation_id = l.conversation_id join public.visitors on id = h.visitor_id
  where l.tenant_id = p_tenant_id and l.token_hash = p_link_hash and l.expires_at > now() and l.email = visitors.email
    and h.widget_id = p_widget_id and private.is_on_site(h.workspace_id)
  for no key update of visitors;
  delete from public.resume_links where token_hash = p_link_hash and private.may_resume(v) returning * into v_link;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired.', p_phrase => 'visitors.errors.linkSpent');
  end if;
  if not v.is_email_verified then
    delete from public.visitor_sessions where tenant_id = v.tenant_id and visitor_id = v.id;
  end if;
  update public.visitors set is_email_verified = true, active_at = now() where id = v.id returning * into v;
  return jsonb_build_object('conversationId', v_link.conversation_id, 'expiresAt', private.open_visitor_session(v, p_token_hash));
end $$;
grant execute on function public.resume_visitor_chat to service_role;

-- The audit log is never erased, so its entry says how many visitors, and not who.
create or replace function private.audit_visitors(p_actor public.members, p_action text, p_workspace_id uuid, p_count integer) returns void
language plpgsql set search_path = '' as $$
begin
  if p_count = 0 then
    perform private.refuse('not_found', 'Nothing is kept under this address or customer id.',
      p_phrase => 'inbox.errors.nothingKept');
  end if;
  perform private.audit(p_actor.tenant_id, p_actor.email, p_action,
    p_count || case p_count when 1 then ' visitor' else ' visitors' end || private.name_scope(p_workspace_id));
end $$;

-- Null for a line that has only the name that someone gave it, which is the same in every language.
create function private.phrase_insight_line(p_tenant_id uuid, p_by text, p_id text, p_names_client boolean) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  a public.assistants;
begin
  if p_by = 'workspace' then
    perform from public.workspaces where tenant_id = p_tenant_id and id = p_id::uuid;
    return case when not found then jsonb_build_object('key', 'insights.names.deletedWorkspace') end;
  elsif p_by <> 'assistant' then
    return null;
  end if;
  select * into a from public.assistants where tenant_id = p_tenant_id and id = p_id::uuid;
  if not found then
    return jsonb_build_object('key',
      case when p_id::uuid <> private.no_assistant() then 'insights.names.deletedAssistant' else 'insights.names.noAssistant' end);
  end if;
  return (
    select jsonb_build_object('key', 'insights.names.ofClient', 'values', jsonb_build_object('name', a.name, 'workspace', w.name))
    from public.workspaces w where w.id = a.workspace_id and p_names_client);
end $$;

-- Gives [{ by, id, name, ...figures }]: the total, each day that has anything, and the busiest clients and assistants.
create or replace function public.get_insights(
  p_tenant_id uuid, p_actor_id uuid, p_from date, p_to date, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_named constant integer := 100;
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_sees_cost boolean := (private.require_member(p_tenant_id, p_actor_id)).role <> 'member';
begin
  return (
    with facts as (
      select day, workspace_id, assistant_id, measure, total from public.insight_days
      where tenant_id = p_tenant_id and day between p_from and p_to
      union all
      select * from private.list_daily_costs(p_tenant_id, p_from, p_to) where v_sees_cost),
    totals as (
      select by, id, measure, sum(total) as total
      from facts, lateral (values ('total', ''), ('day', to_char(day, 'YYYY-MM-DD')), ('workspace', workspace_id::text),
        ('assistant', assistant_id::text)) groups(by, id)
      where (v_workspace_id is null or workspace_id = v_workspace_id) and (p_assistant_id is null or assistant_id = p_assistant_id)
      group by by, id, measure having sum(total) <> 0),
    lines as (
      select by, id, jsonb_object_agg(measure, total) as totals,
        coalesce(sum(total) filter (where measure = 'cost'), 0) as cost,
        coalesce(sum(total) filter (where measure = 'unpriced'), 0) as unpriced,
        row_number() over (partition by by
          order by sum(total) filter (where measure in ('visitor_chats', 'member_chats')) desc nulls last, id) as place
      from totals group by by, id)
    select coalesce(jsonb_agg(private.describe_counts(totals) || jsonb_build_object('by', by, 'id', id, 'name', case by
        when 'workspace' then private.name_spender(p_tenant_id, by, id::uuid)
        when 'assistant' then private.name_answerer(p_tenant_id, id::uuid)
          || case when v_workspace_id is null then private.name_scope(
            (select workspace_id from public.assistants a where a.tenant_id = p_tenant_id and a.id = lines.id::uuid)) else '' end
        else id end,
        'phrase', private.phrase_insight_line(p_tenant_id, by, id, v_workspace_id is null))
      || case when v_sees_cost then jsonb_build_object('costUsd', private.known_cost(cost, unpriced)::text, 'unpricedCalls', unpriced)
        else '{}' end order by place), '[]')
    from lines where by = 'day' or place <= c_max_named);
end $$;
grant execute on function public.get_insights to service_role;

-- The most asked first, then the most recent. p_after is [ count, lastAskedAt, id ].
create or replace function public.list_unanswered_questions(
  p_tenant_id uuid, p_actor_id uuid, p_status text, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  c_max_read constant integer := 20000;
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_patterns text[] := private.search_patterns(p_search);
begin
  return (
    with newest as (
      select id, workspace_id, assistant_id, topic, causes, created_at,
        v_patterns = '{}' or private.fold(concat_ws(' ', left(question, 300), left(reason, 300))) like all (v_patterns) as is_found
      from public.unanswered_questions
      where tenant_id = p_tenant_id and status = p_status and (v_workspace_id is null or workspace_id = v_workspace_id)
        and (p_assistant_id is null or assistant_id = p_assistant_id)
      order by created_at desc limit c_max_read),
    grouped as (
      select count(*) as count, max(created_at) as last_at, (array_agg(id order by created_at desc))[1] as id,
        jsonb_build_object('uncited', count(*) filter (where 'uncited' = any (causes)),
          'thumbsDown', count(*) filter (where 'thumbs_down' = any (causes)),
          'handoff', count(*) filter (where 'handoff' = any (causes))) as causes
      from newest group by workspace_id, assistant_id, topic having bool_or(is_found)),
    page as (
      select * from grouped
      where p_after is null or (count, last_at, id) < ((p_after ->> 0)::bigint, (p_after ->> 1)::timestamptz, (p_after ->> 2)::uuid)
      order by count desc, last_at desc, id desc limit p_limit)
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'question', q.question, 'reason', q.reason, 'status', q.status,
      'count', count, 'causes', page.causes, 'lastAskedAt', last_at,
      'workspaceId', q.workspace_id, 'workspaceName', (select name from public.workspaces w where w.id = q.workspace_id),
      'assistantId', q.assistant_id, 'assistantName', private.name_answerer(p_tenant_id, q.assistant_id),
      'assistantPhrase', private.phrase_insight_line(p_tenant_id, 'assistant', q.assistant_id::text, false))
      order by count desc, last_at desc, id desc), '[]')
    from page join public.unanswered_questions q using (id));
end $$;
grant execute on function public.list_unanswered_questions to service_role;

-- The base that an answer goes into, which is made and linked if it is new. p_answer is { knowledgeBaseId?, forAllClients }.
create or replace function private.choose_answer_base(q public.unanswered_questions, p_actor public.members, p_answer jsonb) returns uuid
language plpgsql set search_path = '' as $$
declare
  c_max_bases constant integer := 20;
  v_wanted_id uuid := p_answer ->> 'knowledgeBaseId';
  v_linked uuid[] := array(select base_id from public.assistant_bases where tenant_id = q.tenant_id and assistant_id = q.assistant_id);
  v_base record;
begin
  select * into v_base from private.list_answer_bases(q, p_actor) where v_wanted_id is null or id = v_wanted_id limit 1;
  if not found and v_wanted_id is not null then
    perform private.refuse('not_found', 'This assistant has no such knowledge base.', 'knowledgeBaseId');
  elsif not found then
    perform private.refuse('conflict', 'This question has no assistant with a knowledge base that you can add to.',
      p_phrase => 'insights.errors.noBase');
  elsif v_base.is_for_all_clients and not p_answer @> '{"forAllClients": true}' then
    perform private.refuse('invalid_request',
      'This question came from one client, and this knowledge base can serve them all. Confirm that every client may see it.',
      'forAllClients');
  elsif v_base.id is null and cardinality(v_linked) >= c_max_bases then
    perform private.refuse('conflict', 'This assistant has 20 knowledge bases, and no room for one of its own.',
      p_phrase => 'insights.errors.basesFull');
  elsif v_base.id is null then
    v_base.id := public.create_knowledge_base(q.tenant_id, p_actor.id, v_base.name,
      case when not v_base.is_for_all_clients then q.workspace_id end);
    perform public.update_assistant(q.tenant_id, p_actor.id, q.assistant_id, jsonb_build_object('knowledgeBaseIds', v_linked || v_base.id));
  end if;
  return v_base.id;
end $$;

-- Asked before any model is, and not again on storing, so that what has been paid for is kept.
create or replace function public.check_new_summary(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns void
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  perform private.require_summaries_on(p_tenant_id);
  perform private.require_workspace(v_actor, p_workspace_id);
  perform private.require_feature(p_tenant_id, 'summaries', v_actor.role);
  if (select count(*) from public.summaries where tenant_id = p_tenant_id and workspace_id = p_workspace_id) >= 5000 then
    perform private.refuse('conflict', 'This workspace holds 5,000 summaries, which is the limit. Delete some first.',
      p_phrase => 'summaries.errors.full');
  end if;
end $$;
grant execute on function public.check_new_summary to service_role;

create or replace function private.require_own_summary(p_member public.members, p_id uuid) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary(p_member, p_id);
begin
  if p_member.role = 'member' and v_summary.member_id is distinct from p_member.id then
    perform private.refuse('forbidden', 'Only its author or an admin can change this summary.',
      p_phrase => 'summaries.errors.notAuthor');
  end if;
end $$;

-- Leaves alone what is not given.
create or replace function public.update_summary(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid,
  p_title text default null, p_text text default null, p_version integer default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_summary public.summaries;
begin
  perform private.require_own_summary(v_actor, p_id);
  update public.summaries set title = coalesce(p_title, title), text = coalesce(p_text, text),
    is_cut_short = is_cut_short and coalesce(p_text, text) = text, version = version + 1, updated_at = now()
  where id = p_id and version = coalesce(p_version, version) returning * into v_summary;
  if not found then
    perform private.refuse('conflict', 'Someone has changed this summary since you opened it.',
      p_phrase => 'summaries.errors.changed');
  end if;
  return private.describe_summary(v_summary, v_actor);
end $$;
grant execute on function public.update_summary to service_role;

-- Changes the entry p_id or, without one, adds an entry.
create or replace function public.save_glossary_entry(p_tenant_id uuid, p_actor_id uuid, p_entry jsonb, p_id uuid default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  e public.glossary_entries;
begin
  if p_id is null then
    e.workspace_id := coalesce((p_entry ->> 'workspaceId')::uuid, v_actor.workspace_id);
    e.kind := p_entry ->> 'kind';
    perform private.require_glossary(v_actor, e.workspace_id, 'There is no such workspace.');
    perform from public.workspaces where id = e.workspace_id for no key update;
    if (select count(*) from public.glossary_entries where workspace_id = e.workspace_id) >= 200 then
      perform private.refuse('conflict', 'This glossary has 200 entries already, which is the limit.',
        p_phrase => 'claims.errors.glossaryFull');
    end if;
  else
    select * into e from public.glossary_entries where tenant_id = p_tenant_id and id = p_id for no key update;
    perform private.require_glossary(v_actor, e.workspace_id, 'There is no such glossary entry.');
  end if;
  e.type_id := p_entry ->> 'typeId';
  if e.type_id is not null and e.kind <> 'object' then
    perform private.refuse('invalid_request', 'Only a named object has a type.', 'typeId');
  elsif e.type_id is not null and not exists (
    select from public.glossary_entries where id = e.type_id and workspace_id = e.workspace_id and kind = 'type') then
    perform private.refuse('not_found', 'This glossary has no such type.', 'typeId', p_phrase => 'claims.errors.unknownType');
  elsif e.kind = 'relation' and lower(p_entry ->> 'name') in ('supports', 'conflicts with', 'conflicts-with') then
    raise unique_violation;
  end if;
  if p_id is null then
    -- Names that differ only in punctuation or in a non-Latin script would share a key.
    e.key := case when e.kind = 'relation' then p_entry ->> 'key' end;
    if e.key in ('', 'supports', 'conflicts-with')
      or exists (select from public.glossary_entries where workspace_id = e.workspace_id and key = e.key) then
      e.key := ltrim(e.key || '-' || left(gen_random_uuid()::text, 8), '-');
    end if;
    insert into public.glossary_entries (tenant_id, workspace_id, kind, key, name, definition, type_id)
    values (p_tenant_id, e.workspace_id, e.kind, e.key, p_entry ->> 'name', p_entry ->> 'definition', e.type_id)
    returning * into e;
  else
    update public.glossary_entries set name = p_entry ->> 'name', definition = p_entry ->> 'definition', type_id = e.type_id
    where id = p_id returning * into e;
  end if;
  return private.describe_glossary_entry(e);
exception when unique_violation then
  perform private.refuse('conflict', 'The glossary already has this name.', 'name', p_phrase => 'claims.errors.nameTaken');
end $$;
grant execute on function public.save_glossary_entry to service_role;

create or replace function public.delete_glossary_entry(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  e public.glossary_entries;
begin
  select * into e from public.glossary_entries where tenant_id = p_tenant_id and id = p_id for update;
  perform private.require_glossary(v_actor, e.workspace_id, 'There is no such glossary entry.');
  if exists (select from public.claim_relations r
    join public.claims c on c.id = r.source_id join public.summaries s on s.id = c.summary_id
    where r.tenant_id = p_tenant_id and r.relation_type = e.key and s.workspace_id = e.workspace_id) then
    perform private.refuse('conflict', 'Claims are related by this type. Remove those relations first.',
      p_phrase => 'claims.errors.typeInUse');
  end if;
  delete from public.glossary_entries where id = p_id;
end $$;
grant execute on function public.delete_glossary_entry to service_role;

-- Refuses a parent under which a tree of p_height levels cannot go.
create or replace function private.check_parent(p_summary public.summaries, p_parent_id uuid, p_height integer) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_summary_id uuid := (select s.id from public.claims c join public.summaries s on s.id = c.summary_id
    where c.id = p_parent_id and s.workspace_id = p_summary.workspace_id);
begin
  if v_summary_id is null then
    perform private.refuse('not_found', 'Parent claim not found');
  elsif v_summary_id <> p_summary.id then
    perform private.refuse('invalid_request', 'must be a claim of the same summary', 'parentClaimId');
  elsif p_height + (
    with recursive line as (
      select parent_id from public.claims where id = p_parent_id
      union all select c.parent_id from line l join public.claims c on c.id = l.parent_id)
    select count(*) from line) > 6 then
    perform private.refuse('invalid_request', 'must not nest claims more than 6 levels deep', 'parentClaimId',
      p_phrase => 'claims.errors.tooDeep');
  end if;
end $$;

-- p_claims is a list of { id, parentId, fields }, parents first.
create or replace function private.insert_claims(p_actor public.members, p_summary public.summaries, p_claims jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_claim jsonb;
  v_type jsonb := jsonb_build_object('summaryType', case p_summary.source when 'collection' then 'collection' else 'video' end);
begin
  perform private.lock_claims(p_summary.id);
  if (select count(*) from public.claims where summary_id = p_summary.id) + jsonb_array_length(p_claims) > 2000 then
    perform private.refuse('conflict', 'A summary can have at most 2,000 claims. Delete some first.',
      p_phrase => 'claims.errors.full');
  end if;
  for v_claim in select jsonb_array_elements(p_claims) loop
    if v_claim ->> 'parentId' is not null then
      perform private.check_parent(p_summary, (v_claim ->> 'parentId')::uuid, 1);
    end if;
    insert into public.claims (id, tenant_id, summary_id, parent_id, fields, created_by)
    values ((v_claim ->> 'id')::uuid, p_actor.tenant_id, p_summary.id, (v_claim ->> 'parentId')::uuid,
      v_type || (v_claim -> 'fields'), p_actor.id);
  end loop;
end $$;

-- p_change is { fields, parentId? }. What it does not name stays.
create or replace function public.update_claim(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_change jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_id);
  v_parent_id uuid := p_change ->> 'parentId';
begin
  perform private.lock_claims(v_summary.id);
  if v_parent_id in (select id from private.list_subtree(p_id)) then
    perform private.refuse('invalid_request', 'must not be the claim itself or one of its subclaims', 'parentClaimId',
      p_phrase => 'claims.errors.ownParent');
  elsif v_parent_id is not null then
    perform private.check_parent(v_summary, v_parent_id, (select max(level) from private.list_subtree(p_id)));
  end if;
  update public.claims set fields = fields || (p_change -> 'fields'), updated_at = now(),
    parent_id = case when p_change ? 'parentId' then v_parent_id else parent_id end
  where id = p_id;
end $$;
grant execute on function public.update_claim to service_role;

create or replace function public.create_claim_relation(p_tenant_id uuid, p_actor_id uuid, p_claim_id uuid, p_relation jsonb)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries :=
    private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_claim_id);
  v_target_id uuid := p_relation ->> 'targetClaimId';
  v_type text := p_relation ->> 'relationTypeId';
  v_relation public.claim_relations;
begin
  if v_target_id = p_claim_id then
    perform private.refuse('invalid_request', 'must not be the claim itself', 'targetClaimId');
  elsif not exists (select from public.claims c join public.summaries s on s.id = c.summary_id
    where c.id = v_target_id and s.workspace_id = v_summary.workspace_id) then
    perform private.refuse('not_found', 'Target claim not found');
  elsif (select count(*) from public.claim_relations where source_id = p_claim_id) >= 200 then
    perform private.refuse('conflict', 'This claim has 200 outgoing relations already, which is the limit.',
      p_phrase => 'claims.errors.relationsFull');
  end if;
  -- The lock keeps the type from being deleted meanwhile.
  perform from public.glossary_entries where workspace_id = v_summary.workspace_id and key = v_type for key share;
  if not found and v_type not in ('supports', 'conflicts-with') then
    perform private.refuse('invalid_request', 'must be a relation type in the glossary', 'relationTypeId',
      p_phrase => 'claims.errors.unknownRelation');
  end if;
  insert into public.claim_relations (tenant_id, source_id, target_id, relation_type, confidence, notes)
  values (p_tenant_id, p_claim_id, v_target_id, v_type, (p_relation ->> 'confidence')::float8, p_relation ->> 'notes')
  returning * into v_relation;
  return private.describe_relation(v_relation);
exception
  when unique_violation then perform private.refuse('conflict', 'Claim relation already exists between these claims',
    p_phrase => 'claims.errors.relationExists');
  when foreign_key_violation then perform private.refuse('not_found', 'Claim not found');
end $$;
grant execute on function public.create_claim_relation to service_role;

-- The job p_id, or else the latest of a summary, if it has one.
create or replace function public.get_claim_job(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_summary_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  j public.claim_jobs;
begin
  select * into j from public.claim_jobs where id = p_id or summary_id = p_summary_id order by created_at desc limit 1;
  perform private.require_summary_as(v_actor, coalesce(j.summary_id, p_summary_id),
    case when p_id is null then 'Summary not found' else 'Job not found' end);
  -- A job whose every attempt was killed has nobody left to report it.
  update public.claim_jobs set state = 'failed', error = 'Extraction did not finish', updated_at = now(),
    failed_reason = 'No worker has reported on this job for an hour. Start it again.',
    failed_wording = jsonb_build_object('key', 'claims.errors.job.abandoned')
  where id = j.id and state in ('queued', 'active') and updated_at < now() - interval '1 hour';
  select * into j from public.claim_jobs where id = j.id;
  -- A reason is worded for whoever started the job, and may name their keys or budget.
  if j.member_id <> v_actor.id and j.state = 'failed' then
    j.failed_reason := 'Only the member who started this job can see why it failed.';
    j.failed_wording := jsonb_build_object('key', 'claims.errors.job.notYours');
  end if;
  return jsonb_build_object('job', case when j.id is not null then to_jsonb(j) end);
end $$;
grant execute on function public.get_claim_job to service_role;

create function public.fail_claim_job(p_tenant_id uuid, p_id uuid, p_error text, p_reason text, p_wording jsonb default null)
returns void
language sql security definer set search_path = '' as $$
  update public.claim_jobs
  set state = 'failed', error = p_error, failed_reason = p_reason, failed_wording = p_wording, updated_at = now()
  where tenant_id = p_tenant_id and id = p_id and state in ('queued', 'active');
$$;
grant execute on function public.fail_claim_job to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

create trigger delete_unused_secret after delete on public.second_factors
  for each row execute function private.delete_unused_secret();
create trigger delete_unused_secret after delete or update of sealed_id on public.sso_connections
  for each row execute function private.delete_unused_secret();
create trigger end_sso_link before delete on public.sso_identities for each row execute function private.end_sso_link();
create trigger follow_promotion after update of role on public.members
  for each row when (new.role <> 'member') execute function private.follow_promotion();
create trigger follow_new_place after insert on public.workspace_members for each row execute function private.follow_new_place();
