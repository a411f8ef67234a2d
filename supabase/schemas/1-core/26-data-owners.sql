-- What a person can pile up without limit, such as chats, refers to this table and not to members. So a member can be
-- removed at once, and their row here stays until the last of their data has been cleared.

create table private.data_owners (
  id uuid primary key,
  tenant_id uuid not null references public.tenants on delete cascade,
  is_gone boolean not null default false,
  -- The person comes first in every key that refers here, so that their rows can be found by their id alone.
  unique (id, tenant_id)
);
create index on private.data_owners (tenant_id, id);
create index on private.data_owners (id) where is_gone;
alter table private.data_owners enable row level security;

create function private.add_data_owner() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  insert into private.data_owners (id, tenant_id) values (new.id, new.tenant_id);
  return new;
end $$;
create trigger add_data_owner after insert on public.members for each row execute function private.add_data_owner();
