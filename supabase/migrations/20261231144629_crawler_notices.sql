-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- p_page is { title, digest, version, memo, base64, fileName? }, or null if the site said "not modified".
create or replace function private.keep_page(s public.knowledge_sources, a private.crawl_addresses, p_page jsonb) returns void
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
  update public.knowledge_sources set error_text = null, title = coalesce(p_page ->> 'title', title),
    url = case when site_id is null then url else a.url end
  where id = p.source_id returning bytes into v_bytes;
  if not found or p_page is null or (p.version = p_page ->> 'version' and private.is_page_stored(p)) then return; end if;

  perform private.put_content(p.source_id, decode(p_page ->> 'base64', 'base64'), p_page ->> 'fileName');
  if v_bytes < (select bytes from public.knowledge_sources where id = p.source_id) then
    perform private.require_quota(s.tenant_id);
  end if;
  perform private.wake_task('index', s.base_id);
end $$;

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
    state = case when v_outcome in ('retry', 'surveyed') then 'waiting' when v_outcome = 'moved' then 'moved' else 'done' end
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

-- For a site with no address left to visit. Each call does one step, and gives how long to wait before the next.
create or replace function private.wind_up_site(s public.knowledge_sources, c private.crawls) returns interval
language plpgsql set search_path = '' as $$
declare
  v_read integer := (select count(*) from private.crawled_pages where owner_id = s.id and finding = 'read');
  v_missing integer;
  v_error text;
  v_gone_ids uuid[];
begin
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
  v_gone_ids := array(select source_id from private.crawled_pages where owner_id = s.id and source_id is not null
    and (finding = 'barred' or (v_error is null and coalesce(finding, 'gone') = 'gone')) limit 20);
  if v_gone_ids = '{}' then
    perform private.end_crawl(s, v_error);
  -- A page that has moved is found at its old address until the new one is indexed.
  elsif exists (select from public.knowledge_sources where base_id = s.base_id and site_id = s.id and stage in ('reading', 'indexing')) then
    return '500 milliseconds';
  else
    delete from private.crawled_pages where source_id = any (v_gone_ids);
    delete from public.knowledge_sources where id = any (v_gone_ids);
    perform private.wake_task('index', s.base_id);
  end if;
  return '0';
end $$;

-- END functions. Below this line goes what needs them, such as triggers and policies.
