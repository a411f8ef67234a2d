-- Custom domains. Any tenant may claim a name; the one whose token is in the name's DNS is served on it.

create table public.domains (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- The client whose site it serves. Null for the agency's own.
  workspace_id uuid,
  hostname text not null check (hostname ~ '^[a-z0-9.-]+$' and length(hostname) <= 253),
  -- The value of the TXT record. It is published in DNS, so it is no secret.
  proof text not null unique,
  status text not null default 'pending' check (status in ('pending', 'verified')),
  expires_at timestamptz default now() + interval '7 days',
  -- When a verified domain will stop being served, unless its proof comes back.
  lapses_at timestamptz,
  -- Not null while the domain is verified and also points at this deployment.
  live_since timestamptz,
  -- When an admin last made it the primary.
  chosen_at timestamptz,
  -- What the last check saw, for the admin to read.
  findings jsonb,
  checked_at timestamptz,
  created_at timestamptz not null default now(),
  unique (tenant_id, hostname),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  check ((status = 'pending') = (expires_at is not null)),
  check (status = 'verified' or (live_since is null and lapses_at is null))
);
create index on public.domains (tenant_id, workspace_id);
create unique index domains_have_one_holder on public.domains (hostname) where status = 'verified';
alter table public.domains enable row level security;
grant select on public.domains to authenticated;
create policy "Admins see their tenant's domains" on public.domains for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'domains');

-- Names that are no longer served and that the hosting platform may still hold. A trigger fills it, so that no way of
-- losing a domain, a cascade included, can forget one.
create table private.released_domains (hostname text primary key, released_at timestamptz not null default now());
alter table private.released_domains enable row level security;

create function private.follow_domain_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  -- Links carry sign-in tokens, so they are built only on a domain that leads here.
  v_best text := (
    select hostname from public.domains
    where tenant_id = old.tenant_id and workspace_id is not distinct from old.workspace_id and live_since is not null
    order by chosen_at desc nulls last, live_since limit 1);
begin
  if tg_op = 'UPDATE' and new.status = 'verified' then
    delete from private.released_domains where hostname = new.hostname;
  elsif old.status = 'verified' then
    insert into private.released_domains (hostname) values (old.hostname) on conflict do nothing;
  end if;
  if old.workspace_id is null then
    update public.tenants set primary_hostname = v_best where id = old.tenant_id and primary_hostname is distinct from v_best;
  else
    update public.workspaces set primary_hostname = v_best where id = old.workspace_id and primary_hostname is distinct from v_best;
  end if;
  return null;
end $$;
create trigger follow_domain_change after update or delete on public.domains
  for each row execute function private.follow_domain_change();

-- A takeover touches two tenants. Changes are rare and short, so one lock for all keeps them in order.
create function private.lock_domains() returns void
language sql set search_path = '' as $$ select pg_advisory_xact_lock(hashtext('domains')); $$;

-- A client with no slug is given one, so that its site has an address which works whatever becomes of the domain.
create function public.add_domain(
  p_tenant_id uuid, p_actor_id uuid, p_hostname text, p_proof text, p_workspace_id uuid default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  v_id uuid;
begin
  if p_workspace_id is null and (select is_root from public.tenants where id = p_tenant_id) then
    perform private.refuse('forbidden', 'The operator''s site has one address, which is set with the deployment.');
  end if;
  perform private.require_feature(p_tenant_id, 'custom_domains');
  perform private.lock_domains();
  update public.workspaces set slug = coalesce(slug, 'site-' || left(gen_random_uuid()::text, 8)) where id = p_workspace_id;
  delete from public.domains where tenant_id = p_tenant_id and expires_at <= now();
  if exists (select from public.domains where tenant_id = p_tenant_id and hostname = p_hostname) then
    perform private.refuse('conflict', 'You have added this domain already.', 'hostname');
  elsif (select count(*) from public.domains where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id) >= 10 then
    perform private.refuse('conflict', 'A site can have up to 10 domains. Remove one first.', 'hostname');
  end if;
  insert into public.domains (tenant_id, workspace_id, hostname, proof)
  values (p_tenant_id, p_workspace_id, p_hostname, p_proof) returning id into v_id;
  perform private.audit(p_tenant_id, v_actor.email, 'domain.added', p_hostname || private.name_scope(p_workspace_id));
  return v_id;
end $$;
grant execute on function public.add_domain to service_role;

create function public.choose_primary_domain(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_domain public.domains;
begin
  perform private.lock_domains();
  update public.domains set chosen_at = clock_timestamp() where id = p_id and tenant_id = p_tenant_id returning * into v_domain;
  if not found then
    perform private.refuse('not_found', 'There is no such domain.');
  elsif v_domain.live_since is null then
    perform private.refuse('conflict', 'A domain can be the primary once it is verified and points here.');
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'domain.made_primary', v_domain.hostname);
end $$;
grant execute on function public.choose_primary_domain to service_role;

create function public.remove_domain(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_hostname text;
begin
  perform private.lock_domains();
  delete from public.domains where id = p_id and tenant_id = p_tenant_id returning hostname into v_hostname;
  if not found then perform private.refuse('not_found', 'There is no such domain.'); end if;
  perform private.audit(p_tenant_id, v_actor.email, 'domain.removed', v_hostname);
  return v_hostname;
end $$;
grant execute on function public.remove_domain to service_role;

create function public.remove_tenant_domains(p_tenant_id uuid) returns jsonb
language sql security definer set search_path = '' as $$
  select private.lock_domains();
  with gone as (delete from public.domains where tenant_id = p_tenant_id returning hostname)
  select coalesce(jsonb_agg(hostname), '[]') from gone;
$$;
grant execute on function public.remove_tenant_domains to service_role;
