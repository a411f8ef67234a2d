-- What ends when a provider may no longer open an account.

-- Members who are to be mailed that their way of signing in has ended.
create table private.sso_notices (
  member_id uuid primary key,
  tenant_id uuid not null,
  -- Whether what they had added to their account went too.
  was_cleared boolean not null default false,
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on private.sso_notices (tenant_id, member_id);
alter table private.sso_notices enable row level security;

-- Accounts that a client's provider has been able to open. Whoever runs it may have left a way back in, so the row outlasts
-- the link, the connection and the workspace.
create table public.sso_exposures (
  member_id uuid primary key,
  tenant_id uuid not null,
  workspace_id uuid not null,
  -- Tells the password that they had before, or have since chosen through their mailbox, from any other.
  password_mark text not null,
  created_at timestamptz not null default now(),
  foreign key (tenant_id, member_id) references public.members (tenant_id, id) on delete cascade
);
create index on public.sso_exposures (tenant_id, member_id);
alter table public.sso_exposures enable row level security;
insert into private.exports (audience, table_name, condition, hidden_columns)
values ('member', 'sso_exposures', 'member_id = $2', '{password_mark}');

-- People who were removed, and so do not join again by signing in. A mark is the hash of an address or of a subject.
create table public.sso_removals (
  tenant_id uuid not null references public.tenants on delete cascade,
  mark text not null,
  primary key (tenant_id, mark)
);
alter table public.sso_removals enable row level security;
insert into private.export_omissions values ('sso_removals', 'Hashes by which removed people are kept from joining again.');

create function private.mark_of(p_text text) returns text
language sql immutable set search_path = '' as $$ select encode(sha256(convert_to(p_text, 'utf8')), 'hex'); $$;

create function private.mark_password(p_member_id uuid) returns text
language sql stable set search_path = '' as $$
  select private.mark_of(coalesce(encrypted_password, '')) from auth.users where id = p_member_id;
$$;

create function private.trust_password(p_member_id uuid) returns void
language sql set search_path = '' as $$
  update public.sso_exposures set password_mark = private.mark_password(p_member_id) where member_id = p_member_id;
$$;

create function private.list_removal_marks(c public.sso_connections, p_email text, p_subject text) returns text[]
language sql immutable set search_path = '' as $$
  select array_remove(array[private.mark_of(c.tenant_id || ' ' || p_email), private.mark_of(c.id || ' ' || p_subject)], null);
$$;

create function private.bar_from_sso(m public.members) returns void
language sql set search_path = '' as $$
  insert into public.sso_removals (tenant_id, mark)
  select m.tenant_id, unnest(private.list_removal_marks(c, m.email, i.subject))
  from public.sso_connections c left join public.sso_identities i on i.connection_id = c.id and i.member_id = m.id
  where c.tenant_id = m.tenant_id and (i.subject is not null or c.id = (select id from private.find_sso_by_address(m.tenant_id, m.email)))
  on conflict do nothing;
$$;

-- Ends all of the member's sessions, and has them told. For someone who has no password, one that Auth holds was never theirs.
create function private.end_sso_access(m public.members) returns void
language sql set search_path = '' as $$
  update auth.users set encrypted_password = '' where id = m.id and not m.has_password;
  delete from auth.sessions where user_id = m.id;
  insert into private.sso_notices (member_id, tenant_id) values (m.id, m.tenant_id) on conflict do nothing;
$$;

-- A trigger, so that it holds however a link goes. A member or a tenant that is itself being deleted is not found.
create function private.end_sso_link() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from auth.sessions where id in (
    select session_id from public.sso_sessions where tenant_id = old.tenant_id and member_id = old.member_id);
  perform private.end_sso_access(m) from public.members m join public.tenants t on t.id = m.tenant_id
  where m.id = old.member_id and not m.has_password and t.erasure_started_at is null;
  return old;
end $$;
create trigger end_sso_link before delete on public.sso_identities for each row execute function private.end_sso_link();

-- The account is about to reach beyond one client, so whatever a session from that client's provider could have made goes.
create function private.shut_out_client_sso(p_member_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_exposure public.sso_exposures;
  v_member public.members;
begin
  -- The member before the exposure, as a new password takes them.
  perform from public.members where id = p_member_id for no key update;
  delete from public.sso_exposures where member_id = p_member_id returning * into v_exposure;
  if not found then
    return;
  end if;
  update public.members set has_password = has_password and private.mark_password(id) = v_exposure.password_mark
  where id = p_member_id returning * into v_member;
  delete from public.sso_identities where member_id = p_member_id;
  perform private.end_sso_access(v_member);
  update private.sso_notices set was_cleared = true where member_id = p_member_id;
  delete from public.address_changes where member_id = p_member_id;
  delete from public.second_factors where member_id = p_member_id and created_at >= v_exposure.created_at;
  delete from public.api_tokens where tenant_id = v_member.tenant_id and member_id = p_member_id and created_at >= v_exposure.created_at;
  -- A key names an endpoint, which would be sent the member's chats.
  delete from public.provider_keys where tenant_id = v_member.tenant_id and member_id = p_member_id and created_at >= v_exposure.created_at;
  -- A tool would act in whichever account was last signed in to.
  delete from public.tool_sign_ins where tenant_id = v_member.tenant_id and member_id = p_member_id;
  perform private.audit(v_member.tenant_id, v_member.email, 'sso.outgrown', v_member.email);
end $$;

create function private.follow_promotion() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.shut_out_client_sso(new.id);
  return null;
end $$;
create trigger follow_promotion after update of role on public.members
  for each row when (new.role <> 'member') execute function private.follow_promotion();

create function private.follow_new_place() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.shut_out_client_sso(member_id) from public.sso_exposures
  where member_id = new.member_id and workspace_id <> new.workspace_id;
  return null;
end $$;
create trigger follow_new_place after insert on public.workspace_members for each row execute function private.follow_new_place();

-- A batch, for every tenant. Each names the client whose site the member can sign in on, if any.
create function public.list_sso_notices() returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('tenantId', m.tenant_id, 'memberId', m.id, 'email', m.email, 'wasCleared', n.was_cleared,
    'workspaceId', case when private.may_sign_in(m, m.workspace_id) then m.workspace_id end)), '[]')
  from (select * from private.sso_notices limit 100) n join public.members m on m.id = n.member_id;
$$;
grant execute on function public.list_sso_notices to service_role;

create function public.settle_sso_notice(p_tenant_id uuid, p_member_id uuid) returns void
language sql security definer set search_path = '' as $$
  delete from private.sso_notices where tenant_id = p_tenant_id and member_id = p_member_id;
$$;
grant execute on function public.settle_sso_notice to service_role;
