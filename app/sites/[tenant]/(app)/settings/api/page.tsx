import type { Metadata } from "next";
import type { ReactElement } from "react";
import { ApiScreen } from "@/components/api-tokens/api-screen";
import { listApiTokens } from "@/lib/api-tokens/manage-api-tokens";
import { pageMember } from "@/lib/pages/load-page-context";
import { findGate } from "@/lib/plans/find-gate";
import { buildOrigin } from "@/lib/tenants/build-origin";
import { listWorkspaces } from "@/lib/workspaces/list-workspaces";

export const metadata: Metadata = { title: "API" };

export default async function ApiPage(): Promise<ReactElement> {
  const context = await pageMember();
  const [tokens, workspaces, gate] = await Promise.all([
    listApiTokens(context),
    listWorkspaces(context),
    findGate(context, "api"),
  ]);
  return (
    <ApiScreen
      tokens={tokens}
      gate={gate}
      workspaces={workspaces}
      member={context.member}
      baseUrl={`${buildOrigin(context.tenant)}/v1`}
    />
  );
}
