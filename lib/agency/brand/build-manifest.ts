import type { MetadataRoute } from "next";
import type { Brand } from "@/lib/core/tenants/schema";
import { describeSite, imageUrl } from "./schema";

export function buildManifest(brand: Brand): MetadataRoute.Manifest {
  return {
    name: brand.name,
    short_name: brand.assistantName || brand.name,
    description: describeSite(brand),
    start_url: "/",
    display: "standalone",
    theme_color: brand.primaryColor,
    background_color: "#ffffff",
    icons: [{ src: imageUrl(brand, "app-icon"), sizes: "512x512", type: "image/png" }],
  };
}
