-- Widgets, their visitors, the inbox, leads, insights and webhooks.

alter table public.tools add unique (tenant_id, id);

alter table public.messages add column author_id uuid, add column author_name text;
create index on public.messages (author_id) where author_id is not null;

alter table public.usage_events add column assistant_id uuid, add column widget_id uuid;
alter table public.usage_reservations add column widget_id uuid;
alter table public.usage_days drop constraint usage_days_dimension_check, add constraint usage_days_dimension_check
  check (dimension in ('total', 'model', 'workspace', 'member', 'key', 'purpose', 'workspace_model', 'workspace_assistant', 'widget'));

alter table public.workspaces
  add column visitor_retention_days integer not null default 365 check (visitor_retention_days between 1 and 3650);

-- Only a new deployment gets the template's words on visitors. Elsewhere somebody may have accepted it as it stands.
update public.legal_documents set body = replace(replace(body,
  $old$We process these to provide the service, for as long as your account exists.$old$,
  $new$We process these to provide the service, for as long as your account exists.

If you put a chat on a website, we also process what its visitors write, the page that they write from, and the name, email address, phone number or customer id that they or the website give. We use their network address to limit abuse. A visitor is erased once they have been inactive for the period that you set, which is one year unless you change it.$new$),
  $old$Your members can export and delete their own data in Settings.$old$,
  $new$Your members can export and delete their own data in Settings. There you can also find, export and erase the data of a visitor.$new$)
where kind = 'dpa' and version = 1 and not exists (select from public.members);

create table public.widgets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid not null,
  assistant_id uuid,
  name text not null check (length(name) between 1 and 60),
  origins text[] not null default '{}',
  is_paused boolean not null default false,
  budget_unit text not null default 'tokens' check (budget_unit in ('tokens', 'usd')),
  budget_amount numeric not null default 500000 check (budget_amount >= 0),
  side text not null default 'right' check (side in ('left', 'right')),
  launcher_label text not null default '',
  greeting text not null default '',
  lead_form text not null default 'during' check (lead_form in ('off', 'before', 'during')),
  asks_phone boolean not null default false,
  consent_text text not null default '',
  offers_person boolean not null default true,
  requires_identity boolean not null default false,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete set null (assistant_id)
);
create index on public.widgets (tenant_id, workspace_id);
create index on public.widgets (tenant_id, assistant_id);
alter table public.widgets enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'widgets');

create table public.widget_tools (
  tenant_id uuid not null,
  widget_id uuid not null,
  tool_id uuid not null,
  primary key (tenant_id, widget_id, tool_id),
  foreign key (tenant_id, widget_id) references public.widgets (tenant_id, id) on delete cascade,
  foreign key (tenant_id, tool_id) references public.tools (tenant_id, id) on delete cascade
);
create index on public.widget_tools (tenant_id, tool_id);
alter table public.widget_tools enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'widget_tools');

create table public.widget_secrets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  widget_id uuid not null,
  sealed_id uuid not null,
  last_four text not null,
  created_at timestamptz not null default clock_timestamp(),
  unique (tenant_id, id),
  foreign key (tenant_id, widget_id) references public.widgets (tenant_id, id) on delete cascade,
  foreign key (tenant_id, sealed_id) references public.sealed_secrets (tenant_id, id) on delete cascade
);
create index on public.widget_secrets (tenant_id, widget_id);
create index on public.widget_secrets (tenant_id, sealed_id);
alter table public.widget_secrets enable row level security;
insert into private.export_omissions values ('widget_secrets', 'What signs a customer''s identity. A secret is never shown again.');

create table public.visitors (
  id uuid primary key,
  tenant_id uuid not null,
  workspace_id uuid not null,
  widget_id uuid not null,
  external_id text,
  name text not null default '',
  email text check (email = lower(email)),
  is_email_verified boolean not null default false,
  created_at timestamptz not null default now(),
  active_at timestamptz not null default now(),
  unique (tenant_id, id),
  unique (widget_id, external_id),
  foreign key (id, tenant_id) references private.data_owners (id, tenant_id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id)
);
create index on public.visitors (id, tenant_id);
create index on public.visitors (tenant_id, workspace_id, active_at);
create index on public.visitors (tenant_id, email) where email is not null;
alter table public.visitors enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'visitors');

create table public.visitor_sessions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  visitor_id uuid not null,
  token_hash text not null unique,
  vouched_by uuid,
  expires_at timestamptz not null,
  foreign key (tenant_id, visitor_id) references public.visitors (tenant_id, id) on delete cascade,
  foreign key (tenant_id, vouched_by) references public.widget_secrets (tenant_id, id) on delete cascade
);
create index on public.visitor_sessions (tenant_id, vouched_by);
create index on public.visitor_sessions (tenant_id, visitor_id);
alter table public.visitor_sessions enable row level security;
insert into private.export_omissions values ('visitor_sessions', 'Hashes of the tokens that visitors hold.');

create table public.webhooks (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  name text not null check (length(name) between 1 and 60),
  url text not null,
  events text[] not null,
  is_paused boolean not null default false,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.webhooks (tenant_id, workspace_id);
alter table public.webhooks enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'webhooks');

create table public.webhook_secrets (
  sealed_id uuid primary key,
  tenant_id uuid not null,
  webhook_id uuid not null,
  expires_at timestamptz,
  foreign key (tenant_id, webhook_id) references public.webhooks (tenant_id, id) on delete cascade,
  foreign key (tenant_id, sealed_id) references public.sealed_secrets (tenant_id, id) on delete cascade
);
create index on public.webhook_secrets (tenant_id, webhook_id);
create index on public.webhook_secrets (tenant_id, sealed_id);
create index on public.webhook_secrets (expires_at) where expires_at is not null;
alter table public.webhook_secrets enable row level security;
insert into private.export_omissions values ('webhook_secrets', 'What webhooks are signed with. A secret is never shown again.');

create table public.webhook_deliveries (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  webhook_id uuid not null,
  visitor_id uuid,
  type text not null,
  data jsonb not null,
  is_test boolean not null default false,
  due_at timestamptz,
  is_claimed boolean not null default false,
  failures integer not null default 0,
  attempts integer not null default 0,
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

create table public.visitor_chats (
  conversation_id uuid primary key,
  tenant_id uuid not null,
  workspace_id uuid not null,
  visitor_id uuid not null,
  widget_id uuid not null,
  page_url text,
  handler text not null default 'assistant' check (handler in ('assistant', 'waiting', 'staff')),
  staff_id uuid,
  handed_off_at timestamptz,
  is_taken_over boolean not null default false,
  waiting_since timestamptz,
  is_announced boolean not null default false,
  seen_at timestamptz,
  version integer not null default 0,
  updated_at timestamptz not null default now(),
  unique (tenant_id, conversation_id),
  foreign key (visitor_id, conversation_id) references public.conversations (member_id, id) on delete cascade,
  foreign key (tenant_id, staff_id) references public.members (tenant_id, id) on delete set null (staff_id)
);
create index on public.visitor_chats (visitor_id, conversation_id);
create index on public.visitor_chats (tenant_id, staff_id);
create index on public.visitor_chats (tenant_id, workspace_id, updated_at desc, conversation_id desc);
create index on public.visitor_chats (tenant_id, updated_at desc, conversation_id desc);
create index visitor_chats_open on public.visitor_chats (tenant_id, workspace_id) where handler <> 'assistant' or waiting_since is not null;
create index on public.visitor_chats (waiting_since) where waiting_since is not null and not is_announced;
alter table public.visitor_chats enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'visitor_chats');

create table public.leads (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  visitor_id uuid not null,
  widget_id uuid not null,
  assistant_id uuid,
  source text not null check (source in ('form', 'handoff')),
  name text not null default '',
  email text not null check (email = lower(email)),
  phone text not null default '',
  consent_text text,
  page_url text,
  created_at timestamptz not null default clock_timestamp(),
  unique (tenant_id, visitor_id),
  foreign key (tenant_id, visitor_id) references public.visitors (tenant_id, id) on delete cascade
);
create index on public.leads (tenant_id, workspace_id, created_at desc, id desc);
create index on public.leads (tenant_id, created_at desc, id desc);
alter table public.leads enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'leads');

create table public.inbox_notices (
  tenant_id uuid not null,
  member_id uuid not null,
  workspace_id uuid not null,
  chat_count integer not null default 1,
  conversation_id uuid not null,
  noticed_at timestamptz not null default now(),
  mail_due_at timestamptz default now(),
  rested_at timestamptz not null default now(),
  primary key (tenant_id, member_id, workspace_id),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.inbox_notices (tenant_id, workspace_id);
create index on public.inbox_notices (mail_due_at) where mail_due_at is not null;
alter table public.inbox_notices enable row level security;
insert into private.export_omissions values ('inbox_notices', 'Which members are due a mail about waiting chats.');

create table public.unseen_replies (
  tenant_id uuid not null,
  conversation_id uuid not null,
  version integer not null,
  message_id text not null,
  email text not null,
  created_at timestamptz not null default now(),
  mail_due_at timestamptz not null,
  primary key (tenant_id, conversation_id, version),
  foreign key (tenant_id, conversation_id) references public.visitor_chats (tenant_id, conversation_id) on delete cascade
);
create index on public.unseen_replies (mail_due_at);
alter table public.unseen_replies enable row level security;
insert into private.export_omissions values ('unseen_replies', 'Which replies are due to be mailed. The replies are in messages.');

create table public.mail_recipients (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  address_hash text not null,
  mailed_on date not null,
  mail_count integer not null default 1,
  has_opted_out boolean not null default false,
  unique (tenant_id, workspace_id, address_hash),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.mail_recipients (tenant_id, workspace_id, mailed_on);
create index on public.mail_recipients (mailed_on) where not has_opted_out;
alter table public.mail_recipients enable row level security;
insert into private.export_omissions values ('mail_recipients', 'Hashes of addresses, with counts of mail and opt-outs.');

create table public.resume_links (
  token_hash text primary key,
  tenant_id uuid not null,
  conversation_id uuid not null,
  email text not null,
  expires_at timestamptz not null default now() + interval '7 days',
  foreign key (tenant_id, conversation_id) references public.visitor_chats (tenant_id, conversation_id) on delete cascade
);
create index on public.resume_links (tenant_id, conversation_id);
create index on public.resume_links (expires_at);
alter table public.resume_links enable row level security;
insert into private.export_omissions values ('resume_links', 'Hashes of the links that visitors were mailed.');
insert into private.exports (audience, table_name, condition, hidden_columns, order_columns) values
  ('tenant', 'conversations', 'id in (select conversation_id from public.visitor_chats where tenant_id = $1)', '{}', null),
  ('tenant', 'messages', 'conversation_id in (select conversation_id from public.visitor_chats where tenant_id = $1)',
    '{search_text,is_search_stale,revision,approval_ids}', '{conversation_id,created_at,id}');
create index on public.visitors (tenant_id, external_id) where external_id is not null;
create index on public.leads (tenant_id, email);

create table public.insight_days (
  tenant_id uuid not null references public.tenants on delete cascade,
  day date not null,
  workspace_id uuid not null,
  assistant_id uuid not null,
  measure text not null check (measure in ('visitor_chats', 'member_chats', 'leads', 'handoffs', 'up', 'down')),
  total integer not null,
  primary key (tenant_id, day, workspace_id, assistant_id, measure)
);
alter table public.insight_days enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'insight_days');

create table public.unanswered_questions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  assistant_id uuid,
  conversation_id uuid not null,
  message_id text not null,
  member_id uuid,
  topic text not null,
  status text not null default 'open' check (status in ('open', 'answered', 'dismissed')),
  question text,
  reply text,
  reply_id text,
  causes text[] not null check (causes <@ '{uncited,thumbs_down,handoff}'),
  reason text not null default '',
  created_at timestamptz not null default clock_timestamp(),
  unique (conversation_id, message_id),
  foreign key (conversation_id, message_id) references public.messages on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.unanswered_questions (tenant_id, workspace_id, topic);
create index on public.unanswered_questions (tenant_id, status, created_at desc);
alter table public.unanswered_questions enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns) values
  ('tenant', 'unanswered_questions', 'true', '{member_id,conversation_id,message_id,reply_id}'),
  ('member', 'unanswered_questions', 'member_id = $2', '{topic,status}');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function public.list_offered_tools(uuid, uuid);
drop function public.search_keywords(uuid, jsonb, jsonb, integer);
drop function public.list_assistants(uuid, uuid, integer, jsonb, text, uuid);

-- In the chat, a widget's visitor stands in as a plain member of one workspace, with no address: see private.require_chatter.
create function private.is_visitor(p_member public.members) returns boolean
language plpgsql immutable set search_path = '' as $$
begin
  return p_member.id is not null and p_member.email is null;
end $$;

-- For an actor that require_member or require_chatter gave, who therefore has a place on the site.
create or replace function private.may_use_workspace(p_member public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if private.site_id() is not null then
    return private.is_on_site(p_workspace_id);
  elsif private.is_visitor(p_member) then
    return p_member.workspace_id is not distinct from p_workspace_id;
  end if;
  return private.has_place(p_member, p_workspace_id);
end $$;

create or replace function private.add_data_owner() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.data_owners (id, tenant_id) values (new.id, new.tenant_id);
  return new;
end $$;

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
    cross join lateral (select private.is_visitor(p_member) or p.total_token_cap is not null or exists (
      select from public.budgets b
      where b.tenant_id = t.id and b.subject_id in (t.id, p_workspace_id, p_member.id)) or (p_member.role = 'member' and exists (
      select from public.default_budgets d
      where d.tenant_id = t.id and d.subject_id in (t.id, p_workspace_id))) as on_any_key) l
    where t.id = p_member.tenant_id);
end $$;

-- Adds events to the totals or, with a sign of -1, takes them out. Rows are locked in one order, so that two settlements
-- cannot deadlock.
create or replace function private.add_to_totals(p_events public.usage_events[], p_sign integer) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.usage_months as t (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
  select tenant_id, date_trunc('month', created_at at time zone 'utc')::date, scope, subject_id, private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0)
  from unnest(p_events),
    lateral (values ('tenant', tenant_id), ('workspace', workspace_id), ('member', member_id)) s(scope, subject_id)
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
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0),
    p_sign * count(*) filter (where is_estimate), p_sign * sum(cache_saving_usd)
  from unnest(p_events), lateral (values
    ('total', ''), ('model', model), ('workspace', workspace_id::text), ('member', member_id::text), ('key', key_id::text),
    ('purpose', purpose),
    ('workspace_model', concat(case when not private.is_paid_by_client(key_scope, key_id) then workspace_id end, '/',
      case purpose when 'knowledge' then 'Search by meaning' else model end)),
    ('workspace_assistant', workspace_id || '/' || assistant_id), ('widget', widget_id::text)
  ) d(dimension, subject)
  where subject is not null or dimension not in ('workspace_assistant', 'widget')
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
end $$;

-- Records calls and what each showed about its key, and frees their reservation. Safe to repeat.
create or replace function private.record_calls(
  p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid, p_purpose text, p_calls jsonb, p_reservation_id uuid
) returns void
language plpgsql set search_path = '' as $$
declare
  v_added uuid[];
  v_call record;
  v_member_id uuid;
  v_widget_id uuid;
begin
  if p_reservation_id is not null then
    delete from public.usage_reservations where id = p_reservation_id and tenant_id = p_tenant_id returning widget_id into v_widget_id;
  end if;
  if p_calls = '[]' then
    return;
  end if;

  -- A member who was removed during the call stays forgotten. The lock puts a removal wholly before or after this.
  select id into v_member_id from public.members where id = p_member_id for key share;
  -- A visitor's call is their widget's, and the ledger does not name them.
  if not found and v_widget_id is null then
    select widget_id into v_widget_id from public.visitors where tenant_id = p_tenant_id and id = p_member_id;
  end if;
  perform private.withdraw_estimates(p_tenant_id, p_calls);

  with added as (
    insert into public.usage_events (
      id, tenant_id, workspace_id, member_id, assistant_id, widget_id, key_id, key_scope, model, purpose, input_tokens,
      cached_tokens, cache_write_tokens, output_tokens, reasoning_tokens, audio_seconds, is_estimate, cost_usd, cache_saving_usd,
      latency_ms, outcome)
    select id, p_tenant_id, p_workspace_id, v_member_id, "assistantId", v_widget_id, "keyId", "keyScope", model, p_purpose,
      "inputTokens", "cachedTokens", "cacheWriteTokens", "outputTokens", "reasoningTokens", coalesce("audioSeconds", 0), "isEstimate",
      cost, coalesce(private.cost_of(price, "inputTokens", 0, 0, "outputTokens", "reasoningTokens",
        coalesce("audioSeconds", 0)) - cost, 0),
      "latencyMs", outcome
    from jsonb_to_recordset(p_calls) as c(
      id uuid, "keyId" uuid, "keyScope" text, model text, outcome text, "latencyMs" integer, "inputTokens" integer,
      "cachedTokens" integer, "cacheWriteTokens" integer, "outputTokens" integer, "reasoningTokens" integer,
      "audioSeconds" integer, "isEstimate" boolean, "listPrice" jsonb, "assistantId" uuid),
      private.find_price(p_tenant_id, private.payer_of("keyScope"), model, "listPrice") as price,
      private.cost_of(price, "inputTokens", "cachedTokens", "cacheWriteTokens", "outputTokens", "reasoningTokens",
        coalesce("audioSeconds", 0)) as cost
    on conflict (id) do nothing returning id)
  select array_agg(id) into v_added from added;

  -- Keys are locked after the totals, and in the order of their ids.
  for v_call in
    select * from jsonb_to_recordset(p_calls) as c(id uuid, "keyId" uuid, "keyStatus" text, outcome text, attempt integer)
    where id = any (v_added) and p_purpose <> 'key_check' and outcome <> 'lost' order by "keyId", attempt
  loop
    update public.provider_keys
    set usage_count = usage_count + 1, last_used_at = now(), status = coalesce(v_call."keyStatus", status)
    where id = v_call."keyId" and (tenant_id = p_tenant_id or scope = 'platform');
  end loop;
end $$;

