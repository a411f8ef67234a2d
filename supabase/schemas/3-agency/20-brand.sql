-- A tenant's look.

create table public.brand_images (
  tenant_id uuid not null references public.tenants on delete cascade,
  kind text not null check (kind in ('logo', 'logo-dark', 'icon')),
  png bytea not null check (length(png) <= 2097152),
  width integer not null,
  height integer not null,
  -- Part of the image's URL, so that browsers may keep it for good.
  version text not null generated always as (left(md5(png), 12)) stored,
  primary key (tenant_id, kind)
);
alter table public.brand_images enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'brand_images', 'png', 'kind || ''.png''');

create function public.update_branding(p_tenant_id uuid, p_actor_id uuid, p_changes jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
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
    starter_prompts = case when p_changes ? 'starterPrompts'
      then array(select jsonb_array_elements_text(p_changes -> 'starterPrompts')) else starter_prompts end
  where id = p_tenant_id returning * into v_tenant;
  perform private.audit(p_tenant_id, v_actor.email, 'brand.changed',
    (select coalesce(string_agg(field, ', '), '') from jsonb_object_keys(p_changes) field));
  return private.describe_tenant(v_tenant);
end $$;
grant execute on function public.update_branding to service_role;

-- With no image, removes the one that is there.
create function public.set_brand_image(
  p_tenant_id uuid, p_actor_id uuid, p_kind text,
  p_png_base64 text default null, p_width integer default null, p_height integer default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  if p_png_base64 is null then
    delete from public.brand_images where tenant_id = p_tenant_id and kind = p_kind;
  else
    insert into public.brand_images (tenant_id, kind, png, width, height)
    values (p_tenant_id, p_kind, decode(p_png_base64, 'base64'), p_width, p_height)
    on conflict (tenant_id, kind) do update set png = excluded.png, width = excluded.width, height = excluded.height;
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'brand.changed', p_kind);
  return (select private.describe_tenant(t) from public.tenants t where id = p_tenant_id);
end $$;
grant execute on function public.set_brand_image to service_role;

create function public.get_brand_image(p_tenant_id uuid, p_kind text) returns text
language sql stable security definer set search_path = '' as $$
  select encode(png, 'base64') from public.brand_images where tenant_id = p_tenant_id and kind = p_kind;
$$;
grant execute on function public.get_brand_image to service_role;
