-- Importing questions and answers from a spreadsheet.

-- p_pairs is [{ question, answer }], with no question twice. One that the base has already takes the new answer. Gives
-- { added, changed, unchanged }, which for a preview is what would happen.
create function public.import_knowledge_pairs(
  p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_pairs jsonb, p_is_preview boolean
) returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  v_questions text[] := array(select jsonb_array_elements(p_pairs) ->> 'question');
  v_known jsonb;
  v_new jsonb;
  v_changed jsonb;
begin
  select jsonb_object_agg(title, id order by created_at) into v_known from public.knowledge_sources
  where base_id = b.id and kind = 'pair' and title = any (v_questions);
  with given as (
    select question, answer, (v_known ->> question)::uuid as id
    from jsonb_to_recordset(p_pairs) as pairs(question text, answer text))
  select
    coalesce(jsonb_agg(jsonb_build_object('kind', 'pair', 'title', question, 'text', answer)) filter (where id is null), '[]'),
    coalesce(jsonb_agg(jsonb_build_object('id', id, 'answer', answer)) filter (where convert_to(answer, 'utf8') <> (
      select content from public.knowledge_contents where source_id = given.id order by revision desc limit 1)), '[]')
  into v_new, v_changed from given;

  if not p_is_preview and v_changed <> '[]' then
    perform private.put_content(id, convert_to(answer, 'utf8')) from jsonb_to_recordset(v_changed) as changed(id uuid, answer text);
    perform private.require_quota(p_tenant_id);
    perform private.wake_task('index', b.id);
    perform private.audit_base(b, p_actor_id, 'knowledge.source_changed',
      case jsonb_array_length(v_changed) when 1 then 'an answer' else jsonb_array_length(v_changed) || ' answers' end || ' in ');
  end if;
  if not p_is_preview and v_new <> '[]' then
    perform public.add_knowledge_sources(p_tenant_id, p_actor_id, b.id, v_new);
  end if;
  return jsonb_build_object('added', jsonb_array_length(v_new), 'changed', jsonb_array_length(v_changed),
    'unchanged', cardinality(v_questions) - jsonb_array_length(v_new) - jsonb_array_length(v_changed));
end $$;
grant execute on function public.import_knowledge_pairs to service_role;
