-- Holding a call to every limit: the agency's monthly budgets, its plan's cap and allowance, and a widget's daily budget.
-- A call reserves the most that it can spend. A limit can still be passed by:
--   a provider that ignores the cap on output, or counts more input than the bound;
--   a cap below 16 tokens on OpenAI's Responses API, which takes no less;
--   a recording whose file understates its length;
--   calls that were running when the limit was set or lowered;
--   checks of keys, which are counted but never refused, so that a key can be repaired;
--   a lost call, from when its reservation lapses until it is entered. One lost before its first report never is;
--   unseen reasoning in a reply that was stopped, timed out or lost, which never reaches the ledger.

-- The most that a call in progress can spend. It counts against every limit until it is settled or expires. A call
-- under no limit gets one too when it first reports, which holds nothing.
create table public.usage_reservations (
  id uuid primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  member_id uuid,
  widget_id uuid,
  payer text not null,
  tokens bigint not null,
  cost_usd numeric not null,
  expires_at timestamptz not null,
  -- As the call last reported them: what the ledger is to get if the reservation lapses.
  purpose text,
  attempts jsonb not null default '[]'
);
create index on public.usage_reservations (tenant_id, expires_at);
alter table public.usage_reservations enable row level security;
insert into private.export_omissions values ('usage_reservations', 'Held only while a call runs.');

-- A tenant goes past its allowance only if someone will bill for it: the operator by hand, or a live subscription.
create function private.has_overage(p_tenant_id uuid, p_plan public.plans) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if not p_plan.allows_overage then return false; end if;
  return p_plan.stripe_overage_price_id is null
    or exists (select from public.billing_accounts where tenant_id = p_tenant_id and metered_price_id is not null);
end $$;

-- What a tenant, workspace or member has spent this month, and what its calls in progress hold. One query, so that a
-- settlement is seen on exactly one side. A null payer means both.
create function private.measure_spend(
  p_tenant_id uuid, p_scope text, p_subject_id uuid, p_unit text, p_payer text default null,
  out spent numeric, out held numeric
) language plpgsql stable set search_path = '' as $$
begin
  select
    (select coalesce(sum(case p_unit when 'usd' then cost_usd else tokens end), 0) from public.usage_months
      where tenant_id = p_tenant_id and month = private.this_month() and scope = p_scope and subject_id = p_subject_id
        and payer = coalesce(p_payer, payer)),
    (select coalesce(sum(case p_unit when 'usd' then cost_usd else tokens end), 0) from public.usage_reservations
      where tenant_id = p_tenant_id and expires_at > now() and p_subject_id in (tenant_id, workspace_id, member_id)
        and payer = coalesce(p_payer, payer))
  into spent, held;
end $$;

-- The limits on one call. `kind` is 'cap', 'allowance', or a budget's scope.
create function private.list_limits(p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid, p_payer text)
returns table (kind text, unit text, amount numeric, spent numeric, held numeric)
language plpgsql stable set search_path = '' as $$
#variable_conflict use_column
begin
  return query
  with plan as (
    select p.*, private.has_overage(t.id, p) as has_overage
    from public.plans p join public.tenants t on t.plan_id = p.id where t.id = p_tenant_id)
  select l.kind, l.unit, l.amount, s.spent, s.held from (
    select scope as kind, unit, amount, scope, subject_id, null as payer from public.budgets
    where tenant_id = p_tenant_id and subject_id in (p_tenant_id, p_workspace_id, p_member_id)
    union all
    select 'member', d.unit, d.amount, 'member', p_member_id, null
    from private.list_default_budgets(p_tenant_id, p_workspace_id, p_member_id) d
    union all
    select 'cap', 'tokens', total_token_cap, 'tenant', p_tenant_id, null from plan where total_token_cap is not null
    union all
    select 'allowance', 'tokens', platform_token_allowance, 'tenant', p_tenant_id, 'operator' from plan
    where p_payer = 'operator' and platform_token_allowance is not null and not has_overage) l,
  lateral private.measure_spend(p_tenant_id, l.scope, l.subject_id, l.unit, l.payer) s;
