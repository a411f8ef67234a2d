import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { limitKnowledgeRate } from "./limit-knowledge-rate";
import { weighTerms } from "./list-terms";
import { mergeRankings } from "./meaning/merge-rankings";
import { rankByMeaning } from "./meaning/rank-by-meaning";
import { type Passage, passageSchema, type Search } from "./schema";

/** The caller has checked that the member may read these bases. */
export type KnowledgeQuery = {
  tenantId: string;
  /** Who pays for a search by meaning, and in which workspace. By default, the one that they are working in. */
  memberId: string;
  workspaceId?: string;
  assistantId?: string;
  baseIds: string[];
  question: string;
  /** What was asked before, newest first. A follow-up such as "and on Sundays?" needs it. */
  earlier?: string[];
  limit: number;
  signal?: AbortSignal;
};

const EARLIER_WEIGHT = 0.4;
/** How many passages that keywords find are merged with those found by meaning. */
const MERGE_DEPTH = 50;

const begunSchema = z.object({ passages: passageSchema.array(), hasVectors: z.boolean() });

function weighQuestion({ question, earlier = [] }: KnowledgeQuery): Record<string, number> {
  const weights = weighTerms(question);
  for (const [index, text] of earlier.entries())
    for (const [term, weight] of weighTerms(text))
      if (!weights.has(term)) weights.set(term, weight * EARLIER_WEIGHT ** (index + 1));
  return Object.fromEntries(weights);
}

/** The passages that best answer a question, best first. */
export async function searchKnowledge(query: KnowledgeQuery): Promise<Passage[]> {
  const { tenantId, baseIds, limit } = query;
  const search = { p_tenant_id: tenantId, p_base_ids: baseIds, p_terms: weighQuestion(query), p_limit: limit };
  const { passages, hasVectors } = begunSchema.parse(
    await callFunction("begin_knowledge_search", { ...search, p_depth: Math.max(limit, MERGE_DEPTH) }),
  );
  if (!hasVectors) return passages;
  const texts = [query.question, ...(query.earlier ?? []).slice(0, 1)];
  const asked = texts.map((text, index) => ({ text, weight: EARLIER_WEIGHT ** index }));
  const byMeaning = await rankByMeaning({ ...query, asked }, passages);
  return mergeRankings(tenantId, passages, byMeaning, limit);
}

/** Every passage of the bases in order, or undefined if they hold more than `characters`. */
export async function readSmallBases(
  { tenantId, baseIds }: Pick<KnowledgeQuery, "tenantId" | "baseIds">,
  characters: number,
): Promise<Passage[] | undefined> {
  const bases = { p_tenant_id: tenantId, p_base_ids: baseIds, p_characters: characters };
  return (
    passageSchema
      .array()
      .nullable()
      .parse(await callFunction("read_small_bases", bases)) ?? undefined
  );
}

/** Lets an admin or a manager see what a question finds in one base. */
export async function trySearch(
  context: MemberContext,
  baseId: string,
  { query, limit }: Search,
  signal: AbortSignal,
): Promise<{ passages: Passage[] }> {
  await limitKnowledgeRate(context, "search");
  const { workspaceId } = z
    .object({ workspaceId: z.string().nullable() })
    .parse(await callFunction("check_knowledge_base", { ...asActor(context), p_id: baseId }));
  const asker = { tenantId: context.tenant.id, memberId: context.member.id, workspaceId: workspaceId ?? undefined };
  return { passages: await searchKnowledge({ ...asker, baseIds: [baseId], question: query, limit, signal }) };
}
