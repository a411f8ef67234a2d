import type { Metadata } from "next";
import type { ReactElement } from "react";
import { MyUsageScreen } from "@/components/gateway/reports/my-usage-screen";
import { UsageScreen } from "@/components/gateway/reports/usage-screen";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { isAdmin } from "@/lib/core/auth/schema";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { getUsageReport } from "@/lib/gateway/reports/get-reports";
import { readPageQuery } from "@/lib/gateway/reports/schema";
import { getMyUsage } from "@/lib/gateway/usage/get-my-usage";

export const metadata: Metadata = { title: "Usage" };

export default async function UsagePage({ searchParams }: { searchParams: Promise<unknown> }): Promise<ReactElement> {
  const context = await pageMember();
  if (!isAdmin(context.member)) return <MyUsageScreen usage={await getMyUsage(context)} />;
  const { month } = readPageQuery(await searchParams);
  const [report, workspaces] = await Promise.all([getUsageReport(context, month), listWorkspaces(context)]);
  return <UsageScreen report={report} workspaces={workspaces} />;
}
