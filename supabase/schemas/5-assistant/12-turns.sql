-- A turn is a member's message and one reply to it. open_turn comes before the model is called, and close_turn after.

-- Locks one of the member's conversations, making it first if it is new. p_given is { id, title, workspaceId?,
-- assistantId? }. The title and the workspace matter only to a new one.
create function private.open_conversation(p_member public.members, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  v_workspace_id uuid := p_given ->> 'workspaceId';
  v_assistant_id uuid := p_given ->> 'assistantId';
  v_conversation public.conversations;
begin
  if v_workspace_id is not null then
    perform private.require_workspace(p_member, v_workspace_id);
  end if;
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, p_member.tenant_id, p_member.id, coalesce(v_workspace_id, private.choose_workspace(p_member, v_assistant_id)),
    v_assistant_id, p_given ->> 'title')
  on conflict do nothing;
  select * into v_conversation from public.conversations where id = v_id and member_id = p_member.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  perform private.require_workspace(p_member, v_conversation.workspace_id);
  if v_assistant_id is not null and v_assistant_id is distinct from v_conversation.assistant_id then
    perform private.refuse('conflict', 'This chat was not begun with this assistant. Start a new chat with it.', 'assistantId',
      p_phrase => 'replies.errors.otherAssistant');
  end if;
  -- A new conversation has no messages, and private.route_call checks its assistant.
  if v_conversation.assistant_id is not null and v_conversation.leaf_id is not null then
    if (private.find_usable_assistant(p_member, v_conversation.assistant_id)).id is null then
      perform private.refuse('conflict', 'This chat''s assistant is no longer available. You can read the chat, or start a new one.',
      p_phrase => 'replies.errors.assistantGone');
    end if;
  end if;
  return v_conversation;
end $$;

-- Stores a member's message, given as { id, parts, attachmentIds?, parentId?, append? }. It follows the reply parentId, or
-- nothing if that is null, or the end of the branch on show if that is left out. With append, it goes after whatever has
-- followed parentId in the meantime.
create function private.add_message(c public.conversations, p_message jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_parent_id text := case when p_message ? 'parentId' then p_message ->> 'parentId' else c.leaf_id end;
begin
  if p_message ->> 'parentId' is not null and not exists (
    select from public.messages where conversation_id = c.id and id = v_parent_id and role = 'assistant') then
    perform private.refuse('not_found', 'There is no such reply in this conversation.', 'parentId');
  end if;
  if p_message -> 'append' = 'true' and v_parent_id <> c.leaf_id then
    v_parent_id := private.find_leaf(c.id, v_parent_id);
  end if;
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts)
  values (c.id, p_message ->> 'id', c.tenant_id, c.member_id, v_parent_id, 'user', p_message ->> 'parts');
  if p_message -> 'attachmentIds' <> '[]' then
    perform private.attach(c, p_message -> 'attachmentIds');
  end if;
end $$;

