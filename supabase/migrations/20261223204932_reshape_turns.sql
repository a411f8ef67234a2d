-- A reply's parts as its model wrote them, where the provider added metadata that it may want back, such as the signature
-- of its thinking. That would give away the vendor, so it is kept apart from the message, where no member can read it.
create table public.model_parts (
  tenant_id uuid not null,
  member_id uuid not null,
  conversation_id uuid not null,
  message_id text not null,
  parts text not null,
  primary key (conversation_id, message_id),
  foreign key (conversation_id, message_id) references public.messages on delete cascade,
  foreign key (member_id, conversation_id) references public.conversations (member_id, id) on delete cascade
);
alter table public.model_parts enable row level security;
insert into private.export_omissions
values ('model_parts', 'Copies of replies, with metadata that only their provider can read. The replies are in messages.');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.take_turn_as(uuid, uuid, text);
drop function public.withdraw_turn(uuid, uuid, uuid, text, text);
drop function private.reserve_by_forecast(members, uuid, text, jsonb, jsonb, jsonb);
drop function public.get_conversation(uuid);
drop function private.list_branch(uuid, text, integer);
drop function private.load_prompt(members, uuid, jsonb);
drop function private.describe_live_prompt(uuid, uuid, jsonb);

-- Refuses a session that has ended. It says nothing of tenants, so it is enough only to stop what the member has begun.
create function public.check_session(p_member_id uuid, p_session_id uuid) returns void
language plpgsql stable security definer set search_path = '' as $$
begin
  if not exists (select from auth.sessions where id = p_session_id and user_id = p_member_id) then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
end $$;
grant execute on function public.check_session to service_role;

