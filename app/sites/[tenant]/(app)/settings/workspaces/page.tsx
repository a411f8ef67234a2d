import type { Metadata } from "next";
import type { ReactElement } from "react";
import { WorkspacesScreen } from "@/components/agency/workspaces/workspaces-screen";
import { listPeople } from "@/lib/agency/members/list-people";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Workspaces" };

export default async function WorkspacesPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const [workspaces, people] = await Promise.all([listWorkspaces(context), listPeople(context)]);
  return <WorkspacesScreen workspaces={workspaces} people={people} />;
}
