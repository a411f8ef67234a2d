-- Transcribing a recording, or a video's sound, for a summary.

-- Nothing is paid for unless the summary could be stored.
create function public.route_transcription(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_environment jsonb, p_models jsonb
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform public.check_new_summary(p_tenant_id, p_actor_id, p_workspace_id);
  return private.list_transcribers(private.require_member(p_tenant_id, p_actor_id), p_workspace_id, p_environment, p_models);
end $$;
grant execute on function public.route_transcription to service_role;
