-- Making and changing assistants, which only admins do. Each change locks the tenant, as publishing a prompt does.

create function private.find_tenant_assistant(p_tenant_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants;
begin
  select * into v_assistant from public.assistants where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such assistant.');
  end if;
  return v_assistant;
end $$;

create function private.audit_assistant(a public.assistants, p_actor public.members, p_action text, p_detail text default '')
returns void
language sql set search_path = '' as $$
  select private.audit(a.tenant_id, p_actor.email, p_action, a.name || private.name_scope(a.workspace_id) || p_detail);
$$;

create function private.describe_assistant(a public.assistants) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_live jsonb := private.describe_live_prompt(a.id);
begin
  return private.describe_card(a) || private.describe_grounding(a) || jsonb_build_object(
    'workspaceId', a.workspace_id, 'workspaceName', (select name from public.workspaces where id = a.workspace_id),
    'instructions', coalesce(v_live ->> 'body', ''), 'version', coalesce(v_live -> 'number', '0'),
    'model', a.model, 'createdAt', a.created_at);
end $$;

-- Makes these the assistant's only bases. A trigger refuses another client's.
create function private.link_bases(a public.assistants, p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
declare
  -- Locked, so that none is deleted before its link is made.
  v_found uuid[] := array(select id from public.knowledge_bases where tenant_id = a.tenant_id and id = any (p_ids) for key share);
begin
  if not v_found @> p_ids then
    perform private.refuse('not_found', 'There is no such knowledge base.', 'knowledgeBaseIds');
  end if;
  delete from public.assistant_bases where tenant_id = a.tenant_id and assistant_id = a.id and base_id <> all (v_found);
  insert into public.assistant_bases (tenant_id, assistant_id, base_id)
  select a.tenant_id, a.id, unnest(v_found) on conflict do nothing;
end $$;

-- The same for its tool servers.
create function private.link_tool_servers(a public.assistants, p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
begin
  if not array(select id from public.tool_servers where tenant_id = a.tenant_id and id = any (p_ids)) @> p_ids then
    perform private.refuse('not_found', 'There is no such tool server.', 'toolServerIds');
  end if;
  delete from public.assistant_tool_servers where tenant_id = a.tenant_id and assistant_id = a.id and server_id <> all (p_ids);
  insert into public.assistant_tool_servers (tenant_id, assistant_id, server_id)
  select a.tenant_id, a.id, unnest(p_ids) on conflict do nothing;
end $$;

-- Sets the fields that are given, all but the instructions.
create function private.set_assistant_fields(a public.assistants, p_fields jsonb) returns public.assistants
language plpgsql set search_path = '' as $$
begin
  update public.assistants set
    name = coalesce(p_fields ->> 'name', name),
    description = coalesce(p_fields ->> 'description', description),
    welcome_text = coalesce(p_fields ->> 'welcomeText', welcome_text),
    starter_prompts = case when p_fields ? 'starterPrompts'
      then array(select jsonb_array_elements_text(p_fields -> 'starterPrompts')) else starter_prompts end,
    model = case when p_fields ? 'model' then p_fields ->> 'model' else model end,
    is_sources_only = coalesce((p_fields ->> 'sourcesOnly')::boolean, is_sources_only),
    hides_sources = coalesce((p_fields ->> 'hideSources')::boolean, hides_sources)
  where id = a.id returning * into a;
  if p_fields ? 'knowledgeBaseIds' then
    perform private.link_bases(a, array(select jsonb_array_elements_text(p_fields -> 'knowledgeBaseIds')::uuid));
  end if;
  if p_fields ? 'toolServerIds' then
    perform private.link_tool_servers(a, array(select jsonb_array_elements_text(p_fields -> 'toolServerIds')::uuid));
  end if;
  return a;
end $$;

-- Publishes p_fields.instructions as any prompt is published, unless they are live already.
create function private.publish_instructions(a public.assistants, p_actor public.members, p_fields jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if p_fields ->> 'instructions' <> coalesce(private.describe_live_prompt(a.id) ->> 'body', '') then
    perform public.publish_prompt(a.tenant_id, p_actor.id, p_fields ->> 'instructions', p_assistant_id => a.id,
      p_note => coalesce(p_fields ->> 'note', ''), p_base_number => (p_fields ->> 'baseVersion')::integer,
      p_override_reason => p_fields ->> 'overrideReason');
  end if;
end $$;

create function private.add_assistant(p_actor public.members, p_workspace_id uuid, p_fields jsonb) returns public.assistants
language plpgsql set search_path = '' as $$
declare
  c_max_assistants constant integer := 100;
  v_assistant public.assistants;
begin
  perform private.require_admin_of(p_actor.tenant_id, p_actor.id, p_workspace_id);
  if c_max_assistants <= (select count(*) from public.assistants
    where tenant_id = p_actor.tenant_id and workspace_id is not distinct from p_workspace_id) then
    perform private.refuse('conflict', format('There are %s assistants here already. Delete one first.', c_max_assistants));
  end if;
  insert into public.assistants (tenant_id, workspace_id, name) values (p_actor.tenant_id, p_workspace_id, p_fields ->> 'name')
  returning * into v_assistant;
  return private.set_assistant_fields(v_assistant, p_fields);
end $$;

create function public.create_assistant(p_tenant_id uuid, p_actor_id uuid, p_fields jsonb, p_workspace_id uuid default null)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.add_assistant(v_actor, p_workspace_id, p_fields);
begin
  perform private.audit_assistant(v_assistant, v_actor, 'assistant.created');
  perform private.publish_instructions(v_assistant, v_actor, p_fields);
  return v_assistant.id;
end $$;
grant execute on function public.create_assistant to service_role;

-- By name. p_after is [ name, id ].
create function public.list_assistants(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_usable_in uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_assistant(a) order by lower(name), id), '[]') from (
      select * from public.assistants
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_usable_in is null or workspace_id is null or workspace_id = p_usable_in)
        and (p_search is null or private.fold(name) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) a);
end $$;
grant execute on function public.list_assistants to service_role;

create function public.get_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_assistant(private.find_tenant_assistant(p_tenant_id, p_id));
end $$;
grant execute on function public.get_assistant to service_role;

create function public.update_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_fields jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
  v_before jsonb := private.describe_assistant(v_assistant);
begin
  if p_fields -> 'workspaceId' <> v_before -> 'workspaceId' then
    perform private.refuse('invalid_request', 'An assistant cannot move to another client. Copy it there instead.', 'workspaceId');
  end if;
  v_assistant := private.set_assistant_fields(v_assistant, p_fields);
  perform private.audit_assistant(v_assistant, v_actor, 'assistant.changed', ': ' || string_agg(label, ', ' order by n))
  from private.describe_assistant(v_assistant) as changed, unnest(
    array['name', 'description', 'welcomeText', 'starterPrompts', 'model', 'knowledgeBaseIds', 'toolServerIds', 'sourcesOnly',
      'hideSources'],
    array['name', 'description', 'welcome text', 'starter prompts', 'model', 'knowledge bases', 'tools', 'answering only from sources',
      'hiding sources']) with ordinality as fields(field, label, n)
  where v_before -> field <> changed -> field having count(*) > 0;
  -- Last, so that the test cases are judged for the assistant as it will be. A refusal undoes the rest.
  perform private.publish_instructions(v_assistant, v_actor, p_fields);
  return private.describe_assistant(v_assistant);
end $$;
grant execute on function public.update_assistant to service_role;

-- With no picture, removes the one that is there.
create function public.set_assistant_picture(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_png_base64 text default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
begin
  if p_png_base64 is null then
    delete from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = p_id;
  else
    insert into public.assistant_pictures (tenant_id, assistant_id, png) values (p_tenant_id, p_id, decode(p_png_base64, 'base64'))
    on conflict (tenant_id, assistant_id) do update set png = excluded.png;
  end if;
  if found then
    perform private.audit_assistant(v_assistant, v_actor, 'assistant.changed', ': picture');
  end if;
  return private.describe_assistant(v_assistant);
end $$;
grant execute on function public.set_assistant_picture to service_role;

-- The copy has no knowledge bases, and only the tool servers that its own client may use. Its history starts with the
-- instructions that are live.
create function public.copy_assistant(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_workspace_id uuid default null, p_name text default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_original public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
  v_fields jsonb := (private.describe_assistant(v_original) - 'knowledgeBaseIds')
    || jsonb_build_object('name', coalesce(p_name, v_original.name), 'toolServerIds', array(
      select s.id from public.assistant_tool_servers l join public.tool_servers s on s.id = l.server_id
      where l.tenant_id = p_tenant_id and l.assistant_id = p_id and (s.workspace_id is null or s.workspace_id = p_workspace_id)));
  v_copy public.assistants := private.add_assistant(v_actor, p_workspace_id, v_fields);
begin
  perform private.audit_assistant(v_original, v_actor, 'assistant.copied', ' as ' || v_copy.name || private.name_scope(p_workspace_id));
  insert into public.assistant_pictures (tenant_id, assistant_id, png)
  select tenant_id, v_copy.id, png from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = p_id;
  -- Before the test cases, which would ask to be run first.
  perform private.publish_instructions(v_copy, v_actor, v_fields);
  insert into public.eval_sets (tenant_id, assistant_id, cases, revision)
  select tenant_id, v_copy.id, cases, 1 from public.eval_sets where tenant_id = p_tenant_id and assistant_id = p_id;
  return v_copy.id;
end $$;
grant execute on function public.copy_assistant to service_role;

-- Its chats stay, to be read.
create function public.delete_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_assistant(private.find_tenant_assistant(p_tenant_id, p_id), v_actor, 'assistant.deleted');
  delete from public.assistants where id = p_id;
end $$;
grant execute on function public.delete_assistant to service_role;
