import { callFunction } from "@/lib/infra/database";
import type { Brand, ImageKind, TenantContext } from "@/lib/tenants/schema";
import { derivePalette, initialOf, versionOf } from "./schema";

/** The initial is one letter or digit and the colours are hex, so nothing here needs escaping. */
function drawMonogram({ name, primaryColor }: Brand): string {
  const { accent, onAccent } = derivePalette(primaryColor, "light");
  const text = `<text x="32" y="44.5" text-anchor="middle" font-family="system-ui,Helvetica,Arial,sans-serif" font-size="35" font-weight="600" fill="${onAccent}">${initialOf(name)}</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><rect width="64" height="64" rx="16" fill="${accent}"/>${text}</svg>`;
}

export async function serveBrandImage(
  { tenant }: TenantContext,
  kind: ImageKind,
  version: string | undefined,
): Promise<Response> {
  const png =
    tenant.brand.images[kind] && (await callFunction("get_brand_image", { p_tenant_id: tenant.id, p_kind: kind }));
  const headers = {
    "content-type": png ? "image/png" : "image/svg+xml",
    "cache-control":
      version === versionOf(tenant.brand, kind) ? "public, max-age=31536000, immutable" : "public, max-age=60",
    "content-security-policy": "default-src 'none'",
  };
  return new Response(png ? Buffer.from(png, "base64") : drawMonogram(tenant.brand), { headers });
}
