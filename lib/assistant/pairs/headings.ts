import { foldForSearch } from "@/lib/core/text/schema";

const toSet = (words: string): Set<string> => new Set(foldForSearch(words).split(/\s+/));

/** What people call the two columns. In any other language the columns are told apart by what is in them. */
const HEADINGS = {
  question: toSet(`q question questions query prompt faq frage fragen pregunta preguntas pergunta perguntas domanda
    domande vraag vragen fråga frågor spørgsmål spørsmål kysymys küsimus jautājums klausimas pytanie pytania otázka dotaz
    kérdés întrebare pitanje vprašanje soru sorular pertanyaan soalan tanong swali вопрос вопросы питання запитання
    въпрос питање ερώτηση שאלה שאלות سؤال السؤال الأسئلة سوال پرسش प्रश्न सवाल প্রশ্ন கேள்வி คำถาม hỏi 问题 問題 问 問 質問 질문`),
  answer: toSet(`a answer answers response reply completion antwort antworten réponse réponses respuesta respuestas
    resposta respostas risposta risposte antwoord antwoorden svar vastaus vastus atbilde atsakymas odpowiedź odpowiedzi
    odpověď odpoveď válasz răspuns odgovor cevap yanıt jawaban jawapan sagot jibu ответ ответы відповідь отговор одговор
    απάντηση תשובה תשובות جواب الجواب الإجابة إجابة پاسخ उत्तर जवाब উত্তর பதில் คำตอบ lời 答案 回答 答 答え 답변 답`),
};
export type Role = keyof typeof HEADINGS;

const MAX_CHARACTERS = 40;
const MAX_WORDS = 3;

const listWords = (cell: string): string[] => foldForSearch(cell).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** Whether a cell is short enough for a heading, and is no sentence. */
export const looksLikeHeading = (cell: string): boolean =>
  cell.length <= MAX_CHARACTERS && listWords(cell).length <= MAX_WORDS && !/[?？؟!.。]$/.test(cell);

/** 2 for "Question", 1 for "Customer question" or "question_id", and 0 for a cell that does not name the role. */
export function rateHeading(cell: string, role: Role): number {
  const words = looksLikeHeading(cell) ? listWords(cell) : [];
  if (words.length === 1) return HEADINGS[role].has(words[0] as string) ? 2 : 0;
  return words.some((word) => word.length > 1 && HEADINGS[role].has(word)) ? 1 : 0;
}
