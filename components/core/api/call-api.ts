import { describeLimit } from "@/lib/core/http/schema";
import { LANGUAGE_HEADER } from "@/lib/core/language/schema";
import { readPageLanguage, translateRequests } from "./request-words";

type Problem = { field: string; message: string };
type Sentences = { message?: string; details?: Problem[] };

export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly details: Problem[];

  constructor(
    status: number,
    { localized, ...body }: Sentences & { error?: string; code?: string; localized?: Sentences },
  ) {
    // The Claims API gives a fixed title as `error`, and the sentence as `message`.
    super(localized?.message ?? body.message ?? body.error ?? translateRequests()("unreachable"));
    this.status = status;
    this.code = body.code ?? "network";
    this.details = localized?.details ?? body.details ?? [];
  }
}

/** Without a limit, for a proxy's refusal, which is no JSON and does not say what the limit is. */
export function tooLarge(what: "file" | "image" | "request", maxBytes?: number): ApiError {
  const t = translateRequests();
  const error = maxBytes
    ? t("overLimit", { what, limit: describeLimit(maxBytes, readPageLanguage()) })
    : t("tooLarge", { what });
  return new ApiError(413, { error, code: "body_too_large" });
}

let maxBodyBytes: number | undefined;

/** From now on, a larger body is refused without being sent. */
export function limitBodies(bytes: number | undefined): void {
  maxBodyBytes = bytes;
}

const sizeOf = (body: RequestInit["body"]): number =>
  typeof body === "string" || body instanceof Blob ? new Blob([body]).size : 0;

/** A session can come to owe a step of signing in while its page is open. */
const OWED_STEP_CODES = ["code_required", "sso_required", "second_factor_required"];

/** Signing in leads back to this page. The sign-in page itself knows already where it leads. */
function goToSignIn(): void {
  const here = location.pathname + location.search;
  if (location.pathname === "/sign-in") location.assign(here);
  else location.assign(here === "/" ? "/sign-in" : `/sign-in?${new URLSearchParams({ next: here })}`);
}

/** `fetch`, with every failure as an ApiError, and a lapsed session sent to sign in. */
export async function fetchOrThrow(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  if (maxBodyBytes && sizeOf(init?.body) > maxBodyBytes) throw tooLarge("request", maxBodyBytes);
  // The server fills a prompt's {{date}} with the date where the member is.
  const headers = new Headers(init?.headers);
  headers.set("time-zone", Intl.DateTimeFormat().resolvedOptions().timeZone);
  headers.set(LANGUAGE_HEADER, readPageLanguage());
  const response = await fetch(input, { ...init, headers }).catch((error: unknown) => {
    throw init?.signal?.aborted ? error : new ApiError(0, {});
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => ({}));
  if (response.status === 413 && typeof body.error !== "string") throw tooLarge("request");
  const error = new ApiError(response.status, body);
  const owesStep = OWED_STEP_CODES.includes(error.code) && !String(input).startsWith("/api/auth/");
  if (error.code === "unauthenticated" || owesStep) goToSignIn();
  throw error;
}

/** A file is sent as it is, and anything else as JSON. */
export const toContent = (body: unknown): RequestInit =>
  body === undefined || body instanceof Blob
    ? { body }
    : { body: JSON.stringify(body), headers: { "content-type": "application/json" } };

export async function callApi<Result = undefined>(
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE",
  path: string,
  body?: unknown,
): Promise<Result> {
  const response = await fetchOrThrow(path, { method, ...toContent(body) });
  return response.status === 204 ? (undefined as Result) : response.json();
}
