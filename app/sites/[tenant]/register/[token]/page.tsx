import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SpentLink } from "@/components/agency/members/spent-link";
import { JoinForm } from "@/components/core/auth/join-form";
import { findAccountLink } from "@/lib/agency/members/send-account-link";
import { pageActiveTenant } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("entry.join");
  return { title: t("pageTitle"), robots: "noindex" };
}

export default async function CompleteRegistrationPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactElement> {
  const [tenant, { token }] = await Promise.all([pageActiveTenant(), params]);
  const { brand } = tenant;
  const email = await findAccountLink({ tenant }, "register", token);
  if (!email) return <SpentLink brand={brand} askAt="/register" />;
  const t = await getTranslations("entry.join");
  return (
    <EntryCard brand={brand} title={t("title", { site: brand.name })} description={t("description")}>
      <JoinForm token={token} email={email} next="/" route="/api/auth/register/complete" />
    </EntryCard>
  );
}
