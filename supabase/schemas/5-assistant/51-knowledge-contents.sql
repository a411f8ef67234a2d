-- Giving a source its content, within the plan's quota. The caller has locked the base.

-- PostgreSQL keeps a plan that suited a small table until autovacuum comes by. One import can multiply the table before
-- then, and every row that is added would read all the others.
create function private.refresh_statistics() returns void
language plpgsql set search_path = '' as $$
declare
  v_table regclass;
begin
  for v_table in select oid from pg_catalog.pg_class
    where oid = any ('{public.knowledge_sources,public.knowledge_contents,public.knowledge_passages}'::regclass[])
      and pg_stat_get_live_tuples(oid) > 4 * greatest(reltuples, 100)
  loop
    execute format('analyze (skip_locked) %s', v_table);
  end loop;
end $$;

-- In bytes. Null is no limit, as on the operator's own site.
create function private.find_knowledge_limit(p_tenant_id uuid) returns bigint
language sql stable set search_path = '' as $$
  select p.knowledge_megabytes * 1048576::bigint
  from public.tenants t join public.plans p on p.id = t.plan_id where t.id = p_tenant_id and not t.is_root;
$$;

create function private.describe_quota(p_tenant_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('used', coalesce(sum(bytes), 0), 'limit', private.find_knowledge_limit(p_tenant_id))
  from public.knowledge_sources where tenant_id = p_tenant_id;
$$;

create function public.get_knowledge_quota(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_quota(p_tenant_id);
end $$;
grant execute on function public.get_knowledge_quota to service_role;

-- In bytes, and below zero if the quota is exceeded. Null is no limit. It takes a lock, so that two bases cannot both
-- take the last of the room.
create function private.find_room(p_tenant_id uuid) returns bigint
language plpgsql set search_path = '' as $$
declare
  v_limit bigint := private.find_knowledge_limit(p_tenant_id);
begin
  if v_limit is null then return null; end if;
  perform pg_advisory_xact_lock(hashtextextended('knowledge quota:' || p_tenant_id, 0));
  return v_limit - (private.describe_quota(p_tenant_id) ->> 'used')::bigint;
end $$;

-- A manager may read the sentence, so it names no plan.
create function private.explain_no_room() returns text
language sql immutable set search_path = '' as $$
  select 'The knowledge bases of this site have no room for this. Delete some sources, or ask for more room.';
$$;

-- Called after a source has grown.
create function private.require_quota(p_tenant_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  if private.find_room(p_tenant_id) < 0 then
    perform private.refuse('knowledge_full', private.explain_no_room(), p_phrase => 'knowledge.errors.changes.noRoom');
  end if;
end $$;

-- What a revision counts for in the quota. A compressed file can hold more text than it has bytes, and the rows of the
-- smallest source take a kilobyte.
create function private.measure_revision(p_source_id uuid, p_revision integer) returns integer
language plpgsql stable set search_path = '' as $$
begin
  return (
    select greatest(length(content), 1024, case when file_name is not null then (
      select sum(octet_length(text)) from public.knowledge_passages where source_id = p_source_id and revision = p_revision) end)
    from public.knowledge_contents where source_id = p_source_id and revision = p_revision);
end $$;

-- Starts a source's next revision, which is then read and indexed. The live one stays until then. The caller checks the
-- quota and wakes the base's index task, once for all that it puts.
create function private.put_content(p_source_id uuid, p_content bytea, p_file_name text default null) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
begin
  update public.knowledge_sources set revision = revision + 1, stage = 'reading', attempts = 0,
    error_text = null, error_phrase = null, notes = '{}', note_phrases = '[]',
    bytes = greatest(length(p_content), 1024, private.measure_revision(id, live_revision)), updated_at = now()
  where id = p_source_id returning * into s;
  if s.revision > 1 then
    delete from public.knowledge_passages where source_id = s.id and revision is distinct from s.live_revision;
    delete from public.knowledge_contents where source_id = s.id and revision is distinct from s.live_revision;
  end if;
  insert into public.knowledge_contents (tenant_id, source_id, revision, file_name, content)
  values (s.tenant_id, s.id, s.revision, p_file_name, p_content);
end $$;

-- Has the newest content read again, as after a failure or under a new title.
create function private.reread_content(p_source_id uuid) returns void
language sql set search_path = '' as $$
  select private.put_content(source_id, content, file_name)
  from (select * from public.knowledge_contents where source_id = p_source_id order by revision desc limit 1) newest;
$$;

-- Deletes a batch of a source and of its pages. Gives true if more is left, and false once the source has gone.
create function private.clear_source(s public.knowledge_sources) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_page_id uuid;
begin
  -- The index still holds the words of what goes, until its next turn.
  perform private.wake_task('index', s.base_id);
  perform private.postpone_tasks(s.tenant_id, s.base_id, s.id);
  for v_page_id in select id from public.knowledge_sources where base_id = s.base_id and site_id = s.id loop
    delete from public.knowledge_sources where id = v_page_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  delete from private.knowledge_tasks where kind = 'crawl' and subject_id = s.id;
  delete from public.knowledge_sources where id = s.id;
  return false;
end $$;
