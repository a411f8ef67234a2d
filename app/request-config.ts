import { getRequestConfig } from "next-intl/server";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import type { Language } from "@/lib/core/language/schema";
import { pageLanguage } from "@/lib/core/pages/load-page-context";
import type { English } from "@/messages/shapes";

declare module "next-intl" {
  interface AppConfig {
    Messages: English;
  }
}

/** next-intl finds this through next.config.ts. Only the browser knows the reader's time zone: see `Time`. */
export default getRequestConfig(async ({ locale }) => {
  const language = (locale as Language | undefined) ?? (await pageLanguage());
  return { locale: language, messages: CATALOGUES[language] as English, timeZone: "UTC" };
});
