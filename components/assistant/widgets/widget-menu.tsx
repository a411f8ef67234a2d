"use client";

import { Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { Widget } from "@/lib/assistant/widgets/schema";

export function WidgetMenu({ widget, onDeleted }: { widget: Widget; onDeleted?(): void }): ReactElement {
  const { id, name } = widget;
  const router = useRouter();
  const [isDeleting, setDeleting] = useState(false);

  async function remove(): Promise<void> {
    await callApi("DELETE", `/api/admin/widgets/${id}`);
    toast.success(`${name} is deleted.`);
    onDeleted?.();
    router.refresh();
  }
  return (
    <>
      <MoreMenu label={`More for ${name}`}>
        <MenuItem danger onSelect={() => setDeleting(true)}>
          <Trash2Icon />
          Delete
        </MenuItem>
      </MoreMenu>
      {isDeleting && (
        <ConfirmDialog
          title={`Delete ${name}?`}
          description="It disappears from every website, and its snippet never works again. Its chats and leads stay. To take it away for a while, pause it instead."
          verb="Delete"
          onConfirm={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}
