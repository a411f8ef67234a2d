"use client";

import { PlusIcon } from "lucide-react";
import type { ReactElement } from "react";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextareaField, TextField } from "@/components/ui/field";
import { type Check, type EvalCase, MAX_CHECKS } from "@/lib/assistant/evals/schema";
import { CheckRow } from "./check-row";
import { MadeUpResults } from "./made-up-results";
import { type Equipment, useToolChoices } from "./use-tool-choices";

type CaseProps = {
  title: string;
  value: EvalCase;
  /** The stored case in words, if someone has changed it since this dialog opened. */
  theirs: string | undefined;
  assistant: Equipment | undefined;
  onChange(value: EvalCase): void;
  onSave(value: EvalCase): Promise<void>;
  onClose(): void;
};

export function CaseDialog({ title, value, theirs, assistant, onChange, onSave, onClose }: CaseProps): ReactElement {
  const action = useAction();
  const { checks } = value;
  const choices = useToolChoices(assistant);
  const setChecks = (next: Check[]): void => onChange({ ...value, checks: next });
  // The server names a field by its place in the whole set, of which only this case has changed.
  const fieldAt = (ending: string): string =>
    action.error?.details.find(({ field }) => field.endsWith(ending))?.field ?? ending;
  const errorAt = (ending: string): string | undefined => action.fieldError(fieldAt(ending));
  return (
    <FormDialog
      title={title}
      description="The case passes when the reply meets every check."
      verb={theirs ? "Replace theirs" : "Save"}
      action={action}
      fields={[".name", ".input", ".value", ".tool", ".result"].map(fieldAt)}
      onSubmit={() => onSave(value)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        required
        maxLength={80}
        value={value.name}
        error={errorAt(".name")}
        onChange={({ target }) => onChange({ ...value, name: target.value })}
      />
      <TextareaField
        label="Message"
        required
        rows={3}
        value={value.input}
        error={errorAt(".input")}
        onChange={({ target }) => onChange({ ...value, input: target.value })}
      />
      <fieldset className="grid min-w-0 grid-cols-1 gap-2">
        <legend className="mb-1.5 text-sm font-medium">Checks</legend>
        {[...checks.entries()].map(([index, check]) => (
          <CheckRow
            key={index}
            number={index + 1}
            {...{ check, assistant, choices }}
            isInvalid={Boolean(errorAt(`.checks.${index}.value`))}
            onChange={(changed) => setChecks(checks.with(index, changed))}
            onRemove={checks.length > 1 ? () => setChecks(checks.toSpliced(index, 1)) : undefined}
          />
        ))}
        <Button
          size="small"
          className="justify-self-start"
          disabled={checks.length >= MAX_CHECKS}
          onClick={() => setChecks([...checks, { type: "contains", value: "" }])}
        >
          <PlusIcon /> Add a check
        </Button>
      </fieldset>
      <Notice>{errorAt(".value")}</Notice>
      <MadeUpResults
        choices={choices}
        results={value.toolResults ?? []}
        onChange={(results) => onChange({ ...value, toolResults: results.length > 0 ? results : undefined })}
      />
      <Notice>{errorAt(".tool") ?? errorAt(".result")}</Notice>
      <Notice tone="warning">{theirs && !action.pending && `Someone has changed this case to: ${theirs}`}</Notice>
    </FormDialog>
  );
}
