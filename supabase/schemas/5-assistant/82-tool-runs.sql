-- The last check before a tool is run. It is audited here, before the request, so that a crash cannot leave a run out.

-- Audits a run, and gives what it needs. Without its sign-in nothing will be sent, so then there is nothing to audit.
create function private.release_run(s public.tool_servers, p_who public.members, p_action text, p_tool text, p_workspace_id uuid)
returns jsonb
language plpgsql set search_path = '' as $$
begin
  perform private.require_active(s.tenant_id);
  if s.sign_in <> 'none' and not private.is_signed_in(s, p_who.id) then
    return private.describe_endpoint(s) || '{"isSignedOut": true}';
  end if;
  -- An action's one tool is named after it.
  perform private.audit(s.tenant_id, coalesce(p_who.email, 'website visitor'), p_action,
    concat(case when s.action is null then p_tool || ' of ' end, s.name, private.name_scope(p_workspace_id)));
  return private.describe_endpoint(s);
end $$;

-- The checks that do not depend on who asks. The caller has checked that they may use this assistant in this workspace.
create function private.begin_run(
  a public.assistants, p_workspace_id uuid, p_who public.members, p_tool_id uuid, p_version text, p_is_approved boolean
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_tool public.tools;
  v_server public.tool_servers;
begin
  select * into v_tool from public.tools where tenant_id = a.tenant_id and id = p_tool_id and version is not null;
  select s.* into v_server from public.assistant_tool_servers l join public.tool_servers s on s.id = l.server_id
  where l.tenant_id = a.tenant_id and l.assistant_id = a.id and l.server_id = v_tool.server_id
    and (s.workspace_id is null or s.workspace_id = p_workspace_id);
  if not found then
    perform private.refuse('not_found', 'The assistant no longer has this tool.',
      p_phrase => 'replies.errors.toolGone');
  elsif v_tool.policy = 'off' then
    perform private.refuse('forbidden', 'An admin has turned this tool off.',
      p_phrase => 'replies.errors.toolOff');
  elsif v_tool.accepted_version is distinct from v_tool.version or private.name_tool_version(v_tool, v_server) is distinct from p_version then
    perform private.refuse('conflict', 'This tool has changed since it was called for.',
      p_phrase => 'replies.errors.toolChanged');
  elsif v_tool.policy = 'ask' and p_is_approved is not true then
    perform private.refuse('forbidden', 'This tool now needs approval first.',
      p_phrase => 'replies.errors.toolNeedsApproval');
  end if;
  return private.release_run(v_server, p_who, case when p_is_approved then 'tool.ran_with_approval' else 'tool.ran' end,
    v_tool.name, p_workspace_id);
end $$;

-- A visitor cannot sign in to a server, so one that asks each person to is never open to them.
create function private.is_open_to_visitors(p_tenant_id uuid, p_widget_id uuid, p_tool_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from public.widget_tools l join public.tools t on t.id = l.tool_id join public.tool_servers s on s.id = t.server_id
    where l.tenant_id = p_tenant_id and l.widget_id = p_widget_id and l.tool_id = p_tool_id and s.sign_in <> 'personal');
end $$;

create function public.begin_tool_run(
  p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_assistant_id uuid, p_tool_id uuid, p_version text, p_is_approved boolean
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_chatter(p_tenant_id, p_member_id);
  v_widget public.widgets;
begin
  perform private.require_workspace(v_member, p_workspace_id);
  if private.is_visitor(v_member) then
    v_widget := private.require_open_widget(private.require_visitor(p_tenant_id, p_member_id));
    if v_widget.assistant_id is distinct from p_assistant_id or not private.is_open_to_visitors(p_tenant_id, v_widget.id, p_tool_id) then
      perform private.refuse('not_found', 'The assistant no longer has this tool.',
      p_phrase => 'replies.errors.toolGone');
    end if;
  end if;
  return private.begin_run(private.require_assistant_in(v_member, p_workspace_id, p_assistant_id), p_workspace_id, v_member,
    p_tool_id, p_version, p_is_approved);
end $$;
grant execute on function public.begin_tool_run to service_role;

-- An admin may try any tool, also one that is off or not yet accepted.
create function public.begin_tool_try(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_name text, p_version text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_server public.tool_servers := private.find_tool_server(p_tenant_id, p_id);
begin
  if not exists (select from public.tools where tenant_id = p_tenant_id and server_id = p_id and name = p_name and version = p_version) then
    perform private.refuse('conflict', 'This tool has just changed. Read it again.');
  end if;
  return private.release_run(v_server, v_actor, 'tool.tried', p_name, v_server.workspace_id);
end $$;
grant execute on function public.begin_tool_try to service_role;
