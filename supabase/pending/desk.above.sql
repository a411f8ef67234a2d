alter table public.claim_jobs add column failed_wording jsonb;
