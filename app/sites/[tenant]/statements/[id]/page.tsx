import { ArrowLeftIcon } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { BrandMark } from "@/components/agency/brand/brand-mark";
import { MarkupButton } from "@/components/gateway/reports/markup-button";
import { MonthPicker } from "@/components/gateway/reports/month-picker";
import { PrintButton } from "@/components/gateway/reports/print-button";
import { StatementSheet } from "@/components/gateway/reports/statement-sheet";
import { buttonClass } from "@/components/ui/button";
import { AppError } from "@/lib/core/infra/errors";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { idParamsSchema } from "@/lib/core/text/schema";
import { getStatement } from "@/lib/gateway/reports/get-reports";
import { readPageQuery } from "@/lib/gateway/reports/schema";

export const metadata: Metadata = { title: "Statement" };

type PageProps = { params: Promise<{ id: string }>; searchParams: Promise<unknown> };

export default async function StatementPage({ params, searchParams }: PageProps): Promise<ReactElement> {
  const context = await pageAdmin();
  const { id } = idParamsSchema.safeParse({ id: (await params).id }).data ?? notFound();
  const { month, view } = readPageQuery(await searchParams);
  const statement = await getStatement(context, id, { month, view }).catch((error: unknown) => {
    if (AppError.is(error, "not_found")) notFound();
    throw error;
  });
  const { markupPercent, ownPercent } = statement;
  return (
    <main className="mx-auto grid max-w-3xl grid-cols-1 gap-10 px-4 py-6 sm:px-8 print:max-w-none">
      <div className="flex flex-wrap gap-2 print:hidden">
        <Link
          href={`/settings/usage?month=${month}`}
          className={buttonClass({ variant: "ghost", className: "mr-auto" })}
        >
          <ArrowLeftIcon />
          Usage
        </Link>
        <MonthPicker month={month} view={view} />
        {markupPercent !== undefined && (
          <MarkupButton month={month} percent={markupPercent} workspace={{ id, ownPercent }} />
        )}
        <Link href={`?month=${month}&view=${view === "client" ? "agency" : "client"}`} className={buttonClass()}>
          {view === "client" ? "Internal copy" : "Client's copy"}
        </Link>
        <PrintButton />
      </div>
      <StatementSheet
        brand={context.tenant.brand}
        logo={<BrandMark brand={context.tenant.brand} large />}
        month={month}
        statement={statement}
      />
    </main>
  );
}
