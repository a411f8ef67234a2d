import type { Content } from "@/lib/assistant/attachments/fit-image";
import { loadAttachments } from "@/lib/assistant/attachments/manage-attachments";
import { attachmentIdOf, isImage } from "@/lib/assistant/attachments/schema";
import type { IdentityContext } from "@/lib/core/auth/context";
import type { StoredMessage } from "./convert-stored-message";
import { USUAL_IMAGE_LIMIT } from "./fit-images";
import { filesOf, textOf } from "./schema";
import type { Entry } from "./trim-history";

/** Each is read again for every turn, so the oldest files of a long chat are named and no more. */
const MAX_DOCUMENTS = 20;

/** A conversation as a model reads it: documents as text in their message, and blank replies left out. */
export async function loadHistory(context: IdentityContext, history: StoredMessage[]): Promise<Entry[]> {
  const files = history.flatMap(({ parts }) => filesOf(parts));
  const wanted = [
    ...files.filter(isImage).slice(-USUAL_IMAGE_LIMIT.count),
    ...files.filter((file) => !isImage(file)).slice(-MAX_DOCUMENTS),
  ];
  const loaded = await loadAttachments(
    context,
    wanted.flatMap(({ url }) => attachmentIdOf(url) ?? []),
  );

  return history.flatMap(({ role, parts }) => {
    const images: Content[] = [];
    const documents = filesOf(parts).flatMap(({ url, filename }) => {
      const file = loaded.find(({ id }) => id === attachmentIdOf(url));
      if (!file) return `[The file ${JSON.stringify(filename)} has been left out.]`;
      if (!isImage(file)) return `<file name=${JSON.stringify(file.name)}>\n${file.content.toString()}\n</file>`;
      images.push({ ...file });
      return [];
    });
    const text = [...documents, textOf(parts)]
      .filter((piece) => /\S/.test(piece))
      .join("\n\n")
      .toWellFormed();
    return text || images.length > 0 ? [{ role, text, images }] : [];
  });
}
