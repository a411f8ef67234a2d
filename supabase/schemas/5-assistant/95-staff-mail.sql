-- Mail that tells staff of waiting chats. Anyone can ask for a person any number of times, so a member gets ten such mails
-- in a row and then one each quarter of an hour, which counts the chats that have come since the last.

create function private.find_notice_time(p_rested_at timestamptz) returns timestamptz
language sql stable set search_path = '' as $$ select greatest(now(), p_rested_at - 9 * interval '15 minutes'); $$;

-- Tells the workspace's managers or, if it has none, the admins.
create function private.announce_chat(h public.visitor_chats) returns void
language plpgsql set search_path = '' as $$
declare
  v_managers uuid[] := array(
    select member_id from public.workspace_members where tenant_id = h.tenant_id and workspace_id = h.workspace_id and is_manager);
begin
  update public.visitor_chats set is_announced = true where conversation_id = h.conversation_id;
  insert into public.inbox_notices as n (tenant_id, member_id, workspace_id, conversation_id)
  select tenant_id, id, h.workspace_id, h.conversation_id from public.members
  where tenant_id = h.tenant_id and case when v_managers = '{}' then role <> 'member' else id = any (v_managers) end
  order by id
  on conflict (tenant_id, member_id, workspace_id) do update set chat_count = n.chat_count + 1,
    conversation_id = excluded.conversation_id, noticed_at = now(),
    mail_due_at = coalesce(n.mail_due_at, private.find_notice_time(n.rested_at));
end $$;

-- A visitor may write again long after staff have left their chat, and the assistant is still silent then. This announces
-- one chat whose message nobody has answered for five minutes, and says whether there was one.
create function public.announce_overdue_chat() returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  h public.visitor_chats;
begin
  select * into h from public.visitor_chats where waiting_since < now() - interval '5 minutes' and not is_announced
  limit 1 for no key update skip locked;
  if not found then
    return false;
  end if;
  perform private.announce_chat(h);
  return true;
end $$;
grant execute on function public.announce_overdue_chat to service_role;

-- Takes one mail for two minutes. If its worker dies or the mail server refuses, it falls due again, for a day. `to` is null
-- if it is not to be sent after all.
create function public.claim_staff_mail() returns jsonb
language sql security definer set search_path = '' as $$
  update public.inbox_notices n set mail_due_at = now() + interval '2 minutes'
  from public.members m, public.workspaces w
  where m.id = n.member_id and w.id = n.workspace_id and (n.tenant_id, n.member_id, n.workspace_id) = (
    select tenant_id, member_id, workspace_id from public.inbox_notices where mail_due_at <= now()
    order by mail_due_at limit 1 for update skip locked)
  returning jsonb_build_object('tenantId', n.tenant_id, 'memberId', m.id, 'workspaceId', w.id, 'workspaceName', w.name,
    'conversationId', n.conversation_id, 'chatCount', n.chat_count, 'isAdmin', m.role <> 'member',
    'to', case when n.noticed_at > now() - interval '1 day' and (m.role <> 'member' or private.find_managed_workspace(m.id) = w.id)
      then m.email end);
$$;
grant execute on function public.claim_staff_mail to service_role;

-- p_chat_count is how many chats the mail told of. Any that came meanwhile get another.
create function public.finish_staff_mail(p_tenant_id uuid, p_recipient_id uuid, p_workspace_id uuid, p_chat_count integer)
returns void
language sql security definer set search_path = '' as $$
  update public.inbox_notices set chat_count = greatest(chat_count - p_chat_count, 0),
    rested_at = greatest(rested_at, now()) + interval '15 minutes',
    mail_due_at = case when chat_count > p_chat_count then private.find_notice_time(greatest(rested_at, now()) + interval '15 minutes') end
  where tenant_id = p_tenant_id and member_id = p_recipient_id and workspace_id = p_workspace_id;
$$;
grant execute on function public.finish_staff_mail to service_role;