end $$;

-- How many output tokens fit in a room once the input is paid for: -1 if the input alone does not.
create function private.count_affordable(p_room numeric, p_fixed numeric, p_each numeric, p_wanted bigint) returns bigint
language plpgsql immutable set search_path = '' as $$
begin
  return case when p_room < p_fixed then -1 when p_each = 0 then p_wanted
    else least(p_wanted, div(p_room - p_fixed, p_each))::bigint end;
end $$;

create function private.reservation_end() returns timestamptz
language plpgsql volatile set search_path = '' as $$
begin
  return clock_timestamp() + interval '60 seconds';
end $$;

-- Stands in for the member of a call that has none, such as one that indexes knowledge. It has no keys and no budget, and
-- is told only what any member may know.
create function private.nobody(p_tenant_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  v_member.tenant_id := p_tenant_id;
  v_member.role := 'member';
  return v_member;
end $$;

-- Checks whom a call is charged to. Without a member it is the workspace's, and without a workspace the agency's. A
-- widget's visitor may stand in the member's place.
create function private.require_spender(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  if p_member_id is not null then
    v_member := private.require_chatter(p_tenant_id, p_member_id);
    if p_workspace_id is not null or v_member.role = 'member' then
      perform private.require_workspace(v_member, p_workspace_id);
    end if;
    return v_member;
  end if;
  if not private.is_on_site(p_workspace_id) or (p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id)) then
    perform private.refuse('not_found', 'There is no such workspace.');
  end if;
  return private.nobody(p_tenant_id);
end $$;

-- Reserves one attempt, after settling the attempts before it (p_calls) and dropping their reservation. The verdict is
--   granted: with the output tokens that fit, and the limit that made them fewer than wanted, if one did;
--   busy: there is room, but calls in progress hold it;
--   spent, too_large or unpriced: a limit refuses.
-- A refusal is returned and not raised, so that the earlier attempts stay recorded. With p_is_forecast the call is
-- granted whole or not at all, and its refusal raises no alert. Its plans are kept, since a first token waits for it.
create function public.reserve_usage(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_purpose text, p_model text, p_key_scope text,
  p_input_tokens bigint, p_output_tokens bigint, p_workspace_id uuid, p_audio_seconds bigint default 0,
  p_list_price jsonb default null, p_calls jsonb default '[]', p_is_forecast boolean default false
) returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  -- The least that some providers accept.
  c_least_output constant bigint := least(p_output_tokens, 16);
  -- Below this, waiting for other calls to settle is better than a reply cut short.
  c_fair_output constant bigint := 1024;
  v_member public.members := private.require_spender(p_tenant_id, p_member_id, p_workspace_id);
  v_payer text := private.payer_of(p_key_scope);
  v_price jsonb := private.find_price(p_tenant_id, v_payer, p_model, p_list_price);
  v_by_time boolean := p_audio_seconds > 0 and v_price ->> 'audioHour' is not null;
  -- Every token is taken at the dearest rate that it could turn out to have.
  v_input_cost numeric := case
    when v_by_time then private.cost_of(v_price, 0, 0, 0, 0, 0, p_audio_seconds)
    when p_input_tokens > 0 or p_audio_seconds = 0 then 0.000001 * p_input_tokens * greatest(
      (v_price ->> 'input')::numeric, (v_price ->> 'cachedInput')::numeric, (v_price ->> 'cacheWrite')::numeric) end;
  v_output_rate numeric := case when v_by_time then 0
    else 0.000001 * greatest((v_price ->> 'output')::numeric, (v_price ->> 'reasoning')::numeric) end;
  v_widget_id uuid;
  v_limit record;
  v_verdict text := 'granted';
  v_kind text;
  v_alone bigint := p_output_tokens;
  v_output bigint := p_output_tokens;
begin
  perform private.record_calls(p_tenant_id, p_workspace_id, p_member_id, p_purpose, p_calls, p_id);
  -- A tenant's reservations are made one at a time, and each statement below sees all that went before.
  perform pg_advisory_xact_lock(hashtextextended('reserve:' || p_tenant_id, 0));
  if private.is_visitor(v_member) then
    v_widget_id := (private.require_open_widget(private.require_visitor(p_tenant_id, p_member_id))).id;
  end if;

  for v_limit in
    select kind, unit, amount, spent, fixed + rate is null as is_unpriced, spent >= amount as is_spent,
      private.count_affordable(amount - spent, fixed, rate, p_output_tokens) as alone,
      private.count_affordable(amount - spent - held, fixed, rate, p_output_tokens) as now_free
    from (select * from private.list_limits(p_tenant_id, p_workspace_id, p_member_id, v_payer)
      union all select 'widget', * from private.measure_widget_day(v_widget_id) where v_widget_id is not null) limits,
      lateral (select case unit when 'usd' then v_input_cost else p_input_tokens end as fixed,
        case unit when 'usd' then v_output_rate else 1 end as rate) costs
    -- The allowance last: adding a key would get past it, but past none of the others.
    order by array_position(array['cap', 'tenant', 'workspace', 'member', 'widget', 'allowance'], kind)
  loop
    if v_limit.is_spent or v_limit.is_unpriced or v_limit.alone < c_least_output then
      v_verdict := case when v_limit.is_spent then 'spent' when v_limit.is_unpriced then 'unpriced' else 'too_large' end;
      v_kind := v_limit.kind;
      if v_verdict <> 'unpriced' and v_kind = 'widget' then
        perform private.note_spent_widget(v_widget_id, v_limit.spent);
      elsif v_verdict <> 'unpriced' and not p_is_forecast then
        perform private.note_refusal(p_tenant_id, v_kind,
          case v_kind when 'member' then p_member_id when 'workspace' then p_workspace_id else p_tenant_id end,
          v_limit.unit, v_limit.amount, v_limit.spent);
      end if;
      exit;
    end if;
    v_alone := least(v_alone, v_limit.alone);
    if v_limit.now_free < v_output then
      v_output := v_limit.now_free;
      v_kind := v_limit.kind;
    end if;
  end loop;
  if v_verdict = 'granted' and (v_output < least(v_alone, c_fair_output) or (p_is_forecast and v_output < p_output_tokens)) then
    v_verdict := 'busy';
  end if;

  if v_verdict = 'granted' then
    delete from public.usage_reservations where id in (
      select id from public.usage_reservations
      where tenant_id = p_tenant_id and expires_at < now() - interval '1 hour' and attempts = '[]' for update skip locked);
    insert into public.usage_reservations as r (id, tenant_id, workspace_id, member_id, widget_id, payer, tokens, cost_usd, expires_at)
    values (p_id, p_tenant_id, p_workspace_id, p_member_id, v_widget_id, v_payer,
      p_input_tokens + v_output, coalesce(v_input_cost + v_output * v_output_rate, 0), private.reservation_end())
    -- The call's report may have made the row just now.
    on conflict (id) do update
    set widget_id = excluded.widget_id, payer = excluded.payer, tokens = excluded.tokens, cost_usd = excluded.cost_usd
    where r.tenant_id = p_tenant_id;
  end if;
  return jsonb_build_object('verdict', v_verdict, 'outputTokens', v_output, 'limit', v_kind, 'role', v_member.role,
    'isAssistantOnly', v_kind is not null and private.sees_assistant_only(v_member),
    'support', case when v_kind is not null then private.find_support(p_tenant_id) end,
    'workspaceName', (select name from public.workspaces
      where v_kind = 'workspace' and tenant_id = p_tenant_id and id = p_workspace_id));
end $$;
grant execute on function public.reserve_usage to service_role;

-- For servers of earlier releases. Today's renew through report_calls.
create function public.renew_reservation(p_tenant_id uuid, p_id uuid) returns void
language sql security definer set search_path = '' as $$
  update public.usage_reservations set expires_at = private.reservation_end() where id = p_id and tenant_id = p_tenant_id;
$$;
grant execute on function public.renew_reservation to service_role;
