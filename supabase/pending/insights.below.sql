-- The chats and ratings from before there were insights.
insert into public.insight_days (tenant_id, day, workspace_id, assistant_id, measure, total)
select c.tenant_id, (time at time zone 'utc')::date, c.workspace_id, coalesce(c.assistant_id, private.no_assistant()), measure, count(*)
from (
  select id, created_at, 'member_chats' from public.conversations where leaf_id is not null
  union all
  select conversation_id, created_at, rating from public.messages where rating is not null
) counted(id, time, measure) join public.conversations c using (id)
group by 1, 2, 3, 4, 5;
