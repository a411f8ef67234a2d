alter table public.knowledge_segments add column term_count integer not null default 0;
alter table public.knowledge_segments alter column term_count drop default;
alter table private.crawl_addresses add column moved_to text collate "C";
create index on public.knowledge_sources (base_id, url) where site_id is null and url is not null;

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.wind_up_site(knowledge_sources, private.crawls);

-- Stops the work on a base or on one source while that is deleted. If the deletion is given up, the work goes on.
create function private.postpone_tasks(p_tenant_id uuid, p_base_id uuid, p_subject_id uuid default null) returns void
language sql set search_path = '' as $$
  update private.knowledge_tasks set lease_id = null, leased_until = null, queued_at = null, due_at = now() + interval '1 minute'
  where tenant_id = p_tenant_id and base_id = p_base_id and subject_id = coalesce(p_subject_id, subject_id)
    and (lease_id is not null or due_at < now() + interval '30 seconds');
$$;

-- The kinds of job to queue: one for each task that is due and has no job on its way, and at most four of a kind.
create or replace function public.list_due_knowledge_work() returns jsonb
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

-- Gives { task } for the next turn. The tenant that was served longest ago goes first, and none has more than
-- p_per_tenant turns at once. If no task is due, it gives { waitMs, soon }: how long until one may be, and how many are
-- worth waiting for. All that are under lease count as one, since they fall due only if their worker dies.
create or replace function public.claim_knowledge_task(p_kind text, p_per_tenant integer) returns jsonb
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

