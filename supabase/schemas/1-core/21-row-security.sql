-- Who the caller of the Data API is, and which tenants, workspaces and members they see. Every policy is built on these
-- functions. A token whose session has ended, or still owes a step of signing in, is nobody.

-- On a client's site, an admin is a member like any other.
create function private.my_member() returns public.members
language plpgsql stable security definer set search_path = '' as $$
declare
  v_session_id uuid := auth.jwt() ->> 'session_id';
  v_site_id uuid := private.my_site_id();
  v_member public.members;
begin
  select * into v_member from public.members
  where id = auth.uid() and private.is_live_session(id, v_session_id, v_site_id) and private.find_owed_step(id, v_session_id) is null;
  if found and v_site_id is not null then
    v_member.role := 'member';
  end if;
  return v_member;
end $$;
grant execute on function private.my_member to authenticated;

-- The workspace that the caller's session is bound to. Null for one that was made on the agency's own hosts.
create function private.my_site_id() returns uuid
language sql stable security definer set search_path = '' as $$
  select workspace_id from public.client_sessions where session_id = (select auth.jwt() ->> 'session_id')::uuid;
$$;
grant execute on function private.my_site_id to authenticated;

create function private.my_id() returns uuid
language sql stable set search_path = '' as $$ select id from private.my_member(); $$;
grant execute on function private.my_id to authenticated;

create function private.my_tenant_id() returns uuid
language sql stable set search_path = '' as $$ select tenant_id from private.my_member(); $$;
grant execute on function private.my_tenant_id to authenticated;

create function private.tenant_i_manage() returns uuid
language sql stable set search_path = '' as $$ select tenant_id from private.my_member() where role <> 'member'; $$;
grant execute on function private.tenant_i_manage to authenticated;

alter table public.tenants enable row level security;
grant select on public.tenants to authenticated, service_role;
-- The reason for a suspension is for admins alone, and no rule rests on a column grant. On a client's site the row
-- would name the agency.
create policy "Members see their tenant, and only admins a suspended one" on public.tenants for select to authenticated
  using (id = (select private.my_tenant_id()) and (select private.my_site_id()) is null
    and (suspension_reason is null or id = (select private.tenant_i_manage())));

alter table public.workspaces enable row level security;
grant select on public.workspaces to authenticated;
create policy "Members see their workspaces, and admins all of the tenant's" on public.workspaces
  for select to authenticated
  using (tenant_id = (select private.tenant_i_manage())
    or (id = (select private.my_site_id()) and tenant_id = (select private.my_tenant_id()))
    or id in (select workspace_id from public.workspace_members where member_id = (select private.my_id())));

alter table public.members enable row level security;
grant select on public.members to authenticated, service_role;
-- The members of one agency can be its rival clients, so they do not see each other. A client's site shows nobody of
-- the agency either.
create policy "Members see themselves and their admins, and admins everyone" on public.members
  for select to authenticated
  using (tenant_id = (select private.my_tenant_id())
    and ((role <> 'member' and (select private.my_site_id()) is null)
      or id = (select private.my_id()) or tenant_id = (select private.tenant_i_manage())));

alter table public.workspace_members enable row level security;
grant select on public.workspace_members to authenticated;
create policy "Members see their own places, and admins everyone's" on public.workspace_members
  for select to authenticated
  using (tenant_id = (select private.tenant_i_manage())
    or (member_id = (select private.my_id()) and workspace_id = coalesce((select private.my_site_id()), workspace_id)));
