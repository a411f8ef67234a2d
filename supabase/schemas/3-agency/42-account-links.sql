-- Links that a stranger may ask for, to reset a password or prove an address. They are kept apart from invitations, and
-- a new one ends no other, so that asking in someone else's name takes nothing from them.

create table public.account_links (
  token_hash text primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  email text not null check (email = lower(email)),
  -- Whose password it resets. Null in a link that proves the address of someone signing up.
  member_id uuid,
  -- The client's site that it leads to. It works there alone, since the client may see it go by.
  workspace_id uuid,
  expires_at timestamptz not null default now() + interval '1 hour',
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.account_links (tenant_id, email);
create index on public.account_links (expires_at);
create index on public.account_links (tenant_id, member_id);
create index on public.account_links (tenant_id, workspace_id);
alter table public.account_links enable row level security;
grant select on public.account_links to service_role;
insert into private.export_omissions values ('account_links', 'Single-use links that last an hour.');

create function public.create_account_link(
  p_tenant_id uuid, p_email text, p_token_hash text, p_member_id uuid default null, p_workspace_id uuid default null
) returns void
language sql security definer set search_path = '' as $$
  delete from public.account_links where expires_at < now();
  insert into public.account_links (token_hash, tenant_id, email, member_id, workspace_id)
  values (p_token_hash, p_tenant_id, p_email, p_member_id, p_workspace_id);
$$;
grant execute on function public.create_account_link to service_role;

-- Its member may have become an admin, left the workspace or changed their address since the link was sent.
create function private.is_open_link(l public.account_links) returns boolean
language sql stable set search_path = '' as $$
  select l.expires_at > now() and l.workspace_id is not distinct from private.site_id()
    and not exists (select from public.members m
      where id = l.member_id and (m.email <> l.email or not private.may_sign_in(m, l.workspace_id)));
$$;

create function public.find_account_link(p_tenant_id uuid, p_token_hash text, p_is_reset boolean) returns text
language sql stable security definer set search_path = '' as $$
  select email from public.account_links l
  where tenant_id = p_tenant_id and token_hash = p_token_hash and (member_id is not null) = p_is_reset and private.is_open_link(l);
$$;
grant execute on function public.find_account_link to service_role;

create function public.spend_reset_link(p_tenant_id uuid, p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_link public.account_links;
begin
  delete from public.account_links l
  where tenant_id = p_tenant_id and token_hash = p_token_hash and member_id is not null and private.is_open_link(l)
  returning * into v_link;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  return jsonb_build_object('id', v_link.member_id, 'email', v_link.email);
end $$;
grant execute on function public.spend_reset_link to service_role;

-- Ends every way in that the old password or an old mail gave. Like sessions, API tokens end on every site at once.
create function public.record_new_password(
  p_tenant_id uuid, p_member_id uuid, p_was_reset boolean, p_revoke_tokens boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_token public.api_tokens;
begin
  update public.members set has_password = true where id = p_member_id and not has_password;
  perform private.trust_password(p_member_id) where p_was_reset;
  delete from auth.sessions where user_id = p_member_id;
  delete from public.address_changes where member_id = p_member_id;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_member.email;
  perform private.audit(p_tenant_id, v_member.email,
    case when p_was_reset then 'member.password_reset' else 'member.password_changed' end, v_member.email);
  for v_token in
    delete from public.api_tokens where p_revoke_tokens and tenant_id = p_tenant_id and member_id = p_member_id returning *
  loop
    perform private.audit(p_tenant_id, v_member.email, 'token.revoked', format('%s (ending %s)', v_token.name, v_token.hint));
  end loop;
end $$;
grant execute on function public.record_new_password to service_role;
