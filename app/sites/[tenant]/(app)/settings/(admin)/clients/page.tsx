import type { Metadata } from "next";
import type { ReactElement } from "react";
import { ClientsScreen } from "@/components/agency/workspaces/clients-screen";
import { listClients } from "@/lib/agency/workspaces/list-clients";
import { settings } from "@/lib/core/infra/settings";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Clients" };

export default async function ClientsPage(): Promise<ReactElement> {
  return <ClientsScreen clients={await listClients(await pageAdmin())} rootHost={settings().rootUrl.host} />;
}