-- Checks whom a call is charged to. Without a member it is the workspace's, and without a workspace the agency's. A
-- widget's visitor may stand in the member's place.
create or replace function private.require_spender(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  if p_member_id is not null then
    v_member := private.require_chatter(p_tenant_id, p_member_id);
    if p_workspace_id is not null or v_member.role = 'member' then
      perform private.require_workspace(v_member, p_workspace_id);
    end if;
    return v_member;
  end if;
  if not private.is_on_site(p_workspace_id) or (p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id)) then
    perform private.refuse('not_found', 'There is no such workspace.');
  end if;
  return private.nobody(p_tenant_id);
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
  v_member public.members := private.require_spender(p_tenant_id, p_member_id, p_workspace_id);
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
  v_widget_id uuid;
  v_limit record;
  v_verdict text := 'granted';
  v_kind text;
  v_alone bigint := p_output_tokens;
  v_output bigint := p_output_tokens;
begin
  perform private.record_calls(p_tenant_id, p_workspace_id, p_member_id, p_purpose, p_calls, p_id);
  -- A tenant's reservations are made one at a time, and each statement below sees all that went before.
  perform pg_advisory_xact_lock(hashtextextended('reserve:' || p_tenant_id, 0));
  if private.is_visitor(v_member) then
    v_widget_id := (private.require_open_widget(private.require_visitor(p_tenant_id, p_member_id))).id;
  end if;

  for v_limit in
    select kind, unit, amount, spent, fixed + rate is null as is_unpriced, spent >= amount as is_spent,
      private.count_affordable(amount - spent, fixed, rate, p_output_tokens) as alone,
      private.count_affordable(amount - spent - held, fixed, rate, p_output_tokens) as now_free
    from (select * from private.list_limits(p_tenant_id, p_workspace_id, p_member_id, v_payer)
      union all select 'widget', * from private.measure_widget_day(v_widget_id) where v_widget_id is not null) limits,
      lateral (select case unit when 'usd' then v_input_cost else p_input_tokens end as fixed,
        case unit when 'usd' then v_output_rate else 1 end as rate) costs
    -- The allowance last: adding a key would get past it, but past none of the others.
    order by array_position(array['cap', 'tenant', 'workspace', 'member', 'widget', 'allowance'], kind)
  loop
    if v_limit.is_spent or v_limit.is_unpriced or v_limit.alone < c_least_output then
      v_verdict := case when v_limit.is_spent then 'spent' when v_limit.is_unpriced then 'unpriced' else 'too_large' end;
      v_kind := v_limit.kind;
      if v_verdict <> 'unpriced' and v_kind = 'widget' then
        perform private.note_spent_widget(v_widget_id, v_limit.spent);
      elsif v_verdict <> 'unpriced' and not p_is_forecast then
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
      where tenant_id = p_tenant_id and expires_at < now() - interval '1 hour' and attempts = '[]' for update skip locked);
    insert into public.usage_reservations as r (id, tenant_id, workspace_id, member_id, widget_id, payer, tokens, cost_usd, expires_at)
    values (p_id, p_tenant_id, p_workspace_id, p_member_id, v_widget_id, v_payer,
      p_input_tokens + v_output, coalesce(v_input_cost + v_output * v_output_rate, 0), private.reservation_end())
    -- The call's report may have made the row just now.
    on conflict (id) do update
    set widget_id = excluded.widget_id, payer = excluded.payer, tokens = excluded.tokens, cost_usd = excluded.cost_usd
    where r.tenant_id = p_tenant_id;
  end if;
  return jsonb_build_object('verdict', v_verdict, 'outputTokens', v_output, 'limit', v_kind, 'role', v_member.role,
    'isAssistantOnly', v_kind is not null and private.sees_assistant_only(v_member),
    'support', case when v_kind is not null then private.find_support(p_tenant_id) end,
    'workspaceName', (select name from public.workspaces
      where v_kind = 'workspace' and tenant_id = p_tenant_id and id = p_workspace_id));
end $$;
grant execute on function public.reserve_usage to service_role;

-- Refuses a call that its caller could no longer start. p_credential_id is the API token or session of a call on /v1.
create or replace function private.require_caller(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_credential_id uuid)
returns void
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
  v_token public.api_tokens;
begin
  perform private.require_active(p_tenant_id);
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found and p_member_id is not null and not exists (select from public.visitors where id = p_member_id) then
    perform private.refuse('unauthenticated', 'This account has been removed.');
  end if;
  perform private.require_spender(p_tenant_id, p_member_id, p_workspace_id);
  if p_credential_id is null then
    return;
  end if;

  select * into v_token from public.api_tokens where id = p_credential_id and member_id = p_member_id;
  if not found and not exists (select from auth.sessions where id = p_credential_id and user_id = p_member_id) then
    perform private.refuse('unauthenticated', 'The API token was revoked, or the session has ended.');
  elsif private.token_expiry(v_token) <= now() then
    perform private.refuse('unauthenticated', 'This API token has expired. Make a new one in Settings → API.');
  end if;
  perform private.require_api(v_member);
end $$;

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
      'activity', private.describe_activity(p_tenant_id, p_workspace_id, p_month),
      'lines', (select coalesce(jsonb_agg(line order by name), '[]') from lines where name is not null), 'total', total.line,
      'fees', jsonb_build_object('monthly', round(t.monthly_fee, t.decimals)::text, 'perSeat', round(t.seat_fee, t.decimals)::text,
        'seats', t.seats, 'forSeats', round(t.seat_fee * t.seats, t.decimals)::text),
      'due', round(coalesce(total.charge, 0) + t.monthly_fee + t.seat_fee * t.seats, t.decimals)::text) - v_hidden
    from private.find_terms(p_tenant_id, p_workspace_id, p_month) t, lines total where total.name is null);
end $$;
grant execute on function public.get_statement to service_role;

-- Deletes a person's chats and files, and takes their id off what stays. Gives true if the batch ended first.
create or replace function private.clear_data_owner(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  perform from private.data_owners where id = p_id for no key update;
  if private.clear_rows('messages', 'member_id', p_id) then return true; end if;
  if private.clear_rows('attachments', 'member_id', p_id, p_step => 20) then return true; end if;
  if private.clear_rows('conversations', 'member_id', p_id) then return true; end if;
  if private.clear_rows('usage_events', 'member_id', p_id, p_only_unlink => true) then return true; end if;
  if private.clear_rows('summaries', 'member_id', p_id, p_only_unlink => true) then return true; end if;
  if private.clear_rows('claims', 'created_by', p_id, p_only_unlink => true) then return true; end if;
  if private.forget_author(p_id) then return true; end if;
  delete from private.data_owners where id = p_id;
  return private.is_batch_over();
end $$;

-- These go only if the caller asks for that. Moving them, as chats move, would show one client's work to the others.
create or replace function private.refuse_losing_contents(p_tenant_id uuid, p_id uuid) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_contents text;
begin
  select string_agg(n || ' ' || case n when 1 then one else many end, ', ') into v_contents from (
    select count(*), 'assistant', 'assistants' from public.assistants where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'knowledge base', 'knowledge bases' from public.knowledge_bases where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'tool server', 'tool servers' from public.tool_servers where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'summary', 'summaries' from public.summaries where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'webhook', 'webhooks' from public.webhooks where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'widget', 'widgets' from public.widgets where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'visitor', 'visitors' from public.visitors where tenant_id = p_tenant_id and workspace_id = p_id
  ) counted(n, one, many) where n > 0;
  if v_contents is not null then
    perform private.refuse('conflict', format('This workspace holds %s, which would be deleted with it.',
      regexp_replace(v_contents, ',([^,]*)$', ' and\1')), 'withContents');
  end if;
end $$;

-- One batch of a deletion. Gives true if more is left, and false once the workspace has gone. It is refused before anything
-- is lost, and until its last batch the workspace is whole but for what has been deleted or moved out.
create or replace function public.continue_workspace_deletion(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_with_contents boolean default false, p_move_to uuid default null
) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members;
  v_workspace public.workspaces;
  v_id uuid;
begin
  -- Before the tenant, as a check of a domain takes them.
  perform private.lock_domains();
  v_actor := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  -- Waits for chats and summaries that are just starting here, so that they are seen.
  perform from public.workspaces where tenant_id = p_tenant_id and id = p_id for update;
  v_workspace := private.require_deletable_workspace(p_tenant_id, p_id, p_with_contents, p_move_to);

  -- First, so that the only chats left to move are members'.
  if private.clear_workspace_visitors(v_workspace) then return true; end if;
  for v_id in select id from public.knowledge_bases where tenant_id = p_tenant_id and workspace_id = p_id loop
    if private.clear_base(v_id) or private.is_batch_over() then return true; end if;
  end loop;
  for v_id in select id from public.tool_servers where tenant_id = p_tenant_id and workspace_id = p_id loop
    delete from public.tool_servers where id = v_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  for v_id in select id from public.summaries where tenant_id = p_tenant_id and workspace_id = p_id loop
    delete from public.summaries where id = v_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  while private.move_some_out(v_workspace, p_move_to) loop
    if private.is_batch_over() then return true; end if;
  end loop;

  -- Admins may be in a workspace without a place in it.
  perform private.settle_member(id) from public.members where tenant_id = p_tenant_id and workspace_id = p_id;
  perform private.close_account(v_workspace);
  delete from public.workspaces where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.deleted',
    v_workspace.name || coalesce((select ', and moved its people to ' || name from public.workspaces where id = p_move_to), ''));
  return false;
end $$;
grant execute on function public.continue_workspace_deletion to service_role;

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
    ('brand_images', 20),
    ('mail_recipients', 2000), ('inbox_notices', 500), ('unseen_replies', 2000), ('resume_links', 2000),
    ('usage_events', 2000), ('usage_days', 2000), ('usage_months', 2000), ('audit_events', 2000), ('alerts', 500),
    ('alert_causes', 2000), ('budgets', 500), ('departures', 2000), ('seat_counts', 2000), ('account_links', 2000),
    ('knowledge_passages', 1000), ('knowledge_segments', 2), ('knowledge_contents', 20), ('knowledge_sources', 50);
$$;

create or replace function public.count_idle_chats(p_tenant_id uuid, p_actor_id uuid, p_days integer) returns integer
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (select count(*) from public.conversations c
    where tenant_id = p_tenant_id and updated_at < now() - make_interval(days => p_days)
      and not exists (select from public.visitor_chats where conversation_id = c.id));
end $$;
grant execute on function public.count_idle_chats to service_role;

-- One batch; gives how many went. It passes over a chat that a turn has locked, and over suspended tenants, whose people
-- can neither keep a chat alive nor change the setting.
create or replace function public.delete_idle_chats(p_limit integer) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
  v_count integer := 0;
begin
  for v_id in
    select c.id from public.tenants t
    join public.conversations c on c.tenant_id = t.id and c.updated_at < now() - make_interval(days => t.retention_days)
    where t.retention_days is not null and t.suspension_reason is null
      and not exists (select from public.visitor_chats where conversation_id = c.id)
    limit p_limit for update of c skip locked
  loop
    delete from public.conversations where id = v_id;
    v_count := v_count + 1;
    exit when private.is_batch_over();
  end loop;
  return v_count;
end $$;
grant execute on function public.delete_idle_chats to service_role;

-- The wall between clients: a widget shows only its own workspace's assistants, and the agency's.
create function private.keep_widget_within_wall() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.assistants where id = new.assistant_id and workspace_id <> new.workspace_id) then
    perform private.refuse('invalid_request', 'This assistant belongs to another client.', 'assistantId');
  end if;
  return new;
end $$;

create or replace function private.describe_message(m public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'parentId', m.parent_id, 'role', m.role, 'parts', m.parts,
    'status', private.status_of(m), 'model', m.model, 'errorText', m.error_text,
    'inputTokens', m.input_tokens, 'outputTokens', m.output_tokens, 'promptVersions', m.prompt_versions,
    'notice', m.notice, 'isCutShort', m.is_cut_short, 'startId', m.start_id,
    'isWaiting', m.approval_ids <> '{}' and private.is_waiting(m), 'rating', m.rating, 'authorName', m.author_name,
    'createdAt', m.created_at);
end $$;
grant execute on function private.describe_message to authenticated;

-- More of a turn's history than open_turn gave, for a model that has room for it.
create or replace function public.list_history(
  p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_last_id text, p_limit integer, p_bytes bigint
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_chatter(p_tenant_id, p_member_id), p_conversation_id);
  return private.list_branch(p_conversation_id, p_last_id, p_limit, p_bytes);
end $$;
grant execute on function public.list_history to service_role;

-- For a server that follows another's reply: the one with this id or, without one, the latest still being written.
create or replace function public.get_reply(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid, p_reply_id text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_chatter_session(p_tenant_id, p_member_id, p_session_id), p_conversation_id);
  if p_reply_id is not null then
    return (select private.describe_message(m) from public.messages m where conversation_id = p_conversation_id and id = p_reply_id);
  end if;
  return (
    select private.describe_message(m) from public.messages m
    where conversation_id = p_conversation_id and status = 'streaming' and private.status_of(m) = 'streaming'
    order by created_at desc limit 1);
end $$;
grant execute on function public.get_reply to service_role;

-- Marks a conversation's running replies for their next checkpoint to find, and gives their ids.
create or replace function public.request_stop(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_ids jsonb;
begin
  perform private.require_conversation(private.require_chatter_session(p_tenant_id, p_member_id, p_session_id), p_conversation_id);
  with marked as (
    update public.messages m set stop_requested = true
    where conversation_id = p_conversation_id and status = 'streaming' returning id, private.status_of(m) as status)
  select coalesce(jsonb_agg(id), '[]') into v_ids from marked where status = 'streaming';
  return v_ids;
end $$;
grant execute on function public.request_stop to service_role;

create or replace function public.rate_reply(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_reply_id text, p_rating text default null)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_chatter(p_tenant_id, p_member_id), p_id);
  update public.messages set rating = p_rating where conversation_id = p_id and id = p_reply_id and role = 'assistant' and author_name is null;
  if not found then
    perform private.refuse('not_found', 'There is no such reply.');
  end if;
end $$;
grant execute on function public.rate_reply to service_role;

-- Routes the rest of a reply, to the model that began it if it can.
create function private.route_resumed(p_owner public.members, c public.conversations, p_model text, p_environment jsonb)
returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  if private.is_visitor(p_owner) then
    if exists (select from public.visitor_chats where conversation_id = c.id and handler <> 'assistant') then
      perform private.refuse('conflict', 'This chat is with a person now.');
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

-- Takes up the reply that waits for this approval, and gives what open_turn gives. Only one caller can. Any other gets
-- that reply as it stands or, if it waits for no such approval, the end of the branch on show.
create or replace function public.resume_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid, p_approval_id uuid, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_chatter_session(p_tenant_id, p_member_id, p_session_id);
  c public.conversations;
  v_reply public.messages;
  v_route jsonb;
begin
  perform private.require_conversation(v_member, p_conversation_id);
  c := private.open_conversation(v_member, jsonb_build_object('id', p_conversation_id, 'title', ''));
  select * into v_reply from public.messages
  where conversation_id = c.id and (p_approval_id = any (approval_ids) or id = c.leaf_id)
  order by p_approval_id = any (approval_ids) desc limit 1;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  if p_approval_id <> all (v_reply.approval_ids) or v_reply.id <> c.leaf_id or not private.is_waiting(v_reply) then
    return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
  end if;

  v_route := private.route_resumed(v_member, c, v_reply.model, p_environment);
  update public.messages set status = 'streaming', revision = revision + 1, stop_requested = false, updated_at = now()
  where conversation_id = c.id and id = v_reply.id returning revision into v_reply.revision;
  update public.conversations set updated_at = now() where id = c.id;
  return v_route || private.describe_question(c.id, v_reply.parent_id)
    || jsonb_build_object('formerLeafId', c.leaf_id, 'begun', private.describe_begun(v_reply), 'reserved', null);
end $$;
grant execute on function public.resume_turn to service_role;

