import type { Metadata } from "next";
import type { ReactElement } from "react";
import { MyUsageScreen } from "@/components/reports/my-usage-screen";
import { UsageScreen } from "@/components/reports/usage-screen";
import { isAdmin } from "@/lib/auth/schema";
import { pageMember } from "@/lib/pages/load-page-context";
import { getUsageReport } from "@/lib/reports/get-reports";
import { readPageQuery } from "@/lib/reports/schema";
import { getMyUsage } from "@/lib/usage/get-my-usage";
import { listWorkspaces } from "@/lib/workspaces/list-workspaces";

export const metadata: Metadata = { title: "Usage" };

export default async function UsagePage({ searchParams }: { searchParams: Promise<unknown> }): Promise<ReactElement> {
  const context = await pageMember();
  if (!isAdmin(context.member)) return <MyUsageScreen usage={await getMyUsage(context)} />;
  const { month } = readPageQuery(await searchParams);
  const [report, workspaces] = await Promise.all([getUsageReport(context, month), listWorkspaces(context)]);
  return <UsageScreen report={report} workspaces={workspaces} />;
}
