import { isAwaitingApproval, isDue, type ToolPart } from "@/lib/assistant/tools/schema";

const HINT_LENGTH = 60;

export type CallStatus =
  "asking" | "running" | "done" | "failed" | "needs-sign-in" | "declined" | "not-run" | "unknown";

/** `isLive` says that the call's reply is still being written. If it is not, nothing is running the call any more. */
export function findCallStatus(call: ToolPart, isLive: boolean): CallStatus {
  const { state, approval, toolMetadata } = call;
  if (isAwaitingApproval(call)) return "asking";
  if (isDue(call)) return isLive ? "running" : "unknown";
  if (state === "output-available") return "done";
  // The server gives a reason when it was not the person who said no.
  if (state !== "output-error") return approval?.reason ? "not-run" : "declined";
  if (toolMetadata.isUnknown) return "unknown";
  return toolMetadata.needsSignIn ? "needs-sign-in" : "failed";
}

/** An HTTP action is a server of one tool, whose name need not be said twice. */
export const nameServer = ({ title, toolMetadata: { serverName } }: ToolPart): string | undefined =>
  serverName === title ? undefined : serverName;

/** A call's first value, which tells it from its neighbours: the words of a search, or the number of an order. */
export function hintAtInput({ input }: ToolPart, quote: (text: string) => string): string | undefined {
  const first = Object.values(input).find((value) => typeof value === "number" || (typeof value === "string" && value));
  if (typeof first !== "string") return first?.toString();
  const characters = [...first.replace(/\s+/g, " ").trim()];
  return quote(characters.slice(0, HINT_LENGTH).join("") + (characters.length > HINT_LENGTH ? "…" : ""));
}
