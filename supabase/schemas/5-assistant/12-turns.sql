-- A turn is two calls: begin_turn before the provider is called, and finish_turn after.

-- Spares a turn under a limit its second database call, where the server has foreseen the model: reserves under the reply's
-- id, and gives the input that this covers. That is a guess at the server's own bound, which the server checks.
create function private.reserve_by_forecast(
  p_member public.members, p_workspace_id uuid, p_reply_id text, p_candidate jsonb, p_history jsonb, p_forecast jsonb
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_scope text := p_candidate -> 'payer' ->> 'scope';
  v_input bigint;
  v_ruling jsonb;
begin
  if p_candidate -> 'isLimited' <> 'true' or p_candidate -> 'model' is distinct from p_forecast -> 'model' then
    return null;
  end if;
  -- Reasoning comes before the text and is not sent again. Of the 26 bytes of JSON around a text, the bound counts 8.
  select (p_forecast ->> 'otherInputTokens')::bigint
    + coalesce(sum(octet_length(substr(parts, nullif(strpos(parts, '{"type":"text"'), 0))) - 18), 0) into v_input
  from jsonb_to_recordset(p_history) as message(parts text);
  v_ruling := public.reserve_usage(p_member.tenant_id, p_member.id, p_reply_id::uuid, 'chat', p_candidate ->> 'model', v_scope,
    v_input, (p_forecast ->> 'outputTokens')::bigint, p_workspace_id,
    p_list_price => p_forecast -> 'listPrice', p_is_forecast => true);
  return case v_ruling ->> 'verdict' when 'granted' then jsonb_build_object('keyScope', v_scope, 'inputTokens', v_input) end;
end $$;

-- Checks the member, stores their message with an empty reply under it, and gives what the model call needs. A message
-- that was sent before is not stored again: its reply is given back or, if that did not finish or p_regenerate is set,
-- begun anew. A new message follows p_parent_id ('' for none) or, with p_append, whatever has since followed that; by
-- default, the end of the branch on show. p_workspace_id matters only to a new conversation.
create function public.begin_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid, p_title text,
  p_message_id text, p_parts text, p_reply_id text, p_environment jsonb, p_model text default null,
  p_parent_id text default null, p_regenerate boolean default false, p_attachment_ids jsonb default null,
  p_cached_prompt_ids jsonb default '[]', p_forecast jsonb default null, p_append boolean default false,
  p_workspace_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_session(p_tenant_id, p_member_id, p_session_id);
  v_conversation public.conversations;
  v_sent public.messages;
  v_reply public.messages;
  v_prompt jsonb;
  v_candidates jsonb;
  v_history jsonb;
begin
  if p_workspace_id is not null then
    perform private.require_workspace(v_member, p_workspace_id);
  end if;
  insert into public.conversations (id, tenant_id, member_id, workspace_id, title)
  values (p_conversation_id, p_tenant_id, p_member_id, coalesce(p_workspace_id, v_member.workspace_id), p_title)
  on conflict do nothing;
  select * into v_conversation from public.conversations
  where id = p_conversation_id and member_id = p_member_id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  perform private.require_workspace(v_member, v_conversation.workspace_id);

  select * into v_sent from public.messages where conversation_id = p_conversation_id and id = p_message_id;
  if found then
    if v_sent.role <> 'user' or v_sent.parts <> p_parts then
      perform private.refuse('conflict', 'Another message in this conversation has this id.', 'message.id');
    end if;
    select * into v_reply from public.messages
    where conversation_id = p_conversation_id and parent_id = p_message_id order by created_at desc limit 1;
    if private.status_of(v_reply) = 'streaming' or (v_reply.status = 'complete' and not p_regenerate) then
      return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
    end if;
  else
    if p_parent_id <> '' and not exists (
      select from public.messages where conversation_id = p_conversation_id and id = p_parent_id and role = 'assistant') then
      perform private.refuse('not_found', 'There is no such reply in this conversation.', 'parentId');
    end if;
    if p_append and p_parent_id <> '' and p_parent_id <> v_conversation.leaf_id then
      p_parent_id := private.find_leaf(p_conversation_id, p_parent_id);
    end if;
    insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts)
    values (p_conversation_id, p_message_id, p_tenant_id, p_member_id,
      nullif(coalesce(p_parent_id, v_conversation.leaf_id), ''), 'user', p_parts);
    if p_attachment_ids is not null then
      perform private.attach(v_conversation, p_attachment_ids);
    end if;
  end if;

  v_candidates := private.route_models(v_member, v_conversation.workspace_id, 'chat', p_model, p_environment);
  v_prompt := private.load_prompt(v_member, v_conversation.workspace_id, p_cached_prompt_ids);
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, status, model, prompt_versions)
  values (p_conversation_id, p_reply_id, p_tenant_id, p_member_id, p_message_id, 'assistant', 'streaming',
    v_candidates -> 0 ->> 'publicId', v_prompt -> 'versions');
  update public.conversations set leaf_id = p_reply_id, updated_at = now() where id = p_conversation_id;
  v_history := private.list_branch(p_conversation_id, p_message_id, 403);

  return jsonb_build_object(
    'kind', 'new', 'role', v_member.role, 'workspaceId', v_conversation.workspace_id,
    'prompt', v_prompt,
    'candidates', v_candidates,
    'history', v_history,
    'reserved', private.reserve_by_forecast(v_member, v_conversation.workspace_id, p_reply_id, v_candidates -> 0, v_history, p_forecast));
