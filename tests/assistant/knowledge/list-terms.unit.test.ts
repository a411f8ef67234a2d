import * as fc from "fast-check";
import { expect, test } from "vitest";
import { listTerms, MAX_QUESTION_TERMS, weighTerms } from "@/lib/assistant/knowledge/list-terms";

const termsOf = (text: string): string[] => [...listTerms({ title: "", text }).counts.keys()];

/** The weight of the question's terms that the text has. */
function match(question: string, text: string): number {
  const weights = weighTerms(question);
  return termsOf(text).reduce((sum, term) => sum + (weights.get(term) ?? 0), 0);
}

test.each([
  ["fee", "Our fees", "Our feet"],
  ["cities", "One city", "One citrus"],
  ["pricing", "The price", "The prize"],
  ["care", "We care", "A car"],
  ["client's", "The client", "It’s the agency’s"],
  ["acme", "Acme™ glue", "Acne cream"],
  ["l’hôtel", "Un HOTEL", "L'école"],
  ["albergo", "Il bar dell'albergo", "Il bar dell'ostello"],
  ["Mietvertrag", "Der Vertrag", "Der Vortrag"],
  ["membaca", "Baca buku", "Beli buku"],
  ["kirjastossa", "Kirjasto on auki", "Kauppa on auki"],
  ["ISIKLAR", "Işık", "Isı"],
  ["hoc sinh", "Học sinh giỏi", "Sinh học giỏi"],
  ["цены", "Цена доставки", "Центр доставки"],
  ["τιμές", "Η ΤΙΜΗ", "Η ΤΥΧΗ"],
  ["营业时间", "我们的营业时间是九点", "我们的营地时常开放"],
  ["猫", "可以带猫入住", "可以带狗入住"],
  ["ﾎﾃﾙ", "駅前のホテルです", "駅前のホールです"],
  ["東京", "東京都に行く", "京都の東に行く"],
  ["배송은", "배송비가 무료입니다", "방송은 무료입니다"],
  ["ราคา", "สินค้าราคาถูก", "สินค้าคาดว่าถูก"],
  ["ລາຄາ", "ສິນຄ້າລາຄາຖືກ", "ສິນຄ້າໃໝ່"],
  ["តម្លៃ", "ទំនិញមានតម្លៃថោក", "ទំនិញថ្មី"],
  ["ဈေးနှုန်း", "ပစ္စည်းဈေးနှုန်းများ", "ပစ္စည်းများ"],
  ["كتاب", "وَبِالْكِتَابِ", "والكلاب"],
  ["کتاب", "کتاب‌ها", "کباب‌ها"],
  ["מלון", "ובמלונות", "ובחלונות"],
  ["क़ीमत", "कीमतों की सूची", "कमरों की सूची"],
  ["দাম", "দামের তালিকা", "নামের তালিকা"],
  ["விலை", "விலைகள்", "மலைகள்"],
  ["ధర", "ధరలు", "గదులు"],
  ["iphone", "新しいiPhoneケース", "新しいiPadケース"],
  ["кабель", "USBкабель", "USBпорт"],
  ["ab1234", "Part AB-1234", "Part AB-1235, CD-1234"],
  ["AB 1234", "Part ＡＢ１２３４", "Part AB-1235, CD-1234"],
  ["ab1234", "Lamp,AB-1234,12.50", "AB,Lamp,1234"],
  ["v2.1", "Since v2.1.", "Since v1.2."],
  ["12,50", "It costs 12.50", "It costs 50.12"],
  ["1250", "It costs 1,250", "It costs 12"],
  ["123456", "Order 123456", "Order 123457"],
  ["250", "२५०", "२५"],
  ["250", "๒๕๐", "๒๕"],
  ["0301234567", "Call +49 (30) 123 45-67", "Call +49 (30) 123 45-68"],
  ["wifi", "Free Wi-Fi", "Free wine"],
  ["e mail", "Your email", "Your meal"],
  ["anna@example.com", "Write to Anna@Example.com.", "Write to ben@example.com."],
  ["example.com/returns", "See https://example.com/returns", "See https://example.com/jobs"],
  ["🌶", "Hot dishes have a 🌶️", "Mild dishes have a 🥛"],
  ["What does parking cost?", "Parking", "What does"],
  ["add a comment", "comment", "a"],
  ["什么是发票", "发票", "什么"],
])("%s matches %s better than %s", (question, better, worse) => {
  expect(match(question, better)).toBeGreaterThan(match(question, worse));
});

test("a word is not taken for a question word that it only resembles", () => {
  for (const word of ["WHO", "cat", "Whatsapp"]) expect(match(`the ${word}`, word)).toBeGreaterThanOrEqual(1);
});

test("a question of common words still looks for them, and one of punctuation for nothing", () => {
  expect(match("Who? How?", "who")).toBeGreaterThan(0);
  expect(weighTerms("?! … -- ''").size).toBe(0);
});

test("a title's word counts twice, and a word makes at most two terms", () => {
  expect(listTerms({ title: "Parking", text: "Car parking" })).toEqual({
    counts: new Map(Object.entries({ park: 3, parking: 3, car: 1 })),
    words: 3,
  });
});

test("a long question has a bounded number of terms", () => {
  const question = String.fromCharCode(...Array.from({ length: 2000 }, (_, at) => 0x4e00 + at));
  expect(weighTerms(question).size).toBe(MAX_QUESTION_TERMS);
});

const awkward = fc.constantFrom(..."aé1-., '\0中𠮷𐐀ｶ한กเ้ក្بּक़्😀\u200dﷺ", "\ud800");
const anyText = fc.oneof(
  fc.string({ unit: "binary", size: "medium" }),
  fc.string({ unit: awkward, size: "medium" }),
  fc.string({ unit: awkward, minLength: 1, maxLength: 3 }).map((text) => text.repeat(700)),
);

test("any text gives terms that Postgres can store and index", async () => {
  const isStorable = (term: string) => term.isWellFormed() && /^[^\0]+$/.test(term) && Buffer.byteLength(term) <= 500;
  const property = fc.property(anyText, (text) => {
    const { counts, words } = listTerms({ title: text, text });
    expect([...counts.keys(), ...weighTerms(text).keys()].filter((term) => !isStorable(term))).toEqual([]);
    expect([words, ...counts.values()].every(Number.isInteger)).toBe(true);
  });
  await fc.assert(property, { numRuns: 200 });
});

test("any short text is found by itself, however it is normalised", async () => {
  let checked = 0;
  const property = fc.property(fc.string({ unit: "grapheme" }), (text) => {
    if (termsOf(text).length === 0) return;
    checked += 1;
    expect(match(text.normalize("NFD"), text)).toBeGreaterThan(0);
  });
  await fc.assert(property, { numRuns: 300 });
  expect(checked).toBeGreaterThan(100);
});
