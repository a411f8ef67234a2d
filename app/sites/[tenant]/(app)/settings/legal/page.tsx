import type { Metadata } from "next";
import type { ReactElement } from "react";
import { LegalAcceptance } from "@/components/legal/legal-acceptance";
import { LegalEditor } from "@/components/legal/legal-editor";
import { SettingsPage } from "@/components/settings/settings-page";
import { listAcceptedDocuments } from "@/lib/legal/manage-legal-documents";
import { pageAdmin } from "@/lib/pages/load-page-context";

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
