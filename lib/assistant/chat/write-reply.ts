import type { IdentityContext } from "@/lib/core/auth/context";
import { isAdmin } from "@/lib/core/auth/schema";
import { callFunction, insist } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import type { Admission } from "@/lib/gateway/generation/admit-call";
import { explainFailure } from "@/lib/gateway/generation/explain-failure";
import { type Generation, generate } from "@/lib/gateway/generation/generate";
import { publishUsage } from "@/lib/gateway/usage/live-usage";
import type { NewTurn } from "./begin-turn";
import { type RunningTurn, SHUTDOWN } from "./running-turns";
import type { MessageMetadata, ReplyStatus } from "./schema";
import type { TurnPrompt } from "./turn-prompt";

type Ending = MessageMetadata & { status: ReplyStatus };

function describeEnding(
  { tenant }: IdentityContext,
  turn: RunningTurn,
  begun: NewTurn,
  generation: Generation,
): Ending {
  const { status, answeredBy, calls } = generation;
  const last = answeredBy && calls.at(-1);
  const facts = {
    model: (answeredBy ?? begun.candidates[0])?.publicId ?? undefined,
    promptVersions: begun.prompt.versions,
    follows: begun.history.at(-2)?.id,
    usage: last && { inputTokens: last.inputTokens, outputTokens: last.outputTokens },
  };
  if (status === "stopped" && turn.stop.signal.reason === SHUTDOWN) {
    return { ...facts, status: "interrupted", error: "The reply was interrupted by a restart. Try again." };
  }
  if (status === "complete" && generation.cutShort)
    return { ...facts, status: "interrupted", error: generation.cutShort };
  if (status !== "failed") return { ...facts, status };
  const error = explainFailure(generation, { isAdmin: isAdmin(begun), isRootTenant: tenant.isRoot });
  return { ...facts, status: answeredBy ? "interrupted" : "failed", error };
}

/** Runs the model and makes the one database call after it. Listeners hear of the end only once it is stored. */
export async function writeReply(
  context: IdentityContext,
  turn: RunningTurn,
  begun: NewTurn,
  admission: Admission,
  prompt: TurnPrompt,
): Promise<void> {
  const { reply, tenantId, conversationId } = turn;
  let ending: Ending;
  try {
    const generation = await generate(admission, (part) => {
      if (part.type === "text-delta") reply.append("text", part.delta);
      else if (part.type === "reasoning-delta") reply.append("reasoning", part.delta);
    });
    reply.flush();
    ending = { ...describeEnding(context, turn, begun, generation), notice: generation.answeredBy && prompt.notice };
    const record = {
      p_tenant_id: tenantId,
      p_member_id: context.identity.memberId,
      p_workspace_id: begun.workspaceId,
      p_conversation_id: conversationId,
      p_reply_id: reply.id,
      p_parts: JSON.stringify(reply.parts),
      p_status: ending.status,
      p_model: ending.model,
      p_error_text: ending.error,
      p_notice: ending.notice,
      p_input_tokens: ending.usage?.inputTokens,
      p_output_tokens: ending.usage?.outputTokens,
      p_calls: generation.calls,
      p_reservation_id: admission.meter.reservationId,
    };
    await insist(() => callFunction("finish_turn", record));
    const origin = { purpose: "chat", memberId: context.identity.memberId, workspaceId: begun.workspaceId };
    publishUsage(tenantId, origin, generation.calls);
  } catch (err) {
    log().error({ err, tenantId, conversationId }, "a reply could not be stored");
    ending = { status: "interrupted", error: "This reply could not be saved. Copy it if you need it, then try again." };
  }
  admission.meter.close();
  turn.release();
  reply.finish(ending);
}
