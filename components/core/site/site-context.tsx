"use client";

import { createContext, type ReactElement, type ReactNode, useContext, useEffect } from "react";
import { limitBodies } from "@/components/core/api/call-api";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import type { Member } from "@/lib/core/auth/schema";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { Reminder } from "@/lib/platform/onboarding/schema";

export type Site = {
  tenant: Tenant;
  member: Member;
  workspaces: Workspace[];
  /** Whether this member may make API tokens. */
  offersApi?: boolean;
  /** Whether this member looks after a workspace that has a widget. */
  hasInbox?: boolean;
  /** What this member has yet to do, for the sidebar to point at. */
  reminders?: Reminder[];
  /** The most bytes that the host lets through in one request, if it has such a limit. */
  hostBodyLimit?: number;
};

const SiteContext = createContext<Site | null>(null);

export function SiteProvider({ site, children }: { site: Site; children: ReactNode }): ReactElement {
  useEffect(() => limitBodies(site.hostBodyLimit), [site.hostBodyLimit]);
  return <SiteContext value={site}>{children}</SiteContext>;
}

export function useSite(): Site {
  const site = useContext(SiteContext);
  if (!site) throw new Error("useSite needs a SiteProvider above it.");
  return site;
}

/** The largest file that gets through to a route with this limit of its own. */
export function useUploadLimit(routeLimit: number): number {
  return Math.min(routeLimit, useSite().hostBodyLimit ?? routeLimit);
}
