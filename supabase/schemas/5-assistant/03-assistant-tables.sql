-- Assistants, and the knowledge bases that each may search. Their instructions are prompt versions.

create table public.assistants (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for one that every workspace may use. It never changes.
  workspace_id uuid,
  name text not null check (length(name) between 1 and 60),
  description text not null default '' check (length(description) <= 300),
  welcome_text text not null default '',
  starter_prompts text[] not null default '{}',
  -- Null for the default chat model.
  model text,
  -- It says that it does not know where its sources have no answer.
  is_sources_only boolean not null default false,
  -- Its citations show a source's title, page and link, and none of its text.
  hides_sources boolean not null default false,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.assistants (tenant_id, workspace_id);
alter table public.assistants enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'assistants');

create table public.assistant_bases (
  tenant_id uuid not null,
  assistant_id uuid not null,
  base_id uuid not null,
  primary key (tenant_id, assistant_id, base_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade,
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on public.assistant_bases (tenant_id, base_id);
alter table public.assistant_bases enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'assistant_bases');

-- The wall between clients: an assistant searches only its own workspace's bases, and the agency's.
create function private.keep_link_within_wall() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_name text;
begin
  select b.name into v_name from public.knowledge_bases b, public.assistants a
  where b.id = new.base_id and a.id = new.assistant_id and b.tenant_id = a.tenant_id
    and b.workspace_id is not null and b.workspace_id is distinct from a.workspace_id;
  if found then
    perform private.refuse('invalid_request',
      format('The knowledge base "%s" belongs to one client, so only that client''s assistants can use it.', v_name),
      'knowledgeBaseIds');
  end if;
  return new;
end $$;
create trigger links_stay_within_the_wall before insert or update on public.assistant_bases
  for each row execute function private.keep_link_within_wall();

-- A link is checked only when it is made, so neither of its ends may move.
create function private.refuse_move() returns trigger
language plpgsql set search_path = '' as $$
begin
  raise exception 'A row of % cannot move to another workspace.', tg_table_name;
end $$;
create trigger assistants_never_move before update of workspace_id on public.assistants
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger bases_never_move before update of workspace_id on public.knowledge_bases
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();

create table public.assistant_pictures (
  tenant_id uuid not null,
  assistant_id uuid not null,
  png bytea not null check (length(png) <= 524288),
  -- Part of the picture's URL, so that browsers may keep it for good.
  version text not null generated always as (left(md5(png), 12)) stored,
  primary key (tenant_id, assistant_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade
);
alter table public.assistant_pictures enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'assistant_pictures', 'png', $$assistant_id || '.png'$$);
