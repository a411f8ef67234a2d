"use client";

import { EyeIcon } from "lucide-react";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";

export function PreviewButton({ clientId }: { clientId: string }): ReactElement {
  const action = useAction({ toastErrors: true });
  async function preview(): Promise<void> {
    // Opened at once, since a browser blocks a tab that comes long after the click.
    const tab = window.open("");
    const opened = await action.run(async () => {
      const { url } = await callApi<{ url: string }>("POST", `/api/admin/workspaces/${clientId}/preview`);
      if (tab) tab.opener = null;
      (tab ?? window).location.assign(url);
    });
    if (!opened) tab?.close();
  }
  return (
    <Button pending={action.pending} onClick={preview}>
      {!action.pending && <EyeIcon />}
      View as this client
    </Button>
  );
}
