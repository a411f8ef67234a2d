-- Saving a reply while it is written, and reading, stopping and rating it.

-- One call for all of a server's long replies: [{ tenantId, conversationId, id, parts, revision? }]. Gives the ids of those
-- to stop: by request, because their tenant is suspended, or because they went with their member's account.
create function public.checkpoint_replies(p_replies jsonb) returns jsonb
language sql security definer set search_path = '' as $$
  with replies as (
    select * from jsonb_to_recordset(p_replies) as r("tenantId" uuid, "conversationId" uuid, id text, parts text, revision integer)),
  saved as (
    update public.messages m set parts = case when r.revision < m.revision then m.parts else r.parts end, updated_at = now()
    from replies r
    where m.conversation_id = r."conversationId" and m.id = r.id and m.tenant_id = r."tenantId" and m.status = 'streaming'
    returning m.id, m.stop_requested)
  select coalesce(jsonb_agg(r.id), '[]') from replies r left join saved on saved.id = r.id
  -- One with no row and no text may still be waiting for open_turn.
  where coalesce(saved.stop_requested, r.parts <> '[]')
    or exists (select from public.tenants where id = r."tenantId" and suspension_reason is not null);
$$;
grant execute on function public.checkpoint_replies to service_role;

-- For a server that follows another's reply: the one with this id or, without one, the latest still being written.
create function public.get_reply(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid, p_reply_id text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_chatter_session(p_tenant_id, p_member_id, p_session_id), p_conversation_id);
  if p_reply_id is not null then
    return (select private.describe_message(m) from public.messages m where conversation_id = p_conversation_id and id = p_reply_id);
  end if;
  return (
    select private.describe_message(m) from public.messages m
    where conversation_id = p_conversation_id and status = 'streaming' and private.status_of(m) = 'streaming'
    order by created_at desc limit 1);
end $$;
grant execute on function public.get_reply to service_role;

-- Marks a conversation's running replies for their next checkpoint to find, and gives their ids.
create function public.request_stop(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_ids jsonb;
begin
  perform private.require_conversation(private.require_chatter_session(p_tenant_id, p_member_id, p_session_id), p_conversation_id);
  with marked as (
    update public.messages m set stop_requested = true
    where conversation_id = p_conversation_id and status = 'streaming' returning id, private.status_of(m) as status)
  select coalesce(jsonb_agg(id), '[]') into v_ids from marked where status = 'streaming';
  return v_ids;
end $$;
grant execute on function public.request_stop to service_role;

create function public.rate_reply(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_reply_id text, p_rating text default null)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_chatter(p_tenant_id, p_member_id), p_id);
  update public.messages set rating = p_rating where conversation_id = p_id and id = p_reply_id and role = 'assistant' and author_name is null;
  if not found then
    perform private.refuse('not_found', 'There is no such reply.');
  end if;
end $$;
grant execute on function public.rate_reply to service_role;
