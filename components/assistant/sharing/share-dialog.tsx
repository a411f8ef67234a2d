"use client";

import { ArrowUpRightIcon, LinkIcon, UsersIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { useConversations } from "@/components/assistant/chat/conversations-context";
import { callApi } from "@/components/core/api/call-api";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { Button, buttonClass } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice, Skeleton } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import { type Share, type Sharing, sharedPath } from "@/lib/assistant/sharing/schema";

type DialogProps = { conversationId: string; onChange?(): void; onClose(): void };

function Links({ url, agencyUrl, sharedAt }: Share): ReactElement {
  const t = useTranslations("sharing.dialog");
  const common = useTranslations("common");
  return (
    <div className="grid grid-cols-1 gap-2 text-[13px] text-ink-soft">
      <CopyField label={common("link")} value={url} />
      {agencyUrl && (
        <>
          <p className="mt-1">{t("agencyLinkHint")}</p>
          <CopyField label={t("agencyLink")} value={agencyUrl} />
        </>
      )}
      <p role="status">{t.rich("asOf", { time: () => <Time value={sharedAt} withTime /> })}</p>
    </div>
  );
}

export function ShareDialog({ conversationId, onChange, onClose }: DialogProps): ReactElement {
  const t = useTranslations("sharing");
  const path = `/api/conversations/${conversationId}/share`;
  const { update } = useConversations();
  const loaded = useResource<Sharing>(path);
  const [changed, setChanged] = useState<Sharing>();
  const [saving, stopping] = [useAction(), useAction()];
  const sharing = changed ?? loaded.data;
  const share = sharing?.share;
  const isBusy = saving.pending || stopping.pending;

  async function save(): Promise<void> {
    setChanged(await callApi<Sharing>("PUT", path));
    update(conversationId, { isShared: true });
    onChange?.();
  }
  async function stop(): Promise<void> {
    await callApi("DELETE", path);
    toast.success(t("stopped"));
    update(conversationId, { isShared: false });
    onChange?.();
    onClose();
  }
  const saveButton = { disabled: isBusy, pending: saving.pending, onClick: () => saving.run(save) };
  return (
    <Dialog title={t("dialog.title")} description={t("dialog.description")} locked={isBusy} onClose={onClose}>
      <LoadError onRetry={loaded.reload}>{loaded.error?.message}</LoadError>
      {!sharing && !loaded.error && <Skeleton className="h-32" />}
      {sharing && (
        <div className="grid grid-cols-1 gap-4">
          <p className="flex gap-2.5 rounded-xl border px-3.5 py-3 text-sm wrap-anywhere">
            <UsersIcon className="mt-0.5 size-4 shrink-0 text-ink-soft" />
            {t("dialog.readers", { workspace: sharing.workspaceName })}
          </p>
          {share && <Links {...share} />}
          <Notice
            tone="accent"
            action={
              <Button size="small" {...saveButton}>
                {t("dialog.update")}
              </Button>
            }
          >
            {share?.isBehind && t("dialog.behind")}
          </Notice>
          <Notice>{(saving.error ?? stopping.error)?.message}</Notice>
          <DialogActions>
            {share ? (
              <>
                <a href={sharedPath(share.id)} target="_blank" rel="noopener" className={buttonClass()}>
                  <ArrowUpRightIcon className="rtl:-scale-x-100" />
                  {t("dialog.view")}
                </a>
                <Button disabled={isBusy} pending={stopping.pending} onClick={() => stopping.run(stop)}>
                  {t("stop")}
                </Button>
              </>
            ) : (
              <Button variant="primary" {...saveButton}>
                {!saving.pending && <LinkIcon />}
                {t("dialog.create")}
              </Button>
            )}
          </DialogActions>
        </div>
      )}
    </Dialog>
  );
}
