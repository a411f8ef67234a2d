import { z } from "zod";
import { isImage } from "@/lib/assistant/attachments/schema";
import type { IdentityContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { BYTES_PER_TOKEN } from "@/lib/gateway/generation/estimate-tokens";
import { ChatFiles, type FileFacts } from "./chat-files";
import { type Entry, sizeOf, toEntry } from "./convert-history";
import { type StoredMessage, storedMessageSchema } from "./convert-stored-message";

/** What a model has room for. `images` bounds only the views of files, since `fitImages` bounds the rest. */
type Room = { tokens: number; images: number };

/** `startId` names the first message, unless all are there. `lacksViews` is about the files of the last one. */
type Fitted = { entries: Entry[]; startId: string | undefined; lacksViews: boolean };

const MAX_MESSAGES = 401;
/** Stored reasoning is not sent again, so a read may bring less than it seems to. This keeps the reads few. */
const LEAST_READ_BYTES = 64 * 1024;

/**
 * A chat that has outgrown its room is cut back to this share of it. Its start then holds for several turns, and with it
 * the provider's cache, whereas a history that filled all of the room would start later on every turn. A chat with more
 * images or documents than a request may hold still misses the cache at each new one, which pushes the oldest out.
 */
const SHARE_AFTER_CUT = 0.7;

/** Where the newest messages that fit begin. The last one always stays, and what is kept opens with the member's words. */
function findStart(messages: StoredMessage[], sizes: number[], tokens: number, count = MAX_MESSAGES): number {
  let start = messages.length - 1;
  for (let at = start, used = 0; at >= Math.max(0, messages.length - count); at -= 1) {
    used += sizes[at] ?? 0;
    if (used > tokens) break;
    if (messages[at]?.role === "user") start = at;
  }
  return start;
}

/** The room that is left for later turns never costs the exchange just before this one. */
function cutBack(messages: StoredMessage[], sizes: number[], tokens: number): number {
  const roomy = findStart(messages, sizes, tokens * SHARE_AFTER_CUT, Math.floor(MAX_MESSAGES * SHARE_AFTER_CUT));
  return Math.min(roomy, findStart(messages, sizes, tokens, 3));
}

/** The branch that a turn answers. It begins with the newest messages, and reads more only as a model has room for them. */
export class History {
  readonly #context: IdentityContext;
  readonly #conversationId: string;
  readonly #files: ChatFiles;
  #messages: StoredMessage[];

  constructor(context: IdentityContext, conversationId: string, newest: StoredMessage[], files: FileFacts[]) {
    this.#context = context;
    this.#conversationId = conversationId;
    this.#messages = newest;
    this.#files = new ChatFiles(context, files);
  }

  /** How many images the message to be answered has. */
  get newImages(): number {
    return this.#messages.slice(-1).flatMap(this.#files.of).filter(isImage).length;
  }

  /** The newest messages that fit, from where this model last began if it still can. */
  async read({ tokens, images }: Room, model: string | null): Promise<Fitted> {
    await this.#readEarlier({ tokens, images }, model);
    const former = this.#findFormerStart(model);
    const first = Math.max(
      findStart(this.#messages, this.#guessSizes({ tokens, images }), tokens),
      former ? this.#messages.indexOf(former) : 0,
    );
    const mayFit = this.#messages.slice(first);
    const choice = this.#files.choose(mayFit, images);
    const files = await this.#files.load(choice);

    const entries = mayFit.map((message) => toEntry(message, files, tokens));
    const sizes = entries.map(sizeOf);
    const isUncut = findStart(mayFit, sizes, tokens) === 0 && (mayFit[0] === former || !mayFit[0]?.parentId);
    const start = isUncut ? 0 : cutBack(mayFit, sizes, tokens);
    const newFiles = mayFit.slice(-1).flatMap(this.#files.of);
    return {
      entries: entries.slice(start),
      startId: mayFit[start]?.parentId ? mayFit[start].id : undefined,
      lacksViews: newFiles.some((file) => (choice.get(file) ?? 0) < file.views),
    };
  }

  /** Undefined if this model was never given a cut chat, or if that message has not been read yet. */
  #findFormerStart(model: string | null): StoredMessage | undefined {
    const startId = this.#messages.findLast((reply) => reply.startId && reply.model === model)?.startId;
    return this.#messages.find(({ id }) => id === startId);
  }

  /** Each message's tokens, with its files judged by their size. */
  #guessSizes({ tokens, images }: Room): number[] {
    const choice = this.#files.choose(this.#messages, images);
    return this.#messages.map(
      (message) => sizeOf(toEntry(message, new Map(), tokens)) + this.#files.guessSize(message, choice),
    );
  }

  async #readEarlier({ tokens, images }: Room, model: string | null): Promise<void> {
    for (let lastId = this.#messages[0]?.parentId; lastId; lastId = this.#messages[0]?.parentId) {
      const room = this.#guessSizes({ tokens, images }).reduce((left, size) => left - size, tokens);
      if (room <= 0 || this.#messages.length >= MAX_MESSAGES || this.#findFormerStart(model)) return;
      const answer = await callFunction("list_history", {
        p_tenant_id: this.#context.tenant.id,
        p_member_id: this.#context.identity.memberId,
        p_conversation_id: this.#conversationId,
        p_last_id: lastId,
        p_limit: MAX_MESSAGES - this.#messages.length,
        p_bytes: Math.max(LEAST_READ_BYTES, Math.ceil(room * BYTES_PER_TOKEN)),
      });
      const earlier = z.array(storedMessageSchema).parse(answer);
      if (earlier.length === 0) return;
      this.#messages = [...earlier, ...this.#messages];
    }
  }
}
