-- The record of model calls.

create table public.usage_events (
  -- Chosen by the server, so that recording a call twice counts it once.
  id uuid primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  -- These three are not foreign keys: what was spent stays on record after its workspace, member or key is gone.
  workspace_id uuid,
  member_id uuid,
  key_id uuid,
  key_scope text not null check (key_scope in ('member', 'workspace', 'tenant', 'platform', 'environment')),
  model text not null,
  purpose text not null,
  -- Cached tokens are part of the input, and reasoning tokens part of the output.
  input_tokens integer not null,
  cached_tokens integer not null,
  cache_write_tokens integer not null,
  output_tokens integer not null,
  reasoning_tokens integer not null,
  is_estimate boolean not null,
  latency_ms integer not null,
  -- 'ok', 'stopped', or the kind of failure.
  outcome text not null,
  created_at timestamptz not null default now()
);
create index on public.usage_events (tenant_id, created_at desc);

-- Running totals, so that no check scans the events.
create table public.usage_months (
  tenant_id uuid not null references public.tenants on delete cascade,
  month date not null,
  tokens bigint not null,
  platform_tokens bigint not null,
  primary key (tenant_id, month)
);

alter table public.usage_events enable row level security;
alter table public.usage_months enable row level security;
grant select on public.usage_events, public.usage_months to authenticated;
-- An event names the real model, which a display name may be hiding from the member.
create policy "Only admins read usage events" on public.usage_events for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
create policy "Only admins read usage totals" on public.usage_months for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));

create function private.this_month() returns date
language sql stable set search_path = '' as $$ select date_trunc('month', now() at time zone 'utc')::date; $$;

-- Records calls, and what each showed about its key.
create function private.record_calls(
  p_tenant_id uuid, p_workspace_id uuid, p_member_id uuid, p_purpose text, p_calls jsonb
) returns void
language plpgsql set search_path = '' as $$
declare
  c record;
  v_tokens bigint := 0;
  v_platform_tokens bigint := 0;
begin
  -- Keys are locked in the order of their ids, and the month last, so that two turns cannot deadlock.
  for c in
    select * from jsonb_to_recordset(p_calls) as x(
      id uuid, "keyId" uuid, "keyScope" text, "keyStatus" text, model text, outcome text, "latencyMs" integer,
      "inputTokens" integer, "cachedTokens" integer, "cacheWriteTokens" integer, "outputTokens" integer,
      "reasoningTokens" integer, "isEstimate" boolean, attempt integer)
    order by "keyId", attempt
  loop
    insert into public.usage_events (
      id, tenant_id, workspace_id, member_id, key_id, key_scope, model, purpose, input_tokens, cached_tokens,
      cache_write_tokens, output_tokens, reasoning_tokens, is_estimate, latency_ms, outcome)
    values (
      c.id, p_tenant_id, p_workspace_id, p_member_id, c."keyId", c."keyScope", c.model, p_purpose, c."inputTokens",
      c."cachedTokens", c."cacheWriteTokens", c."outputTokens", c."reasoningTokens", c."isEstimate", c."latencyMs",
      c.outcome)
    on conflict (id) do nothing;
    continue when not found;

    update public.provider_keys
    set usage_count = usage_count + 1, last_used_at = now(), status = coalesce(c."keyStatus", status)
    where id = c."keyId" and (tenant_id = p_tenant_id or scope = 'platform') and p_purpose <> 'key_check';
    v_tokens := v_tokens + c."inputTokens" + c."outputTokens";
    if c."keyScope" in ('platform', 'environment') then
      v_platform_tokens := v_platform_tokens + c."inputTokens" + c."outputTokens";
    end if;
  end loop;

  insert into public.usage_months as m values (p_tenant_id, private.this_month(), v_tokens, v_platform_tokens)
  on conflict (tenant_id, month) do update
  set tokens = m.tokens + excluded.tokens, platform_tokens = m.platform_tokens + excluded.platform_tokens;
end $$;

-- For calls outside a chat turn.
create function public.record_usage(
  p_tenant_id uuid, p_purpose text, p_calls jsonb, p_workspace_id uuid default null, p_member_id uuid default null
) returns void
language sql security definer set search_path = '' as $$
  select private.record_calls(p_tenant_id, p_workspace_id, p_member_id, p_purpose, p_calls);
$$;
grant execute on function public.record_usage to service_role;
