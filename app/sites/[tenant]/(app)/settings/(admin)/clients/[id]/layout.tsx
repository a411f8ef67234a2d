import type { Metadata } from "next";
import type { ReactElement, ReactNode } from "react";
import { ClientHeader } from "@/components/agency/workspaces/client-header";
import { SETTINGS_COLUMN } from "@/components/core/settings/settings-page";
import { type ClientPageProps, loadClient } from "./load-client";

type Props = Pick<ClientPageProps, "params"> & { children: ReactNode };

export async function generateMetadata(props: Props): Promise<Metadata> {
  return { title: (await loadClient(props)).client.name };
}

export default async function ClientLayout(props: Props): Promise<ReactElement> {
  const { client } = await loadClient(props);
  return (
    <div className={SETTINGS_COLUMN}>
      <ClientHeader client={client} />
      {props.children}
    </div>
  );
}
