-- Shared chats, personal instructions, claims that replace earlier ones, and less work for each turn.

alter table public.conversations add column naming_since timestamptz;

create table public.personal_instructions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  member_id uuid not null,
  site_id uuid,
  body text not null check (length(body) between 1 and 3000),
  updated_at timestamptz not null default now(),
  unique nulls not distinct (member_id, site_id),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, site_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.personal_instructions (tenant_id, member_id);
create index on public.personal_instructions (tenant_id, site_id);
alter table public.personal_instructions enable row level security;
insert into private.exports (audience, table_name, condition) values ('member', 'personal_instructions', 'member_id = $2');

create table public.shared_chats (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  member_id uuid not null,
  workspace_id uuid not null,
  conversation_id uuid not null unique,
  leaf_id text not null,
  title text not null,
  shared_at timestamptz not null default now(),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (member_id, conversation_id) references public.conversations (member_id, id) on delete cascade,
  foreign key (conversation_id, leaf_id) references public.messages on delete cascade
);
create index on public.shared_chats (tenant_id, member_id);
create index on public.shared_chats (tenant_id, workspace_id);
create index on public.shared_chats (member_id, conversation_id);
create index on public.shared_chats (conversation_id, leaf_id);
alter table public.shared_chats enable row level security;
grant select on public.shared_chats to authenticated;
insert into private.exports (audience, table_name, condition) values ('member', 'shared_chats', 'member_id = $2');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.is_current_run(eval_runs);

-- Those of p_models that someone would pay for, nearest key first, shaped as private.route_models shapes them. The
-- tenant's allow-list names models for chat, so it does not apply; the operator's still bounds the operator's keys.
create function private.list_transcribers(p_member public.members, p_workspace_id uuid, p_environment jsonb, p_models jsonb)
returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_routing jsonb;
begin
  perform private.require_workspace(p_member, p_workspace_id);
  perform private.require_active(p_member.tenant_id);
  v_routing := private.load_routing(p_member, p_workspace_id, p_environment);
  return (
    select coalesce(jsonb_agg(private.describe_candidate(v_routing, model, null)
      order by payer -> 'rank', n), '[]')
    from jsonb_array_elements_text(p_models) with ordinality as m(model, n),
      lateral (select v_routing -> 'payers' -> split_part(model, '/', 1) as payer) p
    where private.why_unpaid(v_routing, model) is null);
end $$;

-- Adds events to the totals or, with a sign of -1, takes them out. Rows are locked in one order, so that two settlements
-- cannot deadlock. Left to itself, PostgreSQL would plan it anew for each call, which takes longer than running it.
create or replace function private.add_to_totals(p_events public.usage_events[], p_sign integer) returns void
language plpgsql set search_path = '' set plan_cache_mode = force_generic_plan as $$
begin
  insert into public.usage_months as t (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
  select tenant_id, date_trunc('month', created_at at time zone 'utc')::date, scope, subject_id, private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0)
  from unnest(p_events),
    lateral (values ('tenant', tenant_id), ('workspace', workspace_id), ('member', member_id)) s(scope, subject_id)
  where subject_id is not null
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, month, scope, subject_id, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd;

  insert into public.usage_days as t (tenant_id, dimension, day, subject, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd)
  select tenant_id, dimension, (created_at at time zone 'utc')::date, coalesce(subject, ''), private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0),
    p_sign * count(*) filter (where is_estimate), p_sign * sum(cache_saving_usd)
  from unnest(p_events), lateral (values
    ('total', ''), ('model', model), ('workspace', workspace_id::text), ('member', member_id::text), ('key', key_id::text),
    ('purpose', purpose),
    ('workspace_model', concat(case when not private.is_paid_by_client(key_scope, key_id) then workspace_id end, '/',
      case purpose when 'knowledge' then 'Search by meaning' else model end)),
    ('workspace_assistant', workspace_id || '/' || assistant_id), ('widget', widget_id::text)
  ) d(dimension, subject)
  where subject is not null or dimension not in ('workspace_assistant', 'widget')
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
end $$;

