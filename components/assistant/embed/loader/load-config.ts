import type { LauncherConfig } from "@/lib/assistant/widgets/schema";
import type { Embedding } from "./chat";
import { isListed } from "./is-listed";
import { warn } from "./warn";

/** Gives nothing, and says why, if the widget cannot be shown on this page. */
export async function loadConfig({ origin, widgetId, script }: Embedding): Promise<LauncherConfig | undefined> {
  const { language } = script.dataset;
  const query = language ? `?${new URLSearchParams({ language })}` : "";
  // A module rather than JSON, so that the page's policy needs no connect-src.
  const module = await import(`${origin}/api/widgets/${widgetId}/launcher${query}`).catch(() => undefined);
  const config: LauncherConfig | undefined = module?.default;
  if (!config) return void warn(`Widget ${widgetId} could not be loaded from ${origin}. It may have been deleted.`);

  // Site builders put pasted HTML in a frame of their own, and the browser wants every page around ours listed.
  const sites = [window.origin, ...(location.ancestorOrigins ?? [])];
  const unlisted = sites.find((site) => !isListed(site, config.origins));
  if (unlisted)
    return void warn(`${unlisted} is not among this widget's allowed sites. Add it in the widget's settings.`);
  return config;
}
