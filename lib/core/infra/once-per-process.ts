import { requestScope } from "./request-scope";

/**
 * Next bundles middleware, pages and routes apart, so a module-level value would exist several times. Caches, pools
 * and live streams must exist once.
 */
export function oncePerProcess<T>(name: string, create: () => T): () => T {
  const slot = Symbol.for(`livery.${name}`);
  const store = globalThis as Record<symbol, T | undefined>;
  return () => {
    // Its timers and sockets serve every request, so they must not log as the one that came first.
    store[slot] ??= requestScope.run(undefined, create);
    return store[slot];
  };
}
