-- What a plan permits, the operator's editing of plans, subscriptions and overage.

-- Feature gates and seats. Neither binds the operator's own site.

-- Why the tenant lacks a feature; null if it has it. An ordinary member is the agency's client, and hears of no plans.
create function public.find_feature_gate(p_tenant_id uuid, p_feature text, p_role text default 'admin') returns text
language sql stable security definer set search_path = '' as $$
  select case when p_role = 'member' then format('This site does not offer %s. Ask an admin.', label)
    else format('Your plan does not include %s.', label) || coalesce((
      select ' Available on: ' || string_agg(name, ', ' order by monthly_price_usd, position) || '.'
      from public.plans where is_listed and p_feature = any (features)), '') end
  from public.tenants t join public.plans p on p.id = t.plan_id,
    lateral (select case p_feature when 'custom_domains' then 'custom domains' when 'api' then 'the API'
      when 'summaries' then 'summaries and claims' else p_feature end as label) feature
  where t.id = p_tenant_id and not t.is_root and p_feature <> all (p.features);
$$;
grant execute on function public.find_feature_gate to service_role;

create function private.require_feature(p_tenant_id uuid, p_feature text, p_role text default 'admin') returns void
language plpgsql stable set search_path = '' as $$
declare
  v_gate text := public.find_feature_gate(p_tenant_id, p_feature, p_role);
begin
  if v_gate is not null then
    perform private.refuse('feature_not_in_plan', v_gate);
  end if;
end $$;

-- Locks the tenant, so that two people cannot both take its last seat.
create function private.lock_seats(p_tenant_id uuid) returns integer
language sql set search_path = '' as $$
  select from public.tenants where id = p_tenant_id for no key update;
  select p.seats from public.tenants t join public.plans p on p.id = t.plan_id where t.id = p_tenant_id and not t.is_root;
$$;

create function private.take_seat() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_seats integer := private.lock_seats(new.tenant_id);
begin
  if v_seats <= (select count(*) from public.members where tenant_id = new.tenant_id) then
    perform private.refuse('seats_full', 'This site has no free seat. Ask an admin to make room, then try again.');
  end if;
  return new;
end $$;
create trigger take_seat before insert on public.members for each row execute function private.take_seat();

