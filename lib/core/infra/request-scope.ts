import { AsyncLocalStorage } from "node:async_hooks";
import type { Span } from "@opentelemetry/api";
import { cache } from "react";

export type RequestScope = {
  requestId: string;
  tenantId?: string;
  /** On a client's site, its workspace. */
  workspaceId?: string | null;
  /** As the caller named it in the Time-Zone header, so it may be no time zone at all. */
  timeZone?: string;
  /** The language in which the caller reads. */
  language?: string;
  /** Set where the host would otherwise freeze the process once the response is sent. */
  keepAlive?: (work: Promise<unknown>) => void;
  /** Set where the host ends a request by force: when its work must begin to wrap up, as `Date.now()` counts. */
  deadline?: number;
  /** Set while spans are exported. */
  span?: Span;
};

// Shared by hand, since `oncePerProcess` itself needs it.
const SLOT = Symbol.for("livery.request-scope");
const shared = globalThis as { [SLOT]?: AsyncLocalStorage<RequestScope | undefined> };
shared[SLOT] ??= new AsyncLocalStorage();

/** The request that the running code works for, also after its response has been sent. */
export const requestScope = shared[SLOT];

/** Next renders a page outside that scope, so there React keeps one for each request. */
const renderScope = cache((): Partial<RequestScope> => ({}));
const currentScope = (): Partial<RequestScope> => requestScope.getStore() ?? renderScope();

export function noteTenant({ id, workspaceId }: { id: string; workspaceId: string | null }): void {
  Object.assign(currentScope(), { tenantId: id, workspaceId });
}

export function noteLanguage(language: string | undefined): void {
  currentScope().language = language;
}

export const notedLanguage = (): string | undefined => currentScope().language;

/** Our own pages name their time zone in every call. A program need not. */
export const callerTimeZone = (): string | undefined => currentScope().timeZone;

/** Goes with every call of a SQL function, which `private.site_id` then confines to the client whose site this is. */
export function siteHeader(): Record<string, string> {
  const { workspaceId } = currentScope();
  return workspaceId ? { "x-site-workspace": workspaceId } : {};
}
