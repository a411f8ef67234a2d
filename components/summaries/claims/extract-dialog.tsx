"use client";

import type { ReactElement } from "react";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField } from "@/components/ui/field";
import { NumberField } from "@/components/ui/number-field";
import { type ExtractionOptions, type ExtractionStrategy, STRATEGIES } from "@/lib/summaries/claims/schema";
import { fromPercent, PercentField } from "./percent-field";
import type { Extraction } from "./use-extraction";

export const STRATEGY_LABELS: Record<ExtractionStrategy, string> = {
  "sentence-based": "By sentence",
  "semantic-units": "By unit of meaning",
  hierarchical: "With subclaims",
};

export function ExtractDialog({
  extraction,
  hasClaims,
  onClose,
}: {
  extraction: Extraction;
  hasClaims: boolean;
  onClose(): void;
}): ReactElement {
  const action = useAction();
  const start = (values: Record<string, string>): Promise<void> =>
    extraction.start({
      strategy: values.strategy as ExtractionStrategy,
      maxClaims: Number(values.maxClaims),
      minConfidence: fromPercent(values.minConfidence) ?? 0,
      includeOntology: "includeOntology" in values,
      includeAnnotations: "includeAnnotations" in values,
      ontologyDepth: values.ontologyDepth as ExtractionOptions["ontologyDepth"],
    });
  return (
    <FormDialog
      title="Extract claims"
      description={`A model reads the summary and lists what it asserts.${hasClaims ? " What it finds is added to the claims already here." : ""}`}
      verb="Extract"
      action={action}
      onSubmit={start}
      onClose={onClose}
    >
      <SelectField label="Strategy" name="strategy">
        {STRATEGIES.map((strategy) => (
          <option key={strategy} value={strategy}>
            {STRATEGY_LABELS[strategy]}
          </option>
        ))}
      </SelectField>
      <div className="grid grid-cols-2 gap-3">
        <NumberField label="Max. claims" name="maxClaims" decimals={0} required min={1} max={500} defaultValue={50} />
        <PercentField label="Min. confidence (%)" name="minConfidence" defaultValue={50} />
      </div>
      <Checkbox name="includeOntology" defaultChecked>
        Use the glossary's types
      </Checkbox>
      <Checkbox name="includeAnnotations" defaultChecked>
        Use the glossary's named objects
      </Checkbox>
      <SelectField label="What the model sees of the glossary" name="ontologyDepth">
        <option value="names-only">Names</option>
        <option value="names-and-glosses">Names and definitions</option>
        <option value="full">Everything</option>
      </SelectField>
    </FormDialog>
  );
}
