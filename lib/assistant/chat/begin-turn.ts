import { z } from "zod";
import { attachmentIdOf } from "@/lib/assistant/attachments/schema";
import type { IdentityContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { roleSchema } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { toOneLine } from "@/lib/core/text/schema";
import type { Advance } from "@/lib/gateway/budgets/meter";
import { candidateSchema } from "@/lib/gateway/generation/candidate";
import { recallPrompts } from "@/lib/gateway/prompts/cache-prompt";
import { loadedPromptSchema } from "@/lib/gateway/prompts/compose-prompt";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { storedMessageSchema } from "./convert-stored-message";
import { recallForecast } from "./forecast-turn";
import { filesOf, type TurnInput, textOf } from "./schema";

const begunSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("repeat"), reply: storedMessageSchema }),
  z.object({
    kind: z.literal("new"),
    role: roleSchema,
    workspaceId: z.string(),
    prompt: loadedPromptSchema,
    candidates: z.array(candidateSchema),
    history: z.array(storedMessageSchema),
    reserved: z.object({ keyScope: z.string(), inputTokens: z.number() }).nullable(),
  }),
]);
type Stored = z.output<typeof begunSchema>;
export type NewTurn = Extract<Stored, { kind: "new" }> & { systemPrompt: string; advance: Advance | undefined };
type Begun = NewTurn | Extract<Stored, { kind: "repeat" }>;

const TITLE_CHARACTERS = 60;

export function titleFrom(text: string): string {
  const characters = [...toOneLine(text.trim().slice(0, 1000).toWellFormed())];
  const title = characters.slice(0, TITLE_CHARACTERS).join("").trim();
  return characters.length > TITLE_CHARACTERS ? `${title}…` : title || "New chat";
}

/** The one database call before the provider: checks the member, stores their message, and gets all that the model needs. */
export async function beginTurn(
  context: IdentityContext,
  { id, message, model, parentId, append, workspaceId, trigger }: TurnInput,
  replyId: string,
): Promise<Begun> {
  const cached = recallPrompts(context.tenant.id);
  const files = filesOf(message.parts);
  // Only the app can tell how many tokens a file is.
  const forecast = files.length === 0 ? recallForecast(context) : undefined;
  const answer = await callFunction("begin_turn", {
    ...asSession(context),
    p_conversation_id: id,
    p_title: titleFrom(textOf(message.parts).trim() || (files[0]?.filename ?? "")),
    p_message_id: message.id,
    p_parts: JSON.stringify(message.parts),
    p_reply_id: replyId,
    p_model: model,
    p_parent_id: parentId === null ? "" : parentId,
    p_append: append,
    p_workspace_id: workspaceId,
    p_regenerate: trigger === "regenerate-message",
    p_attachment_ids: files.length > 0 ? files.map(({ url }) => attachmentIdOf(url)) : undefined,
    p_environment: listEnvironmentProviders(),
    p_cached_prompt_ids: cached.ids,
    p_forecast: forecast,
  });
  const begun = begunSchema.parse(answer);
  if (begun.kind === "repeat") return begun;
  const advance = forecast && begun.reserved ? { id: replyId, ...forecast, ...begun.reserved } : undefined;
  return { ...begun, advance, systemPrompt: cached.compose(begun.prompt) };
}
