import type { Grounding } from "@/lib/assistant/assistants/schema";
import { MAX_QUERY_CHARACTERS, type Passage } from "@/lib/assistant/knowledge/schema";
import { type KnowledgeQuery, readSmallBases, searchKnowledge } from "@/lib/assistant/knowledge/search-knowledge";
import { Briefing } from "./briefing";
import type { Manner } from "./write-briefing";

export type Asker = Pick<KnowledgeQuery, "tenantId" | "memberId" | "workspaceId" | "assistantId" | "signal">;

const MAX_PASSAGES = 8;
/** Bases that hold no more than this go whole, so that "summarise this" sees all of them. */
const SMALL_CHARACTERS = 16_000;
const EARLIER_QUESTIONS = 3;

/** What a long message asks stands at its start or its end. */
function shorten(text: string): string {
  const half = MAX_QUERY_CHARACTERS / 2;
  return (
    text.length > MAX_QUERY_CHARACTERS ? `${text.slice(0, half - 1)}\n${text.slice(-half)}` : text
  ).toWellFormed();
}

async function findPassages(asker: Asker, baseIds: string[], questions: string[]): Promise<Passage[]> {
  const [question, ...earlier] = questions
    .filter((text) => /\S/.test(text))
    .slice(-1 - EARLIER_QUESTIONS)
    .reverse()
    .map(shorten);
  const [best, whole = []] = await Promise.all([
    question ? searchKnowledge({ ...asker, baseIds, question, earlier, limit: MAX_PASSAGES }) : [],
    readSmallBases({ tenantId: asker.tenantId, baseIds }, SMALL_CHARACTERS),
  ]);
  // The best go first even then, since a small window cuts the list from its end.
  return [...best, ...whole.filter(({ id }) => !best.some((passage) => passage.id === id))];
}

/**
 * Searches an assistant's knowledge. `questions` are the member's messages, oldest first, down to the one that is to be
 * answered. Gives undefined if there is nothing to tell the model, and throws if the search fails. The caller has checked
 * that the member may use the assistant.
 */
export async function findBriefing(
  asker: Asker,
  grounding: (Grounding & Manner) | null | undefined,
  questions: string[],
): Promise<Briefing | undefined> {
  if (!grounding) return undefined;
  const { id: assistantId, knowledgeBaseIds, sourcesOnly } = grounding;
  if (knowledgeBaseIds.length === 0) return sourcesOnly ? new Briefing(grounding, []) : undefined;
  return new Briefing(grounding, await findPassages({ ...asker, assistantId }, knowledgeBaseIds, questions));
}
