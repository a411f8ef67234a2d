-- Knowledge bases, their sources, and the passages that those are cut into.

create table public.knowledge_bases (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for one of the whole agency. It never changes.
  workspace_id uuid,
  name text not null check (length(name) between 1 and 100),
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.knowledge_bases (tenant_id, workspace_id);
alter table public.knowledge_bases enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'knowledge_bases');

-- Each new content of a source is a revision. Search goes on finding the live one until the next is wholly indexed.
create table public.knowledge_sources (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  base_id uuid not null,
  -- For a page that a crawl found. A site has no content of its own.
  site_id uuid,
  kind text not null check (kind in ('text', 'pair', 'file', 'page', 'site')),
  -- A pair's question, or a file's name.
  title text not null check (length(title) between 1 and 1000),
  url text check ((url is not null) = (kind in ('page', 'site'))),
  -- What it waits for while it is pending.
  stage text check (stage in ('fetching', 'reading', 'indexing')),
  error_text text,
  status text not null generated always as (
    case when stage is not null then 'pending' when error_text is not null then 'failed' else 'ready' end) stored,
  -- What the reader or the crawler left out, in sentences.
  notes text[] not null default '{}',
  revision integer not null default 0,
  live_revision integer,
  -- How often the newest revision has been taken up to be read.
  attempts integer not null default 0,
  -- Of the live revision.
  passage_count integer not null default 0,
  -- What it counts for in the plan's quota: the larger of its live and its newest revision.
  bytes integer not null default 0,
  -- For a page or a site that someone added. Null is never.
  refresh_days integer check (refresh_days between 1 and 365),
  created_at timestamptz not null default clock_timestamp(),
  updated_at timestamptz not null default now(),
  -- What error_text and each of the notes say, for any language.
  error_phrase jsonb,
  note_phrases jsonb not null default '[]',
  unique (tenant_id, id),
  unique (base_id, id),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade,
  foreign key (base_id, site_id) references public.knowledge_sources (base_id, id) on delete cascade
);
create index on public.knowledge_sources (tenant_id, base_id);
create index on public.knowledge_sources (base_id, site_id, created_at, id);
create index on public.knowledge_sources (base_id, stage, created_at) where stage is not null;
create index on public.knowledge_sources (base_id, url) where site_id is null and url is not null;
alter table public.knowledge_sources enable row level security;
insert into private.exports (audience, table_name, hidden_columns) values ('tenant', 'knowledge_sources', '{error_phrase,note_phrases}');

create table public.knowledge_contents (
  tenant_id uuid not null,
  source_id uuid not null,
  revision integer not null,
  -- A file goes through the document reader, which takes this name as a hint. Without one, the content is UTF-8 text.
  file_name text,
  content bytea not null,
  primary key (source_id, revision),
  foreign key (tenant_id, source_id) references public.knowledge_sources (tenant_id, id) on delete cascade
);
create index on public.knowledge_contents (tenant_id, source_id);
alter table public.knowledge_contents enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'knowledge_contents', 'content', $$source_id || '-' || revision || '-' || coalesce(right(file_name, 50), 'text.md')$$);

-- The keyword index of a base is kept in segments, each for the passages that were indexed together.
create table public.knowledge_segments (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  -- Both count the passages that have been deleted since, as its postings do.
  passage_count integer not null,
  word_count integer not null,
  -- How many rows of postings it has.
  term_count integer not null,
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on public.knowledge_segments (tenant_id, base_id);
create index on public.knowledge_segments (base_id);
alter table public.knowledge_segments enable row level security;
insert into private.export_omissions values ('knowledge_segments', 'A search index, made from the sources.');

create table private.postings (
  segment_id bigint not null,
  term text collate "C" not null,
  -- One for each passage that has the term: its slot << 20 | its words << 8 | how often it has the term.
  hits integer[] not null,
  primary key (segment_id, term)
);
-- The longest list is 4 kB, and does not compress.
alter table private.postings alter column hits set storage plain;
alter table private.postings enable row level security;

-- In place of a foreign key, whose check for each of a segment's many terms would take longer than writing them.
create function private.drop_postings() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.postings where segment_id = old.id;
  return null;
end $$;
create trigger drop_postings after delete on public.knowledge_segments for each row execute function private.drop_postings();

-- A passage's text never changes. Search finds it while its revision is its source's live one.
create table public.knowledge_passages (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  source_id uuid not null,
  revision integer not null,
  position integer not null,
  text text not null,
  -- { page }, { slide } or { sheet }.
  place jsonb,
  -- Null until it is indexed.
  segment_id bigint references public.knowledge_segments on delete set null,
  slot integer,
  unique (source_id, revision, position),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade,
  foreign key (base_id, source_id) references public.knowledge_sources (base_id, id) on delete cascade
);
create index on public.knowledge_passages (tenant_id, base_id, id);
create index on public.knowledge_passages (base_id, source_id);
create index on public.knowledge_passages (segment_id, slot);
create index on public.knowledge_passages (base_id, id) where segment_id is null;
alter table public.knowledge_passages enable row level security;
insert into private.export_omissions values ('knowledge_passages', 'Pieces of the sources, which are in knowledge_contents.');