-- Reserves for a turn's first attempt, if a limit applies and the server has foreseen the model. p_forecast is
-- { model, outputTokens, otherInputTokens, listPrice }. The reservation has the reply's id. Gives null if none was made.
create function private.reserve_ahead(
  p_member public.members, p_reply_id uuid, p_route jsonb, p_history jsonb, p_forecast jsonb
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_candidate jsonb := p_route -> 'candidates' -> 0;
  v_scope text := v_candidate -> 'payer' ->> 'scope';
  v_input bigint;
  v_ruling jsonb;
begin
  if v_candidate -> 'isLimited' <> 'true' or v_candidate -> 'model' <> p_forecast -> 'model' then
    return null;
  end if;
  -- Reasoning comes before the text and sources after it, and neither is sent again. Of the 26 bytes of JSON around a text,
  -- the bound counts 8.
  select (p_forecast ->> 'otherInputTokens')::bigint
    + coalesce(sum(octet_length(split_part(from_text, ',{"type":"source-', 1)) - 18), 0) into v_input
  from jsonb_to_recordset(p_history) as message(parts text), substr(parts, nullif(strpos(parts, '{"type":"text"'), 0)) as from_text;
  v_ruling := public.reserve_usage(p_member.tenant_id, p_member.id, p_reply_id, 'chat', p_forecast ->> 'model', v_scope,
    v_input, (p_forecast ->> 'outputTokens')::bigint, (p_route ->> 'workspaceId')::uuid,
    p_list_price => p_forecast -> 'listPrice', p_is_forecast => true);
  return case v_ruling ->> 'verdict' when 'granted' then jsonb_build_object('keyScope', v_scope, 'inputTokens', v_input) end;
end $$;

-- What a model needs of the conversation in order to answer one of its messages.
create function private.describe_question(p_conversation_id uuid, p_message_id text) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- All of most chats. The server asks list_history for more, once it knows how much the model can take.
  c_history_messages constant integer := 101;
  c_history_bytes constant integer := 65536;
begin
  return jsonb_build_object(
    'kind', 'new',
    'history', private.list_branch(p_conversation_id, p_message_id, c_history_messages, c_history_bytes),
    'personalInstructions', (
      select body from public.conversations c join public.personal_instructions own using (member_id)
      where c.id = p_conversation_id and own.site_id is not distinct from private.find_instructions_site(own.member_id)),
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', a.id, 'mediaType', a.media_type, 'bytes', length(a.content),
        'views', (select count(*) from public.attachment_views where member_id = a.member_id and attachment_id = a.id))), '[]')
      from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
      where link.conversation_id = p_conversation_id));
end $$;

-- Checks the member, stores their message with an empty reply under it, and gives what the model call needs. p_reply is
-- { id, model?, regenerate? }. A message that was sent before is not stored again. Its reply is given back, unless that
-- did not finish or regenerate is set, in which case a new one is begun.
create function public.open_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid,
  p_conversation jsonb, p_message jsonb, p_reply jsonb, p_environment jsonb, p_forecast jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_session(p_tenant_id, p_member_id, p_session_id);
  c public.conversations := private.open_conversation(v_member, p_conversation);
  v_message_id text := p_message ->> 'id';
  v_sent public.messages;
  v_reply public.messages;
  v_route jsonb;
  v_question jsonb;
  v_begun jsonb;
  v_reserved jsonb;
begin
  select * into v_sent from public.messages where conversation_id = c.id and id = v_message_id;
  if not found then
    perform private.add_message(c, p_message);
  elsif v_sent.role <> 'user' or v_sent.parts <> p_message ->> 'parts' then
    perform private.refuse('conflict', 'Another message in this conversation has this id.', 'message.id');
  else
    select * into v_reply from public.messages
    where conversation_id = c.id and parent_id = v_message_id order by created_at desc limit 1;
    if private.status_of(v_reply) = 'streaming' or (v_reply.status = 'complete' and not p_reply @> '{"regenerate": true}') then
      return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
    end if;
    if c.assistant_id is not null then
      v_begun := private.take_over_reply(c.id, v_message_id);
    end if;
  end if;

  v_route := private.route_call(v_member, c.workspace_id, 'chat', p_reply ->> 'model', p_environment, c.assistant_id);
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, status, model, prompt_versions)
  values (c.id, p_reply ->> 'id', p_tenant_id, p_member_id, v_message_id, 'assistant', 'streaming',
    v_route -> 'candidates' -> 0 ->> 'publicId', v_route -> 'prompt' -> 'versions');
  update public.conversations set leaf_id = p_reply ->> 'id', updated_at = now() where id = c.id;
  v_question := private.describe_question(c.id, v_message_id);
  if p_forecast is not null then
    v_reserved := private.reserve_ahead(v_member, (p_reply ->> 'id')::uuid, v_route, v_question -> 'history', p_forecast);
  end if;

  return v_route || v_question || jsonb_build_object('formerLeafId', c.leaf_id, 'begun', v_begun, 'reserved', v_reserved);
end $$;
grant execute on function public.open_turn to service_role;

