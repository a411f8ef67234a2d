-- What a model that can see is shown of a file: the pages of a scan, or the slices of a long image.
create table public.attachment_views (
  tenant_id uuid not null,
  member_id uuid not null,
  attachment_id uuid not null,
  position integer not null check (position between 0 and 19),
  media_type text not null,
  content bytea not null check (length(content) <= 2097152),
  primary key (member_id, attachment_id, position),
  foreign key (member_id, attachment_id) references public.attachments (member_id, id) on delete cascade
);
alter table public.attachment_views enable row level security;
insert into private.exports (audience, table_name, condition, file_column, file_name)
values ('member', 'attachment_views', 'member_id = $2', 'content',
    'attachment_id || ''-'' || (position + 1) || case media_type when ''image/png'' then ''.png'' else ''.jpg'' end');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- Checks the member, stores their message with an empty reply under it, and gives what the model call needs. p_reply is
-- { id, model?, regenerate? }. A message that was sent before is not stored again. Its reply is given back, unless that
-- did not finish or regenerate is set, in which case a new one is begun.
create or replace function public.open_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid,
  p_conversation jsonb, p_message jsonb, p_reply jsonb, p_environment jsonb, p_forecast jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  -- All of most chats. The server asks list_history for more, once it knows how much the model can take.
  c_history_messages constant integer := 101;
  c_history_bytes constant integer := 65536;
  v_member public.members := private.require_session(p_tenant_id, p_member_id, p_session_id);
  c public.conversations := private.open_conversation(v_member, p_conversation);
  v_message_id text := p_message ->> 'id';
  v_sent public.messages;
  v_reply public.messages;
  v_route jsonb;
  v_history jsonb;
  v_reserved jsonb;
begin
  select * into v_sent from public.messages where conversation_id = c.id and id = v_message_id;
  if not found then
    perform private.add_message(c, p_message);
  elsif v_sent.role <> 'user' or v_sent.parts <> p_message ->> 'parts' then
    perform private.refuse('conflict', 'Another message in this conversation has this id.', 'message.id');
  else
    select * into v_reply from public.messages
    where conversation_id = c.id and parent_id = v_message_id order by created_at desc limit 1;
    if private.status_of(v_reply) = 'streaming' or (v_reply.status = 'complete' and not p_reply @> '{"regenerate": true}') then
      return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
    end if;
  end if;

  v_route := private.route_call(v_member, c.workspace_id, 'chat', p_reply ->> 'model', p_environment);
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, status, model, prompt_versions)
  values (c.id, p_reply ->> 'id', p_tenant_id, p_member_id, v_message_id, 'assistant', 'streaming',
    v_route -> 'candidates' -> 0 ->> 'publicId', v_route -> 'prompt' -> 'versions');
  update public.conversations set leaf_id = p_reply ->> 'id', updated_at = now() where id = c.id;
  v_history := private.list_branch(c.id, v_message_id, c_history_messages, c_history_bytes);
  if p_forecast is not null then
    v_reserved := private.reserve_ahead(v_member, (p_reply ->> 'id')::uuid, v_route, v_history, p_forecast);
  end if;

  return v_route || jsonb_build_object(
    'kind', 'new',
    'formerLeafId', c.leaf_id,
    'history', v_history,
    'reserved', v_reserved,
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', a.id, 'mediaType', a.media_type, 'bytes', length(a.content),
        'views', (select count(*) from public.attachment_views where member_id = a.member_id and attachment_id = a.id))), '[]')
      from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
      where link.conversation_id = c.id));
end $$;
grant execute on function public.open_turn to service_role;

create or replace function public.insert_attachment(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_name text, p_media_type text, p_content_base64 text
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if (select coalesce(sum(length(content)), 0) from public.attachments where member_id = p_member_id)
    + (select coalesce(sum(length(content)), 0) from public.attachment_views where member_id = p_member_id) > 1073741824 then
    perform private.refuse('conflict', 'Your attachments fill 1 GB, which is the limit. Delete some chats first.');
  end if;
  insert into public.attachments (id, tenant_id, member_id, name, media_type, content)
  values (p_id, p_tenant_id, p_member_id, p_name, p_media_type, decode(p_content_base64, 'base64'))
  on conflict (id) do nothing;
end $$;
grant execute on function public.insert_attachment to service_role;

create function public.insert_attachment_view(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_position integer, p_media_type text, p_content_base64 text
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_attachments(p_tenant_id, p_member_id, jsonb_build_array(p_id));
  insert into public.attachment_views (tenant_id, member_id, attachment_id, position, media_type, content)
  values (p_tenant_id, p_member_id, p_id, p_position, p_media_type, decode(p_content_base64, 'base64'))
  on conflict do nothing;
end $$;
grant execute on function public.insert_attachment_view to service_role;

create function private.require_attachments(p_tenant_id uuid, p_member_id uuid, p_ids jsonb) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if not private.has_attachments(p_member_id, p_ids) then
    perform private.refuse('not_found', 'There is no such attachment.');
  end if;
end $$;

create or replace function public.get_attachments(p_tenant_id uuid, p_member_id uuid, p_ids jsonb) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_attachments(p_tenant_id, p_member_id, p_ids);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', id, 'name', name, 'mediaType', media_type, 'content', encode(content, 'base64'))), '[]')
    from public.attachments
    where member_id = p_member_id and id in (select jsonb_array_elements_text(p_ids)::uuid));
end $$;
grant execute on function public.get_attachments to service_role;

create function public.get_attachment_views(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_limit integer) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_attachments(p_tenant_id, p_member_id, jsonb_build_array(p_id));
  return (
    select coalesce(jsonb_agg(
      jsonb_build_object('mediaType', media_type, 'content', encode(content, 'base64')) order by position), '[]')
    from public.attachment_views where member_id = p_member_id and attachment_id = p_id and position < p_limit);
end $$;
grant execute on function public.get_attachment_views to service_role;

-- One batch of the files that are a day old: those that were never sent are deleted. Gives whether more may be left.
create or replace function public.sweep_attachments() returns boolean
language sql security definer set search_path = '' as $$
  with due as materialized (
    select id, exists (select from public.conversation_attachments where member_id = a.member_id and attachment_id = a.id) as is_sent
    from public.attachments a where swept_at < created_at and created_at < now() - interval '1 day'
    order by created_at limit 50 for update skip locked),
  unsent as (delete from public.attachments where id in (select id from due where not is_sent)),
  sent as (update public.attachments set swept_at = now() where id in (select id from due where is_sent))
  select exists (select from due);
$$;
grant execute on function public.sweep_attachments to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
