"use client";

import { CheckIcon, EllipsisIcon } from "lucide-react";
import type { DropdownMenu } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { IconButton } from "./button";
import { cn } from "./cn";
import { lazyPopup } from "./load-on-first-use";
import { useMenuParts } from "./menu-parts";
import type { MenuLook } from "./menu-popup";

const MenuPopup = lazyPopup("menu", async () => (await import("./menu-popup")).MenuPopup);

type MenuProps = MenuLook & { trigger: ReactElement; children: ReactNode };

export function Menu({ trigger, children, ...look }: MenuProps): ReactElement {
  return (
    <MenuPopup {...look} items={children}>
      {trigger}
    </MenuPopup>
  );
}

/** What else can be done with a row or a page, behind three dots. */
export function MoreMenu({ label, children }: { label: string; children: ReactNode }): ReactElement {
  const trigger = (
    <IconButton label={label}>
      <EllipsisIcon />
    </IconButton>
  );
  return <Menu trigger={trigger}>{children}</Menu>;
}

export function MenuItem({
  danger,
  ...props
}: ComponentProps<typeof DropdownMenu.Item> & { danger?: boolean }): ReactElement {
  const { Item } = useMenuParts();
  return <Item className={cn("option-row", danger && "text-danger")} {...props} />;
}

/** One of a set, of which the chosen one is ticked. */
export function MenuChoice({
  isChosen,
  children,
  ...props
}: ComponentProps<typeof MenuItem> & { isChosen: boolean }): ReactElement {
  return (
    <MenuItem role="menuitemradio" aria-checked={isChosen} {...props}>
      {children}
      {isChosen && <CheckIcon className="ms-auto" />}
    </MenuItem>
  );
}

export function MenuSeparator(): ReactElement {
  const { Separator } = useMenuParts();
  return <Separator className="my-1 h-px bg-line" />;
}
