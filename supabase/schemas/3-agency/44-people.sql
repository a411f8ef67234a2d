-- The list of a tenant's people.

create index members_by_name on public.members (tenant_id, name, id);

-- Everyone, for an admin. A manager is told only of the members of their workspace, and of no other place that these have.
-- They come by name, and p_after is the [name, id] of the last one on the page before. Without p_limit, all come at once.
-- Each call is planned for its own arguments, so that a filter which is not given costs nothing.
create function public.list_people(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default null, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_managed_id);
begin
  perform private.require_manager(p_tenant_id, p_actor_id, v_workspace_id);
  if v_managed_id is null then
    perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', m.id, 'name', m.name, 'email', m.email,
      'role', case when p.managed_id is null then m.role else 'manager' end,
      'workspaceIds', coalesce(p.ids, '{}'), 'managedWorkspaceId', p.managed_id,
      'hasSecondFactor', private.find_factor_id(m.id) is not null,
      'hasUsedClientSso', exists (select from public.sso_exposures where member_id = m.id)) order by m.name, m.id), '[]')
    from (
      select * from public.members
      where tenant_id = p_tenant_id and (v_managed_id is null or role = 'member')
        and (p_after is null or (name, id) > (p_after ->> 0, (p_after ->> 1)::uuid))
        and (v_workspace_id is null or id in (
          select member_id from public.workspace_members where tenant_id = p_tenant_id and workspace_id = v_workspace_id))
        and (p_search = '' or strpos(private.fold(name || ' ' || email || ' ' || case when id in (
          select member_id from public.workspace_members
          where tenant_id = p_tenant_id and is_manager and workspace_id = coalesce(v_managed_id, workspace_id))
          then 'manager' else role end), (select private.fold(p_search))) > 0)
      order by name, id limit p_limit) m,
    lateral (
      select array_agg(workspace_id order by workspace_id) as ids, (array_agg(workspace_id) filter (where is_manager))[1] as managed_id
      from public.workspace_members where member_id = m.id and workspace_id = coalesce(v_managed_id, workspace_id)) p);
end $$;
grant execute on function public.list_people to service_role;
