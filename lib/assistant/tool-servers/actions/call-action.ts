import { STATUS_CODES } from "node:http";
import { explainFetchError, fetchGuarded } from "@/lib/gateway/outbound/fetch-guarded";
import type { Action, ToolOutcome } from "../schema";
import { buildRequest, writeBody } from "./build-request";
import { fetchResult } from "./fetch-result";
import { readAnswer } from "./read-answer";

export type ActionTarget = { url: string; action: Action; headers: Record<string, string> };

const MAY_HAVE_RUN = "The action may or may not have run.";

/** A proxy gives these when the server behind it went quiet. 520 and 524 are Cloudflare's. */
const LOST_BEHIND_PROXY = new Set([502, 503, 504, 520, 524]);

const nameStatus = ({ status }: Response): string => `${status} ${STATUS_CODES[status] ?? ""}`.trim();

async function judgeAnswer(response: Response): Promise<ToolOutcome> {
  const { status, headers } = response;
  const { text: body } = await readAnswer(response);
  const answered = `The server answered ${nameStatus(response)}`;
  if (response.ok) return { status: "done", text: body || `${answered}, with no content.` };

  // A server that says when to come back has turned the request away.
  const isLost = LOST_BEHIND_PROXY.has(status) && !(status === 503 && headers.has("retry-after"));
  const warning = isLost ? ` ${MAY_HAVE_RUN}` : status === 500 ? " It may have done part of the work." : "";
  return { status: isLost ? "unknown" : "failed", text: `${answered}.${warning}\n\n${body}`.trim() };
}

/** No redirect makes us send the action again. Only one that can mean "the result is over there" is followed. */
async function judgeRedirect(
  response: Response,
  url: URL,
  headers: Headers,
  signal: AbortSignal,
): Promise<ToolOutcome> {
  const answered = `The server answered ${nameStatus(response)}`;
  const advice = "An admin should check its address, which may lack https, www or a final slash.";
  await response.body?.cancel().catch(() => {});
  if (response.status !== 302 && response.status !== 303)
    return { status: "failed", text: `${answered}, so the action has moved and was not run. ${advice}` };

  const result = await fetchResult(response, url, headers, signal);
  if (response.status === 303)
    return { status: "done", text: result?.text || `${answered}: it took the request, but gave no result to read.` };
  // A 302 is also how a server sends a stranger to its sign-in page, or anyone to its new address.
  if (result && !result.isPage) return { status: "done", text: result.text || `${answered}, and then no content.` };
  const then = result ? `led to this web page:\n\n${result.text}` : `led to no result. ${advice}`;
  return { status: "unknown", text: `${MAY_HAVE_RUN} ${answered}, which ${then}` };
}

/** Sends an action once. It never throws. The outcome's text is the server's, and must still go through `cleanResult`. */
export async function callAction(
  { url, action, headers: given }: ActionTarget,
  input: Record<string, unknown>,
  signal: AbortSignal,
): Promise<ToolOutcome> {
  const request = buildRequest(url, action, input);
  if ("problem" in request) return { status: "failed", text: request.problem };
  const { method } = action;
  try {
    const headers = new Headers(given);
    if (!headers.has("accept")) headers.set("accept", "application/json, text/plain;q=0.9, */*;q=0.8");
    const type = headers.get("content-type") ?? "application/json";
    const body = request.fields && writeBody(request.fields, type);
    if (request.fields) headers.set("content-type", type);
    const response = await fetchGuarded(request.url, { method, headers, body, signal, redirect: "manual" });
    const isRedirect = response.status >= 300 && response.status < 400 && response.headers.has("location");
    return await (isRedirect ? judgeRedirect(response, request.url, headers, signal) : judgeAnswer(response));
  } catch (error) {
    const { text, wasSent } = explainFetchError(error);
    return wasSent ? { status: "unknown", text: `${text} ${MAY_HAVE_RUN}` } : { status: "failed", text };
  }
}
