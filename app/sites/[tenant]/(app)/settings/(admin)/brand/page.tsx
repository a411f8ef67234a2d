import type { Metadata } from "next";
import type { ReactElement } from "react";
import { BrandForm } from "@/components/agency/brand/brand-form";
import { BrandImages } from "@/components/agency/brand/brand-images";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Section } from "@/components/ui/section";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Brand" };

export default async function BrandPage(): Promise<ReactElement> {
  const { brand } = (await pageAdmin()).tenant;
  return (
    <SettingsPage title="Brand" description="What your clients see, from the sign-in page to the browser tab.">
      <BrandForm brand={brand} />
      <Section
        title="Images"
        description="PNG, JPEG or WebP, or an SVG of up to 4 MB. They are resized for you, and never stretched."
      >
        <BrandImages brand={brand} />
      </Section>
    </SettingsPage>
  );
}
