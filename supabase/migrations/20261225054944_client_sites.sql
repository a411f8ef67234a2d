alter table public.tenants
  add column is_assistant_only boolean not null default false,
  add column allow_member_tokens boolean not null default true,
  add column max_token_days integer check (max_token_days between 1 and 3650);
alter table public.workspaces
  add column slug text unique check (slug ~ '^[a-z0-9]([a-z0-9-]{0,38}[a-z0-9])?$'),
  add column brand jsonb not null default '{}',
  add column shows_agency_images boolean not null default true,
  add column primary_hostname text;
alter table public.provider_keys add column is_from_link boolean not null default false;
-- Only the audit log says which keys came through a link. Its entry was made in the key's own transaction.
update public.provider_keys k set is_from_link = true
where scope = 'workspace' and exists (
  select from public.audit_events a
  where a.tenant_id = k.tenant_id and a.actor = 'key link' and a.action = 'key.added'
    and a.subject like format('%%key for %s, ending %s)', k.provider, k.key_hint)
    and k.created_at between a.created_at - interval '1 minute' and a.created_at + interval '1 minute');
alter table public.workspace_members add column is_manager boolean not null default false;
create unique index members_manage_one_workspace on public.workspace_members (member_id) where is_manager;
alter table public.invitations drop constraint invitations_role_check,
  add constraint invitations_role_check check (role in ('owner', 'admin', 'manager', 'member'));
alter table public.markups drop constraint markups_tenant_id_workspace_id_fkey;

alter table public.domains add column workspace_id uuid,
  add foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade;
alter table public.account_links add column workspace_id uuid,
  add foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade;
alter table public.session_handoffs add column workspace_id uuid,
  add foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade;
alter table public.brand_images add column workspace_id uuid,
  add foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade;
alter table public.signup_settings add column workspace_id uuid,
  add foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade;
create index on public.domains (tenant_id, workspace_id);
alter table public.brand_images add column subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  drop constraint brand_images_pkey, add primary key (tenant_id, subject_id, kind);
update private.exports set file_name = 'concat(workspace_id || ''-'', kind, ''.png'')' where table_name = 'brand_images';
alter table public.signup_settings add column subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  drop constraint signup_settings_pkey, add primary key (tenant_id, subject_id);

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

create table public.default_budgets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for the tenant's own, which applies in a workspace that has none in this unit.
  workspace_id uuid,
  subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  unit text not null check (unit in ('tokens', 'usd')),
  amount numeric not null check (amount >= 0),
  unique (tenant_id, subject_id, unit),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
alter table public.default_budgets enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'default_budgets');

create table public.departures (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  month date not null,
  mailbox_hash bytea not null,
  tokens bigint not null,
  cost_usd numeric not null,
  -- Their own budgets, as { tokens?, usd? }.
  budgets jsonb not null
);
create index on public.departures (tenant_id);
alter table public.departures enable row level security;
insert into private.export_omissions values ('departures', 'Nameless figures of deleted accounts, kept until the month ends.');

create table public.fees (
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid not null,
  from_month date not null,
  -- Of the statement, and of both fees.
  currency text not null check (currency ~ '^[A-Z]{3}$'),
  monthly_fee numeric not null check (monthly_fee >= 0),
  seat_fee numeric not null check (seat_fee >= 0),
  primary key (tenant_id, workspace_id, from_month)
);
alter table public.fees enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'fees');

create table public.exchange_rates (
  tenant_id uuid not null references public.tenants on delete cascade,
  currency text not null check (currency <> 'USD'),
  from_month date not null,
  -- What one US dollar is in the currency.
  rate numeric not null check (rate > 0),
  -- The places to which its amounts are rounded.
  decimals integer not null check (decimals between 0 and 4),
  primary key (tenant_id, currency, from_month)
);
alter table public.exchange_rates enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'exchange_rates');

create table public.seat_counts (
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid not null,
  month date not null,
  -- The most at any one time, which is what the month is charged for.
  most integer not null,
  latest integer not null,
  primary key (tenant_id, workspace_id, month)
);
alter table public.seat_counts enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'seat_counts');

create table public.former_workspaces (
  id uuid primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  name text not null
);
create index on public.former_workspaces (tenant_id);
alter table public.former_workspaces enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'former_workspaces');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.require_seats_for_invitations(uuid);
drop function public.create_session_handoff(uuid, uuid, text, text);
drop function public.set_signup_domains(uuid, uuid, jsonb, jsonb);
drop function public.create_account_link(uuid, text, text, uuid);
drop function public.delete_workspace(uuid, uuid, uuid, boolean);
drop function public.set_member_role(uuid, uuid, uuid, text);
drop function private.describe_domain_news(text, uuid);
drop function public.add_domain(uuid, uuid, text, text);
drop function private.name_prompt_scope(uuid);
drop function private.require_prompt_admin(uuid, uuid, uuid);
drop function public.get_brand_image(uuid, text);
drop function public.set_brand_image(uuid, uuid, text, text, integer, integer);
drop function public.get_tenant(uuid);
drop function private.describe_tenant(tenants);

-- No index spans two tables, so the lock makes the second of two claims see the first.
create function private.claim_slug() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform pg_advisory_xact_lock(hashtextextended('slug:' || new.slug, 0));
  if exists (select from public.tenants where slug = new.slug and id <> new.id)
    or exists (select from public.workspaces where slug = new.slug and id <> new.id) then
    perform private.refuse('conflict', format('The address "%s" is taken. Choose another.', new.slug), 'slug');
  end if;
  return new;
end $$;

-- On a client's site, an admin is a member like any other.
create or replace function private.my_member() returns public.members
language plpgsql stable security definer set search_path = '' as $$
declare
  v_session_id uuid := auth.jwt() ->> 'session_id';
  v_site_id uuid := private.my_site_id();
  v_member public.members;
begin
  select * into v_member from public.members where id = auth.uid() and private.is_open_session(id, v_session_id, v_site_id);
  if found and v_site_id is not null then
    v_member.role := 'member';
  end if;
  return v_member;
end $$;
grant execute on function private.my_member to authenticated;

-- The workspace that the caller's session is bound to. Null for one that was made on the agency's own hosts.
create function private.my_site_id() returns uuid
language sql stable security definer set search_path = '' as $$
  select workspace_id from public.client_sessions where session_id = (select auth.jwt() ->> 'session_id')::uuid;
$$;
grant execute on function private.my_site_id to authenticated;

-- The workspace on whose site the request arrived. Null on the agency's own hosts, and in jobs. The server names it in a
-- header of every call, so that no function can be called for a client's site and forget it.
create function private.site_id() returns uuid
language plpgsql stable set search_path = '' as $$
begin
  return nullif(current_setting('request.headers', true), '')::json ->> 'x-site-workspace';
end $$;

