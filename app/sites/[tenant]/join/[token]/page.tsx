import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { JoinForm } from "@/components/core/auth/join-form";
import { InEnglish } from "@/components/core/language/in-english";
import { buttonClass } from "@/components/ui/button";
import { findInvitation } from "@/lib/agency/members/accept-invitation";
import { pageActiveTenant } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("entry.join");
  return { title: t("pageTitle"), robots: "noindex" };
}

export default async function JoinPage({ params }: { params: Promise<{ token: string }> }): Promise<ReactElement> {
  const [tenant, { token }] = await Promise.all([pageActiveTenant(), params]);
  const { brand } = tenant;
  const t = await getTranslations("entry");
  const invitation = await findInvitation({ tenant }, token);
  if (!invitation) {
    return (
      <EntryCard brand={brand} title={t("spentLink.title")} description={t("spentLink.invitation")}>
        <a href="/sign-in" className={buttonClass({ variant: "primary", size: "large", className: "w-full" })}>
          {t("signIn")}
        </a>
      </EntryCard>
    );
  }
  const { email, role } = invitation;
  if (!email) {
    return (
      <InEnglish>
        <EntryCard
          brand={brand}
          title="Create the operator's account"
          description="You will run this deployment and create its agencies."
        >
          <JoinForm token={token} email={null} next="/settings/agencies" />
        </EntryCard>
      </InEnglish>
    );
  }
  return (
    <EntryCard
      brand={brand}
      title={t("join.title", { site: brand.name })}
      description={role === "member" ? t("join.description") : t("join.descriptionWithRole", { role })}
    >
      <JoinForm token={token} email={email} next={role === "owner" ? "/setup" : "/"} />
    </EntryCard>
  );
}
