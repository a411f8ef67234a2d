"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { Notice } from "@/components/ui/feedback";
import { SelectField } from "@/components/ui/field";
import type { KeyView } from "@/lib/keys/schema";
import { COMPATIBLE, labelOf, PROVIDER_KINDS, PROVIDERS } from "@/lib/providers/schema";
import { KeyForm } from "./key-form";

const OFFERED = PROVIDER_KINDS.filter((kind) => kind !== COMPATIBLE && PROVIDERS[kind].chats !== false);

export function RedeemKeyForm({ token }: { token: string }): ReactElement {
  const [provider, setProvider] = useState("openai");
  const [saved, setSaved] = useState<Pick<KeyView, "keyMask">>();
  const action = useAction();
  if (saved)
    return (
      <Notice tone="success">
        Your {labelOf(provider)} key, ending in {saved.keyMask}, is saved. You can close this page.
      </Notice>
    );
  return (
    <div className="grid grid-cols-1 gap-4">
      <SelectField
        label="Provider"
        value={provider}
        onChange={(event) => {
          setProvider(event.target.value);
          action.reset();
        }}
      >
        {OFFERED.map((kind) => (
          <option key={kind} value={kind}>
            {labelOf(kind)}
          </option>
        ))}
      </SelectField>
      <KeyForm
        key={provider}
        provider={provider}
        action={action}
        save={async (body) => setSaved(await callApi("POST", "/api/key-links/redeem", { ...body, token }))}
      />
    </div>
  );
}
