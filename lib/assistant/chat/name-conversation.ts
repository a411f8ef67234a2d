import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { sayToCaller } from "@/lib/core/language/speak";
import { toOneLine } from "@/lib/core/text/schema";
import { callModel } from "@/lib/gateway/generation/call-model";
import { asOwnerOf } from "./manage-conversations";
import { textOf } from "./schema";

export const TITLE_INSTRUCTION =
  "Give a title of at most six words for a chat that opens with the next message, in that message's language. Do not answer the message. Reply with the title alone.";

const TITLE_CHARACTERS = 60;
const OPENING_CHARACTERS = 1000;
/** Room for a model that thinks before it writes six words. */
const MAX_OUTPUT_TOKENS = 1000;

/** What models put around a title: quotes, Markdown, a label and a full stop. */
const WRAPPING =
  /^[\s#*"'“„«「『]*((title|titel|titre|título|タイトル|العنوان)\s?[:：])?[\s*"'“„«「『]*|[\s*"'“”»」』.。]+$/gi;

export function titleFrom(text: string): string {
  const characters = [...toOneLine(text.trim().slice(0, 1000).toWellFormed())];
  const title = characters.slice(0, TITLE_CHARACTERS).join("").trim();
  return characters.length > TITLE_CHARACTERS ? `${title}…` : title || sayToCaller(phrase("replies.untitled"));
}

/**
 * Has the titles model name a chat, once. The chat page asks for this after the first reply; a program's turns cost no
 * second call unless it asks too. If the model fails, the first words stay.
 */
export async function nameConversation(context: MemberContext, id: string): Promise<{ title: string }> {
  const { db, tenant, member } = context;
  const [[conversation], [first]] = await Promise.all([
    unwrap(db.from("conversations").select("title, has_draft_title, workspace_id").eq("id", id)),
    unwrap(db.from("messages").select("parts").eq("conversation_id", id).order("created_at").limit(1)),
  ]);
  if (!conversation) throw new AppError("not_found", "There is no such conversation.");
  const text = textOf(JSON.parse(first?.parts ?? "[]"))
    .trim()
    .slice(0, OPENING_CHARACTERS)
    .toWellFormed();
  if (!conversation.has_draft_title || !text) return { title: conversation.title };

  await takeTokens(
    [{ key: tenantKey(tenant.id, "title", member.id), capacity: 30, seconds: 60 }],
    "Too many chats are being named.",
  );
  const result = await callModel({
    tenantId: tenant.id,
    memberId: member.id,
    workspaceId: conversation.workspace_id,
    task: "titles",
    purpose: "titles",
    withSystemPrompt: false,
    call: {
      maxOutputTokens: MAX_OUTPUT_TOKENS,
      prompt: [
        { role: "system", content: TITLE_INSTRUCTION },
        { role: "user", content: [{ type: "text", text }] },
      ],
    },
  });
  const line = (result.text.trim().split("\n")[0] ?? "").slice(0, 300).replace(WRAPPING, "");
  if (result.status !== "complete" || !line) return { title: conversation.title };
  const title = await callFunction("suggest_conversation_title", {
    ...asOwnerOf(context, id),
    p_title: titleFrom(line),
  });
  return { title: title ?? conversation.title };
}
