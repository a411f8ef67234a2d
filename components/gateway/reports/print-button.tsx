"use client";

import { PrinterIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";

export function PrintButton(): ReactElement {
  return (
    <Button variant="primary" onClick={() => window.print()}>
      <PrinterIcon />
      Print
    </Button>
  );
}
