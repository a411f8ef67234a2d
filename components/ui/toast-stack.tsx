"use client";

import { useTranslations } from "next-intl";
import type { CSSProperties, ReactElement } from "react";
import { Toaster } from "sonner";
import { useLanguageAttributes } from "./use-language-attributes";

// Importing `toast` from here also loads the stack in which toasts appear.
export { toast } from "sonner";

export function ToastStack(): ReactElement {
  const t = useTranslations("common");
  const { dir } = useLanguageAttributes();
  const colors = {
    "--normal-bg": "var(--surface)",
    "--normal-text": "var(--ink)",
    "--normal-border": "var(--line)",
    fontFamily: "inherit",
  };
  return (
    <Toaster
      dir={dir}
      position={dir === "rtl" ? "bottom-left" : "bottom-right"}
      customAriaLabel={t("notifications")}
      // An admin's screen raises its toasts in English, also on an Arabic page.
      toastOptions={{ classNames: { title: "own-directions" } }}
      style={colors as CSSProperties}
    />
  );
}
