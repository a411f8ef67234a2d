-- A workspace as one of the agency's clients: its address, its set-up, and what its page shows.

create function private.describe_client(w public.workspaces) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', w.id, 'name', w.name, 'isDefault', w.is_default, 'slug', w.slug,
    'primaryHostname', w.primary_hostname,
    'brand', (select private.describe_brand(t, w) from public.tenants t where id = w.tenant_id),
    'ownFields', array(select jsonb_object_keys(w.brand)), 'showsAgencyImages', not private.has_own_images(w),
    'memberCount', (select count(*) from public.workspace_members where tenant_id = w.tenant_id and workspace_id = w.id),
    'signupDomains', coalesce((select domains from public.signup_settings
      where tenant_id = w.tenant_id and subject_id = case when w.is_default then w.tenant_id else w.id end), '{}'));
$$;

create function public.list_clients(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (select jsonb_agg(private.describe_client(w) order by is_default, lower(name)) from public.workspaces w where tenant_id = p_tenant_id);
end $$;
grant execute on function public.list_clients to service_role;

create function public.get_client(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_client(private.find_tenant_workspace(p_tenant_id, p_id));
end $$;
grant execute on function public.get_client to service_role;

-- p_changes is { name?, slug? }. A null slug closes the client's site.
create function public.update_client(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_changes jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
  v_slug text := p_changes ->> 'slug';
begin
  if p_changes ->> 'name' <> v_workspace.name then
    perform public.rename_workspace(p_tenant_id, p_actor_id, p_id, p_changes ->> 'name');
  end if;
  if not p_changes ? 'slug' or v_slug is not distinct from v_workspace.slug then
    return;
  end if;
  update public.workspaces set slug = v_slug where id = p_id;
  if v_slug is null and exists (select from public.domains where tenant_id = p_tenant_id and workspace_id = p_id) then
    perform private.refuse('conflict', 'This client has domains of its own. Remove them first.', 'slug');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.address_changed', format('%s to %s', v_workspace.name, coalesce(v_slug, 'none')));
end $$;
grant execute on function public.update_client to service_role;

-- What a client is, and whom and what it holds, is never copied: its name, brand, people, keys, chats and summaries.
create function private.copy_setup(p_actor public.members, p_from public.workspaces, p_to_id uuid) returns void
language sql set search_path = '' as $$
  insert into public.prompt_versions (tenant_id, workspace_id, number, body, author, note, is_live)
  select tenant_id, p_to_id, 1, body, p_actor.email, 'Copied from ' || p_from.name, true
  from public.prompt_versions where tenant_id = p_from.tenant_id and workspace_id = p_from.id and is_live;
  insert into public.eval_sets (tenant_id, workspace_id, cases, revision)
  select tenant_id, p_to_id, cases, 1 from public.eval_sets where tenant_id = p_from.tenant_id and workspace_id = p_from.id;
  insert into public.budgets (tenant_id, workspace_id, unit, amount)
  select tenant_id, p_to_id, unit, amount from public.budgets where tenant_id = p_from.tenant_id and subject_id = p_from.id;
  insert into public.default_budgets (tenant_id, workspace_id, unit, amount)
  select tenant_id, p_to_id, unit, amount from public.default_budgets where tenant_id = p_from.tenant_id and subject_id = p_from.id;
  insert into public.markups (tenant_id, workspace_id, from_month, percent)
  select p_from.tenant_id, p_to_id, private.this_month(), own_percent
  from private.find_terms(p_from.tenant_id, p_from.id, private.this_month()) where own_percent is not null;
  insert into public.fees (tenant_id, workspace_id, from_month, currency, monthly_fee, seat_fee)
  select p_from.tenant_id, p_to_id, private.this_month(), currency, monthly_fee, seat_fee
  from private.find_terms(p_from.tenant_id, p_from.id, private.this_month());
  select private.audit(p_from.tenant_id, p_actor.email, 'workspace.copied', p_from.name || private.name_scope(p_to_id));
$$;

-- All or nothing. p_client is { name, slug?, brand?, copyFrom? }.
create function public.create_client(p_tenant_id uuid, p_actor_id uuid, p_client jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := public.create_workspace(p_tenant_id, p_actor_id, p_client ->> 'name');
begin
  if p_client ? 'copyFrom' then
    perform private.copy_setup(private.require_member(p_tenant_id, p_actor_id),
      private.find_tenant_workspace(p_tenant_id, (p_client ->> 'copyFrom')::uuid), v_id);
  end if;
  perform public.update_client(p_tenant_id, p_actor_id, v_id, p_client);
  perform public.update_client_brand(p_tenant_id, p_actor_id, v_id, coalesce(p_client -> 'brand', '{}'));
  return v_id;
end $$;
grant execute on function public.create_client to service_role;
