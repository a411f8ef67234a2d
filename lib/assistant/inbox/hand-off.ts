import { z } from "zod";
import { titleFrom } from "@/lib/assistant/chat/name-conversation";
import { type Handling, handlingSchema } from "@/lib/assistant/chat/responses";
import { stopReplies } from "@/lib/assistant/chat/stop-turns";
import { cleanPageUrl } from "@/lib/assistant/visitors/clean-page-url";
import { limitVisitorRate } from "@/lib/assistant/visitors/limit-visitor-rate";
import { toMessageArg } from "@/lib/assistant/visitors/to-message-arg";
import { sendDueWebhooks } from "@/lib/assistant/webhooks/send-due-webhooks";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { callerLanguage } from "@/lib/core/language/speak";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import { buildInboxUrl } from "./build-inbox-url";
import { hurryInboxMail } from "./inbox-mail-jobs";
import type { Handoff } from "./schema";

const outcomeSchema = z.object({ handling: handlingSchema, isNew: z.boolean(), replyIds: z.array(z.string()) });

/** Puts a chat in its workspace's inbox. The assistant is silent from here on. */
export async function handOff(context: VisitorContext, id: string, handoff: Handoff): Promise<Handling> {
  const { tenant, visitor } = context;
  const { name, email, message } = handoff;
  await limitVisitorRate(context, "form");
  const pageUrl = cleanPageUrl(handoff.pageUrl);
  const [agency, client] = await Promise.all([getTenant(tenant.id, null), getTenant(tenant.id, visitor.workspaceId)]);
  const outcome = await callFunction("hand_off_chat", {
    ...asVisitor(context),
    p_conversation: { id, title: titleFrom(message?.text ?? ""), pageUrl, language: callerLanguage() },
    p_contact: { name, email, pageUrl },
    p_inbox_urls: { agency: buildInboxUrl(agency ?? tenant, id), client: buildInboxUrl(client ?? tenant, id) },
    p_message: message && toMessageArg(message),
  });
  const { handling, isNew, replyIds } = outcomeSchema.parse(outcome);
  await Promise.all([stopReplies(tenant.id, replyIds), sendDueWebhooks(tenant.id), isNew && hurryInboxMail()]);
  return handling;
}

export async function returnToAssistant(context: VisitorContext, id: string): Promise<Handling> {
  await limitVisitorRate(context, "read");
  return handlingSchema.parse(await callFunction("return_to_assistant", { ...asVisitor(context), p_id: id }));
}
