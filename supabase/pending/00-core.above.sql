alter table public.tools add unique (tenant_id, id);

alter table public.messages add column author_id uuid, add column author_name text;
create index on public.messages (author_id) where author_id is not null;

alter table public.usage_events add column assistant_id uuid, add column widget_id uuid;
alter table public.usage_reservations add column widget_id uuid;
alter table public.usage_days drop constraint usage_days_dimension_check, add constraint usage_days_dimension_check
  check (dimension in ('total', 'model', 'workspace', 'member', 'key', 'purpose', 'workspace_model', 'workspace_assistant', 'widget'));
