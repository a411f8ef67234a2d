import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { SignOutButton } from "@/components/auth/sign-out-button";
import { StripeButton } from "@/components/billing/stripe-button";
import { EntryCard } from "@/components/brand/entry-card";
import { AccountSection } from "@/components/leaving/account-section";
import { SiteSection } from "@/components/leaving/site-section";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { getBilling } from "@/lib/billing/get-billing";
import { listBrandLinks } from "@/lib/brand/schema";
import { getSuspensionReason } from "@/lib/operator/suspend-agency";
import { pageTenant, pageVisitor } from "@/lib/pages/load-page-context";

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
