"use client";

import { MonitorIcon, MoonIcon, SunIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { keepInCookie } from "@/components/core/site/keep-in-cookie";
import { MenuChoice } from "@/components/ui/menu";

const THEMES = [
  { theme: "light", icon: SunIcon },
  { theme: "dark", icon: MoonIcon },
  { theme: "system", icon: MonitorIcon },
] as const;

function setTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  keepInCookie("theme", theme);
}

/** For a menu, whose items are rendered afresh each time it opens, and never on the server. */
export function ThemeChoices(): ReactElement[] {
  const t = useTranslations("shell.themes");
  return THEMES.map(({ theme, icon: Picture }) => (
    <MenuChoice
      key={theme}
      isChosen={theme === document.documentElement.dataset.theme}
      onSelect={() => setTheme(theme)}
    >
      <Picture />
      {t(theme)}
    </MenuChoice>
  ));
}