end $$;
grant execute on function public.begin_turn to service_role;

-- Takes back a turn that a limit then refused, so that it leaves as little behind as a refusal by begin_turn does. A
-- turn that another has been built on in the meantime stays, marked as failed.
create function public.withdraw_turn(
  p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply_id text, p_error_text text
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_message_id text;
begin
  perform from public.conversations
  where id = p_conversation_id and tenant_id = p_tenant_id and member_id = p_member_id for no key update;
  delete from public.usage_reservations where tenant_id = p_tenant_id and member_id = p_member_id and id::text = p_reply_id;
  update public.messages set status = 'failed', error_text = p_error_text
  where conversation_id = p_conversation_id and id = p_reply_id and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming'
  returning parent_id into v_message_id;
  if not found or exists (select from public.messages where conversation_id = p_conversation_id and parent_id = p_reply_id) then
    return;
  end if;

  delete from public.messages where conversation_id = p_conversation_id and id = p_reply_id;
  delete from public.messages where conversation_id = p_conversation_id and id = v_message_id
    and not exists (select from public.messages where conversation_id = p_conversation_id and parent_id = v_message_id);
  -- A refused edit or regeneration must not leave the conversation showing only what came before it.
  update public.conversations set leaf_id = (
    select id from public.messages where conversation_id = p_conversation_id order by created_at desc limit 1)
  where id = p_conversation_id and leaf_id = p_reply_id;
  -- The files go back to the draft, as if just uploaded, and not with an emptied conversation.
  update public.attachments a set created_at = now() from public.conversation_attachments link
  where link.conversation_id = p_conversation_id and link.attachment_id = a.id
    and not exists (select from public.messages where conversation_id = p_conversation_id);
  delete from public.conversations
  where id = p_conversation_id and not exists (select from public.messages where conversation_id = p_conversation_id);
end $$;
grant execute on function public.withdraw_turn to service_role;

-- Safe to repeat. It asks for no live membership: what was spent is recorded even if the member has just left.
create function public.finish_turn(
  p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_conversation_id uuid, p_reply_id text, p_parts text,
  p_status text, p_calls jsonb, p_model text default null, p_error_text text default null,
  p_input_tokens integer default null, p_output_tokens integer default null, p_reservation_id uuid default null,
  p_notice text default null
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  update public.messages set
    parts = p_parts, status = p_status, model = p_model, error_text = p_error_text, notice = p_notice,
    input_tokens = p_input_tokens, output_tokens = p_output_tokens, updated_at = now()
  where conversation_id = p_conversation_id and id = p_reply_id and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming';
  perform private.record_calls(p_tenant_id, p_workspace_id, p_member_id, 'chat', p_calls, p_reservation_id);
end $$;
grant execute on function public.finish_turn to service_role;
