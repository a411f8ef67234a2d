-- The jobs that extract claims from a summary.

-- The queue's own rows know no tenant and are soon deleted, so what a member polls is kept here.
create table public.claim_jobs (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  summary_id uuid not null,
  member_id uuid not null,
  options jsonb not null,
  state text not null default 'queued' check (state in ('queued', 'active', 'completed', 'failed')),
  progress integer not null default 0 check (progress between 0 and 100),
  claim_ids jsonb,
  error text,
  failed_reason text,
  created_at timestamptz not null default now(),
  started_at timestamptz,
  updated_at timestamptz not null default now(),
  -- The reason as a phrase, to be said in its reader's language.
  failed_wording jsonb,
  foreign key (tenant_id, summary_id) references public.summaries (tenant_id, id) on delete cascade,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.claim_jobs (summary_id, created_at desc);
create index on public.claim_jobs (tenant_id, member_id);
create index on public.claim_jobs (tenant_id, summary_id);
alter table public.claim_jobs enable row level security;
insert into private.export_omissions
values ('claim_jobs', 'The progress of extractions. What they found is in claims.');

-- A job that is queued or active holds its summary, and one whose every attempt was killed has nobody left to end it.
-- A worker reports every minute. A queued job has no worker yet, and may be waiting behind others.
create function private.end_abandoned_claim_jobs(p_summary_id uuid) returns void
language sql set search_path = '' as $$
  update public.claim_jobs set state = 'failed', error = 'Extraction did not finish', updated_at = now(),
    failed_reason = 'No worker has reported on this job for too long. Start it again.',
    failed_wording = jsonb_build_object('key', 'claims.errors.job.abandoned')
  where summary_id = p_summary_id and state in ('queued', 'active')
    and updated_at < now() - case state when 'active' then interval '5 minutes' else interval '1 hour' end;
$$;

-- A summary has one job at a time. An abandoned one is ended as the next begins, so it can store nothing afterwards.
create function public.create_claim_job(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid, p_options jsonb) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_id uuid;
begin
  perform private.require_summary_as(v_actor, p_summary_id, 'Summary not found');
  perform private.require_feature(p_tenant_id, 'summaries', v_actor.role);
  perform private.lock_claims(p_summary_id);
  perform private.end_abandoned_claim_jobs(p_summary_id);
  if exists (select from public.claim_jobs where summary_id = p_summary_id and state in ('queued', 'active')) then
    perform private.refuse('conflict', 'Claims are already being extracted from this summary. Wait for that to end.',
      p_phrase => 'claims.errors.running');
  end if;
  insert into public.claim_jobs (tenant_id, summary_id, member_id, options)
  values (p_tenant_id, p_summary_id, p_actor_id, p_options) returning id into v_id;
  return v_id;
end $$;
grant execute on function public.create_claim_job to service_role;

-- The job p_id, or else the latest of a summary, if it has one.
create function public.get_claim_job(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_summary_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  j public.claim_jobs;
begin
  select * into j from public.claim_jobs where id = p_id or summary_id = p_summary_id order by created_at desc limit 1;
  perform private.require_summary_as(v_actor, coalesce(j.summary_id, p_summary_id),
    case when p_id is null then 'Summary not found' else 'Job not found' end);
  perform private.end_abandoned_claim_jobs(j.summary_id);
  select * into j from public.claim_jobs where id = j.id;
  -- A reason is worded for whoever started the job, and may name their keys or budget.
  if j.member_id <> v_actor.id and j.state = 'failed' then
    j.failed_reason := 'Only the member who started this job can see why it failed.';
    j.failed_wording := jsonb_build_object('key', 'claims.errors.job.notYours');
  end if;
  return jsonb_build_object('job', case when j.id is not null then to_jsonb(j) end);
end $$;
grant execute on function public.get_claim_job to service_role;

-- Gives null for a job that has ended or gone, which a repeated delivery must leave alone.
create function public.begin_claim_job(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_as(private.require_member(p_tenant_id, p_actor_id),
    (select summary_id from public.claim_jobs where id = p_id), 'The summary is no longer open to you.');
  v_options jsonb;
begin
  update public.claim_jobs
  set state = 'active', progress = greatest(progress, 5), started_at = coalesce(started_at, now()), updated_at = now()
  where id = p_id and state in ('queued', 'active') returning options into v_options;
  return case when found then jsonb_build_object('summaryId', v_summary.id, 'text', v_summary.text, 'options', v_options) end;
end $$;
grant execute on function public.begin_claim_job to service_role;

-- Gives false once there is no point in going on.
create function public.advance_claim_job(p_tenant_id uuid, p_id uuid, p_progress integer) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update public.claim_jobs set progress = greatest(progress, p_progress), updated_at = now()
  where tenant_id = p_tenant_id and id = p_id and state = 'active';
  return found;
end $$;
grant execute on function public.advance_claim_job to service_role;

-- Deletes a summary's extracted claims, except any that changed after p_since: whoever asked for this was not warned of
-- those. A claim that stays and loses its parent goes to the top. A caller of the API may give a claim any other
-- strategy, such as 'manual'.
create function private.delete_extracted_claims(p_summary_id uuid, p_since timestamptz) returns void
language plpgsql set search_path = '' as $$
declare
  v_ids uuid[] := array(select id from public.claims
    where summary_id = p_summary_id and updated_at <= p_since
      and fields ->> 'extractionStrategy' in ('sentence-based', 'semantic-units', 'hierarchical'));
begin
  update public.claims set parent_id = null
  where summary_id = p_summary_id and parent_id = any (v_ids) and id <> all (v_ids);
  delete from public.claims where id = any (v_ids);
end $$;

-- The new claims, the end of those that they replace and the job's end are one transaction. So a failure loses nothing,
-- and of two runs of a job only the first stores anything. A job that found nothing replaces nothing.
create function public.finish_claim_job(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_claims jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_summary public.summaries := private.require_summary_as(v_actor,
    (select summary_id from public.claim_jobs where id = p_id), 'The summary is no longer open to you.');
  v_job public.claim_jobs;
begin
  perform private.lock_claims(v_summary.id);
  update public.claim_jobs
  set state = 'completed', progress = 100, claim_ids = jsonb_path_query_array(p_claims, '$[*].id'), updated_at = now()
  where id = p_id and state = 'active' returning * into v_job;
  if not found then
    return;
  end if;
  if v_job.options @> '{"replaceEarlier": true}' and p_claims <> '[]' then
    perform private.delete_extracted_claims(v_summary.id, v_job.created_at);
  end if;
  perform private.insert_claims(v_actor, v_summary, p_claims);
end $$;
grant execute on function public.finish_claim_job to service_role;

create function public.fail_claim_job(p_tenant_id uuid, p_id uuid, p_error text, p_reason text, p_wording jsonb default null)
returns void
language sql security definer set search_path = '' as $$
  update public.claim_jobs
  set state = 'failed', error = p_error, failed_reason = p_reason, failed_wording = p_wording, updated_at = now()
  where tenant_id = p_tenant_id and id = p_id and state in ('queued', 'active');
$$;
grant execute on function public.fail_claim_job to service_role;
