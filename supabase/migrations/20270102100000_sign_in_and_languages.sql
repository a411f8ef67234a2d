-- Single sign-on, the second factor, sessions, changes of address, and languages.

alter table public.tenants add column language text not null default '' check (language ~ '^([a-z]{2})?$');
alter table public.members
  add column language text check (language ~ '^[a-z]{2}$'),
  add column last_language text check (last_language ~ '^[a-z]{2}$'),
  add column has_password boolean not null default true;

alter table public.visitor_chats add column language text check (language ~ '^[a-z]{2}$');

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

-- A second account for one mailbox would bring a second budget.
create or replace function private.refuse_twin(p_tenant_id uuid, p_email text) returns void
language sql stable set search_path = '' as $$
  select private.refuse('conflict', 'This mailbox already has an account here, under another spelling. Use that one.', 'email',
    p_phrase => 'people.errors.twinAddress')
  from public.members m
  -- Comparing how the addresses begin is cheap, and leaves few to spell out.
  where tenant_id = p_tenant_id and starts_with(email, substring(p_email from '^[^+@]*'))
    and email <> p_email and private.mailbox_of(email) = private.mailbox_of(p_email)
    and private.is_under_budget(m);
$$;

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

-- A trigger, so that it holds however a member goes. The lock makes the second of two departures see the first. A
-- tenant that is itself being deleted is not found, and needs no owner.
create or replace function private.keep_an_owner() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform from public.tenants where id = old.tenant_id for no key update;
  if found and not exists (select from public.members where tenant_id = old.tenant_id and role = 'owner') then
    perform private.refuse('conflict', 'There must always be an owner. Make someone else an owner first.',
      p_phrase => 'people.errors.lastOwner');
  end if;
  return null;
end $$;

