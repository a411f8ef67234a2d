import { AppError } from "./errors";
import { store } from "./redis/open-store";
import type { Limit } from "./redis/store";

export type { Limit };

/** Takes one token from every limit or, with a 429 that opens with `refusal`, from none. */
export async function takeTokens(limits: Limit[], refusal: string): Promise<void> {
  const retryAfter = Math.ceil(await store().takeTokens(limits));
  if (retryAfter === 0) return;
  const unit = retryAfter === 1 ? "second" : "seconds";
  throw new AppError("rate_limited", `${refusal} Try again in ${retryAfter} ${unit}.`, { retryAfter });
}

export function returnTokens(limits: Limit[]): Promise<void> {
  return store().returnTokens(limits);
}
