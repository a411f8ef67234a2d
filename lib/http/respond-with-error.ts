import { AppError } from "@/lib/infra/errors";
import { log } from "@/lib/infra/log";

export function respondWithError(thrown: unknown, where: Record<string, string | undefined> = {}): Response {
  const error = AppError.is(thrown) ? thrown : new AppError("internal", "Something went wrong on our side. Try again.");
  if (error.status >= 500) log().error({ err: thrown, ...where }, "request failed");
  const { message, code, details, retryAfter, status } = error;
  const headers = new Headers({ "cache-control": "no-store" });
  if (retryAfter !== undefined) headers.set("retry-after", String(retryAfter));
  return Response.json({ error: message, code, details, retryAfter }, { status, headers });
}