-- Whose token this is. It holds on the agency's hosts and on its own client's, for as long as its widget exists.
create function public.find_visitor(p_tenant_id uuid, p_token_hash text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_found jsonb;
begin
  select jsonb_build_object('id', v.id, 'widgetId', v.widget_id, 'workspaceId', v.workspace_id, 'sessionId', s.id) into v_found
  from public.visitor_sessions s join public.visitors v on v.id = s.visitor_id join public.widgets w on w.id = v.widget_id
  where s.tenant_id = p_tenant_id and s.token_hash = p_token_hash and s.expires_at > now() and private.is_on_site(v.workspace_id)
    and (v.external_id is not null or not w.requires_identity);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.');
  end if;
  return v_found;
end $$;
grant execute on function public.find_visitor to service_role;

-- Every function that acts for a visitor starts here.
create function private.require_visitor(p_tenant_id uuid, p_visitor_id uuid) returns public.visitors
language plpgsql stable set search_path = '' as $$
declare
  v_visitor public.visitors;
begin
  select * into v_visitor from public.visitors where tenant_id = p_tenant_id and id = p_visitor_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.');
  end if;
  return v_visitor;
end $$;

-- For a visitor who says something. Rows are locked in one order, also by staff and by an erasure: the workspace, the
-- visitor, the conversation, its row in visitor_chats, and then its messages.
create function private.lock_visitor(p_tenant_id uuid, p_visitor_id uuid) returns public.visitors
language plpgsql set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
begin
  perform from public.workspaces where id = v.workspace_id for key share;
  update public.visitors set active_at = now() where id = v.id;
  -- They may have been erased while this waited.
  return private.require_visitor(p_tenant_id, p_visitor_id);
end $$;

-- The visitor as the chat's functions take them. The name goes into the system prompt, so it is not one that they typed.
create function private.stand_in(v public.visitors) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members := private.nobody(v.tenant_id);
begin
  v_member.id := v.id;
  v_member.name := 'a website visitor';
  v_member.workspace_id := v.workspace_id;
  return v_member;
end $$;

-- Someone who may own a conversation: a member, or a visitor's stand-in.
create function private.require_chatter(p_tenant_id uuid, p_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
begin
  if exists (select from public.visitors where id = p_id) then
    return private.stand_in(private.require_visitor(p_tenant_id, p_id));
  end if;
  return private.require_member(p_tenant_id, p_id);
end $$;

create function private.require_chatter_session(p_tenant_id uuid, p_id uuid, p_session_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
begin
  if exists (select from public.visitor_sessions where id = p_session_id and visitor_id = p_id) then
    return private.require_chatter(p_tenant_id, p_id);
  end if;
  return private.require_session(p_tenant_id, p_id, p_session_id);
end $$;

-- The visitor's widget, for whatever adds to a chat. A paused one still shows what was said.
create function private.require_open_widget(v public.visitors) returns public.widgets
language plpgsql stable set search_path = '' as $$
declare
  v_widget public.widgets;
begin
  select * into v_widget from public.widgets where id = v.widget_id and not is_paused;
  if not found then
    perform private.refuse('widget_paused', 'This chat is not available just now.');
  end if;
  return v_widget;
end $$;

-- Locks one of a locked visitor's conversations, making it first if it is new. p_given is { id, title, pageUrl? }.
create function private.open_visitor_chat(v public.visitors, w public.widgets, p_given jsonb) returns public.conversations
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
  insert into public.visitor_chats (conversation_id, tenant_id, workspace_id, visitor_id, widget_id, page_url)
  values (c.id, c.tenant_id, c.workspace_id, v.id, w.id, p_given ->> 'pageUrl')
  on conflict (conversation_id) do update set updated_at = now();
  return c;
end $$;

-- Adds a message to the end of a locked chat, with no reply under it. p_message is { id, parts }, and p_author is the
-- member who wrote it, or null for the visitor. Gives false if the chat has this message already.
create function private.append_message(c public.conversations, p_message jsonb, p_author public.members default null)
returns boolean
language plpgsql set search_path = '' as $$
declare
  v_id text := p_message ->> 'id';
begin
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts, author_id, author_name)
  values (c.id, v_id, c.tenant_id, c.member_id, (select leaf_id from public.conversations where id = c.id),
    case when p_author.id is null then 'user' else 'assistant' end, p_message ->> 'parts', p_author.id, p_author.name)
  on conflict do nothing;
  if found then
    update public.conversations set leaf_id = v_id, updated_at = now() where id = c.id;
    return true;
  end if;
  if not exists (select from public.messages where conversation_id = c.id and id = v_id and parts = p_message ->> 'parts'
    and author_id is not distinct from p_author.id) then
    perform private.refuse('conflict', 'Another message in this conversation has this id.', 'message.id');
  end if;
  return false;
end $$;

-- As private.route_call, with the widget's assistant. A visitor is told no model's name, by us or by the model, and a
-- prompt's {{brand}} is the name that the widget shows.
create function private.route_visitor(v public.visitors, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  w public.widgets := private.require_open_widget(v);
  v_route jsonb;
begin
  if w.assistant_id is null then
    perform private.refuse('assistant_unavailable', 'This widget has no assistant.');
  end if;
  v_route := private.route_call(private.stand_in(v), v.workspace_id, 'chat', null, p_environment, w.assistant_id);
  v_route := jsonb_set(v_route, '{prompt,names,brand}', private.describe_widget_brand(w) -> 'name');
  return v_route || jsonb_build_object('widgetId', w.id,
    'prompt', v_route -> 'prompt' || '{"isAssistantOnly": true}', 'assistant', v_route -> 'assistant' || '{"hideFiles": true}',
    'candidates', array(select candidate || '{"publicId": null}' from jsonb_array_elements(v_route -> 'candidates') candidate));
end $$;

create function private.require_lead(v public.visitors, w public.widgets) returns void
language plpgsql stable set search_path = '' as $$
begin
  if w.lead_form = 'before' and v.external_id is null
    and not exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id) then
    perform private.refuse('lead_required', 'Please give your details first.');
  end if;
end $$;

-- Puts an empty reply under a message, and gives what the model call needs. If no model can be asked, it gives the kind
-- 'refused' and raises nothing, so that the message stays for a person to answer. The caller then closes the reply.
create function private.begin_visitor_reply(
  v public.visitors, c public.conversations, p_message_id text, p_reply_id text, p_environment jsonb, p_begun jsonb default null
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_code text;
begin
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, status)
  values (c.id, p_reply_id, c.tenant_id, v.id, p_message_id, 'assistant', 'streaming');
  update public.conversations set leaf_id = p_reply_id, updated_at = now(),
    assistant_id = coalesce((select assistant_id from public.widgets where id = v.widget_id), assistant_id)
  where id = c.id;
  begin
    return private.route_visitor(v, p_environment) || private.describe_question(c.id, p_message_id)
      || jsonb_build_object('formerLeafId', c.leaf_id, 'begun', p_begun, 'reserved', null);
  exception when sqlstate 'PT400' then
    get stacked diagnostics v_code = pg_exception_hint;
    return jsonb_build_object('kind', 'refused', 'code', v_code, 'begun', p_begun);
  end;
end $$;

-- open_turn, for a visitor. The message goes to the end of the chat. Besides 'new', 'repeat' and 'refused', it may give the
-- kind 'held', for a message that is left to a person.
create function public.open_visitor_turn(
  p_tenant_id uuid, p_visitor_id uuid, p_conversation jsonb, p_message jsonb, p_reply_id text, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.lock_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := private.require_open_widget(v);
  c public.conversations := private.open_visitor_chat(v, w, p_conversation);
  v_message_id text := p_message ->> 'id';
  v_is_held boolean := (select handler <> 'assistant' from public.visitor_chats where conversation_id = c.id);
  v_reply public.messages;
begin
  if not v_is_held then perform private.require_lead(v, w); end if;
  if private.append_message(c, p_message) then
    if v_is_held then
      update public.visitor_chats set waiting_since = coalesce(waiting_since, now()) where conversation_id = c.id;
      return '{"kind": "held"}';
    end if;
    return private.begin_visitor_reply(v, c, v_message_id, p_reply_id, p_environment);
  end if;

  -- The message was sent before.
  select * into v_reply from public.messages
  where conversation_id = c.id and parent_id = v_message_id and role = 'assistant' and author_name is null
  order by created_at desc limit 1;
  if not found then
    return '{"kind": "held"}';
  -- Only the last reply is tried again, since a new one would hide whatever has followed it.
  elsif v_is_held or v_reply.id <> c.leaf_id or private.status_of(v_reply) in ('streaming', 'complete') then
    return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
  end if;
  return private.begin_visitor_reply(v, c, v_message_id, p_reply_id, p_environment, private.take_over_reply(c.id, v_message_id));
end $$;
grant execute on function public.open_visitor_turn to service_role;

-- Its newest messages.
create function public.get_visitor_chat(p_tenant_id uuid, p_visitor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.stand_in(private.require_visitor(p_tenant_id, p_visitor_id)), p_id);
  return (
    select jsonb_build_object('id', c.id, 'title', c.title, 'messages', private.list_branch(c.id, c.leaf_id, 200, null),
      'handling', jsonb_build_object('handler', handler, 'version', version))
    from public.conversations c join public.visitor_chats on conversation_id = c.id where c.id = p_id);
end $$;
grant execute on function public.get_visitor_chat to service_role;

-- The newest first.
create function public.list_visitor_chats(p_tenant_id uuid, p_visitor_id uuid, p_limit integer) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_visitor(p_tenant_id, p_visitor_id);
  return to_jsonb(array(
    select jsonb_build_object('id', id, 'title', title, 'updatedAt', updated_at) from public.conversations
    where member_id = p_visitor_id order by updated_at desc, id desc limit p_limit));
end $$;
grant execute on function public.list_visitor_chats to service_role;

-- The caller has locked the tenant.
create function private.store_eval_set(p_actor public.members, p_workspace_id uuid, p_assistant_id uuid, p_cases jsonb, p_commit text)
returns void
language plpgsql set search_path = '' as $$
declare
  v_scope_id uuid := coalesce(p_assistant_id, p_workspace_id, p_actor.tenant_id);
  v_former_count integer := coalesce((select case_count from public.eval_sets where scope_id = v_scope_id), 0);
begin
  insert into public.eval_sets as s (tenant_id, workspace_id, assistant_id, cases, revision, commit_sha)
  values (p_actor.tenant_id, p_workspace_id, p_assistant_id, p_cases, 1, p_commit)
  on conflict (scope_id) do update set cases = p_cases, revision = s.revision + 1, commit_sha = p_commit;
  -- Dropping a case is a way past the gate, so it leaves a trace too.
  perform private.audit(p_actor.tenant_id, p_actor.email, 'prompt.cases_changed', format('%s %s%s (%s before)',
    jsonb_array_length(p_cases), case jsonb_array_length(p_cases) when 1 then 'case' else 'cases' end,
    private.name_prompt_scope(v_scope_id), v_former_count));
end $$;

create or replace function public.save_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_cases jsonb, p_workspace_id uuid default null,
  p_base_revision integer default null, p_commit text default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_set jsonb := private.load_eval_set(p_tenant_id, v_scope_id);
begin
  if v_set -> 'cases' = p_cases then
    return v_set;
  elsif p_base_revision <> (v_set ->> 'revision')::integer then
    perform private.refuse('conflict', 'Someone else has changed the test cases. Look at them, then save again.');
  end if;
  perform private.store_eval_set(v_actor, p_workspace_id, p_assistant_id, p_cases, p_commit);
  return private.load_eval_set(p_tenant_id, v_scope_id);
end $$;
grant execute on function public.save_eval_set to service_role;

-- By name. p_after is [ name, id ].
create function public.list_assistants(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_usable_in uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_assistant(a) order by lower(name), id), '[]') from (
      select * from public.assistants
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_usable_in is null or workspace_id is null or workspace_id = p_usable_in)
        and (p_search is null or private.fold(name) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) a);
end $$;
grant execute on function public.list_assistants to service_role;

-- BM25, with k1 = 1.2 and b = 0.75, over all the bases as if they were one. p_terms is { <term>: <weight> }.
create function private.search_keywords(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer) returns jsonb
language plpgsql stable set search_path = ''
-- The planner cannot know how many hits a row holds, so it is told to look rows up and to sum in memory.
set enable_seqscan = off set enable_bitmapscan = off set work_mem = '32MB' set jit = off as $$
declare
  v_segment_ids bigint[];
  v_count double precision;
  v_per_word double precision;
begin
  select array_agg(id), sum(passage_count), 0.9 * sum(passage_count) / greatest(sum(word_count), 1)
  into v_segment_ids, v_count, v_per_word from public.knowledge_segments
  where tenant_id = p_tenant_id and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid));

  return (
    with counted as (
      select term, sum(cardinality(hits))::double precision as n from private.postings
      where segment_id = any (v_segment_ids) and term = any (array(select jsonb_object_keys(p_terms))) group by term),
    -- In a large base, a term that most passages have says little and costs much.
    weighed as materialized (
      select term, (p_terms -> term)::double precision * ln(1 + (v_count - n + 0.5) / (n + 0.5)) as weight from counted
      where n <= greatest(v_count / 2, 500, (select min(n) from counted))),
    -- Summing one segment at a time takes half as long as summing all at once.
    scored as (
      select segment_id, slot, score from unnest(v_segment_ids) segments(segment_id), lateral (
        select hit >> 20 as slot,
          sum(weight * (hit & 255) / ((hit & 255) + 0.3::double precision + v_per_word * (hit >> 8 & 4095))) as score
        from (
          select weight, unnest(hits) as hit from weighed, lateral (
            select hits from private.postings p where p.segment_id = segments.segment_id and term = weighed.term offset 0) p) hits
        group by 1) summed
      order by score desc, segment_id, slot)
    select coalesce(jsonb_agg(passage), '[]') from (
      select passage from scored, lateral (
        select private.describe_passage(p, score) as passage from public.knowledge_passages p
        where segment_id = scored.segment_id and slot = scored.slot offset 0) described
      where passage is not null limit p_limit) best);
end $$;

-- Searches by keywords, and says whether there are vectors too, so that a search without any is a single call. With
-- vectors it gives p_depth passages, for the merge.
create or replace function public.begin_knowledge_search(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer, p_depth integer)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_has_vectors boolean := exists (
    select from private.vector_sets where tenant_id = p_tenant_id and model is not null and dimensions is not null
      and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid)));
begin
  return jsonb_build_object('hasVectors', v_has_vectors, 'passages',
    private.search_keywords(p_tenant_id, p_base_ids, p_terms, case when v_has_vectors then p_depth else p_limit end));
end $$;
grant execute on function public.begin_knowledge_search to service_role;

-- The models that must embed a question: { workspaceId, embedders: [{ candidate, setIds }] }. Each base is searched in its
-- oldest set that someone would pay for, so a new model waits its turn unless the old one has lost its key.
create or replace function public.route_question(
  p_tenant_id uuid, p_member_id uuid, p_base_ids jsonb, p_environment jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_chatter(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_member.workspace_id);
  v_choice text := private.get_embedding_choice(p_tenant_id);
begin
  perform private.require_workspace(v_member, v_workspace_id);
  perform private.require_active(p_tenant_id);
  return (
    with sets as (
      select id, base_id, model from private.vector_sets
      where tenant_id = p_tenant_id and model is not null and dimensions is not null
        and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid))),
    routed as materialized (
      select model, private.route_embedder(v_member, v_workspace_id, model, v_choice, p_environment) as candidate
      from sets group by model),
    searched as (
      select distinct on (base_id) id, candidate from sets join routed using (model) where candidate is not null order by base_id, id)
    select jsonb_build_object('workspaceId', v_workspace_id, 'embedders', coalesce(jsonb_agg(embedders), '[]'))
    from (select candidate, array_agg(id) as "setIds" from searched group by candidate) embedders);
end $$;
grant execute on function public.route_question to service_role;

-- Gives { tools, stale }. The stale servers are claimed: the caller is to list their tools again, and nobody else will
-- be asked to for five minutes. With p_widget_id, the tools are those that are open to its visitors.
create function public.list_offered_tools(p_tenant_id uuid, p_assistant_id uuid, p_widget_id uuid default null) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_fresh_for constant interval := '5 minutes';
  v_ids uuid[] := array(
    select s.id from public.assistant_tool_servers l join public.tool_servers s on s.id = l.server_id
    where l.tenant_id = p_tenant_id and l.assistant_id = p_assistant_id and (s.workspace_id is null or private.is_on_site(s.workspace_id)));
  v_stale jsonb;
begin
  with claimed as (
    update public.tool_servers s set checked_at = now() where id = any (array(
      select id from public.tool_servers where id = any (v_ids) and action is null and checked_at < now() - c_fresh_for
      for no key update skip locked))
    returning s)
  select coalesce(jsonb_agg(jsonb_build_object('endpoint', private.describe_endpoint(s),
    'listerId', (select id from public.members where id = (s).lister_id and role <> 'member'))), '[]') into v_stale from claimed;
  return jsonb_build_object('stale', v_stale, 'tools', array(
    select jsonb_build_object('id', t.id, 'name', t.name, 'definition', t.definition, 'policy', t.policy,
      'version', private.name_tool_version(t, s), 'serverId', s.id, 'serverName', s.name,
      'target', case when s.action is not null then jsonb_build_object('url', s.url, 'action', s.action) end)
    from public.tool_servers s join public.tools t on t.tenant_id = s.tenant_id and t.server_id = s.id
    where s.id = any (v_ids) and t.policy <> 'off' and t.accepted_version = t.version
      and (p_widget_id is null or private.is_open_to_visitors(p_tenant_id, p_widget_id, t.id))
    -- Always in the same order, so that a provider can cache the start of the prompt.
    order by s.created_at, s.id, t.name));
end $$;
grant execute on function public.list_offered_tools to service_role;

-- Audits a run, and gives what it needs. Without its sign-in nothing will be sent, so then there is nothing to audit.
create or replace function private.release_run(s public.tool_servers, p_who public.members, p_action text, p_tool text, p_workspace_id uuid)
returns jsonb
language plpgsql set search_path = '' as $$
begin
  perform private.require_active(s.tenant_id);
  if s.sign_in <> 'none' and not private.is_signed_in(s, p_who.id) then
    return private.describe_endpoint(s) || '{"isSignedOut": true}';
  end if;
  -- An action's one tool is named after it.
  perform private.audit(s.tenant_id, coalesce(p_who.email, 'website visitor'), p_action,
    concat(case when s.action is null then p_tool || ' of ' end, s.name, private.name_scope(p_workspace_id)));
  return private.describe_endpoint(s);
end $$;

-- A visitor cannot sign in to a server, so one that asks each person to is never open to them.
create function private.is_open_to_visitors(p_tenant_id uuid, p_widget_id uuid, p_tool_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from public.widget_tools l join public.tools t on t.id = l.tool_id join public.tool_servers s on s.id = t.server_id
    where l.tenant_id = p_tenant_id and l.widget_id = p_widget_id and l.tool_id = p_tool_id and s.sign_in <> 'personal');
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
      perform private.refuse('not_found', 'The assistant no longer has this tool.');
    end if;
  end if;
  return private.begin_run(private.require_assistant_in(v_member, p_workspace_id, p_assistant_id), p_workspace_id, v_member,
    p_tool_id, p_version, p_is_approved);
end $$;
grant execute on function public.begin_tool_run to service_role;

create function private.today() returns date
language plpgsql stable set search_path = '' as $$
begin
  return (now() at time zone 'utc')::date;
end $$;

-- One query, so that a settlement is seen on exactly one side.
create function private.measure_widget_day(p_widget_id uuid)
returns table (unit text, amount numeric, spent numeric, held numeric)
language plpgsql stable set search_path = '' as $$
begin
  return query
  select w.budget_unit, w.budget_amount,
    (select coalesce(sum(case w.budget_unit when 'usd' then d.cost_usd else d.tokens end), 0) from public.usage_days d
      where d.tenant_id = w.tenant_id and d.dimension = 'widget' and d.day = private.today() and d.subject = w.id::text),
    (select coalesce(sum(case w.budget_unit when 'usd' then r.cost_usd else r.tokens end), 0) from public.usage_reservations r
      where r.tenant_id = w.tenant_id and r.expires_at > now() and r.widget_id = w.id)
  from public.widgets w where w.id = p_widget_id;
end $$;

-- The amount is part of it, so that a budget that was raised alerts again.
create function private.name_spent_day(w public.widgets) returns text
language sql stable set search_path = '' as $$
  select concat_ws(':', 'widget', private.today(), w.id, w.budget_unit, trim_scale(w.budget_amount));
$$;

create function private.describe_alerting_widget(w public.widgets) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('widgetId', w.id, 'name', w.name, 'workspaceName', name) from public.workspaces where id = w.workspace_id;
$$;

-- Tells admins and webhooks, once a day. The caller holds the tenant's lock on reservations.
create function private.note_spent_widget(p_widget_id uuid, p_spent numeric) returns void
language plpgsql set search_path = '' as $$
declare
  w public.widgets := (select widgets from public.widgets where id = p_widget_id);
  v_figures jsonb := jsonb_build_object('unit', w.budget_unit, 'amount', w.budget_amount, 'spent', p_spent);
