-- Search by keywords. The server has checked that its caller may read the bases.

-- Null if the passage is not one of its source's live revision.
create function private.describe_passage(p public.knowledge_passages, p_score double precision) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_strip_nulls(jsonb_build_object('id', p.id, 'sourceId', id, 'kind', kind, 'title', title, 'url', url,
      'text', p.text, 'score', p_score)) || coalesce(p.place, '{}')
    from public.knowledge_sources where id = p.source_id and live_revision = p.revision);
end $$;

-- BM25, with k1 = 1.2 and b = 0.75, over all the bases as if they were one. p_terms is { <term>: <weight> }.
create function private.search_keywords(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer) returns jsonb
language plpgsql stable set search_path = ''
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

-- Every passage of the bases, in their sources' order, if they hold no more than p_characters. Otherwise null.
create function public.read_small_bases(p_tenant_id uuid, p_base_ids jsonb, p_characters integer) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_passages constant integer := 60;
  v_passages public.knowledge_passages[] := array(
    select p from public.knowledge_passages p
    where tenant_id = p_tenant_id and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid))
    limit c_max_passages + 1);
begin
  if cardinality(v_passages) > c_max_passages then return null; end if;
  return (
    select case when coalesce(sum(length(passage ->> 'title') + length(passage ->> 'text')), 0) <= p_characters
      then coalesce(jsonb_agg(passage order by p.id), '[]') end
    from unnest(v_passages) p, private.describe_passage(p, 0) passage where passage is not null);
end $$;
grant execute on function public.read_small_bases to service_role;
