import { getTranslations } from "next-intl/server";
import type { ReactElement, ReactNode } from "react";
import { WithMessages } from "@/components/core/language/with-messages";
import { Pane } from "@/components/registry/shell/pane";
import { pageSummariesMember } from "@/lib/core/pages/load-page-context";

export default async function SummariesLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  await pageSummariesMember();
  const t = await getTranslations("summaries");
  return (
    <WithMessages areas={["summaries", "claims"]}>
      <Pane title={t("title")}>{children}</Pane>
    </WithMessages>
  );
}
