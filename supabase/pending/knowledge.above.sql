alter table public.knowledge_sources add column error_phrase jsonb, add column note_phrases jsonb not null default '[]';
update private.exports set hidden_columns = '{error_phrase,note_phrases}' where table_name = 'knowledge_sources';
alter table private.crawls add column note_phrases jsonb not null default '{}', add column start_phrase jsonb;
alter table private.vector_sets add column problem_phrase jsonb;

