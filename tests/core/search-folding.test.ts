import { expect, test } from "vitest";
import { findSearchTerm } from "@/lib/core/text/find-search-term";
import { foldForSearch, listSearchTerms, matchSearch } from "@/lib/core/text/fold-for-search";
import { world } from "../support/shared-world";

const FOUND: [search: string, text: string][] = [
  ["client's", "The client’s shop"],
  ["it’s o´clock l`an", "it's o'clock l'an"],
  ["HAUPTSTRASSE lodz", "Hauptstraße, Łódź"],
  ["straße", "STRASSE"],
  ["tromso dakovo aero oeuvre thor", "Tromsø Đakovo Ærø Œuvre Þór"],
  ["istanbul isik", "İSTANBUL IŞIK ışık"],
  ["viet", "Vie\u0323\u0302t"],
  ["9-5 e-mail", "9–5 e‑mail"],
  ["οδοσ ΟΔΟΣ", "Οδός"],
  ["елка", "Ёлка"],
  ["احمد مدرسه علي 250", "أَحْمَـــد مدرسة على ٢٥٠"],
  ['שלום צה"ל', "שָׁלוֹם צה״ל"],
  ["abc ガス office", "ＡＢＣ ｶﾞｽ oﬃce"],
  ["handbook", "hand\u00adbo\u200bok"],
  ["한글", "한글".normalize("NFD")],
  ["がく", `${"あ".repeat(63)}か\u3099く`],
  ["สวัสดี", "สวัสดี".repeat(30)],
  ['"red fox" jumps', "Jumps, the red\n\u00a0fox"],
  ["„red fox“ «a b» 「東 京」", "red fox a b 東 京"],
  ['"red fo', "red fox"],
  ['5" 100% a_b c\\d', "5” 100% a_b c\\d"],
  ['""', "anything"],
];
const NOT_FOUND: typeof FOUND = [
  ['"fox red"', "red fox"],
  ["red zebra", "red fox"],
  ["a%c", "abc"],
  ["a_c", "abc"],
  ["かき", "かぎ"],
  ["ハン", "パン"],
  ["하", "한"],
  ["कल", "काल"],
  ["ปา", "ป่า"],
  ["мои", "мой"],
];

// A hosted project's locale is ICU's.
test.each(["default", "en-US-x-icu", "tr-TR-x-icu"])("SQL and Node find the same in the locale %s", async (locale) => {
  const { sql } = world;
  for (const [pairs, isFound] of [
    [FOUND, true],
    [NOT_FOUND, false],
  ] as const) {
    for (const [search, text] of pairs) {
      const [row] = await sql`
        select private.fold(text) as folded, private.search_terms(search) as terms,
          private.fold(text) like all (private.search_patterns(search)) as is_found
        from (select ${text}::text collate ${sql(locale)} as text, ${search}::text collate ${sql(locale)} as search) given`;
      expect(row, search).toEqual({ folded: foldForSearch(text), terms: listSearchTerms(search), is_found: isFound });
      expect(matchSearch(search)(text), search).toBe(isFound);
    }
  }
});

test("SQL and Node fold every character alike", async () => {
  const rows = await world.sql<{ text: string; folded: string }[]>`
    select text, private.fold(text) as folded from (
      select string_agg(chr(code), '' order by code) as text from generate_series(1, 131071) code
      where case when code not between 55296 and 63743 then unicode_assigned(chr(code)) end group by code / 128) blocks`;
  expect(rows.length).toBeGreaterThan(600);
  expect(rows.map(({ folded }) => folded)).toEqual(rows.map(({ text }) => foldForSearch(text)));
});

test("a term is placed in the text as it was written, however folding changes the length", () => {
  for (const before of ["", "ß".repeat(3995), "e\u0301\u200b  ".repeat(2000), "😀ﷺ ".repeat(1500)])
    expect(findSearchTerm(`${before}Łódź\n Fabryczna`, "lodz fabryczna")).toBe(before.length);
  expect(findSearchTerm("Kraków", "lodz")).toBeUndefined();
});

test("a message that an earlier release folded is found at once, and the job folds it again", async () => {
  const { owner, id: tenantId } = await world.createAgency();
  await world.addKey(owner);
  const { id } = await owner.chat("Opening");
  await owner.chat("Then Łódź", { id });
  // A stored text cannot be set, so the rows are written while the function only lowers the case.
  await world.sql.begin(async (sql) => {
    const [today] = await sql`select pg_get_functiondef('private.fold'::regproc) as definition`;
    await sql`create or replace function private.fold(p_text text) returns text
      language sql immutable as 'select lower(p_text)'`;
    await sql`update messages set parts = parts, is_search_stale = true where tenant_id = ${tenantId}`;
    await sql.unsafe(today?.definition);
  });
  const listFolded = () => world.sql`
    select is_search_stale from messages where tenant_id = ${tenantId} and search_text like '%lodz%'`;
  const find = () => owner.must("GET", "/api/conversations/search?q=lodz");
  expect(await listFolded()).toEqual([]);
  expect(await find()).toMatchObject([{ id }]);
  await world.runJob("refold-search-texts");
  expect(await listFolded()).toEqual([{ is_search_stale: false }, { is_search_stale: false }]);
  expect(await find()).toMatchObject([{ id }]);
});
