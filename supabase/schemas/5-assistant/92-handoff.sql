-- The visitor's side of a hand-off: asking for a person, going back to the assistant, and listening for a reply.

create function private.describe_handling(h public.visitor_chats) returns jsonb
language plpgsql immutable set search_path = '' as $$
begin
  return jsonb_build_object('handler', h.handler, 'version', h.version);
end $$;

create function private.require_own_chat(v public.visitors, p_id uuid) returns public.visitor_chats
language plpgsql stable set search_path = '' as $$
declare
  h public.visitor_chats;
begin
  select * into h from public.visitor_chats where conversation_id = p_id and visitor_id = v.id;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  return h;
end $$;

-- Voids a locked chat's waiting approvals, and marks its running replies to stop. Gives the ids of those.
create function private.silence_assistant(p_conversation_id uuid) returns text[]
language plpgsql set search_path = '' as $$
declare
  v_ids text[];
begin
  update public.messages set approval_ids = '{}' where conversation_id = p_conversation_id and approval_ids <> '{}';
  with marked as (
    update public.messages set stop_requested = true where conversation_id = p_conversation_id and status = 'streaming' returning id)
  select array(select id from marked) into v_ids;
  return v_ids;
end $$;

-- p_conversation is { id, title, pageUrl?, language? }, p_contact is { name?, email?, pageUrl? }, and p_message is { id, parts }.
-- p_inbox_urls is { agency, client }: where the staff of each will find the chat. Asking again while the chat waits tells
-- nobody a second time.
create function public.hand_off_chat(
  p_tenant_id uuid, p_visitor_id uuid, p_conversation jsonb, p_contact jsonb, p_inbox_urls jsonb, p_message jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.lock_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := private.require_open_widget(v);
  c public.conversations;
  h public.visitor_chats;
  v_has_written boolean;
  v_is_new boolean;
begin
  if p_message is null then
    perform private.require_own_chat(v, (p_conversation ->> 'id')::uuid);
  end if;
  c := private.open_visitor_chat(v, w, p_conversation);
  h := private.require_own_chat(v, c.id);
  v := private.note_contact(v, p_contact);
  if p_contact ? 'email' then
    perform private.save_lead(v, w, 'handoff', jsonb_build_object('pageUrl', h.page_url) || p_contact);
  end if;
  v_has_written := p_message is not null and private.append_message(c, p_message);
  v_is_new := h.handler = 'assistant' and h.waiting_since is null;

  update public.visitor_chats set
    handler = case handler when 'assistant' then 'waiting' else handler end,
    version = version + (handler = 'assistant')::integer,
    handed_off_at = coalesce(handed_off_at, now()),
    waiting_since = coalesce(waiting_since, case when v_is_new or v_has_written then now() end)
  where conversation_id = c.id returning * into h;
  if v_is_new then
    perform private.announce_chat(h);
    perform private.raise_event(v.tenant_id, v.workspace_id, 'handoff.requested', jsonb_build_object(
      'conversationId', c.id, 'widgetId', w.id, 'workspaceId', v.workspace_id, 'name', v.name, 'email', v.email,
      'pageUrl', coalesce(p_contact ->> 'pageUrl', h.page_url), 'inboxUrl', p_inbox_urls -> 'agency'), v.id,
      p_for_client => jsonb_build_object('inboxUrl', p_inbox_urls -> 'client'));
  end if;
  return jsonb_build_object('handling', private.describe_handling(h), 'isNew', v_is_new, 'replyIds', private.silence_assistant(c.id));
end $$;
grant execute on function public.hand_off_chat to service_role;

-- The assistant answers again. The chat still waits in the inbox, since the visitor may have left a question there.
create function public.return_to_assistant(p_tenant_id uuid, p_visitor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
  h public.visitor_chats;
begin
  perform from public.conversations where id = p_id and member_id = v.id for no key update;
  h := private.require_own_chat(v, p_id);
  if h.handler = 'staff' then
    perform private.refuse('conflict', 'A person has joined this chat. Start a new one to ask the assistant.',
      p_phrase => 'visitors.errors.personHasJoined');
  elsif h.handler = 'waiting' then
    update public.visitor_chats set handler = 'assistant', version = version + 1 where conversation_id = p_id returning * into h;
  end if;
  return private.describe_handling(h);
end $$;
grant execute on function public.return_to_assistant to service_role;

-- A browser that names a version has read the chat up to there, so those replies need no mail.
create function public.get_handling(p_tenant_id uuid, p_visitor_id uuid, p_id uuid, p_seen_version integer default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  h public.visitor_chats := private.require_own_chat(private.require_visitor(p_tenant_id, p_visitor_id), p_id);
begin
  delete from public.unseen_replies
  where tenant_id = p_tenant_id and conversation_id = p_id and version <= p_seen_version and p_seen_version <= h.version;
  return private.describe_handling(h);
end $$;
grant execute on function public.get_handling to service_role;

-- One call for all the browsers that wait at a server, each of which get_handling has let in. p_watches is
-- [{ tenantId, id, version }]. Notes that they are there, and gives the handling, by chat id, of those with another version.
-- That is null for a chat that has gone.
create function public.watch_visitor_chats(p_watches jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  update public.visitor_chats set seen_at = now() where conversation_id in (
    select h.conversation_id from jsonb_to_recordset(p_watches) as watch("tenantId" uuid, id uuid)
    join public.visitor_chats h on h.tenant_id = watch."tenantId" and h.conversation_id = watch.id
    where h.seen_at is null or h.seen_at < now() - interval '5 seconds' for no key update of h skip locked);
  return (
    select coalesce(jsonb_object_agg(watch.id, case when h.version is not null then private.describe_handling(h) end), '{}')
    from jsonb_to_recordset(p_watches) as watch("tenantId" uuid, id uuid, version integer)
    left join public.visitor_chats h on h.tenant_id = watch."tenantId" and h.conversation_id = watch.id
    where h.version is distinct from watch.version);
end $$;
grant execute on function public.watch_visitor_chats to service_role;

create function private.is_visitor_present(h public.visitor_chats) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return (h.seen_at > now() - interval '10 seconds') is true;
end $$;
