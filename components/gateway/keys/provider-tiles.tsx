import { PlusIcon, ServerIcon } from "lucide-react";
import type { ReactElement } from "react";
import { COMPATIBLE, kindOf, labelOf } from "@/lib/gateway/providers/schema";

/** By its capitals where it has two, which tells OpenAI from OpenRouter. */
function abbreviate(label: string): string {
  const name = label.replace(/^(Google|AWS) /, "");
  const capitals = name.replace(/[^A-Z]/g, "");
  return (capitals.length > 1 ? capitals : name).slice(0, 2);
}

export function ProviderInitial({ provider }: { provider: string }): ReactElement {
  return (
    <span
      aria-hidden
      className="grid size-8 shrink-0 place-items-center rounded-lg bg-muted text-[13px] font-semibold text-ink-soft"
    >
      {kindOf(provider) === COMPATIBLE ? <ServerIcon className="size-4" /> : abbreviate(labelOf(provider))}
    </span>
  );
}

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
          <ProviderInitial provider={provider} />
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
