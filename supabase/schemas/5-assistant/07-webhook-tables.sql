-- Webhooks: addresses that hear of a tenant's leads, hand-offs and spent budgets.

create table public.webhooks (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- The one client that it hears of. Null for every client. It never changes.
  workspace_id uuid,
  name text not null check (length(name) between 1 and 60),
  url text not null,
  events text[] not null,
  -- Its deliveries wait meanwhile.
  is_paused boolean not null default false,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.webhooks (tenant_id, workspace_id);
alter table public.webhooks enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'webhooks');
create trigger webhooks_never_move before update of workspace_id on public.webhooks
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();

-- A webhook has one secret, and for a day after a rotation also the one before.
create table public.webhook_secrets (
  sealed_id uuid primary key,
  tenant_id uuid not null,
  webhook_id uuid not null,
  -- Null for the newest.
  expires_at timestamptz,
  foreign key (tenant_id, webhook_id) references public.webhooks (tenant_id, id) on delete cascade,
  foreign key (tenant_id, sealed_id) references public.sealed_secrets (tenant_id, id) on delete cascade
);
create index on public.webhook_secrets (tenant_id, webhook_id);
create index on public.webhook_secrets (tenant_id, sealed_id);
create index on public.webhook_secrets (expires_at) where expires_at is not null;
alter table public.webhook_secrets enable row level security;
insert into private.export_omissions values ('webhook_secrets', 'What webhooks are signed with. A secret is never shown again.');
create trigger delete_unused_secret after delete on public.webhook_secrets
  for each row execute function private.delete_unused_secret();

-- One event for one webhook. The row is both the outbox and the log, so no crash can fall between the two.
create table public.webhook_deliveries (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  webhook_id uuid not null,
  -- Whom it is about. It is erased with them.
  visitor_id uuid,
  type text not null,
  data jsonb not null,
  is_test boolean not null default false,
  -- When it is next sent. Null once it has arrived or been given up, and for a test, which is sent only on request.
  due_at timestamptz,
  -- Some process has claimed it. The claim lapses at due_at, in case that process has died.
  is_claimed boolean not null default false,
  -- How many scheduled attempts have failed. Those that an admin asks for use up no retry.
  failures integer not null default 0,
  attempts integer not null default 0,
  -- The last attempt. It succeeded if it has no problem.
  attempted_at timestamptz,
  response_status integer,
  duration_ms integer,
  problem text,
  created_at timestamptz not null default clock_timestamp(),
  foreign key (tenant_id, webhook_id) references public.webhooks (tenant_id, id) on delete cascade,
  foreign key (tenant_id, visitor_id) references public.visitors (tenant_id, id) on delete cascade
);
create index on public.webhook_deliveries (tenant_id, webhook_id, created_at desc, id desc);
create index on public.webhook_deliveries (tenant_id, visitor_id);
create index on public.webhook_deliveries (tenant_id, webhook_id, due_at) where due_at is not null;
create index on public.webhook_deliveries (tenant_id, webhook_id) where is_claimed;
create index on public.webhook_deliveries (created_at);
alter table public.webhook_deliveries enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'webhook_deliveries');
