import type { Brand, ImageKind } from "@/lib/tenants/schema";

export function initialOf(name: string): string {
  return /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase() ?? "•";
}

/** Changes whenever the picture does. Without an upload, the icon is drawn from the name and the colour. */
export function versionOf(brand: Brand, kind: ImageKind): string {
  return brand.images[kind]?.version ?? `${brand.primaryColor.slice(1)}${initialOf(brand.name).codePointAt(0)}`;
}

export function imageUrl(brand: Brand, kind: ImageKind): string {
  return `/api/brand/${kind}?v=${versionOf(brand, kind)}`;
}
