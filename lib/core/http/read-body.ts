import { setImmediate } from "node:timers/promises";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { settings } from "@/lib/core/infra/settings";
import { describeLimit } from "./schema";

const MAX_DEPTH = 32;
const UNPAUSED_BYTES = 256 * 1024;
const VERCEL_MAX_BODY_BYTES = 4_500_000;

/** The host refuses a larger body before any route sees it, whatever that route's own limit. */
export function findHostBodyLimit(): number | undefined {
  return settings().isOnVercel ? VERCEL_MAX_BODY_BYTES : undefined;
}

function tooLarge(maxBytes: number): AppError {
  return new AppError("body_too_large", phrase("errors.tooLarge", { limit: describeLimit(maxBytes) }));
}

export function checkDeclaredSize(request: Request, maxBytes: number): void {
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge(maxBytes);
}

/**
 * Counts as it reads, because a chunked body declares no length. Each chunk is copied as it comes, with a pause for other
 * requests: taking 20 MB in one go would hold them up.
 */
export async function readBytes(request: Request, maxBytes: number): Promise<Buffer> {
  let bytes = Buffer.alloc(Math.min(Number(request.headers.get("content-length")) || 0, maxBytes));
  let size = 0;
  // Cancelling would drop the connection before the 413 is out.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    const end = size + chunk.length;
    if (end > maxBytes) throw tooLarge(maxBytes);
    if (end > bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * end, maxBytes));
    bytes.set(chunk, size);
    size = end;
    if (size > UNPAUSED_BYTES) await setImmediate();
  }
  return bytes.subarray(0, size);
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= MAX_DEPTH || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

export async function readJson(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await readBytes(request, maxBytes);
  // An action whose every option has a default needs no body.
  if (bytes.length === 0 && request.method === "POST") return {};
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    // The parser's own message quotes the body, which may be a key.
    const message = "The request body is not valid JSON in UTF-8.";
    throw new AppError("invalid_request", message, { details: [{ field: "body", message }] });
  }
  if (isTooDeep(value, 0)) throw new AppError("invalid_request", `The request body is nested over ${MAX_DEPTH} deep.`);
  return value;
}
