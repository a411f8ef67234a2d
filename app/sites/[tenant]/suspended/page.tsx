import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { WithConfirmation } from "@/app/sites/[tenant]/with-confirmation";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SignOutButton } from "@/components/core/auth/sign-out-button";
import { InEnglish } from "@/components/core/language/in-english";
import { WithMessages } from "@/components/core/language/with-messages";
import { StripeButton } from "@/components/platform/billing/stripe-button";
import { AccountSection } from "@/components/platform/leaving/account-section";
import { SiteSection } from "@/components/platform/leaving/site-section";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import { pageLanguage, pageTenant, pageVisitor } from "@/lib/core/pages/load-page-context";
import { getBilling } from "@/lib/platform/billing/get-billing";
import { getSuspensionReason } from "@/lib/platform/operator/suspend-agency";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("entry.suspended");
  return { title: t("pageTitle"), robots: "noindex" };
}

export default async function SuspendedPage(): Promise<ReactElement> {
  const tenant = await pageTenant();
  if (!tenant.isSuspended) redirect("/");
  const context = await pageVisitor();
  const reason = context && (await getSuspensionReason(context));
  const isOwner = context?.member.role === "owner";
  // An owner's variant holds the export and erasure of the whole site, which are not translated.
  const language = isOwner ? "en" : await pageLanguage();
  const t = await getTranslations({ locale: language, namespace: "entry" });
  const hasPortal = isOwner && (await getBilling(context)).hasPortal;
  const support = listBrandLinks(tenant.brand).find(({ kind }) => kind === "support");
  const card = (
    <EntryCard
      brand={tenant.brand}
      title={t("suspended.title", { site: tenant.brand.name })}
      description={t("suspended.description")}
    >
      <div className="grid grid-cols-1 gap-6">
        {reason && (
          <Notice tone="warning">{t.rich("suspended.reason", { reason, text: (text) => <bdi>{text}</bdi> })}</Notice>
        )}
        {context && (
          <WithMessages areas={["leaving"]} language={language}>
            <WithConfirmation>
              <AccountSection />
              {isOwner && <SiteSection tenant={tenant} />}
            </WithConfirmation>
          </WithMessages>
        )}
        <div className="flex flex-wrap gap-2">
          {context ? (
            <SignOutButton />
          ) : (
            <a href="/sign-in" className={buttonClass()}>
              {t("suspended.signIn")}
            </a>
          )}
          {hasPortal && <StripeButton path="/api/admin/billing/portal">Manage billing</StripeButton>}
          {support && (
            <a href={support.href} className={buttonClass({ variant: "ghost" })}>
              {t("links.support")}
            </a>
          )}
        </div>
      </div>
    </EntryCard>
  );
  return isOwner ? <InEnglish>{card}</InEnglish> : card;
}
