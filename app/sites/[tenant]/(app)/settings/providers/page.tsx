import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { InEnglish } from "@/components/core/language/in-english";
import { WithMessages } from "@/components/core/language/with-messages";
import { ProvidersScreen } from "@/components/gateway/keys/providers-screen";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { isAdmin } from "@/lib/core/auth/schema";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { listKeyLinks } from "@/lib/gateway/keys/manage-key-links";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { describePayers } from "@/lib/gateway/models/describe-payers";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("keys.page");
  return { title: t("title") };
}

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
  if (!isAdmin(context.member)) {
    // Someone who saved a key while that was allowed must still be able to delete it.
    if (!context.tenant.allowPersonalKeys && personal.length === 0) redirect("/settings/account");
    return (
      <WithMessages areas={["keys"]}>
        <ProvidersScreen keys={personal} workspaces={workspaces} />
      </WithMessages>
    );
  }

  const workspaceId = workspaces.find(({ id }) => id === workspace)?.id ?? context.member.workspaceId;
  const [shared, overview, links] = await Promise.all([
    listKeys(context, "shared"),
    describePayers(context, workspaceId),
    listKeyLinks(context),
  ]);
  return (
    <InEnglish>
      <ProvidersScreen
        keys={[...personal, ...shared]}
        workspaces={workspaces}
        admin={{ overview, links, workspaceId }}
      />
    </InEnglish>
  );
}
