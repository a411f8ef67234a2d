import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/brand/entry-card";
import { MailMeForm } from "@/components/onboarding/mail-me-form";
import { canDeliverMail } from "@/lib/infra/deliver-mail";
import { settings } from "@/lib/infra/settings";
import { pageRootTenant } from "@/lib/pages/load-page-context";

export const metadata: Metadata = { title: "Find your agency" };

export default async function FindAgencyPage(): Promise<ReactElement> {
  const { brand } = await pageRootTenant();
  const description = `You sign in at your agency's own address, such as acme.${settings().rootUrl.host}.`;
  return (
    <EntryCard brand={brand} title="Find your agency" description={description}>
      {canDeliverMail() && <MailMeForm path="/api/sign-up/find" verb="Mail me its address" />}
    </EntryCard>
  );
}
