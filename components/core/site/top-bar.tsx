"use client";

import { PanelLeftIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { createContext, type ReactElement, type ReactNode, useContext } from "react";
import { IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";

export const OpenDrawer = createContext<() => void>(() => {});

/** The bar above a page. On a phone it holds the button that opens the sidebar. */
export function TopBar({ className, children }: { className?: string; children?: ReactNode }): ReactElement {
  const t = useTranslations("shell");
  const openDrawer = useContext(OpenDrawer);
  return (
    <div className={cn("flex h-14 shrink-0 items-center gap-1 px-3", className)}>
      <IconButton label={t("openMenu")} className="size-9 md:hidden" onClick={openDrawer}>
        <PanelLeftIcon className="rtl:-scale-x-100" />
      </IconButton>
      {children}
    </div>
  );
}
