"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField } from "@/components/ui/field";
import { NumberField } from "@/components/ui/number-field";
import { type Claim, type ExtractionOptions, type ExtractionStrategy, STRATEGIES } from "@/lib/summaries/claims/schema";
import { fromPercent, PercentField } from "./percent-field";
import { ReplaceChoice } from "./replace-choice";
import type { Extraction } from "./use-extraction";

export function ExtractDialog({
  extraction,
  claims,
  onClose,
}: {
  extraction: Extraction;
  claims: Claim[];
  onClose(): void;
}): ReactElement {
  const t = useTranslations("claims.extract");
  const strategies = useTranslations("claims.strategies");
  const action = useAction();
  const start = (values: Record<string, string>): Promise<void> =>
    extraction.start({
      strategy: values.strategy as ExtractionStrategy,
      maxClaims: Number(values.maxClaims),
      minConfidence: fromPercent(values.minConfidence) ?? 0,
      includeOntology: "includeOntology" in values,
      includeAnnotations: "includeAnnotations" in values,
      ontologyDepth: values.ontologyDepth as ExtractionOptions["ontologyDepth"],
      replaceEarlier: "replaceEarlier" in values,
    });
  return (
    <FormDialog
      title={t("title")}
      description={t("description")}
      verb={t("verb")}
      action={action}
      onSubmit={start}
      onClose={onClose}
    >
      <ReplaceChoice claims={claims} />
      <SelectField label={t("strategy")} name="strategy">
        {STRATEGIES.map((strategy) => (
          <option key={strategy} value={strategy}>
            {strategies(strategy)}
          </option>
        ))}
      </SelectField>
      <div className="grid grid-cols-2 gap-3">
        <NumberField
          label={t("maxClaims")}
          name="maxClaims"
          decimals={0}
          required
          min={1}
          max={500}
          defaultValue={50}
        />
        <PercentField label={t("minConfidence")} name="minConfidence" defaultValue={50} />
      </div>
      <Checkbox name="includeOntology" defaultChecked>
        {t("useTypes")}
      </Checkbox>
      <Checkbox name="includeAnnotations" defaultChecked>
        {t("useObjects")}
      </Checkbox>
      <SelectField label={t("depth")} name="ontologyDepth">
        <option value="names-only">{t("names")}</option>
        <option value="names-and-glosses">{t("definitions")}</option>
        <option value="full">{t("everything")}</option>
      </SelectField>
    </FormDialog>
  );
}
