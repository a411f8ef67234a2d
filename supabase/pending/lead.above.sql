alter table public.tenants add column language text not null default '' check (language ~ '^([a-z]{2})?$');
alter table public.members
  add column language text check (language ~ '^[a-z]{2}$'),
  add column last_language text check (last_language ~ '^[a-z]{2}$'),
  add column has_password boolean not null default true;
alter table public.tenants
  add column second_factor_for text not null default 'nobody' check (second_factor_for in ('nobody', 'admins', 'everyone')),
  add column agencies_second_factor_for text not null default 'nobody' check (agencies_second_factor_for in ('nobody', 'admins', 'everyone'));
update private.exports set hidden_columns = '{has_password}' where table_name = 'members';
