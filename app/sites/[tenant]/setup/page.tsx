import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { SiteProvider } from "@/components/core/site/site-context";
import { describeKey } from "@/components/platform/onboarding/describe-key";
import { SetupWizard } from "@/components/platform/onboarding/setup-wizard";
import { listClients } from "@/lib/agency/workspaces/list-clients";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { settings } from "@/lib/core/infra/settings";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { canChat, loadRouting } from "@/lib/gateway/models/load-routing";
import { getOnboardingStep } from "@/lib/platform/onboarding/track-onboarding";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const { tenant, member } = context;
  const step = (await getOnboardingStep(context)) ?? redirect("/");
  const [keys, clients, routing] = await Promise.all([
    listKeys(context, "shared"),
    listClients(context),
    loadRouting(context),
  ]);
  const key = keys.find(({ isActive, status }) => isActive && (status === "valid" || status === "unchecked"));
  const isIncluded = keys.length === 0 && canChat(routing);
  const withoutKey = isIncluded
    ? "None of your own: chats use your plan's allowance"
    : "None that works, and chat needs one";
  const client = clients.find(({ isDefault }) => !isDefault);
  const facts = {
    brand: { label: "Brand", isDone: true, value: tenant.brand.name },
    key: {
      label: "Key",
      isDone: Boolean(key) || isIncluded,
      value: key ? describeKey(key) : withoutKey,
    },
    domain: { label: "Address", isDone: tenant.primaryHostname !== null, value: new URL(buildOrigin(tenant)).host },
    invite: {
      label: "Client",
      isDone: Boolean(client),
      value: client ? `${client.name}${client.url ? `, at ${new URL(client.url).host}` : ""}` : "None yet",
    },
    policy: {
      label: "They see",
      isDone: tenant.isAssistantOnly,
      value: tenant.isAssistantOnly ? "Only the assistant's name" : "The names of vendors and models too",
    },
  };
  return (
    <SiteProvider site={{ tenant, member, workspaces: [] }}>
      <SetupWizard
        step={step}
        facts={facts}
        keys={keys}
        client={client}
        rootHost={settings().rootUrl.host}
        canMail={canDeliverMail()}
      />
    </SiteProvider>
  );
}
