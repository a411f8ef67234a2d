import { derivePalette } from "@/lib/agency/brand/schema";
import type { Tenant } from "@/lib/core/tenants/schema";
import { loadPublicWidget } from "./load-public-widget";
import type { LauncherConfig } from "./schema";

/** A module rather than JSON, so that a page whose policy lets our script run need not also let it connect. */
export async function serveLauncher(tenant: Tenant, id: string): Promise<Response> {
  const { origins, isPaused, side, launcherLabel, brand } = await loadPublicWidget(tenant, id);
  const { accent: background, onAccent: foreground } = derivePalette(brand.primaryColor, "light");
  const title = `Chat with ${brand.name}`;
  const config: LauncherConfig = { origins, isPaused, side, launcherLabel, title, background, foreground };
  const headers = {
    "content-type": "text/javascript; charset=utf-8",
    "cache-control": "public, max-age=60",
    "access-control-allow-origin": "*",
  };
  return new Response(`export default ${JSON.stringify(config)};\n`, { headers });
}
