import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import { type ApiToken, TOKEN_PREFIX } from "@/lib/core/api-tokens/schema";

type RowProps = { token: ApiToken; withOwner?: boolean; onRevoke(): void };

export function TokenRow({ token, withOwner, onRevoke }: RowProps): ReactElement {
  const { name, purpose, hint, memberEmail, workspaceName, lastUsedAt, expiresAt, isExpired } = token;
  return (
    <div className="flex items-center gap-3 py-3 pr-2 pl-4">
      <div className="min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2 text-sm">
          <span className="max-w-full truncate font-medium">{name}</span>
          <code className="text-[13px] text-ink-soft">
            {TOKEN_PREFIX}…{hint}
          </code>
          {isExpired && <Badge tone="danger">Expired</Badge>}
        </div>
        <p className="mt-0.5 text-[13px] wrap-anywhere text-ink-soft">
          {withOwner && `${memberEmail} · `}
          {purpose === "prompts" ? "For prompts" : workspaceName} ·{" "}
          {lastUsedAt ? (
            <>
              Last used <Time value={lastUsedAt} withTime />
            </>
          ) : (
            "Never used"
          )}
          {expiresAt && !isExpired && (
            <>
              {" "}
              · Expires <Time value={expiresAt} />
            </>
          )}
        </p>
      </div>
      <Button variant="ghost" size="small" aria-label={`Revoke ${name}`} onClick={onRevoke}>
        Revoke
      </Button>
    </div>
  );
}
