import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { WithConfirmation } from "@/app/sites/[tenant]/with-confirmation";
import { SETTINGS_AREAS } from "@/components/core/language/areas";
import { WithMessages } from "@/components/core/language/with-messages";
import { Pane } from "@/components/registry/shell/pane";

export default function SettingsLayout({ children }: { children: ReactNode }): ReactElement {
  const t = useTranslations("shell");
  return (
    <WithMessages areas={SETTINGS_AREAS}>
      <Pane title={t("settings")}>
        <WithConfirmation>{children}</WithConfirmation>
      </Pane>
    </WithMessages>
  );
}
