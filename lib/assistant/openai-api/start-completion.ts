import { limitChatRate } from "@/lib/assistant/chat/limit-chat-rate";
import { briefCall } from "@/lib/assistant/citations/brief-call";
import type { Briefing } from "@/lib/assistant/citations/briefing";
import { findBriefing } from "@/lib/assistant/citations/find-briefing";
import type { ApiContext } from "@/lib/core/api-tokens/check-api-caller";
import { callerTimeZone } from "@/lib/core/infra/request-scope";
import { startCall } from "@/lib/gateway/generation/call-model";
import { type Delta, ReplyBuilder } from "./build-reply";
import { convertRequest } from "./convert-request";
import { listQuestions, type Turn } from "./convert-turns";
import { describeEnding, type Ending } from "./describe-ending";
import { nameAssistantModel, routeRequest } from "./list-api-models";
import type { CallSettings, Reply } from "./schema";

export type CompletionOrder = {
  settings: CallSettings;
  turns: Turn[];
  /** Tells of a caller that has hung up: the provider's call then ends, and is still metered. */
  signal: AbortSignal;
  /** Told which model is about to be tried, and then which one answers. */
  onModel(model: string): void;
  onDelta?(delta: Delta): void;
};
/** `ended` never rejects, and resolves once the call is in the ledger. */
export type RunningCompletion = { message: Reply; briefing: Briefing | undefined; ended: Promise<Ending> };

export async function limitApiRate({ tenant, memberId, credentialId }: ApiContext): Promise<void> {
  (await limitChatRate({ tenant, identity: { memberId, sessionId: credentialId } })).confirm();
}

/** Throws if the call is refused before any provider hears of it. */
export async function startCompletion(context: ApiContext, order: CompletionOrder): Promise<RunningCompletion> {
  const { tenant, memberId, credentialId } = context;
  const { settings, turns, signal, onModel, onDelta } = order;
  await limitApiRate(context);
  const call = convertRequest(tenant.id, settings, turns);
  const { route, model } = await routeRequest(context, settings.model);
  const { assistant, workspaceId } = route;
  // An assistant, or a fallback that the member is not offered, answers under the name that was asked for.
  const nameOf = (publicId: string | null): string =>
    assistant ? nameAssistantModel(assistant.id) : (publicId ?? model ?? "default");

  const asker = { tenantId: tenant.id, memberId, workspaceId, signal };
  const omitsMarkers = (settings.response_format?.type ?? "text") !== "text";
  const briefing = await findBriefing(asker, assistant && { ...assistant, omitsMarkers }, listQuestions(turns));
  const reply = new ReplyBuilder({ ...settings, hidesThinking: assistant?.hideSources }, (delta) => onDelta?.(delta));
  const started = await startCall({
    ...asker,
    route,
    credentialId,
    purpose: "api",
    withSystemPrompt: true,
    timeZone: callerTimeZone(),
    call: briefCall(tenant.id, briefing, call),
    onEvent(event, from) {
      onModel(nameOf(from.publicId));
      reply.add(event, { tenantId: tenant.id, model: from.model });
    },
  });
  onModel(nameOf(started.model));
  const ended = started.result.then((result) => {
    reply.finish(result.status === "complete");
    return describeEnding(result, reply.message, settings.turnsField);
  });
  return { message: reply.message, briefing, ended };
}
