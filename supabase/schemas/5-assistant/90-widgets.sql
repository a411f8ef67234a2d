-- Making and changing widgets, which only admins do, and what anyone may know of one.

create function private.find_tenant_widget(p_tenant_id uuid, p_id uuid) returns public.widgets
language plpgsql stable set search_path = '' as $$
declare
  v_widget public.widgets;
begin
  select * into v_widget from public.widgets where tenant_id = p_tenant_id and id = p_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such widget.');
  end if;
  return v_widget;
end $$;

create function private.audit_widget(w public.widgets, p_actor public.members, p_action text, p_detail text default '') returns void
language sql set search_path = '' as $$
  select private.audit(w.tenant_id, p_actor.email, p_action, w.name || private.name_scope(w.workspace_id) || p_detail);
$$;

-- The tools of the widget's assistant, each with the reason, if there is one, why it cannot be opened to visitors.
create function private.list_assistant_tools(w public.widgets)
returns table (id uuid, name text, definition text, server_name text, policy text, problem text)
language sql stable set search_path = '' as $$
  select t.id, t.name, t.definition, s.name, t.policy, case
    when s.sign_in = 'personal' then 'Each person signs in to this tool''s server, and visitors cannot.'
    when t.policy = 'off' then 'This tool is switched off.'
    when t.accepted_version is distinct from t.version then 'This tool is new or has changed, and waits for an admin to accept it.' end
  from public.assistant_tool_servers l join public.tool_servers s on s.id = l.server_id
  join public.tools t on t.tenant_id = s.tenant_id and t.server_id = s.id
  where l.tenant_id = w.tenant_id and l.assistant_id = w.assistant_id and t.version is not null;
$$;

-- The settings that are no secret from visitors.
create function private.describe_widget_look(w public.widgets) returns jsonb
language plpgsql immutable set search_path = '' as $$
begin
  return jsonb_build_object('id', w.id, 'workspaceId', w.workspace_id, 'origins', w.origins, 'isPaused', w.is_paused, 'side', w.side,
    'launcherLabel', w.launcher_label, 'greeting', w.greeting, 'leadForm', w.lead_form, 'asksPhone', w.asks_phone,
    'consentText', w.consent_text, 'offersPerson', w.offers_person, 'requiresIdentity', w.requires_identity);
end $$;

-- `site` is where the snippets point: the client's host, or the agency's if the client has none.
create function private.describe_widget(w public.widgets) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_widget_look(w) || jsonb_build_object(
    'name', w.name, 'workspaceName', s.name, 'createdAt', w.created_at,
    'assistantId', w.assistant_id, 'assistantName', (select name from public.assistants where id = w.assistant_id),
    'dailyBudget', jsonb_build_object('unit', w.budget_unit, 'amount', w.budget_amount),
    'spentToday', (select spent from private.measure_widget_day(w.id)),
    'toolIds', array(select tool_id from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id order by tool_id),
    'site', jsonb_build_object('slug', coalesce(s.slug, t.slug),
      'primaryHostname', case when s.slug is null then t.primary_hostname else s.primary_hostname end))
  from public.workspaces s join public.tenants t on t.id = s.tenant_id where s.id = w.workspace_id;
$$;

