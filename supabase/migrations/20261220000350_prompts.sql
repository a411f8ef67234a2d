-- System prompts: the tenant's and, on top of it, one for each workspace.

create table public.prompt_versions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- Null for the tenant's own prompt.
  workspace_id uuid,
  number integer not null,
  body text not null check (length(body) <= 32000),
  author text not null,
  is_live boolean not null default false,
  created_at timestamptz not null default now(),
  unique nulls not distinct (tenant_id, workspace_id, number),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create unique index prompts_have_one_live_version on public.prompt_versions (tenant_id, workspace_id)
  nulls not distinct where is_live;
alter table public.prompt_versions enable row level security;
grant select on public.prompt_versions to authenticated;
create policy "Only admins read prompts" on public.prompt_versions for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));

create function private.describe_live_prompt(p_tenant_id uuid, p_workspace_id uuid, p_cached_ids jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  -- A version never changes, so a server that holds the live one is spared its body.
  return (
    select jsonb_build_object('id', id, 'number', number, 'body', case when p_cached_ids ? id::text then null else body end)
    from public.prompt_versions
    where tenant_id = p_tenant_id and workspace_id is not distinct from p_workspace_id and is_live);
end $$;

-- All that a member's system prompt is made of. `versions` is what a reply records, and may be shown to the member.
create function private.load_prompt(p_member public.members, p_workspace_id uuid, p_cached_ids jsonb default '[]') returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_tenant jsonb := private.describe_live_prompt(p_member.tenant_id, null, p_cached_ids);
  v_workspace jsonb := private.describe_live_prompt(p_member.tenant_id, p_workspace_id, p_cached_ids);
begin
  return (
    select jsonb_build_object('tenant', v_tenant, 'workspace', v_workspace,
      'versions', jsonb_build_object('tenant', coalesce(v_tenant -> 'number', '0'), 'workspace', coalesce(v_workspace -> 'number', '0')),
      'names', jsonb_build_object('brand', t.name, 'assistant', coalesce(nullif(t.assistant_name, ''), t.name),
        'member', p_member.name, 'workspace', w.name))
    from public.tenants t join public.workspaces w on w.tenant_id = t.id
    where t.id = p_member.tenant_id and w.id = p_workspace_id);
end $$;

create function public.publish_prompt(p_tenant_id uuid, p_actor_id uuid, p_body text) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_number integer;
begin
  perform from public.tenants where id = p_tenant_id for no key update;
  update public.prompt_versions set is_live = false where tenant_id = p_tenant_id and workspace_id is null and is_live;
  insert into public.prompt_versions (tenant_id, number, body, author, is_live)
  select p_tenant_id, coalesce(max(number), 0) + 1, p_body, v_actor.email, true
  from public.prompt_versions where tenant_id = p_tenant_id and workspace_id is null
  returning number into v_number;
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.published', 'version ' || v_number);
  return v_number;
end $$;
grant execute on function public.publish_prompt to service_role;
