-- Search by meaning. The server has checked that its caller may read the bases.

-- Searches by keywords, and says whether there are vectors too, so that a search without any is a single call. With
-- vectors it gives p_depth passages, for the merge.
create function public.begin_knowledge_search(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer, p_depth integer)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_has_vectors boolean := exists (
    select from private.vector_sets where tenant_id = p_tenant_id and model is not null and dimensions is not null
      and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid)));
begin
  return jsonb_build_object('hasVectors', v_has_vectors, 'passages',
    private.search_keywords(p_tenant_id, p_base_ids, p_terms, case when v_has_vectors then p_depth else p_limit end));
end $$;
grant execute on function public.begin_knowledge_search to service_role;

-- The models that must embed a question: { workspaceId, embedders: [{ candidate, setIds }] }. Each base is searched in its
-- oldest set that someone would pay for, so a new model waits its turn unless the old one has lost its key.
create function public.route_question(
  p_tenant_id uuid, p_member_id uuid, p_base_ids jsonb, p_environment jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_chatter(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_member.workspace_id);
  v_choice text := private.get_embedding_choice(p_tenant_id);
begin
  perform private.require_workspace(v_member, v_workspace_id);
  perform private.require_active(p_tenant_id);
  return (
    with sets as (
      select id, base_id, model from private.vector_sets
      where tenant_id = p_tenant_id and model is not null and dimensions is not null
        and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid))),
    routed as materialized (
      select model, private.route_embedder(v_member, v_workspace_id, model, v_choice, p_environment) as candidate
      from sets group by model),
    searched as (
      select distinct on (base_id) id, candidate from sets join routed using (model) where candidate is not null order by base_id, id)
    select jsonb_build_object('workspaceId', v_workspace_id, 'embedders', coalesce(jsonb_agg(embedders), '[]'))
    from (select candidate, array_agg(id) as "setIds" from searched group by candidate) embedders);
end $$;
grant execute on function public.route_question to service_role;

-- The p_limit vectors whose signs differ least from the question's, and those of p_passage_ids, as [{ id, base64 }].
create function public.scan_vectors(p_tenant_id uuid, p_set_ids jsonb, p_signs text, p_limit integer, p_passage_ids jsonb)
returns jsonb
language plpgsql stable security definer set search_path = ''
-- The table holds every tenant's vectors, and its rows are eight times as wide as the index's.
set enable_seqscan = off set enable_bitmapscan = off set jit = off as $$
declare
  v_signs varbit := p_signs::varbit;
  v_set_ids bigint[] := array(
    select id from private.vector_sets where tenant_id = p_tenant_id and dimensions = length(v_signs)
      and id = any (array(select jsonb_array_elements_text(p_set_ids)::bigint)));
  v_ids bigint[] := array(
    select passage_id from private.vectors where set_id = any (v_set_ids) order by bit_count(signs # v_signs) limit p_limit);
begin
  v_ids := v_ids || array(select jsonb_array_elements_text(p_passage_ids)::bigint);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', passage_id, 'base64', encode(components, 'base64'))), '[]')
    from private.vectors where set_id = any (v_set_ids) and passage_id = any (v_ids));
end $$;
grant execute on function public.scan_vectors to service_role;

-- Those of the passages that are still live.
create function public.get_passages(p_tenant_id uuid, p_ids jsonb) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(passage), '[]') from public.knowledge_passages p, private.describe_passage(p, 0) passage
    where id = any (array(select jsonb_array_elements_text(p_ids)::bigint)) and tenant_id = p_tenant_id and passage is not null);
end $$;
grant execute on function public.get_passages to service_role;
