-- No row is rewritten here. The messages that exist take the first default, and refold_search_texts works through them.
alter table public.messages add column is_search_stale boolean not null default true;
alter table public.messages alter column is_search_stale set default false;
create index on public.messages (is_search_stale) where is_search_stale;

alter table public.summaries add column search_text text;
create index on public.summaries (id) where search_text is null;

update private.exports set hidden_columns = '{search_text,is_search_stale}' where table_name = 'messages';
update private.exports set hidden_columns = '{search_text}' where table_name = 'summaries';

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- No pattern names a class such as \s, whose members depend on the locale. Where locales lower a letter differently, as
-- with a final sigma or a Turkish I, both results fold to the same.
create or replace function private.fold(p_text text) returns text
language plpgsql immutable set search_path = '' as $$
declare
  v_text text := p_text;
  v_spelling text[];
begin
  if octet_length(v_text) = length(v_text) then
    v_text := replace(lower(v_text collate "C"), '`', '''');
  else
    -- Normalizing sorts each run of marks in quadratic time, so long runs are broken up with U+034F until the end.
    v_text := regexp_replace(v_text,
      '[^ -\u00ac\u00ae-\u02ff\u0400-\u0481\u1100-\u11ff\u3041-\u3096\u30a1-\u30ff\u3400-\u9fff\uac00-\ud7a3\uff66-\uff9d]{64}',
      '\&' || U&'\034F', 'g');
    v_text := lower(normalize(replace(v_text, '´', ''''), nfkd));
    v_text := replace(replace(replace(v_text, U&'и\0306', 'й'), U&'у\0306', 'ў'), U&'і\0308', 'ї');
    v_text := regexp_replace(v_text, '[\u0300-\u034e\u0350-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7'
      '\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed\u0640'
      '\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufe00-\ufe0f]+', '', 'g');
    foreach v_spelling slice 1 in array array[
      ['''', U&'‘’‚‛‹›′ʹʻʼʾʿ`\05F3'], ['"', U&'“”„‟«»「」『』\05F4'], ['-', U&'‐‒–—―−\05BE'], ['/', '⁄'],
      ['ss', 'ß'], ['ae', 'æ'], ['oe', 'œ'], ['th', 'þ'], ['d', 'đð'], ['h', 'ħ'], ['i', 'ı'], ['l', 'ł'], ['n', 'ŋ'],
      ['o', 'ø'], ['t', 'ŧ'], ['σ', 'ς'],
      [U&'\0627', U&'\0671'], [U&'\064A', U&'\0649\06CC'], [U&'\0643', U&'\06A9'], [U&'\0647', U&'\0629'],
      ['0', U&'\0660\06F0'], ['1', U&'\0661\06F1'], ['2', U&'\0662\06F2'], ['3', U&'\0663\06F3'], ['4', U&'\0664\06F4'],
      ['5', U&'\0665\06F5'], ['6', U&'\0666\06F6'], ['7', U&'\0667\06F7'], ['8', U&'\0668\06F8'], ['9', U&'\0669\06F9']
    ] loop
      for v_index in 1..length(v_spelling[2]) loop
        v_text := replace(v_text, substr(v_spelling[2], v_index, 1), v_spelling[1]);
      end loop;
    end loop;
    if v_text is not nfc normalized then
      v_text := normalize(v_text, nfc);
    end if;
    v_text := replace(v_text, U&'\034F', '');
  end if;
  -- A single space is left alone, which saves a match for nearly every word.
  return regexp_replace(v_text, '[\t-\r \u0085\u2028\u2029]{2,}|[\t-\r\u0085\u2028\u2029]', ' ', 'g');
end $$;

-- A search's words and "quoted phrases", folded. A phrase that is not closed runs to the end.
create function private.search_terms(p_search text) returns text[]
language sql immutable set search_path = '' as $$
  select array(
    select term from regexp_matches(private.fold(p_search), '"[^"]*"?|[^ "][^ ]*', 'g') found,
      regexp_replace(found[1], '^" ?| ?"$', '', 'g') term
    where term <> '');
$$;

-- For `private.fold(text) like all (...)`. Terms match anywhere, not as tokens, because Chinese, Japanese and Thai have no
-- spaces to find tokens by.
create function private.search_patterns(p_search text) returns text[]
language sql immutable set search_path = '' as $$
  select array(
    select '%' || regexp_replace(term, '([\\%_])', '\\\1', 'g') || '%' from unnest(private.search_terms(p_search)) term);
$$;

-- A search folds for itself the rows that public.refold_search_texts has not reached. If they are so many that it would
-- run out of time, it takes the rest as they are.
create function private.has_time_to_fold() returns boolean
language plpgsql volatile set search_path = '' as $$
begin
  return clock_timestamp() < statement_timestamp() + interval '3 seconds';
end $$;

-- A member's own tokens; for an admin, all of the tenant's. p_whose is 'mine' or 'others'. The newest come first, and
-- p_after is the [createdAt, id] of the last one on the page before. Without p_limit, all come at once.
create or replace function public.list_api_tokens(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default null, p_after jsonb default null, p_search text default '',
  p_whose text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_site_id uuid := private.site_id();
begin
  return (
    select coalesce(jsonb_agg(private.describe_api_token(t) order by t.created_at desc, t.id desc), '[]') from (
      select * from public.api_tokens
      where tenant_id = p_tenant_id and (member_id = p_actor_id or v_actor.role <> 'member')
        and (v_site_id is null or workspace_id = v_site_id)
        and case p_whose when 'mine' then member_id = p_actor_id when 'others' then member_id <> p_actor_id else true end
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
        and (p_search = '' or strpos(private.fold(name || ' ' || hint), (select private.fold(p_search))) > 0
          or member_id in (
          select id from public.members where tenant_id = p_tenant_id and strpos(email, lower(p_search)) > 0))
      order by created_at desc, id desc limit p_limit) t);
end $$;
grant execute on function public.list_api_tokens to service_role;

-- The site's budgets come first, then the workspaces' and the members', each by name. p_after is the [scope, name, unit, id]
-- of the last one on the page before. Each call is planned for its own arguments, so that an unused filter costs nothing.
create or replace function private.find_budgets(
  p_tenant_id uuid, p_limit integer, p_after jsonb, p_search text, p_workspace_id uuid, p_subject_id uuid
) returns table (rank integer, name text, budget public.budgets)
language plpgsql stable set search_path = '' set plan_cache_mode = force_custom_plan as $$
#variable_conflict use_column
declare
  v_scopes constant text[] := '{tenant,workspace,member}';
  v_rank integer := coalesce(array_position(v_scopes, p_after ->> 0), 0);
  v_name text := p_after ->> 1;
  v_unit text := p_after ->> 2;
  v_id uuid := p_after ->> 3;
begin
  return query
  select * from (
    select n.rank, n.name, b from public.budgets b
    join public.tenants t on t.id = b.tenant_id left join public.workspaces w on w.id = b.workspace_id,
    lateral (select array_position(v_scopes, b.scope) as rank, coalesce(w.name, t.name) as name) n
    where b.tenant_id = p_tenant_id and b.member_id is null and (n.rank, n.name, b.unit, b.id) > (v_rank, v_name, v_unit, v_id)
      and strpos(private.fold(n.name), (select private.fold(p_search))) > 0
      and (p_workspace_id is null or b.workspace_id = p_workspace_id) and (p_subject_id is null or b.subject_id = p_subject_id)
    union all
    -- Only the members' are many. They are read in the order of the index on addresses, which ends with the page.
    (select 3, m.email, b from public.members m join public.budgets b on b.tenant_id = m.tenant_id and b.member_id = m.id
    where m.tenant_id = p_tenant_id and (v_rank < 3 or (m.email >= v_name and (m.email, b.unit) > (v_name, v_unit)))
      and (p_search = '' or strpos(private.fold(m.name || ' ' || m.email), (select private.fold(p_search))) > 0)
      and (p_workspace_id is null or m.id in (
        select member_id from public.workspace_members where tenant_id = p_tenant_id and workspace_id = p_workspace_id))
      and (p_subject_id is null or m.id = p_subject_id)
    order by m.email, b.unit limit p_limit)) page
  order by rank, name, (b).unit, (b).id limit p_limit;
end $$;

-- Everyone, for an admin. A manager is told only of the members of their workspace, and of no other place that these have.
-- They come by name, and p_after is the [name, id] of the last one on the page before. Without p_limit, all come at once.
-- Each call is planned for its own arguments, so that a filter which is not given costs nothing.
create or replace function public.list_people(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer default null, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_managed_id uuid := private.find_managed_workspace(p_actor_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_managed_id);
begin
  perform private.require_manager(p_tenant_id, p_actor_id, v_workspace_id);
  if v_managed_id is null then
    perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', m.id, 'name', m.name, 'email', m.email,
      'role', case when p.managed_id is null then m.role else 'manager' end,
      'workspaceIds', coalesce(p.ids, '{}'), 'managedWorkspaceId', p.managed_id) order by m.name, m.id), '[]')
    from (
      select * from public.members
      where tenant_id = p_tenant_id and (v_managed_id is null or role = 'member')
        and (p_after is null or (name, id) > (p_after ->> 0, (p_after ->> 1)::uuid))
        and (v_workspace_id is null or id in (
          select member_id from public.workspace_members where tenant_id = p_tenant_id and workspace_id = v_workspace_id))
        and (p_search = '' or strpos(private.fold(name || ' ' || email || ' ' || case when id in (
          select member_id from public.workspace_members
          where tenant_id = p_tenant_id and is_manager and workspace_id = coalesce(v_managed_id, workspace_id))
          then 'manager' else role end), (select private.fold(p_search))) > 0)
      order by name, id limit p_limit) m,
    lateral (
      select array_agg(workspace_id order by workspace_id) as ids, (array_agg(workspace_id) filter (where is_manager))[1] as managed_id
      from public.workspace_members where member_id = m.id and workspace_id = coalesce(v_managed_id, workspace_id)) p);
end $$;
grant execute on function public.list_people to service_role;

-- p_status is a status, or 'failing' for agencies with a failing key.
create or replace function public.list_agencies(
  p_actor_id uuid, p_search text, p_limit integer, p_offset integer, p_status text default 'all'
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_operator(p_actor_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object(
      'id', t.id, 'slug', t.slug, 'name', t.name, 'primaryColor', t.primary_color, 'plan', t.plan_id,
      'createdAt', t.created_at, 'status', private.status_of_agency(t), 'suspensionReason', t.suspension_reason,
      'keys', private.count_key_health(t.id),
      'memberCount', (select count(*) from public.members where tenant_id = t.id),
      'ownerEmail', coalesce(
        (select email from public.members where tenant_id = t.id and role = 'owner' order by created_at limit 1),
        (select email from public.invitations where tenant_id = t.id and role = 'owner' limit 1))
    ) order by t.created_at desc, t.id), '[]')
    from public.tenants t where t.id in (
      select a.id from public.tenants a
      where not a.is_root and (p_search = '' or strpos(private.fold(a.name || ' ' || a.slug), (select private.fold(p_search))) > 0)
        and case p_status
          when 'all' then true
          when 'failing' then (private.count_key_health(a.id) ->> 'failing')::integer > 0
          else private.status_of_agency(a) = p_status end
      order by a.created_at desc, a.id limit p_limit offset p_offset));
end $$;
grant execute on function public.list_agencies to service_role;

-- Every word and phrase must occur in one message, or in the title. It reads one member's messages, so its cost does not
-- grow with the table.
create or replace function public.search_conversations(p_tenant_id uuid, p_member_id uuid, p_query text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_query);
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
        select id from public.messages
        where conversation_id = c.id and case
          when is_search_stale and private.has_time_to_fold() then private.searchable_text(parts)
          else search_text end like all (v_patterns)
        order by created_at desc limit 1) hit on true
      where c.member_id = p_member_id and private.is_on_site(c.workspace_id)
        and (hit.id is not null or private.fold(c.title) like all (v_patterns))
      order by c.updated_at desc limit 20) c);
end $$;
grant execute on function public.search_conversations to service_role;

-- A generated column could not have been added without rewriting the table.
create function private.fold_summary() returns trigger
language plpgsql set search_path = '' as $$
begin
  new.search_text := private.fold(new.title || ' ' || new.text);
  return new;
end $$;

-- Newest first, each with the start of its text. A cursor is a summary's time in microseconds and its id.
create or replace function public.list_summaries(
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

-- One batch. Gives whether more may be left. A locked row is being written, and waits for the job's next run.
create function public.refold_search_texts() returns boolean
language plpgsql security definer set search_path = ''
-- Given a limit, the planner would read each table from its start, and so pass over more of it at each step.
set enable_seqscan = off set enable_bitmapscan = off as $$
declare
  v_has_more boolean;
begin
  loop
    -- Setting a column to itself has the search text computed again.
    update public.summaries set text = text
    where ctid = any (array(select ctid from public.summaries where search_text is null limit 5 for no key update skip locked));
    v_has_more := found;
    update public.messages set parts = parts, is_search_stale = false
    where ctid = any (array(select ctid from public.messages where is_search_stale limit 5 for no key update skip locked));
    v_has_more := v_has_more or found;
    exit when not v_has_more or private.is_batch_over();
  end loop;
  return v_has_more;
end $$;
grant execute on function public.refold_search_texts to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

create trigger fold_summary before insert or update of title, text on public.summaries
  for each row execute function private.fold_summary();
