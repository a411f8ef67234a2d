-- A member's authenticator app and recovery codes. The server checks a code, and these functions see that it works once.

-- Beside the one in use, a member may have one that they are setting up.
create table public.second_factors (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  member_id uuid not null,
  -- No foreign key, so that the factor still bars the way if its secret is lost.
  sealed_id uuid not null,
  is_confirmed boolean not null default false,
  -- The 30-second step of the last code that was taken. Only a later one is taken next.
  last_step bigint not null default 0,
  recovery_hashes text[] not null default '{}',
  created_at timestamptz not null default now(),
  unique (member_id, is_confirmed),
  unique (tenant_id, id),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.second_factors (tenant_id, member_id);
alter table public.second_factors enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'second_factors', 'member_id = $2', '{sealed_id,last_step,recovery_hashes}');
create trigger delete_unused_secret after delete on public.second_factors
  for each row execute function private.delete_unused_secret();

create function private.find_factor_id(p_member_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  return (select id from public.second_factors where member_id = p_member_id and is_confirmed);
end $$;

-- For checking a code. Null if there is no such factor.
create function public.find_second_factor(p_tenant_id uuid, p_member_id uuid, p_is_confirmed boolean default true) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', id, 'sealed', private.describe_secret(sealed_id)) from public.second_factors
  where tenant_id = p_tenant_id and member_id = p_member_id and is_confirmed = p_is_confirmed;
$$;
grant execute on function public.find_second_factor to service_role;

-- False if a code of this step or a later one has been taken.
create function public.spend_code(p_tenant_id uuid, p_factor_id uuid, p_step bigint) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update public.second_factors set last_step = p_step
  where tenant_id = p_tenant_id and id = p_factor_id and is_confirmed and last_step < p_step;
  return found;
end $$;
grant execute on function public.spend_code to service_role;

-- Gives how many are left, or null if this was none of them.
create function public.spend_recovery_code(p_tenant_id uuid, p_factor_id uuid, p_hash text) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_factor public.second_factors;
begin
  update public.second_factors set recovery_hashes = array_remove(recovery_hashes, p_hash)
  where tenant_id = p_tenant_id and id = p_factor_id and p_hash = any (recovery_hashes) returning * into v_factor;
  perform private.audit(p_tenant_id, email, 'member.recovery_code_used', email) from public.members where id = v_factor.member_id;
  return cardinality(v_factor.recovery_hashes);
end $$;
grant execute on function public.spend_recovery_code to service_role;

create function public.get_own_second_factor(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('isOn', f.id is not null, 'isRequired', private.needs_second_factor(m.id),
    'recoveryCodesLeft', coalesce(cardinality(f.recovery_hashes), 0))
  from private.require_member(p_tenant_id, p_actor_id) m
  left join public.second_factors f on f.member_id = m.id and f.is_confirmed;
$$;
grant execute on function public.get_own_second_factor to service_role;

-- Changes to one member's factor are made one at a time. A client can take over a session on its own site, so a factor
-- that also guards another workspace is not changed there.
create function private.lock_own_factor(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns public.members
language plpgsql set search_path = '' as $$
declare
  v_member public.members;
begin
  perform from public.members where tenant_id = p_tenant_id and id = p_member_id for no key update;
  v_member := private.require_arrival(p_tenant_id, p_member_id, p_session_id, 'second_factor');
  perform private.refuse_preview(p_member_id);
  if private.find_factor_id(p_member_id) is not null then
    perform private.require_whole_account(v_member);
  end if;
  return v_member;
end $$;

create function public.begin_second_factor(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_sealed jsonb) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
  delete from public.second_factors where member_id = p_member_id and not is_confirmed;
  insert into public.second_factors (tenant_id, member_id, sealed_id)
  values (p_tenant_id, p_member_id, private.store_secret(p_tenant_id, p_sealed));
end $$;
grant execute on function public.begin_second_factor to service_role;

-- It takes the place of any earlier factor. Of the member's sessions, only this one has passed it.
create function public.confirm_second_factor(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_factor_id uuid, p_step bigint, p_recovery_hashes text[]
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
begin
  if not exists (select from public.second_factors where id = p_factor_id and member_id = p_member_id and not is_confirmed) then
    perform private.refuse('conflict', 'No setup is under way. Start it again.', p_phrase => 'auth.errors.noSetup');
  end if;
  delete from public.second_factors where member_id = p_member_id and is_confirmed;
  update public.second_factors set is_confirmed = true, last_step = p_step, recovery_hashes = p_recovery_hashes where id = p_factor_id;
  perform public.record_session(p_tenant_id, p_member_id, p_session_id, p_has_passed_code => true);
  perform private.audit(p_tenant_id, v_member.email, 'member.second_factor_added', v_member.email);
end $$;
grant execute on function public.confirm_second_factor to service_role;

create function public.replace_recovery_codes(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_recovery_hashes text[])
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
begin
  update public.second_factors set recovery_hashes = p_recovery_hashes where member_id = p_member_id and is_confirmed;
  if not found then
    perform private.refuse('conflict', 'Two-step verification is off.', p_phrase => 'auth.errors.isOff');
  end if;
  perform private.audit(p_tenant_id, v_member.email, 'member.recovery_codes_replaced', v_member.email);
end $$;
grant execute on function public.replace_recovery_codes to service_role;

create function public.remove_own_second_factor(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members := private.lock_own_factor(p_tenant_id, p_member_id, p_session_id);
begin
  if private.needs_second_factor(p_member_id) then
    perform private.refuse('forbidden', 'Two-step verification is required here, so it cannot be turned off.',
      p_phrase => 'auth.errors.mustStayOn');
  elsif private.find_factor_id(p_member_id) is null then
    perform private.refuse('conflict', 'Two-step verification is off.', p_phrase => 'auth.errors.isOff');
  end if;
  delete from public.second_factors where member_id = p_member_id;
  -- These would otherwise be let in without the code that they owe.
  delete from auth.sessions where user_id = p_member_id and id <> p_session_id;
  perform private.audit(p_tenant_id, v_member.email, 'member.second_factor_removed', v_member.email);
end $$;
grant execute on function public.remove_own_second_factor to service_role;
