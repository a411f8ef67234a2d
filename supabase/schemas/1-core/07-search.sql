-- How every search compares texts. lib/core/text/fold-for-search.ts does the same, step by step, and says what each
-- class of characters is. A change to private.fold must also mark stored texts for public.refold_search_texts.
-- The database's locale must know the case of letters outside ASCII, as Supabase's and the embedded one do.

-- No pattern names a class such as \s, whose members depend on the locale. Where locales lower a letter differently, as
-- with a final sigma or a Turkish I, both results fold to the same.
create function private.fold(p_text text) returns text
language plpgsql immutable set search_path = '' as $$
declare
  v_text text := p_text;
  v_spelling text[];
begin
  if octet_length(v_text) = length(v_text) then
    v_text := replace(lower(v_text collate "C"), '`', '''');
  else
    -- Normalizing sorts each run of marks in quadratic time, so long runs are broken up with U+034F until the end.
    v_text := regexp_replace(v_text,
      '[^ -\u00ac\u00ae-\u02ff\u0400-\u0481\u1100-\u11ff\u3041-\u3096\u30a1-\u30ff\u3400-\u9fff\uac00-\ud7a3\uff66-\uff9d]{64}',
      '\&' || U&'\034F', 'g');
    v_text := lower(normalize(replace(v_text, '´', ''''), nfkd));
    v_text := replace(replace(replace(v_text, U&'и\0306', 'й'), U&'у\0306', 'ў'), U&'і\0308', 'ї');
    v_text := regexp_replace(v_text, '[\u0300-\u034e\u0350-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7'
      '\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed\u0640'
      '\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufe00-\ufe0f]+', '', 'g');
    foreach v_spelling slice 1 in array array[
      ['''', U&'‘’‚‛‹›′ʹʻʼʾʿ`\05F3'], ['"', U&'“”„‟«»「」『』\05F4'], ['-', U&'‐‒–—―−\05BE'], ['/', '⁄'],
      ['ss', 'ß'], ['ae', 'æ'], ['oe', 'œ'], ['th', 'þ'], ['d', 'đð'], ['h', 'ħ'], ['i', 'ı'], ['l', 'ł'], ['n', 'ŋ'],
      ['o', 'ø'], ['t', 'ŧ'], ['σ', 'ς'],
      [U&'\0627', U&'\0671'], [U&'\064A', U&'\0649\06CC'], [U&'\0643', U&'\06A9'], [U&'\0647', U&'\0629'],
      ['0', U&'\0660\06F0'], ['1', U&'\0661\06F1'], ['2', U&'\0662\06F2'], ['3', U&'\0663\06F3'], ['4', U&'\0664\06F4'],
      ['5', U&'\0665\06F5'], ['6', U&'\0666\06F6'], ['7', U&'\0667\06F7'], ['8', U&'\0668\06F8'], ['9', U&'\0669\06F9']
    ] loop
      for v_index in 1..length(v_spelling[2]) loop
        v_text := replace(v_text, substr(v_spelling[2], v_index, 1), v_spelling[1]);
      end loop;
    end loop;
    if v_text is not nfc normalized then
      v_text := normalize(v_text, nfc);
    end if;
    v_text := replace(v_text, U&'\034F', '');
  end if;
  -- A single space is left alone, which saves a match for nearly every word.
  return regexp_replace(v_text, '[\t-\r \u0085\u2028\u2029]{2,}|[\t-\r\u0085\u2028\u2029]', ' ', 'g');
end $$;

-- A search's words and "quoted phrases", folded. A phrase that is not closed runs to the end.
create function private.search_terms(p_search text) returns text[]
language sql immutable set search_path = '' as $$
  select array(
    select term from regexp_matches(private.fold(p_search), '"[^"]*"?|[^ "][^ ]*', 'g') found,
      regexp_replace(found[1], '^" ?| ?"$', '', 'g') term
    where term <> '');
$$;

-- For `private.fold(text) like all (...)`. Terms match anywhere, not as tokens, because Chinese, Japanese and Thai have no
-- spaces to find tokens by.
create function private.search_patterns(p_search text) returns text[]
language sql immutable set search_path = '' as $$
  select array(
    select '%' || regexp_replace(term, '([\\%_])', '\\\1', 'g') || '%' from unnest(private.search_terms(p_search)) term);
$$;

-- A search folds for itself the rows that public.refold_search_texts has not reached. If they are so many that it would
-- run out of time, it takes the rest as they are.
create function private.has_time_to_fold() returns boolean
language plpgsql volatile set search_path = '' as $$
begin
  return clock_timestamp() < statement_timestamp() + interval '3 seconds';
end $$;
