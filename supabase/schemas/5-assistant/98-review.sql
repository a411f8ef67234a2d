-- What admins and managers do with unanswered questions: read them, dismiss them and answer them. A question is named by
-- the id of any time that it was asked.

-- To a manager, another client's question does not exist.
create function private.require_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.unanswered_questions
language plpgsql stable set search_path = '' as $$
declare
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
  q public.unanswered_questions;
begin
  select * into q from public.unanswered_questions
  where tenant_id = p_tenant_id and id = p_id and (v_workspace_id is null or workspace_id = v_workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such question.');
  end if;
  return q;
end $$;

create function private.list_repeats(q public.unanswered_questions) returns setof public.unanswered_questions
language sql stable set search_path = '' as $$
  select * from public.unanswered_questions
  where tenant_id = q.tenant_id and workspace_id = q.workspace_id and topic = q.topic and status = q.status
    and assistant_id is not distinct from q.assistant_id;
$$;

-- The most asked first, then the most recent. p_after is [ count, lastAskedAt, id ].
create function public.list_unanswered_questions(
  p_tenant_id uuid, p_actor_id uuid, p_status text, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  c_max_read constant integer := 20000;
  v_workspace_id uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_patterns text[] := private.search_patterns(p_search);
begin
  return (
    with newest as (
      select id, workspace_id, assistant_id, topic, causes, created_at,
        v_patterns = '{}' or private.fold(concat_ws(' ', left(question, 300), left(reason, 300))) like all (v_patterns) as is_found
      from public.unanswered_questions
      where tenant_id = p_tenant_id and status = p_status and (v_workspace_id is null or workspace_id = v_workspace_id)
        and (p_assistant_id is null or assistant_id = p_assistant_id)
      order by created_at desc limit c_max_read),
    grouped as (
      select count(*) as count, max(created_at) as last_at, (array_agg(id order by created_at desc))[1] as id,
        jsonb_build_object('uncited', count(*) filter (where 'uncited' = any (causes)),
          'thumbsDown', count(*) filter (where 'thumbs_down' = any (causes)),
          'handoff', count(*) filter (where 'handoff' = any (causes))) as causes
      from newest group by workspace_id, assistant_id, topic having bool_or(is_found)),
    page as (
      select * from grouped
      where p_after is null or (count, last_at, id) < ((p_after ->> 0)::bigint, (p_after ->> 1)::timestamptz, (p_after ->> 2)::uuid)
      order by count desc, last_at desc, id desc limit p_limit)
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'question', q.question, 'reason', q.reason, 'status', q.status,
      'count', count, 'causes', page.causes, 'lastAskedAt', last_at,
      'workspaceId', q.workspace_id, 'workspaceName', (select name from public.workspaces w where w.id = q.workspace_id),
      'assistantId', q.assistant_id, 'assistantName', private.name_answerer(p_tenant_id, q.assistant_id),
      'assistantPhrase', private.phrase_insight_line(p_tenant_id, 'assistant', q.assistant_id::text, false))
      order by count desc, last_at desc, id desc), '[]')
    from page join public.unanswered_questions q using (id));
end $$;
grant execute on function public.list_unanswered_questions to service_role;

-- The bases of the question's assistant that the actor may add to, the client's own first. A null id stands for a new
-- base, which an admin is offered if the assistant has none of its own level.
create function private.list_answer_bases(q public.unanswered_questions, p_actor public.members)
returns table (id uuid, name text, is_for_all_clients boolean)
language sql stable set search_path = '' as $$
  with assistant as (select * from public.assistants where tenant_id = q.tenant_id and id = q.assistant_id),
  linked as (
    select b.* from public.assistant_bases link join public.knowledge_bases b on b.id = link.base_id
    where link.tenant_id = q.tenant_id and link.assistant_id = q.assistant_id)
  select id, name, workspace_id is null from (
    select id, name, workspace_id, created_at from linked where private.may_manage_base(p_actor, workspace_id)
    union all
    select null, 'Answers for ' || name, workspace_id, now() from assistant
    where p_actor.role <> 'member' and not exists (select from linked where workspace_id is not distinct from assistant.workspace_id)
  ) bases order by workspace_id is null, created_at, id;
$$;

-- What staff wrote to a visitor next, as a start for the answer.
create function private.find_staff_answer(q public.unanswered_questions) returns text
language sql stable set search_path = '' as $$
  select private.excerpt_reply(m) from public.messages m, public.messages asked
  where q.member_id is null and asked.conversation_id = q.conversation_id and asked.id = q.message_id
    and m.conversation_id = q.conversation_id and m.author_name is not null and m.created_at > asked.created_at
  order by m.created_at limit 1;
$$;

create function public.get_unanswered_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_shown constant integer := 10;
  q public.unanswered_questions := private.require_question(p_tenant_id, p_actor_id, p_id);
  v_shown public.unanswered_questions[] := array(select r from private.list_repeats(q) r order by created_at desc limit c_max_shown);
