"use client";

import { PrinterIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";

export function PrintButton(): ReactElement {
  const t = useTranslations("usage.statement");
  return (
    <Button variant="primary" onClick={() => window.print()}>
      <PrinterIcon />
      {t("print")}
    </Button>
  );
}
