import { createTranslator } from "use-intl/core";
import { listSources, sourcesOf } from "@/lib/assistant/citations/schema";
import type { MemberContext } from "@/lib/core/auth/context";
import { unwrapAll } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { noteLanguage } from "@/lib/core/infra/request-scope";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import { callerLanguage, sayToCaller } from "@/lib/core/language/speak";
import type { English } from "@/messages/shapes";
import { getConversation } from "./manage-conversations";
import { kindOfPart } from "./part-kinds";
import { type Conversation, filesOf, replyPartsOf } from "./schema";

function toMarkdown({ title, messages }: Conversation, assistant: string): string {
  const locale = callerLanguage();
  const sourceWords = createTranslator({ locale, messages: CATALOGUES[locale] as English, namespace: "chat.sources" });
  const sections = messages.map(({ role, parts, metadata }) => {
    const files = filesOf(parts).map(
      ({ filename }) => `*${sayToCaller(phrase("replies.export.attached", { name: filename }))}*`,
    );
    const body = replyPartsOf(parts).map((part) => kindOfPart(part).toMarkdown?.(part, sayToCaller));
    const { status = "complete" } = metadata ?? {};
    const mark = status !== "complete" && `*${sayToCaller(phrase("replies.export.status", { status }))}*`;
    const author = role === "user" ? sayToCaller(phrase("replies.export.you")) : assistant;
    return [`## ${author}`, ...files, ...body, listSources(sourcesOf(parts), sourceWords), mark]
      .filter(Boolean)
      .join("\n\n");
  });
  return `${[`# ${title}`, ...sections].join("\n\n")}\n`;
}

/** Markdown is the branch on show, to read. JSON is every branch, each message naming its parent. */
export async function exportConversation(
  context: MemberContext,
  id: string,
  format: "md" | "json",
): Promise<{ title: string; text: string }> {
  // A download is a plain link, so it does not name its page's language.
  if (context.member.language) noteLanguage(context.member.language);
  const conversation = await getConversation(context, id);
  const { title } = conversation;
  const { name, assistantName } = context.tenant.brand;
  if (format === "md")
    return { title, text: toMarkdown(conversation, conversation.assistant?.name ?? (assistantName || name)) };

  const columns = "id, parent_id, role, parts, status, model, rating, created_at";
  const rows = await unwrapAll(
    context.db.from("messages").select(columns).eq("conversation_id", id).order("created_at").order("id"),
  );
  const messages = rows.map(({ parent_id, parts, created_at, ...row }) => ({
    ...row,
    parentId: parent_id,
    createdAt: new Date(created_at),
    parts: JSON.parse(parts),
  }));
  return { title, text: JSON.stringify({ id, title, leafId: conversation.messages.at(-1)?.id, messages }, null, 2) };
}
