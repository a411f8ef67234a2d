import { fieldError } from "@/lib/core/infra/errors";
import { findUrlProblem, isExempt } from "@/lib/gateway/providers/guard-address";
import { findAddressProblem } from "./actions/find-address-problem";
import type { Action } from "./schema";

function findProblem(text: string, action: Action | null): string | undefined {
  // The name of an action's field may hold spaces.
  const bare = action ? text.replace(/\{[^{}\p{Cc}\p{Cs}]*\}/gu, "x") : text;
  if (!/^https?:\/\/[^\s\p{Cc}\p{Cs}]+$/iu.test(bare) || !URL.canParse(bare)) {
    return `Give the whole address, with no spaces, such as https://example.com/${action ? "orders" : "mcp"}.`;
  }
  const url = new URL(bare);
  if (url.username || url.password) return "Take the user name and password out of the address, and use a header.";
  const ofAction = action && findAddressProblem(text, action);
  if (ofAction) return ofAction;
  if (isExempt(url)) return undefined;
  const unencrypted = "Use https: over http its headers and every value would travel unencrypted.";
  return findUrlProblem(new URL(`https://${url.host}`)) ?? (url.protocol === "http:" ? unencrypted : undefined);
}

/** Without the invisible characters, quotes and brackets that come along when an address is copied. */
export const unwrapAddress = (pasted: string): string =>
  pasted
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^["'`<“‘](.*)["'`>”’]$/, "$1");

/** From what a person pasted to what is stored, or a 400 that does not quote it. */
export function readAddress(pasted: string, action: Action | null): string {
  const text = unwrapAddress(pasted);
  const problem = findProblem(text, action);
  if (problem) throw fieldError("url", problem);
  // An action's stays as it was written, because parsing would escape the braces around its fields.
  return action ? text : new URL(text).href.replace(/#.*/, "");
}
