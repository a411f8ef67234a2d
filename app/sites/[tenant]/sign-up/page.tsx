import type { Metadata } from "next";
import type { ReactElement } from "react";
import { LinkRequestForm } from "@/components/auth/link-request-form";
import { EntryCard } from "@/components/brand/entry-card";
import { SignUpForm } from "@/components/onboarding/sign-up-form";
import { canDeliverMail } from "@/lib/infra/deliver-mail";
import { settings } from "@/lib/infra/settings";
import { listLegalDocuments } from "@/lib/legal/manage-legal-documents";
import { versionsOf } from "@/lib/legal/schema";
import { findSignUpLink, isSignUpOpen } from "@/lib/onboarding/admit-agencies";
import { pageRootTenant } from "@/lib/pages/load-page-context";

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
