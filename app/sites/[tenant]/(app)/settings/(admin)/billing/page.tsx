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
  let billing = await getBilling(context);
  // Stripe's page for an invoice leads nowhere afterwards, so any visit may be the return from it.
  if ((await searchParams).returned !== undefined || billing.pendingChange) {
    await catchUpWithStripe(context);
    billing = await getBilling(context);
  }
  return <BillingScreen billing={billing} isOwner={context.member.role === "owner"} />;
}
