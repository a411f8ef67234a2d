-- How much each client's assistants are used, and how well they do. Chats are deleted and visitors erased, so the counts
-- are kept by themselves, by day in UTC.

create table public.insight_days (
  tenant_id uuid not null references public.tenants on delete cascade,
  day date not null,
  -- These are not foreign keys: a statement outlives its workspace and its assistants.
  workspace_id uuid not null,
  -- private.no_assistant() for plain chats.
  assistant_id uuid not null,
  measure text not null check (measure in ('visitor_chats', 'member_chats', 'leads', 'handoffs', 'up', 'down')),
  total integer not null,
  primary key (tenant_id, day, workspace_id, assistant_id, measure)
);
alter table public.insight_days enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'insight_days');

create function private.no_assistant() returns uuid
language plpgsql immutable set search_path = '' as $$
begin
  return '00000000-0000-0000-0000-000000000000';
end $$;

-- The triggers that call this are deferred. So a row that many turns share is the last lock that each takes, and is held
-- only while it commits.
create function private.add_to_insights(
  p_tenant_id uuid, p_workspace_id uuid, p_assistant_id uuid, p_time timestamptz, p_measure text, p_change integer
) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.insight_days as d (tenant_id, day, workspace_id, assistant_id, measure, total)
  values (p_tenant_id, (p_time at time zone 'utc')::date, p_workspace_id, coalesce(p_assistant_id, private.no_assistant()),
    p_measure, greatest(p_change, 0))
  on conflict (tenant_id, day, workspace_id, assistant_id, measure) do update set total = greatest(d.total + p_change, 0);
end $$;

-- A conversation counts from its first message, unless a limit then takes that back.
create function private.count_conversation() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(new.tenant_id, new.workspace_id, new.assistant_id, new.created_at,
    case when exists (select from public.visitors where id = new.member_id) then 'visitor_chats' else 'member_chats' end,
    case when new.leaf_id is null then -1 else 1 end);
  return null;
end $$;
create constraint trigger count_conversation after update of leaf_id on public.conversations deferrable initially deferred
  for each row when ((old.leaf_id is null) <> (new.leaf_id is null)) execute function private.count_conversation();

-- A rating counts on the day of its reply, so that changing it later leaves nothing behind.
create function private.count_rating() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(c.tenant_id, c.workspace_id, c.assistant_id, new.created_at, rating, change)
  from public.conversations c, (values (old.rating, -1), (new.rating, 1)) changes(rating, change)
  where c.id = new.conversation_id and rating is not null order by rating;
  return null;
end $$;
create constraint trigger count_rating after update of rating on public.messages deferrable initially deferred
  for each row when (old.rating is distinct from new.rating and new.author_name is null) execute function private.count_rating();

create function private.count_lead() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(new.tenant_id, new.workspace_id, new.assistant_id, new.created_at, 'leads', 1);
  return null;
end $$;
create constraint trigger count_lead after insert on public.leads deferrable initially deferred
  for each row execute function private.count_lead();

create function private.count_handoff() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.add_to_insights(tenant_id, workspace_id, assistant_id, new.handed_off_at, 'handoffs', 1)
  from public.conversations where id = new.conversation_id;
  return null;
end $$;
create constraint trigger count_handoff after update of handed_off_at on public.visitor_chats deferrable initially deferred
  for each row when (old.handed_off_at is null and new.handed_off_at is not null) execute function private.count_handoff();

-- p_totals is { <measure>: total }, and may leave any out.
create function private.describe_counts(p_totals jsonb) returns jsonb
language sql immutable set search_path = '' as $$
  select jsonb_object_agg(name, coalesce(p_totals -> measure, '0'))
  from (values ('visitorChats', 'visitor_chats'), ('memberChats', 'member_chats'), ('leads', 'leads'), ('handoffs', 'handoffs'),
    ('ratedUp', 'up'), ('ratedDown', 'down')) names(name, measure);
$$;

-- For a client's statement.
create function private.describe_activity(p_tenant_id uuid, p_workspace_id uuid, p_month date) returns jsonb
language sql stable set search_path = '' as $$
  select private.describe_counts(jsonb_object_agg(measure, total)) from (
    select measure, sum(total) as total from public.insight_days
    where tenant_id = p_tenant_id and day >= p_month and day < (p_month + interval '1 month')::date and workspace_id = p_workspace_id
    group by measure) totals;
$$;

