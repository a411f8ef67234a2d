"use client";

import { CheckIcon, EllipsisIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { IconButton } from "./button";
import { cn } from "./cn";
import { useLanguageAttributes } from "./use-language-attributes";

type MenuProps = { trigger: ReactElement; children: ReactNode } & Pick<
  ComponentProps<typeof DropdownMenu.Content>,
  "align" | "side" | "className"
>;

export function Menu({ trigger, align = "end", className, ...content }: MenuProps): ReactElement {
  const { lang, dir } = useLanguageAttributes();
  return (
    <DropdownMenu.Root modal={false} dir={dir}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          lang={lang}
          align={align}
          sideOffset={6}
          collisionPadding={8}
          className={cn("floating min-w-44 p-1", className)}
          {...content}
        />
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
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
  return <DropdownMenu.Item className={cn("option-row", danger && "text-danger")} {...props} />;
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
  return <DropdownMenu.Separator className="my-1 h-px bg-line" />;
}
