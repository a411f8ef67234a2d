import type { ReactElement, ReactNode } from "react";
import { TopBar } from "@/components/shell/app-shell";

export default function SettingsLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    <>
      <TopBar className="md:hidden">
        <span className="text-sm font-medium">Settings</span>
      </TopBar>
      <div className="relative min-h-0 flex-1 overflow-y-auto">{children}</div>
    </>
  );
}
