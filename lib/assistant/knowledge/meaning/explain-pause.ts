import { AppError } from "@/lib/core/infra/errors";
import { FAILURES, type FailureKind } from "@/lib/gateway/providers/failure";

type Cause = FailureKind | "unpaid" | "resized";

export class EmbeddingPause extends Error {
  override readonly name = "EmbeddingPause";
  readonly kind: Cause;

  constructor(kind: Cause) {
    super(kind);
    this.kind = kind;
  }
}

function describe(kind: Cause): string {
  if (kind === "unpaid") return "No key pays for the embedding model. An admin can add one in Settings → Providers.";
  if (kind === "resized")
    return "The embedding model has changed under the same name. An admin can turn search by meaning off and on again in Settings → Models.";
  if (FAILURES[kind].retry) return "The embedding model is busy, or cannot be reached.";
  if (FAILURES[kind].keyStatus)
    return "The key for the embedding model is not working. An admin can see why in Settings → Providers.";
  return "The embedding model is not there, or gives no vectors. An admin can choose another in Settings → Models.";
}

/** Why a base's passages are not being embedded. A manager may read it, so it names no model or provider. */
export function explainPause(error: unknown): string {
  if (error instanceof EmbeddingPause) return describe(error.kind);
  if (AppError.is(error, "model_unpriced"))
    return "A budget is in money, and the embedding model has no known price. An admin can set one in Settings → Prices.";
  if (AppError.is(error, "budget_exceeded"))
    return "The client's or the site's monthly budget has too little left. An admin can raise it in Settings → Budgets.";
  if (AppError.is(error) && error.status === 402)
    return "This month's usage has reached the site's limit. An admin can see it in Settings → Billing.";
  return "Embedding failed, for a reason that is in the server's log.";
}
