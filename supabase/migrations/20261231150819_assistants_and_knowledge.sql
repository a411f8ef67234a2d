-- Assistants and their knowledge.

alter table public.plans add column knowledge_megabytes integer check (knowledge_megabytes >= 0);
update public.plans set knowledge_megabytes = case id when 'free' then 250 when 'pro' then 2000 end;
alter table public.model_settings add column embedding_model text not null default 'automatic';
alter table public.conversations add column assistant_id uuid;
-- A token opens either /v1 or the prompt routes. Those that exist go on opening /v1.
alter table public.api_tokens add column purpose text not null default 'models' check (purpose in ('models', 'prompts'));

create table public.knowledge_bases (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  name text not null check (length(name) between 1 and 100),
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.knowledge_bases (tenant_id, workspace_id);
alter table public.knowledge_bases enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'knowledge_bases');
create table public.knowledge_sources (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  base_id uuid not null,
  site_id uuid,
  kind text not null check (kind in ('text', 'pair', 'file', 'page', 'site')),
  title text not null check (length(title) between 1 and 1000),
  url text check ((url is not null) = (kind in ('page', 'site'))),
  stage text check (stage in ('fetching', 'reading', 'indexing')),
  error_text text,
  status text not null generated always as (
    case when stage is not null then 'pending' when error_text is not null then 'failed' else 'ready' end) stored,
  notes text[] not null default '{}',
  revision integer not null default 0,
  live_revision integer,
  attempts integer not null default 0,
  passage_count integer not null default 0,
  bytes integer not null default 0,
  refresh_days integer check (refresh_days between 1 and 365),
  created_at timestamptz not null default clock_timestamp(),
  updated_at timestamptz not null default now(),
  unique (tenant_id, id),
  unique (base_id, id),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade,
  foreign key (base_id, site_id) references public.knowledge_sources (base_id, id) on delete cascade
);
create index on public.knowledge_sources (tenant_id, base_id);
create index on public.knowledge_sources (base_id, site_id, created_at, id);
create index on public.knowledge_sources (base_id, stage, created_at) where stage is not null;
create index on public.knowledge_sources (base_id, url) where site_id is null and url is not null;
alter table public.knowledge_sources enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'knowledge_sources');