create or replace function private.require_managed_member(p_actor public.members, p_member_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  select * into v_member from public.members where tenant_id = p_actor.tenant_id and id = p_member_id;
  if not found then
    perform private.refuse('not_found', 'There is no such member.');
  elsif v_member.role = 'owner' and p_actor.role <> 'owner' then
    perform private.refuse('forbidden', 'Only an owner can change or remove an owner.',
      p_phrase => 'people.errors.onlyOwner');
  end if;
  return v_member;
end $$;

-- A manager looks after p_workspace_id, which may be left out for someone who is in only one.
create or replace function public.set_member_role(
  p_tenant_id uuid, p_actor_id uuid, p_member_id uuid, p_role text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members :=
    private.lock_tenant_as(p_tenant_id, p_actor_id, case p_role when 'owner' then 'owner' else 'admin' end);
  v_member public.members := private.require_managed_member(v_actor, p_member_id);
  v_old_role text := private.name_role(v_member);
  v_places uuid[] := array(select workspace_id from public.workspace_members where member_id = p_member_id);
  v_managed_id uuid;
begin
  if p_role = 'manager' then
    v_managed_id := coalesce(p_workspace_id, case when cardinality(v_places) = 1 then v_places[1] end);
    if (v_managed_id = any (v_places)) is not true then
      perform private.refuse('invalid_request', 'Say which of their workspaces they should manage.', 'workspaceId',
      p_phrase => 'people.errors.whichWorkspace');
    end if;
  end if;
  if v_old_role = p_role and v_managed_id is not distinct from private.find_managed_workspace(p_member_id) then
    return;
  end if;
  update public.members set role = replace(p_role, 'manager', 'member') where id = p_member_id;
  update public.workspace_members set is_manager = false where member_id = p_member_id and is_manager;
  update public.workspace_members set is_manager = true where member_id = p_member_id and workspace_id = v_managed_id;
  perform private.count_seats(p_tenant_id, id) from unnest(v_places) id;
  -- A link that they kept would hand the lost role back.
  delete from public.invitations
  where invited_by = p_member_id and (p_role in ('member', 'manager') or (p_role = 'admin' and role = 'owner'));
  if p_role in ('member', 'manager') then
    delete from public.key_links where created_by = p_member_id;
    delete from public.api_tokens where tenant_id = p_tenant_id and member_id = p_member_id and purpose = 'prompts';
    perform private.settle_member(p_member_id);
  else
    -- A client may have seen the tokens of these sessions, and Supabase Auth would still take them.
    delete from auth.sessions where id in (select session_id from public.client_sessions where member_id = p_member_id);
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'member.role_changed',
    format('%s from %s to %s%s', v_member.email, v_old_role, p_role, private.name_scope(v_managed_id)));
end $$;
grant execute on function public.set_member_role to service_role;

-- A second invitation to one address replaces the first.
create or replace function private.invite(p_tenant_id uuid, p_email text, p_role text, p_workspace_id uuid, p_token_hash text)
returns void
language plpgsql set search_path = '' as $$
begin
  if exists (select from public.members where tenant_id = p_tenant_id and email = p_email) then
    perform private.refuse('conflict', format('%s already has an account here.', p_email), 'email',
      p_phrase => 'people.errors.hasAccount', p_values => jsonb_build_object('email', p_email));
  end if;
  insert into public.invitations (tenant_id, token_hash, email, role, workspace_id)
  values (p_tenant_id, p_token_hash, p_email, p_role, p_workspace_id)
  on conflict (tenant_id, email) do update set
    token_hash = excluded.token_hash, role = excluded.role, workspace_id = excluded.workspace_id,
    created_at = excluded.created_at, expires_at = excluded.expires_at;
end $$;

-- A manager may invite members to their own workspace. They cannot touch another's invitation, and are not told whether
-- it is that or an account which stands in the way.
create or replace function private.require_inviter(p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_workspace_id uuid)
returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_manager(p_tenant_id, p_actor_id, p_workspace_id);
begin
  perform private.require_member(p_tenant_id, p_actor_id,
    case p_role when 'owner' then 'owner' when 'member' then 'member' else 'admin' end);
  if v_actor.role = 'member' and (
    exists (select from public.members m where tenant_id = p_tenant_id and email = p_email and not private.may_sign_in(m, p_workspace_id))
    or exists (select from public.invitations
      where tenant_id = p_tenant_id and email = p_email and (role, workspace_id) is distinct from ('member', p_workspace_id))) then
    perform private.refuse('conflict', format('%s cannot be invited from here. Ask support to add them.', p_email), 'email',
      p_phrase => 'people.errors.notFromHere', p_values => jsonb_build_object('email', p_email));
  elsif v_actor.role = 'member' then
    perform private.refuse_twin(p_tenant_id, p_email);
  end if;
  return v_actor;
end $$;

create or replace function public.invite_member(
  p_tenant_id uuid, p_actor_id uuid, p_email text, p_role text, p_token_hash text, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_inviter(p_tenant_id, p_actor_id, p_email, p_role, p_workspace_id);
begin
  if v_actor.role <> 'owner' and exists (select from public.invitations
    where tenant_id = p_tenant_id and email = p_email and role = 'owner' and expires_at > now()) then
    perform private.refuse('forbidden', format('%s is invited as an owner. Only an owner can change that.', p_email),
      p_phrase => 'people.errors.invitedAsOwner', p_values => jsonb_build_object('email', p_email));
  end if;
  if p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id) then
    perform private.refuse('not_found', 'There is no such workspace.', 'workspaceId');
  end if;
  if (select count(*) from public.invitations where tenant_id = p_tenant_id and email <> p_email) >= 2000 then
    perform private.refuse('conflict', '2,000 invitations are waiting already. Revoke some first.',
      p_phrase => 'people.errors.tooManyWaiting');
  end if;
  perform private.invite(p_tenant_id, p_email, p_role, p_workspace_id, p_token_hash);
  perform private.require_seats_for_invitations(p_tenant_id, v_actor.role);
  update public.invitations set invited_by = p_actor_id where token_hash = p_token_hash;
  perform private.audit(p_tenant_id, v_actor.email, 'member.invited', format('%s as %s', p_email, p_role));
end $$;
grant execute on function public.invite_member to service_role;

-- Replaces one workspace's list, by default that of the default workspace.
create or replace function public.set_signup_domains(
  p_tenant_id uuid, p_actor_id uuid, p_domains jsonb, p_previous jsonb default null, p_workspace_id uuid default null
) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id,
    coalesce(p_workspace_id, (select id from public.workspaces where tenant_id = p_tenant_id and is_default)));
  v_row_id uuid := case when not v_workspace.is_default then v_workspace.id end;
  v_domains text[] := array(select jsonb_array_elements_text(p_domains));
  v_stored text[] := array(select domain from private.list_signup_domains(p_tenant_id) where workspace_id = v_workspace.id);
  v_listed text := nullif(array_to_string(v_stored, ', '), '');
