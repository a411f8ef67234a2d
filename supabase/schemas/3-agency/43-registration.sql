-- People who make their own account, with an address at a domain that the agency allows.

-- Anyone with an address at one of these domains may join the workspace. The lists can name the agency's clients, so they
-- are kept out of the rows that members read.
create table public.signup_settings (
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for the default workspace.
  workspace_id uuid,
  subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  domains text[] not null,
  primary key (tenant_id, subject_id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.signup_settings (tenant_id, workspace_id);
alter table public.signup_settings enable row level security;
grant select on public.signup_settings to authenticated;
create policy "Only admins read the sign-up domains" on public.signup_settings for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'signup_settings');

create function private.list_signup_domains(p_tenant_id uuid) returns table (domain text, workspace_id uuid)
language sql stable set search_path = '' as $$
  select unnest(domains), coalesce(workspace_id, (select id from public.workspaces where tenant_id = p_tenant_id and is_default))
  from public.signup_settings where tenant_id = p_tenant_id;
$$;

-- Replaces one workspace's list, by default that of the default workspace.
create function public.set_signup_domains(
  p_tenant_id uuid, p_actor_id uuid, p_domains jsonb, p_previous jsonb default null, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id,
    coalesce(p_workspace_id, (select id from public.workspaces where tenant_id = p_tenant_id and is_default)));
  v_row_id uuid := case when not v_workspace.is_default then v_workspace.id end;
  v_domains text[] := array(select jsonb_array_elements_text(p_domains));
  v_stored text[] := array(select domain from private.list_signup_domains(p_tenant_id) where workspace_id = v_workspace.id);
  v_listed text := nullif(array_to_string(v_stored, ', '), '');
begin
  if p_previous <> to_jsonb(v_stored) then
    perform private.refuse('conflict', format('Someone has changed the domains to: %s. Check yours, then save again.',
      coalesce(v_listed, 'none')), p_phrase => 'people.errors.domainsChanged',
      p_values => jsonb_build_object('domains', coalesce(to_jsonb(v_listed), jsonb_build_object('key', 'people.errors.noDomains'))));
  end if;
  perform private.refuse('invalid_request', format('People at %s already join %s. Take the domain off there first.', d.domain, w.name), 'domains',
    p_phrase => 'people.errors.domainTaken', p_values => jsonb_build_object('domain', d.domain, 'workspace', w.name))
  from private.list_signup_domains(p_tenant_id) d join public.workspaces w on w.id = d.workspace_id
  where d.domain = any (v_domains) and w.id <> v_workspace.id;
  insert into public.signup_settings (tenant_id, workspace_id, domains) values (p_tenant_id, v_row_id, v_domains)
  on conflict (tenant_id, subject_id) do update set domains = excluded.domains;
  perform private.audit(p_tenant_id, v_actor.email, 'member.signup_changed',
    coalesce(nullif(array_to_string(v_domains, ', '), ''), 'none') || private.name_scope(v_row_id));
end $$;
grant execute on function public.set_signup_domains to service_role;

-- Someone who was also invited gets the role and workspace of their invitation: they have proved its address.
create function public.complete_registration(p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_email text;
  v_workspace_id uuid;
  v_invitation public.invitations;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  v_email := public.find_account_link(p_tenant_id, p_token_hash, false);
  select workspace_id into v_workspace_id from private.list_signup_domains(p_tenant_id)
  where domain = split_part(v_email, '@', 2) and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_email;
  select * into v_invitation from public.invitations where tenant_id = p_tenant_id and email = v_email and expires_at > now();
  if not found then
    perform private.invite(p_tenant_id, v_email, 'member', v_workspace_id, p_token_hash);
    perform private.refuse_twin(p_tenant_id, v_email);
  elsif not private.is_open_invitation(v_invitation) then
    perform private.refuse('conflict', 'You have been sent an invitation. Use the link in that instead.',
      p_phrase => 'entry.errors.alreadyInvited');
  end if;
  perform private.audit(p_tenant_id, v_email, 'member.signed_up', v_email);
  perform public.accept_invitation(p_tenant_id, coalesce(v_invitation.token_hash, p_token_hash), p_member_id, p_name, v_email);
end $$;
grant execute on function public.complete_registration to service_role;
