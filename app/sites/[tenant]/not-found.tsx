import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { buttonClass } from "@/components/ui/button";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export default async function NotFoundPage(): Promise<ReactElement> {
  const { brand } = await pageTenant();
  return (
    <EntryCard
      brand={brand}
      title="This page is not here"
      description="The address may be mistyped, or the page may need another account."
    >
      <a href="/" className={buttonClass({ variant: "primary", size: "large", className: "w-full" })}>
        Go to {brand.name}
      </a>
    </EntryCard>
  );
}
