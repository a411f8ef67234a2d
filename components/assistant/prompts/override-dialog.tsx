"use client";

import type { ReactElement } from "react";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { TextField } from "@/components/ui/field";

type OverrideProps = { onOverride(reason: string): Promise<void>; onClose(): void };

export function OverrideDialog({ onOverride, onClose }: OverrideProps): ReactElement {
  const action = useAction();
  return (
    <FormDialog
      title="Publish despite the test cases?"
      description="Your reason goes into the audit log, with your address."
      verb="Publish anyway"
      variant="danger"
      action={action}
      fields={["overrideReason"]}
      onSubmit={({ reason = "" }) => onOverride(reason)}
      onClose={onClose}
    >
      <TextField label="Reason" name="reason" required maxLength={300} error={action.fieldError("overrideReason")} />
    </FormDialog>
  );
}
