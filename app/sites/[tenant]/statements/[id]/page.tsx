import { ArrowLeftIcon } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { BrandMark } from "@/components/agency/brand/brand-mark";
import { WithMessages } from "@/components/core/language/with-messages";
import { MarkupButton } from "@/components/gateway/reports/markup-button";
import { MonthPicker } from "@/components/gateway/reports/month-picker";
import { PrintButton } from "@/components/gateway/reports/print-button";
import { StatementSheet } from "@/components/gateway/reports/statement-sheet";
import { buttonClass } from "@/components/ui/button";
import { Tabs } from "@/components/ui/tabs";
import { isAdmin } from "@/lib/core/auth/schema";
import { orNotFound, pageManager } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";
import { getStatement } from "@/lib/gateway/reports/get-reports";
import { readPageQuery } from "@/lib/gateway/reports/schema";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("usage.statement");
  return { title: t("title") };
}

type PageProps = { params: Promise<{ id: string }>; searchParams: Promise<unknown> };

const VIEWS = ["client", "agency"] as const;

export default async function StatementPage({ params, searchParams }: PageProps): Promise<ReactElement> {
  const context = await pageManager();
  const t = await getTranslations("usage.statement");
  const { tenant, member } = context;
  const id = idSchema.safeParse((await params).id).data ?? notFound();
  const { month, view } = readPageQuery(await searchParams);
  const statement = await orNotFound(getStatement(context, id, { month, view }));
  const { markupPercent, ownPercent, isDeleted } = statement;
  const [backHref, backLabel] = isAdmin(member)
    ? [`/settings/earnings?month=${month}`, t("toEarnings")]
    : ["/settings", t("toSettings")];
  const tabs = VIEWS.map((name) => ({
    href: `?month=${month}&view=${name}`,
    label: t(`copies.${name}`),
    isCurrent: name === view,
  }));
  return (
    <WithMessages areas={["usage"]}>
      <main className="mx-auto grid max-w-3xl grid-cols-1 gap-8 px-4 py-6 sm:px-8 print:max-w-none">
        <div className="grid grid-cols-1 gap-5 print:hidden">
          <div className="flex flex-wrap gap-2">
            <Link href={backHref} className={buttonClass({ variant: "ghost", className: "me-auto" })}>
              <ArrowLeftIcon className="rtl:-scale-x-100" />
              {backLabel}
            </Link>
            <div className="flex flex-wrap gap-2 max-sm:order-last max-sm:w-full">
              <MonthPicker month={month} view={view} />
              {markupPercent !== undefined && !isDeleted && (
                <MarkupButton month={month} percent={markupPercent} workspace={{ id, ownPercent }} />
              )}
            </div>
            <PrintButton />
          </div>
          {isAdmin(member) && <Tabs label={t("copies.label")} tabs={tabs} />}
        </div>
        <StatementSheet
          brand={tenant.brand}
          logo={<BrandMark brand={tenant.brand} large />}
          month={month}
          statement={statement}
          showsTokens={markupPercent !== undefined || !tenant.isAssistantOnly}
        />
      </main>
    </WithMessages>
  );
}
