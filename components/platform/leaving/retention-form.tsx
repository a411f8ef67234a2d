"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { NumberField } from "@/components/ui/number-field";
import { Card } from "@/components/ui/section";
import { MAX_RETENTION_DAYS } from "@/lib/platform/leaving/schema";

export type Warning = { title: string; description: string; verb: string };

type FormProps = {
  label: string;
  unit: string;
  days: number | null;
  /** For a period that can be turned off: what the empty field says, and the button that empties it. */
  off?: { placeholder: string; label: string; onSelect(): Promise<void> };
  /** What to ask before this period is saved, if anything. */
  findWarning(days: number): Promise<Warning | undefined>;
  onSave(days: number): Promise<void>;
};

/** How many days something is kept for. */
export function RetentionForm({ label, unit, days, off, findWarning, onSave }: FormProps): ReactElement {
  const t = useTranslations("common");
  const action = useAction();
  const [proposal, setProposal] = useState<{ days: number; warning: Warning }>();

  async function propose(next: number): Promise<void> {
    const warning = await findWarning(next);
    if (warning) setProposal({ days: next, warning });
    else await onSave(next);
  }
  return (
    <Card className="p-4">
      <Form pending={action.pending} onSubmit={(values) => action.run(() => propose(Number(values.days)))}>
        <div className="flex flex-wrap items-start gap-x-2 gap-y-3 sm:[&>button]:mt-6.5">
          <NumberField
            key={days}
            label={label}
            name="days"
            unit={{ things: unit }}
            decimals={0}
            required
            min={1}
            max={MAX_RETENTION_DAYS}
            placeholder={off?.placeholder}
            defaultValue={days}
            className="w-full sm:w-60"
          />
          <Button type="submit" size="large" pending={action.pending}>
            {t("save")}
          </Button>
          {off && days !== null && (
            <Button variant="ghost" size="large" onClick={() => action.run(off.onSelect)}>
              {off.label}
            </Button>
          )}
        </div>
        <Notice>{action.error?.message}</Notice>
      </Form>
      {proposal && (
        <ConfirmDialog
          {...proposal.warning}
          onConfirm={() => onSave(proposal.days)}
          onClose={() => setProposal(undefined)}
        />
      )}
    </Card>
  );
}
