-- What every other file rests on. Files are applied in the order of their paths, as in Supabase's declarative layout. A
-- table stands once, in its final shape, after those that it refers to. Its indexes, policies and export rows follow it.
--
-- The Data API is public: anyone with a member's token can call it. So nothing is granted by default, members only ever
-- read, under row security, and every write is a function that the server alone may call and that checks its actor
-- again. No rule rests on a table or column grant, because Supabase Lite grants every table to everyone.
--
-- Every table:
-- - has row security. Its policies only let `authenticated` select, and it has none if only functions read it.
-- - calls a policy's helper in a subquery, as in `(select private.my_id())`, so that it runs once and not for each row.
-- - shows a session from a client's site only that workspace's rows, by `private.my_site_id()`.
-- - has the tenant in its foreign keys, as in `(tenant_id, workspace_id)`, so that no row points into another tenant.
--   What belongs to one member has the member instead, as in `(member_id, conversation_id)`.
-- - has an index for each foreign key, which starts with the key's columns in their order.
--
-- Every function:
-- - has `set search_path = ''`, and names everything with its schema.
-- - is in `public` if the app calls it, and otherwise in `private`. One that the server calls is `security definer` and
--   is granted to `service_role`. One that members may call is never both `public` and `security definer`.
-- - checks its actor, if it has one, with `private.require_member` or another check in 22-actors.sql. Only those that
--   begin with `private.require_chatter` accept a widget's visitor, whose id then stands in `member_id`.
-- - keeps to the site that it is called for. `private.require_workspace` does that. A query that finds rows by their
--   member alone also needs `private.is_on_site(workspace_id)`.
-- - refuses with `private.refuse`, and works in batches (06-batches.sql) if its work grows with the data.
-- - names the columns of an `insert`. A migration adds a column at the end, so their order differs from these files'.
-- - is in plpgsql, however short, if a chat turn calls it. PostgreSQL keeps those plans, whereas it plans an SQL function
--   with its own `search_path` afresh in every statement.
--
-- A released `public` function may gain parameters that have defaults. For any other change, give the new signature a new
-- name and leave the old function as a wrapper, as 5-assistant/19-released.sql does. No two can share a name, since the
-- types and the isolation rules know them by it.
--
-- A new table:
-- - needs a rule in tests/isolation/rules/ that says who may read it, and a seed that leaves a row in it.
-- - needs a row in `private.exports` or `private.export_omissions`, if it has a `tenant_id`.
-- - cascades from its tenant, and from its member if the rows are a person's. If it can grow large, name it in
--   `private.list_large_tables`. Otherwise list it as small in tests/system/large-data.test.ts.
-- - refers to `private.data_owners` and not to `members`, if a person can pile its rows up without limit, and is named in
--   `private.clear_data_owner`. A member can then be deleted at once, and their data afterwards.
-- - is backed up by itself. A column that points into Vault must be named `secret_id`, so that the backup holds the secret.

-- A function may stand beside its topic even if it calls one from a later file. db:change checks the bodies last.
set check_function_bodies = off;

alter default privileges revoke execute on functions from public;
alter default privileges in schema public revoke execute on functions from anon, authenticated;
alter default privileges in schema public revoke all on tables from anon, authenticated;

-- Helpers that the Data API does not serve.
create schema private;
grant usage on schema private to authenticated;

-- The app turns the hint into its error code, the detail into the field at fault, and shows the message as it stands.
-- PT400 asks the Data API for a 400. Under the default code Lite answers 500, without the hint.
--
-- A refusal that a member or a visitor can meet also names its phrase in the catalogue, and that phrase's values. Only a
-- caller that asks for them gets them, as JSON in the detail.
create function private.refuse(
  p_code text, p_message text, p_field text default '', p_phrase text default null, p_values jsonb default '{}'
) returns void
language plpgsql set search_path = '' as $$
declare
  v_detail text := p_field;
begin
  if p_phrase is not null and nullif(current_setting('request.headers', true), '')::jsonb ? 'x-reads-phrases' then
    v_detail := jsonb_build_object('field', p_field, 'phrase', jsonb_build_object('key', p_phrase, 'values', p_values));
  end if;
  raise exception using errcode = 'PT400', message = p_message, hint = p_code, detail = v_detail;
end $$;

create function public.get_schema_version() returns text
language plpgsql stable security definer set search_path = '' as $$
begin
  return (select max(version) from supabase_migrations.schema_migrations);
end $$;
grant execute on function public.get_schema_version to service_role;
