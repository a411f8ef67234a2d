import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { LegalAcceptance } from "@/components/platform/legal/legal-acceptance";
import { LegalEditor } from "@/components/platform/legal/legal-editor";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { listAcceptedDocuments } from "@/lib/platform/legal/manage-legal-documents";

export const metadata: Metadata = { title: "Terms" };

export default async function LegalSettingsPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const documents = await listAcceptedDocuments(context);
  if (!context.tenant.isRoot) {
    return (
      <SettingsPage
        title="Terms"
        description="Your agreement with the operator of this service. Your clients never see it: link your own terms under Brand."
      >
        <LegalAcceptance documents={documents} />
      </SettingsPage>
    );
  }
  return (
    <SettingsPage
      title="Terms"
      description="What agencies accept when they sign up. Each version is kept, with who accepted it and when."
    >
      {documents.map((document) => (
        <LegalEditor key={document.kind} document={document} />
      ))}
    </SettingsPage>
  );
}
