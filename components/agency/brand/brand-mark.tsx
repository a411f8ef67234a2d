import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import { imageUrl, isWordmark } from "@/lib/agency/brand/schema";
import type { Brand, ImageKind } from "@/lib/core/tenants/schema";

export function BrandIcon({ brand, className }: { brand: Brand; className: string }): ReactElement {
  return <img src={imageUrl(brand, "icon")} alt="" className={cn("shrink-0", className)} />;
}

function Logo({
  brand,
  kind,
  large,
  className,
}: {
  brand: Brand;
  kind: ImageKind;
  large: boolean;
  className?: string;
}): ReactElement {
  const { width = 1, height = 1 } = brand.images[kind] ?? {};
  const spellsName = isWordmark({ width, height });
  return (
    <span className={cn("flex min-w-0 items-center gap-2.5", className)}>
      <img
        src={imageUrl(brand, kind)}
        alt={spellsName ? brand.name : ""}
        width={width}
        height={height}
        className={cn(
          "w-auto max-w-full object-contain object-left rtl:object-right",
          large ? "h-10" : "h-7",
          !spellsName && "shrink-0",
          // It was drawn for a light page, and may be as dark as this one.
          spellsName &&
            kind === "logo" &&
            "dark:box-content dark:min-w-0 dark:rounded-md dark:bg-white dark:px-1.5 dark:py-1",
        )}
      />
      {!spellsName && (
        <span dir="auto" className={cn("truncate font-semibold tracking-tight", large ? "text-xl" : "text-[15px]")}>
          {brand.name}
        </span>
      )}
    </span>
  );
}

export function BrandMark({ brand, large = false }: { brand: Brand; large?: boolean }): ReactElement {
  const light = brand.images.logo ? "logo" : "icon";
  if (!brand.images["logo-dark"]) return <Logo brand={brand} kind={light} large={large} />;
  return (
    <>
      <Logo brand={brand} kind={light} large={large} className="dark:hidden" />
      <Logo brand={brand} kind="logo-dark" large={large} className="hidden dark:flex" />
    </>
  );
}
