-- Leads: how visitors said that they can be reached.

-- Keeps the { name?, email? } that a locked visitor typed. What the client's server said of a customer stands.
create function private.note_contact(v public.visitors, p_contact jsonb) returns public.visitors
language plpgsql set search_path = '' as $$
begin
  if p_contact ->> 'name' <> '' and (v.external_id is null or v.name = '') then
    v.name := p_contact ->> 'name';
  end if;
  if p_contact ? 'email' and p_contact ->> 'email' is distinct from v.email and (v.external_id is null or not v.is_email_verified) then
    v.email := p_contact ->> 'email';
    v.is_email_verified := false;
  end if;
  update public.visitors set name = v.name, email = v.email, is_email_verified = v.is_email_verified where id = v.id;
  return v;
end $$;

create function private.describe_lead(l public.leads) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', l.id, 'workspaceId', l.workspace_id, 'source', l.source, 'name', l.name, 'email', l.email,
    'phone', l.phone, 'consentText', l.consent_text, 'pageUrl', l.page_url,
    'conversationId', (select id from public.conversations where member_id = l.visitor_id order by updated_at desc, id desc limit 1));
end $$;

-- For a locked visitor. p_lead is { email, name?, phone?, consentText?, pageUrl? }. It corrects the lead that they have,
-- except that a hand-off leaves alone one that they consented to. Webhooks hear of a new lead, and again, under the same
-- id, if its address changes or consent is first given.
create function private.save_lead(v public.visitors, w public.widgets, p_source text, p_lead jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  v_former public.leads;
  l public.leads;
begin
  select * into v_former from public.leads where tenant_id = v.tenant_id and visitor_id = v.id;
  if v_former.source = 'form' and p_source = 'handoff' then
    return;
  end if;
  insert into public.leads as kept
    (tenant_id, workspace_id, visitor_id, widget_id, assistant_id, source, name, email, phone, consent_text, page_url)
  values (v.tenant_id, v.workspace_id, v.id, w.id, w.assistant_id, p_source, coalesce(nullif(p_lead ->> 'name', ''), v.name),
    p_lead ->> 'email', coalesce(p_lead ->> 'phone', v_former.phone, ''), p_lead ->> 'consentText', p_lead ->> 'pageUrl')
  on conflict (tenant_id, visitor_id) do update set source = excluded.source, name = excluded.name, email = excluded.email,
    phone = excluded.phone, consent_text = excluded.consent_text, page_url = coalesce(excluded.page_url, kept.page_url)
  returning * into l;
  if (l.email, l.source) is distinct from (v_former.email, v_former.source) then
    perform private.raise_event(v.tenant_id, v.workspace_id, 'lead.created',
      private.describe_lead(l) || jsonb_build_object('widgetId', w.id), v.id);
  end if;
end $$;

create function public.submit_lead(p_tenant_id uuid, p_visitor_id uuid, p_lead jsonb) returns void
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

-- Newest first. p_after is the [createdAt, id] of the last one on the page before.
create function public.list_leads(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default '',
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, p_workspace_id);
  v_patterns text[] := private.search_patterns(p_search);
begin
  return to_jsonb(array(
    select private.describe_lead(lead) || jsonb_build_object('createdAt', private.spell_time((lead).created_at),
      'workspaceName', (select name from public.workspaces where id = (lead).workspace_id),
      'widgetName', (select name from public.widgets where id = (lead).widget_id))
    from (
      select l as lead from public.leads l
      where tenant_id = p_tenant_id and (v_scope is null or workspace_id = v_scope)
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
        and (v_patterns = '{}' or private.fold(concat_ws(' ', name, email, phone)) like all (v_patterns))
      order by created_at desc, id desc limit p_limit) page));
end $$;
grant execute on function public.list_leads to service_role;

-- The visitor and their chats stay. The audit log is never erased, so it is not told whose lead it was.
create function public.delete_lead(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_scope uuid := private.require_staff_scope(p_tenant_id, p_actor_id, null);
  v_workspace_id uuid;
begin
  delete from public.leads where tenant_id = p_tenant_id and id = p_id and workspace_id = coalesce(v_scope, workspace_id)
  returning workspace_id into v_workspace_id;
  if not found then
    perform private.refuse('not_found', 'There is no such lead.');
  end if;
  perform private.audit(p_tenant_id, (private.require_member(p_tenant_id, p_actor_id)).email, 'inbox.lead_deleted',
    (select name from public.workspaces where id = v_workspace_id));
end $$;
grant execute on function public.delete_lead to service_role;