create table public.knowledge_contents (
  tenant_id uuid not null,
  source_id uuid not null,
  revision integer not null,
  file_name text,
  content bytea not null,
  primary key (source_id, revision),
  foreign key (tenant_id, source_id) references public.knowledge_sources (tenant_id, id) on delete cascade
);
create index on public.knowledge_contents (tenant_id, source_id);
alter table public.knowledge_contents enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'knowledge_contents', 'content', $$source_id || '-' || revision || '-' || coalesce(right(file_name, 50), 'text.md')$$);
create table public.knowledge_segments (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  passage_count integer not null,
  word_count integer not null,
  term_count integer not null,
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on public.knowledge_segments (tenant_id, base_id);
create index on public.knowledge_segments (base_id);
alter table public.knowledge_segments enable row level security;
insert into private.export_omissions values ('knowledge_segments', 'A search index, made from the sources.');

create table private.postings (
  segment_id bigint not null,
  term text collate "C" not null,
  hits integer[] not null,
  primary key (segment_id, term)
);
alter table private.postings alter column hits set storage plain;
alter table private.postings enable row level security;
create table public.knowledge_passages (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  source_id uuid not null,
  revision integer not null,
  position integer not null,
  text text not null,
  place jsonb,
  segment_id bigint references public.knowledge_segments on delete set null,
  slot integer,
  unique (source_id, revision, position),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade,
  foreign key (base_id, source_id) references public.knowledge_sources (base_id, id) on delete cascade
);
create index on public.knowledge_passages (tenant_id, base_id, id);
create index on public.knowledge_passages (base_id, source_id);
create index on public.knowledge_passages (segment_id, slot);
create index on public.knowledge_passages (base_id, id) where segment_id is null;
alter table public.knowledge_passages enable row level security;
insert into private.export_omissions values ('knowledge_passages', 'Pieces of the sources, which are in knowledge_contents.');

create table private.knowledge_tasks (
  kind text not null check (kind in ('index', 'crawl', 'embed')),
  subject_id uuid not null,
  tenant_id uuid not null,
  base_id uuid not null,
  due_at timestamptz not null,
  served_at timestamptz not null default '-infinity',
  lease_id uuid unique,
  leased_until timestamptz,
  queued_at timestamptz,
  failures integer not null default 0,
  primary key (kind, subject_id),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on private.knowledge_tasks (tenant_id, base_id);
create index on private.knowledge_tasks (kind, coalesce(leased_until, due_at));
alter table private.knowledge_tasks enable row level security;

create table public.assistants (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null references public.tenants on delete cascade,
  workspace_id uuid,
  name text not null check (length(name) between 1 and 60),
  description text not null default '' check (length(description) <= 300),
  welcome_text text not null default '',
  starter_prompts text[] not null default '{}',
  model text,
  is_sources_only boolean not null default false,
  hides_sources boolean not null default false,
  created_at timestamptz not null default now(),
  unique (tenant_id, id),
  foreign key (tenant_id, workspace_id) references public.workspaces (tenant_id, id) on delete cascade
);
create index on public.assistants (tenant_id, workspace_id);
alter table public.assistants enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'assistants');

create table public.assistant_bases (
  tenant_id uuid not null,
  assistant_id uuid not null,
  base_id uuid not null,
  primary key (tenant_id, assistant_id, base_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade,
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on public.assistant_bases (tenant_id, base_id);
alter table public.assistant_bases enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'assistant_bases');

create table public.assistant_pictures (
  tenant_id uuid not null,
  assistant_id uuid not null,
  png bytea not null check (length(png) <= 524288),
  version text not null generated always as (left(md5(png), 12)) stored,
  primary key (tenant_id, assistant_id),
  foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade
);
alter table public.assistant_pictures enable row level security;
insert into private.exports (audience, table_name, file_column, file_name)
values ('tenant', 'assistant_pictures', 'png', $$assistant_id || '.png'$$);

create table private.crawls (
  source_id uuid primary key references public.knowledge_sources on delete cascade,
  is_wanted boolean not null default false,
  started_at timestamptz,
  finished_at timestamptz,
  survey jsonb not null default '{}',
  notes jsonb not null default '{}',
  is_whole boolean not null default true,
  start_error text,
  outages integer not null default 0,
  bytes bigint not null default 0
);
alter table private.crawls enable row level security;
create table private.crawl_addresses (
  source_id uuid not null references private.crawls on delete cascade,
  key text collate "C" not null,
  url text not null,
  role text not null check (role in ('start', 'sitemap', 'page')),
  depth integer not null default 0,
  position bigint generated by default as identity,
  state text not null default 'waiting' check (state in ('waiting', 'moved', 'done')),
  moved_to text collate "C",
  redirects integer not null default 0,
  retries integer not null default 0,
  has_yielded boolean not null default false,
  primary key (source_id, key)
);
alter table private.crawl_addresses enable row level security;
create table private.crawled_pages (
  owner_id uuid not null references public.knowledge_sources on delete cascade,
  key text collate "C" not null,
  url text not null,
  source_id uuid unique references public.knowledge_sources on delete set null,
  finding text check (finding in ('read', 'failed', 'gone', 'barred')),
  digest text,
  version text,
  memo jsonb,
  primary key (owner_id, key)
);
alter table private.crawled_pages enable row level security;
create table private.crawled_hosts (
  host text primary key,
  lease_id uuid,
  free_at timestamptz not null default now(),
  next_id uuid,
  queued_until timestamptz not null default now()
);
alter table private.crawled_hosts enable row level security;

create table private.vector_sets (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  model text,
  dimensions integer,
  reached_id bigint not null default 0,
  problem text,
  failed_at timestamptz,
  unique (base_id, model),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on private.vector_sets (tenant_id, base_id);
alter table private.vector_sets enable row level security;
create table private.vectors (
  set_id bigint not null references private.vector_sets on delete cascade,
  passage_id bigint not null references public.knowledge_passages on delete cascade,
  digest text not null,
  signs bit varying not null,
  components bytea not null,
  primary key (set_id, passage_id) include (signs)
);
create index on private.vectors (passage_id);
alter table private.vectors enable row level security;

-- An assistant is a third scope of prompt versions, golden sets and runs, and a run has a child for each set it affects.

alter table public.prompt_versions
  add column assistant_id uuid check (assistant_id is null or workspace_id is null),
  add column scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  drop constraint prompt_versions_tenant_id_workspace_id_number_key,
  add unique (scope_id, number),
  add foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade;
drop index public.prompts_have_one_live_version;
create unique index prompts_have_one_live_version on public.prompt_versions (scope_id) where is_live;
create index on public.prompt_versions (tenant_id, workspace_id);
create index on public.prompt_versions (tenant_id, assistant_id);

alter table public.eval_sets
  add column assistant_id uuid check (assistant_id is null or workspace_id is null),
  add column scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  add column case_count integer not null generated always as (jsonb_array_length(cases)) stored,
  add column byte_count integer not null generated always as (octet_length(cases::text)) stored,
  add column digest text not null generated always as (md5(cases::text)) stored,
  drop constraint eval_sets_tenant_id_workspace_id_key,
  add unique (scope_id),
  add foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade;
create index on public.eval_sets (tenant_id, workspace_id);
create index on public.eval_sets (tenant_id, assistant_id);

alter table public.eval_runs
  add column parent_id uuid,
  add column assistant_id uuid check (assistant_id is null or workspace_id is null),
  add column scope_id uuid not null generated always as (coalesce(assistant_id, workspace_id, tenant_id)) stored,
  add column case_count integer not null generated always as (jsonb_array_length(cases)) stored,
  add column digest text not null generated always as (md5(cases::text)) stored,
  add column assistant jsonb,
  alter column body drop not null,
  drop constraint eval_runs_cases_check;
alter table public.eval_runs
  add check (jsonb_array_length(cases) <= 50),
  add check ((parent_id is null) = (body is not null)),
  add foreign key (tenant_id, parent_id) references public.eval_runs (tenant_id, id) on delete cascade,
  add foreign key (tenant_id, assistant_id) references public.assistants (tenant_id, id) on delete cascade;
create index on public.eval_runs (tenant_id, assistant_id);
create index on public.eval_runs (tenant_id, parent_id);

-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

drop function private.load_prompt(members, uuid);
drop function private.describe_live_prompt(uuid, uuid);
drop function private.route_call(members, uuid, text, text, jsonb);
drop function private.refuse_losing_summaries(uuid, uuid);
drop function public.publish_prompt(uuid, uuid, text, uuid, text, text, boolean, integer, text);
drop function private.find_blockers(uuid, uuid, text);
drop function public.get_eval_run(uuid, uuid, uuid, uuid);
drop function public.begin_eval_run(uuid, uuid, text, uuid, jsonb);
drop function private.judge_run(eval_runs);
drop function public.save_eval_set(uuid, uuid, jsonb, uuid, integer, text);
drop function public.get_eval_set(uuid, uuid, uuid);
drop function private.load_eval_set(uuid, uuid);
drop function public.check_api_caller(uuid, text, uuid, uuid);
drop function public.create_api_token(uuid, uuid, text, text, text, uuid, integer);
drop function public.begin_call(uuid, uuid, jsonb, text, text, uuid);
drop function private.route_models(members, uuid, text, text, jsonb);
drop function public.roll_back_prompt(uuid, uuid, integer, uuid);
drop function public.list_prompt_versions(uuid, uuid, integer, uuid, integer);
drop function private.lock_prompts(uuid, uuid, uuid);
drop function private.live_prompt_number(uuid, uuid);

-- Its lookups keep their plans even when list_api_tokens, which plans each call afresh, calls it for every row.
create or replace function private.describe_api_token(t public.api_tokens) returns jsonb
language plpgsql stable set search_path = '' set plan_cache_mode = auto as $$
declare
  v_expiry timestamptz := private.token_expiry(t);
begin
  return jsonb_build_object(
    'id', t.id, 'name', t.name, 'purpose', t.purpose, 'hint', t.hint, 'memberId', t.member_id, 'workspaceId', t.workspace_id,
    'memberEmail', (select email from public.members where id = t.member_id),
    'workspaceName', (select name from public.workspaces where id = t.workspace_id),
    'expiresAt', v_expiry, 'isExpired', coalesce(v_expiry <= now(), false),
    'lastUsedAt', t.last_used_at, 'createdAt', t.created_at);
end $$;

create function public.create_api_token(
  p_tenant_id uuid, p_actor_id uuid, p_name text, p_token_hash text, p_hint text,
  p_workspace_id uuid default null, p_days integer default null, p_purpose text default 'models'
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_actor.workspace_id);
  v_max_days integer := (select max_token_days from public.tenants where id = p_tenant_id);
  v_token public.api_tokens;
begin
  if p_purpose = 'prompts' then
    perform private.require_member(p_tenant_id, p_actor_id, 'admin');
    if p_workspace_id is not null then
      perform private.refuse('invalid_request', 'A token for prompts cannot be kept to one workspace.', 'workspaceId');
    end if;
    v_workspace_id := (select id from public.workspaces where tenant_id = p_tenant_id and is_default);
  end if;
  perform private.require_api(v_actor);
  perform private.require_workspace(v_actor, v_workspace_id);
  perform private.refuse_preview(p_actor_id);
  if p_days > v_max_days then
    perform private.refuse('invalid_request', format('A token can last up to %s days here.', v_max_days), 'expiresInDays');
  end if;
  -- Parallel requests take turns, or each would count the same tokens.
  perform from public.members where id = p_actor_id for no key update;
  if (select count(*) from public.api_tokens where tenant_id = p_tenant_id and member_id = p_actor_id) >= 50 then
    perform private.refuse('conflict', 'You have 50 API tokens, which is the limit. Revoke one first.');
  end if;
  insert into public.api_tokens (tenant_id, member_id, workspace_id, name, purpose, token_hash, hint, expires_at)
  values (p_tenant_id, p_actor_id, v_workspace_id, p_name, p_purpose, p_token_hash, p_hint,
    now() + make_interval(days => coalesce(p_days, v_max_days)))
  returning * into v_token;
  perform private.audit(p_tenant_id, v_actor.email, 'token.created',
    format('%s (ending %s)%s', p_name, p_hint, case p_purpose when 'prompts' then ', which can publish prompts' end));
  return private.describe_api_token(v_token);
end $$;
grant execute on function public.create_api_token to service_role;

-- The one door for API tokens. Every request to /v1 passes here, with a token's hash or else with a session.
create function public.check_api_caller(
  p_tenant_id uuid, p_token_hash text default null, p_member_id uuid default null, p_session_id uuid default null,
  p_purpose text default 'models'
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_token public.api_tokens;
  v_member public.members;
begin
  if p_token_hash is null then
    v_member := private.require_session(p_tenant_id, p_member_id, p_session_id);
  else
    select * into v_token from public.api_tokens
    where tenant_id = p_tenant_id and token_hash = p_token_hash and private.is_on_site(workspace_id);
    if not found then
      perform private.refuse('unauthenticated', 'This API token is wrong, revoked, or belongs to another site.');
    elsif private.token_expiry(v_token) <= now() then
      perform private.refuse('unauthenticated', 'This API token has expired. Make a new one in Settings → API.');
    elsif v_token.purpose <> p_purpose then
      perform private.refuse('forbidden',
        format('This API token is for %s. Make one for %s in Settings → API.', v_token.purpose, p_purpose));
    end if;
    v_member := private.require_member(p_tenant_id, v_token.member_id, case p_purpose when 'prompts' then 'admin' else 'member' end);
    perform private.require_workspace(v_member, v_token.workspace_id);
  end if;
  perform private.require_active(p_tenant_id);
  perform private.require_api(v_member);

  -- Once a minute, so that parallel calls do not queue for the row.
  update public.api_tokens set last_used_at = now()
  where id = v_token.id and (last_used_at is null or last_used_at < now() - interval '1 minute');
  return jsonb_build_object('memberId', v_member.id, 'credentialId', coalesce(v_token.id, p_session_id),
    'workspaceId', coalesce(v_token.workspace_id, v_member.workspace_id));
end $$;
grant execute on function public.check_api_caller to service_role;

-- Whatever changes a key locks the tenant first, because private.notice_key_change goes on to lock its knowledge bases.
create or replace function public.delete_provider_key(p_tenant_id uuid, p_actor_id uuid, p_key_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_key public.provider_keys := private.require_key(v_actor, p_key_id);
begin
  delete from public.provider_keys where id = v_key.id;
  perform private.audit_key(v_key, v_actor.email, 'key.deleted');
end $$;
grant execute on function public.delete_provider_key to service_role;

create or replace function public.update_provider_key(
  p_tenant_id uuid, p_actor_id uuid, p_key_id uuid, p_is_active boolean default null, p_key_name text default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'member');
  v_key public.provider_keys := private.require_key(v_actor, p_key_id);
begin
  update public.provider_keys set is_active = coalesce(p_is_active, is_active), key_name = coalesce(p_key_name, key_name)
  where id = v_key.id returning * into v_key;
  perform private.audit_key(v_key, v_actor.email,
    case p_is_active when true then 'key.enabled' when false then 'key.disabled' else 'key.renamed' end);
  return to_jsonb(v_key) - 'secret_id';
end $$;
grant execute on function public.update_provider_key to service_role;

-- The same, as if the member had no key of their own.
create function private.load_shared_routing(p_member public.members, p_workspace_id uuid, p_environment jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return private.load_routing(p_member, p_workspace_id, p_environment)
    || jsonb_build_object('payers', private.find_payers(private.nobody(p_member.tenant_id), p_workspace_id, p_environment));
end $$;

-- The models to try, in order, each with its sealed key; or a refusal. p_default is a model of the admin's choosing that
-- takes the default's place, whether or not members are offered it. With p_is_confidential the member's own keys are
-- passed over, since a provider shows a key's owner what was sent on it.
create function private.route_models(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_default text,
  p_is_confidential boolean
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  -- Whichever model is the default, as the server's ASSISTANT_MODEL.
  c_assistant constant text := 'model/assistant';
  v_routing jsonb := case when p_is_confidential then private.load_shared_routing(p_member, p_workspace_id, p_environment)
    else private.load_routing(p_member, p_workspace_id, p_environment) end;
  v_allowed jsonb := v_routing -> 'allowed';
  v_is_assistant_only boolean := v_routing -> 'isAssistantOnly';
  v_default text := coalesce(p_default, private.choose_default_model(v_routing, p_task));
  v_listed text := (select value ->> 'model' from jsonb_array_elements(v_allowed) where value ->> 'id' = p_model);
  v_unlisted text := case when v_listed is null then nullif(p_model, c_assistant) end;
  v_model text := coalesce(v_listed, v_unlisted, v_default);
  v_candidates jsonb;
begin
  perform private.require_active(p_member.tenant_id);
  -- A member must name a model by its id: if its real name worked too, guessing would show what a display name hides.
  if (v_unlisted is not null and (not private.is_listed(v_allowed, v_model) or (p_member.role = 'member' and v_allowed <> '[]')))
    or (v_is_assistant_only and p_model = v_model) then
    perform private.refuse('model_not_allowed', 'This model is not offered here. '
      || case when v_is_assistant_only then 'Reload the page.' else 'Choose another.' end, 'model');
  end if;

  -- Fallbacks stand in for a model of the admin's choosing that has lost its key, but not for one a member thought up.
  if private.why_unpaid(v_routing, v_model) is null or v_allowed <> '[]' or v_model is not distinct from v_default then
    select jsonb_agg(private.describe_candidate(v_routing, model, case
      when v_is_assistant_only then coalesce(p_model, c_assistant)
      when v_allowed = '[]' then model
      else (select value ->> 'id' from jsonb_array_elements(v_allowed) where value ->> 'model' = model) end) order by n)
    into v_candidates
    from (
      select model, min(n) as n
      from jsonb_array_elements_text(jsonb_build_array(v_model) || (v_routing -> 'fallbacks')) with ordinality as c(model, n)
      where model is not null and private.why_unpaid(v_routing, model) is null
      group by model) chain;
  end if;
  if v_candidates is null then
    if p_is_confidential and private.find_payers(p_member, p_workspace_id, p_environment) <> v_routing -> 'payers' then
      perform private.refuse('no_provider_key',
        'This assistant cannot use your personal key. Choose another model, or ask an administrator to add a key.', 'model');
    end if;
    perform private.refuse_unpaid(p_member, v_routing, v_model);
  end if;
  return v_candidates;
end $$;

-- All that the server needs to ask a language model for a member.
create function private.route_call(
  p_member public.members, p_workspace_id uuid, p_task text, p_model text, p_environment jsonb, p_assistant_id uuid
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_grounding jsonb;
  v_own_model text;
begin
  if p_assistant_id is not null then
    select private.describe_grounding(a), a.model into v_grounding, v_own_model
    from private.require_assistant_in(p_member, p_workspace_id, p_assistant_id) a;
  end if;
  return jsonb_build_object(
    'role', p_member.role, 'workspaceId', p_workspace_id,
    'isRootTenant', (select is_root from public.tenants where id = p_member.tenant_id),
    'prompt', private.load_prompt(p_member, p_workspace_id, p_assistant_id),
    'assistant', v_grounding,
    'candidates', private.route_models(p_member, p_workspace_id, p_task,
      case when v_own_model is null then p_model end, p_environment, v_own_model,
      p_member.role = 'member' and v_grounding -> 'hideSources' = 'true'));
end $$;

-- For a call outside a chat. It asks for a live member but no session, so that a job can make it.
create function public.begin_call(
  p_tenant_id uuid, p_member_id uuid, p_environment jsonb, p_task text,
  p_model text default null, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, private.choose_workspace(v_member, p_assistant_id));
begin
  perform private.require_workspace(v_member, v_workspace_id);
  return private.route_call(v_member, v_workspace_id, p_task, p_model, p_environment, p_assistant_id);
end $$;
grant execute on function public.begin_call to service_role;

-- Adds events to the totals or, with a sign of -1, takes them out. Rows are locked in one order, so that two settlements
-- cannot deadlock.
create or replace function private.add_to_totals(p_events public.usage_events[], p_sign integer) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.usage_months as t (tenant_id, month, scope, subject_id, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd)
  select tenant_id, date_trunc('month', created_at at time zone 'utc')::date, scope, subject_id, private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0)
  from unnest(p_events),
    lateral (values ('tenant', tenant_id), ('workspace', workspace_id), ('member', member_id)) s(scope, subject_id)
  where subject_id is not null
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, month, scope, subject_id, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd;

  insert into public.usage_days as t (tenant_id, dimension, day, subject, payer, calls, failed_calls, unpriced_calls,
    input_tokens, cached_tokens, output_tokens, reasoning_tokens, cost_usd, estimated_calls, cache_saving_usd)
  select tenant_id, dimension, (created_at at time zone 'utc')::date, coalesce(subject, ''), private.payer_of(key_scope),
    p_sign * count(*), p_sign * count(*) filter (where outcome not in ('ok', 'stopped')),
    p_sign * count(*) filter (where cost_usd is null), p_sign * sum(input_tokens), p_sign * sum(cached_tokens),
    p_sign * sum(output_tokens), p_sign * sum(reasoning_tokens), p_sign * coalesce(sum(cost_usd), 0),
    p_sign * count(*) filter (where is_estimate), p_sign * sum(cache_saving_usd)
  from unnest(p_events), lateral (values
    ('total', ''), ('model', model), ('workspace', workspace_id::text), ('member', member_id::text), ('key', key_id::text),
    ('purpose', purpose),
    ('workspace_model', concat(case when not private.is_paid_by_client(key_scope, key_id) then workspace_id end, '/',
      case purpose when 'knowledge' then 'Search by meaning' else model end))
  ) d(dimension, subject)
  group by 1, 2, 3, 4, 5 order by 1, 2, 3, 4, 5
  on conflict (tenant_id, dimension, day, subject, payer) do update set
    calls = t.calls + excluded.calls, failed_calls = t.failed_calls + excluded.failed_calls,
    unpriced_calls = t.unpriced_calls + excluded.unpriced_calls, input_tokens = t.input_tokens + excluded.input_tokens,
    cached_tokens = t.cached_tokens + excluded.cached_tokens, output_tokens = t.output_tokens + excluded.output_tokens,
    reasoning_tokens = t.reasoning_tokens + excluded.reasoning_tokens, cost_usd = t.cost_usd + excluded.cost_usd,
    estimated_calls = t.estimated_calls + excluded.estimated_calls, cache_saving_usd = t.cache_saving_usd + excluded.cache_saving_usd;
end $$;

-- Stands in for the member of a call that has none, such as one that indexes knowledge. It has no keys and no budget, and
-- is told only what any member may know.
create function private.nobody(p_tenant_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  v_member.tenant_id := p_tenant_id;
  v_member.role := 'member';
  return v_member;
end $$;

-- Checks whom a call is charged to. Without a member it is the workspace's, and without a workspace the agency's.
create function private.require_spender(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid) returns public.members
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
begin
  if p_member_id is not null then
    v_member := private.require_member(p_tenant_id, p_member_id);
    if p_workspace_id is not null or v_member.role = 'member' then
      perform private.require_workspace(v_member, p_workspace_id);
    end if;
    return v_member;
  end if;
  if not private.is_on_site(p_workspace_id) or (p_workspace_id is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_workspace_id)) then
    perform private.refuse('not_found', 'There is no such workspace.');
  end if;
  return private.nobody(p_tenant_id);
end $$;

-- Reserves one attempt, after settling the attempts before it (p_calls) and dropping their reservation. The verdict is
--   granted: with the output tokens that fit, and the limit that made them fewer than wanted, if one did;
--   busy: there is room, but calls in progress hold it;
--   spent, too_large or unpriced: a limit refuses.
-- A refusal is returned and not raised, so that the earlier attempts stay recorded. With p_is_forecast the call is
-- granted whole or not at all, and its refusal raises no alert.
create or replace function public.reserve_usage(
  p_tenant_id uuid, p_member_id uuid, p_id uuid, p_purpose text, p_model text, p_key_scope text,
  p_input_tokens bigint, p_output_tokens bigint, p_workspace_id uuid, p_audio_seconds bigint default 0,
  p_list_price jsonb default null, p_calls jsonb default '[]', p_is_forecast boolean default false
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  -- The least that some providers accept.
  c_least_output constant bigint := least(p_output_tokens, 16);
  -- Below this, waiting for other calls to settle is better than a reply cut short.
  c_fair_output constant bigint := 1024;
  v_member public.members := private.require_spender(p_tenant_id, p_member_id, p_workspace_id);
  v_payer text := private.payer_of(p_key_scope);
  v_price jsonb := private.find_price(p_tenant_id, v_payer, p_model, p_list_price);
  v_by_time boolean := p_audio_seconds > 0 and v_price ->> 'audioHour' is not null;
  -- Every token is taken at the dearest rate that it could turn out to have.
  v_input_cost numeric := case
    when v_by_time then private.cost_of(v_price, 0, 0, 0, 0, 0, p_audio_seconds)
    when p_input_tokens > 0 or p_audio_seconds = 0 then 0.000001 * p_input_tokens * greatest(
      (v_price ->> 'input')::numeric, (v_price ->> 'cachedInput')::numeric, (v_price ->> 'cacheWrite')::numeric) end;
  v_output_rate numeric := case when v_by_time then 0
    else 0.000001 * greatest((v_price ->> 'output')::numeric, (v_price ->> 'reasoning')::numeric) end;
  v_limit record;
  v_verdict text := 'granted';
  v_kind text;
  v_alone bigint := p_output_tokens;
  v_output bigint := p_output_tokens;
begin
  perform private.record_calls(p_tenant_id, p_workspace_id, p_member_id, p_purpose, p_calls, p_id);
  -- A tenant's reservations are made one at a time, and each statement below sees all that went before.
  perform pg_advisory_xact_lock(hashtextextended('reserve:' || p_tenant_id, 0));

  for v_limit in
    select kind, unit, amount, spent, fixed + rate is null as is_unpriced, spent >= amount as is_spent,
      private.count_affordable(amount - spent, fixed, rate, p_output_tokens) as alone,
      private.count_affordable(amount - spent - held, fixed, rate, p_output_tokens) as now_free
    from private.list_limits(p_tenant_id, p_workspace_id, p_member_id, v_payer),
      lateral (select case unit when 'usd' then v_input_cost else p_input_tokens end as fixed,
        case unit when 'usd' then v_output_rate else 1 end as rate) costs
    -- The allowance last: adding a key would get past it, but past none of the others.
    order by array_position(array['cap', 'tenant', 'workspace', 'member', 'allowance'], kind)
  loop
    if v_limit.is_spent or v_limit.is_unpriced or v_limit.alone < c_least_output then
      v_verdict := case when v_limit.is_spent then 'spent' when v_limit.is_unpriced then 'unpriced' else 'too_large' end;
      v_kind := v_limit.kind;
      if v_verdict <> 'unpriced' and not p_is_forecast then
        perform private.note_refusal(p_tenant_id, v_kind,
          case v_kind when 'member' then p_member_id when 'workspace' then p_workspace_id else p_tenant_id end,
          v_limit.unit, v_limit.amount, v_limit.spent);
      end if;
      exit;
    end if;
    v_alone := least(v_alone, v_limit.alone);
    if v_limit.now_free < v_output then
      v_output := v_limit.now_free;
      v_kind := v_limit.kind;
    end if;
  end loop;
  if v_verdict = 'granted' and (v_output < least(v_alone, c_fair_output) or (p_is_forecast and v_output < p_output_tokens)) then
    v_verdict := 'busy';
  end if;

  if v_verdict = 'granted' then
    delete from public.usage_reservations where id in (
      select id from public.usage_reservations
      where tenant_id = p_tenant_id and expires_at < now() - interval '1 hour' and attempts = '[]' for update skip locked);
    insert into public.usage_reservations as r (id, tenant_id, workspace_id, member_id, payer, tokens, cost_usd, expires_at)
    values (p_id, p_tenant_id, p_workspace_id, p_member_id, v_payer,
      p_input_tokens + v_output, coalesce(v_input_cost + v_output * v_output_rate, 0), private.reservation_end())
    -- The call's report may have made the row just now.
    on conflict (id) do update set payer = excluded.payer, tokens = excluded.tokens, cost_usd = excluded.cost_usd
    where r.tenant_id = p_tenant_id;
  end if;
  return jsonb_build_object('verdict', v_verdict, 'outputTokens', v_output, 'limit', v_kind, 'role', v_member.role,
    'isAssistantOnly', v_kind is not null and private.sees_assistant_only(v_member),
    'support', case when v_kind is not null then private.find_support(p_tenant_id) end,
    'workspaceName', (select name from public.workspaces
      where v_kind = 'workspace' and tenant_id = p_tenant_id and id = p_workspace_id));
end $$;
grant execute on function public.reserve_usage to service_role;

-- Refuses a call that its caller could no longer start. p_credential_id is the API token or session of a call on /v1.
create or replace function private.require_caller(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid, p_credential_id uuid)
returns void
language plpgsql stable set search_path = '' as $$
declare
  v_member public.members;
  v_token public.api_tokens;
begin
  perform private.require_active(p_tenant_id);
  select * into v_member from public.members where id = p_member_id and tenant_id = p_tenant_id;
  if not found and p_member_id is not null then
    perform private.refuse('unauthenticated', 'This account has been removed.');
  end if;
  perform private.require_spender(p_tenant_id, p_member_id, p_workspace_id);
  if p_credential_id is null then
    return;
  end if;

  select * into v_token from public.api_tokens where id = p_credential_id and member_id = p_member_id;
  if not found and not exists (select from auth.sessions where id = p_credential_id and user_id = p_member_id) then
    perform private.refuse('unauthenticated', 'The API token was revoked, or the session has ended.');
  elsif private.token_expiry(v_token) <= now() then
    perform private.refuse('unauthenticated', 'This API token has expired. Make a new one in Settings → API.');
  end if;
  perform private.require_api(v_member);
end $$;

create or replace function public.get_usage_report(p_tenant_id uuid, p_actor_id uuid, p_month date) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object(
    'markupPercent', coalesce(private.find_markup(p_tenant_id, p_tenant_id, p_month), 0),
    'rows', (
      select coalesce(jsonb_agg(r order by r.tokens desc, r.name), '[]') from (
        select by, id,
          case when by in ('workspace', 'member', 'key') then private.name_spender(p_tenant_id, by, nullif(id, '')::uuid)
            else id end as name,
          sum(calls) as calls, sum(failed_calls) as "failedCalls", sum(unpriced_calls) as "unpricedCalls",
          sum(estimated_calls) as "estimatedCalls", sum(input_tokens) as "inputTokens", sum(cached_tokens) as "cachedTokens",
          sum(output_tokens) as "outputTokens", sum(reasoning_tokens) as "reasoningTokens", sum(tokens) as tokens,
          private.known_cost(sum(cost_usd), sum(unpriced_calls))::text as "costUsd",
          trim_scale(sum(cache_saving_usd))::text as "cacheSavingUsd"
        from (values ('total', 'total'), ('day', 'total'), ('model', 'model'), ('workspace', 'workspace'),
          ('member', 'member'), ('key', 'key'), ('purpose', 'purpose')) b(by, source)
        join public.usage_days d on d.tenant_id = p_tenant_id and d.dimension = source
          and d.day >= p_month and d.day < (p_month + interval '1 month')::date,
        lateral (select case by when 'day' then to_char(d.day, 'YYYY-MM-DD') else d.subject end as id) i
        group by by, id) r));
end $$;
grant execute on function public.get_usage_report to service_role;

-- How a client's copy names a model. One that is off the list may once have had a display name, so it is not named.
-- A line without a slash, such as 'Search by meaning', names no model.
create or replace function private.name_model_for_client(p_tenant_id uuid, p_model text) returns text
language sql stable set search_path = '' as $$
  select case when t.is_assistant_only then 'Usage'
    when coalesce(s.allowed_models, '[]') = '[]' or p_model not like '%/%' then p_model else coalesce((
    select coalesce(nullif(a ->> 'displayName', ''), p_model) from jsonb_array_elements(s.allowed_models) a
    where a ->> 'model' = p_model limit 1), 'Other models') end
  from public.tenants t left join public.model_settings s on s.tenant_id = t.id where t.id = p_tenant_id;
$$;

-- A version may become live or stop being so, and goes with its scope. Nothing else happens to it.
create or replace function private.keep_prompt_version() returns trigger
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
      perform private.refuse('invalid_request', 'Say which of their workspaces they should manage.', 'workspaceId');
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

-- These go only if the caller asks for that. Moving them, as chats move, would show one client's work to the others.
create function private.refuse_losing_contents(p_tenant_id uuid, p_id uuid) returns void
language plpgsql stable set search_path = '' as $$
declare
  v_contents text;
begin
  select string_agg(n || ' ' || case n when 1 then one else many end, ', ') into v_contents from (
    select count(*), 'assistant', 'assistants' from public.assistants where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'knowledge base', 'knowledge bases' from public.knowledge_bases where tenant_id = p_tenant_id and workspace_id = p_id
    union all
    select count(*), 'summary', 'summaries' from public.summaries where tenant_id = p_tenant_id and workspace_id = p_id
  ) counted(n, one, many) where n > 0;
  if v_contents is not null then
    perform private.refuse('conflict', format('This workspace holds %s, which would be deleted with it.',
      regexp_replace(v_contents, ',([^,]*)$', ' and\1')), 'withContents');
  end if;
end $$;

create or replace function private.require_deletable_workspace(p_tenant_id uuid, p_id uuid, p_with_contents boolean, p_move_to uuid)
returns public.workspaces
language plpgsql stable set search_path = '' as $$
declare
  v_workspace public.workspaces := private.find_tenant_workspace(p_tenant_id, p_id);
begin
  if v_workspace.is_default then
    perform private.refuse('conflict', 'The default workspace cannot be deleted.');
  elsif p_move_to is not null
    and not exists (select from public.workspaces where tenant_id = p_tenant_id and id = p_move_to and id <> p_id) then
    perform private.refuse('not_found', 'There is no such workspace to move its people to.', 'moveTo');
  elsif not p_with_contents then
    perform private.refuse_losing_contents(p_tenant_id, p_id);
  end if;
  return v_workspace;
end $$;

-- One batch of a deletion. Gives true if more is left, and false once the workspace has gone. It is refused before anything
-- is lost, and until its last batch the workspace is whole but for what has been deleted or moved out.
create or replace function public.continue_workspace_deletion(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_with_contents boolean default false, p_move_to uuid default null
) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members;
  v_workspace public.workspaces;
  v_id uuid;
begin
  -- Before the tenant, as a check of a domain takes them.
  perform private.lock_domains();
  v_actor := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  -- Waits for chats and summaries that are just starting here, so that they are seen.
  perform from public.workspaces where tenant_id = p_tenant_id and id = p_id for update;
  v_workspace := private.require_deletable_workspace(p_tenant_id, p_id, p_with_contents, p_move_to);

  for v_id in select id from public.knowledge_bases where tenant_id = p_tenant_id and workspace_id = p_id loop
    if private.clear_base(v_id) or private.is_batch_over() then return true; end if;
  end loop;
  for v_id in select id from public.summaries where tenant_id = p_tenant_id and workspace_id = p_id loop
    delete from public.summaries where id = v_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  while private.move_some_out(v_workspace, p_move_to) loop
    if private.is_batch_over() then return true; end if;
  end loop;

  -- Admins may be in a workspace without a place in it.
  perform private.settle_member(id) from public.members where tenant_id = p_tenant_id and workspace_id = p_id;
  perform private.close_account(v_workspace);
  delete from public.workspaces where id = p_id;
  perform private.audit(p_tenant_id, v_actor.email, 'workspace.deleted',
    v_workspace.name || coalesce((select ', and moved its people to ' || name from public.workspaces where id = p_move_to), ''));
  return false;
end $$;
grant execute on function public.continue_workspace_deletion to service_role;

create or replace function private.describe_plan(p public.plans) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', p.id, 'name', p.name, 'monthlyPriceUsd', p.monthly_price_usd,
    'allowance', p.platform_token_allowance, 'cap', p.total_token_cap, 'seats', p.seats, 'features', p.features,
    'knowledgeMegabytes', p.knowledge_megabytes,
    'overage', case when not p.allows_overage then 'off' when p.stripe_overage_price_id is null then 'manual' else 'stripe' end,
    'overagePriceUsd', p.overage_price_usd, 'isListed', p.is_listed,
    'stripePriceId', p.stripe_price_id, 'stripeOveragePriceId', p.stripe_overage_price_id);
$$;

-- p_plan has the shape that describe_plan gives. Without `knowledgeMegabytes`, the quota stays as it is.
create or replace function public.save_plan(p_actor_id uuid, p_id text, p_is_new boolean, p_plan jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
begin
  perform pg_advisory_xact_lock(hashtextextended('plans', 0));
  if exists (select from public.plans where lower(name) = lower(p_plan ->> 'name') and (p_is_new or id <> p_id)) then
    perform private.refuse('conflict', 'Another plan has this name.', 'name');
  elsif exists (select from public.plans where stripe_price_id = p_plan ->> 'stripePriceId' and id <> p_id) then
    perform private.refuse('conflict', 'Another plan has this Stripe price.', 'stripePriceId');
  elsif p_id = 'free' and p_plan ->> 'stripePriceId' is not null then
    perform private.refuse('invalid_request', 'Agencies fall back to this plan, so it cannot be sold.', 'stripePriceId');
  elsif p_is_new and (select count(*) from public.plans) >= 100 then
    perform private.refuse('conflict', 'There can be up to 100 plans. Delete one first.');
  elsif p_is_new then
    insert into public.plans (id, name, position) select p_id, '', max(position) + 1 from public.plans;
  end if;
  update public.plans set
    name = p_plan ->> 'name', monthly_price_usd = (p_plan ->> 'monthlyPriceUsd')::numeric,
    platform_token_allowance = (p_plan ->> 'allowance')::bigint, total_token_cap = (p_plan ->> 'cap')::bigint,
    seats = (p_plan ->> 'seats')::integer, features = array(select jsonb_array_elements_text(p_plan -> 'features')),
    allows_overage = p_plan ->> 'overage' <> 'off', overage_price_usd = (p_plan ->> 'overagePriceUsd')::numeric,
    is_listed = (p_plan ->> 'isListed')::boolean, stripe_price_id = p_plan ->> 'stripePriceId',
    stripe_overage_price_id = p_plan ->> 'stripeOveragePriceId',
    knowledge_megabytes = case when p_plan ? 'knowledgeMegabytes' then (p_plan ->> 'knowledgeMegabytes')::integer
      else knowledge_megabytes end
  where id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such plan.');
  end if;
  perform private.audit(v_actor.tenant_id, v_actor.email, 'plan.saved', p_plan ->> 'name');
end $$;
grant execute on function public.save_plan to service_role;

-- An agency's view of its plan. Only an owner learns who the operator is, and where to pay.
create or replace function public.get_billing(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
begin
  return (
    select jsonb_build_object(
      'plan', private.describe_plan(p),
      'plans', (select jsonb_agg(private.describe_plan(o) order by monthly_price_usd, position)
        from public.plans o where is_listed or id = p.id),
      'hasOverage', private.has_overage(t.id, p),
      'resetsOn', (private.this_month() + interval '1 month')::date,
      'used', jsonb_build_object(
        'allowance', (private.measure_spend(t.id, 'tenant', t.id, 'tokens', 'operator')).spent,
        'cap', (private.measure_spend(t.id, 'tenant', t.id, 'tokens')).spent,
        'knowledgeBytes', private.describe_quota(t.id) -> 'used',
        'seats', (select count(*) from public.members where tenant_id = t.id)),
      'overage', (select jsonb_build_object('tokens', coalesce(sum(tokens), 0), 'amountUsd', coalesce(sum(amount_usd), 0))
        from public.overage_months where tenant_id = t.id and month = private.this_month()),
      'hasCustomer', a.customer_id is not null,
      'subscription', case when a.status is not null then
        jsonb_build_object('status', a.status, 'periodEndsAt', a.period_ends_at, 'cancelsAt', a.cancels_at) end,
      'pendingChange', case when (a.pending_change ->> 'expiresAt')::timestamptz > now() then
        a.pending_change || jsonb_build_object('url', case when v_actor.role = 'owner' then a.pending_change -> 'url' end) end,
      'contact', case when v_actor.role = 'owner' then (
        select coalesce(nullif(r.support_email, ''),
          (select email from public.members where tenant_id = r.id and role = 'owner' order by created_at limit 1))
        from public.tenants r where r.is_root) end)
    from public.tenants t join public.plans p on p.id = t.plan_id
    left join public.billing_accounts a on a.tenant_id = t.id
    where t.id = p_tenant_id);
end $$;
grant execute on function public.get_billing to service_role;

-- The tables in which one tenant can have very many rows, in the order in which they are erased, and how many rows to
-- delete at a time. A step is smaller where a row is large, or takes others with it.
create or replace function private.list_large_tables() returns table (table_name text, step integer)
language sql immutable set search_path = '' as $$
  values ('provider_keys', 500), ('api_tokens', 500), ('claim_relations', 500), ('claims', 500), ('claim_jobs', 500),
    ('summaries', 100), ('glossary_entries', 500), ('eval_results', 500), ('eval_runs', 10), ('prompt_versions', 500),
    ('brand_images', 20),
    ('usage_events', 2000), ('usage_days', 2000), ('usage_months', 2000), ('audit_events', 2000), ('alerts', 500),
    ('alert_causes', 2000), ('budgets', 500), ('departures', 2000), ('seat_counts', 2000), ('account_links', 2000),
    ('knowledge_passages', 1000), ('knowledge_segments', 2), ('knowledge_contents', 20), ('knowledge_sources', 50);
$$;

-- In place of a foreign key, whose check for each of a segment's many terms would take longer than writing them.
create function private.drop_postings() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.postings where segment_id = old.id;
  return null;
end $$;

-- Asks for a turn, at p_at or sooner.
create function private.wake_task(p_kind text, p_base_id uuid, p_subject_id uuid default null, p_at timestamptz default now())
returns void
language sql set search_path = '' as $$
  insert into private.knowledge_tasks as t (kind, subject_id, tenant_id, base_id, due_at)
  select p_kind, coalesce(p_subject_id, id), tenant_id, id, p_at from public.knowledge_bases where id = p_base_id
  on conflict (kind, subject_id) do update set due_at = least(t.due_at, p_at),
    queued_at = case when t.due_at <= p_at then t.queued_at end;
$$;

-- Stops the work on a base or on one source while that is deleted. If the deletion is given up, the work goes on.
create function private.postpone_tasks(p_tenant_id uuid, p_base_id uuid, p_subject_id uuid default null) returns void
language sql set search_path = '' as $$
  update private.knowledge_tasks set lease_id = null, leased_until = null, queued_at = null, due_at = now() + interval '1 minute'
  where tenant_id = p_tenant_id and base_id = p_base_id and subject_id = coalesce(p_subject_id, subject_id)
    and (lease_id is not null or due_at < now() + interval '30 seconds');
$$;

create function private.is_served(p_tenant_id uuid) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.tenants where id = p_tenant_id and suspension_reason is null and erasure_started_at is null);
$$;

-- The kinds of job to queue: one for each task that is due and has no job on its way, and at most four of a kind.
create function public.list_due_knowledge_work() returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_kinds jsonb;
begin
  perform private.forget_idle_hosts();
  with marked as (
    update private.knowledge_tasks set queued_at = now() where (kind, subject_id) in (
      select due.* from unnest('{index,crawl,embed}'::text[]) each_kind, lateral (
        select kind, subject_id from private.knowledge_tasks
        where kind = each_kind and coalesce(leased_until, due_at) <= now() and private.is_served(tenant_id)
          and (queued_at is null or queued_at < now() - interval '50 seconds')
        limit 4 for update skip locked) due)
    returning kind)
  select coalesce(jsonb_agg(kind), '[]') into v_kinds from marked;
  return v_kinds;
end $$;
grant execute on function public.list_due_knowledge_work to service_role;

create function private.lease_end() returns timestamptz
language sql volatile set search_path = '' as $$ select clock_timestamp() + interval '20 seconds'; $$;

-- Gives { task } for the next turn. The tenant that was served longest ago goes first, and none has more than
-- p_per_tenant turns at once. If no task is due, it gives { waitMs, soon }: how long until one may be, and how many are
-- worth waiting for. All that are under lease count as one, since they fall due only if their worker dies.
create function public.claim_knowledge_task(p_kind text, p_per_tenant integer) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_task private.knowledge_tasks;
  v_now timestamptz;
begin
  perform pg_advisory_xact_lock(hashtextextended('knowledge:' || p_kind, 0));
  v_now := clock_timestamp();
  with due as (
    select * from private.knowledge_tasks where kind = p_kind and coalesce(leased_until, due_at) <= v_now),
  shares as (
    select tenant_id, count(*) filter (where leased_until > v_now) as turns, max(served_at) as served_at
    from private.knowledge_tasks where kind = p_kind and tenant_id in (select tenant_id from due)
    group by 1 having private.is_served(tenant_id))
  update private.knowledge_tasks set lease_id = gen_random_uuid(), leased_until = private.lease_end(), due_at = 'infinity',
    served_at = v_now, failures = failures + (lease_id is not null)::integer
  where kind = p_kind and coalesce(leased_until, due_at) <= v_now and subject_id = (
    select subject_id from due join shares using (tenant_id) where turns < p_per_tenant
    order by turns, shares.served_at, due.served_at, due_at limit 1)
  returning * into v_task;
  if found then
    return jsonb_build_object('task', jsonb_build_object('tenantId', v_task.tenant_id, 'baseId', v_task.base_id,
      'subjectId', v_task.subject_id, 'leaseId', v_task.lease_id, 'failures', v_task.failures));
  end if;
  return (
    select jsonb_build_object('waitMs', extract(epoch from min(coalesce(leased_until, due_at)) - v_now) * 1000,
      'soon', greatest(count(*) filter (where lease_id is null), least(count(*), 1)))
    from private.knowledge_tasks
    where kind = p_kind and coalesce(leased_until, due_at) > v_now and coalesce(leased_until, due_at) <= v_now + interval '30 seconds');
end $$;
grant execute on function public.claim_knowledge_task to service_role;

-- Gives false if the lease has passed to another worker, or its subject is gone.
create function public.renew_knowledge_lease(p_tenant_id uuid, p_lease_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
begin
  update private.knowledge_tasks set leased_until = private.lease_end() where tenant_id = p_tenant_id and lease_id = p_lease_id;
  return found;
end $$;
grant execute on function public.renew_knowledge_lease to service_role;

-- Ends a turn. Without p_wait_ms the task is done, unless it was woken in the meantime.
create function public.release_knowledge_task(
  p_tenant_id uuid, p_lease_id uuid, p_wait_ms bigint default null, p_has_failed boolean default false
) returns void
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.knowledge_tasks
  where tenant_id = p_tenant_id and lease_id = p_lease_id and p_wait_ms is null and due_at = 'infinity';
  update private.knowledge_tasks set lease_id = null, leased_until = null,
    queued_at = case when p_wait_ms = 0 then now() end,
    due_at = least(due_at, now() + p_wait_ms * interval '1 millisecond'),
    failures = case when p_has_failed then failures + 1 else 0 end
  where tenant_id = p_tenant_id and lease_id = p_lease_id;
end $$;
grant execute on function public.release_knowledge_task to service_role;

-- Every change to a base's sources or index takes this lock first, so that no two of them can deadlock.
create function private.lock_base(p_base_id uuid) returns void
language sql set search_path = '' as $$ select from public.knowledge_bases where id = p_base_id for no key update; $$;

-- Whatever a turn writes begins here, so that a worker which has lost its lease writes nothing. It locks the base.
create function private.require_task(p_tenant_id uuid, p_lease_id uuid) returns private.knowledge_tasks
language plpgsql set search_path = '' as $$
declare
  v_task private.knowledge_tasks;
begin
  perform private.lock_base(base_id) from private.knowledge_tasks where tenant_id = p_tenant_id and lease_id = p_lease_id;
  select * into v_task from private.knowledge_tasks where tenant_id = p_tenant_id and lease_id = p_lease_id;
  if not found then
    perform private.refuse('not_found', 'This work has passed to another worker.');
  end if;
  return v_task;
end $$;

-- The wall between clients: an assistant searches only its own workspace's bases, and the agency's.
create function private.keep_link_within_wall() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_name text;
begin
  select b.name into v_name from public.knowledge_bases b, public.assistants a
  where b.id = new.base_id and a.id = new.assistant_id and b.tenant_id = a.tenant_id
    and b.workspace_id is not null and b.workspace_id is distinct from a.workspace_id;
  if found then
    perform private.refuse('invalid_request',
      format('The knowledge base "%s" belongs to one client, so only that client''s assistants can use it.', v_name),
      'knowledgeBaseIds');
  end if;
  return new;
end $$;

-- A link is checked only when it is made, so neither of its ends may move.
create function private.refuse_move() returns trigger
language plpgsql set search_path = '' as $$
begin
  raise exception 'A row of % cannot move to another workspace.', tg_table_name;
end $$;

-- The branch on show or, with p_last_id, the one that ends there. p_limit and p_bytes make it a page of the newest
-- messages, which goes further back only to take in p_from_id. `forks` lists each set of messages that share a parent.
-- It runs as its caller, under row security. It is a function because the Data API cuts a list at 1,000 rows.
create or replace function public.get_conversation(
  p_id uuid, p_limit integer default null, p_bytes integer default null,
  p_last_id text default null, p_from_id text default null
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_title text;
  v_assistant_id uuid;
  v_length integer;
  v_depth_of_from integer;
  v_messages jsonb;
begin
  select title, assistant_id, coalesce(p_last_id, leaf_id) into v_title, v_assistant_id, p_last_id
  from public.conversations where id = p_id;
  if not found then
    return null;
  end if;
  with recursive branch as (
    select id, parent_id, 1 as depth from public.messages where conversation_id = p_id and id = p_last_id
    union all
    select m.id, m.parent_id, depth + 1 from branch join public.messages m on m.conversation_id = p_id and m.id = branch.parent_id)
  select count(*), max(depth) filter (where id = p_from_id) into v_length, v_depth_of_from from branch;

  v_messages := private.list_branch(p_id, p_last_id, p_limit, p_bytes);
  if v_depth_of_from > jsonb_array_length(v_messages) then
    v_messages := private.list_branch(p_id, p_last_id, v_depth_of_from, null);
  end if;
  return jsonb_build_object('id', p_id, 'title', v_title, 'assistantId', v_assistant_id, 'messages', v_messages,
    'earlierCount', v_length - jsonb_array_length(v_messages),
    'forks', (
      select coalesce(jsonb_agg(ids), '[]') from (
        select jsonb_agg(m.id order by m.created_at) as ids from public.messages m where m.conversation_id = p_id
        group by m.parent_id having count(*) > 1) fork));
end $$;
grant execute on function public.get_conversation to authenticated;

-- Locks one of the member's conversations, making it first if it is new. p_given is { id, title, workspaceId?,
-- assistantId? }. The title and the workspace matter only to a new one.
create or replace function private.open_conversation(p_member public.members, p_given jsonb) returns public.conversations
language plpgsql set search_path = '' as $$
declare
  v_id uuid := p_given ->> 'id';
  v_workspace_id uuid := p_given ->> 'workspaceId';
  v_assistant_id uuid := p_given ->> 'assistantId';
  v_conversation public.conversations;
begin
  if v_workspace_id is not null then
    perform private.require_workspace(p_member, v_workspace_id);
  end if;
  insert into public.conversations (id, tenant_id, member_id, workspace_id, assistant_id, title)
  values (v_id, p_member.tenant_id, p_member.id, coalesce(v_workspace_id, private.choose_workspace(p_member, v_assistant_id)),
    v_assistant_id, p_given ->> 'title')
  on conflict do nothing;
  select * into v_conversation from public.conversations where id = v_id and member_id = p_member.id for no key update;
  if not found then
    perform private.refuse('not_found', 'There is no such conversation.');
  end if;
  perform private.require_workspace(p_member, v_conversation.workspace_id);
  if v_assistant_id is not null and v_assistant_id is distinct from v_conversation.assistant_id then
    perform private.refuse('conflict', 'This chat was not begun with this assistant. Start a new chat with it.', 'assistantId');
  end if;
  -- A new conversation has no messages, and private.route_call checks its assistant.
  if v_conversation.assistant_id is not null and v_conversation.leaf_id is not null then
    if (private.find_usable_assistant(p_member, v_conversation.assistant_id)).id is null then
      perform private.refuse('conflict', 'This chat''s assistant is no longer available. You can read the chat, or start a new one.');
    end if;
  end if;
  return v_conversation;
end $$;

-- Reserves for a turn's first attempt, if a limit applies and the server has foreseen the model. p_forecast is
-- { model, outputTokens, otherInputTokens, listPrice }. The reservation has the reply's id. Gives null if none was made.
create or replace function private.reserve_ahead(
  p_member public.members, p_reply_id uuid, p_route jsonb, p_history jsonb, p_forecast jsonb
) returns jsonb
language plpgsql set search_path = '' as $$
declare
  v_candidate jsonb := p_route -> 'candidates' -> 0;
  v_scope text := v_candidate -> 'payer' ->> 'scope';
  v_input bigint;
  v_ruling jsonb;
begin
  if v_candidate -> 'isLimited' <> 'true' or v_candidate -> 'model' <> p_forecast -> 'model' then
    return null;
  end if;
  -- Reasoning comes before the text and sources after it, and neither is sent again. Of the 26 bytes of JSON around a text,
  -- the bound counts 8.
  select (p_forecast ->> 'otherInputTokens')::bigint
    + coalesce(sum(octet_length(split_part(from_text, ',{"type":"source-', 1)) - 18), 0) into v_input
  from jsonb_to_recordset(p_history) as message(parts text), substr(parts, nullif(strpos(parts, '{"type":"text"'), 0)) as from_text;
  v_ruling := public.reserve_usage(p_member.tenant_id, p_member.id, p_reply_id, 'chat', p_forecast ->> 'model', v_scope,
    v_input, (p_forecast ->> 'outputTokens')::bigint, (p_route ->> 'workspaceId')::uuid,
    p_list_price => p_forecast -> 'listPrice', p_is_forecast => true);
  return case v_ruling ->> 'verdict' when 'granted' then jsonb_build_object('keyScope', v_scope, 'inputTokens', v_input) end;
end $$;

-- Checks the member, stores their message with an empty reply under it, and gives what the model call needs. p_reply is
-- { id, model?, regenerate? }. A message that was sent before is not stored again. Its reply is given back, unless that
-- did not finish or regenerate is set, in which case a new one is begun.
create or replace function public.open_turn(
  p_tenant_id uuid, p_member_id uuid, p_session_id uuid,
  p_conversation jsonb, p_message jsonb, p_reply jsonb, p_environment jsonb, p_forecast jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  -- All of most chats. The server asks list_history for more, once it knows how much the model can take.
  c_history_messages constant integer := 101;
  c_history_bytes constant integer := 65536;
  v_member public.members := private.require_session(p_tenant_id, p_member_id, p_session_id);
  c public.conversations := private.open_conversation(v_member, p_conversation);
  v_message_id text := p_message ->> 'id';
  v_sent public.messages;
  v_reply public.messages;
  v_route jsonb;
  v_history jsonb;
  v_reserved jsonb;
begin
  select * into v_sent from public.messages where conversation_id = c.id and id = v_message_id;
  if not found then
    perform private.add_message(c, p_message);
  elsif v_sent.role <> 'user' or v_sent.parts <> p_message ->> 'parts' then
    perform private.refuse('conflict', 'Another message in this conversation has this id.', 'message.id');
  else
    select * into v_reply from public.messages
    where conversation_id = c.id and parent_id = v_message_id order by created_at desc limit 1;
    if private.status_of(v_reply) = 'streaming' or (v_reply.status = 'complete' and not p_reply @> '{"regenerate": true}') then
      return jsonb_build_object('kind', 'repeat', 'reply', private.describe_message(v_reply));
    end if;
  end if;

  v_route := private.route_call(v_member, c.workspace_id, 'chat', p_reply ->> 'model', p_environment, c.assistant_id);
  insert into public.messages (conversation_id, id, tenant_id, member_id, parent_id, role, status, model, prompt_versions)
  values (c.id, p_reply ->> 'id', p_tenant_id, p_member_id, v_message_id, 'assistant', 'streaming',
    v_route -> 'candidates' -> 0 ->> 'publicId', v_route -> 'prompt' -> 'versions');
  update public.conversations set leaf_id = p_reply ->> 'id', updated_at = now() where id = c.id;
  v_history := private.list_branch(c.id, v_message_id, c_history_messages, c_history_bytes);
  if p_forecast is not null then
    v_reserved := private.reserve_ahead(v_member, (p_reply ->> 'id')::uuid, v_route, v_history, p_forecast);
  end if;

  return v_route || jsonb_build_object(
    'kind', 'new',
    'formerLeafId', c.leaf_id,
    'history', v_history,
    'reserved', v_reserved,
    'files', (
      select coalesce(jsonb_agg(jsonb_build_object('id', a.id, 'mediaType', a.media_type, 'bytes', length(a.content),
        'views', (select count(*) from public.attachment_views where member_id = a.member_id and attachment_id = a.id))), '[]')
      from public.conversation_attachments link join public.attachments a on a.id = link.attachment_id
      where link.conversation_id = c.id));
end $$;
grant execute on function public.open_turn to service_role;

-- The scopes whose replies are also made with this scope's prompt. The tenant's prompt reaches every workspace and
-- assistant, and a workspace's reaches the assistants that answer there.
create function private.list_affected_scopes(p_tenant_id uuid, p_scope_id uuid)
returns table (scope_id uuid, workspace_id uuid, assistant_id uuid)
language sql stable set search_path = '' as $$
  select id, id, null::uuid from public.workspaces where tenant_id = p_tenant_id and p_scope_id = p_tenant_id
  union all
  select id, null, id from public.assistants a
  where tenant_id = p_tenant_id and (p_scope_id = p_tenant_id or a.workspace_id = p_scope_id
    or (a.workspace_id is null and exists (select from public.workspaces where id = p_scope_id)));
$$;

create function private.list_affected_sets(p_tenant_id uuid, p_scope_id uuid)
returns table (scope_id uuid, case_count integer, byte_count integer, digest text)
language sql stable set search_path = '' as $$
  select scope_id, case_count, byte_count, digest
  from private.list_affected_scopes(p_tenant_id, p_scope_id) join public.eval_sets using (scope_id) where case_count > 0;
$$;

create function private.load_eval_set(p_tenant_id uuid, p_scope_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(
    (select jsonb_build_object('cases', cases, 'revision', revision, 'commit', commit_sha) from public.eval_sets
      where scope_id = p_scope_id),
    '{"cases": [], "revision": 0, "commit": null}')
    || jsonb_build_object('affectedCases',
      (select coalesce(sum(case_count), 0) from private.list_affected_sets(p_tenant_id, p_scope_id)));
$$;

create function public.get_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.load_eval_set(p_tenant_id, private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id));
$$;
grant execute on function public.get_eval_set to service_role;

create function public.save_eval_set(
  p_tenant_id uuid, p_actor_id uuid, p_cases jsonb, p_workspace_id uuid default null,
  p_base_revision integer default null, p_commit text default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_set jsonb := private.load_eval_set(p_tenant_id, v_scope_id);
begin
  if v_set -> 'cases' = p_cases then
    return v_set;
  elsif p_base_revision <> (v_set ->> 'revision')::integer then
    perform private.refuse('conflict', 'Someone else has changed the test cases. Look at them, then save again.');
  end if;
  insert into public.eval_sets as s (tenant_id, workspace_id, assistant_id, cases, revision, commit_sha)
  values (p_tenant_id, p_workspace_id, p_assistant_id, p_cases, 1, p_commit)
  on conflict (scope_id) do update set cases = p_cases, revision = s.revision + 1, commit_sha = p_commit;
  -- Dropping a case is a way past the gate, so it leaves a trace too.
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.cases_changed', format('%s %s%s (%s before)',
    jsonb_array_length(p_cases), case jsonb_array_length(p_cases) when 1 then 'case' else 'cases' end,
    private.name_prompt_scope(v_scope_id), jsonb_array_length(v_set -> 'cases')));
  return private.load_eval_set(p_tenant_id, v_scope_id);
end $$;
grant execute on function public.save_eval_set to service_role;

-- What one statement can copy and judge in good time.
create function private.is_too_much_to_run(p_sets bigint, p_cases bigint, p_bytes bigint) returns boolean
language sql immutable set search_path = '' as $$
  select coalesce(p_sets > 2000 or p_cases > 25000 or p_bytes > 20 * 1024 * 1024, false);
$$;

-- p_cases, which maps scopes' ids to cases, stands in for the saved sets of those scopes.
create function private.add_child_runs(r public.eval_runs, p_cases jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if (select private.is_too_much_to_run(count(*), sum(case_count), sum(byte_count))
    from private.list_affected_sets(r.tenant_id, r.scope_id)) then
    perform private.refuse('eval_failed', 'This prompt affects more test cases than one run can hold, which is 25,000 cases, '
      || '2,000 sets or 20 MB. Remove some, or publish with a reason for overriding them.');
  end if;
  insert into public.eval_runs (tenant_id, parent_id, workspace_id, assistant_id, cases, tenant_version, workspace_version, assistant)
  select r.tenant_id, r.id, workspace_id, assistant_id, cases, s.tenant_version, s.workspace_version, s.assistant
  from (
    select scope_id, a.workspace_id, a.assistant_id, coalesce(p_cases -> scope_id::text, saved.cases) as cases
    from private.list_affected_scopes(r.tenant_id, r.scope_id) a left join public.eval_sets saved using (scope_id)
    where coalesce(jsonb_array_length(p_cases -> scope_id::text), saved.case_count) > 0) affected,
    private.read_setting(r.tenant_id, scope_id, r.scope_id) s;
end $$;

-- Without p_cases it runs the saved set. p_affected_cases is as private.add_child_runs takes it.
create function public.begin_eval_run(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_cases jsonb default null,
  p_assistant_id uuid default null, p_affected_cases jsonb default null
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_run public.eval_runs;
begin
  perform private.require_active(p_tenant_id);
  insert into public.eval_runs (tenant_id, workspace_id, assistant_id, member_id, body, cases, tenant_version, workspace_version, assistant)
  select p_tenant_id, p_workspace_id, p_assistant_id, v_actor.id, p_body,
    coalesce(p_cases, (select cases from public.eval_sets where scope_id = v_scope_id), '[]'),
    tenant_version, workspace_version, assistant
  from private.read_setting(p_tenant_id, v_scope_id, v_scope_id)
  returning * into v_run;
  perform private.add_child_runs(v_run, p_affected_cases);
  if v_run.case_count = 0 and not exists (select from public.eval_runs where tenant_id = p_tenant_id and parent_id = v_run.id) then
    perform private.refuse('invalid_request', 'There are no test cases. Add one first.', 'cases');
  elsif 3 < (select count(*) from public.eval_runs r
    where tenant_id = p_tenant_id and parent_id is null and status = 'running' and private.eval_status(r) = 'running') then
    perform private.refuse('conflict', 'Three runs are under way. Wait for one to end, or stop it.');
  end if;
  delete from public.eval_runs r where private.eval_status(r) <> 'running' and id in (
    select id from public.eval_runs where tenant_id = p_tenant_id and parent_id is null and scope_id = v_scope_id
    order by created_at desc offset 20);
  return private.describe_run(v_run);
end $$;
grant execute on function public.begin_eval_run to service_role;

-- Without p_id, the actor's own latest run for that prompt, or null.
create function public.get_eval_run(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid default null, p_workspace_id uuid default null, p_assistant_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_run public.eval_runs;
begin
  select * into v_run from public.eval_runs
  where tenant_id = p_tenant_id and id = coalesce(p_id, (
    select id from public.eval_runs where tenant_id = p_tenant_id and member_id = p_actor_id and scope_id = v_scope_id
    order by created_at desc limit 1));
  if not found and p_id is not null then
    perform private.refuse('not_found', 'There is no such run.');
  end if;
  return jsonb_build_object('run', case when v_run.id is not null then private.describe_run(v_run) end);
end $$;
grant execute on function public.get_eval_run to service_role;

-- Stopping a child stops the whole run.
create or replace function public.stop_eval_run(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  update public.eval_runs set status = case status when 'running' then 'stopped' else status end
  where id = (select coalesce(parent_id, id) from public.eval_runs where tenant_id = p_tenant_id and id = p_id);
  if not found then
    perform private.refuse('not_found', 'There is no such run.');
  end if;
end $$;
grant execute on function public.stop_eval_run to service_role;

create function private.has_cases_left(r public.eval_runs) returns boolean
language sql stable set search_path = '' as $$
  select count(*) < 2 * r.case_count from public.eval_results where run_id = r.id;
$$;

-- For the job: the run itself while it has cases left, and then each of its children. With none left, it finishes the run
-- and gives null.
create function public.advance_eval_run(p_tenant_id uuid, p_id uuid) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_run public.eval_runs;
  v_child_id uuid;
begin
  select * into v_run from public.eval_runs r where tenant_id = p_tenant_id and id = p_id and private.eval_status(r) = 'running';
  if not found then return null; end if;
  if private.has_cases_left(v_run) then return p_id; end if;
  select id into v_child_id from public.eval_runs where tenant_id = p_tenant_id and parent_id = p_id and status = 'running' limit 1;
  if not found then
    update public.eval_runs set status = 'finished' where id = p_id and status = 'running';
  end if;
  return v_child_id;
end $$;
grant execute on function public.advance_eval_run to service_role;

create function private.read_version(p_scope_id uuid, p_number integer) returns text
language sql stable set search_path = '' as $$
  select coalesce((select body from public.prompt_versions where scope_id = p_scope_id and number = p_number), '');
$$;

-- A run that has made no progress for this long has lost its job. An unfinished child shares its parent's fate.
create or replace function private.eval_status(r public.eval_runs) returns text
language plpgsql stable set search_path = '' as $$
begin
  if r.status = 'running' and r.parent_id is not null then
    select * into r from public.eval_runs where id = r.parent_id;
  end if;
  return case when r.status = 'running' and r.updated_at < now() - interval '30 minutes' then 'failed' else r.status end;
end $$;

-- For the job: what is left to do of one run's own cases, or null if the run is over. `layer` is what the draft replaces.
create or replace function public.load_eval_work(p_tenant_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_build_object('work', (
    select jsonb_build_object('memberId', root.member_id, 'draft', root.body, 'cases', r.cases,
      'layer', case root.scope_id when root.assistant_id then 'assistant' when root.workspace_id then 'workspace' else 'tenant' end,
      -- For the worker of an earlier release.
      'isForWorkspace', r.workspace_id is not null,
      'workspaceId', coalesce(place.id, (select id from public.workspaces where tenant_id = r.tenant_id and is_default)),
      'assistantId', r.assistant_id,
      'live', jsonb_build_object(
        'tenant', private.read_version(r.tenant_id, r.tenant_version),
        'workspace', private.read_version(place.id, r.workspace_version),
        'assistant', private.read_version(r.assistant_id, (r.assistant ->> 'version')::integer)),
      'done', (select coalesce(jsonb_agg(case_index || ':' || side), '[]') from public.eval_results where run_id = r.id))
    from public.eval_runs r join public.eval_runs root on root.id = coalesce(r.parent_id, r.id),
      lateral (select coalesce(r.workspace_id, (r.assistant ->> 'workspaceId')::uuid) as id) place
    where r.tenant_id = p_tenant_id and r.id = p_id and private.eval_status(r) = 'running'));
$$;
grant execute on function public.load_eval_work to service_role;

-- Safe to repeat. The last result finishes the run. Gives whether it is still running.
create or replace function public.record_eval_result(
  p_tenant_id uuid, p_id uuid, p_case_index integer, p_sides jsonb, p_outcome text, p_detail jsonb
) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_root_id uuid := (select coalesce(parent_id, id) from public.eval_runs where tenant_id = p_tenant_id and id = p_id);
  v_run public.eval_runs;
begin
  update public.eval_runs r set updated_at = now() where id = v_root_id and private.eval_status(r) = 'running';
  if not found then return false; end if;
  -- A child goes when its workspace or assistant is deleted.
  select * into v_run from public.eval_runs where id = p_id for no key update;
  if not found then return false; end if;
  insert into public.eval_results (tenant_id, run_id, case_index, side, outcome, detail)
  select p_tenant_id, p_id, p_case_index, side, p_outcome, p_detail from jsonb_array_elements_text(p_sides) side
  on conflict do nothing;
  if private.has_cases_left(v_run) then return true; end if;
  update public.eval_runs set status = 'finished' where id = p_id and parent_id is not null;
  return public.advance_eval_run(p_tenant_id, v_root_id) is not null and p_id = v_root_id;
end $$;
grant execute on function public.record_eval_result to service_role;

-- All that decides the replies to a scope's cases, but for the draft. p_changed_id is the scope that the draft is for.
-- An assistant of the whole agency is asked in the workspace whose prompt is changing, or else in the default one.
create function private.read_setting(
  p_tenant_id uuid, p_scope_id uuid, p_changed_id uuid, out tenant_version integer, out workspace_version integer, out assistant jsonb
)
language plpgsql stable set search_path = '' as $$
declare
  v_workspace_id uuid := nullif(p_scope_id, p_tenant_id);
  a public.assistants;
begin
  select * into a from public.assistants where id = p_scope_id;
  if found then
    v_workspace_id := coalesce(a.workspace_id, (select id from public.workspaces where id = p_changed_id),
      (select id from public.workspaces where tenant_id = p_tenant_id and is_default));
    assistant := private.describe_grounding(a) || jsonb_build_object(
      'workspaceId', v_workspace_id, 'version', private.live_prompt_number(a.id), 'name', a.name, 'model', a.model);
  end if;
  -- Its sources count only for the assistant's own draft. Some client's website changes every day, so a run of the
  -- agency's prompt would otherwise never be current.
  if a.id = p_changed_id then
    assistant := assistant || jsonb_build_object('sources', (
      select md5(string_agg(s.id || ':' || s.live_revision, ',' order by s.id))
      from public.assistant_bases b join public.knowledge_sources s on s.base_id = b.base_id
      where b.tenant_id = a.tenant_id and b.assistant_id = a.id));
  end if;
  tenant_version := private.live_prompt_number(p_tenant_id);
  workspace_version := private.live_prompt_number(v_workspace_id);
end $$;

-- Whether a run that began now would have the same cases, in the same settings.
create or replace function private.is_current_run(r public.eval_runs) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  if r.parent_id is not null then
    select * into r from public.eval_runs where id = r.parent_id;
  end if;
  return not exists (
    select from (
      select scope_id, digest, tenant_version, workspace_version, assistant from public.eval_runs
      where tenant_id = r.tenant_id and (id = r.id or parent_id = r.id)) ran
    full join (
      select r.scope_id, coalesce((select digest from public.eval_sets where scope_id = r.scope_id), md5('[]')) as digest
      union all
      select scope_id, digest from private.list_affected_sets(r.tenant_id, r.scope_id)) saved using (scope_id),
    private.read_setting(r.tenant_id, scope_id, r.scope_id) s
    where (ran.digest, ran.tenant_version, ran.workspace_version, ran.assistant)
      is distinct from (saved.digest, s.tenant_version, s.workspace_version, s.assistant));
end $$;

-- The one place that says what a regression is. A draft that fails where live gave no answer may be one: an error.
-- It judges a run's cases and its children's.
create function private.judge_run(r public.eval_runs) returns table (run_id uuid, case_index integer, verdict text)
language sql stable set search_path = '' as $$
  select run.id, i,
    case when live is null or draft is null then 'pending'
      when draft = 'pass' then case live when 'fail' then 'fixed' else 'pass' end
      when 'error' in (live, draft) then 'error'
      when live = 'pass' then 'regression' else 'still_failing' end
  from public.eval_runs run, generate_series(0, run.case_count - 1) i,
    lateral (
      select min(outcome) filter (where side = 'live') as live, min(outcome) filter (where side = 'draft') as draft
      from public.eval_results where run_id = run.id and case_index = i) outcomes
  where run.tenant_id = r.tenant_id and (run.id = r.id or run.parent_id = r.id);
$$;

create function private.describe_result(p_run_id uuid, p_case_index integer, p_side text) returns jsonb
language sql stable set search_path = '' as $$
  select detail || jsonb_build_object('outcome', outcome) from public.eval_results
  where run_id = p_run_id and case_index = p_case_index and side = p_side;
$$;

-- It lists the run's own cases and up to 100 of its children's, with those that block first. A child can be read by its id.
-- A running one is polled, so its replies are left out until it ends.
create or replace function private.describe_run(r public.eval_runs) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_status text := private.eval_status(r);
  v_root public.eval_runs;
begin
  select * into v_root from public.eval_runs where id = coalesce(r.parent_id, r.id);
  return (
    with verdicts as (select * from private.judge_run(r)),
    children as (
      select c.id, row_number() over (order by lower(w.name), lower(a.name) nulls first, c.id) as position,
        jsonb_build_object('workspaceId', c.workspace_id, 'assistantId', c.assistant_id,
          'name', coalesce(a.name || coalesce(' (' || w.name || ')', ''), w.name)) as owner
      from public.eval_runs c left join public.assistants a on a.id = c.assistant_id
        left join public.workspaces w on w.id = coalesce(c.workspace_id, a.workspace_id)
      where c.tenant_id = r.tenant_id and c.parent_id = r.id),
    listed as (
      select v.*, position, owner from verdicts v left join children on id = run_id
      order by run_id <> r.id, verdict not in ('regression', 'error'), position, case_index limit r.case_count + 100),
    counts as (
      select run_id, jsonb_object_agg(verdict, n) as counts
      from (select run_id, verdict, count(*) as n from verdicts group by grouping sets ((run_id, verdict), (verdict))) counted
      group by run_id)
    select jsonb_build_object('id', r.id, 'status', v_status, 'prompt', v_root.body,
      'liveVersion', case when v_root.assistant_id is not null then (v_root.assistant ->> 'version')::integer
        when v_root.workspace_id is not null then v_root.workspace_version else v_root.tenant_version end,
      'isCurrent', private.is_current_run(v_root), 'createdAt', r.created_at,
      'counts', coalesce((select counts from counts where run_id is null), '{}'),
      'affected', (
        select coalesce(jsonb_agg(jsonb_build_object('id', id, 'owner', owner, 'counts', counts) order by position), '[]')
        from children join counts on run_id = id),
      'omittedCases', (select count(*) from verdicts) - (select count(*) from listed),
      'cases', (
        select coalesce(jsonb_agg(jsonb_build_object('verdict', verdict, 'owner', owner,
          'name', (select cases -> case_index -> 'name' from public.eval_runs where id = run_id),
          'live', case when v_status <> 'running' then private.describe_result(run_id, case_index, 'live') end,
          'draft', case when v_status <> 'running' then private.describe_result(run_id, case_index, 'draft') end)
          order by position nulls first, case_index), '[]')
        from listed)));
end $$;

-- What stands in the way of this text, such as '2 regressions, 1 error', or null. Refuses a text that has not been run.
create function private.find_blockers(p_tenant_id uuid, p_scope_id uuid, p_body text) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_set jsonb := private.load_eval_set(p_tenant_id, p_scope_id);
  v_run public.eval_runs;
begin
  if v_set -> 'cases' = '[]' and v_set -> 'affectedCases' = '0' then return null; end if;
  if (select private.is_too_much_to_run(count(*), sum(case_count), sum(byte_count))
    from private.list_affected_sets(p_tenant_id, p_scope_id)) then
    return 'more cases than one run can hold';
  end if;
  for v_run in select * from public.eval_runs
    where tenant_id = p_tenant_id and parent_id is null and scope_id = p_scope_id and status = 'finished' and body = p_body
    order by created_at desc
  loop
    continue when not private.is_current_run(v_run);
    return (
      select string_agg(format('%s %s%s', n, verdict, case when n > 1 then 's' end), ', ' order by verdict desc)
      from (select verdict, count(*) as n from private.judge_run(v_run) where verdict in ('regression', 'error') group by 1) counted);
  end loop;
  perform private.refuse('eval_required', 'Run the test cases on this text before publishing it.'
    || case when v_set -> 'cases' = '[]' then ' It has none of its own, but it affects workspaces or assistants that do.' else '' end);
end $$;

create function public.publish_prompt(
  p_tenant_id uuid, p_actor_id uuid, p_body text, p_workspace_id uuid default null, p_note text default '',
  p_commit text default null, p_is_dirty boolean default false, p_base_number integer default null,
  p_override_reason text default null, p_assistant_id uuid default null
) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_scope_id uuid := private.require_scope(p_tenant_id, p_actor_id, p_workspace_id, p_assistant_id);
  v_live integer := private.live_prompt_number(v_scope_id);
  v_blockers text;
  v_number integer;
  v_name text;
begin
  if p_base_number <> v_live then
    perform private.refuse('conflict', format('Version %s went live in the meantime. Look at it before you replace it.', v_live));
  end if;
  v_blockers := private.find_blockers(p_tenant_id, v_scope_id, p_body);
  if v_blockers is not null and coalesce(trim(p_override_reason), '') = '' then
    perform private.refuse('eval_failed', format('The test cases block this text: %s. Fix it, or override with a reason.', v_blockers));
  end if;

  update public.prompt_versions set is_live = false where scope_id = v_scope_id and is_live;
  insert into public.prompt_versions (tenant_id, workspace_id, assistant_id, number, body, author, note, commit_sha, is_dirty, is_live)
  select p_tenant_id, p_workspace_id, p_assistant_id, coalesce(max(number), 0) + 1,
    p_body, v_actor.email, p_note, p_commit, p_is_dirty, true
  from public.prompt_versions where scope_id = v_scope_id
  returning number into v_number;

  v_name := 'version ' || v_number || private.name_prompt_scope(v_scope_id);
  perform private.audit(p_tenant_id, v_actor.email, 'prompt.published', v_name);
  if v_blockers is not null then
    perform private.audit(p_tenant_id, v_actor.email, 'prompt.overridden', format('%s (%s): %s', v_name, v_blockers, p_override_reason));
  end if;
  return v_number;
end $$;
grant execute on function public.publish_prompt to service_role;

-- Routes a call as begin_call would if p_fields were saved. They are saved and then taken back, so that the wall between
-- clients and the choice of a model have one definition each.
create function public.begin_assistant_trial(
  p_tenant_id uuid, p_actor_id uuid, p_assistant_id uuid, p_fields jsonb, p_environment jsonb
) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_route jsonb;
begin
  perform private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  perform private.set_assistant_fields(private.find_tenant_assistant(p_tenant_id, p_assistant_id), p_fields);
  v_route := public.begin_call(p_tenant_id, p_actor_id, p_environment, 'chat', p_assistant_id => p_assistant_id);
  raise sqlstate 'UNDO0';
exception when sqlstate 'UNDO0' then
  return v_route;
end $$;
grant execute on function public.begin_assistant_trial to service_role;

create function private.find_tenant_assistant(p_tenant_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants;
begin
  select * into v_assistant from public.assistants where tenant_id = p_tenant_id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such assistant.');
  end if;
  return v_assistant;
end $$;

create function private.audit_assistant(a public.assistants, p_actor public.members, p_action text, p_detail text default '')
returns void
language sql set search_path = '' as $$
  select private.audit(a.tenant_id, p_actor.email, p_action, a.name || private.name_scope(a.workspace_id) || p_detail);
$$;

create function private.describe_assistant(a public.assistants) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_live jsonb := private.describe_live_prompt(a.id);
begin
  return private.describe_card(a) || private.describe_grounding(a) || jsonb_build_object(
    'workspaceId', a.workspace_id, 'workspaceName', (select name from public.workspaces where id = a.workspace_id),
    'instructions', coalesce(v_live ->> 'body', ''), 'version', coalesce(v_live -> 'number', '0'),
    'model', a.model, 'createdAt', a.created_at);
end $$;

-- Makes these the assistant's only bases. A trigger refuses another client's.
create function private.link_bases(a public.assistants, p_ids uuid[]) returns void
language plpgsql set search_path = '' as $$
declare
  -- Locked, so that none is deleted before its link is made.
  v_found uuid[] := array(select id from public.knowledge_bases where tenant_id = a.tenant_id and id = any (p_ids) for key share);
begin
  if not v_found @> p_ids then
    perform private.refuse('not_found', 'There is no such knowledge base.', 'knowledgeBaseIds');
  end if;
  delete from public.assistant_bases where tenant_id = a.tenant_id and assistant_id = a.id and base_id <> all (v_found);
  insert into public.assistant_bases (tenant_id, assistant_id, base_id)
  select a.tenant_id, a.id, unnest(v_found) on conflict do nothing;
end $$;

-- Sets the fields that are given, all but the instructions.
create function private.set_assistant_fields(a public.assistants, p_fields jsonb) returns public.assistants
language plpgsql set search_path = '' as $$
begin
  update public.assistants set
    name = coalesce(p_fields ->> 'name', name),
    description = coalesce(p_fields ->> 'description', description),
    welcome_text = coalesce(p_fields ->> 'welcomeText', welcome_text),
    starter_prompts = case when p_fields ? 'starterPrompts'
      then array(select jsonb_array_elements_text(p_fields -> 'starterPrompts')) else starter_prompts end,
    model = case when p_fields ? 'model' then p_fields ->> 'model' else model end,
    is_sources_only = coalesce((p_fields ->> 'sourcesOnly')::boolean, is_sources_only),
    hides_sources = coalesce((p_fields ->> 'hideSources')::boolean, hides_sources)
  where id = a.id returning * into a;
  if p_fields ? 'knowledgeBaseIds' then
    perform private.link_bases(a, array(select jsonb_array_elements_text(p_fields -> 'knowledgeBaseIds')::uuid));
  end if;
  return a;
end $$;

-- Publishes p_fields.instructions as any prompt is published, unless they are live already.
create function private.publish_instructions(a public.assistants, p_actor public.members, p_fields jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if p_fields ->> 'instructions' <> coalesce(private.describe_live_prompt(a.id) ->> 'body', '') then
    perform public.publish_prompt(a.tenant_id, p_actor.id, p_fields ->> 'instructions', p_assistant_id => a.id,
      p_note => coalesce(p_fields ->> 'note', ''), p_base_number => (p_fields ->> 'baseVersion')::integer,
      p_override_reason => p_fields ->> 'overrideReason');
  end if;
end $$;

create function private.add_assistant(p_actor public.members, p_workspace_id uuid, p_fields jsonb) returns public.assistants
language plpgsql set search_path = '' as $$
declare
  c_max_assistants constant integer := 100;
  v_assistant public.assistants;
begin
  perform private.require_admin_of(p_actor.tenant_id, p_actor.id, p_workspace_id);
  if c_max_assistants <= (select count(*) from public.assistants
    where tenant_id = p_actor.tenant_id and workspace_id is not distinct from p_workspace_id) then
    perform private.refuse('conflict', format('There are %s assistants here already. Delete one first.', c_max_assistants));
  end if;
  insert into public.assistants (tenant_id, workspace_id, name) values (p_actor.tenant_id, p_workspace_id, p_fields ->> 'name')
  returning * into v_assistant;
  return private.set_assistant_fields(v_assistant, p_fields);
end $$;

create function public.create_assistant(p_tenant_id uuid, p_actor_id uuid, p_fields jsonb, p_workspace_id uuid default null)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.add_assistant(v_actor, p_workspace_id, p_fields);
begin
  perform private.audit_assistant(v_assistant, v_actor, 'assistant.created');
  perform private.publish_instructions(v_assistant, v_actor, p_fields);
  return v_assistant.id;
end $$;
grant execute on function public.create_assistant to service_role;

-- By name. p_after is [ name, id ].
create function public.list_assistants(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_admin_of(p_tenant_id, p_actor_id, p_workspace_id);
  return (
    select coalesce(jsonb_agg(private.describe_assistant(a) order by lower(name), id), '[]') from (
      select * from public.assistants
      where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id)
        and (p_search is null or private.fold(name) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) a);
end $$;
grant execute on function public.list_assistants to service_role;

create function public.get_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_assistant(private.find_tenant_assistant(p_tenant_id, p_id));
end $$;
grant execute on function public.get_assistant to service_role;

create function public.update_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_fields jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
  v_before jsonb := private.describe_assistant(v_assistant);
begin
  if p_fields -> 'workspaceId' <> v_before -> 'workspaceId' then
    perform private.refuse('invalid_request', 'An assistant cannot move to another client. Copy it there instead.', 'workspaceId');
  end if;
  v_assistant := private.set_assistant_fields(v_assistant, p_fields);
  perform private.audit_assistant(v_assistant, v_actor, 'assistant.changed', ': ' || string_agg(label, ', ' order by n))
  from private.describe_assistant(v_assistant) as changed, unnest(
    array['name', 'description', 'welcomeText', 'starterPrompts', 'model', 'knowledgeBaseIds', 'sourcesOnly', 'hideSources'],
    array['name', 'description', 'welcome text', 'starter prompts', 'model', 'knowledge bases', 'answering only from sources',
      'hiding sources']) with ordinality as fields(field, label, n)
  where v_before -> field <> changed -> field having count(*) > 0;
  -- Last, so that the test cases are judged for the assistant as it will be. A refusal undoes the rest.
  perform private.publish_instructions(v_assistant, v_actor, p_fields);
  return private.describe_assistant(v_assistant);
end $$;
grant execute on function public.update_assistant to service_role;

-- With no picture, removes the one that is there.
create function public.set_assistant_picture(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_png_base64 text default null)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_assistant public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
begin
  if p_png_base64 is null then
    delete from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = p_id;
  else
    insert into public.assistant_pictures (tenant_id, assistant_id, png) values (p_tenant_id, p_id, decode(p_png_base64, 'base64'))
    on conflict (tenant_id, assistant_id) do update set png = excluded.png;
  end if;
  if found then
    perform private.audit_assistant(v_assistant, v_actor, 'assistant.changed', ': picture');
  end if;
  return private.describe_assistant(v_assistant);
end $$;
grant execute on function public.set_assistant_picture to service_role;

-- The copy has no knowledge bases, and its history starts with the instructions that are live.
create function public.copy_assistant(
  p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_workspace_id uuid default null, p_name text default null
) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
  v_original public.assistants := private.find_tenant_assistant(p_tenant_id, p_id);
  v_fields jsonb := (private.describe_assistant(v_original) - 'knowledgeBaseIds')
    || jsonb_build_object('name', coalesce(p_name, v_original.name));
  v_copy public.assistants := private.add_assistant(v_actor, p_workspace_id, v_fields);
begin
  perform private.audit_assistant(v_original, v_actor, 'assistant.copied', ' as ' || v_copy.name || private.name_scope(p_workspace_id));
  insert into public.assistant_pictures (tenant_id, assistant_id, png)
  select tenant_id, v_copy.id, png from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = p_id;
  -- Before the test cases, which would ask to be run first.
  perform private.publish_instructions(v_copy, v_actor, v_fields);
  insert into public.eval_sets (tenant_id, assistant_id, cases, revision)
  select tenant_id, v_copy.id, cases, 1 from public.eval_sets where tenant_id = p_tenant_id and assistant_id = p_id;
  return v_copy.id;
end $$;
grant execute on function public.copy_assistant to service_role;

-- Its chats stay, to be read.
create function public.delete_assistant(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  perform private.audit_assistant(private.find_tenant_assistant(p_tenant_id, p_id), v_actor, 'assistant.deleted');
  delete from public.assistants where id = p_id;
end $$;
grant execute on function public.delete_assistant to service_role;

-- A client's assistant takes a place at that client, and the agency's a place in any workspace. Someone whose current
-- workspace is not one of theirs has been taken out of them all.
create function private.may_use_assistant(p_member public.members, a public.assistants) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return private.may_use_workspace(p_member, coalesce(a.workspace_id, p_member.workspace_id));
end $$;

-- A row of nulls if there is no such assistant, or the member may not use it on this site.
create function private.find_usable_assistant(p_member public.members, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
begin
  return (select a from public.assistants a where tenant_id = p_member.tenant_id and id = p_id and private.may_use_assistant(p_member, a));
end $$;

create function private.require_usable_assistant(p_member public.members, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants := private.find_usable_assistant(p_member, p_id);
begin
  if v_assistant.id is null then
    perform private.refuse('not_found', 'There is no such assistant.', 'assistantId');
  end if;
  return v_assistant;
end $$;

-- Where a call or a new chat belongs if the member does not say: with the assistant's client, else where they are working.
create function private.choose_workspace(p_member public.members, p_assistant_id uuid) returns uuid
language plpgsql stable set search_path = '' as $$
begin
  if p_assistant_id is null then
    return p_member.workspace_id;
  end if;
  return coalesce((private.find_usable_assistant(p_member, p_assistant_id)).workspace_id, p_member.workspace_id);
end $$;

-- Someone with a place at two clients still cannot bring one's assistant into the other's workspace.
create function private.require_assistant_in(p_member public.members, p_workspace_id uuid, p_id uuid) returns public.assistants
language plpgsql stable set search_path = '' as $$
declare
  v_assistant public.assistants := private.require_usable_assistant(p_member, p_id);
begin
  if v_assistant.workspace_id <> p_workspace_id then
    perform private.refuse('not_found', 'This assistant belongs to another workspace.', 'assistantId');
  end if;
  return v_assistant;
end $$;

-- What a call needs to know of an assistant's knowledge.
create function private.describe_grounding(a public.assistants) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', a.id, 'sourcesOnly', a.is_sources_only, 'hideSources', a.hides_sources,
    'knowledgeBaseIds', array(
      select base_id from public.assistant_bases where tenant_id = a.tenant_id and assistant_id = a.id order by base_id));
end $$;

-- All that a member sees of an assistant. It has neither the instructions nor the model.
create function private.describe_card(a public.assistants) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', a.id, 'name', a.name, 'description', a.description, 'welcomeText', a.welcome_text,
    'starterPrompts', a.starter_prompts, 'hasOwnModel', a.model is not null,
    'pictureUrl', (select format('/api/assistants/%s/picture?v=%s', a.id, version)
      from public.assistant_pictures where tenant_id = a.tenant_id and assistant_id = a.id));
$$;

-- Those that answer in p_workspace_id or, without it, all that the member may use on this site. First come those of the
-- workspace (by default, the member's current one), then the agency's and then other clients', each by name.
create function public.list_offered_assistants(p_tenant_id uuid, p_member_id uuid, p_workspace_id uuid default null) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_listed constant integer := 1000;
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
begin
  if p_workspace_id is not null then
    perform private.require_workspace(v_member, p_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(private.describe_card(a) order by place), '[]') from (
      select a, row_number() over (order by
        case when workspace_id = coalesce(p_workspace_id, v_member.workspace_id) then 1 when workspace_id is null then 2 else 3 end,
        lower(name), id) as place
      from public.assistants a
      where tenant_id = p_tenant_id and case when p_workspace_id is null then private.may_use_assistant(v_member, a)
        else workspace_id is null or workspace_id = p_workspace_id end
      order by place limit c_max_listed) offered);
end $$;
grant execute on function public.list_offered_assistants to service_role;

create function public.get_offered_assistant(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_card(private.require_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_id));
$$;
grant execute on function public.get_offered_assistant to service_role;

create function public.get_assistant_picture(p_tenant_id uuid, p_member_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_assistant public.assistants := private.require_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_id);
  v_picture public.assistant_pictures;
begin
  select * into v_picture from public.assistant_pictures where tenant_id = p_tenant_id and assistant_id = v_assistant.id;
  if not found then
    perform private.refuse('not_found', 'There is no such picture.');
  end if;
  return jsonb_build_object('version', v_picture.version, 'base64', encode(v_picture.png, 'base64'));
end $$;
grant execute on function public.get_assistant_picture to service_role;

create function private.may_manage_base(p_actor public.members, p_workspace_id uuid) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return p_actor.role <> 'member' or (private.find_managed_workspace(p_actor.id) = p_workspace_id) is true;
end $$;

-- To a manager, a base of another client or of the agency does not exist.
create function private.require_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.knowledge_bases
language plpgsql stable set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
  v_base public.knowledge_bases;
begin
  select * into v_base from public.knowledge_bases where tenant_id = p_tenant_id and id = p_id;
  if not found or not private.may_manage_base(v_actor, v_base.workspace_id) then
    perform private.refuse('not_found', 'There is no such knowledge base.');
  end if;
  return v_base;
end $$;

-- For a change. It looks again under the lock, since the base may have gone while it waited.
create function private.lock_base_as(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns public.knowledge_bases
language plpgsql set search_path = '' as $$
begin
  perform private.lock_base((private.require_base(p_tenant_id, p_actor_id, p_id)).id);
  return private.require_base(p_tenant_id, p_actor_id, p_id);
end $$;

create function private.audit_base(b public.knowledge_bases, p_actor_id uuid, p_action text, p_before_name text default '')
returns void
language sql set search_path = '' as $$
  select private.audit(b.tenant_id, email, p_action, p_before_name || b.name || private.name_scope(b.workspace_id))
  from public.members where id = p_actor_id;
$$;

-- It names no model, since a manager may read it.
create function private.describe_meaning(b public.knowledge_bases, p_passages bigint) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_embedded bigint;
begin
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  select count(*) into v_embedded from private.vectors where set_id = v_set.id;
  return jsonb_build_object('embedded', v_embedded, 'problem', v_set.problem, 'state', case
    when v_model is null then 'off' when v_set.problem is not null then 'paused'
    when v_embedded < p_passages then 'indexing' else 'ready' end);
end $$;

create function private.describe_base(b public.knowledge_bases) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', b.id, 'name', b.name, 'workspaceId', b.workspace_id,
    'workspaceName', (select name from public.workspaces where id = b.workspace_id),
    'ready', count(*) filter (where status = 'ready' and kind <> 'site'),
    'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed'),
    'passages', coalesce(sum(passage_count), 0), 'bytes', coalesce(sum(bytes), 0), 'createdAt', b.created_at,
    'meaning', private.describe_meaning(b, coalesce(sum(passage_count), 0)))
  from public.knowledge_sources where base_id = b.id;
$$;

-- A manager's base is their own client's, whether or not they name it.
create function public.create_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_name text, p_workspace_id uuid default null)
returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  c_max_bases constant integer := 1000;
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
  v_base public.knowledge_bases;
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, v_workspace_id);
  end if;
  if c_max_bases <= (select count(*) from public.knowledge_bases
    where tenant_id = p_tenant_id and workspace_id is not distinct from v_workspace_id) then
    perform private.refuse('conflict', 'There are 1,000 knowledge bases here already. Delete one first.');
  end if;
  insert into public.knowledge_bases (tenant_id, workspace_id, name) values (p_tenant_id, v_workspace_id, p_name)
  returning * into v_base;
  perform private.audit_base(v_base, p_actor_id, 'knowledge.created');
  return v_base.id;
end $$;
grant execute on function public.create_knowledge_base to service_role;

-- By name. p_after is [ name, id ], and p_usable_in is a workspace's id or 'agency'.
create function public.list_knowledge_bases(
  p_tenant_id uuid, p_actor_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_workspace_id uuid default null, p_usable_in text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_workspace_id uuid := coalesce(p_workspace_id, private.find_managed_workspace(p_actor_id));
  v_patterns text[] := private.search_patterns(p_search);
begin
  if (private.require_manager(p_tenant_id, p_actor_id, v_workspace_id)).role <> 'member' then
    perform private.require_admin_of(p_tenant_id, p_actor_id, v_workspace_id);
  end if;
  return (
    select coalesce(jsonb_agg(private.describe_base(b) order by lower(name), id), '[]') from (
      select * from public.knowledge_bases
      where tenant_id = p_tenant_id and (v_workspace_id is null or workspace_id = v_workspace_id)
        and (p_usable_in is null or workspace_id is null or workspace_id::text = p_usable_in)
        and (p_search is null or private.fold(name) like all (v_patterns))
        and (p_after is null or (lower(name), id) > (lower(p_after ->> 0), (p_after ->> 1)::uuid))
      order by lower(name), id limit p_limit) b);
end $$;
grant execute on function public.list_knowledge_bases to service_role;

create function public.get_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language sql stable security definer set search_path = '' as $$
  select private.describe_base(private.require_base(p_tenant_id, p_actor_id, p_id));
$$;
grant execute on function public.get_knowledge_base to service_role;

-- Checks the actor as get_knowledge_base does, and counts nothing.
create function public.check_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return jsonb_build_object('workspaceId', (private.require_base(p_tenant_id, p_actor_id, p_id)).workspace_id);
end $$;
grant execute on function public.check_knowledge_base to service_role;

create function public.rename_knowledge_base(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_name text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_id);
  v_former_name text := v_base.name;
begin
  update public.knowledge_bases set name = p_name where id = p_id and name <> p_name returning * into v_base;
  if found then
    perform private.audit_base(v_base, p_actor_id, 'knowledge.renamed', v_former_name || ' to ');
  end if;
end $$;
grant execute on function public.rename_knowledge_base to service_role;

-- Deletes a batch of a base. Gives true if more is left, and false once the base has gone. Sources go whole, so a base
-- whose deletion was cut off lists only what it can still find.
create function private.clear_base(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_source_id uuid;
begin
  perform private.lock_base(p_id);
  perform private.postpone_tasks(tenant_id, id) from public.knowledge_bases where id = p_id;
  -- Pages go before their site, which would take them all at once.
  for v_source_id in select id from public.knowledge_sources where base_id = p_id order by site_id nulls last loop
    delete from public.knowledge_sources where id = v_source_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  if private.clear_rows('knowledge_segments', 'base_id', p_id, 1) then return true; end if;
  delete from public.knowledge_bases where id = p_id;
  return false;
end $$;

create function public.continue_knowledge_base_deletion(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  v_base public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_id);
begin
  if private.clear_base(p_id) then return true; end if;
  perform private.audit_base(v_base, p_actor_id, 'knowledge.deleted');
  return false;
end $$;
grant execute on function public.continue_knowledge_base_deletion to service_role;

-- PostgreSQL keeps a plan that suited a small table until autovacuum comes by. One import can multiply the table before
-- then, and every row that is added would read all the others.
create function private.refresh_statistics() returns void
language plpgsql set search_path = '' as $$
declare
  v_table regclass;
begin
  for v_table in select oid from pg_catalog.pg_class
    where oid = any ('{public.knowledge_sources,public.knowledge_contents,public.knowledge_passages}'::regclass[])
      and pg_stat_get_live_tuples(oid) > 4 * greatest(reltuples, 100)
  loop
    execute format('analyze (skip_locked) %s', v_table);
  end loop;
end $$;

-- In bytes. Null is no limit, as on the operator's own site.
create function private.find_knowledge_limit(p_tenant_id uuid) returns bigint
language sql stable set search_path = '' as $$
  select p.knowledge_megabytes * 1048576::bigint
  from public.tenants t join public.plans p on p.id = t.plan_id where t.id = p_tenant_id and not t.is_root;
$$;

create function private.describe_quota(p_tenant_id uuid) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('used', coalesce(sum(bytes), 0), 'limit', private.find_knowledge_limit(p_tenant_id))
  from public.knowledge_sources where tenant_id = p_tenant_id;
$$;

create function public.get_knowledge_quota(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return private.describe_quota(p_tenant_id);
end $$;
grant execute on function public.get_knowledge_quota to service_role;

-- In bytes, and below zero if the quota is exceeded. Null is no limit. It takes a lock, so that two bases cannot both
-- take the last of the room.
create function private.find_room(p_tenant_id uuid) returns bigint
language plpgsql set search_path = '' as $$
declare
  v_limit bigint := private.find_knowledge_limit(p_tenant_id);
begin
  if v_limit is null then return null; end if;
  perform pg_advisory_xact_lock(hashtextextended('knowledge quota:' || p_tenant_id, 0));
  return v_limit - (private.describe_quota(p_tenant_id) ->> 'used')::bigint;
end $$;

-- A manager may read the sentence, so it names no plan.
create function private.explain_no_room() returns text
language sql immutable set search_path = '' as $$
  select 'The knowledge bases of this site have no room for this. Delete some sources, or ask for more room.';
$$;

-- Called after a source has grown.
create function private.require_quota(p_tenant_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  if private.find_room(p_tenant_id) < 0 then
    perform private.refuse('knowledge_full', private.explain_no_room());
  end if;
end $$;

-- What a revision counts for in the quota. A compressed file can hold more text than it has bytes, and the rows of the
-- smallest source take a kilobyte.
create function private.measure_revision(p_source_id uuid, p_revision integer) returns integer
language plpgsql stable set search_path = '' as $$
begin
  return (
    select greatest(length(content), 1024, case when file_name is not null then (
      select sum(octet_length(text)) from public.knowledge_passages where source_id = p_source_id and revision = p_revision) end)
    from public.knowledge_contents where source_id = p_source_id and revision = p_revision);
end $$;

-- Starts a source's next revision, which is then read and indexed. The live one stays until then. The caller checks the
-- quota and wakes the base's index task, once for all that it puts.
create function private.put_content(p_source_id uuid, p_content bytea, p_file_name text default null) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
begin
  update public.knowledge_sources set revision = revision + 1, stage = 'reading', error_text = null, notes = '{}',
    attempts = 0, bytes = greatest(length(p_content), 1024, private.measure_revision(id, live_revision)), updated_at = now()
  where id = p_source_id returning * into s;
  if s.revision > 1 then
    delete from public.knowledge_passages where source_id = s.id and revision is distinct from s.live_revision;
    delete from public.knowledge_contents where source_id = s.id and revision is distinct from s.live_revision;
  end if;
  insert into public.knowledge_contents (tenant_id, source_id, revision, file_name, content)
  values (s.tenant_id, s.id, s.revision, p_file_name, p_content);
end $$;

-- Has the newest content read again, as after a failure or under a new title.
create function private.reread_content(p_source_id uuid) returns void
language sql set search_path = '' as $$
  select private.put_content(source_id, content, file_name)
  from (select * from public.knowledge_contents where source_id = p_source_id order by revision desc limit 1) newest;
$$;

-- Deletes a batch of a source and of its pages. Gives true if more is left, and false once the source has gone.
create function private.clear_source(s public.knowledge_sources) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_page_id uuid;
begin
  -- The index still holds the words of what goes, until its next turn.
  perform private.wake_task('index', s.base_id);
  perform private.postpone_tasks(s.tenant_id, s.base_id, s.id);
  for v_page_id in select id from public.knowledge_sources where base_id = s.base_id and site_id = s.id loop
    delete from public.knowledge_sources where id = v_page_id;
    if private.is_batch_over() then return true; end if;
  end loop;
  delete from private.knowledge_tasks where kind = 'crawl' and subject_id = s.id;
  delete from public.knowledge_sources where id = s.id;
  return false;
end $$;

create function private.require_source(b public.knowledge_bases, p_id uuid) returns public.knowledge_sources
language plpgsql stable set search_path = '' as $$
declare
  v_source public.knowledge_sources;
begin
  select * into v_source from public.knowledge_sources where base_id = b.id and id = p_id;
  if not found then
    perform private.refuse('not_found', 'There is no such source.');
  end if;
  return v_source;
end $$;

create function private.describe_source(s public.knowledge_sources) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', s.id, 'kind', s.kind, 'title', s.title, 'url', s.url, 'siteId', s.site_id,
    'status', s.status, 'stage', s.stage, 'error', s.error_text, 'notes', s.notes,
    'passages', s.passage_count + coalesce(sum(passage_count), 0), 'bytes', s.bytes + coalesce(sum(bytes), 0),
    'pages', case when s.kind = 'site' then jsonb_build_object('ready', count(*) filter (where status = 'ready'),
      'pending', count(*) filter (where status = 'pending'), 'failed', count(*) filter (where status = 'failed')) end,
    'refreshDays', s.refresh_days, 'createdAt', s.created_at, 'updatedAt', s.updated_at)
  from public.knowledge_sources where base_id = s.base_id and site_id = s.id;
$$;

-- Has a page or a site fetched now.
create function private.fetch_source(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  update public.knowledge_sources set stage = 'fetching', error_text = null where id = s.id and stage is null;
  insert into private.crawls (source_id, is_wanted) values (s.id, true) on conflict (source_id) do update set is_wanted = true;
  select private.wake_task('crawl', s.base_id, s.id);
$$;

-- p_given is { kind, title, url, refreshDays }. An address that the base has already is fetched again, and not doubled.
create function private.add_address(b public.knowledge_bases, p_given jsonb) returns uuid
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
begin
  select * into s from public.knowledge_sources
  where base_id = b.id and site_id is null and url = p_given ->> 'url' and kind = p_given ->> 'kind';
  if not found then
    insert into public.knowledge_sources (tenant_id, base_id, kind, title, url, refresh_days, bytes)
    values (b.tenant_id, b.id, p_given ->> 'kind', p_given ->> 'title', p_given ->> 'url', (p_given ->> 'refreshDays')::integer, 1024)
    returning * into s;
  end if;
  perform private.fetch_source(s);
  return s.id;
end $$;

-- Each of p_sources is { kind, title } with `text`, with a file's `base64`, or with `url` and `refreshDays`. Gives their
-- ids in that order. If one is refused, none is added.
create function public.add_knowledge_sources(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_sources jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  v_given jsonb;
  v_id uuid;
  v_ids uuid[] := '{}';
begin
  perform private.refresh_statistics();
  for v_given in select jsonb_array_elements(p_sources) loop
    if v_given ? 'url' then
      v_id := private.add_address(b, v_given);
    else
      insert into public.knowledge_sources (tenant_id, base_id, kind, title)
      values (b.tenant_id, b.id, v_given ->> 'kind', v_given ->> 'title') returning id into v_id;
      perform private.put_content(v_id, coalesce(decode(v_given ->> 'base64', 'base64'), convert_to(v_given ->> 'text', 'utf8')),
        case when v_given ? 'base64' then v_given ->> 'title' end);
    end if;
    v_ids := v_ids || v_id;
  end loop;
  -- An address that is given again takes no room, so it is refreshed even when there is none.
  if exists (select from public.knowledge_sources where id = any (v_ids) and created_at >= now()) then
    perform private.require_quota(p_tenant_id);
  end if;
  perform private.wake_task('index', b.id);
  perform private.audit_base(b, p_actor_id, 'knowledge.sources_added',
    case cardinality(v_ids) when 1 then left(v_given ->> 'title', 100) else cardinality(v_ids) || ' sources' end || ' to ');
  return to_jsonb(v_ids);
end $$;
grant execute on function public.add_knowledge_sources to service_role;

-- Newest first. p_after is [ createdAt, id ]. A site's pages are listed under p_site_id, or for a search or a status.
create function public.list_knowledge_sources(
  p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_limit integer, p_after jsonb default null, p_search text default null,
  p_site_id uuid default null, p_status text default null
) returns jsonb
language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  v_patterns text[] := private.search_patterns(p_search);
begin
  perform private.require_base(p_tenant_id, p_actor_id, p_base_id);
  return (
    select coalesce(jsonb_agg(private.describe_source(s) order by created_at desc, id desc), '[]') from (
      select * from public.knowledge_sources
      where base_id = p_base_id
        and case when p_site_id is not null then site_id = p_site_id
          else site_id is null or v_patterns <> '{}' or p_status is not null end
        and (p_status is null or status = p_status)
        and (v_patterns = '{}' or private.fold(concat_ws(' ', title, url)) like all (v_patterns))
        and (p_after is null or (created_at, id) < ((p_after ->> 0)::timestamptz, (p_after ->> 1)::uuid))
      order by created_at desc, id desc limit p_limit) s);
end $$;
grant execute on function public.list_knowledge_sources to service_role;

create function public.get_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_shown_passages constant integer := 20;
  s public.knowledge_sources := private.require_source(private.require_base(p_tenant_id, p_actor_id, p_base_id), p_id);
begin
  return private.describe_source(s) || jsonb_build_object('text', case when s.kind in ('text', 'pair')
    then (select convert_from(content, 'utf8') from public.knowledge_contents where source_id = s.id and revision = s.revision)
    else (select string_agg(text, E'\n\n' order by position) from public.knowledge_passages
      where source_id = s.id and revision = s.live_revision and position < c_shown_passages) end);
end $$;
grant execute on function public.get_knowledge_source to service_role;

-- p_changes is { title?, text?, base64?, refreshDays? }, of which each kind of source takes some.
create function public.change_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid, p_changes jsonb)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  s public.knowledge_sources := private.require_source(b, p_id);
  v_title text := coalesce(p_changes ->> 'title', s.title);
begin
  if p_changes ? 'text' and s.kind not in ('text', 'pair') then
    perform private.refuse('invalid_request', 'Only a text or an answer can be edited.', 'text');
  elsif p_changes ? 'base64' and s.kind <> 'file' then
    perform private.refuse('invalid_request', 'Only a file can be replaced by a file.');
  elsif p_changes ? 'title' and s.url is not null then
    perform private.refuse('invalid_request', 'A page has the title that its site gives it.', 'title');
  elsif p_changes ? 'refreshDays' and (s.url is null or s.site_id is not null) then
    perform private.refuse('invalid_request', 'Only a page or a site that was added by its address is refreshed.', 'refreshDays');
  end if;

  update public.knowledge_sources set title = v_title,
    refresh_days = case when p_changes ? 'refreshDays' then (p_changes ->> 'refreshDays')::integer else refresh_days end
  where id = s.id;
  if p_changes ? 'text' then
    perform private.put_content(s.id, convert_to(p_changes ->> 'text', 'utf8'));
  elsif p_changes ? 'base64' then
    perform private.put_content(s.id, decode(p_changes ->> 'base64', 'base64'), v_title);
  elsif v_title <> s.title then
    perform private.reread_content(s.id);
  end if;
  if s.bytes < (select bytes from public.knowledge_sources where id = s.id) then
    perform private.require_quota(p_tenant_id);
  end if;
  if s.url is null then
    perform private.wake_task('index', b.id);
  else
    perform private.wake_task('crawl', b.id, s.id);
  end if;
  perform private.audit_base(b, p_actor_id, 'knowledge.source_changed', left(v_title, 100) || ' in ');
end $$;
grant execute on function public.change_knowledge_source to service_role;

-- Fetches a page or a site now, and reads any other source again.
create function public.refresh_knowledge_source(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  s public.knowledge_sources := private.require_source(private.lock_base_as(p_tenant_id, p_actor_id, p_base_id), p_id);
begin
  if s.url is not null then
    perform private.fetch_source(s);
  elsif s.stage is null then
    perform private.reread_content(s.id);
    perform private.wake_task('index', s.base_id);
  end if;
end $$;
grant execute on function public.refresh_knowledge_source to service_role;

create function public.continue_knowledge_source_deletion(p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_id uuid)
returns boolean
language plpgsql security definer set search_path = '' as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  s public.knowledge_sources := private.require_source(b, p_id);
begin
  if private.clear_source(s) then return true; end if;
  perform private.audit_base(b, p_actor_id, 'knowledge.source_deleted', left(s.title, 100) || ' from ');
  return false;
end $$;
grant execute on function public.continue_knowledge_source_deletion to service_role;

-- p_pairs is [{ question, answer }], with no question twice. One that the base has already takes the new answer. Gives
-- { added, changed, unchanged }, which for a preview is what would happen.
create function public.import_knowledge_pairs(
  p_tenant_id uuid, p_actor_id uuid, p_base_id uuid, p_pairs jsonb, p_is_preview boolean
) returns jsonb
language plpgsql security definer set search_path = '' set plan_cache_mode = force_custom_plan as $$
declare
  b public.knowledge_bases := private.lock_base_as(p_tenant_id, p_actor_id, p_base_id);
  v_questions text[] := array(select jsonb_array_elements(p_pairs) ->> 'question');
  v_known jsonb;
  v_new jsonb;
  v_changed jsonb;
begin
  select jsonb_object_agg(title, id order by created_at) into v_known from public.knowledge_sources
  where base_id = b.id and kind = 'pair' and title = any (v_questions);
  with given as (
    select question, answer, (v_known ->> question)::uuid as id
    from jsonb_to_recordset(p_pairs) as pairs(question text, answer text))
  select
    coalesce(jsonb_agg(jsonb_build_object('kind', 'pair', 'title', question, 'text', answer)) filter (where id is null), '[]'),
    coalesce(jsonb_agg(jsonb_build_object('id', id, 'answer', answer)) filter (where convert_to(answer, 'utf8') <> (
      select content from public.knowledge_contents where source_id = given.id order by revision desc limit 1)), '[]')
  into v_new, v_changed from given;

  if not p_is_preview and v_changed <> '[]' then
    perform private.put_content(id, convert_to(answer, 'utf8')) from jsonb_to_recordset(v_changed) as changed(id uuid, answer text);
    perform private.require_quota(p_tenant_id);
    perform private.wake_task('index', b.id);
    perform private.audit_base(b, p_actor_id, 'knowledge.source_changed',
      case jsonb_array_length(v_changed) when 1 then 'an answer' else jsonb_array_length(v_changed) || ' answers' end || ' in ');
  end if;
  if not p_is_preview and v_new <> '[]' then
    perform public.add_knowledge_sources(p_tenant_id, p_actor_id, b.id, v_new);
  end if;
  return jsonb_build_object('added', jsonb_array_length(v_new), 'changed', jsonb_array_length(v_changed),
    'unchanged', cardinality(v_questions) - jsonb_array_length(v_new) - jsonb_array_length(v_changed));
end $$;
grant execute on function public.import_knowledge_pairs to service_role;

create function private.segment_size() returns integer
language sql immutable set search_path = '' as $$ select 1000; $$;

create function private.describe_for_index(p_ids bigint[]) returns jsonb
language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('id', p.id, 'title', s.title, 'text', p.text) order by p.id), '[]')
  from public.knowledge_passages p, lateral (select title from public.knowledge_sources where id = p.source_id offset 0) s
  where p.id = any (p_ids);
$$;

-- The next sources to read: as many texts as make about one segment or, when there are none, one file.
create function private.take_unread_sources(p_base_id uuid) returns jsonb
language plpgsql set search_path = '' as $$
declare
  c_text_bytes constant integer := 900000;
  v_ids uuid[];
  v_sources jsonb;
begin
  with unread as (
    select s.id, s.bytes, s.attempts, s.created_at, c.file_name is not null as is_file
    from (select * from public.knowledge_sources where base_id = p_base_id and stage = 'reading' order by created_at limit 900) s,
      lateral (select file_name from public.knowledge_contents where source_id = s.id and revision = s.revision offset 0) c),
  queued as (
    select *, row_number() over queue as place, sum(bytes) over queue as bytes_so_far
    from unread window queue as (order by is_file, created_at, id))
  -- One that has been tried twice may be what fails, so it is read alone.
  select array_agg(id) into v_ids from queued where place = 1 or (not is_file and attempts < 2 and bytes_so_far <= c_text_bytes);

  with taken as (update public.knowledge_sources set attempts = attempts + 1 where id = any (v_ids) returning *)
  select jsonb_agg(jsonb_build_object('id', s.id, 'revision', s.revision, 'kind', s.kind, 'attempts', s.attempts,
    'fileName', c.file_name, 'base64', encode(c.content, 'base64')) order by s.created_at) into v_sources
  from taken s, lateral (select * from public.knowledge_contents where source_id = s.id and revision = s.revision offset 0) c;
  return v_sources;
end $$;

-- Segments to write again as one: those that have lost passages, and small ones once there are many. Together they
-- have at most as many terms as one statement can write and delete in good time.
create function private.choose_untidy_segments(p_tenant_id uuid, p_base_id uuid) returns bigint[]
language sql stable set search_path = '' as $$
  with counted as (
    select id, passage_count, term_count, (select count(*) from public.knowledge_passages where segment_id = s.id) as kept
    from public.knowledge_segments s where tenant_id = p_tenant_id and base_id = p_base_id),
  small as (select id from counted where kept < private.segment_size() / 4 and term_count < 25000),
  untidy as (
    select id, row_number() over queue as place, sum(kept) over queue as kept_so_far, sum(term_count) over queue as terms_so_far
    from counted where kept < passage_count or (id in (select id from small) and (select count(*) from small) >= 8)
    -- Those that have lost passages go first, so that a whole one is never written again by itself.
    window queue as (order by kept = passage_count, kept, id))
  select array_agg(id) from untidy where place = 1 or (kept_so_far <= private.segment_size() and terms_so_far <= 100000);
$$;

-- What a base needs next: { passages, replaces } to write as a segment, { sources } to read, or null.
create function public.take_indexing_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  v_ids bigint[] := array(
    select id from public.knowledge_passages where base_id = v_base_id and segment_id is null
    order by id limit private.segment_size());
  v_segment_ids bigint[] := '{}';
begin
  perform private.refresh_statistics();
  if v_ids = '{}' then
    if exists (select from public.knowledge_sources where base_id = v_base_id and stage = 'reading') then
      return jsonb_build_object('sources', private.take_unread_sources(v_base_id));
    end if;
    v_segment_ids := private.choose_untidy_segments(p_tenant_id, v_base_id);
    if v_segment_ids is null then return null; end if;
    v_ids := array(select id from public.knowledge_passages where segment_id = any (v_segment_ids));
  end if;
  return jsonb_build_object('passages', private.describe_for_index(v_ids), 'replaces', v_segment_ids);
end $$;
grant execute on function public.take_indexing_work to service_role;

-- Each of p_readings is { id, revision } with `error`, or with `notes` and `passages`: [{ text, place? }]. One whose source
-- has been replaced or deleted in the meantime is passed over.
create function public.store_readings(p_tenant_id uuid, p_lease_id uuid, p_readings jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  r record;
  s public.knowledge_sources;
  v_bytes integer;
begin
  for r in select * from jsonb_to_recordset(p_readings) as given(id uuid, revision integer, error text, notes text[], passages jsonb) loop
    select * into s from public.knowledge_sources where id = r.id;
    continue when (s.base_id, s.revision, s.stage) is distinct from (v_base_id, r.revision, 'reading');
    insert into public.knowledge_passages (tenant_id, base_id, source_id, revision, position, text, place)
    select s.tenant_id, s.base_id, s.id, s.revision, n - 1, passage ->> 'text', passage -> 'place'
    from jsonb_array_elements(r.passages) with ordinality as cut(passage, n);
    -- Only now is it known how much text a file holds.
    v_bytes := greatest(s.bytes, private.measure_revision(s.id, s.revision));
    if v_bytes > s.bytes and v_bytes - s.bytes > private.find_room(p_tenant_id) then
      delete from public.knowledge_passages where source_id = s.id and revision = s.revision;
      r.error := private.explain_no_room();
      v_bytes := s.bytes;
    end if;
    update public.knowledge_sources set stage = case when r.error is null then 'indexing' end, error_text = r.error,
      notes = notes || r.notes, bytes = v_bytes, updated_at = now()
    where id = s.id;
  end loop;
end $$;
grant execute on function public.store_readings to service_role;

-- Makes live the newest revision of each source that has no passage left to index, and drops the one before it.
create function private.finish_sources(p_base_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  s public.knowledge_sources;
  v_count integer;
  v_is_indexed boolean;
begin
  for s in select * from public.knowledge_sources where base_id = p_base_id and stage = 'indexing' loop
    select count(*), count(*) = count(segment_id) into v_count, v_is_indexed
    from public.knowledge_passages where source_id = s.id and revision = s.revision;
    continue when not v_is_indexed;
    update public.knowledge_sources set stage = null, live_revision = revision, passage_count = v_count,
      bytes = private.measure_revision(id, revision), updated_at = now()
    where id = s.id;
    if s.live_revision is not null then
      perform private.hand_on_vectors(s);
      delete from public.knowledge_passages where source_id = s.id and revision = s.live_revision;
      delete from public.knowledge_contents where source_id = s.id and revision = s.live_revision;
    end if;
  end loop;
  if found then perform private.wake_embedding(p_base_id); end if;
end $$;

-- p_segment is { passageIds, wordCount, termCount, postings: { <term>: '{<hit>,...}' } }. A passage's slot is its place in
-- passageIds.
create function public.write_segment(p_tenant_id uuid, p_lease_id uuid, p_segment json, p_replaces jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  v_ids bigint[] := array(select json_array_elements_text(p_segment -> 'passageIds')::bigint);
  v_id bigint;
begin
  if v_ids <> '{}' then
    insert into public.knowledge_segments (tenant_id, base_id, passage_count, word_count, term_count)
    values (p_tenant_id, v_base_id, cardinality(v_ids), (p_segment ->> 'wordCount')::integer, (p_segment ->> 'termCount')::integer)
    returning id into v_id;
    insert into private.postings (segment_id, term, hits)
    select v_id, key, value::integer[] from json_each_text(p_segment -> 'postings') order by key collate "C";
    update public.knowledge_passages set segment_id = v_id, slot = array_position(v_ids, id) - 1
    where id = any (v_ids) and base_id = v_base_id;
  end if;
  delete from public.knowledge_segments
  where base_id = v_base_id and id = any (array(select jsonb_array_elements_text(p_replaces)::bigint));
  perform private.finish_sources(v_base_id);
end $$;
grant execute on function public.write_segment to service_role;

-- For a base whose turns keep failing, so that its sources say so and do not wait for ever.
create function public.fail_indexing(p_tenant_id uuid, p_lease_id uuid, p_error text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  s public.knowledge_sources;
begin
  for s in update public.knowledge_sources set stage = null, error_text = p_error, updated_at = now()
    where base_id = v_base_id and stage = 'indexing' returning *
  loop
    delete from public.knowledge_passages where source_id = s.id and revision = s.revision;
  end loop;
end $$;
grant execute on function public.fail_indexing to service_role;

-- Null if the passage is not one of its source's live revision.
create function private.describe_passage(p public.knowledge_passages, p_score double precision) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_strip_nulls(jsonb_build_object('id', p.id, 'sourceId', id, 'kind', kind, 'title', title, 'url', url,
      'text', p.text, 'score', p_score)) || coalesce(p.place, '{}')
    from public.knowledge_sources where id = p.source_id and live_revision = p.revision);
end $$;

-- BM25, with k1 = 1.2 and b = 0.75, over all the bases as if they were one. p_terms is { <term>: <weight> }.
create function public.search_keywords(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer) returns jsonb
language plpgsql stable security definer set search_path = ''
-- The planner cannot know how many hits a row holds, so it is told to look rows up and to sum in memory.
set enable_seqscan = off set enable_bitmapscan = off set work_mem = '32MB' set jit = off as $$
declare
  v_segment_ids bigint[];
  v_count double precision;
  v_per_word double precision;
begin
  select array_agg(id), sum(passage_count), 0.9 * sum(passage_count) / greatest(sum(word_count), 1)
  into v_segment_ids, v_count, v_per_word from public.knowledge_segments
  where tenant_id = p_tenant_id and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid));

  return (
    with counted as (
      select term, sum(cardinality(hits))::double precision as n from private.postings
      where segment_id = any (v_segment_ids) and term = any (array(select jsonb_object_keys(p_terms))) group by term),
    -- In a large base, a term that most passages have says little and costs much.
    weighed as materialized (
      select term, (p_terms -> term)::double precision * ln(1 + (v_count - n + 0.5) / (n + 0.5)) as weight from counted
      where n <= greatest(v_count / 2, 500, (select min(n) from counted))),
    -- Summing one segment at a time takes half as long as summing all at once.
    scored as (
      select segment_id, slot, score from unnest(v_segment_ids) segments(segment_id), lateral (
        select hit >> 20 as slot,
          sum(weight * (hit & 255) / ((hit & 255) + 0.3::double precision + v_per_word * (hit >> 8 & 4095))) as score
        from (
          select weight, unnest(hits) as hit from weighed, lateral (
            select hits from private.postings p where p.segment_id = segments.segment_id and term = weighed.term offset 0) p) hits
        group by 1) summed
      order by score desc, segment_id, slot)
    select coalesce(jsonb_agg(passage), '[]') from (
      select passage from scored, lateral (
        select private.describe_passage(p, score) as passage from public.knowledge_passages p
        where segment_id = scored.segment_id and slot = scored.slot offset 0) described
      where passage is not null limit p_limit) best);
end $$;
grant execute on function public.search_keywords to service_role;

-- Every passage of the bases, in their sources' order, if they hold no more than p_characters. Otherwise null.
create function public.read_small_bases(p_tenant_id uuid, p_base_ids jsonb, p_characters integer) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_max_passages constant integer := 60;
  v_passages public.knowledge_passages[] := array(
    select p from public.knowledge_passages p
    where tenant_id = p_tenant_id and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid))
    limit c_max_passages + 1);
begin
  if cardinality(v_passages) > c_max_passages then return null; end if;
  return (
    select case when coalesce(sum(length(passage ->> 'title') + length(passage ->> 'text')), 0) <= p_characters
      then coalesce(jsonb_agg(passage order by p.id), '[]') end
    from unnest(v_passages) p, private.describe_passage(p, 0) passage where passage is not null);
end $$;
grant execute on function public.read_small_bases to service_role;

-- The live revision, for a member who may use an assistant that has the file's base and does not hide its sources.
create function public.get_source_file(p_tenant_id uuid, p_member_id uuid, p_assistant_id uuid, p_source_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_assistant public.assistants := private.find_usable_assistant(private.require_member(p_tenant_id, p_member_id), p_assistant_id);
  v_file jsonb;
begin
  select jsonb_build_object('name', c.file_name, 'base64', encode(c.content, 'base64')) into v_file
  from public.assistant_bases b
  join public.knowledge_sources s on s.base_id = b.base_id
  join public.knowledge_contents c on c.source_id = s.id and c.revision = s.live_revision
  where b.tenant_id = p_tenant_id and b.assistant_id = v_assistant.id and not v_assistant.hides_sources
    and s.id = p_source_id and s.kind = 'file' and c.file_name is not null;
  if not found then
    perform private.refuse('not_found', 'This file is no longer available.');
  end if;
  return v_file;
end $$;
grant execute on function public.get_source_file to service_role;

create function private.host_of(p_url text) returns text
language sql immutable set search_path = '' as $$ select substring(p_url from '//(?:www\.)?([^/]+)'); $$;

-- Gives null if the task may ask the host now, and otherwise when to try again.
create function private.claim_host(t private.knowledge_tasks, p_host text) returns timestamptz
language plpgsql set search_path = '' as $$
declare
  c_step constant interval := '200 milliseconds';
  h private.crawled_hosts;
begin
  insert into private.crawled_hosts as old (host) values (p_host)
  on conflict (host) do update set next_id = case when old.free_at > now() - 10 * c_step then old.next_id end
  returning * into h;
  if h.next_id <> t.subject_id then
    update private.crawled_hosts set queued_until = greatest(queued_until, free_at, now()) + c_step
    where host = p_host returning * into h;
    return h.queued_until;
  elsif h.free_at > clock_timestamp()
    or exists (select from private.knowledge_tasks where lease_id = h.lease_id and leased_until > now()) then
    update private.crawled_hosts set next_id = t.subject_id, free_at = greatest(free_at, now() + c_step)
    where host = p_host returning * into h;
    return h.free_at;
  end if;
  update private.crawled_hosts set lease_id = t.lease_id, next_id = null where host = p_host;
  return null;
end $$;

-- A host belongs to no tenant, so nothing else would take its name away when its sources are deleted or erased.
create function private.forget_idle_hosts() returns void
language sql set search_path = '' as $$
  delete from private.crawled_hosts where host in (
    select host from private.crawled_hosts h where greatest(free_at, queued_until) < now() - interval '1 minute'
      and not exists (select from private.knowledge_tasks where lease_id = h.lease_id)
    for update skip locked);
$$;

-- Null if never. A crawl that failed is tried again after a day.
create function private.next_crawl_at(s public.knowledge_sources, c private.crawls) returns timestamptz
language sql stable set search_path = '' as $$
  select case when c.is_wanted then now() when s.refresh_days is not null
    then c.finished_at + interval '1 day' * case when s.error_text is null then s.refresh_days else 1 end end;
$$;

create function private.begin_crawl(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  delete from private.crawls where source_id = s.id;
  insert into private.crawls (source_id, started_at) values (s.id, now());
  insert into private.crawl_addresses (source_id, key, url, role) values (s.id, 'start', s.url, 'start');
  update private.crawled_pages set finding = null where owner_id = s.id;
  update public.knowledge_sources set stage = 'fetching', error_text = null where id = s.id and stage is null;
$$;

create function private.end_crawl(s public.knowledge_sources, p_error text) returns void
language plpgsql set search_path = '' as $$
declare
  c private.crawls;
begin
  update private.crawls set started_at = null, finished_at = now(), survey = '{}' where source_id = s.id returning * into c;
  delete from private.crawl_addresses where source_id = s.id;
  update public.knowledge_sources set error_text = coalesce(p_error, error_text), updated_at = now(),
    stage = case when c.is_wanted then stage else nullif(stage, 'fetching') end,
    notes = case kind when 'site' then array(select value from jsonb_each_text(c.notes) order by key) else notes end
  where id = s.id;
end $$;

-- A page that redirects to an address which fails, as to a notice during repairs, has failed and has not gone.
create function private.spare_redirected_pages(p_site_id uuid) returns void
language sql set search_path = '' as $$
  with recursive failing(key) as (
    select key from private.crawled_pages where owner_id = p_site_id and finding = 'failed'
    union
    select a.key from private.crawl_addresses a join failing on a.moved_to = failing.key where a.source_id = p_site_id),
  spared as (
    update private.crawled_pages set finding = 'failed'
    where owner_id = p_site_id and finding is null and key = any (array(select key from failing)) returning 1)
  update private.crawls set is_whole = false where source_id = p_site_id and exists (select from spared);
$$;

-- For a site with no address left to visit. Each call does one step, and gives how long to wait before the next.
create function private.wind_up_site(s public.knowledge_sources) returns interval
language plpgsql set search_path = '' as $$
declare
  v_unindexed_since timestamptz := (
    select min(updated_at) from public.knowledge_sources where base_id = s.base_id and site_id = s.id and stage in ('reading', 'indexing'));
  c private.crawls;
  v_read integer := (select count(*) from private.crawled_pages where owner_id = s.id and finding = 'read');
  v_missing integer;
  v_error text;
  v_gone_ids uuid[];
begin
  -- A site is ready only when its pages are, and a page that has moved is found at its old address until then.
  if v_unindexed_since is not null then
    return least(interval '200 milliseconds' + (now() - v_unindexed_since) / 10, interval '20 seconds');
  end if;
  perform private.spare_redirected_pages(s.id);
  select * into c from private.crawls where source_id = s.id;
  -- The links that were seen prove nothing about the other pages, so the site is asked for each.
  if not c.is_whole then
    insert into private.crawl_addresses (source_id, key, url, role)
    select s.id, key, url, 'page' from private.crawled_pages where owner_id = s.id and finding is null and source_id is not null
    on conflict do nothing;
    if found then return '0'; end if;
  end if;
  select count(*) into v_missing from private.crawled_pages
  where owner_id = s.id and source_id is not null and coalesce(finding, 'gone') = 'gone';
  -- A site that has lost all its pages, or shows one notice in place of them, is more likely broken than empty.
  v_error := case when v_read = 0 then coalesce(c.start_error, 'No page of this site could be read. Its pages and its notes say why.')
    when v_read = 1 and v_missing >= 5 then 'The site now shows only one page, as it would during repairs, so its other pages were kept.' end;
  v_gone_ids := array(
    select page.id from private.crawled_pages join public.knowledge_sources page on page.id = source_id
    where owner_id = s.id and (finding = 'barred' or (v_error is null and coalesce(finding, 'gone') = 'gone')
      -- A page that never had any text, and failed as its site did, would only report that a second time.
      or (digest is null and page.error_text = v_error))
    limit 20);
  if v_gone_ids = '{}' then
    perform private.end_crawl(s, v_error);
  else
    delete from private.crawled_pages where source_id = any (v_gone_ids);
    delete from public.knowledge_sources where id = any (v_gone_ids);
    perform private.wake_task('index', s.base_id);
  end if;
  return '0';
end $$;

create function private.wait_until(p_time timestamptz) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('waitMs', greatest(extract(epoch from p_time - now()) * 1000, 0)) where p_time is not null;
$$;

-- What a site or a page needs next: { visit }, { waitMs } or null.
create function public.take_crawl_work(p_tenant_id uuid, p_lease_id uuid) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
  s public.knowledge_sources;
  c private.crawls;
  a private.crawl_addresses;
  p private.crawled_pages;
  v_time timestamptz;
begin
  select * into s from public.knowledge_sources where base_id = t.base_id and id = t.subject_id;
  select * into c from private.crawls where source_id = s.id;
  if c.started_at is null then
    v_time := private.next_crawl_at(s, c);
    if v_time is null or v_time > now() then return private.wait_until(v_time); end if;
    perform private.begin_crawl(s);
    select * into c from private.crawls where source_id = s.id;
  end if;

  select * into a from private.crawl_addresses where source_id = s.id and state = 'waiting'
  order by role = 'page', has_yielded, position limit 1;
  if not found then
    return private.wait_until(now() + private.wind_up_site(s));
  elsif c.started_at < now() - interval '12 hours' or c.bytes > 1024 ^ 3 then
    update private.crawls set notes = notes || jsonb_build_object('end',
      format('The crawl stopped after %s, which is the limit.', case when c.bytes > 1024 ^ 3 then '1 GB' else '12 hours' end))
    where source_id = s.id;
    perform private.end_crawl(s, case when s.kind = 'page' then 'This page was not fetched within 12 hours. Try it again.' end);
    return private.wait_until(now());
  end if;

  v_time := private.claim_host(t, private.host_of(s.url));
  if v_time is not null then return private.wait_until(v_time); end if;
  p := private.find_crawled_page(s, a.key);
  return jsonb_build_object('visit', jsonb_build_object('isSite', s.kind = 'site', 'isPageOfSite', s.site_id is not null,
    'startUrl', s.url, 'survey', c.survey, 'key', a.key, 'url', a.url, 'role', a.role, 'redirects', a.redirects,
    'retries', a.retries, 'isDeleted', p.key is not null and p.source_id is null,
    'memo', p.memo, 'isStored', private.is_page_stored(p)));
end $$;
grant execute on function public.take_crawl_work to service_role;

-- Ends a crawl that cannot go on. No page is dropped.
create function public.stop_crawl(p_tenant_id uuid, p_lease_id uuid, p_error text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
begin
  perform private.end_crawl(s, p_error) from public.knowledge_sources s where base_id = t.base_id and id = t.subject_id;
end $$;
grant execute on function public.stop_crawl to service_role;

-- `s` is what is being crawled: a site, or a single page.
create function private.find_crawled_page(s public.knowledge_sources, p_key text) returns private.crawled_pages
language sql stable set search_path = '' as $$
  select * from private.crawled_pages where s.kind = 'site' and owner_id = s.id and key = p_key
  union all
  select * from private.crawled_pages where s.kind = 'page' and source_id = s.id;
$$;

-- Whether search has, or is about to have, the version that was last fetched.
create function private.is_page_stored(p private.crawled_pages) returns boolean
language sql stable set search_path = '' as $$
  select exists (select from public.knowledge_sources
    where id = p.source_id and (live_revision = revision or stage in ('reading', 'indexing')));
$$;

create function private.note_crawl_limit(p_source_id uuid, p_name text, p_note text) returns void
language sql set search_path = '' as $$
  update private.crawls set is_whole = false, notes = notes || jsonb_build_object(p_name, p_note) where source_id = p_source_id;
$$;

-- Queues those of p_links, [{ key, url, role }], that are new and within the limits. `a` is where they were found.
create function private.queue_links(a private.crawl_addresses, p_links jsonb, p_are_listed boolean) returns void
language plpgsql set search_path = '' as $$
declare
  v_depth integer := case when p_are_listed then 0 else a.depth + 1 end;
  v_limits text[];
begin
  with met as (select key, role from private.crawl_addresses where source_id = a.source_id),
  paths as (select split_part(key, '?', 1) as path, count(*) as n from met group by 1),
  fresh as (
    select l.*, coalesce(paths.n, 0) + row_number() over (partition by split_part(l.key, '?', 1) order by l.n) as variant,
      (select count(*) from met where role = 'sitemap') + row_number() over (partition by l.role order by l.n) as sitemap
    from rows from (jsonb_to_recordset(p_links) as (key text, url text, role text)) with ordinality l(key, url, role, n)
    left join paths on paths.path = split_part(l.key, '?', 1)
    where l.key not in (select key from met)),
  judged as (
    select *, case when v_depth > 10 then 'depth' when role = 'sitemap' and sitemap > 50 then 'sitemaps'
      when variant > 100 and not p_are_listed then 'variants' end as passed from fresh),
  counted as (
    select key, url, role, n, coalesce(passed, case
      when (select count(*) from met) + row_number() over (partition by passed order by n) > 5000 then 'addresses' end) as passed
    from judged),
  queued as (
    insert into private.crawl_addresses (source_id, key, url, role, depth)
    select a.source_id, key, url, role, v_depth from counted where passed is null order by n on conflict do nothing)
  select array_agg(distinct passed) into v_limits from counted;

  perform private.note_crawl_limit(a.source_id, name, note) from (values
    ('depth', 'Pages more than 10 links from the start or a sitemap were left out, which is the limit.'),
    ('sitemaps', 'Only 50 sitemaps were read, which is the limit.'),
    ('variants', 'Only 100 addresses that differ in nothing but their query were tried, which is the limit.'),
    ('addresses', 'Only 5,000 addresses were tried, which is the limit.')) limits(name, note)
  where name = any (v_limits);
end $$;

-- The row of the page at this address, which is made if it is new. Null if the site has no room for another.
create function private.admit_page(s public.knowledge_sources, a private.crawl_addresses, p_title text)
returns private.crawled_pages
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.find_crawled_page(s, a.key);
  v_id uuid := s.id;
begin
  if p.key is not null then return p; end if;
  if s.kind = 'site' then
    if (select count(*) from public.knowledge_sources where base_id = s.base_id and site_id = s.id) >= 1000 then
      perform private.note_crawl_limit(s.id, 'pages', 'Only 1,000 pages were kept, which is the limit. Add parts of the site by their own addresses.');
      update private.crawl_addresses set state = 'done' where source_id = s.id and state = 'waiting'
        and key not in (select key from private.crawled_pages where owner_id = s.id);
      return null;
    end if;
    insert into public.knowledge_sources (tenant_id, base_id, site_id, kind, title, url)
    values (s.tenant_id, s.base_id, s.id, 'page', p_title, a.url) returning id into v_id;
  end if;
  insert into private.crawled_pages (owner_id, key, url, source_id) values (s.id, a.key, a.url, v_id) returning * into p;
  return p;
end $$;

-- p_page is { title, digest, version, memo, base64, fileName? }, or null if the site said "not modified".
create function private.keep_page(s public.knowledge_sources, a private.crawl_addresses, p_page jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.find_crawled_page(s, a.key);
  v_canonical_key text := nullif(coalesce(p_page -> 'memo', p.memo) ->> 'canonicalKey', a.key);
  v_bytes integer;
begin
  if s.kind = 'site' then
    if exists (select from private.crawled_pages where owner_id = s.id and finding = 'read' and key <> a.key
      and (key = v_canonical_key or digest = coalesce(p_page ->> 'digest', p.digest))) then
      update private.crawled_pages set finding = 'gone' where owner_id = s.id and key = a.key;
      return;
    -- It is kept after all if its canonical address turns out to give nothing.
    elsif not a.has_yielded and exists (
      select from private.crawl_addresses where source_id = s.id and key = v_canonical_key and state = 'waiting') then
      update private.crawl_addresses set state = 'waiting', has_yielded = true, role = 'page' where source_id = s.id and key = a.key;
      return;
    end if;
  end if;
  if p_page is not null then p := private.admit_page(s, a, p_page ->> 'title'); end if;
  update private.crawled_pages set finding = 'read', url = a.url, digest = coalesce(p_page ->> 'digest', digest),
    version = coalesce(p_page ->> 'version', version), memo = coalesce(p_page -> 'memo', memo)
  where owner_id = p.owner_id and key = p.key;
  update private.crawls set survey = survey || '{"hasMargins": true}'
  where source_id = s.id and p.source_id is not null and coalesce(p_page -> 'memo', p.memo) ->> 'margins' = 'kept';
  update public.knowledge_sources set error_text = null, title = coalesce(p_page ->> 'title', title),
    url = case when site_id is null then url else a.url end
  where id = p.source_id returning bytes into v_bytes;
  if not found or p_page is null or (p.version = p_page ->> 'version' and private.is_page_stored(p)) then return; end if;

  perform private.put_content(p.source_id, decode(p_page ->> 'base64', 'base64'), p_page ->> 'fileName');
  if v_bytes < (select bytes from public.knowledge_sources where id = p.source_id) then
    perform private.require_quota(s.tenant_id);
  end if;
  perform private.wake_task('index', s.base_id);
end $$;

-- A page that cannot be read now keeps what it said before.
create function private.fail_page(s public.knowledge_sources, a private.crawl_addresses, p_title text, p_error text) returns void
language plpgsql set search_path = '' as $$
declare
  p private.crawled_pages := private.admit_page(s, a, p_title);
begin
  update private.crawled_pages set finding = 'failed' where owner_id = p.owner_id and key = p.key;
  update public.knowledge_sources set error_text = p_error, updated_at = now() where id = p.source_id;
  update private.crawls set is_whole = false where source_id = s.id and p.digest is not null;
end $$;

-- A single page that is gone stays in the list to say so, but is no longer found.
create function private.empty_page(s public.knowledge_sources, p_error text) returns void
language sql set search_path = '' as $$
  delete from public.knowledge_passages where source_id = s.id;
  delete from public.knowledge_contents where source_id = s.id;
  update public.knowledge_sources set stage = 'fetching', error_text = p_error, notes = '{}', live_revision = null,
    passage_count = 0, bytes = least(bytes, 1024)
  where id = s.id;
  select private.wake_task('index', s.base_id);
$$;

-- p_report is the `Report` of lib/assistant/knowledge/crawl/visit.ts.
create function public.record_visit(p_tenant_id uuid, p_lease_id uuid, p_key text, p_report jsonb, p_pause_ms integer)
returns void
language plpgsql security definer set search_path = '' as $$
declare
  c_max_outages constant integer := 10;
  t private.knowledge_tasks := private.require_task(p_tenant_id, p_lease_id);
  v_outcome text := p_report ->> 'outcome';
  v_reason text := p_report ->> 'reason';
  v_is_outage boolean := p_report @> '{"isOutage": true}';
  s public.knowledge_sources;
  c private.crawls;
  a private.crawl_addresses;
begin
  select * into s from public.knowledge_sources where base_id = t.base_id and id = t.subject_id;
  update private.crawl_addresses set retries = case v_outcome when 'retry' then retries + 1 else 0 end,
    state = case when v_outcome in ('retry', 'surveyed') then 'waiting' when v_outcome = 'moved' then 'moved' else 'done' end,
    moved_to = case when v_outcome = 'moved' then p_report ->> 'key' end
  where source_id = s.id and key = p_key and state = 'waiting' returning * into a;
  if not found then return; end if;
  update private.crawled_hosts set lease_id = null, free_at = now() + p_pause_ms * interval '1 millisecond'
  where host = private.host_of(s.url);
  update private.crawls set survey = survey || coalesce(p_report -> 'survey', '{}'),
    notes = coalesce(p_report -> 'notes', '{}') || notes,
    bytes = bytes + coalesce((p_report ->> 'bytes')::integer, 0),
    outages = case when v_is_outage then outages + 1 when v_outcome = 'retry' then outages else 0 end,
    start_error = case when a.role = 'start' then v_reason else start_error end,
    is_whole = is_whole and not v_is_outage and not p_report @> '{"isPartial": true}' and (a.role <> 'start' or v_reason is null)
  where source_id = s.id returning * into c;

  -- The start is queued without its key, which only the worker can make. It comes with the rules of robots.txt.
  if v_outcome = 'surveyed' then
    update private.crawl_addresses set key = p_report ->> 'key' where source_id = s.id and key = 'start';
  end if;
  if p_report ? 'links' then perform private.queue_links(a, p_report -> 'links', v_outcome = 'listed'); end if;

  if v_outcome = 'moved' then
    -- An address that has moved before is tried again, so that a loop runs into the limit on redirects and is reported.
    insert into private.crawl_addresses as old (source_id, key, url, role, depth, position, redirects)
    values (s.id, p_report ->> 'key', p_report ->> 'url', a.role, a.depth, a.position, a.redirects + 1)
    on conflict (source_id, key) do update set url = excluded.url, redirects = excluded.redirects, state = 'waiting'
    where old.state = 'moved' or (old.state = 'waiting' and old.url <> excluded.url);
  elsif v_outcome = 'read' then
    perform private.keep_page(s, a, p_report -> 'page');
  elsif v_outcome = 'failed' and a.role <> 'sitemap' then
    perform private.fail_page(s, a, p_report ->> 'title', v_reason);
  elsif v_outcome in ('gone', 'barred') and s.kind = 'page' then
    perform private.empty_page(s, v_reason);
  elsif v_outcome in ('gone', 'barred') then
    update private.crawled_pages set finding = v_outcome where owner_id = s.id and key = a.key;
  end if;

  if c.outages >= c_max_outages then
    perform private.end_crawl(s, 'The crawl stopped because the site kept failing. ' || v_reason);
  elsif s.kind = 'page' and a.state = 'done' then
    perform private.end_crawl(s, null);
  end if;
end $$;
grant execute on function public.record_visit to service_role;

create function private.get_embedding_choice(p_tenant_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  return coalesce((select embedding_model from public.model_settings where tenant_id = p_tenant_id), 'automatic');
end $$;

-- The model of the client's own key, else of the agency's. A base keeps to the model that it has paid for, if it can. Until
-- it has one it tries each in turn, since a key that chats may be unable to embed.
create function private.find_automatic_embedder(p_tenant_id uuid, p_workspace_id uuid, p_base_id uuid) returns text
language plpgsql stable set search_path = '' as $$
begin
  return (
    select known.model from public.provider_keys k
    join unnest(array['openai/text-embedding-3-small', 'gemini/gemini-embedding-001', 'mistral/mistral-embed',
      'cohere/embed-v4.0', 'bedrock/amazon.titan-embed-text-v2:0', 'openrouter/openai/text-embedding-3-small']) known(model)
      on split_part(known.model, '/', 1) = k.provider
    left join private.vector_sets s on s.base_id = p_base_id and s.model = known.model
    where k.tenant_id = p_tenant_id and k.is_active and (k.scope = 'tenant' or k.workspace_id = p_workspace_id)
    order by k.scope = 'tenant', s.dimensions is null, case when s.dimensions is null then s.failed_at end nulls first,
      k.status in ('invalid', 'no_credit', 'restricted', 'unreadable'), k.created_at
    limit 1);
end $$;

-- The model that a base should have its vectors from. Null if there is none.
create function private.choose_embedder(b public.knowledge_bases) returns text
language plpgsql stable set search_path = '' as $$
declare
  v_choice text := private.get_embedding_choice(b.tenant_id);
begin
  return case v_choice when 'automatic' then private.find_automatic_embedder(b.tenant_id, b.workspace_id, b.id)
    else nullif(v_choice, 'off') end;
end $$;

-- The model with its sealed key, or null if nobody would pay. A personal key never pays, and the operator's pays only for
-- the model that an admin chose. The agency's allow-list is about what members may pick, so it has no say.
create function private.route_embedder(
  p_spender public.members, p_workspace_id uuid, p_model text, p_choice text, p_environment jsonb
) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_routing jsonb := private.load_shared_routing(p_spender, p_workspace_id, p_environment);
begin
  if p_model <> p_choice then
    v_routing := v_routing || '{"platformRefusal": "no_provider_key"}';
  end if;
  return case when private.why_unpaid(v_routing, p_model) is null then private.describe_candidate(v_routing, p_model, null) end;
end $$;

-- Has a tenant's bases, or one client's, look again at which model they should have. The caller has locked the tenant,
-- as all do that lock more than one base.
create function private.review_embedders(p_tenant_id uuid, p_workspace_id uuid default null) returns void
language plpgsql set search_path = '' as $$
declare
  b public.knowledge_bases;
begin
  for b in select * from public.knowledge_bases
    where tenant_id = p_tenant_id and (p_workspace_id is null or workspace_id = p_workspace_id) order by id for no key update
  loop
    perform private.wake_embedding(b.id);
  end loop;
end $$;

create function private.notice_key_change() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  k public.provider_keys := coalesce(new, old);
begin
  if k.scope <> 'member' and exists (select from public.tenants where id = k.tenant_id and erasure_started_at is null) then
    perform private.review_embedders(k.tenant_id, k.workspace_id);
  end if;
  return null;
end $$;

-- `automatic` is the model that the agency's own keys would give.
create function public.get_embedding_settings(p_tenant_id uuid, p_actor_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_member(p_tenant_id, p_actor_id, 'admin');
  return jsonb_build_object('model', private.get_embedding_choice(p_tenant_id),
    'automatic', private.find_automatic_embedder(p_tenant_id, null, null));
end $$;
grant execute on function public.get_embedding_settings to service_role;

-- For trying a model before it is chosen.
create function public.route_embedding_check(p_tenant_id uuid, p_actor_id uuid, p_model text, p_environment jsonb) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'admin');
  v_candidate jsonb := private.route_embedder(v_actor, null, p_model, p_model, p_environment);
begin
  perform private.require_active(p_tenant_id);
  if v_candidate is null then
    perform private.refuse('no_provider_key', 'The agency has no key for this model. Add one in Settings → Providers.', 'model');
  end if;
  return v_candidate;
end $$;
grant execute on function public.route_embedding_check to service_role;

create function public.set_embedding_model(p_tenant_id uuid, p_actor_id uuid, p_model text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.lock_tenant_as(p_tenant_id, p_actor_id, 'admin');
begin
  insert into public.model_settings (tenant_id, embedding_model) values (p_tenant_id, p_model)
  on conflict (tenant_id) do update set embedding_model = p_model;
  perform private.review_embedders(p_tenant_id);
  if p_model = 'off' then
    update private.vector_sets set model = null where tenant_id = p_tenant_id;
  end if;
  perform private.audit(p_tenant_id, v_actor.email, 'knowledge.embedder_changed', p_model);
end $$;
grant execute on function public.set_embedding_model to service_role;

create function private.write_for_embedding(p_title text, p_text text) returns text
language sql immutable set search_path = '' as $$ select p_title || E'\n\n' || p_text; $$;

create function private.wake_embedding(p_base_id uuid) returns void
language sql set search_path = '' as $$
  select private.wake_task('embed', id) from public.knowledge_bases b
  where id = p_base_id and (private.choose_embedder(b) is not null or exists (select from private.vector_sets where base_id = b.id));
$$;

-- Called before a source's live revision gives way to its newest, so that unchanged passages are not paid for again.
create function private.hand_on_vectors(s public.knowledge_sources) returns void
language sql set search_path = '' as $$
  with former as materialized (
    select distinct on (set_id, digest) set_id, digest, passage_id
    from public.knowledge_passages p join private.vectors on passage_id = p.id
    where source_id = s.id and revision = s.live_revision),
  newest as materialized (
    select id, md5(private.write_for_embedding(s.title, text)) as digest
    from public.knowledge_passages where source_id = s.id and revision = s.revision and exists (select from former))
  insert into private.vectors (set_id, passage_id, digest, signs, components)
  select v.set_id, newest.id, v.digest, v.signs, v.components
  from newest join former using (digest) join private.vectors v using (set_id, passage_id);
$$;

-- The next live passages after p_after_id that have no vector in the set. Null if there are none.
create function private.list_unembedded(v private.vector_sets, p_after_id bigint, p_limit integer) returns jsonb
language sql stable set search_path = '' set enable_seqscan = off set enable_bitmapscan = off as $$
  select jsonb_agg(jsonb_build_object('id', id, 'text', text, 'digest', md5(text)) order by id) from (
    select p.id, private.write_for_embedding(s.title, p.text) as text
    from (
      select * from public.knowledge_passages p where tenant_id = v.tenant_id and base_id = v.base_id and id > p_after_id
        and not exists (select from private.vectors where set_id = v.id and passage_id = p.id offset 0)
      order by id offset 0) p,
      lateral (select title from public.knowledge_sources where id = p.source_id and live_revision = p.revision offset 0) s
    limit p_limit) unembedded;
$$;

-- Deletes a batch of a base's retired vectors. Gives true if more may be left.
create function private.clear_retired_vectors(p_base_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_set_id bigint;
begin
  for v_set_id in select id from private.vector_sets where base_id = p_base_id and model is null loop
    loop
      delete from private.vectors
      where set_id = v_set_id and passage_id = any (array(select passage_id from private.vectors where set_id = v_set_id limit 1000));
      exit when not found;
      if private.is_batch_over() then return true; end if;
    end loop;
    delete from private.vector_sets where id = v_set_id;
  end loop;
  return false;
end $$;

-- What a base needs next: { setId, workspaceId, dimensions, candidate, passages } to embed, 'again' or 'done'. The candidate
-- is null if nobody would pay. Once the chosen model's set is whole, it takes over from any other.
create function public.take_embedding_work(p_tenant_id uuid, p_lease_id uuid, p_limit integer, p_environment jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
  b public.knowledge_bases := (select base from public.knowledge_bases base where id = v_base_id);
  v_model text := private.choose_embedder(b);
  v_set private.vector_sets;
  v_candidate jsonb;
  v_passages jsonb;
begin
  if private.clear_retired_vectors(b.id) then return '"again"'; end if;
  -- The vectors stay, since a key that has gone is often about to be replaced.
  if v_model is null then return '"done"'; end if;

  insert into private.vector_sets (tenant_id, base_id, model) values (b.tenant_id, b.id, v_model) on conflict do nothing;
  select * into v_set from private.vector_sets where base_id = b.id and model = v_model;
  v_candidate := private.route_embedder(private.nobody(b.tenant_id), b.workspace_id, v_model,
    private.get_embedding_choice(b.tenant_id), p_environment);
  v_passages := coalesce(private.list_unembedded(v_set, v_set.reached_id, p_limit), private.list_unembedded(v_set, 0, p_limit));
  if v_passages is not null or v_candidate is null then
    return jsonb_build_object('setId', v_set.id, 'workspaceId', b.workspace_id, 'dimensions', v_set.dimensions,
      'candidate', v_candidate, 'passages', coalesce(v_passages, '[]'));
  end if;

  update private.vector_sets set problem = null where id = v_set.id and problem is not null;
  update private.vector_sets set model = null where base_id = b.id and id <> v_set.id;
  return case when found then '"again"' else '"done"' end;
end $$;
grant execute on function public.take_embedding_work to service_role;

-- Each of p_vectors is { id, digest, signs, base64 }. One whose passage has gone in the meantime is passed over.
create function public.store_vectors(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_vectors jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = null, dimensions = length(p_vectors -> 0 ->> 'signs'),
    reached_id = (p_vectors -> -1 ->> 'id')::bigint
  where id = p_set_id and base_id = v_base_id;
  if not found then return; end if;
  insert into private.vectors (set_id, passage_id, digest, signs, components)
  select p_set_id, given.id, digest, signs::varbit, decode(base64, 'base64')
  from jsonb_to_recordset(p_vectors) as given(id bigint, digest text, signs text, base64 text)
  where (select base_id from public.knowledge_passages where id = given.id) = v_base_id
  on conflict do nothing;
end $$;
grant execute on function public.store_vectors to service_role;

create function public.pause_embedding(p_tenant_id uuid, p_lease_id uuid, p_set_id bigint, p_problem text) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_base_id uuid := (private.require_task(p_tenant_id, p_lease_id)).base_id;
begin
  update private.vector_sets set problem = p_problem, failed_at = now() where id = p_set_id and base_id = v_base_id;
end $$;
grant execute on function public.pause_embedding to service_role;

-- Searches by keywords, and says whether there are vectors too, so that a search without any is a single call. With
-- vectors it gives p_depth passages, for the merge.
create function public.begin_knowledge_search(p_tenant_id uuid, p_base_ids jsonb, p_terms jsonb, p_limit integer, p_depth integer)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_has_vectors boolean := exists (
    select from private.vector_sets where tenant_id = p_tenant_id and model is not null and dimensions is not null
      and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid)));
begin
  return jsonb_build_object('hasVectors', v_has_vectors, 'passages',
    public.search_keywords(p_tenant_id, p_base_ids, p_terms, case when v_has_vectors then p_depth else p_limit end));
end $$;
grant execute on function public.begin_knowledge_search to service_role;

-- The models that must embed a question: { workspaceId, embedders: [{ candidate, setIds }] }. Each base is searched in its
-- oldest set that someone would pay for, so a new model waits its turn unless the old one has lost its key.
create function public.route_question(
  p_tenant_id uuid, p_member_id uuid, p_base_ids jsonb, p_environment jsonb, p_workspace_id uuid default null
) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_member public.members := private.require_member(p_tenant_id, p_member_id);
  v_workspace_id uuid := coalesce(p_workspace_id, v_member.workspace_id);
  v_choice text := private.get_embedding_choice(p_tenant_id);
begin
  perform private.require_workspace(v_member, v_workspace_id);
  perform private.require_active(p_tenant_id);
  return (
    with sets as (
      select id, base_id, model from private.vector_sets
      where tenant_id = p_tenant_id and model is not null and dimensions is not null
        and base_id = any (array(select jsonb_array_elements_text(p_base_ids)::uuid))),
    routed as materialized (
      select model, private.route_embedder(v_member, v_workspace_id, model, v_choice, p_environment) as candidate
      from sets group by model),
    searched as (
      select distinct on (base_id) id, candidate from sets join routed using (model) where candidate is not null order by base_id, id)
    select jsonb_build_object('workspaceId', v_workspace_id, 'embedders', coalesce(jsonb_agg(embedders), '[]'))
    from (select candidate, array_agg(id) as "setIds" from searched group by candidate) embedders);
end $$;
grant execute on function public.route_question to service_role;

-- The p_limit vectors whose signs differ least from the question's, and those of p_passage_ids, as [{ id, base64 }].
create function public.scan_vectors(p_tenant_id uuid, p_set_ids jsonb, p_signs text, p_limit integer, p_passage_ids jsonb)
returns jsonb
language plpgsql stable security definer set search_path = ''
-- The table holds every tenant's vectors, and its rows are eight times as wide as the index's.
set enable_seqscan = off set enable_bitmapscan = off set jit = off as $$
declare
  v_signs varbit := p_signs::varbit;
  v_set_ids bigint[] := array(
    select id from private.vector_sets where tenant_id = p_tenant_id and dimensions = length(v_signs)
      and id = any (array(select jsonb_array_elements_text(p_set_ids)::bigint)));
  v_ids bigint[] := array(
    select passage_id from private.vectors where set_id = any (v_set_ids) order by bit_count(signs # v_signs) limit p_limit);
begin
  v_ids := v_ids || array(select jsonb_array_elements_text(p_passage_ids)::bigint);
  return (
    select coalesce(jsonb_agg(jsonb_build_object('id', passage_id, 'base64', encode(components, 'base64'))), '[]')
    from private.vectors where set_id = any (v_set_ids) and passage_id = any (v_ids));
end $$;
grant execute on function public.scan_vectors to service_role;

-- Those of the passages that are still live.
create function public.get_passages(p_tenant_id uuid, p_ids jsonb) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(passage), '[]') from public.knowledge_passages p, private.describe_passage(p, 0) passage
    where id = any (array(select jsonb_array_elements_text(p_ids)::bigint)) and tenant_id = p_tenant_id and passage is not null);
end $$;
grant execute on function public.get_passages to service_role;

-- END functions. Below this line goes what needs them, such as triggers and policies.

create trigger drop_postings after delete on public.knowledge_segments for each row execute function private.drop_postings();
create trigger links_stay_within_the_wall before insert or update on public.assistant_bases
  for each row execute function private.keep_link_within_wall();
create trigger assistants_never_move before update of workspace_id on public.assistants
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger bases_never_move before update of workspace_id on public.knowledge_bases
  for each row when (new.workspace_id is distinct from old.workspace_id) execute function private.refuse_move();
create trigger notice_key_change after insert or delete or update of is_active on public.provider_keys
  for each row execute function private.notice_key_change();
