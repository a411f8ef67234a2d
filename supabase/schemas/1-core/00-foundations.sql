-- What every other file rests on. docs/database.md has the rules that all tables and functions follow.
--
-- The Data API is public: anyone with a member's token can call it. So nothing is granted by default, members only ever
-- read, under row security, and every write is a function that the server alone may call and that checks its actor
-- again. No rule rests on a table or column grant.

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
