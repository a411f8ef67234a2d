import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { problemSchema } from "@/lib/agency/sso/schema";
import { pageTenant } from "@/lib/core/pages/load-page-context";
import { localPathSchema } from "@/lib/core/text/schema";

type Props = { searchParams: Promise<{ problem?: unknown; back?: unknown }> };

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("sso"))("title"), robots: "noindex" };
}

/** Anyone can make a link to it, so it shows only its own sentences. */
export default async function SsoFailedPage({ searchParams }: Props): Promise<ReactElement> {
  const [{ brand }, query, t] = await Promise.all([pageTenant(), searchParams, getTranslations("sso")]);
  const problem = problemSchema.catch("expired").parse(query.problem);
  return (
    <EntryCard brand={brand} title={t("failed.title")}>
      <div className="grid grid-cols-1 gap-4">
        <Notice>{t(`problems.${problem}`)}</Notice>
        <a
          href={localPathSchema.catch("/sign-in").parse(query.back)}
          className={buttonClass({ variant: "primary", size: "large" })}
        >
          {t("failed.back")}
        </a>
      </div>
    </EntryCard>
  );
}
