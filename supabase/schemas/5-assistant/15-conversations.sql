-- What a member does with a conversation besides adding to it: pin, rename, change branch, delete.

-- p_branch names any message: the conversation then shows the newest branch that runs through it.
create function public.update_conversation(
  p_tenant_id uuid, p_member_id uuid, p_id uuid,
  p_title text default null, p_is_pinned boolean default null, p_branch text default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_leaf_id text;
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  if p_branch is not null then
    v_leaf_id := private.find_leaf(p_id, p_branch);
    if v_leaf_id is null then
      perform private.refuse('not_found', 'There is no such message.', 'branch');
    end if;
  end if;
  if p_is_pinned and (select count(*) from public.conversations where member_id = p_member_id and is_pinned and id <> p_id) >= 50 then
    perform private.refuse('conflict', 'You have pinned 50 chats, which is the limit. Unpin one first.',
      p_phrase => 'replies.errors.tooManyPinned');
  end if;
  update public.conversations set
    title = coalesce(p_title, title), has_draft_title = has_draft_title and p_title is null,
    is_pinned = coalesce(p_is_pinned, is_pinned), leaf_id = coalesce(v_leaf_id, leaf_id)
  where id = p_id;
end $$;
grant execute on function public.update_conversation to service_role;

-- Gives the title, and to one caller at a time also what it takes to replace a draft title: the first message and the
-- workspace that pays. The claim of a caller that died lapses after five minutes.
create function public.claim_conversation_title(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_claim jsonb;
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.conversations set naming_since = now()
  where id = p_id and has_draft_title and (naming_since is null or naming_since < now() - interval '5 minutes')
  returning jsonb_build_object(
    'workspaceId', workspace_id,
    'parts', coalesce((select parts from public.messages where conversation_id = p_id and role = 'user' order by created_at limit 1), '[]')
  ) into v_claim;
  return jsonb_build_object('title', (select title from public.conversations where id = p_id), 'claim', v_claim);
end $$;
grant execute on function public.claim_conversation_title to service_role;

-- Ends a claim, with a title or without one. A name that the member has given meanwhile stays. Gives the title that it
-- has now.
create function public.suggest_conversation_title(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_title text default null) returns text
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.conversations set title = coalesce(p_title, title), has_draft_title = p_title is null, naming_since = null
  where id = p_id and has_draft_title;
  return (select title from public.conversations where id = p_id);
end $$;
grant execute on function public.suggest_conversation_title to service_role;

create function public.delete_conversation(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  delete from public.conversations where id = p_id and tenant_id = p_tenant_id and member_id = p_member_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
end $$;
grant execute on function public.delete_conversation to service_role;
