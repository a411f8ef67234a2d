-- Search by meaning: which model embeds a base, and whose key pays for that.

-- A base's vectors from one model. A base has more than one set while a new model is being filled in.
create table private.vector_sets (
  id bigint generated always as identity primary key,
  tenant_id uuid not null,
  base_id uuid not null,
  -- Null once the set is retired. It is then deleted in batches.
  model text,
  -- Null until the first vector is stored.
  dimensions integer,
  -- The passage that was embedded last.
  reached_id bigint not null default 0,
  -- Why embedding has paused, in words that a manager may read.
  problem text,
  -- When embedding last failed.
  failed_at timestamptz,
  -- What `problem` says, for any language.
  problem_phrase jsonb,
  unique (base_id, model),
  foreign key (tenant_id, base_id) references public.knowledge_bases (tenant_id, id) on delete cascade
);
create index on private.vector_sets (tenant_id, base_id);
alter table private.vector_sets enable row level security;

-- Only live passages have one.
create table private.vectors (
  set_id bigint not null references private.vector_sets on delete cascade,
  passage_id bigint not null references public.knowledge_passages on delete cascade,
  -- Of the text that was embedded.
  digest text not null,
  -- One bit for each dimension. The primary key's index holds them, so that a scan need not read the table.
  signs bit varying not null,
  -- One signed byte for each dimension.
  components bytea not null,
  primary key (set_id, passage_id) include (signs)
);
create index on private.vectors (passage_id);
alter table private.vectors enable row level security;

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
create trigger notice_key_change after insert or delete or update of is_active on public.provider_keys
  for each row execute function private.notice_key_change();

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
