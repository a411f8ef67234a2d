"use client";

import type { ReactElement } from "react";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";

type OverrideProps = { onOverride(reason: string): Promise<void>; onClose(): void };

export function OverrideDialog({ onOverride, onClose }: OverrideProps): ReactElement {
  const action = useAction();
  return (
    <Dialog
      title="Publish despite the golden set?"
      description="Your reason goes into the audit log, with your address."
      locked={action.pending}
      onClose={onClose}
    >
      <Form
        pending={action.pending}
        onSubmit={async ({ reason = "" }) => (await action.run(() => onOverride(reason))) && onClose()}
      >
        <TextField
          label="Reason"
          name="reason"
          required
          maxLength={300}
          error={action.fieldError("overrideReason") ?? action.error?.message}
        />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="danger" pending={action.pending}>
            Publish anyway
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
