"use client";

import { XIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { IconButton } from "./button";
import { cn } from "./cn";
import { useLanguageAttributes } from "./use-language-attributes";

type DialogProps = {
  title: string;
  description: ReactNode;
  locked?: boolean;
  isWide?: boolean;
  onClose(): void;
  children: ReactNode;
};

export const OVERLAY =
  "fixed inset-0 z-40 bg-black/40 backdrop-blur-[2px] transition-opacity starting:opacity-0 dark:bg-black/60";

const openersOf = new WeakMap<Element, HTMLElement[]>();

/**
 * Where focus goes afterwards: to the first of these that is still there. A menu's item is gone by then, so its menu's
 * button stands in. A dialog that takes another's place inherits that one's openers.
 */
function findOpeners(): HTMLElement[] {
  const focused = document.activeElement;
  const buttonId = focused?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  const opener = buttonId ? document.getElementById(buttonId) : focused;
  if (!(opener instanceof HTMLElement)) return [];
  const dialog = opener.closest("[role=dialog]");
  return [opener, ...((dialog && openersOf.get(dialog)) ?? [])];
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, locked, isWide, onClose, children }: DialogProps): ReactElement {
  const t = useTranslations("common");
  const language = useLanguageAttributes();
  const [openers] = useState(findOpeners);
  return (
    <Primitive.Root open onOpenChange={() => !locked && onClose()}>
      <Primitive.Portal>
        <Primitive.Overlay
          {...language}
          className={cn(OVERLAY, "grid grid-cols-1 place-items-center overflow-y-auto p-4")}
        >
          <Primitive.Content
            ref={(dialog) => void (dialog && openersOf.set(dialog, openers))}
            className={cn("floating relative w-full rounded-2xl p-5 sm:p-6", isWide ? "max-w-2xl" : "max-w-md")}
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => openers.find(({ isConnected }) => isConnected)?.focus()}
          >
            <Primitive.Title className="pe-8 text-base font-semibold wrap-anywhere">{title}</Primitive.Title>
            <Primitive.Description className="mt-1 mb-5 text-sm text-pretty wrap-anywhere text-ink-soft">
              {description}
            </Primitive.Description>
            {children}
            <IconButton label={t("close")} className="absolute top-4 end-4" disabled={locked} onClick={onClose}>
              <XIcon />
            </IconButton>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export function DialogActions({ children }: { children: ReactNode }): ReactElement {
  return <div className="mt-1 flex flex-wrap justify-end gap-2">{children}</div>;
}
