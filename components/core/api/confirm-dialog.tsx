"use client";

import type { ReactElement, ReactNode } from "react";
import { FormDialog } from "./form-dialog";
import { useAction } from "./use-action";

type ConfirmProps = {
  title: string;
  description: ReactNode;
  verb: string;
  variant?: "primary" | "danger";
  onConfirm(): Promise<unknown>;
  onClose(): void;
};

export function ConfirmDialog({ variant = "danger", onConfirm, ...dialog }: ConfirmProps): ReactElement {
  return <FormDialog {...dialog} variant={variant} action={useAction()} onSubmit={() => onConfirm()} />;
}
