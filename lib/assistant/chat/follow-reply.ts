import { setTimeout as sleep } from "node:timers/promises";
import type { IdentityContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction, insist } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { phrase } from "@/lib/core/infra/phrase";
import { store } from "@/lib/core/infra/redis/open-store";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import { readEnding, type StoredMessage, storedMessageSchema } from "./convert-stored-message";
import type { Ending } from "./ending";
import { LiveReply } from "./live-reply";
import { type Batch, channelOf, RELAY_MS } from "./relay-reply";
import { type Piece, toPieces } from "./reply-parts";
import { replyPartsOf } from "./schema";

const READ_STORED_MS = 1000;
const WANTED_SECONDS = 10;
const INTERRUPTED: Ending = { status: "interrupted", error: phrase("replies.endings.interrupted") };

const followed = oncePerProcess("followed-replies", () => new Map<TenantKey, LiveReply>());

/** The reply with this id or, without one, the conversation's latest that is still being written. */
export async function readReply(
  context: IdentityContext,
  conversationId: string,
  replyId?: string,
): Promise<StoredMessage | null> {
  const which = { p_conversation_id: conversationId, p_reply_id: replyId };
  return storedMessageSchema.nullable().parse(await callFunction("get_reply", { ...asSession(context), ...which }));
}

const piecesOf = ({ parts }: StoredMessage): Piece[] => toPieces(replyPartsOf(parts));

function endingOf(stored: StoredMessage): Ending {
  return { ...(stored.status === "interrupted" && INTERRUPTED), ...dropUnset(readEnding(stored)) };
}

const dropUnset = (ending: Ending): Ending =>
  Object.fromEntries(Object.entries(ending).filter(([, value]) => value !== undefined));

/** Redis brings the parts as they are written. The database fills any gap, and alone says how the reply ended. */
async function copyReply(context: IdentityContext, conversationId: string, reply: LiveReply): Promise<Ending> {
  const channel = channelOf(context.tenant.id, reply.id);
  // Batches that came before what they follow.
  let early: Piece[][] = [];
  let lastId: string | undefined;
  for (;;) {
    await store().raiseFlag(channel.wanted, WANTED_SECONDS);
    const due = performance.now() + READ_STORED_MS;
    for (let isStored = false; !isStored && performance.now() < due; ) {
      await sleep(RELAY_MS);
      for (const { id, value } of await store().readAfter(channel.pieces, lastId)) {
        const batch: Batch = JSON.parse(value);
        lastId = id;
        early.push(batch.pieces);
        isStored ||= batch.isStored;
      }
      early = early.filter((batch) => !batch.every((piece) => reply.place(piece)));
    }
    const stored = await insist(() => readReply(context, conversationId, reply.id));
    if (!stored) return INTERRUPTED;
    for (const piece of piecesOf(stored)) reply.place(piece);
    if (stored.status !== "streaming") return endingOf(stored);
    if (!reply.hasListeners) return INTERRUPTED;
  }
}

/** A stored reply as a stream. If another instance is still writing it, the stream keeps up for as long as it is read. */
export function followReply(context: IdentityContext, conversationId: string, stored: StoredMessage): LiveReply {
  const key = tenantKey(context.tenant.id, context.identity.sessionId, stored.id);
  const known = followed().get(key);
  if (known) return known;

  const reply = new LiveReply(stored.id);
  for (const piece of piecesOf(stored)) reply.place(piece);
  if (stored.status !== "streaming") {
    reply.finish(endingOf(stored));
    return reply;
  }
  followed().set(key, reply);
  void copyReply(context, conversationId, reply)
    .catch((err: unknown) => {
      // A deleted conversation or an ended session is no fault.
      if (!AppError.is(err, "not_found") && !AppError.is(err, "unauthenticated"))
        log().warn({ err, tenantId: context.tenant.id }, "a reply could not be followed");
      return INTERRUPTED;
    })
    .then((ending) => {
      followed().delete(key);
      reply.finish(ending);
    });
  return reply;
}
