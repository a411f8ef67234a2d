"use client";

import type { ReactElement, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { useAction } from "./use-action";

type ConfirmProps = {
  title: string;
  description: ReactNode;
  verb: string;
  onConfirm(): Promise<unknown>;
  onClose(): void;
};

export function ConfirmDialog({ title, description, verb, onConfirm, onClose }: ConfirmProps): ReactElement {
  const action = useAction();
  return (
    <Dialog title={title} description={description} locked={action.pending} onClose={onClose}>
      <div className="grid gap-4">
        <Notice>{action.error?.message}</Notice>
        <DialogActions>
          <Button disabled={action.pending} onClick={onClose}>
            Cancel
          </Button>
          <Button
            variant="danger"
            pending={action.pending}
            onClick={async () => (await action.run(onConfirm)) && onClose()}
          >
            {verb}
          </Button>
        </DialogActions>
      </div>
    </Dialog>
  );
}
