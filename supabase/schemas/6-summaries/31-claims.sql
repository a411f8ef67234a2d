-- Reading, adding, changing and deleting claims.

-- With the summary's text, against which spans are checked. p_with_claims is false when only that is needed.
create function public.list_claims(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid, p_with_claims boolean default true)
returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_summary public.summaries :=
    private.require_summary_as(private.require_member(p_tenant_id, p_actor_id), p_summary_id, 'Summary not found');
begin
  return jsonb_build_object('text', v_summary.text, 'claims', (
    select coalesce(jsonb_agg(private.describe_claim(c) order by position), '[]')
    from public.claims c where p_with_claims and summary_id = p_summary_id));
end $$;
grant execute on function public.list_claims to service_role;

create function public.get_claim(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_id);
begin
  return jsonb_build_object('text', v_summary.text, 'claims', (
    select coalesce(jsonb_agg(private.describe_claim(c) order by position), '[]')
    from private.list_subtree(p_id) t join public.claims c on c.id = t.id));
end $$;
grant execute on function public.get_claim to service_role;

create function public.create_claims(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid, p_claims jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id);
begin
  perform private.insert_claims(v_actor, private.require_summary_as(v_actor, p_summary_id, 'Summary not found'), p_claims);
end $$;
grant execute on function public.create_claims to service_role;

-- p_change is { fields, parentId? }. What it does not name stays.
create function public.update_claim(p_tenant_id uuid, p_actor_id uuid, p_id uuid, p_change jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_id);
  v_parent_id uuid := p_change ->> 'parentId';
begin
  perform private.lock_claims(v_summary.id);
  if v_parent_id in (select id from private.list_subtree(p_id)) then
    perform private.refuse('invalid_request', 'must not be the claim itself or one of its subclaims', 'parentClaimId',
      p_phrase => 'claims.errors.ownParent');
  elsif v_parent_id is not null then
    perform private.check_parent(v_summary, v_parent_id, (select max(level) from private.list_subtree(p_id)));
  end if;
  update public.claims set fields = fields || (p_change -> 'fields'), updated_at = now(),
    parent_id = case when p_change ? 'parentId' then v_parent_id else parent_id end
  where id = p_id;
end $$;
grant execute on function public.update_claim to service_role;

-- Gives the number of subclaims that went with it.
create function public.delete_claim(p_tenant_id uuid, p_actor_id uuid, p_id uuid) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_summary public.summaries := private.require_summary_of_claim(private.require_member(p_tenant_id, p_actor_id), p_id);
  v_count integer;
begin
  perform private.lock_claims(v_summary.id);
  select count(*) into v_count from private.list_subtree(p_id);
  if v_count = 0 then
    perform private.refuse('not_found', 'Claim not found');
  end if;
  delete from public.claims where id = p_id;
  return v_count - 1;
end $$;
grant execute on function public.delete_claim to service_role;

create function public.delete_summary_claims(p_tenant_id uuid, p_actor_id uuid, p_summary_id uuid) returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_count integer;
begin
  perform private.require_summary_as(private.require_member(p_tenant_id, p_actor_id), p_summary_id, 'Summary not found');
  perform private.lock_claims(p_summary_id);
  delete from public.claims where summary_id = p_summary_id;
  get diagnostics v_count = row_count;
  return v_count;
end $$;
grant execute on function public.delete_summary_claims to service_role;
