-- Key links: how a client adds their own key without having an account.

-- A single-use link with which someone outside the tenant adds a key to one workspace.
create table public.key_links (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  token_hash text not null unique,
  -- Whoever made the link may have kept it, and chats would run through a key of theirs. So it goes when they do.
  created_by uuid not null references public.members on delete cascade,
  created_at timestamptz not null default now(),
  expires_at timestamptz not null default now() + interval '7 days',
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.key_links (tenant_id, workspace_id);
create index on public.key_links (created_by);
alter table public.key_links enable row level security;
grant select on public.key_links to authenticated;
create policy "Admins see open key links" on public.key_links for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.export_omissions values ('key_links', 'Single-use links, which are worth nothing elsewhere.');

create function public.create_key_link(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_token_hash text)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_name text := (select name from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id);
  v_link public.key_links;
begin
  if v_name is null then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;
  delete from public.key_links where tenant_id = p_tenant_id and expires_at <= now();
  insert into public.key_links (tenant_id, workspace_id, token_hash, created_by)
  values (p_tenant_id, p_workspace_id, p_token_hash, p_actor_id)
  returning * into v_link;
  perform private.audit(p_tenant_id, v_actor.email, 'key.link_created', v_name);
  return jsonb_build_object('id', v_link.id, 'workspaceId', v_link.workspace_id, 'expiresAt', v_link.expires_at);
end $$;
grant execute on function public.create_key_link to service_role;

create function public.delete_key_link(p_tenant_id uuid, p_actor_id uuid, p_link_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  delete from public.key_links where tenant_id = p_tenant_id and id = p_link_id;
  if not found then
    perform private.refuse('not_found', 'There is no such link.');
  end if;
end $$;
grant execute on function public.delete_key_link to service_role;

-- The name of the workspace that an open link is for, or null.
create function public.find_key_link(p_tenant_id uuid, p_token_hash text) returns text
language sql stable security definer set search_path = '' as $$
  select w.name from public.key_links l join public.workspaces w on w.id = l.workspace_id
  where l.tenant_id = p_tenant_id and l.token_hash = p_token_hash and l.expires_at > now() and private.is_on_site(w.id);
$$;
grant execute on function public.find_key_link to service_role;
