"use client";

import { PlusIcon, Trash2Icon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { Button, IconButton } from "@/components/ui/button";
import { Notice, Skeleton } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { SwitchField } from "@/components/ui/switch";
import { Time } from "@/components/ui/time";
import type { WidgetSecret } from "@/lib/assistant/widgets/schema";
import type { WidgetDraft } from "./use-widget-draft";

/** The old one and the new one, while the client's server changes over. */
const MAX_SECRETS = 2;

export function IdentitySection({ widget: { path, draft, edit } }: { widget: WidgetDraft }): ReactElement {
  const { data, error, reload } = useResource<{ secrets: WidgetSecret[] }>(`${path}/secrets`);
  const action = useAction({ toastErrors: true });
  const [made, setMade] = useState<string>();
  const [doomed, setDoomed] = useState<WidgetSecret>();

  async function make(): Promise<void> {
    setMade((await callApi<{ secret: string }>("POST", `${path}/secrets`)).secret);
    reload();
  }
  return (
    <Section
      title="Known customers"
      description="The client's server can sign who a visitor is. That customer then finds their chat on any device, and staff see who is writing."
    >
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {!data && !error && <Skeleton className="h-36 rounded-xl" />}
      {data && (
        <Card className="divide-y">
          {data.secrets.map((secret) => (
            <div key={secret.id} className="flex items-center gap-3 py-2 pr-2 pl-4 text-[13px]">
              <span className="font-mono">••••{secret.lastFour}</span>
              <span className="flex-1 text-ink-soft">
                Made <Time value={secret.createdAt} />
              </span>
              <IconButton label={`Delete the secret that ends in ${secret.lastFour}`} onClick={() => setDoomed(secret)}>
                <Trash2Icon />
              </IconButton>
            </div>
          ))}
          <div className="flex items-center gap-6 px-4 py-3">
            <p className="min-w-0 flex-1 text-[13px] text-ink-soft">
              {data.secrets.length === 0
                ? "The server needs a secret to sign with."
                : "To change a secret, make a second one, put it on the server, and delete the first."}
            </p>
            <Button
              size="small"
              pending={action.pending}
              disabled={data.secrets.length >= MAX_SECRETS}
              onClick={() => action.run(make)}
            >
              {!action.pending && <PlusIcon />}
              New secret
            </Button>
          </div>
          <div className="p-4">
            <SwitchField
              title="Known customers only"
              description="Nobody else can chat, on the website or on the widget's own page."
              checked={draft.requiresIdentity}
              onCheckedChange={(requiresIdentity) => edit({ requiresIdentity })}
            />
          </div>
        </Card>
      )}
      <Notice tone="warning">
        {draft.requiresIdentity && data?.secrets.length === 0 && "Without a secret, nobody can chat at all."}
      </Notice>
      {made && (
        <SecretDialog
          title="Copy the secret now"
          description="It is not shown again. Keep it on the client's server, never in a page. The server signs a JWT with it (HS256, with sub and exp), and the page passes that to identify."
          label="Secret"
          secret={made}
          onClose={() => setMade(undefined)}
        />
      )}
      {doomed && (
        <ConfirmDialog
          title={`Delete the secret that ends in ${doomed.lastFour}?`}
          description="Whatever the client's server signs with it is refused from now on."
          verb="Delete"
          onConfirm={() => callApi("DELETE", `${path}/secrets/${doomed.id}`).then(reload)}
          onClose={() => setDoomed(undefined)}
        />
      )}
    </Section>
  );
}
