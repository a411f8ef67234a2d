import type { Metadata } from "next";
import type { ReactElement } from "react";
import { MarginsScreen } from "@/components/gateway/reports/margins-screen";
import { pageOperator } from "@/lib/core/pages/load-page-context";
import { listMargins } from "@/lib/gateway/reports/get-reports";
import { readPageQuery } from "@/lib/gateway/reports/schema";

export const metadata: Metadata = { title: "Margins" };

export default async function MarginsPage({ searchParams }: { searchParams: Promise<unknown> }): Promise<ReactElement> {
  const context = await pageOperator();
  const { month } = readPageQuery(await searchParams);
  return <MarginsScreen month={month} {...(await listMargins(context, month))} />;
}
