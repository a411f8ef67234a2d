-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function public.find_offered_assistant(uuid, uuid, uuid);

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

-- Someone with a place at two clients still cannot bring one's assistant into the other's workspace.
create or replace function private.require_assistant_in(p_member public.members, p_workspace_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants := private.require_usable_assistant(p_member, p_id);
begin
  if v_assistant.workspace_id <> p_workspace_id then
    perform private.refuse('not_found', 'This assistant belongs to another workspace.', 'assistantId');
  end if;
  return v_assistant;
end $$;

create function public.get_offered_assistant(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_card(private.require_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_id));
$$;
grant execute on function public.get_offered_assistant to service_role;

create or replace function public.get_assistant_picture(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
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

-- END functions. Below this line goes what needs them, such as triggers and policies.
