-- The plans that a tenant can be on. The functions that edit and enforce them are in 4-platform.

create table public.plans (
  id text primary key,
  name text not null,
  monthly_price_usd numeric not null default 0 check (monthly_price_usd >= 0),
  -- For a million tokens on the operator's keys beyond the allowance.
  overage_price_usd numeric not null default 0 check (overage_price_usd >= 0),
  -- Tokens a month that may be spent on the operator's keys; null is no limit.
  platform_token_allowance bigint check (platform_token_allowance >= 0),
  -- Whether the operator's keys go on working past the allowance.
  allows_overage boolean not null default false,
  -- Tokens a month on any key, the agency's own included; null is no limit.
  total_token_cap bigint check (total_token_cap >= 0),
  -- Null is no limit.
  seats integer check (seats >= 1),
  -- What its knowledge bases may hold together; null is no limit.
  knowledge_megabytes integer check (knowledge_megabytes >= 0),
  features text[] not null default '{custom_domains,api,summaries}',
  -- Whether agencies that are on another plan are told of this one.
  is_listed boolean not null default true,
  stripe_price_id text unique,
  -- A metered price. A plan that allows overage without one is billed by hand.
  stripe_overage_price_id text,
  position integer not null default 0
);
alter table public.plans enable row level security;
grant select on public.plans to service_role;

insert into public.plans (id, name, platform_token_allowance, knowledge_megabytes, is_listed, position)
values ('free', 'Free', 0, 250, true, 1), ('pro', 'Pro', 1000000, 2000, true, 2), ('unlimited', 'Unlimited', null, null, false, 3);
