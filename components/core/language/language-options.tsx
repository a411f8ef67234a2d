import type { ReactNode } from "react";
import { LANGUAGE_NAMES } from "@/lib/core/language/schema";

/** Every language, for a select. */
export function LanguageOptions(): ReactNode {
  return Object.entries(LANGUAGE_NAMES).map(([language, name]) => (
    <option key={language} value={language} lang={language}>
      {name}
    </option>
  ));
}
