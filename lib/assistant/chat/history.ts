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

/** Where the newest messages that fit begin. The last one always stays, and what is kept opens with the member's words. */
function findStart(messages: StoredMessage[], sizes: number[], tokens: number): number {
  let start = messages.length - 1;
  for (let at = start, used = 0; at >= 0; at -= 1) {
    used += sizes[at] ?? 0;
    if (used > tokens) break;
    if (messages[at]?.role === "user") start = at;
  }
  return start;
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

  /** The newest messages that fit in so many tokens, and whether they are all that there is. */
  async read(tokens: number): Promise<{ entries: Entry[]; isWhole: boolean }> {
    await this.#readEarlier(tokens);
    const mayFit = this.#messages.slice(findStart(this.#messages, this.#guessSizes(), tokens));
    await this.#readFiles(mayFit);

    const entries = mayFit.map((message) => toEntry(message, this.#attachments));
    const start = findStart(mayFit, entries.map(sizeOf), tokens);
    return { entries: entries.slice(start), isWhole: !mayFit[start]?.parentId };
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

  async #readEarlier(tokens: number): Promise<void> {
    for (let lastId = this.#messages[0]?.parentId; lastId; lastId = this.#messages[0]?.parentId) {
      const room = this.#guessSizes().reduce((left, size) => left - size, tokens);
      if (room <= 0 || this.#messages.length >= MAX_MESSAGES) return;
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
