import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { BillingScreen } from "@/components/billing/billing-screen";
import { getBilling } from "@/lib/billing/get-billing";
import { catchUpWithStripe } from "@/lib/billing/manage-subscription";
import { pageAdmin } from "@/lib/pages/load-page-context";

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
