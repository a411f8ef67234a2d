-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- Reserves for a turn's first attempt, if a limit applies and the server has foreseen the model. p_forecast is
-- { model, outputTokens, otherInputTokens, listPrice }. The reservation has the reply's id. Gives null if none was made.
create or replace function private.reserve_ahead(
  p_member public.members, p_reply_id uuid, p_route jsonb, p_history jsonb, p_forecast jsonb
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_candidate jsonb := p_route -> 'candidates' -> 0;
  v_scope text := v_candidate -> 'payer' ->> 'scope';
  v_input bigint;
  v_ruling jsonb;
begin
  if v_candidate -> 'isLimited' <> 'true' or v_candidate -> 'model' <> p_forecast -> 'model' then
    return null;
  end if;
  -- Reasoning comes before the text and sources after it, and neither is sent again. Of the 26 bytes of JSON around a text,
  -- the bound counts 8.
  select (p_forecast ->> 'otherInputTokens')::bigint
    + coalesce(sum(octet_length(split_part(from_text, ',{"type":"source-', 1)) - 18), 0) into v_input
  from jsonb_to_recordset(p_history) as message(parts text), substr(parts, nullif(strpos(parts, '{"type":"text"'), 0)) as from_text;
  v_ruling := public.reserve_usage(p_member.tenant_id, p_member.id, p_reply_id, 'chat', p_forecast ->> 'model', v_scope,
    v_input, (p_forecast ->> 'outputTokens')::bigint, (p_route ->> 'workspaceId')::uuid,
    p_list_price => p_forecast -> 'listPrice', p_is_forecast => true);
  return case v_ruling ->> 'verdict' when 'granted' then jsonb_build_object('keyScope', v_scope, 'inputTokens', v_input) end;
end $$;

-- END functions. Below this line goes what needs them, such as triggers and policies.
