import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { localizeError } from "@/lib/core/language/localize-error";
import { callerLanguage } from "@/lib/core/language/speak";

export type Where = Record<string, string | undefined>;

/** What the caller may be told. A failure of ours is logged. */
export function reportError(thrown: unknown, where: Where): AppError {
  const error = AppError.is(thrown) ? thrown : new AppError("internal", "Something went wrong on our side. Try again.");
  if (error.status >= 500) log().error({ err: thrown, ...where }, "request failed");
  return error;
}

export function respondWithError(thrown: unknown, where: Where = {}): Response {
  const error = reportError(thrown, where);
  const { message, code, details, retryAfter, status } = error;
  const localized = localizeError(error, callerLanguage());
  const headers = new Headers({ "cache-control": "no-store" });
  if (retryAfter !== undefined) headers.set("retry-after", String(retryAfter));
  return Response.json({ error: message, code, details, retryAfter, localized }, { status, headers });
}
