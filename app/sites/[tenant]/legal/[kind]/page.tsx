import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { BrandMark } from "@/components/agency/brand/brand-mark";
import { LegalText } from "@/components/platform/legal/legal-text";
import { pageRootTenant } from "@/lib/core/pages/load-page-context";
import { listLegalDocuments } from "@/lib/platform/legal/manage-legal-documents";
import { legalKindSchema } from "@/lib/platform/legal/schema";

type Props = { params: Promise<{ kind: string }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  await pageRootTenant();
  const t = await getTranslations("legal.titles");
  return { title: t(legalKindSchema.safeParse((await params).kind).data ?? notFound()) };
}

export default async function LegalPage({ params }: Props): Promise<ReactElement> {
  const [{ brand }, { kind }] = await Promise.all([pageRootTenant(), params]);
  const document = (await listLegalDocuments()).find((candidate) => candidate.kind === kind) ?? notFound();
  const t = await getTranslations("legal.titles");
  return (
    <main className="mx-auto grid max-w-2xl grid-cols-1 gap-2 px-5 py-12">
      <BrandMark brand={brand} />
      <h1 className="mt-8 text-2xl font-semibold tracking-tight wrap-anywhere">{t(document.kind)}</h1>
      <LegalText document={document} />
    </main>
  );
}
