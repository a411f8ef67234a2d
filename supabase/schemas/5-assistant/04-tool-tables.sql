-- Tool servers, their tools, and the assistants that have them. A tool server is a remote MCP server, or one HTTP action.

create table public.tool_servers (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for one of the whole agency. It never changes.
  workspace_id uuid,
  name text not null check (length(name) between 1 and 60),
  url text not null,
  -- An HTTP action's description, method and fields. Null for an MCP server.
  action jsonb,
  -- The headers that every request carries, and their names for showing.
  sealed_id uuid,
  header_names text[] not null default '{}',
  -- OAuth: once for everyone, or by each member.
  sign_in text not null default 'none' check (sign_in in ('none', 'shared', 'personal')),
  -- The scope that an admin chose for it, in place of what the server asks for.
  sign_in_scope text,
  -- Counts the changes to its address and action. What was approved or listed before one does not hold after it.
  revision integer not null default 1,
  -- When its tools were last listed, and when that was last attempted.
  listed_at timestamptz,
  checked_at timestamptz not null default now(),
  -- The admin who last listed them. Where each member signs in, later listings use this admin's sign-in.
  lister_id uuid,
  -- Why its tools could not be listed the last time, in our own words.
  problem text,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, lister_id) references public.members (tenant_id, id) on delete set null (lister_id),
  foreign key (tenant_id, sealed_id) references public.sealed_secrets (tenant_id, id) on delete set null (sealed_id)
);
create index on public.tool_servers (tenant_id, workspace_id);
create index on public.tool_servers (tenant_id, lister_id);
create index on public.tool_servers (tenant_id, sealed_id);
alter table public.tool_servers enable row level security;
insert into private.exports (audience, table_name, hidden_columns) values ('tenant', 'tool_servers', '{sealed_id}');
create trigger tool_servers_never_move before update of workspace_id on public.tool_servers
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger delete_unused_secret after delete or update of sealed_id on public.tool_servers
  for each row execute function private.delete_unused_secret();

create table public.tools (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  server_id uuid not null,
  -- The server's own name for it.
  name text not null,
  -- Its title, description and input schema, as JSON. Text, because jsonb would put the schema's fields out of order.
  definition text,
  -- A hash of the definition as last listed, and of the one that an admin last accepted. It is offered while they agree.
  -- A tool that its server no longer lists has no definition or version, and keeps its policy in case it comes back.
  version text,
  accepted_version text,
  policy text not null default 'ask' check (policy in ('auto', 'ask', 'off')),
  unique (tenant_id, id),
  unique (tenant_id, server_id, name),
  foreign key (tenant_id, server_id) references public.tool_servers (tenant_id, id) on delete cascade
);
alter table public.tools enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'tools');

create table public.assistant_tool_servers (
  tenant_id uuid not null,
  assistant_id uuid not null,
  server_id uuid not null,
  primary key (tenant_id, assistant_id, server_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade,
  foreign key (tenant_id, server_id) references public.tool_servers (tenant_id, id) on delete cascade
);
create index on public.assistant_tool_servers (tenant_id, server_id);
alter table public.assistant_tool_servers enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'assistant_tool_servers');

-- The wall between clients: an assistant uses only its own workspace's tools, and the agency's.
create function private.keep_tools_within_wall() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_name text;
begin
  select s.name into v_name from public.tool_servers s, public.assistants a
  where s.id = new.server_id and a.id = new.assistant_id and s.tenant_id = a.tenant_id
    and s.workspace_id is not null and s.workspace_id is distinct from a.workspace_id;
  if found then
    perform private.refuse('invalid_request',
      format('"%s" belongs to one client, so only that client''s assistants can use its tools.', v_name), 'toolServerIds');
  end if;
  return new;
end $$;
create trigger links_stay_within_the_wall before insert or update on public.assistant_tool_servers
  for each row execute function private.keep_tools_within_wall();
