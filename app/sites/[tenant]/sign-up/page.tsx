import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { LinkRequestForm } from "@/components/core/auth/link-request-form";
import { SignUpForm } from "@/components/platform/onboarding/sign-up-form";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { settings } from "@/lib/core/infra/settings";
import { pageRootTenant } from "@/lib/core/pages/load-page-context";
import { listLegalDocuments } from "@/lib/platform/legal/manage-legal-documents";
import { versionsOf } from "@/lib/platform/legal/schema";
import { findSignUpLink, isSignUpOpen } from "@/lib/platform/onboarding/admit-agencies";

export const metadata: Metadata = { title: "Create your agency" };

export default async function SignUpPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: string | string[] }>;
}): Promise<ReactElement> {
  const { brand } = await pageRootTenant();
  const token = String((await searchParams).token ?? "");
  const [isOpen, email, documents] = await Promise.all([
    isSignUpOpen(),
    token && findSignUpLink(token),
    listLegalDocuments(),
  ]);
  const findSite = (
    <a href="/sign-up/find" className="link">
      Find your agency
    </a>
  );

  if (!email && !isOpen) {
    const title = token ? "This link has been used or has expired" : "Sign-up is by invitation";
    return (
      <EntryCard
        brand={brand}
        title={title}
        description={
          <>
            Ask the people who run {brand.name} for a link. Signed up already? {findSite}.
          </>
        }
      />
    );
  }
  if (!email && canDeliverMail()) {
    const opening = token
      ? "That link has been used or has expired."
      : "An AI chat product under your own brand, on your own keys.";
    return (
      <EntryCard
        brand={brand}
        title="Create your agency"
        description={
          <>
            {opening} Signed up already? {findSite}.
          </>
        }
      >
        <LinkRequestForm route="/api/sign-up/link" sent="We have sent a mail to that address. It can take a minute." />
      </EntryCard>
    );
  }
  return (
    <EntryCard
      brand={brand}
      title="Name your product"
      description="Your clients see this name. Brand, key and your own domain come next."
    >
      <SignUpForm
        rootHost={settings().rootUrl.host}
        accepted={versionsOf(documents)}
        link={email ? { token, email } : undefined}
      />
    </EntryCard>
  );
}