-- Makes these the only tools that visitors may run. One that is open already may stay, whatever has become of it since.
create function private.open_widget_tools(w public.widgets, p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
declare
  v_given record;
begin
  delete from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id and tool_id <> all (p_ids);
  for v_given in
    select t.* from (
      select unnest(p_ids) except select tool_id from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id) given(id)
    left join private.list_assistant_tools(w) t on t.id = given.id
  loop
    if v_given.id is null then
      perform private.refuse('not_found', 'The widget''s assistant has no such tool.', 'toolIds');
    elsif v_given.problem is not null then
      perform private.refuse('invalid_request', format('"%s" cannot be opened to visitors. %s', v_given.name, v_given.problem), 'toolIds');
    end if;
    insert into public.widget_tools (tenant_id, widget_id, tool_id) values (w.tenant_id, w.id, v_given.id);
  end loop;
end $$;

-- Sets the fields that are given. A trigger refuses another client's assistant.
create function private.set_widget_fields(w public.widgets, p_fields jsonb) returns public.widgets
language plpgsql set search_path = '' as $$
declare
  v_assistant_id uuid := coalesce((p_fields ->> 'assistantId')::uuid, w.assistant_id);
begin
  if v_assistant_id is distinct from w.assistant_id then
    perform private.find_tenant_assistant(w.tenant_id, v_assistant_id);
    -- What was safe to open beside one assistant's instructions need not be beside another's.
    delete from public.widget_tools where tenant_id = w.tenant_id and widget_id = w.id;
  end if;
  update public.widgets set
    assistant_id = v_assistant_id,
    name = coalesce(p_fields ->> 'name', name),
    origins = case when p_fields ? 'origins' then array(select jsonb_array_elements_text(p_fields -> 'origins')) else origins end,
    is_paused = coalesce((p_fields ->> 'isPaused')::boolean, is_paused),
    budget_unit = coalesce(p_fields #>> '{dailyBudget,unit}', budget_unit),
    budget_amount = coalesce((p_fields #>> '{dailyBudget,amount}')::numeric, budget_amount),
    side = coalesce(p_fields ->> 'side', side),
    launcher_label = coalesce(p_fields ->> 'launcherLabel', launcher_label),
    greeting = coalesce(p_fields ->> 'greeting', greeting),
    lead_form = coalesce(p_fields ->> 'leadForm', lead_form),
    asks_phone = coalesce((p_fields ->> 'asksPhone')::boolean, asks_phone),
    consent_text = coalesce(p_fields ->> 'consentText', consent_text),
    offers_person = coalesce((p_fields ->> 'offersPerson')::boolean, offers_person),
    requires_identity = coalesce((p_fields ->> 'requiresIdentity')::boolean, requires_identity)
  where id = w.id returning * into w;
  if p_fields ? 'toolIds' then
    perform private.open_widget_tools(w, array(select jsonb_array_elements_text(p_fields -> 'toolIds')::uuid));
  end if;
  return w;
end $$;

-- Without p_workspace_id, it belongs to its assistant's client, or else to the default workspace.
create function public.create_widget(
  p_tenant_id uuid, p_actor_id uuid, p_assistant_id uuid, p_fields jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_max_widgets constant integer := 50;
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_assistant_id);
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id,
    coalesce(p_workspace_id, v_assistant.workspace_id, (select id from public.workspaces where tenant_id = p_tenant_id and is_default)));
  v_widget public.widgets;
begin
  if c_max_widgets <= (select count(*) from public.widgets where tenant_id = p_tenant_id and workspace_id = v_workspace.id) then
    perform private.refuse('conflict', format('There are %s widgets here already. Delete one first.', c_max_widgets));
  end if;
  insert into public.widgets (tenant_id, workspace_id, assistant_id, name)
  values (p_tenant_id, v_workspace.id, v_assistant.id, v_assistant.name) returning * into v_widget;
  v_widget := private.set_widget_fields(v_widget, p_fields);
  perform private.audit_widget(v_widget, v_actor, 'widget.created');
  return private.describe_widget(v_widget);
end $$;
grant execute on function public.create_widget to service_role;

-- By name. p_after is [ name, id ].
create function public.list_widgets(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_widget(w) order by lower(name), id), '[]') from (
      select * from public.widgets
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_assistant_id is null or assistant_id = p_assistant_id)
        and (p_search is null or private.fold(name || ' ' || array_to_string(origins, ' ')) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) w);
end $$;
grant execute on function public.list_widgets to service_role;

create function public.get_widget(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_widget(private.find_tenant_widget(p_tenant_id, p_id));
end $$;
grant execute on function public.get_widget to service_role;

create function public.update_widget(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_fields jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_id);
  v_before jsonb := private.describe_widget(v_widget);
  v_after jsonb;
begin
  if p_fields -> 'workspaceId' <> v_before -> 'workspaceId' then
    perform private.refuse('invalid_request', 'A widget cannot move to another client. Make a new one there instead.', 'workspaceId');
  end if;
  v_widget := private.set_widget_fields(v_widget, p_fields);
  v_after := private.describe_widget(v_widget);
  perform private.audit_widget(v_widget, v_actor, 'widget.changed', ': ' || string_agg(label, ', ' order by n))
  from unnest(
    array['isPaused', 'name', 'assistantId', 'origins', 'dailyBudget', 'toolIds', 'side', 'launcherLabel', 'greeting', 'leadForm',
      'asksPhone', 'consentText', 'offersPerson', 'requiresIdentity'],
    array[case when v_widget.is_paused then 'paused' else 'resumed' end, 'name', 'assistant', 'allowed sites', 'daily budget', 'tools',
      'side', 'label', 'greeting', 'lead form', 'asking for a phone number', 'consent text', 'offering a person', 'known customers only'])
    with ordinality as fields(field, label, n)
  where v_before -> field <> v_after -> field having count(*) > 0;
  return v_after;
end $$;
grant execute on function public.update_widget to service_role;

-- Its visitors' tokens stop working. Their chats and leads stay in the workspace.
create function public.delete_widget(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_widget(private.find_tenant_widget(p_tenant_id, p_id), v_actor, 'widget.deleted');
  delete from public.widgets where id = p_id;
end $$;
grant execute on function public.delete_widget to service_role;

create function public.list_widget_tools(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_widget public.widgets;
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_widget := private.find_tenant_widget(p_tenant_id, p_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'name', name, 'definition', definition, 'serverName', server_name,
      'policy', policy, 'problem', problem) order by server_name, name), '[]')
    from private.list_assistant_tools(v_widget));
end $$;
grant execute on function public.list_widget_tools to service_role;

-- On a client's website the agency is a stranger. So where a client has no name, images or privacy policy of its own, its
-- widget does not fall back on the agency's, as its site does. The default workspace is the agency's own.
create function private.describe_widget_brand(w public.widgets) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_tenant public.tenants := (select t from public.tenants t where id = w.tenant_id);
  v_workspace public.workspaces := (select s from public.workspaces s where id = w.workspace_id);
begin
  if not v_workspace.is_default then
    v_workspace.shows_agency_images := false;
    v_workspace.brand := jsonb_build_object('name', v_workspace.name, 'privacyUrl', '') || v_workspace.brand;
  end if;
  return private.describe_brand(v_tenant, v_workspace);
end $$;

-- What the launcher and the frame are drawn from.
create function public.get_public_widget(p_tenant_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_id);
begin
  return private.describe_widget_look(v_widget) || jsonb_build_object('brand', private.describe_widget_brand(v_widget), 'assistant', (
    select jsonb_build_object('name', a.name, 'welcomeText', a.welcome_text, 'starterPrompts', a.starter_prompts, 'pictureVersion', p.version)
    from public.assistants a left join public.assistant_pictures p on p.tenant_id = a.tenant_id and p.assistant_id = a.id
    where a.id = v_widget.assistant_id));
end $$;
grant execute on function public.get_public_widget to service_role;

create function public.get_widget_picture(p_tenant_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_id);
  v_picture public.assistant_pictures;
begin
  select * into v_picture from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = v_widget.assistant_id;
  if not found then
    perform private.refuse('not_found', 'There is no such picture.');
  end if;
  return jsonb_build_object('version', v_picture.version, 'base64', encode(v_picture.png, 'base64'));
end $$;
grant execute on function public.get_widget_picture to service_role;
