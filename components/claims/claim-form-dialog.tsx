"use client";

import type { ComponentProps, ReactElement, ReactNode } from "react";
import type { Action } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";

type FormDialogProps = {
  title: string;
  description: string;
  verb: string;
  action: Action;
  /** Those whose errors are shown at the field. */
  fields: string[];
  onSubmit(values: Record<string, string>): Promise<void>;
  onClose(): void;
  children: ReactNode;
};

export function ClaimFormDialog({
  title,
  description,
  verb,
  action,
  fields,
  onSubmit,
  onClose,
  children,
}: FormDialogProps): ReactElement {
  return (
    <Dialog title={title} description={description} locked={action.pending} onClose={onClose}>
      <Form
        pending={action.pending}
        onSubmit={async (values) => (await action.run(() => onSubmit(values))) && onClose()}
      >
        {children}
        <Notice>{action.formError(...fields)}</Notice>
        <DialogActions>
          <Button disabled={action.pending} onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" variant="primary" pending={action.pending}>
            {verb}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

export const toPercent = (confidence: number): number => Math.round(confidence * 100);
export const fromPercent = (typed: string | undefined): number | null => (typed ? Number(typed) / 100 : null);

export function PercentField(props: ComponentProps<typeof TextField>): ReactElement {
  return <TextField type="number" inputMode="numeric" min={0} max={100} {...props} />;
}
