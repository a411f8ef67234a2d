-- Reading a chat that a colleague has shared.

-- A link that is not for this reader is as good as missing.
create function private.require_share(p_reader public.members, p_id uuid) returns public.shared_chats
language plpgsql stable set search_path = '' as $$
declare
  v_share public.shared_chats;
begin
  select s.* into v_share from public.shared_chats s join public.members author on author.id = s.member_id
  where s.id = p_id and s.tenant_id = p_reader.tenant_id
    and private.may_use_workspace(p_reader, s.workspace_id) and private.has_place(author, s.workspace_id);
  if not found then
    perform private.refuse('not_found', 'This link has ended, or is for another workspace.', p_phrase => 'sharing.errors.ended');
  end if;
  return v_share;
end $$;

-- Oldest first.
create function private.list_shared_message_ids(s public.shared_chats) returns text[]
language sql stable set search_path = '' as $$
  with recursive branch as (
    select id, parent_id, 1 as depth from public.messages where conversation_id = s.conversation_id and id = s.leaf_id
    union all
    select m.id, m.parent_id, depth + 1 from branch
    join public.messages m on m.conversation_id = s.conversation_id and m.id = branch.parent_id)
  select array_agg(id order by depth desc) from branch;
$$;

-- A reply can still grow after it was shared: if its server was only thought to be gone, or if the chat went on in
-- another window while it was being written. It is then empty until the link is updated.
create function private.describe_shared_message(s public.shared_chats, m public.messages) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_message(m) || jsonb_build_object('parts', case when m.updated_at > s.shared_at then '[]' else m.parts end);
$$;

-- Of the sources that these messages cite, those that the reader could get today by asking the chat's assistant.
create function private.list_open_sources(p_reader public.members, s public.shared_chats, p_messages jsonb) returns uuid[]
language sql stable set search_path = '' as $$
  select array(
    select source.id
    from private.find_usable_assistant(p_reader, (select assistant_id from public.conversations where id = s.conversation_id)) a
    join public.assistant_bases b on b.tenant_id = a.tenant_id and b.assistant_id = a.id
    join public.knowledge_sources source on source.base_id = b.base_id
    where not a.hides_sources and source.id = any (array(
      select cited[1]::uuid from jsonb_to_recordset(p_messages) as message(parts text),
        regexp_matches(message.parts, '"sourceId":"([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"', 'g') cited)));
$$;

-- The messages that follow p_after_id, or the first ones. The page ends at p_limit messages, or once it holds p_bytes.
create function public.read_shared_chat(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_limit integer, p_bytes integer, p_after_id text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_reader public.members := private.require_member(p_tenant_id, p_member_id);
  s public.shared_chats := private.require_share(v_reader, p_id);
  v_ids text[] := private.list_shared_message_ids(s);
  v_messages jsonb;
begin
  if p_after_id <> all (v_ids) then
    perform private.refuse('conflict', 'This link has been updated. Reload the page.', p_phrase => 'sharing.errors.updated');
  end if;
  v_ids := v_ids[coalesce(array_position(v_ids, p_after_id), 0) + 1:];
  select coalesce(jsonb_agg(private.describe_shared_message(s, m) order by place), '[]') into v_messages from (
    select m, place, sum(octet_length(m.parts)) over (order by place) - octet_length(m.parts) as bytes_before
    from unnest(v_ids[:p_limit]) with ordinality as wanted(id, place)
    join public.messages m on m.conversation_id = s.conversation_id and m.id = wanted.id) page
  where bytes_before < p_bytes;

  return jsonb_build_object('title', s.title, 'sharedAt', s.shared_at, 'messages', v_messages,
    'remaining', cardinality(v_ids) - jsonb_array_length(v_messages),
    'openSourceIds', private.list_open_sources(v_reader, s, v_messages),
    -- A client's site shows nobody of the agency.
    'authorName', (select name from public.members where id = s.member_id and (role = 'member' or private.site_id() is null)));
end $$;
grant execute on function public.read_shared_chat to service_role;

-- A file that one of the shared messages carries. Quotes in a message's text are escaped, so text cannot pass for a file.
create function public.get_shared_file(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_file_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  s public.shared_chats := private.require_share(private.require_member(p_tenant_id, p_member_id), p_id);
  v_ids text[] := private.list_shared_message_ids(s);
  v_file jsonb;
begin
  select jsonb_build_object('mediaType', a.media_type, 'content', encode(a.content, 'base64')) into v_file
  from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
  where link.conversation_id = s.conversation_id and link.attachment_id = p_file_id and exists (
    select from public.messages
    where conversation_id = s.conversation_id and id = any (v_ids) and role = 'user'
      and strpos(parts, format('"url":"/api/attachments/%s"', p_file_id)) > 0);
  if not found then
    perform private.refuse('not_found', 'There is no such attachment.');
  end if;
  return v_file;
end $$;
grant execute on function public.get_shared_file to service_role;
