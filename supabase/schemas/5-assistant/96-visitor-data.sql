-- How long visitors' data is kept, and how one person's is found, exported and erased. Each client answers for its own
-- visitors, so an export or an erasure never reaches beyond one workspace.

-- The tenant's export holds visitors' chats, which are the workspace's to read. It never holds members' chats.
insert into private.exports (audience, table_name, condition, hidden_columns, order_columns) values
  ('tenant', 'conversations', 'id in (select conversation_id from public.visitor_chats where tenant_id = $1)', '{}', null),
  ('tenant', 'messages', 'conversation_id in (select conversation_id from public.visitor_chats where tenant_id = $1)',
    '{search_text,is_search_stale,revision,approval_ids}', '{conversation_id,created_at,id}');

create index on public.visitors (tenant_id, external_id) where external_id is not null;
create index on public.leads (tenant_id, email);

-- A visitor goes at once, with their sessions, their lead and their place in the inbox. Their messages are cleared as a
-- former member's are, so public.clear_former_members finishes what this batch has no time for.
create function private.erase_visitors(p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
begin
  delete from public.visitors where id = any (p_ids);
  delete from public.visitor_chats where visitor_id = any (p_ids);
  update private.data_owners set is_gone = true where id = any (p_ids);
  foreach v_id in array p_ids loop
    exit when private.is_batch_over() or private.clear_data_owner(v_id);
  end loop;
end $$;

-- For the deletion of a workspace. Gives true if some of its visitors, or of their chats, are left.
create function private.clear_workspace_visitors(w public.workspaces) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_id uuid;
begin
  -- Without a widget, no new visitor arrives between batches.
  delete from public.widgets where tenant_id = w.tenant_id and workspace_id = w.id;
  for v_id in select id from public.visitors where tenant_id = w.tenant_id and workspace_id = w.id loop
    perform private.erase_visitors(array[v_id]);
    if private.is_batch_over() then return true; end if;
  end loop;
  for v_id in select id from private.data_owners where tenant_id = w.tenant_id and is_gone order by id loop
    if private.clear_data_owner(v_id) then return true; end if;
  end loop;
  return false;
end $$;

-- Takes a former member's id and name off the replies that they wrote. Gives true if some are left.
create function private.forget_author(p_member_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  loop
    update public.messages set author_id = null, author_name = ''
    where ctid = any (array(select ctid from public.messages where author_id = p_member_id limit 500 for update skip locked));
    exit when not found or private.is_batch_over();
  end loop;
  return exists (select from public.messages where author_id = p_member_id);
end $$;

create function private.require_visitors_keeper(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, p_workspace_id);
begin
  perform private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  return v_actor;
end $$;

-- The workspace's period, and how many visitors have been idle for longer than that, or than p_days.
create function public.get_visitor_retention(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_days integer default null)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select jsonb_build_object('days', w.visitor_retention_days, 'idleVisitors', (
      select count(*) from public.visitors where tenant_id = w.tenant_id and workspace_id = w.id
        and active_at < now() - make_interval(days => coalesce(p_days, w.visitor_retention_days))))
    from public.workspaces w where w.id = p_workspace_id);
end $$;
grant execute on function public.get_visitor_retention to service_role;

create function public.set_visitor_retention(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_days integer) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
begin
  update public.workspaces set visitor_retention_days = p_days where id = p_workspace_id and visitor_retention_days <> p_days;
  if found then
    perform private.audit(p_tenant_id, v_actor.email, 'visitor.retention_set',
      p_days || case p_days when 1 then ' day' else ' days' end || private.name_scope(p_workspace_id));
  end if;
end $$;
grant execute on function public.set_visitor_retention to service_role;

-- Someone who has neither a chat nor a lead leaves nothing worth keeping, and goes after a week at most.
create function private.is_past_retention(v public.visitors, p_days integer) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if v.active_at < now() - make_interval(days => p_days) then return true; end if;
  return v.active_at < now() - interval '7 days'
    and not exists (select from public.conversations where member_id = v.id)
    and not exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id);
end $$;

-- One batch of a walk through every visitor, in the order of their ids. Gives the id to go on after, or null at the end.
-- Like public.delete_idle_chats, it passes over suspended tenants, and over a visitor who is just saying something.
create function public.delete_idle_visitors(p_after uuid default null) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_next record;
  v_last_id uuid;
begin
  for v_next in
    select v.id, v.tenant_id, w.visitor_retention_days as days,
      t.suspension_reason is null and t.erasure_started_at is null
        and private.is_past_retention(v, w.visitor_retention_days) as is_due
    from public.visitors v join public.workspaces w on w.id = v.workspace_id join public.tenants t on t.id = v.tenant_id
    where v.id > coalesce(p_after, '00000000-0000-0000-0000-000000000000') order by v.id limit 1000
  loop
    if v_next.is_due then
      -- Asked again under the lock, since they may have come back meanwhile.
      perform private.erase_visitors(array(
        select id from public.visitors v where id = v_next.id and private.is_past_retention(v, v_next.days) for update skip locked));
    else
      delete from public.visitor_sessions where tenant_id = v_next.tenant_id and visitor_id = v_next.id and expires_at < now();
    end if;
    v_last_id := v_next.id;
    exit when private.is_batch_over();
  end loop;
  return v_last_id;
end $$;
grant execute on function public.delete_idle_visitors to service_role;

