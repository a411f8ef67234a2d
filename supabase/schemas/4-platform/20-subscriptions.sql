-- An agency's customer and subscription at Stripe.

-- A copy of what Stripe last said of a tenant.
create table public.billing_accounts (
  tenant_id uuid primary key references public.tenants on delete cascade,
  customer_id text unique,
  -- Whether the customer is in live mode, and not in a sandbox. Null until their subscription has been read.
  is_live boolean,
  -- Of a subscription that has not ended.
  status text,
  period_ends_at timestamptz,
  cancels_at timestamptz,
  -- What the subscription pays for. Both are null unless it is in good standing.
  plan_id text references public.plans,
  metered_price_id text,
  -- A change of plan that waits for its invoice to be paid, as { planId, url, expiresAt }.
  pending_change jsonb,
  synced_at timestamptz,
  -- Talks with Stripe span several database calls, so they are kept apart by a lease and not by a lock.
  lease uuid,
  lease_ends_at timestamptz
);
create index on public.billing_accounts (plan_id);
alter table public.billing_accounts enable row level security;
grant select on public.billing_accounts to service_role;
insert into private.export_omissions
values ('billing_accounts', 'A copy of what Stripe holds, and shows in its portal.');

-- Customers of erased tenants, until Stripe has confirmed that nothing more is charged.
create table private.closing_customers (customer_id text primary key);
alter table private.closing_customers enable row level security;

