import { AppError } from "./errors";
import { oncePerProcess } from "./once-per-process";
import { phrase } from "./phrase";
import { requestScope } from "./request-scope";

/** `cutShort` tells the work to wrap up, with a reason that its reader may be shown. */
type Work = { done: Promise<unknown>; cutShort?: (reason: AppError) => void };

const pending = oncePerProcess("pending-work", () => new Set<Work>());

function cutShortAt(deadline: number | undefined, { cutShort }: Work): NodeJS.Timeout | undefined {
  if (deadline === undefined || !cutShort) return undefined;
  const cut = (): void => cutShort(new AppError("time_limit", phrase("errors.codes.time_limit")));
  if (deadline > Date.now()) return setTimeout(cut, deadline - Date.now());
  cut();
  return undefined;
}

/**
 * Registers work that may outlive its request, so that a shutdown, or a serverless host, waits for it. It is cut short at
 * the request's deadline, if that has one.
 */
export function trackWork(work: Work): void {
  const scope = requestScope.getStore();
  const timer = cutShortAt(scope?.deadline, work);
  const forget = (): void => {
    clearTimeout(timer);
    pending().delete(work);
  };
  pending().add(work);
  const settled = work.done.then(forget, forget);
  scope?.keepAlive?.(settled);
}

/** Waits for tracked work; what still runs after `graceMs` is told to wrap up, and is waited for too. */
export async function drainWork(graceMs: number): Promise<void> {
  const timer = setTimeout(() => {
    for (const work of pending()) work.cutShort?.(new AppError("unavailable", phrase("errors.restarted")));
  }, graceMs);
  while (pending().size > 0) await Promise.allSettled([...pending()].map((work) => work.done));
  clearTimeout(timer);
}
