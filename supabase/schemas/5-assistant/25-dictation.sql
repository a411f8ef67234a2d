-- Dictation, which is open to every member and to no visitor.

create function public.route_dictation(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_environment jsonb, p_models jsonb
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return private.list_transcribers(private.require_member(p_tenant_id, p_actor_id), p_workspace_id, p_environment, p_models);
end $$;
grant execute on function public.route_dictation to service_role;
