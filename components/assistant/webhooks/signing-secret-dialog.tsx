"use client";

import type { ReactElement } from "react";
import { SecretDialog } from "@/components/core/settings/secret-dialog";

export function SigningSecretDialog(props: { secret: string; onClose(): void }): ReactElement {
  return (
    <SecretDialog
      title="Copy the signing secret"
      description="With it, any Standard Webhooks library can check that a request came from here. It is not shown again."
      label="Signing secret"
      {...props}
    />
  );
}
