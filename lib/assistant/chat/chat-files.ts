import { z } from "zod";
import { type Attachment, loadAttachments, loadViews } from "@/lib/assistant/attachments/manage-attachments";
import { attachmentIdOf, isImage } from "@/lib/assistant/attachments/schema";
import type { IdentityContext } from "@/lib/core/auth/context";
import { BYTES_PER_TOKEN, IMAGE_TOKENS } from "@/lib/gateway/generation/estimate-tokens";
import type { ShownFile } from "./convert-history";
import type { StoredMessage } from "./convert-stored-message";
import { USUAL_IMAGE_LIMIT } from "./fit-images";
import { filesOf } from "./schema";

/** What is known of an attachment without reading it. */
export const fileFactsSchema = z.object({
  id: z.string(),
  mediaType: z.string(),
  bytes: z.number(),
  views: z.number(),
});
export type FileFacts = z.output<typeof fileFactsSchema>;

/** The files that a model is given, each with how many of its views. */
export type FileChoice = Map<FileFacts, number>;

/** Each is read again for every turn, so the oldest files of a long chat are named and no more. */
const MAX_DOCUMENTS = 20;

/** A conversation's attachments: which of them a model is given, what they weigh, and their content. */
export class ChatFiles {
  readonly #context: IdentityContext;
  readonly #facts: Map<string, FileFacts>;
  readonly #loaded = new Map<string, Attachment>();

  constructor(context: IdentityContext, files: FileFacts[]) {
    this.#context = context;
    this.#facts = new Map(files.map((file) => [file.id, file]));
  }

  readonly of = ({ parts }: StoredMessage): FileFacts[] =>
    filesOf(parts).flatMap(({ url }) => this.#facts.get(attachmentIdOf(url) ?? "") ?? []);

  /** The newest files. Views fill what the images leave of `maxImages`, and a newer message goes before an older one. */
  choose(messages: StoredMessage[], maxImages: number): FileChoice {
    const all = messages.flatMap(this.of);
    const documents = all.filter((file) => !isImage(file));
    const newest = new Set([
      ...all.filter(isImage).slice(-USUAL_IMAGE_LIMIT.count),
      ...documents.slice(-MAX_DOCUMENTS),
    ]);
    const choice: FileChoice = new Map();
    let room = maxImages;
    for (const message of messages.toReversed()) {
      const files = [...new Set(this.of(message))].filter((file) => newest.has(file) && !choice.has(file));
      room -= files.filter(isImage).length;
      for (const file of files) {
        // An image has one place already. That is better filled by the whole of it than by its first slice.
        const ownPlace = isImage(file) ? 1 : 0;
        const more = Math.max(0, Math.min(file.views - ownPlace, room));
        choice.set(file, more > 0 ? more + ownPlace : 0);
        room -= more;
      }
    }
    return choice;
  }

  /** The tokens of a message's chosen files, judged by their size. */
  guessSize(message: StoredMessage, choice: FileChoice): number {
    return this.of(message).reduce((sum, file) => {
      const views = choice.get(file);
      if (views === undefined) return sum;
      return (
        sum + (isImage(file) ? Math.max(views, 1) * IMAGE_TOKENS : views * IMAGE_TOKENS + file.bytes / BYTES_PER_TOKEN)
      );
    }, 0);
  }

  async load(choice: FileChoice): Promise<Map<string, ShownFile>> {
    const ids = [...choice.keys()].flatMap(({ id }) => (this.#loaded.has(id) ? [] : id));
    for (const file of await loadAttachments(this.#context, ids)) this.#loaded.set(file.id, file);
    const shown = new Map<string, ShownFile>();
    for (const [{ id, views: allViews }, count] of choice) {
      const views = count > 0 ? await loadViews(this.#context, id, count) : [];
      const file = this.#loaded.get(id);
      if (file) shown.set(id, { ...file, views, allViews });
    }
    return shown;
  }
}
