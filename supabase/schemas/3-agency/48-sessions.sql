-- What we know of a session beyond what Supabase Auth does. One that was taken straight from Auth has no record.

create table public.session_records (
  session_id uuid primary key,
  tenant_id uuid not null,
  member_id uuid not null,
  -- The second factor that it passed. It has no foreign key: once that factor is gone, the id matches no other.
  factor_id uuid,
  user_agent text,
  address text,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.session_records (tenant_id, member_id);
alter table public.session_records enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'session_records', 'member_id = $2', '{factor_id}');

-- What is left out stays as it was recorded. Gives the step that the session still owes, if any.
create function public.record_session(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_has_passed_code boolean default false, p_user_agent text default null,
  p_address text default null, p_language text default null
) returns text
language plpgsql security definer set search_path = '' as $$
begin
  perform from public.members m join auth.sessions s on s.user_id = m.id
  where m.tenant_id = p_tenant_id and m.id = p_member_id and s.id = p_session_id;
  if not found then
    perform private.refuse('unauthenticated', 'Sign in to continue.');
  end if;
  update public.members set last_language = p_language where id = p_member_id and p_language <> coalesce(last_language, '');
  delete from public.session_records r
  where tenant_id = p_tenant_id and member_id = p_member_id and not exists (select from auth.sessions where id = r.session_id);
  insert into public.session_records as r (session_id, tenant_id, member_id, factor_id, user_agent, address)
  values (p_session_id, p_tenant_id, p_member_id, case when p_has_passed_code then private.find_factor_id(p_member_id) end,
    p_user_agent, p_address)
  on conflict (session_id) do update set factor_id = coalesce(excluded.factor_id, r.factor_id),
    user_agent = coalesce(excluded.user_agent, r.user_agent), address = coalesce(excluded.address, r.address);
  return private.find_owed_step(p_member_id, p_session_id);
end $$;
grant execute on function public.record_session to service_role;

-- A client's site knows only of the sessions that were made on it.
create function private.list_own_session_ids(p_member_id uuid) returns setof uuid
language sql stable set search_path = '' as $$
  select s.id from auth.sessions s left join public.client_sessions c on c.session_id = s.id
  where s.user_id = p_member_id and private.is_on_site(c.workspace_id) and coalesce(least(c.expires_at, s.not_after) > now(), true);
$$;

-- The caller's own comes first, and then the newest. p_after is the [rank, id] of the last one on the page before.
create function public.list_sessions(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_limit integer default 25, p_after jsonb default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_session(p_tenant_id, p_member_id, p_session_id);
  perform private.refuse_preview(p_member_id);
  return (
    select coalesce(jsonb_agg(item order by rank desc, id desc), '[]') from (
      select s.id, n.rank, jsonb_build_object('id', s.id, 'rank', n.rank, 'isCurrent', s.id = p_session_id, 'createdAt', s.created_at,
        'activeAt', greatest(s.created_at, s.refreshed_at at time zone 'utc'), 'userAgent', r.user_agent, 'address', r.address,
        'site', w.name) as item
      from auth.sessions s
      left join public.session_records r on r.session_id = s.id
      left join public.client_sessions c on c.session_id = s.id and private.site_id() is null
      left join public.workspaces w on w.id = c.workspace_id,
      lateral (select case when s.id = p_session_id then 1e15 else floor(extract(epoch from s.created_at) * 1000) end as rank) n
      where s.id in (select private.list_own_session_ids(p_member_id))
        and (p_after is null or (n.rank, s.id) < ((p_after ->> 0)::numeric, (p_after ->> 1)::uuid))
      order by n.rank desc, s.id desc limit p_limit) page);
end $$;
grant execute on function public.list_sessions to service_role;

-- Without p_ended_id, ends all but the caller's own.
create function public.end_sessions(p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_ended_id uuid default null) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_count integer;
begin
  perform private.require_session(p_tenant_id, p_member_id, p_session_id);
  perform private.refuse_preview(p_member_id);
  with ended as (
    delete from auth.sessions
    where id in (select private.list_own_session_ids(p_member_id)) and coalesce(id = p_ended_id, id <> p_session_id) returning id),
  forgotten as (delete from public.session_records where session_id in (select id from ended))
  select count(*) into v_count from ended;
  if v_count = 0 and p_ended_id is not null then
    perform private.refuse('not_found', 'There is no such session.');
  end if;
end $$;
grant execute on function public.end_sessions to service_role;
