import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import { type ApiToken, TOKEN_PREFIX } from "@/lib/core/api-tokens/schema";

type RowProps = { token: ApiToken; withOwner?: boolean; onRevoke(): void };

export function TokenRow({ token, withOwner, onRevoke }: RowProps): ReactElement {
  const t = useTranslations("api");
  const { name, purpose, hint, memberEmail, workspaceName, lastUsedAt, expiresAt, isExpired } = token;
  return (
    <div className="flex items-center gap-3 py-3 ps-4 pe-2">
      <div className="min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2 text-sm">
          <bdi className="max-w-full truncate font-medium">{name}</bdi>
          <code dir="ltr" className="text-[13px] text-ink-soft">
            {TOKEN_PREFIX}…{hint}
          </code>
          {isExpired && <Badge tone="danger">{t("row.expired")}</Badge>}
        </div>
        <p className="mt-0.5 text-[13px] wrap-anywhere text-ink-soft">
          {withOwner && (
            <>
              <span dir="ltr">{memberEmail}</span> ·{" "}
            </>
          )}
          {purpose === "prompts" ? t("row.forPrompts") : <bdi>{workspaceName}</bdi>} ·{" "}
          {lastUsedAt
            ? t.rich("row.lastUsed", { time: () => <Time value={lastUsedAt} withTime /> })
            : t("row.neverUsed")}
          {expiresAt && !isExpired && <> · {t.rich("row.expires", { time: () => <Time value={expiresAt} /> })}</>}
        </p>
      </div>
      <Button variant="ghost" size="small" aria-label={t("revoke.label", { name })} onClick={onRevoke}>
        {t("revoke.verb")}
      </Button>
    </div>
  );
}
