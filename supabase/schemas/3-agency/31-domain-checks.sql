-- What the job that checks custom domains reads and records.

create function private.describe_domain_news(p_kind text, p_domain public.domains) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('kind', p_kind, 'tenantId', p_domain.tenant_id, 'workspaceId', p_domain.workspace_id,
    'owners', coalesce(jsonb_agg(email), '[]'))
  from public.members where tenant_id = p_domain.tenant_id and role = 'owner';
$$;

-- Makes a verified domain a mere claim again, and says who should hear of it.
create function private.unverify_domain(p_domain public.domains) returns jsonb
language sql set search_path = '' as $$
  update public.domains
  set status = 'pending', expires_at = default, lapses_at = null, live_since = null, chosen_at = null, findings = null
  where id = p_domain.id;
  select private.audit(p_domain.tenant_id, 'system', 'domain.lost', p_domain.hostname);
  select private.describe_domain_news('lost', p_domain);
$$;

-- p_published is every TXT value that DNS gave in a definite answer; none is an empty list.
create function public.record_domain_proof(p_tenant_id uuid, p_id uuid, p_published jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_domain public.domains;
  v_holder public.domains;
  v_news jsonb;
begin
  perform private.lock_domains();
  select * into v_domain from public.domains
  where id = p_id and tenant_id = p_tenant_id and (expires_at is null or expires_at > now());
  if not found then perform private.refuse('not_found', 'There is no such domain.'); end if;

  if v_domain.status = 'verified' then
    if p_published ? v_domain.proof then
      update public.domains set lapses_at = null where id = p_id and lapses_at is not null;
    elsif v_domain.lapses_at is null then
      update public.domains set lapses_at = now() + interval '3 days' where id = p_id;
      v_news := private.describe_domain_news('at_risk', v_domain);
    elsif v_domain.lapses_at <= now() then
      v_news := private.unverify_domain(v_domain);
    end if;
  elsif p_published ? v_domain.proof then
    select * into v_holder from public.domains where hostname = v_domain.hostname and status = 'verified';
    if v_holder.id is null or not p_published ? v_holder.proof then
      if v_holder.id is not null then v_news := private.unverify_domain(v_holder); end if;
      update public.domains set status = 'verified', expires_at = null where id = p_id;
      perform private.audit(p_tenant_id, 'system', 'domain.verified', v_domain.hostname);
    end if;
  end if;
  return jsonb_build_object('status', (select status from public.domains where id = p_id), 'news', v_news);
end $$;
grant execute on function public.record_domain_proof to service_role;

-- A null p_leads_here is a check that got no definite answer, and changes nothing.
create function public.record_domain_findings(p_tenant_id uuid, p_id uuid, p_findings jsonb, p_leads_here boolean default null)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_domains();
  update public.domains set findings = p_findings, checked_at = now(), live_since = case
    when p_leads_here is null then live_since
    when p_leads_here and status = 'verified' then coalesce(live_since, clock_timestamp()) end
  where id = p_id and tenant_id = p_tenant_id;
  if not found then perform private.refuse('not_found', 'There is no such domain.'); end if;
end $$;
grant execute on function public.record_domain_findings to service_role;

create function public.expire_domain_claims() returns void
language sql security definer set search_path = '' as $$
  select private.lock_domains();
  with gone as (delete from public.domains where expires_at <= now() returning tenant_id, hostname)
  select private.audit(tenant_id, 'system', 'domain.expired', hostname) from gone;
$$;
grant execute on function public.expire_domain_claims to service_role;

-- A domain in good order is due every 6 hours; any other at each run of the job.
create function public.list_due_domains(p_after uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(due order by id), '[]') from (
    select id, tenant_id, hostname, proof, status from public.domains
    where (p_after is null or id > p_after)
      and (live_since is null or lapses_at is not null or checked_at < now() - interval '6 hours')
    order by id limit 200) due;
$$;
grant execute on function public.list_due_domains to service_role;

create function public.list_released_domains(p_among jsonb default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(hostname order by released_at), '[]') from private.released_domains
  where p_among is null or p_among ? hostname;
$$;
grant execute on function public.list_released_domains to service_role;

create function public.forget_released_domain(p_hostname text) returns void
language sql security definer set search_path = '' as $$
  delete from private.released_domains where hostname = p_hostname;
$$;
grant execute on function public.forget_released_domain to service_role;
