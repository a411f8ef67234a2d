-- Searching a member's own conversations.

-- Every word and phrase must occur in one message, or in the title. It reads one member's messages, so its cost does not
-- grow with the table.
create function public.search_conversations(p_tenant_id uuid, p_member_id uuid, p_query text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_query);
begin
  perform private.require_member(p_tenant_id, p_member_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', c.id, 'title', c.title, 'messageId', c.message_id,
      'parts', (select parts from public.messages where conversation_id = c.id and id = c.message_id)
    ) order by c.updated_at desc), '[]')
    from (
      select c.*, hit.id as message_id from public.conversations c
      left join lateral (
        select id from public.messages
        where conversation_id = c.id and case
          when is_search_stale and private.has_time_to_fold() then private.searchable_text(parts)
          else search_text end like all (v_patterns)
        order by created_at desc limit 1) hit on true
      where c.member_id = p_member_id and private.is_on_site(c.workspace_id)
        and (hit.id is not null or private.fold(c.title) like all (v_patterns))
      order by c.updated_at desc limit 20) c);
end $$;
grant execute on function public.search_conversations to service_role;
