-- Tenants, their workspaces and members, and the checks of who is who.

create table public.plans (
  id text primary key,
  name text not null,
  monthly_price_usd numeric not null default 0 check (monthly_price_usd >= 0),
  -- For a million tokens on the operator's keys beyond the allowance.
  overage_price_usd numeric not null default 0 check (overage_price_usd >= 0),
  -- Tokens a month that may be spent on the operator's keys; null is no limit.
  platform_token_allowance bigint check (platform_token_allowance >= 0),
  -- Whether the operator's keys go on working past the allowance.
  allows_overage boolean not null default false,
  -- Tokens a month on any key, the agency's own included; null is no limit.
  total_token_cap bigint check (total_token_cap >= 0),
  -- Null is no limit.
  seats integer check (seats >= 1),
  features text[] not null default '{custom_domains,api,summaries}',
  -- Whether agencies that are on another plan are told of this one.
  is_listed boolean not null default true,
  stripe_price_id text unique,
  -- A metered price. A plan that allows overage without one is billed by hand.
  stripe_overage_price_id text,
  position integer not null default 0
);
insert into public.plans (id, name, platform_token_allowance, is_listed, position)
values ('free', 'Free', 0, true, 1), ('pro', 'Pro', 1000000, true, 2), ('unlimited', 'Unlimited', null, false, 3);

create table public.tenants (
  id uuid primary key default gen_random_uuid(),
  -- The operator's own tenant has no slug: it is served on the root domain.
  slug text unique check (slug ~ '^[a-z0-9]([a-z0-9-]{0,38}[a-z0-9])?$'),
  is_root boolean not null generated always as (slug is null) stored,
  plan_id text not null default 'free' references public.plans,
  name text not null check (length(name) between 1 and 60),
  primary_color text not null default '#4f46e5' check (primary_color ~ '^#[0-9a-f]{6}$'),
  assistant_name text not null default '',
  welcome_text text not null default '',
  starter_prompts text[] not null default '{}',
  support_email text not null default '',
  support_url text not null default '',
  terms_url text not null default '',
  privacy_url text not null default '',
  allow_personal_keys boolean not null default true,
  -- Whether an admin has switched on summaries and claims.
  has_summaries boolean not null default false,
  -- The verified custom domain that links are built on, if there is one.
  primary_hostname text,
  -- Not null while the operator has suspended the tenant.
  suspension_reason text check (suspension_reason is null or slug is not null),
  -- Not null from when an owner erases the tenant until the last of its rows has gone.
  erasure_started_at timestamptz check (erasure_started_at is null or slug is not null),
  created_at timestamptz not null default now()
);
create unique index tenants_have_one_root on public.tenants (is_root) where is_root;

create table public.workspaces (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  name text not null check (length(name) between 1 and 60),
  is_default boolean not null default false,
  created_at timestamptz not null default now(),
  -- Other tables refer to (tenant_id, id), so that no row can point into another tenant.
  unique (tenant_id, id)
);
create unique index workspaces_have_one_default on public.workspaces (tenant_id) where is_default;

create table public.members (
  id uuid primary key references auth.users on delete cascade,
  tenant_id uuid not null references public.tenants on delete cascade,
  email text not null check (email = lower(email)),
  name text not null,
  role text not null check (role in ('owner', 'admin', 'member')),
  -- Where the member's next conversation goes.
  workspace_id uuid not null,
  created_at timestamptz not null default now(),
  unique (tenant_id, email),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id)
);

