import type { Metadata } from "next";
import type { ReactElement } from "react";
import { VisitorDataScreen } from "@/components/assistant/visitor-data/visitor-data-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Visitors' data" };

export default async function VisitorDataPage(): Promise<ReactElement> {
  await pageManager();
  return <VisitorDataScreen />;
}
