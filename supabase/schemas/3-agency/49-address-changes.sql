-- A member's change of email address. It waits here until they follow the link that was mailed to the new one.

create table public.address_changes (
  member_id uuid primary key,
  tenant_id uuid not null,
  email text not null check (email = lower(email)),
  token_hash text not null,
  -- The client's site that the link leads to. It works there alone.
  site_id uuid,
  expires_at timestamptz not null default now() + interval '1 hour',
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.address_changes (tenant_id, member_id);
alter table public.address_changes enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'address_changes', 'member_id = $2', '{token_hash}');

-- A new address would take someone out of their provider's domains, and so out of the rule that they must use it.
create function private.require_free_address(p_member public.members) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_whole_account(p_member);
  if private.is_bound_to_sso(p_member.id) then
    perform private.refuse('forbidden', 'Your address comes from your work account, so it cannot be changed here.',
      p_phrase => 'auth.errors.addressFromSso');
  end if;
end $$;

-- Takes the place of a change that was waiting. Gives whether the address is free, which only its mailbox may be told: it
-- could be a rival client's member's.
create function public.request_address_change(p_tenant_id uuid, p_actor_id uuid, p_email text, p_token_hash text) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_free_address(private.require_member(p_tenant_id, p_actor_id));
  insert into public.address_changes (member_id, tenant_id, email, token_hash, site_id)
  values (p_actor_id, p_tenant_id, p_email, p_token_hash, private.site_id())
  on conflict (member_id) do update
  set email = excluded.email, token_hash = excluded.token_hash, site_id = excluded.site_id, expires_at = excluded.expires_at;
  return not exists (select from public.members where tenant_id = p_tenant_id and email = p_email);
end $$;
grant execute on function public.request_address_change to service_role;

-- The address that waits, or null. With p_token_hash, only if that is its link.
create function public.find_address_change(p_tenant_id uuid, p_actor_id uuid, p_token_hash text default null) returns text
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id);
  return (select email from public.address_changes
    where member_id = p_actor_id and expires_at > now() and site_id is not distinct from private.site_id()
      and token_hash = coalesce(p_token_hash, token_hash));
end $$;
grant execute on function public.find_address_change to service_role;

create function public.cancel_address_change(p_tenant_id uuid, p_actor_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id);
  delete from public.address_changes where member_id = p_actor_id and private.is_on_site(site_id);
end $$;
grant execute on function public.cancel_address_change to service_role;

-- A member who moves frees their old address for a new account, with a new budget. So each mailbox may be moved to only
-- once: not while it has an account under another spelling, nor in the month in which it lost one that had spent.
create function private.require_unused_mailbox(p_tenant_id uuid, p_email text) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.refuse_twin(p_tenant_id, p_email);
  if exists (select from public.departures
    where tenant_id = p_tenant_id and month = private.this_month() and mailbox_hash = private.hash_mailbox(p_email, id)
      and (tokens > 0 or cost_usd > 0)) then
    perform private.refuse('conflict', 'An account with this address was deleted this month. You can move to it next month.',
      p_phrase => 'auth.errors.addressJustFreed');
  end if;
end $$;

-- It takes the member's own session as well as the link, so that a mistyped address gives the account to no stranger.
-- Gives the new address.
create function public.confirm_address_change(p_tenant_id uuid, p_actor_id uuid, p_token_hash text) returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_email text := public.find_address_change(p_tenant_id, p_actor_id, coalesce(p_token_hash, ''));
begin
  if v_email is null then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  perform private.require_free_address(v_actor);
  if exists (select from public.members where tenant_id = p_tenant_id and email = v_email) then
    perform private.refuse('conflict', 'This address has an account here already.', p_phrase => 'auth.errors.addressTaken');
  end if;
  update public.members set email = v_email where id = p_actor_id;
  -- After the change, so that their old address is no twin of the new one.
  if private.is_under_budget(v_actor) then
    perform private.require_unused_mailbox(p_tenant_id, v_email);
  end if;
  delete from public.address_changes where member_id = p_actor_id;
  -- The old mailbox opens the account no longer, and the new one has no use for a second account.
  delete from public.account_links where tenant_id = p_tenant_id and email in (v_actor.email, v_email);
  delete from public.invitations where tenant_id = p_tenant_id and email = v_email;
  perform private.audit(p_tenant_id, v_email, 'member.address_changed', format('%s to %s', v_actor.email, v_email));
  return v_email;
end $$;
grant execute on function public.confirm_address_change to service_role;
