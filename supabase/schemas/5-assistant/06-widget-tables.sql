-- Widgets, and the visitors who chat through them. A widget is an assistant on a client's website.

create table public.widgets (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Whose brand it wears, whose inbox it fills, and whose statement it is on. It never changes.
  workspace_id uuid not null,
  -- Null once that is deleted. Visitors can then only leave a message.
  assistant_id uuid,
  name text not null check (length(name) between 1 and 60),
  -- The sites that may frame it, as frame-ancestors lists them.
  origins text[] not null default '{}',
  is_paused boolean not null default false,
  -- The most that its visitors may spend in a day, in UTC. There is no widget without one.
  budget_unit text not null default 'tokens' check (budget_unit in ('tokens', 'usd')),
  budget_amount numeric not null default 500000 check (budget_amount >= 0),
  side text not null default 'right' check (side in ('left', 'right')),
  launcher_label text not null default '',
  -- Empty for the assistant's own welcome.
  greeting text not null default '',
  -- When visitors are asked who they are. With 'before', the assistant answers nobody who has not said.
  lead_form text not null default 'during' check (lead_form in ('off', 'before', 'during')),
  asks_phone boolean not null default false,
  -- Empty for the standard sentence.
  consent_text text not null default '',
  offers_person boolean not null default true,
  -- Only customers whom the client's server vouches for may chat.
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
create trigger widgets_never_move before update of workspace_id on public.widgets
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();

-- The wall between clients: a widget shows only its own workspace's assistants, and the agency's.
create function private.keep_widget_within_wall() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.assistants where id = new.assistant_id and workspace_id <> new.workspace_id) then
    perform private.refuse('invalid_request', 'This assistant belongs to another client.', 'assistantId');
  end if;
  return new;
end $$;
create trigger widgets_stay_within_the_wall before insert or update of assistant_id on public.widgets
  for each row execute function private.keep_widget_within_wall();

-- The tools that an admin has opened to a widget's visitors. One is offered only while the widget's assistant has it.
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

-- What a client's server signs with when it names a known customer. A widget has at most two.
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
create trigger delete_unused_secret after delete on public.widget_secrets
  for each row execute function private.delete_unused_secret();

-- A visitor owns chats as a member does, through private.data_owners. Deleting that row erases all that is theirs.
create table public.visitors (
  id uuid primary key,
  tenant_id uuid not null,
  workspace_id uuid not null,
  -- It has no foreign key, so that chats and leads outlive their widget.
  widget_id uuid not null,
  -- The client's own id for a known customer, from a token that its server signed.
  external_id text,
  name text not null default '',
  email text check (email = lower(email)),
  -- The client's server vouched for the address, or the visitor followed a link that was mailed to it.
  is_email_verified boolean not null default false,
  created_at timestamptz not null default now(),
  -- Their last message, form or new session. The retention period counts from here.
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
-- This runs before row security has refused a stranger's insert, so it must do nothing for one.
create trigger add_data_owner before insert on public.visitors
  for each row when (not row_security_active('public.visitors')) execute function private.add_data_owner();

create table public.visitor_sessions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  visitor_id uuid not null,
  token_hash text not null unique,
  -- The secret that vouched for a known customer. Deleting a secret that has leaked ends the sessions that it opened.
  vouched_by uuid,
  expires_at timestamptz not null,
  foreign key (tenant_id, visitor_id) references public.visitors (tenant_id, id) on delete cascade,
  foreign key (tenant_id, vouched_by) references public.widget_secrets (tenant_id, id) on delete cascade
);
create index on public.visitor_sessions (tenant_id, vouched_by);
create index on public.visitor_sessions (tenant_id, visitor_id);
alter table public.visitor_sessions enable row level security;
insert into private.export_omissions values ('visitor_sessions', 'Hashes of the tokens that visitors hold.');
