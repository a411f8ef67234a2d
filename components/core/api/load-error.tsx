import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";

/** Why something did not load, with a way to ask again. Renders nothing without a message. */
export function LoadError({ onRetry, children }: { onRetry(): void; children: ReactNode }): ReactNode {
  const t = useTranslations("common");
  return (
    <Notice
      action={
        <Button size="small" onClick={onRetry}>
          {t("tryAgain")}
        </Button>
      }
    >
      {children}
    </Notice>
  );
}
