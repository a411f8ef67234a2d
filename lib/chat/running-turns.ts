import type { IdentityContext } from "@/lib/auth/context";
import { callFunction } from "@/lib/infra/database";
import { log } from "@/lib/infra/log";
import { oncePerProcess } from "@/lib/infra/once-per-process";
import { trackWork } from "@/lib/infra/pending-work";
import { type TenantKey, tenantKey } from "@/lib/infra/tenant-key";
import { LiveReply } from "./live-reply";

export type RunningTurn = {
  tenantId: string;
  conversationId: string;
  reply: LiveReply;
  startedAt: number;
  stop: AbortController;
  /** Settles once the reply is stored. */
  done: Promise<void>;
  release(): void;
};

/** The reason given to `stop` when it is the server that is going away. */
export const SHUTDOWN = "shutdown";
/** Well inside the 20 seconds of silence after which the database calls a reply interrupted. */
const CHECKPOINT_MS = 5000;

const turns = oncePerProcess("running-turns", () => {
  const running = new Map<TenantKey, RunningTurn[]>();
  setInterval(() => void checkpoint([...running.values()].flat()), CHECKPOINT_MS).unref();
  return running;
});

/** A short reply is never checkpointed, and all the long ones share one call. */
async function checkpoint(running: RunningTurn[]): Promise<void> {
  const replies = running
    .filter(({ startedAt }) => performance.now() - startedAt >= CHECKPOINT_MS)
    .map(({ tenantId, conversationId, reply }) => ({
      tenantId,
      conversationId,
      id: reply.id,
      parts: JSON.stringify(reply.parts),
    }));
  if (replies.length === 0) return;
  await callFunction("checkpoint_replies", { p_replies: replies }).catch((err) =>
    log().warn({ err }, "checkpoint failed"),
  );
}

function keyOf({ tenant, identity }: IdentityContext, conversationId: string): TenantKey {
  return tenantKey(tenant.id, "turns", identity.memberId, conversationId);
}

/** The caller's own turns in a conversation that this instance is running, oldest first. */
export function findRunningTurns(context: IdentityContext, conversationId: string): RunningTurn[] {
  return turns().get(keyOf(context, conversationId)) ?? [];
}

export function registerTurn(context: IdentityContext, conversationId: string): RunningTurn {
  const key = keyOf(context, conversationId);
  const { promise: done, resolve } = Promise.withResolvers<void>();
  const turn: RunningTurn = {
    tenantId: context.tenant.id,
    conversationId,
    reply: new LiveReply(crypto.randomUUID()),
    startedAt: performance.now(),
    stop: new AbortController(),
    done,
    release() {
      const others = findRunningTurns(context, conversationId).filter((other) => other !== turn);
      if (others.length > 0) turns().set(key, others);
      else turns().delete(key);
      resolve();
    },
  };
  turns().set(key, [...findRunningTurns(context, conversationId), turn]);
  trackWork({ done, cutShort: () => turn.stop.abort(SHUTDOWN) });
  return turn;
}

/** Ends the provider call, and returns once the text so far is stored. */
export async function stopTurns(context: IdentityContext, conversationId: string): Promise<{ stopped: boolean }> {
  const running = findRunningTurns(context, conversationId);
  for (const { stop } of running) stop.abort();
  await Promise.all(running.map(({ done }) => done));
  return { stopped: running.length > 0 };
}
