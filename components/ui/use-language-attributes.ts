import { useLocale } from "next-intl";
import { Direction } from "radix-ui";

/** For what is shown in a portal. That lies outside its part of the page, whose language may not be the document's. */
export function useLanguageAttributes(): { lang: string; dir: "ltr" | "rtl" } {
  const lang = useLocale();
  return { lang, dir: Direction.useDirection() };
}
