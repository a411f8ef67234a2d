import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AuditScreen } from "@/components/agency/audit/audit-screen";
import { listAuditAreas } from "@/lib/agency/audit/list-events";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Audit log" };

export default async function AuditLogPage(): Promise<ReactElement> {
  return <AuditScreen areas={await listAuditAreas(await pageAdmin())} />;
}
