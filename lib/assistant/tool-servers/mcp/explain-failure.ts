import { ProtocolError, ProtocolErrorCode, SdkError, SdkErrorCode, SdkHttpError } from "@modelcontextprotocol/client";
import * as z from "zod";
import { parseJson } from "@/lib/core/text/parse-json";
import { describeFetchError, explainFetchError, findFetchFailure } from "@/lib/gateway/outbound/explain-fetch-error";
import type { Challenged, McpTarget } from "./target";
import { type Exchange, isStream, type WatchedTransport } from "./watched-transport";

/** `mayHaveRun` is for a call that went out and got no answer. */
export type SessionFailure = { problem: string; mayHaveRun: boolean };
type Head = NonNullable<Exchange["response"]>;

const NOT_MCP = "It answered, but not as an MCP server does. Check the address: it often ends in /mcp.";
const NEEDS_INPUT = "The tool stopped to ask for more input, which cannot be given here.";
const NEEDS: Record<string, string> = {
  "sampling/createMessage": "The tool asked to use a language model itself, which is not allowed here.",
  "roots/list": "The tool asked for folders on your computer, which cannot be given here.",
};

export const describeNeed = (method: string): string => (Object.hasOwn(NEEDS, method) && NEEDS[method]) || NEEDS_INPUT;

/** The 2025 revisions have no code for this, and these are the official library's words. */
export const describeTaskRefusal = (said: string): string | undefined =>
  said.includes("requires task augmentation")
    ? "The tool runs only as a background task, which is not supported."
    : undefined;

const rpcErrorSchema = z.object({ jsonrpc: z.string(), error: z.object({ message: z.string() }) });

const isWebPage = ({ headers }: Head): boolean => /html/i.test(headers.get("content-type") ?? "");

/** A 403 that is a page and asks for nothing is a firewall's, and no sign-in would help. */
function findChallenge(head: Head): Challenged | undefined {
  const { status } = head;
  const header = head.headers.get("www-authenticate");
  const isChallenge = status === 401 || (status === 403 && (header !== null || !isWebPage(head)));
  return isChallenge ? { challenge: { status, header } } : undefined;
}

/** For an answer that holds no message of MCP's. */
function describeResponse(head: Head, { url }: McpTarget): string {
  const { status, headers } = head;
  const isCloudflare = isWebPage(head) && headers.get("server") === "cloudflare";
  if (headers.has("cf-mitigated") || (isCloudflare && status === 403)) {
    return "Cloudflare blocked the request before it reached the server. The server's owner must let it through.";
  }
  if (status >= 500) return `The server is down, or had an error of its own (HTTP ${status}).`;
  if (status === 429) return "The server is limiting how fast it may be used (HTTP 429). Try again later.";
  if (status === 403) return "The server or its firewall refused the request (HTTP 403).";
  if (status === 413) return "The request is too large for the server (HTTP 413).";
  if (/\/sse\/?$/.test(new URL(url).pathname)) {
    return "This looks like an address for MCP's older SSE transport, which is not supported. Use the server's Streamable HTTP address: it often ends in /mcp.";
  }
  if (status >= 300 && status < 400) {
    return `The address redirects (HTTP ${status}) in a way that is not followed. Use the address that it leads to.`;
  }
  if (status === 404) return "There is nothing at this address (HTTP 404). Check its path: it often ends in /mcp.";
  if (isWebPage(head))
    return "This is a web page, not an MCP server. Look for the server's address in its instructions.";
  return status >= 400 ? `The server refused the request (HTTP ${status}). Check the address.` : NOT_MCP;
}

/** For an answer that the SDK could read, and did not take as a result. */
function describeAnswer(error: unknown): string {
  if (error instanceof SdkError && error.code === SdkErrorCode.UnsupportedResultType) return NEEDS_INPUT;
  if (!(error instanceof ProtocolError))
    return "The server's answer does not follow a revision of MCP that is supported.";
  const { UnsupportedProtocolVersion, UrlElicitationRequired, MissingRequiredClientCapability } = ProtocolErrorCode;
  if (error.code === UnsupportedProtocolVersion) return "The server speaks no revision of MCP that is supported.";
  if (error.code === UrlElicitationRequired || error.code === MissingRequiredClientCapability) {
    return `${NEEDS_INPUT} The server said: ${error.message}`;
  }
  return describeTaskRefusal(error.message) ?? `The server answered with an error: ${error.message}`;
}

/** The text may quote the server, so the caller hides secrets in it and cuts it. */
export function explainFailure(
  error: unknown,
  { exchange, askedFor }: WatchedTransport,
  target: McpTarget,
  signal: AbortSignal,
): Challenged | SessionFailure {
  const { method, response, isAnswered, streamError } = exchange;
  const fail = (text: string, isOpen: boolean): SessionFailure => ({
    problem: askedFor ? `${describeNeed(askedFor)} ${text}` : text,
    mayHaveRun: isOpen && method === "tools/call",
  });

  if (signal.aborted) return fail(describeFetchError(error, true, signal), true);
  const lost = findFetchFailure(error);
  if (lost) return fail(lost.message, lost.wasSent);
  if (!response) return fail(describeFetchError(error, false), false);
  if (isAnswered || error instanceof ProtocolError) return fail(describeAnswer(error), false);

  const challenge = findChallenge(response);
  if (challenge) return challenge;
  const said = error instanceof SdkHttpError && rpcErrorSchema.safeParse(parseJson(String(error.data.text))).data;
  if (said) return fail(`The server answered with an error: ${said.error.message}`, false);
  // A gateway may have given up on a server that is still at work.
  if (response.status >= 300) return fail(describeResponse(response, target), response.status >= 500);
  if (isStream(exchange)) return fail(explainFetchError(streamError).text, true);
  const isBroken = error instanceof Error && "code" in error && !(error instanceof SdkError);
  if (isBroken) return fail(explainFetchError(error).text, true);
  return fail(
    method === "tools/call" ? "The server's answer could not be read." : describeResponse(response, target),
    true,
  );
}
