import { AppError } from "@/lib/core/infra/errors";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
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

function describe(kind: Cause): Phrase {
  if (kind === "unpaid") return phrase("knowledge.errors.pause.unpaid");
  if (kind === "resized") return phrase("knowledge.errors.pause.resized");
  if (FAILURES[kind].retry) return phrase("knowledge.errors.pause.busy");
  if (FAILURES[kind].keyStatus) return phrase("knowledge.errors.pause.badKey");
  return phrase("knowledge.errors.pause.noVectors");
}

/** Why a base's passages are not being embedded. A manager may read it, so it names no model or provider. */
export function explainPause(error: unknown): Phrase {
  if (error instanceof EmbeddingPause) return describe(error.kind);
  if (AppError.is(error, "model_unpriced")) return phrase("knowledge.errors.pause.unpriced");
  if (AppError.is(error, "budget_exceeded")) return phrase("knowledge.errors.pause.budget");
  if (AppError.is(error) && error.status === 402) return phrase("knowledge.errors.pause.limit");
  return phrase("knowledge.errors.pause.unknown");
}
