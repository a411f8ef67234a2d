import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { InEnglish } from "@/components/core/language/in-english";
import { MyUsageScreen } from "@/components/gateway/reports/my-usage-screen";
import { UsageScreen } from "@/components/gateway/reports/usage-screen";
import { isAdmin, seesAssistantOnly } from "@/lib/core/auth/schema";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { getUsageReport } from "@/lib/gateway/reports/get-reports";
import { readPageQuery } from "@/lib/gateway/reports/schema";
import { getMyUsage } from "@/lib/gateway/usage/get-my-usage";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("usage.mine");
  return { title: t("title") };
}

export default async function UsagePage({ searchParams }: { searchParams: Promise<unknown> }): Promise<ReactElement> {
  const context = await pageMember();
  if (!isAdmin(context.member))
    return <MyUsageScreen usage={await getMyUsage(context)} showsTokens={!seesAssistantOnly(context)} />;
  const { month } = readPageQuery(await searchParams);
  return (
    <InEnglish>
      <UsageScreen report={await getUsageReport(context, month)} />
    </InEnglish>
  );
}
