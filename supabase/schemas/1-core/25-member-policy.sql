-- What those who are no admins are shown and allowed.

create function private.sees_assistant_only(p_member public.members) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return p_member.role = 'member' and (select is_assistant_only from public.tenants where id = p_member.tenant_id);
end $$;

-- What a call costs the agency, beside what the client is charged for it, would give away the markup. Someone who is in no
-- workspace was in a client's.
create function private.may_see_cost(p_member public.members) returns boolean
language sql stable set search_path = '' as $$
  select p_member.role <> 'member' or not (private.site_id() is not null or private.sees_assistant_only(p_member) or (
    select coalesce(bool_or(p.is_manager or w.slug is not null), true)
    from public.workspace_members p join public.workspaces w on w.id = p.workspace_id where p.member_id = p_member.id));
$$;

-- p_changes is { isAssistantOnly?, allowMemberTokens?, maxTokenDays? }. Hiding all but the assistant also turns off
-- personal keys and members' tokens, whose screens name vendors.
create function public.set_member_policy(p_tenant_id uuid, p_actor_id uuid, p_changes jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_old public.tenants := (select t from public.tenants t where id = p_tenant_id);
  v_hides boolean := p_changes @> '{"isAssistantOnly": true}' and not v_old.is_assistant_only;
  v_new public.tenants;
  v_news text;
begin
  update public.tenants set
    is_assistant_only = coalesce((p_changes ->> 'isAssistantOnly')::boolean, is_assistant_only),
    allow_personal_keys = allow_personal_keys and not v_hides,
    allow_member_tokens = coalesce((p_changes ->> 'allowMemberTokens')::boolean, allow_member_tokens and not v_hides),
    max_token_days = case when p_changes ? 'maxTokenDays' then (p_changes ->> 'maxTokenDays')::integer else max_token_days end
  where id = p_tenant_id returning * into v_new;
  v_news := concat_ws(', ',
    case when v_new.is_assistant_only <> v_old.is_assistant_only then
      case when v_new.is_assistant_only then 'only the assistant''s name is shown' else 'models are shown' end end,
    case when v_new.allow_personal_keys <> v_old.allow_personal_keys then 'personal keys forbidden' end,
    case when v_new.allow_member_tokens <> v_old.allow_member_tokens then
      case when v_new.allow_member_tokens then 'the API allowed' else 'the API forbidden' end end,
    case when v_new.max_token_days is distinct from v_old.max_token_days then
      coalesce('API tokens last up to ' || v_new.max_token_days || ' days', 'API tokens may last for good') end);
  if v_news <> '' then
    perform private.audit(p_tenant_id, v_actor.email, 'member.policy_changed', v_news);
  end if;
  return private.describe_tenant(v_new);
end $$;
grant execute on function public.set_member_policy to service_role;
