import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { LinkRequestForm } from "@/components/core/auth/link-request-form";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { settings } from "@/lib/core/infra/settings";
import { pageRootTenant } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Find your agency" };

export default async function FindAgencyPage(): Promise<ReactElement> {
  const { brand } = await pageRootTenant();
  const description = `You sign in at your agency's own address, such as acme.${settings().rootUrl.host}.${canDeliverMail() ? " We can mail you a link to it." : ""}`;
  return (
    <EntryCard brand={brand} title="Find your agency" description={description}>
      {canDeliverMail() && (
        <LinkRequestForm route="/api/sign-up/find" sent="We have sent a mail to that address. It can take a minute." />
      )}
    </EntryCard>
  );
}