create or replace function private.require_session(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
begin
  perform public.check_session(p_member_id, p_session_id);
  return private.require_member(p_tenant_id, p_member_id);
end $$;

create or replace function private.require_workspace(p_member public.members, p_workspace_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  -- Two statements, since PostgreSQL would plan a single one afresh for each call.
  if exists (select from public.workspace_members where member_id = p_member.id and workspace_id = p_workspace_id) then
    return;
  end if;
  if p_member.role = 'member'
    or not exists (select from public.workspaces where tenant_id = p_member.tenant_id and id = p_workspace_id) then
    perform private.refuse('forbidden', 'You are not in this workspace.');
  end if;
end $$;

-- A model that may answer, with the sealed key that would pay for it. p_public_id is how members know the model.
create function private.describe_candidate(p_routing jsonb, p_model text, p_public_id text) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_payer jsonb := p_routing -> 'payers' -> split_part(p_model, '/', 1);
begin
  return jsonb_build_object(
    'model', p_model, 'publicId', p_public_id,
    'isLimited', p_routing -> 'isLimited' -> private.payer_of(v_payer ->> 'scope'),
    'payer', v_payer || jsonb_build_object('envelope',
      public.get_decrypted_provider_key((v_payer ->> 'tenantId')::uuid, (v_payer ->> 'id')::uuid)));
end $$;

-- The models to try, in order, each with its sealed key; or a refusal.
create or replace function private.route_models(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_routing jsonb := private.load_routing(p_member, p_workspace_id, p_environment);
  v_allowed jsonb := v_routing -> 'allowed';
  v_default text := private.choose_default_model(v_routing, p_task);
  v_model text := coalesce(
    (select value ->> 'model' from jsonb_array_elements(v_allowed) where value ->> 'id' = p_model), p_model, v_default);
  v_candidates jsonb;
begin
  perform private.require_active(p_member.tenant_id);
  -- A member must name a model by its id: if its real name worked too, guessing would show what a display name hides.
  if p_model is not null and (not private.is_listed(v_allowed, v_model) or (p_member.role = 'member'
    and v_allowed <> '[]' and not v_allowed @> jsonb_build_array(jsonb_build_object('id', p_model)))) then
    perform private.refuse('model_not_allowed', 'This model is not offered here. Choose another.', 'model');
  end if;

  -- Fallbacks stand in for a model of the admin's choosing that has lost its key, but not for one a member thought up.
  if private.why_unpaid(v_routing, v_model) is null or v_allowed <> '[]' or v_model is not distinct from v_default then
    select jsonb_agg(private.describe_candidate(v_routing, model, case when v_allowed = '[]' then model
      else (select value ->> 'id' from jsonb_array_elements(v_allowed) where value ->> 'model' = model) end) order by n)
    into v_candidates
    from (
      select model, min(n) as n
      from jsonb_array_elements_text(jsonb_build_array(v_model) || (v_routing -> 'fallbacks')) with ordinality as c(model, n)
      where model is not null and private.why_unpaid(v_routing, model) is null
      group by model) chain;
  end if;

  if v_candidates is not null then
    return v_candidates;
  end if;
  -- An endpoint that was saved unchecked has a key, but no model known to work.
  if v_model is null and exists (
    select from jsonb_object_keys(v_routing -> 'payers') as provider where provider like 'custom-%') then
    perform private.refuse('invalid_request', 'There is no default model yet. Choose a model.', 'model');
  end if;
  perform private.refuse(coalesce(private.why_unpaid(v_routing, v_model), 'no_provider_key'), format('%s %s in Settings → Providers.',
    case private.why_unpaid(v_routing, v_model) when 'allowance_exhausted' then 'This month''s included usage is spent.'
      else 'There is no provider key for this model.' end,
    case p_member.role when 'member' then 'Ask an administrator to add a key' else 'Add a key' end));
end $$;

-- All that the server needs to ask a language model for a member.
create function private.route_call(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb
) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'role', p_member.role, 'workspaceId', p_workspace_id,
    'isRootTenant', (select is_root from public.tenants where id = p_member.tenant_id),
    'prompt', private.load_prompt(p_member, p_workspace_id),
    'candidates', private.route_models(p_member, p_workspace_id, p_task, p_model, p_environment));
end $$;

-- For a call outside a chat. It asks for a live member but no session, so that a job can make it.
create or replace function public.begin_call(
  p_tenant_id uuid, p_member_id uuid, p_environment jsonb, p_task text,
  p_model text default null, p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_member.workspace_id);
begin
  perform private.require_workspace(v_member, v_workspace_id);
  return private.route_call(v_member, v_workspace_id, p_task, p_model, p_environment);
end $$;
grant execute on function public.begin_call to service_role;

create function private.describe_live_prompt(p_tenant_id uuid, p_workspace_id uuid) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object('id', id, 'number', number, 'body', body)
    from public.prompt_versions
    where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id and is_live);
end $$;

-- All that a member's system prompt is made of. `versions` is what a reply records, and may be shown to the member.
create function private.load_prompt(p_member public.members, p_workspace_id uuid) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_tenant jsonb := private.describe_live_prompt(p_member.tenant_id, null);
  v_workspace jsonb := private.describe_live_prompt(p_member.tenant_id, p_workspace_id);
begin
  return (
    select jsonb_build_object('tenant', v_tenant, 'workspace', v_workspace,
      'versions', jsonb_build_object('tenant', coalesce(v_tenant -> 'number', '0'), 'workspace', coalesce(v_workspace -> 'number', '0')),
      'names', jsonb_build_object('brand', t.name, 'assistant', coalesce(nullif(t.assistant_name, ''), t.name),
        'member', p_member.name, 'workspace', w.name))
    from public.tenants t join public.workspaces w on w.tenant_id = t.id
    where t.id = p_member.tenant_id and w.id = p_workspace_id);
end $$;

-- Changes to a tenant's people are made one at a time, so each sees what the one before it left, the actor's own role included.
create function private.lock_tenant_as(p_tenant_id uuid, p_actor_id uuid, p_role text) returns public.members
language plpgsql set search_path = '' as $$
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  return private.require_member(p_tenant_id, p_actor_id, p_role);
end $$;

create or replace function public.set_member_role(p_tenant_id uuid, p_actor_id uuid, p_member_id uuid, p_role text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members :=
    private.lock_tenant_as(p_tenant_id, p_actor_id, case p_role when 'owner' then 'owner' else 'admin' end);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
begin
  if v_member.role = p_role then
    return;
  end if;
  update public.members set role = p_role where id = p_member_id;
  -- A link that they kept would hand the lost role back.
  delete from public.invitations
  where invited_by = p_member_id and (p_role = 'member' or (p_role = 'admin' and role = 'owner'));
  if p_role = 'member' then
    delete from public.key_links where created_by = p_member_id;
    perform private.settle_member(p_member_id);
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.role_changed',
    format('%s from %s to %s', v_member.email, v_member.role, p_role));
end $$;
grant execute on function public.set_member_role to service_role;

-- Deleting the row takes the Auth user, sessions, chats, own keys with their Vault secrets, and open invitations.
create or replace function public.remove_member(p_tenant_id uuid, p_actor_id uuid, p_member_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
begin
  delete from public.members where id = p_member_id;
  perform private.audit(p_tenant_id, v_actor.email, 'member.removed', v_member.email);
end $$;
grant execute on function public.remove_member to service_role;

create or replace function public.create_workspace(p_tenant_id uuid, p_actor_id uuid, p_name text) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_id uuid;
begin
  perform private.require_free_workspace_name(p_tenant_id, p_name, null);
  if (select count(*) from public.workspaces where tenant_id = p_tenant_id) >= 500 then
    perform private.refuse('conflict', 'There are 500 workspaces already, which is the limit.');
  end if;
  insert into public.workspaces (tenant_id, name) values (p_tenant_id, p_name) returning id into v_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.created', p_name);
  return v_id;
end $$;
grant execute on function public.create_workspace to service_role;

create or replace function public.rename_workspace(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
begin
  perform private.require_free_workspace_name(p_tenant_id, p_name, p_id);
  update public.workspaces set name = p_name where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.renamed', format('%s to %s', v_workspace.name, p_name));
end $$;
grant execute on function public.rename_workspace to service_role;

-- Its chats move to the default workspace, and so does anyone who has no other. Its keys and invitations go with it.
create or replace function public.delete_workspace(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_with_contents boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
  v_default_id uuid := (select id from public.workspaces where tenant_id = p_tenant_id and is_default);
begin
  if v_workspace.is_default then
    perform private.refuse('conflict', 'The default workspace cannot be deleted.');
  end if;
  -- Waits for chats that are just starting here, so that they move too.
  perform from public.workspaces where id = p_id for update;
  if not p_with_contents then
    perform private.refuse_losing_summaries(p_tenant_id, p_id);
  end if;
  update public.conversations set workspace_id = v_default_id where tenant_id = p_tenant_id and workspace_id = p_id;
  delete from public.workspace_members where tenant_id = p_tenant_id and workspace_id = p_id;
  insert into public.workspace_members (tenant_id, workspace_id, member_id)
  select p_tenant_id, v_default_id, m.id from public.members m
  where m.tenant_id = p_tenant_id and not exists (select from public.workspace_members where member_id = m.id);
  perform private.settle_member(id) from public.members where tenant_id = p_tenant_id and workspace_id = p_id;
  delete from public.workspaces where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.deleted', v_workspace.name);
end $$;
grant execute on function public.delete_workspace to service_role;

create or replace function public.set_workspace_member(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_member_id uuid, p_is_in boolean
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
  v_subject text := format('%s in %s', v_member.email, v_workspace.name);
begin
  if p_is_in then
    insert into public.workspace_members (tenant_id, workspace_id, member_id)
    values (p_tenant_id, p_workspace_id, p_member_id) on conflict do nothing;
    if found then
      perform private.audit(p_tenant_id, v_actor.email, 'workspace.member_added', v_subject);
    end if;
    return;
  end if;
  delete from public.workspace_members where workspace_id = p_workspace_id and member_id = p_member_id;
  if not found then
    return;
  elsif not exists (select from public.workspace_members where member_id = p_member_id) then
    perform private.refuse('conflict', format('This is the only workspace of %s. Add them to another first.', v_member.email));
  end if;
  perform private.settle_member(p_member_id);
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.member_removed', v_subject);
end $$;
grant execute on function public.set_workspace_member to service_role;

create or replace function public.switch_workspace(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_workspace(private.lock_tenant_as(p_tenant_id, p_actor_id, 'member'), p_workspace_id);
  update public.members set workspace_id = p_workspace_id where id = p_actor_id;
end $$;
grant execute on function public.switch_workspace to service_role;

create or replace function private.describe_message(m public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', m.id, 'parentId', m.parent_id, 'role', m.role, 'parts', m.parts,
    'status', private.status_of(m), 'model', m.model, 'errorText', m.error_text,
    'inputTokens', m.input_tokens, 'outputTokens', m.output_tokens, 'promptVersions', m.prompt_versions,
    'notice', m.notice, 'rating', m.rating, 'createdAt', m.created_at);
end $$;
grant execute on function private.describe_message to authenticated;

-- The branch that ends in a message, oldest first. Going back, it stops once it has p_limit messages or p_bytes of parts,
-- but never between a reply and the message that it answers. A null bound is none.
create function private.list_branch(p_conversation_id uuid, p_last_id text, p_limit integer, p_bytes bigint) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    with recursive branch as (
      select m, 1 as depth, octet_length(m.parts)::bigint as bytes
      from public.messages m where conversation_id = p_conversation_id and id = p_last_id
      union all
      select parent, depth + 1, bytes + octet_length(parent.parts) from branch
      join public.messages parent on parent.conversation_id = p_conversation_id and parent.id = (branch.m).parent_id
      where (branch.m).role = 'assistant' or (depth >= p_limit or bytes >= p_bytes) is not true)
    select coalesce(jsonb_agg(private.describe_message(m) order by depth desc), '[]') from branch);
end $$;
grant execute on function private.list_branch to authenticated;

-- The branch on show or, with p_last_id, the one that ends there. p_limit and p_bytes make it a page of the newest
-- messages, which goes further back only to take in p_from_id. `forks` lists each set of messages that share a parent.
-- It runs as its caller, under row security. It is a function because the Data API cuts a list at 1,000 rows.
create function public.get_conversation(
  p_id uuid, p_limit integer default null, p_bytes integer default null,
  p_last_id text default null, p_from_id text default null
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_title text;
  v_length integer;
  v_depth_of_from integer;
  v_messages jsonb;
begin
  select title, coalesce(p_last_id, leaf_id) into v_title, p_last_id from public.conversations where id = p_id;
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
  return jsonb_build_object('id', p_id, 'title', v_title, 'messages', v_messages,
    'earlierCount', v_length - jsonb_array_length(v_messages),
    'forks', (
      select coalesce(jsonb_agg(ids), '[]') from (
        select jsonb_agg(m.id order by m.created_at) as ids from public.messages m where m.conversation_id = p_id
        group by m.parent_id having count(*) > 1) fork));
end $$;
grant execute on function public.get_conversation to authenticated;

-- More of a turn's history than open_turn gave, for a model that has room for it.
create function public.list_history(
  p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_last_id text, p_limit integer, p_bytes bigint
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_conversation_id);
  return private.list_branch(p_conversation_id, p_last_id, p_limit, p_bytes);
end $$;
grant execute on function public.list_history to service_role;

-- Locks one of the member's conversations, making it first if it is new. p_given is { id, title, workspaceId? }. The title
-- and the workspace matter only to a new one.
create function private.open_conversation(p_member public.members, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  v_workspace_id uuid := p_given ->> 'workspaceId';
  v_conversation public.conversations;
begin
  if v_workspace_id is not null then
    perform private.require_workspace(p_member, v_workspace_id);
  end if;
  insert into public.conversations (id, tenant_id, member_id, workspace_id, title)
  values (v_id, p_member.tenant_id, p_member.id, coalesce(v_workspace_id, p_member.workspace_id), p_given ->> 'title')
  on conflict do nothing;
  select * into v_conversation from public.conversations where id = v_id and member_id = p_member.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  perform private.require_workspace(p_member, v_conversation.workspace_id);
  return v_conversation;
end $$;

-- Stores a member's message, given as { id, parts, attachmentIds?, parentId?, append? }. It follows the reply parentId, or
-- nothing if that is null, or the end of the branch on show if that is left out. With append, it goes after whatever has
-- followed parentId in the meantime.
create function private.add_message(c public.conversations, p_message jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_parent_id text := case when p_message ? 'parentId' then p_message ->> 'parentId' else c.leaf_id end;
begin
  if p_message ->> 'parentId' is not null and not exists (
    select from public.messages where conversation_id = c.id and id = v_parent_id and role = 'assistant') then
    perform private.refuse('not_found', 'There is no such reply in this conversation.', 'parentId');
  end if;
  if p_message -> 'append' = 'true' and v_parent_id <> c.leaf_id then
    v_parent_id := private.find_leaf(c.id, v_parent_id);
  end if;
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, parts)
  values (c.id, p_message ->> 'id', c.tenant_id, c.member_id, v_parent_id, 'user', p_message ->> 'parts');
  if p_message -> 'attachmentIds' <> '[]' then
    perform private.attach(c, p_message -> 'attachmentIds');
  end if;
end $$;

-- Reserves for a turn's first attempt, if a limit applies and the server has foreseen the model. p_forecast is
-- { model, outputTokens, otherInputTokens, listPrice }. The reservation has the reply's id. Gives null if none was made.
create function private.reserve_ahead(
  p_member public.members, p_reply_id uuid, p_route jsonb, p_history jsonb, p_forecast jsonb
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_candidate jsonb := p_route -> 'candidates' -> 0;
  v_scope text := v_candidate -> 'payer' ->> 'scope';
  v_input bigint;
  v_ruling jsonb;
begin
  if v_candidate -> 'isLimited' <> 'true' or v_candidate -> 'model' <> p_forecast -> 'model' then
    return null;
  end if;
  -- Reasoning comes before the text and is not sent again. Of the 26 bytes of JSON around a text, the bound counts 8.
  select (p_forecast ->> 'otherInputTokens')::bigint
    + coalesce(sum(octet_length(substr(parts, nullif(strpos(parts, '{"type":"text"'), 0))) - 18), 0) into v_input
  from jsonb_to_recordset(p_history) as message(parts text);
  v_ruling := public.reserve_usage(p_member.tenant_id, p_member.id, p_reply_id, 'chat', p_forecast ->> 'model', v_scope,
    v_input, (p_forecast ->> 'outputTokens')::bigint, (p_route ->> 'workspaceId')::uuid,
    p_list_price => p_forecast -> 'listPrice', p_is_forecast => true);
  return case v_ruling ->> 'verdict' when 'granted' then jsonb_build_object('keyScope', v_scope, 'inputTokens', v_input) end;
end $$;

-- Checks the member, stores their message with an empty reply under it, and gives what the model call needs. p_reply is
-- { id, model?, regenerate? }. A message that was sent before is not stored again. Its reply is given back, unless that
-- did not finish or regenerate is set, in which case a new one is begun.
create function public.open_turn(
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

  v_route := private.route_call(v_member, c.workspace_id, 'chat', p_reply ->> 'model', p_environment);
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
      select coalesce(jsonb_agg(jsonb_build_object('id', a.id, 'mediaType', a.media_type, 'bytes', length(a.content))), '[]')
      from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
      where link.conversation_id = c.id));
end $$;
grant execute on function public.open_turn to service_role;

-- Takes back a turn that a limit then refused, so that it leaves as little behind as a refusal by open_turn does. A
-- turn that another has been built on in the meantime stays, marked as failed.
create function public.withdraw_turn(
  p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply_id text, p_error_text text,
  p_former_leaf_id text default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_message_id text;
begin
  perform from public.conversations
  where id = p_conversation_id and tenant_id = p_tenant_id and member_id = p_member_id for no key update;
  -- What open_turn reserved, if anything.
  delete from public.usage_reservations where tenant_id = p_tenant_id and member_id = p_member_id and id::text = p_reply_id;
  update public.messages set status = 'failed', error_text = p_error_text
  where conversation_id = p_conversation_id and id = p_reply_id and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming'
  returning parent_id into v_message_id;
  if not found or exists (select from public.messages where conversation_id = p_conversation_id and parent_id = p_reply_id) then
    return;
  end if;

  delete from public.messages where conversation_id = p_conversation_id and id = p_reply_id;
  delete from public.messages where conversation_id = p_conversation_id and id = v_message_id
    and not exists (select from public.messages where conversation_id = p_conversation_id and parent_id = v_message_id);
  -- The conversation shows again what it showed before the turn or, if that is gone too, its newest branch.
  update public.conversations set leaf_id = coalesce(private.find_leaf(p_conversation_id, p_former_leaf_id), (
    select id from public.messages where conversation_id = p_conversation_id order by created_at desc limit 1))
  where id = p_conversation_id and leaf_id = p_reply_id;
  -- The files go back to the draft, as if just uploaded, and not with an emptied conversation.
  update public.attachments a set created_at = now() from public.conversation_attachments link
  where link.conversation_id = p_conversation_id and link.attachment_id = a.id
    and not exists (select from public.messages where conversation_id = p_conversation_id);
  delete from public.conversations
  where id = p_conversation_id and not exists (select from public.messages where conversation_id = p_conversation_id);
end $$;
grant execute on function public.withdraw_turn to service_role;

-- Stores a reply and settles its last step. It is safe to repeat, and asks for no live membership: what was spent is
-- recorded even if the member has just left.
--   p_reply is { id, parts, modelParts?, status, model?, error?, notice?, usage?: { inputTokens, outputTokens } }.
--   p_usage is { workspaceId, calls, reservationId? }.
create function public.close_turn(p_tenant_id uuid, p_member_id uuid, p_conversation_id uuid, p_reply jsonb, p_usage jsonb)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  -- Deleting a conversation locks it before its messages, and the insert below needs it too.
  if p_reply ? 'modelParts' then
    perform from public.conversations where id = p_conversation_id and member_id = p_member_id for key share;
  end if;
  update public.messages set
    parts = p_reply ->> 'parts', status = p_reply ->> 'status', model = p_reply ->> 'model',
    error_text = p_reply ->> 'error', notice = p_reply ->> 'notice',
    input_tokens = (p_reply -> 'usage' ->> 'inputTokens')::integer,
    output_tokens = (p_reply -> 'usage' ->> 'outputTokens')::integer, updated_at = now()
  where conversation_id = p_conversation_id and id = p_reply ->> 'id' and tenant_id = p_tenant_id and member_id = p_member_id
    and status = 'streaming';
  if found and p_reply ? 'modelParts' then
    insert into public.model_parts (tenant_id, member_id, conversation_id, message_id, parts)
    values (p_tenant_id, p_member_id, p_conversation_id, p_reply ->> 'id', p_reply ->> 'modelParts');
  end if;
  perform private.record_calls(p_tenant_id, (p_usage ->> 'workspaceId')::uuid, p_member_id, 'chat', p_usage -> 'calls',
    (p_usage ->> 'reservationId')::uuid);
end $$;
grant execute on function public.close_turn to service_role;

-- One call for all of a server's long replies: [{ tenantId, conversationId, id, parts }]. Gives the ids of those to stop:
-- by request, because their tenant is suspended, or because they went with their member's account.
create or replace function public.checkpoint_replies(p_replies jsonb) returns jsonb
language sql security definer set search_path = '' as $$
  with replies as (
    select * from jsonb_to_recordset(p_replies) as r("tenantId" uuid, "conversationId" uuid, id text, parts text)),
  saved as (
    update public.messages m set parts = r.parts, updated_at = now() from replies r
    where m.conversation_id = r."conversationId" and m.id = r.id and m.tenant_id = r."tenantId" and m.status = 'streaming'
    returning m.id, m.stop_requested)
  select coalesce(jsonb_agg(r.id), '[]') from replies r left join saved on saved.id = r.id
  -- One with no row and no text may still be waiting for open_turn.
  where coalesce(saved.stop_requested, r.parts <> '[]')
    or exists (select from public.tenants where id = r."tenantId" and suspension_reason is not null);
$$;
grant execute on function public.checkpoint_replies to service_role;

-- p_parent_id is '' for no parent. p_cached_prompt_ids was a hint, and is ignored: the prompt always has its text.
create or replace function public.begin_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_conversation_id uuid, p_title text,
  p_message_id text, p_parts text, p_reply_id text, p_environment jsonb, p_model text default null,
  p_parent_id text default null, p_regenerate boolean default false, p_attachment_ids jsonb default null,
  p_cached_prompt_ids jsonb default '[]', p_forecast jsonb default null, p_append boolean default false,
  p_workspace_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_opened jsonb := public.open_turn(p_tenant_id, p_member_id, p_session_id,
    jsonb_build_object('id', p_conversation_id, 'title', p_title, 'workspaceId', p_workspace_id),
    jsonb_build_object('id', p_message_id, 'parts', p_parts, 'attachmentIds', coalesce(p_attachment_ids, '[]'), 'append', p_append)
      || case when p_parent_id is null then '{}' else jsonb_build_object('parentId', nullif(p_parent_id, '')) end,
    jsonb_build_object('id', p_reply_id, 'model', p_model, 'regenerate', p_regenerate),
    p_environment, p_forecast);
begin
  if v_opened ->> 'kind' = 'repeat' then
    return v_opened;
  end if;
  return v_opened || jsonb_build_object('history', private.list_branch(p_conversation_id, p_message_id, 403, null));
end $$;
grant execute on function public.begin_turn to service_role;

create or replace function public.finish_turn(
  p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_conversation_id uuid, p_reply_id text, p_parts text,
  p_status text, p_calls jsonb, p_model text default null, p_error_text text default null,
  p_input_tokens integer default null, p_output_tokens integer default null, p_reservation_id uuid default null,
  p_notice text default null
) returns void
language sql security definer set search_path = '' as $$
  select public.close_turn(p_tenant_id, p_member_id, p_conversation_id,
    jsonb_build_object('id', p_reply_id, 'parts', p_parts, 'status', p_status, 'model', p_model, 'error', p_error_text,
      'notice', p_notice, 'usage', jsonb_build_object('inputTokens', p_input_tokens, 'outputTokens', p_output_tokens)),
    jsonb_build_object('workspaceId', p_workspace_id, 'calls', p_calls, 'reservationId', p_reservation_id));
$$;
grant execute on function public.finish_turn to service_role;

-- Those of p_models that someone would pay for, nearest key first, shaped as private.route_models shapes them. The
-- tenant's allow-list names models for chat, so it does not apply; the operator's still bounds the operator's keys.
create or replace function public.route_transcription(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_environment jsonb, p_models jsonb
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_routing jsonb;
begin
  perform public.check_new_summary(p_tenant_id, p_actor_id, p_workspace_id);
  perform private.require_active(p_tenant_id);
  v_routing := private.load_routing(v_actor, p_workspace_id, p_environment);
  return (
    select coalesce(jsonb_agg(private.describe_candidate(v_routing, model, null)
      order by payer -> 'rank', n), '[]')
    from jsonb_array_elements_text(p_models) with ordinality as m(model, n),
      lateral (select v_routing -> 'payers' -> split_part(model, '/', 1) as payer) p
    where private.why_unpaid(v_routing, model) is null);
end $$;
grant execute on function public.route_transcription to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
