import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { APP_AREAS, SETTINGS_AREAS, SITE_AREAS, VENDOR_AREAS } from "./areas";
import { WithMessages } from "./with-messages";

/**
 * For a screen that only admins see, which is not translated. The parts that it shares with other screens are then in
 * English too, and so are the server's errors. Only the server can render it. It reaches only client components, so a
 * translated part that such a screen shares needs "use client".
 */
export async function InEnglish({ children }: { children: ReactNode }): Promise<ReactNode> {
  const areas = [...SITE_AREAS, ...APP_AREAS, ...SETTINGS_AREAS, ...VENDOR_AREAS];
  if ((await getLocale()) === "en") return <WithMessages areas={VENDOR_AREAS}>{children}</WithMessages>;
  const t = await getTranslations("common");
  return (
    <WithMessages areas={areas} language="en">
      <p className="pt-3 text-center text-xs text-ink-soft">{t("onlyInEnglish")}</p>
      <div lang="en" dir="ltr" className="contents" data-in-english>
        {children}
      </div>
    </WithMessages>
  );
}
