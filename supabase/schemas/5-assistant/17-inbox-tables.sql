-- What a workspace keeps of its visitors' chats. Unlike members' chats, these are the workspace's to read.

-- One row for each conversation of a visitor. Such a conversation never branches, but for a failed reply that is tried again.
create table public.visitor_chats (
  conversation_id uuid primary key,
  tenant_id uuid not null,
  workspace_id uuid not null,
  visitor_id uuid not null,
  widget_id uuid not null,
  -- The page that it began on, as the visitor's browser reported it.
  page_url text,
  -- The model is silent unless this is 'assistant'. 'waiting' means that a person was asked for, and none has come.
  handler text not null default 'assistant' check (handler in ('assistant', 'waiting', 'staff')),
  -- Who took it over.
  staff_id uuid,
  -- When a person was first asked for. Null if never.
  handed_off_at timestamptz,
  -- Since when the visitor has been waiting for a person's reply. Null if they are not.
  waiting_since timestamptz,
  -- Grows whenever staff write or the handler changes, so that the visitor's browser knows to read the chat again.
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

-- How to reach a visitor, as they gave it. A visitor has at most one.
create table public.leads (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  visitor_id uuid not null,
  widget_id uuid not null,
  -- Who answered in the widget at the time. It has no foreign key.
  assistant_id uuid,
  source text not null check (source in ('form', 'handoff')),
  name text not null default '',
  email text not null check (email = lower(email)),
  phone text not null default '',
  -- The words that they agreed to. Null if they left an address only so that a person could reply.
  consent_text text,
  page_url text,
  created_at timestamptz not null default clock_timestamp(),
  unique (tenant_id, visitor_id),
  foreign key (tenant_id, visitor_id) references public.visitors (tenant_id, id) on delete cascade
);
create index on public.leads (tenant_id, workspace_id, created_at desc, id desc);
alter table public.leads enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'leads');
