"use client";

import { PauseIcon, PencilIcon, PlayIcon, Trash2Icon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { Webhook } from "@/lib/assistant/webhooks/schema";
import { webhookPath } from "./describe";
import { WebhookDialog } from "./webhook-dialog";

type MenuProps = { webhook: Webhook; onSaved(): void; onDeleted(): void };

export function WebhookMenu({ webhook, onSaved, onDeleted }: MenuProps): ReactElement {
  const { id, name, isPaused } = webhook;
  const [dialog, setDialog] = useState<"edit" | "delete">();
  const close = (): void => setDialog(undefined);
  const pausing = useAction({ toastErrors: true });
  async function togglePause(): Promise<void> {
    await callApi("PATCH", webhookPath(id), { isPaused: !isPaused });
    onSaved();
  }
  async function remove(): Promise<void> {
    await callApi("DELETE", webhookPath(id));
    toast.success(`${name} is deleted.`);
    onDeleted();
  }
  return (
    <>
      <MoreMenu label={`More for ${name}`}>
        <MenuItem onSelect={() => setDialog("edit")}>
          <PencilIcon />
          Edit
        </MenuItem>
        <MenuItem onSelect={() => pausing.run(togglePause)}>
          {isPaused ? <PlayIcon /> : <PauseIcon />}
          {isPaused ? "Resume" : "Pause"}
        </MenuItem>
        <MenuItem danger onSelect={() => setDialog("delete")}>
          <Trash2Icon />
          Delete
        </MenuItem>
      </MoreMenu>
      {dialog === "edit" && <WebhookDialog webhook={webhook} onSaved={onSaved} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete ${name}?`}
          description="Its secret and its log are deleted for good, and what is still waiting is never sent."
          verb="Delete"
          onConfirm={remove}
          onClose={close}
        />
      )}
    </>
  );
}
