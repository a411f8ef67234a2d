import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { DomainsPanel } from "@/components/agency/domains/domains-panel";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Domains" };

export default async function DomainsPage(): Promise<ReactElement> {
  if ((await pageAdmin()).tenant.isRoot) notFound();
  return (
    <SettingsPage
      title="Domains"
      description="Serve your site on a domain of your own. Add two DNS records, and HTTPS is set up for you."
    >
      <DomainsPanel />
    </SettingsPage>
  );
}
