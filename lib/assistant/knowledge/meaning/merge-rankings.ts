import { callFunction } from "@/lib/core/infra/database";
import { type Passage, passageSchema } from "../schema";
import type { Ranking } from "./rank-by-meaning";

/** The larger it is, the less a first place counts for against a good place in both rankings. */
const RANK_OFFSET = 60;

const credit = (rank: number): number => 1 / (RANK_OFFSET + rank + 1);

/**
 * Reciprocal rank fusion, as `[id, score]` with the best first. A passage that has no vector yet could never get a second
 * credit, so its place by keywords counts twice.
 */
export function fuseRanks(byKeywords: { id: number }[], byMeaning: Ranking[]): [id: number, score: number][] {
  const embedded = new Set(byMeaning.flat().map(({ id }) => id));
  const scores = new Map(byKeywords.map(({ id }, rank) => [id, credit(rank) * (embedded.has(id) ? 1 : 2)]));
  for (const ranking of byMeaning)
    for (const [rank, { id, likeness }] of ranking.entries())
      if (likeness > 0) scores.set(id, (scores.get(id) ?? 0) + credit(rank));
  return [...scores].sort(([, a], [, b]) => b - a);
}

/** The best passages of both searches. They are read afresh, since a source may have gone while the model was asked. */
export async function mergeRankings(
  tenantId: string,
  byKeywords: Passage[],
  byMeaning: Ranking[],
  limit: number,
): Promise<Passage[]> {
  if (byMeaning.length === 0) return byKeywords.slice(0, limit);
  const best = fuseRanks(byKeywords, byMeaning).slice(0, limit);
  const read = await callFunction("get_passages", { p_tenant_id: tenantId, p_ids: best.map(([id]) => id) });
  const passages = passageSchema.array().parse(read);
  return best.flatMap(([id, score]) => passages.filter((one) => one.id === id).map((one) => ({ ...one, score })));
}
