import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { SiteProvider } from "@/components/core/site/site-context";
import { SetupWizard } from "@/components/platform/onboarding/setup-wizard";
import { listPeople } from "@/lib/agency/members/list-people";
import { listInvitations } from "@/lib/agency/members/manage-invitations";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { labelOf } from "@/lib/gateway/providers/schema";
import { getOnboardingStep } from "@/lib/platform/onboarding/track-onboarding";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const { tenant, member } = context;
  const step = (await getOnboardingStep(context)) ?? redirect("/");
  const [keys, invitations, people] = await Promise.all([
    listKeys(context, "shared"),
    listInvitations(context),
    listPeople(context),
  ]);
  const others = invitations.length + people.length - 1;
  const [key] = keys;
  const address = new URL(buildOrigin(tenant)).host;
  const facts = {
    brand: { label: "Brand", isDone: true, value: tenant.brand.name },
    key: {
      label: "Key",
      isDone: Boolean(key),
      value: key ? `${labelOf(key.provider)}, ending in ${key.keyMask}` : "None yet, and chat needs one",
    },
    domain: { label: "Address", isDone: tenant.primaryHostname !== null, value: address },
    invite: { label: "People", isDone: others > 0, value: others > 0 ? `${others} invited` : "Only you so far" },
  };
  return (
    <SiteProvider site={{ tenant, member, workspaces: [] }}>
      <SetupWizard step={step} facts={facts} keys={keys} canMail={canDeliverMail()} />
    </SiteProvider>
  );
}
