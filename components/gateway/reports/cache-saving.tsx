import type { ReactNode } from "react";
import { Notice } from "@/components/ui/feedback";
import { formatCount, formatUsd, type UsageRow } from "@/lib/gateway/reports/schema";

export function CacheSaving({ cacheSavingUsd, cachedTokens, inputTokens }: UsageRow): ReactNode {
  const saving = Number(cacheSavingUsd);
  const read =
    cachedTokens > 0 &&
    `The providers' caches served ${formatCount(cachedTokens)} of ${formatCount(inputTokens)} input tokens.`;
  const verdict =
    saving > 0
      ? `Caching saved ${formatUsd(saving)}.`
      : saving < 0 && `Caching has so far cost ${formatUsd(-saving)} more than it saved. It pays off as chats go on.`;
  return <Notice tone={saving > 0 ? "success" : "neutral"}>{[verdict, read].filter(Boolean).join(" ")}</Notice>;
}
