"use client";

import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import type { Action } from "./use-action";

type FormDialogProps = {
  title: string;
  description: ReactNode;
  verb: string;
  variant?: "primary" | "danger";
  isWide?: boolean;
  action: Action;
  /** The fields that show their own errors. Any other error stands above the buttons. */
  fields?: readonly string[];
  /** For a dialog whose owner shows something else in its place. */
  staysOpen?: boolean;
  onSubmit(values: Record<string, string>): Promise<unknown>;
  onClose(): void;
  children?: ReactNode;
};

/** Locked while it saves. It closes once that has worked, and otherwise says what went wrong. */
export function FormDialog({
  title,
  description,
  verb,
  variant = "primary",
  isWide,
  action,
  fields = [],
  staysOpen,
  onSubmit,
  onClose,
  children,
}: FormDialogProps): ReactElement {
  const t = useTranslations("common");
  async function submit(values: Record<string, string>): Promise<void> {
    if ((await action.run(() => onSubmit(values))) && !staysOpen) onClose();
  }
  return (
    <Dialog title={title} description={description} locked={action.pending} isWide={isWide} onClose={onClose}>
      <Form pending={action.pending} onSubmit={submit}>
        {children}
        <Notice>{action.formError(...fields)}</Notice>
        <DialogActions>
          <Button disabled={action.pending} onClick={onClose}>
            {t("cancel")}
          </Button>
          <Button type="submit" variant={variant} pending={action.pending}>
            {verb}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
