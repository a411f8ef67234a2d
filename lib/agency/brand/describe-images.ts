import { type Brand, IMAGE_KINDS, type ImageKind } from "@/lib/core/tenants/schema";

/** The uploads, and the two pictures that are drawn from them. */
export const PICTURE_KINDS = [...IMAGE_KINDS, "app-icon", "card"] as const;
export type PictureKind = (typeof PICTURE_KINDS)[number];

export function initialOf(name: string): string {
  return /[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase() ?? "•";
}

/** The upload that a picture is made from. Where that is missing, a monogram stands in. */
export function sourceOf({ images }: Brand, kind: PictureKind): ImageKind {
  if (kind === "card") return images.logo ? "logo" : "icon";
  if (kind !== "icon" && kind !== "app-icon") return kind;
  // A square logo makes a better icon than an initial does.
  return !images.icon && images.logo && images.logo.width === images.logo.height ? "logo" : "icon";
}

/** Changes whenever the picture does. */
export function versionOf(brand: Brand, kind: PictureKind): string {
  return `${brand.images[sourceOf(brand, kind)]?.version ?? initialOf(brand.name).codePointAt(0)}-${brand.primaryColor.slice(1)}`;
}

/** A site serves its own pictures to anyone. A client's are served on the agency's site only to admins. */
export function imageUrl(brand: Brand, kind: PictureKind): string {
  const picture = `${kind}?v=${versionOf(brand, kind)}`;
  return brand.workspaceId
    ? `/api/admin/branding/${picture}&workspaceId=${brand.workspaceId}`
    : `/api/brand/${picture}`;
}