-- An agency's view of its plan. Only an owner learns who the operator is, and where to pay.
create function public.get_billing(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  return (
    select jsonb_build_object(
      'plan', private.describe_plan(p),
      'plans', (select jsonb_agg(private.describe_plan(o) order by monthly_price_usd, position)
        from public.plans o where is_listed or id = p.id),
      'hasOverage', private.has_overage(t.id, p),
      'resetsOn', (private.this_month() + interval '1 month')::date,
      'used', jsonb_build_object(
        'allowance', (private.measure_spend(t.id, 'tenant', t.id, 'tokens', 'operator')).spent,
        'cap', (private.measure_spend(t.id, 'tenant', t.id, 'tokens')).spent,
        'knowledgeBytes', private.describe_quota(t.id) -> 'used',
        'seats', (select count(*) from public.members where tenant_id = t.id)),
      'overage', (select jsonb_build_object('tokens', coalesce(sum(tokens), 0), 'amountUsd', coalesce(sum(amount_usd), 0))
        from public.overage_months where tenant_id = t.id and month = private.this_month()),
      'hasCustomer', a.customer_id is not null,
      'subscription', case when a.status is not null then
        jsonb_build_object('status', a.status, 'periodEndsAt', a.period_ends_at, 'cancelsAt', a.cancels_at) end,
      'pendingChange', case when (a.pending_change ->> 'expiresAt')::timestamptz > now() then
        a.pending_change || jsonb_build_object('url', case when v_actor.role = 'owner' then a.pending_change -> 'url' end) end,
      'contact', case when v_actor.role = 'owner' then (
        select coalesce(nullif(r.support_email, ''),
          (select email from public.members where tenant_id = r.id and role = 'owner' order by created_at limit 1))
        from public.tenants r where r.is_root) end)
    from public.tenants t join public.plans p on p.id = t.plan_id
    left join public.billing_accounts a on a.tenant_id = t.id
    where t.id = p_tenant_id);
end $$;
grant execute on function public.get_billing to service_role;

-- Gives { customerId, isLive }, or null while someone else holds the lease.
create function public.lease_billing(p_tenant_id uuid, p_lease uuid) returns jsonb
language sql security definer set search_path = '' as $$
  insert into public.billing_accounts as a (tenant_id, lease, lease_ends_at)
  values (p_tenant_id, p_lease, now() + interval '2 minutes')
  on conflict (tenant_id) do update set lease = excluded.lease, lease_ends_at = excluded.lease_ends_at
  where a.lease is null or a.lease_ends_at < now()
  returning jsonb_build_object('customerId', customer_id, 'isLive', is_live);
$$;
grant execute on function public.lease_billing to service_role;

create function public.release_billing(p_tenant_id uuid, p_lease uuid) returns void
language sql security definer set search_path = '' as $$
  update public.billing_accounts set lease = null, lease_ends_at = null where tenant_id = p_tenant_id and lease = p_lease;
$$;
grant execute on function public.release_billing to service_role;

-- Renews the lease. Whoever was so slow as to lose it holds stale news, and may write nothing.
create function private.require_lease(p_tenant_id uuid, p_lease uuid) returns public.billing_accounts
language plpgsql set search_path = '' as $$
declare
  v_account public.billing_accounts;
begin
  update public.billing_accounts set lease_ends_at = now() + interval '2 minutes'
  where tenant_id = p_tenant_id and lease = p_lease returning * into v_account;
  if not found then
    perform private.refuse('unavailable', 'Billing is busy. Try again in a moment.');
  end if;
  return v_account;
end $$;

create function public.record_customer(p_tenant_id uuid, p_lease uuid, p_customer_id text) returns void
language sql security definer set search_path = '' as $$
  select private.require_lease(p_tenant_id, p_lease);
  update public.billing_accounts set customer_id = p_customer_id where tenant_id = p_tenant_id;
$$;
grant execute on function public.record_customer to service_role;

-- The tenant's plan moves only when what is paid for changes, so a repeat leaves alone a plan that the operator gave.
create function public.record_subscription(p_tenant_id uuid, p_lease uuid, p_state jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_account public.billing_accounts := private.require_lease(p_tenant_id, p_lease);
  v_plan_id text;
begin
  if p_state ->> 'status' in ('active', 'trialing', 'past_due') then
    -- A subscriber keeps their plan when the operator gives it a new price.
    v_plan_id := coalesce(
      (select id from public.plans where p_state -> 'priceIds' ? stripe_price_id order by monthly_price_usd desc limit 1),
      v_account.plan_id, (select id from public.plans where id = p_state ->> 'planId'));
  end if;
  update public.billing_accounts set
    status = p_state ->> 'status', period_ends_at = to_timestamp((p_state ->> 'periodEndsAt')::bigint),
    cancels_at = to_timestamp((p_state ->> 'cancelsAt')::bigint), plan_id = v_plan_id, synced_at = now(),
    is_live = (p_state ->> 'isLive')::boolean, pending_change = p_state -> 'pendingChange',
    metered_price_id = case when v_plan_id is not null then p_state ->> 'meteredPriceId' end
  where tenant_id = p_tenant_id;
  if v_plan_id is distinct from v_account.plan_id then
    update public.tenants set plan_id = coalesce(v_plan_id, 'free') where id = p_tenant_id;
    perform private.audit(p_tenant_id, 'billing', 'plan.changed', coalesce(v_plan_id, 'free'));
  end if;
end $$;
grant execute on function public.record_subscription to service_role;

-- For a customer who is gone for good. The next Checkout makes a new one, who must not be sent this one's overage.
create function public.forget_customer(p_tenant_id uuid, p_lease uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform public.record_subscription(p_tenant_id, p_lease, '{}');
  perform public.bill_overage_by_hand(p_tenant_id, p_lease);
  update public.billing_accounts set customer_id = null where tenant_id = p_tenant_id;
end $$;
grant execute on function public.forget_customer to service_role;

create function private.close_customer() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.closing_customers values (old.customer_id) on conflict do nothing;
  return null;
end $$;
create trigger close_customer after delete on public.billing_accounts
  for each row when (old.customer_id is not null) execute function private.close_customer();

create function public.list_closing_customers() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(customer_id), '[]') from private.closing_customers;
$$;
grant execute on function public.list_closing_customers to service_role;

create function public.forget_closed_customer(p_customer_id text) returns void
language sql security definer set search_path = '' as $$
  delete from private.closing_customers where customer_id = p_customer_id;
$$;
grant execute on function public.forget_closed_customer to service_role;
