import { z } from "zod";
import type { IdentityContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { trackWork } from "@/lib/core/infra/pending-work";
import { hasRedis } from "@/lib/core/infra/redis/open-store";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import type { StoredMessage } from "./convert-stored-message";
import type { Ending } from "./ending";
import { followReply, readReply } from "./follow-reply";
import { LiveReply } from "./live-reply";
import { channelOf, RELAY_MS, type Relayed, relayEnding, relayReplies } from "./relay-reply";

/** A turn, which is a member's message and one reply to it, while this instance writes that reply. */
export type RunningTurn = Relayed & {
  tenantId: string;
  memberId: string;
  conversationId: string;
  checkpointedAt: number;
  /** Grows with each step that is stored, so that a write which reaches the database late cannot undo that. */
  revision: number;
  /** Settles once the reply is stored, with how it ended. */
  done: Promise<Ending>;
  /** Set once a Stop has been asked for. It settles when that has been carried out, or refused. */
  stopping?: Promise<unknown>;
  /** Tells the listeners how the reply ended, and forgets the turn. */
  end(ending: Ending): void;
};

/** Well inside the 20 seconds of silence after which the database calls a reply interrupted. */
const CHECKPOINT_MS = 5000;
const CHECK_MS = 1000;

/** Runs `work` again and again, never two at once, without keeping the process alive. */
function repeat(work: () => Promise<void>, pauseMs: number): void {
  setTimeout(() => void work().finally(() => repeat(work, pauseMs)), pauseMs).unref();
}

const turns = oncePerProcess("running-turns", () => {
  const running = new Map<TenantKey, RunningTurn[]>();
  const list = (): RunningTurn[] => [...running.values()].flat();
  setInterval(() => void checkpoint(list()), CHECK_MS).unref();
  if (hasRedis()) repeat(() => relayReplies(list()), RELAY_MS);
  return running;
});

/** A short reply is never checkpointed, and the long ones that are due share one call. It says which are to stop. */
async function checkpoint(running: RunningTurn[]): Promise<void> {
  const now = performance.now();
  const due = running.filter(({ checkpointedAt }) => now - checkpointedAt >= CHECKPOINT_MS);
  if (due.length === 0) return;
  for (const turn of due) turn.checkpointedAt = now;
  const replies = due.map(({ tenantId, conversationId, reply, revision }) => ({
    tenantId,
    conversationId,
    id: reply.id,
    revision,
    parts: JSON.stringify(reply.parts),
  }));
  try {
    const toStop = z.array(z.string()).parse(await callFunction("checkpoint_replies", { p_replies: replies }));
    for (const { reply, stop } of due) if (toStop.includes(reply.id)) stop.abort();
  } catch (err) {
    log().warn({ err }, "checkpoint failed");
  }
}

/** A turn that began on another site is followed through the database, which says whether this site may have it. */
function keyOf({ tenant, identity }: IdentityContext, conversationId: string): TenantKey {
  return tenantKey(tenant.id, "turns", tenant.workspaceId ?? "", identity.memberId, conversationId);
}

/** The caller's own turns in a conversation that this instance is running, oldest first. */
export function findRunningTurns(context: IdentityContext, conversationId: string): RunningTurn[] {
  return turns().get(keyOf(context, conversationId)) ?? [];
}

/** Whoever's it is. */
export function findRunningReply(tenantId: string, replyId: string): RunningTurn | undefined {
  return [...turns().values()].flat().find((turn) => turn.tenantId === tenantId && turn.reply.id === replyId);
}

/** For a new reply, unless it is told which one goes on. */
export function registerTurn(
  context: IdentityContext,
  conversationId: string,
  { id, revision } = { id: crypto.randomUUID() as string, revision: 0 },
): RunningTurn {
  const key = keyOf(context, conversationId);
  const { promise: done, resolve } = Promise.withResolvers<Ending>();
  const reply = new LiveReply(id);
  const turn: RunningTurn = {
    tenantId: context.tenant.id,
    memberId: context.identity.memberId,
    conversationId,
    reply,
    channel: channelOf(context.tenant.id, reply.id),
    checkpointedAt: performance.now(),
    revision,
    stop: new AbortController(),
    done,
    end(ending) {
      const others = findRunningTurns(context, conversationId).filter((other) => other !== turn);
      if (others.length > 0) turns().set(key, others);
      else turns().delete(key);
      void relayEnding(turn);
      resolve(ending);
      reply.finish(ending);
    },
  };
  turns().set(key, [...findRunningTurns(context, conversationId), turn]);
  trackWork({ done, cutShort: (reason) => turn.stop.abort(reason) });
  return turn;
}

/** The conversation's latest reply that is still being written, on whichever instance. */
export async function findLiveReply(context: IdentityContext, conversationId: string): Promise<LiveReply | undefined> {
  const own = findRunningTurns(context, conversationId).at(-1);
  if (own) return own.reply;
  const stored = await readReply(context, conversationId);
  return stored ? joinReply(context, conversationId, stored) : undefined;
}

/** A stored reply as a stream, whether it is finished, running here or running elsewhere. */
export function joinReply(context: IdentityContext, conversationId: string, stored: StoredMessage): LiveReply {
  const own = findRunningTurns(context, conversationId).findLast(({ reply }) => reply.id === stored.id);
  return own?.reply ?? followReply(context, conversationId, stored);
}
