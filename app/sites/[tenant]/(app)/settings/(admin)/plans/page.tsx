import type { Metadata } from "next";
import type { ReactElement } from "react";
import { PlansScreen } from "@/components/platform/plans/plans-screen";
import { hasStripe } from "@/lib/core/infra/stripe";
import { pageOperator } from "@/lib/core/pages/load-page-context";
import { getPlanCatalogue } from "@/lib/platform/plans/manage-plans";

export const metadata: Metadata = { title: "Plans" };

export default async function PlansPage(): Promise<ReactElement> {
  return <PlansScreen {...(await getPlanCatalogue(await pageOperator()))} sellsOnline={hasStripe()} />;
}
