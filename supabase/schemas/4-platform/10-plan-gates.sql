-- What a plan permits: feature gates and seats. Neither binds the operator's own site.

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
    perform private.refuse('feature_not_in_plan', v_gate,
      p_phrase => case p_role when 'member' then 'errors.notOffered' else 'errors.notInPlan' end,
      p_values => jsonb_build_object('feature', p_feature));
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
create function private.require_seats_for_invitations(p_tenant_id uuid, p_role text) returns void
language plpgsql set search_path = '' as $$
declare
  v_seats integer := private.lock_seats(p_tenant_id);
begin
  if v_seats < (select count(*) from public.members where tenant_id = p_tenant_id)
    + (select count(*) from public.invitations where tenant_id = p_tenant_id and expires_at > now()) then
    perform private.refuse('seats_full', case p_role when 'member' then 'This site has no free seat. Ask support to make room.'
      else format('Your plan has %s, and people and open invitations leave none free. Free one, or see Settings → Billing.',
        case v_seats when 1 then '1 seat' else v_seats || ' seats' end) end);
  end if;
end $$;
