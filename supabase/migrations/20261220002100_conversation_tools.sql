-- What a member does with a conversation besides adding to it: search, pin, rate, change branch, have it named.

alter table public.conversations
  add column is_pinned boolean not null default false,
  -- True until the member or a model has replaced the first words of the first message.
  add column has_draft_title boolean not null default true;
create index on public.conversations (member_id) where is_pinned;

-- Case, accents and character widths make no difference to a search. Normalizing sorts each run of marks in quadratic
-- time, so long runs are first broken up with U+034F, which then goes with the accents.
create function private.fold(p_text text) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return lower(regexp_replace(
    normalize(regexp_replace(p_text, '[^\u0001-\u02ff]{30}', '\&' || U&'\034F', 'g'), nfkd), '[\u0300-\u036f]', '', 'g'));
end $$;

-- Takes the escapes that jsonb refuses out of the parts first; an escaped backslash is respelled so that it hides none.
create function private.searchable_text(p_parts text) returns text
language plpgsql immutable set search_path = '' as $$
begin
  return (
    select private.fold(coalesce(string_agg(coalesce(part ->> 'text', part ->> 'filename'), ' '), ''))
    from jsonb_array_elements(
      regexp_replace(replace(p_parts, '\\', '\u005c'), '\\u(0000|d[89a-f][0-9a-f]{2})', '', 'g')::jsonb) part
    where part ->> 'type' <> 'reasoning');
end $$;

alter table public.messages
  add column search_text text not null generated always as (private.searchable_text(parts)) stored;
update private.exports set hidden_columns = hidden_columns || '{search_text}' where table_name = 'messages';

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
    perform private.refuse('conflict', 'You have pinned 50 chats, which is the limit. Unpin one first.');
  end if;
  update public.conversations set
    title = coalesce(p_title, title), has_draft_title = has_draft_title and p_title is null,
    is_pinned = coalesce(p_is_pinned, is_pinned), leaf_id = coalesce(v_leaf_id, leaf_id)
  where id = p_id;
end $$;
grant execute on function public.update_conversation to service_role;

-- Does nothing if the member has named it meanwhile. Gives the title that it has now.
create function public.suggest_conversation_title(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_title text) returns text
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.conversations set title = p_title, has_draft_title = false where id = p_id and has_draft_title;
  return (select title from public.conversations where id = p_id);
end $$;
grant execute on function public.suggest_conversation_title to service_role;

create function public.rate_reply(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_reply_id text, p_rating text default null)
returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.messages set rating = p_rating where conversation_id = p_id and id = p_reply_id and role = 'assistant';
  if not found then
    perform private.refuse('not_found', 'There is no such reply.');
  end if;
end $$;
grant execute on function public.rate_reply to service_role;

-- Every word must occur in one message, or in the title. Words match anywhere, not as tokens, because Chinese, Japanese
-- and Thai have no spaces to find tokens by. It reads one member's messages, so its cost does not grow with the table.
create function public.search_conversations(p_tenant_id uuid, p_member_id uuid, p_query text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := array(
    select '%' || regexp_replace(word, '([\\%_])', '\\\1', 'g') || '%'
    from regexp_split_to_table(private.fold(p_query), '\s+') word where word <> '');
begin
  perform private.require_member(p_tenant_id, p_member_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', c.id, 'title', c.title, 'messageId', c.message_id,
      'parts', (select parts from public.messages where conversation_id = c.id and id = c.message_id)
    ) order by c.updated_at desc), '[]')
    from (
      select c.*, hit.id as message_id from public.conversations c
      left join lateral (
        select id from public.messages where conversation_id = c.id and search_text like all (v_patterns)
        order by created_at desc limit 1) hit on true
      where c.member_id = p_member_id and (hit.id is not null or private.fold(c.title) like all (v_patterns))
      order by c.updated_at desc limit 20) c);
end $$;
grant execute on function public.search_conversations to service_role;
