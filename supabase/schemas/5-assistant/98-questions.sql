-- The questions that went unanswered. A visitor's is noted by itself. A member's is noted only if the member shares it.

-- One row for each time that a question was asked. It goes with its message.
create table public.unanswered_questions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  -- Null for a plain chat. It has no foreign key.
  assistant_id uuid,
  conversation_id uuid not null,
  message_id text not null,
  -- Who shared it, for their own export alone. Null for a visitor's.
  member_id uuid,
  -- The rows of one workspace, assistant, topic and status are shown as one question.
  topic text not null,
  status text not null default 'open' check (status in ('open', 'answered', 'dismissed')),
  -- Both are null if a member gave a reason and did not share the exchange.
  question text,
  reply text,
  reply_id text,
  causes text[] not null check (causes <@ '{uncited,thumbs_down,handoff}'),
  -- What a member said was wrong.
  reason text not null default '',
  created_at timestamptz not null default clock_timestamp(),
  unique (conversation_id, message_id),
  foreign key (conversation_id, message_id) references public.messages on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.unanswered_questions (tenant_id, workspace_id, topic);
create index on public.unanswered_questions (tenant_id, status, created_at desc);
alter table public.unanswered_questions enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns) values
  ('tenant', 'unanswered_questions', 'true', '{member_id,conversation_id,message_id,reply_id}'),
  ('member', 'unanswered_questions', 'member_id = $2', '{topic,status}');

-- A message's parts, less the NUL and lone surrogates that jsonb refuses.
create function private.list_parts(m public.messages) returns table (part jsonb, place bigint)
language sql immutable set search_path = '' as $$
  select * from jsonb_array_elements(regexp_replace(replace(m.parts, '\\', '\u005c'), '\\u(0000|d[89a-f][0-9a-f]{2})', '', 'g')::jsonb)
    with ordinality;
$$;

create function private.quote_message(m public.messages, p_length integer) returns text
language sql immutable set search_path = '' as $$
  select left(coalesce(string_agg(part ->> 'text', E'\n\n' order by place), ''), p_length)
  from private.list_parts(m) where part ->> 'type' = 'text';
$$;

create function private.excerpt_question(m public.messages) returns text
language sql immutable set search_path = '' as $$ select private.quote_message(m, 1000); $$;

create function private.excerpt_reply(m public.messages) returns text
language sql immutable set search_path = '' as $$ select private.quote_message(m, 4000); $$;

-- Adds a cause to a visitor's message, unless that is small talk. Gives whether it did.
create function private.note_question(p_conversation_id uuid, p_message_id text, p_cause text) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_asked public.messages;
  v_reply public.messages;
  v_topic text;
begin
  -- It is locked only while it is being deleted, and whoever does that may be waiting for the caller.
  select * into v_asked from public.messages
  where conversation_id = p_conversation_id and id = p_message_id and role = 'user' for key share skip locked;
  v_topic := private.find_topic(private.excerpt_question(v_asked));
  if v_topic is null then return false; end if;
  select * into v_reply from public.messages
  where conversation_id = p_conversation_id and parent_id = p_message_id and role = 'assistant' and author_name is null
  order by created_at desc limit 1;

  insert into public.unanswered_questions as q
    (tenant_id, workspace_id, assistant_id, conversation_id, message_id, topic, question, reply, reply_id, causes)
  select tenant_id, workspace_id, assistant_id, id, p_message_id, v_topic, private.excerpt_question(v_asked),
    nullif(private.excerpt_reply(v_reply), ''), v_reply.id, array[p_cause]
  from public.conversations where id = p_conversation_id
  on conflict (conversation_id, message_id) do update
  set causes = array_remove(q.causes, p_cause) || p_cause, reply = excluded.reply, reply_id = excluded.reply_id;
  return true;
end $$;

-- An assistant with knowledge has ended a reply to a visitor, and neither cited any of it nor got an answer from a tool.
create function private.note_uncited_reply() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  -- This look-up is all that a member's turn pays.
  if not exists (select from public.visitor_chats where conversation_id = new.conversation_id) then return null; end if;
  if exists (select from public.conversations c join public.assistant_bases using (tenant_id, assistant_id) where c.id = new.conversation_id)
    and not exists (select from private.list_parts(new) where part ->> 'type' like 'source-%'
      or (part ->> 'toolName' <> 'search_knowledge' and part ->> 'state' in ('output-available', 'output-denied')))
  then
    perform private.note_question(new.conversation_id, new.parent_id, 'uncited');
  end if;
  return null;
end $$;
create trigger note_uncited_reply after update of status on public.messages for each row
  when (old.status = 'streaming' and new.status = 'complete' and new.approval_ids = '{}')
  execute function private.note_uncited_reply();

-- Taking a thumbs-down back also takes back whatever a member shared with it.
create function private.note_thumbs_down() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if new.rating is distinct from 'down' then
    update public.unanswered_questions set causes = array_remove(causes, 'thumbs_down')
    where conversation_id = new.conversation_id and message_id = new.parent_id and reply_id = new.id;
    delete from public.unanswered_questions where conversation_id = new.conversation_id and message_id = new.parent_id and causes = '{}';
  elsif exists (select from public.visitor_chats where conversation_id = new.conversation_id) then
    perform private.note_question(new.conversation_id, new.parent_id, 'thumbs_down');
  end if;
  return null;
end $$;
create trigger note_thumbs_down after update of rating on public.messages for each row
  when (old.rating is distinct from new.rating and 'down' in (old.rating, new.rating) and new.author_name is null)
  execute function private.note_thumbs_down();

-- Notes the visitor's last real question. It is deferred, so that it sees a message that came with the hand-off.
create function private.note_handoff() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_id text;
begin
  for v_id in
    select id from public.messages where conversation_id = new.conversation_id and role = 'user' order by created_at desc limit 5
  loop
    exit when private.note_question(new.conversation_id, v_id, 'handoff');
  end loop;
  return null;
end $$;
create constraint trigger note_handoff after update of handler on public.visitor_chats deferrable initially deferred
  for each row when (old.handler = 'assistant' and new.handler = 'waiting') execute function private.note_handoff();

-- A member's thumbs-down, with their reason and, if p_shares, the reply and the message that it answers. It replaces what
-- they sent about that message before.
create function public.explain_thumbs_down(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_reply_id text, p_reason text, p_shares boolean
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_reply public.messages;
  v_question text;
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  -- Deleting a conversation locks it before its messages.
  perform from public.conversations where id = p_id for key share;
  perform public.rate_reply(p_tenant_id, p_member_id, p_id, p_reply_id, 'down');
  select * into v_reply from public.messages where conversation_id = p_id and id = p_reply_id;
  delete from public.unanswered_questions where conversation_id = p_id and message_id = v_reply.parent_id;
  if p_reason = '' and not p_shares then return; end if;

  select private.excerpt_question(m) into v_question from public.messages m
  where conversation_id = p_id and id = v_reply.parent_id and p_shares;
  insert into public.unanswered_questions
    (tenant_id, workspace_id, assistant_id, conversation_id, message_id, member_id, topic, question, reply, reply_id, causes, reason)
  select tenant_id, workspace_id, assistant_id, id, v_reply.parent_id, member_id,
    coalesce(private.find_topic(v_question), gen_random_uuid()::text), v_question,
    case when p_shares then private.excerpt_reply(v_reply) end, p_reply_id, '{thumbs_down}', p_reason
  from public.conversations where id = p_id
  on conflict do nothing;
end $$;
grant execute on function public.explain_thumbs_down to service_role;
