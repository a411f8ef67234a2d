-- Relations between claims. One is never changed, so it was last updated when it was made.

create table public.claim_relations (
  id uuid primary key default gen_random_uuid(),
  tenant_id uuid not null,
  source_id uuid not null,
  target_id uuid not null check (target_id <> source_id),
  relation_type text not null,
  confidence double precision check (confidence between 0 and 1),
  notes text,
  created_at timestamptz not null default now(),
  unique (source_id, target_id, relation_type),
  foreign key (tenant_id, source_id) references public.claims (tenant_id, id) on delete cascade,
  foreign key (tenant_id, target_id) references public.claims (tenant_id, id) on delete cascade
);
create index on public.claim_relations (tenant_id, target_id);
create index on public.claim_relations (tenant_id, relation_type);
create index on public.claim_relations (tenant_id, source_id);
alter table public.claim_relations enable row level security;
insert into private.exports (audience, table_name) values ('tenant', 'claim_relations');

create function private.describe_relation(r public.claim_relations) returns jsonb
language sql stable set search_path = '' as $$
  select jsonb_build_object('id', r.id, 'sourceClaimId', r.source_id, 'targetClaimId', r.target_id,
    'relationTypeId', r.relation_type, 'confidence', r.confidence, 'notes', r.notes,
    'createdAt', r.created_at, 'updatedAt', r.created_at);
$$;

create function public.list_claim_relations(p_tenant_id uuid, p_actor_id uuid, p_claim_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_claim_id);
  return (select coalesce(jsonb_agg(private.describe_relation(r) order by created_at), '[]')
    from public.claim_relations r where tenant_id = p_tenant_id and (source_id = p_claim_id or target_id = p_claim_id));
end $$;
grant execute on function public.list_claim_relations to service_role;

create function public.create_claim_relation(p_tenant_id uuid, p_actor_id uuid, p_claim_id uuid, p_relation jsonb)
returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries :=
    private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_claim_id);
  v_target_id uuid := p_relation ->> 'targetClaimId';
  v_type text := p_relation ->> 'relationTypeId';
  v_relation public.claim_relations;
begin
  if v_target_id = p_claim_id then
    perform private.refuse('invalid_request', 'must not be the claim itself', 'targetClaimId');
  elsif not exists (select from public.claims c join public.summaries s on s.id = c.summary_id
    where c.id = v_target_id and s.workspace_id = v_summary.workspace_id) then
    perform private.refuse('not_found', 'Target claim not found');
  elsif (select count(*) from public.claim_relations where source_id = p_claim_id) >= 200 then
    perform private.refuse('conflict', 'This claim has 200 outgoing relations already, which is the limit.',
      p_phrase => 'claims.errors.relationsFull');
  end if;
  -- The lock keeps the type from being deleted meanwhile.
  perform from public.glossary_entries where workspace_id = v_summary.workspace_id and key = v_type for key share;
  if not found and v_type not in ('supports', 'conflicts-with') then
    perform private.refuse('invalid_request', 'must be a relation type in the glossary', 'relationTypeId',
      p_phrase => 'claims.errors.unknownRelation');
  end if;
  insert into public.claim_relations (tenant_id, source_id, target_id, relation_type, confidence, notes)
  values (p_tenant_id, p_claim_id, v_target_id, v_type, (p_relation ->> 'confidence')::float8, p_relation ->> 'notes')
  returning * into v_relation;
  return private.describe_relation(v_relation);
exception
  when unique_violation then perform private.refuse('conflict', 'Claim relation already exists between these claims',
    p_phrase => 'claims.errors.relationExists');
  when foreign_key_violation then perform private.refuse('not_found', 'Claim not found');
end $$;
grant execute on function public.create_claim_relation to service_role;

create function public.delete_claim_relation(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_summary_as(private.require_member(p_tenant_id, p_actor_id),
    (select c.summary_id from public.claim_relations r join public.claims c on c.id = r.source_id where r.id = p_id),
    'Claim relation not found');
  delete from public.claim_relations where id = p_id;
end $$;
grant execute on function public.delete_claim_relation to service_role;
