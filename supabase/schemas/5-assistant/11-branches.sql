-- Reading a conversation. Its messages form a tree, and a branch runs from the first message to any other.

-- A server checkpoints its replies every few seconds. One that has gone quiet lost its server.
create function private.status_of(m public.messages) returns text
language plpgsql stable set search_path = '' as $$
begin
  return case when m.status = 'streaming' and m.updated_at < now() - interval '20 seconds' then 'interrupted' else m.status end;
end $$;
grant execute on function private.status_of to authenticated;

-- For a reply that has asked for approval. It stops waiting once another message follows it.
create function private.is_waiting(m public.messages) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return m.status = 'complete'
    and not exists (select from public.messages where conversation_id = m.conversation_id and parent_id = m.id);
end $$;
grant execute on function private.is_waiting to authenticated;

create function private.describe_message(m public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'parentId', m.parent_id, 'role', m.role, 'parts', m.parts,
    'status', private.status_of(m), 'model', m.model, 'errorText', m.error_text,
    'inputTokens', m.input_tokens, 'outputTokens', m.output_tokens, 'promptVersions', m.prompt_versions,
    'notice', m.notice, 'phrases', m.phrases, 'isCutShort', m.is_cut_short, 'startId', m.start_id,
    'isWaiting', m.approval_ids <> '{}' and private.is_waiting(m), 'rating', m.rating, 'authorName', m.author_name,
    'createdAt', m.created_at);
end $$;
grant execute on function private.describe_message to authenticated;

-- The branch that ends in a message, oldest first. Going back, it stops once it has p_limit messages or p_bytes of parts,
-- but never between a reply and the message that it answers. A null bound is none.
create function private.list_branch(p_conversation_id uuid, p_last_id text, p_limit integer, p_bytes bigint) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    with recursive branch as (
      select m, 1 as depth, octet_length(m.parts)::bigint as bytes
      from public.messages m where conversation_id = p_conversation_id and id = p_last_id
      union all
      select parent, depth + 1, bytes + octet_length(parent.parts) from branch
      join public.messages parent on parent.conversation_id = p_conversation_id and parent.id = (branch.m).parent_id
      where (branch.m).role = 'assistant' or (depth >= p_limit or bytes >= p_bytes) is not true)
    select coalesce(jsonb_agg(private.describe_message(m) order by depth desc), '[]') from branch);
end $$;
grant execute on function private.list_branch to authenticated;

-- The end of the newest branch that runs through a message. Null if there is no such message.
create function private.find_leaf(p_conversation_id uuid, p_message_id text) returns text
language plpgsql stable set search_path = '' as $$
begin
  return (
    with recursive below as (
      select id, created_at from public.messages where conversation_id = p_conversation_id and id = p_message_id
      union all
      select m.id, m.created_at from below
      join public.messages m on m.conversation_id = p_conversation_id and m.parent_id = below.id)
    select id from below order by created_at desc limit 1);
end $$;

create function private.require_conversation(p_member public.members, p_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.conversations where id = p_id and member_id = p_member.id and private.is_on_site(workspace_id)) then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
end $$;

-- The branch on show or, with p_last_id, the one that ends there. p_limit and p_bytes make it a page of the newest
-- messages, which goes further back only to take in p_from_id. `forks` lists each set of messages that share a parent.
-- It runs as its caller, under row security. It is a function because the Data API cuts a list at 1,000 rows.
create function public.get_conversation(
  p_id uuid, p_limit integer default null, p_bytes integer default null,
  p_last_id text default null, p_from_id text default null
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_title text;
  v_assistant_id uuid;
  v_length integer;
  v_depth_of_from integer;
  v_messages jsonb;
begin
  select title, assistant_id, coalesce(p_last_id, leaf_id) into v_title, v_assistant_id, p_last_id
  from public.conversations where id = p_id;
  if not found then
    return null;
  end if;
  with recursive branch as (
    select id, parent_id, 1 as depth from public.messages where conversation_id = p_id and id = p_last_id
    union all
    select m.id, m.parent_id, depth + 1 from branch join public.messages m on m.conversation_id = p_id and m.id = branch.parent_id)
  select count(*), max(depth) filter (where id = p_from_id) into v_length, v_depth_of_from from branch;

  v_messages := private.list_branch(p_id, p_last_id, p_limit, p_bytes);
  if v_depth_of_from > jsonb_array_length(v_messages) then
    v_messages := private.list_branch(p_id, p_last_id, v_depth_of_from, null);
  end if;
  return jsonb_build_object('id', p_id, 'title', v_title, 'assistantId', v_assistant_id, 'messages', v_messages,
    'earlierCount', v_length - jsonb_array_length(v_messages),
    'forks', (
      select coalesce(jsonb_agg(ids), '[]') from (
        select jsonb_agg(m.id order by m.created_at) as ids from public.messages m where m.conversation_id = p_id
        group by m.parent_id having count(*) > 1) fork));
end $$;
grant execute on function public.get_conversation to authenticated;

-- More of a turn's history than open_turn gave, for a model that has room for it.
create function public.list_history(
  p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_last_id text, p_limit integer, p_bytes bigint
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_chatter(p_tenant_id, p_member_id), p_conversation_id);
  return private.list_branch(p_conversation_id, p_last_id, p_limit, p_bytes);
end $$;
grant execute on function public.list_history to service_role;
