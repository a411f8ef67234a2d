import type { Metadata } from "next";
import type { ReactElement } from "react";
import { ProvidersScreen } from "@/components/keys/providers-screen";
import { isAdmin } from "@/lib/auth/schema";
import { listKeyLinks } from "@/lib/keys/manage-key-links";
import { listKeys } from "@/lib/keys/manage-keys";
import { describePayers } from "@/lib/models/describe-payers";
import { pageMember } from "@/lib/pages/load-page-context";
import { listWorkspaces } from "@/lib/workspaces/list-workspaces";

export const metadata: Metadata = { title: "Providers" };

export default async function ProvidersPage({
  searchParams,
}: {
  searchParams: Promise<{ workspace?: string }>;
}): Promise<ReactElement> {
  const context = await pageMember();
  const [personal, workspaces, { workspace }] = await Promise.all([
    listKeys(context, "personal"),
    listWorkspaces(context),
    searchParams,
  ]);
  if (!isAdmin(context.member)) return <ProvidersScreen keys={personal} workspaces={workspaces} />;

  const workspaceId = workspaces.find(({ id }) => id === workspace)?.id ?? context.member.workspaceId;
  const [shared, overview, links] = await Promise.all([
    listKeys(context, "shared"),
    describePayers(context, workspaceId),
    listKeyLinks(context),
  ]);
  return (
    <ProvidersScreen keys={[...personal, ...shared]} workspaces={workspaces} admin={{ overview, links, workspaceId }} />
  );
}
