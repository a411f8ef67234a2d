type Format = (value: number) => string;

/** Numerals that repeat a sign grow with the value, so larger values are written in digits. */
const MAX_SPELT = 9999;
const MAX_REPEATS = 30;

const LATIN = "abcdefghijklmnopqrstuvwxyz";
const RUSSIAN = "абвгдежзиклмнопрстуфхцчшщыэюя";
const HEBREW = "אבגדהוזחטיכלמנסעפצקרשת";
const HAN = "〇一二三四五六七八九";
const ROMAN = ["I II III IV V VI VII VIII IX", "X XX XXX XL L LX LXX LXXX XC", "C CC CCC CD D DC DCC DCCC CM"];
const HEBREW_NUMERALS = ["א ב ג ד ה ו ז ח ט", "י כ ל מ נ ס ע פ צ", "ק ר ש ת תק תר תש תת תתק"];
const ONES = [
  ..."zero one two three four five six seven eight nine ten eleven twelve".split(" "),
  ..."thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(" "),
];
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const ORDINAL_WORDS: Record<string, string> = {
  ...{ one: "first", two: "second", three: "third", five: "fifth" },
  ...{ eight: "eighth", nine: "ninth", twelve: "twelfth" },
};
const ORDINAL_ENDINGS: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };
const ORDINAL_RULES = new Intl.PluralRules("en", { type: "ordinal" });

const digitsOf = (value: number): number[] => Array.from(String(value), Number);
const capitalise = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

/** After z come aa, bb and cc. */
function repeating(signs: string): Format {
  return (value) => {
    const repeats = Math.ceil(value / signs.length);
    return repeats > MAX_REPEATS ? String(value) : signs.charAt((value - 1) % signs.length).repeat(repeats);
  };
}

/** After z come aa, ab and ac. Word has no such format, but it is the usual one in OpenDocument. */
const alphabetic: Format = (value) =>
  value < 1 ? "" : alphabetic(Math.floor((value - 1) / LATIN.length)) + LATIN.charAt((value - 1) % LATIN.length);

const cycling =
  (signs: string): Format =>
  (value) =>
    signs.charAt((value - 1) % signs.length);
const positional =
  (digits: string): Format =>
  (value) =>
    digitsOf(value)
      .map((digit) => digits[digit])
      .join("");

/** Signs such as ① follow one another in Unicode, but run out. */
function enclosed(first: string, count: number): Format {
  return (value) => (value > count ? String(value) : String.fromCharCode(first.charCodeAt(0) + value - 1));
}

/** `places` has the signs for 1 to 9 of the ones, the tens and the hundreds. */
function additive(value: number, places: string[]): string {
  const signs = digitsOf(value)
    .reverse()
    .map((digit, place) => places[place]?.split(" ")[digit - 1] ?? "");
  return signs.reverse().join("");
}

const roman: Format = (value) => "M".repeat(value / 1000) + additive(value, ROMAN);

/** 15 and 16 are written as 9 + 6 and 9 + 7, since the regular forms would spell a name of God. */
const hebrew: Format = (value) =>
  value > 999 ? String(value) : additive(value, HEBREW_NUMERALS).replace(/יה$/, "טו").replace(/יו$/, "טז");

/** Chinese writes a zero where places are skipped. Japanese and Korean do not, and leave out the one of "one hundred". */
function counting(digits: string, units: string, manner: "chinese" | "legal" | "short"): Format {
  return (value) => {
    const places = digitsOf(value).map((digit, at, all) => {
      const unit = units[all.length - at - 2] ?? "";
      if (digit === 0) return manner !== "short" && all[at + 1] ? digits.charAt(0) : "";
      const isOneUnsaid = manner === "short" || (manner === "chinese" && value < 20);
      return digit === 1 && unit && isOneUnsaid ? unit : digits.charAt(digit) + unit;
    });
    return places.join("");
  };
}

function inWords(value: number): string {
  const compound = (head: string, gap: string, rest: number): string => (rest ? head + gap + inWords(rest) : head);
  if (value >= 1000) return compound(`${inWords(Math.floor(value / 1000))} thousand`, " ", value % 1000);
  if (value >= 100) return compound(`${inWords(Math.floor(value / 100))} hundred`, " ", value % 100);
  return ONES[value] ?? compound(TENS[Math.floor(value / 10) - 2] ?? "", "-", value % 10);
}

const inOrdinalWords: Format = (value) =>
  inWords(value).replace(/[a-z]+$/, (last) => ORDINAL_WORDS[last] ?? `${last.replace(/y$/, "ie")}th`);

