alter table public.tenants add column language text not null default '' check (language ~ '^([a-z]{2})?$');
alter table public.members
  add column language text check (language ~ '^[a-z]{2}$'),
  add column last_language text check (last_language ~ '^[a-z]{2}$'),
  add column has_password boolean not null default true;
