-- Telling a question from small talk, and which questions are the same one in other words.
-- No model is asked, so "What are your opening hours?" joins "opening hours please", and "When do you close?" stays
-- apart. The lists are fullest for English. In other languages, fewer repeats are joined and some small talk is listed.

-- Words that change nothing of what is asked. 'When', 'where', 'not', 'in' and 'out' are not among them.
create function private.list_filler_words() returns text[]
language sql immutable set search_path = '' as $$
  select string_to_array(
    'a an the i me my we us our you u your it its this that there is are am be do does did have has can could would will '
    'what whats of for to at on about any some and so just also like want need know tell get wondering '
    'please pls hi hiya hello hey thanks thank thx sorry excuse '
    'hallo bitte danke ich sie ihr ihre der die das ein eine ist sind '
    'bonjour bonsoir salut merci svp je vous votre vos le la les un une est sont '
    'hola gracias favor por el los las una es son ola obrigado obrigada ciao grazie hoi bedankt', ' ');
$$;

-- A message of these and fillers alone is a greeting, thanks, a yes or no, or a request for a person.
create function private.list_small_talk_words() returns text[]
language sql immutable set search_path = '' as $$
  select string_to_array(
    'good morning afternoon evening night day how doing going bye goodbye see later cheers welcome test testing '
    'ok okay k yes yeah yep no nope not now sure right alright fine great cool nice perfect awesome excellent lovely wow oh ah hmm lol '
    'very much lot many all got understood helps helped helpful help appreciate appreciated '
    'talk speak chat with connect real live human person people agent someone somebody anyone staff representative operator '
    'guten morgen tag abend vielen dank schon ja nein tschuss moin '
    'oui non beaucoup au revoir accord ca va buenos buenas dias tardes noches muchas si vale adios '
    'bom boa dia tarde noite oi sim nao buongiorno buonasera mille goedemorgen goedemiddag wel nee hej tack tak takk '
    'czesc dziekuje merhaba tesekkurler привет здравствуйте спасибо да нет привіт дякую مرحبا شكرا שלום תודה नमस्ते धन्यवाद '
    '你好 您好 谢谢 謝謝 好的 再见 こんにちは ありがとう ありがとうございます はい 안녕하세요 감사합니다 สวัสดี ขอบคุณ', ' ');
$$;

-- What two wordings of a question share: the stems of its telling words, in any order. Null for small talk.
create function private.find_topic(p_text text) returns text
language plpgsql immutable set search_path = '' as $$
declare
  -- Spaces, punctuation, symbols and emoji. A class such as \w would depend on the locale.
  c_between_words constant text := '[\u0001-/:-@\[-`{-\u00bf\u060c\u061f\u0964\u2000-\u2bff\u3000-\u3004\U0001f000-\U0001faff]+';
  v_words text[] := array(
    select word from regexp_split_to_table(
      regexp_replace(private.fold(p_text), '''(s|m|d|re|ve|ll)(?![a-z])|(?<![a-z])[cdjlmnst]''', '', 'g'), c_between_words) word
    where word <> '' and word <> all (private.list_filler_words()));
begin
  if v_words <@ private.list_small_talk_words() then
    return null;
  end if;
  return (
    select md5(string_agg(stem, ' ' order by stem collate "C"))
    from (select distinct coalesce((ts_lexize('pg_catalog.english_stem', word))[1], word) as stem from unnest(v_words) word) stems);
end $$;
