-- What a member leaves behind. Their login, keys and tokens go in the transaction that deletes them. The rest has no
-- limit, and is cleared in batches.

create function public.delete_own_account(p_tenant_id uuid, p_member_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members;
begin
  -- Two owners who leave at once must not each count on the other.
  perform from public.tenants where id = p_tenant_id for no key update;
  v_member := private.require_member(p_tenant_id, p_member_id);
  perform private.require_whole_account(v_member);
  if v_member.role = 'owner'
    and not exists (select from public.members where tenant_id = p_tenant_id and role = 'owner' and id <> p_member_id) then
    perform private.refuse('conflict', 'You are the only owner. Make someone else an owner first.',
      p_phrase => 'leaving.errors.onlyOwner');
  end if;
  delete from auth.users where id = p_member_id;
  perform private.audit(p_tenant_id, v_member.email, 'member.left', '');
end $$;
grant execute on function public.delete_own_account to service_role;

-- Auth's log of sign-ins has no index by user, and a project's role may not add one. So the whole log is read, a stretch
-- at a time, for everyone who is listed here. An entry never moves, so its block in the table marks the place.
create table private.former_logins (
  id uuid primary key,
  next_block bigint not null default 0
);
alter table private.former_logins enable row level security;

-- Takes a member who has gone out of the totals by name. Their days join those of nobody, and still add up.
create function private.forget_spender(p_tenant_id uuid, p_member_id uuid) returns void
language sql set search_path = '' as $$
  delete from public.usage_months where tenant_id = p_tenant_id and scope = 'member' and subject_id = p_member_id;
  with theirs as (
    delete from public.usage_days where tenant_id = p_tenant_id and dimension = 'member' and subject = p_member_id::text
    returning *)
  insert into public.usage_days as t (tenant_id, dimension, day, subject, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd)
  select tenant_id, dimension, day, '', payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd
  from theirs order by day, payer
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
$$;

-- Deletes a person's chats and files, and takes their id off what stays. Gives true if the batch ended first.
create function private.clear_data_owner(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  perform from private.data_owners where id = p_id for no key update;
  if private.clear_rows('messages', 'member_id', p_id) then return true; end if;
  if private.clear_rows('attachments', 'member_id', p_id, p_step => 20) then return true; end if;
  if private.clear_rows('conversations', 'member_id', p_id) then return true; end if;
  if private.clear_rows('usage_events', 'member_id', p_id, p_only_unlink => true) then return true; end if;
  if private.clear_rows('summaries', 'member_id', p_id, p_only_unlink => true) then return true; end if;
  if private.clear_rows('claims', 'created_by', p_id, p_only_unlink => true) then return true; end if;
  if private.forget_author(p_id) then return true; end if;
  delete from private.data_owners where id = p_id;
  return private.is_batch_over();
end $$;

-- Reads one stretch of Auth's log, and gives whether more is left. A reading that has begun is finished first, and those
-- who left meanwhile share the next.
create function private.clear_former_logins() returns boolean
language plpgsql set search_path = '' as $$
declare
  c_blocks constant integer := 500;
  v_from bigint;
  v_ids text[];
begin
  perform pg_advisory_xact_lock(hashtextextended('former logins', 0));
  v_from := (select max(next_block) from private.former_logins);
  if v_from is null then return false; end if;
  v_ids := array(select id from private.former_logins where next_block = v_from limit 5000);

  -- Planned afresh with its values, so that it reads those blocks alone and looks the ids up in a hash.
  execute $query$ delete from auth.audit_log_entries where ctid >= $1 and ctid < $2
    and (payload ->> 'actor_id' = any ($3) or payload -> 'traits' ->> 'user_id' = any ($3)) $query$
  using format('(%s,0)', v_from)::tid, format('(%s,0)', v_from + c_blocks)::tid, v_ids;

  if (v_from + c_blocks) * current_setting('block_size')::bigint < pg_relation_size('auth.audit_log_entries') then
    update private.former_logins set next_block = v_from + c_blocks where id = any (v_ids::uuid[]);
  else
    delete from private.former_logins where id = any (v_ids::uuid[]);
  end if;
  return exists (select from private.former_logins);
end $$;

-- A trigger, so that it holds however a member goes. It does the first batch, which is all that most people leave.
create function private.forget_members() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_gone record;
begin
  update private.data_owners set is_gone = true where id in (select id from gone);
  insert into private.former_logins (id) select id from gone;
  -- The erasure of a tenant clears up after all its members at once.
  for v_gone in select g.tenant_id, g.id from gone g join public.tenants t on t.id = g.tenant_id where t.erasure_started_at is null loop
    perform private.forget_spender(v_gone.tenant_id, v_gone.id);
    if not private.is_batch_over() then perform private.clear_data_owner(v_gone.id); end if;
  end loop;
  if found then perform private.clear_former_logins(); end if;
  return null;
end $$;
create trigger forget_members after delete on public.members referencing old table as gone
  for each statement execute function private.forget_members();

-- One batch, for every tenant. Gives whether more may be left.
create function public.clear_former_members() returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid;
begin
  for v_id in select id from private.data_owners where is_gone order by id loop
    if private.clear_data_owner(v_id) then return true; end if;
  end loop;
  return private.clear_former_logins();
end $$;
grant execute on function public.clear_former_members to service_role;
