-- What a call costs. The server knows the vendors' list prices and sends them with each call; an override beats them.
--
-- A price is { input, cachedInput, cacheWrite, output, reasoning } in US dollars for a million tokens, and { audioHour
-- } for an hour of sound. Cached input and cache writes cost as input, and reasoning as output, unless it says
-- otherwise.

create table public.price_overrides (
  tenant_id uuid not null references public.tenants on delete cascade,
  model text not null,
  price jsonb not null,
  updated_at timestamptz not null default now(),
  primary key (tenant_id, model)
);
alter table public.price_overrides enable row level security;
grant select on public.price_overrides to authenticated;
create policy "Admins read their own prices" on public.price_overrides for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'price_overrides');

create function private.payer_of(p_key_scope text) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return case when p_key_scope in ('platform', 'environment') then 'operator' else 'own' end;
end $$;

-- An agency prices its own keys, never the operator's. Two endpoints may share a name and nothing else, so the
-- operator's price for an endpoint holds only on the operator's key.
create function private.find_price(p_tenant_id uuid, p_payer text, p_model text, p_list_price jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return coalesce(
    (select price from public.price_overrides where tenant_id = p_tenant_id and model = p_model and p_payer = 'own'),
    (select price from public.price_overrides
      where tenant_id = (select id from public.tenants where is_root) and model = p_model
        and (p_payer = 'operator' or p_model not like 'custom-%')),
    nullif(p_list_price, 'null'));
end $$;

-- Null when the price does not cover what was used. It multiplies by 0.000001 because numeric division rounds.
create function private.cost_of(
  p_price jsonb, p_input bigint, p_cached bigint, p_cache_write bigint, p_output bigint, p_reasoning bigint,
  p_audio_seconds bigint
) returns numeric
language plpgsql immutable set search_path = '' as $$
begin
  return trim_scale(case
    when p_input + p_output + p_audio_seconds = 0 then 0
    when p_audio_seconds > 0 and p_price ->> 'audioHour' is not null
      then round(p_audio_seconds * (p_price ->> 'audioHour')::numeric / 3600, 12)
    when p_input + p_output > 0 then 0.000001 * (
      (p_input - p_cached - p_cache_write) * (p_price ->> 'input')::numeric
      + p_cached * coalesce(p_price ->> 'cachedInput', p_price ->> 'input')::numeric
      + p_cache_write * coalesce(p_price ->> 'cacheWrite', p_price ->> 'input')::numeric
      + (p_output - p_reasoning) * (p_price ->> 'output')::numeric
      + p_reasoning * coalesce(p_price ->> 'reasoning', p_price ->> 'output')::numeric) end);
end $$;

-- Applies to calls settled from now on. A null price takes the override away.
create function public.set_price(p_tenant_id uuid, p_actor_id uuid, p_model text, p_price jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  delete from public.price_overrides where tenant_id = p_tenant_id and model = p_model and p_price is null;
  if p_price is null and not found then
    perform private.refuse('not_found', 'You have set no price for this model.', 'model');
  elsif p_price is not null then
    insert into public.price_overrides (tenant_id, model, price) values (p_tenant_id, p_model, p_price)
    on conflict (tenant_id, model) do update set price = excluded.price, updated_at = now();
    if (select count(*) from public.price_overrides where tenant_id = p_tenant_id) > 500 then
      perform private.refuse('invalid_request', 'At most 500 models can have a price of your own. Remove one first.', 'model');
    end if;
  end if;
  perform private.audit(p_tenant_id, v_actor.email, case when p_price is null then 'price.removed' else 'price.set' end, p_model);
end $$;
grant execute on function public.set_price to service_role;

-- The models that a tenant has used since last month began, has chosen, or has priced, each with its overrides. The
-- operator also gets those that any tenant ran on the operator's keys, since nobody else can price them.
create function public.list_prices(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_is_root boolean := (select is_root from public.tenants where id = p_tenant_id);
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    with seen (model, unpriced_calls) as (
      select d.subject, d.unpriced_calls from public.tenants t
      join public.usage_days d on d.tenant_id = t.id and d.dimension = 'model'
        and d.day >= (private.this_month() - interval '1 month')::date
      where d.tokens + d.unpriced_calls > 0 and (t.id = p_tenant_id or (v_is_root and d.payer = 'operator'))
      union all
      select chosen.model, 0 from public.model_settings s, lateral (
        select value ->> 'model' from jsonb_array_elements(s.allowed_models)
        union select value from jsonb_each_text(s.task_models)
        union select unnest(s.fallback_models)) chosen(model)
      where s.tenant_id = p_tenant_id
      union all
      select provider || '/' || default_model, 0 from public.provider_keys
      where tenant_id = p_tenant_id and scope <> 'member' and default_model is not null
      union all
      select model, 0 from public.price_overrides where tenant_id = p_tenant_id)
    select coalesce(jsonb_agg(jsonb_build_object(
      'model', m.model, 'unpricedCalls', m.unpriced_calls,
      'own', (select price from public.price_overrides o where o.tenant_id = p_tenant_id and o.model = m.model),
      'inherited', private.find_price(p_tenant_id, case when exists (
        select from public.provider_keys where tenant_id = p_tenant_id and provider = split_part(m.model, '/', 1))
        then 'own' else 'operator' end, m.model, null)) order by m.model), '[]')
    from (select model, sum(unpriced_calls) as unpriced_calls from seen group by model) m);
end $$;
grant execute on function public.list_prices to service_role;
