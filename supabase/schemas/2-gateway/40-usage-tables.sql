-- The ledger of model calls, and its running totals.

create table public.usage_events (
  -- Chosen by the server, so that recording a call twice counts it once.
  id uuid primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  -- These are not foreign keys: what was spent stays on record after its workspace, member or key is gone.
  workspace_id uuid,
  member_id uuid,
  key_id uuid,
  -- The assistant that the call was made for, and the widget whose visitor asked.
  assistant_id uuid,
  widget_id uuid,
  key_scope text not null check (key_scope in ('member', 'workspace', 'tenant', 'platform', 'environment')),
  model text not null,
  purpose text not null,
  -- Cached tokens are part of the input, and reasoning tokens part of the output.
  input_tokens integer not null,
  cached_tokens integer not null,
  cache_write_tokens integer not null,
  output_tokens integer not null,
  reasoning_tokens integer not null,
  audio_seconds integer not null default 0,
  is_estimate boolean not null,
  -- Null when the model's price is not known.
  cost_usd numeric check (cost_usd >= 0),
  -- What the call would have cost without the provider's cache, less what it did. A write to the cache makes it negative.
  cache_saving_usd numeric not null default 0,
  latency_ms integer not null,
  -- 'ok', 'stopped', 'lost' with its server, or the kind of failure.
  outcome text not null,
  created_at timestamptz not null default now()
);
create index on public.usage_events (tenant_id, created_at desc);
create index on public.usage_events (member_id, created_at) where member_id is not null;
alter table public.usage_events enable row level security;
grant select on public.usage_events to authenticated;
-- An event names the real model, which a display name may be hiding from the member.
create policy "Only admins read usage events" on public.usage_events for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
-- A display name may be hiding the model from the member, so their export leaves it out.
insert into private.exports (audience, table_name, condition, hidden_columns, order_columns) values
  ('member', 'usage_events', 'member_id = $2', '{model,key_id}', '{created_at,id}'),
  ('tenant', 'usage_events', 'true', '{}', '{created_at,id}');

-- Running totals, so that no check or screen scans the events. Months and days are in UTC.
create table public.usage_months (
  tenant_id uuid not null references public.tenants on delete cascade,
  month date not null,
  scope text not null check (scope in ('tenant', 'workspace', 'member')),
  -- The id of that tenant, workspace or member.
  subject_id uuid not null,
  -- Whose key paid: the agency's or a member's, or the operator's.
  payer text not null check (payer in ('own', 'operator')),
  calls bigint not null,
  failed_calls bigint not null,
  -- The calls that cost_usd leaves out.
  unpriced_calls bigint not null,
  input_tokens bigint not null,
  cached_tokens bigint not null,
  output_tokens bigint not null,
  reasoning_tokens bigint not null,
  tokens bigint not null generated always as (input_tokens + output_tokens) stored,
  cost_usd numeric not null,
  primary key (tenant_id, month, scope, subject_id, payer)
);
create index on public.usage_months (subject_id) where scope = 'member';
alter table public.usage_months enable row level security;
grant select on public.usage_months to authenticated;
create policy "Only admins read monthly totals" on public.usage_months for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'usage_months');

create table public.usage_days (
  tenant_id uuid not null references public.tenants on delete cascade,
  dimension text not null
    check (dimension in ('total', 'model', 'workspace', 'member', 'key', 'purpose', 'workspace_model', 'workspace_assistant', 'widget')),
  day date not null,
  -- A model, a purpose or an id; '<workspace id>/<model>' for a statement's lines, and '/<model>' for calls on none. Empty
  -- for the total, and for calls with no workspace, member or stored key, so that every dimension adds up to the total.
  -- On a statement, 'Search by meaning' stands for whichever model did that. '<workspace id>/<assistant id>' and a widget's
  -- id are the two exceptions: calls with neither have no row.
  subject text not null,
  -- Whose key paid: the agency's or a member's, or the operator's.
  payer text not null check (payer in ('own', 'operator')),
  calls bigint not null,
  failed_calls bigint not null,
  -- The calls that cost_usd leaves out.
  unpriced_calls bigint not null,
  input_tokens bigint not null,
  cached_tokens bigint not null,
  output_tokens bigint not null,
  reasoning_tokens bigint not null,
  tokens bigint not null generated always as (input_tokens + output_tokens) stored,
  cost_usd numeric not null,
  estimated_calls bigint not null,
  cache_saving_usd numeric not null default 0,
  primary key (tenant_id, dimension, day, subject, payer)
);
create index on public.usage_days (subject) where dimension = 'member';
alter table public.usage_days enable row level security;
grant select on public.usage_days to authenticated;
create policy "Only admins read daily totals" on public.usage_days for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'usage_days');
