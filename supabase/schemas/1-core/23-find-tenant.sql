-- The way from a hostname or an id to a site: a tenant, its look and, on a client's host, one workspace.

-- Whether a workspace's site shows its own images. It never mixes them with the tenant's, or its dark logo might be another's.
create function private.has_own_images(w public.workspaces) returns boolean
language sql stable set search_path = '' as $$
  select coalesce(not w.shows_agency_images, false)
    or exists (select from public.brand_images where tenant_id = w.tenant_id and workspace_id = w.id);
$$;

-- With a workspace, each field that it has takes the place of the tenant's.
create function private.describe_brand(t public.tenants, w public.workspaces) returns jsonb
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

-- The workspace's site, if it has one, and else the tenant's own. A client's site has the client's address in place of
-- the tenant's, so that every link which is built from it stays there.
create function private.describe_tenant(t public.tenants, p_workspace_id uuid default null) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'id', t.id, 'workspaceId', w.id, 'slug', coalesce(w.slug, t.slug), 'isRoot', t.is_root and w.id is null,
    'primaryHostname', case when w.id is null then t.primary_hostname else w.primary_hostname end,
    'allowPersonalKeys', t.allow_personal_keys, 'isAssistantOnly', t.is_assistant_only,
    'allowMemberTokens', t.allow_member_tokens, 'maxTokenDays', t.max_token_days, 'hasSummaries', t.has_summaries,
    'signupDomains', array(select domain from private.list_signup_domains(t.id) where workspace_id = coalesce(w.id, workspace_id)),
    'isSuspended', t.suspension_reason is not null,
    'brand', private.describe_brand(t, w))
  from (select) one_row
  left join public.workspaces w on w.tenant_id = t.id and w.id = p_workspace_id and w.slug is not null
  -- A tenant that is being erased is found by no host and no job.
  where t.erasure_started_at is null;
$$;

create function public.get_tenant(p_tenant_id uuid, p_workspace_id uuid default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_tenant(t, p_workspace_id) from public.tenants t where t.id = p_tenant_id;
$$;
grant execute on function public.get_tenant to service_role;

-- By custom domain, else by slug. With neither, gives the operator's tenant.
create function public.find_tenant(p_slug text default null, p_hostname text default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select public.get_tenant(tenant_id, workspace_id) from (
    select tenant_id, workspace_id from public.domains where hostname = p_hostname and status = 'verified'
    union all select id, null from public.tenants where p_hostname is null and slug = p_slug
    union all select tenant_id, id from public.workspaces where p_hostname is null and slug = p_slug
    union all select id, null from public.tenants where p_hostname is null and p_slug is null and is_root) site;
$$;
grant execute on function public.find_tenant to service_role;

-- Where a member of this site can ask for help: an address, a page, or null.
create function private.find_support(p_tenant_id uuid) returns text
language sql stable set search_path = '' as $$
  select coalesce(nullif(brand ->> 'supportEmail', ''), nullif(brand ->> 'supportUrl', ''))
  from (select public.get_tenant(p_tenant_id, private.site_id()) -> 'brand' as brand) site;
$$;
