alter table public.messages add column phrases jsonb;