create function private.name_answerer(p_tenant_id uuid, p_assistant_id uuid) returns text
language sql stable set search_path = '' as $$
  select coalesce((select name from public.assistants where tenant_id = p_tenant_id and id = p_assistant_id),
    case when p_assistant_id <> private.no_assistant() then 'Deleted assistant' else 'No assistant' end);
$$;

-- Null for a line that has only the name that someone gave it, which is the same in every language.
create function private.phrase_insight_line(p_tenant_id uuid, p_by text, p_id text, p_names_client boolean) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  a public.assistants;
begin
  if p_by = 'workspace' then
    perform from public.workspaces where tenant_id = p_tenant_id and id = p_id::uuid;
    return case when not found then jsonb_build_object('key', 'insights.names.deletedWorkspace') end;
  elsif p_by <> 'assistant' then
    return null;
  end if;
  select * into a from public.assistants where tenant_id = p_tenant_id and id = p_id::uuid;
  if not found then
    return jsonb_build_object('key',
      case when p_id::uuid <> private.no_assistant() then 'insights.names.deletedAssistant' else 'insights.names.noAssistant' end);
  end if;
  return (
    select jsonb_build_object('key', 'insights.names.ofClient', 'values', jsonb_build_object('name', a.name, 'workspace', w.name))
    from public.workspaces w where w.id = a.workspace_id and p_names_client);
end $$;

-- What was spent, in the shape of insight_days. Whatever a workspace spent beyond its assistants stands under no assistant.
create function private.list_daily_costs(p_tenant_id uuid, p_from date, p_to date)
returns table (day date, workspace_id uuid, assistant_id uuid, measure text, total numeric)
language sql stable set search_path = '' as $$
  select day, left(subject, 36)::uuid, assistant_id, measure, sign * total
  from public.usage_days,
    lateral (values (private.no_assistant(), case dimension when 'workspace' then 1 else -1 end),
      (case dimension when 'workspace_assistant' then substr(subject, 38)::uuid end, 1)) shares(assistant_id, sign),
    lateral (values ('cost', cost_usd), ('unpriced', unpriced_calls)) figures(measure, total)
  where tenant_id = p_tenant_id and dimension in ('workspace', 'workspace_assistant') and day between p_from and p_to
    and subject <> '' and assistant_id is not null and total <> 0;
$$;

-- Gives [{ by, id, name, ...figures }]: the total, each day that has anything, and the busiest clients and assistants.
create function public.get_insights(
  p_tenant_id uuid, p_actor_id uuid, p_from date, p_to date, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_named constant integer := 100;
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_sees_cost boolean := (private.require_member(p_tenant_id, p_actor_id)).role <> 'member';
begin
  return (
    with facts as (
      select day, workspace_id, assistant_id, measure, total from public.insight_days
      where tenant_id = p_tenant_id and day between p_from and p_to
      union all
      select * from private.list_daily_costs(p_tenant_id, p_from, p_to) where v_sees_cost),
    totals as (
      select by, id, measure, sum(total) as total
      from facts, lateral (values ('total', ''), ('day', to_char(day, 'YYYY-MM-DD')), ('workspace', workspace_id::text),
        ('assistant', assistant_id::text)) groups(by, id)
      where (v_workspace_id is null or workspace_id = v_workspace_id) and (p_assistant_id is null or assistant_id = p_assistant_id)
      group by by, id, measure having sum(total) <> 0),
    lines as (
      select by, id, jsonb_object_agg(measure, total) as totals,
        coalesce(sum(total) filter (where measure = 'cost'), 0) as cost,
        coalesce(sum(total) filter (where measure = 'unpriced'), 0) as unpriced,
        row_number() over (partition by by
          order by sum(total) filter (where measure in ('visitor_chats', 'member_chats')) desc nulls last, id) as place
      from totals group by by, id)
    select coalesce(jsonb_agg(private.describe_counts(totals) || jsonb_build_object('by', by, 'id', id, 'name', case by
        when 'workspace' then private.name_spender(p_tenant_id, by, id::uuid)
        when 'assistant' then private.name_answerer(p_tenant_id, id::uuid)
          || case when v_workspace_id is null then private.name_scope(
            (select workspace_id from public.assistants a where a.tenant_id = p_tenant_id and a.id = lines.id::uuid)) else '' end
        else id end,
        'phrase', private.phrase_insight_line(p_tenant_id, by, id, v_workspace_id is null))
      || case when v_sees_cost then jsonb_build_object('costUsd', private.known_cost(cost, unpriced)::text, 'unpricedCalls', unpriced)
        else '{}' end order by place), '[]')
    from lines where by = 'day' or place <= c_max_named);
end $$;
grant execute on function public.get_insights to service_role;
