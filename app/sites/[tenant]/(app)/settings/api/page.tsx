import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { ApiScreen } from "@/components/core/api-tokens/api-screen";
import { WithMessages } from "@/components/core/language/with-messages";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { listApiTokens, searchApiTokens } from "@/lib/core/api-tokens/manage-api-tokens";
import { offersApi } from "@/lib/core/api-tokens/offers-api";
import { sayGate } from "@/lib/core/auth/find-gate";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";
import { buildOrigin } from "@/lib/core/tenants/build-origin";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("api.page");
  return { title: t("title") };
}

export default async function ApiPage(): Promise<ReactElement> {
  const context = await pageMember();
  const t = await getTranslations("api");
  const [own, others, workspaces, gate] = await Promise.all([
    listApiTokens(context, "mine"),
    searchApiTokens(context, { ...FIRST_PAGE, whose: "others" }),
    listWorkspaces(context),
    sayGate(context, "api"),
  ]);
  const isOffered = await offersApi(context);
  if (!isOffered && own.length + others.items.length === 0) redirect("/settings/account");
  return (
    <WithMessages areas={["api"]}>
      <ApiScreen
        own={own}
        others={others}
        gate={gate ?? (isOffered ? null : t("errors.turnedOff"))}
        workspaces={workspaces}
        member={context.member}
        baseUrl={`${buildOrigin(context.tenant)}/v1`}
      />
    </WithMessages>
  );
}
