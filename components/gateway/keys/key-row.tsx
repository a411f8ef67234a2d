"use client";

import { LoaderCircleIcon, ShieldCheckIcon, Trash2Icon } from "lucide-react";
import { useTranslations } from "next-intl";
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

const TONES: Record<KeyStatus, Tone> = {
  unchecked: "neutral",
  valid: "success",
  invalid: "danger",
  no_credit: "danger",
  restricted: "warning",
  unreachable: "warning",
  unreadable: "danger",
};

type RowProps = { apiKey: KeyView; audience: string; pays: boolean; onChanged(): void };

export function KeyRow({ apiKey, audience, pays, onChanged }: RowProps): ReactElement {
  const t = useTranslations("keys");
  const common = useTranslations("common");
  const { id, keyName: name, keyMask, config, isActive, status, usageCount, lastUsed, createdAt } = apiKey;
  const path = `/api/${apiKey.scope === "member" ? "" : "admin/"}api-keys/${id}`;
  const action = useAction({ toastErrors: true });
  const [deleting, setDeleting] = useState(false);

  async function check(): Promise<void> {
    const { valid, error, models } = await callApi<KeyCheckView>("POST", `${path}/validate`);
    if (valid) toast.success(t(models.length > 0 ? "row.worksAndLists" : "row.works", { name, count: models.length }));
    else toast.error(error);
    onChanged();
  }
  async function remove(): Promise<void> {
    await callApi("DELETE", path);
    toast.success(t("delete.done", { name }));
    onChanged();
  }
  return (
    <li className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 py-3 ps-4 pe-2">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
        <bdi className="font-medium wrap-anywhere">{name}</bdi>
        {keyMask && (
          <span dir="ltr" className="font-mono text-[13px] text-ink-soft">
            ••••{keyMask}
          </span>
        )}
        {isActive ? <Badge tone={TONES[status]}>{t(`status.${status}`)}</Badge> : <Badge>{t("status.off")}</Badge>}
        {pays && <Badge tone="accent">In use</Badge>}
      </div>
      <div className="col-span-2 row-start-2 pe-2 sm:col-span-1">
        <p className="mt-1 text-[13px] leading-relaxed text-ink-soft">
          {audience} · {t.rich("row.added", { time: () => <Time value={createdAt} /> })} ·{" "}
          {lastUsed
            ? t.rich("row.used", { count: usageCount, time: () => <Time value={lastUsed} withTime /> })
            : t("row.neverUsed")}
        </p>
        {(config.baseUrl ?? config.region) && (
          <p className="truncate font-mono text-xs leading-relaxed text-ink-soft">
            <span dir="ltr">{config.baseUrl ?? config.region}</span>
          </p>
        )}
      </div>
      <div className="flex items-center gap-3 sm:row-span-2">
        {action.pending && <LoaderCircleIcon className="size-4 animate-spin text-ink-soft" />}
        <Switch
          aria-label={t("row.isActive", { name })}
          checked={isActive}
          onCheckedChange={(on) => action.run(() => callApi("PATCH", path, { isActive: on }).then(onChanged))}
        />
        <MoreMenu label={t("row.options", { name })}>
          <MenuItem onSelect={() => action.run(check)}>
            <ShieldCheckIcon />
            {t("row.check")}
          </MenuItem>
          <MenuItem danger onSelect={() => setDeleting(true)}>
            <Trash2Icon />
            {common("delete")}
          </MenuItem>
        </MoreMenu>
      </div>
      {deleting && (
        <ConfirmDialog
          title={t("delete.question", { name })}
          description={t("delete.warning")}
          verb={t("delete.verb")}
          onConfirm={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}
