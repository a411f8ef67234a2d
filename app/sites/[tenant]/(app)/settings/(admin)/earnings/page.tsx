import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EarningsScreen } from "@/components/gateway/reports/earnings-screen";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { listEarnings } from "@/lib/gateway/reports/get-reports";
import { readPageQuery } from "@/lib/gateway/reports/schema";

export const metadata: Metadata = { title: "Earnings" };

export default async function EarningsPage({
  searchParams,
}: {
  searchParams: Promise<unknown>;
}): Promise<ReactElement> {
  const context = await pageAdmin();
  const { month } = readPageQuery(await searchParams);
  return <EarningsScreen month={month} {...(await listEarnings(context, month))} />;
}
