import iconv from "iconv-lite";
import { expect, test } from "vitest";
import type { ReadOptions } from "@/lib/assistant/documents/reading";
import { ENCODINGS } from "@/lib/assistant/documents/schema";
import { readText } from "@/lib/assistant/documents/text/read-text";
import { readWith } from "@/tests/support/read-with";

const read = (bytes: Buffer, options?: Partial<ReadOptions>) => readWith((draft) => readText(bytes, draft), options);
const certainly = (text: string) => ({ text, guess: undefined, note: "" });

const MIXED = "item,price\ncafé ☕,3 €\n東京,4\n";

test.each(["utf8", "utf16le", "utf16be", "utf32le", "utf32be"])(
  "%s with a byte-order mark is read for certain",
  async (encoding) => {
    expect(await read(iconv.encode(MIXED, encoding, { addBOM: true }))).toMatchObject(certainly(MIXED));
  },
);

test.each(["utf8", "utf16le", "utf16be"])("%s without one is too", async (encoding) => {
  expect(await read(iconv.encode(MIXED.replaceAll("\n", "\r\n"), encoding))).toMatchObject(certainly(MIXED));
});

test.each([
  "山田太郎さん、こんにちは",
  "これは日本語の文章です。空白がほとんどないので、ゼロのバイトも少ししかありません。\n".repeat(20),
  "这是一个用中文写的句子，我们要把它读出来，不能有错误。",
])("UTF-16 without a mark or spaces is recognised: %#", async (text) => {
  for (const encoding of ["utf16le", "utf16be"])
    expect(await read(iconv.encode(text, encoding))).toMatchObject(certainly(text));
});

test.each([
  `${"a0,b0,c0 and some words\n".repeat(20)}\u0001.`,
  "\n  # Notes\t \n\n\n<b>kept</b> &amp; | as | typed |  \n",
  "\u001b[32mok\u001b[0m\n".repeat(9),
])("text is kept exactly as it is: %#", async (text) => {
  expect(await read(Buffer.from(text))).toMatchObject(certainly(text));
});

test.each([
  ["windows-1252", "item,price\ncafé crème,3 €\n“Größe” – naïve,4\n"],
  ["windows-1252", "navn;by\nSøren;Århus\nBjørn;Næstved\n"],
  ["windows-1252", "nome;cidade\nJoão;São Paulo\n"],
  ["windows-1250", "imię;miasto\nMałgorzata;Poznań\n"],
  ["windows-1250", "jméno;město\nJiří;Plzeň\n"],
  ["windows-1250", "név;város\nGergő;Győr\n"],
  ["windows-1250", "nume;oraş\nŞtefan;Constanţa\n"],
  ["iso-8859-2", "towar;ilość\nksiążka;2\n"],
  ["windows-1254", "ad;şehir\nAyşe Yılmaz;İzmir\n"],
  ["windows-1257", "vardas;miestas\nEglė;Šiauliai\nKęstutis;Panevėžys\n"],
  ["windows-1257", "vārds;pilsēta\nJānis;Rīga\n"],
  ["windows-1257", "city\nMažeikiai\nRadviliškis\n"],
  ["windows-1257", "city\nCēsis\nĶekava\n"],
  ["windows-1250", "name\nKateřina\n"],
  ["windows-1251", "name;item\nСергей;хлеб\n"],
  ["gb18030", "name\n孙涛\n罗娟\n"],
  ["windows-1251", "Имя;Город\nОлег;Тверь\n"],
  ["windows-1251", "товар;ціна\nхліб;20\n"],
  ["koi8-r", "Имя;Город\nОлег;Тверь\n"],
  ["koi8-u", "Місто;Ціна\nКиїв;20\n"],
  ["ibm866", "Имя;Город\nОлег;Тверь\n"],
  ["ibm850", "Straße;Größe\nMühlenweg;groß\n"],
  ["macintosh", "prénom;ville\nHélène;Orléans\n"],
  ["windows-1253", "Όνομα;Πόλη\nΝίκος;Πάτρα\n"],
  ["windows-1255", "שם,עיר\nדוד,ירושלים\n"],
  ["windows-1256", "الاسم,المدينة\nأحمد,دبي\n"],
  ["windows-874", "ชื่อ,จังหวัด\nสมชาย,เชียงใหม่\n"],
  ["gb18030", "姓名,城市\n张伟,杭州\n"],
  ["big5", "姓名,城市\n陳怡君,高雄\n"],
  ["euc-kr", "이름,도시\n김민수,부산\n"],
  ["euc-kr", "메뉴,가격\n똠얌꿍,9000\n"],
  ["shift_jis", `${"id,name,city\n1,plain,ascii\n".repeat(400)}2,ありがとう,東京\n`],
  ["shift_jis", "id,city\n1,東京都\n2,大阪府\n"],
  ["shift_jis", "1,ﾔﾏﾀﾞ ﾀﾛｳ\n2,ｽｽﾞｷ ﾊﾅｺ\n"],
  ["euc-jp", "id,text\n1,これは日本語のテキストです\n"],
])("a short file in %s is recognised, and the guess is reported: %#", async (encoding, text) => {
  const reading = await read(iconv.encode(text, encoding));
  expect(reading).toMatchObject({ text, guess: { encoding }, note: "" });
  expect(reading.guess?.sample).toMatch(/\P{ASCII}/u);
});

