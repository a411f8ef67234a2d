-- Rotation of the master key: a page of every tenant's envelopes, and a swap that fails if the envelope has changed.

create function public.list_key_envelopes(p_limit integer, p_after uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'total', (select count(*) from public.provider_keys),
    'keys', coalesce(jsonb_agg(jsonb_build_object(
      'id', k.id, 'tenantId', k.tenant_id, 'provider', k.provider, 'config', k.config,
      'envelope', public.get_decrypted_provider_key(k.tenant_id, k.id)) order by k.id), '[]'))
  from (select * from public.provider_keys where p_after is null or id > p_after order by id limit p_limit) k;
$$;
grant execute on function public.list_key_envelopes to service_role;

create function public.replace_key_envelope(p_tenant_id uuid, p_key_id uuid, p_old text, p_new text) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_secret_id uuid;
begin
  select secret_id into v_secret_id from public.provider_keys
  where id = p_key_id and tenant_id = p_tenant_id for no key update;
  if not found or public.get_decrypted_provider_key(p_tenant_id, p_key_id) is distinct from p_old then
    return false;
  end if;
  perform vault.update_secret(v_secret_id, p_new);
  return true;
end $$;
grant execute on function public.replace_key_envelope to service_role;
