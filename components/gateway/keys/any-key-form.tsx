"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { useAction } from "@/components/core/api/use-action";
import { SelectField } from "@/components/ui/field";
import { labelOf } from "@/lib/gateway/providers/schema";
import { KeyForm } from "./key-form";

/** The key form, behind a choice of provider. */
export function AnyKeyForm({
  providers,
  save,
  explained,
}: {
  providers: string[];
  save(body: Record<string, unknown>): Promise<unknown>;
  explained?: boolean;
}): ReactElement {
  const t = useTranslations("keys.form");
  const [provider, setProvider] = useState("openai");
  const action = useAction();
  return (
    <div className="grid grid-cols-1 gap-4">
      <SelectField
        label={t("provider")}
        value={provider}
        onChange={(event) => {
          setProvider(event.target.value);
          action.reset();
        }}
      >
        {providers.map((kind) => (
          <option key={kind} value={kind}>
            {labelOf(kind)}
          </option>
        ))}
      </SelectField>
      <KeyForm key={provider} provider={provider} action={action} save={save} explained={explained} />
    </div>
  );
}