-- Deletes a batch of a base. Gives true if more is left, and false once the base has gone. Sources go whole, so a base
-- whose deletion was cut off lists only what it can still find.
create or replace function private.clear_base(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_source_id uuid;
begin
  perform private.lock_base(p_id);
  perform private.postpone_tasks(tenant_id, id) from public.knowledge_bases where id = p_id;
  -- Pages go before their site, which would take them all at once.
  for v_source_id in select id from public.knowledge_sources where base_id = p_id order by site_id nulls last loop
    delete from public.knowledge_sources where id = v_source_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  if private.clear_rows('knowledge_segments', 'base_id', p_id, 1) then return true; end if;
  delete from public.knowledge_bases where id = p_id;
  return false;
end $$;

-- In bytes, and below zero if the quota is exceeded. Null is no limit. It takes a lock, so that two bases cannot both
-- take the last of the room.
create function private.find_room(p_tenant_id uuid) returns bigint
language plpgsql set search_path = '' as $$
declare
  v_limit bigint := private.find_knowledge_limit(p_tenant_id);
begin
  if v_limit is null then return null; end if;
  perform pg_advisory_xact_lock(hashtextextended('knowledge quota:' || p_tenant_id, 0));
  return v_limit - (private.describe_quota(p_tenant_id) ->> 'used')::bigint;
end $$;

-- A manager may read the sentence, so it names no plan.
create function private.explain_no_room() returns text
language sql immutable set search_path = '' as $$
  select 'The knowledge bases of this site have no room for this. Delete some sources, or ask for more room.';
$$;

-- Called after a source has grown.
create or replace function private.require_quota(p_tenant_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  if private.find_room(p_tenant_id) < 0 then
    perform private.refuse('knowledge_full', private.explain_no_room());
  end if;
end $$;

-- What a revision counts for in the quota. A compressed file can hold more text than it has bytes, and the rows of the
-- smallest source take a kilobyte.
create function private.measure_revision(p_source_id uuid, p_revision integer) returns integer
language plpgsql stable set search_path = '' as $$
begin
  return (
    select greatest(length(content), 1024, case when file_name is not null then (
      select sum(octet_length(text)) from public.knowledge_passages where source_id = p_source_id and revision = p_revision) end)
    from public.knowledge_contents where source_id = p_source_id and revision = p_revision);
end $$;

-- Starts a source's next revision, which is then read and indexed. The live one stays until then. The caller checks the
-- quota and wakes the base's index task, once for all that it puts.
create or replace function private.put_content(p_source_id uuid, p_content bytea, p_file_name text default null) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
begin
  update public.knowledge_sources set revision = revision + 1, stage = 'reading', error_text = null, notes = '{}',
    attempts = 0, bytes = greatest(length(p_content), 1024, private.measure_revision(id, live_revision)), updated_at = now()
  where id = p_source_id returning * into s;
  if s.revision > 1 then
    delete from public.knowledge_passages where source_id = s.id and revision is distinct from s.live_revision;
    delete from public.knowledge_contents where source_id = s.id and revision is distinct from s.live_revision;
  end if;
  insert into public.knowledge_contents (tenant_id, source_id, revision, file_name, content)
  values (s.tenant_id, s.id, s.revision, p_file_name, p_content);
end $$;

-- Deletes a batch of a source and of its pages. Gives true if more is left, and false once the source has gone.
create or replace function private.clear_source(s public.knowledge_sources) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_page_id uuid;
begin
  -- The index still holds the words of what goes, until its next turn.
  perform private.wake_task('index', s.base_id);
  perform private.postpone_tasks(s.tenant_id, s.base_id, s.id);
  for v_page_id in select id from public.knowledge_sources where base_id = s.base_id and site_id = s.id loop
    delete from public.knowledge_sources where id = v_page_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  delete from private.knowledge_tasks where kind = 'crawl' and subject_id = s.id;
  delete from public.knowledge_sources where id = s.id;
  return false;
end $$;

-- Each of p_sources is { kind, title } with `text`, with a file's `base64`, or with `url` and `refreshDays`. Gives their
-- ids in that order. If one is refused, none is added.
create or replace function public.add_knowledge_sources(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_sources jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  v_given jsonb;
  v_id uuid;
  v_ids uuid[] := '{}';
begin
  perform private.refresh_statistics();
  for v_given in select jsonb_array_elements(p_sources) loop
    if v_given ? 'url' then
      v_id := private.add_address(b, v_given);
    else
      insert into public.knowledge_sources (tenant_id, base_id, kind, title)
      values (b.tenant_id, b.id, v_given ->> 'kind', v_given ->> 'title') returning id into v_id;
      perform private.put_content(v_id, coalesce(decode(v_given ->> 'base64', 'base64'), convert_to(v_given ->> 'text', 'utf8')),
        case when v_given ? 'base64' then v_given ->> 'title' end);
    end if;
    v_ids := v_ids || v_id;
  end loop;
  -- An address that is given again takes no room, so it is refreshed even when there is none.
  if exists (select from public.knowledge_sources where id = any (v_ids) and created_at >= now()) then
    perform private.require_quota(p_tenant_id);
  end if;
  perform private.wake_task('index', b.id);
  perform private.audit_base(b, p_actor_id, 'knowledge.sources_added',
    case cardinality(v_ids) when 1 then left(v_given ->> 'title', 100) else cardinality(v_ids) || ' sources' end || ' to ');
  return to_jsonb(v_ids);
end $$;
grant execute on function public.add_knowledge_sources to service_role;

-- p_changes is { title?, text?, base64?, refreshDays? }, of which each kind of source takes some.
create or replace function public.change_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid, p_changes jsonb)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  s public.knowledge_sources := private.require_source(b, p_id);
  v_title text := coalesce(p_changes ->> 'title', s.title);
begin
  if p_changes ? 'text' and s.kind not in ('text', 'pair') then
    perform private.refuse('invalid_request', 'Only a text or an answer can be edited.', 'text');
  elsif p_changes ? 'base64' and s.kind <> 'file' then
    perform private.refuse('invalid_request', 'Only a file can be replaced by a file.');
  elsif p_changes ? 'title' and s.url is not null then
    perform private.refuse('invalid_request', 'A page has the title that its site gives it.', 'title');
  elsif p_changes ? 'refreshDays' and (s.url is null or s.site_id is not null) then
    perform private.refuse('invalid_request', 'Only a page or a site that was added by its address is refreshed.', 'refreshDays');
  end if;

  update public.knowledge_sources set title = v_title,
    refresh_days = case when p_changes ? 'refreshDays' then (p_changes ->> 'refreshDays')::integer else refresh_days end
  where id = s.id;
  if p_changes ? 'text' then
    perform private.put_content(s.id, convert_to(p_changes ->> 'text', 'utf8'));
  elsif p_changes ? 'base64' then
    perform private.put_content(s.id, decode(p_changes ->> 'base64', 'base64'), v_title);
  elsif v_title <> s.title then
    perform private.reread_content(s.id);
  end if;
  if s.bytes < (select bytes from public.knowledge_sources where id = s.id) then
    perform private.require_quota(p_tenant_id);
  end if;
  if s.url is null then
    perform private.wake_task('index', b.id);
  else
    perform private.wake_task('crawl', b.id, s.id);
  end if;
  perform private.audit_base(b, p_actor_id, 'knowledge.source_changed', left(v_title, 100) || ' in ');
end $$;
grant execute on function public.change_knowledge_source to service_role;

-- Segments to write again as one: those that have lost passages, and small ones once there are many. Together they
-- have at most as many terms as one statement can write and delete in good time.
create or replace function private.choose_untidy_segments(p_tenant_id uuid, p_base_id uuid) returns bigint[]
language sql stable set search_path = '' as $$
  with counted as (
    select id, passage_count, term_count, (select count(*) from public.knowledge_passages where segment_id = s.id) as kept
    from public.knowledge_segments s where tenant_id = p_tenant_id and base_id = p_base_id),
  small as (select id from counted where kept < private.segment_size() / 4 and term_count < 25000),
  untidy as (
    select id, row_number() over queue as place, sum(kept) over queue as kept_so_far, sum(term_count) over queue as terms_so_far
    from counted where kept < passage_count or (id in (select id from small) and (select count(*) from small) >= 8)
    -- Those that have lost passages go first, so that a whole one is never written again by itself.
    window queue as (order by kept = passage_count, kept, id))
  select array_agg(id) from untidy where place = 1 or (kept_so_far <= private.segment_size() and terms_so_far <= 100000);
$$;

-- Each of p_readings is { id, revision } with `error`, or with `notes` and `passages`: [{ text, place? }]. One whose source
-- has been replaced or deleted in the meantime is passed over.
create or replace function public.store_readings(p_tenant_id uuid, p_lease_id uuid, p_readings jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  r record;
  s public.knowledge_sources;
  v_bytes integer;
begin
  for r in select * from jsonb_to_recordset(p_readings) as given(id uuid, revision integer, error text, notes text[], passages jsonb) loop
    select * into s from public.knowledge_sources where id = r.id;
    continue when (s.base_id, s.revision, s.stage) is distinct from (v_base_id, r.revision, 'reading');
    insert into public.knowledge_passages (tenant_id, base_id, source_id, revision, position, text, place)
    select s.tenant_id, s.base_id, s.id, s.revision, n - 1, passage ->> 'text', passage -> 'place'
    from jsonb_array_elements(r.passages) with ordinality as cut(passage, n);
    -- Only now is it known how much text a file holds.
    v_bytes := greatest(s.bytes, private.measure_revision(s.id, s.revision));
    if v_bytes > s.bytes and v_bytes - s.bytes > private.find_room(p_tenant_id) then
      delete from public.knowledge_passages where source_id = s.id and revision = s.revision;
      r.error := private.explain_no_room();
      v_bytes := s.bytes;
    end if;
    update public.knowledge_sources set stage = case when r.error is null then 'indexing' end, error_text = r.error,
      notes = notes || r.notes, bytes = v_bytes, updated_at = now()
    where id = s.id;
  end loop;
end $$;
grant execute on function public.store_readings to service_role;

-- Makes live the newest revision of each source that has no passage left to index, and drops the one before it.
create or replace function private.finish_sources(p_base_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
  v_count integer;
  v_is_indexed boolean;
begin
  for s in select * from public.knowledge_sources where base_id = p_base_id and stage = 'indexing' loop
    select count(*), count(*) = count(segment_id) into v_count, v_is_indexed
    from public.knowledge_passages where source_id = s.id and revision = s.revision;
    continue when not v_is_indexed;
    update public.knowledge_sources set stage = null, live_revision = revision, passage_count = v_count,
      bytes = private.measure_revision(id, revision), updated_at = now()
    where id = s.id;
    if s.live_revision is not null then
      perform private.hand_on_vectors(s);
      delete from public.knowledge_passages where source_id = s.id and revision = s.live_revision;
      delete from public.knowledge_contents where source_id = s.id and revision = s.live_revision;
    end if;
  end loop;
  if found then perform private.wake_embedding(p_base_id); end if;
end $$;

-- p_segment is { passageIds, wordCount, termCount, postings: { <term>: '{<hit>,...}' } }. A passage's slot is its place in
-- passageIds.
create or replace function public.write_segment(p_tenant_id uuid, p_lease_id uuid, p_segment json, p_replaces jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  v_ids bigint[] := array(select json_array_elements_text(p_segment -> 'passageIds')::bigint);
  v_id bigint;
begin
  if v_ids <> '{}' then
    insert into public.knowledge_segments (tenant_id, base_id, passage_count, word_count, term_count)
    values (p_tenant_id, v_base_id, cardinality(v_ids), (p_segment ->> 'wordCount')::integer, (p_segment ->> 'termCount')::integer)
    returning id into v_id;
    insert into private.postings (segment_id, term, hits)
    select v_id, key, value::integer[] from json_each_text(p_segment -> 'postings') order by key collate "C";
    update public.knowledge_passages set segment_id = v_id, slot = array_position(v_ids, id) - 1
    where id = any (v_ids) and base_id = v_base_id;
  end if;
  delete from public.knowledge_segments
  where base_id = v_base_id and id = any (array(select jsonb_array_elements_text(p_replaces)::bigint));
  perform private.finish_sources(v_base_id);
end $$;
grant execute on function public.write_segment to service_role;

-- A host belongs to no tenant, so nothing else would take its name away when its sources are deleted or erased.
create function private.forget_idle_hosts() returns void
language sql set search_path = '' as $$
  delete from private.crawled_hosts where host in (
    select host from private.crawled_hosts h where greatest(free_at, queued_until) < now() - interval '1 minute'
      and not exists (select from private.knowledge_tasks where lease_id = h.lease_id)
    for update skip locked);
$$;

create or replace function private.end_crawl(s public.knowledge_sources, p_error text) returns void
language plpgsql set search_path = '' as $$
declare
  c private.crawls;
begin
  update private.crawls set started_at = null, finished_at = now(), survey = '{}' where source_id = s.id returning * into c;
  delete from private.crawl_addresses where source_id = s.id;
  update public.knowledge_sources set error_text = coalesce(p_error, error_text), updated_at = now(),
    stage = case when c.is_wanted then stage else nullif(stage, 'fetching') end,
    notes = case kind when 'site' then array(select value from jsonb_each_text(c.notes) order by key) else notes end
  where id = s.id;
end $$;

-- A page that redirects to an address which fails, as to a notice during repairs, has failed and has not gone.
create function private.spare_redirected_pages(p_site_id uuid) returns void
language sql set search_path = '' as $$
  with recursive failing(key) as (
    select key from private.crawled_pages where owner_id = p_site_id and finding = 'failed'
    union
    select a.key from private.crawl_addresses a join failing on a.moved_to = failing.key where a.source_id = p_site_id),
  spared as (
    update private.crawled_pages set finding = 'failed'
    where owner_id = p_site_id and finding is null and key = any (array(select key from failing)) returning 1)
  update private.crawls set is_whole = false where source_id = p_site_id and exists (select from spared);
$$;

-- For a site with no address left to visit. Each call does one step, and gives how long to wait before the next.
create function private.wind_up_site(s public.knowledge_sources) returns interval
language plpgsql set search_path = '' as $$
declare
  v_unindexed_since timestamptz := (
    select min(updated_at) from public.knowledge_sources where base_id = s.base_id and site_id = s.id and stage in ('reading', 'indexing'));
  c private.crawls;
  v_read integer := (select count(*) from private.crawled_pages where owner_id = s.id and finding = 'read');
  v_missing integer;
  v_error text;
  v_gone_ids uuid[];
begin
  -- A site is ready only when its pages are, and a page that has moved is found at its old address until then.
  if v_unindexed_since is not null then
    return least(interval '200 milliseconds' + (now() - v_unindexed_since) / 10, interval '20 seconds');
  end if;
  perform private.spare_redirected_pages(s.id);
  select * into c from private.crawls where source_id = s.id;
  -- The links that were seen prove nothing about the other pages, so the site is asked for each.
  if not c.is_whole then
    insert into private.crawl_addresses (source_id, key, url, role)
    select s.id, key, url, 'page' from private.crawled_pages where owner_id = s.id and finding is null and source_id is not null
    on conflict do nothing;
    if found then return '0'; end if;
  end if;
  select count(*) into v_missing from private.crawled_pages
  where owner_id = s.id and source_id is not null and coalesce(finding, 'gone') = 'gone';
  -- A site that has lost all its pages, or shows one notice in place of them, is more likely broken than empty.
  v_error := case when v_read = 0 then coalesce(c.start_error, 'No page of this site could be read. Its pages and its notes say why.')
    when v_read = 1 and v_missing >= 5 then 'The site now shows only one page, as it would during repairs, so its other pages were kept.' end;
  v_gone_ids := array(
    select page.id from private.crawled_pages join public.knowledge_sources page on page.id = source_id
    where owner_id = s.id and (finding = 'barred' or (v_error is null and coalesce(finding, 'gone') = 'gone')
      -- A page that never had any text, and failed as its site did, would only report that a second time.
      or (digest is null and page.error_text = v_error))
    limit 20);
  if v_gone_ids = '{}' then
    perform private.end_crawl(s, v_error);
  else
    delete from private.crawled_pages where source_id = any (v_gone_ids);
    delete from public.knowledge_sources where id = any (v_gone_ids);
    perform private.wake_task('index', s.base_id);
  end if;
  return '0';
end $$;

-- What a site or a page needs next: { visit }, { waitMs } or null.
create or replace function public.take_crawl_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
  s public.knowledge_sources;
  c private.crawls;
  a private.crawl_addresses;
  p private.crawled_pages;
  v_time timestamptz;
begin
  select * into s from public.knowledge_sources where base_id = t.base_id and id = t.subject_id;
  select * into c from private.crawls where source_id = s.id;
  if c.started_at is null then
    v_time := private.next_crawl_at(s, c);
    if v_time is null or v_time > now() then return private.wait_until(v_time); end if;
    perform private.begin_crawl(s);
    select * into c from private.crawls where source_id = s.id;
  end if;

  select * into a from private.crawl_addresses where source_id = s.id and state = 'waiting'
  order by role = 'page', has_yielded, position limit 1;
  if not found then
    return private.wait_until(now() + private.wind_up_site(s));
  elsif c.started_at < now() - interval '12 hours' or c.bytes > 1024 ^ 3 then
    update private.crawls set notes = notes || jsonb_build_object('end',
      format('The crawl stopped after %s, which is the limit.', case when c.bytes > 1024 ^ 3 then '1 GB' else '12 hours' end))
    where source_id = s.id;
    perform private.end_crawl(s, case when s.kind = 'page' then 'This page was not fetched within 12 hours. Try it again.' end);
    return private.wait_until(now());
  end if;

  v_time := private.claim_host(t, private.host_of(s.url));
  if v_time is not null then return private.wait_until(v_time); end if;
  p := private.find_crawled_page(s, a.key);
  return jsonb_build_object('visit', jsonb_build_object('isSite', s.kind = 'site', 'isPageOfSite', s.site_id is not null,
    'startUrl', s.url, 'survey', c.survey, 'key', a.key, 'url', a.url, 'role', a.role, 'redirects', a.redirects,
    'retries', a.retries, 'isDeleted', p.key is not null and p.source_id is null,
    'memo', p.memo, 'isStored', private.is_page_stored(p)));
end $$;
grant execute on function public.take_crawl_work to service_role;

-- p_report is the `Report` of lib/assistant/knowledge/crawl/visit.ts.
create or replace function public.record_visit(p_tenant_id uuid, p_lease_id uuid, p_key text, p_report jsonb, p_pause_ms integer)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  c_max_outages constant integer := 10;
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
  v_outcome text := p_report ->> 'outcome';
  v_reason text := p_report ->> 'reason';
  v_is_outage boolean := p_report @> '{"isOutage": true}';
  s public.knowledge_sources;
  c private.crawls;
  a private.crawl_addresses;
begin
  select * into s from public.knowledge_sources where base_id = t.base_id and id = t.subject_id;
  update private.crawl_addresses set retries = case v_outcome when 'retry' then retries + 1 else 0 end,
    state = case when v_outcome in ('retry', 'surveyed') then 'waiting' when v_outcome = 'moved' then 'moved' else 'done' end,
    moved_to = case when v_outcome = 'moved' then p_report ->> 'key' end
  where source_id = s.id and key = p_key and state = 'waiting' returning * into a;
  if not found then return; end if;
  update private.crawled_hosts set lease_id = null, free_at = now() + p_pause_ms * interval '1 millisecond'
  where host = private.host_of(s.url);
  update private.crawls set survey = survey || coalesce(p_report -> 'survey', '{}'),
    notes = coalesce(p_report -> 'notes', '{}') || notes,
    bytes = bytes + coalesce((p_report ->> 'bytes')::integer, 0),
    outages = case when v_is_outage then outages + 1 when v_outcome = 'retry' then outages else 0 end,
    start_error = case when a.role = 'start' then v_reason else start_error end,
    is_whole = is_whole and not v_is_outage and not p_report @> '{"isPartial": true}' and (a.role <> 'start' or v_reason is null)
  where source_id = s.id returning * into c;

  -- The start is queued without its key, which only the worker can make. It comes with the rules of robots.txt.
  if v_outcome = 'surveyed' then
    update private.crawl_addresses set key = p_report ->> 'key' where source_id = s.id and key = 'start';
  end if;
  if p_report ? 'links' then perform private.queue_links(a, p_report -> 'links', v_outcome = 'listed'); end if;

  if v_outcome = 'moved' then
    -- An address that has moved before is tried again, so that a loop runs into the limit on redirects and is reported.
    insert into private.crawl_addresses as old (source_id, key, url, role, depth, position, redirects)
    values (s.id, p_report ->> 'key', p_report ->> 'url', a.role, a.depth, a.position, a.redirects + 1)
    on conflict (source_id, key) do update set url = excluded.url, redirects = excluded.redirects, state = 'waiting'
    where old.state = 'moved' or (old.state = 'waiting' and old.url <> excluded.url);
  elsif v_outcome = 'read' then
    perform private.keep_page(s, a, p_report -> 'page');
  elsif v_outcome = 'failed' and a.role <> 'sitemap' then
    perform private.fail_page(s, a, p_report ->> 'title', v_reason);
  elsif v_outcome in ('gone', 'barred') and s.kind = 'page' then
    perform private.empty_page(s, v_reason);
  elsif v_outcome in ('gone', 'barred') then
    update private.crawled_pages set finding = v_outcome where owner_id = s.id and key = a.key;
  end if;

  if c.outages >= c_max_outages then
    perform private.end_crawl(s, 'The crawl stopped because the site kept failing. ' || v_reason);
  elsif s.kind = 'page' and a.state = 'done' then
    perform private.end_crawl(s, null);
  end if;
end $$;
grant execute on function public.record_visit to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
