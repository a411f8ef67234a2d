-- Erasing a tenant. Auth users are deleted in SQL rather than through the Auth API, so that they go in the same
-- transaction as their members.

-- The point of no return: the tenant is no longer served, its sessions are void, and its invitations and a batch of keys
-- are gone. The rest is left to continue_tenant_erasure.
create function public.begin_tenant_erasure(p_tenant_id uuid, p_actor_id uuid, p_slug text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_tenant public.tenants;
begin
  select * into v_tenant from public.tenants where id = p_tenant_id for no key update;
  perform private.require_member(p_tenant_id, p_actor_id, 'owner');
  if v_tenant.is_root then
    perform private.refuse('forbidden', 'The operator''s own site cannot be erased.');
  elsif v_tenant.slug is distinct from p_slug then
    perform private.refuse('invalid_request', format('Type %s to confirm.', v_tenant.slug), 'slug');
  elsif v_tenant.erasure_started_at is not null then
    return;
  end if;
  update public.tenants set erasure_started_at = now() where id = p_tenant_id;
  perform private.clear_rows('provider_keys', 'tenant_id', p_tenant_id);
  delete from public.invitations where tenant_id = p_tenant_id;
  perform private.audit((select id from public.tenants where is_root), 'agency owner', 'agency.erased', v_tenant.slug);
end $$;
grant execute on function public.begin_tenant_erasure to service_role;

create function public.list_tenant_erasures() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(id order by erasure_started_at), '[]') from public.tenants where erasure_started_at is not null;
$$;
grant execute on function public.list_tenant_erasures to service_role;

-- The tables in which one tenant can have very many rows, in the order in which they are erased, and how many rows to
-- delete at a time. A step is smaller where a row is large, or takes others with it.
create function private.list_large_tables() returns table (table_name text, step integer)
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

-- Deletes one batch, and says whether there may be more. Does nothing to a tenant whose erasure has not begun.
create function public.continue_tenant_erasure(p_tenant_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_large record;
  v_id uuid;
  v_owner_ids uuid[];
begin
  perform from public.tenants where id = p_tenant_id and erasure_started_at is not null for no key update;
  if not found then return false; end if;

  for v_large in select * from private.list_large_tables() loop
    if private.clear_rows(v_large.table_name, 'tenant_id', p_tenant_id, v_large.step) then return true; end if;
  end loop;
  for v_id in select id from private.data_owners where tenant_id = p_tenant_id order by id loop
    if private.clear_data_owner(v_id) then return true; end if;
  end loop;
  for v_id in select id from public.members where tenant_id = p_tenant_id and role <> 'owner' loop
    delete from auth.users where id = v_id;
    if private.is_batch_over() then return true; end if;
  end loop;

  -- Owners go last, since a tenant may not be left without one. Every other table follows by cascade.
  v_owner_ids := array(select id from public.members where tenant_id = p_tenant_id);
  delete from public.tenants where id = p_tenant_id;
  delete from auth.users where id = any (v_owner_ids);
  perform private.clear_former_logins();
  return false;
end $$;
grant execute on function public.continue_tenant_erasure to service_role;
