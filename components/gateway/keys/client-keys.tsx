"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { Section } from "@/components/ui/section";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import type { KeyLinkView, KeyView } from "@/lib/gateway/keys/schema";
import type { PayerView } from "@/lib/gateway/models/schema";
import { AddKeyDialog } from "./add-key-dialog";
import { KeyLinks } from "./key-links";
import { ProviderCard } from "./provider-card";
import { CHAT_KINDS, ProviderTiles } from "./provider-tiles";

type KeysProps = { workspace: Workspace; keys: KeyView[]; links: KeyLinkView[]; payers: PayerView[] };

export function ClientKeys({ workspace, keys, links, payers }: KeysProps): ReactElement {
  const router = useRouter();
  const [adding, setAdding] = useState<string>();
  const connected = [...new Set(keys.map(({ provider }) => provider))];
  return (
    <>
      <Section
        title="Its own keys"
        description={
          <>
            Where {workspace.name} has no key of its own for a provider, its chats use{" "}
            <Link href={`/settings/providers?workspace=${workspace.id}`} className="link">
              your keys
            </Link>
            .
          </>
        }
      >
        {connected.map((provider) => (
          <ProviderCard
            key={provider}
            provider={provider}
            keys={keys.filter((key) => key.provider === provider)}
            payer={payers.find((payer) => payer.provider === provider)}
            workspaces={[workspace]}
            onAdd={() => setAdding(provider)}
            onChanged={router.refresh}
          />
        ))}
        <ProviderTiles providers={CHAT_KINDS.filter((kind) => !connected.includes(kind))} onAdd={setAdding} />
      </Section>
      <KeyLinks links={links} workspaces={[workspace]} onChanged={router.refresh} />
      {adding && (
        <AddKeyDialog
          provider={adding}
          workspaces={[workspace]}
          forWorkspaceId={workspace.id}
          onSaved={router.refresh}
          onClose={() => setAdding(undefined)}
        />
      )}
    </>
  );
}
