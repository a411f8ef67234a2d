// Symbol fonts draw other signs in place of letters, so that "m" is μ in Symbol and "þ" is a ticked box in Wingdings.

/** `signs` are those of the codes from `first` on. */
const from = (first: number, signs: string): [number, string][] => [...signs].map((sign, at) => [first + at, sign]);

const SYMBOL = new Map([
  ...from(0x20, " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"),
  ...from(0xa0, "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑"),
  ...from(0xf1, "〉∫"),
]);

const WINGDINGS = new Map([
  ...[...from(0x20, " "), ...from(0x28, "☎✆✉"), ...from(0x4a, "☺😐☹"), ...from(0x6f, "☐☐☐☐"), ...from(0x78, "☒")],
  ...[...from(0x81, "①②③④⑤⑥⑦⑧⑨⑩"), ...from(0x8c, "❶❷❸❹❺❻❼❽❾❿"), ...from(0xa8, "☐"), ...from(0xab, "★")],
  ...[...from(0xdf, "←→↑↓"), ...from(0xe7, "←→↑↓"), ...from(0xef, "⇦⇨⇧⇩"), ...from(0xfb, "✗✓☒☒")],
]);

const FONTS = new Map([
  ["symbol", SYMBOL],
  ["wingdings", WINGDINGS],
  ["wingdings 2", new Map([...from(0x20, " "), ...from(0x4f, "✗✓☒☒☒☒"), ...from(0xa3, "☐")])],
  ["wingdings 3", new Map(from(0x20, " "))],
  ["webdings", new Map([...from(0x20, " "), ...from(0x61, "✓"), ...from(0x72, "✗")])],
]);

export const isSymbolFont = (font: string): boolean => FONTS.has(font.toLowerCase());

/** The signs that `text` shows in this font. Its codes may be moved up to U+F000. An ornament gives a bullet. */
export function readSymbols(text: string, font = ""): string {
  const signs = FONTS.get(font.toLowerCase());
  return signs ? text.replace(/[ -\xff\uf020-\uf0ff]/g, (code) => signs.get(code.charCodeAt(0) & 0xff) ?? "•") : text;
}