-- The visitors who gave this address, or whom the client's server named by this id. p_person is { email?, externalId }.
create function private.match_visitors(p_tenant_id uuid, p_workspace_id uuid, p_person jsonb) returns setof public.visitors
language sql stable set search_path = '' as $$
  select * from public.visitors where workspace_id = coalesce(p_workspace_id, workspace_id) and id in (
    select id from public.visitors where tenant_id = p_tenant_id and email = p_person ->> 'email'
    union select id from public.visitors where tenant_id = p_tenant_id and external_id = p_person ->> 'externalId'
    union select visitor_id from public.leads where tenant_id = p_tenant_id and email = p_person ->> 'email');
$$;

-- What each workspace keeps of a person. Without p_workspace_id, an admin searches all of them and a manager their own.
create function public.find_visitor_data(p_tenant_id uuid, p_actor_id uuid, p_person jsonb, p_workspace_id uuid default null)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
begin
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'workspaceId', w.id, 'workspaceName', w.name, 'activeAt', matched.active_at, 'isVerified', matched.is_verified,
      'visitors', cardinality(matched.ids),
      'leads', (select count(*) from public.leads where tenant_id = p_tenant_id and visitor_id = any (matched.ids)),
      'chats', (select count(*) from public.conversations where member_id = any (matched.ids)),
      'latestChats', (
        select coalesce(jsonb_agg(jsonb_build_object('id', id, 'title', title, 'updatedAt', updated_at) order by updated_at desc), '[]')
        from (select * from public.conversations where member_id = any (matched.ids) order by updated_at desc limit 10) latest))
      order by w.name, w.id), '[]')
    from (
      select workspace_id, array_agg(id) as ids, max(active_at) as active_at,
        bool_and((external_id = p_person ->> 'externalId' or (is_email_verified and email = p_person ->> 'email')) is true) as is_verified
      from private.match_visitors(p_tenant_id, v_workspace_id, p_person) group by workspace_id) matched
    join public.workspaces w on w.id = matched.workspace_id);
end $$;
grant execute on function public.find_visitor_data to service_role;

-- The audit log is never erased, so its entry says how many visitors, and not who.
create function private.audit_visitors(p_actor public.members, p_action text, p_workspace_id uuid, p_count integer) returns void
language plpgsql set search_path = '' as $$
begin
  if p_count = 0 then
    perform private.refuse('not_found', 'Nothing is kept under this address or customer id.',
      p_phrase => 'inbox.errors.nothingKept');
  end if;
  perform private.audit(p_actor.tenant_id, p_actor.email, p_action,
    p_count || case p_count when 1 then ' visitor' else ' visitors' end || private.name_scope(p_workspace_id));
end $$;

-- All that is kept of a person but their messages, which public.read_visitor_messages gives one chat at a time.
create function public.begin_visitor_export(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_person jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  v_visitors jsonb;
begin
  select coalesce(jsonb_agg(jsonb_build_object(
    'id', v.id, 'name', v.name, 'email', v.email, 'isEmailVerified', v.is_email_verified, 'externalId', v.external_id,
    'createdAt', v.created_at, 'activeAt', v.active_at,
    'lead', (
      select jsonb_build_object('name', name, 'email', email, 'phone', phone, 'source', source, 'consentText', consent_text,
        'pageUrl', page_url, 'createdAt', created_at)
      from public.leads where tenant_id = p_tenant_id and visitor_id = v.id),
    'chats', (
      select coalesce(jsonb_agg(jsonb_build_object('id', c.id, 'title', c.title, 'pageUrl', vc.page_url,
        'handedOffAt', vc.handed_off_at, 'createdAt', c.created_at) order by c.created_at), '[]')
      from public.visitor_chats vc join public.conversations c on c.id = vc.conversation_id where vc.visitor_id = v.id))
    order by v.created_at), '[]')
  into v_visitors from private.match_visitors(p_tenant_id, p_workspace_id, p_person) v;
  perform private.audit_visitors(v_actor, 'visitor.exported', p_workspace_id, jsonb_array_length(v_visitors));
  return v_visitors;
end $$;
grant execute on function public.begin_visitor_export to service_role;

create function public.read_visitor_messages(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_conversation_id uuid)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'from', case when m.role = 'user' then 'visitor' when m.author_name is null then 'assistant' else 'staff' end,
      'parts', m.parts, 'rating', m.rating, 'createdAt', m.created_at) order by m.created_at, m.id), '[]')
    from public.visitor_chats vc join public.messages m using (conversation_id)
    where vc.tenant_id = p_tenant_id and vc.workspace_id = p_workspace_id and vc.conversation_id = p_conversation_id);
end $$;
grant execute on function public.read_visitor_messages to service_role;

-- Gives how many visitors were erased.
create function public.erase_visitor_data(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_person jsonb) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_visitors_keeper(p_tenant_id, p_actor_id, p_workspace_id);
  v_ids uuid[] := array(select id from private.match_visitors(p_tenant_id, p_workspace_id, p_person) order by id);
begin
  perform private.audit_visitors(v_actor, 'visitor.erased', p_workspace_id, cardinality(v_ids));
  perform private.erase_visitors(v_ids);
  return cardinality(v_ids);
end $$;
grant execute on function public.erase_visitor_data to service_role;

-- Whether a workspace that the member looks after has a widget, so that their sidebar should watch the inbox.
create function public.has_inbox(p_tenant_id uuid, p_actor_id uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
declare
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
begin
  return exists (select from public.widgets where tenant_id = p_tenant_id and workspace_id = coalesce(v_workspace_id, workspace_id));
end $$;
grant execute on function public.has_inbox to service_role;
