import type { ReactElement, ReactNode } from "react";
import { Pane } from "@/components/registry/shell/pane";
import { pageSummariesMember } from "@/lib/core/pages/load-page-context";

export default async function SummariesLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  await pageSummariesMember();
  return <Pane title="Summaries">{children}</Pane>;
}
