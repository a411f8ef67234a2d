"use client";

import { useTranslations } from "next-intl";
import { Dialog as Primitive } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { OVERLAY } from "@/components/ui/dialog";

type DrawerProps = { onFollow(path: string): void; onClose(): void; children: ReactNode };

/** Holds the sidebar on a phone. */
export function Drawer({ onFollow, onClose, children }: DrawerProps): ReactElement {
  const t = useTranslations("shell");
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className={OVERLAY} />
        <Primitive.Content
          aria-describedby={undefined}
          className="fixed inset-y-0 start-0 z-40 w-72 max-w-[85vw] border-e shadow-xl outline-none motion-safe:transition-transform starting:-translate-x-full rtl:starting:translate-x-full"
          onClick={({ target }) => {
            const link = target instanceof Element && target.closest("a");
            if (link) onFollow(link.pathname);
          }}
        >
          <Primitive.Title className="sr-only">{t("menu")}</Primitive.Title>
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
