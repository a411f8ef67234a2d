-- The file behind a citation.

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