-- Takes back a turn that a limit then refused, so that it leaves as little behind as a refusal by open_turn does. A
-- turn that another has been built on in the meantime stays, marked as failed.
create function public.withdraw_turn(
  p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply_id text, p_error_text text,
  p_former_leaf_id text default null, p_phrases jsonb default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_message_id text;
begin
  perform from public.conversations
  where id = p_conversation_id and tenant_id = p_tenant_id and member_id = p_member_id for no key update;
  -- What open_turn reserved, if anything.
  delete from public.usage_reservations where tenant_id = p_tenant_id and member_id = p_member_id and id::text = p_reply_id;
  update public.messages set status = 'failed', error_text = p_error_text, phrases = p_phrases
  where conversation_id = p_conversation_id and id = p_reply_id and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming'
  returning parent_id into v_message_id;
  if not found or exists (select from public.messages where conversation_id = p_conversation_id and parent_id = p_reply_id) then
    return;
  end if;

  delete from public.messages where conversation_id = p_conversation_id and id = p_reply_id;
  delete from public.messages where conversation_id = p_conversation_id and id = v_message_id
    and not exists (select from public.messages where conversation_id = p_conversation_id and parent_id = v_message_id);
  -- The conversation shows again what it showed before the turn or, if that is gone too, its newest branch.
  update public.conversations set leaf_id = coalesce(private.find_leaf(p_conversation_id, p_former_leaf_id), (
    select id from public.messages where conversation_id = p_conversation_id order by created_at desc limit 1))
  where id = p_conversation_id and leaf_id = p_reply_id;
  -- The files go back to the draft, as if just uploaded, and not with an emptied conversation.
  update public.attachments a set created_at = now() from public.conversation_attachments link
  where link.conversation_id = p_conversation_id and link.attachment_id = a.id
    and not exists (select from public.messages where conversation_id = p_conversation_id);
  delete from public.conversations
  where id = p_conversation_id and not exists (select from public.messages where conversation_id = p_conversation_id);
end $$;
grant execute on function public.withdraw_turn to service_role;

-- Stores a reply and settles its last step. It is safe to repeat, and asks for no live membership: what was spent is
-- recorded even if the member has just left.
--   p_reply is { id, parts, modelParts?, status, model?, error?, notice?, isCutShort?, startId?, revision?, approvalIds?,
--     phrases?, usage?: { inputTokens, outputTokens } }.
--   p_usage is { workspaceId, calls, reservationId? }.
create function public.close_turn(p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply jsonb, p_usage jsonb)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  -- Removing a member locks them before their chats, and record_calls needs them too.
  perform from public.members where id = p_member_id for key share;
  -- Deleting a conversation locks it before its messages, and the insert below needs it too.
  if p_reply ? 'modelParts' then
    perform from public.conversations where id = p_conversation_id and member_id = p_member_id for key share;
  end if;
  update public.messages set
    parts = p_reply ->> 'parts', status = p_reply ->> 'status', model = p_reply ->> 'model',
    error_text = p_reply ->> 'error', notice = p_reply ->> 'notice', phrases = p_reply -> 'phrases',
    is_cut_short = p_reply @> '{"isCutShort": true}', start_id = p_reply ->> 'startId',
    input_tokens = (p_reply -> 'usage' ->> 'inputTokens')::integer,
    output_tokens = (p_reply -> 'usage' ->> 'outputTokens')::integer,
    revision = coalesce((p_reply ->> 'revision')::integer, revision),
    approval_ids = array(select jsonb_array_elements_text(p_reply -> 'approvalIds')::uuid), updated_at = now()
  where conversation_id = p_conversation_id and id = p_reply ->> 'id' and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming' and revision <= coalesce((p_reply ->> 'revision')::integer, revision);
  if found and p_reply ? 'modelParts' then
    insert into public.model_parts (tenant_id, member_id, conversation_id, message_id, parts)
    values (p_tenant_id, p_member_id, p_conversation_id, p_reply ->> 'id', p_reply ->> 'modelParts')
    on conflict (conversation_id, message_id) do update set parts = excluded.parts;
  end if;
  perform private.record_calls(p_tenant_id, (p_usage ->> 'workspaceId')::uuid, p_member_id, 'chat', p_usage -> 'calls',
    (p_usage ->> 'reservationId')::uuid);
end $$;
grant execute on function public.close_turn to service_role;
