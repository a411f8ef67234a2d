-- Single sign-on, the second factor, sessions, changes of address, and languages.

alter table public.tenants add column language text not null default '' check (language ~ '^([a-z]{2})?$');
alter table public.members
  add column language text check (language ~ '^[a-z]{2}$'),
  add column last_language text check (last_language ~ '^[a-z]{2}$'),
  add column has_password boolean not null default true;

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.refuse(text, text, text);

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

create or replace function private.require_workspace(p_member public.members, p_workspace_id uuid) returns void
language plpgsql stable set search_path = '' as $$
begin
  if not private.may_use_workspace(p_member, p_workspace_id) then
    perform private.refuse('forbidden', 'You are not in this workspace.', p_phrase => 'errors.notInWorkspace');
  end if;
end $$;

create or replace function public.get_signed_in_member(p_tenant_id uuid, p_member_id uuid, p_session_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('id', id, 'email', email, 'name', name, 'role', private.name_role(m),
    'workspaceId', workspace_id, 'managedWorkspaceId', private.find_managed_workspace(id),
    'language', language, 'isPreview', private.is_previewing(id))
  from private.require_session(p_tenant_id, p_member_id, p_session_id) m;
$$;
grant execute on function public.get_signed_in_member to service_role;

-- With a workspace, each field that it has takes the place of the tenant's.
create or replace function private.describe_brand(t public.tenants, w public.workspaces) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'name', t.name, 'primaryColor', t.primary_color, 'assistantName', t.assistant_name,
    'welcomeText', t.welcome_text, 'starterPrompts', t.starter_prompts, 'supportEmail', t.support_email,
    'supportUrl', t.support_url, 'termsUrl', t.terms_url, 'privacyUrl', t.privacy_url, 'language', t.language,
    'images', (
      select coalesce(jsonb_object_agg(kind, jsonb_build_object('version', version, 'width', width, 'height', height)), '{}')
      from public.brand_images
      where tenant_id = t.id and subject_id = case when private.has_own_images(w) then w.id else t.id end)
  ) || coalesce(w.brand, '{}');
$$;

create or replace function private.refuse_preview(p_member_id uuid) returns void
language sql stable set search_path = '' as $$
  select private.refuse('forbidden', 'This is a preview. Do this on your own site.', p_phrase => 'errors.preview')
  where private.is_previewing(p_member_id);
$$;

-- Called before anyone is given the new session's tokens. A preview is an admin's, and lasts an hour.
create or replace function public.bind_session(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid, p_workspace_id uuid, p_is_preview boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_member public.members;
begin
  select * into v_member from public.members where tenant_id = p_tenant_id and id = p_member_id;
  if not found or not private.has_place(v_member, p_workspace_id) or p_is_preview <> (v_member.role <> 'member') then
    perform private.refuse('forbidden', 'This account cannot sign in here.', p_phrase => 'errors.cannotSignInHere');
  end if;
  delete from auth.sessions where id in (
    select session_id from public.client_sessions where tenant_id = p_tenant_id and member_id = p_member_id and expires_at < now());
  delete from public.client_sessions c
  where tenant_id = p_tenant_id and member_id = p_member_id and not exists (select from auth.sessions where id = c.session_id);
  insert into public.client_sessions (session_id, tenant_id, member_id, workspace_id, expires_at)
  values (p_session_id, p_tenant_id, p_member_id, p_workspace_id, case when p_is_preview then now() + interval '1 hour' end);
  if p_is_preview then
    perform private.forget_recovery(p_session_id);
  end if;
end $$;
grant execute on function public.bind_session to service_role;

-- Exporting or deleting an account reaches into all of its workspaces, which a client's site must not.
create or replace function private.require_whole_account(p_member public.members) returns void
language plpgsql stable set search_path = '' as $$
begin
  perform private.refuse_preview(p_member.id);
  if exists (select from public.workspace_members where member_id = p_member.id and not private.is_on_site(workspace_id))
    or exists (select from public.conversations where member_id = p_member.id and not private.is_on_site(workspace_id)) then
    perform private.refuse('forbidden',
      'Your account is also used outside this site, so this cannot be done here. Ask support where to do it.',
      p_phrase => 'errors.accountUsedElsewhere');
  end if;
end $$;

-- Null goes back to the site's language, or the browser's.
create function public.set_member_language(p_tenant_id uuid, p_actor_id uuid, p_language text default null) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id);
  update public.members set language = p_language where id = p_actor_id;
end $$;
grant execute on function public.set_member_language to service_role;

-- For a mail. Null if the address has no account with the tenant.
create function public.find_member_languages(p_tenant_id uuid, p_email text) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('chosen', language, 'last', last_language)
  from public.members where tenant_id = p_tenant_id and email = p_email;
$$;
grant execute on function public.find_member_languages to service_role;

-- Logs the fields in which two brands differ, by the names that the screen gives them.
create or replace function private.audit_brand(p_actor public.members, p_workspace_id uuid, p_before jsonb, p_after jsonb) returns void
language sql set search_path = '' as $$
  select private.audit(p_actor.tenant_id, p_actor.email, 'brand.changed',
    string_agg(label, ', ' order by n) || private.name_scope(p_workspace_id))
  from unnest(
    array['name', 'primaryColor', 'assistantName', 'welcomeText', 'starterPrompts', 'supportEmail', 'supportUrl', 'termsUrl',
      'privacyUrl', 'language', 'images'],
    array['product name', 'colour', 'assistant''s name', 'welcome text', 'starter prompts', 'support email', 'support page', 'terms',
      'privacy policy', 'language', 'images']) with ordinality as fields(field, label, n)
  where p_before -> field <> p_after -> field having count(*) > 0;
$$;

create or replace function public.update_branding(p_tenant_id uuid, p_actor_id uuid, p_changes jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_before jsonb := public.get_tenant(p_tenant_id) -> 'brand';
  v_tenant public.tenants;
begin
  update public.tenants set
    name = coalesce(p_changes ->> 'name', name),
    primary_color = coalesce(p_changes ->> 'primaryColor', primary_color),
    assistant_name = coalesce(p_changes ->> 'assistantName', assistant_name),
    welcome_text = coalesce(p_changes ->> 'welcomeText', welcome_text),
    support_email = coalesce(p_changes ->> 'supportEmail', support_email),
    support_url = coalesce(p_changes ->> 'supportUrl', support_url),
    terms_url = coalesce(p_changes ->> 'termsUrl', terms_url),
    privacy_url = coalesce(p_changes ->> 'privacyUrl', privacy_url),
    language = coalesce(p_changes ->> 'language', language),
    starter_prompts = case when p_changes ? 'starterPrompts'
      then array(select jsonb_array_elements_text(p_changes -> 'starterPrompts')) else starter_prompts end
  where id = p_tenant_id returning * into v_tenant;
  perform private.audit_brand(v_actor, null, v_before, private.describe_brand(v_tenant, null));
  return private.describe_tenant(v_tenant);
end $$;
grant execute on function public.update_branding to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
