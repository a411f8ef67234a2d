import { randomUUID } from "node:crypto";
import type { Failure, JsonReply, RecordedRequest } from "../types";
import { type Fault, findFault } from "./catalogue";

const GOOGLE_RPC = "type.googleapis.com/google.rpc";

function geminiBody([status, message, reason, type]: Fault, key: string, retryAfter?: number): JsonReply["body"] {
  const details: object[] = [];
  if (reason) {
    const metadata = reason === "CONSUMER_SUSPENDED" ? { consumer: `api_key:${key}` } : {};
    details.push({ "@type": `${GOOGLE_RPC}.ErrorInfo`, reason, domain: "googleapis.com", metadata });
  }
  if (status === 429) {
    const violations = [{ quotaId: "GenerateRequestsPerMinutePerProjectPerModel" }];
    details.push({ "@type": `${GOOGLE_RPC}.QuotaFailure`, violations });
  }
  if (retryAfter !== undefined) details.push({ "@type": `${GOOGLE_RPC}.RetryInfo`, retryDelay: `${retryAfter}s` });
  return { error: { code: status, message, status: type ?? "INVALID_ARGUMENT", ...(details.length && { details }) } };
}

function envelope({ vendor, key }: RecordedRequest, fault: Fault, retryAfter?: number): JsonReply["body"] {
  const [status, message, code = null, type = "invalid_request_error"] = fault;
  switch (vendor) {
    case "anthropic":
      return { type: "error", error: { type, message }, request_id: `req_${randomUUID()}` };
    case "gemini":
      return geminiBody(fault, key, retryAfter);
    case "mistral":
      if (status === 401) return { detail: message };
      return {
        object: "error",
        message: status === 422 ? { detail: [{ type: code, loc: ["body"], msg: message }] } : message,
        type,
        param: null,
        code,
      };
    case "huggingface":
      return { error: message };
    case "cohere":
      return { id: randomUUID(), message, ...(code === "TOO_MANY_TOKENS" && { error_type: code }) };
    case "azure":
      return { error: { code, message } };
    case "bedrock":
      // The layer that checks bearer keys capitalises the field; the service behind it does not.
      return status === 403 ? { Message: message } : { message };
    case "openrouter":
      return { error: { message, code: status }, ...(status !== 401 && { user_id: "user_test" }) };
    case "compatible":
      return { error: status === 401 ? message : { message, type, param: null, code: status } };
    case "roboflow":
      return { error: { message, status, type } };
    case "edenai":
      return { detail: message };
    default:
      return { error: { message, type, param: null, code } };
  }
}

export function faultReply(request: RecordedRequest, fault: Fault, retryAfter?: number): JsonReply {
  const [status, , code] = fault;
  const headers: Record<string, string> = {};
  if (retryAfter !== undefined && request.vendor !== "gemini") headers["retry-after"] = String(retryAfter);
  if (request.vendor === "bedrock" && code) headers["x-amzn-errortype"] = code;
  return { status, headers, body: envelope(request, fault, retryAfter) };
}

export function failureReply(request: RecordedRequest, failure: Failure, retryAfter?: number): JsonReply {
  return faultReply(request, findFault(request, failure), retryAfter);
}

export function badRequestReply(request: RecordedRequest, message: string): JsonReply {
  return faultReply(request, [400, message]);
}
