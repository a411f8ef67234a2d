-- Deleting members' chats that have been idle for longer than their tenant keeps them. Visitors' chats follow their
-- workspace's period instead.

create function public.count_idle_chats(p_tenant_id uuid, p_actor_id uuid, p_days integer) returns integer
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (select count(*) from public.conversations c
    where tenant_id = p_tenant_id and updated_at < now() - make_interval(days => p_days)
      and not exists (select from public.visitor_chats where conversation_id = c.id));
end $$;
grant execute on function public.count_idle_chats to service_role;

create function public.set_retention(p_tenant_id uuid, p_actor_id uuid, p_days integer default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  update public.tenants set retention_days = p_days where id = p_tenant_id and retention_days is distinct from p_days;
  if found then
    perform private.audit(p_tenant_id, v_actor.email,
      case when p_days is null then 'retention.removed' else 'retention.set' end,
      case when p_days is null then '' when p_days = 1 then '1 day' else p_days || ' days' end);
  end if;
end $$;
grant execute on function public.set_retention to service_role;

-- One batch; gives how many went. It passes over a chat that a turn has locked, and over suspended tenants, whose people
-- can neither keep a chat alive nor change the setting.
create function public.delete_idle_chats(p_limit integer) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
  v_count integer := 0;
begin
  for v_id in
    select c.id from public.tenants t
    join public.conversations c on c.tenant_id = t.id and c.updated_at < now() - make_interval(days => t.retention_days)
    where t.retention_days is not null and t.suspension_reason is null
      and not exists (select from public.visitor_chats where conversation_id = c.id)
    limit p_limit for update of c skip locked
  loop
    delete from public.conversations where id = v_id;
    v_count := v_count + 1;
    exit when private.is_batch_over();
  end loop;
  return v_count;
end $$;
grant execute on function public.delete_idle_chats to service_role;
