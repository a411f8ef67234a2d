import type { ReactElement, ReactNode } from "react";
import { Pane } from "@/components/registry/shell/pane";

export default function SettingsLayout({ children }: { children: ReactNode }): ReactElement {
  return <Pane title="Settings">{children}</Pane>;
}
