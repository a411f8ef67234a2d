alter table public.conversations add column assistant_id uuid;

create table public.assistant_pictures (
  tenant_id uuid not null,
  assistant_id uuid not null,
  png bytea not null check (length(png) <= 524288),
  -- Part of the picture's URL, so that browsers may keep it for good.
  version text not null generated always as (left(md5(png), 12)) stored,
  primary key (tenant_id, assistant_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade
);
alter table public.assistant_pictures enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'assistant_pictures', 'png', $$assistant_id || '.png'$$);

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.route_call(members, uuid, text, text, jsonb);
drop function public.begin_call(uuid, uuid, jsonb, text, text, uuid);
drop function private.route_models(members, uuid, text, text, jsonb);

-- The models to try, in order, each with its sealed key; or a refusal. p_default is a model of the admin's choosing that
-- takes the default's place, whether or not members are offered it.
create function private.route_models(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_default text
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- Whichever model is the default, as the server's ASSISTANT_MODEL.
  c_assistant constant text := 'model/assistant';
  v_routing jsonb := private.load_routing(p_member, p_workspace_id, p_environment);
  v_allowed jsonb := v_routing -> 'allowed';
  v_is_assistant_only boolean := v_routing -> 'isAssistantOnly';
  v_default text := coalesce(p_default, private.choose_default_model(v_routing, p_task));
  v_listed text := (select value ->> 'model' from jsonb_array_elements(v_allowed) where value ->> 'id' = p_model);
  v_unlisted text := case when v_listed is null then nullif(p_model, c_assistant) end;
  v_model text := coalesce(v_listed, v_unlisted, v_default);
  v_candidates jsonb;
begin
  perform private.require_active(p_member.tenant_id);
  -- A member must name a model by its id: if its real name worked too, guessing would show what a display name hides.
  if (v_unlisted is not null and (not private.is_listed(v_allowed, v_model) or (p_member.role = 'member' and v_allowed <> '[]')))
    or (v_is_assistant_only and p_model = v_model) then
    perform private.refuse('model_not_allowed', 'This model is not offered here. '
      || case when v_is_assistant_only then 'Reload the page.' else 'Choose another.' end, 'model');
  end if;

  -- Fallbacks stand in for a model of the admin's choosing that has lost its key, but not for one a member thought up.
  if private.why_unpaid(v_routing, v_model) is null or v_allowed <> '[]' or v_model is not distinct from v_default then
    select jsonb_agg(private.describe_candidate(v_routing, model, case
      when v_is_assistant_only then coalesce(p_model, c_assistant)
      when v_allowed = '[]' then model
      else (select value ->> 'id' from jsonb_array_elements(v_allowed) where value ->> 'model' = model) end) order by n)
    into v_candidates
    from (
      select model, min(n) as n
      from jsonb_array_elements_text(jsonb_build_array(v_model) || (v_routing -> 'fallbacks')) with ordinality as c(model, n)
      where model is not null and private.why_unpaid(v_routing, model) is null
      group by model) chain;
  end if;
  if v_candidates is null then
    perform private.refuse_unpaid(p_member, v_routing, v_model);
  end if;
  return v_candidates;
end $$;

-- All that the server needs to ask a language model for a member.
create function private.route_call(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_assistant_id uuid
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_grounding jsonb;
  v_own_model text;
begin
  if p_assistant_id is not null then
    select private.describe_grounding(a), a.model into v_grounding, v_own_model
    from private.require_assistant_in(p_member, p_workspace_id, p_assistant_id) a;
  end if;
  return jsonb_build_object(
    'role', p_member.role, 'workspaceId', p_workspace_id,
    'isRootTenant', (select is_root from public.tenants where id = p_member.tenant_id),
    'prompt', private.load_prompt(p_member, p_workspace_id),
    'assistant', v_grounding,
    'candidates', private.route_models(p_member, p_workspace_id, p_task,
      case when v_own_model is null then p_model end, p_environment, v_own_model));
end $$;

-- For a call outside a chat. It asks for a live member but no session, so that a job can make it.
create function public.begin_call(
  p_tenant_id uuid, p_member_id uuid, p_environment jsonb, p_task text,
  p_model text default null, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, private.choose_workspace(v_member, p_assistant_id));
begin
  perform private.require_workspace(v_member, v_workspace_id);
  return private.route_call(v_member, v_workspace_id, p_task, p_model, p_environment, p_assistant_id);
end $$;
grant execute on function public.begin_call to service_role;

-- The wall between clients: an assistant searches only its own workspace's bases, and the agency's.
create function private.keep_link_within_wall() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_name text;
begin
  select b.name into v_name from public.knowledge_bases b, public.assistants a
  where b.id = new.base_id and a.id = new.assistant_id and b.tenant_id = a.tenant_id
    and b.workspace_id is not null and b.workspace_id is distinct from a.workspace_id;
  if found then
    perform private.refuse('invalid_request',
      format('The knowledge base "%s" belongs to one client, so only that client''s assistants can use it.', v_name),
      'knowledgeBaseIds');
  end if;
  return new;
end $$;

-- A link is checked only when it is made, so neither of its ends may move.
create function private.refuse_move() returns trigger
language plpgsql set search_path = '' as $$
begin
  raise exception 'A row of % cannot move to another workspace.', tg_table_name;
end $$;

-- A row of nulls if there is no such assistant, or it is of a workspace that the member has no place in on this site.
create function private.find_usable_assistant(p_member public.members, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
begin
  return (select a from public.assistants a where tenant_id = p_member.tenant_id and id = p_id
    and (workspace_id is null or private.may_use_workspace(p_member, workspace_id)));
end $$;

-- Where a call or a new chat belongs if the member does not say: with the assistant's client, else where they are working.
create function private.choose_workspace(p_member public.members, p_assistant_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if p_assistant_id is null then
    return p_member.workspace_id;
  end if;
  return coalesce((private.find_usable_assistant(p_member, p_assistant_id)).workspace_id, p_member.workspace_id);
end $$;

-- Someone with a place at two clients still cannot bring one's assistant into the other's workspace.
create function private.require_assistant_in(p_member public.members, p_workspace_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants := private.find_usable_assistant(p_member, p_id);
begin
  if v_assistant.id is null then
    perform private.refuse('not_found', 'There is no such assistant.', 'assistantId');
  elsif v_assistant.workspace_id <> p_workspace_id then
    perform private.refuse('not_found', 'This assistant belongs to another workspace.', 'assistantId');
  end if;
  return v_assistant;
end $$;

-- What a call needs to know of an assistant's knowledge.
create function private.describe_grounding(a public.assistants) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', a.id, 'sourcesOnly', a.is_sources_only, 'hideSources', a.hides_sources,
    'knowledgeBaseIds', array(
      select base_id from public.assistant_bases where tenant_id = a.tenant_id and assistant_id = a.id order by base_id));
end $$;

-- All that a member sees of an assistant. It has neither the instructions nor the model.
create function private.describe_card(a public.assistants) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', a.id, 'name', a.name, 'description', a.description, 'welcomeText', a.welcome_text,
    'starterPrompts', a.starter_prompts, 'hasOwnModel', a.model is not null,
    'pictureUrl', (select format('/api/assistants/%s/picture?v=%s', a.id, version)
      from public.assistant_pictures where tenant_id = a.tenant_id and assistant_id = a.id));
$$;

-- A workspace's own assistants and then the agency's, each by name. By default, of the member's current workspace.
create function public.list_offered_assistants(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_member.workspace_id);
begin
  -- Someone who was taken out of their last workspace can still open the chat page, to read.
  if p_workspace_id is null and not private.may_use_workspace(v_member, v_workspace_id) then
    return '[]';
  end if;
  perform private.require_workspace(v_member, v_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_card(a) order by workspace_id is null, lower(name), id), '[]')
    from public.assistants a where tenant_id = p_tenant_id and (workspace_id is null or workspace_id = v_workspace_id));
end $$;
grant execute on function public.list_offered_assistants to service_role;

-- Null if it has been deleted, or the member can no longer use it.
create function public.find_offered_assistant(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_card(a)
  from private.find_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_id) a where a.id is not null;
$$;
grant execute on function public.find_offered_assistant to service_role;

create function public.get_assistant_picture(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_assistant public.assistants := private.find_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_id);
  v_picture public.assistant_pictures;
begin
  select * into v_picture from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = v_assistant.id;
  if not found then
    perform private.refuse('not_found', 'There is no such picture.');
  end if;
  return jsonb_build_object('version', v_picture.version, 'base64', encode(v_picture.png, 'base64'));
end $$;
grant execute on function public.get_assistant_picture to service_role;

create function private.find_tenant_assistant(p_tenant_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants;
begin
  select * into v_assistant from public.assistants where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such assistant.');
  end if;
  return v_assistant;
end $$;

create function private.audit_assistant(a public.assistants, p_actor public.members, p_action text, p_detail text default '')
returns void
language sql set search_path = '' as $$
  select private.audit(a.tenant_id, p_actor.email, p_action, a.name || private.name_scope(a.workspace_id) || p_detail);
$$;

create function private.describe_assistant(a public.assistants) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_live public.prompt_versions;
begin
  select * into v_live from public.prompt_versions where tenant_id = a.tenant_id and assistant_id = a.id and is_live;
  return private.describe_card(a) || private.describe_grounding(a) || jsonb_build_object(
    'workspaceId', a.workspace_id, 'workspaceName', (select name from public.workspaces where id = a.workspace_id),
    'instructions', coalesce(v_live.body, ''), 'version', coalesce(v_live.number, 0),
    'model', a.model, 'createdAt', a.created_at);
end $$;

-- Makes these the assistant's only bases. A trigger refuses another client's.
create function private.link_bases(a public.assistants, p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
declare
  -- Locked, so that none is deleted before its link is made.
  v_found uuid[] := array(select id from public.knowledge_bases where tenant_id = a.tenant_id and id = any (p_ids) for key share);
begin
  if not v_found @> p_ids then
    perform private.refuse('not_found', 'There is no such knowledge base.', 'knowledgeBaseIds');
  end if;
  delete from public.assistant_bases where tenant_id = a.tenant_id and assistant_id = a.id and base_id <> all (v_found);
  insert into public.assistant_bases (tenant_id, assistant_id, base_id)
  select a.tenant_id, a.id, unnest(v_found) on conflict do nothing;
end $$;

-- Sets the fields that are given, all but the instructions.
create function private.set_assistant_fields(a public.assistants, p_fields jsonb) returns public.assistants
language plpgsql set search_path = '' as $$
begin
  update public.assistants set
    name = coalesce(p_fields ->> 'name', name),
    description = coalesce(p_fields ->> 'description', description),
    welcome_text = coalesce(p_fields ->> 'welcomeText', welcome_text),
    starter_prompts = case when p_fields ? 'starterPrompts'
      then array(select jsonb_array_elements_text(p_fields -> 'starterPrompts')) else starter_prompts end,
    model = case when p_fields ? 'model' then p_fields ->> 'model' else model end,
    is_sources_only = coalesce((p_fields ->> 'sourcesOnly')::boolean, is_sources_only),
    hides_sources = coalesce((p_fields ->> 'hideSources')::boolean, hides_sources)
  where id = a.id returning * into a;
  if p_fields ? 'knowledgeBaseIds' then
    perform private.link_bases(a, array(select jsonb_array_elements_text(p_fields -> 'knowledgeBaseIds')::uuid));
  end if;
  return a;
end $$;

-- Publishes p_fields.instructions as any prompt is published, unless they are live already.
create function private.publish_instructions(a public.assistants, p_actor public.members, p_fields jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if p_fields ? 'instructions' and p_fields ->> 'instructions' <> private.describe_assistant(a) ->> 'instructions' then
    perform public.publish_prompt(a.tenant_id, p_actor.id, p_fields ->> 'instructions', p_assistant_id => a.id,
      p_note => coalesce(p_fields ->> 'note', ''), p_base_number => (p_fields ->> 'baseVersion')::integer,
      p_override_reason => p_fields ->> 'overrideReason');
  end if;
end $$;

create function private.add_assistant(p_actor public.members, p_workspace_id uuid, p_fields jsonb) returns public.assistants
language plpgsql set search_path = '' as $$
declare
  c_max_assistants constant integer := 100;
  v_assistant public.assistants;
begin
  perform private.require_admin_of(p_actor.tenant_id, p_actor.id, p_workspace_id);
  if c_max_assistants <= (select count(*) from public.assistants
    where tenant_id = p_actor.tenant_id and workspace_id is not distinct from p_workspace_id) then
    perform private.refuse('conflict', format('There are %s assistants here already. Delete one first.', c_max_assistants));
  end if;
  insert into public.assistants (tenant_id, workspace_id, name) values (p_actor.tenant_id, p_workspace_id, p_fields ->> 'name')
  returning * into v_assistant;
  return private.set_assistant_fields(v_assistant, p_fields);
end $$;

create function public.create_assistant(p_tenant_id uuid, p_actor_id uuid, p_fields jsonb, p_workspace_id uuid default null)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.add_assistant(v_actor, p_workspace_id, p_fields);
begin
  perform private.audit_assistant(v_assistant, v_actor, 'assistant.created');
  perform private.publish_instructions(v_assistant, v_actor, p_fields);
  return v_assistant.id;
end $$;
grant execute on function public.create_assistant to service_role;

-- By name. p_after is [ name, id ].
create function public.list_assistants(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_assistant(a) order by lower(name), id), '[]') from (
      select * from public.assistants
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_search is null or private.fold(name) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) a);
end $$;
grant execute on function public.list_assistants to service_role;

create function public.get_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_assistant(private.find_tenant_assistant(p_tenant_id, p_id));
end $$;
grant execute on function public.get_assistant to service_role;

create function public.update_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_fields jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
  v_before jsonb := private.describe_assistant(v_assistant);
begin
  if p_fields -> 'workspaceId' <> v_before -> 'workspaceId' then
    perform private.refuse('invalid_request', 'An assistant cannot move to another client. Copy it there instead.', 'workspaceId');
  end if;
  v_assistant := private.set_assistant_fields(v_assistant, p_fields);
  perform private.audit_assistant(v_assistant, v_actor, 'assistant.changed', ': ' || string_agg(label, ', ' order by n))
  from private.describe_assistant(v_assistant) as changed, unnest(
    array['name', 'description', 'welcomeText', 'starterPrompts', 'model', 'knowledgeBaseIds', 'sourcesOnly', 'hideSources'],
    array['name', 'description', 'welcome text', 'starter prompts', 'model', 'knowledge bases', 'answering only from sources',
      'hiding sources']) with ordinality as fields(field, label, n)
  where v_before -> field <> changed -> field having count(*) > 0;
  -- Last, so that the test cases are judged for the assistant as it will be. A refusal undoes the rest.
  perform private.publish_instructions(v_assistant, v_actor, p_fields);
  return private.describe_assistant(v_assistant);
end $$;
grant execute on function public.update_assistant to service_role;

-- With no picture, removes the one that is there.
create function public.set_assistant_picture(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_png_base64 text default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
begin
  if p_png_base64 is null then
    delete from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = p_id;
  else
    insert into public.assistant_pictures (tenant_id, assistant_id, png) values (p_tenant_id, p_id, decode(p_png_base64, 'base64'))
    on conflict (tenant_id, assistant_id) do update set png = excluded.png;
  end if;
  if found then
    perform private.audit_assistant(v_assistant, v_actor, 'assistant.changed', ': picture');
  end if;
  return private.describe_assistant(v_assistant);
end $$;
grant execute on function public.set_assistant_picture to service_role;

-- The copy has no knowledge bases, and its history starts with the instructions that are live.
create function public.copy_assistant(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_workspace_id uuid default null, p_name text default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_original public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
  v_fields jsonb := (private.describe_assistant(v_original) - 'knowledgeBaseIds')
    || jsonb_build_object('name', coalesce(p_name, v_original.name));
  v_copy public.assistants := private.add_assistant(v_actor, p_workspace_id, v_fields);
begin
  perform private.audit_assistant(v_original, v_actor, 'assistant.copied', ' as ' || v_copy.name || private.name_scope(p_workspace_id));
  insert into public.assistant_pictures (tenant_id, assistant_id, png)
  select tenant_id, v_copy.id, png from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = p_id;
  -- Before the test cases, which would ask to be run first.
  perform private.publish_instructions(v_copy, v_actor, v_fields);
  insert into public.eval_sets (tenant_id, workspace_id, assistant_id, cases, revision)
  select tenant_id, p_workspace_id, v_copy.id, cases, 1 from public.eval_sets where tenant_id = p_tenant_id and assistant_id = p_id;
  return v_copy.id;
end $$;
grant execute on function public.copy_assistant to service_role;

-- Its chats stay, to be read.
create function public.delete_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_assistant(private.find_tenant_assistant(p_tenant_id, p_id), v_actor, 'assistant.deleted');
  delete from public.assistants where id = p_id;
end $$;
grant execute on function public.delete_assistant to service_role;

-- The branch on show or, with p_last_id, the one that ends there. p_limit and p_bytes make it a page of the newest
-- messages, which goes further back only to take in p_from_id. `forks` lists each set of messages that share a parent.
-- It runs as its caller, under row security. It is a function because the Data API cuts a list at 1,000 rows.
create or replace function public.get_conversation(
  p_id uuid, p_limit integer default null, p_bytes integer default null,
  p_last_id text default null, p_from_id text default null
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_title text;
  v_assistant_id uuid;
  v_length integer;
  v_depth_of_from integer;
  v_messages jsonb;
begin
  select title, assistant_id, coalesce(p_last_id, leaf_id) into v_title, v_assistant_id, p_last_id
  from public.conversations where id = p_id;
  if not found then
    return null;
  end if;
  with recursive branch as (
    select id, parent_id, 1 as depth from public.messages where conversation_id = p_id and id = p_last_id
    union all
    select m.id, m.parent_id, depth + 1 from branch join public.messages m on m.conversation_id = p_id and m.id = branch.parent_id)
  select count(*), max(depth) filter (where id = p_from_id) into v_length, v_depth_of_from from branch;

  v_messages := private.list_branch(p_id, p_last_id, p_limit, p_bytes);
  if v_depth_of_from > jsonb_array_length(v_messages) then
    v_messages := private.list_branch(p_id, p_last_id, v_depth_of_from, null);
  end if;
  return jsonb_build_object('id', p_id, 'title', v_title, 'assistantId', v_assistant_id, 'messages', v_messages,
    'earlierCount', v_length - jsonb_array_length(v_messages),
    'forks', (
      select coalesce(jsonb_agg(ids), '[]') from (
        select jsonb_agg(m.id order by m.created_at) as ids from public.messages m where m.conversation_id = p_id
        group by m.parent_id having count(*) > 1) fork));
end $$;
grant execute on function public.get_conversation to authenticated;

-- Locks one of the member's conversations, making it first if it is new. p_given is { id, title, workspaceId?,
-- assistantId? }. The title and the workspace matter only to a new one.
create or replace function private.open_conversation(p_member public.members, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  v_workspace_id uuid := p_given ->> 'workspaceId';
  v_assistant_id uuid := p_given ->> 'assistantId';
  v_conversation public.conversations;
begin
  if v_workspace_id is not null then
    perform private.require_workspace(p_member, v_workspace_id);
  end if;
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, p_member.tenant_id, p_member.id, coalesce(v_workspace_id, private.choose_workspace(p_member, v_assistant_id)),
    v_assistant_id, p_given ->> 'title')
  on conflict do nothing;
  select * into v_conversation from public.conversations where id = v_id and member_id = p_member.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  perform private.require_workspace(p_member, v_conversation.workspace_id);
  if v_assistant_id is not null and v_assistant_id is distinct from v_conversation.assistant_id then
    perform private.refuse('conflict', 'This chat was not begun with this assistant. Start a new chat with it.', 'assistantId');
  end if;
  -- A new conversation has no messages, and private.route_call checks its assistant.
  if v_conversation.assistant_id is not null and v_conversation.leaf_id is not null then
    if (private.find_usable_assistant(p_member, v_conversation.assistant_id)).id is null then
      perform private.refuse('conflict', 'This chat''s assistant is no longer available. You can read the chat, or start a new one.');
    end if;
  end if;
  return v_conversation;
end $$;

-- Checks the member, stores their message with an empty reply under it, and gives what the model call needs. p_reply is
-- { id, model?, regenerate? }. A message that was sent before is not stored again. Its reply is given back, unless that
-- did not finish or regenerate is set, in which case a new one is begun.
create or replace function public.open_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid,
  p_conversation jsonb, p_message jsonb, p_reply jsonb, p_environment jsonb, p_forecast jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  -- All of most chats. The server asks list_history for more, once it knows how much the model can take.
  c_history_messages constant integer := 101;
  c_history_bytes constant integer := 65536;
  v_member public.members := private.require_session(p_tenant_id, p_member_id, p_session_id);
  c public.conversations := private.open_conversation(v_member, p_conversation);
  v_message_id text := p_message ->> 'id';
  v_sent public.messages;
  v_reply public.messages;
  v_route jsonb;
  v_history jsonb;
  v_reserved jsonb;
begin
  select * into v_sent from public.messages where conversation_id = c.id and id = v_message_id;
  if not found then
    perform private.add_message(c, p_message);
  elsif v_sent.role <> 'user' or v_sent.parts <> p_message ->> 'parts' then
    perform private.refuse('conflict', 'Another message in this conversation has this id.', 'message.id');
  else
    select * into v_reply from public.messages
    where conversation_id = c.id and parent_id = v_message_id order by created_at desc limit 1;
    if private.status_of(v_reply) = 'streaming' or (v_reply.status = 'complete' and not p_reply @> '{"regenerate": true}') then
      return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
    end if;
  end if;

  v_route := private.route_call(v_member, c.workspace_id, 'chat', p_reply ->> 'model', p_environment, c.assistant_id);
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, status, model, prompt_versions)
  values (c.id, p_reply ->> 'id', p_tenant_id, p_member_id, v_message_id, 'assistant', 'streaming',
    v_route -> 'candidates' -> 0 ->> 'publicId', v_route -> 'prompt' -> 'versions');
  update public.conversations set leaf_id = p_reply ->> 'id', updated_at = now() where id = c.id;
  v_history := private.list_branch(c.id, v_message_id, c_history_messages, c_history_bytes);
  if p_forecast is not null then
    v_reserved := private.reserve_ahead(v_member, (p_reply ->> 'id')::uuid, v_route, v_history, p_forecast);
  end if;

  return v_route || jsonb_build_object(
    'kind', 'new',
    'formerLeafId', c.leaf_id,
    'history', v_history,
    'reserved', v_reserved,
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', a.id, 'mediaType', a.media_type, 'bytes', length(a.content),
        'views', (select count(*) from public.attachment_views where member_id = a.member_id and attachment_id = a.id))), '[]')
      from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
      where link.conversation_id = c.id));
end $$;
grant execute on function public.open_turn to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

create trigger links_stay_within_the_wall before insert or update on public.assistant_bases
  for each row execute function private.keep_link_within_wall();
create trigger assistants_never_move before update of workspace_id on public.assistants
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger bases_never_move before update of workspace_id on public.knowledge_bases
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
