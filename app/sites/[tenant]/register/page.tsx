import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { LinkRequestForm } from "@/components/core/auth/link-request-form";
import { buttonClass } from "@/components/ui/button";
import { canRegister } from "@/lib/agency/members/register";
import { pageActiveTenant, pageVisitor } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("entry.register");
  return { title: t("pageTitle") };
}

export default async function RegisterPage(): Promise<ReactElement> {
  if (await pageVisitor()) redirect("/");
  const tenant = await pageActiveTenant();
  const { brand } = tenant;
  const t = await getTranslations("entry");
  if (!canRegister(tenant)) {
    return (
      <EntryCard
        brand={brand}
        title={t("register.closedTitle")}
        description={t("register.closedDescription", { site: brand.name })}
      >
        <a href="/sign-in" className={buttonClass({ size: "large", className: "w-full" })}>
          {t("backToSignIn")}
        </a>
      </EntryCard>
    );
  }
  return (
    <EntryCard brand={brand} title={t("join.title", { site: brand.name })} description={t("register.description")}>
      <LinkRequestForm route="/api/auth/register" sent={t("register.sent")} />
    </EntryCard>
  );
}
