"use client";

import { PlusIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { COMPATIBLE, labelOf, PROVIDER_KINDS, PROVIDERS } from "@/lib/gateway/providers/schema";
import { ProviderLogo } from "./provider-logo";

export const CHAT_KINDS = PROVIDER_KINDS.filter((kind) => PROVIDERS[kind].chats !== false);

const nameOf = (provider: string): string => (provider === COMPATIBLE ? "OpenAI-compatible" : labelOf(provider));

export function ProviderTiles({
  providers,
  onAdd,
}: {
  providers: string[];
  onAdd(provider: string): void;
}): ReactElement {
  const t = useTranslations("keys.tiles");
  return (
    <div className="grid grid-cols-1 gap-2 min-[420px]:grid-cols-2 lg:grid-cols-3">
      {providers.map((provider) => (
        <button
          key={provider}
          type="button"
          aria-label={t("add", { provider: nameOf(provider) })}
          className="flex items-center gap-3 rounded-xl border bg-surface p-3 text-start text-sm font-medium transition hover:bg-muted/60"
          onClick={() => onAdd(provider)}
        >
          <ProviderLogo provider={provider} />
          <span className="min-w-0 flex-1 leading-tight">{nameOf(provider)}</span>
          <PlusIcon className="size-4 shrink-0 text-ink-soft" />
        </button>
      ))}
    </div>
  );
}
