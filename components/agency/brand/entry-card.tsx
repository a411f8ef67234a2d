import type { ReactElement, ReactNode } from "react";
import { LanguageChoice } from "@/components/core/language/language-choice";
import { Card } from "@/components/ui/section";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import type { Brand } from "@/lib/core/tenants/schema";
import { BrandLinks } from "./brand-links";
import { BrandMark } from "./brand-mark";

type EntryProps = { brand: Brand; title: string; description?: ReactNode; children?: ReactNode };

/** The frame of every page that someone sees before they are signed in. */
export function EntryCard({ brand, title, description, children }: EntryProps): ReactElement {
  return (
    <main className="grid min-h-dvh grid-cols-1 content-center justify-items-center gap-7 bg-sidebar bg-[radial-gradient(60rem_28rem_at_top,var(--accentSoft),transparent)] px-4 py-10">
      <div className="max-w-full">
        <BrandMark brand={brand} large />
      </div>
      <Card className="w-full max-w-[26rem] rounded-2xl p-6 shadow-sm sm:p-8">
        <h1 className="text-lg font-semibold tracking-tight wrap-anywhere">{title}</h1>
        {description && <p className="mt-1 text-sm leading-relaxed wrap-anywhere text-ink-soft">{description}</p>}
        {children && <div className="mt-6">{children}</div>}
      </Card>
      <div className="grid justify-items-center gap-3">
        <BrandLinks links={listBrandLinks(brand)} />
        <LanguageChoice />
      </div>
    </main>
  );
}