-- Whether the site that the request arrived on serves this workspace.
create function private.is_on_site(p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.site_id() is null or private.site_id() is not distinct from p_workspace_id;
end $$;

-- On a client's site the actor comes back as a plain member of that workspace, whatever they are elsewhere.
create or replace function private.require_member(p_tenant_id uuid, p_member_id uuid, p_role text default 'member')
returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_site_id uuid := private.site_id();
  v_member public.members;
begin
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
  if v_site_id is not null then
    if not private.has_place(v_member, v_site_id) then
      perform private.refuse('unauthenticated', 'Sign in to continue.');
    end if;
    v_member.role := 'member';
    v_member.workspace_id := v_site_id;
  end if;
  if (p_role = 'admin' and v_member.role = 'member') or (p_role = 'owner' and v_member.role <> 'owner') then
    perform private.refuse('forbidden', format('Only an %s can do this.', p_role));
  end if;
  return v_member;
end $$;

-- Refuses a session that has ended, or is of another site. It says nothing of tenants, so it is enough only to stop what
-- the member has begun.
create or replace function public.check_session(p_member_id uuid, p_session_id uuid) returns void
language plpgsql stable security definer set search_path = '' as $$
begin
  if not private.is_open_session(p_member_id, p_session_id, private.site_id()) then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
end $$;
grant execute on function public.check_session to service_role;

-- Admins have a place in every workspace.
create function private.has_place(p_member public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  -- Two statements, since PostgreSQL would plan a single one afresh for each call.
  if exists (select from public.workspace_members where member_id = p_member.id and workspace_id = p_workspace_id) then
    return true;
  end if;
  return p_member.role <> 'member'
    and exists (select from public.workspaces where tenant_id = p_member.tenant_id and id = p_workspace_id);
end $$;

-- For an actor that require_member gave, who therefore has a place on the site.
create function private.may_use_workspace(p_member public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if private.site_id() is not null then
    return private.is_on_site(p_workspace_id);
  end if;
  return private.has_place(p_member, p_workspace_id);
end $$;

create or replace function private.require_workspace(p_member public.members, p_workspace_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not private.may_use_workspace(p_member, p_workspace_id) then
    perform private.refuse('forbidden', 'You are not in this workspace.');
  end if;
end $$;

-- An admin who acts on the tenant or, with p_workspace_id, on one of its workspaces.
create function private.require_admin_of(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.');
  end if;
  return v_actor;
end $$;

-- The workspace that the member manages, if this site serves it.
create function private.find_managed_workspace(p_member_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  return (select workspace_id from public.workspace_members
    where member_id = p_member_id and is_manager and private.is_on_site(workspace_id));
end $$;

-- An admin, or the manager of this workspace.
create function private.require_manager(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
begin
  if v_member.role = 'member' and (private.find_managed_workspace(p_member_id) = p_workspace_id) is not true then
    perform private.refuse('forbidden', 'Only an admin, or the manager of this workspace, can do this.');
  end if;
  return v_member;
end $$;

-- The role by which the app knows a member.
create function private.name_role(p_member public.members) returns text
language plpgsql stable set search_path = '' as $$
begin
  return case when private.find_managed_workspace(p_member.id) is null then p_member.role else 'manager' end;
end $$;

-- Whether this is an admin on a client's site, which only a preview can be.
create function private.is_previewing(p_member_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.site_id() is not null and exists (select from public.members where id = p_member_id and role <> 'member');
end $$;

create or replace function public.get_signed_in_member(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', id, 'email', email, 'name', name, 'role', private.name_role(m),
    'workspaceId', workspace_id, 'managedWorkspaceId', private.find_managed_workspace(id),
    'isPreview', private.is_previewing(id))
  from private.require_session(p_tenant_id, p_member_id, p_session_id) m;
$$;
grant execute on function public.get_signed_in_member to service_role;

-- Whether a workspace's site shows its own images. It never mixes them with the tenant's, or its dark logo might be another's.
create function private.has_own_images(w public.workspaces) returns boolean
language sql stable set search_path = '' as $$
  select coalesce(not w.shows_agency_images, false)
    or exists (select from public.brand_images where tenant_id = w.tenant_id and workspace_id = w.id);
$$;

-- With a workspace, each field that it has takes the place of the tenant's.
create function private.describe_brand(t public.tenants, w public.workspaces) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'name', t.name, 'primaryColor', t.primary_color, 'assistantName', t.assistant_name,
    'welcomeText', t.welcome_text, 'starterPrompts', t.starter_prompts, 'supportEmail', t.support_email,
    'supportUrl', t.support_url, 'termsUrl', t.terms_url, 'privacyUrl', t.privacy_url,
    'images', (
      select coalesce(jsonb_object_agg(kind, jsonb_build_object('version', version, 'width', width, 'height', height)), '{}')
      from public.brand_images
      where tenant_id = t.id and subject_id = case when private.has_own_images(w) then w.id else t.id end)
  ) || coalesce(w.brand, '{}');
$$;

create function private.list_signup_domains(p_tenant_id uuid) returns table (domain text, workspace_id uuid)
language sql stable set search_path = '' as $$
  select unnest(domains), coalesce(workspace_id, (select id from public.workspaces where tenant_id = p_tenant_id and is_default))
  from public.signup_settings where tenant_id = p_tenant_id;
$$;

-- The workspace's site, if it has one, and else the tenant's own. A client's site has the client's address in place of
-- the tenant's, so that every link which is built from it stays there.
create function private.describe_tenant(t public.tenants, p_workspace_id uuid default null) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'id', t.id, 'workspaceId', w.id, 'slug', coalesce(w.slug, t.slug), 'isRoot', t.is_root and w.id is null,
    'primaryHostname', case when w.id is null then t.primary_hostname else w.primary_hostname end,
    'allowPersonalKeys', t.allow_personal_keys, 'isAssistantOnly', t.is_assistant_only,
    'allowMemberTokens', t.allow_member_tokens, 'maxTokenDays', t.max_token_days, 'hasSummaries', t.has_summaries,
    'signupDomains', array(select domain from private.list_signup_domains(t.id) where workspace_id = coalesce(w.id, workspace_id)),
    'isSuspended', t.suspension_reason is not null,
    'brand', private.describe_brand(t, w))
  from (select) one_row
  left join public.workspaces w on w.tenant_id = t.id and w.id = p_workspace_id and w.slug is not null
  -- A tenant that is being erased is found by no host and no job.
  where t.erasure_started_at is null;
$$;

create function public.get_tenant(p_tenant_id uuid, p_workspace_id uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_tenant(t, p_workspace_id) from public.tenants t where t.id = p_tenant_id;
$$;
grant execute on function public.get_tenant to service_role;

-- By custom domain, else by slug. With neither, gives the operator's tenant.
create or replace function public.find_tenant(p_slug text default null, p_hostname text default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select public.get_tenant(tenant_id, workspace_id) from (
    select tenant_id, workspace_id from public.domains where hostname = p_hostname and status = 'verified'
    union all select id, null from public.tenants where p_hostname is null and slug = p_slug
    union all select tenant_id, id from public.workspaces where p_hostname is null and slug = p_slug
    union all select id, null from public.tenants where p_hostname is null and p_slug is null and is_root) site;
$$;
grant execute on function public.find_tenant to service_role;

-- Where a member of this site can ask for help: an address, a page, or null.
create function private.find_support(p_tenant_id uuid) returns text
language sql stable set search_path = '' as $$
  select coalesce(nullif(brand ->> 'supportEmail', ''), nullif(brand ->> 'supportUrl', ''))
  from (select public.get_tenant(p_tenant_id, private.site_id()) -> 'brand' as brand) site;
$$;

-- Whether the session has not ended, and belongs to this site. A null site is the agency's own.
create function private.is_open_session(p_member_id uuid, p_session_id uuid, p_site_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  v_binding public.client_sessions;
begin
  if not exists (select from auth.sessions where id = p_session_id and user_id = p_member_id) then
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

create function private.refuse_preview(p_member_id uuid) returns void
language sql stable set search_path = '' as $$
  select private.refuse('forbidden', 'This is a preview. Do this on your own site.') where private.is_previewing(p_member_id);
$$;

-- Whether the member may type a password, or follow a mailed link, on this site. A null site is the agency's own.
create function private.may_sign_in(p_member public.members, p_site_id uuid) returns boolean
language sql stable set search_path = '' as $$
  select p_site_id is null or (p_member.role = 'member' and private.has_place(p_member, p_site_id));
$$;

-- Null if the address has no account with the tenant.
create function public.find_account(p_tenant_id uuid, p_email text, p_workspace_id uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', m.id, 'maySignIn', private.may_sign_in(m, p_workspace_id))
  from public.members m where tenant_id = p_tenant_id and email = p_email;
$$;
grant execute on function public.find_account to service_role;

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
    perform private.refuse('forbidden', 'This account cannot sign in here.');
  end if;
  delete from auth.sessions where id in (
    select session_id from public.client_sessions where tenant_id = p_tenant_id and member_id = p_member_id and expires_at < now());
  delete from public.client_sessions c
  where tenant_id = p_tenant_id and member_id = p_member_id and not exists (select from auth.sessions where id = c.session_id);
  insert into public.client_sessions (session_id, tenant_id, member_id, workspace_id, expires_at)
  values (p_session_id, p_tenant_id, p_member_id, p_workspace_id, case when p_is_preview then now() + interval '1 hour' end);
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
      'Your account is also used outside this site, so this cannot be done here. Ask support where to do it.');
  end if;
end $$;

create function private.sees_assistant_only(p_member public.members) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return p_member.role = 'member' and (select is_assistant_only from public.tenants where id = p_member.tenant_id);
end $$;

-- What a call costs the agency, beside what the client is charged for it, would give away the markup. Someone who is in no
-- workspace was in a client's.
create function private.may_see_cost(p_member public.members) returns boolean
language sql stable set search_path = '' as $$
  select p_member.role <> 'member' or not (private.site_id() is not null or private.sees_assistant_only(p_member) or (
    select coalesce(bool_or(p.is_manager or w.slug is not null), true)
    from public.workspace_members p join public.workspaces w on w.id = p.workspace_id where p.member_id = p_member.id));
$$;

-- p_changes is { isAssistantOnly?, allowMemberTokens?, maxTokenDays? }. Hiding all but the assistant also turns off
-- personal keys and members' tokens, whose screens name vendors.
create function public.set_member_policy(p_tenant_id uuid, p_actor_id uuid, p_changes jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_old public.tenants := (select t from public.tenants t where id = p_tenant_id);
  v_hides boolean := p_changes @> '{"isAssistantOnly": true}' and not v_old.is_assistant_only;
  v_new public.tenants;
  v_news text;
begin
  update public.tenants set
    is_assistant_only = coalesce((p_changes ->> 'isAssistantOnly')::boolean, is_assistant_only),
    allow_personal_keys = allow_personal_keys and not v_hides,
    allow_member_tokens = coalesce((p_changes ->> 'allowMemberTokens')::boolean, allow_member_tokens and not v_hides),
    max_token_days = case when p_changes ? 'maxTokenDays' then (p_changes ->> 'maxTokenDays')::integer else max_token_days end
  where id = p_tenant_id returning * into v_new;
  v_news := concat_ws(', ',
    case when v_new.is_assistant_only <> v_old.is_assistant_only then
      case when v_new.is_assistant_only then 'only the assistant''s name is shown' else 'models are shown' end end,
    case when v_new.allow_personal_keys <> v_old.allow_personal_keys then 'personal keys forbidden' end,
    case when v_new.allow_member_tokens <> v_old.allow_member_tokens then
      case when v_new.allow_member_tokens then 'the API allowed' else 'the API forbidden' end end,
    case when v_new.max_token_days is distinct from v_old.max_token_days then
      coalesce('API tokens last up to ' || v_new.max_token_days || ' days', 'API tokens may last for good') end);
  if v_news <> '' then
    perform private.audit(p_tenant_id, v_actor.email, 'member.policy_changed', v_news);
  end if;
  return private.describe_tenant(v_new);
end $$;
grant execute on function public.set_member_policy to service_role;

-- The tenant's longest lifetime also cuts short the tokens that were made before it was set. Null is never.
create function private.token_expiry(t public.api_tokens) returns timestamptz
language plpgsql stable set search_path = '' as $$
begin
  return least(t.expires_at, t.created_at + (select make_interval(days => max_token_days) from public.tenants where id = t.tenant_id));
end $$;

create function private.require_api(p_member public.members) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_feature(p_member.tenant_id, 'api', p_member.role);
  if p_member.role = 'member' and not (select allow_member_tokens from public.tenants where id = p_member.tenant_id) then
    perform private.refuse('forbidden', 'An administrator has turned the API off for members.');
  end if;
end $$;

create or replace function private.describe_api_token(t public.api_tokens) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'id', t.id, 'name', t.name, 'hint', t.hint, 'memberId', t.member_id, 'workspaceId', t.workspace_id,
    'memberEmail', (select email from public.members where id = t.member_id),
    'workspaceName', (select name from public.workspaces where id = t.workspace_id),
    'expiresAt', private.token_expiry(t), 'isExpired', coalesce(private.token_expiry(t) <= now(), false),
    'lastUsedAt', t.last_used_at, 'createdAt', t.created_at);
$$;

create or replace function public.create_api_token(
  p_tenant_id uuid, p_actor_id uuid, p_name text, p_token_hash text, p_hint text,
  p_workspace_id uuid default null, p_days integer default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_actor.workspace_id);
  v_max_days integer := (select max_token_days from public.tenants where id = p_tenant_id);
  v_token public.api_tokens;
begin
  perform private.require_api(v_actor);
  perform private.require_workspace(v_actor, v_workspace_id);
  perform private.refuse_preview(p_actor_id);
  if p_days > v_max_days then
    perform private.refuse('invalid_request', format('A token can last up to %s days here.', v_max_days), 'expiresInDays');
  end if;
  -- Parallel requests take turns, or each would count the same tokens.
  perform from public.members where id = p_actor_id for no key update;
  if (select count(*) from public.api_tokens where tenant_id = p_tenant_id and member_id = p_actor_id) >= 50 then
    perform private.refuse('conflict', 'You have 50 API tokens, which is the limit. Revoke one first.');
  end if;
  insert into public.api_tokens (tenant_id, member_id, workspace_id, name, token_hash, hint, expires_at)
  values (p_tenant_id, p_actor_id, v_workspace_id, p_name, p_token_hash, p_hint,
    now() + make_interval(days => coalesce(p_days, v_max_days)))
  returning * into v_token;
  perform private.audit(p_tenant_id, v_actor.email, 'token.created', format('%s (ending %s)', p_name, p_hint));
  return private.describe_api_token(v_token);
end $$;
grant execute on function public.create_api_token to service_role;

-- A member's own tokens; for an admin, all of the tenant's.
create or replace function public.list_api_tokens(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  return (select coalesce(jsonb_agg(private.describe_api_token(t) order by t.created_at desc), '[]')
    from public.api_tokens t
    where t.tenant_id = p_tenant_id and (t.member_id = p_actor_id or v_actor.role <> 'member') and private.is_on_site(t.workspace_id));
end $$;
grant execute on function public.list_api_tokens to service_role;

create or replace function public.revoke_api_token(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_token public.api_tokens;
begin
  delete from public.api_tokens
  where tenant_id = p_tenant_id and id = p_id and (member_id = p_actor_id or v_actor.role <> 'member')
    and private.is_on_site(workspace_id)
  returning * into v_token;
  if not found then
    perform private.refuse('not_found', 'There is no such token.');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'token.revoked', format('%s (ending %s)', v_token.name, v_token.hint));
end $$;
grant execute on function public.revoke_api_token to service_role;

-- The one door to /v1: every request passes here, with a token's hash or else with a session.
create or replace function public.check_api_caller(
  p_tenant_id uuid, p_token_hash text default null, p_member_id uuid default null, p_session_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_token public.api_tokens;
  v_member public.members;
begin
  if p_token_hash is null then
    v_member := private.require_session(p_tenant_id, p_member_id, p_session_id);
  else
    select * into v_token from public.api_tokens
    where tenant_id = p_tenant_id and token_hash = p_token_hash and private.is_on_site(workspace_id);
    if not found then
      perform private.refuse('unauthenticated', 'This API token is wrong, revoked, or belongs to another site.');
    elsif private.token_expiry(v_token) <= now() then
      perform private.refuse('unauthenticated', 'This API token has expired. Make a new one in Settings → API.');
    end if;
    v_member := private.require_member(p_tenant_id, v_token.member_id);
    perform private.require_workspace(v_member, v_token.workspace_id);
  end if;
  perform private.require_active(p_tenant_id);
  perform private.require_api(v_member);

  -- Once a minute, so that parallel calls do not queue for the row.
  update public.api_tokens set last_used_at = now()
  where id = v_token.id and (last_used_at is null or last_used_at < now() - interval '1 minute');
  return jsonb_build_object('memberId', v_member.id, 'credentialId', coalesce(v_token.id, p_session_id),
    'workspaceId', coalesce(v_token.workspace_id, v_member.workspace_id));
end $$;
grant execute on function public.check_api_caller to service_role;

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
    perform private.refuse('forbidden', 'An administrator has turned personal keys off.');
  elsif p_scope = 'platform' and not v_tenant.is_root then
    perform private.refuse('forbidden', 'Only the operator can add to the platform pool.');
  elsif p_scope = 'workspace'
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;

  delete from public.provider_keys
  where p_replace and member_id = v_member_id and provider = p_provider and key_name = p_key_name;
  if (select count(*) from public.provider_keys
      where tenant_id = p_tenant_id and scope = p_scope and member_id is not distinct from v_member_id
        and workspace_id is not distinct from p_workspace_id) >= 200 then
    perform private.refuse('conflict', 'There are 200 keys here already, which is the limit. Delete one first.');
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

-- The name of the workspace that an open link is for, or null.
create or replace function public.find_key_link(p_tenant_id uuid, p_token_hash text) returns text
language sql stable security definer set search_path = '' as $$
  select w.name from public.key_links l join public.workspaces w on w.id = l.workspace_id
  where l.tenant_id = p_tenant_id and l.token_hash = p_token_hash and l.expires_at > now() and private.is_on_site(w.id);
$$;
grant execute on function public.find_key_link to service_role;

-- Everything that the choice of a model depends on.
create or replace function private.load_routing(p_member public.members, p_workspace_id uuid, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object(
      'payers', private.find_payers(p_member, p_workspace_id, p_environment),
      'allowed', coalesce(s.allowed_models, '[]'),
      'isAssistantOnly', t.is_assistant_only and p_member.role = 'member',
      'tasks', coalesce(s.task_models, '{}'),
      'fallbacks', coalesce(s.fallback_models, '{}'),
      -- The operator's own allow-list also bounds what other tenants may run on the operator's keys.
      'platformAllowed', case when t.is_root then '[]' else coalesce((
        select allowed_models from public.model_settings
        where tenant_id = (select id from public.tenants where is_root)), '[]') end,
      'platformRefusal', case
        when private.has_overage(t.id, p) then null
        when p.platform_token_allowance = 0 then 'no_provider_key'
        when p.platform_token_allowance <= u.tokens then 'allowance_exhausted' end,
      -- For each payer, whether a call must reserve first. Where it need not, limits cost it nothing.
      'isLimited', jsonb_build_object(
        'own', l.on_any_key,
        'operator', l.on_any_key or (p.platform_token_allowance is not null and not private.has_overage(t.id, p))))
    from public.tenants t
    join public.plans p on p.id = t.plan_id
    left join public.model_settings s on s.tenant_id = t.id
    left join public.usage_months u on u.tenant_id = t.id and u.month = private.this_month()
      and u.scope = 'tenant' and u.subject_id = t.id and u.payer = 'operator'
    cross join lateral (select p.total_token_cap is not null or exists (
      select from public.budgets b
      where b.tenant_id = t.id and b.subject_id in (t.id, p_workspace_id, p_member.id)) or (p_member.role = 'member' and exists (
      select from public.default_budgets d
      where d.tenant_id = t.id and d.subject_id in (t.id, p_workspace_id))) as on_any_key) l
    where t.id = p_member.tenant_id);
end $$;

-- For the model picker and Settings. Holds no envelope.
create or replace function public.get_routing(
  p_tenant_id uuid, p_member_id uuid, p_environment jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_routing jsonb;
begin
  perform private.require_workspace(v_member, coalesce(p_workspace_id, v_member.workspace_id));
  v_routing := private.load_routing(v_member, coalesce(p_workspace_id, v_member.workspace_id), p_environment);
  return v_routing || jsonb_build_object('defaultModel', private.choose_default_model(v_routing, 'chat'),
    'assistantName', private.load_prompt(v_member, coalesce(p_workspace_id, v_member.workspace_id)) -> 'names' -> 'assistant');
end $$;
grant execute on function public.get_routing to service_role;

-- Why no model can answer, in words for this member.
create function private.refuse_unpaid(p_member public.members, p_routing jsonb, p_model text) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_code text := coalesce(private.why_unpaid(p_routing, p_model), 'no_provider_key');
  v_cause text := case v_code when 'allowance_exhausted' then 'This month''s included usage is spent.'
    else 'There is no provider key for this model.' end;
  v_support text := coalesce(' For help, contact ' || private.find_support(p_member.tenant_id) || '.', '');
begin
  if p_routing -> 'isAssistantOnly' = 'true' then
    perform private.refuse(v_code, 'The assistant is not available until an administrator has seen to it.' || v_support);
  -- An endpoint that was saved unchecked has a key, but no model known to work.
  elsif p_model is null and exists (
    select from jsonb_object_keys(p_routing -> 'payers') as provider where provider like 'custom-%') then
    perform private.refuse('invalid_request', 'There is no default model yet. Choose a model.', 'model');
  elsif p_member.role = 'member' then
    perform private.refuse(v_code, v_cause || ' Ask an administrator to add a key in Settings → Providers.' || v_support);
  end if;
  perform private.refuse(v_code, v_cause || ' Add a key in Settings → Providers.');
end $$;

-- The models to try, in order, each with its sealed key; or a refusal.
create or replace function private.route_models(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- Whichever model is the default, as the server's ASSISTANT_MODEL.
  c_assistant constant text := 'model/assistant';
  v_routing jsonb := private.load_routing(p_member, p_workspace_id, p_environment);
  v_allowed jsonb := v_routing -> 'allowed';
  v_is_assistant_only boolean := v_routing -> 'isAssistantOnly';
  v_default text := private.choose_default_model(v_routing, p_task);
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
      || case when v_is_assistant_only then 'Reload the page.' else 'Choose another.' end, 'model');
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
    perform private.refuse_unpaid(p_member, v_routing, v_model);
  end if;
  return v_candidates;
end $$;

-- Whether a member's own key paid, or one that the client added. Such a call is on no statement.
create function private.is_paid_by_client(p_key_scope text, p_key_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if p_key_scope <> 'workspace' then
    return p_key_scope = 'member';
  end if;
  return exists (select from public.provider_keys where id = p_key_id and is_from_link);
end $$;

-- A trigger, so that the totals agree with the events however those got in. Rows are locked in one order, so that two
-- settlements cannot deadlock.
create or replace function private.roll_up_usage() returns trigger
language plpgsql set search_path = '' as $$
begin
  insert into public.usage_months as t (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
  select tenant_id, date_trunc('month', created_at at time zone 'utc')::date, scope, subject_id, private.payer_of(key_scope),
    count(*), count(*) filter (where outcome not in ('ok', 'stopped')), count(*) filter (where cost_usd is null),
    sum(input_tokens), sum(cached_tokens), sum(output_tokens), sum(reasoning_tokens), coalesce(sum(cost_usd), 0)
  from added, lateral (values ('tenant', tenant_id), ('workspace', workspace_id), ('member', member_id)) s(scope, subject_id)
  where subject_id is not null
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, month, scope, subject_id, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd;

  insert into public.usage_days as t (tenant_id, dimension, day, subject, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd)
  select tenant_id, dimension, (created_at at time zone 'utc')::date, coalesce(subject, ''), private.payer_of(key_scope),
    count(*), count(*) filter (where outcome not in ('ok', 'stopped')), count(*) filter (where cost_usd is null),
    sum(input_tokens), sum(cached_tokens), sum(output_tokens), sum(reasoning_tokens), coalesce(sum(cost_usd), 0),
    count(*) filter (where is_estimate), sum(cache_saving_usd)
  from added, lateral (values
    ('total', ''), ('model', model), ('workspace', workspace_id::text), ('member', member_id::text), ('key', key_id::text),
    ('purpose', purpose),
    ('workspace_model', concat(case when not private.is_paid_by_client(key_scope, key_id) then workspace_id end, '/', model))
  ) d(dimension, subject)
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
  return null;
end $$;

create or replace function public.delete_budget(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_subject text;
begin
  delete from public.budgets b where tenant_id = p_tenant_id and id = p_id returning private.describe_budget(b) into v_subject;
  if not found then
    delete from public.default_budgets d where tenant_id = p_tenant_id and id = p_id
    returning private.describe_default_budget(d) into v_subject;
  end if;
  if v_subject is null then
    perform private.refuse('not_found', 'There is no such budget.');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'budget.removed', v_subject);
end $$;
grant execute on function public.delete_budget to service_role;

-- Every budget and each of the plan's limits, with its progress.
create or replace function public.list_budgets(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'resetsOn', (private.this_month() + interval '1 month')::date,
    'budgets', (
      select coalesce(jsonb_agg(jsonb_build_object(
        'id', b.id, 'scope', b.scope, 'workspaceId', b.workspace_id, 'memberId', b.member_id, 'name', private.name_budget(b),
        'unit', b.unit, 'amount', b.amount, 'spent', s.spent, 'reserved', s.held,
        'unpricedCalls', (select coalesce(sum(unpriced_calls), 0) from public.usage_months
          where tenant_id = p_tenant_id and month = private.this_month() and scope = b.scope and subject_id = b.subject_id))
        order by array_position(array['tenant', 'workspace', 'member'], b.scope), private.name_budget(b), b.unit), '[]')
      from public.budgets b, lateral private.measure_spend(p_tenant_id, b.scope, b.subject_id, b.unit) s
      where b.tenant_id = p_tenant_id),
    'defaults', (
      select coalesce(jsonb_agg(jsonb_build_object('id', d.id, 'workspaceId', d.workspace_id, 'workspaceName', w.name,
        'unit', d.unit, 'amount', d.amount) order by w.name nulls first, d.unit), '[]')
      from public.default_budgets d left join public.workspaces w on w.id = d.workspace_id where d.tenant_id = p_tenant_id),
    'planLimits', (
      select coalesce(jsonb_agg(jsonb_build_object('kind', kind, 'amount', l.amount, 'spent', s.spent, 'reserved', s.held,
        'allowsOverage', kind = 'allowance' and private.has_overage(t.id, p)) order by kind), '[]')
      from public.tenants t join public.plans p on p.id = t.plan_id,
        lateral (values ('allowance', nullif(p.platform_token_allowance, 0), 'operator'), ('cap', p.total_token_cap, null))
          l(kind, amount, payer),
        lateral private.measure_spend(t.id, 'tenant', t.id, 'tokens', l.payer) s
      where t.id = p_tenant_id and l.amount is not null));
end $$;
grant execute on function public.list_budgets to service_role;

-- The limits on one call. `kind` is 'cap', 'allowance', or a budget's scope.
create or replace function private.list_limits(p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid, p_payer text)
returns table (kind text, unit text, amount numeric, spent numeric, held numeric)
language plpgsql stable set search_path = '' as $$
#variable_conflict use_column
begin
  return query
  with plan as (
    select p.*, private.has_overage(t.id, p) as has_overage
    from public.plans p join public.tenants t on t.plan_id = p.id where t.id = p_tenant_id)
  select l.kind, l.unit, l.amount, s.spent, s.held from (
    select scope as kind, unit, amount, scope, subject_id, null as payer from public.budgets
    where tenant_id = p_tenant_id and subject_id in (p_tenant_id, p_workspace_id, p_member_id)
    union all
    select 'member', d.unit, d.amount, 'member', p_member_id, null
    from private.list_default_budgets(p_tenant_id, p_workspace_id, p_member_id) d
    union all
    select 'cap', 'tokens', total_token_cap, 'tenant', p_tenant_id, null from plan where total_token_cap is not null
    union all
    select 'allowance', 'tokens', platform_token_allowance, 'tenant', p_tenant_id, 'operator' from plan
    where p_payer = 'operator' and platform_token_allowance is not null and not has_overage) l,
  lateral private.measure_spend(p_tenant_id, l.scope, l.subject_id, l.unit, l.payer) s;
end $$;

-- Reserves one attempt, after settling the attempts before it (p_calls) and dropping their reservation. The verdict is
--   granted: with the output tokens that fit, and the limit that made them fewer than wanted, if one did;
--   busy: there is room, but calls in progress hold it;
--   spent, too_large or unpriced: a limit refuses.
-- A refusal is returned and not raised, so that the earlier attempts stay recorded. With p_is_forecast the call is
-- granted whole or not at all, and its refusal raises no alert.
create or replace function public.reserve_usage(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_purpose text, p_model text, p_key_scope text,
  p_input_tokens bigint, p_output_tokens bigint, p_workspace_id uuid, p_audio_seconds bigint default 0,
  p_list_price jsonb default null, p_calls jsonb default '[]', p_is_forecast boolean default false
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  -- The least that some providers accept.
  c_least_output constant bigint := least(p_output_tokens, 16);
  -- Below this, waiting for other calls to settle is better than a reply cut short.
  c_fair_output constant bigint := 1024;
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_payer text := private.payer_of(p_key_scope);
  v_price jsonb := private.find_price(p_tenant_id, v_payer, p_model, p_list_price);
  v_by_time boolean := p_audio_seconds > 0 and v_price ->> 'audioHour' is not null;
  -- Every token is taken at the dearest rate that it could turn out to have.
  v_input_cost numeric := case
    when v_by_time then private.cost_of(v_price, 0, 0, 0, 0, 0, p_audio_seconds)
    when p_input_tokens > 0 or p_audio_seconds = 0 then 0.000001 * p_input_tokens * greatest(
      (v_price ->> 'input')::numeric, (v_price ->> 'cachedInput')::numeric, (v_price ->> 'cacheWrite')::numeric) end;
  v_output_rate numeric := case when v_by_time then 0
    else 0.000001 * greatest((v_price ->> 'output')::numeric, (v_price ->> 'reasoning')::numeric) end;
  v_limit record;
  v_verdict text := 'granted';
  v_kind text;
  v_alone bigint := p_output_tokens;
  v_output bigint := p_output_tokens;
begin
  perform private.require_workspace(v_member, p_workspace_id);
  perform private.record_calls(p_tenant_id, p_workspace_id, p_member_id, p_purpose, p_calls, p_id);
  -- A tenant's reservations are made one at a time, and each statement below sees all that went before.
  perform pg_advisory_xact_lock(hashtextextended('reserve:' || p_tenant_id, 0));

  for v_limit in
    select kind, unit, amount, spent, fixed + rate is null as is_unpriced, spent >= amount as is_spent,
      private.count_affordable(amount - spent, fixed, rate, p_output_tokens) as alone,
      private.count_affordable(amount - spent - held, fixed, rate, p_output_tokens) as now_free
    from private.list_limits(p_tenant_id, p_workspace_id, p_member_id, v_payer),
      lateral (select case unit when 'usd' then v_input_cost else p_input_tokens end as fixed,
        case unit when 'usd' then v_output_rate else 1 end as rate) costs
    -- The allowance last: adding a key would get past it, but past none of the others.
    order by array_position(array['cap', 'tenant', 'workspace', 'member', 'allowance'], kind)
  loop
    if v_limit.is_spent or v_limit.is_unpriced or v_limit.alone < c_least_output then
      v_verdict := case when v_limit.is_spent then 'spent' when v_limit.is_unpriced then 'unpriced' else 'too_large' end;
      v_kind := v_limit.kind;
      if v_verdict <> 'unpriced' and not p_is_forecast then
        perform private.note_refusal(p_tenant_id, v_kind,
          case v_kind when 'member' then p_member_id when 'workspace' then p_workspace_id else p_tenant_id end,
          v_limit.unit, v_limit.amount, v_limit.spent);
      end if;
      exit;
    end if;
    v_alone := least(v_alone, v_limit.alone);
    if v_limit.now_free < v_output then
      v_output := v_limit.now_free;
      v_kind := v_limit.kind;
    end if;
  end loop;
  if v_verdict = 'granted' and (v_output < least(v_alone, c_fair_output) or (p_is_forecast and v_output < p_output_tokens)) then
    v_verdict := 'busy';
  end if;

  if v_verdict = 'granted' then
    delete from public.usage_reservations where id in (
      select id from public.usage_reservations
      where tenant_id = p_tenant_id and expires_at < now() - interval '1 hour' for update skip locked);
    insert into public.usage_reservations values (p_id, p_tenant_id, p_workspace_id, p_member_id, v_payer,
      p_input_tokens + v_output, coalesce(v_input_cost + v_output * v_output_rate, 0), private.reservation_end());
  end if;
  return jsonb_build_object('verdict', v_verdict, 'outputTokens', v_output, 'limit', v_kind, 'role', v_member.role,
    'isAssistantOnly', v_kind is not null and private.sees_assistant_only(v_member),
    'support', case when v_kind is not null then private.find_support(p_tenant_id) end,
    'workspaceName', (select name from public.workspaces
      where v_kind = 'workspace' and tenant_id = p_tenant_id and id = p_workspace_id));
end $$;
grant execute on function public.reserve_usage to service_role;

-- The defaults that bind a member in a workspace. None binds an admin, or someone with their own budget in that unit.
create function private.list_default_budgets(p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid)
returns table (unit text, amount numeric)
language plpgsql stable set search_path = '' as $$
begin
  return query
  select distinct on (d.unit) d.unit, d.amount from public.default_budgets d
  where d.tenant_id = p_tenant_id and d.subject_id in (p_tenant_id, p_workspace_id)
    and exists (select from public.members where id = p_member_id and role = 'member')
    and not exists (select from public.budgets b where b.tenant_id = p_tenant_id and b.subject_id = p_member_id and b.unit = d.unit)
  order by d.unit, d.workspace_id nulls last;
end $$;

create function private.describe_default_budget(d public.default_budgets) returns text
language sql stable set search_path = '' as $$
  select format('each member%s: %s %s a month',
    (select ' of ' || name from public.workspaces where id = d.workspace_id), d.amount, replace(d.unit, 'usd', 'USD'));
$$;

create function public.set_default_budget(
  p_tenant_id uuid, p_actor_id uuid, p_unit text, p_amount numeric, p_workspace_id uuid default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  v_budget public.default_budgets;
begin
  insert into public.default_budgets (tenant_id, workspace_id, unit, amount) values (p_tenant_id, p_workspace_id, p_unit, p_amount)
  on conflict (tenant_id, subject_id, unit) do update set amount = excluded.amount returning * into v_budget;
  perform private.audit(p_tenant_id, v_actor.email, 'budget.set', private.describe_default_budget(v_budget));
  return v_budget.id;
end $$;
grant execute on function public.set_default_budget to service_role;

-- Most mail servers deliver name+anything@ to name@.
create function private.mailbox_of(p_email text) returns text
language sql immutable set search_path = '' as $$ select regexp_replace(p_email, '\+[^@]*@', '@'); $$;

create function private.hash_mailbox(p_email text, p_salt uuid) returns bytea
language sql immutable set search_path = '' as $$
  select sha256(convert_to(p_salt || private.mailbox_of(p_email), 'utf8'));
$$;

create function private.is_under_budget(p_member public.members) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.budgets where tenant_id = p_member.tenant_id and subject_id = p_member.id)
    or (p_member.role = 'member' and exists (select from public.default_budgets where tenant_id = p_member.tenant_id));
$$;

-- A second account for one mailbox would bring a second budget.
create function private.refuse_twin(p_tenant_id uuid, p_email text) returns void
language sql stable set search_path = '' as $$
  select private.refuse('conflict', 'This mailbox already has an account here, under another spelling. Use that one.', 'email')
  from public.members m
  where tenant_id = p_tenant_id and email <> p_email and private.mailbox_of(email) = private.mailbox_of(p_email)
    and private.is_under_budget(m);
$$;

-- What calls in progress hold counts as spent, since they will be recorded under nobody's name.
create function private.note_departure() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := gen_random_uuid();
begin
  insert into public.departures (id, tenant_id, month, mailbox_hash, tokens, cost_usd, budgets)
  select v_id, t.id, private.this_month(), private.hash_mailbox(old.email, v_id), tokens.spent + tokens.held, usd.spent + usd.held,
    (select coalesce(jsonb_object_agg(unit, amount), '{}') from public.budgets where tenant_id = t.id and subject_id = old.id)
  from public.tenants t,
    private.measure_spend(t.id, 'member', old.id, 'tokens') tokens, private.measure_spend(t.id, 'member', old.id, 'usd') usd
  where t.id = old.tenant_id and t.erasure_started_at is null and private.is_under_budget(old);
  return old;
end $$;

create function private.resume_spending() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  with theirs as (
    delete from public.departures
    where tenant_id = new.tenant_id and month = private.this_month() and mailbox_hash = private.hash_mailbox(new.email, id)
    returning *),
  totals as (
    insert into public.usage_months (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
      input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
    select tenant_id, month, 'member', new.id, 'own', 0, 0, 0, sum(tokens), 0, 0, 0, sum(cost_usd) from theirs group by 1, 2)
  insert into public.budgets (tenant_id, member_id, unit, amount)
  select new.tenant_id, new.id, key, min(value::numeric) from theirs, jsonb_each_text(budgets) group by key;
  return null;
end $$;

-- How full each limit on the member is. The whole site's are shared with other clients, so they show only once they may
-- be what stops the member.
create function private.list_my_limits(p_member public.members) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('kind', kind, 'percent', percent) order by percent desc, kind), '[]') from (
    select case kind when 'cap' then 'tenant' else kind end as kind,
      max(case when spent >= amount then 100 else floor(100 * spent / amount) end) as percent
    from private.list_limits(p_member.tenant_id,
      case when private.may_use_workspace(p_member, p_member.workspace_id) then p_member.workspace_id end, p_member.id, 'own')
    group by 1) limits
  where kind <> 'tenant' or percent >= 80;
$$;

create or replace function public.get_my_usage(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_session(p_tenant_id, p_member_id, p_session_id);
  v_sees_cost boolean := private.may_see_cost(v_member);
begin
  return (
    select jsonb_build_object(
      'month', to_char(private.this_month(), 'YYYY-MM'),
      'requests', coalesce(sum(calls - failed_calls), 0), 'failedCalls', coalesce(sum(failed_calls), 0),
      'inputTokens', coalesce(sum(input_tokens), 0), 'cachedTokens', coalesce(sum(cached_tokens), 0),
      'outputTokens', coalesce(sum(output_tokens), 0), 'reasoningTokens', coalesce(sum(reasoning_tokens), 0),
      'costUsd', case when not v_sees_cost or (sum(unpriced_calls) > 0 and sum(cost_usd) = 0) then null
        else coalesce(sum(cost_usd), 0) end,
      'unpricedCalls', coalesce(sum(unpriced_calls), 0),
      'budgets', (select coalesce(jsonb_agg(jsonb_build_object('unit', unit, 'amount', amount, 'spent', spent) order by unit), '[]')
        from private.list_limits(p_tenant_id, v_member.workspace_id, p_member_id, 'own') where kind = 'member' and v_sees_cost),
      'limits', private.list_my_limits(v_member))
    from public.usage_months
    where tenant_id = p_tenant_id and month = private.this_month() and scope = 'member' and subject_id = p_member_id);
end $$;
grant execute on function public.get_my_usage to service_role;

create function private.find_seats(p_tenant_id uuid, p_workspace_id uuid, p_month date) returns integer
language sql stable set search_path = '' as $$
  select coalesce((
    select case when month = p_month then most else latest end from public.seat_counts
    where tenant_id = p_tenant_id and workspace_id = p_workspace_id and month <= p_month order by month desc limit 1), 0);
$$;

create function private.count_seats(p_tenant_id uuid, p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  insert into public.seat_counts (tenant_id, workspace_id, month, most, latest)
  select t.id, p_workspace_id, private.this_month(), greatest(seats, private.find_seats(t.id, p_workspace_id, private.this_month())), seats
  from public.tenants t, (
    select count(*) as seats from public.workspace_members p join public.members m on m.id = p.member_id
    where p.tenant_id = p_tenant_id and p.workspace_id = p_workspace_id and m.role = 'member') taken
  where t.id = p_tenant_id and t.erasure_started_at is null
  on conflict (tenant_id, workspace_id, month) do update set most = excluded.most, latest = excluded.latest;
$$;

-- A trigger, so that it holds however someone comes or goes. A change of role is counted where it is made.
create function private.follow_seat_change() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.count_seats(coalesce(new.tenant_id, old.tenant_id), coalesce(new.workspace_id, old.workspace_id));
  return null;
end $$;

-- All that a month's statement is reckoned by. own_percent is null where the tenant's markup applies.
create function private.find_terms(
  p_tenant_id uuid, p_workspace_id uuid, p_month date,
  out percent numeric, out own_percent numeric, out currency text, out rate numeric, out decimals integer,
  out monthly_fee numeric, out seat_fee numeric, out seats integer
) language sql stable set search_path = '' as $$
  select coalesce(own, private.find_markup(p_tenant_id, p_tenant_id, p_month), 0), own, coalesce(f.currency, 'USD'),
    coalesce(r.rate, 1), coalesce(r.decimals, 2), coalesce(f.monthly_fee, 0), coalesce(f.seat_fee, 0),
    private.find_seats(p_tenant_id, p_workspace_id, p_month)
  from private.find_markup(p_tenant_id, p_workspace_id, p_month) own
  left join lateral (
    select * from public.fees where tenant_id = p_tenant_id and workspace_id = p_workspace_id and from_month <= p_month
    order by from_month desc limit 1) f on true
  left join lateral (
    select * from public.exchange_rates where tenant_id = p_tenant_id and currency = f.currency and from_month <= p_month
    order by from_month desc limit 1) r on true;
$$;

-- From this month on, and never for an earlier one. p_fees is { currency, decimals, rate?, monthlyFee, seatFee }.
create function public.set_fees(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_fees jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  v_currency text := p_fees ->> 'currency';
  v_rate numeric := p_fees ->> 'rate';
  v_known_rate numeric := (select rate from public.exchange_rates
    where tenant_id = p_tenant_id and currency = v_currency order by from_month desc limit 1);
begin
  if v_currency <> 'USD' and coalesce(v_rate, v_known_rate) is null then
    perform private.refuse('invalid_request', format('Say what one US dollar is in %s.', v_currency), 'rate');
  elsif v_currency <> 'USD' and v_rate <> coalesce(v_known_rate, 0) then
    insert into public.exchange_rates (tenant_id, currency, from_month, rate, decimals)
    values (p_tenant_id, v_currency, private.this_month(), v_rate, (p_fees ->> 'decimals')::integer)
    on conflict (tenant_id, currency, from_month) do update set rate = excluded.rate;
    perform private.audit(p_tenant_id, v_actor.email, 'fees.rate_set', format('%s %s to the US dollar', v_rate, v_currency));
  end if;
  insert into public.fees (tenant_id, workspace_id, from_month, currency, monthly_fee, seat_fee)
  values (p_tenant_id, p_workspace_id, private.this_month(), v_currency, (p_fees ->> 'monthlyFee')::numeric, (p_fees ->> 'seatFee')::numeric)
  on conflict (tenant_id, workspace_id, from_month) do update set
    currency = excluded.currency, monthly_fee = excluded.monthly_fee, seat_fee = excluded.seat_fee;
  perform private.audit(p_tenant_id, v_actor.email, 'fees.set', format('%s: %s %s a month and %s a seat',
    v_workspace.name, p_fees ->> 'monthlyFee', v_currency, p_fees ->> 'seatFee'));
end $$;
grant execute on function public.set_fees to service_role;

-- The latest rate of each currency that the tenant has used.
create function public.list_exchange_rates(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (select coalesce(jsonb_object_agg(currency, rate order by from_month), '{}') from public.exchange_rates where tenant_id = p_tenant_id);
end $$;
grant execute on function public.list_exchange_rates to service_role;

-- Keeps the statements of a workspace that is about to be deleted. This month is the last that it is charged for.
create function private.close_account(w public.workspaces) returns void
language sql set search_path = '' as $$
  insert into public.former_workspaces (id, tenant_id, name) values (w.id, w.tenant_id, w.name);
  insert into public.fees (tenant_id, workspace_id, from_month, currency, monthly_fee, seat_fee)
  values (w.tenant_id, w.id, private.this_month() + interval '1 month', 'USD', 0, 0);
$$;

-- A month's usage by model, for one workspace or for all. Each model's cost and charge are rounded once, and every other
-- figure is a sum or difference of those. `charge` is in the statement's currency.
create function private.list_charges(p_tenant_id uuid, p_month date, p_workspace_id uuid default null)
returns table (
  workspace_id uuid, model text, calls numeric, tokens numeric, unpriced numeric, estimated numeric,
  cost_usd numeric, charge_usd numeric, charge numeric
) language sql stable set search_path = '' as $$
  select id, model, calls, tokens, unpriced, estimated, round(cost, 2), round(cost * (1 + t.percent * 0.01), 2),
    round(cost * (1 + t.percent * 0.01) * t.rate, t.decimals)
  from (
    select left(subject, 36)::uuid as id, substr(subject, 38) as model, sum(calls - failed_calls) as calls, sum(tokens) as tokens,
      sum(unpriced_calls) as unpriced, sum(estimated_calls) as estimated,
      private.known_cost(sum(cost_usd), sum(unpriced_calls)) as cost
    from public.usage_days
    where tenant_id = p_tenant_id and dimension = 'workspace_model' and day >= p_month and day < (p_month + interval '1 month')::date
      and starts_with(subject, coalesce(p_workspace_id::text, '')) and not starts_with(subject, '/')
    group by subject having sum(calls - failed_calls) + sum(tokens) > 0) models,
  private.find_terms(p_tenant_id, id, p_month) t;
$$;

-- How a client's copy names a model. One that is off the list may once have had a display name, so it is not named.
create function private.name_model_for_client(p_tenant_id uuid, p_model text) returns text
language sql stable set search_path = '' as $$
  select case when t.is_assistant_only then 'Usage' when coalesce(s.allowed_models, '[]') = '[]' then p_model else coalesce((
    select coalesce(nullif(a ->> 'displayName', ''), p_model) from jsonb_array_elements(s.allowed_models) a
    where a ->> 'model' = p_model limit 1), 'Other models') end
  from public.tenants t left join public.model_settings s on s.tenant_id = t.id where t.id = p_tenant_id;
$$;

-- A manager gets the client's copy, whichever they ask for. `total` is of the usage, and `due` has the fees too.
create or replace function public.get_statement(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_month date, p_for_client boolean
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, p_workspace_id);
  v_for_client boolean := p_for_client or v_actor.role = 'member';
  v_former_name text := (select name from public.former_workspaces where tenant_id = p_tenant_id and id = p_workspace_id);
  v_name text := coalesce(v_former_name, (private.find_tenant_workspace(p_tenant_id, p_workspace_id)).name);
  v_hidden text[] := case when v_for_client then array['costUsd', 'markupUsd', 'markupPercent', 'ownPercent'] else '{}' end;
begin
  return (
    with named as (
      select *, case when v_for_client then private.name_model_for_client(p_tenant_id, model) else model end as name
      from private.list_charges(p_tenant_id, p_month, p_workspace_id)),
    lines as (
      select name, sum(charge) as charge, jsonb_build_object('name', coalesce(name, 'Total'), 'calls', coalesce(sum(calls), 0),
        'tokens', coalesce(sum(tokens), 0), 'unpricedCalls', coalesce(sum(unpriced), 0),
        'estimatedCalls', coalesce(sum(estimated), 0), 'costUsd', sum(cost_usd)::text,
        'markupUsd', sum(charge_usd - cost_usd)::text, 'chargeUsd', sum(charge_usd)::text, 'charge', sum(charge)::text) - v_hidden as line
      from named group by rollup (name))
    select jsonb_build_object('workspaceName', v_name, 'isDeleted', v_former_name is not null,
      'markupPercent', t.percent, 'ownPercent', t.own_percent, 'currency', t.currency, 'rate', t.rate,
      'lines', (select coalesce(jsonb_agg(line order by name), '[]') from lines where name is not null), 'total', total.line,
      'fees', jsonb_build_object('monthly', round(t.monthly_fee, t.decimals)::text, 'perSeat', round(t.seat_fee, t.decimals)::text,
        'seats', t.seats, 'forSeats', round(t.seat_fee * t.seats, t.decimals)::text),
      'due', round(coalesce(total.charge, 0) + t.monthly_fee + t.seat_fee * t.seats, t.decimals)::text) - v_hidden
    from private.find_terms(p_tenant_id, p_workspace_id, p_month) t, lines total where total.name is null);
end $$;
grant execute on function public.get_statement to service_role;

-- Every client's cost, charge and margin, in US dollars so that they add up. `due` is what its statement asks for.
create function public.list_earnings(p_tenant_id uuid, p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    with used as (
      select workspace_id as id, sum(unpriced) as unpriced, sum(cost_usd) as cost_usd, sum(charge_usd) as charge_usd, sum(charge) as charge
      from private.list_charges(p_tenant_id, p_month) group by 1),
    clients as (
      select id, name, false as is_deleted, created_at at time zone 'utc' < p_month + interval '1 month' as is_listed
      from public.workspaces where tenant_id = p_tenant_id
      union all select id, name, true, false from public.former_workspaces where tenant_id = p_tenant_id),
    figures as (
      select id, name, is_deleted, t.currency, round(coalesce(u.charge, 0) + fees, t.decimals) as due,
        coalesce(u.unpriced, 0) as unpriced, coalesce(u.cost_usd, 0.00) as cost,
        coalesce(u.charge_usd, 0) + round(fees / t.rate, 2) as charge
      from clients left join used u using (id), private.find_terms(p_tenant_id, id, p_month) t,
        lateral (select t.monthly_fee + t.seat_fee * t.seats as fees) f
      where is_listed or fees > 0 or u.unpriced is not null),
    lines as (
      select id, sum(charge) as charge, jsonb_build_object('id', id, 'name', coalesce(name, 'Total'), 'isDeleted', is_deleted is true,
        'currency', currency, 'due', due::text, 'unpricedCalls', coalesce(sum(unpriced), 0), 'costUsd', coalesce(sum(cost), 0)::text,
        'chargeUsd', coalesce(sum(charge), 0)::text, 'marginUsd', coalesce(sum(charge - cost), 0)::text) as line
      from figures group by grouping sets ((id, name, is_deleted, currency, due), ()))
    select jsonb_build_object(
      'markupPercent', coalesce(private.find_markup(p_tenant_id, p_tenant_id, p_month), 0),
      'clients', (select coalesce(jsonb_agg(line order by charge desc, line ->> 'name'), '[]') from lines where id is not null),
      'total', (select line from lines where id is null)));
end $$;
grant execute on function public.list_earnings to service_role;

-- All that a member's system prompt is made of. `versions` is what a reply records, and may be shown to the member.
create or replace function private.load_prompt(p_member public.members, p_workspace_id uuid) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_tenant jsonb := private.describe_live_prompt(p_member.tenant_id, null);
  v_workspace jsonb := private.describe_live_prompt(p_member.tenant_id, p_workspace_id);
begin
  return (
    select jsonb_build_object('tenant', v_tenant, 'workspace', v_workspace,
      'versions', jsonb_build_object('tenant', coalesce(v_tenant -> 'number', '0'), 'workspace', coalesce(v_workspace -> 'number', '0')),
      'isAssistantOnly', t.is_assistant_only, 'hasOwnName', w.brand ?| '{name,assistantName}',
      'names', jsonb_build_object('brand', brand_name,
        'assistant', coalesce(nullif(coalesce(w.brand ->> 'assistantName', t.assistant_name), ''), brand_name),
        'member', p_member.name, 'workspace', w.name))
    from public.tenants t join public.workspaces w on w.tenant_id = t.id,
      lateral (select coalesce(w.brand ->> 'name', t.name) as brand_name) b
    where t.id = p_member.tenant_id and w.id = p_workspace_id);
end $$;

-- Changes to one tenant's prompts and golden sets are made one at a time, so that what a check saw still holds at the commit.
create or replace function private.lock_prompts(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns public.members
language plpgsql set search_path = '' as $$
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  return private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
end $$;

-- Newest first, a page at a time.
create or replace function public.list_prompt_versions(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_workspace_id uuid default null, p_before integer default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    with described as not materialized (
      select number, is_live, jsonb_build_object('version', number, 'prompt', body, 'author', author, 'note', note,
        'commit', commit_sha, 'dirty', is_dirty, 'createdAt', created_at) as entry
      from public.prompt_versions where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id)
    select jsonb_build_object(
      'live', (select entry from described where is_live),
      'versions', (
        select coalesce(jsonb_agg(entry order by number desc), '[]')
        from (select * from described where p_before is null or number < p_before order by number desc limit p_limit) page)));
end $$;
grant execute on function public.list_prompt_versions to service_role;

-- Every version has been live, so no golden set stands in the way. Version 0 is no prompt.
create or replace function public.roll_back_prompt(p_tenant_id uuid, p_actor_id uuid, p_number integer, p_workspace_id uuid default null)
returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id, p_workspace_id);
  v_version public.prompt_versions;
begin
  select * into v_version from public.prompt_versions
  where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id and number = p_number;
  if not found and p_number <> 0 then
    perform private.refuse('not_found', format('There is no version %s.', p_number));
  end if;
  if private.live_prompt_number(p_tenant_id, p_workspace_id) <> p_number then
    update public.prompt_versions set is_live = false
    where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id and is_live;
    update public.prompt_versions set is_live = true where id = v_version.id;
    perform private.audit(p_tenant_id, v_actor.email, 'prompt.rolled_back',
      case p_number when 0 then 'no prompt' else 'version ' || p_number end || private.name_scope(p_workspace_id));
  end if;
  return v_version.body;
end $$;
grant execute on function public.roll_back_prompt to service_role;

-- For the end of an entry's subject. Empty where it is about the whole tenant.
create function private.name_scope(p_workspace_id uuid) returns text
language sql stable set search_path = '' as $$
  select coalesce((select ' for ' || name from public.workspaces where id = p_workspace_id), '');
$$;

-- Logs the fields in which two brands differ, by the names that the screen gives them.
create function private.audit_brand(p_actor public.members, p_workspace_id uuid, p_before jsonb, p_after jsonb) returns void
language sql set search_path = '' as $$
  select private.audit(p_actor.tenant_id, p_actor.email, 'brand.changed',
    string_agg(label, ', ' order by n) || private.name_scope(p_workspace_id))
  from unnest(
    array['name', 'primaryColor', 'assistantName', 'welcomeText', 'starterPrompts', 'supportEmail', 'supportUrl', 'termsUrl',
      'privacyUrl', 'images'],
    array['product name', 'colour', 'assistant''s name', 'welcome text', 'starter prompts', 'support email', 'support page', 'terms',
      'privacy policy', 'images']) with ordinality as fields(field, label, n)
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
    starter_prompts = case when p_changes ? 'starterPrompts'
      then array(select jsonb_array_elements_text(p_changes -> 'starterPrompts')) else starter_prompts end
  where id = p_tenant_id returning * into v_tenant;
  perform private.audit_brand(v_actor, null, v_before, private.describe_brand(v_tenant, null));
  return private.describe_tenant(v_tenant);
end $$;
grant execute on function public.update_branding to service_role;

-- A field that is given as null goes back to the tenant's. p_changes may also hold showsAgencyImages.
create function public.update_client_brand(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_changes jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_tenant public.tenants := (select t from public.tenants t where id = p_tenant_id);
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  v_before jsonb := private.describe_brand(v_tenant, v_workspace);
begin
  update public.workspaces set brand = jsonb_strip_nulls(brand || (p_changes - 'showsAgencyImages')),
    shows_agency_images = coalesce((p_changes ->> 'showsAgencyImages')::boolean, shows_agency_images)
  where id = p_workspace_id returning * into v_workspace;
  perform private.audit_brand(v_actor, p_workspace_id, v_before, private.describe_brand(v_tenant, v_workspace));
end $$;
grant execute on function public.update_client_brand to service_role;

-- With no image, removes the one that is there.
create function public.set_brand_image(
  p_tenant_id uuid, p_actor_id uuid, p_kind text,
  p_png_base64 text default null, p_width integer default null, p_height integer default null, p_workspace_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
begin
  if p_png_base64 is null then
    delete from public.brand_images
    where tenant_id = p_tenant_id and subject_id = coalesce(p_workspace_id, p_tenant_id) and kind = p_kind;
  else
    insert into public.brand_images (tenant_id, workspace_id, kind, png, width, height)
    values (p_tenant_id, p_workspace_id, p_kind, decode(p_png_base64, 'base64'), p_width, p_height)
    on conflict (tenant_id, subject_id, kind) do update set png = excluded.png, width = excluded.width, height = excluded.height;
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'brand.changed',
    replace(p_kind, '-dark', ' on dark') || private.name_scope(p_workspace_id));
  return public.get_tenant(p_tenant_id);
end $$;
grant execute on function public.set_brand_image to service_role;

-- The image that the tenant's site shows, or that a workspace's does.
create function public.get_brand_image(p_tenant_id uuid, p_kind text, p_workspace_id uuid default null) returns text
language sql stable security definer set search_path = '' as $$
  select encode(png, 'base64') from public.brand_images
  where tenant_id = p_tenant_id and kind = p_kind and subject_id = coalesce(
    (select w.id from public.workspaces w where w.id = p_workspace_id and private.has_own_images(w)), p_tenant_id);
$$;
grant execute on function public.get_brand_image to service_role;

create or replace function private.follow_domain_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  -- Links carry sign-in tokens, so they are built only on a domain that leads here.
  v_best text := (
    select hostname from public.domains
    where tenant_id = old.tenant_id and workspace_id is not distinct from old.workspace_id and live_since is not null
    order by chosen_at desc nulls last, live_since limit 1);
begin
  if tg_op = 'UPDATE' and new.status = 'verified' then
    delete from private.released_domains where hostname = new.hostname;
  elsif old.status = 'verified' then
    insert into private.released_domains (hostname) values (old.hostname) on conflict do nothing;
  end if;
  if old.workspace_id is null then
    update public.tenants set primary_hostname = v_best where id = old.tenant_id and primary_hostname is distinct from v_best;
  else
    update public.workspaces set primary_hostname = v_best where id = old.workspace_id and primary_hostname is distinct from v_best;
  end if;
  return null;
end $$;

-- A client with no slug is given one, so that its site has an address which works whatever becomes of the domain.
create function public.add_domain(
  p_tenant_id uuid, p_actor_id uuid, p_hostname text, p_proof text, p_workspace_id uuid default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  v_id uuid;
begin
  if p_workspace_id is null and (select is_root from public.tenants where id = p_tenant_id) then
    perform private.refuse('forbidden', 'The operator''s site has one address, which is set with the deployment.');
  end if;
  perform private.require_feature(p_tenant_id, 'custom_domains');
  perform private.lock_domains();
  update public.workspaces set slug = coalesce(slug, 'site-' || left(gen_random_uuid()::text, 8)) where id = p_workspace_id;
  delete from public.domains where tenant_id = p_tenant_id and expires_at <= now();
  if exists (select from public.domains where tenant_id = p_tenant_id and hostname = p_hostname) then
    perform private.refuse('conflict', 'You have added this domain already.', 'hostname');
  elsif (select count(*) from public.domains where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id) >= 10 then
    perform private.refuse('conflict', 'A site can have up to 10 domains. Remove one first.', 'hostname');
  end if;
  insert into public.domains (tenant_id, workspace_id, hostname, proof)
  values (p_tenant_id, p_workspace_id, p_hostname, p_proof) returning id into v_id;
  perform private.audit(p_tenant_id, v_actor.email, 'domain.added', p_hostname || private.name_scope(p_workspace_id));
  return v_id;
end $$;
grant execute on function public.add_domain to service_role;

create function private.describe_domain_news(p_kind text, p_domain public.domains) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('kind', p_kind, 'tenantId', p_domain.tenant_id, 'workspaceId', p_domain.workspace_id,
    'owners', coalesce(jsonb_agg(email), '[]'))
  from public.members where tenant_id = p_domain.tenant_id and role = 'owner';
$$;

-- Makes a verified domain a mere claim again, and says who should hear of it.
create or replace function private.unverify_domain(p_domain public.domains) returns jsonb
language sql set search_path = '' as $$
  update public.domains
  set status = 'pending', expires_at = default, lapses_at = null, live_since = null, chosen_at = null, findings = null
  where id = p_domain.id;
  select private.audit(p_domain.tenant_id, 'system', 'domain.lost', p_domain.hostname);
  select private.describe_domain_news('lost', p_domain);
$$;

-- p_published is every TXT value that DNS gave in a definite answer; none is an empty list.
create or replace function public.record_domain_proof(p_tenant_id uuid, p_id uuid, p_published jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_domain public.domains;
  v_holder public.domains;
  v_news jsonb;
begin
  perform private.lock_domains();
  select * into v_domain from public.domains
  where id = p_id and tenant_id = p_tenant_id and (expires_at is null or expires_at > now());
  if not found then perform private.refuse('not_found', 'There is no such domain.'); end if;

  if v_domain.status = 'verified' then
    if p_published ? v_domain.proof then
      update public.domains set lapses_at = null where id = p_id and lapses_at is not null;
    elsif v_domain.lapses_at is null then
      update public.domains set lapses_at = now() + interval '3 days' where id = p_id;
      v_news := private.describe_domain_news('at_risk', v_domain);
    elsif v_domain.lapses_at <= now() then
      v_news := private.unverify_domain(v_domain);
    end if;
  elsif p_published ? v_domain.proof then
    select * into v_holder from public.domains where hostname = v_domain.hostname and status = 'verified';
    if v_holder.id is null or not p_published ? v_holder.proof then
      if v_holder.id is not null then v_news := private.unverify_domain(v_holder); end if;
      update public.domains set status = 'verified', expires_at = null where id = p_id;
      perform private.audit(p_tenant_id, 'system', 'domain.verified', v_domain.hostname);
    end if;
  end if;
  return jsonb_build_object('status', (select status from public.domains where id = p_id), 'news', v_news);
end $$;
grant execute on function public.record_domain_proof to service_role;

-- Points a member's next chat at a workspace that they are in, if it no longer does. If they are in none, it points at the
-- default one, where they are refused.
create or replace function private.settle_member(p_member_id uuid) returns void
language sql set search_path = '' as $$
  update public.members m set workspace_id = coalesce((
    select w.id from public.workspace_members p join public.workspaces w on w.id = p.workspace_id
    where p.member_id = m.id order by w.created_at limit 1),
    (select id from public.workspaces where tenant_id = m.tenant_id and is_default))
  where m.id = p_member_id
    and not exists (select from public.workspace_members where member_id = m.id and workspace_id = m.workspace_id);
$$;

-- Everyone, for an admin. A manager is told only of the members of their workspace, and of no other place that these have.
create function public.list_people(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
begin
  perform private.require_manager(p_tenant_id, p_actor_id, v_managed_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', m.id, 'name', m.name, 'email', m.email,
      'role', case when p.managed_id is null then m.role else 'manager' end,
      'workspaceIds', coalesce(p.ids, '{}'), 'managedWorkspaceId', p.managed_id) order by m.name, m.id), '[]')
    from public.members m, lateral (
      select array_agg(workspace_id order by workspace_id) as ids, (array_agg(workspace_id) filter (where is_manager))[1] as managed_id
      from public.workspace_members where member_id = m.id and workspace_id = coalesce(v_managed_id, workspace_id)) p
    where m.tenant_id = p_tenant_id and (v_managed_id is null or (m.role = 'member' and p.ids is not null)));
end $$;
grant execute on function public.list_people to service_role;

-- A manager looks after p_workspace_id, which may be left out for someone who is in only one.
create function public.set_member_role(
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
      perform private.refuse('invalid_request', 'Say which of their workspaces they should manage.', 'workspaceId');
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
    perform private.settle_member(p_member_id);
  else
    -- A client may have seen the tokens of these sessions, and Supabase Auth would still take them.
    delete from auth.sessions where id in (select session_id from public.client_sessions where member_id = p_member_id);
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.role_changed',
    format('%s from %s to %s%s', v_member.email, v_old_role, p_role, private.name_scope(v_managed_id)));
end $$;
grant execute on function public.set_member_role to service_role;

-- Deleting the row takes the Auth user, sessions, chats, own keys with their Vault secrets, and open invitations. A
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
  delete from public.members where id = p_member_id;
  perform private.audit(p_tenant_id, v_actor.email, 'member.removed', v_member.email);
end $$;
grant execute on function public.remove_member to service_role;

-- A manager may invite members to their own workspace. They cannot touch another's invitation, and are not told whether
-- it is that or an account which stands in the way.
create function private.require_inviter(p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_workspace_id uuid)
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
    perform private.refuse('conflict', format('%s cannot be invited from here. Ask support to add them.', p_email), 'email');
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
    perform private.refuse('forbidden', format('%s is invited as an owner. Only an owner can change that.', p_email));
  end if;
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;
  if (select count(*) from public.invitations where tenant_id = p_tenant_id and email <> p_email) >= 2000 then
    perform private.refuse('conflict', '2,000 invitations are waiting already. Revoke some first.');
  end if;
  perform private.invite(p_tenant_id, p_email, p_role, p_workspace_id, p_token_hash);
  perform private.require_seats_for_invitations(p_tenant_id, v_actor.role);
  update public.invitations set invited_by = p_actor_id where token_hash = p_token_hash;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invited', format('%s as %s', p_email, p_role));
end $$;
grant execute on function public.invite_member to service_role;

create or replace function public.revoke_invitation(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, v_managed_id);
  v_invitation public.invitations;
begin
  delete from public.invitations
  where tenant_id = p_tenant_id and id = p_id and email is not null
    and (v_managed_id is null or (role = 'member' and workspace_id = v_managed_id))
  returning * into v_invitation;
  if not found then
    perform private.refuse('not_found', 'There is no such invitation.');
  elsif v_invitation.role = 'owner' then
    perform private.require_member(p_tenant_id, p_actor_id, 'owner');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invitation_revoked', v_invitation.email);
end $$;
grant execute on function public.revoke_invitation to service_role;

-- An admin's password must not be typed on a client's site, nor that of another client's member.
create function private.is_open_invitation(i public.invitations) returns boolean
language sql stable set search_path = '' as $$
  select i.expires_at > now() and private.is_on_site(case when i.role in ('member', 'manager') then i.workspace_id end);
$$;

create function public.find_invitation(p_tenant_id uuid, p_token_hash text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('email', email, 'role', role) from public.invitations i
  where tenant_id = p_tenant_id and token_hash = p_token_hash and private.is_open_invitation(i);
$$;
grant execute on function public.find_invitation to service_role;

create or replace function public.accept_invitation(
  p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text, p_email text
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_invitation public.invitations;
  v_workspace_id uuid;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  delete from public.invitations i
  where tenant_id = p_tenant_id and token_hash = p_token_hash and private.is_open_invitation(i) and coalesce(email, p_email) = p_email
  returning * into v_invitation;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  -- Each start prints a setup link of its own; the first one used ends them all.
  delete from public.invitations where tenant_id = p_tenant_id and email is null;

  v_workspace_id := coalesce(v_invitation.workspace_id,
    (select id from public.workspaces where tenant_id = p_tenant_id and is_default));
  -- An agency's first owner has its set-up ahead of them.
  insert into public.onboardings (tenant_id, step)
  select id, 'brand' from public.tenants
  where id = p_tenant_id and not is_root and not exists (select from public.members where tenant_id = p_tenant_id);
  insert into public.members (id, tenant_id, email, name, role, workspace_id)
  values (p_member_id, p_tenant_id, p_email, p_name, replace(v_invitation.role, 'manager', 'member'), v_workspace_id);
  insert into public.workspace_members (tenant_id, workspace_id, member_id, is_manager)
  values (p_tenant_id, v_workspace_id, p_member_id, v_invitation.role = 'manager');
  perform private.audit(p_tenant_id, p_email, 'member.joined', format('%s as %s', p_email, v_invitation.role));
end $$;
grant execute on function public.accept_invitation to service_role;

create function public.create_account_link(
  p_tenant_id uuid, p_email text, p_token_hash text, p_member_id uuid default null, p_workspace_id uuid default null
) returns void
language sql security definer set search_path = '' as $$
  delete from public.account_links where expires_at < now();
  insert into public.account_links (token_hash, tenant_id, email, member_id, workspace_id)
  values (p_token_hash, p_tenant_id, p_email, p_member_id, p_workspace_id);
$$;
grant execute on function public.create_account_link to service_role;

-- Its member may have become an admin, or left the workspace, since the link was sent.
create function private.is_open_link(l public.account_links) returns boolean
language sql stable set search_path = '' as $$
  select l.expires_at > now() and l.workspace_id is not distinct from private.site_id()
    and not exists (select from public.members m where id = l.member_id and not private.may_sign_in(m, l.workspace_id));
$$;

create function public.find_account_link(p_tenant_id uuid, p_token_hash text, p_is_reset boolean) returns text
language sql stable security definer set search_path = '' as $$
  select email from public.account_links l
  where tenant_id = p_tenant_id and token_hash = p_token_hash and (member_id is not null) = p_is_reset and private.is_open_link(l);
$$;
grant execute on function public.find_account_link to service_role;

create or replace function public.spend_reset_link(p_tenant_id uuid, p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_link public.account_links;
begin
  delete from public.account_links l
  where tenant_id = p_tenant_id and token_hash = p_token_hash and member_id is not null and private.is_open_link(l)
  returning * into v_link;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  return jsonb_build_object('id', v_link.member_id, 'email', v_link.email);
end $$;
grant execute on function public.spend_reset_link to service_role;

-- Replaces one workspace's list, by default that of the default workspace.
create function public.set_signup_domains(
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
begin
  if p_previous <> to_jsonb(v_stored) then
    perform private.refuse('conflict', format('Someone has changed the domains to: %s. Check yours, then save again.',
      coalesce(nullif(array_to_string(v_stored, ', '), ''), 'none')));
  end if;
  perform private.refuse('invalid_request', format('People at %s already join %s. Take the domain off there first.', d.domain, w.name), 'domains')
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
    perform private.refuse('conflict', 'You have been sent an invitation. Use the link in that instead.');
  end if;
  perform private.audit(p_tenant_id, v_email, 'member.signed_up', v_email);
  perform public.accept_invitation(p_tenant_id, coalesce(v_invitation.token_hash, p_token_hash), p_member_id, p_name, v_email);
end $$;
grant execute on function public.complete_registration to service_role;

-- Its keys, domains and invitations go with it. Its people join p_move_to, with their chats. Without that they gain no
-- workspace: their chats are kept for them to read, as when someone is taken out.
create function public.delete_workspace(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_with_contents boolean default false, p_move_to uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_default_id uuid := (select id from public.workspaces where tenant_id = p_tenant_id and is_default);
  v_actor public.members;
  v_workspace public.workspaces;
  v_people uuid[];
begin
  -- Before the tenant, as a check of a domain takes them.
  perform private.lock_domains();
  v_actor := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace := private.find_tenant_workspace(p_tenant_id, p_id);
  v_people := array(select member_id from public.workspace_members where tenant_id = p_tenant_id and workspace_id = p_id);
  if v_workspace.is_default then
    perform private.refuse('conflict', 'The default workspace cannot be deleted.');
  elsif p_move_to is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_move_to and id <> p_id) then
    perform private.refuse('not_found', 'There is no such workspace to move its people to.', 'moveTo');
  end if;
  -- Waits for chats that are just starting here, so that they move too.
  perform from public.workspaces where id = p_id for update;
  if not p_with_contents then
    perform private.refuse_losing_summaries(p_tenant_id, p_id);
  end if;
  update public.conversations set workspace_id = coalesce(case when member_id = any (v_people) then p_move_to end, v_default_id)
  where tenant_id = p_tenant_id and workspace_id = p_id;
  delete from public.workspace_members where tenant_id = p_tenant_id and workspace_id = p_id;
  insert into public.workspace_members (tenant_id, workspace_id, member_id)
  select p_tenant_id, p_move_to, unnest(v_people) where p_move_to is not null on conflict do nothing;
  perform private.settle_member(id) from public.members where tenant_id = p_tenant_id and workspace_id = p_id;
  perform private.close_account(v_workspace);
  delete from public.workspaces where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.deleted',
    v_workspace.name || coalesce((select ', and moved its people to ' || name from public.workspaces where id = p_move_to), ''));
end $$;
grant execute on function public.delete_workspace to service_role;

create function private.take_out(p_actor public.members, p_member public.members, p_workspace_id uuid) returns void
language sql set search_path = '' as $$
  delete from public.workspace_members where workspace_id = p_workspace_id and member_id = p_member.id;
  -- A link that a manager kept would let them back in.
  delete from public.invitations where invited_by = p_member.id and workspace_id = p_workspace_id and p_member.role = 'member';
  select private.settle_member(p_member.id);
  select private.audit(p_actor.tenant_id, p_actor.email, 'workspace.member_removed', format('%s in %s', p_member.email, name))
  from public.workspaces where id = p_workspace_id;
$$;

create or replace function public.set_workspace_member(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_member_id uuid, p_is_in boolean
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
begin
  if p_is_in then
    insert into public.workspace_members (tenant_id, workspace_id, member_id)
    values (p_tenant_id, p_workspace_id, p_member_id) on conflict do nothing;
    if found then
      perform private.audit(p_tenant_id, v_actor.email, 'workspace.member_added', format('%s in %s', v_member.email, v_workspace.name));
      perform private.settle_member(p_member_id) where v_member.role = 'member';
    end if;
  elsif exists (select from public.workspace_members where member_id = p_member_id and workspace_id = p_workspace_id) then
    if not exists (select from public.workspace_members where member_id = p_member_id and workspace_id <> p_workspace_id) then
      perform private.refuse('conflict', format('This is the only workspace of %s. Add them to another first.', v_member.email));
    end if;
    perform private.take_out(v_actor, v_member, p_workspace_id);
  end if;
end $$;
grant execute on function public.set_workspace_member to service_role;

-- Whose chats a member's list shows: the current workspace's, and those of any that they can no longer switch to.
create or replace function public.list_shown_workspaces(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_array(m.workspace_id) || (
    select coalesce(jsonb_agg(distinct c.workspace_id), '[]') from public.conversations c
    where m.role = 'member' and c.member_id = m.id and private.site_id() is null
      and c.workspace_id not in (select workspace_id from public.workspace_members where member_id = m.id))
  from private.require_member(p_tenant_id, p_actor_id) m;
$$;
grant execute on function public.list_shown_workspaces to service_role;

create function private.describe_client(w public.workspaces) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', w.id, 'name', w.name, 'isDefault', w.is_default, 'slug', w.slug,
    'primaryHostname', w.primary_hostname,
    'brand', (select private.describe_brand(t, w) from public.tenants t where id = w.tenant_id),
    'ownFields', array(select jsonb_object_keys(w.brand)), 'showsAgencyImages', not private.has_own_images(w),
    'memberCount', (select count(*) from public.workspace_members where tenant_id = w.tenant_id and workspace_id = w.id),
    'signupDomains', coalesce((select domains from public.signup_settings
      where tenant_id = w.tenant_id and subject_id = case when w.is_default then w.tenant_id else w.id end), '{}'));
$$;

create function public.list_clients(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (select jsonb_agg(private.describe_client(w) order by is_default, lower(name)) from public.workspaces w where tenant_id = p_tenant_id);
end $$;
grant execute on function public.list_clients to service_role;

create function public.get_client(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_client(private.find_tenant_workspace(p_tenant_id, p_id));
end $$;
grant execute on function public.get_client to service_role;

-- p_changes is { name?, slug? }. A null slug closes the client's site.
create function public.update_client(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_changes jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
  v_slug text := p_changes ->> 'slug';
begin
  if p_changes ->> 'name' <> v_workspace.name then
    perform public.rename_workspace(p_tenant_id, p_actor_id, p_id, p_changes ->> 'name');
  end if;
  if not p_changes ? 'slug' or v_slug is not distinct from v_workspace.slug then
    return;
  end if;
  update public.workspaces set slug = v_slug where id = p_id;
  if v_slug is null and exists (select from public.domains where tenant_id = p_tenant_id and workspace_id = p_id) then
    perform private.refuse('conflict', 'This client has domains of its own. Remove them first.', 'slug');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.address_changed', format('%s to %s', v_workspace.name, coalesce(v_slug, 'none')));
end $$;
grant execute on function public.update_client to service_role;

-- What a client is, and whom and what it holds, is never copied: its name, brand, people, keys, chats and summaries.
create function private.copy_setup(p_actor public.members, p_from public.workspaces, p_to_id uuid) returns void
language sql set search_path = '' as $$
  insert into public.prompt_versions (tenant_id, workspace_id, number, body, author, note, is_live)
  select tenant_id, p_to_id, 1, body, p_actor.email, 'Copied from ' || p_from.name, true
  from public.prompt_versions where tenant_id = p_from.tenant_id and workspace_id = p_from.id and is_live;
  insert into public.eval_sets (tenant_id, workspace_id, cases, revision)
  select tenant_id, p_to_id, cases, 1 from public.eval_sets where tenant_id = p_from.tenant_id and workspace_id = p_from.id;
  insert into public.budgets (tenant_id, workspace_id, unit, amount)
  select tenant_id, p_to_id, unit, amount from public.budgets where tenant_id = p_from.tenant_id and subject_id = p_from.id;
  insert into public.default_budgets (tenant_id, workspace_id, unit, amount)
  select tenant_id, p_to_id, unit, amount from public.default_budgets where tenant_id = p_from.tenant_id and subject_id = p_from.id;
  insert into public.markups (tenant_id, workspace_id, from_month, percent)
  select p_from.tenant_id, p_to_id, private.this_month(), own_percent
  from private.find_terms(p_from.tenant_id, p_from.id, private.this_month()) where own_percent is not null;
  insert into public.fees (tenant_id, workspace_id, from_month, currency, monthly_fee, seat_fee)
  select p_from.tenant_id, p_to_id, private.this_month(), currency, monthly_fee, seat_fee
  from private.find_terms(p_from.tenant_id, p_from.id, private.this_month());
  select private.audit(p_from.tenant_id, p_actor.email, 'workspace.copied', p_from.name || private.name_scope(p_to_id));
$$;

-- All or nothing. p_client is { name, slug?, brand?, copyFrom? }.
create function public.create_client(p_tenant_id uuid, p_actor_id uuid, p_client jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := public.create_workspace(p_tenant_id, p_actor_id, p_client ->> 'name');
begin
  if p_client ? 'copyFrom' then
    perform private.copy_setup(private.require_member(p_tenant_id, p_actor_id),
      private.find_tenant_workspace(p_tenant_id, (p_client ->> 'copyFrom')::uuid), v_id);
  end if;
  perform public.update_client(p_tenant_id, p_actor_id, v_id, p_client);
  perform public.update_client_brand(p_tenant_id, p_actor_id, v_id, coalesce(p_client -> 'brand', '{}'));
  return v_id;
end $$;
grant execute on function public.create_client to service_role;

-- A member's own limit is told to them, and any other to the admins. p_kind is as in private.list_limits.
create function private.raise_limit_alert(
  p_tenant_id uuid, p_kind text, p_subject_id uuid, p_unit text, p_amount numeric, p_spent numeric
) returns void
language sql set search_path = '' as $$
  select private.raise_alert(p_tenant_id, r.percent || ':' || n.cause, m.id,
    jsonb_build_object('kind', 'limit', 'limit', p_kind, 'name', coalesce(m.email, w.name, t.name), 'percent', r.percent)
      || case when m.id is null or private.may_see_cost(m)
        then jsonb_build_object('unit', p_unit, 'amount', p_amount, 'spent', p_spent) else '{}' end)
  from public.tenants t
  left join public.members m on m.id = p_subject_id
  left join public.workspaces w on w.id = p_subject_id,
    private.name_limit(p_kind, p_subject_id, p_unit, p_amount) n(cause),
    lateral (select case when p_spent >= p_amount or exists (select from public.alert_causes c
      where c.tenant_id = p_tenant_id and c.cause = 'refused:' || n.cause) then 100 else 80 end as percent) r
  where t.id = p_tenant_id and p_amount > 0 and p_spent >= 0.8 * p_amount;
$$;

-- Reservations stop spending short of a limit, so one that refuses calls when nearly spent counts as reached.
create or replace function private.note_refusal(
  p_tenant_id uuid, p_kind text, p_subject_id uuid, p_unit text, p_amount numeric, p_spent numeric
) returns void
language sql set search_path = '' as $$
  insert into public.alert_causes
  select p_tenant_id, 'refused:' || private.name_limit(p_kind, p_subject_id, p_unit, p_amount)
  where p_spent >= 0.8 * p_amount on conflict do nothing;
  select private.raise_limit_alert(p_tenant_id, p_kind, p_subject_id, p_unit, p_amount, p_spent);
  -- Admins hear once for each workspace that the default budget has stopped someone. No name is kept, since it would
  -- outlast that person's erasure.
  select private.raise_alert(p_tenant_id, private.name_limit('default', w.id, p_unit, p_amount), null,
    jsonb_build_object('kind', 'limit', 'limit', 'default', 'name', w.name, 'percent', 100))
  from public.members m join public.workspaces w on w.id = m.workspace_id,
    private.list_default_budgets(p_tenant_id, w.id, m.id) d
  where m.id = p_subject_id and d.unit = p_unit and p_amount > 0 and p_spent >= 0.8 * p_amount;
$$;

create or replace function private.raise_limit_alerts() returns void
language sql set search_path = '' as $$
  select private.raise_limit_alert(l.tenant_id, l.kind, l.subject_id, l.unit, l.amount, s.spent)
  from (
    select tenant_id, scope as kind, scope, subject_id, unit, amount, null as payer from public.budgets
    union all
    select m.tenant_id, 'member', 'member', m.id, d.unit, d.amount, null
    from public.members m, private.list_default_budgets(m.tenant_id, m.workspace_id, m.id) d
    where m.tenant_id in (select tenant_id from public.default_budgets)
    union all
    select t.id, v.kind, 'tenant', t.id, 'tokens', v.amount, v.payer
    from public.tenants t join public.plans p on p.id = t.plan_id,
      lateral (values ('allowance', p.platform_token_allowance, 'operator'), ('cap', p.total_token_cap, null)) v(kind, amount, payer)) l,
    lateral private.measure_spend(l.tenant_id, l.scope, l.subject_id, l.unit, l.payer) s
  where l.amount > 0 and s.spent >= 0.8 * l.amount;
$$;

create or replace function public.raise_alerts() returns void
language plpgsql security definer set search_path = '' as $$
begin
  -- One at a time, so that two workers cannot deadlock over the same causes.
  perform pg_advisory_xact_lock(hashtextextended('raise_alerts', 0));
  perform private.raise_limit_alerts();
  perform private.raise_volume_alerts();
  perform private.raise_alert(tenant_id, 'key:' || id, member_id, jsonb_build_object('kind', 'key', 'name', key_name, 'status', status))
  from public.provider_keys where is_active and status in ('invalid', 'no_credit', 'unreadable');
  delete from public.alerts where created_at < now() - interval '90 days';
  delete from public.alert_causes where created_at < now() - interval '90 days' and cause not like 'key:%';
  delete from public.departures where month < private.this_month();
end $$;
grant execute on function public.raise_alerts to service_role;

-- Takes one mail for five minutes. If its worker dies or the mail server refuses, it falls due again, for a day.
create or replace function public.claim_alert_mail() returns jsonb
language sql security definer set search_path = '' as $$
  update public.alerts a set mail_due_at = case when a.created_at > now() - interval '1 day' then now() + interval '5 minutes' end
  from public.members m
  where m.id = a.member_id and a.id = (
    select id from public.alerts where mail_due_at <= now() order by mail_due_at limit 1 for update skip locked)
  returning jsonb_build_object('id', a.id, 'tenantId', a.tenant_id, 'facts', a.facts,
    -- A client's member hears from the client's site, if it has one.
    'workspaceId', case when private.may_sign_in(m, m.workspace_id) then m.workspace_id end,
    'to', case when not a.for_admins or m.role <> 'member' then m.email end);
$$;
grant execute on function public.claim_alert_mail to service_role;

-- Called with the new invitation in place, so that the admin hears of the limit and not the person invited.
create function private.require_seats_for_invitations(p_tenant_id uuid, p_role text) returns void
language plpgsql set search_path = '' as $$
declare
  v_seats integer := private.lock_seats(p_tenant_id);
begin
  if v_seats < (select count(*) from public.members where tenant_id = p_tenant_id)
    + (select count(*) from public.invitations where tenant_id = p_tenant_id and expires_at > now()) then
    perform private.refuse('seats_full', case p_role when 'member' then 'This site has no free seat. Ask support to make room.'
      else format('Your plan has %s, and people and open invitations leave none free. Free one, or see Settings → Billing.',
        case v_seats when 1 then '1 seat' else v_seats || ' seats' end) end);
  end if;
end $$;

-- Makes the tenant, its owner and the record of what they accepted, all or none. p_owner_id is a new auth user.
create or replace function public.sign_up_agency(
  p_owner_id uuid, p_owner_name text, p_email text, p_name text, p_slug text, p_versions jsonb,
  p_token_hash text default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
  v_workspace_id uuid;
begin
  if p_token_hash is null then
    perform private.require_open_signup();
  else
    delete from public.signup_links where token_hash = p_token_hash and public.find_signup_link(p_token_hash) = p_email;
    if not found then
      perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
    end if;
  end if;
  insert into public.tenants (slug, name) values (p_slug, p_name) returning id into v_id;
  select id into v_workspace_id from public.workspaces where tenant_id = v_id;
  insert into public.members (id, tenant_id, email, name, role, workspace_id)
  values (p_owner_id, v_id, p_email, p_owner_name, 'owner', v_workspace_id);
  insert into public.workspace_members (tenant_id, workspace_id, member_id) values (v_id, v_workspace_id, p_owner_id);
  insert into public.onboardings values (v_id, 'brand');
  perform private.audit((select id from public.tenants where is_root), p_email, 'agency.created', p_slug);
  perform public.accept_legal_documents(v_id, p_owner_id, p_versions);
  return v_id;
end $$;
grant execute on function public.sign_up_agency to service_role;

-- Whoever follows such a link is signed in as its maker, who could then read what they go on to write. So it is for owners
-- alone, except as a preview of a client's site, which says on every page whose it is.
create function public.create_session_handoff(
  p_tenant_id uuid, p_actor_id uuid, p_token_hash text, p_sealed_session text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members :=
    private.require_member(p_tenant_id, p_actor_id, case when p_workspace_id is null then 'owner' else 'admin' end);
begin
  if p_workspace_id is not null then
    perform private.audit(p_tenant_id, v_actor.email, 'workspace.previewed', (private.find_tenant_workspace(p_tenant_id, p_workspace_id)).name);
  end if;
  delete from public.session_handoffs where tenant_id = p_tenant_id and expires_at <= now();
  insert into public.session_handoffs (token_hash, tenant_id, workspace_id, sealed_session)
  values (p_token_hash, p_tenant_id, p_workspace_id, p_sealed_session);
end $$;
grant execute on function public.create_session_handoff to service_role;

create or replace function public.take_session_handoff(p_tenant_id uuid, p_token_hash text) returns text
language sql security definer set search_path = '' as $$
  delete from public.session_handoffs
  where tenant_id = p_tenant_id and token_hash = p_token_hash and expires_at > now()
    and workspace_id is not distinct from private.site_id()
  returning sealed_session;
$$;
grant execute on function public.take_session_handoff to service_role;

create or replace function public.create_agency(
  p_actor_id uuid, p_name text, p_slug text, p_primary_color text, p_plan_id text, p_owner_email text, p_token_hash text
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
  v_id uuid;
begin
  if not exists (select from public.plans where id = p_plan_id) then
    perform private.refuse('invalid_request', 'There is no such plan.', 'plan');
  end if;
  insert into public.tenants (slug, name, primary_color, plan_id) values (p_slug, p_name, p_primary_color, p_plan_id)
  returning id into v_id;
  perform private.invite(v_id, p_owner_email, 'owner', null, p_token_hash);
  perform private.audit(v_actor.tenant_id, v_actor.email, 'agency.created', p_slug);
  return v_id;
end $$;
grant execute on function public.create_agency to service_role;

-- Gives the tables to read.
create or replace function public.begin_export(p_tenant_id uuid, p_actor_id uuid, p_audience text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_exporter(p_tenant_id, p_actor_id, p_audience);
begin
  perform private.require_whole_account(v_actor);
  if p_audience = 'tenant' then
    perform private.audit(p_tenant_id, v_actor.email, 'tenant.exported', '');
  end if;
  return (
    select jsonb_agg(jsonb_build_object('table', table_name, 'hasFiles', file_column is not null) order by table_name)
    from private.exports where audience = p_audience);
end $$;
grant execute on function public.begin_export to service_role;

-- The rows, or the files, that follow the cursor p_after: [{ cursor, item }], up to about 4 MB. Empty at the end.
create or replace function public.read_export_page(
  p_tenant_id uuid, p_actor_id uuid, p_audience text, p_table text, p_files boolean default false,
  p_after jsonb default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_exporter(p_tenant_id, p_actor_id, p_audience);
  v_export private.exports;
  v_table regclass;
  v_order text;
  v_cursor text;
  v_columns text;
  v_page jsonb;
begin
  select * into v_export from private.exports
  where audience = p_audience and table_name = p_table and (file_column is not null or not p_files);
  if not found then
    perform private.refuse('not_found', 'This is not part of the export.');
  end if;
  if not private.may_see_cost(v_actor) then
    v_export.hidden_columns := v_export.hidden_columns || '{cost_usd,cache_saving_usd}';
  end if;
  if private.sees_assistant_only(v_actor) then
    v_export.hidden_columns := v_export.hidden_columns || '{model}';
  end if;
  v_table := format('public.%I', p_table);

  select string_agg(quote_ident(name), ', ' order by n), string_agg(format('%L, %I', name, name), ', ')
  into v_order, v_cursor
  from unnest(coalesce(v_export.order_columns, array(
    select attname::text from pg_catalog.pg_constraint c, unnest(c.conkey) with ordinality as k(number, n)
    join pg_catalog.pg_attribute a on a.attrelid = v_table and a.attnum = k.number
    where c.conrelid = v_table and c.contype = 'p' order by k.n))) with ordinality as o(name, n);

  if p_files then
    v_columns := format('%s as name, encode(%I, ''base64'') as base64', v_export.file_name, v_export.file_column);
  else
    select string_agg(quote_ident(attname), ', ') into v_columns from pg_catalog.pg_attribute
    where attrelid = v_table and attnum > 0 and not attisdropped
      and attname <> all (v_export.hidden_columns) and attname is distinct from v_export.file_column;
  end if;

  execute format($query$
    select coalesce(jsonb_agg(jsonb_build_object('cursor', cursor, 'item', item) order by n), '[]') from (
      select *, sum(octet_length(item::text)) over (order by n rows between unbounded preceding and 1 preceding) as bytes
      from (
        select row_number() over (order by %3$s) as n, jsonb_build_object(%4$s) as cursor,
          (select to_jsonb(chosen) from (select %5$s) chosen) as item
        from (select * from %1$s where %2$I = $1 and (%6$s) and %7$s order by %3$s limit %8$s) page) numbered) sized
    where coalesce(bytes, 0) < 4000000 $query$,
    v_table, case p_table when 'tenants' then 'id' else 'tenant_id' end, v_order, v_cursor, v_columns, v_export.condition,
    case when p_after is null then 'true'
      else format('(%1$s) > (select %1$s from jsonb_populate_record(null::%2$s, $3))', v_order, v_table) end,
    case when p_files then 4 else 500 end)
  into v_page using p_tenant_id, p_actor_id, p_after;
  return v_page;
end $$;
grant execute on function public.read_export_page to service_role;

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
    perform private.refuse('conflict', 'You are the only owner. Make someone else an owner first.');
  end if;
  delete from auth.users where id = p_member_id;
  perform private.audit(p_tenant_id, v_member.email, 'member.left', '');
end $$;
grant execute on function public.delete_own_account to service_role;

create or replace function private.require_conversation(p_member public.members, p_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.conversations where id = p_id and member_id = p_member.id and private.is_on_site(workspace_id)) then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
end $$;

-- Every word must occur in one message, or in the title. Words match anywhere, not as tokens, because Chinese, Japanese
-- and Thai have no spaces to find tokens by. It reads one member's messages, so its cost does not grow with the table.
create or replace function public.search_conversations(p_tenant_id uuid, p_member_id uuid, p_query text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := array(
    select '%' || regexp_replace(word, '([\\%_])', '\\\1', 'g') || '%'
    from regexp_split_to_table(private.fold(p_query), '\s+') word where word <> '');
begin
  perform private.require_member(p_tenant_id, p_member_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', c.id, 'title', c.title, 'messageId', c.message_id,
      'parts', (select parts from public.messages where conversation_id = c.id and id = c.message_id)
    ) order by c.updated_at desc), '[]')
    from (
      select c.*, hit.id as message_id from public.conversations c
      left join lateral (
        select id from public.messages where conversation_id = c.id and search_text like all (v_patterns)
        order by created_at desc limit 1) hit on true
      where c.member_id = p_member_id and private.is_on_site(c.workspace_id)
        and (hit.id is not null or private.fold(c.title) like all (v_patterns))
      order by c.updated_at desc limit 20) c);
end $$;
grant execute on function public.search_conversations to service_role;

create or replace function public.delete_conversation(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.conversations where id = p_id and tenant_id = p_tenant_id and member_id = p_member_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
end $$;
grant execute on function public.delete_conversation to service_role;

-- Whether the member owns each file in p_ids. A client's site does not have those that are only in other workspaces' chats.
create function private.has_attachments(p_member_id uuid, p_ids jsonb) returns boolean
language sql stable set search_path = '' as $$
  select not exists (
    select from jsonb_array_elements_text(p_ids) wanted
    where not exists (select from public.attachments where member_id = p_member_id and id = wanted::uuid)
      or not (select bool_or(private.is_on_site(c.workspace_id))
        from public.conversation_attachments link join public.conversations c on c.id = link.conversation_id
        where link.attachment_id = wanted::uuid));
$$;

create or replace function public.get_attachments(p_tenant_id uuid, p_member_id uuid, p_ids jsonb) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if not private.has_attachments(p_member_id, p_ids) then
    perform private.refuse('not_found', 'There is no such attachment.');
  end if;
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', id, 'name', name, 'mediaType', media_type, 'content', encode(content, 'base64'))), '[]')
    from public.attachments
    where member_id = p_member_id and id in (select jsonb_array_elements_text(p_ids)::uuid));
end $$;
grant execute on function public.get_attachments to service_role;

create or replace function private.attach(c public.conversations, p_ids jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if not private.has_attachments(c.member_id, p_ids) then
    raise foreign_key_violation;
  end if;
  insert into public.conversation_attachments (tenant_id, member_id, conversation_id, attachment_id)
  select c.tenant_id, c.member_id, c.id, jsonb_array_elements_text(p_ids)::uuid on conflict do nothing;
exception when foreign_key_violation then
  perform private.refuse('invalid_request', 'An attachment is no longer there. Remove it, and attach the file again.', 'message.parts');
end $$;

create or replace function public.get_eval_set(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return private.load_eval_set(p_tenant_id, p_workspace_id);
end $$;
grant execute on function public.get_eval_set to service_role;

create or replace function public.save_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_cases jsonb, p_workspace_id uuid default null,
  p_base_revision integer default null, p_commit text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id, p_workspace_id);
  v_set jsonb := private.load_eval_set(p_tenant_id, p_workspace_id);
begin
  if v_set -> 'cases' = p_cases then
    return v_set;
  elsif p_base_revision <> (v_set ->> 'revision')::integer then
    perform private.refuse('conflict', 'Someone else has changed the test cases. Look at them, then save again.');
  end if;
  insert into public.eval_sets as s (tenant_id, workspace_id, cases, revision, commit_sha)
  values (p_tenant_id, p_workspace_id, p_cases, 1, p_commit)
  on conflict (tenant_id, workspace_id) do update set cases = p_cases, revision = s.revision + 1, commit_sha = p_commit;
  -- Dropping a case is a way past the gate, so it leaves a trace too.
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.cases_changed', format('%s %s%s (%s before)',
    jsonb_array_length(p_cases), case jsonb_array_length(p_cases) when 1 then 'case' else 'cases' end,
    private.name_scope(p_workspace_id), jsonb_array_length(v_set -> 'cases')));
  return private.load_eval_set(p_tenant_id, p_workspace_id);
end $$;
grant execute on function public.save_eval_set to service_role;

-- Without p_cases it runs the saved set.
create or replace function public.begin_eval_run(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_cases jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id, p_workspace_id);
  v_cases jsonb := coalesce(p_cases, private.load_eval_set(p_tenant_id, p_workspace_id) -> 'cases');
  v_run public.eval_runs;
begin
  perform private.require_active(p_tenant_id);
  if v_cases = '[]' then
    perform private.refuse('invalid_request', 'There are no test cases. Add one first.', 'cases');
  elsif (select count(*) from public.eval_runs r where tenant_id = p_tenant_id and private.eval_status(r) = 'running') >= 3 then
    perform private.refuse('conflict', 'Three runs are under way. Wait for one to end, or stop it.');
  end if;
  insert into public.eval_runs (tenant_id, workspace_id, member_id, body, cases, tenant_version, workspace_version)
  values (p_tenant_id, p_workspace_id, v_actor.id, p_body, v_cases, private.live_prompt_number(p_tenant_id, null),
    case when p_workspace_id is null then 0 else private.live_prompt_number(p_tenant_id, p_workspace_id) end)
  returning * into v_run;
  delete from public.eval_runs r where private.eval_status(r) <> 'running' and id in (
    select id from public.eval_runs where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id
    order by created_at desc offset 20);
  return private.describe_run(v_run);
end $$;
grant execute on function public.begin_eval_run to service_role;

-- Without p_id, the actor's own latest run for that prompt, or null.
create or replace function public.get_eval_run(p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_workspace_id uuid default null)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_run public.eval_runs;
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  select * into v_run from public.eval_runs
  where tenant_id = p_tenant_id
    and (id = p_id or (p_id is null and member_id = p_actor_id and workspace_id is not distinct from p_workspace_id))
  order by created_at desc limit 1;
  if not found and p_id is not null then
    perform private.refuse('not_found', 'There is no such run.');
  end if;
  return jsonb_build_object('run', case when v_run.id is not null then private.describe_run(v_run) end);
end $$;
grant execute on function public.get_eval_run to service_role;

-- What stands in the way of this text, such as '2 regressions, 1 error', or null. Refuses a text that has not been run.
create or replace function private.find_blockers(p_tenant_id uuid, p_workspace_id uuid, p_body text) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_run public.eval_runs;
begin
  if private.load_eval_set(p_tenant_id, p_workspace_id) -> 'cases' = '[]' then return null; end if;
  select * into v_run from public.eval_runs r
  where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id
    and status = 'finished' and body = p_body and private.is_current_run(r)
  order by created_at desc limit 1;
  if not found then
    perform private.refuse('eval_required', 'Run the test cases on this text before publishing it.');
  end if;
  return (
    select string_agg(format('%s %s%s', n, verdict, case when n > 1 then 's' end), ', ' order by verdict desc)
    from (select verdict, count(*) as n from private.judge_run(v_run) where verdict in ('regression', 'error') group by 1) counted);
end $$;

create or replace function public.publish_prompt(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_note text default '',
  p_commit text default null, p_is_dirty boolean default false, p_base_number integer default null,
  p_override_reason text default null
) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_prompts(p_tenant_id, p_actor_id, p_workspace_id);
  v_live integer := private.live_prompt_number(p_tenant_id, p_workspace_id);
  v_blockers text;
  v_number integer;
  v_name text;
begin
  if p_base_number <> v_live then
    perform private.refuse('conflict', format('Version %s went live in the meantime. Look at it before you replace it.', v_live));
  end if;
  v_blockers := private.find_blockers(p_tenant_id, p_workspace_id, p_body);
  if v_blockers is not null and coalesce(trim(p_override_reason), '') = '' then
    perform private.refuse('eval_failed', format('The test cases block this text: %s. Fix it, or override with a reason.', v_blockers));
  end if;

  update public.prompt_versions set is_live = false
  where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id and is_live;
  insert into public.prompt_versions (tenant_id, workspace_id, number, body, author, note, commit_sha, is_dirty, is_live)
  select p_tenant_id, p_workspace_id, coalesce(max(number), 0) + 1, p_body, v_actor.email, p_note, p_commit, p_is_dirty, true
  from public.prompt_versions where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id
  returning number into v_number;

  v_name := 'version ' || v_number || private.name_scope(p_workspace_id);
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.published', v_name);
  if v_blockers is not null then
    perform private.audit(p_tenant_id, v_actor.email, 'prompt.overridden', format('%s (%s): %s', v_name, v_blockers, p_override_reason));
  end if;
  return v_number;
end $$;
grant execute on function public.publish_prompt to service_role;

-- The caller's tenant, while the feature is on. Only admins read a suspended one's.
create function private.tenant_with_summaries() returns uuid
language sql stable security definer set search_path = '' as $$
  select t.id from public.tenants t, private.my_member() m
  where t.id = m.tenant_id and t.has_summaries and (t.suspension_reason is null or m.role <> 'member');
$$;
grant execute on function private.tenant_with_summaries to authenticated;

-- A summary that the member may read. One in a workspace that they are not in is as good as missing.
create or replace function private.require_summary(p_member public.members, p_id uuid) returns public.summaries
language plpgsql stable set search_path = '' as $$
declare
  v_summary public.summaries;
begin
  perform private.require_summaries_on(p_member.tenant_id);
  select * into v_summary from public.summaries s
  where s.tenant_id = p_member.tenant_id and s.id = p_id and private.may_use_workspace(p_member, s.workspace_id);
  if not found then
    perform private.refuse('not_found', 'Summary not found');
  end if;
  return v_summary;
end $$;

-- Members do not see each other, so an author is named only to those who could see them anyway.
create or replace function private.describe_summary(s public.summaries, p_reader public.members) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', s.id, 'workspaceId', s.workspace_id, 'title', s.title, 'text', s.text,
    'source', s.source, 'transcript', s.transcript, 'model', model, 'isCutShort', s.is_cut_short, 'version', s.version,
    'modelName', coalesce((select a ->> 'displayName' from public.model_settings, jsonb_array_elements(allowed_models) a
      where tenant_id = s.tenant_id and a ->> 'id' = model), substr(model, strpos(model, '/') + 1)),
    'createdAt', s.created_at, 'updatedAt', s.updated_at,
    'canEdit', p_reader.role <> 'member' or s.member_id is not distinct from p_reader.id,
    'author', (select name from public.members
      where id = s.member_id and ((role <> 'member' and private.site_id() is null) or id = p_reader.id or p_reader.role <> 'member')))
  from (select case when not private.sees_assistant_only(p_reader) then s.model end as model) shown;
$$;

-- p_summary is { title, text, source, transcript?, model?, isCutShort? }. Repeating it with the same id adds nothing.
create or replace function public.insert_summary(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_id uuid, p_summary jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  perform private.require_summaries_on(p_tenant_id);
  perform private.require_workspace(v_actor, p_workspace_id);
  insert into public.summaries (id, tenant_id, workspace_id, member_id, title, text, source, transcript, model, is_cut_short)
  values (p_id, p_tenant_id, p_workspace_id, p_actor_id, p_summary ->> 'title', p_summary ->> 'text', p_summary ->> 'source',
    -- An admin's summary names its model as admins know it, and the workspace's members can read the row.
    p_summary ->> 'transcript', (select p_summary ->> 'model' from public.tenants where id = p_tenant_id and not is_assistant_only),
    coalesce((p_summary ->> 'isCutShort')::boolean, false))
  on conflict (id) do nothing;
  return private.describe_summary(private.require_summary(v_actor, p_id), v_actor);
end $$;
grant execute on function public.insert_summary to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

drop policy "Members see their tenant, and only admins a suspended one" on public.tenants;
create policy "Members see their tenant, and only admins a suspended one" on public.tenants for select to authenticated
  using (id = (select private.my_tenant_id()) and (select private.my_site_id()) is null
    and (suspension_reason is null or id = (select private.tenant_i_manage())));
drop policy "Members read their workspaces' summaries, while the feature is on" on public.summaries;
create policy "Members read their workspaces' summaries, while the feature is on" on public.summaries
  for select to authenticated
  using (tenant_id = (select private.tenant_with_summaries())
    and workspace_id in (select id from public.workspaces));
drop policy "Members see their workspaces, and admins all of the tenant's" on public.workspaces;
create policy "Members see their workspaces, and admins all of the tenant's" on public.workspaces
  for select to authenticated
  using (tenant_id = (select private.tenant_i_manage())
    or (id = (select private.my_site_id()) and tenant_id = (select private.my_tenant_id()))
    or id in (select workspace_id from public.workspace_members where member_id = (select private.my_id())));
drop policy "Members see themselves and their admins, and admins everyone" on public.members;
create policy "Members see themselves and their admins, and admins everyone" on public.members
  for select to authenticated
  using (tenant_id = (select private.my_tenant_id())
    and ((role <> 'member' and (select private.my_site_id()) is null)
      or id = (select private.my_id()) or tenant_id = (select private.tenant_i_manage())));
drop policy "Members see their own places, and admins everyone's" on public.workspace_members;
create policy "Members see their own places, and admins everyone's" on public.workspace_members
  for select to authenticated
  using (tenant_id = (select private.tenant_i_manage())
    or (member_id = (select private.my_id()) and workspace_id = coalesce((select private.my_site_id()), workspace_id)));
drop policy "Only its member reads a conversation" on public.conversations;
create policy "Only its member reads a conversation" on public.conversations for select to authenticated
  using (member_id = (select private.my_id()) and workspace_id = coalesce((select private.my_site_id()), workspace_id));
drop policy "Only its member reads a message" on public.messages;
create policy "Only its member reads a message" on public.messages for select to authenticated
  using (member_id = (select private.my_id())
    and ((select private.my_site_id()) is null or conversation_id in (select id from public.conversations)));

create trigger claim_slug before insert or update of slug on public.tenants
  for each row when (new.slug is not null) execute function private.claim_slug();
create trigger claim_slug before insert or update of slug on public.workspaces
  for each row when (new.slug is not null) execute function private.claim_slug();
create trigger note_departure before delete on public.members for each row execute function private.note_departure();
create trigger resume_spending after insert on public.members for each row execute function private.resume_spending();
create trigger follow_seat_change after insert or delete on public.workspace_members
  for each row execute function private.follow_seat_change();

select private.count_seats(tenant_id, workspace_id) from public.workspace_members group by tenant_id, workspace_id;
-- Workspaces that were deleted before now left their usage behind, but not their names.
insert into public.former_workspaces (id, tenant_id, name)
select distinct subject_id, tenant_id, 'Deleted workspace' from public.usage_months
where scope = 'workspace' and subject_id not in (select id from public.workspaces);
