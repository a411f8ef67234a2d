import { z } from "zod";
import { type Attachment, loadAttachments } from "@/lib/assistant/attachments/manage-attachments";
import { attachmentIdOf, isImage } from "@/lib/assistant/attachments/schema";
import type { IdentityContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type Entry, sizeOf, toEntry } from "./convert-history";
import { type StoredMessage, storedMessageSchema } from "./convert-stored-message";
import { BYTES_PER_TOKEN, IMAGE_TOKENS } from "./estimate-tokens";
import { USUAL_IMAGE_LIMIT } from "./fit-images";
import { filesOf } from "./schema";

/** What is known of an attachment without reading it. */
export const fileFactsSchema = z.object({ id: z.string(), mediaType: z.string(), bytes: z.number() });
type FileFacts = z.output<typeof fileFactsSchema>;

const MAX_MESSAGES = 401;
/** Each is read again for every turn, so the oldest files of a long chat are named and no more. */
const MAX_DOCUMENTS = 20;
/** Stored reasoning is not sent again, so a read may bring less than it seems to. This keeps the reads few. */
const LEAST_READ_BYTES = 64 * 1024;

/**
 * A chat that has outgrown its room is cut back to this share of it. Its start then holds for several turns, and with it
 * the provider's cache, where a cut to the brim would move on every turn.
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
  readonly #files: Map<string, FileFacts>;
  readonly #attachments = new Map<string, Attachment>();
  #messages: StoredMessage[];

  constructor(context: IdentityContext, conversationId: string, newest: StoredMessage[], files: FileFacts[]) {
    this.#context = context;
    this.#conversationId = conversationId;
    this.#messages = newest;
    this.#files = new Map(files.map((file) => [file.id, file]));
  }

  /** How many images the message to be answered has. */
  get newImages(): number {
    return this.#messages.slice(-1).flatMap(this.#filesOf).filter(isImage).length;
  }

  /**
   * The newest messages that fit in so many tokens, from where this model last began if it still can. `startId` names the
   * first of them, unless they are all that there is.
   */
  async read(tokens: number, model: string | null): Promise<{ entries: Entry[]; startId: string | undefined }> {
    await this.#readEarlier(tokens, model);
    const former = this.#findFormerStart(model);
    const first = Math.max(
      findStart(this.#messages, this.#guessSizes(), tokens),
      former ? this.#messages.indexOf(former) : 0,
    );
    const mayFit = this.#messages.slice(first);
    await this.#readFiles(mayFit);

    const entries = mayFit.map((message) => toEntry(message, this.#attachments));
    const sizes = entries.map(sizeOf);
    const isUncut = findStart(mayFit, sizes, tokens) === 0 && (mayFit[0] === former || !mayFit[0]?.parentId);
    const start = isUncut ? 0 : cutBack(mayFit, sizes, tokens);
    return { entries: entries.slice(start), startId: mayFit[start]?.parentId ? mayFit[start].id : undefined };
  }

  /** Undefined if this model was never given a cut chat, or if that message has not been read yet. */
  #findFormerStart(model: string | null): StoredMessage | undefined {
    const startId = this.#messages.findLast((reply) => reply.startId && reply.model === model)?.startId;
    return this.#messages.find(({ id }) => id === startId);
  }

  readonly #filesOf = ({ parts }: StoredMessage): FileFacts[] =>
    filesOf(parts).flatMap(({ url }) => this.#files.get(attachmentIdOf(url) ?? "") ?? []);

  #chooseFiles(messages: StoredMessage[]): FileFacts[] {
    const files = messages.flatMap(this.#filesOf);
    const documents = files.filter((file) => !isImage(file));
    return [...files.filter(isImage).slice(-USUAL_IMAGE_LIMIT.count), ...documents.slice(-MAX_DOCUMENTS)];
  }

  /** Each message's tokens, with its files judged by their size. */
  #guessSizes(): number[] {
    const chosen = this.#chooseFiles(this.#messages);
    return this.#messages.map((message) =>
      this.#filesOf(message)
        .filter((file) => chosen.includes(file))
        .map((file) => (isImage(file) ? IMAGE_TOKENS : file.bytes / BYTES_PER_TOKEN))
        .reduce((sum, tokens) => sum + tokens, sizeOf(toEntry(message, new Map()))),
    );
  }

  async #readEarlier(tokens: number, model: string | null): Promise<void> {
    for (let lastId = this.#messages[0]?.parentId; lastId; lastId = this.#messages[0]?.parentId) {
      const room = this.#guessSizes().reduce((left, size) => left - size, tokens);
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

  async #readFiles(messages: StoredMessage[]): Promise<void> {
    const ids = this.#chooseFiles(messages).flatMap(({ id }) => (this.#attachments.has(id) ? [] : id));
    for (const file of await loadAttachments(this.#context, ids)) this.#attachments.set(file.id, file);
  }
}
