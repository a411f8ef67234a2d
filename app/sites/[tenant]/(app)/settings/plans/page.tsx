import type { Metadata } from "next";
import type { ReactElement } from "react";
import { PlansScreen } from "@/components/plans/plans-screen";
import { hasStripe } from "@/lib/infra/stripe";
import { pageOperator } from "@/lib/pages/load-page-context";
import { getPlanCatalogue } from "@/lib/plans/manage-plans";

export const metadata: Metadata = { title: "Plans" };

export default async function PlansPage(): Promise<ReactElement> {
  return <PlansScreen {...(await getPlanCatalogue(await pageOperator()))} sellsOnline={hasStripe()} />;
}
