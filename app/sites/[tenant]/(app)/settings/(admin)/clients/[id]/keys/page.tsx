import type { ReactElement } from "react";
import { ClientKeys } from "@/components/gateway/keys/client-keys";
import { listKeyLinks } from "@/lib/gateway/keys/manage-key-links";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { describePayers } from "@/lib/gateway/models/describe-payers";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientKeysPage(props: ClientPageProps): Promise<ReactElement> {
  const { context, client } = await loadClient(props);
  const [keys, links, { payers }] = await Promise.all([
    listKeys(context, "shared"),
    listKeyLinks(context),
    describePayers(context, client.id),
  ]);
  const isOwn = ({ workspaceId }: { workspaceId: string | null }): boolean => workspaceId === client.id;
  return <ClientKeys workspace={client} keys={keys.filter(isOwn)} links={links.filter(isOwn)} payers={payers} />;
}
