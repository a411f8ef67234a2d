"use client";

import { LoaderCircleIcon, ShieldCheckIcon, Trash2Icon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Badge, type Tone } from "@/components/ui/feedback";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import { Switch } from "@/components/ui/switch";
import { Time } from "@/components/ui/time";
import type { KeyCheckView, KeyView } from "@/lib/gateway/keys/schema";
import type { KeyStatus } from "@/lib/gateway/providers/schema";

const STATUS: Record<KeyStatus, [label: string, tone: Tone]> = {
  unchecked: ["Not checked", "neutral"],
  valid: ["Working", "success"],
  invalid: ["Rejected", "danger"],
  no_credit: ["Out of credit", "danger"],
  restricted: ["Restricted", "warning"],
  unreachable: ["Unreachable", "warning"],
  unreadable: ["Cannot be opened", "danger"],
};

type RowProps = { apiKey: KeyView; audience: string; pays: boolean; onChanged(): void };

export function KeyRow({ apiKey, audience, pays, onChanged }: RowProps): ReactElement {
  const { id, keyName, keyMask, config, isActive, status, usageCount, lastUsed, createdAt } = apiKey;
  const path = `/api/${apiKey.scope === "member" ? "" : "admin/"}api-keys/${id}`;
  const action = useAction({ toastErrors: true });
  const [deleting, setDeleting] = useState(false);
  const [label, tone] = STATUS[status];

  async function check(): Promise<void> {
    const { valid, error, models } = await callApi<KeyCheckView>("POST", `${path}/validate`);
    if (valid)
      toast.success(models.length > 0 ? `${keyName} works, and lists ${models.length} for chat.` : `${keyName} works.`);
    else toast.error(error);
    onChanged();
  }
  async function remove(): Promise<void> {
    await callApi("DELETE", path);
    toast.success(`${keyName} is deleted.`);
    onChanged();
  }
  return (
    <li className="flex items-center gap-3 py-3 pr-2 pl-4">
      <div className="min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
          <span className="font-medium wrap-anywhere">{keyName}</span>
          {keyMask && <span className="font-mono text-[13px] text-ink-soft">••••{keyMask}</span>}
          {isActive ? <Badge tone={tone}>{label}</Badge> : <Badge>Off</Badge>}
          {pays && <Badge tone="accent">In use</Badge>}
        </div>
        <p className="mt-1 text-[13px] leading-relaxed text-ink-soft">
          {audience} · Added <Time value={createdAt} /> ·{" "}
          {lastUsed ? (
            <>
              Used {usageCount === 1 ? "once" : `${usageCount.toLocaleString("en")} times`}, last on{" "}
              <Time value={lastUsed} withTime />
            </>
          ) : (
            "Never used"
          )}
        </p>
        {(config.baseUrl ?? config.region) && (
          <p className="truncate font-mono text-xs leading-relaxed text-ink-soft">{config.baseUrl ?? config.region}</p>
        )}
      </div>
      {action.pending && <LoaderCircleIcon className="size-4 animate-spin text-ink-soft" />}
      <Switch
        aria-label={`${keyName} is active`}
        checked={isActive}
        onCheckedChange={(on) => action.run(() => callApi("PATCH", path, { isActive: on }).then(onChanged))}
      />
      <MoreMenu label={`Options for ${keyName}`}>
        <MenuItem onSelect={() => action.run(check)}>
          <ShieldCheckIcon />
          Check now
        </MenuItem>
        <MenuItem danger onSelect={() => setDeleting(true)}>
          <Trash2Icon />
          Delete
        </MenuItem>
      </MoreMenu>
      {deleting && (
        <ConfirmDialog
          title={`Delete “${keyName}”?`}
          description="It is erased here for good, and chats stop using it at once. It stays valid at its provider until you revoke it there."
          verb="Delete key"
          onConfirm={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}