-- Reserves one attempt, after settling the attempts before it (p_calls) and dropping their reservation. The verdict is
--   granted: with the output tokens that fit, and the limit that made them fewer than wanted, if one did;
--   busy: there is room, but calls in progress hold it;
--   spent, too_large or unpriced: a limit refuses.
-- A refusal is returned and not raised, so that the earlier attempts stay recorded. With p_is_forecast the call is
-- granted whole or not at all, and its refusal raises no alert. Its plans are kept, since a first token waits for it.
create or replace function public.reserve_usage(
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

-- The totals by member count a visitor's calls as nobody's. The widgets' totals move them to a row of their own.
create or replace function public.get_usage_report(p_tenant_id uuid, p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'markupPercent', coalesce(private.find_markup(p_tenant_id, p_tenant_id, p_month), 0),
    'rows', (
      select coalesce(jsonb_agg(r order by r.tokens desc, r.name), '[]') from (
        select by, id,
          case when (by, id) = ('member', 'visitors') then 'Website visitors'
            when by in ('workspace', 'member', 'key') then private.name_spender(p_tenant_id, by, nullif(id, '')::uuid)
            else id end as name,
          sum(sign * calls) as calls, sum(sign * failed_calls) as "failedCalls", sum(sign * unpriced_calls) as "unpricedCalls",
          sum(sign * estimated_calls) as "estimatedCalls", sum(sign * input_tokens) as "inputTokens",
          sum(sign * cached_tokens) as "cachedTokens", sum(sign * output_tokens) as "outputTokens",
          sum(sign * reasoning_tokens) as "reasoningTokens", sum(sign * tokens) as tokens,
          private.known_cost(sum(sign * cost_usd), sum(sign * unpriced_calls))::text as "costUsd",
          trim_scale(sum(sign * cache_saving_usd))::text as "cacheSavingUsd"
        from (
          select by, by, null, 1 from unnest(array['total', 'model', 'workspace', 'member', 'key', 'purpose']) by
          union all
          values ('day', 'total', null, 1), ('member', 'widget', 'visitors', 1), ('member', 'widget', '', -1)
        ) b(by, source, filed_under, sign)
        join public.usage_days d on d.tenant_id = p_tenant_id and d.dimension = source
          and d.day >= p_month and d.day < (p_month + interval '1 month')::date,
        lateral (select case by when 'day' then to_char(d.day, 'YYYY-MM-DD') else coalesce(filed_under, d.subject) end as id) i
        group by by, id having by <> 'member' or sum(sign * calls) > 0) r));
end $$;
grant execute on function public.get_usage_report to service_role;

-- A page of a month's calls, oldest first.
create or replace function public.list_calls(
  p_tenant_id uuid, p_actor_id uuid, p_month date, p_after_time timestamptz default null, p_after_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set timezone = 'UTC' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    select coalesce(jsonb_agg(jsonb_build_array(created_at, id, private.name_spender(p_tenant_id, 'workspace', workspace_id),
      case when widget_id is null then private.name_spender(p_tenant_id, 'member', member_id) else 'Website visitors' end,
      private.name_spender(p_tenant_id, 'key', key_id), key_scope,
      model, purpose, input_tokens, cached_tokens, cache_write_tokens, output_tokens, reasoning_tokens, audio_seconds,
      is_estimate::text, coalesce(trim_scale(cost_usd)::text, 'unknown'), latency_ms, outcome) order by created_at, id), '[]')
    from (
      select * from public.usage_events
      where tenant_id = p_tenant_id and created_at >= coalesce(p_after_time, p_month) and created_at < p_month + interval '1 month'
        and (p_after_id is null or (created_at, id) > (p_after_time, p_after_id))
      order by created_at, id limit 1000) page);
end $$;
grant execute on function public.list_calls to service_role;

-- The tables in which one tenant can have very many rows, in the order in which they are erased, and how many rows to
-- delete at a time. A step is smaller where a row is large, or takes others with it.
create or replace function private.list_large_tables() returns table (table_name text, step integer)
language sql immutable set search_path = '' as $$
  values ('visitor_sessions', 2000), ('widget_tools', 2000), ('widget_secrets', 500), ('widgets', 500),
    ('provider_keys', 500), ('sealed_secrets', 500), ('tools', 500), ('tool_servers', 100),
    ('webhook_deliveries', 2000), ('webhook_secrets', 500), ('webhooks', 500),
    ('api_tokens', 500), ('claim_relations', 500), ('claims', 500), ('claim_jobs', 500),
    ('summaries', 100), ('glossary_entries', 500), ('eval_results', 500), ('eval_runs', 10), ('prompt_versions', 500),
    ('unanswered_questions', 500), ('insight_days', 2000),
    ('shared_chats', 2000), ('personal_instructions', 500), ('brand_images', 20), ('sso_flows', 2000), ('sso_removals', 2000),
    ('mail_recipients', 2000), ('inbox_notices', 500), ('unseen_replies', 2000), ('resume_links', 2000),
    ('usage_events', 2000), ('usage_days', 2000), ('usage_months', 2000), ('audit_events', 2000), ('alerts', 500),
    ('alert_causes', 2000), ('budgets', 500), ('departures', 2000), ('seat_counts', 2000), ('account_links', 2000),
    ('knowledge_passages', 1000), ('knowledge_segments', 2), ('knowledge_contents', 20), ('knowledge_sources', 50);
$$;

-- What a model needs of the conversation in order to answer one of its messages.
create or replace function private.describe_question(p_conversation_id uuid, p_message_id text) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- All of most chats. The server asks list_history for more, once it knows how much the model can take.
  c_history_messages constant integer := 101;
  c_history_bytes constant integer := 65536;
begin
  return jsonb_build_object(
    'kind', 'new',
    'history', private.list_branch(p_conversation_id, p_message_id, c_history_messages, c_history_bytes),
    'personalInstructions', (
      select body from public.conversations c join public.personal_instructions own using (member_id)
      where c.id = p_conversation_id and own.site_id is not distinct from private.find_instructions_site(own.member_id)),
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', a.id, 'mediaType', a.media_type, 'bytes', length(a.content),
        'views', (select count(*) from public.attachment_views where member_id = a.member_id and attachment_id = a.id))), '[]')
      from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
      where link.conversation_id = p_conversation_id));
