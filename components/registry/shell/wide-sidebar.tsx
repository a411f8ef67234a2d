"use client";

import { PanelLeftIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { keepInCookie } from "@/components/core/site/keep-in-cookie";
import { useShortcut } from "@/components/core/site/shortcuts";
import { IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Sidebar } from "./sidebar";
import { SidebarRail } from "./sidebar-rail";

type WideSidebarProps = {
  startsCollapsed: boolean;
  onSearch(): void;
  /** What the shortcut does on a screen that is too narrow for this. */
  onToggleHidden(): void;
};

/** The sidebar beside a page, whole or collapsed. */
export function WideSidebar({ startsCollapsed, onSearch, onToggleHidden }: WideSidebarProps): ReactElement {
  const t = useTranslations("shell.sidebar");
  const [isCollapsed, setCollapsed] = useState(startsCollapsed);
  const frame = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);

  function toggle(): void {
    const hadFocus = frame.current?.contains(document.activeElement);
    keepInCookie("sidebar", isCollapsed ? "" : "collapsed");
    flushSync(() => setCollapsed(!isCollapsed));
    // What had the focus is gone.
    if (hadFocus) button.current?.focus();
  }
  useShortcut("sidebar", () => (frame.current?.offsetWidth ? toggle() : onToggleHidden()));

  const Shown = isCollapsed ? SidebarRail : Sidebar;
  const toggleButton = (
    <IconButton ref={button} label={t(isCollapsed ? "expand" : "collapse")} className="size-9" onClick={toggle}>
      <PanelLeftIcon className="rtl:-scale-x-100" />
    </IconButton>
  );
  return (
    <div ref={frame} className={cn("shrink-0 border-e max-md:hidden", isCollapsed ? "w-13" : "w-66")}>
      <Shown toggle={toggleButton} onSearch={onSearch} />
    </div>
  );
}
