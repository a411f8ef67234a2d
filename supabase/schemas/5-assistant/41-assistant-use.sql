-- What members may do with assistants: list them, see their pictures, and have calls made through them.

-- A client's assistant takes a place at that client, and the agency's a place in any workspace. Someone whose current
-- workspace is not one of theirs has been taken out of them all.
create function private.may_use_assistant(p_member public.members, a public.assistants) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.may_use_workspace(p_member, coalesce(a.workspace_id, p_member.workspace_id));
end $$;

-- A row of nulls if there is no such assistant, or the member may not use it on this site.
create function private.find_usable_assistant(p_member public.members, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
begin
  return (select a from public.assistants a where tenant_id = p_member.tenant_id and id = p_id and private.may_use_assistant(p_member, a));
end $$;

create function private.require_usable_assistant(p_member public.members, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants := private.find_usable_assistant(p_member, p_id);
begin
  if v_assistant.id is null then
    perform private.refuse('not_found', 'There is no such assistant.', 'assistantId');
  end if;
  return v_assistant;
end $$;

-- Where a call or a new chat belongs if the member does not say: with the assistant's client, else where they are working.
create function private.choose_workspace(p_member public.members, p_assistant_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if p_assistant_id is null then
    return p_member.workspace_id;
  end if;
  return coalesce((private.find_usable_assistant(p_member, p_assistant_id)).workspace_id, p_member.workspace_id);
end $$;

-- Someone with a place at two clients still cannot bring one's assistant into the other's workspace.
create function private.require_assistant_in(p_member public.members, p_workspace_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants := private.require_usable_assistant(p_member, p_id);
begin
  if v_assistant.workspace_id <> p_workspace_id then
    perform private.refuse('not_found', 'This assistant belongs to another workspace.', 'assistantId',
      p_phrase => 'replies.errors.assistantElsewhere');
  end if;
  return v_assistant;
end $$;

-- What a call needs to know of an assistant's knowledge and tools.
create function private.describe_grounding(a public.assistants) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', a.id, 'sourcesOnly', a.is_sources_only, 'hideSources', a.hides_sources,
    'knowledgeBaseIds', array(
      select base_id from public.assistant_bases where tenant_id = a.tenant_id and assistant_id = a.id order by base_id),
    'toolServerIds', array(
      select server_id from public.assistant_tool_servers where tenant_id = a.tenant_id and assistant_id = a.id order by server_id));
end $$;

-- All that a member sees of an assistant. It has neither the instructions nor the model.
create function private.describe_card(a public.assistants) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', a.id, 'name', a.name, 'description', a.description, 'welcomeText', a.welcome_text,
    'starterPrompts', a.starter_prompts, 'hasOwnModel', a.model is not null,
    'pictureUrl', (select format('/api/assistants/%s/picture?v=%s', a.id, version)
      from public.assistant_pictures where tenant_id = a.tenant_id and assistant_id = a.id));
$$;

-- Those that answer in p_workspace_id or, without it, all that the member may use on this site. First come those of the
-- workspace (by default, the member's current one), then the agency's and then other clients', each by name.
create function public.list_offered_assistants(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_listed constant integer := 1000;
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
begin
  if p_workspace_id is not null then
    perform private.require_workspace(v_member, p_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(private.describe_card(a) order by place), '[]') from (
      select a, row_number() over (order by
        case when workspace_id = coalesce(p_workspace_id, v_member.workspace_id) then 1 when workspace_id is null then 2 else 3 end,
        lower(name), id) as place
      from public.assistants a
      where tenant_id = p_tenant_id and case when p_workspace_id is null then private.may_use_assistant(v_member, a)
        else workspace_id is null or workspace_id = p_workspace_id end
      order by place limit c_max_listed) offered);
end $$;
grant execute on function public.list_offered_assistants to service_role;

create function public.get_offered_assistant(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_card(private.require_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_id));
$$;
grant execute on function public.get_offered_assistant to service_role;

create function public.get_assistant_picture(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_assistant public.assistants := private.require_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_id);
  v_picture public.assistant_pictures;
begin
  select * into v_picture from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = v_assistant.id;
  if not found then
    perform private.refuse('not_found', 'There is no such picture.');
  end if;
  return jsonb_build_object('version', v_picture.version, 'base64', encode(v_picture.png, 'base64'));
end $$;
grant execute on function public.get_assistant_picture to service_role;
