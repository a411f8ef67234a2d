"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { BrandLink } from "@/lib/agency/brand/schema";

/** A client component, since only those follow `InEnglish`. */
export function BrandLinks({ links }: { links: BrandLink[] }): ReactNode {
  const t = useTranslations("entry.links");
  return (
    links.length > 0 && (
      <p className="flex flex-wrap justify-center gap-x-5 gap-y-2 text-[13px] text-ink-soft">
        {links.map(({ kind, href }) => (
          <a
            key={kind}
            href={href}
            target="_blank"
            rel="noopener noreferrer"
            className="hover:text-ink hover:underline"
          >
            {t(kind)}
          </a>
        ))}
      </p>
    )
  );
}
