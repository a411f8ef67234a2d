import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { markMaths } from "@/components/core/markdown/mark-maths";
import { decodeText } from "@/lib/assistant/documents/text/decode-text";

const MIXED = "item,price\ncafé ☕,3 €\n東京,4\n";

test.each(["utf8", "utf16le", "utf16be", "utf32le", "utf32be"])(
  "%s with a byte-order mark is read for certain",
  (encoding) => {
    expect(decodeText(iconv.encode(MIXED, encoding, { addBOM: true }))).toEqual({ text: MIXED });
  },
);

test.each(["utf8", "utf16le", "utf16be"])("%s without one is too", (encoding) => {
  expect(decodeText(iconv.encode(MIXED.replaceAll("\n", "\r\n"), encoding))).toEqual({ text: MIXED });
});

test.each([
  "山田太郎さん、こんにちは",
  "これは日本語の文章です。空白がほとんどないので、ゼロのバイトも少ししかありません。\n".repeat(20),
  "这是一个用中文写的句子，我们要把它读出来，不能有错误。",
])("UTF-16 without a mark or spaces is recognised: %#", (text) => {
  for (const encoding of ["utf16le", "utf16be"]) expect(decodeText(iconv.encode(text, encoding))).toEqual({ text });
});

test("a control byte does not turn other text into UTF-16", () => {
  const text = `${"a0,b0,c0 and some words\n".repeat(20)}\u0001.`;
  expect(decodeText(Buffer.from(text))).toEqual({ text });
});

test.each([
  ["windows-1252", "item,price\ncafé crème,3 €\n“Größe” – naïve,4\n"],
  ["windows-1252", "Price: 5 £\n"],
  ["shift_jis", `${"id,name,city\n1,plain,ascii\n".repeat(400)}2,ありがとう,東京\n`],
  ["shift_jis", "id,city\n1,東京都\n2,大阪府\n"],
  ["euc-jp", "id,text\n1,これは日本語のテキストです\n"],
  ["windows-1251", "id,text\n1,Это обычный текст на русском языке, который нужно прочитать\n"],
  ["gb18030", "id,text\n1,这是一个用中文写的句子，我们要把它读出来，不能有错误\n"],
  ["euc-kr", "id,text\n1,이것은 한국어로 쓴 문장이고 우리는 그것을 읽어야 합니다\n"],
])("%s is recognised, and the guess is reported", (encoding, text) => {
  const decoded = decodeText(iconv.encode(text, encoding));
  expect(decoded).toMatchObject({ text, guess: { encoding } });
  expect(decoded?.guess?.sample).toMatch(/\P{ASCII}/u);
});

test("one stray byte in UTF-8 costs one character, and is reported", () => {
  const decoded = decodeText(Buffer.concat([Buffer.from("café in Zürich "), Buffer.from([0xe9, 0x0a])]));
  expect(decoded).toEqual({ text: "café in Zürich \ufffd\n", note: "One damaged character was replaced by \ufffd." });
});

test("a wrong guess can be corrected", () => {
  const bytes = iconv.encode("Łódź\n", "windows-1250");
  expect(decodeText(bytes, "windows-1250")?.text).toBe("Łódź\n");
});

test("binary data is not text", () => {
  expect(decodeText(Buffer.from(Array.from({ length: 2000 }, (_, at) => (at * 37) % 256)))).toBeUndefined();
});

test.each([
  "It costs $5 to $10.",
  "Between $5-$10, or ($3) and ($4).",
  "5$ or 10$",
  "Use $HOME/$USER.",
  "`\\(x\\)` and `$a$`",
  "```sh\necho $a$ \\(b\\)\n```",
  "See \\[1\\] there.",
])("%j holds no maths", (text) => {
  expect(markMaths(text)).toBe(text);
});

test.each([
  ["So \\(x^2\\) grows.", "So $$x^2$$ grows."],
  ["Let $x$ cost $5, and $a + b$.", "Let $$x$$ cost $5, and $$a + b$$."],
  ["Then\n\\[\na = b\n\\]\ndone", "Then\n$$\na = b\n$$\ndone"],
])("%j is marked as maths", (text, marked) => {
  expect(markMaths(text)).toBe(marked);
});
