-- Recording what came of one request. It is one transaction, so a worker that dies only repeats that request.

-- `s` is what is being crawled: a site, or a single page.
create function private.find_crawled_page(s public.knowledge_sources, p_key text) returns private.crawled_pages
language sql stable set search_path = '' as $$
  select * from private.crawled_pages where s.kind = 'site' and owner_id = s.id and key = p_key
  union all
  select * from private.crawled_pages where s.kind = 'page' and source_id = s.id;
$$;

-- Whether search has, or is about to have, the version that was last fetched.
create function private.is_page_stored(p private.crawled_pages) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.knowledge_sources
    where id = p.source_id and (live_revision = revision or stage in ('reading', 'indexing')));
$$;

create function private.note_crawl_limit(p_source_id uuid, p_name text, p_note text, p_phrase_key text) returns void
language sql set search_path = '' as $$
  update private.crawls set is_whole = false, notes = notes || jsonb_build_object(p_name, p_note),
    note_phrases = note_phrases || jsonb_build_object(p_name, jsonb_build_object('key', p_phrase_key))
  where source_id = p_source_id;
$$;

-- Queues those of p_links, [{ key, url, role }], that are new and within the limits. `a` is where they were found.
create function private.queue_links(a private.crawl_addresses, p_links jsonb, p_are_listed boolean) returns void
language plpgsql set search_path = '' as $$
declare
  v_depth integer := case when p_are_listed then 0 else a.depth + 1 end;
  v_limits text[];
begin
  with met as (select key, role from private.crawl_addresses where source_id = a.source_id),
  paths as (select split_part(key, '?', 1) as path, count(*) as n from met group by 1),
  fresh as (
    select l.*, coalesce(paths.n, 0) + row_number() over (partition by split_part(l.key, '?', 1) order by l.n) as variant,
      (select count(*) from met where role = 'sitemap') + row_number() over (partition by l.role order by l.n) as sitemap
    from rows from (jsonb_to_recordset(p_links) as (key text, url text, role text)) with ordinality l(key, url, role, n)
    left join paths on paths.path = split_part(l.key, '?', 1)
    where l.key not in (select key from met)),
  judged as (
    select *, case when v_depth > 10 then 'depth' when role = 'sitemap' and sitemap > 50 then 'sitemaps'
      when variant > 100 and not p_are_listed then 'variants' end as passed from fresh),
  counted as (
    select key, url, role, n, coalesce(passed, case
      when (select count(*) from met) + row_number() over (partition by passed order by n) > 5000 then 'addresses' end) as passed
    from judged),
  queued as (
    insert into private.crawl_addresses (source_id, key, url, role, depth)
    select a.source_id, key, url, role, v_depth from counted where passed is null order by n on conflict do nothing)
  select array_agg(distinct passed) into v_limits from counted;

  perform private.note_crawl_limit(a.source_id, name, note, phrase_key) from (values
    ('depth', 'Pages more than 10 links from the start or a sitemap were left out, which is the limit.',
      'knowledge.errors.crawl.depth'),
    ('sitemaps', 'Only 50 sitemaps were read, which is the limit.',
      'knowledge.errors.crawl.sitemaps'),
    ('variants', 'Only 100 addresses that differ in nothing but their query were tried, which is the limit.',
      'knowledge.errors.crawl.variants'),
    ('addresses', 'Only 5,000 addresses were tried, which is the limit.',
      'knowledge.errors.crawl.addresses')) limits(name, note, phrase_key)
  where name = any (v_limits);
end $$;

-- The row of the page at this address, which is made if it is new. Null if the site has no room for another.
create function private.admit_page(s public.knowledge_sources, a private.crawl_addresses, p_title text)
returns private.crawled_pages
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.find_crawled_page(s, a.key);
  v_id uuid := s.id;
begin
  if p.key is not null then return p; end if;
  if s.kind = 'site' then
    if (select count(*) from public.knowledge_sources where base_id = s.base_id and site_id = s.id) >= 1000 then
      perform private.note_crawl_limit(s.id, 'pages', 'Only 1,000 pages were kept, which is the limit. Add parts of the site by their own addresses.',
        'knowledge.errors.crawl.pages');
      update private.crawl_addresses set state = 'done' where source_id = s.id and state = 'waiting'
        and key not in (select key from private.crawled_pages where owner_id = s.id);
      return null;
    end if;
    insert into public.knowledge_sources (tenant_id, base_id, site_id, kind, title, url)
    values (s.tenant_id, s.base_id, s.id, 'page', p_title, a.url) returning id into v_id;
  end if;
  insert into private.crawled_pages (owner_id, key, url, source_id) values (s.id, a.key, a.url, v_id) returning * into p;
  return p;
end $$;

