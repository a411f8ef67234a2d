-- How someone becomes a widget's visitor: as a stranger, or as a customer whom the client's server vouches for.

create function public.list_widget_secrets(p_tenant_id uuid, p_actor_id uuid, p_widget_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  perform private.find_tenant_widget(p_tenant_id, p_widget_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'createdAt', created_at, 'lastFour', last_four) order by created_at), '[]')
    from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id);
end $$;
grant execute on function public.list_widget_secrets to service_role;

create function public.add_widget_secret(p_tenant_id uuid, p_actor_id uuid, p_widget_id uuid, p_sealed jsonb, p_last_four text)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_widget_id);
  v_id uuid;
begin
  if 2 <= (select count(*) from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id) then
    perform private.refuse('conflict', 'This widget has two secrets already. Delete the one that is no longer in use first.');
  end if;
  insert into public.widget_secrets (tenant_id, widget_id, sealed_id, last_four)
  values (p_tenant_id, p_widget_id, private.store_secret(p_tenant_id, p_sealed), p_last_four) returning id into v_id;
  perform private.audit_widget(v_widget, v_actor, 'widget.secret_added');
  return v_id;
end $$;
grant execute on function public.add_widget_secret to service_role;

create function public.delete_widget_secret(p_tenant_id uuid, p_actor_id uuid, p_widget_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_widget public.widgets := private.find_tenant_widget(p_tenant_id, p_widget_id);
begin
  delete from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such secret.');
  end if;
  perform private.audit_widget(v_widget, v_actor, 'widget.secret_deleted');
end $$;
grant execute on function public.delete_widget_secret to service_role;

-- The envelopes that an identity is checked against, newest first.
create function public.get_identity_secrets(p_tenant_id uuid, p_widget_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.find_tenant_widget(p_tenant_id, p_widget_id);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', id, 'sealed', private.describe_secret(sealed_id)) order by created_at desc), '[]')
    from public.widget_secrets where tenant_id = p_tenant_id and widget_id = p_widget_id);
end $$;
grant execute on function public.get_identity_secrets to service_role;

-- Gives the session's expiry. A stranger has nothing but their token, so it lasts. A known customer gets another whenever
-- the client's site names them, and only their newest sessions are kept.
create function private.open_visitor_session(v public.visitors, p_token_hash text, p_vouched_by uuid default null) returns timestamptz
language plpgsql set search_path = '' as $$
declare
  c_max_sessions constant integer := 50;
  v_expires_at timestamptz := now() + case when v.external_id is null then interval '30 days' else interval '1 day' end;
begin
  update public.visitors set active_at = now() where id = v.id and active_at < now();
  delete from public.visitor_sessions where id in (
    select id from public.visitor_sessions where tenant_id = v.tenant_id and visitor_id = v.id
    order by expires_at desc offset c_max_sessions - 1);
  insert into public.visitor_sessions (tenant_id, visitor_id, token_hash, vouched_by, expires_at)
  values (v.tenant_id, v.id, p_token_hash, p_vouched_by, v_expires_at);
  return v_expires_at;
end $$;

create function private.add_visitor(w public.widgets) returns public.visitors
language sql set search_path = '' as $$
  insert into public.visitors (id, tenant_id, workspace_id, widget_id) values (gen_random_uuid(), w.tenant_id, w.workspace_id, w.id)
  returning *;
$$;

-- Hands over the stranger who holds this token, so that a chat goes on after they sign in to the client's site. Their
-- tokens end, since none was given to the customer. One who left another address is not handed over: a link that was
-- mailed there would open the customer's chats. A row of nulls if there is nobody to hand over.
create function private.claim_stranger(w public.widgets, p_token_hash text, p_email text) returns public.visitors
language plpgsql set search_path = '' as $$
declare
  v_visitor public.visitors;
begin
  select v.* into v_visitor from public.visitor_sessions s join public.visitors v on v.id = s.visitor_id
  where s.token_hash = p_token_hash and s.expires_at > now() and v.widget_id = w.id and v.external_id is null
    and (v.email is null or v.email = p_email)
  for update of v;
  delete from public.visitor_sessions where tenant_id = w.tenant_id and visitor_id = v_visitor.id;
  return v_visitor;
end $$;

-- p_customer is { id, name?, email?, vouchedBy }. What it leaves out stays as it was.
create function private.admit_customer(w public.widgets, p_customer jsonb, p_held_token_hash text) returns public.visitors
language plpgsql set search_path = '' as $$
declare
  v_external_id text := p_customer ->> 'id';
  v_email text := p_customer ->> 'email';
  v_visitor public.visitors;
begin
  perform from public.widget_secrets
  where tenant_id = w.tenant_id and widget_id = w.id and id = (p_customer ->> 'vouchedBy')::uuid for key share;
  if not found then
    perform private.refuse('invalid_credentials', 'The secret that signed this identity has been deleted.', 'identity');
  end if;
  -- Two tabs may name a new customer at the same moment.
  perform pg_advisory_xact_lock(hashtextextended(w.id || v_external_id, 0));
  select * into v_visitor from public.visitors where widget_id = w.id and external_id = v_external_id for no key update;
  if not found then
    v_visitor := private.claim_stranger(w, p_held_token_hash, v_email);
  end if;
  if v_visitor.id is null then
    v_visitor := private.add_visitor(w);
  end if;
  update public.visitors set external_id = v_external_id, name = coalesce(p_customer ->> 'name', name),
    email = coalesce(v_email, email), is_email_verified = is_email_verified or v_email is not null
  where id = v_visitor.id returning * into v_visitor;
  return v_visitor;
end $$;

-- p_held_token_hash is of the token that the browser had until now, if any.
create function public.admit_visitor(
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

create function public.get_visitor_profile(p_tenant_id uuid, p_visitor_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('name', v.name, 'email', v.email, 'isKnown', v.external_id is not null,
    'hasLead', exists (select from public.leads where tenant_id = v.tenant_id and visitor_id = v.id))
  from private.require_visitor(p_tenant_id, p_visitor_id) v;
$$;
grant execute on function public.get_visitor_profile to service_role;
