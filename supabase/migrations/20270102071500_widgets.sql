-- Widgets, their visitors, the inbox, leads, insights and webhooks.

alter table public.tools add unique (tenant_id, id);

alter table public.messages add column author_id uuid, add column author_name text;
create index on public.messages (author_id) where author_id is not null;

alter table public.usage_events add column assistant_id uuid, add column widget_id uuid;
alter table public.usage_reservations add column widget_id uuid;
alter table public.usage_days drop constraint usage_days_dimension_check, add constraint usage_days_dimension_check
  check (dimension in ('total', 'model', 'workspace', 'member', 'key', 'purpose', 'workspace_model', 'workspace_assistant', 'widget'));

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
  expires_at timestamptz not null,
  foreign key (tenant_id, visitor_id) references public.visitors (tenant_id, id) on delete cascade
);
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
  waiting_since timestamptz,
  version integer not null default 0,
  updated_at timestamptz not null default now(),
  unique (tenant_id, conversation_id),
  foreign key (visitor_id, conversation_id) references public.conversations (member_id, id) on delete cascade,
  foreign key (tenant_id, staff_id) references public.members (tenant_id, id) on delete set null (staff_id)
);
create index on public.visitor_chats (visitor_id, conversation_id);
create index on public.visitor_chats (tenant_id, staff_id);
create index on public.visitor_chats (tenant_id, workspace_id, updated_at desc, conversation_id desc);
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
alter table public.leads enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'leads');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

create or replace function private.add_data_owner() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.data_owners (id, tenant_id) values (new.id, new.tenant_id);
  return new;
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

-- The tables in which one tenant can have very many rows, in the order in which they are erased, and how many rows to
-- delete at a time. A step is smaller where a row is large, or takes others with it.
create or replace function private.list_large_tables() returns table (table_name text, step integer)
language sql immutable set search_path = '' as $$
  values ('provider_keys', 500), ('sealed_secrets', 500), ('tools', 500), ('tool_servers', 100),
    ('webhook_deliveries', 2000), ('webhook_secrets', 500), ('webhooks', 500),
    ('api_tokens', 500), ('claim_relations', 500), ('claims', 500), ('claim_jobs', 500),
    ('summaries', 100), ('glossary_entries', 500), ('eval_results', 500), ('eval_runs', 10), ('prompt_versions', 500),
    ('brand_images', 20),
    ('usage_events', 2000), ('usage_days', 2000), ('usage_months', 2000), ('audit_events', 2000), ('alerts', 500),
    ('alert_causes', 2000), ('budgets', 500), ('departures', 2000), ('seat_counts', 2000), ('account_links', 2000),
    ('knowledge_passages', 1000), ('knowledge_segments', 2), ('knowledge_contents', 20), ('knowledge_sources', 50);
$$;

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

-- Locks one of the visitor's conversations, making it first if it is new. p_given is { id, title, pageUrl? }. Whoever
-- changes a visitor's chat locks its row in conversations first, and its row in visitor_chats after.
create function private.open_visitor_chat(v public.visitors, w public.widgets, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  c public.conversations;
begin
  update public.visitors set active_at = now() where id = v.id;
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

-- Call this in the transaction that makes the event true, and call sendDueWebhooks once that has ended.
create function private.raise_event(p_tenant_id uuid, p_workspace_id uuid, p_type text, p_data jsonb, p_visitor_id uuid default null)
returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.webhook_deliveries (tenant_id, webhook_id, visitor_id, type, data, due_at)
  select p_tenant_id, id, p_visitor_id, p_type, p_data, now() from public.webhooks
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
create trigger add_data_owner before insert on public.visitors for each row execute function private.add_data_owner();
create trigger webhooks_never_move before update of workspace_id on public.webhooks
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger delete_unused_secret after delete on public.webhook_secrets
  for each row execute function private.delete_unused_secret();
create trigger forget_lead_deliveries after delete on public.leads for each row execute function private.forget_lead_deliveries();
