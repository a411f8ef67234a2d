-- Calls in progress: what their servers report, which of them must end, and which were lost with their server.

-- Refuses a call that its caller could no longer start. p_credential_id is the API token or session of a call on /v1.
create function private.require_caller(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_credential_id uuid)
returns void
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
  v_token public.api_tokens;
begin
  perform private.require_active(p_tenant_id);
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found and p_member_id is not null and not exists (select from public.visitors where id = p_member_id) then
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

-- One call for all that a server has to report: [{ id, tenantId, memberId, workspaceId, purpose, credentialId?, attempts }].
-- It renews each reservation, and keeps the attempts with it. Gives { <id>: { code, message } } for the calls that must end.
create function public.report_calls(p_calls jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_call record;
  v_code text;
  v_refusals jsonb := '{}';
begin
  insert into public.usage_reservations as r (
    id, tenant_id, workspace_id, member_id, payer, tokens, cost_usd, expires_at, purpose, attempts)
  select c.id, c."tenantId", c."workspaceId", c."memberId", 'own', 0, 0, private.reservation_end(), c.purpose, c.attempts
  from jsonb_to_recordset(p_calls) as c(id uuid, "tenantId" uuid, "memberId" uuid, "workspaceId" uuid, purpose text, attempts jsonb)
  where exists (select from public.tenants where id = c."tenantId")
    and (c.attempts <> '[]' or exists (select from public.usage_reservations where id = c.id))
  on conflict (id) do update set expires_at = excluded.expires_at, purpose = excluded.purpose, attempts = excluded.attempts
  where r.tenant_id = excluded.tenant_id;

  for v_call in
    select * from jsonb_to_recordset(p_calls) as c(id uuid, "tenantId" uuid, "memberId" uuid, "workspaceId" uuid, "credentialId" uuid)
  loop
    begin
      perform private.require_caller(v_call."tenantId", v_call."memberId", v_call."workspaceId", v_call."credentialId");
    exception when sqlstate 'PT400' then
      get stacked diagnostics v_code = pg_exception_hint;
      v_refusals := v_refusals || jsonb_build_object(v_call.id, jsonb_build_object('code', v_code, 'message', sqlerrm));
    end;
  end loop;
  return v_refusals;
end $$;
grant execute on function public.report_calls to service_role;

-- The calls that reached a provider, and whose reservation has lapsed without a settlement. The oldest come first.
create function public.list_lost_calls(p_limit integer) returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(lost), '[]') from (
    select id, tenant_id as "tenantId", workspace_id as "workspaceId", member_id as "memberId", purpose, attempts
    from public.usage_reservations where expires_at < now() and attempts <> '[]' order by expires_at limit p_limit) lost;
$$;
grant execute on function public.list_lost_calls to service_role;
