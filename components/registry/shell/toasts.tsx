"use client";

import type { CSSProperties, ReactElement } from "react";
import { Toaster } from "sonner";

export function Toasts(): ReactElement {
  const colors = {
    "--normal-bg": "var(--surface)",
    "--normal-text": "var(--ink)",
    "--normal-border": "var(--line)",
    fontFamily: "inherit",
  };
  return <Toaster position="bottom-right" style={colors as CSSProperties} />;
}
