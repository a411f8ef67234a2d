-- Empties a migrated embedded database, and makes a role `hosted` with no more rights than a hosted Supabase project's
-- `postgres`. They are a subset of what Supabase grants, going by the `demote-postgres` and
-- `revoke_admin_roles_from_postgres` migrations of github.com/supabase/postgres, and the grants published for Vault.
-- Auth and the Data API are still Lite's, Vault is a stand-in, and there is no pooler, `supautils` or `safeupdate`.

drop schema public, private, supabase_migrations cascade;
create role hosted login password 'hosted' nosuperuser bypassrls;
grant create on database postgres to hosted;

create schema public;
grant usage on schema public to anon, authenticated, service_role;
grant usage, create on schema public to hosted;
-- The worst case both ways: the public roles get everything by default, and the server's role nothing.
alter default privileges for role hosted in schema public grant all on tables to anon, authenticated;
alter default privileges for role hosted in schema public grant all on functions to anon, authenticated;
alter default privileges for role hosted in schema public grant all on sequences to anon, authenticated;

grant usage on schema auth, vault, extensions to hosted;
grant select, insert, update, delete, references on auth.users, auth.sessions, auth.audit_log_entries to hosted;
grant select, delete on auth.mfa_amr_claims to hosted;
alter table auth.mfa_amr_claims enable row level security;
alter table auth.users enable row level security;
alter table auth.sessions enable row level security;
alter table auth.audit_log_entries enable row level security;

grant select, delete on vault.secrets, vault.decrypted_secrets to hosted;
grant execute on function vault.create_secret, vault.update_secret to hosted;
-- Stands for Vault's C function that decrypts, which the role may call and which reads the root key by itself.
alter function vault._key_for security definer;
grant execute on function vault._key_for to hosted;

-- Auth's own role, as which the dashboard deletes a user. It has no right to anything of Livery's.
create role auth_admin;
grant usage on schema auth to auth_admin;
grant all on all tables in schema auth to auth_admin;
create policy own on auth.users to auth_admin using (true);
