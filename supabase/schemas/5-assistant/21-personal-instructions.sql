-- What a member wants replies to know of them, and how to answer. Only they read it, as with their chats.

create table public.personal_instructions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  member_id uuid not null,
  -- Null but for a text that one client's site keeps to itself: see private.find_instructions_site.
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
