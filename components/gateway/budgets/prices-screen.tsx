"use client";

import { PencilIcon, PlusIcon, TagIcon, Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { Button, IconButton } from "@/components/ui/button";
import { Badge, EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { Price, PriceView } from "@/lib/gateway/prices/schema";
import { PriceDialog } from "./price-dialog";

const SOURCES = { own: "Your price", operator: "Your plan's price", list: "List price" };
const WORDS: [keyof Price, string][] = [
  ["input", "input"],
  ["output", "output"],
  ["cachedInput", "cached"],
  ["cacheWrite", "cache writes"],
  ["reasoning", "reasoning"],
  ["audioHour", "an hour of audio"],
];
const RATE = new Intl.NumberFormat("en", { style: "currency", currency: "USD", maximumFractionDigits: 8 });

function describe({ price, unpricedCalls }: PriceView): string {
  if (price)
    return WORDS.flatMap(([name, word]) =>
      price[name] === undefined ? [] : `${RATE.format(price[name])} ${word}`,
    ).join(" · ");
  if (unpricedCalls === 0) return "Not used lately";
  return `${unpricedCalls.toLocaleString("en")} ${unpricedCalls === 1 ? "call" : "calls"} this month and last`;
}

export function PricesScreen({ prices }: { prices: PriceView[] }): ReactElement {
  const router = useRouter();
  const { isRoot } = useSite().tenant;
  const [open, setOpen] = useState<{ editing?: PriceView }>();
  const [removing, setRemoving] = useState<string>();
  const unpriced = prices.filter(({ price }) => !price);
  const priced = prices.filter(({ price }) => price);

  function report(message: string): void {
    toast.success(message);
    router.refresh();
  }
  const list = (views: PriceView[]): ReactElement => (
    <Card>
      <ul className="divide-y">
        {views.map((view) => (
          <li key={view.model} className="flex items-center gap-1 px-4 py-3">
            <div className="min-w-0 flex-1 pr-2">
              <p className="flex flex-wrap items-center gap-x-2 text-sm font-medium wrap-anywhere">
                {view.model}
                {view.source && (
                  <Badge tone={view.source === "own" ? "accent" : "neutral"}>{SOURCES[view.source]}</Badge>
                )}
              </p>
              <p className="text-[13px] text-ink-soft tabular-nums">{describe(view)}</p>
            </div>
            {view.price ? (
              <IconButton label={`Change the price of ${view.model}`} onClick={() => setOpen({ editing: view })}>
                <PencilIcon />
              </IconButton>
            ) : (
              <Button size="small" aria-label={`Set price of ${view.model}`} onClick={() => setOpen({ editing: view })}>
                Set price
              </Button>
            )}
            {view.source === "own" && (
              <IconButton label={`Remove your price of ${view.model}`} onClick={() => setRemoving(view.model)}>
                <Trash2Icon />
              </IconButton>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
  const reach = isRoot
    ? "A price that you set holds for every agency, unless one sets its own for its own keys."
    : "A price that you set holds for your own keys and endpoints.";
  return (
    <SettingsPage
      title="Prices"
      description={`Costs and budgets are worked out from these. ${reach}`}
      action={
        <Button variant="primary" onClick={() => setOpen({})}>
          <PlusIcon />
          New price
        </Button>
      }
    >
      {prices.length === 0 && (
        <Card>
          <EmptyState icon={TagIcon} title="No models yet">
            Models appear here once they are chosen or used. Most come with their vendor's list price.
          </EmptyState>
        </Card>
      )}
      {unpriced.length > 0 && (
        <Section
          title="Models that need a price"
          description="Their cost shows as unknown, and a budget in dollars refuses them."
        >
          {list(unpriced)}
        </Section>
      )}
      {priced.length > 0 && (
        <Section title="Priced models" description="In US dollars for a million tokens.">
          {list(priced)}
        </Section>
      )}
      {open && (
        <PriceDialog {...open} onSaved={() => report("The price is saved.")} onClose={() => setOpen(undefined)} />
      )}
      {removing && (
        <ConfirmDialog
          title={`Remove your price of ${removing}?`}
          description="Its usual price applies again. If it has none, a budget in dollars will refuse it."
          verb="Remove"
          onConfirm={() =>
            callApi("DELETE", `/api/admin/prices?model=${encodeURIComponent(removing)}`).then(() =>
              report("The price is removed."),
            )
          }
          onClose={() => setRemoving(undefined)}
        />
      )}
    </SettingsPage>
  );
}
