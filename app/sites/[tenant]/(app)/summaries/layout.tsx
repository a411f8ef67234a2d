import type { ReactElement, ReactNode } from "react";
import { TopBar } from "@/components/shell/app-shell";
import { pageSummariesMember } from "@/lib/pages/load-page-context";

export default async function SummariesLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  await pageSummariesMember();
  return (
    <>
      <TopBar className="md:hidden">
        <span className="text-sm font-medium">Summaries</span>
      </TopBar>
      <div className="relative min-h-0 flex-1 overflow-y-auto">{children}</div>
    </>
  );
}