test.each(["5 £", "£5", "£m", "€", "1½", "20°C", "3 m³", "5 µg", "don’t", "Acme®", "5 à 10", "1º", "José"])(
  "a lone %s stays Western",
  async (word) => {
    expect((await read(iconv.encode(`note\n${word}\n`, "windows-1252"))).text).toBe(`note\n${word}\n`);
  },
);

test("Vietnamese tones are joined to their letters", async () => {
  const bytes = iconv.encode("Tha\u0300nh phô\u0301,Ha\u0300 Nô\u0323i", "windows-1258");
  expect((await read(bytes)).text).toBe("Thành phố,Hà Nội");
});

test("ISO-2022-JP is known by its escapes", async () => {
  expect(await read(Buffer.from("\u001b$BEl5~\u001b(B,4"))).toMatchObject(certainly("東京,4"));
});

test("one stray byte in UTF-8 costs one character, and is reported", async () => {
  expect(await read(Buffer.concat([Buffer.from("café in Zürich "), Buffer.from([0xe9, 0x0a])]))).toMatchObject({
    text: "café in Zürich \ufffd\n",
    note: "One damaged character was replaced by \ufffd.",
  });
});

test.each(ENCODINGS)("a wrong guess can be corrected to %s", async (encoding) => {
  const bytes = Buffer.from(encoding === "shift_jis" ? [0x93, 0x8c] : [0xc4, 0xe1]);
  const text = iconv.decode(bytes, encoding);
  expect(await read(bytes, { encoding })).toMatchObject({ text, guess: { encoding } });
});

test("a code page that does not fit is refused", async () => {
  await expect(read(iconv.encode("café\n", "windows-1252"), { encoding: "big5" })).rejects.toThrow(
    "This file is not text in big5.",
  );
});

test("binary data is not text, however large", async () => {
  const bytes = Buffer.from(Array.from({ length: 2000 }, (_, at) => (at * 37) % 256));
  await expect(read(bytes, { maxCharacters: 10 })).rejects.toThrow("This kind of file cannot be read.");
});

test("the limit counts characters, not bytes", async () => {
  const save = (lines: number): Buffer => iconv.encode(`я${"\r\n".repeat(lines)}`, "utf32le", { addBOM: true });
  expect((await read(save(99), { maxCharacters: 100 })).text).toHaveLength(100);
  await expect(read(save(100), { maxCharacters: 100 })).rejects.toThrow("more than 100 characters");
  await expect(read(Buffer.alloc(18e6, 0xe0))).rejects.toThrow("more than 400,000 characters");
});
