-- Shared chats, personal instructions, claims that replace earlier ones, and less work for each turn.

alter table public.conversations add column naming_since timestamptz;

create table public.personal_instructions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  member_id uuid not null,
  site_id uuid,
  body text not null check (length(body) between 1 and 3000),
  updated_at timestamptz not null default now(),
  unique nulls not distinct (member_id, site_id),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade,
  foreign key (tenant_id, site_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.personal_instructions (tenant_id, member_id);
create index on public.personal_instructions (tenant_id, site_id);
alter table public.personal_instructions enable row level security;
insert into private.exports (audience, table_name, condition) values ('member', 'personal_instructions', 'member_id = $2');

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- What a model needs of the conversation in order to answer one of its messages.
create or replace function private.describe_question(p_conversation_id uuid, p_message_id text) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- All of most chats. The server asks list_history for more, once it knows how much the model can take.
  c_history_messages constant integer := 101;
  c_history_bytes constant integer := 65536;
begin
  return jsonb_build_object(
    'kind', 'new',
    'history', private.list_branch(p_conversation_id, p_message_id, c_history_messages, c_history_bytes),
    'personalInstructions', (
      select body from public.conversations c join public.personal_instructions own using (member_id)
      where c.id = p_conversation_id and own.site_id is not distinct from private.find_instructions_site(own.member_id)),
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', a.id, 'mediaType', a.media_type, 'bytes', length(a.content),
        'views', (select count(*) from public.attachment_views where member_id = a.member_id and attachment_id = a.id))), '[]')
      from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
      where link.conversation_id = p_conversation_id));
end $$;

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
create or replace function public.suggest_conversation_title(p_tenant_id uuid, p_member_id uuid, p_id uuid, p_title text default null) returns text
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_conversation(private.require_member(p_tenant_id, p_member_id), p_id);
  update public.conversations set title = coalesce(p_title, title), has_draft_title = p_title is null, naming_since = null
  where id = p_id and has_draft_title;
  return (select title from public.conversations where id = p_id);
end $$;
grant execute on function public.suggest_conversation_title to service_role;

-- Most people have one text, on every host. A client controls its own domain, so its site must not read or steer what
-- goes into another client's chats. Someone who also has a place elsewhere therefore has a separate text on that site.
create function private.find_instructions_site(p_member_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
declare
  v_site_id uuid := private.site_id();
begin
  if v_site_id is null then
    return null;
  end if;
  return case when private.is_previewing(p_member_id)
    or exists (select from public.workspace_members where member_id = p_member_id and workspace_id <> v_site_id) then v_site_id end;
end $$;

create function public.get_personal_instructions(p_tenant_id uuid, p_member_id uuid) returns text
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_member_id);
  return (
    select body from public.personal_instructions
    where member_id = p_member_id and site_id is not distinct from private.find_instructions_site(p_member_id));
end $$;
grant execute on function public.get_personal_instructions to service_role;

-- An empty text deletes them.
create function public.set_personal_instructions(p_tenant_id uuid, p_member_id uuid, p_body text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_site_id uuid := private.find_instructions_site(p_member_id);
begin
  perform private.require_member(p_tenant_id, p_member_id);
  if p_body = '' then
    delete from public.personal_instructions where member_id = p_member_id and site_id is not distinct from v_site_id;
  else
    insert into public.personal_instructions (tenant_id, member_id, site_id, body) values (p_tenant_id, p_member_id, v_site_id, p_body)
    on conflict (member_id, site_id) do update set body = excluded.body, updated_at = now();
  end if;
end $$;
grant execute on function public.set_personal_instructions to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
