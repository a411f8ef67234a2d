-- The background work on knowledge, done in short turns that are shared fairly between tenants. A task says only that
-- its subject may need work. What is left to do is read from the rows themselves, so any worker can take the next turn.

create table private.knowledge_tasks (
  kind text not null check (kind in ('index', 'crawl', 'embed')),
  -- A base or, for a crawl, a source.
  subject_id uuid not null,
  tenant_id uuid not null,
  base_id uuid not null,
  -- A turn sets it to infinity as it begins, so that any earlier time at its end was asked for in the meantime.
  due_at timestamptz not null,
  served_at timestamptz not null default '-infinity',
  -- Whoever holds the lease is the only one at work on the subject.
  lease_id uuid unique,
  leased_until timestamptz,
  -- When a job was last queued for it.
  queued_at timestamptz,
  -- How many turns in a row have failed, or lost their worker.
  failures integer not null default 0,
  primary key (kind, subject_id),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on private.knowledge_tasks (tenant_id, base_id);
create index on private.knowledge_tasks (kind, coalesce(leased_until, due_at));
alter table private.knowledge_tasks enable row level security;

-- Asks for a turn, at p_at or sooner.
create function private.wake_task(p_kind text, p_base_id uuid, p_subject_id uuid default null, p_at timestamptz default now())
returns void
language sql set search_path = '' as $$
  insert into private.knowledge_tasks as t (kind, subject_id, tenant_id, base_id, due_at)
  select p_kind, coalesce(p_subject_id, id), tenant_id, id, p_at from public.knowledge_bases where id = p_base_id
  on conflict (kind, subject_id) do update set due_at = least(t.due_at, p_at),
    queued_at = case when t.due_at <= p_at then t.queued_at end;
$$;

-- Stops the work on a base or on one source while that is deleted. If the deletion is given up, the work goes on.
create function private.postpone_tasks(p_tenant_id uuid, p_base_id uuid, p_subject_id uuid default null) returns void
language sql set search_path = '' as $$
  update private.knowledge_tasks set lease_id = null, leased_until = null, queued_at = null, due_at = now() + interval '1 minute'
  where tenant_id = p_tenant_id and base_id = p_base_id and subject_id = coalesce(p_subject_id, subject_id)
    and (lease_id is not null or due_at < now() + interval '30 seconds');
$$;

create function private.is_served(p_tenant_id uuid) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.tenants where id = p_tenant_id and suspension_reason is null and erasure_started_at is null);
$$;

-- The kinds of job to queue: one for each task that is due and has no job on its way, and at most four of a kind.
create function public.list_due_knowledge_work() returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_kinds jsonb;
begin
  perform private.forget_idle_hosts();
  with marked as (
    update private.knowledge_tasks set queued_at = now() where (kind, subject_id) in (
      select due.* from unnest('{index,crawl,embed}'::text[]) each_kind, lateral (
        select kind, subject_id from private.knowledge_tasks
        where kind = each_kind and coalesce(leased_until, due_at) <= now() and private.is_served(tenant_id)
          and (queued_at is null or queued_at < now() - interval '50 seconds')
        limit 4 for update skip locked) due)
    returning kind)
  select coalesce(jsonb_agg(kind), '[]') into v_kinds from marked;
  return v_kinds;
end $$;
grant execute on function public.list_due_knowledge_work to service_role;

create function private.lease_end() returns timestamptz
language sql volatile set search_path = '' as $$ select clock_timestamp() + interval '20 seconds'; $$;

-- Gives { task } for the next turn. The tenant that was served longest ago goes first, and none has more than
-- p_per_tenant turns at once. If no task is due, it gives { waitMs, soon }: how long until one may be, and how many are
-- worth waiting for. All that are under lease count as one, since they fall due only if their worker dies.
create function public.claim_knowledge_task(p_kind text, p_per_tenant integer) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_task private.knowledge_tasks;
  v_now timestamptz;
