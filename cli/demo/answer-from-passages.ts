import { SourceText } from "@/lib/summaries/claims/source-text";

type Sentence = { text: string; number: string; stems: Set<string> };

const BRIEFED = /^<passages>\n(.*?)\n<\/passages>(.*)$/s;
const PASSAGE = /<passage>\n\[(\d+)\] [^\n]*\n(.*?)\n<\/passage>/gs;
const FILLER = /^(about|does|from|have|much|should|that|their|there|this|what|when|where|which|will|with|your)$/;
const NOTE = "*This reply is scripted: the search was real, but no model read the passages.*";

function listStems(text: string): Set<string> {
  const words = text.toLowerCase().match(/\p{L}{4,}/gu) ?? [];
  return new Set(words.filter((word) => !FILLER.test(word)).map((word) => word.replace(/s$/, "").slice(0, 6)));
}

function listSentences(passages: string): Sentence[] {
  return [...passages.matchAll(PASSAGE)].flatMap(([, number = "", passage = ""]) =>
    new SourceText(passage.replace(/^#.*$/gm, "")).sentences
      .map(({ text }) => text.replace(/\s+/g, " ").trim())
      .filter((text) => !text.endsWith("?"))
      .map((text) => ({ text, number, stems: listStems(text) })),
  );
}

/** Quotes the sentences that share the rarest words with the question. Undefined for a message that has no passages. */
export function answerFromPassages(message: string): string | undefined {
  const [, passages, question = ""] = BRIEFED.exec(message) ?? [];
  if (passages === undefined) return undefined;
  const sentences = listSentences(passages);
  const asked = [...listStems(question)];
  const rarity = (stem: string): number => 1 / sentences.filter(({ stems }) => stems.has(stem)).length;
  const scored = sentences
    .map((sentence) => ({
      ...sentence,
      score: asked.reduce((sum, stem) => sum + (sentence.stems.has(stem) ? rarity(stem) : 0), 0),
    }))
    .sort((a, b) => b.score - a.score);
  const best = scored.filter(({ score }) => score > (scored[0]?.score ?? 0) / 2).slice(0, 3);
  const answer = best.map(({ text, number }) => `${text} [${number}]`).join(" ");
  return `${answer || "I do not know. My sources say nothing about that."}\n\n${NOTE}`;
}
