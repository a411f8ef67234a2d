-- Reading a conversation, and what a member does with one besides adding to it: pin, rename, change branch, delete.

-- A server checkpoints its replies every few seconds. One that has gone quiet lost its server.
create function private.status_of(m public.messages) returns text
language plpgsql stable set search_path = '' as $$
begin
  return case when m.status = 'streaming' and m.updated_at < now() - interval '20 seconds' then 'interrupted' else m.status end;
end $$;
grant execute on function private.status_of to authenticated;

create function private.describe_message(m public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'role', m.role, 'parts', m.parts, 'status', private.status_of(m),
    'model', m.model, 'errorText', m.error_text, 'inputTokens', m.input_tokens, 'outputTokens', m.output_tokens,
    'promptVersions', m.prompt_versions, 'notice', m.notice, 'rating', m.rating, 'createdAt', m.created_at);
end $$;
grant execute on function private.describe_message to authenticated;

-- The branch that ends in a message, oldest first.
create function private.list_branch(p_conversation_id uuid, p_leaf_id text, p_limit integer) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    with recursive branch as (
      select m, 1 as depth from public.messages m where conversation_id = p_conversation_id and id = p_leaf_id
      union all
      select parent, depth + 1 from branch
      join public.messages parent on parent.conversation_id = p_conversation_id and parent.id = (branch.m).parent_id
      where depth < p_limit)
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
  if not exists (select from public.conversations where id = p_id and member_id = p_member.id) then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
end $$;

-- Runs as its caller, under row security. A function, because the Data API cuts a list at 1,000 rows. `forks` lists each
-- set of messages that share a parent.
create function public.get_conversation(p_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', id, 'title', title, 'messages', private.list_branch(id, leaf_id, 2147483647),
    'forks', (
      select coalesce(jsonb_agg(ids), '[]') from (
        select jsonb_agg(m.id order by m.created_at) as ids from public.messages m where m.conversation_id = p_id
        group by m.parent_id having count(*) > 1) fork))
  from public.conversations where id = p_id;
$$;
grant execute on function public.get_conversation to authenticated;

-- p_branch names any message: the conversation then shows the newest branch that runs through it.
create function public.update_conversation(
  p_tenant_id uuid, p_member_id uuid, p_id uuid,
  p_title text default null, p_is_pinned boolean default null, p_branch text default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_leaf_id text;
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  if p_branch is not null then
    v_leaf_id := private.find_leaf(p_id, p_branch);
    if v_leaf_id is null then
      perform private.refuse('not_found', 'There is no such message.', 'branch');
    end if;
  end if;
  if p_is_pinned and (select count(*) from public.conversations where member_id = p_member_id and is_pinned and id <> p_id) >= 50 then
    perform private.refuse('conflict', 'You have pinned 50 chats, which is the limit. Unpin one first.');
  end if;
  update public.conversations set
    title = coalesce(p_title, title), has_draft_title = has_draft_title and p_title is null,
    is_pinned = coalesce(p_is_pinned, is_pinned), leaf_id = coalesce(v_leaf_id, leaf_id)
  where id = p_id;
end $$;
grant execute on function public.update_conversation to service_role;

-- Does nothing if the member has named it meanwhile. Gives the title that it has now.
create function public.suggest_conversation_title(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_title text) returns text
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.conversations set title = p_title, has_draft_title = false where id = p_id and has_draft_title;
  return (select title from public.conversations where id = p_id);
end $$;
grant execute on function public.suggest_conversation_title to service_role;

create function public.delete_conversation(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.conversations where id = p_id and tenant_id = p_tenant_id and member_id = p_member_id;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
end $$;
grant execute on function public.delete_conversation to service_role;
