-- Conversations and their messages. The function comes first because a column of messages is computed with it.

-- Takes the escapes that jsonb refuses out of the parts first; an escaped backslash is respelled so that it hides none.
create function private.searchable_text(p_parts text) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return (
    select private.fold(coalesce(string_agg(coalesce(part ->> 'text', part ->> 'filename'), ' '), ''))
    from jsonb_array_elements(
      regexp_replace(replace(p_parts, '\\', '\u005c'), '\\u(0000|d[89a-f][0-9a-f]{2})', '', 'g')::jsonb) part
    where part ->> 'type' <> 'reasoning');
end $$;

create table public.conversations (
  id uuid primary key,
  tenant_id uuid not null,
  -- Its owner: a member, or a widget's visitor.
  member_id uuid not null,
  workspace_id uuid not null,
  -- Who answers; null for a plain chat. It has no foreign key, so that a chat still knows that it had an assistant after
  -- that is deleted. Every turn checks it.
  assistant_id uuid,
  title text not null check (length(title) <= 200),
  -- Messages form a tree; this is the end of the branch on show.
  leaf_id text,
  is_pinned boolean not null default false,
  -- True until the member or a model has replaced the first words of the first message.
  has_draft_title boolean not null default true,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  -- Set while a model is being asked for a title, so that nobody else pays for one too.
  naming_since timestamptz,
  unique (member_id, id),
  foreign key (member_id, tenant_id) references private.data_owners (id, tenant_id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id)
);
create index on public.conversations (member_id, updated_at desc, id desc);
create index on public.conversations (tenant_id, workspace_id);
create index on public.conversations (tenant_id, updated_at);
create index on public.conversations (member_id) where is_pinned;
create index on public.conversations (member_id, tenant_id);
alter table public.conversations enable row level security;
grant select on public.conversations to authenticated;
create policy "Only its member reads a conversation" on public.conversations for select to authenticated
  using (member_id = (select private.my_id()) and workspace_id = coalesce((select private.my_site_id()), workspace_id));
insert into private.exports (audience, table_name, condition, order_columns)
values ('member', 'conversations', 'member_id = $2', '{created_at,id}');

create table public.messages (
  conversation_id uuid not null,
  -- A member's message keeps the id its client gave it, which makes sending it twice harmless.
  id text not null check (length(id) between 1 and 128),
  tenant_id uuid not null,
  member_id uuid not null,
  parent_id text,
  role text not null check (role in ('user', 'assistant')),
  -- The member who wrote a reply in a visitor's chat, and their name. Once they are erased, the id is null and the name empty.
  author_id uuid,
  author_name text,
  -- The AI SDK's message parts, as JSON. Text, because jsonb refuses NUL and lone surrogates, and people paste both.
  parts text not null default '[]',
  status text not null default 'complete' check (status in ('streaming', 'complete', 'stopped', 'interrupted', 'failed')),
  -- As the member may see it: a display name's id stands in for the real model.
  model text,
  -- Our own sentence, never the provider's.
  error_text text,
  -- What the member should know of how a reply was made, such as that old messages were left out.
  notice text,
  -- Those two before they are put in a reader's language: { error?, notice? }. An older reply has only the English.
  phrases jsonb,
  -- The reply reached a limit on its length, so its member may ask for the rest.
  is_cut_short boolean not null default false,
  -- The first message that a reply's model was given, if older ones were left out. The next turn begins there if it can.
  start_id text,
  rating text check (rating in ('up', 'down')),
  input_tokens integer,
  output_tokens integer,
  -- The numbers of the versions that made a reply: { tenant, workspace }.
  prompt_versions jsonb,
  -- Set by a server that was asked to stop a reply which another is writing.
  stop_requested boolean not null default false,
  -- Counts the times that a reply with tools was stored and went on. A write with a lower count is late, and is ignored.
  revision integer not null default 0,
  -- The calls in a reply that its member has yet to allow or decline.
  approval_ids uuid[] not null default '{}',
  search_text text not null generated always as (private.searchable_text(parts)) stored,
  -- search_text was folded by an earlier release, and public.refold_search_texts has yet to reach it.
  is_search_stale boolean not null default false,
  created_at timestamptz not null default clock_timestamp(),
  -- A streaming reply's sign of life.
  updated_at timestamptz not null default now(),
  primary key (conversation_id, id),
  foreign key (member_id, conversation_id) references public.conversations (member_id, id) on delete cascade
);
create index on public.messages (conversation_id, parent_id);
create index on public.messages (member_id, conversation_id);
create index on public.messages (author_id) where author_id is not null;
create index on public.messages (is_search_stale) where is_search_stale;
alter table public.messages enable row level security;
grant select on public.messages to authenticated;
create policy "Only its member reads a message" on public.messages for select to authenticated
  using (member_id = (select private.my_id())
    and ((select private.my_site_id()) is null or conversation_id in (select id from public.conversations)));
insert into private.exports (audience, table_name, condition, hidden_columns, order_columns)
values ('member', 'messages', 'conversation_id in (select id from public.conversations where member_id = $2)',
  '{search_text,is_search_stale,revision,approval_ids}', '{conversation_id,created_at,id}');

-- A reply's steps as its model wrote them, with metadata that the provider may want back, such as the signature of its
-- thinking, and the passages that it was given. That would give away the vendor and any hidden sources, so it is kept
-- apart from the message, where no member can read it.
create table public.model_parts (
  tenant_id uuid not null,
  member_id uuid not null,
  conversation_id uuid not null,
  message_id text not null,
  parts text not null,
  primary key (conversation_id, message_id),
  foreign key (conversation_id, message_id) references public.messages on delete cascade,
  foreign key (member_id, conversation_id) references public.conversations (member_id, id) on delete cascade
);
create index on public.model_parts (member_id, conversation_id);
alter table public.model_parts enable row level security;
insert into private.export_omissions
values ('model_parts', 'Copies of replies, with metadata that only their provider can read. The replies are in messages.');
