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
