import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";

/** Auth's 429 names no time. By default its slowest bucket, for recovery links, gains a token in this long. */
const BUSY_SECONDS = 10;

export const AUTH_BUSY = phrase("auth.errors.busy");

export function authBusy(): AppError {
  const message = phrase("errors.retryIn", { refusal: AUTH_BUSY, seconds: BUSY_SECONDS });
  return new AppError("rate_limited", message, { retryAfter: BUSY_SECONDS });
}

export function authUnavailable(cause: unknown): AppError {
  return new AppError("unavailable", phrase("auth.errors.unavailable"), {
    retryAfter: 2,
    cause,
  });
}

/** Whether an error of Supabase's client says nothing about what was asked, because Auth was away or busy. */
export const isOutage = ({ status }: { status: number | undefined }): boolean =>
  !status || status === 429 || status >= 500;
