"use client";

import { CalendarClockIcon, EyeIcon, PencilIcon, RefreshCwIcon, Trash2Icon, UploadIcon } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { FileInput } from "@/components/ui/file-input";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { Source } from "@/lib/assistant/knowledge/schema";
import { ScheduleDialog } from "./address-dialog";
import { useBase } from "./base-context";

function describeDeletion({ kind, siteId }: Source): string {
  if (kind === "site") return "Answers will no longer draw on any of its pages.";
  const returns = siteId ? " It comes back when its website is next read, if it is still there." : "";
  return `Answers will no longer draw on it.${returns}`;
}

export function SourceMenu({ source }: { source: Source }): ReactElement {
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
      <MoreMenu label={`More for ${title}`}>
        {kind !== "site" && (
          <MenuItem onSelect={() => openSource(source)}>
            {isTyped ? <PencilIcon /> : <EyeIcon />}
            {isTyped ? "Edit" : "See what was read"}
          </MenuItem>
        )}
        {kind === "file" && (
          <MenuItem onSelect={() => picker.current?.click()}>
            <UploadIcon />
            Replace the file
          </MenuItem>
        )}
        {(status === "failed" || (status === "ready" && !isTyped)) && (
          <MenuItem onSelect={refresh}>
            <RefreshCwIcon />
            {status === "failed" ? "Try again" : url ? "Refresh now" : "Read again"}
          </MenuItem>
        )}
        {url && !siteId && (
          <MenuItem onSelect={() => setDialog("schedule")}>
            <CalendarClockIcon />
            Change the schedule
          </MenuItem>
        )}
        <MenuItem danger onSelect={() => setDialog("delete")}>
          <Trash2Icon />
          Delete
        </MenuItem>
      </MoreMenu>
      {kind === "file" && (
        <FileInput ref={picker} label={`File to replace ${title}`} onFiles={(files) => uploads.add(files, source)} />
      )}
      {dialog === "schedule" && <ScheduleDialog source={source} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete “${title}”?`}
          description={describeDeletion(source)}
          verb="Delete"
          onConfirm={() => callApi("DELETE", `${path}/sources/${id}`).then(reload)}
          onClose={close}
        />
      )}
    </>
  );
}
