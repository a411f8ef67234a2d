import type { Metadata } from "next";
import type { ReactElement } from "react";
import { ApiScreen } from "@/components/core/api-tokens/api-screen";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { listApiTokens } from "@/lib/core/api-tokens/manage-api-tokens";
import { findGate } from "@/lib/core/auth/find-gate";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { buildOrigin } from "@/lib/core/tenants/build-origin";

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
