-- Summaries, which everyone in their workspace reads.

-- The caller's tenant, while the feature is on. Only admins read a suspended one's.
create function private.tenant_with_summaries() returns uuid
language sql stable security definer set search_path = '' as $$
  select t.id from public.tenants t, private.my_member() m
  where t.id = m.tenant_id and t.has_summaries and (t.suspension_reason is null or m.role <> 'member');
$$;
grant execute on function private.tenant_with_summaries to authenticated;

create table public.summaries (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  workspace_id uuid not null,
  -- The author. A summary is the workspace's, so it outlives their account.
  member_id uuid,
  title text not null check (length(title) between 1 and 200),
  text text not null check (length(text) between 1 and 100000),
  source text not null default 'written'
    check (source in ('written', 'text', 'video', 'audio', 'conversation', 'collection')),
  -- What was heard in a recording or a video. No other source is kept.
  transcript text,
  -- As members may see it: null if no model wrote it, or a fallback that they are not offered.
  model text,
  is_cut_short boolean not null default false,
  -- Counts edits, so that one made from an old copy can be refused.
  version integer not null default 1,
  -- The title and the text, folded. Null until public.refold_search_texts reaches a row from an earlier release.
  search_text text,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade,
  foreign key (member_id, tenant_id) references private.data_owners (id, tenant_id) on delete set null (member_id)
);
create index on public.summaries (tenant_id, workspace_id, created_at desc, id desc);
create index on public.summaries (member_id, tenant_id);
create index on public.summaries (id) where search_text is null;
alter table public.summaries enable row level security;
grant select on public.summaries to authenticated;
create policy "Members read their workspaces' summaries, while the feature is on" on public.summaries
  for select to authenticated
  using (tenant_id = (select private.tenant_with_summaries())
    and workspace_id in (select id from public.workspaces));
-- Others go on editing a summary after its author has left the workspace.
insert into private.exports (audience, table_name, hidden_columns, condition) values
  ('member', 'summaries', '{search_text}', 'member_id = $2 and (
    workspace_id in (select workspace_id from public.workspace_members where member_id = $2)
    or exists (select from public.members where id = $2 and role <> ''member''))'),
  ('tenant', 'summaries', '{search_text}', 'true');

-- A generated column could not have been added without rewriting the table.
create function private.fold_summary() returns trigger
language plpgsql set search_path = '' as $$
begin
  new.search_text := private.fold(new.title || ' ' || new.text);
  return new;
end $$;
create trigger fold_summary before insert or update of title, text on public.summaries
  for each row execute function private.fold_summary();

-- A summary that the member may read. One in a workspace that they are not in is as good as missing.
create function private.require_summary(p_member public.members, p_id uuid) returns public.summaries
language plpgsql stable set search_path = '' as $$
declare
  v_summary public.summaries;
begin
  perform private.require_summaries_on(p_member.tenant_id);
  select * into v_summary from public.summaries s
  where s.tenant_id = p_member.tenant_id and s.id = p_id and private.may_use_workspace(p_member, s.workspace_id);
  if not found then
    perform private.refuse('not_found', 'Summary not found');
  end if;
  return v_summary;
end $$;

-- Members do not see each other, so an author is named only to those who could see them anyway.
create function private.describe_summary(s public.summaries, p_reader public.members) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', s.id, 'workspaceId', s.workspace_id, 'title', s.title, 'text', s.text,
    'source', s.source, 'transcript', s.transcript, 'model', model, 'isCutShort', s.is_cut_short, 'version', s.version,
    'modelName', coalesce((select a ->> 'displayName' from public.model_settings, jsonb_array_elements(allowed_models) a
      where tenant_id = s.tenant_id and a ->> 'id' = model), substr(model, strpos(model, '/') + 1)),
    'createdAt', s.created_at, 'updatedAt', s.updated_at,
    'canEdit', p_reader.role <> 'member' or s.member_id is not distinct from p_reader.id,
    'author', (select name from public.members
      where id = s.member_id and ((role <> 'member' and private.site_id() is null) or id = p_reader.id or p_reader.role <> 'member')))
  from (select case when not private.sees_assistant_only(p_reader) then s.model end as model) shown;
$$;

