-- The staff's side: reading visitors' chats, taking them over, replying and handing them back. Staff are the tenant's
-- admins, and a workspace's managers.

-- The workspace that a list is kept to: the one asked for, or a manager's own. Null where an admin sees them all.
create function private.require_staff_scope(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  end if;
  return v_workspace_id;
end $$;

create function private.require_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.visitor_chats
language plpgsql stable set search_path = '' as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
  h public.visitor_chats;
begin
  select * into h from public.visitor_chats
  where tenant_id = p_tenant_id and conversation_id = p_id and workspace_id = coalesce(v_scope, workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  return h;
end $$;

create function private.lock_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  c public.conversations;
begin
  perform private.require_inbox_chat(p_tenant_id, p_actor_id, p_id);
  select * into c from public.conversations where id = p_id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  return c;
end $$;

-- With all six digits of the fraction, since a page's cursor is made from it.
create function private.spell_time(p_time timestamptz) returns text
language plpgsql stable set search_path = '' as $$
begin
  return to_char(p_time at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"');
end $$;

create function private.describe_inbox_entry(h public.visitor_chats) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object('id', c.id, 'title', c.title, 'workspaceId', w.id, 'workspaceName', w.name,
      'widgetName', (select name from public.widgets where id = h.widget_id),
      'visitor', jsonb_build_object('id', v.id, 'name', v.name, 'email', v.email, 'isEmailVerified', v.is_email_verified,
        'phone', coalesce((select phone from public.leads where tenant_id = v.tenant_id and visitor_id = v.id), ''),
        'externalId', v.external_id),
      'pageUrl', h.page_url, 'handler', h.handler, 'staffName', (select name from public.members where id = h.staff_id),
      'waitingSince', private.spell_time(h.waiting_since), 'updatedAt', private.spell_time(h.updated_at),
      'lastParts', coalesce((
        select parts from public.messages where conversation_id = c.id and search_text <> '' order by created_at desc limit 1), '[]'))
    from public.conversations c, public.workspaces w, public.visitors v
    where c.id = h.conversation_id and w.id = h.workspace_id and v.id = h.visitor_id);
end $$;

-- Newest first. p_after is the [updatedAt, id] of the last one on the page before.
create function public.list_inbox(
  p_tenant_id uuid, p_actor_id uuid, p_view text, p_limit integer, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_patterns text[] := private.search_patterns(p_search);
begin
  return jsonb_build_object(
    'waiting', (
      select count(*) from public.visitor_chats
      where tenant_id = p_tenant_id and (v_scope is null or workspace_id = v_scope) and waiting_since is not null),
    'entries', array(
      select private.describe_inbox_entry(chat) from (
        select h as chat from public.visitor_chats h
        where tenant_id = p_tenant_id and (v_scope is null or workspace_id = v_scope)
          and (p_view <> 'open' or handler <> 'assistant' or waiting_since is not null)
          and (p_view <> 'handed-off' or handed_off_at is not null or is_taken_over)
          and (p_after is null or (updated_at, conversation_id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
          and (v_patterns = '{}'
            or (select private.fold(concat_ws(' ', name, email)) like all (v_patterns) from public.visitors where id = h.visitor_id)
            or (select bool_or(search_text like all (v_patterns)) from public.messages where conversation_id = h.conversation_id))
        order by updated_at desc, conversation_id desc limit p_limit) page));
end $$;
grant execute on function public.list_inbox to service_role;

-- With its newest messages.
create function public.get_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  h public.visitor_chats := private.require_inbox_chat(p_tenant_id, p_actor_id, p_id);
begin
  return private.describe_inbox_entry(h) || jsonb_build_object(
    'messages', private.list_branch(p_id, (select leaf_id from public.conversations where id = p_id), 1000, null),
    'reach', case
      when private.is_visitor_present(h) then 'live'
      when (select private.judge_mail(v) from public.visitors v where id = h.visitor_id) <> 'never' then 'mail'
      else 'none' end);
end $$;
grant execute on function public.get_inbox_chat to service_role;

-- For a locked chat. Gives the replies that must stop.
create function private.take_over_chat(p_id uuid, p_staff_id uuid) returns text[]
language plpgsql set search_path = '' as $$
begin
  update public.visitor_chats set handler = 'staff', staff_id = p_staff_id, is_taken_over = true, version = version + 1
  where conversation_id = p_id and staff_id is distinct from p_staff_id;
  return private.silence_assistant(p_id);
end $$;

-- p_handler is 'staff' to take the chat over, or 'assistant' to hand it back, which also ends its wait. Gives the replies
-- that must stop.
create function public.set_chat_handler(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_handler text) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_inbox_chat(p_tenant_id, p_actor_id, p_id);
  if p_handler = 'staff' then
    return to_jsonb(private.take_over_chat(p_id, p_actor_id));
  end if;
  update public.visitor_chats set handler = 'assistant', staff_id = null, waiting_since = null, is_announced = false,
    version = version + (handler <> 'assistant')::integer
  where conversation_id = p_id;
  return '[]';
end $$;
grant execute on function public.set_chat_handler to service_role;

-- Adds a reply, given as { id, parts }, and takes the chat over. Sending it again changes nothing.
create function public.add_staff_reply(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_message jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c public.conversations := private.lock_inbox_chat(p_tenant_id, p_actor_id, p_id);
  h public.visitor_chats;
  v_reply_ids text[] := '{}';
  v_mail_delay integer;
begin
  if private.append_message(c, p_message, private.require_member(p_tenant_id, p_actor_id)) then
    v_reply_ids := private.take_over_chat(p_id, p_actor_id);
    update public.visitor_chats set waiting_since = null, is_announced = false, version = version + 1, updated_at = now()
    where conversation_id = p_id returning * into h;
    v_mail_delay := private.await_sight(h, p_message ->> 'id');
  end if;
  return jsonb_build_object('replyIds', v_reply_ids, 'mailDelay', v_mail_delay,
    'message', (select private.describe_message(m) from public.messages m where conversation_id = p_id and id = p_message ->> 'id'));
end $$;
grant execute on function public.add_staff_reply to service_role;

-- Gives the replies that must stop. The visitor and their lead stay.
create function public.delete_inbox_chat(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c public.conversations := private.lock_inbox_chat(p_tenant_id, p_actor_id, p_id);
  v_reply_ids text[];
begin
  -- Storing a reply takes a weak lock on its conversation and then the reply, so the full lock must come before the replies.
  perform from public.conversations where id = p_id for update;
  v_reply_ids := private.silence_assistant(p_id);
  delete from public.conversations where id = p_id;
  perform private.audit(p_tenant_id, (private.require_member(p_tenant_id, p_actor_id)).email, 'inbox.chat_deleted',
    (select name from public.workspaces where id = c.workspace_id));
  return to_jsonb(v_reply_ids);
end $$;
grant execute on function public.delete_inbox_chat to service_role;