end $$;

-- Gives the title, and to one caller at a time also what it takes to replace a draft title: the first message and the
-- workspace that pays. The claim of a caller that died lapses after five minutes.
create function public.claim_conversation_title(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_claim jsonb;
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.conversations set naming_since = now()
  where id = p_id and has_draft_title and (naming_since is null or naming_since < now() - interval '5 minutes')
  returning jsonb_build_object(
    'workspaceId', workspace_id,
    'parts', coalesce((select parts from public.messages where conversation_id = p_id and role = 'user' order by created_at limit 1), '[]')
  ) into v_claim;
  return jsonb_build_object('title', (select title from public.conversations where id = p_id), 'claim', v_claim);
end $$;
grant execute on function public.claim_conversation_title to service_role;

-- Ends a claim, with a title or without one. A name that the member has given meanwhile stays. Gives the title that it
-- has now.
create or replace function public.suggest_conversation_title(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_title text default null) returns text
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.conversations set title = coalesce(p_title, title), has_draft_title = p_title is null, naming_since = null
  where id = p_id and has_draft_title;
  return (select title from public.conversations where id = p_id);
end $$;
grant execute on function public.suggest_conversation_title to service_role;

-- Most people have one text, on every host. A client controls its own domain, so its site must not read or steer what
-- goes into another client's chats. Someone who also has a place elsewhere therefore has a separate text on that site.
create function private.find_instructions_site(p_member_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_site_id uuid := private.site_id();
begin
  if v_site_id is null then
    return null;
  end if;
  return case when private.is_previewing(p_member_id)
    or exists (select from public.workspace_members where member_id = p_member_id and workspace_id <> v_site_id) then v_site_id end;
end $$;

create function public.get_personal_instructions(p_tenant_id uuid, p_member_id uuid) returns text
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  return (
    select body from public.personal_instructions
    where member_id = p_member_id and site_id is not distinct from private.find_instructions_site(p_member_id));
end $$;
grant execute on function public.get_personal_instructions to service_role;

-- An empty text deletes them.
create function public.set_personal_instructions(p_tenant_id uuid, p_member_id uuid, p_body text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_site_id uuid := private.find_instructions_site(p_member_id);
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if p_body = '' then
    delete from public.personal_instructions where member_id = p_member_id and site_id is not distinct from v_site_id;
  else
    insert into public.personal_instructions (tenant_id, member_id, site_id, body) values (p_tenant_id, p_member_id, v_site_id, p_body)
    on conflict (member_id, site_id) do update set body = excluded.body, updated_at = now();
  end if;
end $$;
grant execute on function public.set_personal_instructions to service_role;

-- Deletes the shares of someone who has left a workspace, so that their links do not work again if they return.
create function private.end_stranded_shares() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_member_id uuid;
begin
  if tg_table_name = 'members' then
    v_member_id := old.id;
  else
    v_member_id := old.member_id;
  end if;
  delete from public.shared_chats s using public.members m
  where m.id = v_member_id and s.member_id = m.id and not private.has_place(m, s.workspace_id);
  return null;
end $$;

-- The end of the branch on show. A reply that is being written, or waits for approval, would go on growing after it was
-- shared, so the message before it stands in.
create function private.find_shareable_leaf(c public.conversations) returns text
language sql stable set search_path = '' as $$
  select case when private.status_of(m) = 'streaming' or (approval_ids <> '{}' and private.is_waiting(m)) then parent_id else id end
  from public.messages m where conversation_id = c.id and id = c.leaf_id;
$$;

-- Who could read the chat, the site that they use, and its share if it has one.
create function public.get_chat_sharing(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  c public.conversations;
begin
  perform private.require_conversation(v_member, p_id);
  select * into c from public.conversations where id = p_id;
  perform private.require_workspace(v_member, c.workspace_id);
  return jsonb_build_object(
    'workspaceName', (select name from public.workspaces where id = c.workspace_id),
    'site', public.get_tenant(p_tenant_id, c.workspace_id),
    'share', (
      select jsonb_build_object('id', s.id, 'sharedAt', s.shared_at,
        'isBehind', s.leaf_id <> private.find_shareable_leaf(c) or s.title <> c.title or exists (
          select from unnest(private.list_shared_message_ids(s)) shown(id)
          join public.messages m on m.conversation_id = c.id and m.id = shown.id where m.updated_at > s.shared_at))
      from public.shared_chats s where s.conversation_id = c.id));
end $$;
grant execute on function public.get_chat_sharing to service_role;

-- Makes the link, or brings it up to date. Gives what get_chat_sharing gives.
create function public.share_chat(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  c public.conversations;
begin
  -- Removing a member locks them before their chats.
  perform from public.members where id = p_member_id for key share;
  perform from public.conversations where id = p_id and member_id = p_member_id for share;
  perform private.require_conversation(v_member, p_id);
  select * into c from public.conversations where id = p_id;
  perform private.require_workspace(v_member, c.workspace_id);
  if (select count(*) from public.shared_chats where member_id = p_member_id and conversation_id <> p_id) >= 1000 then
    perform private.refuse('conflict', 'You have shared 1,000 chats, which is the limit. Stop sharing one first.',
      p_phrase => 'sharing.errors.tooMany');
  end if;
  insert into public.shared_chats (tenant_id, member_id, workspace_id, conversation_id, leaf_id, title, shared_at)
  values (p_tenant_id, p_member_id, c.workspace_id, c.id, private.find_shareable_leaf(c), c.title, clock_timestamp())
  on conflict (conversation_id) do update set leaf_id = excluded.leaf_id, title = excluded.title, shared_at = excluded.shared_at;
  return public.get_chat_sharing(p_tenant_id, p_member_id, p_id);
end $$;
grant execute on function public.share_chat to service_role;

create function public.unshare_chat(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  delete from public.shared_chats where conversation_id = p_id;
end $$;
grant execute on function public.unshare_chat to service_role;

-- The member's own, newest first. p_after is the [sharedAt, id] of the last one on the page before.
create function public.list_shared_chats(
  p_tenant_id uuid, p_member_id uuid, p_limit integer default 25, p_after jsonb default null, p_search text default ''
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'conversationId', conversation_id, 'title', title, 'sharedAt', shared_at)
      order by shared_at desc, id desc), '[]')
    from (
      select * from public.shared_chats
      where member_id = p_member_id and private.is_on_site(workspace_id)
        and (p_search = '' or strpos(private.fold(title), (select private.fold(p_search))) > 0)
        and (p_after is null or (shared_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
      order by shared_at desc, id desc limit p_limit) page);
end $$;
grant execute on function public.list_shared_chats to service_role;

-- A link that is not for this reader is as good as missing.
create function private.require_share(p_reader public.members, p_id uuid) returns public.shared_chats
language plpgsql stable set search_path = '' as $$
declare
  v_share public.shared_chats;
begin
  select s.* into v_share from public.shared_chats s join public.members author on author.id = s.member_id
  where s.id = p_id and s.tenant_id = p_reader.tenant_id
    and private.may_use_workspace(p_reader, s.workspace_id) and private.has_place(author, s.workspace_id);
  if not found then
    perform private.refuse('not_found', 'This link has ended, or is for another workspace.', p_phrase => 'sharing.errors.ended');
  end if;
  return v_share;
end $$;

-- Oldest first.
create function private.list_shared_message_ids(s public.shared_chats) returns text[]
language sql stable set search_path = '' as $$
  with recursive branch as (
    select id, parent_id, 1 as depth from public.messages where conversation_id = s.conversation_id and id = s.leaf_id
    union all
    select m.id, m.parent_id, depth + 1 from branch
    join public.messages m on m.conversation_id = s.conversation_id and m.id = branch.parent_id)
  select array_agg(id order by depth desc) from branch;
$$;

-- A reply can still grow after it was shared: if its server was only thought to be gone, or if the chat went on in
-- another window while it was being written. It is then empty until the link is updated.
create function private.describe_shared_message(s public.shared_chats, m public.messages) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_message(m) || jsonb_build_object('parts', case when m.updated_at > s.shared_at then '[]' else m.parts end);
$$;

-- Of the sources that these messages cite, those that the reader could get today by asking the chat's assistant.
create function private.list_open_sources(p_reader public.members, s public.shared_chats, p_messages jsonb) returns uuid[]
language sql stable set search_path = '' as $$
  select array(
    select source.id
    from private.find_usable_assistant(p_reader, (select assistant_id from public.conversations where id = s.conversation_id)) a
    join public.assistant_bases b on b.tenant_id = a.tenant_id and b.assistant_id = a.id
    join public.knowledge_sources source on source.base_id = b.base_id
    where not a.hides_sources and source.id = any (array(
      select cited[1]::uuid from jsonb_to_recordset(p_messages) as message(parts text),
        regexp_matches(message.parts, '"sourceId":"([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"', 'g') cited)));
$$;

-- The messages that follow p_after_id, or the first ones. The page ends at p_limit messages, or once it holds p_bytes.
create function public.read_shared_chat(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_limit integer, p_bytes integer, p_after_id text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_reader public.members := private.require_member(p_tenant_id, p_member_id);
  s public.shared_chats := private.require_share(v_reader, p_id);
  v_ids text[] := private.list_shared_message_ids(s);
  v_messages jsonb;
begin
  if p_after_id <> all (v_ids) then
    perform private.refuse('conflict', 'This link has been updated. Reload the page.', p_phrase => 'sharing.errors.updated');
  end if;
  v_ids := v_ids[coalesce(array_position(v_ids, p_after_id), 0) + 1:];
  select coalesce(jsonb_agg(private.describe_shared_message(s, m) order by place), '[]') into v_messages from (
    select m, place, sum(octet_length(m.parts)) over (order by place) - octet_length(m.parts) as bytes_before
    from unnest(v_ids[:p_limit]) with ordinality as wanted(id, place)
    join public.messages m on m.conversation_id = s.conversation_id and m.id = wanted.id) page
  where bytes_before < p_bytes;

  return jsonb_build_object('title', s.title, 'sharedAt', s.shared_at, 'messages', v_messages,
    'remaining', cardinality(v_ids) - jsonb_array_length(v_messages),
    'openSourceIds', private.list_open_sources(v_reader, s, v_messages),
    -- A client's site shows nobody of the agency.
    'authorName', (select name from public.members where id = s.member_id and (role = 'member' or private.site_id() is null)));
end $$;
grant execute on function public.read_shared_chat to service_role;

-- A file that one of the shared messages carries. Quotes in a message's text are escaped, so text cannot pass for a file.
create function public.get_shared_file(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_file_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  s public.shared_chats := private.require_share(private.require_member(p_tenant_id, p_member_id), p_id);
  v_ids text[] := private.list_shared_message_ids(s);
  v_file jsonb;
begin
  select jsonb_build_object('mediaType', a.media_type, 'content', encode(a.content, 'base64')) into v_file
  from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
  where link.conversation_id = s.conversation_id and link.attachment_id = p_file_id and exists (
    select from public.messages
    where conversation_id = s.conversation_id and id = any (v_ids) and role = 'user'
      and strpos(parts, format('"url":"/api/attachments/%s"', p_file_id)) > 0);
  if not found then
    perform private.refuse('not_found', 'There is no such attachment.');
  end if;
  return v_file;
end $$;
grant execute on function public.get_shared_file to service_role;

create function public.route_dictation(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_environment jsonb, p_models jsonb
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return private.list_transcribers(private.require_member(p_tenant_id, p_actor_id), p_workspace_id, p_environment, p_models);
end $$;
grant execute on function public.route_dictation to service_role;

-- Whether a run that began now would have the same cases, in the same settings. The draft takes the place of its own
-- prompt's live version, so p_draft_only leaves that version out: publishing changes nothing about the draft's replies.
create function private.is_current_run(r public.eval_runs, p_draft_only boolean default false) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  v_ignored text[] := '{}';
begin
  if r.parent_id is not null then
    select * into r from public.eval_runs where id = r.parent_id;
  end if;
  if p_draft_only then
    v_ignored := case when r.assistant_id is not null then '{assistant,version}'
      when r.workspace_id is not null then '{workspace_version}' else '{tenant_version}' end;
  end if;
  return not exists (
    select from (
      select scope_id, digest, tenant_version, workspace_version, assistant from public.eval_runs
      where tenant_id = r.tenant_id and (id = r.id or parent_id = r.id)) ran
    full join (
      select r.scope_id, coalesce((select digest from public.eval_sets where scope_id = r.scope_id), md5('[]')) as digest
      union all
      select scope_id, digest from private.list_affected_sets(r.tenant_id, r.scope_id)) saved using (scope_id),
    private.read_setting(r.tenant_id, scope_id, r.scope_id) s
    where ran.digest is distinct from saved.digest
      or (to_jsonb(ran) - '{scope_id,digest}'::text[]) #- v_ignored <> to_jsonb(s) #- v_ignored);
end $$;

-- It lists the run's own cases and up to 100 of its children's, with those that block first. A child can be read by its id.
-- A running one is polled, so its replies are left out until it ends.
create or replace function private.describe_run(r public.eval_runs) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_status text := private.eval_status(r);
  v_root public.eval_runs;
begin
  select * into v_root from public.eval_runs where id = coalesce(r.parent_id, r.id);
  return (
    with verdicts as (select * from private.judge_run(r)),
    children as (
      select c.id, row_number() over (order by lower(w.name), lower(a.name) nulls first, c.id) as position,
        jsonb_build_object('workspaceId', c.workspace_id, 'assistantId', c.assistant_id,
          'name', coalesce(a.name || coalesce(' (' || w.name || ')', ''), w.name)) as owner
      from public.eval_runs c left join public.assistants a on a.id = c.assistant_id
        left join public.workspaces w on w.id = coalesce(c.workspace_id, a.workspace_id)
      where c.tenant_id = r.tenant_id and c.parent_id = r.id),
    listed as (
      select v.*, position, owner from verdicts v left join children on id = run_id
      order by run_id <> r.id, verdict not in ('regression', 'error'), position, case_index limit r.case_count + 100),
    counts as (
      select run_id, jsonb_object_agg(verdict, n) as counts
      from (select run_id, verdict, count(*) as n from verdicts group by grouping sets ((run_id, verdict), (verdict))) counted
      group by run_id)
    select jsonb_build_object('id', r.id, 'status', v_status, 'prompt', v_root.body,
      'liveVersion', case when v_root.assistant_id is not null then (v_root.assistant ->> 'version')::integer
        when v_root.workspace_id is not null then v_root.workspace_version else v_root.tenant_version end,
      'isCurrent', private.is_current_run(v_root), 'repliesHold', private.is_current_run(v_root, p_draft_only => true),
      'createdAt', r.created_at,
      'counts', coalesce((select counts from counts where run_id is null), '{}'),
      'affected', (
        select coalesce(jsonb_agg(jsonb_build_object('id', id, 'owner', owner, 'counts', counts) order by position), '[]')
        from children join counts on run_id = id),
      'omittedCases', (select count(*) from verdicts) - (select count(*) from listed),
      'cases', (
        select coalesce(jsonb_agg(jsonb_build_object('verdict', verdict, 'owner', owner,
          'name', (select cases -> case_index -> 'name' from public.eval_runs where id = run_id),
          'live', case when v_status <> 'running' then private.describe_result(run_id, case_index, 'live') end,
          'draft', case when v_status <> 'running' then private.describe_result(run_id, case_index, 'draft') end)
          order by position nulls first, case_index), '[]')
        from listed)));
end $$;

-- Nothing is paid for unless the summary could be stored.
create or replace function public.route_transcription(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_environment jsonb, p_models jsonb
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform public.check_new_summary(p_tenant_id, p_actor_id, p_workspace_id);
  return private.list_transcribers(private.require_member(p_tenant_id, p_actor_id), p_workspace_id, p_environment, p_models);
end $$;
grant execute on function public.route_transcription to service_role;

-- A job that is queued or active holds its summary, and one whose every attempt was killed has nobody left to end it.
-- A worker reports every minute. A queued job has no worker yet, and may be waiting behind others.
create function private.end_abandoned_claim_jobs(p_summary_id uuid) returns void
language sql set search_path = '' as $$
  update public.claim_jobs set state = 'failed', error = 'Extraction did not finish', updated_at = now(),
    failed_reason = 'No worker has reported on this job for too long. Start it again.',
    failed_wording = jsonb_build_object('key', 'claims.errors.job.abandoned')
  where summary_id = p_summary_id and state in ('queued', 'active')
    and updated_at < now() - case state when 'active' then interval '5 minutes' else interval '1 hour' end;
$$;

-- A summary has one job at a time. An abandoned one is ended as the next begins, so it can store nothing afterwards.
create or replace function public.create_claim_job(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid, p_options jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_id uuid;
begin
  perform private.require_summary_as(v_actor, p_summary_id, 'Summary not found');
  perform private.require_feature(p_tenant_id, 'summaries', v_actor.role);
  perform private.lock_claims(p_summary_id);
  perform private.end_abandoned_claim_jobs(p_summary_id);
  if exists (select from public.claim_jobs where summary_id = p_summary_id and state in ('queued', 'active')) then
    perform private.refuse('conflict', 'Claims are already being extracted from this summary. Wait for that to end.',
      p_phrase => 'claims.errors.running');
  end if;
  insert into public.claim_jobs (tenant_id, summary_id, member_id, options)
  values (p_tenant_id, p_summary_id, p_actor_id, p_options) returning id into v_id;
  return v_id;
end $$;
grant execute on function public.create_claim_job to service_role;

-- The job p_id, or else the latest of a summary, if it has one.
create or replace function public.get_claim_job(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_summary_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  j public.claim_jobs;
begin
  select * into j from public.claim_jobs where id = p_id or summary_id = p_summary_id order by created_at desc limit 1;
  perform private.require_summary_as(v_actor, coalesce(j.summary_id, p_summary_id),
    case when p_id is null then 'Summary not found' else 'Job not found' end);
  perform private.end_abandoned_claim_jobs(j.summary_id);
  select * into j from public.claim_jobs where id = j.id;
  -- A reason is worded for whoever started the job, and may name their keys or budget.
  if j.member_id <> v_actor.id and j.state = 'failed' then
    j.failed_reason := 'Only the member who started this job can see why it failed.';
    j.failed_wording := jsonb_build_object('key', 'claims.errors.job.notYours');
  end if;
  return jsonb_build_object('job', case when j.id is not null then to_jsonb(j) end);
end $$;
grant execute on function public.get_claim_job to service_role;

-- Deletes a summary's extracted claims, except any that changed after p_since: whoever asked for this was not warned of
-- those. A claim that stays and loses its parent goes to the top. A caller of the API may give a claim any other
-- strategy, such as 'manual'.
create function private.delete_extracted_claims(p_summary_id uuid, p_since timestamptz) returns void
language plpgsql set search_path = '' as $$
declare
  v_ids uuid[] := array(select id from public.claims
    where summary_id = p_summary_id and updated_at <= p_since
      and fields ->> 'extractionStrategy' in ('sentence-based', 'semantic-units', 'hierarchical'));
begin
  update public.claims set parent_id = null
  where summary_id = p_summary_id and parent_id = any (v_ids) and id <> all (v_ids);
  delete from public.claims where id = any (v_ids);
end $$;

-- The new claims, the end of those that they replace and the job's end are one transaction. So a failure loses nothing,
-- and of two runs of a job only the first stores anything. A job that found nothing replaces nothing.
create or replace function public.finish_claim_job(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_claims jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_summary public.summaries := private.require_summary_as(v_actor,
    (select summary_id from public.claim_jobs where id = p_id), 'The summary is no longer open to you.');
  v_job public.claim_jobs;
begin
  perform private.lock_claims(v_summary.id);
  update public.claim_jobs
  set state = 'completed', progress = 100, claim_ids = jsonb_path_query_array(p_claims, '$[*].id'), updated_at = now()
  where id = p_id and state = 'active' returning * into v_job;
  if not found then
    return;
  end if;
  if v_job.options @> '{"replaceEarlier": true}' and p_claims <> '[]' then
    perform private.delete_extracted_claims(v_summary.id, v_job.created_at);
  end if;
  perform private.insert_claims(v_actor, v_summary, p_claims);
end $$;
grant execute on function public.finish_claim_job to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

create policy "Only its author lists a share" on public.shared_chats for select to authenticated
  using (member_id = (select private.my_id()) and workspace_id = coalesce((select private.my_site_id()), workspace_id));
create trigger end_stranded_shares after delete on public.workspace_members
  for each row execute function private.end_stranded_shares();
create trigger end_stranded_shares after update of role on public.members
  for each row execute function private.end_stranded_shares();

-- The template learns of tool servers, unless somebody has accepted it: accepted words never change.
update public.legal_documents d
set body = replace(body, E'and are not our sub-processors.\n',
  E'and are not our sub-processors.\n\nThe same holds for the tool servers and webhooks that you connect. A tool server gets the values that an assistant gives its tools, which may come from a chat, and its answers go to the AI provider. A webhook gets the events that you choose, which may hold a visitor''s details and messages.\n')
where kind = 'dpa' and version = 1
  and not exists (select from public.legal_acceptances a where a.kind = d.kind and a.version = d.version);
