import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { buttonClass } from "@/components/ui/button";
import type { Brand } from "@/lib/core/tenants/schema";

export function SpentLink({ brand, askAt }: { brand: Brand; askAt: string }): ReactElement {
  return (
    <EntryCard
      brand={brand}
      title="This link has been used or has expired"
      description="A link works once, for an hour."
    >
      <div className="grid gap-2">
        <a href={askAt} className={buttonClass({ variant: "primary", size: "large" })}>
          Ask for a new link
        </a>
        <a href="/sign-in" className={buttonClass({ size: "large" })}>
          Sign in
        </a>
      </div>
    </EntryCard>
  );
}
