import { ArrowUpIcon } from "lucide-react";
import type { ReactElement } from "react";
import { initialOf, toPaletteStyle } from "@/lib/agency/brand/schema";
import type { Brand } from "@/lib/core/tenants/schema";
import { BrandMark } from "./brand-mark";

/** A small picture of the chat in a brand that has not been saved yet. */
export function BrandPreview({ brand }: { brand: Brand }): ReactElement {
  const hasImage = brand.images.logo ?? brand.images.icon;
  return (
    <div
      role="img"
      aria-label="A preview of the chat in this brand"
      style={toPaletteStyle(brand.primaryColor)}
      className="overflow-hidden rounded-xl border bg-canvas shadow-sm"
    >
      <div className="flex h-12 items-center gap-2.5 border-b bg-sidebar px-4">
        {hasImage ? (
          <BrandMark brand={brand} />
        ) : (
          <>
            <span className="grid size-7 shrink-0 place-items-center rounded-lg bg-accent text-sm font-semibold text-on-accent">
              {initialOf(brand.name)}
            </span>
            <span className="truncate text-[15px] font-semibold tracking-tight">{brand.name}</span>
          </>
        )}
      </div>
      <div className="grid grid-cols-1 gap-4 p-4 text-sm">
        <p className="py-3 text-center text-lg font-semibold tracking-tight wrap-anywhere">
          {brand.welcomeText || "How can I help?"}
        </p>
        <p className="ml-auto max-w-[85%] rounded-2xl bg-accent-soft px-3 py-2 wrap-anywhere">
          {brand.starterPrompts[0] ?? "Summarise this report"}
        </p>
        <p>
          Here is a first draft, with <span className="link">a link</span> in it.
        </p>
        <div className="flex items-center justify-between gap-2 rounded-full border bg-surface p-1.5 pl-4 text-ink-soft">
          <span className="truncate">Message {brand.assistantName || brand.name}</span>
          <span className="grid size-7 shrink-0 place-items-center rounded-full bg-accent text-on-accent">
            <ArrowUpIcon className="size-4" />
          </span>
        </div>
      </div>
    </div>
  );
}