-- Called with the new invitation in place, so that the admin hears of the limit and not the person invited.
create function private.require_seats_for_invitations(p_tenant_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_seats integer := private.lock_seats(p_tenant_id);
begin
  if v_seats < (select count(*) from public.members where tenant_id = p_tenant_id)
    + (select count(*) from public.invitations where tenant_id = p_tenant_id and expires_at > now()) then
    perform private.refuse('seats_full', format(
      'Your plan has %s, and people and open invitations leave none free. Free one, or see Settings → Billing.',
      case v_seats when 1 then '1 seat' else v_seats || ' seats' end));
  end if;
end $$;

-- A copy of what Stripe last said of a tenant.
create table public.billing_accounts (
  tenant_id uuid primary key references public.tenants on delete cascade,
  customer_id text unique,
  -- Of a subscription that has not ended.
  status text,
  period_ends_at timestamptz,
  cancels_at timestamptz,
  -- What the subscription pays for. Both are null unless it is in good standing.
  plan_id text references public.plans,
  metered_price_id text,
  synced_at timestamptz,
  -- Talks with Stripe span several database calls, so they take turns by a lease and not by a lock.
  lease uuid,
  lease_ends_at timestamptz
);

-- Tokens on the operator's keys beyond the allowance, by the plan in force when each call was recorded.
create table public.overage_months (
  tenant_id uuid not null references public.tenants on delete cascade,
  month date not null,
  -- Empty for overage that is billed by hand.
  price_id text not null,
  tokens bigint not null,
  amount_usd numeric not null,
  -- How many of the tokens are in a report.
  reported_tokens bigint not null default 0,
  accrued_at timestamptz not null default now(),
  primary key (tenant_id, month, price_id)
);

-- A meter event. It is stored before it is sent, so that every attempt has the same identifier and value.
create table public.overage_reports (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  month date not null,
  price_id text not null,
  tokens bigint not null check (tokens > 0),
  stamped_at timestamptz not null,
  sent_at timestamptz
);
create index on public.overage_reports (tenant_id, stamped_at);
create index on public.overage_reports (tenant_id) where sent_at is null;

-- Customers of erased tenants, until Stripe has confirmed that nothing more is charged.
create table private.closing_customers (customer_id text primary key);

alter table public.billing_accounts enable row level security;
alter table public.overage_months enable row level security;
alter table public.overage_reports enable row level security;
alter table private.closing_customers enable row level security;
grant select on public.billing_accounts to service_role;
insert into private.exports (audience, table_name, hidden_columns) values ('tenant', 'overage_months', '{price_id}');
insert into private.export_omissions values
  ('billing_accounts', 'A copy of what Stripe holds, and shows in its portal.'),
  ('overage_reports', 'The batches in which overage_months went to Stripe.');

-- Plans.

create function private.describe_plan(p public.plans) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', p.id, 'name', p.name, 'monthlyPriceUsd', p.monthly_price_usd,
    'allowance', p.platform_token_allowance, 'cap', p.total_token_cap, 'seats', p.seats, 'features', p.features,
    'overage', case when not p.allows_overage then 'off' when p.stripe_overage_price_id is null then 'manual' else 'stripe' end,
    'overagePriceUsd', p.overage_price_usd, 'isListed', p.is_listed,
    'stripePriceId', p.stripe_price_id, 'stripeOveragePriceId', p.stripe_overage_price_id);
$$;

