-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

create or replace function private.describe_assistant(a public.assistants) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  v_live jsonb := private.describe_live_prompt(a.id);
begin
  return private.describe_card(a) || private.describe_grounding(a) || jsonb_build_object(
    'workspaceId', a.workspace_id, 'workspaceName', (select name from public.workspaces where id = a.workspace_id),
    'instructions', coalesce(v_live ->> 'body', ''), 'version', coalesce(v_live -> 'number', '0'),
    'model', a.model, 'createdAt', a.created_at);
end $$;

-- Publishes p_fields.instructions as any prompt is published, unless they are live already.
create or replace function private.publish_instructions(a public.assistants, p_actor public.members, p_fields jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if p_fields ->> 'instructions' <> coalesce(private.describe_live_prompt(a.id) ->> 'body', '') then
    perform public.publish_prompt(a.tenant_id, p_actor.id, p_fields ->> 'instructions', p_assistant_id => a.id,
      p_note => coalesce(p_fields ->> 'note', ''), p_base_number => (p_fields ->> 'baseVersion')::integer,
      p_override_reason => p_fields ->> 'overrideReason');
  end if;
end $$;

-- END functions. Below this line goes what needs them, such as triggers and policies.
