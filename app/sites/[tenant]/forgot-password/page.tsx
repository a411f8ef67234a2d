import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { LinkRequestForm } from "@/components/core/auth/link-request-form";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("entry.forgotPassword");
  return { title: t("pageTitle") };
}

export default async function ForgotPasswordPage(): Promise<ReactElement> {
  const { brand } = await pageTenant();
  const t = await getTranslations("entry.forgotPassword");
  const delivery = canDeliverMail() ? "byMail" : "withoutMail";
  return (
    <EntryCard brand={brand} title={t("title")} description={t(`${delivery}.description`)}>
      <LinkRequestForm route="/api/auth/forgot-password" sent={t(`${delivery}.sent`)} />
    </EntryCard>
  );
}
