import type { ReactElement, ReactNode } from "react";
import { TopBar } from "@/components/core/site/top-bar";

/** A page that scrolls beside the sidebar, or on a phone under a bar that opens it. */
export function Pane({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <>
      <TopBar className="md:hidden">
        <span className="text-sm font-medium">{title}</span>
      </TopBar>
      <div className="relative min-h-0 flex-1 overflow-y-auto">{children}</div>
    </>
  );
}
