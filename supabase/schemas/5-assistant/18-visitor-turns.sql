-- A widget's visitor in the chat. Only the chat's own functions accept one, through private.require_chatter.

-- Whose token this is. It holds on the agency's hosts and on its own client's, for as long as its widget exists.
create function public.find_visitor(p_tenant_id uuid, p_token_hash text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_found jsonb;
begin
  select jsonb_build_object('id', v.id, 'widgetId', v.widget_id, 'workspaceId', v.workspace_id, 'sessionId', s.id) into v_found
  from public.visitor_sessions s join public.visitors v on v.id = s.visitor_id join public.widgets w on w.id = v.widget_id
  where s.tenant_id = p_tenant_id and s.token_hash = p_token_hash and s.expires_at > now() and private.is_on_site(v.workspace_id)
    and (v.external_id is not null or not w.requires_identity);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.', p_phrase => 'visitors.errors.ended');
  end if;
  return v_found;
end $$;
grant execute on function public.find_visitor to service_role;

-- Every function that acts for a visitor starts here.
create function private.require_visitor(p_tenant_id uuid, p_visitor_id uuid) returns public.visitors
language plpgsql stable set search_path = '' as $$
declare
  v_visitor public.visitors;
begin
  select * into v_visitor from public.visitors where tenant_id = p_tenant_id and id = p_visitor_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.', p_phrase => 'visitors.errors.ended');
  end if;
  return v_visitor;
end $$;

-- For a visitor who says something. Rows are locked in one order, also by staff and by an erasure: the workspace, the
-- visitor, the conversation, its row in visitor_chats, and then its messages.
create function private.lock_visitor(p_tenant_id uuid, p_visitor_id uuid) returns public.visitors
language plpgsql set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
begin
  perform from public.workspaces where id = v.workspace_id for key share;
  update public.visitors set active_at = now() where id = v.id;
  -- They may have been erased while this waited.
  return private.require_visitor(p_tenant_id, p_visitor_id);
end $$;

-- The visitor as the chat's functions take them. The name goes into the system prompt, so it is not one that they typed.
create function private.stand_in(v public.visitors) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members := private.nobody(v.tenant_id);
begin
  v_member.id := v.id;
  v_member.name := 'a website visitor';
  v_member.workspace_id := v.workspace_id;
  return v_member;
end $$;

-- Someone who may own a conversation: a member, or a visitor's stand-in.
create function private.require_chatter(p_tenant_id uuid, p_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
begin
  if exists (select from public.visitors where id = p_id) then
    return private.stand_in(private.require_visitor(p_tenant_id, p_id));
  end if;
  return private.require_member(p_tenant_id, p_id);
end $$;

create function private.require_chatter_session(p_tenant_id uuid, p_id uuid, p_session_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
begin
  if exists (select from public.visitor_sessions where id = p_session_id and visitor_id = p_id) then
    return private.require_chatter(p_tenant_id, p_id);
  end if;
  return private.require_session(p_tenant_id, p_id, p_session_id);
end $$;

-- The visitor's widget, for whatever adds to a chat. A paused one still shows what was said.
create function private.require_open_widget(v public.visitors) returns public.widgets
language plpgsql stable set search_path = '' as $$
declare
  v_widget public.widgets;
begin
  select * into v_widget from public.widgets where id = v.widget_id and not is_paused;
  if not found then
    perform private.refuse('widget_paused', 'This chat is not available just now.');
  end if;
  return v_widget;
end $$;

-- Locks one of a locked visitor's conversations, making it first if it is new. p_given is { id, title, pageUrl?, language? }.
create function private.open_visitor_chat(v public.visitors, w public.widgets, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  c public.conversations;
begin
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, v.tenant_id, v.id, v.workspace_id, w.assistant_id, p_given ->> 'title') on conflict do nothing;
  select * into c from public.conversations where id = v_id and member_id = v.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  insert into public.visitor_chats (conversation_id, tenant_id, workspace_id, visitor_id, widget_id, page_url, language)
  values (c.id, c.tenant_id, c.workspace_id, v.id, w.id, p_given ->> 'pageUrl', p_given ->> 'language')
  on conflict (conversation_id) do update set updated_at = now(), language = coalesce(excluded.language, visitor_chats.language);
  return c;
end $$;

-- Adds a message to the end of a locked chat, with no reply under it. p_message is { id, parts }, and p_author is the
-- member who wrote it, or null for the visitor. Gives false if the chat has this message already.
create function private.append_message(c public.conversations, p_message jsonb, p_author public.members default null)
returns boolean
language plpgsql set search_path = '' as $$
declare
  v_id text := p_message ->> 'id';
begin
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts, author_id, author_name)
  values (c.id, v_id, c.tenant_id, c.member_id, (select leaf_id from public.conversations where id = c.id),
    case when p_author.id is null then 'user' else 'assistant' end, p_message ->> 'parts', p_author.id, p_author.name)
  on conflict do nothing;
  if found then
    update public.conversations set leaf_id = v_id, updated_at = now() where id = c.id;
    return true;
  end if;
  if not exists (select from public.messages where conversation_id = c.id and id = v_id and parts = p_message ->> 'parts'
    and author_id is not distinct from p_author.id) then
    perform private.refuse('conflict', 'Another message in this conversation has this id.', 'message.id');
  end if;
  return false;
end $$;

-- As private.route_call, with the widget's assistant. A visitor is told no model's name, by us or by the model, and a
-- prompt's {{brand}} is the name that the widget shows.
create function private.route_visitor(v public.visitors, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  w public.widgets := private.require_open_widget(v);
  v_route jsonb;
begin
  if w.assistant_id is null then
    perform private.refuse('assistant_unavailable', 'This widget has no assistant.');
  end if;
  v_route := private.route_call(private.stand_in(v), v.workspace_id, 'chat', null, p_environment, w.assistant_id);
  v_route := jsonb_set(v_route, '{prompt,names,brand}', private.describe_widget_brand(w) -> 'name');
  return v_route || jsonb_build_object('widgetId', w.id,
    'prompt', v_route -> 'prompt' || '{"isAssistantOnly": true}', 'assistant', v_route -> 'assistant' || '{"hideFiles": true}',
    'candidates', array(select candidate || '{"publicId": null}' from jsonb_array_elements(v_route -> 'candidates') candidate));
end $$;

create function private.require_lead(v public.visitors, w public.widgets) returns void
language plpgsql stable set search_path = '' as $$
begin
  if w.lead_form = 'before' and v.external_id is null
    and not exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id) then
    perform private.refuse('lead_required', 'Please give your details first.', p_phrase => 'visitors.errors.detailsFirst');
  end if;
end $$;

-- Puts an empty reply under a message, and gives what the model call needs. If no model can be asked, it gives the kind
-- 'refused' and raises nothing, so that the message stays for a person to answer. The caller then closes the reply.
create function private.begin_visitor_reply(
  v public.visitors, c public.conversations, p_message_id text, p_reply_id text, p_environment jsonb, p_begun jsonb default null
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_code text;
begin
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, status)
  values (c.id, p_reply_id, c.tenant_id, v.id, p_message_id, 'assistant', 'streaming');
  update public.conversations set leaf_id = p_reply_id, updated_at = now(),
    assistant_id = coalesce((select assistant_id from public.widgets where id = v.widget_id), assistant_id)
  where id = c.id;
  begin
    return private.route_visitor(v, p_environment) || private.describe_question(c.id, p_message_id)
      || jsonb_build_object('formerLeafId', c.leaf_id, 'begun', p_begun, 'reserved', null);
  exception when sqlstate 'PT400' then
    get stacked diagnostics v_code = pg_exception_hint;
    return jsonb_build_object('kind', 'refused', 'code', v_code, 'begun', p_begun);
  end;
end $$;

-- open_turn, for a visitor. The message goes to the end of the chat. Besides 'new', 'repeat' and 'refused', it may give the
-- kind 'held', for a message that is left to a person.
create function public.open_visitor_turn(
  p_tenant_id uuid, p_visitor_id uuid, p_conversation jsonb, p_message jsonb, p_reply_id text, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.lock_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := private.require_open_widget(v);
  c public.conversations := private.open_visitor_chat(v, w, p_conversation);
  v_message_id text := p_message ->> 'id';
  v_is_held boolean := (select handler <> 'assistant' from public.visitor_chats where conversation_id = c.id);
  v_reply public.messages;
begin
  if not v_is_held then perform private.require_lead(v, w); end if;
  if private.append_message(c, p_message) then
    if v_is_held then
      update public.visitor_chats set waiting_since = coalesce(waiting_since, now()) where conversation_id = c.id;
      return '{"kind": "held"}';
    end if;
    return private.begin_visitor_reply(v, c, v_message_id, p_reply_id, p_environment);
  end if;

  -- The message was sent before.
  select * into v_reply from public.messages
  where conversation_id = c.id and parent_id = v_message_id and role = 'assistant' and author_name is null
  order by created_at desc limit 1;
  if not found then
    return '{"kind": "held"}';
  -- Only the last reply is tried again, since a new one would hide whatever has followed it.
  elsif v_is_held or v_reply.id <> c.leaf_id or private.status_of(v_reply) in ('streaming', 'complete') then
    return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
  end if;
  return private.begin_visitor_reply(v, c, v_message_id, p_reply_id, p_environment, private.take_over_reply(c.id, v_message_id));
end $$;
grant execute on function public.open_visitor_turn to service_role;

-- Its newest messages.
create function public.get_visitor_chat(p_tenant_id uuid, p_visitor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.stand_in(private.require_visitor(p_tenant_id, p_visitor_id)), p_id);
  return (
    select jsonb_build_object('id', c.id, 'title', c.title, 'messages', private.list_branch(c.id, c.leaf_id, 200, null),
      'handling', jsonb_build_object('handler', handler, 'version', version))
    from public.conversations c join public.visitor_chats on conversation_id = c.id where c.id = p_id);
end $$;
grant execute on function public.get_visitor_chat to service_role;

-- The newest first.
create function public.list_visitor_chats(p_tenant_id uuid, p_visitor_id uuid, p_limit integer) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_visitor(p_tenant_id, p_visitor_id);
  return to_jsonb(array(
    select jsonb_build_object('id', id, 'title', title, 'updatedAt', updated_at) from public.conversations
    where member_id = p_visitor_id order by updated_at desc, id desc limit p_limit));
end $$;
grant execute on function public.list_visitor_chats to service_role;
