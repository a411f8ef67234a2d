-- Which model answers, and whose key pays.

create table public.model_settings (
  tenant_id uuid primary key references public.tenants on delete cascade,
  -- [{ model, id, displayName }]; empty allows every model. Members name and see `id`, which hides the vendor of a
  -- model that has a display name.
  allowed_models jsonb not null default '[]',
  -- { chat, titles, summaries, claims }. A task without a model uses the one for chat, which is the default.
  task_models jsonb not null default '{}',
  fallback_models text[] not null default '{}',
  -- For search by meaning: 'automatic', 'off' or a model.
  embedding_model text not null default 'automatic'
);
alter table public.model_settings enable row level security;
grant select on public.model_settings to authenticated;
create policy "Only admins read model settings" on public.model_settings for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'model_settings');

-- Leaves alone what is not given.
create function public.update_model_settings(
  p_tenant_id uuid, p_actor_id uuid,
  p_allowed_models jsonb default null, p_task_models jsonb default null, p_fallback_models jsonb default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_settings public.model_settings;
begin
  insert into public.model_settings (tenant_id) values (p_tenant_id) on conflict do nothing;
  update public.model_settings set
    allowed_models = coalesce(p_allowed_models, allowed_models),
    task_models = jsonb_strip_nulls(task_models || coalesce(p_task_models, '{}')),
    fallback_models = case when p_fallback_models is null then fallback_models
      else array(select jsonb_array_elements_text(p_fallback_models)) end
  where tenant_id = p_tenant_id returning * into v_settings;

  if v_settings.task_models ? 'chat' and not private.is_listed(v_settings.allowed_models, v_settings.task_models ->> 'chat') then
    perform private.refuse('invalid_request', 'The default model must be one of the allowed models.', 'tasks.chat');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'models.changed',
    case when p_fallback_models is null then 'models' else 'fallbacks' end);
end $$;
grant execute on function public.update_model_settings to service_role;

create function private.is_listed(p_allowed jsonb, p_model text) returns boolean
language plpgsql immutable set search_path = '' as $$
begin
  return p_allowed = '[]' or p_allowed @> jsonb_build_array(jsonb_build_object('model', p_model));
end $$;

-- For each provider, the key that would pay: the member's, else the workspace's, the tenant's, the platform's, the
-- environment's. Within one scope a key that works goes before one that has failed, then the newest. A failed key never
-- hands its bill to a wider scope. p_environment maps each provider with an environment key to its default model.
create function private.find_payers(p_member public.members, p_workspace_id uuid, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_object_agg(provider, payer), '{}') from (
      select distinct on (provider) provider, payer from (
        select k.provider, rank, k.status in ('invalid', 'no_credit', 'restricted', 'unreadable') as failed, k.created_at,
          jsonb_build_object('id', k.id, 'tenantId', k.tenant_id, 'scope', k.scope, 'provider', k.provider,
            'keyName', k.key_name, 'config', k.config, 'defaultModel', k.default_model, 'rank', rank,
            'createdAt', k.created_at) as payer
        from (
          select 1 as rank, * from public.provider_keys where tenant_id = p_member.tenant_id and member_id = p_member.id
            and (select allow_personal_keys from public.tenants where id = p_member.tenant_id)
          union all select 2, * from public.provider_keys where tenant_id = p_member.tenant_id and workspace_id = p_workspace_id
          union all select 3, * from public.provider_keys where tenant_id = p_member.tenant_id and scope = 'tenant'
          union all select 4, * from public.provider_keys where scope = 'platform') k
        where k.is_active
        union all
        select key, 5, false, null,
          jsonb_build_object('scope', 'environment', 'provider', key, 'defaultModel', value, 'rank', 5)
        from jsonb_each(p_environment)) offers
      order by provider, rank, failed, created_at desc) best);
end $$;

