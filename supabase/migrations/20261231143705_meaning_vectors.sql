alter table public.model_settings add column embedding_model text not null default 'automatic';

create table private.vector_sets (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  model text,
  dimensions integer,
  reached_id bigint not null default 0,
  problem text,
  unique (base_id, model),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on private.vector_sets (tenant_id, base_id);
alter table private.vector_sets enable row level security;
create table private.vectors (
  set_id bigint not null references private.vector_sets on delete cascade,
  passage_id bigint not null references public.knowledge_passages on delete cascade,
  digest text not null,
  signs bit varying not null,
  components bytea not null,
  primary key (set_id, passage_id) include (signs)
);
create index on private.vectors (passage_id);
alter table private.vectors enable row level security;

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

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

-- Checks whom a call is charged to. Without a member it is the workspace's, and without a workspace the agency's.
create function private.require_spender(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  if p_member_id is not null then
    v_member := private.require_member(p_tenant_id, p_member_id);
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
-- granted whole or not at all, and its refusal raises no alert.
create or replace function public.reserve_usage(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_purpose text, p_model text, p_key_scope text,
  p_input_tokens bigint, p_output_tokens bigint, p_workspace_id uuid, p_audio_seconds bigint default 0,
  p_list_price jsonb default null, p_calls jsonb default '[]', p_is_forecast boolean default false
) returns jsonb
language plpgsql security definer set search_path = '' as $$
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
  v_limit record;
  v_verdict text := 'granted';
  v_kind text;
  v_alone bigint := p_output_tokens;
  v_output bigint := p_output_tokens;
begin
  perform private.record_calls(p_tenant_id, p_workspace_id, p_member_id, p_purpose, p_calls, p_id);
  -- A tenant's reservations are made one at a time, and each statement below sees all that went before.
  perform pg_advisory_xact_lock(hashtextextended('reserve:' || p_tenant_id, 0));

  for v_limit in
    select kind, unit, amount, spent, fixed + rate is null as is_unpriced, spent >= amount as is_spent,
      private.count_affordable(amount - spent, fixed, rate, p_output_tokens) as alone,
      private.count_affordable(amount - spent - held, fixed, rate, p_output_tokens) as now_free
    from private.list_limits(p_tenant_id, p_workspace_id, p_member_id, v_payer),
      lateral (select case unit when 'usd' then v_input_cost else p_input_tokens end as fixed,
        case unit when 'usd' then v_output_rate else 1 end as rate) costs
    -- The allowance last: adding a key would get past it, but past none of the others.
    order by array_position(array['cap', 'tenant', 'workspace', 'member', 'allowance'], kind)
  loop
    if v_limit.is_spent or v_limit.is_unpriced or v_limit.alone < c_least_output then
      v_verdict := case when v_limit.is_spent then 'spent' when v_limit.is_unpriced then 'unpriced' else 'too_large' end;
      v_kind := v_limit.kind;
      if v_verdict <> 'unpriced' and not p_is_forecast then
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
    insert into public.usage_reservations as r (id, tenant_id, workspace_id, member_id, payer, tokens, cost_usd, expires_at)
    values (p_id, p_tenant_id, p_workspace_id, p_member_id, v_payer,
      p_input_tokens + v_output, coalesce(v_input_cost + v_output * v_output_rate, 0), private.reservation_end())
    -- The call's report may have made the row just now.
    on conflict (id) do update set payer = excluded.payer, tokens = excluded.tokens, cost_usd = excluded.cost_usd
    where r.tenant_id = p_tenant_id;
  end if;
  return jsonb_build_object('verdict', v_verdict, 'outputTokens', v_output, 'limit', v_kind, 'role', v_member.role,
    'isAssistantOnly', v_kind is not null and private.sees_assistant_only(v_member),
    'support', case when v_kind is not null then private.find_support(p_tenant_id) end,
    'workspaceName', (select name from public.workspaces
      where v_kind = 'workspace' and tenant_id = p_tenant_id and id = p_workspace_id));
end $$;
grant execute on function public.reserve_usage to service_role;

-- Refuses a call that its caller could no longer start. p_credential_id is the API token or session of a call on /v1.
create or replace function private.require_caller(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_credential_id uuid)
returns void
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
  v_token public.api_tokens;
begin
  perform private.require_active(p_tenant_id);
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found and p_member_id is not null then
    perform private.refuse('unauthenticated', 'This account has been removed.');
  end if;
  perform private.require_spender(p_tenant_id, p_member_id, p_workspace_id);
  if p_credential_id is null then
    return;
  end if;

  select * into v_token from public.api_tokens where id = p_credential_id and member_id = p_member_id;
  if not found and not exists (select from auth.sessions where id = p_credential_id and user_id = p_member_id) then
    perform private.refuse('unauthenticated', 'The API token was revoked, or the session has ended.');
  elsif private.token_expiry(v_token) <= now() then
    perform private.refuse('unauthenticated', 'This API token has expired. Make a new one in Settings → API.');
  end if;
  perform private.require_api(v_member);
end $$;

create or replace function public.get_usage_report(p_tenant_id uuid, p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'markupPercent', coalesce(private.find_markup(p_tenant_id, p_tenant_id, p_month), 0),
    'rows', (
      select coalesce(jsonb_agg(r order by r.tokens desc, r.name), '[]') from (
        select by, id,
          case when by in ('workspace', 'member', 'key') then private.name_spender(p_tenant_id, by, nullif(id, '')::uuid)
            else id end as name,
          sum(calls) as calls, sum(failed_calls) as "failedCalls", sum(unpriced_calls) as "unpricedCalls",
          sum(estimated_calls) as "estimatedCalls", sum(input_tokens) as "inputTokens", sum(cached_tokens) as "cachedTokens",
          sum(output_tokens) as "outputTokens", sum(reasoning_tokens) as "reasoningTokens", sum(tokens) as tokens,
          private.known_cost(sum(cost_usd), sum(unpriced_calls))::text as "costUsd",
          trim_scale(sum(cache_saving_usd))::text as "cacheSavingUsd"
        from (values ('total', 'total'), ('day', 'total'), ('model', 'model'), ('workspace', 'workspace'),
          ('member', 'member'), ('key', 'key'), ('purpose', 'purpose')) b(by, source)
        join public.usage_days d on d.tenant_id = p_tenant_id and d.dimension = source
          and d.day >= p_month and d.day < (p_month + interval '1 month')::date,
        lateral (select case by when 'day' then to_char(d.day, 'YYYY-MM-DD') else d.subject end as id) i
        group by by, id) r));
end $$;
grant execute on function public.get_usage_report to service_role;

create or replace function private.describe_plan(p public.plans) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', p.id, 'name', p.name, 'monthlyPriceUsd', p.monthly_price_usd,
    'allowance', p.platform_token_allowance, 'cap', p.total_token_cap, 'seats', p.seats, 'features', p.features,
    'knowledgeMegabytes', p.knowledge_megabytes,
    'overage', case when not p.allows_overage then 'off' when p.stripe_overage_price_id is null then 'manual' else 'stripe' end,
    'overagePriceUsd', p.overage_price_usd, 'isListed', p.is_listed,
    'stripePriceId', p.stripe_price_id, 'stripeOveragePriceId', p.stripe_overage_price_id);
$$;

-- p_plan has the shape that describe_plan gives. Without `knowledgeMegabytes`, the quota stays as it is.
create or replace function public.save_plan(p_actor_id uuid, p_id text, p_is_new boolean, p_plan jsonb) returns void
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

-- An agency's view of its plan. Only an owner learns who the operator is, and where to pay.
create or replace function public.get_billing(p_tenant_id uuid, p_actor_id uuid) returns jsonb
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

-- It names no model, since a manager may read it.
create function private.describe_meaning(b public.knowledge_bases, p_passages bigint) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_embedded bigint;
begin
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  select count(*) into v_embedded from private.vectors where set_id = v_set.id;
  return jsonb_build_object('embedded', v_embedded, 'problem', v_set.problem, 'state', case
    when v_model is null then 'off' when v_set.problem is not null then 'paused'
    when v_embedded < p_passages then 'indexing' else 'ready' end);
end $$;

create or replace function private.describe_base(b public.knowledge_bases) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', b.id, 'name', b.name, 'workspaceId', b.workspace_id,
    'workspaceName', (select name from public.workspaces where id = b.workspace_id),
    'ready', count(*) filter (where status = 'ready' and kind <> 'site'),
    'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed'),
    'passages', coalesce(sum(passage_count), 0), 'bytes', coalesce(sum(bytes), 0), 'createdAt', b.created_at,
    'meaning', private.describe_meaning(b, coalesce(sum(passage_count), 0)))
  from public.knowledge_sources where base_id = b.id;
