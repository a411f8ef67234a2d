export const IMAGE_KINDS = ["logo", "logo-dark", "icon"] as const;
export type ImageKind = (typeof IMAGE_KINDS)[number];
