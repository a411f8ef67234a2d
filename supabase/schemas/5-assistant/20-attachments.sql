-- Files that members attach. An image is kept fitted and stripped; of a document, only its text and its views are kept.

create table public.attachments (
  id uuid primary key,
  tenant_id uuid not null,
  member_id uuid not null,
  name text not null check (length(name) between 1 and 200),
  media_type text not null,
  content bytea not null check (length(content) <= 2097152),
  -- Set anew when a file goes back to a draft.
  created_at timestamptz not null default now(),
  -- When sweep_attachments last found that a chat holds it.
  swept_at timestamptz not null default 'epoch',
  unique (member_id, id),
  foreign key (member_id, tenant_id) references private.data_owners (id, tenant_id) on delete cascade
);
create index on public.attachments (member_id, tenant_id);
create index on public.attachments (created_at) where swept_at < created_at;
alter table public.attachments enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns, file_column, file_name)
values ('member', 'attachments', 'member_id = $2', '{swept_at}', 'content',
    'id || ''-'' || left(name, 80) || case media_type when ''image/png'' then ''.png'' when ''image/jpeg'' then ''.jpg'' else ''.txt'' end');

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

create table public.conversation_attachments (
  tenant_id uuid not null,
  member_id uuid not null,
  conversation_id uuid not null,
  attachment_id uuid not null,
  primary key (conversation_id, attachment_id),
  foreign key (member_id, conversation_id) references public.conversations (member_id, id) on delete cascade,
  foreign key (member_id, attachment_id) references public.attachments (member_id, id) on delete cascade
);
create index on public.conversation_attachments (member_id, attachment_id);
create index on public.conversation_attachments (member_id, conversation_id);
alter table public.conversation_attachments enable row level security;
insert into private.export_omissions values ('conversation_attachments', 'Each exported message names its own files.');

-- A file goes with the last conversation that holds it, unless this very transaction has given it back to a draft.
create function private.delete_orphaned_attachment() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.attachments a where a.id = old.attachment_id and a.created_at <> now()
    and not exists (select from public.conversation_attachments where member_id = a.member_id and attachment_id = a.id);
  return old;
end $$;
create trigger delete_orphaned_attachment after delete on public.conversation_attachments
  for each row execute function private.delete_orphaned_attachment();

create function public.insert_attachment(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_name text, p_media_type text, p_content_base64 text
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if (select coalesce(sum(length(content)), 0) from public.attachments where member_id = p_member_id)
    + (select coalesce(sum(length(content)), 0) from public.attachment_views where member_id = p_member_id) > 1073741824 then
    perform private.refuse('conflict', 'Your attachments fill 1 GB, which is the limit. Delete some chats first.',
      p_phrase => 'files.errors.upload.full');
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

-- Whether the member owns each file in p_ids. A client's site does not have those that are only in other workspaces' chats.
create function private.has_attachments(p_member_id uuid, p_ids jsonb) returns boolean
language sql stable set search_path = '' as $$
  select not exists (
    select from jsonb_array_elements_text(p_ids) wanted
    where not exists (select from public.attachments where member_id = p_member_id and id = wanted::uuid)
      or not (select bool_or(private.is_on_site(c.workspace_id))
        from public.conversation_attachments link join public.conversations c on c.id = link.conversation_id
        where link.member_id = p_member_id and link.attachment_id = wanted::uuid));
$$;

create function private.require_attachments(p_tenant_id uuid, p_member_id uuid, p_ids jsonb) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if not private.has_attachments(p_member_id, p_ids) then
    perform private.refuse('not_found', 'There is no such attachment.');
  end if;
end $$;

create function public.get_attachments(p_tenant_id uuid, p_member_id uuid, p_ids jsonb) returns jsonb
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

create function private.attach(c public.conversations, p_ids jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if not private.has_attachments(c.member_id, p_ids) then
    raise foreign_key_violation;
  end if;
  insert into public.conversation_attachments (tenant_id, member_id, conversation_id, attachment_id)
  select c.tenant_id, c.member_id, c.id, jsonb_array_elements_text(p_ids)::uuid on conflict do nothing;
exception when foreign_key_violation then
  perform private.refuse('invalid_request', 'An attachment is no longer there. Remove it, and attach the file again.', 'message.parts',
    p_phrase => 'files.errors.upload.gone');
end $$;

-- One batch of the files that are a day old: those that were never sent are deleted. Gives whether more may be left.
create function public.sweep_attachments() returns boolean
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
