import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { buttonClass } from "@/components/ui/button";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export default async function NotFoundPage(): Promise<ReactElement> {
  const { brand } = await pageTenant();
  const t = await getTranslations("shell.notFound");
  return (
    <EntryCard brand={brand} title={t("title")} description={t("description")}>
      <a href="/" className={buttonClass({ variant: "primary", size: "large", className: "w-full" })}>
        {t("goHome", { name: brand.name })}
      </a>
    </EntryCard>
  );
}
