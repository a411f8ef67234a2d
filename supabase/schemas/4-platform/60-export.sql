-- Reading a member's or a tenant's data for an export. private.exports says which tables and rows.

create function private.require_exporter(p_tenant_id uuid, p_actor_id uuid, p_audience text) returns public.members
language sql stable set search_path = '' as $$
  select private.require_member(p_tenant_id, p_actor_id, case p_audience when 'member' then 'member' else 'owner' end);
$$;

-- Gives the tables to read.
create function public.begin_export(p_tenant_id uuid, p_actor_id uuid, p_audience text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_exporter(p_tenant_id, p_actor_id, p_audience);
begin
  perform private.require_whole_account(v_actor);
  if p_audience = 'tenant' then
    perform private.audit(p_tenant_id, v_actor.email, 'tenant.exported', '');
  end if;
  return (
    select jsonb_agg(jsonb_build_object('table', table_name, 'hasFiles', file_column is not null) order by table_name)
    from private.exports where audience = p_audience);
end $$;
grant execute on function public.begin_export to service_role;

-- The rows, or the files, that follow the cursor p_after: [{ cursor, item }], up to about 4 MB. Empty at the end.
create function public.read_export_page(
  p_tenant_id uuid, p_actor_id uuid, p_audience text, p_table text, p_files boolean default false,
  p_after jsonb default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_exporter(p_tenant_id, p_actor_id, p_audience);
  v_export private.exports;
  v_table regclass;
  v_order text;
  v_cursor text;
  v_columns text;
  v_page jsonb;
begin
  select * into v_export from private.exports
  where audience = p_audience and table_name = p_table and (file_column is not null or not p_files);
  if not found then
    perform private.refuse('not_found', 'This is not part of the export.');
  end if;
  if not private.may_see_cost(v_actor) then
    v_export.hidden_columns := v_export.hidden_columns || '{cost_usd,cache_saving_usd}';
  end if;
  if private.sees_assistant_only(v_actor) then
    v_export.hidden_columns := v_export.hidden_columns || '{model}';
  end if;
  v_table := format('public.%I', p_table);

  select string_agg(quote_ident(name), ', ' order by n), string_agg(format('%L, %I', name, name), ', ')
  into v_order, v_cursor
  from unnest(coalesce(v_export.order_columns, array(
    select attname::text from pg_catalog.pg_constraint c, unnest(c.conkey) with ordinality as k(number, n)
    join pg_catalog.pg_attribute a on a.attrelid = v_table and a.attnum = k.number
    where c.conrelid = v_table and c.contype = 'p' order by k.n))) with ordinality as o(name, n);

  if p_files then
    v_columns := format('%s as name, encode(%I, ''base64'') as base64', v_export.file_name, v_export.file_column);
  else
    select string_agg(quote_ident(attname), ', ') into v_columns from pg_catalog.pg_attribute
    where attrelid = v_table and attnum > 0 and not attisdropped
      and attname <> all (v_export.hidden_columns) and attname is distinct from v_export.file_column;
  end if;

  execute format($query$
    select coalesce(jsonb_agg(jsonb_build_object('cursor', cursor, 'item', item) order by n), '[]') from (
      select *, sum(octet_length(item::text)) over (order by n rows between unbounded preceding and 1 preceding) as bytes
      from (
        select row_number() over (order by %3$s) as n, jsonb_build_object(%4$s) as cursor,
          (select to_jsonb(chosen) from (select %5$s) chosen) as item
        from (select * from %1$s where %2$I = $1 and (%6$s) and %7$s order by %3$s limit %8$s) page) numbered) sized
    where coalesce(bytes, 0) < 4000000 $query$,
    v_table, case p_table when 'tenants' then 'id' else 'tenant_id' end, v_order, v_cursor, v_columns, v_export.condition,
    case when p_after is null then 'true'
      else format('(%1$s) > (select %1$s from jsonb_populate_record(null::%2$s, $3))', v_order, v_table) end,
    case when p_files then 4 else 500 end)
  into v_page using p_tenant_id, p_actor_id, p_after;
  return v_page;
end $$;
grant execute on function public.read_export_page to service_role;
