import type { Metadata } from "next";
import type { ReactElement } from "react";
import { ApiScreen } from "@/components/api-tokens/api-screen";
import { listApiTokens } from "@/lib/api-tokens/manage-api-tokens";
import { listWorkspaces } from "@/lib/members/list-people";
import { pageMember } from "@/lib/pages/load-page-context";
import { buildOrigin } from "@/lib/tenants/build-origin";

export const metadata: Metadata = { title: "API" };

export default async function ApiPage(): Promise<ReactElement> {
  const context = await pageMember();
  const [tokens, workspaces] = await Promise.all([listApiTokens(context), listWorkspaces(context)]);
  return (
    <ApiScreen
      tokens={tokens}
      workspaces={workspaces}
      member={context.member}
      baseUrl={`${buildOrigin(context.tenant)}/v1`}
    />
  );
}
