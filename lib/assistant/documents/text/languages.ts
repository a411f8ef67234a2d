import type { Encoding } from "../schema";

export type Language = {
  /** The usual code page first. */
  encodings: Encoding[];
  /** How seldom files are in this language. It decides when a few letters fit several. */
  rarity: number;
  /** The alphabet, from its commonest letter to its rarest. For Chinese, Japanese and Korean, common characters. */
  letters: string;
  /** Where the language seldom puts a letter. Another language's letter that has the same code may well stand there. */
  seldom?: RegExp;
  /** For Chinese, Japanese and Korean: the codes that the usual code page gives to the characters in everyday use. */
  everyday?: [first: number, last: number];
};

const WESTERN: Encoding[] = ["windows-1252", "iso-8859-15", "macintosh", "ibm850"];
const CENTRAL: Encoding[] = ["windows-1250", "iso-8859-2"];

const JAPANESE = `のーンにはをたがでしいとすまるてなスルトかれりイっらリクもラうこあんさくきタシドアッだフせよジレロつおけデプコえ\
カめマテバみグわメどサムィブそちキばオパナウビ日本年月人大中山田川東京都市区町村県名前品価格円金額会社数量住所時分`;

export const LANGUAGES: Language[] = Object.values({
  english: {
    encodings: WESTERN,
    rarity: 0,
    letters: "etaoinsrhldcumfpgwybvkéxjqzèüöñïäáçëåøíóã",
    seldom: /[çñ](?![aeiou])|è(?![^aeiou])|(?<![aeiou])[ëï]|ïi|[aeiou]ø/giu,
  },
  french: {
    encodings: WESTERN,
    rarity: 0,
    letters: "éeritsnaoclpudmèàgfhvbqêxçyôjzîâûùœïëk",
    seldom: /ç(?![aou])|è(?![^aeiou ][erlhnqu]|s)|à\p{L}|(?<![aeiou])[ëï]|ïi|(?<!o)ù|[âêîôû](?![^aeiou ])/giu,
  },
  german: { encodings: WESTERN, rarity: 0, letters: "enrstglihaüäucöbfdkmzßopvwyjéx" },
  spanish: {
    encodings: WESTERN,
    rarity: 0,
    letters: "ianeroócstlmdáíupébgñfvúzxqhjyü",
    seldom: /(?<![aeiouáéíóú])ñ|ñ(?![aeiouáéíóú])/giu,
  },
  portuguese: {
    encodings: WESTERN,
    rarity: 1,
    letters: "oaiesrnctçãlmpdáuéívgfbóêõúxzâhqjàô",
    seldom: /(?<![mçh])ã(?![oe])|õ(?!e)|ç(?![aouãõáú])|à\p{L}|\p{L}à|â(?![mn])|ã(?=[^oes ])/giu,
  },
  italian: {
    encodings: WESTERN,
    rarity: 1,
    letters: "itareàèonpculsdmòùghévbìfzq",
    seldom: /[àèéìòù]\p{L}|[aeo][àèìòù]/giu,
  },
  catalan: {
    encodings: WESTERN,
    rarity: 3,
    letters: "iacersntlmoópàduèéífbgvçòxúqïzhüj",
    seldom: /[èà][aeo]|(?<![aeiou])ï|ïi|ç[^aou ]|[aeo]ò/giu,
  },
  dutch: {
    encodings: WESTERN,
    rarity: 2,
    letters: "eëinarsltogdéïpumkvbchjfóöyzwèü",
    seldom: /(?<![aeiou])[ëï]|è(?![^aeiou])/giu,
  },
  swedish: { encodings: WESTERN, rarity: 1, letters: "nrtesaäligdöåkfvomupbhjcyxé" },
  danishAndNorwegian: {
    encodings: WESTERN,
    rarity: 1,
    letters: "ernstligøådæakomfvupbhjyéc",
    seldom: /æ(?![^aeiou ])|ø[auí]|[aeiou]ø/giu,
  },
  finnish: { encodings: WESTERN, rarity: 2, letters: "ätiesnklyömaorvpujhdbgšž" },
  icelandic: {
    encodings: ["windows-1252"],
    rarity: 7,
    letters: "arnsiltðkeíumdgóávbjfúæöhþpýoyéx",
    seldom: /(?<![aeiouyáéíóúýæörgf])ð|ð[bhkmpt]|\p{L}þ|ý(?!\p{L})/giu,
  },
  polish: {
    encodings: CENTRAL,
    rarity: 2,
    letters: "aioenłwzcrysąędpktóśużjmlćgńbhfź",
    seldom: /ń[aeiouy]|[ćśź][aeiouy]|ęs(?!\p{L})/giu,
  },
  czech: {
    encodings: CENTRAL,
    rarity: 3,
    letters: "noeaívtápslrkiřěčdmuýézžšchybjůfúgňťxďó",
    seldom: /(?<![bdfmnptv])ě|ř[lnry]|[aeiou][ůý]|(?<!\p{L})ů/giu,
  },
  slovak: {
    encodings: CENTRAL,
    rarity: 4,
    letters: "anoeivrtsápkdlíčýumzcéžšťúhybjľfgóôňäďxĺŕ",
    seldom: /(?<![bmpv])ä|ľ[eéií]|[aeiou]ý/giu,
  },
  hungarian: { encodings: CENTRAL, rarity: 3, letters: "etálsaékrnzoimgóöőívbhjdfyüpcuúűx" },
  croatianAndSlovene: { encodings: CENTRAL, rarity: 4, letters: "aieončršujktvplžsćmdgzbđhcf", seldom: /ć[kstr]/giu },
  romanian: {
    encodings: CENTRAL,
    rarity: 4,
    letters: "ieăartnţculşosîpmdfâzgbvhxj",
    seldom: /(?<=\p{L}{3})î|d[şţ]/giu,
  },
  turkish: {
    encodings: ["windows-1254"],
    rarity: 3,
    letters: "aıelinrşümdktsçğyuöobzgcpvhfâj",
    seldom: /(?<![aeıioöuü])ğ|[bdg]ş|[aeiouü]ı|ı[aeiouü]|[aeiou][aiou]|(?<!\p{L})[^aeıiİoöuü ][çş]/giu,
  },
  lithuanian: {
    encodings: ["windows-1257"],
    rarity: 5,
    letters: "iastnerėškomlųupžąįdčvūgjybęfczh",
    seldom: /č(?![iy])|[ųąę][^s ]/giu,
  },
  latvian: {
    encodings: ["windows-1257"],
    rarity: 5,
    letters: "aiātsēerīnmlušokpdjzvņūļbgcžķfčģh",
    seldom: /[aeiou][āēīū]/giu,
  },
  estonian: { encodings: ["windows-1257"], rarity: 5, letters: "eitasäõülmndvurkjphgoöbšfž" },
  vietnamese: {
    encodings: ["windows-1258"],
    rarity: 5,
    letters: "nhtcigđumáưàarlạếvpbêảệoôốsộkểậydíấóợịớầụâềắờúặéơứìùọỗăãữổựồửởủỏòừýẩẫỉằỡĩẽũõẻèẹẵỳỷễỹẳxq",
  },
  russian: { encodings: ["windows-1251", "koi8-r", "ibm866"], rarity: 2, letters: "оеаинтрсвлкмпдуыяьзйбгчхюжцшщфэёъ" },
  ukrainian: { encodings: ["windows-1251", "koi8-u"], rarity: 3, letters: "аониіервткспмлудзяьбгйчхюцшжєїфщґ" },
  bulgarian: { encodings: ["windows-1251"], rarity: 4, letters: "аеинотрвсплкдзмяъбучгцжщфйшхю" },
  serbian: { encodings: ["windows-1251"], rarity: 5, letters: "аеионртспуквмдлзјбгчњшцљхћжфђџ" },
  greek: {
    encodings: ["windows-1253"],
    rarity: 4,
    letters: "αοειτνρσμπκηλςυίάέόήγδωθχύφώβξζψϊΐϋ",
    // Nearly every longer word in small letters has an accent.
    seldom: /(?<!\p{L})[Α-Ωα-ω][α-ω]{3,}(?!\p{L})/gu,
  },
  hebrew: { encodings: ["windows-1255"], rarity: 4, letters: "יוהלמרתאבנשקדםסעפחכןגטצזךףץ" },
  arabic: { encodings: ["windows-1256"], rarity: 3, letters: "اليمرتونةبدسعفكقحجهأصطخشزإغىضذثئءظؤآـ" },
  persian: { encodings: ["windows-1256"], rarity: 5, letters: "اينرودتمهبسلکشفگزپخعكجقصحطآغچ\u200cئذضظژثأ" },
  thai: { encodings: ["windows-874"], rarity: 3, letters: "านรอก่เม้งัดลีตสยวิบแทขไจหคป์พะูชืำใโุฟถซ็ณผธึศญภษฐฮฉๆฝฏ๊๋ฤฎฆฒฑฬฌฯ" },
  simplifiedChinese: {
    encodings: ["gb18030"],
    rarity: 2,
    everyday: [0xb0a1, 0xd7f9],
    letters: `的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用\
道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实日者意无力与长把机十\
第公此已工使情明性知全三关点正业外将两高间由问很最重并物手应向文体美相见被利二等产或新制加斯月合特代内信表化给位次度\
门常海通东提入名数件电目金北京市省南西山州号价格量品单额元姓王李张刘陈\
杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董潘袁蔡蒋余杜叶程魏苏吕丁任卢姚沈伟芳娜敏静丽强军杰勇华\
广深江河湖津重庆武汉杭县区路街店客户订货费税票款账备注称址编码类型总计售购收支司责员系话期`,
  },
  traditionalChinese: {
    encodings: ["big5"],
    rarity: 3,
    everyday: [0xa440, 0xc67e],
    letters: `的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用\
道行所然家種事成方多經麼去法學如都同現當沒動面起看定天分還進好小部其些主樣理心本前開但因只從想實日者意無力與長把機十\
第公此已工使情明性知全三關點正業外將兩高間由問很最重並物手應向文體美相見被利二等產或新製加斯月合特代內信表化給位次度\
門常海通東提入名數件電目金北台市縣南西山區號價格量品單額元姓王李張林陳`,
  },
  korean: {
    encodings: ["euc-kr"],
    rarity: 2,
    everyday: [0xb0a1, 0xc8fe],
    letters: `이다는의에을하가고지를한로기서사은리도자시수대어인아니정일있나으스부해적라상전구제주과그들만보것장용요합습\
성동소화여국원면문게했우되위내경비공트신계치마조무유연개모세실미드회관진없중선않름명금품액량격호번울산김박최영민업\
강윤임황안송홍현준희은혜훈철재천광남북객매판날짜류목총배급월년학교출입금약래처담당직종육식`,
  },
  japanese: { encodings: ["shift_jis", "euc-jp"], rarity: 2, everyday: [0x829f, 0x9872], letters: JAPANESE },
});
