-- The switch that turns summaries and their claims on for a tenant.

-- Asked again here, since a server's host cache can be seconds behind.
create function private.require_summaries_on(p_tenant_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.tenants where id = p_tenant_id and has_summaries) then
    perform private.refuse('not_found', 'There is no such route.');
  end if;
end $$;

create function public.switch_summaries(p_tenant_id uuid, p_actor_id uuid, p_is_on boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  if p_is_on then
    perform private.require_feature(p_tenant_id, 'summaries');
  end if;
  update public.tenants set has_summaries = p_is_on where id = p_tenant_id and has_summaries <> p_is_on;
  if found then
    perform private.audit(p_tenant_id, v_actor.email,
      case when p_is_on then 'feature.enabled' else 'feature.disabled' end, 'summaries and claims');
  end if;
end $$;
grant execute on function public.switch_summaries to service_role;
