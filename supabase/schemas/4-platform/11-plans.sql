-- The operator's editing of plans.

create function private.describe_plan(p public.plans) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', p.id, 'name', p.name, 'monthlyPriceUsd', p.monthly_price_usd,
    'allowance', p.platform_token_allowance, 'cap', p.total_token_cap, 'seats', p.seats, 'features', p.features,
    'knowledgeMegabytes', p.knowledge_megabytes,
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

-- p_plan has the shape that describe_plan gives. Without `knowledgeMegabytes`, the quota stays as it is.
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
    stripe_overage_price_id = p_plan ->> 'stripeOveragePriceId',
    knowledge_megabytes = case when p_plan ? 'knowledgeMegabytes' then (p_plan ->> 'knowledgeMegabytes')::integer
      else knowledge_megabytes end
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
