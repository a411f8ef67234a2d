-- The operator's terms and data-processing agreement with its agencies, and who accepted which version.

create table public.legal_documents (
  kind text not null check (kind in ('terms', 'dpa')),
  -- A version is never changed, so that an acceptance always points at the words that were accepted.
  version integer not null,
  body text not null check (length(body) between 1 and 100000),
  is_reviewed boolean not null default false,
  created_at timestamptz not null default now(),
  primary key (kind, version)
);
alter table public.legal_documents enable row level security;

create table public.legal_acceptances (
  tenant_id uuid not null references public.tenants on delete cascade,
  kind text not null,
  version integer not null,
  -- A copy of the address, so that the record outlives the account.
  accepted_by text not null,
  accepted_at timestamptz not null default now(),
  primary key (tenant_id, kind, version),
  foreign key (kind, version) references public.legal_documents
);
alter table public.legal_acceptances enable row level security;
grant select on public.legal_acceptances to authenticated;
create policy "Admins see what their agency accepted" on public.legal_acceptances for select to authenticated
  using (tenant_id = (select private.tenant_i_manage()));

insert into private.exports (audience, table_name) values ('tenant', 'legal_acceptances');

create function public.list_legal_documents() returns jsonb
language sql stable security definer set search_path = '' as $$
  select jsonb_agg(jsonb_build_object(
    'kind', kind, 'version', version, 'body', body, 'isReviewed', is_reviewed, 'createdAt', created_at) order by kind desc)
  from (select distinct on (kind) * from public.legal_documents order by kind, version desc) latest;
$$;
grant execute on function public.list_legal_documents to service_role;

create function public.publish_legal_document(p_actor_id uuid, p_kind text, p_body text, p_is_reviewed boolean)
returns integer
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_operator(p_actor_id);
  v_version integer;
begin
  lock table public.legal_documents in share row exclusive mode;
  insert into public.legal_documents (kind, version, body, is_reviewed)
  select p_kind, max(version) + 1, p_body, p_is_reviewed from public.legal_documents where kind = p_kind
  returning version into v_version;
  perform private.audit(v_actor.tenant_id, v_actor.email, 'legal.published', format('%s, version %s', p_kind, v_version));
  return v_version;
end $$;
grant execute on function public.publish_legal_document to service_role;

-- p_versions is { terms, dpa } as they were shown, so that nobody accepts words published while they were reading.
create function public.accept_legal_documents(p_tenant_id uuid, p_actor_id uuid, p_versions jsonb) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_actor public.members := private.require_member(p_tenant_id, p_actor_id, 'owner');
  d record;
begin
  for d in select kind, max(version) as version from public.legal_documents group by kind loop
    if (p_versions ->> d.kind)::integer is distinct from d.version then
      perform private.refuse('conflict', 'The terms have just changed. Reload the page and read the new ones.', 'accepted');
    end if;
    insert into public.legal_acceptances (tenant_id, kind, version, accepted_by)
    values (p_tenant_id, d.kind, d.version, v_actor.email) on conflict do nothing;
    if found then
      perform private.audit(p_tenant_id, v_actor.email, 'legal.accepted', format('%s, version %s', d.kind, d.version));
    end if;
  end loop;
end $$;
grant execute on function public.accept_legal_documents to service_role;

insert into public.legal_documents (kind, version, body) values ('terms', 1, $terms$
These terms are between the company that runs this service ("we") and the agency that opens an account on it ("you").

## 1. The service

We host a chat product that you offer to your clients under your own brand. You choose who may use it, and you answer for what they do with it.

## 2. Your provider keys

You may connect keys for AI providers. Your contract for those keys is with the provider, who bills you directly.

You answer for all use of your keys through the service, and for keeping that use within each provider's terms and usage policies. You will cover our losses if someone makes a claim against us because it was not.

We store your keys encrypted, and use them only to serve your own users.

## 3. Personal data

You decide why and how your users' data is processed, so you are its controller. We process it on your behalf, as your processor, under the data-processing agreement.

## 4. Acceptable use

You will not use the service to break the law, to harm or deceive people, to send unwanted mail, or to get at other customers' data.

## 5. Suspension

We may suspend your account if its use, or the use of your keys, breaks section 4 or endangers the service. We will tell you why, beforehand where we can. You can still export your data while suspended.

## 6. What models write

A model's output can be wrong. We do not check it, and we give no warranty for it or for a provider's availability.

## 7. Ending

You can export or erase your agency at any time in Settings. We can end these terms with 30 days' notice.

## 8. Changes

When we change these terms, we publish a new version and ask your owner to accept it.
$terms$), ('dpa', 1, $dpa$
This agreement is part of the terms of service. The agency ("you") is the controller, and the company that runs this service ("we") is the processor.

## 1. What is processed

The names and email addresses of your members, what they write and upload, the replies that they get, and records of usage. We process these to provide the service, for as long as your account exists.

## 2. Instructions

We process this data only on your instructions, which are your settings and your users' actions, unless the law requires otherwise. We do not use it to train models.

## 3. AI providers and sub-processors

Messages go to the AI providers whose keys you connect. Those providers act under your contract with them, and are not our sub-processors.

We use sub-processors for hosting, the database and mail and, if your plan includes use of our keys, for AI. We will name them on request, tell you before we add one, and bind each to these same duties.

## 4. Security

We keep each agency's data apart from every other's, encrypt provider keys, and limit access to staff who need it and are bound to confidentiality.

## 5. People's rights

Your members can export and delete their own data in Settings. We will help you with requests that those tools do not cover.

## 6. Breaches

We will tell you without undue delay after we learn of a breach that touches your data.

## 7. Deletion and audits

When you erase your agency, we delete its data at once, and from backups as they expire. We will give you the information that you need to check that we keep to this agreement.
$dpa$);
