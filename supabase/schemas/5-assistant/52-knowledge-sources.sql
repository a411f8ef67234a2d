-- Adding, listing, changing and deleting the sources of a knowledge base.

create function private.require_source(b public.knowledge_bases, p_id uuid) returns public.knowledge_sources
language plpgsql stable set search_path = '' as $$
declare
  v_source public.knowledge_sources;
begin
  select * into v_source from public.knowledge_sources where base_id = b.id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such source.');
  end if;
  return v_source;
end $$;

create function private.describe_source(s public.knowledge_sources) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', s.id, 'kind', s.kind, 'title', s.title, 'url', s.url, 'siteId', s.site_id,
    'status', s.status, 'stage', s.stage, 'error', s.error_text, 'notes', s.notes,
    'errorPhrase', s.error_phrase, 'notePhrases', s.note_phrases,
    'passages', s.passage_count + coalesce(sum(passage_count), 0), 'bytes', s.bytes + coalesce(sum(bytes), 0),
    'pages', case when s.kind = 'site' then jsonb_build_object('ready', count(*) filter (where status = 'ready'),
      'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed')) end,
    'refreshDays', s.refresh_days, 'createdAt', s.created_at, 'updatedAt', s.updated_at)
  from public.knowledge_sources where base_id = s.base_id and site_id = s.id;
$$;

-- Has a page or a site fetched now.
create function private.fetch_source(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  update public.knowledge_sources set stage = 'fetching', error_text = null, error_phrase = null where id = s.id and stage is null;
  insert into private.crawls (source_id, is_wanted) values (s.id, true) on conflict (source_id) do update set is_wanted = true;
  select private.wake_task('crawl', s.base_id, s.id);
$$;

-- p_given is { kind, title, url, refreshDays }. An address that the base has already is fetched again, and not doubled.
create function private.add_address(b public.knowledge_bases, p_given jsonb) returns uuid
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
begin
  select * into s from public.knowledge_sources
  where base_id = b.id and site_id is null and url = p_given ->> 'url' and kind = p_given ->> 'kind';
  if not found then
    insert into public.knowledge_sources (tenant_id, base_id, kind, title, url, refresh_days, bytes)
    values (b.tenant_id, b.id, p_given ->> 'kind', p_given ->> 'title', p_given ->> 'url', (p_given ->> 'refreshDays')::integer, 1024)
    returning * into s;
  end if;
  perform private.fetch_source(s);
  return s.id;
end $$;

-- Each of p_sources is { kind, title } with `text`, with a file's `base64`, or with `url` and `refreshDays`. Gives their
-- ids in that order. If one is refused, none is added.
create function public.add_knowledge_sources(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_sources jsonb) returns jsonb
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

-- Newest first. p_after is [ createdAt, id ]. A site's pages are listed under p_site_id, or for a search or a status.
create function public.list_knowledge_sources(
  p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_site_id uuid default null, p_status text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_base(p_tenant_id, p_actor_id, p_base_id);
  return (
    select coalesce(jsonb_agg(private.describe_source(s) order by created_at desc, id desc), '[]') from (
      select * from public.knowledge_sources
      where base_id = p_base_id
        and case when p_site_id is not null then site_id = p_site_id
          else site_id is null or v_patterns <> '{}' or p_status is not null end
        and (p_status is null or status = p_status)
        and (v_patterns = '{}' or private.fold(concat_ws(' ', title, url)) like all (v_patterns))
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
      order by created_at desc, id desc limit p_limit) s);
end $$;
grant execute on function public.list_knowledge_sources to service_role;

create function public.get_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_shown_passages constant integer := 20;
  s public.knowledge_sources := private.require_source(private.require_base(p_tenant_id, p_actor_id, p_base_id), p_id);
begin
  return private.describe_source(s) || jsonb_build_object('text', case when s.kind in ('text', 'pair')
    then (select convert_from(content, 'utf8') from public.knowledge_contents where source_id = s.id and revision = s.revision)
    else (select string_agg(text, E'\n\n' order by position) from public.knowledge_passages
      where source_id = s.id and revision = s.live_revision and position < c_shown_passages) end);
end $$;
grant execute on function public.get_knowledge_source to service_role;

-- p_changes is { title?, text?, base64?, refreshDays? }, of which each kind of source takes some.
create function public.change_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid, p_changes jsonb)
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

-- Fetches a page or a site now, and reads any other source again.
create function public.refresh_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  s public.knowledge_sources := private.require_source(private.lock_base_as(p_tenant_id, p_actor_id, p_base_id), p_id);
begin
  if s.url is not null then
    perform private.fetch_source(s);
  elsif s.stage is null then
    perform private.reread_content(s.id);
    perform private.wake_task('index', s.base_id);
  end if;
end $$;
grant execute on function public.refresh_knowledge_source to service_role;

create function public.continue_knowledge_source_deletion(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid)
returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  s public.knowledge_sources := private.require_source(b, p_id);
begin
  if private.clear_source(s) then return true; end if;
  perform private.audit_base(b, p_actor_id, 'knowledge.source_deleted', left(s.title, 100) || ' from ');
  return false;
end $$;
grant execute on function public.continue_knowledge_source_deletion to service_role;
