import { z } from "zod";
import type { IdentityContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { trackWork } from "@/lib/core/infra/pending-work";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { sayToCaller } from "@/lib/core/language/speak";
import { toOneLine } from "@/lib/core/text/schema";
import { toPlainText } from "@/lib/core/text/to-plain-text";
import { callModel } from "@/lib/gateway/generation/call-model";
import type { Ending } from "./ending";
import { asOwnerOf } from "./manage-conversations";
import { earnsTitle, textOf } from "./schema";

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

const claimedSchema = z.object({
  title: z.string(),
  claim: z.object({ workspaceId: z.string(), parts: z.string() }).nullable(),
});
type Claim = NonNullable<z.output<typeof claimedSchema>["claim"]>;

async function askForTitle({ tenant, identity }: IdentityContext, claim: Claim): Promise<string | undefined> {
  const text = textOf(JSON.parse(claim.parts)).trim().slice(0, OPENING_CHARACTERS).toWellFormed();
  if (!text) return undefined;
  await takeTokens(
    [{ key: tenantKey(tenant.id, "title", identity.memberId), capacity: 30, seconds: 60 }],
    "Too many chats are being named.",
  );
  const result = await callModel({
    tenantId: tenant.id,
    memberId: identity.memberId,
    workspaceId: claim.workspaceId,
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
  const line = toPlainText((result.text.trim().split("\n")[0] ?? "").slice(0, 300)).replace(WRAPPING, "");
  return result.status === "complete" && line ? titleFrom(line) : undefined;
}

/**
 * Has the titles model name a chat, once. If the model fails, the first words stay. While another request is naming the
 * chat, this gives the title as it stands.
 */
export async function nameConversation(context: IdentityContext, id: string): Promise<{ title: string }> {
  const conversation = asOwnerOf(context, id);
  const { title, claim } = claimedSchema.parse(await callFunction("claim_conversation_title", conversation));
  if (!claim) return { title };
  const suggestion = await askForTitle(context, claim).catch(async (refusal: unknown) => {
    await callFunction("suggest_conversation_title", conversation);
    throw refusal;
  });
  const named = await callFunction("suggest_conversation_title", { ...conversation, p_title: suggestion });
  return { title: named ?? title };
}

/**
 * Names a chat once a reply is complete or stopped, whether or not anyone still listens. Any sooner, the title would
 * compete with the reply for the budget, the provider's rate limit or a local model's only slot.
 */
export function nameAfterReply(context: IdentityContext, id: string, reply: Promise<Ending>): void {
  const done = reply
    .then((ending) => (earnsTitle(ending) ? nameConversation(context, id) : undefined))
    .catch((err: unknown) => {
      // A refusal, such as a spent budget or a deleted chat, is no fault.
      if (!AppError.is(err)) log().warn({ err, tenantId: context.tenant.id }, "a chat was not named");
    });
  trackWork({ done });
}
