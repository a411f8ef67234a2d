import type { DropdownMenu } from "radix-ui";
import { createContext, use } from "react";

type Parts = Pick<typeof DropdownMenu, "Item" | "Separator">;

/** A menu's items get Radix from the menu that they are in, so that importing them does not load it. */
export const MenuParts = createContext<Parts | undefined>(undefined);

export function useMenuParts(): Parts {
  const parts = use(MenuParts);
  if (!parts) throw new Error("A menu's item needs a Menu around it.");
  return parts;
}
