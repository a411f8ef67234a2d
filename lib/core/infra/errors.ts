import type { Phrase, Wording } from "./phrase";
import { inEnglish } from "./say-phrase";

export const STATUS_BY_CODE = {
  invalid_request: 400,
  key_prefix_mismatch: 400,
  key_rejected: 400,
  unauthenticated: 401,
  invalid_credentials: 401,
  sign_in_needed: 401,
  code_required: 401,
  invalid_code: 401,
  no_provider_key: 402,
  allowance_exhausted: 402,
  cap_reached: 402,
  budget_exceeded: 402,
  model_unpriced: 402,
  seats_full: 402,
  knowledge_full: 402,
  feature_not_in_plan: 402,
  payment_failed: 402,
  forbidden: 403,
  cross_origin: 403,
  second_factor_required: 403,
  sso_required: 403,
  confirmation_required: 403,
  model_not_allowed: 403,
  tenant_suspended: 403,
  widget_paused: 403,
  lead_required: 403,
  not_found: 404,
  unknown_host: 404,
  conflict: 409,
  eval_required: 409,
  eval_failed: 409,
  link_expired: 410,
  body_too_large: 413,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
  assistant_unavailable: 503,
  time_limit: 504,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;
export type FieldProblem = { field: string; message: string };
/** With a phrase, which says the same as `message` in any language. */
export type PhrasedProblem = FieldProblem & { phrase?: Phrase };
type Extras = { details?: PhrasedProblem[]; phrase?: Phrase; retryAfter?: number; cause?: unknown };

export function isErrorCode(value: unknown): value is ErrorCode {
  return typeof value === "string" && Object.hasOwn(STATUS_BY_CODE, value);
}

/**
 * A failure whose message is an English sentence that is safe to show to the caller. One that a member or a visitor can
 * meet is made from a phrase, or has one beside its sentence, so that it can be said in their language too.
 */
export class AppError extends Error {
  override readonly name = "AppError";
  readonly code: ErrorCode;
  readonly status: number;
  readonly details: FieldProblem[] | undefined;
  readonly wording: Wording;
  readonly problems: PhrasedProblem[] | undefined;
  readonly retryAfter: number | undefined;

  constructor(code: ErrorCode, wording: Wording, { details, phrase, retryAfter, cause }: Extras = {}) {
    super(inEnglish(wording), { cause });
    this.wording = phrase ?? wording;
    this.code = code;
    this.status = STATUS_BY_CODE[code];
    this.problems = details;
    this.details = details?.map(({ field, message }) => ({ field, message }));
    this.retryAfter = retryAfter;
  }

  /** Next bundles this module several times while caches are shared between bundles, so `instanceof` can miss. */
  static is(error: unknown, code?: ErrorCode): error is AppError {
    if (!(error instanceof Error) || error.name !== "AppError") return false;
    return code === undefined || (error as AppError).code === code;
  }
}

export function fieldError(field: string, wording: Wording, code: ErrorCode = "invalid_request"): AppError {
  const phrase = typeof wording === "string" ? undefined : wording;
  return new AppError(code, wording, { details: [{ field, message: inEnglish(wording), phrase }] });
}

/** Also for a route that is off on this host, so that the answer does not give away that it exists. */
export const noSuchRoute = (): AppError => new AppError("not_found", "There is no such route.");

export const linkExpired = (): AppError =>
  new AppError("link_expired", "This link has been used or has expired. Ask for a new one.");
