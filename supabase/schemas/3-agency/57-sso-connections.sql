-- How admins set up, test, require and delete a provider. Nobody is asked to prove that an email domain is theirs, since a
-- provider reaches no other agency.

create function private.require_sso_connection(p_tenant_id uuid, p_id uuid) returns public.sso_connections
language plpgsql stable set search_path = '' as $$
declare
  v_connection public.sso_connections;
begin
  select * into v_connection from public.sso_connections where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such connection.');
  end if;
  return v_connection;
end $$;

create function private.list_sso_domains(c public.sso_connections) returns text[]
language sql stable set search_path = '' as $$
  select array(select domain from public.sso_domains where tenant_id = c.tenant_id and connection_id = c.id order by domain);
$$;

-- The sites on which a provider can be used, the client's own first: a slug, and the verified domains.
create function private.list_sso_sites(p_tenant_id uuid, p_workspace_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_agg(jsonb_build_object('slug', slug, 'hostnames', array(
    select hostname from public.domains
    where tenant_id = p_tenant_id and workspace_id is not distinct from site.id and status = 'verified' order by hostname))
    order by id nulls last)
  from (select id, slug from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id and slug is not null
    union all select null, slug from public.tenants where id = p_tenant_id) site;
$$;

create function public.get_sso_sites(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.list_sso_sites(tenant_id, p_workspace_id) from private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
$$;
grant execute on function public.get_sso_sites to service_role;

create function private.describe_sso_connection(c public.sso_connections) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', c.id, 'workspaceId', c.workspace_id,
    'workspaceName', (select name from public.workspaces where id = c.workspace_id),
    'issuer', c.issuer, 'clientId', c.client_id, 'domains', domains, 'isRequired', c.is_required,
    'testedAt', c.tested_at, 'lastTest', c.last_test, 'createdAt', c.created_at,
    'sites', private.list_sso_sites(c.tenant_id, c.workspace_id),
    'people', jsonb_build_object('linked', linked, 'withoutPassword', without_password, 'outOfReach', (
      select count(*) from public.members m
      where tenant_id = c.tenant_id and c.workspace_id is not null
        and case when split_part(email, '@', 2) = any (domains) then not private.sso_reaches(c, m) end)))
  from private.list_sso_domains(c) domains, (
    select count(*) as linked, count(*) filter (where not m.has_password) as without_password
    from public.sso_identities i join public.members m on m.id = i.member_id
    where i.tenant_id = c.tenant_id and i.connection_id = c.id) people;
$$;

-- The oldest come first, and p_after is the [createdAt, id] of the last one on the page before.
create function public.list_sso_connections(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default 25, p_after jsonb default null, p_search text default ''
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return (
    select coalesce(jsonb_agg(private.describe_sso_connection(page) order by page.created_at, page.id), '[]') from (
      select c.* from public.sso_connections c left join public.workspaces w on w.id = c.workspace_id
      where c.tenant_id = p_tenant_id
        and (p_after is null or (c.created_at, c.id) > ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
        and (p_search = ''
          or strpos(private.fold(concat_ws(' ', w.name, array_to_string(private.list_sso_domains(c), ' '))), private.fold(p_search)) > 0)
      order by c.created_at, c.id limit p_limit) page);
end $$;
grant execute on function public.list_sso_connections to service_role;

create function public.list_sso_workspaces(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select to_jsonb(array(select workspace_id from public.sso_connections where tenant_id = m.tenant_id))
  from private.require_member(p_tenant_id, p_actor_id, 'admin') m;
$$;
grant execute on function public.list_sso_workspaces to service_role;

create function public.get_sso_connection(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_sso_connection(private.require_sso_connection(tenant_id, p_id))
  from private.require_member(p_tenant_id, p_actor_id, 'admin');
$$;
grant execute on function public.get_sso_connection to service_role;

-- What the server needs in order to talk to the provider.
create function private.describe_sso_provider(c public.sso_connections) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('version', c.sealed_id, 'workspaceId', c.workspace_id, 'issuer', c.issuer, 'clientId', c.client_id,
    'domains', private.list_sso_domains(c), 'sealed', private.describe_secret(c.sealed_id))
  where c.id is not null;
$$;

-- The provider of a client or of the agency, or null. It shows whether a save changes the secret.
create function public.find_sso_provider(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (select private.describe_sso_provider(c) from public.sso_connections c
    where tenant_id = p_tenant_id and subject_id = coalesce(p_workspace_id, p_tenant_id));
end $$;
grant execute on function public.find_sso_provider to service_role;

create function private.audit_sso(p_actor text, p_action text, c public.sso_connections) returns void
language sql set search_path = '' as $$
  select private.audit(c.tenant_id, p_actor, p_action,
    format('%s (%s)%s', c.issuer, array_to_string(private.list_sso_domains(c), ', '), private.name_scope(c.workspace_id)));
$$;

-- The people of a domain that is taken off lose their link.
create function private.set_sso_domains(c public.sso_connections, p_domains text[]) returns void
language sql set search_path = '' as $$
  select private.refuse('conflict', format('%s already signs in with the provider of %s. Take the domain off there first.',
    d.domain, coalesce(w.name, 'your own team')), 'domains')
  from public.sso_domains d join public.sso_connections other on other.id = d.connection_id
  left join public.workspaces w on w.id = other.workspace_id
  where d.tenant_id = c.tenant_id and d.domain = any (p_domains) and other.id <> c.id;
  with dropped as (
    delete from public.sso_domains where tenant_id = c.tenant_id and connection_id = c.id and domain <> all (p_domains) returning domain)
  delete from public.sso_identities i using public.members m
  where i.tenant_id = c.tenant_id and i.connection_id = c.id and m.id = i.member_id
    and split_part(m.email, '@', 2) in (select domain from dropped);
  insert into public.sso_domains (tenant_id, domain, connection_id) select c.tenant_id, unnest(p_domains), c.id on conflict do nothing;
$$;

-- p_client is { issuer, clientId, sealed }. Any change needs a new test. The provider stays required if only its secret is
-- new, since secrets expire and replacing one must not let passwords back in.
create function private.set_sso_client(p_tenant_id uuid, p_workspace_id uuid, p_client jsonb) returns public.sso_connections
language sql set search_path = '' as $$
  -- Another issuer or client may give the same subject to someone else.
  delete from public.sso_identities i using public.sso_connections c
  where c.tenant_id = p_tenant_id and c.subject_id = coalesce(p_workspace_id, p_tenant_id)
    and (c.issuer, c.client_id) <> (p_client ->> 'issuer', p_client ->> 'clientId')
    and i.tenant_id = p_tenant_id and i.connection_id = c.id;
  insert into public.sso_connections as c (tenant_id, workspace_id, issuer, client_id, sealed_id)
  values (p_tenant_id, p_workspace_id, p_client ->> 'issuer', p_client ->> 'clientId', private.store_secret(p_tenant_id, p_client -> 'sealed'))
  on conflict (tenant_id, subject_id) do update set issuer = excluded.issuer, client_id = excluded.client_id,
    sealed_id = excluded.sealed_id, tested_at = null, last_test = null,
    is_required = c.is_required and (c.issuer, c.client_id) = (excluded.issuer, excluded.client_id)
  returning *;
$$;

-- Makes or changes the connection of a client, or of the agency. What is left out stays as it is.
create function public.save_sso_connection(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null, p_client jsonb default null, p_domains text[] default null,
  p_is_required boolean default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_old public.sso_connections;
  v_old_domains text[];
  v_new public.sso_connections;
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  select * into v_old from public.sso_connections where tenant_id = p_tenant_id and subject_id = coalesce(p_workspace_id, p_tenant_id);
  if not found and (p_client is null or p_domains is null) then
    perform private.refuse('not_found', 'There is no such connection.');
  end if;
  v_old_domains := private.list_sso_domains(v_old);
  v_new := v_old;
  if p_client is not null then
    v_new := private.set_sso_client(p_tenant_id, p_workspace_id, p_client);
  end if;
  perform private.set_sso_domains(v_new, p_domains) where p_domains is not null;
  if p_client is not null or private.list_sso_domains(v_new) <> v_old_domains then
    perform private.audit_sso(v_actor.email, case when v_old.id is null then 'sso.added' else 'sso.changed' end, v_new);
  end if;

  if p_is_required and not v_new.is_required and v_new.tested_at is null then
    perform private.refuse('conflict', 'Test this connection first. It can be required once a test has passed.', 'isRequired');
  end if;
  update public.sso_connections set is_required = coalesce(p_is_required, is_required) where id = v_new.id returning * into v_new;
  if v_new.is_required <> v_old.is_required then
    perform private.audit_sso(v_actor.email, case when v_new.is_required then 'sso.required' else 'sso.made_optional' end, v_new);
  end if;
  return private.describe_sso_connection(v_new);
end $$;
grant execute on function public.save_sso_connection to service_role;

create function public.delete_sso_connection(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_sso(v_actor.email, 'sso.deleted', private.require_sso_connection(p_tenant_id, p_id));
  delete from public.sso_connections where id = p_id;
end $$;
grant execute on function public.delete_sso_connection to service_role;

-- Takes the place of any earlier link. Gives the site that it leads to.
create function public.create_sso_test(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_connection public.sso_connections := private.require_sso_connection(p_tenant_id, p_id);
begin
  update public.sso_connections set test_hash = p_token_hash, result_hash = null, test_expires_at = now() + interval '7 days'
  where id = p_id;
  perform private.audit_sso(v_actor.email, 'sso.test_link_made', v_connection);
  return public.get_tenant(p_tenant_id, v_connection.workspace_id);
end $$;
grant execute on function public.create_sso_test to service_role;

create function private.find_sso_by_test(p_tenant_id uuid, p_token_hash text) returns public.sso_connections
language sql stable set search_path = '' as $$
  select * from public.sso_connections c
  where tenant_id = p_tenant_id and p_token_hash in (test_hash, result_hash) and test_expires_at > now() and private.is_sso_on_site(c);
$$;

-- Null if the link is no longer open. A result holds the tester's claims, so only their own link shows it.
create function public.find_sso_test(p_tenant_id uuid, p_token_hash text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('result', case when result_hash = p_token_hash then last_test end)
  from private.find_sso_by_test(p_tenant_id, p_token_hash) where id is not null;
$$;
grant execute on function public.find_sso_test to service_role;

-- p_result is { email, problem, detail, received }. A failure takes back no earlier pass: a tester may just have picked the
-- wrong account.
create function public.record_sso_test(p_tenant_id uuid, p_version uuid, p_result jsonb, p_result_hash text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_connection public.sso_connections := private.lock_sso(p_tenant_id, p_version);
  v_has_passed boolean := p_result ->> 'problem' is null;
begin
  update public.sso_connections set last_test = p_result || jsonb_build_object('at', now()), result_hash = p_result_hash,
    tested_at = case when v_has_passed then now() else tested_at end
  where id = v_connection.id;
  perform private.audit_sso(p_result ->> 'email', 'sso.tested', v_connection) where v_has_passed and v_connection.tested_at is null;
end $$;
grant execute on function public.record_sso_test to service_role;
