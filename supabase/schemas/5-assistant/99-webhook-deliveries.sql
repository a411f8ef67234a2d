-- Raising events, and sending them to webhooks. What is left to send is read from the rows, so any process can take it up.

-- Call this in the transaction that makes the event true, and call sendDueWebhooks once that has ended. A client's
-- webhook may lead to that client's own systems, so it gets the fields of p_for_client in place of p_data's.
create function private.raise_event(
  p_tenant_id uuid, p_workspace_id uuid, p_type text, p_data jsonb, p_visitor_id uuid default null, p_for_client jsonb default '{}'
) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.webhook_deliveries (tenant_id, webhook_id, visitor_id, type, data, due_at)
  select p_tenant_id, id, p_visitor_id, p_type, case when workspace_id is null then p_data else p_data || p_for_client end, now()
  from public.webhooks
  where tenant_id = p_tenant_id and (workspace_id is null or workspace_id = p_workspace_id) and p_type = any (events)
  -- A webhook that is being deleted is passed over, where its foreign key would fail the caller.
  for key share;
end $$;

-- A lead that is deleted leaves no copy in the log.
create function private.forget_lead_deliveries() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.webhook_deliveries where tenant_id = old.tenant_id and visitor_id = old.visitor_id and type = 'lead.created';
  return null;
end $$;
create trigger forget_lead_deliveries after delete on public.leads for each row execute function private.forget_lead_deliveries();

create function private.find_delivery_status(d public.webhook_deliveries) returns text
language sql immutable set search_path = '' as $$
  select case when d.due_at is not null or d.attempts = 0 then 'pending' when d.problem is null then 'delivered' else 'failed' end;
$$;

create function private.describe_delivery(d public.webhook_deliveries) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', d.id,
    'event', jsonb_build_object('type', d.type, 'timestamp', d.created_at, 'isTest', d.is_test, 'data', d.data),
    'status', private.find_delivery_status(d),
    'attempts', d.attempts, 'attemptedAt', d.attempted_at, 'responseStatus', d.response_status, 'durationMs', d.duration_ms,
    'problem', d.problem, 'nextAttemptAt', case when not d.is_claimed then d.due_at end, 'createdAt', d.created_at);
$$;

-- All that the server needs for one attempt.
create function private.describe_outgoing(d public.webhook_deliveries) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_delivery(d) || jsonb_build_object('tenantId', d.tenant_id,
    'url', (select url from public.webhooks where id = d.webhook_id),
    'secrets', array(
      select private.describe_secret(sealed_id) from public.webhook_secrets
      where tenant_id = d.tenant_id and webhook_id = d.webhook_id and (expires_at is null or expires_at > now())
      order by expires_at nulls first));
$$;

-- Claims what is due, as far as there is room beside the requests that are under way. The webhook with the fewest of those
-- goes first, so that a slow one holds up no other.
create function public.claim_webhook_deliveries(p_tenant_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_per_webhook constant integer := 4;
  c_per_tenant constant integer := 40;
  v_claimed jsonb;
begin
  perform pg_advisory_xact_lock(hashtextextended('webhooks:' || p_tenant_id, 0));
  with under_way as (
    select webhook_id from public.webhook_deliveries where tenant_id = p_tenant_id and is_claimed and due_at > now()),
  queued as (
    select d.id, d.due_at,
      (select count(*) from under_way where webhook_id = w.id) + row_number() over (partition by w.id order by d.due_at) as place
    from public.webhooks w, lateral (
      select id, due_at from public.webhook_deliveries
      where tenant_id = p_tenant_id and webhook_id = w.id and due_at <= now()
      order by due_at limit c_per_webhook for no key update skip locked) d
    where w.tenant_id = p_tenant_id and not w.is_paused and private.is_served(p_tenant_id)),
  claimed as (
    update public.webhook_deliveries d set is_claimed = true, due_at = now() + interval '1 minute'
    where id in (select id from queued where place <= c_per_webhook
      order by place, due_at limit greatest(c_per_tenant - (select count(*) from under_way), 0))
    returning private.describe_outgoing(d) as outgoing)
  select coalesce(jsonb_agg(outgoing), '[]') into v_claimed from claimed;
  return v_claimed;
end $$;
grant execute on function public.claim_webhook_deliveries to service_role;

-- Keeps a webhook's newest entries, and all that are still to be sent.
create function private.trim_delivery_log(p_tenant_id uuid, p_webhook_id uuid) returns void
language sql set search_path = '' as $$
  delete from public.webhook_deliveries where id in (
    select id from public.webhook_deliveries
    where tenant_id = p_tenant_id and webhook_id = p_webhook_id and due_at is null and created_at < (
      select created_at from public.webhook_deliveries where tenant_id = p_tenant_id and webhook_id = p_webhook_id
      order by created_at desc offset 999 limit 1)
    limit 100 for update skip locked);
$$;

-- p_outcome is { responseStatus, durationMs, problem }. Gives the delivery, with retryInSeconds if this attempt set a retry.
-- Gives null if the delivery has been deleted meanwhile.
create function public.record_webhook_attempt(p_tenant_id uuid, p_id uuid, p_outcome jsonb, p_is_scheduled boolean) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  c_waits constant interval[] := '{5 seconds, 1 minute, 5 minutes, 30 minutes, 2 hours, 5 hours, 8 hours, 8 hours}';
  v_problem text := p_outcome ->> 'problem';
  v_wait interval;
  d public.webhook_deliveries;
begin
  select * into d from public.webhook_deliveries where tenant_id = p_tenant_id and id = p_id for no key update;
  if not found then
    return null;
  elsif p_is_scheduled and not d.is_claimed and v_problem is not null then
    -- It has arrived by another attempt, or this one has been recorded already.
    return private.describe_delivery(d);
  elsif v_problem is null then
    d.due_at := null;
    d.is_claimed := false;
  elsif p_is_scheduled then
    d.failures := d.failures + 1;
    v_wait := c_waits[d.failures];
    d.due_at := now() + v_wait;
    d.is_claimed := false;
  end if;
  update public.webhook_deliveries set due_at = d.due_at, is_claimed = d.is_claimed, failures = d.failures,
    attempts = attempts + 1, attempted_at = now(), problem = v_problem,
    response_status = (p_outcome ->> 'responseStatus')::integer, duration_ms = (p_outcome ->> 'durationMs')::integer
  where id = p_id returning * into d;
  perform private.trim_delivery_log(p_tenant_id, d.webhook_id);
  return private.describe_delivery(d) || jsonb_build_object('retryInSeconds', extract(epoch from v_wait));
end $$;
grant execute on function public.record_webhook_attempt to service_role;

-- Forgets some old deliveries and replaced secrets, and gives the tenants that have something to send.
create function public.sweep_webhooks() returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.webhook_deliveries where id in (
    select id from public.webhook_deliveries where created_at < now() - interval '30 days' limit 2000 for update skip locked);
  delete from public.webhook_secrets where sealed_id in (
    select sealed_id from public.webhook_secrets where expires_at < now() limit 100 for update skip locked);
  return to_jsonb(array(
    select tenant_id from public.webhooks w
    where not is_paused and exists (
      select from public.webhook_deliveries where tenant_id = w.tenant_id and webhook_id = w.id and due_at <= now())
    group by tenant_id having private.is_served(tenant_id) order by random() limit 200));
end $$;
grant execute on function public.sweep_webhooks to service_role;
