import { AppError } from "./errors";
import { phrase, type Wording } from "./phrase";
import { store } from "./redis/open-store";
import type { Limit } from "./redis/store";

export type { Limit };

/** Takes one token from every limit or, with a 429 that opens with `refusal`, from none. */
export async function takeTokens(limits: Limit[], refusal: Wording): Promise<void> {
  const retryAfter = Math.ceil(await store().takeTokens(limits));
  if (retryAfter === 0) return;
  throw new AppError("rate_limited", phrase("errors.retryIn", { refusal, seconds: retryAfter }), { retryAfter });
}

export function returnTokens(limits: Limit[]): Promise<void> {
  return store().returnTokens(limits);
}
