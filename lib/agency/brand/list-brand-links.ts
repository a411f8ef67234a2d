import type { Brand } from "@/lib/core/tenants/schema";

export type BrandLink = { label: string; href: string };

/** The support and legal links that a tenant has set, for footers and menus. */
export function listBrandLinks({ supportUrl, supportEmail, termsUrl, privacyUrl }: Brand): BrandLink[] {
  const support = supportUrl || (supportEmail && mailtoUrl(supportEmail));
  const links = [
    { label: "Support", href: support },
    { label: "Terms", href: termsUrl },
    { label: "Privacy", href: privacyUrl },
  ];
  return links.filter(({ href }) => href !== "");
}

const mailtoUrl = (email: string): string => `mailto:${encodeURIComponent(email).replace("%40", "@")}`;

/** A logo this wide is taken to spell the name itself. */
export const isWordmark = ({ width, height }: { width: number; height: number }): boolean => width / height > 1.8;
