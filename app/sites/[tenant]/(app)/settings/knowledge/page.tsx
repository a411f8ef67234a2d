import type { Metadata } from "next";
import type { ReactElement } from "react";
import { KnowledgeScreen } from "@/components/assistant/knowledge/knowledge-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Knowledge" };

export default async function KnowledgePage(): Promise<ReactElement> {
  await pageManager();
  return <KnowledgeScreen />;
}
