"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { useShortcut } from "@/components/core/site/shortcuts";
import { OpenDrawer } from "@/components/core/site/top-bar";
import { lazyDialog } from "@/components/ui/load-on-first-use";
import { PreviewBanner } from "./preview-banner";
import { Sidebar } from "./sidebar";
import { useDrawer } from "./use-drawer";
import { WideSidebar } from "./wide-sidebar";

const CommandMenu = lazyDialog(async () => (await import("./command-menu")).CommandMenu);
const Drawer = lazyDialog(async () => (await import("./drawer")).Drawer);
const ShortcutsDialog = lazyDialog(async () => (await import("./shortcuts-dialog")).ShortcutsDialog);

export function AppShell({
  startsCollapsed,
  children,
}: {
  startsCollapsed: boolean;
  children: ReactNode;
}): ReactElement {
  const t = useTranslations("shell");
  const drawer = useDrawer();
  const [searching, setSearching] = useState(false);
  const router = useRouter();
  const [helping, setHelping] = useState(false);
  useShortcut("search", () => (searching ? setSearching(false) : search()));
  useShortcut("newChat", () => router.push("/"));
  useShortcut("help", () => setHelping(!helping));

  function search(): void {
    drawer.close();
    setSearching(true);
  }
  return (
    <div className="flex h-dvh">
      <a
        href="#main"
        className="floating sr-only text-sm focus:not-sr-only focus:fixed focus:top-2 focus:start-2 focus:p-2"
      >
        {t("skipToContent")}
      </a>
      <WideSidebar
        startsCollapsed={startsCollapsed}
        onSearch={search}
        onToggleHidden={drawer.isOpen ? drawer.close : drawer.open}
      />
      {drawer.isOpen && (
        <Drawer onFollow={drawer.follow} onClose={drawer.close}>
          <Sidebar onSearch={search} />
        </Drawer>
      )}
      <main id="main" className="flex min-w-0 flex-1 flex-col">
        <PreviewBanner />
        <OpenDrawer value={drawer.open}>{children}</OpenDrawer>
      </main>
      {helping && <ShortcutsDialog onClose={() => setHelping(false)} />}
      {searching && <CommandMenu onClose={() => setSearching(false)} />}
    </div>
  );
}
