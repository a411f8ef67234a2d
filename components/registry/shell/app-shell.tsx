"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { useShortcut } from "@/components/core/site/shortcuts";
import { OpenDrawer } from "@/components/core/site/top-bar";
import { OVERLAY } from "@/components/ui/dialog";
import { CommandMenu } from "./command-menu";
import { PreviewBanner } from "./preview-banner";
import { ShortcutsDialog } from "./shortcuts-dialog";
import { Sidebar } from "./sidebar";
import { useDrawer } from "./use-drawer";

export function AppShell({ children }: { children: ReactNode }): ReactElement {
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
      <div className="w-66 shrink-0 border-e max-md:hidden">
        <Sidebar onSearch={search} />
      </div>
      <Primitive.Root open={drawer.isOpen} onOpenChange={drawer.close}>
        <Primitive.Portal>
          <Primitive.Overlay className={OVERLAY} />
          <Primitive.Content
            aria-describedby={undefined}
            className="fixed inset-y-0 start-0 z-40 w-72 max-w-[85vw] border-e shadow-xl outline-none motion-safe:transition-transform starting:-translate-x-full rtl:starting:translate-x-full"
            onClick={({ target }) => {
              const link = target instanceof Element && target.closest("a");
              if (link) drawer.follow(link.pathname);
            }}
          >
            <Primitive.Title className="sr-only">{t("menu")}</Primitive.Title>
            <Sidebar onSearch={search} />
          </Primitive.Content>
        </Primitive.Portal>
      </Primitive.Root>
      <main id="main" className="flex min-w-0 flex-1 flex-col">
        <PreviewBanner />
        <OpenDrawer value={drawer.open}>{children}</OpenDrawer>
      </main>
      {helping && <ShortcutsDialog onClose={() => setHelping(false)} />}
      {searching && <CommandMenu onClose={() => setSearching(false)} />}
    </div>
  );
}
