import type { ReactNode } from "react";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import type { Brand } from "@/lib/core/tenants/schema";

export function BrandLinks({ brand }: { brand: Brand }): ReactNode {
  const links = listBrandLinks(brand);
  return (
    links.length > 0 && (
      <p className="flex gap-5 text-[13px] text-ink-soft">
        {links.map(({ label, href }) => (
          <a
            key={label}
            href={href}
            target="_blank"
            rel="noopener noreferrer"
            className="hover:text-ink hover:underline"
          >
            {label}
          </a>
        ))}
      </p>
    )
  );
}
