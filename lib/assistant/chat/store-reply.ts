import { isAwaitingApproval } from "@/lib/assistant/tools/schema";
import { callFunction, insist } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import type { Settlement } from "@/lib/gateway/budgets/meter";
import { type Ending, toStoredEnding } from "./ending";
import type { Writing } from "./writing";

function store(
  name: "save_step" | "close_turn",
  writing: Writing,
  facts: Ending & { approvalIds?: (string | undefined)[] },
  settlement?: Settlement,
): Promise<unknown> {
  const { turn, opened, loop, question } = writing;
  turn.reply.flush();
  return callFunction(name, {
    p_tenant_id: turn.tenantId,
    p_member_id: turn.memberId,
    p_conversation_id: turn.conversationId,
    p_reply: {
      ...toStoredEnding(facts),
      id: turn.reply.id,
      revision: turn.revision,
      parts: JSON.stringify(turn.reply.parts),
      modelParts: writing.serializeNotes(),
      startId: loop.answeredBy && question.startId,
    },
    p_usage: { calls: [], ...settlement, workspaceId: opened.workspaceId },
  });
}

/**
 * Stores a reply that goes on, and settles its step in the same database call. No tool runs before this has stored its
 * call, so whoever takes the reply up after a crash knows what may have been done.
 */
export async function saveStep(writing: Writing, settlement?: Settlement): Promise<void> {
  const { turn } = writing;
  turn.revision += 1;
  const mayGoOn = await store("save_step", writing, writing.describeSoFar(), settlement);
  if (!mayGoOn) turn.stop.abort();
}

/** Stores a reply that has ended, or that waits for approval, and settles its last step in the same database call. */
export function closeTurn(writing: Writing, ending: Ending, settlement?: Settlement): Promise<unknown> {
  const approvalIds = writing.loop.calls.filter(isAwaitingApproval).map(({ approval }) => approval?.id);
  return store("close_turn", writing, { ...ending, approvalIds }, settlement);
}

/** Keeps trying while the database is away. False if the reply could not be stored. */
export async function storeFirmly({ turn }: Writing, save: () => Promise<unknown>): Promise<boolean> {
  try {
    await insist(save);
    return true;
  } catch (err) {
    log().error({ err, tenantId: turn.tenantId, conversationId: turn.conversationId }, "a reply could not be stored");
    return false;
  }
}