-- Everything that the choice of a model depends on.
create function private.load_routing(p_member public.members, p_workspace_id uuid, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object(
      'payers', private.find_payers(p_member, p_workspace_id, p_environment),
      'allowed', coalesce(s.allowed_models, '[]'),
      'isAssistantOnly', t.is_assistant_only and p_member.role = 'member',
      'tasks', coalesce(s.task_models, '{}'),
      'fallbacks', coalesce(s.fallback_models, '{}'),
      -- The operator's own allow-list also bounds what other tenants may run on the operator's keys.
      'platformAllowed', case when t.is_root then '[]' else coalesce((
        select allowed_models from public.model_settings
        where tenant_id = (select id from public.tenants where is_root)), '[]') end,
      'platformRefusal', case
        when private.has_overage(t.id, p) then null
        when p.platform_token_allowance = 0 then 'no_provider_key'
        when p.platform_token_allowance <= u.tokens then 'allowance_exhausted' end,
      -- For each payer, whether a call must reserve first. Where it need not, limits cost it nothing.
      'isLimited', jsonb_build_object(
        'own', l.on_any_key,
        'operator', l.on_any_key or (p.platform_token_allowance is not null and not private.has_overage(t.id, p))))
    from public.tenants t
    join public.plans p on p.id = t.plan_id
    left join public.model_settings s on s.tenant_id = t.id
    left join public.usage_months u on u.tenant_id = t.id and u.month = private.this_month()
      and u.scope = 'tenant' and u.subject_id = t.id and u.payer = 'operator'
    cross join lateral (select private.is_visitor(p_member) or p.total_token_cap is not null or exists (
      select from public.budgets b
      where b.tenant_id = t.id and b.subject_id in (t.id, p_workspace_id, p_member.id)) or (p_member.role = 'member' and exists (
      select from public.default_budgets d
      where d.tenant_id = t.id and d.subject_id in (t.id, p_workspace_id))) as on_any_key) l
    where t.id = p_member.tenant_id);
end $$;

-- The same, as if the member had no key of their own.
create function private.load_shared_routing(p_member public.members, p_workspace_id uuid, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return private.load_routing(p_member, p_workspace_id, p_environment)
    || jsonb_build_object('payers', private.find_payers(private.nobody(p_member.tenant_id), p_workspace_id, p_environment));
end $$;

-- Why nobody would pay for this model, as an error code; null if someone would.
create function private.why_unpaid(p_routing jsonb, p_model text) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return case
    when not p_routing -> 'payers' ? split_part(p_model, '/', 1) then 'no_provider_key'
    when p_routing -> 'payers' -> split_part(p_model, '/', 1) ->> 'scope' not in ('platform', 'environment') then null
    when p_routing ->> 'platformRefusal' is not null then p_routing ->> 'platformRefusal'
    when not private.is_listed(p_routing -> 'platformAllowed', p_model) then 'no_provider_key' end;
end $$;

-- The admin's choice, else the first allowed model that has a key, else the default model of the nearest key. An
-- allow-list may also hold embedding models, which are known by their names, as in the server's isEmbedderName.
create function private.choose_default_model(p_routing jsonb, p_task text) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return coalesce(p_routing -> 'tasks' ->> p_task, p_routing -> 'tasks' ->> 'chat', (
    select model from (
      select 1 as source, n, value ->> 'model' as model
      from jsonb_array_elements(p_routing -> 'allowed') with ordinality as a(value, n)
      union all
      select 2, row_number() over (order by value -> 'rank', value ->> 'createdAt'), key || '/' || (value ->> 'defaultModel')
      from jsonb_each(p_routing -> 'payers')
      union all
      select 3, n, value ->> 'model' from jsonb_array_elements(p_routing -> 'platformAllowed') with ordinality as a(value, n)
    ) choices
    where model is not null and private.is_listed(p_routing -> 'allowed', model) and model !~* 'embed|\m(bge|gte|e5)-|minilm'
    order by private.why_unpaid(p_routing, model) is not null, source, n limit 1));
end $$;

-- For the model picker and Settings. Holds no envelope.
create function public.get_routing(
  p_tenant_id uuid, p_member_id uuid, p_environment jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_routing jsonb;
begin
  perform private.require_workspace(v_member, coalesce(p_workspace_id, v_member.workspace_id));
  v_routing := private.load_routing(v_member, coalesce(p_workspace_id, v_member.workspace_id), p_environment);
  return v_routing || jsonb_build_object('defaultModel', private.choose_default_model(v_routing, 'chat'),
    'assistantName', private.load_prompt(v_member, coalesce(p_workspace_id, v_member.workspace_id)) -> 'names' -> 'assistant');
end $$;
grant execute on function public.get_routing to service_role;
