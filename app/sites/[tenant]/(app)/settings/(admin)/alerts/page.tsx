import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AlertsScreen } from "@/components/agency/alerts/alerts-screen";
import { listAlerts } from "@/lib/agency/alerts/manage-alerts";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageMember } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Alerts" };

export default async function AlertsPage(): Promise<ReactElement> {
  const { alerts } = await listAlerts(await pageMember());
  return <AlertsScreen alerts={alerts} canMail={canDeliverMail()} />;
}
