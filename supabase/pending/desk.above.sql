alter table public.workspaces
  add column visitor_retention_days integer not null default 365 check (visitor_retention_days between 1 and 3650);

-- Only a new deployment gets the template's words on visitors. Elsewhere somebody may have accepted it as it stands.
update public.legal_documents set body = replace(replace(body,
  $old$We process these to provide the service, for as long as your account exists.$old$,
  $new$We process these to provide the service, for as long as your account exists.

If you put a chat on a website, we also process what its visitors write, the page that they write from, and the name, email address, phone number or customer id that they or the website give. We use their network address to limit abuse. A visitor is erased once they have been inactive for the period that you set, which is one year unless you change it.$new$),
  $old$Your members can export and delete their own data in Settings.$old$,
  $new$Your members can export and delete their own data in Settings. There you can also find, export and erase the data of a visitor.$new$)
where kind = 'dpa' and version = 1 and not exists (select from public.members);
