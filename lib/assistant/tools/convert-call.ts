// A call of a tool as a browser, a model and an export get it.
import type { LanguageModelV4Message, LanguageModelV4ToolResultPart } from "@ai-sdk/provider";
import type { UIMessageChunk } from "ai";
import { phrase } from "@/lib/core/infra/phrase";
import type { Speaker } from "@/lib/core/infra/say-phrase";
import { abandonCall, rankOf } from "./call-states";
import type { ToolPart } from "./schema";

export type PromptMessage = Exclude<LanguageModelV4Message, { role: "system" }>;

const DECLINED = "The user declined this, so it was not run. Do not try it again unless they ask.";
const UNKNOWN_ADVICE = "Do not run it again. Tell the user, so that they can check.";

function toEndingChunk({ state, toolCallId, output, errorText = "", toolMetadata }: ToolPart): UIMessageChunk | false {
  if (state === "output-available") return { type: "tool-output-available", toolCallId, output, dynamic: true };
  if (state === "output-denied") return { type: "tool-output-denied", toolCallId };
  return state === "output-error" && { type: "tool-output-error", toolCallId, errorText, toolMetadata, dynamic: true };
}

/** What to stream to a listener who has the call at the rank `sent`, or does not have it. */
export function callToChunks(call: ToolPart, sent = -1): UIMessageChunk[] {
  const { toolCallId, toolName, title, input, approval, toolMetadata } = call;
  const lacks = (state: ToolPart["state"]): boolean => sent < rankOf({ state });
  const chunks: UIMessageChunk[] = [];
  if (lacks("input-available"))
    chunks.push({ type: "tool-input-available", toolCallId, toolName, title, input, toolMetadata, dynamic: true });
  if (approval && lacks("approval-requested"))
    chunks.push({ type: "tool-approval-request", toolCallId, approvalId: approval.id });
  if (approval?.approved !== undefined && lacks("approval-responded")) {
    const { id: approvalId, approved, reason } = approval;
    chunks.push({ type: "tool-approval-response", approvalId, approved, reason });
  }
  const ending = toEndingChunk(call);
  return ending ? [...chunks, ending] : chunks;
}

/** What the model is told of how a call ended. One may still be running, if a message did not wait for its reply. */
export function tellResult(call: ToolPart): string {
  const { state, output, errorText, approval, toolMetadata } = abandonCall(call);
  if (state === "output-available") return output || "Done. The tool gave no text.";
  if (state === "output-error") return toolMetadata.isUnknown ? `${errorText} ${UNKNOWN_ADVICE}` : `${errorText}`;
  return approval?.reason ?? DECLINED;
}

export function toResultPart(
  call: ToolPart,
  text: string,
  toolCallId = call.toolCallId,
): LanguageModelV4ToolResultPart {
  const type = call.state === "output-error" ? "error-text" : "text";
  return { type: "tool-result", toolCallId, toolName: call.toolName, output: { type, value: text.toWellFormed() } };
}

/** The call and its result, in a form that any model takes. Providers refuse a call that has no result. */
export function callToPrompt(call: ToolPart, result = tellResult(call)): PromptMessage[] {
  const { toolCallId, toolName, input } = call;
  return [
    { role: "assistant", content: [{ type: "tool-call", toolCallId, toolName, input }] },
    { role: "tool", content: [toResultPart(call, result)] },
  ];
}

/** An indented block is code in Markdown, whatever it holds. */
const asCode = (text: string): string => text.replace(/\r\n?/g, "\n").replace(/^/gm, "    ");

export function callToMarkdown(call: ToolPart, say: Speaker): string {
  const unfinished =
    call.state === "output-denied"
      ? (call.approval?.reason ?? say(phrase("replies.export.declined")))
      : say(phrase("replies.export.unfinished"));
  const lines = [call.title, JSON.stringify(call.input, null, 2), call.output ?? call.errorText ?? unfinished];
  return `*${say(phrase("replies.export.tool"))}*\n\n${asCode(lines.join("\n"))}`;
}
