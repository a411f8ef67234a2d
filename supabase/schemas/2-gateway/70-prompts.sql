-- System prompts. Each has a scope: the tenant, a workspace or an assistant. They are sent to a model in that order.
-- Publishing is in 5-assistant, beside the golden sets that guard it. Every change to either locks the tenant, so that
-- what a check saw still holds at the commit.

create table public.prompt_versions (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  -- At most one of these two is set, and neither for the tenant's own prompt.
  workspace_id uuid,
  assistant_id uuid check (assistant_id is null or workspace_id is null),
  scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  number integer not null,
  body text not null check (length(body) <= 32000),
  author text not null,
  note text not null default '' check (length(note) <= 300),
  commit_sha text check (commit_sha ~ '^[0-9a-f]{7,64}$'),
  -- Whether the files differed from that commit.
  is_dirty boolean not null default false,
  is_live boolean not null default false,
  created_at timestamptz not null default now(),
  unique (scope_id, number),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create unique index prompts_have_one_live_version on public.prompt_versions (scope_id) where is_live;
create index on public.prompt_versions (tenant_id, workspace_id);
create index on public.prompt_versions (tenant_id, assistant_id);
alter table public.prompt_versions enable row level security;
grant select on public.prompt_versions to authenticated;
create policy "Only admins read prompts" on public.prompt_versions for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));
insert into private.exports (audience, table_name, order_columns)
values ('tenant', 'prompt_versions', '{created_at,id}');

-- A version may become live or stop being so, and goes with its scope. Nothing else happens to it.
create function private.keep_prompt_version() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'UPDATE' then
    -- A generated column has no new value yet.
    if to_jsonb(new) - 'is_live' - 'scope_id' = to_jsonb(old) - 'is_live' - 'scope_id' then return new; end if;
  elsif tg_op = 'DELETE' then
    if not exists (select from public.tenants where id = old.tenant_id and erasure_started_at is null)
      or (old.workspace_id is not null and not exists (select from public.workspaces where id = old.workspace_id))
      or (old.assistant_id is not null and not exists (select from public.assistants where id = old.assistant_id)) then
      return old;
    end if;
  end if;
  raise exception 'A prompt version cannot be changed or deleted.';
end $$;
create trigger versions_are_immutable before update or delete on public.prompt_versions
  for each row execute function private.keep_prompt_version();
create trigger versions_are_not_truncated before truncate on public.prompt_versions
  execute function private.keep_prompt_version();

create function private.describe_live_prompt(p_scope_id uuid) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_build_object('id', id, 'number', number, 'body', body)
    from public.prompt_versions where scope_id = p_scope_id and is_live);
end $$;

-- All that a member's system prompt is made of. `versions` is what a reply records, and may be shown to the member.
create function private.load_prompt(p_member public.members, p_workspace_id uuid, p_assistant_id uuid default null) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_tenant jsonb := private.describe_live_prompt(p_member.tenant_id);
  v_workspace jsonb := private.describe_live_prompt(p_workspace_id);
  v_versions jsonb := jsonb_build_object(
    'tenant', coalesce(v_tenant -> 'number', '0'), 'workspace', coalesce(v_workspace -> 'number', '0'));
  v_assistant jsonb;
  v_name text;
begin
  if p_assistant_id is not null then
    select name, private.describe_live_prompt(id) into v_name, v_assistant
    from public.assistants where tenant_id = p_member.tenant_id and id = p_assistant_id;
    v_versions := v_versions || jsonb_build_object('assistant', coalesce(v_assistant -> 'number', '0'));
  end if;
  return (
    select jsonb_build_object('tenant', v_tenant, 'workspace', v_workspace, 'assistant', v_assistant, 'versions', v_versions,
      'isAssistantOnly', t.is_assistant_only, 'hasOwnName', v_name is not null or w.brand ?| '{name,assistantName}',
      'names', jsonb_build_object('brand', brand_name,
        'assistant', coalesce(v_name, nullif(coalesce(w.brand ->> 'assistantName', t.assistant_name), ''), brand_name),
        'member', p_member.name, 'workspace', w.name))
    from public.tenants t join public.workspaces w on w.tenant_id = t.id,
      lateral (select coalesce(w.brand ->> 'name', t.name) as brand_name) b
    where t.id = p_member.tenant_id and w.id = p_workspace_id);
end $$;

-- 0 when nothing is live.
create function private.live_prompt_number(p_scope_id uuid) returns integer
language sql stable set search_path = '' as $$
  select coalesce(max(number), 0) from public.prompt_versions where scope_id = p_scope_id and is_live;
$$;

-- Checks an admin and the scope that they name, and gives the scope's id.
create function private.require_scope(p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid, p_assistant_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  if p_assistant_id is not null and p_workspace_id is not null then
    perform private.refuse('invalid_request', 'Name a workspace or an assistant, but not both.', 'assistantId');
  elsif p_assistant_id is not null
    and not exists (select from public.assistants where tenant_id = p_tenant_id and id = p_assistant_id) then
    perform private.refuse('not_found', 'There is no such assistant.');
  end if;
  return coalesce(p_assistant_id, p_workspace_id, p_tenant_id);
end $$;

-- For the audit log, such as ' of the assistant Guide for Blue Harbour'.
create function private.name_prompt_scope(p_scope_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  return coalesce(
    (select ' of the assistant ' || name || private.name_scope(workspace_id) from public.assistants where id = p_scope_id),
    private.name_scope(p_scope_id));
end $$;

create function public.list_prompt_scopes(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'workspaces', array(
      select jsonb_build_object('id', id, 'name', name) from public.workspaces where tenant_id = p_tenant_id order by lower(name), id),
    'assistants', array(
      select jsonb_build_object('id', id, 'name', name, 'workspaceId', workspace_id)
      from public.assistants where tenant_id = p_tenant_id order by lower(name), id));
end $$;
grant execute on function public.list_prompt_scopes to service_role;

-- Newest first, a page at a time.
create function public.list_prompt_versions(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_workspace_id uuid default null, p_before integer default null,
  p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
begin
  return (
    with described as not materialized (
      select number, is_live, jsonb_build_object('version', number, 'prompt', body, 'author', author, 'note', note,
        'commit', commit_sha, 'dirty', is_dirty, 'createdAt', created_at) as entry
      from public.prompt_versions where scope_id = v_scope_id)
    select jsonb_build_object(
      'live', (select entry from described where is_live),
      'versions', (
        select coalesce(jsonb_agg(entry order by number desc), '[]')
        from (select * from described where p_before is null or number < p_before order by number desc limit p_limit) page)));
end $$;
grant execute on function public.list_prompt_versions to service_role;

-- Every version has been live, so no golden set stands in the way. Version 0 is no prompt.
create function public.roll_back_prompt(
  p_tenant_id uuid, p_actor_id uuid, p_number integer, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns text
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_version public.prompt_versions;
begin
  select * into v_version from public.prompt_versions where scope_id = v_scope_id and number = p_number;
  if not found and p_number <> 0 then
    perform private.refuse('not_found', format('There is no version %s.', p_number));
  end if;
  if private.live_prompt_number(v_scope_id) <> p_number then
    update public.prompt_versions set is_live = false where scope_id = v_scope_id and is_live;
    update public.prompt_versions set is_live = true where id = v_version.id;
    perform private.audit(p_tenant_id, v_actor.email, 'prompt.rolled_back',
      case p_number when 0 then 'no prompt' else 'version ' || p_number end || private.name_prompt_scope(v_scope_id));
  end if;
  return v_version.body;
end $$;
grant execute on function public.roll_back_prompt to service_role;
