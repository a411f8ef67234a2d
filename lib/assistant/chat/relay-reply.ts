import { store } from "@/lib/core/infra/redis/open-store";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import type { LiveReply } from "./live-reply";
import type { Piece, Position } from "./reply-parts";

/** Where instances meet over one reply: two flags for the one that runs it, and the pieces that it sends back. */
export type Channel = Record<"stop" | "wanted" | "pieces", TenantKey>;
export type Batch = { pieces: Piece[]; isStored: boolean };
export type Relayed = { channel: Channel; reply: LiveReply; stop: AbortController; relayedTo?: Position };

export const RELAY_MS = 200;
/** Pieces say where they belong, so whatever falls outside these bounds is made up from the next checkpoint. */
const BOUNDS = { keep: 3000, seconds: 60 };

export function channelOf(tenantId: string, replyId: string): Channel {
  const key = (name: string): TenantKey => tenantKey(tenantId, "reply", replyId, name);
  return { stop: key("stop"), wanted: key("wanted"), pieces: key("pieces") };
}

async function sendBatch(turn: Relayed, isStored: boolean): Promise<void> {
  const batch: Batch = { pieces: turn.reply.piecesSince(turn.relayedTo), isStored };
  turn.relayedTo = turn.reply.position;
  if (batch.pieces.length > 0 || isStored) await store().append(turn.channel.pieces, [JSON.stringify(batch)], BOUNDS);
}

/** One read for all of an instance's replies. A reply goes to Redis only while another instance has a listener for it. */
export async function relayReplies(turns: Relayed[]): Promise<void> {
  if (turns.length === 0) return;
  const flags = await store().readFlags(turns.flatMap(({ channel }) => [channel.stop, channel.wanted]));
  await Promise.all(
    turns.map(async (turn, index) => {
      if (flags[index * 2]) turn.stop.abort();
      if (flags[index * 2 + 1]) await sendBatch(turn, false);
      else turn.relayedTo = undefined;
    }),
  );
}

export async function relayEnding(turn: Relayed): Promise<void> {
  if (turn.relayedTo) await sendBatch(turn, true);
}
