import type { ReactElement, ReactNode } from "react";
import { SETTINGS_AREAS } from "@/components/core/language/areas";
import { WithMessages } from "@/components/core/language/with-messages";
import { Pane } from "@/components/registry/shell/pane";

export default function SettingsLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    <WithMessages areas={SETTINGS_AREAS}>
      <Pane title="Settings">{children}</Pane>
    </WithMessages>
  );
}
