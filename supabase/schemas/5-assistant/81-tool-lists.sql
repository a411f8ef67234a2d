-- The tools that a server was last seen to have, what an admin has accepted of them, and which an assistant is offered.

-- What the app needs in order to send a server a request.
create function private.describe_endpoint(s public.tool_servers) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', s.id, 'tenantId', s.tenant_id, 'workspaceId', s.workspace_id, 'name', s.name, 'url', s.url,
    'action', s.action, 'signIn', s.sign_in, 'revision', s.revision, 'sealedHeaders', private.describe_secret(s.sealed_id));
end $$;

create function public.get_tool_endpoint(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_endpoint(private.find_tool_server(p_tenant_id, p_id));
end $$;
grant execute on function public.get_tool_endpoint to service_role;

-- p_listing is { tools: [{ name, definition, version }], problem }. One that failed has no tools, and leaves those that
-- are there. The caller holds the server's lock.
create function private.store_listing(s public.tool_servers, p_lister_id uuid, p_listing jsonb) returns public.tool_servers
language plpgsql set search_path = '' as $$
declare
  -- A server's first tools are what the admin added it for, and an action is the admin's own work.
  v_is_accepted boolean := s.listed_at is null or s.action is not null;
  v_names text[] := array(select jsonb_array_elements(p_listing -> 'tools') ->> 'name');
begin
  if p_listing ? 'tools' then
    if s.action is not null then
      -- An action's one tool keeps its policy under a new name.
      update public.tools set name = v_names[1] where tenant_id = s.tenant_id and server_id = s.id;
    end if;
    -- A server may leave a tool out for a while, and must not be able to undo what an admin chose for it.
    delete from public.tools where tenant_id = s.tenant_id and server_id = s.id and name <> all (v_names) and accepted_version is null;
    update public.tools set version = null, definition = null
    where tenant_id = s.tenant_id and server_id = s.id and name <> all (v_names) and version is not null;
    insert into public.tools as t (tenant_id, server_id, name, definition, version, accepted_version)
    select s.tenant_id, s.id, name, definition, version, case when v_is_accepted then version end
    from jsonb_to_recordset(p_listing -> 'tools') as listed(name text, definition text, version text)
    on conflict (tenant_id, server_id, name) do update set definition = excluded.definition, version = excluded.version,
      accepted_version = coalesce(excluded.accepted_version, t.accepted_version)
    where t.version is distinct from excluded.version;
    s.listed_at := now();
    s.lister_id := (select id from public.members where tenant_id = s.tenant_id and id = p_lister_id);
  end if;
  update public.tool_servers set listed_at = s.listed_at, lister_id = s.lister_id, checked_at = now(), problem = p_listing ->> 'problem'
  where id = s.id returning * into s;
  return s;
end $$;

-- A listing is dropped if its server has been deleted, or given another address, while it was being fetched.
create function public.record_tool_listing(p_tenant_id uuid, p_id uuid, p_revision integer, p_listing jsonb, p_lister_id uuid default null)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_server public.tool_servers;
begin
  select * into v_server from public.tool_servers where tenant_id = p_tenant_id and id = p_id and revision = p_revision for no key update;
  if found then
    perform private.store_listing(v_server, p_lister_id, p_listing);
  end if;
end $$;
grant execute on function public.record_tool_listing to service_role;

-- Setting a tool's policy accepts its definition. p_versions may say which definition the admin read. Gives what
-- changed, in words for the audit log.
create function private.set_tool_policies(s public.tool_servers, p_policies jsonb, p_versions jsonb) returns text[]
language plpgsql set search_path = '' as $$
declare
  v_given record;
  v_changes text[] := '{}';
begin
  for v_given in
    select p.key as name, p.value as policy, t as tool from jsonb_each_text(p_policies) p
    left join public.tools t on t.tenant_id = s.tenant_id and t.server_id = s.id and t.name = p.key and t.version is not null
    order by p.key
  loop
    if (v_given.tool).id is null then
      perform private.refuse('invalid_request', format('%s has no tool named "%s".', s.name, v_given.name), 'policies');
    elsif p_versions ->> v_given.name <> (v_given.tool).version then
      perform private.refuse('conflict', format('The tool "%s" has changed since you read it. Read it again.', v_given.name), 'versions');
    end if;
    update public.tools set policy = v_given.policy, accepted_version = version
    where id = (v_given.tool).id and (policy, accepted_version) is distinct from (v_given.policy, version);
    if found then
      v_changes := v_changes || (v_given.name
        || case v_given.policy when 'auto' then ' runs freely' when 'ask' then ' asks first' else ' is off' end);
    end if;
  end loop;
  return v_changes;
end $$;

-- An approval is bound to this. Members see it, so it is not made from the address.
create function private.name_tool_version(t public.tools, s public.tool_servers) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return t.version || '.' || s.revision;
end $$;

-- Gives { tools, stale }. The stale servers are claimed: the caller is to list their tools again, and nobody else will
-- be asked to for five minutes. With p_widget_id, the tools are those that are open to its visitors.
create function public.list_offered_tools(p_tenant_id uuid, p_assistant_id uuid, p_widget_id uuid default null) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_fresh_for constant interval := '5 minutes';
  v_ids uuid[] := array(
    select s.id from public.assistant_tool_servers l join public.tool_servers s on s.id = l.server_id
    where l.tenant_id = p_tenant_id and l.assistant_id = p_assistant_id and (s.workspace_id is null or private.is_on_site(s.workspace_id)));
  v_stale jsonb;
begin
  with claimed as (
    update public.tool_servers s set checked_at = now() where id = any (array(
      select id from public.tool_servers where id = any (v_ids) and action is null and checked_at < now() - c_fresh_for
      for no key update skip locked))
    returning s)
  select coalesce(jsonb_agg(jsonb_build_object('endpoint', private.describe_endpoint(s),
    'listerId', (select id from public.members where id = (s).lister_id and role <> 'member'))), '[]') into v_stale from claimed;
  return jsonb_build_object('stale', v_stale, 'tools', array(
    select jsonb_build_object('id', t.id, 'name', t.name, 'definition', t.definition, 'policy', t.policy,
      'version', private.name_tool_version(t, s), 'serverId', s.id, 'serverName', s.name,
      'target', case when s.action is not null then jsonb_build_object('url', s.url, 'action', s.action) end)
    from public.tool_servers s join public.tools t on t.tenant_id = s.tenant_id and t.server_id = s.id
    where s.id = any (v_ids) and t.policy <> 'off' and t.accepted_version = t.version
      and (p_widget_id is null or private.is_open_to_visitors(p_tenant_id, p_widget_id, t.id))
    -- Always in the same order, so that a provider can cache the start of the prompt.
    order by s.created_at, s.id, t.name));
end $$;
grant execute on function public.list_offered_tools to service_role;
