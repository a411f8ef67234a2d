import { randomBytes } from "node:crypto";
import { limitChatRate } from "@/lib/assistant/chat/limit-chat-rate";
import type { ApiContext } from "@/lib/core/api-tokens/check-api-caller";
import { startCall } from "@/lib/gateway/generation/call-model";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";
import { ReplyBuilder } from "./build-reply";
import { convertRequest } from "./convert-request";
import { describeEnding, type Ending } from "./describe-ending";
import { findObstacle } from "./find-obstacle";
import { noSuchModel } from "./list-api-models";
import type { CompletionRequest, Reply } from "./schema";

/** What a completion and each of its chunks open with. */
export type Head = { id: string; created: number; model: string };
/** `ended` never rejects, and resolves once the call is in the ledger. */
export type RunningCompletion = { head: Head; message: Reply; ended: Promise<Ending> };

/** Throws if the call is refused before any provider hears of it. */
export async function startCompletion(
  { tenant, memberId, workspaceId, credentialId }: ApiContext,
  request: CompletionRequest,
  signal: AbortSignal,
  onDelta?: (delta: object, head: Head) => void,
): Promise<RunningCompletion> {
  (await limitChatRate({ tenant, identity: { memberId, sessionId: credentialId } })).confirm();
  const call = convertRequest(request);
  const { data: model, success } = requestedModelSchema.optional().safeParse(request.model || undefined);
  if (!success) throw noSuchModel();

  const head = { id: `chatcmpl-${randomBytes(12).toString("hex")}`, created: Math.floor(Date.now() / 1000), model: "" };
  const reply = new ReplyBuilder(request, (delta) => onDelta?.(delta, head));
  const started = await startCall({
    tenantId: tenant.id,
    memberId,
    workspaceId,
    model,
    purpose: "api",
    withSystemPrompt: true,
    call: { callFor: async () => call, findObstacle: (candidate) => findObstacle(call, candidate.model) },
    signal,
    onEvent(event, { publicId }) {
      // A fallback that the member is not offered answers under the name that was asked for.
      head.model = publicId ?? model ?? "default";
      reply.add(event);
    },
  });
  head.model ||= started.model ?? model ?? "default";
  const ended = started.result.then((result) => {
    reply.finish();
    return describeEnding(result, reply.message);
  });
  return { head, message: reply.message, ended };
}
