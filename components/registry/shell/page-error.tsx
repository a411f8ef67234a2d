"use client";

import { CloudOffIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";

export function PageError(): ReactElement {
  const t = useTranslations("common");
  const action = (
    <Button variant="primary" onClick={() => location.reload()}>
      {t("tryAgain")}
    </Button>
  );
  return (
    <EmptyState icon={CloudOffIcon} title={t("pageError.title")} action={action} heading="h1" fills>
      {t("pageError.description")}
    </EmptyState>
  );
}
