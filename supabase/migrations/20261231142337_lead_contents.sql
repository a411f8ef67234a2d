-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.refuse_losing_summaries(uuid, uuid);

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
    select count(*), 'summary', 'summaries' from public.summaries where tenant_id = p_tenant_id and workspace_id = p_id
  ) counted(n, one, many) where n > 0;
  if v_contents is not null then
    perform private.refuse('conflict', format('This workspace holds %s, which would be deleted with it.',
      regexp_replace(v_contents, ',([^,]*)$', ' and\1')), 'withContents');
  end if;
end $$;

create or replace function private.require_deletable_workspace(p_tenant_id uuid, p_id uuid, p_with_contents boolean, p_move_to uuid)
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

-- One batch of a deletion. Gives true if more is left, and false once the workspace has gone. It is refused before anything
-- is lost, and until its last batch the workspace is whole but for what has been deleted or moved out.
create or replace function public.continue_workspace_deletion(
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

  for v_id in select id from public.knowledge_bases where tenant_id = p_tenant_id and workspace_id = p_id loop
    if private.clear_base(v_id) or private.is_batch_over() then return true; end if;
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

-- PostgreSQL keeps a plan that suited a small table until autovacuum comes by. One import can multiply the table before
-- then, and every row that is added would read all the others.
create function private.refresh_statistics() returns void
language plpgsql set search_path = '' as $$
declare
  v_table regclass;
begin
  for v_table in select oid from pg_catalog.pg_class
    where oid = any ('{public.knowledge_sources,public.knowledge_contents,public.knowledge_passages}'::regclass[])
      and pg_stat_get_live_tuples(oid) > 4 * greatest(reltuples, 100)
  loop
    execute format('analyze (skip_locked) %s', v_table);
  end loop;
end $$;

-- Each of p_sources is { kind, title } with `text`, with a file's `base64`, or with `url` and `refreshDays`. Gives their
-- ids in that order. If one is refused, none is added.
create or replace function public.add_knowledge_sources(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_sources jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  v_given jsonb;
  v_id uuid;
  v_ids uuid[] := '{}';
begin
  perform private.refresh_statistics();
  for v_given in select jsonb_array_elements(p_sources) loop
    if v_given ? 'url' then
      v_id := private.add_address(b, v_given);
    else
      insert into public.knowledge_sources (tenant_id, base_id, kind, title)
      values (b.tenant_id, b.id, v_given ->> 'kind', v_given ->> 'title') returning id into v_id;
      perform private.put_content(v_id, coalesce(decode(v_given ->> 'base64', 'base64'), convert_to(v_given ->> 'text', 'utf8')),
        case when v_given ? 'base64' then v_given ->> 'title' end);
    end if;
    v_ids := v_ids || v_id;
  end loop;
  perform private.require_quota(p_tenant_id);
  perform private.wake_task('index', b.id);
  perform private.audit_base(b, p_actor_id, 'knowledge.sources_added',
    case cardinality(v_ids) when 1 then left(v_given ->> 'title', 100) else cardinality(v_ids) || ' sources' end || ' to ');
  return to_jsonb(v_ids);
end $$;
grant execute on function public.add_knowledge_sources to service_role;

-- What a base needs next: { passages, replaces } to write as a segment, { sources } to read, or null.
create or replace function public.take_indexing_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  v_ids bigint[] := array(
    select id from public.knowledge_passages where base_id = v_base_id and segment_id is null
    order by id limit private.segment_size());
  v_segment_ids bigint[] := '{}';
begin
  perform private.refresh_statistics();
  if v_ids = '{}' then
    if exists (select from public.knowledge_sources where base_id = v_base_id and stage = 'reading') then
      return jsonb_build_object('sources', private.take_unread_sources(v_base_id));
    end if;
    v_segment_ids := private.choose_untidy_segments(p_tenant_id, v_base_id);
    if v_segment_ids is null then return null; end if;
    v_ids := array(select id from public.knowledge_passages where segment_id = any (v_segment_ids));
  end if;
  return jsonb_build_object('passages', private.describe_for_index(v_ids), 'replaces', v_segment_ids);
end $$;
grant execute on function public.take_indexing_work to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
