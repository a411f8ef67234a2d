import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { dispatchTool, explainNotRun } from "./dispatch-tool";
import { type Endpoint, endpointSchema } from "./endpoint";
import { limitToolRate } from "./limit-tool-rate";
import type { OfferedTool, ToolOutcome } from "./schema";
import { toOutcome } from "./to-outcome";

export type ToolCaller = { tenantId: string; memberId: string; workspaceId: string; assistantId: string };

/** A day may have passed since the tool was offered, so the database checks everything again. It also audits the run. */
async function beginRun(caller: ToolCaller, tool: OfferedTool, isApproved: boolean): Promise<Endpoint> {
  await limitToolRate(caller.tenantId, caller.memberId, "run");
  const begun = await callFunction("begin_tool_run", {
    p_tenant_id: caller.tenantId,
    p_member_id: caller.memberId,
    p_workspace_id: caller.workspaceId,
    p_assistant_id: caller.assistantId,
    p_tool_id: tool.id,
    p_version: tool.version,
    p_is_approved: isApproved,
  });
  return endpointSchema.parse(begun);
}

/** Runs a tool once, and never throws. The caller has asked its `findProblem`. */
export async function runTool(
  caller: ToolCaller,
  tool: OfferedTool,
  input: Record<string, unknown>,
  { isApproved, signal }: { isApproved: boolean; signal: AbortSignal },
): Promise<ToolOutcome> {
  if (signal.aborted) return toOutcome("failed", phrase("replies.tools.stoppedBefore"));
  let endpoint: Endpoint;
  try {
    endpoint = await beginRun(caller, tool, isApproved);
  } catch (error) {
    return explainNotRun(error);
  }
  const outcome = await dispatchTool(endpoint, { tool, input, memberId: caller.memberId, signal });
  if (outcome.status !== "needs-sign-in" || endpoint.signIn === "personal") return outcome;
  // A member cannot mend the sign-in that everyone shares.
  return toOutcome("failed", phrase("replies.tools.adminSignIn", { server: endpoint.name }));
}
