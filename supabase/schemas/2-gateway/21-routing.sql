-- Routing a call: from the model that was asked for to the models and keys that may answer.

-- A model that may answer, with the sealed key that would pay for it. p_public_id is how members know the model.
create function private.describe_candidate(p_routing jsonb, p_model text, p_public_id text) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_payer jsonb := p_routing -> 'payers' -> split_part(p_model, '/', 1);
begin
  return jsonb_build_object(
    'model', p_model, 'publicId', p_public_id,
    'isLimited', p_routing -> 'isLimited' -> private.payer_of(v_payer ->> 'scope'),
    'payer', v_payer || jsonb_build_object('envelope',
      public.get_decrypted_provider_key((v_payer ->> 'tenantId')::uuid, (v_payer ->> 'id')::uuid)));
end $$;

-- A refusal that ends with the site's support contact, if it has one.
create function private.refuse_with_support(p_tenant_id uuid, p_code text, p_message text, p_phrase text, p_values jsonb)
returns void
language plpgsql stable set search_path = '' as $$
declare
  v_support text := private.find_support(p_tenant_id);
begin
  if v_support is null then
    perform private.refuse(p_code, p_message, p_phrase => p_phrase, p_values => p_values);
  end if;
  perform private.refuse(p_code, format('%s For help, contact %s.', p_message, v_support), p_phrase => 'replies.errors.withSupport',
    p_values => jsonb_build_object('refusal', jsonb_build_object('key', p_phrase, 'values', p_values), 'support', v_support));
end $$;

-- Why no model can answer, in words for this member.
create function private.refuse_unpaid(p_member public.members, p_routing jsonb, p_model text) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_code text := coalesce(private.why_unpaid(p_routing, p_model), 'no_provider_key');
  v_cause text := case v_code when 'allowance_exhausted' then 'This month''s included usage is spent.'
    else 'There is no provider key for this model.' end;
  v_values jsonb := jsonb_build_object('code', v_code, 'role', p_member.role);
begin
  if p_routing -> 'isAssistantOnly' = 'true' then
    perform private.refuse_with_support(p_member.tenant_id, v_code,
      'The assistant is not available until an administrator has seen to it.', 'replies.errors.needsAdmin', '{}');
  -- An endpoint that was saved unchecked has a key, but no model known to work.
  elsif p_model is null and exists (
    select from jsonb_object_keys(p_routing -> 'payers') as provider where provider like 'custom-%') then
    perform private.refuse('invalid_request', 'There is no default model yet. Choose a model.', 'model',
      p_phrase => 'replies.errors.noDefaultModel');
  elsif p_member.role = 'member' then
    perform private.refuse_with_support(p_member.tenant_id, v_code,
      v_cause || ' Ask an administrator to add a key in Settings → Providers.', 'replies.errors.unpaid', v_values);
  end if;
  perform private.refuse(v_code, v_cause || ' Add a key in Settings → Providers.',
    p_phrase => 'replies.errors.unpaid', p_values => v_values);
end $$;

-- The models to try, in order, each with its sealed key; or a refusal. p_default is a model of the admin's choosing that
-- takes the default's place, whether or not members are offered it. With p_is_confidential the member's own keys are
-- passed over, since a provider shows a key's owner what was sent on it.
create function private.route_models(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_default text,
  p_is_confidential boolean
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- Whichever model is the default, as the server's ASSISTANT_MODEL.
  c_assistant constant text := 'model/assistant';
  v_routing jsonb := case when p_is_confidential then private.load_shared_routing(p_member, p_workspace_id, p_environment)
    else private.load_routing(p_member, p_workspace_id, p_environment) end;
  v_allowed jsonb := v_routing -> 'allowed';
  v_is_assistant_only boolean := v_routing -> 'isAssistantOnly';
  v_default text := coalesce(p_default, private.choose_default_model(v_routing, p_task));
  v_listed text := (select value ->> 'model' from jsonb_array_elements(v_allowed) where value ->> 'id' = p_model);
  v_unlisted text := case when v_listed is null then nullif(p_model, c_assistant) end;
  v_model text := coalesce(v_listed, v_unlisted, v_default);
  v_candidates jsonb;
begin
  perform private.require_active(p_member.tenant_id);
  -- A member must name a model by its id: if its real name worked too, guessing would show what a display name hides.
  if (v_unlisted is not null and (not private.is_listed(v_allowed, v_model) or (p_member.role = 'member' and v_allowed <> '[]')))
    or (v_is_assistant_only and p_model = v_model) then
    perform private.refuse('model_not_allowed', 'This model is not offered here. '
      || case when v_is_assistant_only then 'Reload the page.' else 'Choose another.' end, 'model',
      'replies.errors.modelNotOffered', jsonb_build_object('hasPicker', (not v_is_assistant_only)::text));
  end if;

  -- Fallbacks stand in for a model of the admin's choosing that has lost its key, but not for one a member thought up.
  if private.why_unpaid(v_routing, v_model) is null or v_allowed <> '[]' or v_model is not distinct from v_default then
    select jsonb_agg(private.describe_candidate(v_routing, model, case
      when v_is_assistant_only then coalesce(p_model, c_assistant)
      when v_allowed = '[]' then model
      else (select value ->> 'id' from jsonb_array_elements(v_allowed) where value ->> 'model' = model) end) order by n)
    into v_candidates
    from (
      select model, min(n) as n
      from jsonb_array_elements_text(jsonb_build_array(v_model) || (v_routing -> 'fallbacks')) with ordinality as c(model, n)
      where model is not null and private.why_unpaid(v_routing, model) is null
      group by model) chain;
  end if;
  if v_candidates is null then
    if p_is_confidential and private.find_payers(p_member, p_workspace_id, p_environment) <> v_routing -> 'payers' then
      perform private.refuse('no_provider_key',
        'This assistant cannot use your personal key. Choose another model, or ask an administrator to add a key.', 'model',
      p_phrase => 'replies.errors.notWithOwnKey');
    end if;
    perform private.refuse_unpaid(p_member, v_routing, v_model);
  end if;
  return v_candidates;
end $$;

-- All that the server needs to ask a language model for a member.
create function private.route_call(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_assistant_id uuid
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_grounding jsonb;
  v_own_model text;
begin
  if p_assistant_id is not null then
    select private.describe_grounding(a), a.model into v_grounding, v_own_model
    from private.require_assistant_in(p_member, p_workspace_id, p_assistant_id) a;
  end if;
  return jsonb_build_object(
    'role', p_member.role, 'workspaceId', p_workspace_id,
    'isRootTenant', (select is_root from public.tenants where id = p_member.tenant_id),
    'prompt', private.load_prompt(p_member, p_workspace_id, p_assistant_id),
    'assistant', v_grounding,
    'candidates', private.route_models(p_member, p_workspace_id, p_task,
      case when v_own_model is null then p_model end, p_environment, v_own_model,
      p_member.role = 'member' and v_grounding -> 'hideSources' = 'true'));
end $$;

-- For a call outside a chat. It asks for a live member but no session, so that a job can make it.
create function public.begin_call(
  p_tenant_id uuid, p_member_id uuid, p_environment jsonb, p_task text,
  p_model text default null, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, private.choose_workspace(v_member, p_assistant_id));
begin
  perform private.require_workspace(v_member, v_workspace_id);
  return private.route_call(v_member, v_workspace_id, p_task, p_model, p_environment, p_assistant_id);
end $$;
grant execute on function public.begin_call to service_role;
