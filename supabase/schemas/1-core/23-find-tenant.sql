-- The way from a hostname or an id to a tenant and its look.

create function private.describe_tenant(t public.tenants) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'id', t.id, 'slug', t.slug, 'isRoot', t.is_root, 'allowPersonalKeys', t.allow_personal_keys,
    'hasSummaries', t.has_summaries,
    'signupDomains', coalesce((select domains from public.signup_settings where tenant_id = t.id), '{}'),
    'primaryHostname', t.primary_hostname,
    'isSuspended', t.suspension_reason is not null,
    'brand', jsonb_build_object(
      'name', t.name, 'primaryColor', t.primary_color, 'assistantName', t.assistant_name,
      'welcomeText', t.welcome_text, 'starterPrompts', t.starter_prompts, 'supportEmail', t.support_email,
      'supportUrl', t.support_url, 'termsUrl', t.terms_url, 'privacyUrl', t.privacy_url,
      'images', (
        select coalesce(jsonb_object_agg(kind, jsonb_build_object('version', version, 'width', width, 'height', height)), '{}')
        from public.brand_images where tenant_id = t.id)))
  -- A tenant that is being erased is found by no host and no job.
  where t.erasure_started_at is null;
$$;

create function public.get_tenant(p_tenant_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_tenant(t) from public.tenants t where t.id = p_tenant_id;
$$;
grant execute on function public.get_tenant to service_role;

-- By custom domain, else by slug. With neither, gives the operator's tenant.
create function public.find_tenant(p_slug text default null, p_hostname text default null) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_tenant(t) from public.tenants t
  where t.id = case
    when p_hostname is not null then (select tenant_id from public.domains where hostname = p_hostname and status = 'verified')
    when p_slug is not null then (select id from public.tenants where slug = p_slug)
    else (select id from public.tenants where is_root) end;
$$;
grant execute on function public.find_tenant to service_role;
