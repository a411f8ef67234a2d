"use client";

import { PanelLeftIcon } from "lucide-react";
import { createContext, type ReactElement, type ReactNode, useContext } from "react";
import { IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";

export const OpenDrawer = createContext<() => void>(() => {});

/** The bar above a page. On a phone it holds the button that opens the sidebar. */
export function TopBar({ className, children }: { className?: string; children?: ReactNode }): ReactElement {
  const openDrawer = useContext(OpenDrawer);
  return (
    <div className={cn("flex h-14 shrink-0 items-center gap-1 px-3", className)}>
      <IconButton label="Open the menu" className="size-9 md:hidden" onClick={openDrawer}>
        <PanelLeftIcon />
      </IconButton>
      {children}
    </div>
  );
}
