import type { Brand } from "@/lib/core/tenants/schema";

/** `kind` names its message in `entry.links`. */
export type BrandLink = { kind: "support" | "terms" | "privacy"; href: string };

/** The support and legal links that a tenant has set, for footers and menus. */
export function listBrandLinks({ supportUrl, supportEmail, termsUrl, privacyUrl }: Brand): BrandLink[] {
  const support = supportUrl || (supportEmail && mailtoUrl(supportEmail));
  const links: BrandLink[] = [
    { kind: "support", href: support },
    { kind: "terms", href: termsUrl },
    { kind: "privacy", href: privacyUrl },
  ];
  return links.filter(({ href }) => href !== "");
}

const mailtoUrl = (email: string): string => `mailto:${encodeURIComponent(email).replace("%40", "@")}`;

/** A logo this wide is taken to spell the name itself. */
export const isWordmark = ({ width, height }: { width: number; height: number }): boolean => width / height > 1.8;