create table public.workspace_members (
  tenant_id uuid not null,
  workspace_id uuid not null,
  member_id uuid not null,
  primary key (member_id, workspace_id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.workspace_members (tenant_id, workspace_id);

create table public.audit_events (
  id bigint generated always as identity primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  -- A copy of the address, so that the entry outlives the account.
  actor text not null,
  action text not null,
  subject text not null,
  created_at timestamptz not null default now()
);
create index on public.audit_events (tenant_id, id desc);

create function private.audit(p_tenant_id uuid, p_actor text, p_action text, p_subject text) returns void
language sql set search_path = '' as $$
  insert into public.audit_events (tenant_id, actor, action, subject) values (p_tenant_id, p_actor, p_action, p_subject);
$$;

-- Who the caller of the Data API is. A token whose session has ended is nobody.

create function private.my_member() returns public.members
language sql stable security definer set search_path = '' as $$
  select m.* from public.members m
  where m.id = (select auth.uid())
    and exists (select from auth.sessions s where s.id = (select auth.jwt() ->> 'session_id')::uuid);
$$;
grant execute on function private.my_member to authenticated;

create function private.my_id() returns uuid
language sql stable set search_path = '' as $$ select id from private.my_member(); $$;
grant execute on function private.my_id to authenticated;

create function private.my_tenant_id() returns uuid
language sql stable set search_path = '' as $$ select tenant_id from private.my_member(); $$;
grant execute on function private.my_tenant_id to authenticated;

create function private.tenant_i_manage() returns uuid
language sql stable set search_path = '' as $$ select tenant_id from private.my_member() where role <> 'member'; $$;
grant execute on function private.tenant_i_manage to authenticated;

alter table public.plans enable row level security;
alter table public.tenants enable row level security;
alter table public.workspaces enable row level security;
alter table public.members enable row level security;
alter table public.workspace_members enable row level security;
alter table public.audit_events enable row level security;
grant select on public.tenants, public.workspaces, public.members, public.workspace_members, public.audit_events
  to authenticated;
grant select on public.plans, public.tenants, public.members to service_role;

-- The reason for a suspension is for admins alone, and no rule rests on a column grant.
create policy "Members see their tenant, and only admins a suspended one" on public.tenants for select to authenticated
  using (id = (select private.my_tenant_id()) and (suspension_reason is null or id = (select private.tenant_i_manage())));
create policy "Members see their workspaces, and admins all of the tenant's" on public.workspaces
  for select to authenticated
  using (tenant_id = (select private.tenant_i_manage())
    or id in (select workspace_id from public.workspace_members where member_id = (select private.my_id())));
-- The members of one agency can be its rival clients, so they do not see each other.
create policy "Members see themselves and their admins, and admins everyone" on public.members
  for select to authenticated
  using (tenant_id = (select private.my_tenant_id())
    and (role <> 'member' or id = (select private.my_id()) or tenant_id = (select private.tenant_i_manage())));
create policy "Members see their own places, and admins everyone's" on public.workspace_members
  for select to authenticated
  using (member_id = (select private.my_id()) or tenant_id = (select private.tenant_i_manage()));
create policy "Admins read the audit log" on public.audit_events for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));

-- Anyone with an address at one of these domains may make an account. The list can name the agency's clients, so it is
-- kept out of the tenant's row, which every member reads.
create table public.signup_settings (
  tenant_id uuid primary key references public.tenants on delete cascade,
  domains text[] not null
);
alter table public.signup_settings enable row level security;
grant select on public.signup_settings to authenticated;
create policy "Only admins read the sign-up domains" on public.signup_settings for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));

-- Who the actor of a server call is.

create function private.require_member(p_tenant_id uuid, p_member_id uuid, p_role text default 'member')
returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  elsif (p_role = 'admin' and v_member.role = 'member') or (p_role = 'owner' and v_member.role <> 'owner') then
    perform private.refuse('forbidden', format('Only an %s can do this.', p_role));
  end if;
  return v_member;
end $$;

create function private.require_session(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from auth.sessions where id = p_session_id and user_id = p_member_id) then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
  return private.require_member(p_tenant_id, p_member_id);
end $$;

-- Whatever spends money asks here, since a server's host cache can be seconds behind.
create function private.require_active(p_tenant_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.tenants
    where id = p_tenant_id and suspension_reason is null and erasure_started_at is null) then
    perform private.refuse('tenant_suspended', 'This site is suspended.');
  end if;
end $$;

-- A tenant goes past its allowance only if someone will bill for it: the operator by hand, or a live subscription.
create function private.has_overage(p_tenant_id uuid, p_plan public.plans) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if not p_plan.allows_overage then return false; end if;
  return p_plan.stripe_overage_price_id is null
    or exists (select from public.billing_accounts where tenant_id = p_tenant_id and metered_price_id is not null);
end $$;

create function private.require_operator(p_actor_id uuid) returns public.members
language sql stable set search_path = '' as $$
  select private.require_member((select id from public.tenants where is_root), p_actor_id, 'admin');
$$;

create function public.get_signed_in_member(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', id, 'email', email, 'name', name, 'role', role, 'workspaceId', workspace_id)
  from private.require_session(p_tenant_id, p_member_id, p_session_id);
$$;
grant execute on function public.get_signed_in_member to service_role;

create function private.add_default_workspace() returns trigger
language plpgsql set search_path = '' as $$
begin
  insert into public.workspaces (tenant_id, name, is_default) values (new.id, 'General', true);
  return new;
end $$;
create trigger add_default_workspace after insert on public.tenants
  for each row execute function private.add_default_workspace();

insert into public.tenants (name, plan_id) values ('Livery', 'unlimited');