begin
  return jsonb_build_object(
    'exchanges', array(
      select jsonb_build_object('id', id, 'question', question, 'reply', reply, 'reason', reason, 'askedAt', created_at,
        'conversationId', case when member_id is null then conversation_id end)
      from unnest(v_shown)),
    'staffAnswer', (
      select answer from unnest(v_shown) r, private.find_staff_answer(r) answer
      where answer is not null order by r.created_at desc limit 1),
    'bases', array(
      select jsonb_build_object('id', id, 'name', name, 'isForAllClients', is_for_all_clients)
      from private.list_answer_bases(q, private.require_member(p_tenant_id, p_actor_id))));
end $$;
grant execute on function public.get_unanswered_question to service_role;

create function private.mark_repeats(q public.unanswered_questions, p_status text) returns void
language sql set search_path = '' as $$
  update public.unanswered_questions set status = p_status where id in (
    -- One that is locked is being deleted.
    select id from public.unanswered_questions where id in (select id from private.list_repeats(q)) for no key update skip locked);
$$;

-- The log never forgets, so its entry does not quote the question.
create function public.mark_unanswered_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_status text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  q public.unanswered_questions := private.require_question(p_tenant_id, p_actor_id, p_id);
begin
  if q.status = p_status then return; end if;
  perform private.mark_repeats(q, p_status);
  perform private.audit(p_tenant_id, (private.require_member(p_tenant_id, p_actor_id)).email,
    case p_status when 'open' then 'question.reopened' else 'question.dismissed' end,
    (select name from public.workspaces where id = q.workspace_id));
end $$;
grant execute on function public.mark_unanswered_question to service_role;

-- The base that an answer goes into, which is made and linked if it is new. p_answer is { knowledgeBaseId?, forAllClients }.
create function private.choose_answer_base(q public.unanswered_questions, p_actor public.members, p_answer jsonb) returns uuid
language plpgsql set search_path = '' as $$
declare
  c_max_bases constant integer := 20;
  v_wanted_id uuid := p_answer ->> 'knowledgeBaseId';
  v_linked uuid[] := array(select base_id from public.assistant_bases where tenant_id = q.tenant_id and assistant_id = q.assistant_id);
  v_base record;
begin
  select * into v_base from private.list_answer_bases(q, p_actor) where v_wanted_id is null or id = v_wanted_id limit 1;
  if not found and v_wanted_id is not null then
    perform private.refuse('not_found', 'This assistant has no such knowledge base.', 'knowledgeBaseId');
  elsif not found then
    perform private.refuse('conflict', 'This question has no assistant with a knowledge base that you can add to.',
      p_phrase => 'insights.errors.noBase');
  elsif v_base.is_for_all_clients and not p_answer @> '{"forAllClients": true}' then
    perform private.refuse('invalid_request',
      'This question came from one client, and this knowledge base can serve them all. Confirm that every client may see it.',
      'forAllClients');
  elsif v_base.id is null and cardinality(v_linked) >= c_max_bases then
    perform private.refuse('conflict', 'This assistant has 20 knowledge bases, and no room for one of its own.',
      p_phrase => 'insights.errors.basesFull');
  elsif v_base.id is null then
    v_base.id := public.create_knowledge_base(q.tenant_id, p_actor.id, v_base.name,
      case when not v_base.is_for_all_clients then q.workspace_id end);
    perform public.update_assistant(q.tenant_id, p_actor.id, q.assistant_id, jsonb_build_object('knowledgeBaseIds', v_linked || v_base.id));
  end if;
  return v_base.id;
end $$;

-- Adds a test case to an assistant, in place of any with the same name. Gives false if its set is full.
create function private.add_eval_case(p_actor public.members, p_assistant_id uuid, p_case jsonb) returns boolean
language plpgsql set search_path = '' as $$
declare
  c_max_cases constant integer := 50;
  v_others jsonb := (
    select coalesce(jsonb_agg(other order by place), '[]')
    from public.eval_sets, jsonb_array_elements(cases) with ordinality as saved(other, place)
    where scope_id = p_assistant_id and other -> 'name' <> p_case -> 'name');
begin
  if jsonb_array_length(v_others) >= c_max_cases then return false; end if;
  perform private.store_eval_set(p_actor, null, p_assistant_id, v_others || jsonb_build_array(p_case), null);
  return true;
end $$;

-- Makes a pair and a test case, or neither. p_answer is { question, answer, knowledgeBaseId?, forAllClients }. Only a
-- client's own assistant can have a client's base, so the test case is never shared more widely than the pair.
create function public.answer_unanswered_question(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_answer jsonb, p_case jsonb)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  q public.unanswered_questions := private.require_question(p_tenant_id, p_actor_id, p_id);
  v_base_id uuid := private.choose_answer_base(q, v_actor, p_answer);
begin
  perform public.import_knowledge_pairs(p_tenant_id, p_actor_id, v_base_id, jsonb_build_array(p_answer), false);
  perform private.mark_repeats(q, 'answered');
  return jsonb_build_object('knowledgeBaseId', v_base_id, 'hasTestCase', private.add_eval_case(v_actor, q.assistant_id, p_case));
end $$;
grant execute on function public.answer_unanswered_question to service_role;