-- p_summary is { title, text, source, transcript?, model?, isCutShort? }. Repeating it with the same id adds nothing.
create function public.insert_summary(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_id uuid, p_summary jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  perform private.require_summaries_on(p_tenant_id);
  perform private.require_workspace(v_actor, p_workspace_id);
  insert into public.summaries (id, tenant_id, workspace_id, member_id, title, text, source, transcript, model, is_cut_short)
  values (p_id, p_tenant_id, p_workspace_id, p_actor_id, p_summary ->> 'title', p_summary ->> 'text', p_summary ->> 'source',
    -- An admin's summary names its model as admins know it, and the workspace's members can read the row.
    p_summary ->> 'transcript', (select p_summary ->> 'model' from public.tenants where id = p_tenant_id and not is_assistant_only),
    coalesce((p_summary ->> 'isCutShort')::boolean, false))
  on conflict (id) do nothing;
  return private.describe_summary(private.require_summary(v_actor, p_id), v_actor);
end $$;
grant execute on function public.insert_summary to service_role;

create function public.get_summary(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  return private.describe_summary(private.require_summary(v_actor, p_id), v_actor);
end $$;
grant execute on function public.get_summary to service_role;

-- Asked before any model is, and not again on storing, so that what has been paid for is kept.
create function public.check_new_summary(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid) returns void
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  perform private.require_summaries_on(p_tenant_id);
  perform private.require_workspace(v_actor, p_workspace_id);
  perform private.require_feature(p_tenant_id, 'summaries', v_actor.role);
  if (select count(*) from public.summaries where tenant_id = p_tenant_id and workspace_id = p_workspace_id) >= 5000 then
    perform private.refuse('conflict', 'This workspace holds 5,000 summaries, which is the limit. Delete some first.',
      p_phrase => 'summaries.errors.full');
  end if;
end $$;
grant execute on function public.check_new_summary to service_role;

-- Newest first, each with the start of its text. A cursor is a summary's time in microseconds and its id.
create function public.list_summaries(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_limit integer,
  p_cursor text default null, p_search text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_summaries_on(p_tenant_id);
  perform private.require_workspace(v_actor, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_summary(s, v_actor) - 'text' - 'transcript'
      || jsonb_build_object('excerpt', left((s).text, 240), 'cursor', cursor) order by cursor desc), '[]')
    from (
      select s, cursor from public.summaries s,
        lateral (select ((extract(epoch from s.created_at) * 1000000)::bigint || '_' || s.id) collate "C" as cursor) c
      where s.tenant_id = p_tenant_id and s.workspace_id = p_workspace_id and (p_cursor is null or cursor < p_cursor)
        and (v_patterns = '{}' or case
          when s.search_text is not null then s.search_text
          when private.has_time_to_fold() then private.fold(s.title || ' ' || s.text)
          else lower(s.title || ' ' || s.text) end like all (v_patterns))
      order by s.created_at desc, s.id desc limit p_limit) page);
end $$;
grant execute on function public.list_summaries to service_role;

create function private.require_own_summary(p_member public.members, p_id uuid) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary(p_member, p_id);
begin
  if p_member.role = 'member' and v_summary.member_id is distinct from p_member.id then
    perform private.refuse('forbidden', 'Only its author or an admin can change this summary.',
      p_phrase => 'summaries.errors.notAuthor');
  end if;
end $$;

-- Leaves alone what is not given.
create function public.update_summary(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid,
  p_title text default null, p_text text default null, p_version integer default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_summary public.summaries;
begin
  perform private.require_own_summary(v_actor, p_id);
  update public.summaries set title = coalesce(p_title, title), text = coalesce(p_text, text),
    is_cut_short = is_cut_short and coalesce(p_text, text) = text, version = version + 1, updated_at = now()
  where id = p_id and version = coalesce(p_version, version) returning * into v_summary;
  if not found then
    perform private.refuse('conflict', 'Someone has changed this summary since you opened it.',
      p_phrase => 'summaries.errors.changed');
  end if;
  return private.describe_summary(v_summary, v_actor);
end $$;
grant execute on function public.update_summary to service_role;

create function public.delete_summary(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_title text;
begin
  perform private.require_own_summary(v_actor, p_id);
  delete from public.summaries where id = p_id returning title into v_title;
  if found then
    perform private.audit(p_tenant_id, v_actor.email, 'summary.deleted', v_title);
  end if;
end $$;
grant execute on function public.delete_summary to service_role;
