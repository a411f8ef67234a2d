import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { KnowledgeScreen } from "@/components/assistant/knowledge/knowledge-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("knowledge.screen"))("title") };
}

export default async function KnowledgePage(): Promise<ReactElement> {
  await pageManager();
  return <KnowledgeScreen />;
}
