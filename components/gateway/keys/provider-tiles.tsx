import { PlusIcon } from "lucide-react";
import type { ReactElement } from "react";
import { COMPATIBLE, labelOf, PROVIDER_KINDS, PROVIDERS } from "@/lib/gateway/providers/schema";
import { ProviderLogo } from "./provider-logo";

export const CHAT_KINDS = PROVIDER_KINDS.filter((kind) => PROVIDERS[kind].chats !== false);

export function ProviderTiles({
  providers,
  onAdd,
}: {
  providers: string[];
  onAdd(provider: string): void;
}): ReactElement {
  return (
    <div className="grid grid-cols-1 gap-2 min-[420px]:grid-cols-2 lg:grid-cols-3">
      {providers.map((provider) => (
        <button
          key={provider}
          type="button"
          className="flex items-center gap-3 rounded-xl border bg-surface p-3 text-left text-sm font-medium transition hover:bg-muted/60"
          onClick={() => onAdd(provider)}
        >
          <ProviderLogo provider={provider} />
          <span className="sr-only">Add </span>
          <span className="min-w-0 flex-1 leading-tight">
            {provider === COMPATIBLE ? "OpenAI-compatible" : labelOf(provider)}
          </span>
          <PlusIcon className="size-4 shrink-0 text-ink-soft" />
        </button>
      ))}
    </div>
  );
}
