// Answers seldom hold the words that make a sentence a question, so BM25 would take them for rare and telling.
// They are found before accents are taken off, which would make "cat" of the Romanian "cât".

const BETWEEN_SPACES = {
  english: "what which who whom whose when where why how do does did many much",
  german: "was welche welcher welches welchen welchem wer wen wem wann wo warum wie viel viele",
  dutch: "wat welk welke wanneer waar waarom hoe hoeveel",
  nordic: "vad vilken vilket vilka vem hur varför hva hvad hvem hvor hvilken hvilket hvilke hvordan hvorfor hvornår",
  french: "que quoi quel quelle quels quelles qui quand où pourquoi combien",
  spanish: "cuál cuáles quién quiénes cuándo dónde cómo cuánto cuánta cuántos cuántas",
  portuguese: "qual quais quem quando quanto quanta quantos quantas",
  italian: "che quale quali perché quanti quante",
  romanian: "ce când unde cum cât câte câți",
  polishAndCzech: "co kto kdo kiedy kdy gdzie kde dlaczego proč jak jaki jaka jakie jaký ile kolik czy",
  finnish: "mikä mitä mitkä minkä kuka milloin missä mistä miksi miten kuinka",
  turkish: "ne nedir neden nerede nasıl hangi hangisi kaç kimdir",
  indonesian: "apa apakah siapa siapakah kapan kapankah mana dimana dimanakah mengapa bagaimana berapa berapakah",
  swahili: "je nini nani lini wapi gani ngapi",
  vietnamese: "gì nào nhiêu",
  russian: "что кто кого когда где почему зачем как какой какая какое какие каком какого каких сколько ли",
  ukrainian: "що хто коли чому як який яка які скільки",
  greek: "τι ποιος ποια ποιο ποιοι ποιες ποιον πότε πού γιατί πώς πόσο πόσα πόσοι πόσες",
  arabic: "ما ماذا متى أين اين لماذا كيف كم هل أي هو هي",
  persian: "چه چیست کجا کجاست چرا چگونه چطور کدام آیا چند",
  hebrew: "מה מהו מהי מי מתי איפה היכן למה מדוע איך כיצד כמה איזה איזו האם",
  hindi: "क्या कौन किस किसे किसने कब कहाँ कहां क्यों कैसे कितना कितने कितनी",
  bengali: "কি কী কে কোন কবে কখন কোথায় কেন কিভাবে কীভাবে কত",
  tamil: "என்ன எது எந்த யார் எப்போது எங்கே ஏன் எப்படி எத்தனை எவ்வளவு",
  telugu: "ఏమిటి ఏది ఏ ఎవరు ఎప్పుడు ఎక్కడ ఎందుకు ఎలా ఎంత ఎన్ని",
};

const ANYWHERE = {
  chinese: "为什么 為什麼 什么 什麼 怎么 怎麼 如何 多少 哪里 哪裡 哪个 哪個 哪些 哪 谁 誰 吗 嗎",
  japanese: "ですか ますか 何 どこ いつ なぜ どの どう",
  korean: "무엇인가요 무엇인가 무엇 무슨 누구인가 누구 언제인가 언제 어디인가 어디 어떻게 어떤 얼마",
  thai: "อะไร ใคร เมื่อไหร่ เมื่อไร ที่ไหน ทำไม อย่างไร เท่าไหร่ เท่าไร ใด",
};

/** Elsewhere in a sentence, these are more likely to be words of another language. */
const AT_THE_START = { french: "comment", italian: "come cosa", portuguese: "onde", romanian: "cine" };

const anyOf = (lists: Record<string, string>): string =>
  Object.values(lists).join(" ").normalize().replaceAll(" ", "|");
const LETTER = String.raw`[\p{L}\p{M}]`;
const QUESTION_WORD = new RegExp(
  `(?:(?<!${LETTER})(?:${anyOf(BETWEEN_SPACES)})|^(?:${anyOf(AT_THE_START)}))(?!${LETTER})|${anyOf(ANYWHERE)}`,
  "giu",
);
const ACRONYM = /^[A-Z]+$/;

/** Leaves out "who", and keeps "WHO". */
export function dropQuestionWords(question: string): string {
  return question.normalize().replace(QUESTION_WORD, (word) => (ACRONYM.test(word) ? word : " "));
}