$$;

-- Makes live the newest revision of each source that has no passage left to index, and drops the one before it.
create or replace function private.finish_sources(p_base_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
  v_count integer;
  v_is_indexed boolean;
begin
  for s in select * from public.knowledge_sources where base_id = p_base_id and stage = 'indexing' loop
    select count(*), count(*) = count(segment_id) into v_count, v_is_indexed
    from public.knowledge_passages where source_id = s.id and revision = s.revision;
    continue when not v_is_indexed;
    update public.knowledge_sources set stage = null, live_revision = revision, passage_count = v_count, updated_at = now()
    where id = s.id;
    if s.live_revision is not null then
      perform private.hand_on_vectors(s);
      delete from public.knowledge_passages where source_id = s.id and revision = s.live_revision;
      delete from public.knowledge_contents where source_id = s.id and revision = s.live_revision;
    end if;
  end loop;
  if found then perform private.wake_embedding(p_base_id); end if;
end $$;

create function private.get_embedding_choice(p_tenant_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  return coalesce((select embedding_model from public.model_settings where tenant_id = p_tenant_id), 'automatic');
end $$;

-- The model of the client's own key, else of the agency's. A base keeps to the model that it has paid for, if it can.
create function private.find_automatic_embedder(p_tenant_id uuid, p_workspace_id uuid, p_base_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  return (
    select known.model from public.provider_keys k
    join unnest(array['openai/text-embedding-3-small', 'gemini/gemini-embedding-001', 'mistral/mistral-embed',
      'cohere/embed-v4.0', 'bedrock/amazon.titan-embed-text-v2:0', 'openrouter/openai/text-embedding-3-small']) known(model)
      on split_part(known.model, '/', 1) = k.provider
    where k.tenant_id = p_tenant_id and k.is_active and (k.scope = 'tenant' or k.workspace_id = p_workspace_id)
    order by k.scope = 'tenant',
      not exists (select from private.vector_sets s where base_id = p_base_id and s.model = known.model and dimensions is not null),
      k.status in ('invalid', 'no_credit', 'restricted', 'unreadable'), k.created_at
    limit 1);
end $$;

-- The model that a base should have its vectors from. Null if there is none.
create function private.choose_embedder(b public.knowledge_bases) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_choice text := private.get_embedding_choice(b.tenant_id);
begin
  return case v_choice when 'automatic' then private.find_automatic_embedder(b.tenant_id, b.workspace_id, b.id)
    else nullif(v_choice, 'off') end;
end $$;

-- The model with its sealed key, or null if nobody would pay. A personal key never pays, and the operator's pays only for
-- the model that an admin chose. The agency's allow-list is about what members may pick, so it has no say.
create function private.route_embedder(
  p_spender public.members, p_workspace_id uuid, p_model text, p_choice text, p_environment jsonb
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_routing jsonb := private.load_routing(p_spender, p_workspace_id, p_environment) || jsonb_build_object(
    'payers', private.find_payers(private.nobody(p_spender.tenant_id), p_workspace_id, p_environment));
begin
  if p_model <> p_choice then
    v_routing := v_routing || '{"platformRefusal": "no_provider_key"}';
  end if;
  return case when private.why_unpaid(v_routing, p_model) is null then private.describe_candidate(v_routing, p_model, null) end;
end $$;

-- Has a tenant's bases, or one client's, look again at which model they should have.
create function private.review_embedders(p_tenant_id uuid, p_workspace_id uuid default null) returns void
language plpgsql set search_path = '' as $$
declare
  b public.knowledge_bases;
begin
  for b in select * from public.knowledge_bases
    where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id) order by id for no key update
  loop
    perform private.wake_embedding(b.id);
  end loop;
end $$;

create function private.notice_key_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  k public.provider_keys := coalesce(new, old);
begin
  if k.scope <> 'member' and exists (select from public.tenants where id = k.tenant_id and erasure_started_at is null) then
    perform private.review_embedders(k.tenant_id, k.workspace_id);
  end if;
  return null;
end $$;

-- `automatic` is the model that the agency's own keys would give.
create function public.get_embedding_settings(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object('model', private.get_embedding_choice(p_tenant_id),
    'automatic', private.find_automatic_embedder(p_tenant_id, null, null));
end $$;
grant execute on function public.get_embedding_settings to service_role;

-- For trying a model before it is chosen.
create function public.route_embedding_check(p_tenant_id uuid, p_actor_id uuid, p_model text, p_environment jsonb) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_candidate jsonb := private.route_embedder(v_actor, null, p_model, p_model, p_environment);
begin
  perform private.require_active(p_tenant_id);
  if v_candidate is null then
    perform private.refuse('no_provider_key', 'The agency has no key for this model. Add one in Settings → Providers.', 'model');
  end if;
  return v_candidate;
end $$;
grant execute on function public.route_embedding_check to service_role;

create function public.set_embedding_model(p_tenant_id uuid, p_actor_id uuid, p_model text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  insert into public.model_settings (tenant_id, embedding_model) values (p_tenant_id, p_model)
  on conflict (tenant_id) do update set embedding_model = p_model;
  perform private.review_embedders(p_tenant_id);
  if p_model = 'off' then
    update private.vector_sets set model = null where tenant_id = p_tenant_id;
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'knowledge.embedder_changed', p_model);
end $$;
grant execute on function public.set_embedding_model to service_role;

create function private.write_for_embedding(p_title text, p_text text) returns text
language sql immutable set search_path = '' as $$ select p_title || E'\n\n' || p_text; $$;

create function private.wake_embedding(p_base_id uuid) returns void
language sql set search_path = '' as $$
  select private.wake_task('embed', id) from public.knowledge_bases b
  where id = p_base_id and (private.choose_embedder(b) is not null or exists (select from private.vector_sets where base_id = b.id));
$$;

-- Called before a source's live revision gives way to its newest, so that unchanged passages are not paid for again.
create function private.hand_on_vectors(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  with former as materialized (
    select distinct on (set_id, digest) set_id, digest, passage_id
    from public.knowledge_passages p join private.vectors on passage_id = p.id
    where source_id = s.id and revision = s.live_revision),
  newest as materialized (
    select id, md5(private.write_for_embedding(s.title, text)) as digest
    from public.knowledge_passages where source_id = s.id and revision = s.revision and exists (select from former))
  insert into private.vectors (set_id, passage_id, digest, signs, components)
  select v.set_id, newest.id, v.digest, v.signs, v.components
  from newest join former using (digest) join private.vectors v using (set_id, passage_id);
$$;

-- The next live passages after p_after_id that have no vector in the set. Null if there are none.
create function private.list_unembedded(v private.vector_sets, p_after_id bigint, p_limit integer) returns jsonb
language sql stable set search_path = '' set enable_seqscan = off set enable_bitmapscan = off as $$
  select jsonb_agg(jsonb_build_object('id', id, 'text', text, 'digest', md5(text)) order by id) from (
    select p.id, private.write_for_embedding(s.title, p.text) as text
    from (
      select * from public.knowledge_passages p where tenant_id = v.tenant_id and base_id = v.base_id and id > p_after_id
        and not exists (select from private.vectors where set_id = v.id and passage_id = p.id offset 0)
      order by id offset 0) p,
      lateral (select title from public.knowledge_sources where id = p.source_id and live_revision = p.revision offset 0) s
    limit p_limit) unembedded;
$$;

-- Deletes a batch of a base's retired vectors. Gives true if more may be left.
create function private.clear_retired_vectors(p_base_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_set_id bigint;
begin
  for v_set_id in select id from private.vector_sets where base_id = p_base_id and model is null loop
    loop
      delete from private.vectors
      where set_id = v_set_id and passage_id = any (array(select passage_id from private.vectors where set_id = v_set_id limit 1000));
      exit when not found;
      if private.is_batch_over() then return true; end if;
    end loop;
    delete from private.vector_sets where id = v_set_id;
  end loop;
  return false;
end $$;

-- What a base needs next: { setId, workspaceId, dimensions, candidate, passages } to embed, 'again' or 'done'. The candidate
-- is null if nobody would pay. Once the chosen model's set is whole, it takes over from any other.
create function public.take_embedding_work(p_tenant_id uuid, p_lease_id uuid, p_limit integer, p_environment jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  b public.knowledge_bases := (select base from public.knowledge_bases base where id = v_base_id);
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_candidate jsonb;
  v_passages jsonb;
begin
  if private.clear_retired_vectors(b.id) then return '"again"'; end if;
  -- The vectors stay, since a key that has gone is often about to be replaced.
  if v_model is null then return '"done"'; end if;

  insert into private.vector_sets (tenant_id, base_id, model) values (b.tenant_id, b.id, v_model) on conflict do nothing;
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  v_candidate := private.route_embedder(private.nobody(b.tenant_id), b.workspace_id, v_model,
    private.get_embedding_choice(b.tenant_id), p_environment);
  v_passages := coalesce(private.list_unembedded(v_set, v_set.reached_id, p_limit), private.list_unembedded(v_set, 0, p_limit));
  if v_passages is not null or v_candidate is null then
    return jsonb_build_object('setId', v_set.id, 'workspaceId', b.workspace_id, 'dimensions', v_set.dimensions,
      'candidate', v_candidate, 'passages', coalesce(v_passages, '[]'));
  end if;

  update private.vector_sets set problem = null where id = v_set.id and problem is not null;
  update private.vector_sets set model = null where base_id = b.id and id <> v_set.id;
  return case when found then '"again"' else '"done"' end;
end $$;
grant execute on function public.take_embedding_work to service_role;

-- Each of p_vectors is { id, digest, signs, base64 }. One whose passage has gone in the meantime is passed over.
create function public.store_vectors(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_vectors jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = null, dimensions = length(p_vectors -> 0 ->> 'signs'),
    reached_id = (p_vectors -> -1 ->> 'id')::bigint
  where id = p_set_id and base_id = v_base_id;
  if not found then return; end if;
  insert into private.vectors (set_id, passage_id, digest, signs, components)
  select p_set_id, given.id, digest, signs::varbit, decode(base64, 'base64')
  from jsonb_to_recordset(p_vectors) as given(id bigint, digest text, signs text, base64 text)
  where (select base_id from public.knowledge_passages where id = given.id) = v_base_id
  on conflict do nothing;
end $$;
grant execute on function public.store_vectors to service_role;

create function public.pause_embedding(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_problem text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = p_problem where id = p_set_id and base_id = v_base_id;
end $$;
grant execute on function public.pause_embedding to service_role;

-- Searches by keywords, and says whether there are vectors too, so that a search without any is a single call. With
-- vectors it gives p_depth passages, for the merge.
create function public.begin_knowledge_search(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer, p_depth integer)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_has_vectors boolean := exists (
    select from private.vector_sets where tenant_id = p_tenant_id and model is not null and dimensions is not null
      and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid)));
begin
  return jsonb_build_object('hasVectors', v_has_vectors, 'passages',
    public.search_keywords(p_tenant_id, p_base_ids, p_terms, case when v_has_vectors then p_depth else p_limit end));
end $$;
grant execute on function public.begin_knowledge_search to service_role;

-- The models that must embed a question: { workspaceId, embedders: [{ candidate, setIds }] }. Each base is searched in its
-- oldest set that someone would pay for, so a new model waits its turn unless the old one has lost its key.
create function public.route_question(
  p_tenant_id uuid, p_member_id uuid, p_base_ids jsonb, p_environment jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_member.workspace_id);
  v_choice text := private.get_embedding_choice(p_tenant_id);
begin
  perform private.require_workspace(v_member, v_workspace_id);
  perform private.require_active(p_tenant_id);
  return (
    with sets as (
      select id, base_id, model from private.vector_sets
      where tenant_id = p_tenant_id and model is not null and dimensions is not null
        and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid))),
    routed as materialized (
      select model, private.route_embedder(v_member, v_workspace_id, model, v_choice, p_environment) as candidate
      from sets group by model),
    searched as (
      select distinct on (base_id) id, candidate from sets join routed using (model) where candidate is not null order by base_id, id)
    select jsonb_build_object('workspaceId', v_workspace_id, 'embedders', coalesce(jsonb_agg(embedders), '[]'))
    from (select candidate, array_agg(id) as "setIds" from searched group by candidate) embedders);
end $$;
grant execute on function public.route_question to service_role;

-- The p_limit vectors whose signs differ least from the question's, and those of p_passage_ids, as [{ id, base64 }].
create function public.scan_vectors(p_tenant_id uuid, p_set_ids jsonb, p_signs text, p_limit integer, p_passage_ids jsonb)
returns jsonb
language plpgsql stable security definer set search_path = ''
-- The table holds every tenant's vectors, and its rows are eight times as wide as the index's.
set enable_seqscan = off set enable_bitmapscan = off set jit = off as $$
declare
  v_signs varbit := p_signs::varbit;
  v_set_ids bigint[] := array(
    select id from private.vector_sets where tenant_id = p_tenant_id and dimensions = length(v_signs)
      and id = any (array(select jsonb_array_elements_text(p_set_ids)::bigint)));
  v_ids bigint[] := array(
    select passage_id from private.vectors where set_id = any (v_set_ids) order by bit_count(signs # v_signs) limit p_limit);
begin
  v_ids := v_ids || array(select jsonb_array_elements_text(p_passage_ids)::bigint);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', passage_id, 'base64', encode(components, 'base64'))), '[]')
    from private.vectors where set_id = any (v_set_ids) and passage_id = any (v_ids));
end $$;
grant execute on function public.scan_vectors to service_role;

-- Those of the passages that are still live.
create function public.get_passages(p_tenant_id uuid, p_ids jsonb) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(passage), '[]') from public.knowledge_passages p, private.describe_passage(p, 0) passage
    where id = any (array(select jsonb_array_elements_text(p_ids)::bigint)) and tenant_id = p_tenant_id and passage is not null);
end $$;
grant execute on function public.get_passages to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

create trigger notice_key_change after insert or delete or update of is_active on public.provider_keys
  for each row execute function private.notice_key_change();
