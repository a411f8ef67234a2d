/** Calls `batch` until it says that nothing is left. It throws if `signal` fires first, so that a job is tried again. */
export async function runBatches(batch: () => Promise<boolean>, signal?: AbortSignal): Promise<void> {
  do signal?.throwIfAborted();
  while (await batch());
}

/** For a walk through ids. Each batch goes on after the id that the last one gave, until one gives null. */
export function walkBatches(batch: (after?: string) => Promise<string | null>, signal?: AbortSignal): Promise<void> {
  let after: string | undefined;
  return runBatches(async () => {
    after = (await batch(after)) ?? undefined;
    return after !== undefined;
  }, signal);
}