begin
  if not exists (select from public.alert_causes where tenant_id = w.tenant_id and cause = private.name_spent_day(w)) then
    perform private.raise_alert(w.tenant_id, private.name_spent_day(w), null,
      private.describe_alerting_widget(w) || v_figures || '{"kind": "widget-budget"}');
    perform private.raise_event(w.tenant_id, w.workspace_id, 'budget.spent',
      jsonb_build_object('widgetId', w.id, 'workspaceId', w.workspace_id) || v_figures,
      -- Dollars are the agency's cost, which beside a statement would give away the markup.
      p_for_client => case w.budget_unit when 'usd' then '{"amount": null, "spent": null}' else '{}' end::jsonb);
  end if;
end $$;

-- For a message that got no answer. Admins hear once a day, and not of a refusal that they know the spent budget for.
-- Gives whether an alert about this widget still waits to be mailed.
create function public.note_unanswered_visitor(p_tenant_id uuid, p_visitor_id uuid, p_cause text) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := (select widgets from public.widgets where id = v.widget_id);
begin
  if w.id is not null and (p_cause <> 'limit'
    or not exists (select from public.alert_causes where tenant_id = w.tenant_id and cause = private.name_spent_day(w))) then
    perform private.raise_alert(w.tenant_id, concat_ws(':', 'widget', private.today(), w.id, p_cause), null,
      private.describe_alerting_widget(w) || jsonb_build_object('kind', 'widget-down', 'cause', p_cause));
  end if;
  return exists (select from public.alerts where mail_due_at <= now() and tenant_id = p_tenant_id and facts ->> 'widgetId' = w.id::text);
end $$;
grant execute on function public.note_unanswered_visitor to service_role;

create function private.find_tenant_widget(p_tenant_id uuid, p_id uuid) returns public.widgets
language plpgsql stable set search_path = '' as $$
declare
  v_widget public.widgets;
begin
  select * into v_widget from public.widgets where tenant_id = p_tenant_id and id = p_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such widget.');
  end if;
  return v_widget;
end $$;

create function private.audit_widget(w public.widgets, p_actor public.members, p_action text, p_detail text default '') returns void
language sql set search_path = '' as $$
  select private.audit(w.tenant_id, p_actor.email, p_action, w.name || private.name_scope(w.workspace_id) || p_detail);
$$;

-- The tools of the widget's assistant, each with the reason, if there is one, why it cannot be opened to visitors.
create function private.list_assistant_tools(w public.widgets)
returns table (id uuid, name text, definition text, server_name text, policy text, problem text)
language sql stable set search_path = '' as $$
  select t.id, t.name, t.definition, s.name, t.policy, case
    when s.sign_in = 'personal' then 'Each person signs in to this tool''s server, and visitors cannot.'
    when t.policy = 'off' then 'This tool is switched off.'
    when t.accepted_version is distinct from t.version then 'This tool is new or has changed, and waits for an admin to accept it.' end
  from public.assistant_tool_servers l join public.tool_servers s on s.id = l.server_id
  join public.tools t on t.tenant_id = s.tenant_id and t.server_id = s.id
  where l.tenant_id = w.tenant_id and l.assistant_id = w.assistant_id and t.version is not null;
$$;

-- The settings that are no secret from visitors.
create function private.describe_widget_look(w public.widgets) returns jsonb
language plpgsql immutable set search_path = '' as $$
begin
  return jsonb_build_object('id', w.id, 'workspaceId', w.workspace_id, 'origins', w.origins, 'isPaused', w.is_paused, 'side', w.side,
    'launcherLabel', w.launcher_label, 'greeting', w.greeting, 'leadForm', w.lead_form, 'asksPhone', w.asks_phone,
    'consentText', w.consent_text, 'offersPerson', w.offers_person, 'requiresIdentity', w.requires_identity);
end $$;

-- `site` is where the snippets point: the client's host, or the agency's if the client has none.
create function private.describe_widget(w public.widgets) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_widget_look(w) || jsonb_build_object(
    'name', w.name, 'workspaceName', s.name, 'createdAt', w.created_at,
    'assistantId', w.assistant_id, 'assistantName', (select name from public.assistants where id = w.assistant_id),
    'dailyBudget', jsonb_build_object('unit', w.budget_unit, 'amount', w.budget_amount),
    'spentToday', (select spent from private.measure_widget_day(w.id)),
    'toolIds', array(select tool_id from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id order by tool_id),
    'site', jsonb_build_object('slug', coalesce(s.slug, t.slug),
      'primaryHostname', case when s.slug is null then t.primary_hostname else s.primary_hostname end))
  from public.workspaces s join public.tenants t on t.id = s.tenant_id where s.id = w.workspace_id;
$$;

-- Makes these the only tools that visitors may run. One that is open already may stay, whatever has become of it since.
create function private.open_widget_tools(w public.widgets, p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
declare
  v_given record;
begin
  delete from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id and tool_id <> all (p_ids);
  for v_given in
    select t.* from (
      select unnest(p_ids) except select tool_id from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id) given(id)
    left join private.list_assistant_tools(w) t on t.id = given.id
  loop
    if v_given.id is null then
      perform private.refuse('not_found', 'The widget''s assistant has no such tool.', 'toolIds');
    elsif v_given.problem is not null then
      perform private.refuse('invalid_request', format('"%s" cannot be opened to visitors. %s', v_given.name, v_given.problem), 'toolIds');
    end if;
    insert into public.widget_tools (tenant_id, widget_id, tool_id) values (w.tenant_id, w.id, v_given.id);
  end loop;
end $$;

-- Sets the fields that are given. A trigger refuses another client's assistant.
create function private.set_widget_fields(w public.widgets, p_fields jsonb) returns public.widgets
language plpgsql set search_path = '' as $$
declare
  v_assistant_id uuid := coalesce((p_fields ->> 'assistantId')::uuid, w.assistant_id);
begin
  if v_assistant_id is distinct from w.assistant_id then
    perform private.find_tenant_assistant(w.tenant_id, v_assistant_id);
    -- What was safe to open beside one assistant's instructions need not be beside another's.
    delete from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id;
  end if;
  update public.widgets set
    assistant_id = v_assistant_id,
    name = coalesce(p_fields ->> 'name', name),
    origins = case when p_fields ? 'origins' then array(select jsonb_array_elements_text(p_fields -> 'origins')) else origins end,
    is_paused = coalesce((p_fields ->> 'isPaused')::boolean, is_paused),
    budget_unit = coalesce(p_fields #>> '{dailyBudget,unit}', budget_unit),
    budget_amount = coalesce((p_fields #>> '{dailyBudget,amount}')::numeric, budget_amount),
    side = coalesce(p_fields ->> 'side', side),
    launcher_label = coalesce(p_fields ->> 'launcherLabel', launcher_label),
    greeting = coalesce(p_fields ->> 'greeting', greeting),
    lead_form = coalesce(p_fields ->> 'leadForm', lead_form),
    asks_phone = coalesce((p_fields ->> 'asksPhone')::boolean, asks_phone),
    consent_text = coalesce(p_fields ->> 'consentText', consent_text),
    offers_person = coalesce((p_fields ->> 'offersPerson')::boolean, offers_person),
    requires_identity = coalesce((p_fields ->> 'requiresIdentity')::boolean, requires_identity)
  where id = w.id returning * into w;
  if p_fields ? 'toolIds' then
    perform private.open_widget_tools(w, array(select jsonb_array_elements_text(p_fields -> 'toolIds')::uuid));
  end if;
  return w;
end $$;

-- Without p_workspace_id, it belongs to its assistant's client, or else to the default workspace.
create function public.create_widget(
  p_tenant_id uuid, p_actor_id uuid, p_assistant_id uuid, p_fields jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_max_widgets constant integer := 50;
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_assistant_id);
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id,
    coalesce(p_workspace_id, v_assistant.workspace_id, (select id from public.workspaces where tenant_id = p_tenant_id and is_default)));
  v_widget public.widgets;
begin
  if c_max_widgets <= (select count(*) from public.widgets where tenant_id = p_tenant_id and workspace_id = v_workspace.id) then
    perform private.refuse('conflict', format('There are %s widgets here already. Delete one first.', c_max_widgets));
  end if;
  insert into public.widgets (tenant_id, workspace_id, assistant_id, name)
  values (p_tenant_id, v_workspace.id, v_assistant.id, v_assistant.name) returning * into v_widget;
  v_widget := private.set_widget_fields(v_widget, p_fields);
  perform private.audit_widget(v_widget, v_actor, 'widget.created');
  return private.describe_widget(v_widget);
end $$;
grant execute on function public.create_widget to service_role;

-- By name. p_after is [ name, id ].
create function public.list_widgets(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_widget(w) order by lower(name), id), '[]') from (
      select * from public.widgets
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_assistant_id is null or assistant_id = p_assistant_id)
        and (p_search is null or private.fold(name || ' ' || array_to_string(origins, ' ')) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) w);
end $$;
grant execute on function public.list_widgets to service_role;

create function public.get_widget(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_widget(private.find_tenant_widget(p_tenant_id, p_id));
end $$;
grant execute on function public.get_widget to service_role;

create function public.update_widget(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_fields jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_id);
  v_before jsonb := private.describe_widget(v_widget);
  v_after jsonb;
begin
  if p_fields -> 'workspaceId' <> v_before -> 'workspaceId' then
    perform private.refuse('invalid_request', 'A widget cannot move to another client. Make a new one there instead.', 'workspaceId');
  end if;
  v_widget := private.set_widget_fields(v_widget, p_fields);
  v_after := private.describe_widget(v_widget);
  perform private.audit_widget(v_widget, v_actor, 'widget.changed', ': ' || string_agg(label, ', ' order by n))
  from unnest(
    array['isPaused', 'name', 'assistantId', 'origins', 'dailyBudget', 'toolIds', 'side', 'launcherLabel', 'greeting', 'leadForm',
      'asksPhone', 'consentText', 'offersPerson', 'requiresIdentity'],
    array[case when v_widget.is_paused then 'paused' else 'resumed' end, 'name', 'assistant', 'allowed sites', 'daily budget', 'tools',
      'side', 'label', 'greeting', 'lead form', 'asking for a phone number', 'consent text', 'offering a person', 'known customers only'])
    with ordinality as fields(field, label, n)
  where v_before -> field <> v_after -> field having count(*) > 0;
  return v_after;
end $$;
grant execute on function public.update_widget to service_role;

-- Its visitors' tokens stop working. Their chats and leads stay in the workspace.
create function public.delete_widget(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_widget(private.find_tenant_widget(p_tenant_id, p_id), v_actor, 'widget.deleted');
  delete from public.widgets where id = p_id;
end $$;
grant execute on function public.delete_widget to service_role;

create function public.list_widget_tools(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_widget public.widgets;
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_widget := private.find_tenant_widget(p_tenant_id, p_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'name', name, 'definition', definition, 'serverName', server_name,
      'policy', policy, 'problem', problem) order by server_name, name), '[]')
    from private.list_assistant_tools(v_widget));
end $$;
grant execute on function public.list_widget_tools to service_role;

-- On a client's website the agency is a stranger. So where a client has no name, images or privacy policy of its own, its
-- widget does not fall back on the agency's, as its site does. The default workspace is the agency's own.
create function private.describe_widget_brand(w public.widgets) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_tenant public.tenants := (select t from public.tenants t where id = w.tenant_id);
  v_workspace public.workspaces := (select s from public.workspaces s where id = w.workspace_id);
begin
  if not v_workspace.is_default then
    v_workspace.shows_agency_images := false;
    v_workspace.brand := jsonb_build_object('name', v_workspace.name, 'privacyUrl', '') || v_workspace.brand;
  end if;
  return private.describe_brand(v_tenant, v_workspace);
end $$;

-- What the launcher and the frame are drawn from.
create function public.get_public_widget(p_tenant_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_id);
begin
  return private.describe_widget_look(v_widget) || jsonb_build_object('brand', private.describe_widget_brand(v_widget), 'assistant', (
    select jsonb_build_object('name', a.name, 'welcomeText', a.welcome_text, 'starterPrompts', a.starter_prompts, 'pictureVersion', p.version)
    from public.assistants a left join public.assistant_pictures p on p.tenant_id = a.tenant_id and p.assistant_id = a.id
    where a.id = v_widget.assistant_id));
end $$;
grant execute on function public.get_public_widget to service_role;

create function public.get_widget_picture(p_tenant_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_id);
  v_picture public.assistant_pictures;
begin
  select * into v_picture from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = v_widget.assistant_id;
  if not found then
    perform private.refuse('not_found', 'There is no such picture.');
  end if;
  return jsonb_build_object('version', v_picture.version, 'base64', encode(v_picture.png, 'base64'));
end $$;
grant execute on function public.get_widget_picture to service_role;

create function public.list_widget_secrets(p_tenant_id uuid, p_actor_id uuid, p_widget_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  perform private.find_tenant_widget(p_tenant_id, p_widget_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'createdAt', created_at, 'lastFour', last_four) order by created_at), '[]')
    from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id);
end $$;
grant execute on function public.list_widget_secrets to service_role;

create function public.add_widget_secret(p_tenant_id uuid, p_actor_id uuid, p_widget_id uuid, p_sealed jsonb, p_last_four text)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_widget_id);
  v_id uuid;
begin
  if 2 <= (select count(*) from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id) then
    perform private.refuse('conflict', 'This widget has two secrets already. Delete the one that is no longer in use first.');
  end if;
  insert into public.widget_secrets (tenant_id, widget_id, sealed_id, last_four)
  values (p_tenant_id, p_widget_id, private.store_secret(p_tenant_id, p_sealed), p_last_four) returning id into v_id;
  perform private.audit_widget(v_widget, v_actor, 'widget.secret_added');
  return v_id;
end $$;
grant execute on function public.add_widget_secret to service_role;

create function public.delete_widget_secret(p_tenant_id uuid, p_actor_id uuid, p_widget_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_widget_id);
begin
  delete from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such secret.');
  end if;
  perform private.audit_widget(v_widget, v_actor, 'widget.secret_deleted');
end $$;
grant execute on function public.delete_widget_secret to service_role;

-- The envelopes that an identity is checked against, newest first.
create function public.get_identity_secrets(p_tenant_id uuid, p_widget_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.find_tenant_widget(p_tenant_id, p_widget_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'sealed', private.describe_secret(sealed_id)) order by created_at desc), '[]')
    from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id);
end $$;
grant execute on function public.get_identity_secrets to service_role;

-- Gives the session's expiry. A stranger has nothing but their token, so it lasts. A known customer gets another whenever
-- the client's site names them, and only their newest sessions are kept.
create function private.open_visitor_session(v public.visitors, p_token_hash text, p_vouched_by uuid default null) returns timestamptz
language plpgsql set search_path = '' as $$
declare
  c_max_sessions constant integer := 50;
  v_expires_at timestamptz := now() + case when v.external_id is null then interval '30 days' else interval '1 day' end;
begin
  update public.visitors set active_at = now() where id = v.id and active_at < now();
  delete from public.visitor_sessions where id in (
    select id from public.visitor_sessions where tenant_id = v.tenant_id and visitor_id = v.id
    order by expires_at desc offset c_max_sessions - 1);
  insert into public.visitor_sessions (tenant_id, visitor_id, token_hash, vouched_by, expires_at)
  values (v.tenant_id, v.id, p_token_hash, p_vouched_by, v_expires_at);
  return v_expires_at;
end $$;

create function private.add_visitor(w public.widgets) returns public.visitors
language sql set search_path = '' as $$
  insert into public.visitors (id, tenant_id, workspace_id, widget_id) values (gen_random_uuid(), w.tenant_id, w.workspace_id, w.id)
  returning *;
$$;

-- Hands over the stranger who holds this token, so that a chat goes on after they sign in to the client's site. Their
-- tokens end, since none was given to the customer. One who left another address is not handed over: a link that was
-- mailed there would open the customer's chats. A row of nulls if there is nobody to hand over.
create function private.claim_stranger(w public.widgets, p_token_hash text, p_email text) returns public.visitors
language plpgsql set search_path = '' as $$
declare
  v_visitor public.visitors;
begin
  select v.* into v_visitor from public.visitor_sessions s join public.visitors v on v.id = s.visitor_id
  where s.token_hash = p_token_hash and s.expires_at > now() and v.widget_id = w.id and v.external_id is null
    and (v.email is null or v.email = p_email)
  for update of v;
  delete from public.visitor_sessions where tenant_id = w.tenant_id and visitor_id = v_visitor.id;
  return v_visitor;
end $$;

-- p_customer is { id, name?, email?, vouchedBy }. What it leaves out stays as it was.
create function private.admit_customer(w public.widgets, p_customer jsonb, p_held_token_hash text) returns public.visitors
language plpgsql set search_path = '' as $$
declare
  v_external_id text := p_customer ->> 'id';
  v_email text := p_customer ->> 'email';
  v_visitor public.visitors;
begin
  perform from public.widget_secrets
  where tenant_id = w.tenant_id and widget_id = w.id and id = (p_customer ->> 'vouchedBy')::uuid for key share;
  if not found then
    perform private.refuse('invalid_credentials', 'The secret that signed this identity has been deleted.', 'identity');
  end if;
  -- Two tabs may name a new customer at the same moment.
  perform pg_advisory_xact_lock(hashtextextended(w.id || v_external_id, 0));
  select * into v_visitor from public.visitors where widget_id = w.id and external_id = v_external_id for no key update;
  if not found then
    v_visitor := private.claim_stranger(w, p_held_token_hash, v_email);
  end if;
  if v_visitor.id is null then
    v_visitor := private.add_visitor(w);
  end if;
  update public.visitors set external_id = v_external_id, name = coalesce(p_customer ->> 'name', name),
    email = coalesce(v_email, email), is_email_verified = is_email_verified or v_email is not null
  where id = v_visitor.id returning * into v_visitor;
  return v_visitor;
end $$;

