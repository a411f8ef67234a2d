"use client";

import { CalendarClockIcon, EyeIcon, PencilIcon, RefreshCwIcon, Trash2Icon, UploadIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useRef, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { FileInput } from "@/components/ui/file-input";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { Source } from "@/lib/assistant/knowledge/schema";
import { ScheduleDialog } from "./address-dialog";
import { useBase } from "./base-context";

export function SourceMenu({ source }: { source: Source }): ReactElement {
  const t = useTranslations("knowledge");
  const common = useTranslations("common");
  const { path, reload, uploads, openSource } = useBase();
  const { id, kind, title, url, siteId, status } = source;
  const [dialog, setDialog] = useState<"schedule" | "delete">();
  const close = (): void => setDialog(undefined);
  const picker = useRef<HTMLInputElement>(null);
  const action = useAction({ toastErrors: true });
  const refresh = (): Promise<boolean> =>
    action.run(() => callApi("POST", `${path}/sources/${id}/refresh`).then(reload));
  const isTyped = kind === "text" || kind === "pair";
  return (
    <>
      <MoreMenu label={t("sourceMenu.moreFor", { title })}>
        {kind !== "site" && (
          <MenuItem onSelect={() => openSource(source)}>
            {isTyped ? <PencilIcon /> : <EyeIcon />}
            {isTyped ? common("edit") : t("sourceMenu.see")}
          </MenuItem>
        )}
        {kind === "file" && (
          <MenuItem onSelect={() => picker.current?.click()}>
            <UploadIcon />
            {t("sourceMenu.replace")}
          </MenuItem>
        )}
        {(status === "failed" || (status === "ready" && !isTyped)) && (
          <MenuItem onSelect={refresh}>
            <RefreshCwIcon />
            {status === "failed" ? common("tryAgain") : url ? t("sourceMenu.refresh") : t("sourceMenu.reread")}
          </MenuItem>
        )}
        {url && !siteId && (
          <MenuItem onSelect={() => setDialog("schedule")}>
            <CalendarClockIcon />
            {t("address.schedule")}
          </MenuItem>
        )}
        <MenuItem danger onSelect={() => setDialog("delete")}>
          <Trash2Icon />
          {common("delete")}
        </MenuItem>
      </MoreMenu>
      {kind === "file" && (
        <FileInput
          ref={picker}
          label={t("sourceMenu.replacement", { title })}
          onFiles={(files) => uploads.add(files, source)}
        />
      )}
      {dialog === "schedule" && <ScheduleDialog source={source} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={t("sourceMenu.deleteTitle", { title })}
          description={t(`sourceMenu.${kind === "site" ? "deleteSite" : siteId ? "deletePage" : "deleteOther"}`)}
          verb={common("delete")}
          onConfirm={() => callApi("DELETE", `${path}/sources/${id}`).then(reload)}
          onClose={close}
        />
      )}
    </>
  );
}