-- p_page is { title, digest, version, memo, base64, fileName? }, or null if the site said "not modified".
create function private.keep_page(s public.knowledge_sources, a private.crawl_addresses, p_page jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.find_crawled_page(s, a.key);
  v_canonical_key text := nullif(coalesce(p_page -> 'memo', p.memo) ->> 'canonicalKey', a.key);
  v_bytes integer;
begin
  if s.kind = 'site' then
    if exists (select from private.crawled_pages where owner_id = s.id and finding = 'read' and key <> a.key
      and (key = v_canonical_key or digest = coalesce(p_page ->> 'digest', p.digest))) then
      update private.crawled_pages set finding = 'gone' where owner_id = s.id and key = a.key;
      return;
    -- It is kept after all if its canonical address turns out to give nothing.
    elsif not a.has_yielded and exists (
      select from private.crawl_addresses where source_id = s.id and key = v_canonical_key and state = 'waiting') then
      update private.crawl_addresses set state = 'waiting', has_yielded = true, role = 'page' where source_id = s.id and key = a.key;
      return;
    end if;
  end if;
  if p_page is not null then p := private.admit_page(s, a, p_page ->> 'title'); end if;
  update private.crawled_pages set finding = 'read', url = a.url, digest = coalesce(p_page ->> 'digest', digest),
    version = coalesce(p_page ->> 'version', version), memo = coalesce(p_page -> 'memo', memo)
  where owner_id = p.owner_id and key = p.key;
  update private.crawls set survey = survey || '{"hasMargins": true}'
  where source_id = s.id and p.source_id is not null and coalesce(p_page -> 'memo', p.memo) ->> 'margins' = 'kept';
  update public.knowledge_sources set error_text = null, error_phrase = null, title = coalesce(p_page ->> 'title', title),
    url = case when site_id is null then url else a.url end
  where id = p.source_id returning bytes into v_bytes;
  if not found or p_page is null or (p.version = p_page ->> 'version' and private.is_page_stored(p)) then return; end if;

  perform private.put_content(p.source_id, decode(p_page ->> 'base64', 'base64'), p_page ->> 'fileName');
  if v_bytes < (select bytes from public.knowledge_sources where id = p.source_id) then
    perform private.require_quota(s.tenant_id);
  end if;
  perform private.wake_task('index', s.base_id);
end $$;

-- A page that cannot be read now keeps what it said before.
create function private.fail_page(s public.knowledge_sources, a private.crawl_addresses, p_title text, p_error text, p_phrase jsonb)
returns void
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.admit_page(s, a, p_title);
begin
  update private.crawled_pages set finding = 'failed' where owner_id = p.owner_id and key = p.key;
  update public.knowledge_sources set error_text = p_error, error_phrase = p_phrase, updated_at = now() where id = p.source_id;
  update private.crawls set is_whole = false where source_id = s.id and p.digest is not null;
end $$;

-- A single page that is gone stays in the list to say so, but is no longer found.
create function private.empty_page(s public.knowledge_sources, p_error text, p_phrase jsonb) returns void
language sql set search_path = '' as $$
  delete from public.knowledge_passages where source_id = s.id;
  delete from public.knowledge_contents where source_id = s.id;
  update public.knowledge_sources set stage = 'fetching', error_text = p_error, error_phrase = p_phrase, notes = '{}',
    note_phrases = '[]', live_revision = null, passage_count = 0, bytes = least(bytes, 1024)
  where id = s.id;
  select private.wake_task('index', s.base_id);
$$;

-- p_report is the `Report` of lib/assistant/knowledge/crawl/visit.ts, with `reason` and `notes` in English and their phrases
-- in `reasonPhrase` and `notePhrases`.
create function public.record_visit(p_tenant_id uuid, p_lease_id uuid, p_key text, p_report jsonb, p_pause_ms integer)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  c_max_outages constant integer := 10;
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
  v_outcome text := p_report ->> 'outcome';
  v_reason text := p_report ->> 'reason';
  v_phrase jsonb := p_report -> 'reasonPhrase';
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
    note_phrases = coalesce(p_report -> 'notePhrases', '{}') || note_phrases,
    bytes = bytes + coalesce((p_report ->> 'bytes')::integer, 0),
    outages = case when v_is_outage then outages + 1 when v_outcome = 'retry' then outages else 0 end,
    start_error = case when a.role = 'start' then v_reason else start_error end,
    start_phrase = case when a.role = 'start' then v_phrase else start_phrase end,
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
    perform private.fail_page(s, a, p_report ->> 'title', v_reason, v_phrase);
  elsif v_outcome in ('gone', 'barred') and s.kind = 'page' then
    perform private.empty_page(s, v_reason, v_phrase);
  elsif v_outcome in ('gone', 'barred') then
    update private.crawled_pages set finding = v_outcome where owner_id = s.id and key = a.key;
  end if;

  if c.outages >= c_max_outages then
    perform private.end_crawl(s, 'The crawl stopped because the site kept failing. ' || v_reason, jsonb_build_object(
      'key', 'knowledge.errors.crawl.siteKeptFailing', 'values', jsonb_build_object('reason', coalesce(v_phrase, to_jsonb(v_reason)))));
  elsif s.kind = 'page' and a.state = 'done' then
    perform private.end_crawl(s, null, null);
  end if;
end $$;
grant execute on function public.record_visit to service_role;
