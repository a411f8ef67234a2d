-- A widget's visitor in the chat. Only the chat's own functions accept one, through private.require_owner.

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
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.');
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
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.');
  end if;
  return v_visitor;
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

-- Locks one of the visitor's conversations, making it first if it is new. p_given is { id, title, pageUrl? }. Whoever
-- changes a visitor's chat locks its row in conversations first, and its row in visitor_chats after.
create function private.open_visitor_chat(v public.visitors, w public.widgets, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  c public.conversations;
begin
  update public.visitors set active_at = now() where id = v.id;
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, v.tenant_id, v.id, v.workspace_id, w.assistant_id, p_given ->> 'title') on conflict do nothing;
  select * into c from public.conversations where id = v_id and member_id = v.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  insert into public.visitor_chats (conversation_id, tenant_id, workspace_id, visitor_id, widget_id, page_url)
  values (c.id, c.tenant_id, c.workspace_id, v.id, w.id, p_given ->> 'pageUrl')
  on conflict (conversation_id) do update set updated_at = now();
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
