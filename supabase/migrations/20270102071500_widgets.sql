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

-- END functions. Below this line goes what needs them, such as triggers and policies.

create trigger widgets_never_move before update of workspace_id on public.widgets
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger widgets_stay_within_the_wall before insert or update of assistant_id on public.widgets
  for each row execute function private.keep_widget_within_wall();
create trigger add_data_owner before insert on public.visitors for each row execute function private.add_data_owner();
