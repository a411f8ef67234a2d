"use client";

import { DropdownMenu } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { cn } from "./cn";
import type { PopupProps } from "./load-on-first-use";
import { MenuParts } from "./menu-parts";
import { useLanguageAttributes } from "./use-language-attributes";

export type MenuLook = Pick<ComponentProps<typeof DropdownMenu.Content>, "align" | "side" | "className">;

const PARTS = { Item: DropdownMenu.Item, Separator: DropdownMenu.Separator };

export function MenuPopup({
  items,
  defaultOpen,
  align = "end",
  side,
  className,
  children,
}: PopupProps & MenuLook & { items: ReactNode }): ReactElement {
  const { lang, dir } = useLanguageAttributes();
  return (
    <DropdownMenu.Root modal={false} dir={dir} defaultOpen={defaultOpen}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          lang={lang}
          align={align}
          side={side}
          sideOffset={6}
          collisionPadding={8}
          className={cn("floating min-w-44 p-1", className)}
        >
          <MenuParts value={PARTS}>{items}</MenuParts>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
