-- People who make their own account, with an address at a domain that the agency allows.

-- Anyone with an address at one of these domains may make an account. The list can name the agency's clients, so it is
-- kept out of the tenant's row, which every member reads.
create table public.signup_settings (
  tenant_id uuid primary key references public.tenants on delete cascade,
  domains text[] not null
);
alter table public.signup_settings enable row level security;
grant select on public.signup_settings to authenticated;
create policy "Only admins read the sign-up domains" on public.signup_settings for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name) values ('tenant', 'signup_settings');

create function public.set_signup_domains(p_tenant_id uuid, p_actor_id uuid, p_domains jsonb, p_previous jsonb default null)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_domains text[] := array(select jsonb_array_elements_text(p_domains));
  v_stored text[] := coalesce((select domains from public.signup_settings where tenant_id = p_tenant_id for update), '{}');
begin
  if p_previous <> to_jsonb(v_stored) then
    perform private.refuse('conflict', format('Someone has changed the domains to: %s. Check yours, then save again.',
      coalesce(nullif(array_to_string(v_stored, ', '), ''), 'none')));
  end if;
  insert into public.signup_settings (tenant_id, domains) values (p_tenant_id, v_domains)
  on conflict (tenant_id) do update set domains = excluded.domains;
  perform private.audit(p_tenant_id, v_actor.email, 'member.signup_changed',
    coalesce(nullif(array_to_string(v_domains, ', '), ''), 'none'));
end $$;
grant execute on function public.set_signup_domains to service_role;

-- Someone who was also invited gets the role and workspace of their invitation: they have proved its address.
create function public.complete_registration(p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_domains text[];
  v_email text;
  v_invitation_hash text;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  select domains into v_domains from public.signup_settings where tenant_id = p_tenant_id;
  select email into v_email from public.account_links
  where tenant_id = p_tenant_id and token_hash = p_token_hash and member_id is null and expires_at > now()
    and split_part(email, '@', 2) = any (v_domains);
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_email;
  select token_hash into v_invitation_hash from public.invitations
  where tenant_id = p_tenant_id and email = v_email and expires_at > now();
  if not found then
    perform private.invite(p_tenant_id, v_email, 'member', null, p_token_hash);
  end if;
  perform private.audit(p_tenant_id, v_email, 'member.signed_up', v_email);
  perform public.accept_invitation(p_tenant_id, coalesce(v_invitation_hash, p_token_hash), p_member_id, p_name, v_email);
end $$;
grant execute on function public.complete_registration to service_role;