const FORMATS = new Map<string, Format>(
  Object.entries({
    lowerLetter: repeating(LATIN),
    upperLetter: repeating(LATIN.toUpperCase()),
    lowerAlphabetic: alphabetic,
    upperAlphabetic: (value) => alphabetic(value).toUpperCase(),
    lowerRoman: (value) => roman(value).toLowerCase(),
    upperRoman: roman,
    ordinal: (value) => value + (ORDINAL_ENDINGS[ORDINAL_RULES.select(value)] ?? "th"),
    cardinalText: (value) => capitalise(inWords(value)),
    ordinalText: (value) => capitalise(inOrdinalWords(value)),
    hex: (value) => value.toString(16).toUpperCase(),
    chicago: repeating("*†‡§"),
    numberInDash: (value) => `- ${value} -`,
    decimalEnclosedCircle: enclosed("①", 20),
    decimalEnclosedCircleChinese: enclosed("①", 10),
    decimalEnclosedParen: enclosed("⑴", 20),
    decimalEnclosedFullstop: enclosed("⒈", 20),
    ideographEnclosedCircle: enclosed("㊀", 10),
    decimalFullWidth: positional("０１２３４５６７８９"),
    decimalFullWidth2: positional("０１２３４５６７８９"),
    russianLower: repeating(RUSSIAN),
    russianUpper: repeating(RUSSIAN.toUpperCase()),
    lowerGreek: repeating("αβγδεζηθικλμνξοπρστυφχψω"),
    upperGreek: repeating("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"),
    hebrew1: hebrew,
    hebrew2: (value) =>
      value > 22 * MAX_REPEATS ? String(value) : "ת".repeat((value - 1) / 22) + cycling(HEBREW)(value),
    arabicAlpha: repeating("أبتثجحخدذرزسشصضطظعغفقكلمنهوي"),
    arabicAbjad: repeating("أبجدهوزحطيكلمنسعفصقرشتثخذضظغ"),
    arabicIndic: positional("٠١٢٣٤٥٦٧٨٩"),
    hindiNumbers: positional("०१२३४५६७८९"),
    thaiNumbers: positional("๐๑๒๓๔๕๖๗๘๙"),
    thaiLetters: repeating("กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ"),
    ideographDigital: positional(HAN),
    taiwaneseDigital: positional(HAN),
    ideographTraditional: cycling("甲乙丙丁戊己庚辛壬癸"),
    ideographZodiac: cycling("子丑寅卯辰巳午未申酉戌亥"),
    chineseCounting: counting(HAN, "十百千", "chinese"),
    chineseCountingThousand: counting(HAN, "十百千", "chinese"),
    taiwaneseCounting: counting(HAN, "十百千", "chinese"),
    taiwaneseCountingThousand: counting(HAN, "十百千", "chinese"),
    chineseLegalSimplified: counting("零壹贰叁肆伍陆柒捌玖", "拾佰仟", "legal"),
    ideographLegalTraditional: counting("零壹貳參肆伍陸柒捌玖", "拾佰仟", "legal"),
    japaneseCounting: counting(HAN, "十百千", "short"),
    aiueo: cycling("ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝ"),
    aiueoFullWidth: cycling(
      "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン",
    ),
    iroha: cycling("ｲﾛﾊﾆﾎﾍﾄﾁﾘﾇﾙｦﾜｶﾖﾀﾚｿﾂﾈﾅﾗﾑｳヰﾉｵｸﾔﾏｹﾌｺｴﾃｱｻｷﾕﾒﾐｼヱﾋﾓｾｽﾝ"),
    irohaFullWidth: cycling(
      "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセスン",
    ),
    koreanDigital: positional("영일이삼사오육칠팔구"),
    koreanCounting: counting("영일이삼사오육칠팔구", "십백천", "short"),
    ganada: cycling("가나다라마바사아자차카타파하"),
    chosung: cycling("ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ"),
  } satisfies Record<string, Format>),
);

/** Writes a number in a format that has one of Word's names, such as "lowerRoman". An unknown format gives digits. */
export function formatNumber(value: number, format: string): string {
  if (format === "none" || format === "bullet") return "";
  if (format === "decimalZero") return String(value).padStart(2, "0");
  const canBeSpelt = Number.isInteger(value) && value >= 1 && value <= MAX_SPELT;
  return (canBeSpelt && FORMATS.get(format)?.(value)) || String(value);
}
