-- Trying an assistant with settings that have not been saved.

-- Routes a call as begin_call would if p_fields were saved. They are saved and then taken back, so that the wall between
-- clients and the choice of a model have one definition each.
create function public.begin_assistant_trial(
  p_tenant_id uuid, p_actor_id uuid, p_assistant_id uuid, p_fields jsonb, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_route jsonb;
begin
  perform private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  perform private.set_assistant_fields(private.find_tenant_assistant(p_tenant_id, p_assistant_id), p_fields);
  v_route := public.begin_call(p_tenant_id, p_actor_id, p_environment, 'chat', p_assistant_id => p_assistant_id);
  raise sqlstate 'UNDO0';
exception when sqlstate 'UNDO0' then
  return v_route;
end $$;
grant execute on function public.begin_assistant_trial to service_role;
