-- Provider keys. The database never sees one: the server seals it first, and the sealed envelope goes into Vault.

create table public.provider_keys (
  -- Chosen by the server, because the envelope is bound to it.
  id uuid primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  scope text not null check (scope in ('member', 'workspace', 'tenant', 'platform')),
  member_id uuid check ((member_id is not null) = (scope = 'member')),
  workspace_id uuid check ((workspace_id is not null) = (scope = 'workspace')),
  -- It came through a key link, so its provider bills the client and not the agency.
  is_from_link boolean not null default false,
  provider text not null check (provider ~ '^[a-z0-9-]{1,60}$'),
  key_name text not null check (length(key_name) between 1 and 80),
  key_hint text not null check (length(key_hint) <= 4),
  secret_id uuid not null unique,
  -- What the provider needs besides the key, such as an endpoint or a region. Holds no secret.
  config jsonb not null default '{}',
  -- What a chat on this key uses when nobody has chosen a model. Null if the provider does not chat.
  default_model text,
  is_active boolean not null default true,
  status text not null default 'unchecked'
    check (status in ('unchecked', 'valid', 'invalid', 'no_credit', 'restricted', 'unreachable', 'unreadable')),
  usage_count bigint not null default 0,
  last_used_at timestamptz,
  last_validated_at timestamptz,
  created_at timestamptz not null default clock_timestamp(),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.provider_keys (tenant_id, scope);
create index on public.provider_keys (tenant_id, member_id) where member_id is not null;
create index on public.provider_keys (tenant_id, workspace_id) where workspace_id is not null;
create index provider_keys_platform_pool on public.provider_keys (provider) where scope = 'platform';
alter table public.provider_keys enable row level security;
grant select on public.provider_keys to authenticated;
create policy "Members see their own keys, and admins the shared ones" on public.provider_keys
  for select to authenticated
  using (member_id = (select private.my_id()) or (scope <> 'member' and tenant_id = (select private.tenant_i_manage())));
insert into private.exports (audience, table_name, condition, hidden_columns) values
  ('member', 'provider_keys', 'member_id = $2', '{secret_id}'),
  ('tenant', 'provider_keys', 'scope <> ''member''', '{secret_id}');

-- A trigger, so that a cascade from a member, workspace or tenant takes the secret too.
create function private.delete_key_secret() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from vault.secrets where id = old.secret_id;
  return old;
end $$;
create trigger delete_key_secret after delete on public.provider_keys
  for each row execute function private.delete_key_secret();

create function private.audit_key(k public.provider_keys, p_actor text, p_action text) returns void
language sql set search_path = '' as $$
  select private.audit(k.tenant_id, p_actor, p_action, case k.scope
    when 'member' then format('personal %s key', k.provider)
    else format('%s (%s key for %s, ending %s)', k.key_name, replace(k.scope, 'tenant', 'shared'), k.provider, k.key_hint) end);
$$;

-- The key, if the actor may manage it. Whether anyone else's key exists is not revealed.
create function private.require_key(p_actor public.members, p_key_id uuid) returns public.provider_keys
language plpgsql stable set search_path = '' as $$
declare
  v_key public.provider_keys;
begin
  select * into v_key from public.provider_keys
  where id = p_key_id and tenant_id = p_actor.tenant_id
    and (member_id = p_actor.id or (scope <> 'member' and p_actor.role <> 'member'));
  if not found then
    perform private.refuse('not_found', 'There is no such key.');
  end if;
  return v_key;
end $$;

-- Authorised by an actor or, for a workspace key, by a key link, which it spends. With p_replace, the actor's own
-- key of the same provider and name goes in the same transaction.
create function public.insert_provider_key(
  p_tenant_id uuid, p_key_id uuid, p_scope text, p_provider text, p_key_name text, p_key_hint text, p_envelope text,
  p_config jsonb default '{}', p_default_model text default null, p_status text default 'unchecked',
  p_actor_id uuid default null, p_workspace_id uuid default null, p_link_hash text default null,
  p_replace boolean default false
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members;
  v_tenant public.tenants;
  v_key public.provider_keys;
  v_member_id uuid := case when p_scope = 'member' then p_actor_id end;
begin
  select * into v_tenant from public.tenants where id = p_tenant_id for no key update;
  if p_link_hash is null then
    v_actor := private.require_member(p_tenant_id, p_actor_id, case p_scope when 'member' then 'member' else 'admin' end);
  else
    delete from public.key_links
    where tenant_id = p_tenant_id and token_hash = p_link_hash and expires_at > now() and p_scope = 'workspace'
      and private.is_on_site(workspace_id)
    returning workspace_id into p_workspace_id;
    if not found then
      perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
    end if;
  end if;

  if p_scope = 'member' and not v_tenant.allow_personal_keys then
    perform private.refuse('forbidden', 'An administrator has turned personal keys off.', p_phrase => 'keys.errors.turnedOff');
  elsif p_scope = 'platform' and not v_tenant.is_root then
    perform private.refuse('forbidden', 'Only the operator can add to the platform pool.');
  elsif p_scope = 'workspace'
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;

  delete from public.provider_keys
  where p_replace and tenant_id = p_tenant_id and member_id = v_member_id and provider = p_provider and key_name = p_key_name;
  if (select count(*) from public.provider_keys
      where tenant_id = p_tenant_id and scope = p_scope and member_id is not distinct from v_member_id
        and workspace_id is not distinct from p_workspace_id) >= 200 then
    perform private.refuse('conflict', 'There are 200 keys here already, which is the limit. Delete one first.',
      p_phrase => 'keys.errors.tooMany');
  end if;

  insert into public.provider_keys (
    id, tenant_id, scope, member_id, workspace_id, provider, key_name, key_hint, secret_id, config, default_model,
    status, last_validated_at, is_from_link)
  values (
    p_key_id, p_tenant_id, p_scope, v_member_id, p_workspace_id, p_provider, p_key_name, p_key_hint,
    vault.create_secret(p_envelope, 'provider_key:' || p_key_id), p_config, p_default_model,
    p_status, case when p_status = 'valid' then now() end, p_link_hash is not null)
  returning * into v_key;
  perform private.audit_key(v_key, coalesce(v_actor.email, 'key link'), 'key.added');
  return to_jsonb(v_key) - 'secret_id';
end $$;
grant execute on function public.insert_provider_key to service_role;

-- What Vault decrypts is still the sealed envelope; opening that takes the master key, which only the server has.
create function public.get_decrypted_provider_key(p_tenant_id uuid, p_key_id uuid) returns text
language plpgsql stable security definer set search_path = '' as $$
begin
  return (
    select s.decrypted_secret from vault.decrypted_secrets s
    where s.id = (select secret_id from public.provider_keys where id = p_key_id and tenant_id = p_tenant_id));
exception when external_routine_invocation_exception or data_exception then
  -- One damaged secret must fail its own key, not the whole call that asked for it.
  return null;
end $$;
grant execute on function public.get_decrypted_provider_key to service_role;

-- Whatever changes a key locks the tenant first, because private.notice_key_change goes on to lock its knowledge bases.
create function public.delete_provider_key(p_tenant_id uuid, p_actor_id uuid, p_key_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_key public.provider_keys := private.require_key(v_actor, p_key_id);
begin
  delete from public.provider_keys where id = v_key.id;
  perform private.audit_key(v_key, v_actor.email, 'key.deleted');
end $$;
grant execute on function public.delete_provider_key to service_role;

create function public.update_provider_key(
  p_tenant_id uuid, p_actor_id uuid, p_key_id uuid, p_is_active boolean default null, p_key_name text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_key public.provider_keys := private.require_key(v_actor, p_key_id);
begin
  update public.provider_keys set is_active = coalesce(p_is_active, is_active), key_name = coalesce(p_key_name, key_name)
  where id = v_key.id returning * into v_key;
  perform private.audit_key(v_key, v_actor.email,
    case p_is_active when true then 'key.enabled' when false then 'key.disabled' else 'key.renamed' end);
  return to_jsonb(v_key) - 'secret_id';
end $$;
grant execute on function public.update_provider_key to service_role;

create function public.record_key_check(
  p_tenant_id uuid, p_actor_id uuid, p_key_id uuid, p_status text, p_default_model text default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_key public.provider_keys := private.require_key(private.require_member(p_tenant_id, p_actor_id), p_key_id);
begin
  update public.provider_keys set
    status = p_status,
    default_model = coalesce(p_default_model, default_model),
    last_validated_at = case when p_status = 'valid' then now() else last_validated_at end
  where id = v_key.id;
end $$;
grant execute on function public.record_key_check to service_role;

create function public.set_personal_keys_allowed(p_tenant_id uuid, p_actor_id uuid, p_allowed boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  update public.tenants set allow_personal_keys = p_allowed where id = p_tenant_id;
  perform private.audit(p_tenant_id, v_actor.email, 'key.policy_changed',
    case when p_allowed then 'personal keys allowed' else 'personal keys forbidden' end);
end $$;
grant execute on function public.set_personal_keys_allowed to service_role;
