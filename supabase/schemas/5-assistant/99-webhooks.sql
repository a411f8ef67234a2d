-- Adding and changing webhooks, which only admins do. An address may hold a secret, so none is written to the audit log.

create function private.find_webhook(p_tenant_id uuid, p_id uuid) returns public.webhooks
language plpgsql stable set search_path = '' as $$
declare
  v_webhook public.webhooks;
begin
  select * into v_webhook from public.webhooks where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such webhook.');
  end if;
  return v_webhook;
end $$;

create function private.audit_webhook(w public.webhooks, p_actor public.members, p_action text, p_detail text default '') returns void
language sql set search_path = '' as $$
  select private.audit(w.tenant_id, p_actor.email, p_action, w.name || private.name_scope(w.workspace_id) || p_detail);
$$;

create function private.describe_webhook(w public.webhooks) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', w.id, 'name', w.name, 'url', w.url, 'events', w.events, 'isPaused', w.is_paused,
    'workspaceId', w.workspace_id, 'workspaceName', (select name from public.workspaces where id = w.workspace_id),
    'oldSecretExpiresAt', (
      select max(expires_at) from public.webhook_secrets where tenant_id = w.tenant_id and webhook_id = w.id and expires_at > now()),
    'lastAttempt', (
      select jsonb_build_object('at', attempted_at, 'problem', problem)
      from (select attempted_at, problem from public.webhook_deliveries
        where tenant_id = w.tenant_id and webhook_id = w.id order by created_at desc limit 100) newest
      where attempted_at is not null order by attempted_at desc limit 1),
    'createdAt', w.created_at);
$$;

-- p_fields is { name, url, events, isPaused }.
create function public.create_webhook(p_tenant_id uuid, p_actor_id uuid, p_fields jsonb, p_sealed jsonb, p_workspace_id uuid default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_max_webhooks constant integer := 20;
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_webhook public.webhooks;
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  if c_max_webhooks <= (select count(*) from public.webhooks
    where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id) then
    perform private.refuse('conflict', format('There are %s webhooks here already. Delete one first.', c_max_webhooks));
  end if;
  insert into public.webhooks (tenant_id, workspace_id, name, url, events, is_paused)
  select p_tenant_id, p_workspace_id, f.name, f.url, f.events, coalesce(f."isPaused", false)
  from jsonb_to_record(p_fields) f(name text, url text, events text[], "isPaused" boolean) returning * into v_webhook;
  insert into public.webhook_secrets (sealed_id, tenant_id, webhook_id)
  values (private.store_secret(p_tenant_id, p_sealed), p_tenant_id, v_webhook.id);
  perform private.audit_webhook(v_webhook, v_actor, 'webhook.added');
  return private.describe_webhook(v_webhook);
end $$;
grant execute on function public.create_webhook to service_role;

-- By name. p_after is [ name, id ].
create function public.list_webhooks(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_webhook(w) order by lower(name), id), '[]') from (
      select * from public.webhooks
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_search is null or private.fold(name || private.name_scope(workspace_id)) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) w);
end $$;
grant execute on function public.list_webhooks to service_role;

