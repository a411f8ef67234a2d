import { setImmediate as yieldToOthers } from "node:timers/promises";
import { listTerms } from "../list-terms";

type Indexable = { id: number; title: string; text: string };
/** As `write_segment` takes it. */
type Segment = { passageIds: number[]; wordCount: number; termCount: number; postings: Record<string, string> };

const MAX_WORDS = 4095;
const MAX_COUNT = 255;
/** The worker may share its thread with the embedded stack, which every request waits for. */
const PASSAGES_BETWEEN_PAUSES = 10;

/**
 * Turns passages into postings: for each term, the passages that have it. `private.postings` describes a hit. Once there
 * are `maxTerms`, the other passages are left for the next segment.
 */
export async function buildSegment(passages: Indexable[], maxTerms: number): Promise<Segment> {
  const hitsByTerm = new Map<string, number[]>();
  const passageIds: number[] = [];
  let wordCount = 0;
  for (const [slot, passage] of passages.entries()) {
    if (hitsByTerm.size >= maxTerms) break;
    passageIds.push(passage.id);
    if (slot % PASSAGES_BETWEEN_PAUSES === 0) await yieldToOthers();
    const terms = listTerms(passage);
    const words = Math.min(terms.words, MAX_WORDS);
    wordCount += words;
    for (const [term, count] of terms.counts) {
      const hit = (slot << 20) | (words << 8) | Math.min(count, MAX_COUNT);
      if (!hitsByTerm.get(term)?.push(hit)) hitsByTerm.set(term, [hit]);
    }
  }
  const postings = Object.fromEntries([...hitsByTerm].map(([term, hits]) => [term, `{${hits}}`]));
  return { passageIds, wordCount, termCount: hitsByTerm.size, postings };
}
