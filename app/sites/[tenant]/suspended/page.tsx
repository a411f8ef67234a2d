import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SignOutButton } from "@/components/core/auth/sign-out-button";
import { StripeButton } from "@/components/platform/billing/stripe-button";
import { AccountSection } from "@/components/platform/leaving/account-section";
import { SiteSection } from "@/components/platform/leaving/site-section";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import { pageTenant, pageVisitor } from "@/lib/core/pages/load-page-context";
import { getBilling } from "@/lib/platform/billing/get-billing";
import { getSuspensionReason } from "@/lib/platform/operator/suspend-agency";

export const metadata: Metadata = { title: "Suspended", robots: "noindex" };

export default async function SuspendedPage(): Promise<ReactElement> {
  const tenant = await pageTenant();
  if (!tenant.isSuspended) redirect("/");
  const context = await pageVisitor();
  const reason = context && (await getSuspensionReason(context));
  const isOwner = context?.member.role === "owner";
  const hasPortal = isOwner && (await getBilling(context)).hasPortal;
  const support = listBrandLinks(tenant.brand).find(({ label }) => label === "Support");
  return (
    <EntryCard
      brand={tenant.brand}
      title={`${tenant.brand.name} is suspended`}
      description="Chat is not available for now. Nothing has been deleted."
    >
      <div className="grid grid-cols-1 gap-6">
        {reason && <Notice tone="warning">The reason, which only admins see: {reason}</Notice>}
        {context && <AccountSection />}
        {isOwner && <SiteSection tenant={tenant} />}
        <div className="flex flex-wrap gap-2">
          {context ? (
            <SignOutButton />
          ) : (
            <a href="/sign-in" className={buttonClass()}>
              Sign in to get your data
            </a>
          )}
          {hasPortal && <StripeButton path="/api/admin/billing/portal">Manage billing</StripeButton>}
          {support && (
            <a href={support.href} className={buttonClass({ variant: "ghost" })}>
              Support
            </a>
          )}
        </div>
      </div>
    </EntryCard>
  );
}
