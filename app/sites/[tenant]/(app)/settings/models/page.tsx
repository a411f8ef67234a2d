import type { Metadata } from "next";
import type { ReactElement } from "react";
import { ModelsScreen } from "@/components/models/models-screen";
import { getModelSettings } from "@/lib/models/manage-model-settings";
import { pageAdmin } from "@/lib/pages/load-page-context";

export const metadata: Metadata = { title: "Models" };

export default async function ModelsPage(): Promise<ReactElement> {
  return <ModelsScreen settings={await getModelSettings(await pageAdmin())} />;
}
