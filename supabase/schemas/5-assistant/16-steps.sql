-- A reply with tools has several steps. It is stored between them, and can be taken up again: after an approval, or after
-- it broke off.

-- close_turn, for a reply that goes on. False if it may not: it was stopped, deleted or taken over.
create function public.save_step(p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply jsonb, p_usage jsonb)
returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  perform public.close_turn(p_tenant_id, p_member_id, p_conversation_id, p_reply || '{"status": "streaming"}', p_usage);
  return exists (
    select from public.messages
    where conversation_id = p_conversation_id and id = p_reply ->> 'id' and tenant_id = p_tenant_id and member_id = p_member_id
      and status = 'streaming' and revision = (p_reply ->> 'revision')::integer and not stop_requested);
end $$;
grant execute on function public.save_step to service_role;

create function private.describe_begun(m public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('reply', private.describe_message(m), 'revision', m.revision,
    'modelParts', (select parts from public.model_parts where conversation_id = m.conversation_id and message_id = m.id));
end $$;

-- For a message that is to be answered again: the last reply to it, if that used tools and did not finish. The new reply
-- goes on from there, so that they do not run twice.
create function private.take_over_reply(p_conversation_id uuid, p_message_id text) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_reply public.messages;
begin
  -- A server that has gone quiet may only be slow. This keeps it from running any more tools.
  update public.messages set stop_requested = true
  where conversation_id = p_conversation_id and parent_id = p_message_id and status = 'streaming';
  select * into v_reply from public.messages
  where conversation_id = p_conversation_id and parent_id = p_message_id and (revision > 0 or status = 'complete')
  order by created_at desc limit 1;
  if not found or v_reply.status = 'complete' then
    return null;
  end if;
  v_reply.status := 'interrupted';
  return private.describe_begun(v_reply);
end $$;

-- Routes the rest of a reply, to the model that began it if it can.
create function private.route_resumed(p_owner public.members, c public.conversations, p_model text, p_environment jsonb)
returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  if private.is_visitor(p_owner) then
    if exists (select from public.visitor_chats where conversation_id = c.id and handler <> 'assistant') then
      perform private.refuse('conflict', 'This chat is with a person now.',
      p_phrase => 'replies.errors.withPerson');
    end if;
    return private.route_visitor(private.require_visitor(c.tenant_id, p_owner.id), p_environment);
  end if;
  begin
    return private.route_call(p_owner, c.workspace_id, 'chat', p_model, p_environment, c.assistant_id);
  exception when sqlstate 'PT400' then
    -- That model is no longer offered.
    return private.route_call(p_owner, c.workspace_id, 'chat', null, p_environment, c.assistant_id);
  end;
end $$;

-- Takes up the reply that waits for this approval, and gives what open_turn gives. Only one caller can. Any other gets
-- that reply as it stands or, if it waits for no such approval, the end of the branch on show.
create function public.resume_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid, p_approval_id uuid, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_chatter_session(p_tenant_id, p_member_id, p_session_id);
  c public.conversations;
  v_reply public.messages;
  v_route jsonb;
begin
  perform private.require_conversation(v_member, p_conversation_id);
  c := private.open_conversation(v_member, jsonb_build_object('id', p_conversation_id, 'title', ''));
  select * into v_reply from public.messages
  where conversation_id = c.id and (p_approval_id = any (approval_ids) or id = c.leaf_id)
  order by p_approval_id = any (approval_ids) desc limit 1;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  if p_approval_id <> all (v_reply.approval_ids) or v_reply.id <> c.leaf_id or not private.is_waiting(v_reply) then
    return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
  end if;

  v_route := private.route_resumed(v_member, c, v_reply.model, p_environment);
  update public.messages set status = 'streaming', revision = revision + 1, stop_requested = false, updated_at = now()
  where conversation_id = c.id and id = v_reply.id returning revision into v_reply.revision;
  update public.conversations set updated_at = now() where id = c.id;
  return v_route || private.describe_question(c.id, v_reply.parent_id)
    || jsonb_build_object('formerLeafId', c.leaf_id, 'begun', private.describe_begun(v_reply), 'reserved', null);
end $$;
grant execute on function public.resume_turn to service_role;
