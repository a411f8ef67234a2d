-- Brings the stored search texts of messages and summaries up to date with private.fold. A migration that did so would
-- lock both tables for as long as it took to rewrite them.

-- One batch. Gives whether more may be left. A locked row is being written, and waits for the job's next run.
create function public.refold_search_texts() returns boolean
language plpgsql security definer set search_path = ''
-- Given a limit, the planner would read each table from its start, and so pass over more of it at each step.
set enable_seqscan = off set enable_bitmapscan = off as $$
declare
  v_has_more boolean;
begin
  loop
    -- Setting a column to itself has the search text computed again.
    update public.summaries set text = text
    where ctid = any (array(select ctid from public.summaries where search_text is null limit 5 for no key update skip locked));
    v_has_more := found;
    update public.messages set parts = parts, is_search_stale = false
    where ctid = any (array(select ctid from public.messages where is_search_stale limit 5 for no key update skip locked));
    v_has_more := v_has_more or found;
    exit when not v_has_more or private.is_batch_over();
  end loop;
  return v_has_more;
end $$;
grant execute on function public.refold_search_texts to service_role;
