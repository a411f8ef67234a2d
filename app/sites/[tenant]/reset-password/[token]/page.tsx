import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { SpentLink } from "@/components/agency/members/spent-link";
import { ResetPasswordForm } from "@/components/core/auth/reset-password-form";
import { findAccountLink } from "@/lib/agency/members/send-account-link";
import { findAccount } from "@/lib/core/auth/find-account";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("auth.reset"))("title"), robots: "noindex" };
}

export default async function ResetPasswordPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactElement> {
  const [tenant, { token }, t] = await Promise.all([pageTenant(), params, getTranslations("auth.reset")]);
  const email = await findAccountLink({ tenant }, "reset", token);
  if (!email) return <SpentLink brand={tenant.brand} askAt="/forgot-password" />;
  const account = await findAccount(tenant, email);
  return (
    <EntryCard brand={tenant.brand} title={t("title")} description={t("description")}>
      <ResetPasswordForm token={token} email={email} needsCode={Boolean(account?.hasSecondFactor)} />
    </EntryCard>
  );
}
