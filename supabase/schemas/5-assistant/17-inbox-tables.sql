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
  -- Staff have taken it over at some time, whether or not they were asked to.
  is_taken_over boolean not null default false,
  -- Since when the visitor has been waiting for a person's reply. Null if they are not.
  waiting_since timestamptz,
  -- Staff have been sent mail about that wait.
  is_announced boolean not null default false,
  -- When the visitor's browser last asked for news of it, give or take a few seconds.
  seen_at timestamptz,
  -- Grows whenever staff write or the handler changes, so that the visitor's browser knows to read the chat again.
  version integer not null default 0,
  updated_at timestamptz not null default now(),
  -- The widget's language when the visitor last wrote. Mail to them is in it.
  language text check (language ~ '^[a-z]{2}$'),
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
create index on public.leads (tenant_id, created_at desc, id desc);
alter table public.leads enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'leads');

-- The outbox of mail that tells one member of a workspace's waiting chats. Chats that come too fast share a mail.
create table public.inbox_notices (
  tenant_id uuid not null,
  member_id uuid not null,
  workspace_id uuid not null,
  -- How many chats they have yet to hear of.
  chat_count integer not null default 1,
  -- The newest of them. It has no foreign key, since it only makes a link.
  conversation_id uuid not null,
  noticed_at timestamptz not null default now(),
  -- Null while there is nothing to tell.
  mail_due_at timestamptz default now(),
  -- Each mail moves this further ahead. Once it is too far ahead, the next mail waits.
  rested_at timestamptz not null default now(),
  primary key (tenant_id, member_id, workspace_id),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.inbox_notices (tenant_id, workspace_id);
create index on public.inbox_notices (mail_due_at) where mail_due_at is not null;
alter table public.inbox_notices enable row level security;
insert into private.export_omissions values ('inbox_notices', 'Which members are due a mail about waiting chats.');

-- The outbox of mail to visitors: replies by staff that the visitor's browser has not fetched.
create table public.unseen_replies (
  tenant_id uuid not null,
  conversation_id uuid not null,
  -- The chat's version once it had this reply.
  version integer not null,
  message_id text not null,
  -- The visitor's address when the reply was written, so that they cannot point it at someone else afterwards.
  email text not null,
  created_at timestamptz not null default now(),
  mail_due_at timestamptz not null,
  primary key (tenant_id, conversation_id, version),
  foreign key (tenant_id, conversation_id) references public.visitor_chats (tenant_id, conversation_id) on delete cascade
);
create index on public.unseen_replies (mail_due_at);
alter table public.unseen_replies enable row level security;
insert into private.export_omissions values ('unseen_replies', 'Which replies are due to be mailed. The replies are in messages.');

-- The addresses that a workspace has mailed replies to. A row outlives its visitor, or erasing them would lift a limit or
-- an opt-out, and so it holds only a hash.
create table public.mail_recipients (
  -- It is also the secret in the link that opts out.
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  address_hash text not null,
  -- The last day, in UTC, on which it was mailed, and how often on that day.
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

-- The links in those mails, which lead back into the chat.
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
