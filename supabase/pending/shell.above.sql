alter table public.conversations add column naming_since timestamptz;
