import { unwrapAddress } from "@/lib/assistant/tool-servers/read-address";
import { fieldError } from "@/lib/core/infra/errors";
import { findRefusal } from "@/lib/gateway/outbound/fetch-guarded";

function findProblem(text: string): string | undefined {
  if (!/^https?:\/\/[^\s\p{Cc}\p{Cs}]+$/iu.test(text) || !URL.canParse(text)) {
    return "Give the whole address, with no spaces, such as https://example.com/hooks/leads.";
  }
  const url = new URL(text);
  if (url.username || url.password) {
    return "Take the user name and password out of the address. The signature shows who is calling.";
  }
  return findRefusal(url);
}

/** From what a person pasted to what is stored, or a 400 that does not quote it. */
export function readWebhookUrl(pasted: string): string {
  const text = unwrapAddress(pasted);
  const problem = findProblem(text);
  if (problem) throw fieldError("url", problem);
  return new URL(text).href.replace(/#.*/, "");
}
