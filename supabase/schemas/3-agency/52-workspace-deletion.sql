-- Deleting a workspace. Its keys, domains and invitations go with it. Its people join p_move_to, with their chats. Without
-- that they gain no workspace: their chats are kept for them to read, as when someone is taken out. Its visitors are
-- erased, and their chats never move.

-- These go only if the caller asks for that. Moving them, as chats move, would show one client's work to the others.
create function private.refuse_losing_contents(p_tenant_id uuid, p_id uuid) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_contents text;
begin
  select string_agg(n || ' ' || case n when 1 then one else many end, ', ') into v_contents from (
    select count(*), 'assistant', 'assistants' from public.assistants where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'knowledge base', 'knowledge bases' from public.knowledge_bases where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'tool server', 'tool servers' from public.tool_servers where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'summary', 'summaries' from public.summaries where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'webhook', 'webhooks' from public.webhooks where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'widget', 'widgets' from public.widgets where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'visitor', 'visitors' from public.visitors where tenant_id = p_tenant_id and workspace_id = p_id
  ) counted(n, one, many) where n > 0;
  if v_contents is not null then
    perform private.refuse('conflict', format('This workspace holds %s, which would be deleted with it.',
      regexp_replace(v_contents, ',([^,]*)$', ' and\1')), 'withContents');
  end if;
end $$;

create function private.require_deletable_workspace(p_tenant_id uuid, p_id uuid, p_with_contents boolean, p_move_to uuid)
returns public.workspaces
language plpgsql stable set search_path = '' as $$
declare
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
begin
  if v_workspace.is_default then
    perform private.refuse('conflict', 'The default workspace cannot be deleted.');
  elsif p_move_to is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_move_to and id <> p_id) then
    perform private.refuse('not_found', 'There is no such workspace to move its people to.', 'moveTo');
  elsif not p_with_contents then
    perform private.refuse_losing_contents(p_tenant_id, p_id);
  end if;
  return v_workspace;
end $$;

-- Moves some of a workspace's chats or, when it has none, some of its people. Gives false if it had neither. Chats go
-- first, since where one goes depends on whether its member is still here.
create function private.move_some_out(w public.workspaces, p_move_to uuid) returns boolean
language plpgsql set search_path = '' set enable_seqscan = off set enable_bitmapscan = off as $$
declare
  v_default_id uuid := (select id from public.workspaces where tenant_id = w.tenant_id and is_default);
  v_people uuid[];
begin
  update public.conversations c set workspace_id = coalesce(
    (select p_move_to from public.workspace_members where member_id = c.member_id and workspace_id = w.id), v_default_id)
  where id = any (array(select id from public.conversations where tenant_id = w.tenant_id and workspace_id = w.id limit 500));
  if found then return true; end if;

  v_people := array(select member_id from public.workspace_members where tenant_id = w.tenant_id and workspace_id = w.id limit 200);
  delete from public.workspace_members where workspace_id = w.id and member_id = any (v_people);
  insert into public.workspace_members (tenant_id, workspace_id, member_id)
  select w.tenant_id, p_move_to, unnest(v_people) where p_move_to is not null on conflict do nothing;
  perform private.settle_member(id) from public.members where id = any (v_people) and workspace_id = w.id;
  return v_people <> '{}';
end $$;

-- One batch of a deletion. Gives true if more is left, and false once the workspace has gone. It is refused before anything
-- is lost, and until its last batch the workspace is whole but for what has been deleted or moved out.
create function public.continue_workspace_deletion(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_with_contents boolean default false, p_move_to uuid default null
) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members;
  v_workspace public.workspaces;
  v_id uuid;
begin
  -- Before the tenant, as a check of a domain takes them.
  perform private.lock_domains();
  v_actor := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  -- Waits for chats and summaries that are just starting here, so that they are seen.
  perform from public.workspaces where tenant_id = p_tenant_id and id = p_id for update;
  v_workspace := private.require_deletable_workspace(p_tenant_id, p_id, p_with_contents, p_move_to);

  -- First, so that the only chats left to move are members'.
  if private.clear_workspace_visitors(v_workspace) then return true; end if;
  for v_id in select id from public.knowledge_bases where tenant_id = p_tenant_id and workspace_id = p_id loop
    if private.clear_base(v_id) or private.is_batch_over() then return true; end if;
  end loop;
  for v_id in select id from public.tool_servers where tenant_id = p_tenant_id and workspace_id = p_id loop
    delete from public.tool_servers where id = v_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  for v_id in select id from public.summaries where tenant_id = p_tenant_id and workspace_id = p_id loop
    delete from public.summaries where id = v_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  while private.move_some_out(v_workspace, p_move_to) loop
    if private.is_batch_over() then return true; end if;
  end loop;

  -- Admins may be in a workspace without a place in it.
  perform private.settle_member(id) from public.members where tenant_id = p_tenant_id and workspace_id = p_id;
  perform private.close_account(v_workspace);
  delete from public.workspaces where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.deleted',
    v_workspace.name || coalesce((select ', and moved its people to ' || name from public.workspaces where id = p_move_to), ''));
  return false;
end $$;
grant execute on function public.continue_workspace_deletion to service_role;

-- All in one statement, as an earlier release offered it. The server no longer calls it.
create function public.delete_workspace(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_with_contents boolean default false, p_move_to uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  while public.continue_workspace_deletion(p_tenant_id, p_actor_id, p_id, p_with_contents, p_move_to) loop end loop;
end $$;
grant execute on function public.delete_workspace to service_role;
