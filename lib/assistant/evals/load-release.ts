import type { MemberContext } from "@/lib/core/auth/context";
import { listVersions } from "@/lib/gateway/prompts/manage-prompt";
import type { PromptHistory, Scope } from "@/lib/gateway/prompts/schema";
import { getGoldenSet, getMyLatestRun } from "./manage-evals";
import type { EvalRun, GoldenSet } from "./schema";

/** What a prompt's screen starts with. */
export async function loadRelease(
  context: MemberContext,
  scope: Scope,
): Promise<{ history: PromptHistory; set: GoldenSet; run: EvalRun | null }> {
  const [history, set, run] = await Promise.all([
    listVersions(context, scope),
    getGoldenSet(context, scope),
    getMyLatestRun(context, scope),
  ]);
  return { history, set, run };
}
