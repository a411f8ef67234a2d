-- Mail that brings a reply to a visitor who has left. A visitor can type anyone's address. So only a reply by staff causes
-- mail, it holds only their words, and each address and workspace has a daily limit.

create function private.hash_address(v public.visitors) returns text
language sql stable set search_path = '' as $$ select encode(sha256(convert_to(v.workspace_id || ':' || v.email, 'UTF8')), 'hex'); $$;

-- When the visitor may be mailed: 'now', 'tomorrow' or 'never'.
create function private.judge_mail(v public.visitors) returns text
language plpgsql stable set search_path = '' as $$
declare
  c_per_address constant integer := case when v.is_email_verified then 20 else 5 end;
  c_per_workspace constant integer := 200;
  v_today date := private.today();
  r public.mail_recipients;
begin
  select * into r from public.mail_recipients
  where tenant_id = v.tenant_id and workspace_id = v.workspace_id and address_hash = private.hash_address(v);
  if v.email is null or r.has_opted_out then
    return 'never';
  end if;
  if (r.mailed_on = v_today and r.mail_count >= c_per_address) or c_per_workspace <= (
    select sum(mail_count) from public.mail_recipients
    where tenant_id = v.tenant_id and workspace_id = v.workspace_id and mailed_on = v_today) then
    return 'tomorrow';
  end if;
  return 'now';
end $$;

-- Has a new reply mailed unless the visitor's browser fetches it first. One that seems to be there gets a moment to do so.
-- Gives the seconds until the mail is due, or null if there will be none.
create function private.await_sight(h public.visitor_chats, p_message_id text) returns integer
language plpgsql set search_path = '' as $$
declare
  v public.visitors;
  v_delay integer := case when private.is_visitor_present(h) then 10 else 0 end;
begin
  select * into v from public.visitors where id = h.visitor_id;
  if private.judge_mail(v) = 'never' then
    return null;
  end if;
  insert into public.unseen_replies (tenant_id, conversation_id, version, message_id, email, mail_due_at)
  values (h.tenant_id, h.conversation_id, h.version, p_message_id, v.email, now() + make_interval(secs => v_delay));
  return v_delay;
end $$;

-- A link opens all of a visitor's chats. A known customer has other ways in, so for them it goes only to an address that
-- the client's server vouched for.
create function private.may_resume(v public.visitors) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.widgets
    where id = v.widget_id and case when v.external_id is null then not requires_identity else v.is_email_verified end);
$$;

-- The brand of the visitor's widget, which may have been deleted. The agency's links are no part of a client's mail, and a
-- client with no host of its own has nowhere to serve its logo from.
create function private.describe_mail_brand(v public.visitors) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  s public.workspaces := (select workspaces from public.workspaces where id = v.workspace_id);
  w public.widgets;
begin
  w.tenant_id := v.tenant_id;
  w.workspace_id := v.workspace_id;
  if s.is_default then
    return private.describe_widget_brand(w);
  end if;
  return private.describe_widget_brand(w) || '{"supportEmail": "", "supportUrl": "", "termsUrl": ""}' || s.brand
    || case when s.slug is null then '{"images": {}}' else '{}' end::jsonb;
end $$;

-- Takes the unseen replies of one chat for two minutes, as one mail whose link has this hash. If its worker dies or the mail
-- server refuses, they fall due again, for three days. Gives null if none is due, and {} if it has put some off or dropped them.
create function public.claim_visitor_mail(p_token_hash text) returns jsonb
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

create function public.finish_visitor_mail(p_tenant_id uuid, p_conversation_id uuid, p_versions integer[]) returns void
language sql security definer set search_path = '' as $$
  delete from public.unseen_replies where tenant_id = p_tenant_id and conversation_id = p_conversation_id and version = any (p_versions);
$$;
grant execute on function public.finish_visitor_mail to service_role;

-- A mail that did not go out counts against no limit, or an outage would use them up.
create function public.release_visitor_mail(p_tenant_id uuid, p_recipient_id uuid) returns void
language sql security definer set search_path = '' as $$
  update public.mail_recipients set mail_count = greatest(mail_count - 1, 0) where tenant_id = p_tenant_id and id = p_recipient_id;
$$;
grant execute on function public.release_visitor_mail to service_role;

-- Deletes some expired links, and some hashes of addresses that have not been mailed for long.
create function public.forget_visitor_mail() returns void
language sql security definer set search_path = '' as $$
  delete from public.resume_links where token_hash in (
    select token_hash from public.resume_links where expires_at < now() limit 1000 for update skip locked);
  delete from public.mail_recipients where id in (
    select id from public.mail_recipients where mailed_on < current_date - 60 and not has_opted_out limit 1000 for update skip locked);
$$;
grant execute on function public.forget_visitor_mail to service_role;

-- Spends a mailed link for a new session. Whoever typed the address may not be its owner, so the first link that is followed
-- ends every other session.
create function public.resume_visitor_chat(p_tenant_id uuid, p_widget_id uuid, p_link_hash text, p_token_hash text) returns jsonb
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

create function public.opt_out_of_mail(p_tenant_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  update public.mail_recipients set has_opted_out = true where tenant_id = p_tenant_id and id = p_id and private.is_on_site(workspace_id);
  if not found then
    perform private.refuse('not_found', 'This link has expired. Use the one in a newer mail.');
  end if;
end $$;
grant execute on function public.opt_out_of_mail to service_role;
