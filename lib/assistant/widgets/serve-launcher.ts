import { derivePalette } from "@/lib/agency/brand/schema";
import { phrase } from "@/lib/core/infra/phrase";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import { directionOf } from "@/lib/core/language/schema";
import { speakerOf } from "@/lib/core/language/speak";
import type { Tenant } from "@/lib/core/tenants/schema";
import { chooseWidgetLanguage, type LanguageWishes } from "./choose-widget-language";
import { loadPublicWidget } from "./load-public-widget";
import type { LauncherConfig } from "./schema";

/** A module rather than JSON, so that a page whose policy lets our script run need not also let it connect. */
export async function serveLauncher(tenant: Tenant, id: string, wishes: LanguageWishes): Promise<Response> {
  const widget = await loadPublicWidget(tenant, id);
  const { origins, isPaused, side, launcherLabel, brand } = widget;
  const lang = chooseWidgetLanguage(widget, wishes);
  const { accent: background, onAccent: foreground } = derivePalette(brand.primaryColor, "light");
  const config: LauncherConfig = {
    origins,
    isPaused,
    side,
    launcherLabel,
    background,
    foreground,
    lang,
    dir: directionOf(lang),
    title: speakerOf(lang)(phrase("visitors.page.title", { brand: brand.name })),
    words: CATALOGUES[lang].visitors.launcher,
  };
  const headers = {
    "content-type": "text/javascript; charset=utf-8",
    "cache-control": "public, max-age=60",
    vary: "accept-language",
    "access-control-allow-origin": "*",
  };
  return new Response(`export default ${JSON.stringify(config)};\n`, { headers });
}
