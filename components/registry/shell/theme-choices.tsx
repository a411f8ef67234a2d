"use client";

import { MonitorIcon, MoonIcon, SunIcon } from "lucide-react";
import type { ReactElement } from "react";
import { MenuChoice } from "@/components/ui/menu";

const THEMES = [
  { theme: "light", label: "Light", icon: SunIcon },
  { theme: "dark", label: "Dark", icon: MoonIcon },
  { theme: "system", label: "Match the system", icon: MonitorIcon },
];

function setTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain http and older browsers.
  document.cookie = `theme=${theme}; path=/; max-age=31536000; samesite=lax`;
}

/** For a menu, whose items are rendered afresh each time it opens, and never on the server. */
export function ThemeChoices(): ReactElement[] {
  return THEMES.map(({ theme, label, icon: Picture }) => (
    <MenuChoice
      key={theme}
      isChosen={theme === document.documentElement.dataset.theme}
      onSelect={() => setTheme(theme)}
    >
      <Picture />
      {label}
    </MenuChoice>
  ));
}
