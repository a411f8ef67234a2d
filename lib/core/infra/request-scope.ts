import { AsyncLocalStorage } from "node:async_hooks";

export type RequestScope = {
  requestId: string;
  tenantId?: string;
  /** Set where the host would otherwise freeze the process once the response is sent. */
  keepAlive?: (work: Promise<unknown>) => void;
};

// Shared by hand, since `oncePerProcess` itself needs it.
const SLOT = Symbol.for("livery.request-scope");
const shared = globalThis as { [SLOT]?: AsyncLocalStorage<RequestScope | undefined> };
shared[SLOT] ??= new AsyncLocalStorage();

/** The request that the running code works for, also after its response has been sent. */
export const requestScope = shared[SLOT];

export function noteTenant(tenantId: string): void {
  const scope = requestScope.getStore();
  if (scope) scope.tenantId = tenantId;
}
