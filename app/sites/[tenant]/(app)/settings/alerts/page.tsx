import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { AlertsScreen } from "@/components/agency/alerts/alerts-screen";
import { InEnglish } from "@/components/core/language/in-english";
import { listAlerts } from "@/lib/agency/alerts/manage-alerts";
import { isAdmin } from "@/lib/core/auth/schema";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageMember } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("usage.alerts"))("title") };
}

export default async function AlertsPage(): Promise<ReactElement> {
  const context = await pageMember();
  const { alerts } = await listAlerts(context);
  const screen = <AlertsScreen alerts={alerts} canMail={canDeliverMail()} />;
  return isAdmin(context.member) ? <InEnglish>{screen}</InEnglish> : screen;
}
