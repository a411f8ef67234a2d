import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AgenciesScreen } from "@/components/platform/operator/agencies-screen";
import { settings } from "@/lib/core/infra/settings";
import { pageOperator } from "@/lib/core/pages/load-page-context";
import { getPoolHealth, listAgencies, listPlans } from "@/lib/platform/operator/manage-agencies";
import { agencyQuerySchema } from "@/lib/platform/operator/schema";

export const metadata: Metadata = { title: "Agencies" };

export default async function AgenciesPage({
  searchParams,
}: {
  searchParams: Promise<unknown>;
}): Promise<ReactElement> {
  const context = await pageOperator();
  const query = agencyQuerySchema.safeParse(await searchParams).data ?? agencyQuerySchema.parse({});
  const [page, plans, pool] = await Promise.all([listAgencies(context, query), listPlans(), getPoolHealth(context)]);
  return <AgenciesScreen {...page} query={query} plans={plans} pool={pool} rootHost={settings().rootUrl.host} />;
}