create function public.list_plans(p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_operator(p_actor_id);
  return jsonb_build_object(
    'plans', (
      select jsonb_agg(private.describe_plan(p) || jsonb_build_object(
        'agencyCount', (select count(*) from public.tenants where plan_id = p.id and not is_root),
        'isOperators', exists (select from public.tenants where plan_id = p.id and is_root)) order by position, id)
      from public.plans p),
    'manualOverage', (
      select coalesce(jsonb_agg(jsonb_build_object('slug', t.slug, 'name', t.name, 'month', to_char(o.month, 'YYYY-MM'),
        'tokens', o.tokens, 'amountUsd', o.amount_usd) order by o.month desc, t.slug), '[]')
      from public.overage_months o join public.tenants t on t.id = o.tenant_id
      where o.price_id = '' and not t.is_root and o.month >= private.this_month() - interval '2 months'));
end $$;
grant execute on function public.list_plans to service_role;

-- p_plan has the shape that describe_plan gives.
create function public.save_plan(p_actor_id uuid, p_id text, p_is_new boolean, p_plan jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
begin
  perform pg_advisory_xact_lock(hashtextextended('plans', 0));
  if exists (select from public.plans where lower(name) = lower(p_plan ->> 'name') and (p_is_new or id <> p_id)) then
    perform private.refuse('conflict', 'Another plan has this name.', 'name');
  elsif exists (select from public.plans where stripe_price_id = p_plan ->> 'stripePriceId' and id <> p_id) then
    perform private.refuse('conflict', 'Another plan has this Stripe price.', 'stripePriceId');
  elsif p_id = 'free' and p_plan ->> 'stripePriceId' is not null then
    perform private.refuse('invalid_request', 'Agencies fall back to this plan, so it cannot be sold.', 'stripePriceId');
  elsif p_is_new and (select count(*) from public.plans) >= 100 then
    perform private.refuse('conflict', 'There can be up to 100 plans. Delete one first.');
  elsif p_is_new then
    insert into public.plans (id, name, position) select p_id, '', max(position) + 1 from public.plans;
  end if;
  update public.plans set
    name = p_plan ->> 'name', monthly_price_usd = (p_plan ->> 'monthlyPriceUsd')::numeric,
    platform_token_allowance = (p_plan ->> 'allowance')::bigint, total_token_cap = (p_plan ->> 'cap')::bigint,
    seats = (p_plan ->> 'seats')::integer, features = array(select jsonb_array_elements_text(p_plan -> 'features')),
    allows_overage = p_plan ->> 'overage' <> 'off', overage_price_usd = (p_plan ->> 'overagePriceUsd')::numeric,
    is_listed = (p_plan ->> 'isListed')::boolean, stripe_price_id = p_plan ->> 'stripePriceId',
    stripe_overage_price_id = p_plan ->> 'stripeOveragePriceId'
  where id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such plan.');
  end if;
  perform private.audit(v_actor.tenant_id, v_actor.email, 'plan.saved', p_plan ->> 'name');
end $$;
grant execute on function public.save_plan to service_role;

create function public.delete_plan(p_actor_id uuid, p_id text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
  v_name text;
begin
  if p_id = 'free' then
    perform private.refuse('conflict', 'New agencies start on this plan, so it cannot be deleted.');
  end if;
  delete from public.plans where id = p_id returning name into v_name;
  if not found then
    perform private.refuse('not_found', 'There is no such plan.');
  end if;
  perform private.audit(v_actor.tenant_id, v_actor.email, 'plan.deleted', v_name);
exception when foreign_key_violation then
  perform private.refuse('conflict', 'This plan is in use. Move every site to another plan first.');
end $$;
grant execute on function public.delete_plan to service_role;

-- An agency's view of its plan. Only an owner learns who the operator is.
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
        'seats', (select count(*) from public.members where tenant_id = t.id)),
      'overage', (select jsonb_build_object('tokens', coalesce(sum(tokens), 0), 'amountUsd', coalesce(sum(amount_usd), 0))
        from public.overage_months where tenant_id = t.id and month = private.this_month()),
      'hasCustomer', a.customer_id is not null,
      'subscription', case when a.status is not null then
        jsonb_build_object('status', a.status, 'periodEndsAt', a.period_ends_at, 'cancelsAt', a.cancels_at) end,
      'contact', case when v_actor.role = 'owner' then (
        select coalesce(nullif(r.support_email, ''),
          (select email from public.members where tenant_id = r.id and role = 'owner' order by created_at limit 1))
        from public.tenants r where r.is_root) end)
    from public.tenants t join public.plans p on p.id = t.plan_id
    left join public.billing_accounts a on a.tenant_id = t.id
    where t.id = p_tenant_id);
end $$;
grant execute on function public.get_billing to service_role;

-- Subscriptions.

-- Gives { customerId }, or null while someone else holds the lease.
create function public.lease_billing(p_tenant_id uuid, p_lease uuid) returns jsonb
language sql security definer set search_path = '' as $$
  insert into public.billing_accounts as a (tenant_id, lease, lease_ends_at)
  values (p_tenant_id, p_lease, now() + interval '2 minutes')
  on conflict (tenant_id) do update set lease = excluded.lease, lease_ends_at = excluded.lease_ends_at
  where a.lease is null or a.lease_ends_at < now()
  returning jsonb_build_object('customerId', customer_id);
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
    metered_price_id = case when v_plan_id is not null then p_state ->> 'meteredPriceId' end
  where tenant_id = p_tenant_id;
  if v_plan_id is distinct from v_account.plan_id then
    update public.tenants set plan_id = coalesce(v_plan_id, 'free') where id = p_tenant_id;
    perform private.audit(p_tenant_id, 'billing', 'plan.changed', coalesce(v_plan_id, 'free'));
  end if;
end $$;
grant execute on function public.record_subscription to service_role;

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

-- Overage.

