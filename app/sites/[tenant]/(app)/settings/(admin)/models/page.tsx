import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EmbedderSection } from "@/components/assistant/knowledge/embedder-section";
import { ModelsScreen } from "@/components/gateway/models/models-screen";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { getModelSettings } from "@/lib/gateway/models/manage-model-settings";

export const metadata: Metadata = { title: "Models" };

export default async function ModelsPage(): Promise<ReactElement> {
  return (
    <ModelsScreen settings={await getModelSettings(await pageAdmin())}>
      <EmbedderSection />
    </ModelsScreen>
  );
}
