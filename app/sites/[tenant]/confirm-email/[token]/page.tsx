import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { OwedStepCard } from "@/app/sites/[tenant]/owed-step-card";
import { ConfirmAddressButton } from "@/components/agency/account/confirm-address-button";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SpentLink } from "@/components/agency/members/spent-link";
import { SignInWays } from "@/components/agency/sign-in/sign-in-ways";
import { findAddressChange } from "@/lib/agency/account/change-address";
import { pageActiveTenant, pageArrival } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("auth.confirmEmail"))("title"), robots: "noindex" };
}

export default async function ConfirmEmailPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactElement> {
  const [{ brand }, arrival, { token }, t] = await Promise.all([
    pageActiveTenant(),
    pageArrival(),
    params,
    getTranslations("auth.confirmEmail"),
  ]);
  const here = `/confirm-email/${encodeURIComponent(token)}`;
  if (!arrival)
    return (
      <EntryCard brand={brand} title={t("title")} description={t("signInFirst")}>
        <SignInWays offer={null} canRegister={false} next={here} />
      </EntryCard>
    );
  const old = arrival.member.email;
  if (arrival.owes) return <OwedStepCard arrival={arrival} next={here} />;
  const email = await findAddressChange(arrival, token);
  if (!email) return <SpentLink brand={brand} askAt="/settings/account" />;
  return (
    <EntryCard brand={brand} title={t("title")} description={t("description", { email, old })}>
      <ConfirmAddressButton token={token} />
    </EntryCard>
  );
}
