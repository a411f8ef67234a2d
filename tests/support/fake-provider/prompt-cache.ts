// Claude's prompt cache. A mark stores all that stands before it, and a later request reads the longest stored start that
// ends at one of its own marks or up to 20 blocks before one.
import { asObjects, blocksOf, turnsOf } from "./json";
import { words } from "./prompt";
import type { Account, RecordedRequest } from "./types";

const LOOKBACK = 20;
/** Sonnet's. A shorter start is not stored, and no error says so. */
const LEAST_TOKENS = 1024;

function listBlocks({ body }: RecordedRequest) {
  const all = turnsOf(body).flatMap((turn) =>
    typeof turn.content === "string" ? { text: turn.content, cache_control: turn.cache_control } : blocksOf(turn),
  );
  const blocks: { key: string; tokens: number; isMarked: boolean }[] = [];
  for (const { cache_control, cachePoint, type: _, ...block } of [...asObjects(body.system), ...all] as Record<
    string,
    unknown
  >[]) {
    const last = blocks.at(-1);
    if (cachePoint && last) last.isMarked = true;
    else {
      const tokens = (last?.tokens ?? 0) + words(String(block.text ?? "")).length;
      blocks.push({
        key: (last?.key ?? JSON.stringify(body.tools ?? "")) + JSON.stringify(block),
        tokens,
        isMarked: Boolean(cache_control),
      });
    }
  }
  return blocks;
}

export function consultCache(request: RecordedRequest, { cache }: Account) {
  if (!request.model?.includes("claude")) return { cached: 0, cacheWrite: 0 };
  const blocks = listBlocks(request);
  const marked = blocks.filter(({ isMarked, tokens }) => isMarked && tokens >= LEAST_TOKENS);
  const inReach = blocks.filter((_, at) => blocks.slice(at, at + LOOKBACK + 1).some(({ isMarked }) => isMarked));
  const cached = inReach.findLast(({ key }) => cache.has(key))?.tokens ?? 0;
  for (const { key } of marked) cache.add(key);
  return { cached, cacheWrite: Math.max(0, (marked.at(-1)?.tokens ?? 0) - cached) };
}
