-- Beginning a crawl, choosing its next address, and ending it.

create function private.host_of(p_url text) returns text
language sql immutable set search_path = '' as $$ select substring(p_url from '//(?:www\.)?([^/]+)'); $$;

-- Gives null if the task may ask the host now, and otherwise when to try again.
create function private.claim_host(t private.knowledge_tasks, p_host text) returns timestamptz
language plpgsql set search_path = '' as $$
declare
  c_step constant interval := '200 milliseconds';
  h private.crawled_hosts;
begin
  insert into private.crawled_hosts as old (host) values (p_host)
  on conflict (host) do update set next_id = case when old.free_at > now() - 10 * c_step then old.next_id end
  returning * into h;
  if h.next_id <> t.subject_id then
    update private.crawled_hosts set queued_until = greatest(queued_until, free_at, now()) + c_step
    where host = p_host returning * into h;
    return h.queued_until;
  elsif h.free_at > clock_timestamp()
    or exists (select from private.knowledge_tasks where lease_id = h.lease_id and leased_until > now()) then
    update private.crawled_hosts set next_id = t.subject_id, free_at = greatest(free_at, now() + c_step)
    where host = p_host returning * into h;
    return h.free_at;
  end if;
  update private.crawled_hosts set lease_id = t.lease_id, next_id = null where host = p_host;
  return null;
end $$;

-- A host belongs to no tenant, so nothing else would take its name away when its sources are deleted or erased.
create function private.forget_idle_hosts() returns void
language sql set search_path = '' as $$
  delete from private.crawled_hosts where host in (
    select host from private.crawled_hosts h where greatest(free_at, queued_until) < now() - interval '1 minute'
      and not exists (select from private.knowledge_tasks where lease_id = h.lease_id)
    for update skip locked);
$$;

-- Null if never. A crawl that failed is tried again after a day.
create function private.next_crawl_at(s public.knowledge_sources, c private.crawls) returns timestamptz
language sql stable set search_path = '' as $$
  select case when c.is_wanted then now() when s.refresh_days is not null
    then c.finished_at + interval '1 day' * case when s.error_text is null then s.refresh_days else 1 end end;
$$;

create function private.begin_crawl(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  delete from private.crawls where source_id = s.id;
  insert into private.crawls (source_id, started_at) values (s.id, now());
  insert into private.crawl_addresses (source_id, key, url, role) values (s.id, 'start', s.url, 'start');
  update private.crawled_pages set finding = null where owner_id = s.id;
  update public.knowledge_sources set stage = 'fetching', error_text = null, error_phrase = null where id = s.id and stage is null;
$$;

create function private.end_crawl(s public.knowledge_sources, p_error text, p_phrase jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  c private.crawls;
begin
  update private.crawls set started_at = null, finished_at = now(), survey = '{}' where source_id = s.id returning * into c;
  delete from private.crawl_addresses where source_id = s.id;
  update public.knowledge_sources set error_text = coalesce(p_error, error_text), updated_at = now(),
    error_phrase = case when p_error is null then error_phrase else p_phrase end,
    stage = case when c.is_wanted then stage else nullif(stage, 'fetching') end,
    notes = case kind when 'site' then array(select value from jsonb_each_text(c.notes) order by key) else notes end,
    note_phrases = case kind when 'site'
      then to_jsonb(array(select c.note_phrases -> key from jsonb_each(c.notes) order by key)) else note_phrases end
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
  v_phrase jsonb;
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
  if v_read = 0 then
    v_error := coalesce(c.start_error, 'No page of this site could be read. Its pages and its notes say why.');
    v_phrase := case when c.start_error is null then jsonb_build_object('key', 'knowledge.errors.crawl.nothingRead') else c.start_phrase end;
  elsif v_read = 1 and v_missing >= 5 then
    v_error := 'The site now shows only one page, as it would during repairs, so its other pages were kept.';
    v_phrase := jsonb_build_object('key', 'knowledge.errors.crawl.onlyOnePage');
  end if;
  v_gone_ids := array(
    select page.id from private.crawled_pages join public.knowledge_sources page on page.id = source_id
    where owner_id = s.id and (finding = 'barred' or (v_error is null and coalesce(finding, 'gone') = 'gone')
      -- A page that never had any text, and failed as its site did, would only report that a second time.
      or (digest is null and page.error_text = v_error))
    limit 20);
  if v_gone_ids = '{}' then
    perform private.end_crawl(s, v_error, v_phrase);
  else
    delete from private.crawled_pages where source_id = any (v_gone_ids);
    delete from public.knowledge_sources where id = any (v_gone_ids);
    perform private.wake_task('index', s.base_id);
  end if;
  return '0';
end $$;

create function private.wait_until(p_time timestamptz) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('waitMs', greatest(extract(epoch from p_time - now()) * 1000, 0)) where p_time is not null;
$$;

-- What a site or a page needs next: { visit }, { waitMs } or null.
create function public.take_crawl_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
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
    if c.bytes > 1024 ^ 3 then
      perform private.note_crawl_limit(s.id, 'end', 'The crawl stopped after 1 GB, which is the limit.', 'knowledge.errors.crawl.tooMuchData');
    else
      perform private.note_crawl_limit(s.id, 'end', 'The crawl stopped after 12 hours, which is the limit.', 'knowledge.errors.crawl.tooLong');
    end if;
    perform private.end_crawl(s, case when s.kind = 'page' then 'This page was not fetched within 12 hours. Try it again.' end,
      jsonb_build_object('key', 'knowledge.errors.page.notFetched'));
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

-- Ends a crawl that cannot go on. No page is dropped.
create function public.stop_crawl(p_tenant_id uuid, p_lease_id uuid, p_error text, p_phrase jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
begin
  perform private.end_crawl(s, p_error, p_phrase) from public.knowledge_sources s where base_id = t.base_id and id = t.subject_id;
end $$;
grant execute on function public.stop_crawl to service_role;
