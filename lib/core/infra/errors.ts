export const STATUS_BY_CODE = {
  invalid_request: 400,
  key_prefix_mismatch: 400,
  key_rejected: 400,
  unauthenticated: 401,
  invalid_credentials: 401,
  sign_in_needed: 401,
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
type Extras = { details?: FieldProblem[]; retryAfter?: number; cause?: unknown };

export function isErrorCode(value: unknown): value is ErrorCode {
  return typeof value === "string" && Object.hasOwn(STATUS_BY_CODE, value);
}

/** A failure whose message is a sentence that is safe to show to the caller. */
export class AppError extends Error {
  override readonly name = "AppError";
  readonly code: ErrorCode;
  readonly status: number;
  readonly details: FieldProblem[] | undefined;
  readonly retryAfter: number | undefined;

  constructor(code: ErrorCode, message: string, { details, retryAfter, cause }: Extras = {}) {
    super(message, { cause });
    this.code = code;
    this.status = STATUS_BY_CODE[code];
    this.details = details;
    this.retryAfter = retryAfter;
  }

  /** Next bundles this module several times while caches are shared between bundles, so `instanceof` can miss. */
  static is(error: unknown, code?: ErrorCode): error is AppError {
    if (!(error instanceof Error) || error.name !== "AppError") return false;
    return code === undefined || (error as AppError).code === code;
  }
}

export function fieldError(field: string, message: string, code: ErrorCode = "invalid_request"): AppError {
  return new AppError(code, message, { details: [{ field, message }] });
}

/** Also for a route that is off on this host, so that the answer does not give away that it exists. */
export const noSuchRoute = (): AppError => new AppError("not_found", "There is no such route.");

export const linkExpired = (): AppError =>
  new AppError("link_expired", "This link has been used or has expired. Ask for a new one.");
