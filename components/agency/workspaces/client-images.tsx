"use client";

import type { ReactElement } from "react";
import { BrandImages } from "@/components/agency/brand/brand-images";
import { callApi } from "@/components/core/api/call-api";
import { SwitchRow } from "@/components/core/settings/switch-row";
import { Section } from "@/components/ui/section";
import type { Client } from "@/lib/agency/workspaces/schema";

export function ClientImages({ client: { id, brand, showsAgencyImages } }: { client: Client }): ReactElement {
  const hasOwn = !showsAgencyImages && Object.keys(brand.images).length > 0;
  return (
    <Section title="Images" description="Once it has one of its own, none of yours is shown on its site.">
      <BrandImages brand={brand} isBorrowed={showsAgencyImages} />
      {!hasOwn && (
        <SwitchRow
          title="Show your logo until then"
          description="Turned off, its initial stands in."
          checked={showsAgencyImages}
          save={(on) => callApi("PATCH", "/api/admin/branding", { workspaceId: id, showsAgencyImages: on })}
        />
      )}
    </Section>
  );
}
