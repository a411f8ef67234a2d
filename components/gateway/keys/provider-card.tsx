"use client";

import { PlusIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/section";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import type { KeyView } from "@/lib/gateway/keys/schema";
import type { PayerView } from "@/lib/gateway/models/schema";
import { kindOf, labelOf, PROVIDERS } from "@/lib/gateway/providers/schema";
import { KeyRow } from "./key-row";
import { ProviderLogo } from "./provider-logo";

type CardProps = {
  provider: string;
  keys: KeyView[];
  payer: PayerView | undefined;
  workspaces: Workspace[];
  onAdd?: () => void;
  onChanged(): void;
};

function describePayer(payer: PayerView | undefined): string {
  if (!payer) return "No active key";
  if (payer.keyName) return `Chats use the key “${payer.keyName}”`;
  return payer.blocked
    ? "No active key, and your plan has no usage left to cover it"
    : "Chats use the allowance that comes with your plan";
}

export function ProviderCard({ provider, keys, payer, workspaces, onAdd, onChanged }: CardProps): ReactElement {
  const t = useTranslations("keys.card");
  const { tenant, member } = useSite();
  const chats = PROVIDERS[kindOf(provider)].chats !== false;
  function audienceOf({ scope, workspaceId }: KeyView): string {
    if (scope === "workspace") return `Workspace ${workspaces.find(({ id }) => id === workspaceId)?.name ?? ""}`;
    if (scope === "member") return t(tenant.allowPersonalKeys ? "onlyYou" : "onlyYouButOff");
    return scope === "platform" ? "Platform pool" : "Everyone";
  }
  return (
    <Card role="group" aria-label={labelOf(provider)}>
      <div className="flex items-center gap-3 border-b px-4 py-3">
        <ProviderLogo provider={provider} />
        <div className="min-w-0 flex-1">
          <h3 className="truncate text-sm font-semibold">{labelOf(provider)}</h3>
          {(!chats || isAdmin(member)) && (
            <p className="text-[13px] wrap-anywhere text-ink-soft">{chats ? describePayer(payer) : t("notForChat")}</p>
          )}
        </div>
        {onAdd && (
          <Button size="small" onClick={onAdd}>
            <PlusIcon />
            {t("add")}
          </Button>
        )}
      </div>
      <ul className="divide-y">
        {keys.map((key) => (
          <KeyRow
            key={key.id}
            apiKey={key}
            audience={audienceOf(key)}
            pays={chats && payer?.keyId === key.id}
            onChanged={onChanged}
          />
        ))}
      </ul>
    </Card>
  );
}
