import { SourceText } from "@/lib/summaries/claims/source-text";

/** `topics` are the stems of its source's title and its passage's headings. */
type Sentence = { text: string; number: string; stems: Set<string>; topics: Set<string> };

const BRIEFED = /^<passages>\n(.*?)\n<\/passages>(.*)$/s;
const PASSAGE = /<passage>\n\[(\d+)\] ([^\n]*?)(?:, Page \d+)?\n(.*?)\n<\/passage>/gs;
const HEADING = /^#.*$/gm;
const FILLER =
  /^(about|and|any|are|can|does|for|from|get|has|have|how|much|our|should|that|the|their|there|this|was|what|when|where|which|who|why|will|with|you|your)$/;
const NOTE = "*This reply is scripted: the search was real, but no model read the passages.*";

function listStems(text: string): Set<string> {
  const words =
    text
      .toLowerCase()
      .replace("how much", "cost")
      .match(/\p{L}{3,}/gu) ?? [];
  return new Set(
    words.filter((word) => !FILLER.test(word)).map((word) => word.replace(/(?<=...)(ing|ed|s)$/, "").slice(0, 6)),
  );
}

function listSentences(passages: string): Sentence[] {
  return [...passages.matchAll(PASSAGE)].flatMap(([, number = "", title = "", passage = ""]) => {
    const topics = listStems(`${title} ${passage.match(HEADING)?.join(" ") ?? ""}`);
    return new SourceText(passage.replace(HEADING, "")).sentences
      .map(({ text }) => text.replace(/\s+/g, " ").trim())
      .filter((text) => !text.endsWith("?"))
      .map((text) => ({ text, number, stems: listStems(text), topics }));
  });
}

/** Quotes the sentences that share the rarest words with the question. Undefined for a message that has no passages. */
export function answerFromPassages(message: string): string | undefined {
  const [, passages, question = ""] = BRIEFED.exec(message) ?? [];
  if (passages === undefined) return undefined;
  const sentences = listSentences(passages);
  const asked = [...listStems(question)];
  const weigh = ({ stems, topics }: Sentence, stem: string): number =>
    stems.has(stem) ? 1 : topics.has(stem) ? 0.7 : 0;
  const spread = (stem: string): number => sentences.filter((sentence) => weigh(sentence, stem) > 0).length || 1;
  const scored = sentences
    .map((sentence) => ({
      ...sentence,
      score: asked.reduce((sum, stem) => sum + weigh(sentence, stem) / spread(stem), 0),
    }))
    .sort((a, b) => b.score - a.score);
  const best = scored.filter(({ score }) => score > 0.6 * (scored[0]?.score ?? 0)).slice(0, 3);
  const answer = best.map(({ text, number }) => `${text} [${number}]`).join(" ");
  return `${answer || "I do not know. My sources say nothing about that."}\n\n${NOTE}`;
}
