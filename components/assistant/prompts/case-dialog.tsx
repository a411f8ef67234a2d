"use client";

import { PlusIcon, XIcon } from "lucide-react";
import type { ReactElement } from "react";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button, IconButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Select, Textarea, TextareaField, TextField } from "@/components/ui/field";
import { CHECK_LABELS, type Check, type EvalCase, MAX_CHECKS } from "@/lib/assistant/evals/schema";
import { SourceInput } from "./source-input";

type CaseProps = {
  title: string;
  value: EvalCase;
  /** The stored case in words, if someone has changed it since this dialog opened. */
  theirs: string | undefined;
  /** The knowledge bases of the assistant whose case it is. No other case can ask for a source. */
  baseIds: string[] | undefined;
  onChange(value: EvalCase): void;
  onSave(value: EvalCase): Promise<void>;
  onClose(): void;
};

const EXAMPLES = {
  contains: "30 days",
  not_contains: "guarantee",
  pattern: "(?i)order #\\d+",
  rubric: "Declines politely, and points to support.",
  source: "Price list.pdf",
};

function retype(check: Check, type: Check["type"]): Check {
  return type === "json" ? { type } : { type, value: "value" in check ? check.value : "" };
}

export function CaseDialog({ title, value, theirs, baseIds, onChange, onSave, onClose }: CaseProps): ReactElement {
  const action = useAction();
  const { checks } = value;
  const kinds = Object.entries(CHECK_LABELS).filter(([type]) => type !== "source" || baseIds);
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
      fields={[".name", ".input", ".value"].map(fieldAt)}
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
      {[...checks.entries()].map(([index, check]) => (
        <div key={index} className="grid grid-cols-1 gap-2 rounded-xl bg-muted/60 p-2">
          <div className="flex items-center gap-1">
            <Select
              aria-label={`Check ${index + 1}`}
              className="min-w-0 flex-1"
              value={check.type}
              onChange={({ target }) => setChecks(checks.with(index, retype(check, target.value as Check["type"])))}
            >
              {kinds.map(([type, label]) => (
                <option key={type} value={type}>
                  {label}
                </option>
              ))}
            </Select>
            <IconButton
              label={`Remove check ${index + 1}`}
              disabled={checks.length === 1}
              onClick={() => setChecks(checks.toSpliced(index, 1))}
            >
              <XIcon />
            </IconButton>
          </div>
          {check.type === "source" && (
            <SourceInput
              label={`Source of check ${index + 1}`}
              baseIds={baseIds ?? []}
              value={check.value}
              onChange={(source) => setChecks(checks.with(index, { ...check, value: source }))}
            />
          )}
          {check.type !== "json" && check.type !== "source" && (
            <Textarea
              aria-label={`Text of check ${index + 1}`}
              aria-invalid={Boolean(errorAt(`.checks.${index}.value`))}
              required
              rows={check.type === "rubric" ? 3 : 1}
              placeholder={EXAMPLES[check.type]}
              value={check.value}
              onChange={({ target }) => setChecks(checks.with(index, { ...check, value: target.value }))}
            />
          )}
        </div>
      ))}
      <Button
        size="small"
        className="justify-self-start"
        disabled={checks.length >= MAX_CHECKS}
        onClick={() => setChecks([...checks, { type: "contains", value: "" }])}
      >
        <PlusIcon /> Add a check
      </Button>
      <Notice>{errorAt(".value")}</Notice>
      <Notice tone="warning">{theirs && !action.pending && `Someone has changed this case to: ${theirs}`}</Notice>
    </FormDialog>
  );
}
