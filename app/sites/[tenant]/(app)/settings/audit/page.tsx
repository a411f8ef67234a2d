import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AuditScreen } from "@/components/audit/audit-screen";
import { listAuditAreas } from "@/lib/audit/list-events";
import { pageAdmin } from "@/lib/pages/load-page-context";

export const metadata: Metadata = { title: "Audit log" };

export default async function AuditLogPage(): Promise<ReactElement> {
  return <AuditScreen areas={await listAuditAreas(await pageAdmin())} />;
}
