-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.

-- In place of a foreign key, whose check for each of a segment's many terms would take longer than writing them.
create function private.drop_postings() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  delete from private.postings where segment_id = old.id;
  return null;
end $$;

-- END functions. Below this line goes what needs them, such as triggers and policies.

alter table private.postings drop constraint postings_segment_id_fkey;
create trigger drop_postings after delete on public.knowledge_segments for each row execute function private.drop_postings();