-- Counted as it happens, so that a later change of plan or allowance neither bills the past nor forgives it.
create function private.accrue_overage() returns trigger
language plpgsql set search_path = '' as $$
begin
  insert into public.overage_months as o (tenant_id, month, price_id, tokens, amount_usd)
  select t.id, new.month, case when p.stripe_overage_price_id is null then '' else a.metered_price_id end,
    beyond.tokens, beyond.tokens * p.overage_price_usd * 0.000001
  from public.tenants t join public.plans p on p.id = t.plan_id
  left join public.billing_accounts a on a.tenant_id = t.id
  cross join lateral (select new.tokens - greatest(old.tokens, p.platform_token_allowance) as tokens) beyond
  where t.id = new.tenant_id and p.platform_token_allowance is not null and beyond.tokens > 0
    and private.has_overage(t.id, p)
  on conflict (tenant_id, month, price_id) do update set
    tokens = o.tokens + excluded.tokens, amount_usd = o.amount_usd + excluded.amount_usd, accrued_at = now();
  return null;
end $$;
create trigger accrue_overage after insert or update on public.usage_months
  for each row when (new.scope = 'tenant' and new.payer = 'operator') execute function private.accrue_overage();

-- Tenants with overage to send, or whose subscription has not been read for a day.
create function public.list_due_billing() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(tenant_id), '[]') from public.billing_accounts a
  where customer_id is not null and (coalesce(synced_at, '-infinity') < now() - interval '1 day'
    or exists (select from public.overage_months where tenant_id = a.tenant_id and price_id <> '' and tokens > reported_tokens)
    or exists (select from public.overage_reports where tenant_id = a.tenant_id and sent_at is null));
$$;
grant execute on function public.list_due_billing to service_role;

-- Puts what has accrued, in any month, into reports, and gives every report that is not known to have arrived.
create function public.open_overage_reports(p_tenant_id uuid, p_lease uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_account public.billing_accounts := private.require_lease(p_tenant_id, p_lease);
begin
  with due as materialized (
    select * from public.overage_months where tenant_id = p_tenant_id and price_id <> '' and tokens > reported_tokens),
  marked as (
    update public.overage_months o set reported_tokens = due.tokens from due
    where (o.tenant_id, o.month, o.price_id) = (due.tenant_id, due.month, due.price_id))
  -- Dated now, because an earlier period may be invoiced already; but one that has ended has no later period.
  insert into public.overage_reports (tenant_id, month, price_id, tokens, stamped_at)
  select tenant_id, month, price_id, tokens - reported_tokens, case when v_account.status is null then accrued_at else now() end
  from due;
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'priceId', price_id, 'tokens', tokens,
      'timestamp', floor(extract(epoch from stamped_at))) order by stamped_at, month), '[]')
    from public.overage_reports where tenant_id = p_tenant_id and sent_at is null);
end $$;
grant execute on function public.open_overage_reports to service_role;

-- Settles a report so old that Stripe may have forgotten its identifier, by what Stripe counted in its minute. Gives
-- its new date if it never arrived, and null if it did.
create function public.review_overage_report(p_tenant_id uuid, p_lease uuid, p_id uuid, p_counted bigint) returns bigint
language sql security definer set search_path = '' as $$
  select private.require_lease(p_tenant_id, p_lease);
  update public.overage_reports r set stamped_at = now()
  where tenant_id = p_tenant_id and id = p_id and p_counted < (
    select sum(tokens) from public.overage_reports
    where tenant_id = p_tenant_id and price_id = r.price_id and (id = r.id or sent_at is not null)
      and date_trunc('minute', stamped_at) = date_trunc('minute', r.stamped_at))
  returning floor(extract(epoch from stamped_at))::bigint;
$$;
grant execute on function public.review_overage_report to service_role;

create function public.close_overage_report(p_tenant_id uuid, p_id uuid) returns void
language sql security definer set search_path = '' as $$
  update public.overage_reports set sent_at = now() where tenant_id = p_tenant_id and id = p_id and sent_at is null;
$$;
grant execute on function public.close_overage_report to service_role;