begin
  if p_previous <> to_jsonb(v_stored) then
    perform private.refuse('conflict', format('Someone has changed the domains to: %s. Check yours, then save again.',
      coalesce(v_listed, 'none')), p_phrase => 'people.errors.domainsChanged',
      p_values => jsonb_build_object('domains', coalesce(to_jsonb(v_listed), jsonb_build_object('key', 'people.errors.noDomains'))));
  end if;
  perform private.refuse('invalid_request', format('People at %s already join %s. Take the domain off there first.', d.domain, w.name), 'domains',
    p_phrase => 'people.errors.domainTaken', p_values => jsonb_build_object('domain', d.domain, 'workspace', w.name))
  from private.list_signup_domains(p_tenant_id) d join public.workspaces w on w.id = d.workspace_id
  where d.domain = any (v_domains) and w.id <> v_workspace.id;
  insert into public.signup_settings (tenant_id, workspace_id, domains) values (p_tenant_id, v_row_id, v_domains)
  on conflict (tenant_id, subject_id) do update set domains = excluded.domains;
  perform private.audit(p_tenant_id, v_actor.email, 'member.signup_changed',
    coalesce(nullif(array_to_string(v_domains, ', '), ''), 'none') || private.name_scope(v_row_id));
end $$;
grant execute on function public.set_signup_domains to service_role;

-- Someone who was also invited gets the role and workspace of their invitation: they have proved its address.
create or replace function public.complete_registration(p_tenant_id uuid, p_token_hash text, p_member_id uuid, p_name text)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_email text;
  v_workspace_id uuid;
  v_invitation public.invitations;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  v_email := public.find_account_link(p_tenant_id, p_token_hash, false);
  select workspace_id into v_workspace_id from private.list_signup_domains(p_tenant_id)
  where domain = split_part(v_email, '@', 2) and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired. Ask for a new one.');
  end if;
  delete from public.account_links where tenant_id = p_tenant_id and email = v_email;
  select * into v_invitation from public.invitations where tenant_id = p_tenant_id and email = v_email and expires_at > now();
  if not found then
    perform private.invite(p_tenant_id, v_email, 'member', v_workspace_id, p_token_hash);
    perform private.refuse_twin(p_tenant_id, v_email);
  elsif not private.is_open_invitation(v_invitation) then
    perform private.refuse('conflict', 'You have been sent an invitation. Use the link in that instead.',
      p_phrase => 'entry.errors.alreadyInvited');
  end if;
  perform private.audit(p_tenant_id, v_email, 'member.signed_up', v_email);
  perform public.accept_invitation(p_tenant_id, coalesce(v_invitation.token_hash, p_token_hash), p_member_id, p_name, v_email);
end $$;
grant execute on function public.complete_registration to service_role;

-- Whose token this is. It holds on the agency's hosts and on its own client's, for as long as its widget exists.
create or replace function public.find_visitor(p_tenant_id uuid, p_token_hash text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_found jsonb;
begin
  select jsonb_build_object('id', v.id, 'widgetId', v.widget_id, 'workspaceId', v.workspace_id, 'sessionId', s.id) into v_found
  from public.visitor_sessions s join public.visitors v on v.id = s.visitor_id join public.widgets w on w.id = v.widget_id
  where s.tenant_id = p_tenant_id and s.token_hash = p_token_hash and s.expires_at > now() and private.is_on_site(v.workspace_id)
    and (v.external_id is not null or not w.requires_identity);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.', p_phrase => 'visitors.errors.ended');
  end if;
  return v_found;
end $$;
grant execute on function public.find_visitor to service_role;

-- Every function that acts for a visitor starts here.
create or replace function private.require_visitor(p_tenant_id uuid, p_visitor_id uuid) returns public.visitors
language plpgsql stable set search_path = '' as $$
declare
  v_visitor public.visitors;
begin
  select * into v_visitor from public.visitors where tenant_id = p_tenant_id and id = p_visitor_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('unauthenticated', 'This chat has ended. Start a new one.', p_phrase => 'visitors.errors.ended');
  end if;
  return v_visitor;
end $$;

-- Locks one of a locked visitor's conversations, making it first if it is new. p_given is { id, title, pageUrl?, language? }.
create or replace function private.open_visitor_chat(v public.visitors, w public.widgets, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  c public.conversations;
begin
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, v.tenant_id, v.id, v.workspace_id, w.assistant_id, p_given ->> 'title') on conflict do nothing;
  select * into c from public.conversations where id = v_id and member_id = v.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  insert into public.visitor_chats (conversation_id, tenant_id, workspace_id, visitor_id, widget_id, page_url, language)
  values (c.id, c.tenant_id, c.workspace_id, v.id, w.id, p_given ->> 'pageUrl', p_given ->> 'language')
  on conflict (conversation_id) do update set updated_at = now(), language = coalesce(excluded.language, visitor_chats.language);
  return c;
end $$;

create or replace function private.require_lead(v public.visitors, w public.widgets) returns void
language plpgsql stable set search_path = '' as $$
begin
  if w.lead_form = 'before' and v.external_id is null
    and not exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id) then
    perform private.refuse('lead_required', 'Please give your details first.', p_phrase => 'visitors.errors.detailsFirst');
  end if;
