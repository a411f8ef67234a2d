-- Which tables go into a member's or a tenant's export. Each table adds its own row, right under its definition.

-- What the two exports hold. A table with a tenant_id must stand here or in private.export_omissions.
create table private.exports (
  -- 'member' is one person's own data. 'tenant' is for an owner, and holds nothing that an admin may not read.
  audience text not null check (audience in ('member', 'tenant')),
  table_name text not null,
  -- Which of the tenant's rows, in SQL. $2 is the id of the member who asks.
  condition text not null default 'true' check (audience = 'tenant' or condition like '%$2%'),
  hidden_columns text[] not null default '{}',
  -- Unique together and never null. Null means the primary key.
  order_columns text[],
  -- For a table of files: the bytea column, and SQL for a name that is unique in the table.
  file_column text,
  file_name text check ((file_name is null) = (file_column is null)),
  primary key (audience, table_name)
);
alter table private.exports enable row level security;

create table private.export_omissions (table_name text primary key, reason text not null);
alter table private.export_omissions enable row level security;
