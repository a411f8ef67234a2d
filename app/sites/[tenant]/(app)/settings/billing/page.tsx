import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { BillingScreen } from "@/components/platform/billing/billing-screen";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { getBilling } from "@/lib/platform/billing/get-billing";
import { catchUpWithStripe } from "@/lib/platform/billing/manage-subscription";

export const metadata: Metadata = { title: "Billing" };

export default async function BillingPage({
  searchParams,
}: {
  searchParams: Promise<{ returned?: unknown }>;
}): Promise<ReactElement> {
  const context = await pageAdmin();
  if (context.tenant.isRoot) notFound();
  if ((await searchParams).returned !== undefined) await catchUpWithStripe(context);
  return <BillingScreen billing={await getBilling(context)} isOwner={context.member.role === "owner"} />;
}
