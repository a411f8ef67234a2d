-- Indexing a base. A source is first read and cut into passages, and those are then written into segments. Each step is
-- one transaction, so a worker that dies loses only the turn that it was taking.

create function private.segment_size() returns integer
language sql immutable set search_path = '' as $$ select 1000; $$;

create function private.describe_for_index(p_ids bigint[]) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('id', p.id, 'title', s.title, 'text', p.text) order by p.id), '[]')
  from public.knowledge_passages p, lateral (select title from public.knowledge_sources where id = p.source_id offset 0) s
  where p.id = any (p_ids);
$$;

-- The next sources to read: as many texts as make about one segment or, when there are none, one file.
create function private.take_unread_sources(p_base_id uuid) returns jsonb
language plpgsql set search_path = '' as $$
declare
  c_text_bytes constant integer := 900000;
  v_ids uuid[];
  v_sources jsonb;
begin
  with unread as (
    select s.id, s.bytes, s.attempts, s.created_at, c.file_name is not null as is_file
    from (select * from public.knowledge_sources where base_id = p_base_id and stage = 'reading' order by created_at limit 900) s,
      lateral (select file_name from public.knowledge_contents where source_id = s.id and revision = s.revision offset 0) c),
  queued as (
    select *, row_number() over queue as place, sum(bytes) over queue as bytes_so_far
    from unread window queue as (order by is_file, created_at, id))
  -- One that has been tried twice may be what fails, so it is read alone.
  select array_agg(id) into v_ids from queued where place = 1 or (not is_file and attempts < 2 and bytes_so_far <= c_text_bytes);

  with taken as (update public.knowledge_sources set attempts = attempts + 1 where id = any (v_ids) returning *)
  select jsonb_agg(jsonb_build_object('id', s.id, 'revision', s.revision, 'kind', s.kind, 'attempts', s.attempts,
    'fileName', c.file_name, 'base64', encode(c.content, 'base64')) order by s.created_at) into v_sources
  from taken s, lateral (select * from public.knowledge_contents where source_id = s.id and revision = s.revision offset 0) c;
  return v_sources;
end $$;

-- Segments to write again as one: those that have lost passages, and small ones once there are many. Together they
-- have at most as many terms as one statement can write and delete in good time.
create function private.choose_untidy_segments(p_tenant_id uuid, p_base_id uuid) returns bigint[]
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

-- What a base needs next: { passages, replaces } to write as a segment, { sources } to read, or null.
create function public.take_indexing_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  v_ids bigint[] := array(
    select id from public.knowledge_passages where base_id = v_base_id and segment_id is null
    order by id limit private.segment_size());
  v_segment_ids bigint[] := '{}';
begin
  perform private.refresh_statistics();
  if v_ids = '{}' then
    if exists (select from public.knowledge_sources where base_id = v_base_id and stage = 'reading') then
      return jsonb_build_object('sources', private.take_unread_sources(v_base_id));
    end if;
    v_segment_ids := private.choose_untidy_segments(p_tenant_id, v_base_id);
    if v_segment_ids is null then return null; end if;
    v_ids := array(select id from public.knowledge_passages where segment_id = any (v_segment_ids));
  end if;
  return jsonb_build_object('passages', private.describe_for_index(v_ids), 'replaces', v_segment_ids);
end $$;
grant execute on function public.take_indexing_work to service_role;

-- Each of p_readings is { id, revision } with `error`, or with `notes` and `passages`: [{ text, place? }]. `errorPhrase` and
-- `notePhrases` go with the sentences. One whose source has been replaced or deleted in the meantime is passed over.
create function public.store_readings(p_tenant_id uuid, p_lease_id uuid, p_readings jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  r record;
  s public.knowledge_sources;
  v_bytes integer;
begin
  for r in select * from jsonb_to_recordset(p_readings)
    as given(id uuid, revision integer, error text, "errorPhrase" jsonb, notes text[], "notePhrases" jsonb, passages jsonb)
  loop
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
      r."errorPhrase" := jsonb_build_object('key', 'knowledge.errors.changes.noRoom');
      v_bytes := s.bytes;
    end if;
    update public.knowledge_sources set stage = case when r.error is null then 'indexing' end, error_text = r.error,
      error_phrase = r."errorPhrase", notes = notes || r.notes, note_phrases = coalesce(r."notePhrases", '[]'),
      bytes = v_bytes, updated_at = now()
    where id = s.id;
  end loop;
end $$;
grant execute on function public.store_readings to service_role;

-- Makes live the newest revision of each source that has no passage left to index, and drops the one before it.
create function private.finish_sources(p_base_id uuid) returns void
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
create function public.write_segment(p_tenant_id uuid, p_lease_id uuid, p_segment json, p_replaces jsonb) returns void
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

-- For a base whose turns keep failing, so that its sources say so and do not wait for ever.
create function public.fail_indexing(p_tenant_id uuid, p_lease_id uuid, p_error text, p_phrase jsonb default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  s public.knowledge_sources;
begin
  for s in update public.knowledge_sources set stage = null, error_text = p_error, error_phrase = p_phrase, updated_at = now()
    where base_id = v_base_id and stage = 'indexing' returning *
  loop
    delete from public.knowledge_passages where source_id = s.id and revision = s.revision;
  end loop;
end $$;
grant execute on function public.fail_indexing to service_role;
