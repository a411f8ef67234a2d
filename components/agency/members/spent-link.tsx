import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { buttonClass } from "@/components/ui/button";
import type { Brand } from "@/lib/core/tenants/schema";

export function SpentLink({ brand, askAt }: { brand: Brand; askAt: string }): ReactElement {
  const t = useTranslations("entry");
  return (
    <EntryCard brand={brand} title={t("spentLink.title")} description={t("spentLink.description")}>
      <div className="grid gap-2">
        <a href={askAt} className={buttonClass({ variant: "primary", size: "large" })}>
          {t("spentLink.askAgain")}
        </a>
        <a href="/sign-in" className={buttonClass({ size: "large" })}>
          {t("signIn")}
        </a>
      </div>
    </EntryCard>
  );
}