create function public.get_webhook(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_webhook(private.find_webhook(p_tenant_id, p_id));
end $$;
grant execute on function public.get_webhook to service_role;

-- Sets the fields that are given. What is waiting for a retry falls due at once if the address is new.
create function public.update_webhook(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_fields jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_before public.webhooks := private.find_webhook(p_tenant_id, p_id);
  v_webhook public.webhooks;
  v_changes text[];
begin
  if p_fields ? 'workspaceId' and (p_fields ->> 'workspaceId')::uuid is distinct from v_before.workspace_id then
    perform private.refuse('invalid_request', 'A webhook cannot move to another client. Add one there instead.', 'workspaceId');
  end if;
  update public.webhooks w set name = coalesce(f.name, w.name), url = coalesce(f.url, w.url),
    events = coalesce(f.events, w.events), is_paused = coalesce(f."isPaused", w.is_paused)
  from jsonb_to_record(p_fields) f(name text, url text, events text[], "isPaused" boolean)
  where w.id = p_id returning w.* into v_webhook;
  if v_webhook.url <> v_before.url then
    update public.webhook_deliveries set due_at = now() where id in (
      select id from public.webhook_deliveries
      where tenant_id = p_tenant_id and webhook_id = p_id and due_at > now() and not is_claimed
      limit 5000 for no key update skip locked);
  end if;
  v_changes := array_remove(array[
    case when v_webhook.name <> v_before.name then 'renamed from ' || v_before.name end,
    case when v_webhook.url <> v_before.url then 'address' end,
    case when v_webhook.events <> v_before.events then 'events' end,
    case when v_webhook.is_paused = v_before.is_paused then null when v_webhook.is_paused then 'paused' else 'resumed' end], null);
  if v_changes <> '{}' then
    perform private.audit_webhook(v_webhook, v_actor, 'webhook.changed', ': ' || array_to_string(v_changes, '; '));
  end if;
  return private.describe_webhook(v_webhook);
end $$;
grant execute on function public.update_webhook to service_role;

-- The secret until now signs for one more day, beside the new one. Any before that stops at once.
create function public.rotate_webhook_secret(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_sealed jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_webhook public.webhooks := private.find_webhook(p_tenant_id, p_id);
begin
  delete from public.webhook_secrets where tenant_id = p_tenant_id and webhook_id = p_id and expires_at is not null;
  update public.webhook_secrets set expires_at = now() + interval '1 day' where tenant_id = p_tenant_id and webhook_id = p_id;
  insert into public.webhook_secrets (sealed_id, tenant_id, webhook_id) values (private.store_secret(p_tenant_id, p_sealed), p_tenant_id, p_id);
  perform private.audit_webhook(v_webhook, v_actor, 'webhook.secret_rotated');
  return private.describe_webhook(v_webhook);
end $$;
grant execute on function public.rotate_webhook_secret to service_role;

create function public.delete_webhook(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_webhook(private.find_webhook(p_tenant_id, p_id), v_actor, 'webhook.deleted');
  delete from public.webhooks where id = p_id;
end $$;
grant execute on function public.delete_webhook to service_role;

-- Newest first. p_after is [ createdAt, id ].
create function public.list_webhook_deliveries(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_status text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform public.get_webhook(p_tenant_id, p_actor_id, p_id);
  return (
    select coalesce(jsonb_agg(private.describe_delivery(listed) order by created_at desc, id desc), '[]') from (
      select * from public.webhook_deliveries d
      where tenant_id = p_tenant_id and webhook_id = p_id and (p_status is null or private.find_delivery_status(d) = p_status)
        and (p_search is null or private.fold(concat_ws(' ', id, type, data)) like all (v_patterns))
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
      order by created_at desc, id desc limit p_limit) listed);
end $$;
grant execute on function public.list_webhook_deliveries to service_role;

-- Logs a test, and gives what is needed to send it.
create function public.begin_webhook_test(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_type text, p_data jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_delivery public.webhook_deliveries;
begin
  perform private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  perform private.find_webhook(p_tenant_id, p_id);
  insert into public.webhook_deliveries (tenant_id, webhook_id, type, data, is_test)
  values (p_tenant_id, p_id, p_type, p_data, true) returning * into v_delivery;
  return private.describe_outgoing(v_delivery);
end $$;
grant execute on function public.begin_webhook_test to service_role;

-- Gives what is needed to send a delivery once more.
create function public.begin_webhook_resend(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_delivery_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_webhook public.webhooks := private.find_webhook(p_tenant_id, p_id);
  v_delivery public.webhook_deliveries;
begin
  select * into v_delivery from public.webhook_deliveries where tenant_id = p_tenant_id and webhook_id = p_id and id = p_delivery_id;
  if not found then
    perform private.refuse('not_found', 'There is no such delivery.');
  end if;
  perform private.audit_webhook(v_webhook, v_actor, 'webhook.resent');
  return private.describe_outgoing(v_delivery);
end $$;
grant execute on function public.begin_webhook_resend to service_role;
