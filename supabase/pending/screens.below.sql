-- The template learns of tool servers, unless somebody has accepted it: accepted words never change.
update public.legal_documents d
set body = replace(body, E'and are not our sub-processors.\n',
  E'and are not our sub-processors.\n\nThe same holds for the tool servers and webhooks that you connect. A tool server gets the values that an assistant gives its tools, which may come from a chat, and its answers go to the AI provider. A webhook gets the events that you choose, which may hold a visitor''s details and messages.\n')
where kind = 'dpa' and version = 1
  and not exists (select from public.legal_acceptances a where a.kind = d.kind and a.version = d.version);
