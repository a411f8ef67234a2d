import type { IdentityContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { type Admission, admitCall, type CallPlan } from "@/lib/gateway/generation/admit-call";
import type { NewTurn } from "./begin-turn";
import { noteForecast } from "./forecast-turn";
import type { RunningTurn } from "./running-turns";

/** Where a limit applies, reserves for the prompt as it will be sent. A refused turn is taken back, and stays a draft. */
export async function admitTurn(
  context: IdentityContext,
  turn: RunningTurn,
  begun: NewTurn,
  prompt: CallPlan,
): Promise<Admission> {
  const { identity } = context;
  const { tenantId, conversationId, reply, stop } = turn;
  const spender = { tenantId, memberId: identity.memberId, workspaceId: begun.workspaceId, purpose: "chat" };
  try {
    const admission = await admitCall(spender, begun.candidates, prompt, stop.signal, begun.advance);
    noteForecast(context, begun.systemPrompt, admission);
    return admission;
  } catch (error) {
    await callFunction("withdraw_turn", {
      p_tenant_id: tenantId,
      p_member_id: identity.memberId,
      p_conversation_id: conversationId,
      p_reply_id: reply.id,
      p_error_text: AppError.is(error) ? error.message : "The assistant could not answer just now.",
    }).catch((err: unknown) => log().warn({ err, tenantId, conversationId }, "a refused turn was not taken back"));
    throw error;
  }
}
