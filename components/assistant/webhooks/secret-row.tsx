"use client";

import { type ReactElement, useState } from "react";
import { FactRow } from "@/components/assistant/tool-servers/fact-row";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { Button } from "@/components/ui/button";
import { Time } from "@/components/ui/time";
import type { Webhook, WebhookWithSecret } from "@/lib/assistant/webhooks/schema";
import { webhookPath } from "./describe";
import { SigningSecretDialog } from "./signing-secret-dialog";

export function SecretRow({ webhook, onReplaced }: { webhook: Webhook; onReplaced(): void }): ReactElement {
  const { id, oldSecretExpiresAt } = webhook;
  const [isAsking, setIsAsking] = useState(false);
  const [secret, setSecret] = useState<string>();
  async function replace(): Promise<void> {
    setSecret((await callApi<WebhookWithSecret>("POST", `${webhookPath(id)}/secret`)).secret);
    onReplaced();
  }
  const button = (
    <Button size="small" onClick={() => setIsAsking(true)}>
      Replace
    </Button>
  );
  return (
    <FactRow name="Secret" action={button}>
      {oldSecretExpiresAt ? (
        <>
          The old one signs too, until <Time value={oldSecretExpiresAt} withTime />.
        </>
      ) : (
        "It signs every request, and was shown only once."
      )}
      {isAsking && (
        <ConfirmDialog
          title="Replace the signing secret?"
          description="For one day, requests are signed with both the present secret and the new one, so the receiver has time to change over. Any older secret stops at once."
          verb="Replace"
          variant="primary"
          onConfirm={replace}
          onClose={() => setIsAsking(false)}
        />
      )}
      {secret && <SigningSecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </FactRow>
  );
}
