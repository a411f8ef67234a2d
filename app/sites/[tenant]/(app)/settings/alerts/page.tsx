import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AlertsScreen } from "@/components/alerts/alerts-screen";
import { listAlerts } from "@/lib/alerts/manage-alerts";
import { pageMember } from "@/lib/pages/load-page-context";

export const metadata: Metadata = { title: "Alerts" };

export default async function AlertsPage(): Promise<ReactElement> {
  const { alerts } = await listAlerts(await pageMember());
  return <AlertsScreen alerts={alerts} />;
}
