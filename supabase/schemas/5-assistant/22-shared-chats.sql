-- A link by which a chat's workspace can read it. A finished message never changes, so a share copies none: it points at
-- the last one, and the branch that ends there stays as it was. This file is the author's side, and the next the reader's.

create table public.shared_chats (
  -- This id is the secret part of the link, so only its author may list it.
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  member_id uuid not null,
  -- Who may read. It does not follow the chat when a deleted workspace's chats are moved.
  workspace_id uuid not null,
  conversation_id uuid not null unique,
  leaf_id text not null,
  title text not null,
  shared_at timestamptz not null default now(),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (member_id, conversation_id) references public.conversations (member_id, id) on delete cascade,
  foreign key (conversation_id, leaf_id) references public.messages on delete cascade
);
create index on public.shared_chats (tenant_id, member_id);
create index on public.shared_chats (tenant_id, workspace_id);
create index on public.shared_chats (member_id, conversation_id);
create index on public.shared_chats (conversation_id, leaf_id);
alter table public.shared_chats enable row level security;
grant select on public.shared_chats to authenticated;
create policy "Only its author lists a share" on public.shared_chats for select to authenticated
  using (member_id = (select private.my_id()) and workspace_id = coalesce((select private.my_site_id()), workspace_id));
insert into private.exports (audience, table_name, condition) values ('member', 'shared_chats', 'member_id = $2');

-- Deletes the shares of someone who has left a workspace, so that their links do not work again if they return.
create function private.end_stranded_shares() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_member_id uuid;
begin
  if tg_table_name = 'members' then
    v_member_id := old.id;
  else
    v_member_id := old.member_id;
  end if;
  delete from public.shared_chats s using public.members m
  where m.id = v_member_id and s.member_id = m.id and not private.has_place(m, s.workspace_id);
  return null;
end $$;
create trigger end_stranded_shares after delete on public.workspace_members
  for each row execute function private.end_stranded_shares();
create trigger end_stranded_shares after update of role on public.members
  for each row execute function private.end_stranded_shares();

-- The end of the branch on show. A reply that is being written, or waits for approval, would go on growing after it was
-- shared, so the message before it stands in.
create function private.find_shareable_leaf(c public.conversations) returns text
language sql stable set search_path = '' as $$
  select case when private.status_of(m) = 'streaming' or (approval_ids <> '{}' and private.is_waiting(m)) then parent_id else id end
  from public.messages m where conversation_id = c.id and id = c.leaf_id;
$$;

-- Who could read the chat, the site that they use, and its share if it has one.
create function public.get_chat_sharing(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  c public.conversations;
begin
  perform private.require_conversation(v_member, p_id);
  select * into c from public.conversations where id = p_id;
  perform private.require_workspace(v_member, c.workspace_id);
  return jsonb_build_object(
    'workspaceName', (select name from public.workspaces where id = c.workspace_id),
    'site', public.get_tenant(p_tenant_id, c.workspace_id),
    'share', (
      select jsonb_build_object('id', s.id, 'sharedAt', s.shared_at,
        'isBehind', s.leaf_id <> private.find_shareable_leaf(c) or s.title <> c.title or exists (
          select from unnest(private.list_shared_message_ids(s)) shown(id)
          join public.messages m on m.conversation_id = c.id and m.id = shown.id where m.updated_at > s.shared_at))
      from public.shared_chats s where s.conversation_id = c.id));
end $$;
grant execute on function public.get_chat_sharing to service_role;

-- Makes the link, or brings it up to date. Gives what get_chat_sharing gives.
create function public.share_chat(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  c public.conversations;
begin
  -- Removing a member locks them before their chats.
  perform from public.members where id = p_member_id for key share;
  perform from public.conversations where id = p_id and member_id = p_member_id for share;
  perform private.require_conversation(v_member, p_id);
  select * into c from public.conversations where id = p_id;
  perform private.require_workspace(v_member, c.workspace_id);
  if (select count(*) from public.shared_chats where member_id = p_member_id and conversation_id <> p_id) >= 1000 then
    perform private.refuse('conflict', 'You have shared 1,000 chats, which is the limit. Stop sharing one first.',
      p_phrase => 'sharing.errors.tooMany');
  end if;
  insert into public.shared_chats (tenant_id, member_id, workspace_id, conversation_id, leaf_id, title, shared_at)
  values (p_tenant_id, p_member_id, c.workspace_id, c.id, private.find_shareable_leaf(c), c.title, clock_timestamp())
  on conflict (conversation_id) do update set leaf_id = excluded.leaf_id, title = excluded.title, shared_at = excluded.shared_at;
  return public.get_chat_sharing(p_tenant_id, p_member_id, p_id);
end $$;
grant execute on function public.share_chat to service_role;

create function public.unshare_chat(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  delete from public.shared_chats where conversation_id = p_id;
end $$;
grant execute on function public.unshare_chat to service_role;

-- The member's own, newest first. p_after is the [sharedAt, id] of the last one on the page before.
create function public.list_shared_chats(
  p_tenant_id uuid, p_member_id uuid, p_limit integer default 25, p_after jsonb default null, p_search text default ''
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'conversationId', conversation_id, 'title', title, 'sharedAt', shared_at)
      order by shared_at desc, id desc), '[]')
    from (
      select * from public.shared_chats
      where member_id = p_member_id and private.is_on_site(workspace_id)
        and (p_search = '' or strpos(private.fold(title), (select private.fold(p_search))) > 0)
        and (p_after is null or (shared_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
      order by shared_at desc, id desc limit p_limit) page);
end $$;
grant execute on function public.list_shared_chats to service_role;
