import type { Metadata } from "next";
import type { ReactElement, ReactNode } from "react";
import { SITE_AREAS } from "@/components/core/language/areas";
import { WithMessages } from "@/components/core/language/with-messages";
import { Toasts } from "@/components/registry/shell/toasts";
import { describeSite } from "@/lib/agency/brand/describe-site";
import { imageUrl, toPaletteStyle } from "@/lib/agency/brand/schema";
import { directionOf } from "@/lib/core/language/schema";
import { pageLanguage, pageTenant } from "@/lib/core/pages/load-page-context";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import "@fontsource-variable/inter";
import "../../globals.css";
import type { Viewport } from "next";
import localFont from "next/font/local";
import { cookies } from "next/headers";

// The Latin letters are preloaded and never swapped in late, so text does not move. Other scripts load when they occur.
const latin = localFont({
  src: "../../../node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  weight: "100 900",
  display: "optional",
  adjustFontFallback: false,
  variable: "--font-latin",
});

// The page cache knows nothing of hosts.
export const dynamic = "force-dynamic";

export const viewport: Viewport = { interactiveWidget: "resizes-content" };

export async function generateMetadata(): Promise<Metadata> {
  const tenant = await pageTenant();
  const { brand } = tenant;
  const description = describeSite(brand, await pageLanguage());
  const card = { url: buildOrigin(tenant) + imageUrl(brand, "card"), width: 1200, height: 630, alt: brand.name };
  return {
    title: { default: brand.name, template: `%s · ${brand.name.replaceAll("%s", "%\u200bs")}` },
    applicationName: brand.name,
    description,
    icons: { icon: imageUrl(brand, "icon"), apple: imageUrl(brand, "app-icon") },
    manifest: "/manifest.webmanifest",
    openGraph: { type: "website", title: brand.name, siteName: brand.name, description, images: [card] },
  };
}

export default async function SiteLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  const { brand } = await pageTenant();
  const language = await pageLanguage();
  const chosen = (await cookies()).get("theme")?.value;
  return (
    <html
      lang={language}
      dir={directionOf(language)}
      className={latin.variable}
      data-theme={chosen === "light" || chosen === "dark" ? chosen : "system"}
      style={toPaletteStyle(brand.primaryColor)}
    >
      <head>
        <meta name="theme-color" content={brand.primaryColor} />
      </head>
      <body>
        <WithMessages areas={SITE_AREAS}>
          {children}
          <Toasts />
        </WithMessages>
      </body>
    </html>
  );
}