-- p_held_token_hash is of the token that the browser had until now, if any.
create function public.admit_visitor(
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
    perform private.refuse('forbidden', 'Sign in to the website to use this chat.', 'identity');
  else
    v_visitor := private.add_visitor(v_widget);
  end if;
  return jsonb_build_object(
    'expiresAt', private.open_visitor_session(v_visitor, p_token_hash, (p_customer ->> 'vouchedBy')::uuid),
    'conversationId', (select id from public.conversations where member_id = v_visitor.id order by updated_at desc limit 1));
end $$;
grant execute on function public.admit_visitor to service_role;

create function public.get_visitor_profile(p_tenant_id uuid, p_visitor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('name', v.name, 'email', v.email, 'isKnown', v.external_id is not null,
    'hasLead', exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id))
  from private.require_visitor(p_tenant_id, p_visitor_id) v;
$$;
grant execute on function public.get_visitor_profile to service_role;

create function private.describe_handling(h public.visitor_chats) returns jsonb
language plpgsql immutable set search_path = '' as $$
begin
  return jsonb_build_object('handler', h.handler, 'version', h.version);
end $$;

create function private.require_own_chat(v public.visitors, p_id uuid) returns public.visitor_chats
language plpgsql stable set search_path = '' as $$
declare
  h public.visitor_chats;
begin
  select * into h from public.visitor_chats where conversation_id = p_id and visitor_id = v.id;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  return h;
end $$;

-- Voids a locked chat's waiting approvals, and marks its running replies to stop. Gives the ids of those.
create function private.silence_assistant(p_conversation_id uuid) returns text[]
language plpgsql set search_path = '' as $$
declare
  v_ids text[];
begin
  update public.messages set approval_ids = '{}' where conversation_id = p_conversation_id and approval_ids <> '{}';
  with marked as (
    update public.messages set stop_requested = true where conversation_id = p_conversation_id and status = 'streaming' returning id)
  select array(select id from marked) into v_ids;
  return v_ids;
end $$;

-- p_conversation is { id, title, pageUrl? }, p_contact is { name?, email?, pageUrl? }, and p_message is { id, parts }.
-- p_inbox_urls is { agency, client }: where the staff of each will find the chat. Asking again while the chat waits tells
-- nobody a second time.
create function public.hand_off_chat(
  p_tenant_id uuid, p_visitor_id uuid, p_conversation jsonb, p_contact jsonb, p_inbox_urls jsonb, p_message jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.lock_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := private.require_open_widget(v);
  c public.conversations;
  h public.visitor_chats;
  v_has_written boolean;
  v_is_new boolean;
begin
  if p_message is null then
    perform private.require_own_chat(v, (p_conversation ->> 'id')::uuid);
  end if;
  c := private.open_visitor_chat(v, w, p_conversation);
  h := private.require_own_chat(v, c.id);
  v := private.note_contact(v, p_contact);
  if p_contact ? 'email' then
    perform private.save_lead(v, w, 'handoff', jsonb_build_object('pageUrl', h.page_url) || p_contact);
  end if;
  v_has_written := p_message is not null and private.append_message(c, p_message);
  v_is_new := h.handler = 'assistant' and h.waiting_since is null;

  update public.visitor_chats set
    handler = case handler when 'assistant' then 'waiting' else handler end,
    version = version + (handler = 'assistant')::integer,
    handed_off_at = coalesce(handed_off_at, now()),
    waiting_since = coalesce(waiting_since, case when v_is_new or v_has_written then now() end)
  where conversation_id = c.id returning * into h;
  if v_is_new then
    perform private.announce_chat(h);
    perform private.raise_event(v.tenant_id, v.workspace_id, 'handoff.requested', jsonb_build_object(
      'conversationId', c.id, 'widgetId', w.id, 'workspaceId', v.workspace_id, 'name', v.name, 'email', v.email,
      'pageUrl', coalesce(p_contact ->> 'pageUrl', h.page_url), 'inboxUrl', p_inbox_urls -> 'agency'), v.id,
      p_for_client => jsonb_build_object('inboxUrl', p_inbox_urls -> 'client'));
  end if;
  return jsonb_build_object('handling', private.describe_handling(h), 'isNew', v_is_new, 'replyIds', private.silence_assistant(c.id));
end $$;
grant execute on function public.hand_off_chat to service_role;

-- The assistant answers again. The chat still waits in the inbox, since the visitor may have left a question there.
create function public.return_to_assistant(p_tenant_id uuid, p_visitor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
  h public.visitor_chats;
begin
  perform from public.conversations where id = p_id and member_id = v.id for no key update;
  h := private.require_own_chat(v, p_id);
  if h.handler = 'staff' then
    perform private.refuse('conflict', 'A person has joined this chat. Start a new one to ask the assistant.');
  elsif h.handler = 'waiting' then
    update public.visitor_chats set handler = 'assistant', version = version + 1 where conversation_id = p_id returning * into h;
  end if;
  return private.describe_handling(h);
end $$;
grant execute on function public.return_to_assistant to service_role;

-- A browser that names a version has read the chat up to there, so those replies need no mail.
create function public.get_handling(p_tenant_id uuid, p_visitor_id uuid, p_id uuid, p_seen_version integer default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  h public.visitor_chats := private.require_own_chat(private.require_visitor(p_tenant_id, p_visitor_id), p_id);
begin
  delete from public.unseen_replies
  where tenant_id = p_tenant_id and conversation_id = p_id and version <= p_seen_version and p_seen_version <= h.version;
  return private.describe_handling(h);
end $$;
grant execute on function public.get_handling to service_role;

-- One call for all the browsers that wait at a server, each of which get_handling has let in. p_watches is
-- [{ tenantId, id, version }]. Notes that they are there, and gives the handling, by chat id, of those with another version.
-- That is null for a chat that has gone.
create function public.watch_visitor_chats(p_watches jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  update public.visitor_chats set seen_at = now() where conversation_id in (
    select h.conversation_id from jsonb_to_recordset(p_watches) as watch("tenantId" uuid, id uuid)
    join public.visitor_chats h on h.tenant_id = watch."tenantId" and h.conversation_id = watch.id
    where h.seen_at is null or h.seen_at < now() - interval '5 seconds' for no key update of h skip locked);
  return (
    select coalesce(jsonb_object_agg(watch.id, case when h.version is not null then private.describe_handling(h) end), '{}')
    from jsonb_to_recordset(p_watches) as watch("tenantId" uuid, id uuid, version integer)
    left join public.visitor_chats h on h.tenant_id = watch."tenantId" and h.conversation_id = watch.id
    where h.version is distinct from watch.version);
end $$;
grant execute on function public.watch_visitor_chats to service_role;

create function private.is_visitor_present(h public.visitor_chats) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return (h.seen_at > now() - interval '10 seconds') is true;
end $$;

-- The workspace that a list is kept to: the one asked for, or a manager's own. Null where an admin sees them all.
create function private.require_staff_scope(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  end if;
  return v_workspace_id;
end $$;

create function private.require_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.visitor_chats
language plpgsql stable set search_path = '' as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
  h public.visitor_chats;
begin
  select * into h from public.visitor_chats
  where tenant_id = p_tenant_id and conversation_id = p_id and workspace_id = coalesce(v_scope, workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  return h;
end $$;

create function private.lock_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  c public.conversations;
begin
  perform private.require_inbox_chat(p_tenant_id, p_actor_id, p_id);
  select * into c from public.conversations where id = p_id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  return c;
end $$;

-- With all six digits of the fraction, since a page's cursor is made from it.
create function private.spell_time(p_time timestamptz) returns text
language plpgsql stable set search_path = '' as $$
begin
  return to_char(p_time at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"');
end $$;

create function private.describe_inbox_entry(h public.visitor_chats) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object('id', c.id, 'title', c.title, 'workspaceId', w.id, 'workspaceName', w.name,
      'widgetName', (select name from public.widgets where id = h.widget_id),
      'visitor', jsonb_build_object('id', v.id, 'name', v.name, 'email', v.email, 'isEmailVerified', v.is_email_verified,
        'phone', coalesce((select phone from public.leads where tenant_id = v.tenant_id and visitor_id = v.id), ''),
        'externalId', v.external_id),
      'pageUrl', h.page_url, 'handler', h.handler, 'staffName', (select name from public.members where id = h.staff_id),
      'waitingSince', private.spell_time(h.waiting_since), 'updatedAt', private.spell_time(h.updated_at),
      'lastParts', coalesce((
        select parts from public.messages where conversation_id = c.id and search_text <> '' order by created_at desc limit 1), '[]'))
    from public.conversations c, public.workspaces w, public.visitors v
    where c.id = h.conversation_id and w.id = h.workspace_id and v.id = h.visitor_id);
end $$;

-- Newest first. p_after is the [updatedAt, id] of the last one on the page before.
create function public.list_inbox(
  p_tenant_id uuid, p_actor_id uuid, p_view text, p_limit integer, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_patterns text[] := private.search_patterns(p_search);
begin
  return jsonb_build_object(
    'waiting', (
      select count(*) from public.visitor_chats
      where tenant_id = p_tenant_id and (v_scope is null or workspace_id = v_scope) and waiting_since is not null),
    'entries', array(
      select private.describe_inbox_entry(chat) from (
        select h as chat from public.visitor_chats h
        where tenant_id = p_tenant_id and (v_scope is null or workspace_id = v_scope)
          and (p_view <> 'open' or handler <> 'assistant' or waiting_since is not null)
          and (p_view <> 'handed-off' or handed_off_at is not null or is_taken_over)
          and (p_after is null or (updated_at, conversation_id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
          and (v_patterns = '{}'
            or (select private.fold(concat_ws(' ', name, email)) like all (v_patterns) from public.visitors where id = h.visitor_id)
            or (select bool_or(search_text like all (v_patterns)) from public.messages where conversation_id = h.conversation_id))
        order by updated_at desc, conversation_id desc limit p_limit) page));
end $$;
grant execute on function public.list_inbox to service_role;

-- With its newest messages.
create function public.get_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  h public.visitor_chats := private.require_inbox_chat(p_tenant_id, p_actor_id, p_id);
begin
  return private.describe_inbox_entry(h) || jsonb_build_object(
    'messages', private.list_branch(p_id, (select leaf_id from public.conversations where id = p_id), 1000, null),
    'reach', case
      when private.is_visitor_present(h) then 'live'
      when (select private.judge_mail(v) from public.visitors v where id = h.visitor_id) <> 'never' then 'mail'
      else 'none' end);
end $$;
grant execute on function public.get_inbox_chat to service_role;

-- For a locked chat. Gives the replies that must stop.
create function private.take_over_chat(p_id uuid, p_staff_id uuid) returns text[]
language plpgsql set search_path = '' as $$
begin
  update public.visitor_chats set handler = 'staff', staff_id = p_staff_id, is_taken_over = true, version = version + 1
  where conversation_id = p_id and staff_id is distinct from p_staff_id;
  return private.silence_assistant(p_id);
end $$;

-- p_handler is 'staff' to take the chat over, or 'assistant' to hand it back, which also ends its wait. Gives the replies
-- that must stop.
create function public.set_chat_handler(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_handler text) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_inbox_chat(p_tenant_id, p_actor_id, p_id);
  if p_handler = 'staff' then
    return to_jsonb(private.take_over_chat(p_id, p_actor_id));
  end if;
  update public.visitor_chats set handler = 'assistant', staff_id = null, waiting_since = null, is_announced = false,
    version = version + (handler <> 'assistant')::integer
  where conversation_id = p_id;
  return '[]';
end $$;
grant execute on function public.set_chat_handler to service_role;

-- Adds a reply, given as { id, parts }, and takes the chat over. Sending it again changes nothing.
create function public.add_staff_reply(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_message jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c public.conversations := private.lock_inbox_chat(p_tenant_id, p_actor_id, p_id);
  h public.visitor_chats;
  v_reply_ids text[] := '{}';
  v_mail_delay integer;
begin
  if private.append_message(c, p_message, private.require_member(p_tenant_id, p_actor_id)) then
    v_reply_ids := private.take_over_chat(p_id, p_actor_id);
    update public.visitor_chats set waiting_since = null, is_announced = false, version = version + 1, updated_at = now()
    where conversation_id = p_id returning * into h;
    v_mail_delay := private.await_sight(h, p_message ->> 'id');
  end if;
  return jsonb_build_object('replyIds', v_reply_ids, 'mailDelay', v_mail_delay,
    'message', (select private.describe_message(m) from public.messages m where conversation_id = p_id and id = p_message ->> 'id'));
end $$;
grant execute on function public.add_staff_reply to service_role;

-- Gives the replies that must stop. The visitor and their lead stay.
create function public.delete_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c public.conversations := private.lock_inbox_chat(p_tenant_id, p_actor_id, p_id);
  v_reply_ids text[];
begin
  -- Storing a reply takes a weak lock on its conversation and then the reply, so the full lock must come before the replies.
  perform from public.conversations where id = p_id for update;
  v_reply_ids := private.silence_assistant(p_id);
  delete from public.conversations where id = p_id;
  perform private.audit(p_tenant_id, (private.require_member(p_tenant_id, p_actor_id)).email, 'inbox.chat_deleted',
    (select name from public.workspaces where id = c.workspace_id));
  return to_jsonb(v_reply_ids);
end $$;
grant execute on function public.delete_inbox_chat to service_role;

-- Keeps the { name?, email? } that a locked visitor typed. What the client's server said of a customer stands.
create function private.note_contact(v public.visitors, p_contact jsonb) returns public.visitors
language plpgsql set search_path = '' as $$
begin
  if p_contact ->> 'name' <> '' and (v.external_id is null or v.name = '') then
    v.name := p_contact ->> 'name';
  end if;
  if p_contact ? 'email' and p_contact ->> 'email' is distinct from v.email and (v.external_id is null or not v.is_email_verified) then
    v.email := p_contact ->> 'email';
    v.is_email_verified := false;
  end if;
  update public.visitors set name = v.name, email = v.email, is_email_verified = v.is_email_verified where id = v.id;
  return v;
end $$;

create function private.describe_lead(l public.leads) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', l.id, 'workspaceId', l.workspace_id, 'source', l.source, 'name', l.name, 'email', l.email,
    'phone', l.phone, 'consentText', l.consent_text, 'pageUrl', l.page_url,
    'conversationId', (select id from public.conversations where member_id = l.visitor_id order by updated_at desc, id desc limit 1));
end $$;

-- For a locked visitor. p_lead is { email, name?, phone?, consentText?, pageUrl? }. It corrects the lead that they have,
-- except that a hand-off leaves alone one that they consented to. Webhooks hear of a new lead, and again, under the same
-- id, if its address changes or consent is first given.
create function private.save_lead(v public.visitors, w public.widgets, p_source text, p_lead jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_former public.leads;
  l public.leads;
begin
  select * into v_former from public.leads where tenant_id = v.tenant_id and visitor_id = v.id;
  if v_former.source = 'form' and p_source = 'handoff' then
    return;
  end if;
  insert into public.leads as kept
    (tenant_id, workspace_id, visitor_id, widget_id, assistant_id, source, name, email, phone, consent_text, page_url)
  values (v.tenant_id, v.workspace_id, v.id, w.id, w.assistant_id, p_source, coalesce(nullif(p_lead ->> 'name', ''), v.name),
    p_lead ->> 'email', coalesce(p_lead ->> 'phone', v_former.phone, ''), p_lead ->> 'consentText', p_lead ->> 'pageUrl')
  on conflict (tenant_id, visitor_id) do update set source = excluded.source, name = excluded.name, email = excluded.email,
    phone = excluded.phone, consent_text = excluded.consent_text, page_url = coalesce(excluded.page_url, kept.page_url)
  returning * into l;
  if (l.email, l.source) is distinct from (v_former.email, v_former.source) then
    perform private.raise_event(v.tenant_id, v.workspace_id, 'lead.created',
      private.describe_lead(l) || jsonb_build_object('widgetId', w.id), v.id);
  end if;
end $$;

create function public.submit_lead(p_tenant_id uuid, p_visitor_id uuid, p_lead jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.lock_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := private.require_open_widget(v);
begin
  if w.lead_form = 'off' then
    perform private.refuse('forbidden', 'This chat has no contact form.');
  end if;
  perform private.save_lead(private.note_contact(v, p_lead), w, 'form', p_lead);
end $$;
grant execute on function public.submit_lead to service_role;

-- Newest first. p_after is the [createdAt, id] of the last one on the page before.
create function public.list_leads(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_patterns text[] := private.search_patterns(p_search);
begin
  return to_jsonb(array(
    select private.describe_lead(lead) || jsonb_build_object('createdAt', private.spell_time((lead).created_at),
      'workspaceName', (select name from public.workspaces where id = (lead).workspace_id),
      'widgetName', (select name from public.widgets where id = (lead).widget_id))
    from (
      select l as lead from public.leads l
      where tenant_id = p_tenant_id and (v_scope is null or workspace_id = v_scope)
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
        and (v_patterns = '{}' or private.fold(concat_ws(' ', name, email, phone)) like all (v_patterns))
      order by created_at desc, id desc limit p_limit) page));
end $$;
grant execute on function public.list_leads to service_role;

-- The visitor and their chats stay. The audit log is never erased, so it is not told whose lead it was.
create function public.delete_lead(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
  v_workspace_id uuid;
begin
  delete from public.leads where tenant_id = p_tenant_id and id = p_id and workspace_id = coalesce(v_scope, workspace_id)
  returning workspace_id into v_workspace_id;
  if not found then
    perform private.refuse('not_found', 'There is no such lead.');
  end if;
  perform private.audit(p_tenant_id, (private.require_member(p_tenant_id, p_actor_id)).email, 'inbox.lead_deleted',
    (select name from public.workspaces where id = v_workspace_id));
end $$;
grant execute on function public.delete_lead to service_role;

create function private.find_notice_time(p_rested_at timestamptz) returns timestamptz
language sql stable set search_path = '' as $$ select greatest(now(), p_rested_at - 9 * interval '15 minutes'); $$;

-- Tells the workspace's managers or, if it has none, the admins.
create function private.announce_chat(h public.visitor_chats) returns void
language plpgsql set search_path = '' as $$
declare
  v_managers uuid[] := array(
    select member_id from public.workspace_members where tenant_id = h.tenant_id and workspace_id = h.workspace_id and is_manager);
begin
  update public.visitor_chats set is_announced = true where conversation_id = h.conversation_id;
  insert into public.inbox_notices as n (tenant_id, member_id, workspace_id, conversation_id)
  select tenant_id, id, h.workspace_id, h.conversation_id from public.members
  where tenant_id = h.tenant_id and case when v_managers = '{}' then role <> 'member' else id = any (v_managers) end
  order by id
  on conflict (tenant_id, member_id, workspace_id) do update set chat_count = n.chat_count + 1,
    conversation_id = excluded.conversation_id, noticed_at = now(),
    mail_due_at = coalesce(n.mail_due_at, private.find_notice_time(n.rested_at));
end $$;

-- A visitor may write again long after staff have left their chat, and the assistant is still silent then. This announces
-- one chat whose message nobody has answered for five minutes, and says whether there was one.
create function public.announce_overdue_chat() returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  h public.visitor_chats;
begin
  select * into h from public.visitor_chats where waiting_since < now() - interval '5 minutes' and not is_announced
  limit 1 for no key update skip locked;
  if not found then
    return false;
  end if;
  perform private.announce_chat(h);
  return true;
end $$;
grant execute on function public.announce_overdue_chat to service_role;

-- Takes one mail for two minutes. If its worker dies or the mail server refuses, it falls due again, for a day. `to` is null
-- if it is not to be sent after all.
create function public.claim_staff_mail() returns jsonb
language sql security definer set search_path = '' as $$
  update public.inbox_notices n set mail_due_at = now() + interval '2 minutes'
  from public.members m, public.workspaces w
  where m.id = n.member_id and w.id = n.workspace_id and (n.tenant_id, n.member_id, n.workspace_id) = (
    select tenant_id, member_id, workspace_id from public.inbox_notices where mail_due_at <= now()
    order by mail_due_at limit 1 for update skip locked)
  returning jsonb_build_object('tenantId', n.tenant_id, 'memberId', m.id, 'workspaceId', w.id, 'workspaceName', w.name,
    'conversationId', n.conversation_id, 'chatCount', n.chat_count, 'isAdmin', m.role <> 'member',
    'to', case when n.noticed_at > now() - interval '1 day' and (m.role <> 'member' or private.find_managed_workspace(m.id) = w.id)
      then m.email end);
$$;
grant execute on function public.claim_staff_mail to service_role;

-- p_chat_count is how many chats the mail told of. Any that came meanwhile get another.
create function public.finish_staff_mail(p_tenant_id uuid, p_recipient_id uuid, p_workspace_id uuid, p_chat_count integer)
returns void
language sql security definer set search_path = '' as $$
  update public.inbox_notices set chat_count = greatest(chat_count - p_chat_count, 0),
    rested_at = greatest(rested_at, now()) + interval '15 minutes',
    mail_due_at = case when chat_count > p_chat_count then private.find_notice_time(greatest(rested_at, now()) + interval '15 minutes') end
  where tenant_id = p_tenant_id and member_id = p_recipient_id and workspace_id = p_workspace_id;
$$;
grant execute on function public.finish_staff_mail to service_role;

create function private.hash_address(v public.visitors) returns text
language sql stable set search_path = '' as $$ select encode(sha256(convert_to(v.workspace_id || ':' || v.email, 'UTF8')), 'hex'); $$;

-- When the visitor may be mailed: 'now', 'tomorrow' or 'never'.
create function private.judge_mail(v public.visitors) returns text
language plpgsql stable set search_path = '' as $$
declare
  c_per_address constant integer := case when v.is_email_verified then 20 else 5 end;
  c_per_workspace constant integer := 200;
  v_today date := private.today();
  r public.mail_recipients;
begin
  select * into r from public.mail_recipients
  where tenant_id = v.tenant_id and workspace_id = v.workspace_id and address_hash = private.hash_address(v);
  if v.email is null or r.has_opted_out then
    return 'never';
  end if;
  if (r.mailed_on = v_today and r.mail_count >= c_per_address) or c_per_workspace <= (
    select sum(mail_count) from public.mail_recipients
    where tenant_id = v.tenant_id and workspace_id = v.workspace_id and mailed_on = v_today) then
    return 'tomorrow';
  end if;
  return 'now';
end $$;

-- Has a new reply mailed unless the visitor's browser fetches it first. One that seems to be there gets a moment to do so.
-- Gives the seconds until the mail is due, or null if there will be none.
create function private.await_sight(h public.visitor_chats, p_message_id text) returns integer
language plpgsql set search_path = '' as $$
declare
  v public.visitors;
  v_delay integer := case when private.is_visitor_present(h) then 10 else 0 end;
begin
  select * into v from public.visitors where id = h.visitor_id;
  if private.judge_mail(v) = 'never' then
    return null;
  end if;
  insert into public.unseen_replies (tenant_id, conversation_id, version, message_id, email, mail_due_at)
  values (h.tenant_id, h.conversation_id, h.version, p_message_id, v.email, now() + make_interval(secs => v_delay));
  return v_delay;
end $$;

-- A link opens all of a visitor's chats. A known customer has other ways in, so for them it goes only to an address that
-- the client's server vouched for.
create function private.may_resume(v public.visitors) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.widgets
    where id = v.widget_id and case when v.external_id is null then not requires_identity else v.is_email_verified end);
$$;

-- The brand of the visitor's widget, which may have been deleted. The agency's links are no part of a client's mail, and a
-- client with no host of its own has nowhere to serve its logo from.
create function private.describe_mail_brand(v public.visitors) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  s public.workspaces := (select workspaces from public.workspaces where id = v.workspace_id);
  w public.widgets;
begin
  w.tenant_id := v.tenant_id;
  w.workspace_id := v.workspace_id;
  if s.is_default then
    return private.describe_widget_brand(w);
  end if;
  return private.describe_widget_brand(w) || '{"supportEmail": "", "supportUrl": "", "termsUrl": ""}' || s.brand
    || case when s.slug is null then '{"images": {}}' else '{}' end::jsonb;
end $$;

-- Takes the unseen replies of one chat for two minutes, as one mail whose link has this hash. If its worker dies or the mail
-- server refuses, they fall due again, for three days. Gives null if none is due, and {} if it has put some off or dropped them.
create function public.claim_visitor_mail(p_token_hash text) returns jsonb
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
    'hasLink', private.may_resume(v), 'replies', v_replies, 'brand', private.describe_mail_brand(v)));
end $$;
grant execute on function public.claim_visitor_mail to service_role;

create function public.finish_visitor_mail(p_tenant_id uuid, p_conversation_id uuid, p_versions integer[]) returns void
language sql security definer set search_path = '' as $$
  delete from public.unseen_replies where tenant_id = p_tenant_id and conversation_id = p_conversation_id and version = any (p_versions);
$$;
grant execute on function public.finish_visitor_mail to service_role;

-- A mail that did not go out counts against no limit, or an outage would use them up.
create function public.release_visitor_mail(p_tenant_id uuid, p_recipient_id uuid) returns void
language sql security definer set search_path = '' as $$
  update public.mail_recipients set mail_count = greatest(mail_count - 1, 0) where tenant_id = p_tenant_id and id = p_recipient_id;
$$;
grant execute on function public.release_visitor_mail to service_role;

-- Deletes some expired links, and some hashes of addresses that have not been mailed for long.
create function public.forget_visitor_mail() returns void
language sql security definer set search_path = '' as $$
  delete from public.resume_links where token_hash in (
    select token_hash from public.resume_links where expires_at < now() limit 1000 for update skip locked);
  delete from public.mail_recipients where id in (
    select id from public.mail_recipients where mailed_on < current_date - 60 and not has_opted_out limit 1000 for update skip locked);
$$;
grant execute on function public.forget_visitor_mail to service_role;

-- Spends a mailed link for a new session. Whoever typed the address may not be its owner, so the first link that is followed
-- ends every other session.
create function public.resume_visitor_chat(p_tenant_id uuid, p_widget_id uuid, p_link_hash text, p_token_hash text) returns jsonb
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
    perform private.refuse('link_expired', 'This link has been used or has expired.');
  end if;
  if not v.is_email_verified then
    delete from public.visitor_sessions where tenant_id = v.tenant_id and visitor_id = v.id;
  end if;
  update public.visitors set is_email_verified = true, active_at = now() where id = v.id returning * into v;
  return jsonb_build_object('conversationId', v_link.conversation_id, 'expiresAt', private.open_visitor_session(v, p_token_hash));
end $$;
grant execute on function public.resume_visitor_chat to service_role;

create function public.opt_out_of_mail(p_tenant_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  update public.mail_recipients set has_opted_out = true where tenant_id = p_tenant_id and id = p_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('not_found', 'This link has expired. Use the one in a newer mail.');
  end if;
end $$;
grant execute on function public.opt_out_of_mail to service_role;

-- A visitor goes at once, with their sessions, their lead and their place in the inbox. Their messages are cleared as a
-- former member's are, so public.clear_former_members finishes what this batch has no time for.
create function private.erase_visitors(p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
begin
  delete from public.visitors where id = any (p_ids);
  delete from public.visitor_chats where visitor_id = any (p_ids);
  update private.data_owners set is_gone = true where id = any (p_ids);
  foreach v_id in array p_ids loop
    exit when private.is_batch_over() or private.clear_data_owner(v_id);
  end loop;
end $$;

-- For the deletion of a workspace. Gives true if some of its visitors, or of their chats, are left.
create function private.clear_workspace_visitors(w public.workspaces) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
begin
  -- Without a widget, no new visitor arrives between batches.
  delete from public.widgets where tenant_id = w.tenant_id and workspace_id = w.id;
  for v_id in select id from public.visitors where tenant_id = w.tenant_id and workspace_id = w.id loop
    perform private.erase_visitors(array[v_id]);
    if private.is_batch_over() then return true; end if;
  end loop;
  for v_id in select id from private.data_owners where tenant_id = w.tenant_id and is_gone order by id loop
    if private.clear_data_owner(v_id) then return true; end if;
  end loop;
  return false;
end $$;

-- Takes a former member's id and name off the replies that they wrote. Gives true if some are left.
create function private.forget_author(p_member_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  loop
    update public.messages set author_id = null, author_name = ''
    where ctid = any (array(select ctid from public.messages where author_id = p_member_id limit 500 for update skip locked));
    exit when not found or private.is_batch_over();
  end loop;
  return exists (select from public.messages where author_id = p_member_id);
end $$;

create function private.require_visitors_keeper(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, p_workspace_id);
begin
  perform private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  return v_actor;
end $$;

-- The workspace's period, and how many visitors have been idle for longer than that, or than p_days.
create function public.get_visitor_retention(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_days integer default null)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select jsonb_build_object('days', w.visitor_retention_days, 'idleVisitors', (
      select count(*) from public.visitors where tenant_id = w.tenant_id and workspace_id = w.id
        and active_at < now() - make_interval(days => coalesce(p_days, w.visitor_retention_days))))
    from public.workspaces w where w.id = p_workspace_id);
end $$;
grant execute on function public.get_visitor_retention to service_role;

create function public.set_visitor_retention(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_days integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
begin
  update public.workspaces set visitor_retention_days = p_days where id = p_workspace_id and visitor_retention_days <> p_days;
  if found then
    perform private.audit(p_tenant_id, v_actor.email, 'visitor.retention_set',
      p_days || case p_days when 1 then ' day' else ' days' end || private.name_scope(p_workspace_id));
  end if;
end $$;
grant execute on function public.set_visitor_retention to service_role;

-- Someone who has neither a chat nor a lead leaves nothing worth keeping, and goes after a week at most.
create function private.is_past_retention(v public.visitors, p_days integer) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if v.active_at < now() - make_interval(days => p_days) then return true; end if;
  return v.active_at < now() - interval '7 days'
    and not exists (select from public.conversations where member_id = v.id)
    and not exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id);
end $$;

-- One batch of a walk through every visitor, in the order of their ids. Gives the id to go on after, or null at the end.
-- Like public.delete_idle_chats, it passes over suspended tenants, and over a visitor who is just saying something.
create function public.delete_idle_visitors(p_after uuid default null) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_next record;
  v_last_id uuid;
begin
  for v_next in
    select v.id, v.tenant_id, w.visitor_retention_days as days,
      t.suspension_reason is null and t.erasure_started_at is null
        and private.is_past_retention(v, w.visitor_retention_days) as is_due
    from public.visitors v join public.workspaces w on w.id = v.workspace_id join public.tenants t on t.id = v.tenant_id
    where v.id > coalesce(p_after, '00000000-0000-0000-0000-000000000000') order by v.id limit 1000
  loop
    if v_next.is_due then
      -- Asked again under the lock, since they may have come back meanwhile.
      perform private.erase_visitors(array(
        select id from public.visitors v where id = v_next.id and private.is_past_retention(v, v_next.days) for update skip locked));
    else
      delete from public.visitor_sessions where tenant_id = v_next.tenant_id and visitor_id = v_next.id and expires_at < now();
    end if;
    v_last_id := v_next.id;
    exit when private.is_batch_over();
  end loop;
  return v_last_id;
end $$;
grant execute on function public.delete_idle_visitors to service_role;

-- The visitors who gave this address, or whom the client's server named by this id. p_person is { email?, externalId }.
create function private.match_visitors(p_tenant_id uuid, p_workspace_id uuid, p_person jsonb) returns setof public.visitors
language sql stable set search_path = '' as $$
  select * from public.visitors where workspace_id = coalesce(p_workspace_id, workspace_id) and id in (
    select id from public.visitors where tenant_id = p_tenant_id and email = p_person ->> 'email'
    union select id from public.visitors where tenant_id = p_tenant_id and external_id = p_person ->> 'externalId'
    union select visitor_id from public.leads where tenant_id = p_tenant_id and email = p_person ->> 'email');
$$;

-- What each workspace keeps of a person. Without p_workspace_id, an admin searches all of them and a manager their own.
create function public.find_visitor_data(p_tenant_id uuid, p_actor_id uuid, p_person jsonb, p_workspace_id uuid default null)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
begin
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'workspaceId', w.id, 'workspaceName', w.name, 'activeAt', matched.active_at, 'isVerified', matched.is_verified,
      'visitors', cardinality(matched.ids),
      'leads', (select count(*) from public.leads where tenant_id = p_tenant_id and visitor_id = any (matched.ids)),
      'chats', (select count(*) from public.conversations where member_id = any (matched.ids)),
      'latestChats', (
        select coalesce(jsonb_agg(jsonb_build_object('id', id, 'title', title, 'updatedAt', updated_at) order by updated_at desc), '[]')
        from (select * from public.conversations where member_id = any (matched.ids) order by updated_at desc limit 10) latest))
      order by w.name, w.id), '[]')
    from (
      select workspace_id, array_agg(id) as ids, max(active_at) as active_at,
        bool_and((external_id = p_person ->> 'externalId' or (is_email_verified and email = p_person ->> 'email')) is true) as is_verified
      from private.match_visitors(p_tenant_id, v_workspace_id, p_person) group by workspace_id) matched
    join public.workspaces w on w.id = matched.workspace_id);
end $$;
grant execute on function public.find_visitor_data to service_role;

-- The audit log is never erased, so its entry says how many visitors, and not who.
create function private.audit_visitors(p_actor public.members, p_action text, p_workspace_id uuid, p_count integer) returns void
language plpgsql set search_path = '' as $$
begin
  if p_count = 0 then
    perform private.refuse('not_found', 'Nothing is kept under this address or customer id.');
  end if;
  perform private.audit(p_actor.tenant_id, p_actor.email, p_action,
    p_count || case p_count when 1 then ' visitor' else ' visitors' end || private.name_scope(p_workspace_id));
end $$;

-- All that is kept of a person but their messages, which public.read_visitor_messages gives one chat at a time.
create function public.begin_visitor_export(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_person jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  v_visitors jsonb;
begin
  select coalesce(jsonb_agg(jsonb_build_object(
    'id', v.id, 'name', v.name, 'email', v.email, 'isEmailVerified', v.is_email_verified, 'externalId', v.external_id,
    'createdAt', v.created_at, 'activeAt', v.active_at,
    'lead', (
      select jsonb_build_object('name', name, 'email', email, 'phone', phone, 'source', source, 'consentText', consent_text,
        'pageUrl', page_url, 'createdAt', created_at)
      from public.leads where tenant_id = p_tenant_id and visitor_id = v.id),
    'chats', (
      select coalesce(jsonb_agg(jsonb_build_object('id', c.id, 'title', c.title, 'pageUrl', vc.page_url,
        'handedOffAt', vc.handed_off_at, 'createdAt', c.created_at) order by c.created_at), '[]')
      from public.visitor_chats vc join public.conversations c on c.id = vc.conversation_id where vc.visitor_id = v.id))
    order by v.created_at), '[]')
  into v_visitors from private.match_visitors(p_tenant_id, p_workspace_id, p_person) v;
  perform private.audit_visitors(v_actor, 'visitor.exported', p_workspace_id, jsonb_array_length(v_visitors));
  return v_visitors;
end $$;
grant execute on function public.begin_visitor_export to service_role;

create function public.read_visitor_messages(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_conversation_id uuid)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'from', case when m.role = 'user' then 'visitor' when m.author_name is null then 'assistant' else 'staff' end,
      'parts', m.parts, 'rating', m.rating, 'createdAt', m.created_at) order by m.created_at, m.id), '[]')
    from public.visitor_chats vc join public.messages m using (conversation_id)
    where vc.tenant_id = p_tenant_id and vc.workspace_id = p_workspace_id and vc.conversation_id = p_conversation_id);
end $$;
grant execute on function public.read_visitor_messages to service_role;

-- Gives how many visitors were erased.
create function public.erase_visitor_data(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_person jsonb) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  v_ids uuid[] := array(select id from private.match_visitors(p_tenant_id, p_workspace_id, p_person) order by id);
begin
  perform private.audit_visitors(v_actor, 'visitor.erased', p_workspace_id, cardinality(v_ids));
  perform private.erase_visitors(v_ids);
  return cardinality(v_ids);
end $$;
grant execute on function public.erase_visitor_data to service_role;

-- Whether a workspace that the member looks after has a widget, so that their sidebar should watch the inbox.
create function public.has_inbox(p_tenant_id uuid, p_actor_id uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
begin
  return exists (select from public.widgets where tenant_id = p_tenant_id and workspace_id = coalesce(v_workspace_id, workspace_id));
end $$;
grant execute on function public.has_inbox to service_role;

create function private.no_assistant() returns uuid
language plpgsql immutable set search_path = '' as $$
begin
  return '00000000-0000-0000-0000-000000000000';
end $$;

-- The triggers that call this are deferred. So a row that many turns share is the last lock that each takes, and is held
-- only while it commits.
create function private.add_to_insights(
  p_tenant_id uuid, p_workspace_id uuid, p_assistant_id uuid, p_time timestamptz, p_measure text, p_change integer
) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.insight_days as d (tenant_id, day, workspace_id, assistant_id, measure, total)
  values (p_tenant_id, (p_time at time zone 'utc')::date, p_workspace_id, coalesce(p_assistant_id, private.no_assistant()),
    p_measure, greatest(p_change, 0))
  on conflict (tenant_id, day, workspace_id, assistant_id, measure) do update set total = greatest(d.total + p_change, 0);
end $$;

-- A conversation counts from its first message, unless a limit then takes that back.
create function private.count_conversation() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(new.tenant_id, new.workspace_id, new.assistant_id, new.created_at,
    case when exists (select from public.visitors where id = new.member_id) then 'visitor_chats' else 'member_chats' end,
    case when new.leaf_id is null then -1 else 1 end);
  return null;
end $$;

-- A rating counts on the day of its reply, so that changing it later leaves nothing behind.
create function private.count_rating() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(c.tenant_id, c.workspace_id, c.assistant_id, new.created_at, rating, change)
  from public.conversations c, (values (old.rating, -1), (new.rating, 1)) changes(rating, change)
  where c.id = new.conversation_id and rating is not null order by rating;
  return null;
end $$;

create function private.count_lead() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(new.tenant_id, new.workspace_id, new.assistant_id, new.created_at, 'leads', 1);
  return null;
end $$;

create function private.count_handoff() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(tenant_id, workspace_id, assistant_id, new.handed_off_at, 'handoffs', 1)
  from public.conversations where id = new.conversation_id;
  return null;
end $$;

-- p_totals is { <measure>: total }, and may leave any out.
create function private.describe_counts(p_totals jsonb) returns jsonb
language sql immutable set search_path = '' as $$
  select jsonb_object_agg(name, coalesce(p_totals -> measure, '0'))
  from (values ('visitorChats', 'visitor_chats'), ('memberChats', 'member_chats'), ('leads', 'leads'), ('handoffs', 'handoffs'),
    ('ratedUp', 'up'), ('ratedDown', 'down')) names(name, measure);
$$;

-- For a client's statement.
create function private.describe_activity(p_tenant_id uuid, p_workspace_id uuid, p_month date) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_counts(jsonb_object_agg(measure, total)) from (
    select measure, sum(total) as total from public.insight_days
    where tenant_id = p_tenant_id and day >= p_month and day < (p_month + interval '1 month')::date and workspace_id = p_workspace_id
    group by measure) totals;
$$;

create function private.name_answerer(p_tenant_id uuid, p_assistant_id uuid) returns text
language sql stable set search_path = '' as $$
  select coalesce((select name from public.assistants where tenant_id = p_tenant_id and id = p_assistant_id),
    case when p_assistant_id <> private.no_assistant() then 'Deleted assistant' else 'No assistant' end);
$$;

-- What was spent, in the shape of insight_days. Whatever a workspace spent beyond its assistants stands under no assistant.
create function private.list_daily_costs(p_tenant_id uuid, p_from date, p_to date)
returns table (day date, workspace_id uuid, assistant_id uuid, measure text, total numeric)
language sql stable set search_path = '' as $$
  select day, left(subject, 36)::uuid, assistant_id, measure, sign * total
  from public.usage_days,
    lateral (values (private.no_assistant(), case dimension when 'workspace' then 1 else -1 end),
      (case dimension when 'workspace_assistant' then substr(subject, 38)::uuid end, 1)) shares(assistant_id, sign),
    lateral (values ('cost', cost_usd), ('unpriced', unpriced_calls)) figures(measure, total)
  where tenant_id = p_tenant_id and dimension in ('workspace', 'workspace_assistant') and day between p_from and p_to
    and subject <> '' and assistant_id is not null and total <> 0;
$$;

-- Gives [{ by, id, name, ...figures }]: the total, each day that has anything, and the busiest clients and assistants.
create function public.get_insights(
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
        else id end)
      || case when v_sees_cost then jsonb_build_object('costUsd', private.known_cost(cost, unpriced)::text, 'unpricedCalls', unpriced)
        else '{}' end order by place), '[]')
    from lines where by = 'day' or place <= c_max_named);
end $$;
grant execute on function public.get_insights to service_role;

-- Words that change nothing of what is asked. 'When', 'where', 'not', 'in' and 'out' are not among them.
create function private.list_filler_words() returns text[]
language sql immutable set search_path = '' as $$
  select string_to_array(
    'a an the i me my we us our you u your it its this that there is are am be do does did have has can could would will '
    'what whats of for to at on about any some and so just also like want need know tell get wondering '
    'please pls hi hiya hello hey thanks thank thx sorry excuse '
    'hallo bitte danke ich sie ihr ihre der die das ein eine ist sind '
    'bonjour bonsoir salut merci svp je vous votre vos le la les un une est sont '
    'hola gracias favor por el los las una es son ola obrigado obrigada ciao grazie hoi bedankt', ' ');
$$;

-- A message of these and fillers alone is a greeting, thanks, a yes or no, or a request for a person.
create function private.list_small_talk_words() returns text[]
language sql immutable set search_path = '' as $$
  select string_to_array(
    'good morning afternoon evening night day how doing going bye goodbye see later cheers welcome test testing '
    'ok okay k yes yeah yep no nope not now sure right alright fine great cool nice perfect awesome excellent lovely wow oh ah hmm lol '
    'very much lot many all got understood helps helped helpful help appreciate appreciated '
    'talk speak chat with connect real live human person people agent someone somebody anyone staff representative operator '
    'guten morgen tag abend vielen dank schon ja nein tschuss moin '
    'oui non beaucoup au revoir accord ca va buenos buenas dias tardes noches muchas si vale adios '
    'bom boa dia tarde noite oi sim nao buongiorno buonasera mille goedemorgen goedemiddag wel nee hej tack tak takk '
    'czesc dziekuje merhaba tesekkurler привет здравствуйте спасибо да нет привіт дякую مرحبا شكرا שלום תודה नमस्ते धन्यवाद '
    '你好 您好 谢谢 謝謝 好的 再见 こんにちは ありがとう ありがとうございます はい 안녕하세요 감사합니다 สวัสดี ขอบคุณ', ' ');
$$;

-- What two wordings of a question share: the stems of its telling words, in any order. Null for small talk.
create function private.find_topic(p_text text) returns text
language plpgsql immutable set search_path = '' as $$
declare
  -- Spaces, punctuation, symbols and emoji. A class such as \w would depend on the locale.
  c_between_words constant text := '[\u0001-/:-@\[-`{-\u00bf\u060c\u061f\u0964\u2000-\u2bff\u3000-\u3004\U0001f000-\U0001faff]+';
  v_words text[] := array(
    select word from regexp_split_to_table(
      regexp_replace(private.fold(p_text), '''(s|m|d|re|ve|ll)(?![a-z])|(?<![a-z])[cdjlmnst]''', '', 'g'), c_between_words) word
    where word <> '' and word <> all (private.list_filler_words()));
begin
  if v_words <@ private.list_small_talk_words() then
    return null;
  end if;
  return (
    select md5(string_agg(stem, ' ' order by stem collate "C"))
    from (select distinct coalesce((ts_lexize('pg_catalog.english_stem', word))[1], word) as stem from unnest(v_words) word) stems);
end $$;

-- A message's parts, less the NUL and lone surrogates that jsonb refuses.
create function private.list_parts(m public.messages) returns table (part jsonb, place bigint)
language sql immutable set search_path = '' as $$
  select * from jsonb_array_elements(regexp_replace(replace(m.parts, '\\', '\u005c'), '\\u(0000|d[89a-f][0-9a-f]{2})', '', 'g')::jsonb)
    with ordinality;
$$;

create function private.quote_message(m public.messages, p_length integer) returns text
language sql immutable set search_path = '' as $$
  select left(coalesce(string_agg(part ->> 'text', E'\n\n' order by place), ''), p_length)
  from private.list_parts(m) where part ->> 'type' = 'text';
$$;

create function private.excerpt_question(m public.messages) returns text
language sql immutable set search_path = '' as $$ select private.quote_message(m, 1000); $$;

create function private.excerpt_reply(m public.messages) returns text
language sql immutable set search_path = '' as $$ select private.quote_message(m, 4000); $$;

-- Adds a cause to a visitor's message, unless that is small talk. Gives whether it did.
create function private.note_question(p_conversation_id uuid, p_message_id text, p_cause text) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_asked public.messages;
  v_reply public.messages;
  v_topic text;
begin
  -- It is locked only while it is being deleted, and whoever does that may be waiting for the caller.
  select * into v_asked from public.messages
  where conversation_id = p_conversation_id and id = p_message_id and role = 'user' for key share skip locked;
  v_topic := private.find_topic(private.excerpt_question(v_asked));
  if v_topic is null then return false; end if;
  select * into v_reply from public.messages
  where conversation_id = p_conversation_id and parent_id = p_message_id and role = 'assistant' and author_name is null
  order by created_at desc limit 1;

  insert into public.unanswered_questions as q
    (tenant_id, workspace_id, assistant_id, conversation_id, message_id, topic, question, reply, reply_id, causes)
  select tenant_id, workspace_id, assistant_id, id, p_message_id, v_topic, private.excerpt_question(v_asked),
    nullif(private.excerpt_reply(v_reply), ''), v_reply.id, array[p_cause]
  from public.conversations where id = p_conversation_id
  on conflict (conversation_id, message_id) do update
  set causes = array_remove(q.causes, p_cause) || p_cause, reply = excluded.reply, reply_id = excluded.reply_id;
  return true;
end $$;

-- An assistant with knowledge has ended a reply to a visitor, and neither cited any of it nor got an answer from a tool.
create function private.note_uncited_reply() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  -- This look-up is all that a member's turn pays.
  if not exists (select from public.visitor_chats where conversation_id = new.conversation_id) then return null; end if;
  if exists (select from public.conversations c join public.assistant_bases using (tenant_id, assistant_id) where c.id = new.conversation_id)
    and not exists (select from private.list_parts(new) where part ->> 'type' like 'source-%'
      or (part ->> 'toolName' <> 'search_knowledge' and part ->> 'state' in ('output-available', 'output-denied')))
  then
    perform private.note_question(new.conversation_id, new.parent_id, 'uncited');
  end if;
  return null;
end $$;

-- Taking a thumbs-down back also takes back whatever a member shared with it.
create function private.note_thumbs_down() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if new.rating is distinct from 'down' then
    update public.unanswered_questions set causes = array_remove(causes, 'thumbs_down')
    where conversation_id = new.conversation_id and message_id = new.parent_id and reply_id = new.id;
    delete from public.unanswered_questions where conversation_id = new.conversation_id and message_id = new.parent_id and causes = '{}';
  elsif exists (select from public.visitor_chats where conversation_id = new.conversation_id) then
    perform private.note_question(new.conversation_id, new.parent_id, 'thumbs_down');
  end if;
  return null;
end $$;

-- Notes the visitor's last real question. It is deferred, so that it sees a message that came with the hand-off.
create function private.note_handoff() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_id text;
begin
  for v_id in
    select id from public.messages where conversation_id = new.conversation_id and role = 'user' order by created_at desc limit 5
  loop
    exit when private.note_question(new.conversation_id, v_id, 'handoff');
  end loop;
  return null;
end $$;

-- A member's thumbs-down, with their reason and, if p_shares, the reply and the message that it answers. It replaces what
-- they sent about that message before.
create function public.explain_thumbs_down(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_reply_id text, p_reason text, p_shares boolean
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_reply public.messages;
  v_question text;
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  -- Deleting a conversation locks it before its messages.
  perform from public.conversations where id = p_id for key share;
  perform public.rate_reply(p_tenant_id, p_member_id, p_id, p_reply_id, 'down');
  select * into v_reply from public.messages where conversation_id = p_id and id = p_reply_id;
  delete from public.unanswered_questions where conversation_id = p_id and message_id = v_reply.parent_id;
  if p_reason = '' and not p_shares then return; end if;

  select private.excerpt_question(m) into v_question from public.messages m
  where conversation_id = p_id and id = v_reply.parent_id and p_shares;
  insert into public.unanswered_questions
    (tenant_id, workspace_id, assistant_id, conversation_id, message_id, member_id, topic, question, reply, reply_id, causes, reason)
  select tenant_id, workspace_id, assistant_id, id, v_reply.parent_id, member_id,
    coalesce(private.find_topic(v_question), gen_random_uuid()::text), v_question,
    case when p_shares then private.excerpt_reply(v_reply) end, p_reply_id, '{thumbs_down}', p_reason
  from public.conversations where id = p_id
  on conflict do nothing;
end $$;
grant execute on function public.explain_thumbs_down to service_role;

-- To a manager, another client's question does not exist.
create function private.require_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.unanswered_questions
language plpgsql stable set search_path = '' as $$
declare
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
  q public.unanswered_questions;
begin
  select * into q from public.unanswered_questions
  where tenant_id = p_tenant_id and id = p_id and (v_workspace_id is null or workspace_id = v_workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such question.');
  end if;
  return q;
end $$;

create function private.list_repeats(q public.unanswered_questions) returns setof public.unanswered_questions
language sql stable set search_path = '' as $$
  select * from public.unanswered_questions
  where tenant_id = q.tenant_id and workspace_id = q.workspace_id and topic = q.topic and status = q.status
    and assistant_id is not distinct from q.assistant_id;
$$;

-- The most asked first, then the most recent. p_after is [ count, lastAskedAt, id ].
create function public.list_unanswered_questions(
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
      'assistantId', q.assistant_id, 'assistantName', private.name_answerer(p_tenant_id, q.assistant_id))
      order by count desc, last_at desc, id desc), '[]')
    from page join public.unanswered_questions q using (id));
end $$;
grant execute on function public.list_unanswered_questions to service_role;

-- The bases of the question's assistant that the actor may add to, the client's own first. A null id stands for a new
-- base, which an admin is offered if the assistant has none of its own level.
create function private.list_answer_bases(q public.unanswered_questions, p_actor public.members)
returns table (id uuid, name text, is_for_all_clients boolean)
language sql stable set search_path = '' as $$
  with assistant as (select * from public.assistants where tenant_id = q.tenant_id and id = q.assistant_id),
  linked as (
    select b.* from public.assistant_bases link join public.knowledge_bases b on b.id = link.base_id
    where link.tenant_id = q.tenant_id and link.assistant_id = q.assistant_id)
  select id, name, workspace_id is null from (
    select id, name, workspace_id, created_at from linked where private.may_manage_base(p_actor, workspace_id)
    union all
    select null, 'Answers for ' || name, workspace_id, now() from assistant
    where p_actor.role <> 'member' and not exists (select from linked where workspace_id is not distinct from assistant.workspace_id)
  ) bases order by workspace_id is null, created_at, id;
$$;

-- What staff wrote to a visitor next, as a start for the answer.
create function private.find_staff_answer(q public.unanswered_questions) returns text
language sql stable set search_path = '' as $$
  select private.excerpt_reply(m) from public.messages m, public.messages asked
  where q.member_id is null and asked.conversation_id = q.conversation_id and asked.id = q.message_id
    and m.conversation_id = q.conversation_id and m.author_name is not null and m.created_at > asked.created_at
  order by m.created_at limit 1;
$$;

create function public.get_unanswered_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_shown constant integer := 10;
  q public.unanswered_questions := private.require_question(p_tenant_id, p_actor_id, p_id);
  v_shown public.unanswered_questions[] := array(select r from private.list_repeats(q) r order by created_at desc limit c_max_shown);
begin
  return jsonb_build_object(
    'exchanges', array(
      select jsonb_build_object('id', id, 'question', question, 'reply', reply, 'reason', reason, 'askedAt', created_at,
        'conversationId', case when member_id is null then conversation_id end)
      from unnest(v_shown)),
    'staffAnswer', (
      select answer from unnest(v_shown) r, private.find_staff_answer(r) answer
      where answer is not null order by r.created_at desc limit 1),
    'bases', array(
      select jsonb_build_object('id', id, 'name', name, 'isForAllClients', is_for_all_clients)
      from private.list_answer_bases(q, private.require_member(p_tenant_id, p_actor_id))));
end $$;
grant execute on function public.get_unanswered_question to service_role;

create function private.mark_repeats(q public.unanswered_questions, p_status text) returns void
language sql set search_path = '' as $$
  update public.unanswered_questions set status = p_status where id in (
    -- One that is locked is being deleted.
    select id from public.unanswered_questions where id in (select id from private.list_repeats(q)) for no key update skip locked);
$$;

-- The log never forgets, so its entry does not quote the question.
create function public.mark_unanswered_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_status text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  q public.unanswered_questions := private.require_question(p_tenant_id, p_actor_id, p_id);
begin
  if q.status = p_status then return; end if;
  perform private.mark_repeats(q, p_status);
  perform private.audit(p_tenant_id, (private.require_member(p_tenant_id, p_actor_id)).email,
    case p_status when 'open' then 'question.reopened' else 'question.dismissed' end,
    (select name from public.workspaces where id = q.workspace_id));
end $$;
grant execute on function public.mark_unanswered_question to service_role;

-- The base that an answer goes into, which is made and linked if it is new. p_answer is { knowledgeBaseId?, forAllClients }.
create function private.choose_answer_base(q public.unanswered_questions, p_actor public.members, p_answer jsonb) returns uuid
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
    perform private.refuse('conflict', 'This question has no assistant with a knowledge base that you can add to.');
  elsif v_base.is_for_all_clients and not p_answer @> '{"forAllClients": true}' then
    perform private.refuse('invalid_request',
      'This question came from one client, and this knowledge base can serve them all. Confirm that every client may see it.',
      'forAllClients');
  elsif v_base.id is null and cardinality(v_linked) >= c_max_bases then
    perform private.refuse('conflict', 'This assistant has 20 knowledge bases, and no room for one of its own.');
  elsif v_base.id is null then
    v_base.id := public.create_knowledge_base(q.tenant_id, p_actor.id, v_base.name,
      case when not v_base.is_for_all_clients then q.workspace_id end);
    perform public.update_assistant(q.tenant_id, p_actor.id, q.assistant_id, jsonb_build_object('knowledgeBaseIds', v_linked || v_base.id));
  end if;
  return v_base.id;
end $$;

-- Adds a test case to an assistant, in place of any with the same name. Gives false if its set is full.
create function private.add_eval_case(p_actor public.members, p_assistant_id uuid, p_case jsonb) returns boolean
language plpgsql set search_path = '' as $$
declare
  c_max_cases constant integer := 50;
  v_others jsonb := (
    select coalesce(jsonb_agg(other order by place), '[]')
    from public.eval_sets, jsonb_array_elements(cases) with ordinality as saved(other, place)
    where scope_id = p_assistant_id and other -> 'name' <> p_case -> 'name');
begin
  if jsonb_array_length(v_others) >= c_max_cases then return false; end if;
  perform private.store_eval_set(p_actor, null, p_assistant_id, v_others || jsonb_build_array(p_case), null);
  return true;
end $$;

-- Makes a pair and a test case, or neither. p_answer is { question, answer, knowledgeBaseId?, forAllClients }. Only a
-- client's own assistant can have a client's base, so the test case is never shared more widely than the pair.
create function public.answer_unanswered_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_answer jsonb, p_case jsonb)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  q public.unanswered_questions := private.require_question(p_tenant_id, p_actor_id, p_id);
  v_base_id uuid := private.choose_answer_base(q, v_actor, p_answer);
begin
  perform public.import_knowledge_pairs(p_tenant_id, p_actor_id, v_base_id, jsonb_build_array(p_answer), false);
  perform private.mark_repeats(q, 'answered');
  return jsonb_build_object('knowledgeBaseId', v_base_id, 'hasTestCase', private.add_eval_case(v_actor, q.assistant_id, p_case));
end $$;
grant execute on function public.answer_unanswered_question to service_role;

-- Call this in the transaction that makes the event true, and call sendDueWebhooks once that has ended. A client's
-- webhook may lead to that client's own systems, so it gets the fields of p_for_client in place of p_data's.
create function private.raise_event(
  p_tenant_id uuid, p_workspace_id uuid, p_type text, p_data jsonb, p_visitor_id uuid default null, p_for_client jsonb default '{}'
) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.webhook_deliveries (tenant_id, webhook_id, visitor_id, type, data, due_at)
  select p_tenant_id, id, p_visitor_id, p_type, case when workspace_id is null then p_data else p_data || p_for_client end, now()
  from public.webhooks
  where tenant_id = p_tenant_id and (workspace_id is null or workspace_id = p_workspace_id) and p_type = any (events)
  -- A webhook that is being deleted is passed over, where its foreign key would fail the caller.
  for key share;
end $$;

-- A lead that is deleted leaves no copy in the log.
create function private.forget_lead_deliveries() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.webhook_deliveries where tenant_id = old.tenant_id and visitor_id = old.visitor_id and type = 'lead.created';
  return null;
end $$;

create function private.find_delivery_status(d public.webhook_deliveries) returns text
language sql immutable set search_path = '' as $$
  select case when d.due_at is not null or d.attempts = 0 then 'pending' when d.problem is null then 'delivered' else 'failed' end;
$$;

create function private.describe_delivery(d public.webhook_deliveries) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', d.id,
    'event', jsonb_build_object('type', d.type, 'timestamp', d.created_at, 'isTest', d.is_test, 'data', d.data),
    'status', private.find_delivery_status(d),
    'attempts', d.attempts, 'attemptedAt', d.attempted_at, 'responseStatus', d.response_status, 'durationMs', d.duration_ms,
    'problem', d.problem, 'nextAttemptAt', case when not d.is_claimed then d.due_at end, 'createdAt', d.created_at);
$$;

-- All that the server needs for one attempt.
create function private.describe_outgoing(d public.webhook_deliveries) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_delivery(d) || jsonb_build_object('tenantId', d.tenant_id,
    'url', (select url from public.webhooks where id = d.webhook_id),
    'secrets', array(
      select private.describe_secret(sealed_id) from public.webhook_secrets
      where tenant_id = d.tenant_id and webhook_id = d.webhook_id and (expires_at is null or expires_at > now())
      order by expires_at nulls first));
$$;

-- Claims what is due, as far as there is room beside the requests that are under way. The webhook with the fewest of those
-- goes first, so that a slow one holds up no other.
create function public.claim_webhook_deliveries(p_tenant_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_per_webhook constant integer := 4;
  c_per_tenant constant integer := 40;
  v_claimed jsonb;
begin
  perform pg_advisory_xact_lock(hashtextextended('webhooks:' || p_tenant_id, 0));
  with under_way as (
    select webhook_id from public.webhook_deliveries where tenant_id = p_tenant_id and is_claimed and due_at > now()),
  queued as (
    select d.id, d.due_at,
      (select count(*) from under_way where webhook_id = w.id) + row_number() over (partition by w.id order by d.due_at) as place
    from public.webhooks w, lateral (
      select id, due_at from public.webhook_deliveries
      where tenant_id = p_tenant_id and webhook_id = w.id and due_at <= now()
      order by due_at limit c_per_webhook for no key update skip locked) d
    where w.tenant_id = p_tenant_id and not w.is_paused and private.is_served(p_tenant_id)),
  claimed as (
    update public.webhook_deliveries d set is_claimed = true, due_at = now() + interval '1 minute'
    where id in (select id from queued where place <= c_per_webhook
      order by place, due_at limit greatest(c_per_tenant - (select count(*) from under_way), 0))
    returning private.describe_outgoing(d) as outgoing)
  select coalesce(jsonb_agg(outgoing), '[]') into v_claimed from claimed;
  return v_claimed;
end $$;
grant execute on function public.claim_webhook_deliveries to service_role;

-- Keeps a webhook's newest entries, and all that are still to be sent.
create function private.trim_delivery_log(p_tenant_id uuid, p_webhook_id uuid) returns void
language sql set search_path = '' as $$
  delete from public.webhook_deliveries where id in (
    select id from public.webhook_deliveries
    where tenant_id = p_tenant_id and webhook_id = p_webhook_id and due_at is null and created_at < (
      select created_at from public.webhook_deliveries where tenant_id = p_tenant_id and webhook_id = p_webhook_id
      order by created_at desc offset 999 limit 1)
    limit 100 for update skip locked);
$$;

-- p_outcome is { responseStatus, durationMs, problem }. Gives the delivery, with retryInSeconds if this attempt set a retry.
-- Gives null if the delivery has been deleted meanwhile.
create function public.record_webhook_attempt(p_tenant_id uuid, p_id uuid, p_outcome jsonb, p_is_scheduled boolean) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_waits constant interval[] := '{5 seconds, 1 minute, 5 minutes, 30 minutes, 2 hours, 5 hours, 8 hours, 8 hours}';
  v_problem text := p_outcome ->> 'problem';
  v_wait interval;
  d public.webhook_deliveries;
begin
  select * into d from public.webhook_deliveries where tenant_id = p_tenant_id and id = p_id for no key update;
  if not found then
    return null;
  elsif p_is_scheduled and not d.is_claimed and v_problem is not null then
    -- It has arrived by another attempt, or this one has been recorded already.
    return private.describe_delivery(d);
  elsif v_problem is null then
    d.due_at := null;
    d.is_claimed := false;
  elsif p_is_scheduled then
    d.failures := d.failures + 1;
    v_wait := c_waits[d.failures];
    d.due_at := now() + v_wait;
    d.is_claimed := false;
  end if;
  update public.webhook_deliveries set due_at = d.due_at, is_claimed = d.is_claimed, failures = d.failures,
    attempts = attempts + 1, attempted_at = now(), problem = v_problem,
    response_status = (p_outcome ->> 'responseStatus')::integer, duration_ms = (p_outcome ->> 'durationMs')::integer
  where id = p_id returning * into d;
  perform private.trim_delivery_log(p_tenant_id, d.webhook_id);
  return private.describe_delivery(d) || jsonb_build_object('retryInSeconds', extract(epoch from v_wait));
end $$;
grant execute on function public.record_webhook_attempt to service_role;

-- Forgets some old deliveries and replaced secrets, and gives the tenants that have something to send.
create function public.sweep_webhooks() returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.webhook_deliveries where id in (
    select id from public.webhook_deliveries where created_at < now() - interval '30 days' limit 2000 for update skip locked);
  delete from public.webhook_secrets where sealed_id in (
    select sealed_id from public.webhook_secrets where expires_at < now() limit 100 for update skip locked);
  return to_jsonb(array(
    select tenant_id from public.webhooks w
    where not is_paused and exists (
      select from public.webhook_deliveries where tenant_id = w.tenant_id and webhook_id = w.id and due_at <= now())
    group by tenant_id having private.is_served(tenant_id) order by random() limit 200));
end $$;
grant execute on function public.sweep_webhooks to service_role;

create function private.find_webhook(p_tenant_id uuid, p_id uuid) returns public.webhooks
language plpgsql stable set search_path = '' as $$
declare
  v_webhook public.webhooks;
begin
  select * into v_webhook from public.webhooks where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such webhook.');
  end if;
  return v_webhook;
end $$;

create function private.audit_webhook(w public.webhooks, p_actor public.members, p_action text, p_detail text default '') returns void
language sql set search_path = '' as $$
  select private.audit(w.tenant_id, p_actor.email, p_action, w.name || private.name_scope(w.workspace_id) || p_detail);
$$;

create function private.describe_webhook(w public.webhooks) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', w.id, 'name', w.name, 'url', w.url, 'events', w.events, 'isPaused', w.is_paused,
    'workspaceId', w.workspace_id, 'workspaceName', (select name from public.workspaces where id = w.workspace_id),
    'oldSecretExpiresAt', (
      select max(expires_at) from public.webhook_secrets where tenant_id = w.tenant_id and webhook_id = w.id and expires_at > now()),
    'lastAttempt', (
      select jsonb_build_object('at', attempted_at, 'problem', problem)
      from (select attempted_at, problem from public.webhook_deliveries
        where tenant_id = w.tenant_id and webhook_id = w.id order by created_at desc limit 100) newest
      where attempted_at is not null order by attempted_at desc limit 1),
    'createdAt', w.created_at);
$$;

-- p_fields is { name, url, events, isPaused }.
create function public.create_webhook(p_tenant_id uuid, p_actor_id uuid, p_fields jsonb, p_sealed jsonb, p_workspace_id uuid default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_max_webhooks constant integer := 20;
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_webhook public.webhooks;
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  if c_max_webhooks <= (select count(*) from public.webhooks
    where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id) then
    perform private.refuse('conflict', format('There are %s webhooks here already. Delete one first.', c_max_webhooks));
  end if;
  insert into public.webhooks (tenant_id, workspace_id, name, url, events, is_paused)
  select p_tenant_id, p_workspace_id, f.name, f.url, f.events, coalesce(f."isPaused", false)
  from jsonb_to_record(p_fields) f(name text, url text, events text[], "isPaused" boolean) returning * into v_webhook;
  insert into public.webhook_secrets (sealed_id, tenant_id, webhook_id)
  values (private.store_secret(p_tenant_id, p_sealed), p_tenant_id, v_webhook.id);
  perform private.audit_webhook(v_webhook, v_actor, 'webhook.added');
  return private.describe_webhook(v_webhook);
end $$;
grant execute on function public.create_webhook to service_role;

-- By name. p_after is [ name, id ].
create function public.list_webhooks(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_webhook(w) order by lower(name), id), '[]') from (
      select * from public.webhooks
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_search is null or private.fold(name || private.name_scope(workspace_id)) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) w);
end $$;
grant execute on function public.list_webhooks to service_role;

