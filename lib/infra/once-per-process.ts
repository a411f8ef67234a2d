/**
 * Next bundles middleware, pages and routes apart, so a module-level value would exist several times. Caches, pools
 * and live streams must exist once.
 */
export function oncePerProcess<T>(name: string, create: () => T): () => T {
  const slot = Symbol.for(`livery.${name}`);
  const store = globalThis as Record<symbol, T | undefined>;
  return () => {
    store[slot] ??= create();
    return store[slot];
  };
}
