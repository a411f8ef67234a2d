-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

create function private.is_served(p_tenant_id uuid) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.tenants where id = p_tenant_id and suspension_reason is null and erasure_started_at is null);
$$;

-- The kinds of job to queue: one for each task that is due and has no job on its way, and at most four of a kind.
create or replace function public.list_due_knowledge_work() returns jsonb
language sql security definer set search_path = '' as $$
  with marked as (
    update private.knowledge_tasks set queued_at = now() where (kind, subject_id) in (
      select due.* from unnest('{index,crawl,embed}'::text[]) each_kind, lateral (
        select kind, subject_id from private.knowledge_tasks
        where kind = each_kind and coalesce(leased_until, due_at) <= now() and private.is_served(tenant_id)
          and (queued_at is null or queued_at < now() - interval '50 seconds')
        limit 4 for update skip locked) due)
    returning kind)
  select coalesce(jsonb_agg(kind), '[]') from marked;
$$;
grant execute on function public.list_due_knowledge_work to service_role;

-- Gives { task } for the next turn, or { waitMs } until one may be due, which is null if there is no task. The tenant
-- that was served longest ago goes first, and none has more than p_per_tenant turns at once.
create or replace function public.claim_knowledge_task(p_kind text, p_per_tenant integer) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_task private.knowledge_tasks;
begin
  perform pg_advisory_xact_lock(hashtextextended('knowledge:' || p_kind, 0));
  with due as (
    select * from private.knowledge_tasks where kind = p_kind and coalesce(leased_until, due_at) <= clock_timestamp()),
  shares as (
    select tenant_id, count(*) filter (where leased_until > clock_timestamp()) as turns, max(served_at) as served_at
    from private.knowledge_tasks where kind = p_kind and tenant_id in (select tenant_id from due)
    group by 1 having private.is_served(tenant_id))
  update private.knowledge_tasks set lease_id = gen_random_uuid(), leased_until = private.lease_end(), due_at = 'infinity',
    served_at = clock_timestamp(), failures = failures + (lease_id is not null)::integer
  where kind = p_kind and coalesce(leased_until, due_at) <= clock_timestamp() and subject_id = (
    select subject_id from due join shares using (tenant_id) where turns < p_per_tenant
    order by turns, shares.served_at, due.served_at, due_at limit 1)
  returning * into v_task;
  if found then
    return jsonb_build_object('task', jsonb_build_object('tenantId', v_task.tenant_id, 'baseId', v_task.base_id,
      'subjectId', v_task.subject_id, 'leaseId', v_task.lease_id, 'failures', v_task.failures));
  end if;
  return jsonb_build_object('waitMs', (
    select extract(epoch from min(coalesce(leased_until, due_at)) - clock_timestamp()) * 1000
    from private.knowledge_tasks where kind = p_kind and coalesce(leased_until, due_at) > clock_timestamp()));
end $$;
grant execute on function public.claim_knowledge_task to service_role;

-- In bytes. Null is no limit, as on the operator's own site.
create function private.find_knowledge_limit(p_tenant_id uuid) returns bigint
language sql stable set search_path = '' as $$
  select p.knowledge_megabytes * 1048576::bigint
  from public.tenants t join public.plans p on p.id = t.plan_id where t.id = p_tenant_id and not t.is_root;
$$;

create or replace function private.describe_quota(p_tenant_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('used', coalesce(sum(bytes), 0), 'limit', private.find_knowledge_limit(p_tenant_id))
  from public.knowledge_sources where tenant_id = p_tenant_id;
$$;

-- Called after a source has grown. A manager may read the sentence, so it names no plan.
create or replace function private.require_quota(p_tenant_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_limit bigint := private.find_knowledge_limit(p_tenant_id);
begin
  if v_limit is null then return; end if;
  -- So that two bases cannot both take the last of the room.
  perform pg_advisory_xact_lock(hashtextextended('knowledge quota:' || p_tenant_id, 0));
  if (private.describe_quota(p_tenant_id) ->> 'used')::bigint > v_limit then
    perform private.refuse('knowledge_full',
      'The knowledge bases of this site have no room for this. Delete some sources, or ask for more room.');
  end if;
end $$;

-- BM25, with k1 = 1.2 and b = 0.75, over all the bases as if they were one. p_terms is { <term>: <weight> }.
create or replace function public.search_keywords(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer) returns jsonb
language plpgsql stable security definer set search_path = ''
-- The planner cannot know how many hits a row holds, so it is told to look rows up and to sum in memory.
set enable_seqscan = off set enable_bitmapscan = off set work_mem = '32MB' set jit = off as $$
declare
  v_segment_ids bigint[];
  v_count double precision;
  v_per_word double precision;
begin
  select array_agg(id), sum(passage_count), 0.9 * sum(passage_count) / greatest(sum(word_count), 1)
  into v_segment_ids, v_count, v_per_word from public.knowledge_segments
  where tenant_id = p_tenant_id and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid));

  return (
    with counted as (
      select term, sum(cardinality(hits))::double precision as n from private.postings
      where segment_id = any (v_segment_ids) and term = any (array(select jsonb_object_keys(p_terms))) group by term),
    -- In a large base, a term that most passages have says little and costs much.
    weighed as materialized (
      select term, (p_terms -> term)::double precision * ln(1 + (v_count - n + 0.5) / (n + 0.5)) as weight from counted
      where n <= greatest(v_count / 2, 500, (select min(n) from counted))),
    -- Summing one segment at a time takes half as long as summing all at once.
    scored as (
      select segment_id, slot, score from unnest(v_segment_ids) segments(segment_id), lateral (
        select hit >> 20 as slot,
          sum(weight * (hit & 255) / ((hit & 255) + 0.3::double precision + v_per_word * (hit >> 8 & 4095))) as score
        from (
          select weight, unnest(hits) as hit from weighed, lateral (
            select hits from private.postings p where p.segment_id = segments.segment_id and term = weighed.term offset 0) p) hits
        group by 1) summed
      order by score desc, segment_id, slot)
    select coalesce(jsonb_agg(passage), '[]') from (
      select passage from scored, lateral (
        select private.describe_passage(p, score) as passage from public.knowledge_passages p
        where segment_id = scored.segment_id and slot = scored.slot offset 0) described
      where passage is not null limit p_limit) best);
end $$;
grant execute on function public.search_keywords to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

update private.exports set file_name = $$source_id || '-' || revision || '-' || coalesce(right(file_name, 50), 'text.md')$$
where table_name = 'knowledge_contents';