create function public.get_webhook(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_webhook(private.find_webhook(p_tenant_id, p_id));
end $$;
grant execute on function public.get_webhook to service_role;

-- Sets the fields that are given. What is waiting for a retry falls due at once if the address is new.
create function public.update_webhook(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_fields jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_before public.webhooks := private.find_webhook(p_tenant_id, p_id);
  v_webhook public.webhooks;
  v_changes text[];
begin
  if p_fields ? 'workspaceId' and (p_fields ->> 'workspaceId')::uuid is distinct from v_before.workspace_id then
    perform private.refuse('invalid_request', 'A webhook cannot move to another client. Add one there instead.', 'workspaceId');
  end if;
  update public.webhooks w set name = coalesce(f.name, w.name), url = coalesce(f.url, w.url),
    events = coalesce(f.events, w.events), is_paused = coalesce(f."isPaused", w.is_paused)
  from jsonb_to_record(p_fields) f(name text, url text, events text[], "isPaused" boolean)
  where w.id = p_id returning w.* into v_webhook;
  if v_webhook.url <> v_before.url then
    update public.webhook_deliveries set due_at = now() where id in (
      select id from public.webhook_deliveries
      where tenant_id = p_tenant_id and webhook_id = p_id and due_at > now() and not is_claimed
      limit 5000 for no key update skip locked);
  end if;
  v_changes := array_remove(array[
    case when v_webhook.name <> v_before.name then 'renamed from ' || v_before.name end,
    case when v_webhook.url <> v_before.url then 'address' end,
    case when v_webhook.events <> v_before.events then 'events' end,
    case when v_webhook.is_paused = v_before.is_paused then null when v_webhook.is_paused then 'paused' else 'resumed' end], null);
  if v_changes <> '{}' then
    perform private.audit_webhook(v_webhook, v_actor, 'webhook.changed', ': ' || array_to_string(v_changes, '; '));
  end if;
  return private.describe_webhook(v_webhook);
end $$;
grant execute on function public.update_webhook to service_role;

-- The secret until now signs for one more day, beside the new one. Any before that stops at once.
create function public.rotate_webhook_secret(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_sealed jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_webhook public.webhooks := private.find_webhook(p_tenant_id, p_id);
begin
  delete from public.webhook_secrets where tenant_id = p_tenant_id and webhook_id = p_id and expires_at is not null;
  update public.webhook_secrets set expires_at = now() + interval '1 day' where tenant_id = p_tenant_id and webhook_id = p_id;
  insert into public.webhook_secrets (sealed_id, tenant_id, webhook_id) values (private.store_secret(p_tenant_id, p_sealed), p_tenant_id, p_id);
  perform private.audit_webhook(v_webhook, v_actor, 'webhook.secret_rotated');
  return private.describe_webhook(v_webhook);
end $$;
grant execute on function public.rotate_webhook_secret to service_role;

create function public.delete_webhook(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_webhook(private.find_webhook(p_tenant_id, p_id), v_actor, 'webhook.deleted');
  delete from public.webhooks where id = p_id;
end $$;
grant execute on function public.delete_webhook to service_role;

-- Newest first. p_after is [ createdAt, id ].
create function public.list_webhook_deliveries(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_status text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform public.get_webhook(p_tenant_id, p_actor_id, p_id);
  return (
    select coalesce(jsonb_agg(private.describe_delivery(listed) order by created_at desc, id desc), '[]') from (
      select * from public.webhook_deliveries d
      where tenant_id = p_tenant_id and webhook_id = p_id and (p_status is null or private.find_delivery_status(d) = p_status)
        and (p_search is null or private.fold(concat_ws(' ', id, type, data)) like all (v_patterns))
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
      order by created_at desc, id desc limit p_limit) listed);
end $$;
grant execute on function public.list_webhook_deliveries to service_role;

-- Logs a test, and gives what is needed to send it.
create function public.begin_webhook_test(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_type text, p_data jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_delivery public.webhook_deliveries;
begin
  perform private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  perform private.find_webhook(p_tenant_id, p_id);
  insert into public.webhook_deliveries (tenant_id, webhook_id, type, data, is_test)
  values (p_tenant_id, p_id, p_type, p_data, true) returning * into v_delivery;
  return private.describe_outgoing(v_delivery);
end $$;
grant execute on function public.begin_webhook_test to service_role;

-- Gives what is needed to send a delivery once more.
create function public.begin_webhook_resend(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_delivery_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_webhook public.webhooks := private.find_webhook(p_tenant_id, p_id);
  v_delivery public.webhook_deliveries;
begin
  select * into v_delivery from public.webhook_deliveries where tenant_id = p_tenant_id and webhook_id = p_id and id = p_delivery_id;
  if not found then
    perform private.refuse('not_found', 'There is no such delivery.');
  end if;
  perform private.audit_webhook(v_webhook, v_actor, 'webhook.resent');
  return private.describe_outgoing(v_delivery);
end $$;
grant execute on function public.begin_webhook_resend to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

create trigger widgets_never_move before update of workspace_id on public.widgets
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger widgets_stay_within_the_wall before insert or update of assistant_id on public.widgets
  for each row execute function private.keep_widget_within_wall();
create trigger delete_unused_secret after delete on public.widget_secrets
  for each row execute function private.delete_unused_secret();
create trigger add_data_owner before insert on public.visitors
  for each row when (not row_security_active('public.visitors')) execute function private.add_data_owner();
create trigger webhooks_never_move before update of workspace_id on public.webhooks
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger delete_unused_secret after delete on public.webhook_secrets
  for each row execute function private.delete_unused_secret();
create constraint trigger count_conversation after update of leaf_id on public.conversations deferrable initially deferred
  for each row when ((old.leaf_id is null) <> (new.leaf_id is null)) execute function private.count_conversation();
create constraint trigger count_rating after update of rating on public.messages deferrable initially deferred
  for each row when (old.rating is distinct from new.rating and new.author_name is null) execute function private.count_rating();
create constraint trigger count_lead after insert on public.leads deferrable initially deferred
  for each row execute function private.count_lead();
create constraint trigger count_handoff after update of handed_off_at on public.visitor_chats deferrable initially deferred
  for each row when (old.handed_off_at is null and new.handed_off_at is not null) execute function private.count_handoff();
create trigger note_uncited_reply after update of status on public.messages for each row
  when (old.status = 'streaming' and new.status = 'complete' and new.approval_ids = '{}')
  execute function private.note_uncited_reply();
create trigger note_thumbs_down after update of rating on public.messages for each row
  when (old.rating is distinct from new.rating and 'down' in (old.rating, new.rating) and new.author_name is null)
  execute function private.note_thumbs_down();
create constraint trigger note_handoff after update of handler on public.visitor_chats deferrable initially deferred
  for each row when (old.handler = 'assistant' and new.handler = 'waiting') execute function private.note_handoff();
create trigger forget_lead_deliveries after delete on public.leads for each row execute function private.forget_lead_deliveries();

-- The chats and ratings from before there were insights.
insert into public.insight_days (tenant_id, day, workspace_id, assistant_id, measure, total)
select c.tenant_id, (time at time zone 'utc')::date, c.workspace_id, coalesce(c.assistant_id, private.no_assistant()), measure, count(*)
from (
  select id, created_at, 'member_chats' from public.conversations where leaf_id is not null
  union all
  select conversation_id, created_at, rating from public.messages where rating is not null
) counted(id, time, measure) join public.conversations c using (id)
group by 1, 2, 3, 4, 5;