begin
  perform pg_advisory_xact_lock(hashtextextended('knowledge:' || p_kind, 0));
  v_now := clock_timestamp();
  with due as (
    select * from private.knowledge_tasks where kind = p_kind and coalesce(leased_until, due_at) <= v_now),
  shares as (
    select tenant_id, count(*) filter (where leased_until > v_now) as turns, max(served_at) as served_at
    from private.knowledge_tasks where kind = p_kind and tenant_id in (select tenant_id from due)
    group by 1 having private.is_served(tenant_id))
  update private.knowledge_tasks set lease_id = gen_random_uuid(), leased_until = private.lease_end(), due_at = 'infinity',
    served_at = v_now, failures = failures + (lease_id is not null)::integer
  where kind = p_kind and coalesce(leased_until, due_at) <= v_now and subject_id = (
    select subject_id from due join shares using (tenant_id) where turns < p_per_tenant
    order by turns, shares.served_at, due.served_at, due_at limit 1)
  returning * into v_task;
  if found then
    return jsonb_build_object('task', jsonb_build_object('tenantId', v_task.tenant_id, 'baseId', v_task.base_id,
      'subjectId', v_task.subject_id, 'leaseId', v_task.lease_id, 'failures', v_task.failures));
  end if;
  return (
    select jsonb_build_object('waitMs', extract(epoch from min(coalesce(leased_until, due_at)) - v_now) * 1000,
      'soon', greatest(count(*) filter (where lease_id is null), least(count(*), 1)))
    from private.knowledge_tasks
    where kind = p_kind and coalesce(leased_until, due_at) > v_now and coalesce(leased_until, due_at) <= v_now + interval '30 seconds');
end $$;
grant execute on function public.claim_knowledge_task to service_role;

-- Gives false if the lease has passed to another worker, or its subject is gone.
create function public.renew_knowledge_lease(p_tenant_id uuid, p_lease_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update private.knowledge_tasks set leased_until = private.lease_end() where tenant_id = p_tenant_id and lease_id = p_lease_id;
  return found;
end $$;
grant execute on function public.renew_knowledge_lease to service_role;

-- Ends a turn. Without p_wait_ms the task is done, unless it was woken in the meantime.
create function public.release_knowledge_task(
  p_tenant_id uuid, p_lease_id uuid, p_wait_ms bigint default null, p_has_failed boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.knowledge_tasks
  where tenant_id = p_tenant_id and lease_id = p_lease_id and p_wait_ms is null and due_at = 'infinity';
  update private.knowledge_tasks set lease_id = null, leased_until = null,
    queued_at = case when p_wait_ms = 0 then now() end,
    due_at = least(due_at, now() + p_wait_ms * interval '1 millisecond'),
    failures = case when p_has_failed then failures + 1 else 0 end
  where tenant_id = p_tenant_id and lease_id = p_lease_id;
end $$;
grant execute on function public.release_knowledge_task to service_role;

-- Every change to a base's sources or index takes this lock first, so that no two of them can deadlock.
create function private.lock_base(p_base_id uuid) returns void
language sql set search_path = '' as $$ select from public.knowledge_bases where id = p_base_id for no key update; $$;

-- Whatever a turn writes begins here, so that a worker which has lost its lease writes nothing. It locks the base.
create function private.require_task(p_tenant_id uuid, p_lease_id uuid) returns private.knowledge_tasks
language plpgsql set search_path = '' as $$
declare
  v_task private.knowledge_tasks;
begin
  perform private.lock_base(base_id) from private.knowledge_tasks where tenant_id = p_tenant_id and lease_id = p_lease_id;
  select * into v_task from private.knowledge_tasks where tenant_id = p_tenant_id and lease_id = p_lease_id;
  if not found then
    perform private.refuse('not_found', 'This work has passed to another worker.');
  end if;
  return v_task;
end $$;
