import { oncePerProcess } from "./once-per-process";
import { requestScope } from "./request-scope";

type Work = { done: Promise<unknown>; cutShort: () => void };

const pending = oncePerProcess("pending-work", () => new Set<Work>());

/** Registers work that outlives its request, so that a shutdown, or a serverless host, waits for it. */
export function trackWork(work: Work): void {
  pending().add(work);
  const forget = (): boolean => pending().delete(work);
  const settled = work.done.then(forget, forget);
  requestScope.getStore()?.keepAlive?.(settled);
}

/** Waits for tracked work; what still runs after `graceMs` is told to wrap up, and is waited for too. */
export async function drainWork(graceMs: number): Promise<void> {
  const timer = setTimeout(() => {
    for (const work of pending()) work.cutShort();
  }, graceMs);
  while (pending().size > 0) await Promise.allSettled([...pending()].map((work) => work.done));
  clearTimeout(timer);
}
