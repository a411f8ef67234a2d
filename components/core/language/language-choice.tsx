"use client";

import { LanguagesIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { keepInCookie } from "@/components/core/site/keep-in-cookie";
import { LANGUAGE_COOKIE, LANGUAGE_NAMES } from "@/lib/core/language/schema";

/** For this browser, also while nobody is signed in. An empty choice is forgotten. */
export const rememberLanguage = (language: string): void => keepInCookie(LANGUAGE_COOKIE, language);

export function LanguageOptions(): ReactElement[] {
  return Object.entries(LANGUAGE_NAMES).map(([language, name]) => (
    <option key={language} value={language} lang={language}>
      {name}
    </option>
  ));
}

/** For a page that someone sees before they are signed in. What they have typed stays. */
export function LanguageChoice(): ReactElement {
  const t = useTranslations("auth.language");
  const locale = useLocale();
  const router = useRouter();
  function choose(language: string): void {
    rememberLanguage(language);
    router.refresh();
  }
  return (
    <span className="relative flex items-center text-ink-soft hover:text-ink">
      <LanguagesIcon className="pointer-events-none absolute start-2 size-4" />
      <select
        aria-label={t("label")}
        className="h-8 cursor-pointer appearance-none rounded-lg bg-sidebar ps-8 pe-2 text-base field-sizing-content sm:text-[13px]"
        value={locale}
        onChange={({ target }) => choose(target.value)}
      >
        <LanguageOptions />
      </select>
    </span>
  );
}
