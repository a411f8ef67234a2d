import type { Metadata } from "next";
import type { ReactElement } from "react";
import { PricesScreen } from "@/components/gateway/budgets/prices-screen";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { listPrices } from "@/lib/gateway/prices/manage-prices";

export const metadata: Metadata = { title: "Prices" };

export default async function PricesPage(): Promise<ReactElement> {
  return <PricesScreen {...(await listPrices(await pageAdmin()))} />;
}
