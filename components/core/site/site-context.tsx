"use client";

import { createContext, type ReactElement, type ReactNode, useContext } from "react";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import type { Member } from "@/lib/core/auth/schema";
import type { Tenant } from "@/lib/core/tenants/schema";

export type Site = {
  tenant: Tenant;
  member: Member;
  workspaces: Workspace[];
  /** Whether this member may make API tokens. */
  offersApi?: boolean;
  /** What this member has yet to do, for the sidebar to point at. */
  reminders?: { href: string; label: string }[];
};

const SiteContext = createContext<Site | null>(null);

export function SiteProvider({ site, children }: { site: Site; children: ReactNode }): ReactElement {
  return <SiteContext value={site}>{children}</SiteContext>;
}

export function useSite(): Site {
  const site = useContext(SiteContext);
  if (!site) throw new Error("useSite needs a SiteProvider above it.");
  return site;
}
