import { createHash } from "node:crypto";
import type { EvalCase } from "@/lib/assistant/evals/schema";
import { startWork } from "@/lib/assistant/knowledge/knowledge-jobs";
import { limitKnowledgeRate } from "@/lib/assistant/knowledge/limit-knowledge-rate";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type Answer, type SavedAnswer, savedAnswerSchema } from "./schema";

/** Within the limits on a case's name and on a check. */
const NAMED_CHARACTERS = 60;
const QUOTED_CHARACTERS = 900;

const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;

/** Each question has one name, so answering it again replaces its case and no other. */
function nameCase(question: string): string {
  const name = `Answers “${shorten(question, NAMED_CHARACTERS)}”`;
  if (question.length <= NAMED_CHARACTERS) return name;
  return `${name} ${createHash("sha256").update(question).digest("hex").slice(0, 6)}`;
}

function writeCase({ question, answer }: Answer): EvalCase {
  return {
    name: nameCase(question),
    input: question,
    checks: [
      { type: "source", value: question },
      { type: "rubric", value: `The reply agrees with this answer: ${shorten(answer, QUOTED_CHARACTERS)}` },
    ],
  };
}

export async function answerQuestion(context: MemberContext, id: string, answer: Answer): Promise<SavedAnswer> {
  await limitKnowledgeRate(context, "change");
  const saved = await callFunction("answer_unanswered_question", {
    ...asActor(context),
    p_id: id,
    p_answer: answer,
    p_case: writeCase(answer),
  });
  await startWork();
  return savedAnswerSchema.parse(saved);
}
