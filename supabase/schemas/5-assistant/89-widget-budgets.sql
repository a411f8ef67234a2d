-- A widget's daily budget, which public.reserve_usage holds its visitors to, and the alerts about a widget.

create function private.today() returns date
language plpgsql stable set search_path = '' as $$
begin
  return (now() at time zone 'utc')::date;
end $$;

-- One query, so that a settlement is seen on exactly one side.
create function private.measure_widget_day(p_widget_id uuid)
returns table (unit text, amount numeric, spent numeric, held numeric)
language plpgsql stable set search_path = '' as $$
begin
  return query
  select w.budget_unit, w.budget_amount,
    (select coalesce(sum(case w.budget_unit when 'usd' then d.cost_usd else d.tokens end), 0) from public.usage_days d
      where d.tenant_id = w.tenant_id and d.dimension = 'widget' and d.day = private.today() and d.subject = w.id::text),
    (select coalesce(sum(case w.budget_unit when 'usd' then r.cost_usd else r.tokens end), 0) from public.usage_reservations r
      where r.tenant_id = w.tenant_id and r.expires_at > now() and r.widget_id = w.id)
  from public.widgets w where w.id = p_widget_id;
end $$;

-- The amount is part of it, so that a budget that was raised alerts again.
create function private.name_spent_day(w public.widgets) returns text
language sql stable set search_path = '' as $$
  select concat_ws(':', 'widget', private.today(), w.id, w.budget_unit, trim_scale(w.budget_amount));
$$;

create function private.describe_alerting_widget(w public.widgets) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('widgetId', w.id, 'name', w.name, 'workspaceName', name) from public.workspaces where id = w.workspace_id;
$$;

-- Tells admins and webhooks, once a day. The caller holds the tenant's lock on reservations.
create function private.note_spent_widget(p_widget_id uuid, p_spent numeric) returns void
language plpgsql set search_path = '' as $$
declare
  w public.widgets := (select widgets from public.widgets where id = p_widget_id);
  v_figures jsonb := jsonb_build_object('unit', w.budget_unit, 'amount', w.budget_amount, 'spent', p_spent);
begin
  if not exists (select from public.alert_causes where tenant_id = w.tenant_id and cause = private.name_spent_day(w)) then
    perform private.raise_alert(w.tenant_id, private.name_spent_day(w), null,
      private.describe_alerting_widget(w) || v_figures || '{"kind": "widget-budget"}');
    perform private.raise_event(w.tenant_id, w.workspace_id, 'budget.spent',
      jsonb_build_object('widgetId', w.id, 'workspaceId', w.workspace_id) || v_figures,
      -- Dollars are the agency's cost, which beside a statement would give away the markup.
      p_for_client => case w.budget_unit when 'usd' then '{"amount": null, "spent": null}' else '{}' end::jsonb);
  end if;
end $$;

-- For a message that got no answer. Admins hear once a day, and not of a refusal that they know the spent budget for.
-- Gives whether an alert about this widget still waits to be mailed.
create function public.note_unanswered_visitor(p_tenant_id uuid, p_visitor_id uuid, p_cause text) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := (select widgets from public.widgets where id = v.widget_id);
begin
  if w.id is not null and (p_cause <> 'limit'
    or not exists (select from public.alert_causes where tenant_id = w.tenant_id and cause = private.name_spent_day(w))) then
    perform private.raise_alert(w.tenant_id, concat_ws(':', 'widget', private.today(), w.id, p_cause), null,
      private.describe_alerting_widget(w) || jsonb_build_object('kind', 'widget-down', 'cause', p_cause));
  end if;
  return exists (select from public.alerts where mail_due_at <= now() and tenant_id = p_tenant_id and facts ->> 'widgetId' = w.id::text);
end $$;
grant execute on function public.note_unanswered_visitor to service_role;