end $$;

-- p_held_token_hash is of the token that the browser had until now, if any.
create or replace function public.admit_visitor(
  p_tenant_id uuid, p_widget_id uuid, p_token_hash text, p_customer jsonb default null, p_held_token_hash text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_widget public.widgets;
  v_visitor public.visitors;
begin
  -- The workspace comes first, as in private.lock_visitor. If it is being deleted, the widget is then found to be gone.
  perform from public.workspaces where id = (private.find_tenant_widget(p_tenant_id, p_widget_id)).workspace_id for key share;
  v_widget := private.find_tenant_widget(p_tenant_id, p_widget_id);
  if v_widget.is_paused then
    perform private.refuse('widget_paused', 'This chat is not available just now.');
  elsif p_customer is not null then
    v_visitor := private.admit_customer(v_widget, p_customer, p_held_token_hash);
  elsif v_widget.requires_identity then
    perform private.refuse('forbidden', 'Sign in to the website to use this chat.', 'identity', p_phrase => 'visitors.errors.signInFirst');
  else
    v_visitor := private.add_visitor(v_widget);
  end if;
  return jsonb_build_object(
    'expiresAt', private.open_visitor_session(v_visitor, p_token_hash, (p_customer ->> 'vouchedBy')::uuid),
    'conversationId', (select id from public.conversations where member_id = v_visitor.id order by updated_at desc limit 1));
end $$;
grant execute on function public.admit_visitor to service_role;

-- The assistant answers again. The chat still waits in the inbox, since the visitor may have left a question there.
create or replace function public.return_to_assistant(p_tenant_id uuid, p_visitor_id uuid, p_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.require_visitor(p_tenant_id, p_visitor_id);
  h public.visitor_chats;
begin
  perform from public.conversations where id = p_id and member_id = v.id for no key update;
  h := private.require_own_chat(v, p_id);
  if h.handler = 'staff' then
    perform private.refuse('conflict', 'A person has joined this chat. Start a new one to ask the assistant.',
      p_phrase => 'visitors.errors.personHasJoined');
  elsif h.handler = 'waiting' then
    update public.visitor_chats set handler = 'assistant', version = version + 1 where conversation_id = p_id returning * into h;
  end if;
  return private.describe_handling(h);
end $$;
grant execute on function public.return_to_assistant to service_role;

create or replace function public.submit_lead(p_tenant_id uuid, p_visitor_id uuid, p_lead jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors := private.lock_visitor(p_tenant_id, p_visitor_id);
  w public.widgets := private.require_open_widget(v);
begin
  if w.lead_form = 'off' then
    perform private.refuse('forbidden', 'This chat has no contact form.', p_phrase => 'visitors.errors.noContactForm');
  end if;
  perform private.save_lead(private.note_contact(v, p_lead), w, 'form', p_lead);
end $$;
grant execute on function public.submit_lead to service_role;

-- Takes the unseen replies of one chat for two minutes, as one mail whose link has this hash. If its worker dies or the mail
-- server refuses, they fall due again, for three days. Gives null if none is due, and {} if it has put some off or dropped them.
create or replace function public.claim_visitor_mail(p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_due public.unseen_replies;
  v public.visitors;
  v_verdict text;
  v_recipient_id uuid;
  v_replies jsonb;
begin
  -- Claims take turns, so that no two take the same chat or the last of a limit.
  perform pg_advisory_xact_lock(hashtextextended('visitor-mail', 0));
  select * into v_due from public.unseen_replies where mail_due_at <= now() order by mail_due_at limit 1;
  if not found then
    return null;
  end if;
  -- Deleting a chat locks it before its replies.
  perform from public.visitor_chats where conversation_id = v_due.conversation_id for key share;
  select visitors.* into v from public.visitor_chats join public.visitors on id = visitor_id where conversation_id = v_due.conversation_id;
  v_verdict := private.judge_mail(v);
  delete from public.unseen_replies where tenant_id = v_due.tenant_id and conversation_id = v_due.conversation_id
    and (v_verdict = 'never' or email <> v.email or created_at < now() - interval '3 days');

  with taken as (
    update public.unseen_replies set
      mail_due_at = case v_verdict when 'now' then now() + interval '2 minutes' else date_trunc('day', now(), 'UTC') + interval '24 hours' end
    -- A later reply leaves alone those that another worker is mailing just now.
    where tenant_id = v_due.tenant_id and conversation_id = v_due.conversation_id and (mail_due_at <= now() or version > v_due.version)
    returning version, message_id)
  select jsonb_agg(jsonb_build_object('version', version, 'parts', parts) order by version) into v_replies
  from taken join public.messages on conversation_id = v_due.conversation_id and id = message_id;
  if v_replies is null or v_verdict <> 'now' then
    return '{}';
  end if;

  insert into public.mail_recipients as r (tenant_id, workspace_id, address_hash, mailed_on)
  values (v.tenant_id, v.workspace_id, private.hash_address(v), private.today())
  on conflict (tenant_id, workspace_id, address_hash) do update set mailed_on = excluded.mailed_on,
    mail_count = case when r.mailed_on = excluded.mailed_on then r.mail_count + 1 else 1 end
  returning id into v_recipient_id;
  insert into public.resume_links (token_hash, tenant_id, conversation_id, email)
  select p_token_hash, v.tenant_id, v_due.conversation_id, v.email where private.may_resume(v);
  return jsonb_build_object('mail', jsonb_build_object('tenantId', v.tenant_id, 'workspaceId', v.workspace_id,
    'widgetId', v.widget_id, 'conversationId', v_due.conversation_id, 'to', v.email, 'recipientId', v_recipient_id,
    'hasLink', private.may_resume(v), 'replies', v_replies, 'brand', private.describe_mail_brand(v),
    'language', (select language from public.visitor_chats where conversation_id = v_due.conversation_id)));
end $$;
grant execute on function public.claim_visitor_mail to service_role;

-- Spends a mailed link for a new session. Whoever typed the address may not be its owner, so the first link that is followed
-- ends every other session.
create or replace function public.resume_visitor_chat(p_tenant_id uuid, p_widget_id uuid, p_link_hash text, p_token_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v public.visitors;
  v_link public.resume_links;
begin
  select visitors.* into v from public.resume_links l
  join public.visitor_chats h on h.conversation_id = l.conversation_id join public.visitors on id = h.visitor_id
  where l.tenant_id = p_tenant_id and l.token_hash = p_link_hash and l.expires_at > now() and l.email = visitors.email
    and h.widget_id = p_widget_id and private.is_on_site(h.workspace_id)
  for no key update of visitors;
  delete from public.resume_links where token_hash = p_link_hash and private.may_resume(v) returning * into v_link;
  if not found then
    perform private.refuse('link_expired', 'This link has been used or has expired.', p_phrase => 'visitors.errors.linkSpent');
  end if;
  if not v.is_email_verified then
    delete from public.visitor_sessions where tenant_id = v.tenant_id and visitor_id = v.id;
  end if;
  update public.visitors set is_email_verified = true, active_at = now() where id = v.id returning * into v;
  return jsonb_build_object('conversationId', v_link.conversation_id, 'expiresAt', private.open_visitor_session(v, p_token_hash));
end $$;
grant execute on function public.resume_visitor_chat to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.
