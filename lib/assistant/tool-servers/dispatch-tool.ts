import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { joinSentences, phrase } from "@/lib/core/infra/phrase";
import { phraseError } from "@/lib/core/language/localize-error";
import { callAction } from "./actions/call-action";
import { askServer } from "./ask-server";
import { cleanResult } from "./clean-result";
import type { Endpoint } from "./endpoint";
import { callMcpTool } from "./mcp/call-mcp-tool";
import { isChallenged } from "./mcp/target";
import type { ToolDefinition, ToolOutcome } from "./schema";
import { toOutcome } from "./to-outcome";

const CALL_MS = 120_000;

/** In any other outcome that opens with its sentence, the reason follows, in words for the agency's own people. */
export const NOT_RUN: ToolOutcome = toOutcome("failed", phrase("replies.tools.notRun"));

export type Call = {
  tool: ToolDefinition;
  input: Record<string, unknown>;
  /** Whose sign-in it uses, where each member has their own. */
  memberId: string | null;
  signal: AbortSignal;
};

/** For an error that was thrown before anything was sent. */
export function explainNotRun(error: unknown): ToolOutcome {
  if (!AppError.is(error)) log().error({ err: error }, "a tool could not be run");
  const reason = AppError.is(error) ? error.message : "Something went wrong on our side.";
  const said = joinSentences(phrase("replies.tools.notRun"), AppError.is(error) ? phraseError(error) : undefined);
  return { status: "failed", text: `${NOT_RUN.text} ${reason}`, phrase: said };
}

/** Sends a call that has been checked and audited. It never throws, and its text holds no secret. */
export async function dispatchTool(endpoint: Endpoint, { tool, input, memberId, signal }: Call): Promise<ToolOutcome> {
  const { name, action } = endpoint;
  const limited = AbortSignal.any([signal, AbortSignal.timeout(CALL_MS)]);
  let mayHaveRun = false;
  try {
    const { answer, sent } = await askServer<ToolOutcome>(endpoint, memberId, async (target) => {
      if (limited.aborted) return toOutcome("failed", phrase("replies.tools.stoppedBefore"));
      mayHaveRun = true;
      const result = await (action
        ? callAction({ ...target, action }, input, limited)
        : callMcpTool(target, tool, input, limited));
      mayHaveRun = !isChallenged(result);
      return result;
    });
    if (answer === "needs-sign-in") return toOutcome(answer, phrase("replies.tools.signIn", { server: name }));
    if (answer !== "refused")
      return { status: answer.status, text: cleanResult(answer.text, sent.headers, sent.url, input) };
    return toOutcome("failed", phrase("replies.tools.credentialsRefused", { server: name }));
  } catch (error) {
    if (!mayHaveRun) return explainNotRun(error);
    // The error may quote the answer, so only its kind is logged.
    log().error({ serverId: endpoint.id, kind: (error as Error).name }, "a tool's answer could not be read");
    return toOutcome("unknown", phrase("replies.tools.unreadable"));
  }
}
