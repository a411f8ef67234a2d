-- Tenants, their workspaces and their members. Who may read these tables is in the next file.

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
  -- The language of those who have chosen none. If it is empty, their browser decides.
  language text not null default '' check (language ~ '^([a-z]{2})?$'),
  allow_personal_keys boolean not null default true,
  -- Whether those who are no admins know only the assistant's name, and no vendor, model or count of tokens.
  is_assistant_only boolean not null default false,
  -- Whether those who are no admins may call /v1.
  allow_member_tokens boolean not null default true,
  -- The longest that any API token lasts, old ones included. Null is no limit.
  max_token_days integer check (max_token_days between 1 and 3650),
  -- Who must have a second factor. The second column is the operator's, and holds for every agency.
  second_factor_for text not null default 'nobody' check (second_factor_for in ('nobody', 'admins', 'everyone')),
  agencies_second_factor_for text not null default 'nobody' check (agencies_second_factor_for in ('nobody', 'admins', 'everyone')),
  -- Whether an admin has switched on summaries and claims.
  has_summaries boolean not null default false,
  -- The verified custom domain that links are built on, if there is one.
  primary_hostname text,
  -- Not null while the operator has suspended the tenant.
  suspension_reason text check (suspension_reason is null or slug is not null),
  -- Not null from when an owner erases the tenant until the last of its rows has gone.
  erasure_started_at timestamptz check (erasure_started_at is null or slug is not null),
  -- A chat with no new message for this many days is deleted. Null keeps chats for good.
  retention_days integer check (retention_days between 1 and 3650),
  created_at timestamptz not null default now()
);
create unique index tenants_have_one_root on public.tenants (is_root) where is_root;
create index on public.tenants (plan_id);
insert into private.exports (audience, table_name) values ('tenant', 'tenants');

create table public.workspaces (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  name text not null check (length(name) between 1 and 60),
  is_default boolean not null default false,
  -- Gives the workspace a site of its own. Tenants and workspaces take their slugs from one pool.
  slug text unique check (slug ~ '^[a-z0-9]([a-z0-9-]{0,38}[a-z0-9])?$'),
  -- The fields in which its brand differs from the tenant's, named as in private.describe_brand.
  brand jsonb not null default '{}',
  -- Whether the tenant's logo and icon stand in while it has no image of its own.
  shows_agency_images boolean not null default true,
  -- The verified custom domain that its site's links are built on, if there is one.
  primary_hostname text,
  -- How long its widgets' visitors are kept after they were last active.
  visitor_retention_days integer not null default 365 check (visitor_retention_days between 1 and 3650),
  created_at timestamptz not null default now(),
  -- Other tables refer to (tenant_id, id), so that no row can point into another tenant.
  unique (tenant_id, id)
);
create unique index workspaces_have_one_default on public.workspaces (tenant_id) where is_default;
insert into private.exports (audience, table_name) values ('tenant', 'workspaces');

create table public.members (
  id uuid primary key references auth.users on delete cascade,
  tenant_id uuid not null references public.tenants on delete cascade,
  email text not null check (email = lower(email)),
  name text not null,
  role text not null check (role in ('owner', 'admin', 'member')),
  -- Where the member's next conversation goes. For someone who is in no workspace it is the default one, which keeps
  -- their old chats and gives them nothing else.
  workspace_id uuid not null,
  -- The language that they chose, and the one that they last signed in with. Mail has only these to go by.
  language text check (language ~ '^[a-z]{2}$'),
  last_language text check (last_language ~ '^[a-z]{2}$'),
  -- False for someone who came by single sign-on, whose password in Auth is one that nobody knows.
  has_password boolean not null default true,
  created_at timestamptz not null default now(),
  unique (tenant_id, email),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id)
);
create index members_owners_by_email on public.members (email) where role = 'owner';
create index on public.members (tenant_id, workspace_id);
insert into private.exports (audience, table_name, condition, hidden_columns) values
  ('member', 'members', 'id = $2', '{has_password}'),
  ('tenant', 'members', 'true', '{has_password}');

create table public.workspace_members (
  tenant_id uuid not null,
  workspace_id uuid not null,
  member_id uuid not null,
  -- A manager's role is 'member', so that no check for admins can let one through.
  is_manager boolean not null default false,
  primary key (member_id, workspace_id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.workspace_members (tenant_id, workspace_id);
create unique index members_manage_one_workspace on public.workspace_members (member_id) where is_manager;
create index on public.workspace_members (tenant_id, member_id);
insert into private.exports (audience, table_name, condition) values
  ('member', 'workspace_members', 'member_id = $2'),
  ('tenant', 'workspace_members', 'true');

create function private.add_default_workspace() returns trigger
language plpgsql set search_path = '' as $$
begin
  insert into public.workspaces (tenant_id, name, is_default) values (new.id, 'General', true);
  return new;
end $$;
create trigger add_default_workspace after insert on public.tenants
  for each row execute function private.add_default_workspace();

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
create trigger claim_slug before insert or update of slug on public.tenants
  for each row when (new.slug is not null) execute function private.claim_slug();
create trigger claim_slug before insert or update of slug on public.workspaces
  for each row when (new.slug is not null) execute function private.claim_slug();

insert into public.tenants (name, plan_id) values ('Livery', 'unlimited');
