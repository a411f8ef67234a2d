import type { Metadata } from "next";
import type { ReactElement } from "react";
import { MarginsScreen } from "@/components/reports/margins-screen";
import { pageOperator } from "@/lib/pages/load-page-context";
import { listMargins } from "@/lib/reports/get-reports";
import { readPageQuery } from "@/lib/reports/schema";

export const metadata: Metadata = { title: "Margins" };

export default async function MarginsPage({ searchParams }: { searchParams: Promise<unknown> }): Promise<ReactElement> {
  const context = await pageOperator();
  const { month } = readPageQuery(await searchParams);
  return <MarginsScreen month={month} {...(await listMargins(context, month))} />;
}
