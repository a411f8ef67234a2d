import type { Metadata } from "next";
import type { ReactElement } from "react";
import { LeadsScreen } from "@/components/assistant/inbox/leads-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Leads" };

export default async function LeadsPage(): Promise<ReactElement> {
  await pageManager();
  return <LeadsScreen />;
}
