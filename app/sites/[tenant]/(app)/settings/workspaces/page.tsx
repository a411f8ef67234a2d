import type { Metadata } from "next";
import type { ReactElement } from "react";
import { WorkspacesScreen } from "@/components/workspaces/workspaces-screen";
import { listPeople } from "@/lib/members/list-people";
import { pageAdmin } from "@/lib/pages/load-page-context";
import { listWorkspaces } from "@/lib/workspaces/list-workspaces";

export const metadata: Metadata = { title: "Workspaces" };

export default async function WorkspacesPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const [workspaces, people] = await Promise.all([listWorkspaces(context), listPeople(context)]);
  return <WorkspacesScreen workspaces={workspaces} people={people} />;
}
