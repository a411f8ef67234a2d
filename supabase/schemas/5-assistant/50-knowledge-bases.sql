-- Managing knowledge bases. Admins look after all of them, and a manager after those of their own client.

create function private.may_manage_base(p_actor public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return p_actor.role <> 'member' or (private.find_managed_workspace(p_actor.id) = p_workspace_id) is true;
end $$;

-- To a manager, a base of another client or of the agency does not exist.
create function private.require_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.knowledge_bases
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_base public.knowledge_bases;
begin
  select * into v_base from public.knowledge_bases where tenant_id = p_tenant_id and id = p_id;
  if not found or not private.may_manage_base(v_actor, v_base.workspace_id) then
    perform private.refuse('not_found', 'There is no such knowledge base.');
  end if;
  return v_base;
end $$;

-- For a change. It looks again under the lock, since the base may have gone while it waited.
create function private.lock_base_as(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.knowledge_bases
language plpgsql set search_path = '' as $$
begin
  perform private.lock_base((private.require_base(p_tenant_id, p_actor_id, p_id)).id);
  return private.require_base(p_tenant_id, p_actor_id, p_id);
end $$;

create function private.audit_base(b public.knowledge_bases, p_actor_id uuid, p_action text, p_before_name text default '')
returns void
language sql set search_path = '' as $$
  select private.audit(b.tenant_id, email, p_action, p_before_name || b.name || private.name_scope(b.workspace_id))
  from public.members where id = p_actor_id;
$$;

create function private.describe_base(b public.knowledge_bases) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', b.id, 'name', b.name, 'workspaceId', b.workspace_id,
    'workspaceName', (select name from public.workspaces where id = b.workspace_id),
    'ready', count(*) filter (where status = 'ready' and kind <> 'site'),
    'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed'),
    'passages', coalesce(sum(passage_count), 0), 'bytes', coalesce(sum(bytes), 0), 'createdAt', b.created_at,
    'meaning', private.describe_meaning(b, coalesce(sum(passage_count), 0)))
  from public.knowledge_sources where base_id = b.id;
$$;

-- A manager's base is their own client's, whether or not they name it.
create function public.create_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_name text, p_workspace_id uuid default null)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  c_max_bases constant integer := 1000;
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
  v_base public.knowledge_bases;
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, v_workspace_id);
  end if;
  if c_max_bases <= (select count(*) from public.knowledge_bases
    where tenant_id = p_tenant_id and workspace_id is not distinct from v_workspace_id) then
    perform private.refuse('conflict', 'There are 1,000 knowledge bases here already. Delete one first.',
      p_phrase => 'knowledge.errors.changes.tooManyBases');
  end if;
  insert into public.knowledge_bases (tenant_id, workspace_id, name) values (p_tenant_id, v_workspace_id, p_name)
  returning * into v_base;
  perform private.audit_base(v_base, p_actor_id, 'knowledge.created');
  return v_base.id;
end $$;
grant execute on function public.create_knowledge_base to service_role;

-- By name. p_after is [ name, id ], and p_usable_in is a workspace's id or 'agency'.
create function public.list_knowledge_bases(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_usable_in text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
  v_patterns text[] := private.search_patterns(p_search);
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, v_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(private.describe_base(b) order by lower(name), id), '[]') from (
      select * from public.knowledge_bases
      where tenant_id = p_tenant_id and (v_workspace_id is null or workspace_id = v_workspace_id)
        and (p_usable_in is null or workspace_id is null or workspace_id::text = p_usable_in)
        and (p_search is null or private.fold(name) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) b);
end $$;
grant execute on function public.list_knowledge_bases to service_role;

create function public.get_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_base(private.require_base(p_tenant_id, p_actor_id, p_id));
$$;
grant execute on function public.get_knowledge_base to service_role;

-- Checks the actor as get_knowledge_base does, and counts nothing.
create function public.check_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return jsonb_build_object('workspaceId', (private.require_base(p_tenant_id, p_actor_id, p_id)).workspace_id);
end $$;
grant execute on function public.check_knowledge_base to service_role;

create function public.rename_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_id);
  v_former_name text := v_base.name;
begin
  update public.knowledge_bases set name = p_name where id = p_id and name <> p_name returning * into v_base;
  if found then
    perform private.audit_base(v_base, p_actor_id, 'knowledge.renamed', v_former_name || ' to ');
  end if;
end $$;
grant execute on function public.rename_knowledge_base to service_role;

-- Deletes a batch of a base. Gives true if more is left, and false once the base has gone. Sources go whole, so a base
-- whose deletion was cut off lists only what it can still find.
create function private.clear_base(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_source_id uuid;
begin
  perform private.lock_base(p_id);
  perform private.postpone_tasks(tenant_id, id) from public.knowledge_bases where id = p_id;
  -- Pages go before their site, which would take them all at once.
  for v_source_id in select id from public.knowledge_sources where base_id = p_id order by site_id nulls last loop
    delete from public.knowledge_sources where id = v_source_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  if private.clear_rows('knowledge_segments', 'base_id', p_id, 1) then return true; end if;
  delete from public.knowledge_bases where id = p_id;
  return false;
end $$;

create function public.continue_knowledge_base_deletion(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_base public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_id);
begin
  if private.clear_base(p_id) then return true; end if;
  perform private.audit_base(v_base, p_actor_id, 'knowledge.deleted');
  return false;
end $$;
grant execute on function public.continue_knowledge_base_deletion to service_role;
