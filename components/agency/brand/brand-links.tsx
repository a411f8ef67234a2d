import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import type { Brand } from "@/lib/core/tenants/schema";

export function BrandLinks({ brand }: { brand: Brand }): ReactNode {
  const t = useTranslations("entry.links");
  const links = listBrandLinks(brand);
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
