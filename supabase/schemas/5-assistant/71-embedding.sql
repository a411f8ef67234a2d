-- Giving a base's passages their vectors. A source is ready, and is found by keywords, before it has any.

create function private.write_for_embedding(p_title text, p_text text) returns text
language sql immutable set search_path = '' as $$ select p_title || E'\n\n' || p_text; $$;

create function private.wake_embedding(p_base_id uuid) returns void
language sql set search_path = '' as $$
  select private.wake_task('embed', id) from public.knowledge_bases b
  where id = p_base_id and (private.choose_embedder(b) is not null or exists (select from private.vector_sets where base_id = b.id));
$$;

-- Called before a source's live revision gives way to its newest, so that unchanged passages are not paid for again.
create function private.hand_on_vectors(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  with former as materialized (
    select distinct on (set_id, digest) set_id, digest, passage_id
    from public.knowledge_passages p join private.vectors on passage_id = p.id
    where source_id = s.id and revision = s.live_revision),
  newest as materialized (
    select id, md5(private.write_for_embedding(s.title, text)) as digest
    from public.knowledge_passages where source_id = s.id and revision = s.revision and exists (select from former))
  insert into private.vectors (set_id, passage_id, digest, signs, components)
  select v.set_id, newest.id, v.digest, v.signs, v.components
  from newest join former using (digest) join private.vectors v using (set_id, passage_id);
$$;

-- It names no model, since a manager may read it.
create function private.describe_meaning(b public.knowledge_bases, p_passages bigint) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_embedded bigint;
begin
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  select count(*) into v_embedded from private.vectors where set_id = v_set.id;
  return jsonb_build_object('embedded', v_embedded, 'problem', v_set.problem, 'problemPhrase', v_set.problem_phrase, 'state', case
    when v_model is null then 'off' when v_set.problem is not null then 'paused'
    when v_embedded < p_passages then 'indexing' else 'ready' end);
end $$;

-- The next live passages after p_after_id that have no vector in the set. Null if there are none.
create function private.list_unembedded(v private.vector_sets, p_after_id bigint, p_limit integer) returns jsonb
language sql stable set search_path = '' set enable_seqscan = off set enable_bitmapscan = off as $$
  select jsonb_agg(jsonb_build_object('id', id, 'text', text, 'digest', md5(text)) order by id) from (
    select p.id, private.write_for_embedding(s.title, p.text) as text
    from (
      select * from public.knowledge_passages p where tenant_id = v.tenant_id and base_id = v.base_id and id > p_after_id
        and not exists (select from private.vectors where set_id = v.id and passage_id = p.id offset 0)
      order by id offset 0) p,
      lateral (select title from public.knowledge_sources where id = p.source_id and live_revision = p.revision offset 0) s
    limit p_limit) unembedded;
$$;

-- Deletes a batch of a base's retired vectors. Gives true if more may be left.
create function private.clear_retired_vectors(p_base_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_set_id bigint;
begin
  for v_set_id in select id from private.vector_sets where base_id = p_base_id and model is null loop
    loop
      delete from private.vectors
      where set_id = v_set_id and passage_id = any (array(select passage_id from private.vectors where set_id = v_set_id limit 1000));
      exit when not found;
      if private.is_batch_over() then return true; end if;
    end loop;
    delete from private.vector_sets where id = v_set_id;
  end loop;
  return false;
end $$;

-- What a base needs next: { setId, workspaceId, dimensions, candidate, passages } to embed, 'again' or 'done'. The candidate
-- is null if nobody would pay. Once the chosen model's set is whole, it takes over from any other.
create function public.take_embedding_work(p_tenant_id uuid, p_lease_id uuid, p_limit integer, p_environment jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  b public.knowledge_bases := (select base from public.knowledge_bases base where id = v_base_id);
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_candidate jsonb;
  v_passages jsonb;
begin
  if private.clear_retired_vectors(b.id) then return '"again"'; end if;
  -- The vectors stay, since a key that has gone is often about to be replaced.
  if v_model is null then return '"done"'; end if;

  insert into private.vector_sets (tenant_id, base_id, model) values (b.tenant_id, b.id, v_model) on conflict do nothing;
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  v_candidate := private.route_embedder(private.nobody(b.tenant_id), b.workspace_id, v_model,
    private.get_embedding_choice(b.tenant_id), p_environment);
  v_passages := coalesce(private.list_unembedded(v_set, v_set.reached_id, p_limit), private.list_unembedded(v_set, 0, p_limit));
  if v_passages is not null or v_candidate is null then
    return jsonb_build_object('setId', v_set.id, 'workspaceId', b.workspace_id, 'dimensions', v_set.dimensions,
      'candidate', v_candidate, 'passages', coalesce(v_passages, '[]'));
  end if;

  update private.vector_sets set problem = null, problem_phrase = null where id = v_set.id and problem is not null;
  update private.vector_sets set model = null where base_id = b.id and id <> v_set.id;
  return case when found then '"again"' else '"done"' end;
end $$;
grant execute on function public.take_embedding_work to service_role;

-- Each of p_vectors is { id, digest, signs, base64 }. One whose passage has gone in the meantime is passed over.
create function public.store_vectors(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_vectors jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = null, problem_phrase = null, dimensions = length(p_vectors -> 0 ->> 'signs'),
    reached_id = (p_vectors -> -1 ->> 'id')::bigint
  where id = p_set_id and base_id = v_base_id;
  if not found then return; end if;
  insert into private.vectors (set_id, passage_id, digest, signs, components)
  select p_set_id, given.id, digest, signs::varbit, decode(base64, 'base64')
  from jsonb_to_recordset(p_vectors) as given(id bigint, digest text, signs text, base64 text)
  where (select base_id from public.knowledge_passages where id = given.id) = v_base_id
  on conflict do nothing;
end $$;
grant execute on function public.store_vectors to service_role;

create function public.pause_embedding(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_problem text, p_phrase jsonb default null)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = p_problem, problem_phrase = p_phrase, failed_at = now()
  where id = p_set_id and base_id = v_base_id;
end $$;
grant execute on function public.pause_embedding to service_role;
