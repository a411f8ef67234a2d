-- The models and keys that may transcribe a recording.

-- Those of p_models that someone would pay for, nearest key first, shaped as private.route_models shapes them. The
-- tenant's allow-list names models for chat, so it does not apply; the operator's still bounds the operator's keys.
create function private.list_transcribers(p_member public.members, p_workspace_id uuid, p_environment jsonb, p_models jsonb)
returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_routing jsonb;
begin
  perform private.require_workspace(p_member, p_workspace_id);
  perform private.require_active(p_member.tenant_id);
  v_routing := private.load_routing(p_member, p_workspace_id, p_environment);
  return (
    select coalesce(jsonb_agg(private.describe_candidate(v_routing, model, null)
      order by payer -> 'rank', n), '[]')
    from jsonb_array_elements_text(p_models) with ordinality as m(model, n),
      lateral (select v_routing -> 'payers' -> split_part(model, '/', 1) as payer) p
    where private.why_unpaid(v_routing, model) is null);
end $$;
