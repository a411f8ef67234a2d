import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { ApiScreen } from "@/components/core/api-tokens/api-screen";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { listApiTokens } from "@/lib/core/api-tokens/manage-api-tokens";
import { offersApi } from "@/lib/core/api-tokens/offers-api";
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
  const isOffered = await offersApi(context);
  if (!isOffered && tokens.length === 0) redirect("/settings/account");
  return (
    <ApiScreen
      tokens={tokens}
      gate={gate ?? (isOffered ? null : "An administrator has turned the API off for members.")}
      workspaces={workspaces}
      member={context.member}
      baseUrl={`${buildOrigin(context.tenant)}/v1`}
    />
  );
}
