import type { ReactElement } from "react";
import { BrandForm } from "@/components/agency/brand/brand-form";
import { ClientAddress } from "@/components/agency/workspaces/client-address";
import { ClientImages } from "@/components/agency/workspaces/client-images";
import { Section } from "@/components/ui/section";
import { settings } from "@/lib/core/infra/settings";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientSitePage(props: ClientPageProps): Promise<ReactElement> {
  const { client } = await loadClient(props);
  return (
    <>
      <ClientAddress client={client} rootHost={settings().rootUrl.host} />
      {client.slug && (
        <>
          <Section title="Brand" description="What its people see on that site, and in its mail.">
            <BrandForm brand={client.brand} ownFields={client.ownFields} />
          </Section>
          <ClientImages client={client} />
        </>
      )}
    </>
  );
}
