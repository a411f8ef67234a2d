-- Changing the look of a tenant, or of one of its workspaces.

create table public.brand_images (
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for the tenant's own.
  workspace_id uuid,
  subject_id uuid not null generated always as (coalesce(workspace_id, tenant_id)) stored,
  kind text not null check (kind in ('logo', 'logo-dark', 'icon')),
  png bytea not null check (length(png) <= 2097152),
  width integer not null,
  height integer not null,
  -- Part of the image's URL, so that browsers may keep it for good.
  version text not null generated always as (left(md5(png), 12)) stored,
  primary key (tenant_id, subject_id, kind),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.brand_images (tenant_id, workspace_id);
alter table public.brand_images enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'brand_images', 'png', 'concat(workspace_id || ''-'', kind, ''.png'')');

-- Logs the fields in which two brands differ, by the names that the screen gives them.
create function private.audit_brand(p_actor public.members, p_workspace_id uuid, p_before jsonb, p_after jsonb) returns void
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

create function public.update_branding(p_tenant_id uuid, p_actor_id uuid, p_changes jsonb) returns jsonb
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

-- A field that is given as null goes back to the tenant's. p_changes may also hold showsAgencyImages.
create function public.update_client_brand(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_changes jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_tenant public.tenants := (select t from public.tenants t where id = p_tenant_id);
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_workspace_id);
  v_before jsonb := private.describe_brand(v_tenant, v_workspace);
begin
  update public.workspaces set brand = jsonb_strip_nulls(brand || (p_changes - 'showsAgencyImages')),
    shows_agency_images = coalesce((p_changes ->> 'showsAgencyImages')::boolean, shows_agency_images)
  where id = p_workspace_id returning * into v_workspace;
  perform private.audit_brand(v_actor, p_workspace_id, v_before, private.describe_brand(v_tenant, v_workspace));
end $$;
grant execute on function public.update_client_brand to service_role;

-- With no image, removes the one that is there.
create function public.set_brand_image(
  p_tenant_id uuid, p_actor_id uuid, p_kind text,
  p_png_base64 text default null, p_width integer default null, p_height integer default null, p_workspace_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
begin
  if p_png_base64 is null then
    delete from public.brand_images
    where tenant_id = p_tenant_id and subject_id = coalesce(p_workspace_id, p_tenant_id) and kind = p_kind;
  else
    insert into public.brand_images (tenant_id, workspace_id, kind, png, width, height)
    values (p_tenant_id, p_workspace_id, p_kind, decode(p_png_base64, 'base64'), p_width, p_height)
    on conflict (tenant_id, subject_id, kind) do update set png = excluded.png, width = excluded.width, height = excluded.height;
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'brand.changed',
    replace(p_kind, '-dark', ' on dark') || private.name_scope(p_workspace_id));
  return public.get_tenant(p_tenant_id);
end $$;
grant execute on function public.set_brand_image to service_role;

-- The image that the tenant's site shows, or that a workspace's does.
create function public.get_brand_image(p_tenant_id uuid, p_kind text, p_workspace_id uuid default null) returns text
language sql stable security definer set search_path = '' as $$
  select encode(png, 'base64') from public.brand_images
  where tenant_id = p_tenant_id and kind = p_kind and subject_id = coalesce(
    (select w.id from public.workspaces w where w.id = p_workspace_id and private.has_own_images(w)), p_tenant_id);
$$;
grant execute on function public.get_brand_image to service_role;
